"""Combinations that another program has made."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, overload

from wythe.base.units import Kind
from wythe.calc.terms import Array, Choice, Term
from wythe.combinations.matrix import Combinations


class Names(Sequence[str]):
    """Of some rows of a table, made only when one is shown. A row that has none is called by its number."""

    def __init__(self, names: Sequence[str] | None, rows: Choice) -> None:
        self.names, self.rows = names, rows

    def __len__(self) -> int:
        return len(self.rows)

    @overload
    def __getitem__(self, place: int) -> str: ...
    @overload
    def __getitem__(self, place: slice) -> Sequence[str]: ...
    def __getitem__(self, place: int | slice) -> str | Sequence[str]:
        if isinstance(place, slice):
            return Names(self.names, self.rows[place])
        row = int(self.rows[place])
        return str(self.names[row]) if self.names else f"combination {row + 1}"


@dataclass(frozen=True, kw_only=True)
class GivenRows(Combinations):
    """Each combination is one of the `columns` of the effects, plus the first few columns times its `further` factors.

    Those first columns are the cases of the loads that the packs add, and `further_titles` name them.
    """

    columns: Choice
    further: Array
    further_titles: Sequence[str]

    def apply(self, effects: Array) -> Array:
        """Each row has its given effect, and the further loads with their factors."""
        own = effects[..., : self.further.shape[1]]
        values = effects.take(self.columns, axis=-1)
        return values + own @ self.further.T if own.any() else values

    def gathered(self, symbol: str, effects: Array, choice: Any, kind: Kind, note: str) -> Term:
        """Like `term`, where each row takes the row of `effects` that `choice` names."""
        own = effects[choice, : self.further.shape[1]]
        return Term(symbol, effects[choice, self.columns] + (own * self.further).sum(-1), kind, note)

    def label(self, row: int) -> str:
        """The row's own title, and the further loads that act with it."""
        # The first case is the self-weight, which is in the given forces.
        added = zip(self.further[row, 1:].tolist(), self.further_titles[1:], strict=True)
        terms = [f"{'-' if factor < 0 else '+'} {abs(factor):.4g} {title}" for factor, title in added if factor]
        return " ".join([self.titles[row], *terms])
