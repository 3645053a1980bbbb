"""Many vertical loads at once. A wall under a plate has a hundred, and each is spread at several levels."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from wythe.calc.terms import Array
from wythe.model.base import SLACK
from wythe.statics.elevation.body import Body, Pier
from wythe.statics.elevation.loading import Loading, Patch


def kept(loading: Loading) -> dict[object, Any]:
    """What the statics have found of a member's loads, and need again in each attempt. It goes when they do."""
    return loading.found


class Patches(NamedTuple):
    """The fields of `Patch`, each as an array by load."""

    case: Any
    start: Array
    end: Array
    first: Array
    last: Array
    eccentricity: Array
    level: Array
    drop: Array
    spreads: Any
    is_point: Any

    @classmethod
    def of(cls, patches: Sequence[Patch]) -> "Patches":
        """From a list of them."""
        rows = [(*each[:7], each.drop, each.spreads, each.bearing_width is not None) for each in patches]
        case, start, end, first, last, eccentricity, level, drop, spreads, is_point = np.array(rows).reshape(-1, 10).T
        return cls(case.astype(int), start, end, first, last, eccentricity, level, drop, spreads > 0, is_point > 0)

    @property
    def force(self) -> Array:
        """By load."""
        return (self.first + self.last) / 2 * (self.end - self.start)

    def moment_about(self, x: float) -> Array:
        """By load: its moment about a place along the wall."""
        span = self.end - self.start
        return self.force * (self.start - x) + span**2 * (self.first + 2 * self.last) / 6

    def joined(self, *others: "Patches") -> "Patches":
        """These loads, and then the others."""
        return Patches(*map(np.concatenate, zip(self, *others, strict=True))) if others else self

    def between(self, start: float, end: float) -> "Patches":
        """The parts of them that lie on a stretch. This is `part_of` for all of them."""
        low, high = np.maximum(start, self.start), np.minimum(end, self.end)
        first, last = self.intensity(low), np.where(high == self.end, self.last, self.intensity(high))
        return Patches(self.case, low, high, first, last, *self[5:]).where(high - low > SLACK)

    def as_even_lines(self, start: float, end: float, forces: Array) -> "Patches":
        """With other forces, which lie evenly on one stretch and spread no further."""
        count, line = len(forces), forces / (end - start)
        starts, ends, spreads = np.full(count, start), np.full(count, end), np.zeros(count, dtype=bool)
        return self._replace(start=starts, end=ends, first=line, last=line, spreads=spreads)

    def kinds(self) -> list[tuple[float, bool]]:
        """Each level at which loads enter, with whether they are point loads."""
        return list(dict.fromkeys(zip(self.level.tolist(), self.is_point.tolist(), strict=True)))

    def where(self, chosen: Any) -> "Patches":
        """Those that are marked."""
        return self if chosen.all() else Patches(*(each[chosen] for each in self))

    def alike(self, level: float, is_point: bool) -> "Patches":
        """Those that enter at one level in one way, and so run alike over the height."""
        return self.where((self.level == level) & (self.is_point == is_point))

    def evened(self, start: Any, end: Any, chosen: Any) -> "Patches":
        """With the force of the chosen loads spread evenly over other stretches."""
        start, end = np.where(chosen, start, self.start), np.where(chosen, end, self.end)
        line = self.force / (end - start)
        first, last = np.where(chosen, line, self.first), np.where(chosen, line, self.last)
        return Patches(self.case, start, end, first, last, *self[5:])

    def spread(self, body: Body, pier: Pier, depth: Array) -> "Patches":
        """As they lie at a depth below each. This is `spread_bounds` for all of them."""
        if body.wall is None:
            return self.evened(self.start, self.end, self.spreads)
        reach = np.maximum(depth - self.drop, 0.0) / math.tan(math.radians(body.wall.spread_angle))
        if body.wall.spread == "symmetric":
            reach = np.maximum(np.minimum(reach, np.minimum(self.start - pier.start, pier.end - self.end)), 0.0)
        start = np.maximum(self.start - reach, np.minimum(pier.start, self.start))
        return self.evened(start, np.minimum(self.end + reach, np.maximum(pier.end, self.end)), self.spreads)

    def intensity(self, x: Array) -> Array:
        """By place and load: its size per length, carried on beyond its ends."""
        return np.asarray(self.first + (self.last - self.first) * (x - self.start) / (self.end - self.start))

    def by_case(self, amounts: Array, count: int) -> Array:
        """Sums by case, of amounts whose last axis runs over the loads."""
        if amounts.ndim == 1:
            return np.bincount(self.case, amounts, count).astype(float, copy=False)
        return np.asarray(amounts @ (self.case[:, None] == np.arange(count)))


def patches_of(loading: Loading, *, with_couples: bool = False) -> Patches:
    """A member's loads that are not uniform, and if wanted the halves of its couples that press."""
    key, known = ("patches", with_couples), kept(loading)
    if key not in known:
        known[key] = (
            patches_of(loading).joined(Patches.of(loading.pressing)) if with_couples else Patches.of(loading.patches)
        )
    found: Patches = known[key]
    return found
