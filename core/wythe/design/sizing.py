"""The thinnest wall, the weakest masonry, the least bearings, and the limits of load and of earthquake."""

from collections.abc import Sequence
from typing import Any

from wythe.base.errors import InputError, did_you_mean
from wythe.design import candidates, details
from wythe.design.answers import Sizing as Sizing
from wythe.design.limits import largest_acceleration, load_limit
from wythe.design.remedies import as_it_stands
from wythe.design.stacks import Stack, least_bearings, weakest_masonry
from wythe.design.trials import (
    changed,
    locate,
    only,
    stack_of,
    standing_alone,
)
from wythe.engine.run import check_project
from wythe.model.members import Member
from wythe.model.project import Project
from wythe.packs.selection import basis_of

# What can be found. The answers to the first can be written into the project file.
WRITABLE = ("thickness", "masonry", "bearing", "padstone", "posts")
FINDS = (*WRITABLE, "vertical-load", "wind", "permanent-load", "acceleration")


def size_members(project: Project, find: str, ids: Sequence[str] | None, sizes: Sequence[Any] | None) -> list[Sizing]:
    """An answer for each member with one of the `ids`, or for all. `sizes` are the thicknesses or masonries to try.

    Stacks are sized from the top down, each wall with the answers above it in place.
    """
    if find not in FINDS:
        raise InputError(f"cannot find '{find}'; {did_you_mean(find, FINDS)}")
    by_id = {member.id: member for member in project.members}

    def storey(id: str) -> int:
        below = by_id[id].stands_on
        return 1 + storey(below) if below else 0

    wanted = [locate(project, id)[1].id for id in ids] if ids else list(by_id)
    answers = {}
    for id in sorted(wanted, key=storey, reverse=True):
        _, member = locate(project, id)
        answers[id] = answer = _size(project, member, find, sizes)
        if _bears_on_others(project, member, answer):
            project = changed(project, answer.changes) or project
    return [answers[id] for id in wanted]


def _size(project: Project, member: Member, find: str, sizes: Sequence[Any] | None) -> Sizing:
    if find == "acceleration":
        return largest_acceleration(project, member)
    if find not in WRITABLE:
        return load_limit(basis_of(project), standing_alone(project, member), find)
    if member.existing and find in ("thickness", "masonry"):
        result = check_project(only(project, stack_of(project, member))).member(member.id)
        return as_it_stands(project, member, result, find)
    if find == "thickness" and member.thickness is None:
        return Sizing(member.id, find, "it has a section, and no thickness to size")
    stack = Stack(project, member)
    if find == "thickness":
        return stack.first_passing(find, candidates.thicknesses(project, stack.path, member, sizes))
    if find == "masonry":
        return weakest_masonry(project, stack, sizes)
    if find == "posts":
        return stack.first_passing(find, details.posts(stack.path, member))
    return least_bearings(stack, find)


def _bears_on_others(project: Project, member: Member, answer: Sizing) -> bool:
    """Whether later answers must be found with this one in place. If not, the project need not be built again."""
    if not answer.changes:
        return False
    adds_a_masonry = any(key[0] == "masonry" for key, _ in answer.changes)
    return adds_a_masonry or len(stack_of(project, member)) > 1
