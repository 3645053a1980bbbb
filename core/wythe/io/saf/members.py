"""The materials, surfaces and bars of an analysis model."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
import shapely

from wythe.calc.terms import Array
from wythe.io.ifc.findings import Findings
from wythe.io.ifc.materials import solid_nature
from wythe.io.ifc.record import checksum
from wythe.io.saf.curves import edges_of, joined, length_of
from wythe.io.saf.sheets import DENSITY, MODULUS, SIZE, Book, Faulty, Row

Thing = TypeVar("Thing")
UP = np.array([0.0, 0.0, 1.0])
# A surface is plane if no corner is further off than this, in mm.
_FLAT = 5.0
# What stands for a section whose sizes the model leaves to a catalogue, in mm.
_ANY_SECTION = 200.0
# By the format's type: what a material is to us, and a name that says so.
_NATURES = {
    "masonry": ("masonry", "Masonry"),
    "concrete": ("concrete", "Reinforced concrete"),
    "steel": ("frame", "Steel"),
    "timber": ("frame", "Timber"),
    "aluminium": ("frame", "Aluminium"),
}


def unit(vector: Array) -> Array:
    """The direction of a vector. It raises Faulty if there is none."""
    size = np.linalg.norm(vector)
    if size < 1e-9:
        raise Faulty("its shape or its axes have no direction")
    return np.asarray(vector / size)


def turned(vector: Array, axis: Array, degrees: float) -> Array:
    """About an axis at right angles to it, by the right hand."""
    angle = math.radians(degrees)
    return np.asarray(vector * math.cos(angle) + np.cross(axis, vector) * math.sin(angle))


def looked_up(things: Mapping[str, Thing], name: str) -> Thing:
    """What a row refers to."""
    if name not in things:
        raise Faulty(f"it refers to '{name[:60]}', which is missing or cannot be read")
    return things[name]


def global_id(row: Row) -> str:
    """As long as an IFC id, and with no hyphen, which would number a piece."""
    return checksum(row.text("Id") or row.name, 22)


@dataclass(frozen=True)
class Material:
    """Its `name` tells what it is to the rules that read an architect's materials. A value of 0 is not given."""

    name: str
    unit_weight: float
    E: float


def _material(row: Row, number: int) -> Material:
    wanted, word = _NATURES.get(row.word("Type"), (None, ""))
    described = f"{row.name} {row.text('Subtype')} {row.text('Quality')}"
    if wanted == "concrete" and solid_nature(described) == "masonry":
        # Blocks of aerated concrete are masonry, whatever their type.
        wanted, word = _NATURES["masonry"]
    names = (row.name, f"{word} {row.name}", f"{word} {number}")
    name = next((each for each in names if wanted in (None, solid_nature(each))), names[-1])
    return Material(name, row.number("Unit mass", DENSITY, 0.0), row.number("E modulus", MODULUS, 0.0))


@dataclass(eq=False)
class Surface:
    """A plane with its edges: a wall, a slab, a roof, an opening, or the area of a load.

    Its `normal` is the format's local z. That points up, or on a wall along x, or else along y.
    """

    row: Row
    edges: list[Array]
    openings: list["Surface | None"] = field(default_factory=list)

    @cached_property
    def ring(self) -> Array:
        """Its edges, joined to one closed line."""
        return joined(self.edges)

    @cached_property
    def normal(self) -> Array:
        """The unit normal. It points up, or on an upright surface toward +x or else +y."""
        from_first = self.ring - self.ring[0]
        normal = unit(np.cross(from_first[:-1], from_first[1:]).sum(0))
        return np.asarray(normal * np.sign(next(normal[axis] for axis in (2, 0, 1) if abs(normal[axis]) > 0.005)))

    @property
    def is_plane(self) -> bool:
        """Whether all its corners lie in one plane."""
        return bool(np.abs((self.ring - self.ring[0]) @ self.normal).max() <= _FLAT)

    @property
    def is_level(self) -> bool:
        """Within the fall of a flat roof."""
        return bool(self.is_plane and self.normal[2] > 0.996)

    @property
    def is_steep(self) -> bool:
        """Whether it is upright enough to be a wall."""
        return bool(self.normal[2] < 0.2)

    @property
    def level(self) -> float:
        """The mean level of its corners."""
        return float(self.ring[:-1, 2].mean())

    @cached_property
    def frame(self) -> Array:
        """Two directions in its plane, and its normal. In a level one they are x and y."""
        first = unit(np.cross([0, 1, 0] if self.is_level else UP, self.normal))
        return np.array([first, np.cross(self.normal, first), self.normal])

    def shape_of(self, ring: Array) -> Any:
        """A ring of points, as a polygon in its own plane."""
        return shapely.make_valid(shapely.Polygon(ring @ self.frame[:2].T), method="structure", keep_collapsed=False)

    @property
    def plan(self) -> Any:
        """Its shadow."""
        return shapely.make_valid(shapely.Polygon(self.ring[:, :2]), method="structure", keep_collapsed=False)

    def local_axes(self) -> Array:
        """The format's own x, y and z."""
        kind, z = self.row.word("LCS Type"), self.normal
        if kind not in ("x by vector", "y by vector"):
            raise Faulty("its direction changes over the surface")
        vector = self.row.points()[0]
        stated = unit(vector - z * (vector @ z))
        x = turned(stated if kind[0] == "x" else np.cross(stated, z), z, self.row.number("LCS Rotation", None, 0.0))
        return np.array([x, np.cross(z, x), z])


