"""A rectangular bay of slab that is clamped at one wall, by Lévy's series.

         far edge: pinned, fixed or free
       ┌─────────────────────────┐
pinned │                         │ pinned     ↕ depth
       ┕━━━━━━━━━━━━━━━━━━━━━━━━━┙
            this wall: length
"""

from functools import lru_cache

import numpy as np

from wythe.calc.terms import Array

# Of uncracked concrete. It is part of the statics, which no pack changes.
POISSON = 0.2
_TERMS = np.arange(1, 200, 2)
# A bay that is this many times as long as it is deep spans one way.
_ENDLESS = 50.0


def _derivatives(y: Array, depth: Array) -> Array:
    """By term, order of the derivative and function: e^−y, y e^−y, and their mirror images from the far edge."""
    orders, far = np.arange(4), depth - y
    near_pair = [(-1.0) ** orders * np.exp(-y)[:, None] * each for each in (1, y[:, None] - orders)]
    far_pair = [np.ones(4) * np.exp(-far)[:, None] * each for each in (1, far[:, None] - orders)]
    return np.stack([*near_pair, *far_pair], axis=2)


def _curvatures(depth: Array, far_edge: str, poisson: float, *, sag: float, slope: float) -> Array:
    """At the wall, for each term. `depth` is in radians of the term's wave, and `sag` the deflection with no edges."""
    near, far = _derivatives(0 * depth, depth), _derivatives(depth, depth)
    # Two sums of the deflection and its derivatives that are zero at the far edge.
    by_edge: dict[str, list[list[float]]] = {
        "pinned": [[1, 0, 0, 0], [0, 0, 1, 0]],
        "fixed": [[1, 0, 0, 0], [0, 1, 0, 0]],
        "free": [[-poisson, 0, 1, 0], [0, poisson - 2, 0, 1]],
    }
    conditions = by_edge[far_edge]
    rows = np.concatenate([near[:, :2], np.array(conditions) @ far], axis=1)
    wanted = np.array([-sag, slope, -sag * conditions[0][0], 0.0])
    return np.asarray((near[:, 2] * np.linalg.solve(rows, wanted)).sum(1))


@lru_cache(maxsize=4096)
def clamping_factor(depth: float, length: float, far_edge: str, poisson: float = POISSON) -> float:
    """The moment per length at the middle of the clamped edge, over load times depth²."""
    # The uniform load is a sum of sine waves along the wall, and each is solved by itself.
    waves = _TERMS * np.pi * max(depth / length, 1 / _ENDLESS)
    loads = 4 / (np.pi * _TERMS) * np.sin(_TERMS * np.pi / 2)
    terms = loads / waves**2 * _curvatures(waves, far_edge, poisson, sag=1.0, slope=0.0)
    # The terms alternate, so the sum lies between the last two partial sums.
    return float(terms.sum() - terms[-1] / 2)


def restraint_factor(depth: float, length: float, far_edge: str) -> float:
    """The n in n E I/depth with which the bay resists a rotation of the wall that is greatest at its middle."""
    wave = np.array([np.pi * max(depth / length, 1 / _ENDLESS)])
    return float(-wave[0] * _curvatures(wave, far_edge, POISSON, sag=0.0, slope=1.0)[0])


def equivalent_span(depth: float, length: float) -> float:
    """Of a bay on three walls: the simple span that turns as much on its bearing, w l³/24 E I, or its shorter side."""
    rotation = clamping_factor(depth, length, "free") * depth**3 / restraint_factor(depth, length, "free")
    return max(float(np.cbrt(24 * rotation)), min(depth, length))
