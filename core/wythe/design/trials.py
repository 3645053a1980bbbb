"""Trying a member with something changed, and searching a range where passing need not be monotonic."""

import math
from collections.abc import Callable, Iterable
from copy import deepcopy
from dataclasses import dataclass
from itertools import pairwise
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

Change = tuple[KeyPath, Any]
Trial = Callable[[float], MemberResult]
PRECISION = 2e-4
FACTORS = (0.0, *(2 ** (n / 2) for n in range(-15, 19)))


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
    tables = {t: tuple(m for m in getattr(project, t) if m.id in kept) for t in ("wall", "column")}
    return project.model_copy(update=tables | {"finding": ()})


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
    """None where the change makes no valid project."""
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


@dataclass(frozen=True)
class Bound:
    """The extreme factor that passes, the result there and just beyond, and whether the search also met failure on
    the other side. `beyond` is None where the range ended first.
    """

    factor: float
    result: MemberResult
    beyond: MemberResult | None
    has_gap: bool


def search(
    trial: Trial,
    *,
    largest: bool,
    size: float,
    first_gap_ends: bool = False,
    quick: bool = False,
    most: float = math.inf,
) -> Bound | None:
    """Scan the whole range, then close in. The factor times `size` is rounded toward safety, and checked again.

    A `quick` search takes larger steps, and does not look for gaps on the near side of its answer. One for the
    largest factor may end at `most`.
    """
    order = list(FACTORS if largest else reversed(FACTORS))[:: 2 if quick else 1]
    if not math.isinf(most):
        order = [*(factor for factor in order if factor < most), most]
    results: dict[float, MemberResult] = {}

    def passes(factor: float) -> bool:
        results[factor] = trial(factor)
        return results[factor].status == "pass"

    # The order ends at the extreme that is sought, and the scan starts there.
    passing: list[int] = []
    for position in reversed(range(len(order))):
        if passes(order[position]):
            passing.insert(0, position)
            if quick:
                break
    if not passing:
        return None
    last = passing[-1]
    if first_gap_ends:
        last = next((position for position, following in pairwise(passing) if following > position + 1), last)
    has_gap = largest and not quick and any(position not in passing for position in range(last))
    good = order[last]
    if last + 1 == len(order):
        return Bound(good, results[good], None, has_gap)
    bad = order[last + 1]
    while abs(good - bad) > PRECISION * max(good, bad, 1e-3):
        middle = (good + bad) / 2
        if passes(middle):
            good = middle
        else:
            bad = middle
    if good > 0:
        rounded = _to_four_figures(good * size, down=largest) / size
        if passes(rounded):
            good = rounded
    return Bound(good, results[good], results[bad], has_gap)


def _to_four_figures(value: float, *, down: bool) -> float:
    step = 10.0 ** (math.floor(math.log10(value)) - 3)
    steps = math.floor(value / step) if down else math.ceil(value / step)
    return steps * step
