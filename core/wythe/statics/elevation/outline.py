"""Sections that are not rectangular: the exact outline of one period, its properties, and its flat leaves.

  ┌─┐        ────┬─┬────
  │ │ rib        │ │           ╱╲        ╱‾‾╲       ◜‾◝
──┘ └──      ────┴─┴────      ╱  ╲      ╱    ╲
  fin         diaphragm      chevron   n-profile    arch
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from wythe.model.sections import Section

if TYPE_CHECKING:
    # A plain wall is checked without shapely, so each function imports it late.
    from shapely import Polygon

Ring = list[tuple[float, float]]
_ARC_STEPS = 180
_SHEAR_LEVELS = 400


@dataclass(frozen=True)
class FlatLeaf:
    """A flat part. Each neighbour at a vertical edge is given by its second moment across this leaf."""

    name: str
    length: float
    thickness: float
    neighbours: tuple[float, ...]
    faces_wind: bool = True


@dataclass(frozen=True)
class Outline:
    """One period. `shear_area` is the area that turns a shear force into the largest shear stress."""

    rings: tuple[tuple[tuple[float, float], ...], ...]
    period: float
    depth: float
    area: float
    inertia: float
    modulus_left: float
    modulus_right: float
    shear_area: float


def _n_profile(section: Section) -> tuple[Ring, float]:
    """A middle leaf between two legs, mitred at the corners and square at the ends: /‾‾\\."""
    from shapely import LineString

    turn, half = math.pi - math.radians(section.size("angle")), section.size("middle_leaf") / 2
    reach, rise = (section.size("end_leaf") * each(turn) for each in (math.cos, math.sin))
    axis = LineString([(-half - reach, 0), (-half, rise), (half, rise), (half + reach, 0)])
    shape = axis.buffer(section.size("leaf") / 2, cap_style="flat", join_style="mitre")
    return [(x, y) for x, y in shape.exterior.coords[:-1]], shape.bounds[2] - shape.bounds[0]


def _corners(section: Section) -> tuple[Ring, float]:
    """The corners of one period, and the length of the period."""
    size = section.size
    if section.shape == "polygon":
        return list(section.outline or ()), size("spacing")
    leaf = size("leaf")
    if section.shape == "arch":
        turns = np.linspace(-1, 1, _ARC_STEPS + 1) * math.radians(size("angle")) / 2
        outer, inner = (
            [(radius * math.sin(a), radius * math.cos(a)) for a in turns]
            for radius in (size("radius") + leaf / 2, size("radius") - leaf / 2)
        )
        return outer + inner[::-1], outer[-1][0] - outer[0][0]
    if section.shape == "n-profile":
        return _n_profile(section)
    period = size("spacing")
    if section.shape == "chevron":
        half = math.radians(size("angle")) / 2
        rise, across = period / 2 / math.tan(half), leaf / math.sin(half)
        lower = [(0.0, 0.0), (period / 2, rise), (period, 0.0)]
        return lower + [(x, y + across) for x, y in reversed(lower)], period
    depth, near, far = size("depth"), (period - size("rib")) / 2, (period + size("rib")) / 2
    ring = [(near, leaf), (0.0, leaf), (0.0, 0.0), (period, 0.0), (period, leaf), (far, leaf)]
    if section.shape == "fin":
        return [*ring, (far, depth), (near, depth)], period
    return ring + [(x, depth - y) for x, y in reversed(ring)], period


@lru_cache(maxsize=256)
def outline_of(section: Section) -> Outline:
    """The properties of one period of a section, about the axis through its centroid along the wall."""
    from shapely import Polygon

    corners, period = _corners(section)
    polygon = Polygon(corners)
    left, low, _, high = polygon.bounds
    centre = polygon.centroid.y
    x, y = (np.array(polygon.exterior.coords) - (left, centre)).T
    # The second moment of a polygon, summed over the triangles from the origin to each side.
    cross = x[:-1] * y[1:] - x[1:] * y[:-1]
    inertia = abs(float(cross @ (y[:-1] ** 2 + y[:-1] * y[1:] + y[1:] ** 2))) / 12
    if section.shape == "diaphragm":
        shear_area = section.size("rib") * (section.size("depth") - section.size("leaf"))
    else:
        shear_area = _elastic_shear_area(polygon, inertia, set(y + centre))
    ring = tuple(zip(x.tolist(), y.tolist(), strict=True))
    moduli = inertia / (centre - low), inertia / (high - centre)
    return Outline((ring,), period, high - low, polygon.area, inertia, *moduli, shear_area)


def _elastic_shear_area(polygon: "Polygon", inertia: float, corner_levels: set[float]) -> float:
    """The least I b / Q. The stress V Q / (I b) peaks at the centroid, or just inside a corner where the section narrows."""
    from shapely import LineString, box

    left, low, right, high = polygon.bounds
    centre, least = polygon.centroid.y, math.inf
    beside_corners = [level + side for level in corner_levels for side in (-1e-3, 1e-3)]
    for level in [centre, *np.linspace(low, high, _SHEAR_LEVELS)[1:-1], *beside_corners]:
        above = polygon.intersection(box(left - 1, level, right + 1, high + 1))
        width = polygon.intersection(LineString([(left - 1, level), (right + 1, level)])).length
        if low < level < high and above.area > 0 and (first_moment := above.area * (above.centroid.y - centre)) > 0:
            least = min(least, inertia * width / first_moment)
    return least


def solid_width(section: Section) -> float:
    """The masonry that a cut across the wall meets wherever it is made, at the least. A lintel bears on this."""
    if section.shape != "polygon":
        return section.size("leaf") * (2 if section.shape == "diaphragm" else 1)
    from shapely import LineString, Polygon

    polygon = Polygon(section.outline or ())
    left, low, right, high = polygon.bounds
    places = [x + side for x, _ in section.outline or () for side in (-1e-3, 1e-3) if left < x + side < right]
    return float(min(polygon.intersection(LineString([(x, low - 1), (x, high + 1)])).length for x in places))


def _across(length: float, thickness: float, angle: float = math.pi / 2) -> float:
    """The second moment of a neighbour that meets a leaf at an angle, projected across that leaf."""
    return thickness / math.sin(angle) * (length * math.sin(angle)) ** 3 / 12


def flat_leaves(section: Section, *, free_end: bool) -> list[FlatLeaf]:
    """The leaves that can buckle on their own. A polygon has those that the user lists, held as the user says."""
    size = section.size
    if section.shape == "polygon":
        listed = enumerate(section.leaves or (), 1)
        return [FlatLeaf(f"leaf {n}", leaf.length, leaf.thickness, (math.inf,) * leaf.sides_held) for n, leaf in listed]
    leaf = size("leaf")
    if section.shape == "arch":
        # Three equal chords stand in for the arc.
        turn = math.radians(size("angle")) / 3
        chord = 2 * size("radius") * math.sin(turn / 2)
        neighbour = _across(chord, leaf, turn)
        return [FlatLeaf("leaf", chord, leaf, (neighbour,) * 2), FlatLeaf("end leaf", chord, leaf, (neighbour,))]
    if section.shape == "n-profile":
        angle, middle, leg = math.radians(size("angle")), size("middle_leaf"), size("end_leaf")
        return [
            FlatLeaf("leaf", middle, leaf, (_across(leg, leaf, angle),) * 2),
            FlatLeaf("end leaf", leg, leaf, (_across(middle, leaf, angle),)),
        ]
    if section.shape == "chevron":
        angle = math.radians(size("angle"))
        length = size("spacing") / 2 / math.sin(angle / 2)
        neighbour = _across(length, leaf, angle)
        end_length, others = section.end_leaf or length, []
    else:
        # Ribs and leaves brace each other: they can only move together, which is the buckling of the whole wall.
        length, neighbour = size("spacing") - size("rib"), math.inf
        leaves, end_length = (2 if section.shape == "diaphragm" else 1), length / 2
        others = [FlatLeaf("rib", size("depth") - leaves * leaf, size("rib"), (math.inf,) * leaves, faces_wind=False)]
    ends = []
    if free_end:
        ends = [FlatLeaf("end leaf", end_length, leaf, (neighbour,))]
    elif section.end_leaf:
        ends = [FlatLeaf("end leaf", end_length, leaf, (neighbour, math.inf))]
    return [FlatLeaf("leaf", length, leaf, (neighbour,) * 2), *ends, *others]
