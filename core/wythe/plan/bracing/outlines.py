"""The diaphragms of a storey: slabs that touch are one, and walls under no slab have a roof of their own."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from wythe.base.floor_kinds import LIGHT
from wythe.plan.geometry.axes import RIM, TOUCH, Axis, Stretch, gaps, polygons, total_length, xy
from wythe.plan.geometry.heads import LEAST_GAP
from wythe.plan.geometry.levels import Drawing

# A roof reaches walls that stand this near to its house, in mm.
_EAVES = 1000.0


class DiaphragmOutline(NamedTuple):
    """What lies on a part of a storey and ties its walls together. A roof is not drawn, and `is_slab` is then False."""

    shape: shapely.Polygon
    is_slab: bool
    is_rigid: bool

    def reaches(self, wall: Axis) -> bool:
        """Whether it lies along enough of a wall to hand it a force."""
        return total_length(_along(wall, self.shape)) > min(LEAST_GAP, wall.length / 2)


def _along(wall: Axis, shape: BaseGeometry) -> list[Stretch]:
    """The stretches of a wall that a shape lies on, or comes within a rim of."""
    return wall.stretches(shape.intersection(wall.body.buffer(RIM, cap_style="flat", join_style="mitre")))


def diaphragm_outlines(drawing: Drawing) -> list[DiaphragmOutline]:
    """The diaphragms of a drawing.

    Slabs with a gap of over 10 mm between them are separate. A wall whose head is declared free has no outline.
    """
    walls = [wall for wall in drawing.walls if wall.upright.head.support != "free"]
    if not drawing.slabs:
        return [DiaphragmOutline(shape, is_slab=False, is_rigid=False) for shape in _roofs(walls)]
    touching = shapely.buffer([slab.shape for slab in drawing.slabs], TOUCH + 0.01, join_style="mitre")
    slabs = []
    for shape in polygons(shapely.union_all(touching)):
        kinds = {slab.model.kind for slab in drawing.slabs if slab.shape.intersects(shape)}
        slabs.append(DiaphragmOutline(shape, is_slab=True, is_rigid=LIGHT.isdisjoint(kinds)))
    return slabs + [DiaphragmOutline(shape, is_slab=False, is_rigid=False) for shape in _wings(walls, slabs)]


def _wings(walls: Sequence[Axis], slabs: Sequence[DiaphragmOutline]) -> list[shapely.Polygon]:
    """A roof over each group of loadbearing walls that stands out beyond the slabs."""
    # A wall in a hole takes no force from the slab, and is no wing either.
    without_holes = shapely.union_all([shapely.Polygon(slab.shape.exterior) for slab in slabs])
    bare = []
    for wall in walls:
        if not wall.bears:
            continue
        for start, end in gaps(_along(wall, without_holes), 0.0, wall.length):
            if end - start > LEAST_GAP:
                bare.append(wall.band(-wall.thickness / 2, wall.thickness / 2, start, end))
    groups = polygons(shapely.union_all(bare).buffer(RIM, join_style="mitre"))
    return [group.convex_hull.buffer(RIM, join_style="mitre") for group in groups]


def _roofs(walls: Sequence[Axis]) -> list[shapely.Polygon]:
    """Of a storey with no slab: one over each group of walls that closes a room, and one over all that stand apart."""
    groups = polygons(shapely.union_all([each.body for each in walls]).buffer(TOUCH, join_style="mitre"))
    houses = polygons(shapely.union_all([each.convex_hull.buffer(_EAVES) for each in groups if each.interiors]))
    under: defaultdict[int, list[shapely.Polygon]] = defaultdict(list)
    for wall in walls:
        group = next(each for each in groups if each.intersects(wall.body))
        # All walls that belong to no house share the number −1.
        number = next((n for n, house in enumerate(houses) if house.intersects(group)), -1)
        under[number].append(wall.body)
    return [shape for bodies in under.values() for shape in polygons(shapely.union_all(bodies).convex_hull)]


def nearest(outlines: Sequence[DiaphragmOutline], point: complex) -> DiaphragmOutline:
    """The outline that is nearest to a point. Of two that hold the point, a slab comes first."""
    return min(outlines, key=lambda each: (round(each.shape.distance(shapely.Point(xy(point)))), not each.is_slab))
