"""Bending that comes from the shape of a wall: a bulge, a lean, steps off the axis, and a lintel off the axis.

  ↓N          ↓N         ↓N
   │         ╱          ┌┐
  (         ╱           │└┐
   │       ╱            └─┘
bulge     lean          step
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from wythe.calc.terms import Array
from wythe.statics.elevation.body import Body, Pier
from wythe.statics.elevation.leaves import hangs_on_own_wall, outer_leaf_of
from wythe.statics.elevation.lintels import LintelSeat, lintels_of
from wythe.statics.elevation.loading import Loading, Patch
from wythe.statics.elevation.spread import moment_ratios
from wythe.statics.elevation.steps import ledges


@dataclass(frozen=True)
class Crookedness:
    """`moment` is by level and case, for the mean load, and `reaction` is by case, on what holds the head.

    Load that departs from the mean has the `lever` of a load on the head. `rest` is the moment less that of the mean
    load on this lever.
    """

    moment: Array
    reaction: Array
    lever: Array
    rest: Array


def is_crooked(body: Body) -> bool:
    """Whether its axis is not one plumb line."""
    out = body.member.out_of_true
    return bool((out and (out.bulge or out.lean)) or (body.wall and body.wall.steps))


def _axis(body: Body, levels: Array) -> tuple[Array, Array]:
    """Toward the right face, from the foot: the measured offset of the axis, and the offset that steps give it."""
    out, upward = body.member.out_of_true, levels / body.height
    # A lean is a straight line, and a bulge a parabola.
    measured = out.lean * upward + out.bulge * 4 * upward * (1 - upward) if out else np.zeros(len(levels))
    stepped = np.zeros(len(levels))
    if body.wall:
        for level, _, axis in body.wall.thicknesses():
            stepped[levels >= level] = axis
    return measured, stepped


def _in_the_outer_leaf(body: Body, levels: Array) -> Array:
    """By level and per length. That leaf is as crooked as the loaded one, and leans on it through the ties."""
    leaf = outer_leaf_of(body)
    if leaf is None or body.wall is None or hangs_on_own_wall(body.wall):
        return np.zeros(len(levels))
    loading = Loading(leaf)
    carried = loading.line.sum() + sum(each.force for each in loading.patches) / leaf.length
    return np.asarray(carried + leaf.weight * (body.height - levels))


def crookedness(loading: Loading, levels: Array, line: Array) -> Crookedness:
    """Each load acts where it stands. A held head then takes the force that leaves the foot without moment.

    Under a load N on the head, a bulge b so gives −N b at the middle, and a lean s gives a reaction N s / h.
    """
    body = loading.body
    measured, stepped = _axis(body, levels)
    # At the head `line` leaves out the point loads, so each stretch has the force at its lower end, less half its weight.
    within = line[:-1] - np.outer(np.diff(levels) / 2, loading.weight)
    within[:, loading.permanent] += _in_the_outer_leaf(body, (levels[:-1] + levels[1:]) / 2)
    # Over each stretch the force moves sideways with the axis. These moments add up from the head down.
    turning = within * np.diff(measured)[:, None] + line[1:] * np.diff(stepped)[:, None]
    moment = np.zeros_like(line)
    moment[:-1] = turning[::-1].cumsum(0)[::-1]
    if body.wall:
        for ledge in ledges(body.wall):
            moment[levels < ledge.level, loading.permanent] += ledge.weight * ledge.lever
    axis = measured + stepped
    lever, reaction = axis[-1] - axis, np.zeros(loading.count)
    if not body.is_cantilever:
        reaction = moment[0] / body.height
        moment = moment - np.outer(body.height - levels, reaction)
        lever = lever - lever[0] * (1 - levels / body.height)
    return Crookedness(moment, reaction, lever, moment - line * lever[:, None])


def holding_forces(crooked: Crookedness, levels: Array, supports: list[float]) -> list[Array]:
    """By case: what each support above the foot must take, from the lowest up, with a hinge at each."""
    # The moment as it would be in a cantilever. Each support, from the top down, cancels it at the next one below.
    unheld = crooked.moment + np.outer(levels[-1] - levels, crooked.reaction)
    forces: dict[float, Array] = {}
    for low, high in reversed(list(pairwise([0.0, *supports]))):
        held_above = sum(force * (level - low) for level, force in forces.items())
        forces[high] = (unheld[np.abs(levels - low).argmin()] - held_above) / (high - low)
    return [forces[level] for level in supports]


def has_eccentric_lintel(body: Body) -> bool:
    """Whether any lintel bears off the axis of the wall."""
    return any(each.lintel_eccentricity for each in body.openings)


def seat_ratios(body: Body, seat: LintelSeat, levels: Array) -> Array:
    """How the moment of a lintel's reaction runs over the height."""
    return moment_ratios(body, Patch(0, seat.start, seat.end, 0.0, 0.0, 0.0, seat.level, False), levels)


def lintel_moments(loading: Loading, pier: Pier, levels: Array) -> Array:
    """By level and case: the moment of the lintels that lie off the axis, as a mean over a pier."""
    moment = np.zeros((len(levels), loading.count))
    _, seats = lintels_of(loading)
    for seat in seats:
        share = max(min(seat.end, pier.end) - max(seat.start, pier.start), 0.0) / (seat.end - seat.start)
        moment += np.outer(seat_ratios(loading.body, seat, levels), seat.moment) * share / pier.length
    return moment
