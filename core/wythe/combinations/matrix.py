"""The factor matrix: one row for each combination, one column for each load case."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from wythe.base.errors import NotVerifiable
from wythe.base.units import Kind
from wythe.calc.terms import Array, Index, Term, pick
from wythe.combinations.cases import Pattern

MOST_PATTERNS = 3**11
SPECIAL = ("accidental", "seismic")
Factors = tuple[tuple[float, ...], tuple[float, ...] | None, tuple[float, ...], str | None]


@dataclass(frozen=True)
class Rule:
    """One combination expression, as a pack states it.

    `permanent` holds the factors that each permanent case takes in turn. Each family of variable actions takes
    `leading` in turn while the others take `accompanying`; without `leading`, all accompany. `special` names the
    accidental or seismic action that acts with the factor 1. Only a `factored` rule can take design loads.
    A rule that is `only_with` an action applies to the members that carry it. Its `name`, such as "6.10b", ends the
    label of each combination that it makes.
    """

    permanent: tuple[float, ...]
    accompanying: Callable[[Pattern], float]
    leading: Callable[[Pattern], float] | None = None
    special: str | None = None
    factored: bool = True
    only_with: str | None = None
    name: str | None = None


@dataclass(frozen=True)
class Combinations:
    """The combinations of one design situation. Without a matrix, each case is a combination as it stands."""

    situation: str
    matrix: Array | None
    symbols: Sequence[str]
    titles: Sequence[str]
    # Of a search: the pool from which the rows were drawn.
    pool: Any = None

    def __len__(self) -> int:
        return len(self.symbols if self.matrix is None else self.matrix)

    def apply(self, effects: Array) -> Array:
        """Design effects, from characteristic ones whose last axis runs over the cases."""
        if self.matrix is None:
            return effects
        # A product of more than two axes is slow with `dot`, and a small one with `@`.
        return effects @ self.matrix.T if np.ndim(effects) > 2 else np.dot(effects, self.matrix.T)

    def term(self, symbol: str, effects: Array, kind: Kind, note: str) -> Term:
        """The design effects as a term, which can show its sum over the cases."""
        parts = None if self.matrix is None else _Sum(self, effects)
        return Term(symbol, self.apply(effects), kind, note, parts=parts)

    def gathered(self, symbol: str, effects: Array, choice: Any, kind: Kind, note: str) -> Term:
        """Like `term`, where each combination takes the row of `effects` that `choice` names."""
        assert self.matrix is not None
        value = np.einsum("ij,ij->i", effects.take(choice, 0), self.matrix)
        return Term(symbol, value, kind, note, parts=_Sum(self, effects, choice))

    def factors(self, row: int) -> dict[str, float]:
        """Of one combination, by the symbol of each case that acts."""
        if self.matrix is None:
            return {}
        return {
            symbol: factor for symbol, factor in zip(self.symbols, self.matrix[row].tolist(), strict=True) if factor
        }

    def label(self, row: int) -> str:
        """A combination as an engineer writes it: 1.35 G + 1.5 Q."""
        if self.matrix is None:
            return self.titles[row]
        acting = zip(self.matrix[row].tolist(), self.titles, strict=True)
        text = " ".join(
            [f"{'-' if factor < 0 else '+'} {abs(factor):.4g} {title}" for factor, title in acting if factor]
        )
        return text.removeprefix("+ ") or "no load"


@dataclass(frozen=True)
class _Sum:
    rows: Combinations
    effects: Array
    choice: Any = None

    def addends(self, index: Index) -> list[tuple[str, float, float]]:
        row = index[-1] if index else 0
        place = index[:-1] if self.choice is None else (int(self.choice[row]),)
        factors = self.rows.factors(row)
        effects = [float(pick(self.effects, (*place, case))) for case in range(len(self.rows.symbols))]
        noise = 1e-12 * max(map(abs, effects), default=0.0)
        by_case = zip(self.rows.symbols, effects, strict=True)
        return [(case, factors[case], effect) for case, effect in by_case if abs(effect) > noise and case in factors]


def resolved(patterns: Sequence[Pattern], rules: Sequence[Rule]) -> tuple[Factors, ...]:
    """The rules that apply to these cases, as numbers."""
    if any(each.action == "design" for each in patterns) and not all(rule.factored for rule in rules):
        raise NotVerifiable("this check needs characteristic loads, and a design load is factored; give its parts")

    def factors(of: Callable[[Pattern], float]) -> tuple[float, ...]:
        return tuple(0.0 if each.family in ("permanent", "design", *SPECIAL) else of(each) for each in patterns)

    return tuple(
        (rule.permanent, factors(rule.leading) if rule.leading else None, factors(rule.accompanying), rule.special)
        for rule in rules
        if rule.only_with is None or any(each.action == rule.only_with for each in patterns)
    )


def factor_matrix(patterns: Sequence[Pattern], rules: tuple[Factors, ...]) -> Array:
    """Every combination that the rules allow, with identical rows merged."""
    return (_shared_matrix if len(patterns) < 9 else _matrix)(tuple(patterns), rules)


def leading_choices(patterns: Sequence[Pattern], rule: Factors) -> list[Array]:
    """The factors of the cases that act, for each family that may lead."""
    _, leading, accompanying, special = rule
    families = np.array([each.family for each in patterns])
    choices = [np.array(accompanying)]
    if leading is not None:
        variable = [name for name in dict.fromkeys(families) if name not in ("permanent", "design", *SPECIAL)]
        choices = [np.where(families == name, leading, accompanying) for name in variable] or choices
    return [np.where((families == "design") | (families == special), 1.0, choice) for choice in choices]


def groups_of(patterns: Sequence[Pattern], special: str | None) -> list[list[int]]:
    """The cases that come and go, with those that act together as one."""
    bound: dict[tuple[int, int], list[int]] = {}
    for number, each in enumerate(patterns):
        if each.family not in ("permanent", "design") and (each.family not in SPECIAL or each.family == special):
            bound.setdefault((each.together, number if each.together < 0 else -1), []).append(number)
    return list(bound.values())


def _count_states(patterns: Sequence[Pattern], groups: list[list[int]]) -> int:
    ways: dict[int, int] = {}
    for place, group in enumerate(groups):
        alternative = max(patterns[n].alternative for n in group)
        key = alternative if alternative >= 0 else -1 - place
        ways[key] = ways.get(key, 1) + 1 + any(patterns[n].reversible for n in group)
    return math.prod(ways.values())


def count_rows(patterns: Sequence[Pattern], rules: tuple[Factors, ...]) -> int:
    """The length of the full list, at most."""
    return _count_rows(tuple(patterns), rules)


@lru_cache(maxsize=256)
def _count_rows(patterns: tuple[Pattern, ...], rules: tuple[Factors, ...]) -> int:
    permanent = [each for each in patterns if each.family == "permanent"]
    return sum(
        _count_states(patterns, groups_of(patterns, rule[3]))
        * math.prod(len(each.levels(rule[0])) for each in permanent)
        * len(leading_choices(patterns, rule))
        for rule in rules
    )


def _matrix(patterns: tuple[Pattern, ...], rules: tuple[Factors, ...]) -> Array:
    blocks = []
    permanent = [n for n, each in enumerate(patterns) if each.family == "permanent"]
    for rule in rules:
        states = _states(patterns, rule[3], math.prod(len(patterns[n].levels(rule[0])) for n in permanent))
        rows = np.concatenate([states * choice for choice in leading_choices(patterns, rule)])
        for column in permanent:
            levels = patterns[column].levels(rule[0])
            rows = np.tile(rows, (len(levels), 1))
            rows[:, column] = np.repeat(levels, len(rows) // len(levels))
        blocks.append(rows)
    matrix = np.ascontiguousarray(np.round(np.concatenate(blocks), 12) + 0.0)
    _, first = np.unique(matrix.view(np.dtype((np.void, 8 * len(patterns)))), return_index=True)
    matrix = matrix[np.sort(first)]
    matrix.flags.writeable = False
    return matrix


_shared_matrix = lru_cache(maxsize=256)(_matrix)


def _states(patterns: tuple[Pattern, ...], special: str | None, permanent_choices: int) -> Array:
    """Each way in which the cases can be absent (0), present (1) or reversed (-1)."""
    groups = groups_of(patterns, special)
    ways = [3 if any(patterns[n].reversible for n in group) else 2 for group in groups]
    if _count_states(patterns, groups) * max(permanent_choices // 8, 1) > MOST_PATTERNS:
        raise NotVerifiable(
            f"{len(patterns)} independent load cases are too many to combine; "
            "bind loads that act together with together, and use fewer sources"
        )
    states = np.array([[float(each.family == "design") for each in patterns]])
    acting = np.zeros((1, len(groups)), dtype=bool)
    for position, (group, count) in enumerate(zip(groups, ways, strict=True)):
        size = len(states)
        states, acting = np.tile(states, (count, 1)), np.tile(acting, (count, 1))
        states[size:, group], acting[size:, position] = 1, True
        states[2 * size :, [n for n in group if patterns[n].reversible]] = -1
        for name in {patterns[n].alternative for n in group} - {-1}:
            alone = acting[:, [any(patterns[n].alternative == name for n in each) for each in groups]].sum(1) <= 1
            states, acting = states[alone], acting[alone]
    allowed = np.ones(len(states), dtype=bool)
    if any(each.family == special for each in patterns):
        count = acting[:, [any(patterns[n].family == special for n in group) for group in groups]].sum(1)
        allowed &= count == 1 if special == "accidental" else count >= 1
    return states[allowed]
