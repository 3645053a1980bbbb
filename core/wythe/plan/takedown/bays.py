"""The bays of a slab, numbered so that a load can say where it lies.

┌───────┬─────┐
│   1   │  2  │     They are numbered as one reads: from the top of the plan, and from the left.
│       ├─────┤
│       │  3  │
└───────┴─────┘
"""

from functools import lru_cache

import numpy as np
import shapely

from wythe.plan.geometry.axes import RIM, TOUCH, Axis, polygons
from wythe.plan.geometry.levels import PlanSlab
from wythe.plan.takedown.spanning import Spanning

_PROBES = np.linspace(0.1, 0.9, 5)


@lru_cache(maxsize=16)
def bays_of(spanning: Spanning, slab: PlanSlab) -> list[shapely.Polygon]:
    """What the supports leave of a slab, but for its rim."""
    supports = shapely.union_all([each.body.buffer(TOUCH) for each in spanning.spans[slab].supports])
    parts = [each for each in polygons(slab.shape.difference(supports)) if not each.buffer(-RIM).is_empty]
    return sorted(parts, key=lambda each: (-round(each.bounds[3] / 500), each.bounds[0]))


def bays_beside(spanning: Spanning, slab: PlanSlab, wall: Axis, side: int, start: float, end: float) -> str:
    """Those on one side of a stretch of wall, in words: "bay 2", or "bays 2+3". One that lies on both names the side."""

    def numbers(toward: int) -> list[str]:
        points = wall.point(start + _PROBES * (end - start), toward * (wall.thickness / 2 + RIM))
        inside = shapely.intersects_xy(
            np.array(bays_of(spanning, slab), dtype=object)[:, None], points.real, points.imag
        )
        return [str(number + 1) for number in np.flatnonzero(inside.any(1))]

    own, where = numbers(side), "on the left" if side < 0 else "on the right"
    if not own:
        return f"bay {where}"
    words = f"bay {own[0]}" if len(own) == 1 else f"bays {'+'.join(own)}"
    return f"{words}, {where}" if own == numbers(-side) else words
