"""The rooms that walls enclose, and so which faces of a wall are outside."""

import shapely
from shapely.geometry.base import BaseGeometry

from wythe.plan.geometry.axes import RIM, SIDES, Axis, holds, polygons
from wythe.plan.geometry.junctions import Panel, dividing_lines
from wythe.plan.geometry.levels import Drawing


class Outside:
    """Tells inside from outside in one drawing.

    `each_room` lists the areas that walls close all round, and `rooms` is their union. `covered` is the area between
    the walls and columns that has a slab or a roof over it.
    """

    def __init__(self, drawing: Drawing) -> None:
        hull = shapely.union_all([axis.line for axis in drawing.uprights]).convex_hull
        # The walls cut a sheet that is larger than the building. The piece that has the sheet's edge is the open air.
        sheet = hull.buffer(1000)
        pieces = polygons(sheet.difference(dividing_lines(drawing, drawing.walls)))
        self.each_room = [piece for piece in pieces if not piece.intersects(sheet.exterior)]
        self.rooms = shapely.union_all(self.each_room)

        slabs = [shapely.Polygon(slab.shape.exterior) for slab in drawing.slabs]
        roofed = shapely.union_all([*slabs, *(roof.shape for roof in drawing.roofs)])
        self.covered = hull.intersection(roofed) if drawing.covers else hull
        shapely.prepare([self.rooms, self.covered])

    def faces(self, wall: Axis, panel: Panel, courts: BaseGeometry) -> tuple[int, ...]:
        """The sides, −1 for left and 1 for right, that the wind meets along any part of a panel."""
        position = wall.upright.position
        if position in ("inner", "party"):
            return ()
        exposed = set[int]()
        for fraction in (0.2, 0.5, 0.8):
            place = panel.start + fraction * (panel.end - panel.start)
            before_faces = [wall.point(place, side * (wall.thickness / 2 + RIM / 2)) for side in SIDES]
            inside = holds(self.rooms, before_faces)
            if not inside.any():
                # With a closed room on neither side, what is under cover counts as inside.
                inside = holds(self.covered, before_faces)
            inside &= ~holds(courts, before_faces)
            exposed.update(side for side, is_inside in zip(SIDES, inside, strict=True) if not is_inside)
        if position == "outer" and not exposed:
            # The plan does not show which face the user means, so both are taken.
            return SIDES
        return tuple(sorted(exposed))
