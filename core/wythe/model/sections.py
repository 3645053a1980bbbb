"""Sections that are not a plain rectangle, and openings."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal

from wythe.base import units
from wythe.model.base import (
    SLACK,
    AnyCase,
    Extent,
    Fault,
    Flag,
    Measured,
    Model,
    Name,
    Offset,
    Position,
    Thickness,
    Whole,
    about,
)
from wythe.model.details import USUAL_BEARING, Jambs, Padstone, Ties

# Each shape: the keys it needs, and those it may have.
SHAPE_KEYS = {
    "diaphragm": (("depth", "leaf", "rib", "spacing"), ()),
    "fin": (("depth", "leaf", "rib", "spacing"), ()),
    "chevron": (("leaf", "angle", "spacing"), ("end_leaf",)),
    "n-profile": (("leaf", "angle", "middle_leaf", "end_leaf"), ()),
    "arch": (("leaf", "angle", "radius"), ()),
    "polygon": (("outline", "spacing"), ("leaves",)),
}


class Leaf(Model):
    """A flat part of a polygon section, for its local buckling."""

    length: Extent = about("Clear length in plan.", ...)
    thickness: Thickness = about("Of the leaf.", ...)
    sides_held: Whole = about("How many of its two vertical edges are held by neighbours.", 0, ge=0, le=2)


class Section(Model):
    """One period of a wall in plan: x runs along the wall, and y toward the right face."""

    shape: Annotated[Literal["diaphragm", "fin", "chevron", "n-profile", "arch", "polygon"], AnyCase] = about(
        "The form.", ...
    )
    depth: Thickness | None = about("Overall depth of a diaphragm or fin wall.")
    leaf: Thickness | None = about("Thickness of a leaf.")
    rib: Thickness | None = about("Thickness of a rib or fin.")
    spacing: Extent | None = about("The length of one full period.")
    angle: Annotated[float, Measured(units.ANGLE, 10, 179)] | None = about(
        "Between the leaves of a chevron or an n-profile, or the angle that an arch subtends."
    )
    radius: Extent | None = about("Of an arch's centre line.")
    end_leaf: Extent | None = about(
        "Length of a chevron's last leaf at a free end, or of each leg of an n-profile. Omitted: a whole leaf."
    )
    middle_leaf: Extent | None = about("Length of the leaf between the legs of an n-profile, on its centre line.")
    outline: tuple[tuple[Offset, Offset], ...] | None = about("Corners (x, y) of a polygon.", max_length=500)
    leaves: tuple[Leaf, ...] | None = about("The flat parts of a polygon.", max_length=50)

    def size(self, key: str) -> float:
        """A dimension that this shape is known to have."""
        return float(getattr(self, key))

    def faults(self) -> Iterator[Fault]:
        needed, optional = SHAPE_KEYS[self.shape]
        given = {key for key, value in self if value is not None} - {"shape"}
        for key in sorted(given - {*needed, *optional}):
            yield (key,), f"a {self.shape} section has no {key}; remove it"
        missing = [key for key in needed if key not in given]
        for key in missing:
            yield (key,), f"a {self.shape} section needs {key}; add it"
        if not missing:
            yield from self._misfits()

    def _misfits(self) -> Iterator[Fault]:
        size = self.size
        if self.shape in ("diaphragm", "fin"):
            if size("depth") <= size("leaf") * (2 if self.shape == "diaphragm" else 1):
                yield ("depth",), "the leaves fill the whole depth; give the overall depth"
            if size("rib") >= size("spacing"):
                yield ("rib",), "the ribs touch; give a spacing larger than the rib"
        elif self.shape == "arch" and size("leaf") >= size("radius"):
            yield ("radius",), "the arch is thicker than its radius; give the radius of its centre line"
        elif self.shape == "n-profile":
            if size("angle") < 90:
                yield ("angle",), "the legs lean inward; give the angle between a leg and the middle leaf, from 90 deg"
            for key in ("end_leaf", "middle_leaf"):
                if size(key) <= 2 * size("leaf"):
                    yield (key,), "the leaf is hardly longer than it is thick; give the length of its centre line"
        elif self.outline is not None:
            from shapely import Polygon

            polygon = Polygon(self.outline) if len(self.outline) > 2 else None
            if polygon is None or not polygon.is_valid or polygon.area < 400:
                yield ("outline",), "the outline crosses itself or encloses nothing; list its corners in order"
            elif (width := polygon.bounds[2] - polygon.bounds[0]) < size("spacing") and not math.isclose(
                width, size("spacing")
            ):
                yield ("spacing",), "the outline is shorter than the spacing, leaving a gap; draw one whole period"
            elif width > size("spacing") * (1 + 1e-9):
                yield ("spacing",), "the outline is longer than the spacing; draw exactly one period"


class Opening(Model):
    """A rectangular window or door."""

    x: Position = about("Lower left corner, from the left end.", ...)
    y: Position = about("Lower left corner, above the foot.", ...)
    width: Extent = about("Of the opening.", ...)
    height: Extent = about("Of the opening.", ...)
    lintel_bearing: Extent | None = about("At each end of its lintel. Omitted: 150 mm, or as much as the pier has.")
    lintel_setback: Position | None = about(
        "From each jamb to the lintel's bearing, so that a padstone spreads both ways."
    )
    lintel_width: Thickness | None = about(
        "What bears across the wall, of twin beams together. Omitted: the wall's, or in an existing wall any from 100 mm."
    )
    lintel_eccentricity: Offset = about("Of the lintel's centre, positive toward the right face.", 0.0)
    padstone: Padstone | None = about("Under each end of its lintel.")
    jambs: Jambs | None = about("New masonry beside it.")
    arching: Flag = about("The masonry over it arches, where a triangle of 60° fits.", False)
    masonry_above: Position | None = about(
        "For its arch: how high whole masonry stands over the wall's head. Omitted: from the stack or plan."
    )

    @property
    def right(self) -> float:
        """The place of its right jamb."""
        return self.x + self.width

    @property
    def is_on_its_padstone(self) -> bool:
        """Whether a padstone lies under the whole of the lintel's bearing."""
        seat = (self.lintel_setback or 0.0) + (self.lintel_bearing or USUAL_BEARING)
        return self.padstone is not None and self.padstone.length >= seat - SLACK

    @property
    def top(self) -> float:
        """The level of its head."""
        return self.y + self.height


