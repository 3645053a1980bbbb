"""The combinations that can govern, where the full list is too long to make.

Two effects, such as N and M, fill a convex polygon over all patterns, and each corner is the pattern that is greatest
in some direction. A pool starts from those corners. It then takes in the neighbours of whichever rows govern.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from wythe.calc.terms import Array
from wythe.combinations.cases import Pattern
from wythe.combinations.matrix import Factors
from wythe.combinations.states import Settings, Switches, switches_of

_MOST_SWAPS = 1000
_TIE = 1e-9


def corner_directions(first: Array, second: Array, tie: Array) -> Array:
    """Weights on the cases, one row for each corner of a polygon. `tie` decides the cases that have neither effect.

    The effects are by case, or by polygon and case.
    """
    first, second = (
        each / np.maximum(abs(each).max(1, keepdims=True), 1e-300) for each in np.atleast_2d(first, second)
    )
    acts = np.hypot(first, second) > _TIE
    edges = np.round(np.arctan2(second, first) + np.pi / 2, 9) % np.pi
    # A case that does not act repeats the edge of one that does.
    edges = np.sort(np.where(acts, edges, np.take_along_axis(edges, acts.argmax(1)[:, None], 1)))
    edges = np.hstack([edges, edges + np.pi, edges[:, :1] + 2 * np.pi])
    polygon, corner = np.nonzero((np.diff(edges) > 0) & acts.any(1, keepdims=True))
    angles = (edges[polygon, corner] + edges[polygon, corner + 1])[:, None] / 2
    weights = np.cos(angles) * first[polygon] + np.sin(angles) * second[polygon]
    return np.asarray(np.where(acts[polygon], weights, _TIE * np.sign(weights @ tie + _TIE)[:, None] * tie))


def _as_bytes(rows: Any) -> list[bytes]:
    rows = np.ascontiguousarray(rows)
    keys: list[bytes] = rows.view(f"V{rows.shape[1] * rows.itemsize}").ravel().tolist()
    return keys


def _distinct(settings: Settings, switches: Switches) -> Settings:
    """Each setting once, in the order in which they first occur."""
    base, count = int(switches.counts.max()), len(switches.counts)
    if base**count > 2**52:
        return settings[list({key: number for number, key in enumerate(_as_bytes(settings))}.values())]
    # Read as the digits of one number, they are sorted much sooner than as bytes.
    numbers = settings @ float(base) ** np.arange(count)
    order = numbers.argsort()
    in_order, is_new = numbers[order], np.ones(len(order), dtype=bool)
    is_new[1:] = in_order[1:] != in_order[:-1]
    return settings[np.sort(np.minimum.reduceat(order, is_new.nonzero()[0]))] if len(order) else settings


def _with_changes_of(others: Settings, setting: Settings, before: Settings) -> Settings:
    """A setting, with the changes by which the others differ from one `before`, each as it comes.

    A change joins in only if it touches no switch that has been changed already.
    """
    changes, setting = others != before, setting.copy()
    while (may_join := changes.any(1) & ~changes[:, setting != before].any(1)).any():
        joining = may_join.argmax()
        setting[changes[joining]] = others[joining, changes[joining]]
    return setting


class _Origin(NamedTuple):
    """How a row of a pool was made: by which rule and leading family, and with which setting of the switches."""

    rule: Switches
    leading: int
    setting: Settings


class Pool:
    """The rows that are tried for one set of cases in one situation. Rows are only ever added to the `matrix`."""

    def __init__(self, patterns: Sequence[Pattern], rules: tuple[Factors, ...]) -> None:
        self._rules = switches_of(tuple(patterns), rules)
        self.matrix: Array = np.zeros((0, len(patterns)))
        self._known: dict[bytes, int] = {}
        # Rows come in batches. Each has the number of its first row, its rule, and by row the rest of its origin.
        self._batches: list[tuple[int, Switches, Any, Settings]] = []
        # The rows whose neighbours are here, each with whether those that are two changes away are too.
        self._widened: dict[int, bool] = {}

    def add_corners(self, directions: Iterable[Array]) -> None:
        """Take in the row that goes farthest in each direction, under each leading family."""
        weights = np.concatenate(list(directions))
        for rule in self._rules:
            self._add(rule, [_distinct(rule.greatest(leading, weights), rule) for leading in range(len(rule.factors))])

    def has_neighbours_of(self, row: int, *, twice: bool) -> bool:
        """Whether it has been widened round a row already."""
        return row in self._widened and (self._widened[row] or not twice)

    def widen(self, rows: Mapping[int, bool]) -> None:
        """Take in the rows that differ from these in their leading action, and in one load.

        For a row that is marked True, take in those that differ in two loads as well.
        """
        fresh = {row: twice for row, twice in rows.items() if not self.has_neighbours_of(row, twice=twice)}
        self._widened |= fresh
        origins = [(self._origin(row), twice) for row, twice in fresh.items()]
        for rule in self._rules:
            settings = [origin.setting for origin, _ in origins if origin.rule is rule or rule.fits(origin.setting)]
            if not settings:
                continue
            near = np.concatenate([rule.allowed(np.array(settings)), rule.neighbours(np.array(settings))])
            by_leading = [[_distinct(near, rule)]] * len(rule.factors)
            for origin, twice in origins:
                if twice and origin.rule is rule:
                    farther = rule.neighbours(rule.neighbours(origin.setting[None]))
                    sample = farther[:: len(farther) // (2 * _MOST_SWAPS) + 1]
                    by_leading[origin.leading] = [*by_leading[origin.leading], _distinct(sample, rule)]
            self._add(rule, [np.concatenate(each) for each in by_leading])

    def with_all_gains(self, utilisations: Array) -> int | None:
        """Make at once all the changes that have each made a check worse, and return the number of that row.

        The changes are those from the worst row whose neighbours are here. One at a time, each would cost a round.
        """
        widened = [row for row in self._widened if row < len(utilisations)]
        if not widened:
            return None
        start = widened[int(utilisations[widened].argmax())]
        worse = np.flatnonzero(utilisations > utilisations[start])
        worst_first = worse[np.argsort(-utilisations[worse], kind="stable")]
        if len(worst_first) < 2:
            return None
        rule, leading, setting = self._origin(int(worst_first[0]))
        if self._origin(start).rule is not rule:
            return None
        setting = _with_changes_of(self._settings_of(worst_first, rule), setting, self._origin(start).setting)
        if not len(rule.allowed(setting[None])):
            return None
        self._add_rows(rule, np.array([leading]), setting[None])
        return self._known[rule.rows(np.array([leading]), setting[None]).tobytes()]

    def _settings_of(self, rows: Any, rule: Switches) -> Settings:
        """Of those of the rows that one rule has made, the latest batch first."""
        found = []
        for first, own, _, settings in reversed(self._batches):
            if own is rule:
                is_in_batch = (first <= rows) & (rows < first + len(settings))
                found.append(settings[rows[is_in_batch] - first])
        return np.concatenate(found)

    def _origin(self, row: int) -> _Origin:
        first, rule, leading, settings = next(batch for batch in reversed(self._batches) if batch[0] <= row)
        return _Origin(rule, int(leading[row - first]), settings[row - first])

    def _add(self, rule: Switches, by_leading: list[Settings]) -> None:
        leading = np.repeat(np.arange(len(by_leading)), [len(each) for each in by_leading])
        self._add_rows(rule, leading, np.concatenate(by_leading))

    def _add_rows(self, rule: Switches, leading: Any, settings: Settings) -> None:
        """Those that are here already are left out."""
        rows, count = rule.rows(leading, settings), len(self.matrix)
        fresh: list[int] = []
        for number, key in enumerate(_as_bytes(rows)):
            if key not in self._known:
                self._known[key] = count + len(fresh)
                fresh.append(number)
        if fresh:
            self._batches.append((count, rule, leading[fresh], settings[fresh]))
            self.matrix = np.concatenate([self.matrix, rows[fresh]])
