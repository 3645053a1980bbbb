"""Vertical load along a wall, as blocks that remember where they came from."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from wythe.loadpath.cases import Case

_NOTHING = 1e-4  # mm


class Origin(NamedTuple):
    """The element and storey on which a load was first put, and its name there. It never affects a combination."""

    element: str
    storey: str
    name: str


class BlockLoad(NamedTuple):
    """A force, spread evenly over a stretch of wall, and a couple that tilts it.

        force          couple         together
        ↓↓↓↓↓↓    +    ↑↑..↓↓    =    ..↓↓⇓⇓

    The couple is a straight line of load that sums to nothing, and is positive where it presses on the right end.
    `level` is where the load enters the wall, if not at the head.
    """

    case: Case
    origin: Origin
    start: float
    end: float
    force: float
    couple: float = 0.0
    level: float | None = None

    @property
    def middle(self) -> float:
        """The place along the wall at which the force acts."""
        return (self.start + self.end) / 2

    @property
    def ends(self) -> tuple[float, float]:
        """The load per length at its start and at its end."""
        length = self.end - self.start
        mean, tilt = self.force / length, 6 * self.couple / length**2
        return mean - tilt, mean + tilt

    def moment_about(self, x: float) -> float:
        """Its moment about a place along the wall, with the sign of the couple."""
        return self.force * (self.middle - x) + self.couple

    def shifted(self, distance: float) -> "BlockLoad":
        """The same block, farther along the wall."""
        case, origin, start, end, force, couple, level = self
        return BlockLoad(case, origin, start + distance, end + distance, force, couple, level)

    def evened(self, start: float, end: float) -> "BlockLoad":
        """The straight line along a stretch that has the same force and moment."""
        return self._replace(start=start, end=end, couple=self.moment_about((start + end) / 2))

    def within(self, start: float, end: float) -> "BlockLoad | None":
        """The part of it that lies on a stretch."""
        if self.end <= start or self.start >= end:
            return None
        low, high = max(start, self.start), min(end, self.end)
        if high <= low + _NOTHING:
            return None
        if (low, high) == (self.start, self.end):
            return self
        length, size = self.end - self.start, high - low
        slope = 12 * self.couple / length**3
        force = size * (self.force / length + slope * ((low + high) / 2 - self.middle))
        return self._replace(start=low, end=high, force=force, couple=slope * size**3 / 12)


def trapezoid(case: Case, origin: Origin, start: float, end: float, first: float, last: float) -> BlockLoad:
    """The block of a load that runs straight from one size per length to another."""
    length = end - start
    force = (first + last) / 2 * length
    return BlockLoad(case.signed(force), origin, start, end, force, (last - first) * length**2 / 12)


@lru_cache(maxsize=4096)
def _rounded(place: float) -> float:
    """To a thousandth of a millimetre. Thousands of loads have the same few ends, and rounding is slow."""
    return round(float(place), 3)


def added(loads: Iterable[BlockLoad]) -> list[BlockLoad]:
    """Loads that differ only in their size become one."""
    sums: defaultdict[tuple[Case, Origin, float, float, float | None], list[float]] = defaultdict(lambda: [0.0, 0.0])
    for each in loads:
        total = sums[each.case, each.origin, _rounded(each.start), _rounded(each.end), each.level]
        total[0] += each.force
        total[1] += each.couple
    return [
        BlockLoad(case, origin, start, end, force, couple, level)
        for (case, origin, start, end, level), (force, couple) in sums.items()
        if force or couple
    ]


def stretch_keys(start: float, end: float, length: float) -> dict[str, Any]:
    """The keys `from` and `to` of a load, which one on the whole length does without."""
    start, end = max(_rounded(start), 0.0), min(_rounded(end), length)
    return {} if start < 0.01 and end > length - 0.01 else {"start": start, "end": end}
