"""Load cases: loads that always share one factor."""

from dataclasses import dataclass, field
from typing import NamedTuple

from wythe.base.errors import NotVerifiable
from wythe.model.loads import PERMANENT, Acting

# The statics keep a column for each case, at every station along the wall.
MOST_CASES = 300
_LETTERS = {"permanent": "G", "imposed": "Q", "snow": "S", "wind": "W", "accidental": "A", "seismic": "AE"}
_PERMANENT_SYMBOLS = {"vertical": "G", "lateral": "Gh", "in-plane": "Gs"}


class Pattern(NamedTuple):
    """All that the generator needs to know of a case. Groups are numbered, so that like members share a matrix."""

    action: str
    reversible: bool = False
    together: int = -1
    alternative: int = -1
    storeys: int = 1
    optional: bool = False

    def levels(self, factors: tuple[float, ...]) -> tuple[float, ...]:
        """The factors that a permanent case takes in turn. Where it may be absent or reversed, the extremes do."""
        if self.reversible or self.optional:
            return max(factors), -max(factors) if self.reversible else 0.0
        return factors

    @property
    def family(self) -> str:
        """Actions of one family lead together."""
        return "permanent" if self.action in PERMANENT else self.action.partition("-")[0]


@dataclass
class Cases:
    """Sorts loads into cases."""

    patterns: list[Pattern] = field(default_factory=list)
    loads: list[list[str]] = field(default_factory=list)
    _stems: list[str] = field(default_factory=list)
    names: list[str | None] = field(default_factory=list)
    _numbers: dict[object, int] = field(default_factory=dict)
    _of_like_loads: dict[object, int] = field(default_factory=dict)
    _groups: dict[tuple[str, object], int] = field(default_factory=dict)

    def place(
        self,
        load: Acting,
        direction: str,
        label: str,
        *,
        reversible: bool = False,
        storeys: int = 1,
        bound: object = None,
    ) -> int:
        """The number of the case that a load belongs to. `bound` joins loads as `together` does."""
        # A wall under a plate has a hundred loads in a dozen cases, so most are like one that came before.
        likeness = load.action, load.source, load.optional, load.together or bound, load.alternative
        key = likeness, direction, reversible, storeys
        number = self._of_like_loads.get(key)
        if number is None:
            number, takes_others = self._number(load, direction, reversible, storeys, bound)
            if takes_others:
                self._of_like_loads[key] = number
        self.loads[number].append(load.name or label)
        return number

    def _number(self, load: Acting, direction: str, reversible: bool, storeys: int, bound: object) -> tuple[int, bool]:
        """The number of a load's case, which is opened if it is new, and whether other loads can join it."""
        key: object
        if load.action in PERMANENT:
            pattern = Pattern("permanent", reversible, optional=load.optional)
            key = (pattern, load.source or direction, bool(load.source))
            stem, name = "G" if load.source else _PERMANENT_SYMBOLS[direction], load.source
        elif load.action == "design":
            key, pattern, stem, name = "design", Pattern("design"), "D", None
        else:
            together = self._group("together", load.together or bound)
            pattern = Pattern(load.action, reversible, together, self._group("or", load.alternative), storeys)
            # A variable load that is bound to no other is a case of its own.
            key = pattern if together >= 0 else len(self.patterns)
            stem, name = _LETTERS[pattern.family], load.name
        number = self._numbers.setdefault(key, len(self.patterns))
        if number == len(self.patterns):
            if number >= MOST_CASES:
                raise NotVerifiable(
                    f"more than {MOST_CASES} load cases vary independently; bind loads that act together with together"
                )
            self.patterns.append(pattern)
            self.loads.append([])
            self._stems.append(stem)
            self.names.append(name)
        return number, not isinstance(key, int)

    def _group(self, kind: str, name: object) -> int:
        return -1 if name is None else self._groups.setdefault((kind, name), len(self._groups))

    def group_name(self, number: int) -> str | None:
        """The user's name for a `together` or `alternative` group."""
        name = list(self._groups)[number][1] if number >= 0 else None
        return name if isinstance(name, str) else None

    def symbols(self) -> list[str]:
        """G, Q, W and so on, numbered where a letter occurs twice."""
        symbols, seen = [], dict.fromkeys(self._stems, 0)
        for stem in self._stems:
            seen[stem] += 1
            symbols.append(f"{stem}{seen[stem]}" if self._stems.count(stem) > 1 else stem)
        return symbols

    def titles(self) -> list[str]:
        """The symbols, with the user's own names."""
        return [f"{s} ({name})" if name else s for s, name in zip(self.symbols(), self.names, strict=True)]
