"""Effects that are plain sums over the load cases, so that a bound can settle them without any combination."""

import numpy as np

from wythe.calc.terms import Array
from wythe.statics.elevation.loading import Loading
from wythe.statics.elevation.spread import on_the_head
from wythe.statics.in_plane.parts import racking_struts
from wythe.statics.in_plane.walls import as_solid, level_of
from wythe.statics.section.cutter import loads_along
from wythe.statics.section.effects import Effects

# A bound must hold by more than rounding.
_MARGIN = 1e-9


def head_forces(loading: Loading, effects: Effects) -> Array:
    """By place and case: the line force at the head, at each place at which it can be least."""
    body, head = loading.body, len(effects.levels) - 1
    found = [effects.line[head][None]]
    if body.is_column:
        return np.concatenate(found)
    for pier in body.piers:
        found.append(loads_along(loading, effects, pier, head, [head])[1][:, 0])
        if pier.name:
            found.append(loads_along(loading, effects, pier, head, [head], mean=True)[1][:, 0])
    if body.openings and not body.meets_a_plate:
        # A plate brings its load to the piers itself. Anything else may lift over an opening.
        found.append(on_the_head(loading))
    return np.concatenate(found)


def within_the_length(loading: Loading, effects: Effects, location: str, share: float) -> Array:
    """By side and case: N e - M and N e + M in the wall's plane, where e is a share of its length.

    Neither is negative while the resultant lies within e of the middle.
    """
    wall, level = as_solid(loading, effects), level_of(location, loading, effects)
    return _margins(wall.N[[level]], wall.M[[level]], loading.body.length * share)


def within_all_lengths(loading: Loading, effects: Effects, share: float) -> Array:
    """The same at head and foot, of the wall and of each of its piers."""
    ends, struts = [0, -1], racking_struts(loading, effects)
    return np.concatenate([_margins(strut.N[ends], strut.M[ends], length * share) for _, length, _, strut in struts])


def _margins(N: Array, M: Array, reach: float) -> Array:
    holding = N * reach * (1 - _MARGIN)
    return np.concatenate([holding - M, holding + M])
