"""Lateral load on a vertical strip. A positive moment presses on the right face, and the shear is its slope."""

from collections.abc import Sequence

import numpy as np

from wythe.calc.terms import Array
from wythe.statics.elevation.loading import FaceLoad

# Three places along a stretch and their weights, which integrate a polynomial of the fifth degree exactly.
_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18))


def span_effects(loads: Sequence[FaceLoad], levels: Array, cases: int, *, cantilever: bool) -> tuple[Array, Array]:
    """Moment and shear by level and case, on a pinned span or a cantilever. The last level is the head."""
    moment, shear = np.zeros((len(levels), cases)), np.zeros((len(levels), cases))
    height = levels[-1]
    for load in loads:
        force, turning = _below_each_level(load, levels)
        if cantilever:
            moment[:, load.case] += turning[-1] - turning - force[-1] * (height - levels)
            shear[:, load.case] += force[-1] - force
        else:
            # The reaction at the foot is the moment about the head, over the height.
            moment[:, load.case] += turning[-1] * (levels / height) - turning
            shear[:, load.case] += turning[-1] / height - force
    return moment, shear


def _below_each_level(load: FaceLoad, levels: Array) -> tuple[Array, Array]:
    """The force of the part of a load that lies below each level, and its moment about that level."""
    above_start = levels - load.start
    if load.start == load.end:
        # A load at the very foot still has to cross the foot joint.
        force = load.lower * ((above_start >= 0) & (levels > 0))
        return np.asarray(force), force * above_start
    reach = np.minimum(np.maximum(above_start, 0), load.end - load.start)
    growth = (load.upper - load.lower) / (load.end - load.start) * reach
    force = reach * (load.lower + growth / 2)
    return force, force * above_start - reach**2 * (load.lower / 2 + growth / 3)


def _as_point_loads(load: FaceLoad) -> list[tuple[float, float]]:
    """Levels and forces that clamp a span as the load does."""
    span, growth = load.end - load.start, load.upper - load.lower
    if not span:
        return [(load.start, load.lower)]
    return [(load.start + span * at, span * weight * (load.lower + growth * at)) for at, weight in _GAUSS]


def fixed_end_moments(loads: Sequence[FaceLoad], height: float, cases: int) -> dict[str, Array]:
    """The moments at head and foot of a span that is clamped at both."""
    moments = {"head": np.zeros(cases), "foot": np.zeros(cases)}
    for load in loads:
        for y, force in _as_point_loads(load):
            moments["foot"][load.case] -= force * y * (height - y) ** 2 / height**2
            moments["head"][load.case] -= force * y**2 * (height - y) / height**2
    return moments


def pressures(loads: Sequence[FaceLoad], cases: int) -> Array:
    """The pressure of each case at both ends of every stretch over which all pressures are linear."""
    spread = [load for load in loads if load.end > load.start]
    bounds = sorted({y for load in spread for y in (load.start, load.end)})
    values = np.zeros((max(2 * len(bounds) - 2, 1), cases))
    for load in spread:
        for n in range(len(bounds) - 1):
            if load.start <= bounds[n] and bounds[n + 1] <= load.end:
                ends = np.interp(bounds[n : n + 2], (load.start, load.end), (load.lower, load.upper))
                values[2 * n : 2 * n + 2, load.case] += ends
    # A uniform pressure needs only one row.
    return values[:1] if (values == values[0]).all() else values
