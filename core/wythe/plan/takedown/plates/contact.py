"""A plate on springs that pull only up to a limit: which of them bear, and what each takes of a load."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.linalg import cho_solve_banded, cholesky_banded

from wythe.calc.terms import Array

_MOST_ROUNDS = 60
# The contact has settled when the springs on the wrong side of their limit hold less than this share of the load.
_SETTLED = 1e-7
# Springs that lie within about this of one line, in m, hold no slab.
_IN_LINE = 0.02


class Unsolved(Exception):
    """The plate has no answer. `place` is where in the plan the trouble lies."""

    def __init__(self, place: complex) -> None:
        self.place = complex(place)


class Mechanism(Unsolved):
    """The springs that bear leave the slab free to tip."""


class Unsettled(Unsolved):
    """Springs keep lifting and bearing in turn."""


@dataclass(frozen=True)
class System:
    """`springs` gives each spring's shortening from the unknowns, and `free` the ways to move without bending.

    `bending` has one entry for each pair of unknowns. `places` has each unknown's place in the plan,
    and `order` the order that keeps the matrix a narrow band.
    """

    bending: Any
    springs: Any
    stiffness: Array
    free: Array
    places: Any
    order: Any

    @cached_property
    def band(self) -> "_Band":
        """Its matrix, ready for any contact."""
        return _Band(self)


class _Band:
    """The lower half of a system's matrix as LAPACK takes it: for each unknown, the entries from the diagonal down.

    Each entry's place is found once, so that the matrix for another contact is a plain sum.
    """

    def __init__(self, system: System) -> None:
        self.size, rank = len(system.order), np.argsort(system.order)
        bending = system.bending.tocoo()
        pairs = rank[bending.row], rank[bending.col]
        rows, columns, self._of_bending = np.maximum(*pairs), np.minimum(*pairs), bending.data

        # A spring joins each pair of the unknowns that move it.
        springs = system.springs.tocsr(copy=True)
        springs.sum_duplicates()
        spring_of_entry = np.repeat(np.arange(springs.shape[0]), np.diff(springs.indptr))
        first, second = _pairs_in_a_row(springs.indptr, spring_of_entry)
        self._spring = spring_of_entry[first]
        self._of_springs = system.stiffness[self._spring] * springs.data[first] * springs.data[second]
        unknowns = rank[springs.indices]
        high, low = np.maximum(unknowns[first], unknowns[second]), np.minimum(unknowns[first], unknowns[second])

        self.width = int(max((rows - columns).max(), (high - low).max())) + 1
        self._in_bending = columns * self.width + rows - columns
        self._in_springs = low * self.width + high - low

    def with_springs(self, bears: Any) -> Array:
        """By distance from the diagonal, and unknown."""
        band = np.bincount(self._in_springs, self._of_springs * bears[self._spring], self.size * self.width)
        np.add.at(band, self._in_bending, self._of_bending)
        return np.asarray(band.reshape(self.size, self.width).T, dtype=float)


def _pairs_in_a_row(row_starts: Any, row_of_entry: Any) -> tuple[Any, Any]:
    """Each entry of a sparse matrix, paired with itself and with each that comes before it in its row."""
    start = row_starts[row_of_entry]
    partners = np.arange(len(start)) - start + 1
    first = np.repeat(np.arange(len(start)), partners)
    pairs_before = np.cumsum(partners) - partners
    return first, np.arange(len(first)) + (start - pairs_before)[first]


class Solver:
    """It keeps the factors of the last contact, which the next storey often has too."""

    def __init__(self, system: System) -> None:
        self.system = system
        self._moves = system.springs @ system.free
        self._bears = np.ones(len(system.stiffness), dtype=bool)
        self._factors: Array | None = None
        self.factorisations = 0

    def _refuse_mechanism(self, bears: Any) -> None:
        moves = self._moves[bears]
        sizes, ways = np.linalg.eigh(moves.T @ moves)
        if sizes[0] < _IN_LINE**2:
            raise Mechanism(self.system.places[abs(self.system.free @ ways[:, 0]).argmax()])

    def _factorised(self, bears: Any) -> Array:
        if self._factors is None or (bears != self._bears).any():
            self._refuse_mechanism(bears)
            self._factors, self._bears = None, bears
            band = self.system.band.with_springs(bears)
            try:
                self._factors = cholesky_banded(band, overwrite_ab=True, lower=True, check_finite=False)
            except np.linalg.LinAlgError:
                raise Mechanism(self.system.places.mean()) from None
            self.factorisations += 1
        return self._factors

    def deflection(self, bears: Any, loads: Array) -> Array:
        """The unknowns under a load vector, or under each column of a matrix of them."""
        found = np.empty_like(loads)
        found[self.system.order] = cho_solve_banded(
            (self._factorised(bears), True), loads[self.system.order], check_finite=False
        )
        return found

    def forces(self, bears: Any, loads: Array) -> Array:
        """By spring and column of `loads`. A spring that does not bear takes nothing."""
        return np.asarray(
            (self.system.springs @ self.deflection(bears, loads)) * (self.system.stiffness * bears)[:, None]
        )

    def pull(self, bears: Any, limits: Array) -> Array:
        """The load vector of the lifted springs, each of which holds the slab down with its limit."""
        return np.asarray(self.system.springs.T @ np.where(bears, 0.0, limits))

    def contact(self, load: Array, limits: Array) -> Any:
        """Which springs bear under a load, if each can pull no more than its limit."""
        if not self._bears.all():
            try:
                return self.settled(load, limits, self._bears)
            except Unsolved:
                pass  # The last contact was only a guess, and a bad one.
        return self.settled(load, limits, np.ones_like(self._bears))

    def settled(self, load: Array, limits: Array, bears: Any) -> Any:
        """From a guess, by Newton's method on the energy. If a contact comes round again, only its worst spring is changed."""
        springs, seen = self.system.springs, set()
        for _ in range(_MOST_ROUNDS):
            spare = self.system.stiffness * (springs @ self.deflection(bears, load + self.pull(bears, limits))) + limits
            is_wrong = bears != (spare >= 0)
            errors = np.where(is_wrong, abs(spare), 0.0)
            if errors.sum() <= _SETTLED * abs(load).sum():
                return bears
            if bears.tobytes() in seen:
                is_wrong = errors >= errors.max() * (1 - 1e-6)
            seen.add(bears.tobytes())
            bears = bears ^ is_wrong
        worst = springs[[errors.argmax()]]
        raise Unsettled(self.system.places[worst.indices[abs(worst.data).argmax()]])
