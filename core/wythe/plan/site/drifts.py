"""Snow that gathers on a roof beside a higher wall, behind a parapet, or in the valley between two roofs.

│ higher wall
│╲  ── peak
│  ╲____________  ── undrifted
├─ length ─┤
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import Any, NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from wythe.plan.geometry.axes import RIM, SIDES, Axis, corners
from wythe.plan.geometry.building import Geometry
from wythe.plan.geometry.eaves import OVERHANG, REACH
from wythe.plan.geometry.heads import LEAST_GAP
from wythe.plan.geometry.junctions import Panel
from wythe.plan.geometry.levels import Level, PlanSlab
from wythe.plan.geometry.roofing import eaves_walls
from wythe.plan.geometry.slopes import RoofShape, dot, surface_of
from wythe.statics.site import Obstacle

# A drift is taken in steps of at most this width, in mm.
_STEP = 1000.0


class DriftStart(NamedTuple):
    """Where a drift starts: on one `side` of a stretch of a wall, at an `offset` from its axis."""

    obstacle: Obstacle
    wall: Axis
    side: int
    offset: float
    start: float
    end: float

    def band(self, near: float, far: float) -> BaseGeometry:
        """The strip between two distances from the wall."""
        return self.wall.band(self.side * (self.offset + near), self.side * (self.offset + far), self.start, self.end)


class _HeadLevels(NamedTuple):
    """The greatest and the mean level of the head of a wall."""

    highest: float
    mean: float


def drift_starts_on(
    geometry: Geometry, level: Level, shape: BaseGeometry, roof: RoofShape | None = None
) -> list[DriftStart]:
    """The places where snow drifts on a roof, or else on the bare part of a storey's slabs."""
    found = list(_valleys(level, roof)) if roof else []
    for upper in geometry.levels[level.index : level.index + 2]:
        for wall, side in product(upper.drawing.walls, SIDES):
            if drift_start := _beside_a_wall(geometry, level, shape, roof, upper, wall, side):
                found.append(drift_start)
    return found


def _valleys(level: Level, roof: RoofShape) -> Iterator[DriftStart]:
    """Where two slopes start on one wall."""
    for other in (each for each in level.drawing.roofs if each is not roof and each.pitch and roof.pitch):
        for wall in (each for each in eaves_walls(roof) if each in eaves_walls(other)):
            plane = min(roof.planes, key=lambda each: abs(dot(wall.centre, each.up) - each.eaves))
            obstacle = Obstacle(kind="valley", width=plane.top - plane.eaves, pitch=(roof.pitch + other.pitch) / 2)
            side = 1 if dot(wall.right, plane.up) > 0 else -1
            yield from (DriftStart(obstacle, wall, side, 0.0, *each) for each in other.over(wall))


def _beside_a_wall(
    geometry: Geometry, level: Level, shape: BaseGeometry, roof: RoofShape | None, upper: Level, wall: Axis, side: int
) -> DriftStart | None:
    """The drift against one face of a wall of the level `upper`. None unless it rises above the snow's surface.

    It is at a step if a higher roof lies behind the wall, and else at a parapet.
    """
    half, outward = wall.thickness / 2, wall.right * side
    # The eaves of a higher roof may cover the first of it.
    beside = surface_of(shape.intersection(wall.band(side * (half + RIM), side * (half + OVERHANG + RIM))))
    if beside.area < LEAST_GAP**2 / 4:
        return None
    places = wall.locate(corners(beside))[0]
    start, end = float(places.min()), float(places.max())
    surface = [_level_at(level, roof, wall.point(x)) for x in np.linspace(start, end, 9)]
    # What stands on a wall of the roof's own storey has a drift of its own.
    highest, mean = _head_of(upper, wall) if upper is level else _top_of(geometry, upper, wall)
    if highest < max(surface) + REACH:
        return None
    higher = _covers_behind(geometry, level, roof, wall, side)
    is_outer = wall.upright.position == "party" or side in geometry.faces(upper, wall, Panel(0.0, wall.length))
    if higher and not is_outer and upper is not level:
        return None
    width = float(dot(corners(shape) - wall.centre, outward).max()) - half
    sizes: dict[str, Any] = {"height": round(max(mean - float(np.mean(surface)), REACH)), "width": round(width)}
    if higher:
        sizes["upper_width"] = round(np.ptp(dot(np.concatenate([corners(each.shape) for each in higher]), outward)))
        sizes |= _sliding(higher, outward)
    return DriftStart(Obstacle(kind="step" if higher else "parapet", **sizes), wall, side, half, start, end)


