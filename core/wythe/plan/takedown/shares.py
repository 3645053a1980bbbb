"""What the supports of a slab get of a load on it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from wythe.calc.common import clip
from wythe.calc.terms import Array
from wythe.loadpath.blocks import Origin
from wythe.loadpath.cases import Case
from wythe.plan.geometry.axes import Axis
from wythe.plan.geometry.junctions import Panel

# From the bay beside the support; from farther bays, pressing or lifting; or the strip of a wall along the span.
Role = Literal["near", "far", "lift", "strip"]
METRE = 1000.0
# A stretch is one block up to the first of these lengths, and two up to the second.
_ONE_BLOCK, _TWO_BLOCKS = 1250.0, 2300.0


def marks_of(wall: Axis, panels: Iterable[Panel]) -> Array:
    """The ends of a wall's panels and openings."""
    marks = [x for panel in panels for x in (panel.start, panel.end)]
    places = np.unique(
        marks + [x for each in wall.openings for x in (each.x, each.right) if 0 < x < wall.length - 0.01]
    )
    return np.asarray(places[np.diff(places, prepend=-np.inf) > 0.01])


def by_the_metre(marks: Array) -> Array:
    """The marks, and those of blocks between them. A plate presses hardest at an end, so a whole metre lies there.

    ├── 1 m ──┼─ 0.8 ─┼─ 0.8 ─┼── 1 m ──┤    A wall of 3.6 m.
    """
    found = [marks[0]]
    for start, end in pairwise(marks.tolist()):
        length = round(end - start, 2)
        if length > _TWO_BLOCKS:
            found += np.linspace(start + METRE, end - METRE, math.ceil(length / METRE) - 1).tolist()
        elif length > _ONE_BLOCK:
            found.append((start + end) / 2)
        found.append(end)
    return np.array(found)


class SlabLoad(NamedTuple):
    """A load on a slab. It is `amounts` at `points` round the place `at`, or with no points an amount per area."""

    case: Case
    origin: Origin
    amounts: Any
    points: Any = None
    at: complex | None = None

    @property
    def lifts(self) -> bool:
        """Whether it acts upward, as suction does. What imposed load levers off a wall above does not count."""
        is_levered = self.case.is_patterned and self.points is not None
        return bool(self.case.reversible or (np.sum(self.amounts) < 0 and not is_levered))


@dataclass(frozen=True, eq=False)
class Share:
    """Amounts, each spread over a stretch of one support, that come from one side.

    `couple` is the moment that each stretch lost when it was moved onto the support. A share `by_areas` keeps none.
    One `of_plate` lies in the blocks of `by_the_metre`. One that `is_apart` acts with its load, and stands apart in
    the balance. Of a line or point load, `reach` is the farthest that it stands from the support's axis.
    """

    support: Axis
    side: int
    role: Role
    start: Array
    end: Array
    amount: Array
    couple: Array
    by_areas: bool
    of_plate: bool = False
    is_apart: bool = False
    reach: float = math.inf

    @staticmethod
    def of(
        support: Axis,
        side: int,
        role: Role,
        centre: ArrayLike,
        width: ArrayLike,
        amount: ArrayLike,
        *,
        by_areas: bool = False,
    ) -> "Share":
        """The share of amounts, each spread over a width round a centre.

        Stretches that run past an end are moved onto the support, and equal ones are added.
        """
        centre, width, amount = np.broadcast_arrays(*np.atleast_1d(centre, width, amount))
        width = np.clip(width, 1.0, support.length)
        start = np.clip(centre - width / 2, 0.0, support.length - width)
        # Start and end are packed into one complex number, so that equal stretches can be found in one step.
        stretches, which = np.unique(np.round(start, 3) + 1j * np.round(start + width, 3), return_inverse=True)
        low, high = np.maximum(stretches.real, 0), np.minimum(stretches.imag, support.length)
        amounts = np.bincount(which, amount).astype(float)
        couples = np.bincount(which, amount * (centre - start - width / 2)).astype(float)
        return Share(support, side, role, low, high, amounts, couples, by_areas)

    def between(self, marks: Array) -> Array:
        """The amount from each mark to the next."""
        passed = clip((marks[:, None] - self.start) / (self.end - self.start), 0.0, 1.0)
        sums = passed @ self.amount
        return np.asarray(sums[1:] - sums[:-1])

    def moment_between(self, start: float, end: float) -> float:
        """The moment about the support's start of the amounts on a stretch."""
        low, high = clip(self.start, start, end), clip(self.end, start, end)
        parts = (high - low) / (self.end - self.start)
        return float(parts @ (self.amount * (low + high) / 2 + self.couple))


class SlabReactions(NamedTuple):
    """The shares of one load. `held` is the first moment that walls take across their thickness, under a rim or a balcony."""

    shares: list[Share]
    held: complex = 0j
