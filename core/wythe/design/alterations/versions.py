"""One of the two states of a project, and the load and verdict of each of its walls and footings."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from wythe.design.alterations.places import Placed
from wythe.engine.parts.variants import is_cut_into_panels
from wythe.engine.run import tasks_of
from wythe.model.members import Member, Wall
from wythe.model.project import Project
from wythe.result import CheckResult, MemberResult, Result, overall, severity
from wythe.result.alteration import State
from wythe.result.plan import PlanRecord
from wythe.statics.elevation.body import STRIP
from wythe.statics.elevation.slivers import LEAST_STRIP

# In kN. A smaller load is rounding.
NO_LOAD = 1e-3


@dataclass(frozen=True)
class Version:
    """The project before or after the works, with its plan written out, and its result."""

    project: Project
    result: Result

    @cached_property
    def results(self) -> dict[str, MemberResult]:
        """By the member's id."""
        return {each.id: each for each in self.result.members}

    @cached_property
    def described(self) -> dict[str, Member]:
        """Each member with the loads from above."""
        return {task.variants[0].id: task.variants[0] for task in tasks_of(self.project)}

    def ids_of(self, walls: Iterable[Placed]) -> list[str]:
        """The panels of walls of a plan, and each wall as a whole where it is a member too."""
        ids: list[str] = []
        for wall in walls:
            ids += [*(panel.member for panel in wall.panels if panel.member), wall.name]
        return [id for id in dict.fromkeys(ids) if id in self.results]

    def checks(self, ids: Sequence[str], status: str) -> list[CheckResult]:
        """Those of some members that have one verdict."""
        return [check for id in ids for check in self.results[id].checks if check.status == status]

    def state(self, name: str, ids: Sequence[str]) -> State | None:
        """Of the members that make one wall. None if there are none."""
        if not ids:
            return None
        members = [self.results[id] for id in ids]
        # A wall that is cut has its load and its length in its panels.
        panels = [id for id in ids if not is_cut_into_panels(self.described[id])]
        loads = _summed({each.action: each.N for each in self.results[id].reactions} for id in panels)
        length = sum(_standing_length(self.described[id]) for id in panels)
        worst = max(map(severity, members))
        is_known = math.isfinite(worst) and any(each.utilisation is not None for each in members)
        return State(name, length, loads, overall(each.status for each in members), worst if is_known else None)

    def footing(self, walls: Sequence[Placed]) -> State | None:
        """Of the footings under some walls of a plan, together. None if they have none."""
        plan = self.result.plan
        if plan is None:
            return None
        names = {name for wall in walls for name in _names_of_its_footing(wall, plan)}
        found = [each for each in plan.footings if each.owner in names]
        if not found:
            return None
        length = sum(each.length for each in found) * self._share_that_stands(walls)
        return State(" + ".join(each.owner for each in found), length, _summed(each.loads for each in found))

    def _share_that_stands(self, walls: Sequence[Placed]) -> float:
        """Of their length, the share that is no doorway."""
        panels = [self.described[each.member] for wall in walls for each in wall.panels if each.member]
        if not panels:
            return 1.0
        return sum(map(_standing_length, panels)) / sum(each.length or STRIP for each in panels)

    def footing_of_member(self, id: str) -> State | None:
        """Of a member outside a plan. None if it stands on another."""
        member, state = self.described[id], self.state(id, [id])
        if state is None or member.stands_on or member.upper_storey:
            return None
        return replace(state, status=None, utilisation=None)


def _names_of_its_footing(wall: Placed, plan: PlanRecord) -> set[str]:
    """A footing has its wall's id. In a higher storey, that of the storey comes first if the wall's is not unique."""
    with_that_id = [
        storey
        for storey in plan.storeys
        if any(each.owner == wall.owner and each.kind != "beam" for each in storey.drawn)
    ]
    is_lowest = wall.storey == plan.storeys[0].id
    is_unique = len(with_that_id) == 1
    return {wall.name, wall.owner} if is_lowest or is_unique else {wall.name}


def _standing_length(member: Member) -> float:
    """The length less the doorways. A knock-through lightens a wall, and yet loads the footing under its piers far more."""
    openings = member.openings if isinstance(member, Wall) else ()
    doorways = sum(each.width for each in openings if each.y < LEAST_STRIP)
    return (member.length or STRIP) - float(doorways)


def _summed(tables: Iterable[dict[str, float]]) -> dict[str, float]:
    """Loads by action, added up."""
    sums: dict[str, float] = {}
    for table in tables:
        for action, load in table.items():
            sums[action] = sums.get(action, 0.0) + load
    return {action: load for action, load in sums.items() if abs(load) > NO_LOAD}
