"""Gives the planes and lines of an analysis model their bodies, so that they can be read as an architect's are."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from wythe.calc.terms import Array
from wythe.io.ifc.findings import Findings
from wythe.io.ifc.materials import solid_nature
from wythe.io.ifc.model import Element, Layer, Model
from wythe.io.saf.curves import length_of
from wythe.io.saf.members import Bar, Material, Members, Surface, global_id, looked_up
from wythe.io.saf.sheets import PLACE, SIZE, Faulty
from wythe.plan.geometry.axes import polygons

# Of the thickness: how far the centre of a body lies along the normal from the plane that the model draws.
_CENTRE = {"bottom": 0.5, "top": -0.5}
# Slabs within this height of each other, in mm, are one floor.
_ONE_FLOOR = 300.0
_THINNEST = 20.0


@dataclass(frozen=True, eq=False)
class Sheet:
    """A wall, slab or roof: its surface, and its body from one depth along the normal to another."""

    surface: Surface
    material: Material
    low: float
    high: float

    @property
    def thickness(self) -> float:
        """From one face to the other."""
        return self.high - self.low

    @property
    def kind(self) -> str:
        """Wall, slab or roof, by how it lies."""
        if self.surface.is_steep:
            return "wall"
        return "slab" if self.surface.is_level else "roof"


def prism(shape: Any, frame: Array, low: float, high: float) -> Array | None:
    """The triangles of a shape in a plane, drawn out between two depths. They face outward."""
    triangles: list[Any] = []
    for part in polygons(shape):
        for face in shapely.get_parts(shapely.constrained_delaunay_triangles(part)):
            corners = shapely.get_coordinates(shapely.orient_polygons(face))[:3]
            triangles += [[(*each, high) for each in corners], [(*each, low) for each in corners[::-1]]]
        for ring in shapely.get_rings(shapely.orient_polygons(part)):
            points = shapely.get_coordinates(ring)
            for a, b in itertools.pairwise(points):
                triangles += [[(*a, low), (*b, low), (*b, high)], [(*a, low), (*b, high), (*a, high)]]
    return np.asarray(np.array(triangles) @ frame) if triangles else None


class Bodies:
    """`model` has the elements. `sheets` are the walls, slabs and roofs by name, and `sources` what each element is."""

    def __init__(self, members: Members, findings: Findings) -> None:
        self.members, self.findings = members, findings
        self.sheets: dict[str, Sheet] = {}
        self.unread_walls = 0
        self._remarks: dict[str, list[str]] = {}
        for name, surface in members.surfaces.items():
            try:
                self.sheets[name] = self._sheet(surface)
            except Faulty as why:
                findings.add(f"the row '{name}' of StructuralSurfaceMember is left out, since {why}", doubts=True)
                self.unread_walls += surface.is_steep
        self._walls = [each for each in self.sheets.values() if each.kind == "wall" and each.surface.is_plane]
        self._footprints = shapely.STRtree([_footprint(each) for each in self._walls])
        self.elements: dict[Sheet | Bar, Element] = {each: self._of_sheet(each) for each in self.sheets.values()}
        self.elements |= {each: self._of_bar(each) for each in (*members.bars.values(), *members.ribs.values())}
        book = members.book
        title = book.about("Project").text("Name") or book.about("Model").text("Name")
        proxies = [row.name for row in book.rows("StructuralProxyElement")]
        self.model = Model(title, sorted(self._storeys()), list(self.elements.values()), proxies=proxies)

    def _storeys(self) -> Iterator[tuple[float, str, str]]:
        for row in self.members.book.rows("StructuralStorey"):
            try:
                yield row.number("Height level", PLACE), row.name or "Storey", global_id(row)
            except Faulty as why:
                self.findings.add(f"the row '{row.name}' of StructuralStorey is left out, since {why}")

    def _sheet(self, surface: Surface) -> Sheet:
        """Of thicknesses that vary, a wall gets the least, and a slab the greatest."""
        row, remarks = surface.row, self._remarks.setdefault(surface.row.name, [])
        sizes = [row.read(each.rpartition(":")[2], "Thickness", SIZE) for each in row.items("Thickness") or [""]]
        thickness = min(sizes) if surface.is_steep else max(sizes)
        if thickness < _THINNEST:
            raise Faulty(f"it is less than {_THINNEST:g} mm thick")
        if len(set(sizes)) > 1:
            remarks.append(f"its thickness varies, and {thickness:.0f} mm are taken throughout; check its weight")
        for region in (each.row for each in self.members.regions.values() if each.row.text("2D Member") == row.name):
            is_alike = region.text("Material") in ("", row.text("Material"))
            if not is_alike or abs(region.number("Thickness", SIZE, thickness) - thickness) > 1:
                remarks.append(f"its region '{region.name}' has another thickness or material, which is not taken")
        if row.word("Behavior in analysis") == "orthotropic" and surface.is_level:
            remarks.append("it is orthotropic in the model; check how it spans")
        offset = row.number("Analysis Z Eccentricity", SIZE, row.number("Eccentricity ez", SIZE, 0.0))
        centre = (
            float(surface.ring[0] @ surface.normal) + offset + _CENTRE.get(row.word("System plane at"), 0) * thickness
        )
        material = looked_up(self.members.materials, row.text("Material"))
        return Sheet(surface, material, centre - thickness / 2, centre + thickness / 2)

    def _of_sheet(self, sheet: Sheet) -> Element:
        surface, frame = sheet.surface, sheet.surface.frame
        shape = surface.shape_of(surface.ring)
        holes = [surface.shape_of(each.ring) for each in surface.openings if each]
        voids: list[Array | None] = [None] * surface.openings.count(None)
        if sheet.kind == "wall":
            voids += [prism(each, frame, sheet.low - 50, sheet.high + 50) for each in holes]
        else:
            shape = shape.difference(shapely.union_all(holes))
        if sheet.kind == "slab":
            shape = self._onto_its_walls(sheet, shape)
        solid = prism(shape, frame, sheet.low, sheet.high) if surface.is_plane else None
        element = Element(
            sheet.kind,
            surface.row.name,
            global_id(surface.row),
            solid,
            tuple(voids),
            (Layer(sheet.material.name, sheet.thickness),),
            along=complex(*frame[0, :2]),
        )
        for remark in self._remarks[surface.row.name]:
            self.findings.say(element, f"simplified: {remark}", doubts=True)
        return element

    def _onto_its_walls(self, slab: Sheet, shape: Any) -> Any:
        """A slab that ends on the axis of a wall bears on all of it, as far as no other slab does."""
        level, seats = slab.surface.level, []
        for number in self._footprints.query(shape, "dwithin", 1.0):
            wall, footprint = self._walls[number], self._footprints.geometries[number]
            heights = wall.surface.ring[:, 2]
            if heights.min() < level - _ONE_FLOOR and heights.max() > level - _ONE_FLOOR:
                seats.append(footprint.intersection(shape.buffer(wall.thickness, join_style="mitre")))
        beside = (e for e in self.sheets.values() if e.kind == "slab" and e is not slab)
        taken = shapely.union_all([e.surface.plan for e in beside if abs(e.surface.level - level) < _ONE_FLOOR])
        return shape.union(shapely.union_all(seats).difference(taken)).simplify(0.1)

    def _of_bar(self, bar: Bar) -> Element:
        x, y, z = bar.local_axes()
        start, end = bar.points[0], bar.points[-1]
        frame = np.array([y, z, x])
        left, low, first = frame @ start
        section = shapely.box(left - bar.wide / 2, low - bar.deep / 2, left + bar.wide / 2, low + bar.deep / 2)
        if bar.shape == "circle":
            section = shapely.Point(left, low).buffer(bar.deep / 2, quad_segs=8)
        is_straight = length_of(bar.points) < length_of(bar.points[[0, -1]]) + 1
        kind = "beam" if abs(x[2]) < 0.01 else "member"
        if bar.is_upright:
            kind = "column"
        solid = prism(section, frame, first, float(end @ x)) if is_straight else None
        layers = (Layer(bar.material.name),)
        along = complex(*(y if bar.is_upright else x)[:2])
        element = Element(kind, bar.row.name, global_id(bar.row), solid, (), layers, along=along)
        if (
            kind == "column"
            and solid_nature(bar.material.name) not in ("concrete", "frame")
            and not self._is_plain(bar)
        ):
            text = "simplified: it is taken as a prism about its line; check its section and its place"
            self.findings.say(element, text, doubts=True)
        return element

    def _is_plain(self, column: Bar) -> bool:
        row = column.row
        is_off_centre = any(row.text(key) not in ("", "0") for key in row.cells if "eccentricity" in key)
        is_centred = row.word("System line") in ("", "centre") and not is_off_centre
        is_known = column.shape in ("rectangle", "circle") and (
            row.book.has_usual_sections or column.deep == column.wide
        )
        return is_known and is_centred and not row.text("Arbitrary definition")


def _footprint(wall: Sheet) -> Any:
    """In plan, and longer by half its thickness at each end, to fill the corners."""
    along, _, normal = wall.surface.frame
    places = wall.surface.ring @ along
    first, last = places.min() - wall.thickness / 2, places.max() + wall.thickness / 2
    corners = ((first, wall.low), (last, wall.low), (last, wall.high), (first, wall.high))
    return shapely.Polygon([(along * place + normal * depth)[:2] for place, depth in corners])