class LeafLoad(Model):
    """Permanent load on the head of an outer leaf, such as the leaf above."""

    line: Annotated[float | tuple[float, float], Measured(units.LINE_FORCE, -1e5, 1e5, pair=True)] = about(
        "Vertical, per length; a pair for a trapezoid.", ...
    )
    start: Position | None = about("Where the load starts, from the left end.", alias="from")
    end: Position | None = about("Where the load ends.", alias="to")
    name: Name | None = about("Where it comes from.")


class OuterLeaf(Model):
    """The leaf of a tied cavity wall that carries no floor."""

    thickness: Thickness = about("Of the outer leaf.", ...)
    masonry: Name | None = about("Omitted: the same as the loaded leaf.")
    ties: Ties | None = about("Omitted: the result says what they must resist.")
    cavity: Annotated[float, Measured(units.LENGTH, 0, 1000)] | None = about(
        "Clear width between the leaves. Needed where the leaf hangs."
    )
    founded: Flag = about(
        "It stands on the leaf below, or on the footing. False: it hangs on the wall or its slab.", True
    )
    carries: tuple[LeafLoad, ...] = about("On its head. A plan or a stack adds the leaf above.", (), max_length=2000)


class Piers(Model):
    """Piers bonded to the wall at regular centres."""

    spacing: Extent = about("Between centres.", ...)
    width: Extent = about("Along the wall.", ...)
    thickness: Thickness = about("Overall, the wall included.", ...)
    face: Annotated[Literal["left", "right"], AnyCase] | None = about(
        "The face that they stand on. With it, their weight counts, and they can hold the wall by weight alone."
    )
