"""Forces that are given at any number of levels. Arrays run over the levels, from the foot up, and then over the rows.

Between two levels a force runs straight. A moment also bulges, as far as the curvatures at both levels agree:

    an even pressure      every level has the same curvature, so the parabola is met exactly
    a line load           only its own level has one, so the lines stay straight
"""

from dataclasses import dataclass, replace

import numpy as np

from wythe.calc.terms import Array, Choice
from wythe.statics.elevation.loading import Axis, Loading
from wythe.statics.section.effects import Bending, Effects
from wythe.statics.section.frame import FrameRules
from wythe.statics.section.given import MANY_ROWS, Columns, Given, given_effects
from wythe.statics.section.three_sections import straight_between

# A curvature that makes less than this share of the greatest moment is rounding.
_NOISE = 1e-9
# An interval curves at most this many times as much as the flatter of the two levels that tell of it.
_MOST_RATIO = 3
# Foot, middle and head, as shares of the height.
_SECTIONS = np.array([0, 0.5, 1])
# The peak of a moment is sought at this many steps of the height, or at fewer where the rows are many.
_STEPS, _FEWER_STEPS = 60, 8


def straight(heights: Array, forces: Array, levels: Array) -> Array:
    """The forces at other levels, on straight lines."""
    weights = np.column_stack([np.interp(levels, heights, each) for each in np.eye(len(heights))])
    return np.asarray(weights @ forces)


def curvatures(heights: Array, moments: Array) -> Array:
    """At each level between foot and head. It is the pressure there, with the other sign."""
    slopes = np.diff(moments, axis=0) / np.diff(heights)[:, None]
    found = 2 * np.diff(slopes, axis=0) / (heights[2:] - heights[:-2])[:, None]
    return np.where(np.abs(found) * heights[-1] ** 2 > _NOISE * np.abs(moments).max(0), found, 0.0)


def _limited(wanted: Array, first: Array, second: Array) -> Array:
    """A curvature that two levels disagree on is a line load's, and bends no interval."""
    most = _MOST_RATIO * np.minimum(np.abs(first), np.abs(second))
    return np.where(first * second > 0, wanted.clip(-most, most), 0.0)


def _of_intervals(heights: Array, moments: Array) -> Array:
    """The curvature of each interval: the mean of those at its two levels.

    The foot and the head have none, so there it is carried on from the two nearest.
    """
    inner = curvatures(heights, moments)
    if len(inner) == 1:
        return np.vstack([inner, inner])
    # Each curvature is a mean, which holds at the centre of its three levels.
    centres = (heights[:-2] + heights[1:-1] + heights[2:]) / 3
    ends = []
    for near, far, end in ((0, 1, 0), (-1, -2, -1)):
        third = (2 * heights[end] + heights[1:-1][near]) / 3
        growth = (inner[near] - inner[far]) * (third - centres[near]) / (centres[near] - centres[far])
        ends.append(_limited(inner[near] + growth, inner[near], inner[far]))
    return np.vstack([ends[0], _limited((inner[:-1] + inner[1:]) / 2, inner[:-1], inner[1:]), ends[1]])


def _interval(heights: Array, levels: Array) -> Array:
    """The number of the interval that holds each level."""
    return np.asarray((heights.searchsorted(levels, "right") - 1).clip(0, len(heights) - 2))


def curved(heights: Array, moments: Array, levels: Array) -> Array:
    """The moments at other levels."""
    below = _interval(heights, levels).astype(int)
    reach = (levels - heights[below]) * (levels - heights[below + 1]) / 2
    return np.asarray(straight(heights, moments, levels) + reach[:, None] * _of_intervals(heights, moments)[below])


def slopes(heights: Array, moments: Array, levels: Array) -> Array:
    """The shears that go with the moments. Where a line load makes them jump, those just above."""
    below = _interval(heights, levels).astype(int)
    chords = np.diff(moments, axis=0) / np.diff(heights)[:, None]
    off_centre = levels - (heights[below] + heights[below + 1]) / 2
    return np.asarray(chords[below] + off_centre[:, None] * _of_intervals(heights, moments)[below])


def greatest(forces: Array) -> Array:
    """Of each row, the value of the greatest size."""
    return np.asarray(np.take_along_axis(forces, np.abs(forces).argmax(0)[None], 0)[0])


@dataclass(frozen=True)
class Levels:
    """The vertical force and the moments at all given heights. A moment that is not given is None."""

    heights: Array
    N: Array
    across: Array | None
    in_plane: Array | None

    def with_copies(self, rows: Choice, change: Array) -> "Levels":
        """Followed by copies of some rows, whose vertical force has a `change` at foot, middle and head."""
        order = np.concatenate([np.arange(self.N.shape[1]), rows])
        N = np.hstack([self.N, self.N[:, rows] + straight(_SECTIONS * self.heights[-1], change, self.heights)])
        across, in_plane = (None if each is None else each[:, order] for each in (self.across, self.in_plane))
        return Levels(self.heights, N, across, in_plane)


def _at_levels(effects: Effects, levels: Array) -> Effects:
    """The effects of the packs' own loads, at other levels."""

    def moved(values: Array) -> Array:
        return straight(effects.levels, values, levels)

    def moved_if_any(values: Array | None) -> Array | None:
        return None if values is None else moved(values)

    bending = {
        axis: Bending(moved(each.needed), moved(each.shear), moved_if_any(each.lateral))
        for axis, each in effects.bending.items()
    }
    return replace(
        effects,
        levels=levels,
        bending=bending,
        line=moved(effects.line),
        total=moved(effects.total),
        in_plane_moment=moved_if_any(effects.in_plane_moment),
    )


def with_all_levels(
    loading: Loading,
    own: Effects,
    given: Given,
    found: Levels,
    columns: Columns,
    frame: FrameRules | None,
    *,
    sheared: bool,
) -> Effects:
    """The effects of the three sections, with what the other levels add to the straight lines between those."""
    body, heights = loading.body, found.heights
    steps = _STEPS if found.N.shape[1] <= MANY_ROWS else _FEWER_STEPS
    levels = np.union1d(np.arange(steps + 1) / steps * body.height, own.levels)
    levels = np.union1d(levels, [each for each in heights if np.abs(levels - each).min() > 1e-3])
    # The moments at the levels take the place of those that a load on the face would make.
    known: dict[Axis, Array] = {} if found.across is None else {"across": found.across}
    if body.is_column and found.in_plane is not None:
        known["along"] = found.in_plane / body.length
    bending = {axis: replace(bent, face=None) if axis in known else bent for axis, bent in given.bending.items()}
    effects = given_effects(
        loading, _at_levels(own, levels), replace(given, bending=bending), columns, frame, sheared=sheared
    )

    def beyond(whole: Array, sections: Array) -> Array:
        """What a force has at each level, over the straight lines between its three sections."""
        return columns.of_rows(whole - straight_between(sections, levels))

    N = beyond(straight(heights, found.N, levels), given.N)
    effects.line, effects.total = effects.line + N, effects.total + N * body.length
    for axis, moments in known.items():
        effects.bending[axis].needed += beyond(curved(heights, moments, levels), given.bending[axis].M)
    if found.in_plane is not None and given.in_plane_moment is not None and effects.in_plane_moment is not None:
        effects.in_plane_moment += beyond(straight(heights, found.in_plane, levels), given.in_plane_moment)
    return effects
