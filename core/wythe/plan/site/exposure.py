"""Which slabs are roofs, and what lies under a roof."""

from collections.abc import Iterator
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from wythe.plan.geometry.axes import RIM, corners, xy
from wythe.plan.geometry.building import Geometry
from wythe.plan.geometry.heads import beside_slabs, is_declared_held, roof_over
from wythe.plan.geometry.levels import Level
from wythe.plan.geometry.slopes import surface_of

# A strip of slab beside a storey is no roof if it is narrower than twice this, in mm.
_LEDGE = 2 * RIM
# A roof that reaches farther than this beyond the walls is a canopy, in mm.
_CANOPY = 2000.0
# Walls along less of its outline than this do not enclose a space.
_ENCLOSED = 0.7
# A side is open if walls stand along less of it than this, and it is wider than a double door, in mm.
_OPEN, _DOOR = 0.25, 2000.0


def _undrawn_roof(geometry: Geometry, level: Level) -> Iterator[BaseGeometry]:
    """Where walls whose heads are declared held say that a storey has a roof."""
    drawing, outside = level.drawing, geometry.layout(level).outside
    held = [wall for wall in drawing.walls if is_declared_held(wall) and not beside_slabs(wall, drawing)]
    if outside.each_room:
        yield from (room for room in outside.each_room if roof_over(room, drawing, outside.rooms))
    elif held:
        yield shapely.union_all([wall.body for wall in held]).convex_hull


def open_to_the_sky(geometry: Geometry, level: Level) -> BaseGeometry:
    """The parts of a storey's slabs that nothing covers."""
    covers: list[BaseGeometry] = [roof.shape for roof in level.drawing.roofs]
    for upper in geometry.storeys[level.index + 1 :]:
        covers += [shapely.Polygon(each.shape.exterior) for each in upper.drawing.covers]
        covers += _undrawn_roof(geometry, upper)
    slabs = shapely.union_all([slab.shape.buffer(10, join_style="mitre") for slab in level.drawing.slabs])
    bare = slabs.difference(shapely.union_all(covers))
    # Shrinking and growing it again removes the narrow ledges.
    wide = bare.buffer(-_LEDGE, join_style="mitre").buffer(_LEDGE, join_style="mitre")
    return surface_of(wide.intersection(bare))


def enclosed(geometry: Geometry, level: Level, roof: BaseGeometry) -> BaseGeometry:
    """The part of a roof that lies over walls and rooms. Doors may be drawn as gaps, so rooms need not close."""
    walls = [wall.body for wall in level.drawing.walls if wall.body.intersects(roof)]
    bodies, rooms = shapely.union_all(walls), geometry.layout(level).outside.rooms
    hull = bodies.convex_hull
    if hull.area < 1:
        return shapely.Polygon()
    along_walls = hull.boundary.intersection(bodies.buffer(RIM)).length / hull.boundary.length
    is_closed = rooms.intersection(roof).area > _ENCLOSED * hull.intersection(roof).area
    inside = hull if along_walls >= _ENCLOSED and not is_closed else shapely.union_all([rooms, bodies])
    return surface_of(inside.intersection(roof))


def has_an_open_side(geometry: Geometry, level: Level, inside: BaseGeometry) -> bool:
    """Whether the space under a roof has no wall on one side, and no other roof or slab beyond that."""
    if inside.is_empty or geometry.layout(level).outside.rooms.intersection(inside).area > _ENCLOSED * inside.area:
        return False
    walls = shapely.union_all([wall.body for wall in level.drawing.walls]).buffer(RIM)
    covers = [each.shape for each in level.drawing.covers if each.shape.intersection(inside).area < inside.area / 10]
    outline = shapely.orient_polygons(inside.convex_hull.simplify(2 * RIM))
    for start, end in pairwise(corners(outline)):
        side, middle = shapely.LineString([xy(start), xy(end)]), (start + end) / 2
        if side.length < _DOOR or side.intersection(walls).length > _OPEN * side.length + 4 * RIM:
            continue
        # The outline runs anticlockwise, so the outside is to the right of each side.
        beyond = shapely.Point(xy(middle - 1j * (end - start) / side.length * _DOOR / 2))
        if inside.distance(shapely.Point(xy(middle))) < 2 * RIM and not any(e.contains(beyond) for e in covers):
            return True
    return False


def is_canopy(roof: BaseGeometry, inside: BaseGeometry) -> bool:
    """Whether the wind blows under more of a roof than its overhangs."""
    return bool(roof.difference(inside.buffer(_CANOPY, join_style="mitre")).area > 1e4 or inside.area < roof.area / 3)
