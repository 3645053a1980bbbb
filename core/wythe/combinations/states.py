"""The combinations of one rule, told by the state of each switch, so that they need not be listed.

A switch is a permanent case, whose states are its factors, or a group of variable cases that act together, which is
absent (0), present (1) or reversed (2). With G, Q and a wind W that reverses, and with Q leading:

    setting    G: 0   Q: 1   W: 2
    factors    1.35   1.5    -0.9
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from wythe.calc.terms import Array
from wythe.combinations.cases import Pattern
from wythe.combinations.matrix import Factors, groups_of, leading_choices

# By combination and switch: its state.
Settings = Any


class Switches:
    """Of one rule. `factors` is by leading family, state and case."""

    def __init__(self, patterns: Sequence[Pattern], rule: Factors) -> None:
        levels, special = rule[0], rule[3]
        permanent = [case for case, pattern in enumerate(patterns) if pattern.family == "permanent"]
        groups = groups_of(patterns, special)
        self.counts = np.array(
            [len(patterns[case].levels(levels)) for case in permanent]
            + [2 + any(patterns[case].reversible for case in group) for group in groups]
        )
        self._switch_of = np.zeros(len(patterns), dtype=np.intp)
        for switch, cases in enumerate([*([case] for case in permanent), *groups]):
            self._switch_of[cases] = switch
        self.factors = self._table_of_factors(patterns, rule, permanent, groups)

        # Of each set of `rivals`, one at most acts. Of the `needed` ones, as in an earthquake, one at least does.
        alternatives: dict[int, list[int]] = {}
        self.needed: list[int] = []
        for switch, group in enumerate(groups, len(permanent)):
            for name in {patterns[case].alternative for case in group} - {-1}:
                alternatives.setdefault(name, []).append(switch)
            if any(patterns[case].family == special for case in group):
                self.needed.append(switch)
        rivals = [alternatives[name] for name in sorted(alternatives)]
        if special == "accidental":
            rivals.append(self.needed)
        self.rivals = [switches for switches in rivals if len(switches) > 1]

        # By switch and case: whether the case belongs to it. By switch and state: whether it has that state.
        self._members = self._switch_of == np.arange(len(self.counts))[:, None]
        self._exists = np.arange(self.factors.shape[1]) < self.counts[:, None]

    def _table_of_factors(
        self, patterns: Sequence[Pattern], rule: Factors, permanent: list[int], groups: list[list[int]]
    ) -> Array:
        """A state that a switch lacks repeats its first."""
        acting = np.array(leading_choices(patterns, rule))
        signs = np.zeros((self.counts.max(), len(patterns)))
        signs[:, [case for case, pattern in enumerate(patterns) if pattern.family == "design"]] = 1
        for group in groups:
            signs[1, group] = 1
            if any(patterns[case].reversible for case in group):
                signs[2, group] = [-1 if patterns[case].reversible else 1 for case in group]
        factors = acting[:, None] * signs
        for case in permanent:
            levels = patterns[case].levels(rule[0])
            factors[:, :, case] = levels[0]
            factors[:, : len(levels), case] = levels
        # Adding zero turns -0 into 0, so that equal rows have equal bytes.
        return np.asarray(np.round(factors, 12) + 0.0)

    def rows(self, leading: Any, settings: Settings) -> Array:
        """By combination and case: the factors. `leading` has the number of each one's leading family."""
        _, states, cases = self.factors.shape
        places = (leading[:, None] * states + settings[:, self._switch_of]) * cases + np.arange(cases)
        return np.asarray(self.factors.take(places))

    def fits(self, setting: Settings) -> bool:
        """Whether a setting of another rule is one of this rule too."""
        return len(setting) == len(self.counts) and bool((setting < self.counts).all())

    def allowed(self, settings: Settings) -> Settings:
        """Those in which no two rivals act, and a needed action does."""
        if not (self.needed or self.rivals):
            return settings
        acts = np.ascontiguousarray(settings.T) > 0
        keep = acts[self.needed].any(0) if self.needed else np.ones(len(settings), dtype=bool)
        for switches in self.rivals:
            keep &= acts[switches].sum(0, dtype=np.int16) <= 1
        return settings if keep.all() else settings[keep]

    @cached_property
    def _changes(self) -> tuple[Any, Any, Any]:
        """By change: its switch, its new state, and by switch whether that may stay as it is."""
        switch, state = np.nonzero(self._exists)
        stays = np.ones((len(switch), len(self.counts)), dtype=np.int8)
        for rivals in self.rivals:
            is_rival = np.zeros(len(self.counts), dtype=bool)
            is_rival[rivals] = True
            stays[(is_rival[switch] & (state > 0))[:, None] & is_rival] = 0
        return switch, state, stays

    def neighbours(self, settings: Settings) -> Settings:
        """Each setting with one switch changed. A group that comes in puts out its rivals."""
        switch, state, stays = self._changes
        found = settings[:, None] * stays
        found[:, np.arange(len(switch)), switch] = state
        return self.allowed(found[settings[:, switch] != state])

    def greatest(self, leading: int, effects: Array) -> Settings:
        """For each row of effects by case, the setting that makes it greatest under one leading family."""
        # By state, switch and effect. The long axis is the last, along which NumPy is quick.
        gains = self._by_switch[leading] @ effects.T
        settings, chosen = np.zeros(gains.shape[1:], dtype=np.int8), gains[0]
        for state, gain in enumerate(gains[1:], 1):
            settings = np.maximum(settings, (gain > chosen) * np.int8(state))
            chosen = np.maximum(chosen, gain)
        if self.needed:
            # The best of the needed actions comes in, even where it takes away.
            each = np.arange(len(effects))
            acting = np.where(self._exists[self.needed, 1:].T[..., None], gains[1:, self.needed], -np.inf)
            best = acting.max(0).argmax(0)
            places, states = (np.array(self.needed)[best], each), acting[:, best, each]
            settings[places], chosen[places] = 1 + states.argmax(0), states.max(0)
        for rivals in self.rivals:
            best = np.where(settings[rivals] > 0, chosen[rivals], -np.inf).argmax(0)
            settings[rivals] *= np.arange(len(rivals))[:, None] == best
        return self.allowed(settings.T)

    def upper_bound(self, effects: Array) -> Array:
        """For each row of effects by case, a design value that no combination exceeds.

        Each switch takes its worst state, and of rivals only the worst counts. That is the greatest design value
        itself, but for actions that must act, or that are rivals in two sets. Those limits are left out.
        """
        # By leading family, switch and effect.
        gains = (self._by_switch @ effects.T).max(1)
        alone, in_sets = self._apart
        total = gains[:, alone].sum(1)
        for rivals in in_sets:
            total += gains[:, rivals].max(1)
        return np.asarray(total.max(0))

    @cached_property
    def _apart(self) -> tuple[list[int], list[list[int]]]:
        """The switches that have no rival, and the sets of rivals, with each switch in its first set only."""
        left, sets = list(range(len(self.counts))), []
        for rivals in self.rivals:
            if own := [switch for switch in rivals if switch in left]:
                sets.append(own)
                left = [switch for switch in left if switch not in own]
        return left, sets

    @cached_property
    def _by_switch(self) -> Array:
        """The factors by leading family, state, switch and case. A case that is not the switch's has none."""
        return np.asarray(self.factors[:, :, None] * self._members)


@lru_cache(maxsize=64)
def switches_of(patterns: tuple[Pattern, ...], rules: tuple[Factors, ...]) -> tuple[Switches, ...]:
    """For each rule. Members with like load cases share them."""
    return tuple(Switches(patterns, rule) for rule in rules)
