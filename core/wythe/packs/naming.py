"""Combinations that carry the name of the rule which made them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wythe.calc.terms import Array
from wythe.combinations.cases import Pattern
from wythe.combinations.matrix import Combinations, Factors, Rule, leading_choices, resolved


@dataclass(frozen=True, kw_only=True)
class NamedCombinations(Combinations):
    """A label ends in the name of the first rule that makes its row: 1.2 G + 1.5 Q [6.10b]."""

    patterns: Sequence[Pattern]
    rules: Sequence[Rule]

    def label(self, row: int) -> str:
        """The combination, with the name of its rule if that has one."""
        assert self.matrix is not None
        text = super().label(row)
        for rule in self.rules:
            if any(self._makes(each, self.matrix[row]) for each in resolved(self.patterns, [rule])):
                return f"{text} [{rule.name}]" if rule.name and text != "no load" else text
        return text

    def _makes(self, rule: Factors, row: Array) -> bool:
        is_permanent = np.array([each.family == "permanent" for each in self.patterns])
        for pattern, factor in zip(self.patterns, row, strict=True):
            if pattern.family == "permanent" and not np.isclose(factor, pattern.levels(rule[0])).any():
                return False
        is_settled = is_permanent | (row == 0)
        return any((is_settled | np.isclose(np.abs(row), each)).all() for each in leading_choices(self.patterns, rule))


def with_names(rows: Combinations, patterns: Sequence[Pattern], rules: Sequence[Rule]) -> Combinations:
    """The same rows, named by the rules that have a name."""
    return NamedCombinations(**vars(rows), patterns=tuple(patterns), rules=rules)
