"""What each wall and column stands on, and what each beam rests on."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import shapely

from wythe.plan.geometry.axes import TOUCH, Axis, gaps, where, xy
from wythe.plan.geometry.levels import SHORT, Drawing, PlanSlab, Remarks


@dataclass(frozen=True)
class Support:
    """A stretch of the upper axis, and what it stands on: a wall, beam or column, a slab, or with None a footing."""

    start: float
    end: float
    on: Axis | PlanSlab | None


class BeamSupport(NamedTuple):
    """A place along a beam, and the wall, column or beam that carries it there."""

    place: float
    on: Axis


def _can_carry(lower: Axis, drawing: Drawing) -> bool:
    """Whether the storey above can stand on it. A wall must have a level head, and reach the slab."""
    if lower.kind != "wall":
        return lower.bears
    return lower.bears and lower.wall.gable is None and lower.height >= drawing.height - SHORT


def _on_axes(wall: Axis, lower: Drawing) -> Iterator[Support]:
    """The stretches of a wall that stand on walls or beams which run the same way."""

    def walls_first_then_nearest(other: Axis) -> tuple[bool, float]:
        _, offset = wall.locate(other.centre)
        return other.kind == "beam", abs(offset)

    below = [
        other
        for other in lower.supports.near(wall.body)
        if other.kind != "column" and _can_carry(other, lower) and other.is_parallel(wall)
    ]
    taken: list[tuple[float, float]] = []
    for other in sorted(below, key=walls_first_then_nearest):
        start, end = sorted((wall.nearest_place(other.start), wall.nearest_place(other.end)))
        offset = max(abs(other.locate(wall.point(place))[1]) for place in (start, end))
        # The axis of the thinner one must lie within the thicker one.
        if end - start > TOUCH and offset <= max(wall.thickness, other.thickness) / 2 + TOUCH:
            for low, high in gaps(taken, start, end):
                yield Support(low, high, other)
            taken.append((start, end))


def _bridge(supports: list[Support], start: float, end: float) -> bool:
    """Lengthens the support next to a gap so that it covers the gap. Returns whether there was one."""
    for index, support in enumerate(supports):
        if min(abs(support.end - start), abs(support.start - end)) < 0.01:
            supports[index] = Support(min(start, support.start), max(end, support.end), support.on)
            return True
    return False


def supports_of_wall(wall: Axis, lower: Drawing, remarks: Remarks) -> list[Support]:
    """What a wall stands on, from its start to its end.

        ████████████████████████████    the wall
        ════════════════════            a slab takes what no wall or beam does,
        ██████████          ▒▒▒▒▒▒▒▒    and a footing the rest, if the wall is `founded`
           wall      slab    footing

    The masonry bridges a gap that is no longer than it is thick.
    """
    supports = list(_on_axes(wall, lower))
    # Each slab in turn fills the gaps that are left. None stands for the last turn, when no slab is left.
    for slab in (*lower.slabs, None):
        carried = [(support.start, support.end) for support in supports]
        for start, end in gaps(carried, 0.0, wall.length):
            if end - start <= wall.thickness + TOUCH and _bridge(supports, start, end):
                continue
            if slab:
                footprint = wall.band(-wall.thickness / 2, wall.thickness / 2, start, end)
                for low, high in wall.stretches(slab.shape.intersection(footprint)):
                    if high - low > TOUCH:
                        supports.append(Support(max(low, start), min(high, end), slab))
            elif wall.upright.founded:
                supports.append(Support(start, end, None))
            else:
                places = f"from {where(wall.point(start))} to {where(wall.point(end))}"
                text = f"the wall stands on air {places}; put a wall, a beam or a slab of '{lower.name}' under it"
                remarks.error(wall.path, text, wall.id)
    return sorted(supports, key=lambda support: support.start)


def _preferred(axes: list[Axis], point: complex) -> Axis | None:
    """The one that takes a load at a point: a column before a wall, that before a beam, and then the nearest."""

    def rank(axis: Axis) -> tuple[int, float]:
        return ("column", "wall", "beam").index(axis.kind), round(axis.distance(point), 3)

    return min(axes, key=rank, default=None)


def supports_of_column(column: Axis, lower: Drawing, remarks: Remarks) -> list[Support]:
    """The one thing that a column stands on. The list is empty if it stands on air, which is an error."""
    candidates = [axis for axis in lower.supports.near(column.centre) if _can_carry(axis, lower)]
    below = _preferred(candidates, column.centre)
    slab = next((each for each in lower.slabs if each.shape.intersects(shapely.Point(xy(column.centre)))), None)
    if below or slab or column.upright.founded:
        return [Support(0.0, column.length, below or slab)]
    text = f"the column stands on air at {where(column.centre)}; put a column, a wall, a beam or a slab of '{lower.name}' under it"
    remarks.error(column.path, text, column.id)
    return []


def supports_of_beam(beam: Axis, drawing: Drawing, remarks: Remarks) -> list[BeamSupport]:
    """What carries a beam, in order along it: at its ends, and the columns and walls that it crosses between them."""
    supports = []
    for place, key in ((0.0, "from"), (beam.length, "to")):
        tip = complex(beam.point(place))
        if under := _under_end(beam, tip, drawing):
            supports.append(BeamSupport(place, under))
        else:
            text = f"the beam ends on nothing at {where(tip)}; end it on a wall, a column or a beam"
            remarks.error((*beam.path, key), text, beam.id)
    for other in drawing.supports.near(beam.line):
        if other.kind == "column":
            place, _ = beam.locate(other.centre)
        elif other.kind == "wall" and not other.is_parallel(beam):
            place, _ = beam.crossing(other)
        else:
            continue
        is_apart = all(abs(place - known.place) > max(other.thickness, 300) for known in supports)
        if 0 < place < beam.length and is_apart:
            supports.append(BeamSupport(place, other))
    return sorted(supports, key=lambda support: support.place)


def _under_end(beam: Axis, tip: complex, drawing: Drawing) -> Axis | None:
    """What carries one end of a beam. Another beam that ends there too does not."""
    near = [
        other
        for other in drawing.supports.near(tip, 50)
        if other is not beam and not (other.kind == "beam" and _ends_at(other, tip))
    ]
    # Of two walls at a corner, the one across the beam gives it the longer seat.
    across = [other for other in near if other.kind != "wall" or not other.is_parallel(beam)]
    return _preferred(across or near, tip)


def _ends_at(beam: Axis, point: complex) -> bool:
    return min(abs(point - beam.start), abs(point - beam.end)) < beam.thickness
