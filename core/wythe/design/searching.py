"""Searches for the extreme factor on a load with which a member passes.

Passing need not be monotonic: a wall may fail under too little load as well as under too much.

    factor     0   1/8  1/4  1/2   1    2    4    8
    verdict    ✗    ✗    ✓    ✓    ✓    ✓    ✗    ✗
                                        └─┬──┘
               scan the whole range, and close in here
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from wythe.result import MemberResult

# Verifies the member with a factor on its load.
Trial = Callable[[float], MemberResult]
# The answer is found to this share of itself, but no finer than that of the smallest factor worth telling from zero.
PRECISION, _SMALLEST = 2e-4, 1e-3
# From 1/181 to 512, in steps of √2.
FACTORS = (0.0, *(2 ** (n / 2) for n in range(-15, 19)))


@dataclass(frozen=True)
class Bound:
    """The extreme factor that passes, the result there and just beyond, and whether the search also met failure on
    the other side. `beyond` is None where the range ended first.
    """

    factor: float
    result: MemberResult
    beyond: MemberResult | None
    has_gap: bool


def search(
    trial: Trial,
    *,
    largest: bool,
    size: float,
    first_gap_ends: bool = False,
    quick: bool = False,
    most: float = math.inf,
) -> Bound | None:
    """The `largest` factor that passes, or else the least. None if none does.

    The factor times `size` is rounded toward safety, and checked again. With `first_gap_ends`, what passes beyond a
    failure does not count. A `quick` search takes larger steps, and does not look for gaps on the near side of its
    answer. One for the largest factor may end at `most`.
    """
    results: dict[float, MemberResult] = {}

    def passes(factor: float) -> bool:
        results[factor] = trial(factor)
        return results[factor].status == "pass"

    factors = _toward_the_extreme(largest=largest, quick=quick, most=most)
    passing = _scan(factors, passes, quick=quick)
    if not passing:
        return None
    last = passing[-1]
    if first_gap_ends:
        last = next((position for position, following in pairwise(passing) if following > position + 1), last)
    has_gap = largest and not quick and any(position not in passing for position in range(last))
    if last + 1 == len(factors):
        return Bound(factors[last], results[factors[last]], None, has_gap)

    good, bad = _close_in(factors[last], factors[last + 1], passes)
    if good > 0:
        rounded = _to_four_figures(good * size, down=largest) / size
        if passes(rounded):
            good = rounded
    return Bound(good, results[good], results[bad], has_gap)


def _toward_the_extreme(*, largest: bool, quick: bool, most: float) -> list[float]:
    """The factors to scan. They end at the extreme that is sought."""
    factors = list(FACTORS if largest else reversed(FACTORS))
    if quick:
        factors = factors[::2]
    if math.isinf(most):
        return factors
    return [*(factor for factor in factors if factor < most), most]


def _scan(factors: list[float], passes: Callable[[float], bool], *, quick: bool) -> list[int]:
    """The positions of those that pass, in order. The scan starts at the extreme, and a quick one stops at the first."""
    passing: list[int] = []
    for position in reversed(range(len(factors))):
        if passes(factors[position]):
            passing.insert(0, position)
            if quick:
                break
    return passing


def _close_in(good: float, bad: float, passes: Callable[[float], bool]) -> tuple[float, float]:
    """Halve the range between a factor that passes and one that does not."""
    while abs(good - bad) > PRECISION * max(good, bad, _SMALLEST):
        middle = (good + bad) / 2
        if passes(middle):
            good = middle
        else:
            bad = middle
    return good, bad


def _to_four_figures(value: float, *, down: bool) -> float:
    step = 10.0 ** (math.floor(math.log10(value)) - 3)
    steps = math.floor(value / step) if down else math.ceil(value / step)
    return steps * step