@dataclass(frozen=True, eq=False)
class Bar:
    """A column, beam or rib. Its section is `deep` along its local z, and `wide` along y."""

    row: Row
    points: Array
    material: Material
    shape: str
    deep: float
    wide: float

    @property
    def is_upright(self) -> bool:
        """Whether it is plumb."""
        return bool(abs(unit(self.points[-1] - self.points[0])[2]) > 0.999)

    def local_axes(self) -> Array:
        """The format's own x, y and z. A rib gives none, and stands upright."""
        kind, x = self.row.word("LCS"), unit(self.points[-1] - self.points[0])
        vector = self.row.points()[0] - self.points[0] * kind.endswith("point") if kind else UP
        if np.linalg.norm(np.cross(vector, x)) < 1e-9:
            # Programs write one vector for all members, also for those that run along it.
            kind, vector = "z", np.array([1.0, 0.0, 0.0]) if self.is_upright else UP
        stated = unit(vector - x * (vector @ x))
        y = turned(stated if kind[:1] == "y" else np.cross(stated, x), x, self.row.number("LCS Rotation", None, 0.0))
        return np.array([x, y, np.cross(x, y)])


class Members:
    """All that the model is built of, by name. A row that cannot be read is a finding that stops a pass."""

    def __init__(self, book: Book, findings: Findings) -> None:
        self.book, self.findings = book, findings
        self.nodes = self._read("StructuralPointConnection", lambda row: row.points()[0])
        numbers = {name: number for number, name in enumerate(book.named("StructuralMaterial"), 1)}
        self.materials = self._read("StructuralMaterial", lambda row: _material(row, numbers[row.name]))
        self._sections = book.named("StructuralCrossSection")
        self.surfaces = self._read("StructuralSurfaceMember", self._surface)
        self.regions = self._read("StructuralSurfaceMemberRegion", self._surface)
        self.panels = self._read("StructuralSurfaceActionDistribution", self._surface)
        self.openings = self._read("StructuralSurfaceMemberOpening", self._opening)
        self.inner_edges = self._read("StructuralCurveEdge", self._line)
        self.bars = self._read("StructuralCurveMember", self._bar)
        self.ribs = self._read("StructuralCurveMemberRib", self._bar)

    def _read(self, sheet: str, read: Callable[[Row], Thing]) -> dict[str, Thing]:
        found = {}
        for name, row in self.book.named(sheet).items():
            try:
                found[name] = read(row)
            except Faulty as why:
                self.findings.add(f"the row '{name}' of {sheet} is left out, since {why}", doubts=True)
        return found

    def _points(self, row: Row) -> Array:
        return np.array([looked_up(self.nodes, name) for name in row.items("Nodes") or [""]])

    def _line(self, row: Row) -> Array:
        return joined(edges_of(self._points(row), row.items("Segments"), is_closed=False))

    def _surface(self, row: Row) -> Surface:
        surface = Surface(row, edges_of(self._points(row), row.items("Edges"), is_closed=True))
        # One without an area has no normal.
        _ = surface.normal
        return surface

    def _opening(self, row: Row) -> Surface:
        """Its wall or slab learns of it even if it cannot be read."""
        owner = looked_up(self.surfaces, row.text("2D Member"))
        owner.openings.append(None)
        opening = owner.openings[-1] = self._surface(row)
        return opening

    def _bar(self, row: Row) -> Bar:
        section, points = looked_up(self._sections, row.text("Cross section")), self._line(row)
        if length_of(points[[0, -1]]) < 1:
            raise Faulty("its shape or its axes have no direction")
        is_sized = section.word("Cross-section Type") == "parametric" and section.items("Parameters")
        shape = section.word("Shape") if is_sized else ""
        sizes = [section.read(each, "Parameters", SIZE) for each in section.items("Parameters")[:2] if is_sized]
        if shape == "circle" or len(sizes) == 1:
            sizes = sizes[:1] * 2
        deep, wide = sizes if sizes and (shape in ("circle", "rectangle") or min(sizes) >= 50) else [_ANY_SECTION] * 2
        bar = Bar(row, points, looked_up(self.materials, section.text("Material")), shape, deep, wide)
        _ = bar.local_axes()
        return bar
