"""Trying a member with something changed."""

from collections.abc import Iterable
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from wythe.base.errors import InputError, KeyPath, did_you_mean
from wythe.engine.verification import verify
from wythe.loadpath.stacks import unstack
from wythe.model.members import Member
from wythe.model.project import Project
from wythe.packs.basis import Basis
from wythe.packs.data.products import shelf_of, with_product
from wythe.packs.job import Job
from wythe.result import MemberResult, Value

# A key of the project file and its new value, or None to remove it.
Change = tuple[KeyPath, Any]


@dataclass(frozen=True)
class Candidate:
    """One thing to try. `growth` is its size over the present one, for ranking hints.

    Where it has changes under `also`, it must pass with those in the place of its own too.
    """

    text: str
    changes: tuple[Change, ...]
    value: Value | None = None
    growth: float = 1.0
    words: str = ""
    also: tuple[Change, ...] = ()
    note: str = ""


def locate(project: Project, id: str) -> tuple[KeyPath, Member]:
    """The member with an id, and its place in the file. Raises an InputError if there is none."""
    for path, member in project.located_members():
        if member.id == id:
            return path, member
    raise InputError(f"there is no member '{id}'; {did_you_mean(id, [member.id for member in project.members])}")


def stack_of(project: Project, member: Member) -> list[Member]:
    """The member, and all that stand in the same stack."""
    if not any(each.stands_on for each in project.members):
        return [member]
    by_id = {each.id: each for each in project.members}

    def lowest(each: Member) -> str:
        return lowest(by_id[each.stands_on]) if each.stands_on else each.id

    return [each for each in project.members if lowest(each) == lowest(member)]


def only(project: Project, members: Iterable[Member]) -> Project:
    """The project with just these members, and without its findings."""
    kept = {member.id for member in members}
    walls = tuple(each for each in project.wall if each.id in kept)
    columns = tuple(each for each in project.column if each.id in kept)
    return project.model_copy(update={"wall": walls, "column": columns, "finding": ()})


def standing_alone(project: Project, member: Member) -> tuple[Member, ...]:
    """The member with the loads of its stack written on it, in each of the ways in which they can act."""
    stack = stack_of(project, member)
    return unstack(only(project, stack))[member.id] if len(stack) > 1 else (member,)


def try_variants(basis: Basis, variants: Iterable[Member]) -> MemberResult:
    """One result for all the variants of a member."""
    return verify([Job(basis, each) for each in variants])


def apply_changes(document: Any, changes: Iterable[Change]) -> None:
    """Set values in nested tables, or with None remove them."""
    for (*parents, key), value in changes:
        table = document
        for part in parents:
            table = table.setdefault(part, {}) if isinstance(table, dict) else table[part]
        if value is None:
            table.pop(key, None)
        else:
            table[key] = deepcopy(value)


def changed(project: Project, changes: Iterable[Change]) -> Project | None:
    """The project with some changes. None where they make no valid project."""
    document = project.model_dump(mode="json", by_alias=True, exclude_unset=True)
    apply_changes(document, changes)
    for name, table in document.get("masonry", {}).items():
        if table.get("product") and not table.get("provenance"):
            document["masonry"][name] = with_product(table, shelf_of(project))
    try:
        other = Project.model_validate(document)
    except ValidationError:
        return None
    other._origin = project._origin
    return other
