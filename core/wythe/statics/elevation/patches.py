"""Many vertical loads at once. A wall under a plate has a hundred, and each is spread at several levels."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from wythe.calc.terms import Array
from wythe.statics.elevation.body import Body, Pier
from wythe.statics.elevation.loading import Loading, Patch

_KEPT: WeakKeyDictionary[Loading, dict[object, Any]] = WeakKeyDictionary()


def kept(loading: Loading) -> dict[object, Any]:
    """What the statics have found of a member's loads, and need again in each attempt. It goes when they do."""
    found = _KEPT.get(loading)
    return _KEPT.setdefault(loading, {}) if found is None else found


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
        rows = [(*each[:7], each.drop, each.spreads, each.bearing_width is not None) for each in patches]
        case, start, end, first, last, eccentricity, level, drop, spreads, is_point = np.array(rows).reshape(-1, 10).T
        return cls(case.astype(int), start, end, first, last, eccentricity, level, drop, spreads > 0, is_point > 0)

    @property
    def force(self) -> Array:
        return (self.first + self.last) / 2 * (self.end - self.start)

    def where(self, chosen: Any) -> "Patches":
        return self if chosen.all() else Patches(*(each[chosen] for each in self))

    def alike(self, level: float, is_point: bool) -> "Patches":
        """Those that enter at one level in one way, and so run alike over the height."""
        return self.where((self.level == level) & (self.is_point == is_point))

    def evened(self, start: Any, end: Any, chosen: Any) -> "Patches":
        """With the force of the chosen loads spread evenly over other stretches."""
        start, end = np.where(chosen, start, self.start), np.where(chosen, end, self.end)
        line = self.force / (end - start)
        first, last = np.where(chosen, line, self.first), np.where(chosen, line, self.last)
        return self._replace(start=start, end=end, first=first, last=last)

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
        return np.asarray(amounts @ (self.case[:, None] == np.arange(count)))
