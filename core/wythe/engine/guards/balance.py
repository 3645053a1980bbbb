"""The guards of the load path: each member's own reactions, and the balance of stacks and plans."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from wythe.base.errors import NotVerifiable
from wythe.base.floor_kinds import MONOLITHIC
from wythe.loadpath.balance import Account, balance_building, balance_members, summed
from wythe.loadpath.cases import Case
from wythe.loadpath.given import given_loads, on_outer_leaf
from wythe.loadpath.reactions import reactions_by_action
from wythe.loadpath.stacks import Stacks
from wythe.model.edges import lacks_its_weight
from wythe.model.members import Wall
from wythe.model.project import Project
from wythe.packs.checks import Check, not_verified
from wythe.packs.job import Job
from wythe.result import MemberResult, Reaction
from wythe.result.plan import PlanRecord
from wythe.statics.section.effects import analyse


def reactions_of(job: Job) -> tuple[Reaction, ...]:
    """From the member as it was described. No pack has a say in them, so no verdict changes what a neighbour gets."""
    if job.has_given_forces:
        return ()
    try:
        loading = job.analysis.described_loading()
    except NotVerifiable:
        # Its checks say why.
        return ()
    found = reactions_by_action(loading, analyse(loading, None))
    # From N and mm to kN and kN·m.
    return tuple(Reaction(action, N / 1e3, M / 1e6, V / 1e3) for action, (N, M, V) in found.items())


def out_of_balance(job: Job, reactions: Sequence[Reaction]) -> Iterator[Check]:
    """A member's reactions, against the loads of its description."""
    if not reactions:
        return
    body, id = job.body, job.member.id
    loads = (*given_loads(body, id, "", lambda load, label: Case(load.action)), *on_outer_leaf(body, id, ""))
    account = Account(id, body.length, summed(loads, body.length / 2), is_column=body.is_column)
    yield from (not_verified(text) for text in account.differences(reactions))


def missing_weights(job: Job) -> Iterator[Check]:
    """A concrete floor must weigh what its concrete does, and a leaf that hangs must say how far out it is."""
    for name, end in job.body.ends.items():
        for floor in end.floor:
            areas = [each.area for each in floor.load if each.action == "permanent" and each.area is not None]
            if floor.kind not in MONOLITHIC or floor.unit_weight is not None or not (floor.thickness and areas):
                continue
            if lacks_its_weight(sum(areas), floor.thickness):
                reason = f"the {name} floor has less permanent load than its own concrete weighs; give its unit_weight, which may be zero"
                yield not_verified(reason)
            else:
                job.say("A concrete floor gives no unit weight, so its weight is taken to be in its permanent load.")
    leaf = job.member.outer_leaf if isinstance(job.member, Wall) else None
    if leaf and not leaf.founded and leaf.cavity is None:
        reason = "the outer leaf stands on no leaf or footing, so it hangs off the axis; give outer_leaf.cavity"
        yield not_verified(reason)


def balanced(project: Project, members: Sequence[MemberResult]) -> tuple[PlanRecord | None, list[str]]:
    """The record of a plan with its balance, and each place of a plan or a stack at which the balance does not close."""
    own = {member.id: member.reactions for member in members if member.reactions}
    faults = []
    if any(member.stands_on for member in project.members):
        faults += balance_members(Stacks(project).accounts, own)
    if project._plan is None:
        return None, faults
    found = balance_building(project._accounts, own)
    plan = replace(project._plan, balance=tuple(found.building), storey_balance=tuple(found.storeys))
    doubts = (*faults, *found.faults, *(each.text for each in project.finding if each.status != "note"))
    plan = replace(plan, doubts=doubts)
    return plan, faults + found.faults
