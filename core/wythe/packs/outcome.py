"""What one attempt at a member has found, beside its checks."""

from dataclasses import dataclass, field
from typing import Any

from wythe.calc.terms import Term, greatest_of
from wythe.statics.panel.reactions import Bay


@dataclass(slots=True)
class Outcome:
    """Each attempt has its own, so one that is given up leaves no trace in the result.

    `shown` is for the reader alone. What a later step needs has a field: the `effective_height`, and the design
    values that are `handed_over` to another part, by its kind. `steps` keeps the answers of the packs' named steps,
    each with its inputs. With no `bays`, the wall spans vertically. The rounds of one search share `earlier`.
    An attempt that `must_pass` only asks whether the member can, and is never a result.
    """

    messages: list[str] = field(default_factory=list)
    shown: dict[str, Term] = field(default_factory=dict)
    route: str | None = None
    bays: list[Bay] = field(default_factory=list)
    covered: set[str] = field(default_factory=set)
    effective_height: Term | None = None
    handed_over: dict[str, dict[str, Term]] = field(default_factory=dict)
    steps: dict[tuple[Any, ...], tuple[Term, dict[str, Any]]] = field(default_factory=dict)
    earlier: dict[object, Any] = field(default_factory=dict)
    must_pass: bool = False

    def branch(self) -> "Outcome":
        """An outcome that starts with what this one has. A step has one answer, so the two share the steps."""
        handed_over = {kind: dict(terms) for kind, terms in self.handed_over.items()}
        return Outcome(
            list(self.messages),
            dict(self.shown),
            self.route,
            list(self.bays),
            set(self.covered),
            self.effective_height,
            handed_over,
            self.steps,
            self.earlier,
            self.must_pass,
        )

    def take_over(self, other: "Outcome") -> None:
        """Go on from where a branch has come to."""
        self.messages += [text for text in other.messages if text not in self.messages]
        self.route, self.bays = other.route, other.bays
        self.covered |= other.covered
        for term in other.shown.values():
            keep_greatest(self.shown, term)
        for kind, terms in other.handed_over.items():
            for term in terms.values():
                keep_greatest(self.handed_over.setdefault(kind, {}), term)


def keep_greatest(terms: dict[str, Term], term: Term) -> None:
    """Of the terms with one symbol, keep that which reaches the greatest value."""
    known = terms.get(term.symbol)
    if known is None or (known is not term and greatest_of(term) > greatest_of(known)):
        terms[term.symbol] = term
