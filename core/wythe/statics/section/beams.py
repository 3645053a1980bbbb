"""The reactions of a beam on several supports."""

from functools import lru_cache

import numpy as np

from wythe.calc.terms import Array


def influence(supports: Array, places: Array, *, continuous: bool) -> Array:
    """The reactions of a beam of one stiffness, by support and place of a unit load. From the three-moment equation."""
    if len(places) == 1:
        return _under_one_load(tuple(supports.tolist()), float(places[0]), continuous).copy()
    return _influence(supports, places, continuous)


@lru_cache(maxsize=4096)
def _under_one_load(supports: tuple[float, ...], place: float, continuous: bool) -> Array:
    """A roof asks this for each strip of each load, and again after each edit."""
    return _influence(np.array(supports), np.array([place]), continuous)


def _influence(supports: Array, places: Array, continuous: bool) -> Array:
    """Each span is first a simple beam. The moments over the supports then add a shear to each.

              ↓
    ────▲─────────────▲─────────▲────     A load on an overhang acts on the end support, with its moment.
        ├─ a ─┼── b ──┤
    """
    count, each = len(supports), np.arange(len(places))
    if count == 1:
        return np.ones((1, len(places)))
    spans, inside = np.diff(supports), np.clip(places, supports[0], supports[-1])
    # For each load, the number of the span on which it stands.
    span = np.clip(np.searchsorted(supports, inside) - 1, 0, count - 2)
    a, b, l = inside - supports[span], supports[span + 1] - inside, spans[span]
    reactions, moments, load_terms = np.zeros((3, count, len(places)))
    reactions[span, each], reactions[span + 1, each] = b / l, a / l
    moments[0], moments[-1] = np.minimum(places - inside, 0), np.minimum(inside - places, 0)
    if continuous and count > 2:
        load_terms[span, each], load_terms[span + 1, each] = -a * b * (l + b) / l, -a * b * (l + a) / l
        # The first and the last equation only say that the moments of the overhangs are known.
        load_terms[0], load_terms[-1] = moments[0], moments[-1]
        equations = np.eye(count)
        for n in range(1, count - 1):
            equations[n, n - 1 : n + 2] = spans[n - 1], 2 * (spans[n - 1] + spans[n]), spans[n]
        moments[:] = np.linalg.solve(equations, load_terms)
    shears = np.diff(moments, axis=0) / spans[:, None]
    reactions[:-1] += shears
    reactions[1:] -= shears
    return np.asarray(reactions)
