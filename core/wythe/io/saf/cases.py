"""A model's load cases, as the action and the bonds of a load."""

import re
from typing import NamedTuple

from wythe.io.ifc.findings import Findings
from wythe.io.ifc.sizes import Table
from wythe.io.saf.members import looked_up
from wythe.io.saf.sheets import Book, Faulty, Row

# By the load type of a case or of its group. The uses are the categories of EN 1991-1-1.
_VARIABLE = {
    "domestic": "imposed-a",
    "offices": "imposed-b",
    "congregation": "imposed-c",
    "shopping": "imposed-d",
    "storage": "imposed-e",
    "vehicle<30kn": "imposed-f",
    "vehicle>30kn": "imposed-g",
    "roofs": "imposed-h",
    "maintenance": "imposed-h",
    "snow": "snow",
    "wind": "wind",
    "seismic": "seismic",
}
_NO_ACTION = ("prestress", "tensioning", "temperature", "fire", "moving", "dynamic")
# Of all imposed loads, storage has the greatest combination factors.
_WORST_USE = "imposed-e"


class Case(NamedTuple):
    """All loads of a case that is bound `together` act at once. Of those with one `alternative`, one case acts."""

    action: str
    together: str | None = None
    alternative: str | None = None

    @property
    def is_permanent(self) -> bool:
        """Whether it always acts."""
        return self.action in ("permanent", "earth")

    def keys(self) -> Table:
        """As a load has them."""
        return {key: value for key, value in self._asdict().items() if value}


class Cases:
    """Imposed load and snow are bound only where they exclude another case. Else Wythe patterns them, which covers it."""

    def __init__(self, book: Book, findings: Findings) -> None:
        self.findings = findings
        self._cases, self._groups = book.named("StructuralLoadCase"), book.named("StructuralLoadGroup")

    def of(self, load: Row) -> Case:
        """It raises Faulty for a case that Wythe has no action for."""
        case = looked_up(self._cases, load.text("Load case"))
        group = self._groups.get(case.text("Load group"))
        kinds = [case.word("Load type"), *((group.word("Load type"), group.word("Load group type")) if group else ())]
        kinds = [re.sub(r"\s", "", each) for each in kinds]
        if "seismic" not in kinds and (unknown := next((each for each in kinds if each in _NO_ACTION), None)):
            raise Faulty(f"Wythe has no action for its case, which is of the type {unknown}")
        if case.word("Action type") == "permanent":
            if "selfweight" in (kinds[0], re.sub(r"\s", "", load.word("Type"))):
                self.findings.add(
                    f"the case '{case.name}' has loads of self-weight, and Wythe adds that of walls and slabs too"
                )
            return Case("earth" if "soil" in load.word("Type") else "permanent")
        action = self._action(case, kinds)
        others = [each for each in self._cases.values() if each.text("Load group") == case.text("Load group")]
        relation = group.word("Relation") if group and len(others) > 1 else ""
        if group and relation == "together":
            return Case(action, group.name)
        if group and relation == "exclusive":
            return Case(action, case.name, group.name)
        return Case(action) if action.startswith("imposed") or action == "snow" else Case(action, case.name)

    def _action(self, case: Row, kinds: list[str]) -> str:
        if "seismic" in kinds:
            return "seismic"
        if case.word("Action type") == "accidental":
            return "accidental"
        if case.word("Action type") != "variable":
            raise Faulty("its case is neither permanent, variable nor accidental")
        # A group's use says more than a case's "maintenance" does.
        known = [_VARIABLE[each] for each in sorted(kinds, key=lambda e: e == "maintenance") if each in _VARIABLE]
        if not known:
            self.findings.add(f"the case '{case.name}' names no known use, and is taken as storage, which is the worst")
        return known[0] if known else _WORST_USE
