"""A project in which some members, piers or walls of a plan have section forces in place of loads."""

from collections.abc import Collection, Mapping
from concurrent.futures import Executor
from dataclasses import replace

from wythe.engine.given.forces import SectionForces
from wythe.engine.given.substitution import Substitution
from wythe.engine.run import Progress, Run, check_run
from wythe.model.members import Member
from wythe.result import Result, rank
from wythe.result.plan import Drawn, PlanRecord

_AROUND_OPENINGS = "Where forces are given for piers: the masonry over and under openings, and the bearings of lintels."
_IN_A_PLAN = (
    "Walls with given forces do not carry the plan's loads here, so the building's balance is not drawn. "
    "Other walls still get the plan's loads."
)


def check_given(
    run: Run,
    forces: Mapping[str, SectionForces],
    own: Collection[str],
    *,
    foundations: bool = False,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Result:
    """Verify a run with the given forces. `own` names the members that the user described, apart from a plan."""
    substitution = Substitution(run.project, forces, own)
    run.project = substitution.project
    result = check_run(run, foundations=foundations, forces=substitution.forces, executor=executor, progress=progress)
    if forgotten := [each.id for each in substitution.project.members if _carries_nothing(each, substitution, own)]:
        remark = (
            f"These have neither forces nor loads, and are verified for their own weight alone: {', '.join(forgotten)}."
        )
        result = replace(result, messages=(*result.messages, remark))
    if substitution.has_piers:
        result = replace(result, not_checked=(*result.not_checked, _AROUND_OPENINGS))
    if substitution.replaces_loads and result.plan:
        plan = _by_worst_piers(result.plan, substitution.pieces, result)
        result = replace(result, plan=plan, messages=(*result.messages, _IN_A_PLAN))
    return result


def _carries_nothing(member: Member, substitution: Substitution, own: Collection[str]) -> bool:
    """A member that the host may have meant to give forces."""
    if member.id in substitution.forces or member.id not in own:
        return False
    if member.load or member.head.floor:
        return False
    return all(each.stands_on != member.id for each in substitution.project.members)


def _by_worst_piers(plan: PlanRecord, pieces: Mapping[str, list[str]], result: Result) -> PlanRecord:
    """A drawing shows a wall that was verified as piers by the worst of them."""
    ranks = {each.id: rank(each) for each in result.members}

    def shown(wall: Drawn) -> Drawn:
        piers = pieces.get(wall.member or "")
        return replace(wall, member=max(piers, key=ranks.__getitem__)) if piers else wall

    return replace(plan, storeys=tuple(replace(each, drawn=tuple(map(shown, each.drawn))) for each in plan.storeys))
