"""What holds the head of a wall: a slab that bears on it or runs along it, a roof, or what the user says."""

import shapely
from shapely.geometry.base import BaseGeometry

from wythe.plan.geometry.axes import RIM, SIDES, TOUCH, Axis, Stretch, common_stretches, gaps, holds, joined
from wythe.plan.geometry.levels import SHORT, Drawing

# Masonry bridges a gap in its support that is no longer than this, in mm.
LEAST_GAP = 500.0


def is_declared_held(axis: Axis) -> bool:
    """Whether the user says that something outside the plan holds its head."""
    head = axis.upright.head
    return head.support in ("pinned", "fixed") or (head.support is None and bool(head.floor))


def beside_slabs(wall: Axis, drawing: Drawing) -> list[Stretch]:
    """The stretches along which a slab reaches the wall, and is more than a rim.

    ██████████████    the wall
    ┄┄┄┄┄┄┄┄┄┄┄┄┄┄    The slab must be found both just off the face
    ┄┄┄┄┄┄┄┄┄┄┄┄┄┄    and 150 mm from it.
    """
    if wall not in drawing.slabs_beside:
        drawing.slabs_beside[wall] = _find_beside_slabs(wall, drawing)
    return list(drawing.slabs_beside[wall])


def _find_beside_slabs(wall: Axis, drawing: Drawing) -> list[Stretch]:
    if wall.height < drawing.height - SHORT:
        return []
    found: list[Stretch] = []
    for slab in drawing.slabs:
        if not slab.shape.intersects(wall.body.buffer(2 * TOUCH)):
            continue
        for side in SIDES:
            at_face = wall.beside(slab.shape, side, wall.thickness / 2 + 2 * TOUCH)
            past_rim = wall.beside(slab.shape, side, wall.thickness / 2 + RIM)
            found += common_stretches(at_face, past_rim)
    return joined(found)


def unheld_stretches(axis: Axis, drawing: Drawing) -> list[Stretch]:
    """Where nothing is known to hold the head. A head that is declared free is no longer in question."""
    if is_declared_held(axis) or axis.upright.head.support == "free":
        return []
    if axis.kind == "column":
        has_slab = any(slab.shape.intersects(axis.body) for slab in drawing.slabs)
        has_beam = any(each.kind == "beam" for each in drawing.all.near(axis.centre))
        has_roof = any(roof.model.has_ceiling and roof.shape.intersects(axis.body) for roof in drawing.roofs)
        return [] if axis.bears and (has_slab or has_beam or has_roof) else [(0.0, axis.length)]
    held = joined([*beside_slabs(axis, drawing), *drawing.under_roofs.get(axis, ())])
    if not held:
        return [(0.0, axis.length)]
    return [
        (round(start, 3), min(round(end, 3), axis.length))
        for start, end in gaps(held, 0.0, axis.length)
        if end - start > LEAST_GAP
    ]


def stands_free(wall: Axis, drawing: Drawing) -> bool:
    """Whether nothing at its head takes a force in the wall's plane."""
    return wall.upright.head.support == "free" or unheld_stretches(wall, drawing) == [(0.0, wall.length)]


def roof_over(room: shapely.Polygon, drawing: Drawing, rooms: BaseGeometry) -> bool:
    """Whether walls that are declared held, with no slab along them, say that a room has a roof.

    One is enough if no other of the `rooms` lies behind it. Else the roof that holds it may be that room's.
    """
    held_walls = 0
    for wall in drawing.all.near(room):
        if wall.kind != "wall" or not is_declared_held(wall):
            continue
        along = [(start, end) for start, end in wall.stretches(room.intersection(wall.body)) if end - start > LEAST_GAP]
        if not along or beside_slabs(wall, drawing):
            continue
        held_walls += 1
        start, end = along[0]
        faces = [wall.point((start + end) / 2, side * wall.thickness / 2) for side in SIDES]
        is_between_rooms = holds(rooms, faces).all()
        if held_walls > 1 or not is_between_rooms:
            return True
    return False
