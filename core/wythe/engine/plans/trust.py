"""Shear walls that the choice of the bracing has not looked at, since the run verifies them anyway."""

from collections.abc import Callable, Iterable

import numpy as np

from wythe.result import MemberResult


class Trust:
    """An arrangement is taken as soon as its hard-pressed walls pass. The results show whether that was right."""

    def __init__(self) -> None:
        self._objections: dict[str, Callable[[], object]] = {}

    def add(self, walls: Iterable[tuple[str, Callable[[], object]]]) -> None:
        """Each wall's id, with the test that was put off. That returns something if the wall counts against the choice."""
        self._objections.update(walls)

    def holds(self, members: Iterable[MemberResult]) -> bool:
        """A wall that passes with all its loads has no objection. One that does not has its test after all."""
        doubtful = (each.id for each in members if each.status != "pass" and each.id in self._objections)
        with np.errstate(all="ignore"):
            return not any(self._objections[id]() for id in doubtful)
