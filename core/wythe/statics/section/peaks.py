"""The level at which each combination has its greatest eccentricity.

Most have it at the head, the middle or the foot, and a bound shows that from those three levels alone. Only the others
are looked at level by level.

    head   ├───────────●        e is the greatest of the three eccentricities. Between two of the levels, e N - |M|
           │        ╱ )         runs straight but for the bow that the loads on the face give it. Where it has more
    middle ├─────●              in hand at one end than that bow can take, no level between them reaches e.
"""

from typing import Any

import numpy as np

from wythe.calc.terms import Array, Term
from wythe.statics.elevation.body import Pier
from wythe.statics.elevation.loading import Axis
from wythe.statics.elevation.patches import kept
from wythe.statics.section.cutter import Cutter, Share

# Up to this many stations times combinations, all levels are looked at sooner than the bound is made.
_FEW = 300
_LEAST_FORCE = 1e-9


def peak_levels(cutter: Cutter, axis: Axis, pier: Pier, lines: Array, moments: Array, lateral: Share) -> Any:
    """By station and combination, the number of that level. `lines` and `moments` are by station, level and case."""
    factors, levels = cutter.rows.matrix, cutter.effects.levels
    if factors is None or len(lines) * len(factors) <= _FEW:
        strips = zip(lines, moments, strict=True)
        return np.array([_from_all_levels(cutter, axis, pier, line, moment, lateral) for line, moment in strips])

    # The moment is a sum of shapes over the height, each times an amount that depends on the combination.
    shapes, amounts = _shapes_and_amounts(cutter, axis, pier, lines, moments, lateral)
    upward = levels / cutter.body.height
    ends = _end_moments(cutter, axis, pier, lateral, len(lines))
    three = np.array([0, cutter.levels["middle"], len(levels) - 1])
    N = [lines[:, level] @ factors.T for level in three]
    M = [shapes[:, level] @ amounts.T for level in three]
    if ends:
        M = [each + (1 - up) * ends[0] + up * ends[1] for each, up in zip(M, upward[three], strict=True)]
    M = [abs(each) for each in M]
    foot, middle, head = (moment / np.maximum(force, _LEAST_FORCE) for moment, force in zip(M, N, strict=True))
    e = np.maximum(np.maximum(foot, middle), head)
    found = (foot < e) * (three[1] + (middle < e) * (three[2] - three[1]))

    # The shapes are the same in every round of a search.
    key = "bows", axis, pier, lateral if isinstance(lateral, bool) else "a share"
    if key not in kept(cutter.loading):
        kept(cutter.loading)[key] = _bows(lines, levels, three), _bows(shapes, levels, three)
    of_lines, of_shapes = kept(cutter.loading)[key]
    bow_of_N = of_lines @ abs(factors).T
    bow = of_shapes @ abs(amounts).T + e * bow_of_N
    foot, middle, head = (e * force - moment for moment, force in zip(M, N, strict=True))
    in_hand = np.minimum(np.maximum(foot, middle), np.maximum(middle, head))
    is_pressed = np.minimum(np.minimum(N[0], N[1]), N[2]) > bow_of_N + _LEAST_FORCE
    is_open = ~(is_pressed & (in_hand > bow))

    straight = np.array([1 - upward, upward])
    for station in np.flatnonzero(is_open.any(1)):
        rows = np.flatnonzero(is_open[station])
        # By combination and level.
        sizes, forces = amounts[rows] @ shapes[station].T, factors[rows] @ lines[station].T
        if ends:
            sizes += np.column_stack([ends[0][station, rows], ends[1][station, rows]]) @ straight
        sizes /= np.maximum(forces, _LEAST_FORCE, out=forces)
        found[station, rows] = np.abs(sizes, out=sizes).argmax(1)
    return found


def _from_all_levels(cutter: Cutter, axis: Axis, pier: Pier, line: Array, moment: Array, lateral: Share) -> Any:
    """Of one station, by combination."""
    sizes = cutter.for_strips(line, moment).moment_grid(axis, line, moment, lateral, pier)
    return abs(sizes / np.maximum(cutter.rows.apply(line), _LEAST_FORCE)).argmax(0)


def _shapes_and_amounts(
    cutter: Cutter, axis: Axis, pier: Pier, lines: Array, moments: Array, lateral: Share
) -> tuple[Array, Array]:
    """A shape for each case, with its factor. A share of the lateral moment has shapes of its own, with that share."""
    shapes, factors = cutter.linear_moments(axis, lines, moments, lateral, pier), cutter.rows.matrix
    assert factors is not None
    of_face = cutter.effects.bending[axis].lateral
    if of_face is None or not isinstance(lateral, Term):
        return shapes, factors
    of_face = np.broadcast_to(of_face * cutter.size * cutter.carried(pier), shapes.shape)
    shared = factors * np.reshape(lateral.value, (-1, 1))
    return np.concatenate([shapes, of_face], axis=2), np.hstack([factors, shared])


def _end_moments(cutter: Cutter, axis: Axis, pier: Pier, lateral: Share, stations: int) -> list[Array]:
    """At the foot and at the head, by station and combination. None if they are nil."""
    # The cuts at the middle have the same strips, and have found these already.
    ends = cutter.for_pier(pier, cutter.levels["middle"]) if cutter.has_stations else cutter
    moments = ends.end_moments(axis, lateral is True, pier)
    if not moments:
        return []
    return [np.broadcast_to(moments[end].value, (stations, len(cutter.rows))) for end in ("foot", "head")]


def _bows(effects: Array, levels: Array, three: Any) -> Array:
    """By station and case: the least k for which the effect stays within k s (1 - s) of its chord in either half.

    s runs from 0 to 1 over a half of the height.
    """
    # By level and each of the three levels: its weight in the chords.
    weights = np.array([np.interp(levels, levels[three], own) for own in np.eye(3)]).T
    parabola = weights[:, 1] * (1 - weights[:, 1])
    inside = parabola > 0
    off_the_chord = effects[:, inside] - weights[inside] @ effects[:, three]
    return np.asarray((abs(off_the_chord) / parabola[inside, None]).max(1))
