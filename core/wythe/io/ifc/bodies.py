"""A solid with its openings cut, as slices through its thickness. This is what its elevation is compared with.

a wall with a recess, in section        its slices, in elevation
    +------+                            +--------+   +--------+
    |   +--+                            |        |   +--------+
    |   +--+                            |        |   +--------+
    +------+                            +--------+   +--------+
    0  95  175                           0 to 95      95 to 175
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import affinity

from wythe.calc.terms import Array
from wythe.io.ifc.solids import shadow

_MOST_FACES = 16
# Off any round figure, so that a ray does not run along the edge between two triangles.
_NUDGE = np.array([0.0137, 0.0071])


class Slice(NamedTuple):
    """The shape of a body from one depth to the next."""

    low: float
    high: float
    shape: Any

    @property
    def depth(self) -> float:
        """How thick it is."""
        return self.high - self.low


@dataclass(frozen=True)
class Body:
    """Slices in order of depth."""

    slices: tuple[Slice, ...]

    @cached_property
    def outline(self) -> Any:
        """Where it has any thickness."""
        return shapely.union_all([each.shape for each in self.slices]).buffer(0)

    @property
    def volume(self) -> float:
        """In mm³."""
        return float(sum(each.shape.area * each.depth for each in self.slices))

    def between(self, low: float, high: float) -> "Body":
        """What lies between two depths."""
        cut = (Slice(max(each.low, low), min(each.high, high), each.shape) for each in self.slices)
        return Body(tuple(each for each in cut if each.depth > 0.5))

    def within(self, zone: Any) -> "Body":
        """What lies in a zone of its face."""
        return Body(tuple(each._replace(shape=each.shape.intersection(zone).buffer(0)) for each in self.slices))

    def moved(self, shift: complex, *, is_turned: bool) -> "Body":
        """In the frame of a parallel wall, in which its own origin is at `shift`, along + i across."""
        sign, moved = -1 if is_turned else 1, []
        for each in self.slices:
            low, high = sorted(sign * depth + shift.imag for depth in (each.low, each.high))
            moved.append(Slice(low, high, affinity.affine_transform(each.shape, (sign, 0, 0, 1, shift.real, 0))))
        return Body(tuple(moved[::sign]))

    def depths_holding(self, share: float) -> tuple[float, float] | None:
        """The deepest unbroken range of slices that each cover this share of its outline."""
        ranges: list[tuple[float, float]] = []
        for each in self.slices:
            if each.shape.area >= share * self.outline.area > 0:
                is_next = ranges and each.low - ranges[-1][1] < 1.5
                ranges.append((ranges.pop()[0] if is_next else each.low, each.high))
        return max(ranges, key=lambda each: each[1] - each[0], default=None)


def _marks(depths: Iterable[float]) -> list[float]:
    found: list[float] = []
    for depth in sorted(depths):
        if not found or depth - found[-1] > 1:
            found.append(depth)
    return found


def together(bodies: Sequence[Body]) -> Body:
    """Bodies in one frame, as one. Joints of a few millimetres between them are closed."""
    slices, joined = [each for body in bodies for each in body.slices], []
    for low, high in pairwise(_marks(depth for each in slices for depth in (each.low, each.high))):
        grown = [e.shape.buffer(6, join_style="mitre") for e in slices if e.low < (low + high) / 2 < e.high]
        joined.append(Slice(low, high, shapely.union_all(grown).buffer(-6, join_style="mitre")))
    return Body(tuple(joined))


def _holds(triangles: Array, point: Array, depth: float) -> bool:
    """Whether a point is in a solid, by the faces that a ray through the thickness meets."""
    a, b, c = (triangles[:, n, :2] - point - _NUDGE for n in range(3))
    sides = np.array([p[:, 0] * q[:, 1] - p[:, 1] * q[:, 0] for p, q in ((b, c), (c, a), (a, b))]).T
    met = (sides > 0).all(1) | (sides < 0).all(1)
    is_before = (sides[met] * triangles[met, :, 2]).sum(1) / sides[met].sum(1) < depth
    facing = np.sign(sides[met, 0])
    if facing.sum() == 0:
        # Faces point outward, so solids that overlap are told from a hollow.
        return bool(facing[is_before].sum())
    return bool(is_before.sum() % 2)


def _section(triangles: Array, depth: float) -> Any:
    # With corners in order of depth, two triangles find the very same point on the edge that they share.
    order = np.argsort(triangles[..., 2], axis=1)
    cut = np.take_along_axis(triangles, order[..., None], 1)
    cut = cut[(cut[:, 0, 2] < depth) & (cut[:, 2, 2] >= depth)]
    if not len(cut):
        return shapely.Polygon()

    def crossing(start: Array, end: Array) -> Array:
        return np.asarray(start[:, :2] + (end - start)[:, :2] * ((depth - start[:, 2]) / (end - start)[:, 2])[:, None])

    is_early = (cut[:, 1, 2] >= depth)[:, None]
    second = crossing(np.where(is_early, cut[:, 0], cut[:, 1]), np.where(is_early, cut[:, 1], cut[:, 2]))
    lines: Any = shapely.linestrings(np.stack([crossing(cut[:, 0], cut[:, 2]), second], 1))
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(lines, grid_size=0.1))))
    solid = [
        e for e in faces if e.area > 1 and _holds(triangles, shapely.get_coordinates(e.point_on_surface())[0], depth)
    ]
    return shapely.union_all(solid).buffer(0).simplify(0.3) if solid else shapely.Polygon()


def _void_section(triangles: Array, depth: float) -> Any:
    """An opening whose surface is not closed still cuts."""
    if not triangles[..., 2].min() < depth < triangles[..., 2].max():
        return shapely.Polygon()
    section = _section(triangles, depth)
    return shadow(triangles[..., 0] + 1j * triangles[..., 1]) if section.is_empty else section


def _depths(solid: Array, voids: Sequence[Array]) -> list[float]:
    """Where the shape changes: at the largest faces, and at even steps where faces slope."""
    low, high = float(solid[..., 2].min()), float(solid[..., 2].max())
    triangles = np.concatenate([solid, *voids])
    crossed = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    seen, depths = abs(crossed[:, 2]), triangles[..., 2]
    is_flat = np.ptp(depths, axis=1) < 1
    inside = is_flat & (depths[:, 0] > low + 1) & (depths[:, 0] < high - 1)
    levels, which = np.unique(depths[inside, 0].round(1), return_inverse=True)
    faces = levels[np.argsort(-np.bincount(which, seen[inside]))[:_MOST_FACES]].tolist()
    if seen[~is_flat].sum() > 0.1 * seen.sum():
        faces += np.linspace(low, high, 13)[1:-1].tolist()
    # A round chase has no flat face.
    ends = {round(float(end), 1) for void in voids for end in (void[..., 2].min(), void[..., 2].max())}
    faces += sorted(end for end in ends if low + 1 < end < high - 1)[:_MOST_FACES]
    return _marks([low, *faces, high])


def sliced(solid: Array, voids: Sequence[Array]) -> tuple[Body, Any]:
    """The body, and its outline before the openings are cut. Corners are (along, up, depth)."""
    slices, uncut = [], []
    for low, high in pairwise(_depths(solid, voids)):
        middle = (low + high) / 2
        uncut.append(_section(solid, middle))
        holes = shapely.union_all([_void_section(each, middle) for each in voids])
        slices.append(Slice(low, high, uncut[-1].difference(holes) if voids else uncut[-1]))
    return Body(tuple(slices)), shapely.union_all(uncut).buffer(0)
