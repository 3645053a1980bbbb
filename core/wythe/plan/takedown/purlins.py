"""What each purlin of a roof rests on."""

from collections.abc import Iterator
from typing import NamedTuple

from wythe.model.roofs import Purlin
from wythe.model.storeys import Beam
from wythe.plan.geometry.axes import RIM, Axis, holds, where
from wythe.plan.geometry.building import Geometry
from wythe.plan.geometry.eaves import OVERHANG, REACH
from wythe.plan.geometry.levels import Level, PlanSlab
from wythe.plan.geometry.slopes import RoofShape


class PurlinSupport(NamedTuple):
    """A place along a purlin, and the wall, column, beam or slab that carries it there, with its storey."""

    place: float
    level: Level
    on: Axis | PlanSlab


class LaidPurlin(NamedTuple):
    """A purlin as a beam. One that lies along a wall or beam has that as its `axis`, and no supports."""

    model: Purlin
    axis: Axis
    supports: list[PurlinSupport]


def purlins_of(geometry: Geometry, level: Level, roof: RoofShape) -> Iterator[LaidPurlin]:
    """The purlins of a roof, with their supports. One that is badly drawn is recorded as an error."""
    for index, purlin in enumerate(roof.model.purlins):
        path, id = (*roof.path, "purlins", index), f"roof {int(roof.path[-1]) + 1}, purlin {index + 1}"
        beam = Beam.model_construct(
            id=id,
            start=purlin.start,
            end=purlin.end,
            width=purlin.width,
            bearing=purlin.bearing,
            padstone=purlin.padstone,
        )
        ends = complex(*purlin.start), complex(*purlin.end)
        axis = Axis("beam", path, beam, *ends, purlin.width)
        is_along = any(axis.runs_along(plane.up * 1j) for plane in roof.planes)
        if not is_along or not holds(roof.shape.buffer(RIM), ends).all():
            geometry.remarks.error(path, "a purlin lies under its roof, and runs along the eaves; move or turn it")
        elif under := next((each for each in roof.bearers if _lies_along(axis, each)), None):
            yield LaidPurlin(purlin, under, [])
        else:
            supports = _supports(geometry, level, purlin, axis)
            places = [each.place for each in supports]
            if len(places) < 2 or max(places[0], axis.length - places[-1]) > OVERHANG:
                text = (
                    "the purlin needs a support near each end; end it on a wall, a column or a beam, or give it props"
                )
                geometry.remarks.error(path, text)
            else:
                yield LaidPurlin(purlin, axis, supports)


def _lies_along(purlin: Axis, bearer: Axis) -> bool:
    if not bearer.is_parallel(purlin) or abs(bearer.locate(purlin.centre)[1]) > bearer.thickness / 2:
        return False
    return all(bearer.distance(tip) <= OVERHANG for tip in (purlin.start, purlin.end))


def _supports(geometry: Geometry, level: Level, purlin: Purlin, axis: Axis) -> list[PurlinSupport]:
    """A gable on the slab comes before the wall under it. A lower wall carries the purlin through a post."""
    attics = [each for each in geometry.levels[level.index + 1 :] if each.is_attic]
    candidates = [each for storey in (*attics, level) for each in _met(storey, axis)]
    for number, spot in enumerate(purlin.props):
        if prop := _under_a_prop(geometry, level, axis, complex(*spot)):
            candidates.append(prop)
        else:
            text = f"the prop at {where(complex(*spot))} is not under the purlin, or stands on nothing; move it"
            geometry.remarks.error((*axis.path, "props", number), text)
    found: list[PurlinSupport] = []
    for each in candidates:
        if all(abs(each.place - known.place) > REACH for known in found):
            found.append(each)
    return sorted(found, key=lambda each: each.place)


def _met(level: Level, purlin: Axis) -> Iterator[PurlinSupport]:
    """Columns, then walls, then beams."""
    near = level.drawing.supports.near(purlin.line, 50)
    for other in sorted(near, key=lambda each: ("column", "wall", "beam").index(each.kind)):
        if other.kind == "column":
            yield PurlinSupport(purlin.nearest_place(other.centre), level, other)
        elif not other.is_parallel(purlin):
            yield PurlinSupport(purlin.clamp(purlin.crossing(other)[0]), level, other)
        else:
            tips = (place for place in (0.0, purlin.length) if other.distance(purlin.point(place)) <= other.thickness)
            yield from (PurlinSupport(place, level, other) for place in tips)


def _under_a_prop(geometry: Geometry, level: Level, purlin: Axis, point: complex) -> PurlinSupport | None:
    """The slab on the roof's own storey, or else the floor of that storey."""
    if purlin.distance(point) > REACH:
        return None
    place = purlin.nearest_place(point)
    for floor in reversed(geometry.levels[max(level.index - 1, 0) : level.index + 1]):
        axes = floor.drawing.supports.near(complex(purlin.point(place))) if floor is not level else []
        slabs = [slab for slab in floor.drawing.slabs if holds(slab.shape, purlin.point(place))]
        if axes or slabs:
            return PurlinSupport(place, floor, axes[0] if axes else slabs[0])
    return None
