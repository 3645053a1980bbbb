"""What a plate needs of a slab's drawing: its bays, its hinges, and the slivers that are mistakes."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from wythe.plan.geometry.axes import RIM, SIDES, TOUCH, Axis, corners, gaps, polygons, xy
from wythe.plan.geometry.junctions import dividing_lines
from wythe.plan.geometry.levels import Drawing, PlanSlab

# In mm: slab that is narrower than this is a sliver, and so is a crack in it that is narrower than the next,
# if it is longer than the last.
_NARROW, _CRACK, _LONG = 50.0, 2 * TOUCH, 500.0
# Half the width of a line that is cut out of a slab.
_HAIR = 0.05
# In radians: a lesser bend in the outline is no corner.
_BEND = 0.5


def _free_ends(drawing: Drawing, supports: list[Axis]) -> Iterator[tuple[complex, complex]]:
    """Each place and direction in which a line of support stops. A column stops four of them."""
    for support in supports:
        if support.kind == "column":
            yield from ((support.centre, support.along * turn) for turn in (1, 1j, -1, -1j))
            continue
        for tip, direction in ((support.start, -support.along), (support.end, support.along)):
            met = drawing.supports.near(tip, support.thickness / 2 + TOUCH)
            if all(each is support or each.kind == "column" for each in met):
                yield tip, direction


def bays_of(slab: PlanSlab, drawing: Drawing, supports: list[Axis]) -> list[shapely.Polygon]:
    """The parts of a slab that may be loaded apart. A wall that ends free is drawn on to the next one.

    ┌─────────┐
    │    :    │    Two bays, so that one side of the wall may be loaded and the other not.
    │    ┃    │
    └────┸────┘
    """
    lines = dividing_lines(drawing, [each for each in supports if each.kind != "column"])
    rays = []
    for tip, direction in _free_ends(drawing, supports):
        ray = shapely.LineString([xy(tip + direction), xy(tip + direction * slab.shape.length)])
        reach = abs(corners(ray.intersection(lines)) - tip).min(initial=slab.shape.length)
        rays.append(shapely.LineString([xy(tip), xy(tip + direction * reach)]))
    cuts = shapely.union_all([lines, *shapely.buffer(np.array(rays, dtype=object), _HAIR, cap_style="square")])
    return [bay for bay in polygons(slab.shape.difference(cuts)) if bay.area > bay.length / 4] or [slab.shape]


def hinges_of(slab: PlanSlab, support: Axis) -> list[tuple[float, float]]:
    """The stretches of a wall or beam over which a slab that is not continuous has a joint."""
    if slab.model.is_continuous or support.kind == "column":
        return []
    out = support.thickness / 2 + RIM
    beside = (support.stretches(slab.shape.intersection(support.band(e * out, e * (out + 1)))) for e in SIDES)
    one_sided = [stretch for side in beside for stretch in gaps(side, 0.0, support.length)]
    return list(gaps(one_sided, 0.0, support.length))


def jointed(slab: PlanSlab, drawing: Drawing, hinges: dict[Axis, list[tuple[float, float]]]) -> Any:
    """The slab, cut along its hinges. A cut runs on through the wall at which it ends, and through that one's rim."""
    cuts = []
    for support, stretches in hinges.items():
        for ends in stretches:
            met = (drawing.supports.near(complex(support.point(x)), support.thickness) for x in ends)
            before, after = (max((_overrun(hinges, support, e) for e in each), default=0.0) for each in met)
            cuts.append(support.band(-_HAIR, _HAIR, ends[0] - before, ends[1] + after))
    if not cuts:
        return slab.shape
    parts = polygons(slab.shape.difference(shapely.union_all(cuts)))
    return shapely.MultiPolygon([each for each in parts if each.area > each.length / 4])


def _overrun(hinges: dict[Axis, list[tuple[float, float]]], support: Axis, met: Axis) -> float:
    if met is support:
        return 0.0
    if hinges.get(met):
        return float(min(met.distance(support.start), met.distance(support.end), met.thickness)) + _HAIR
    return met.thickness + RIM


def notches_of(slab: PlanSlab, drawing: Drawing) -> Any:
    """The re-entrant corners at which two supports meet. How they share its force needs a fine mesh."""
    found = []
    for ring in shapely.get_rings(shapely.orient_polygons(slab.shape)):
        points = corners(shapely.remove_repeated_points(ring))[:-1]
        turns = np.angle((np.roll(points, -1) - points) / (points - np.roll(points, 1)))
        found += [each for each in points[turns < -_BEND].tolist() if len(drawing.supports.near(each, RIM)) > 1]
    return np.array(found, dtype=complex)


def sliver_of(slab: PlanSlab, supports: list[Axis]) -> complex | None:
    """The place of a spike, a neck or a crack in the outline. A narrow rim that lies on a wall is none."""
    shape = slab.shape
    body = shape.buffer(-_NARROW / 2, join_style="mitre").buffer(_NARROW / 2 + 1, join_style="mitre")
    closed = shape.buffer(_CRACK / 2, join_style="mitre").buffer(-_CRACK / 2 - 0.1, join_style="mitre")
    thin = polygons(shape.difference(body)) + polygons(closed.difference(shape))
    if not thin:
        return None
    carried = shapely.union_all(shapely.buffer([each.body for each in supports], _NARROW))
    for part in (part for each in thin for part in polygons(each.difference(carried))):
        if part.length > 2 * _LONG:
            return complex(corners(part.point_on_surface())[0])
    return None
