"""What a solid looks like from above and from the side."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from wythe.calc.terms import Array


def in_plan(solid: Array) -> Any:
    """The corners of a solid as points of the plan, x + iy."""
    return solid[..., 0] + 1j * solid[..., 1]


def shadow(points: Any) -> Any:
    """The outline of triangles whose corners are complex numbers."""
    triangles: Any = shapely.polygons(np.stack([points.real, points.imag], -1))
    whole = shapely.union_all(shapely.buffer(triangles[shapely.area(triangles) > 1], 0.01, join_style="mitre"))
    return whole.simplify(1)


def normals(solid: Array) -> tuple[Array, Array]:
    """How far each triangle faces up or down, from 0 to 1, and its area."""
    crossed = np.cross(solid[:, 1] - solid[:, 0], solid[:, 2] - solid[:, 0])
    areas = np.linalg.norm(crossed, axis=1)
    return abs(crossed[:, 2]) / np.maximum(areas, 1e-9), areas / 2


@dataclass(frozen=True)
class Box:
    """The least rectangle round a solid in plan, and its levels."""

    centre: complex
    along: complex
    length: float
    width: float
    bottom: float
    top: float

    @property
    def ends(self) -> tuple[complex, complex]:
        """The two ends of its long axis, in plan."""
        return self.centre - self.along * self.length / 2, self.centre + self.along * self.length / 2


def box_of(solid: Array, hint: complex = 0j) -> Box:
    """It runs along the hint where that fits as well, and else along its longer side. It points right, or up."""
    points = in_plan(solid).ravel()
    origin = points.mean()
    hull = shapely.MultiPoint(np.column_stack([(points - origin).real, (points - origin).imag])).convex_hull
    sides = np.diff(shapely.get_coordinates(hull) @ (1, 1j))
    ways = [each / abs(each) for each in (hint, *sides, 1) if abs(each) > 1e-6]

    def sizes(way: complex) -> tuple[float, float]:
        local = (points - origin) / way
        return float(np.ptp(local.real)), float(np.ptp(local.imag))

    # The least rectangle lies along a side of the hull. The hint wins a tie.
    along = min(ways, key=lambda way: np.prod(sizes(way)) * (0.999 if way is ways[0] else 1))
    length, width = sizes(along)
    greatest_width = 2 * length if along is ways[0] else length
    along *= 1j if width > greatest_width else 1
    along *= -1 if (round(along.real, 3), along.imag) < (0, 0) else 1
    local = (points - origin) / along
    middle = complex(local.real.min() + local.real.max(), local.imag.min() + local.imag.max()) / 2
    return Box(
        complex(origin + middle * along),
        complex(along),
        *sizes(along),
        float(solid[..., 2].min()),
        float(solid[..., 2].max()),
    )


def footprint(centre: complex, along: complex, length: float, width: float) -> shapely.Polygon:
    """A rectangle in plan."""
    points = (centre + along * complex(x * length, y * width) / 2 for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
    return shapely.Polygon([(each.real, each.imag) for each in points])


def without_slivers(shape: Any, least: float) -> Any:
    """What is left of a shape where it is at least this wide."""
    return shape.buffer(-least / 2, join_style="mitre").buffer(least / 2, join_style="mitre")


def without_cracks(shape: Any, most: float) -> Any:
    """A shape with its gaps up to this width closed."""
    return shape.buffer(most / 2, join_style="mitre").buffer(-most / 2, join_style="mitre")


def volume_of(solid: Array) -> float:
    """Of a closed surface, in mm³."""
    return abs(float(np.linalg.det(solid - solid[0, 0]).sum())) / 6
