"""The pairs of effects that checks read, from whose polygons a search for the governing combinations starts.

M │   ╱‾‾╲      Each combination is a point in the plane of two effects, such as N and M. A check is at its worst
  │  ╱ ·· ╲     on the polygon round these points, so its corners are tried first.
  │  ╲ ·· ╱
  └───╲__╱── N
"""

from collections.abc import Iterator, Sequence

import numpy as np

from wythe.calc.terms import Array
from wythe.combinations.search import corner_directions
from wythe.statics.elevation.loading import Loading
from wythe.statics.elevation.patches import kept
from wythe.statics.elevation.spread import at_stations
from wythe.statics.in_plane.walls import on_piers
from wythe.statics.section.effects import Effects

# Two effects by case, or by station and case.
Pair = tuple[Array, Array]
# With this share of the whole moment, the loads that only turn the floor are tried at both their extremes.
_SLIGHT = 1e-3


def directions(loading: Loading, effects: Effects) -> Iterator[Array]:
    """The directions, among the load cases, in which the corners lie. They are the same in every situation."""
    if "corners" not in kept(loading):
        # Where a case moves neither effect, its vertical force decides.
        tie = np.sign(effects.total[0])
        by_first, by_second = zip(*_pairs(loading, effects), strict=True)
        firsts, seconds = _distinct(np.vstack(by_first), np.vstack(by_second))
        kept(loading)["corners"] = _single_loads(tie), corner_directions(firsts, seconds, tie)
    yield from kept(loading)["corners"]


def _distinct(firsts: Array, seconds: Array) -> tuple[Array, Array]:
    """Each pair of rows once."""
    once = list({pair.tobytes(): number for number, pair in enumerate(np.hstack([firsts, seconds]))}.values())
    return firsts[once], seconds[once]


def racking_directions(parts: Sequence[Effects]) -> Iterator[Array]:
    """For parts of a wall that are loaded in their plane alone: N with M and N with V, at the levels of each."""
    forces, others = [], []
    for part in parts:
        assert part.in_plane_moment is not None
        assert part.in_plane_shear is not None
        for level in (0, part.index(part.levels[-1] / 2), -1):
            forces += [part.total[level]] * 3
            others += [part.in_plane_moment[level], part.in_plane_shear, 0 * part.in_plane_shear]
    tie = np.sign(parts[0].total[0])
    yield _single_loads(tie)
    yield corner_directions(np.array(forces), np.array(others), tie)


def _single_loads(tie: Array) -> Array:
    """The heaviest and the lightest combination, and those in which each case in turn is at its greatest."""
    return np.concatenate([[tie, -tie], np.eye(len(tie)) + 1e-9 * tie])


def _pairs(loading: Loading, effects: Effects) -> Iterator[Pair]:
    body = loading.body
    for level in (0, effects.index(body.height / 2), len(effects.levels) - 1):
        yield from _pairs_at(loading, effects, level)
    if body.openings and "in-plane" in loading.aspects:
        for strut in on_piers(loading, effects.levels).values():
            for level in (0, -1):
                yield strut.N[level], strut.M[level]
                yield strut.N[level], strut.V


def _pairs_at(loading: Loading, effects: Effects, level: int) -> Iterator[Pair]:
    body, nothing = loading.body, np.zeros(loading.count)
    head, foot = (effects.rotation.get(end, nothing) for end in ("head", "foot"))
    y, N = effects.levels[level], effects.line[level]
    forces = [N]
    if effects.in_plane_moment is not None:
        M, N_total = effects.in_plane_moment[level], effects.total[level]
        # The forces at the two ends of a wall that bends in its plane.
        forces += [N_total + 6 * M / body.length, N_total - 6 * M / body.length]
        yield N_total, M
        if effects.in_plane_shear is not None:
            yield N_total, effects.in_plane_shear

    for axis, bending in effects.bending.items():
        # `further` is what the moment has beyond the part that equilibrium needs.
        further = nothing if bending.lateral is None else bending.lateral[level]
        yield N, further
        if axis == "across":
            of_balconies = nothing if effects.balcony is None else effects.balcony[level]
            offset = 0.0 if effects.offset is None else effects.offset[level]
            turned = further + foot + (head - foot) * y / body.height + of_balconies
            # An open joint sheds the floors' rotation, so a check may turn on what is left without it.
            shed = []
            if of_balconies.any():
                shed = [of_balconies + _SLIGHT * turned, of_balconies - _SLIGHT * turned]
            yield from _along_the_wall(loading, effects.levels, level, offset, [turned, *shed])
            further = turned + N * offset
            yield from ((N, bending.needed[level] + each + N * offset) for each in shed)
        yield N, bending.needed[level]
        yield N, bending.shear[level] + (head - foot) / body.height * (axis == "across")
        yield from ((force, bending.needed[level] + further) for force in forces)


def _along_the_wall(loading: Loading, levels: Array, level: int, offset: float, moments: list[Array]) -> Iterator[Pair]:
    """At each station, with each of the wall's mean `moments`, which a pier gathers from the width that it carries."""
    body = loading.body
    if body.is_column or not (loading.patches or body.openings):
        return
    for pier in body.piers:
        _, lines, own = at_stations(loading, pier, levels[level], levels, slice(level, level + 1))
        N, M = lines[:, 0], own[:, 0] + lines[:, 0] * offset
        with_each = M[:, None] + np.array(moments) * pier.carried / pier.length
        yield N.repeat(len(moments), 0), with_each.reshape(-1, loading.count)