def _level_at(level: Level, roof: RoofShape | None, point: complex) -> float:
    """Of the surface on which the snow lies."""
    return level.eaves_of(roof) + max(roof.height_at(point) - roof.foot, 0.0) if roof else level.top


def _top_of(geometry: Geometry, level: Level, wall: Axis) -> _HeadLevels:
    """The head of the highest wall in a stack."""
    if uppers := [each for each, _ in geometry.above(level, wall) if each.kind == "wall" and each.is_parallel(wall)]:
        return max(_top_of(geometry, geometry.levels[level.index + 1], each) for each in uppers)
    return _head_of(level, wall)


def _head_of(level: Level, wall: Axis) -> _HeadLevels:

    if gable := wall.wall.gable:
        places, heights = np.array(gable.corners(wall.length, wall.height)).T
        mean = float(np.diff(places) @ (heights[1:] + heights[:-1])) / 2 / wall.length
        return _HeadLevels(level.foot + wall.height, level.foot + mean)
    top = level.top if wall.height == level.drawing.height else level.foot + wall.height
    return _HeadLevels(top, top)


def _covers_behind(
    geometry: Geometry, level: Level, roof: RoofShape | None, wall: Axis, side: int
) -> Sequence[PlanSlab | RoofShape]:
    """The highest roofs or slabs on the other side of a wall. A parapet has none."""
    behind = wall.band(-side * (wall.thickness / 2 + RIM), -side * (wall.thickness / 2 + 2 * RIM))
    for upper in reversed(geometry.levels[level.index + 1 :]):
        if any(each.shape.intersects(behind) for each in upper.drawing.covers):
            return upper.drawing.covers
    return [each for each in level.drawing.roofs if each is not roof and each.shape.intersects(behind)]


def _sliding(covers: Sequence[PlanSlab | RoofShape], outward: complex) -> dict[str, float]:
    """The pitch and the width in plan of the widest slope that falls toward the drift."""
    slopes = [
        (round(np.ptp(dot(corners(plane.shape), outward))), roof.pitch)
        for roof in covers
        if isinstance(roof, RoofShape) and roof.pitch
        for plane in roof.planes
        if dot(plane.up, outward) < -0.7
    ]
    width, pitch = max(slopes, default=(0.0, 0.0))
    return {"sliding_width": width, "pitch": pitch}


def drift_loads(
    drifts: Sequence[tuple[DriftStart, float, float]], shape: BaseGeometry
) -> list[tuple[BaseGeometry, float]]:
    """The parts of a roof with what drifts add to each. A drift is its place, its excess at the wall, and its length.

    Where two meet, the greater holds.
    """
    steps = []
    for drift_start, excess, length in drifts:
        reach = min(length, drift_start.obstacle.width)
        for near, far in pairwise(np.linspace(0, reach, math.ceil(reach / _STEP - 1e-3) + 1).tolist()):
            steps.append((excess * (1 - (near + far) / 2 / length), drift_start.band(near, far)))
    found, left = [], shape
    for size, band in sorted(steps, key=lambda each: -each[0]):
        if size > 0 and (part := surface_of(left.intersection(band, grid_size=1e-3))).area > RIM**2:
            found.append((part, size))
            left = surface_of(left.difference(band, grid_size=1e-3))
    return found
