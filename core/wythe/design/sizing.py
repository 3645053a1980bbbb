"""The thinnest wall, the weakest masonry, and the limits of load and of earthquake."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from wythe.base import units
from wythe.base.errors import InputError, KeyPath, did_you_mean
from wythe.calc.trace import shown
from wythe.design import candidates, details, loads, masonries
from wythe.design.trials import (
    Bound,
    Candidate,
    Change,
    changed,
    locate,
    only,
    search,
    stack_of,
    standing_alone,
    try_variants,
)
from wythe.engine.run import check_project
from wythe.model.members import Member
from wythe.model.project import Project
from wythe.packs.basis import Basis
from wythe.packs.discovery import usable
from wythe.packs.selection import basis_of
from wythe.result import MemberResult, Value
from wythe.result.traits import Trait

# What stands before the name of a bearing in a wall that joints or restraints divide.
_IN_A_DIVISION = r"((part|tier) \d+, )*"
WRITABLE = ("thickness", "masonry", "bearing", "padstone", "posts")
FINDS = (*WRITABLE, "vertical-load", "wind", "permanent-load", "acceleration")


@dataclass(frozen=True)
class Sizing:
    """One answer. `result` is the full check that confirms it, and is None where nothing was found to pass.

    `limited_by` is the check that stops the next step, and `changes` are the keys and values that put the answer
    into the project file. `note` says what else they change.
    """

    member: str
    find: str
    answer: str
    value: Value | None = None
    result: MemberResult | None = None
    limited_by: str | None = None
    zone: int | None = None
    changes: tuple[Change, ...] = ()
    note: str = ""


def limiting_check(result: MemberResult | None) -> str | None:
    return result.governing.label if result and result.governing else None


def none_passes(id: str, find: str, obstacle: MemberResult | None) -> Sizing:
    why = f" ({obstacle.messages[0]})" if obstacle and obstacle.status == "not-verified" and obstacle.messages else ""
    return Sizing(id, find, f"none of those tried passes{why}", limited_by=limiting_check(obstacle))


class Stack:
    """Tries candidates on a member. One passes if the member does, and no wall of its stack that passed stops."""

    def __init__(self, project: Project, member: Member) -> None:
        self.project = only(project, stack_of(project, member))
        self.path, self.member = locate(self.project, member.id)
        self.whole_path = locate(project, member.id)[0]
        self.passed = {each.id for each in check_project(self.project).members if each.status == "pass"}

    def outcome(self, candidate: Candidate) -> tuple[MemberResult, MemberResult | None] | None:
        """The member's result, and the result that spoils it if there is one. None for what cannot be built."""
        found = self._outcome(candidate.changes)
        if found and found[1] is None and candidate.also:
            second = self._outcome(candidate.also)
            return second and (found[0], second[1])
        return found

    def results_with(self, changes: Sequence[Change]) -> object:
        """The member's values and verdicts with some changes, to compare."""
        found = self._outcome(changes)
        return found and (found[0].values, [(each.status, each.utilisation) for each in found[0].checks])

    def _outcome(self, changes: Sequence[Change]) -> tuple[MemberResult, MemberResult | None] | None:
        other = changed(self.project, changes)
        try:
            results = check_project(other).members if other else ()
        except InputError:
            return None
        own = next((each for each in results if each.id == self.member.id), None)
        spoilt = [
            each
            for each in (own, *results)
            if each and each.status != "pass" and (each is own or each.id in self.passed)
        ]
        return (own, spoilt[0] if spoilt else None) if own else None

    def first_passing(self, find: str, tried: Iterable[Candidate]) -> Sizing:
        obstacle = None
        for candidate in tried:
            if outcome := self.outcome(candidate):
                if outcome[1] is None:
                    changes = tuple(
                        (self.whole_path + key[2:] if key[:2] == self.path else key, v) for key, v in candidate.changes
                    )
                    return Sizing(
                        self.member.id,
                        find,
                        candidate.text,
                        candidate.value,
                        outcome[0],
                        limiting_check(obstacle),
                        changes=changes,
                        note=candidate.note,
                    )
                obstacle = outcome[1]
        return none_passes(self.member.id, find, obstacle)


def _weakest_masonry(project: Project, stack: Stack, sizes: Sequence[Any] | None) -> Sizing:
    """Where the strength is declared, or no usual units can be verified, the project's own kinds of masonry are tried."""
    usual = [] if sizes else list(masonries.other_strengths(project, stack.path, stack.member, stack.results_with))
    found = stack.first_passing("masonry", usual)
    if found.result:
        return found
    named = stack.first_passing("masonry", by_strength(project, stack, stack.path, sizes))
    return found if usual and not named.result else named


def by_strength(project: Project, stack: Stack, path: KeyPath, names: Sequence[str] | None) -> list[Candidate]:
    """Each named masonry for the wall at `path`, or each of the project's, from the weakest."""
    names = names or list(project.masonry)

    def strength(candidate: Candidate) -> float:
        outcome = stack.outcome(candidate)
        stresses = [each.value or 0.0 for each in outcome[0].values.values() if each.unit == "N/mm2"] if outcome else []
        return stresses[0] if stresses else 0.0

    tried, placed = (candidates.named_masonries(project, each, names) for each in (stack.path, path))
    return [each for _, each in sorted(zip(tried, placed, strict=True), key=lambda pair: strength(pair[0]))]


def least_bearings(stack: Stack, find: str) -> Sizing:
    """Each bearing in turn gets the least with which its own check passes. The whole wall is then checked."""
    chosen: list[Candidate] = []

    def together(*more: Candidate) -> Candidate:
        every = [each for each in (*chosen, *more) if each.changes]
        text = "; ".join(each.text for each in every) or "no padstone is needed"
        return Candidate(text, tuple(change for each in every for change in each.changes))

    for part, tried in details.bearings(stack.path, stack.member, padstones_only=find == "padstone"):
        for candidate in tried:
            outcome = stack.outcome(together(candidate))
            own = (
                [c for c in outcome[0].checks if c.has(Trait.BEARING) and re.match(_IN_A_DIVISION + part, c.part or "")]
                if outcome
                else []
            )
            if own and all(check.status == "pass" for check in own):
                chosen.append(candidate)
                break
    return stack.first_passing(find, [together()])


def _from_bound(member: Member, find: str, bound: Bound | None, size: float, kind: units.Kind, words: str) -> Sizing:
    if bound is None:
        return Sizing(member.id, find, "no value that was tried passes")
    value = shown(bound.factor * size, kind)
    answer = f"{words} {value}" + (", the end of the range tried" if bound.beyond is None and bound.factor else "")
    answer += "; some smaller values do not pass" if bound.has_gap else ""
    return Sizing(member.id, find, answer, value, bound.result, limiting_check(bound.beyond))


def load_limit(
    basis: Basis, variants: Sequence[Member], find: str, *, quick: bool = False, most: float = math.inf
) -> Sizing:
    if find == "wind":
        trial, size, kind = loads.wind_trial(basis, variants)
    else:
        trial, size, kind = loads.vertical_trial(
            basis, variants, loads.is_vertical if find == "vertical-load" else loads.is_permanent
        )
    words = {
        "wind": "wind pressure up to",
        "vertical-load": "vertical load up to",
        "permanent-load": "permanent load from",
    }
    bound = search(
        trial,
        largest=find != "permanent-load",
        size=size / kind.size,
        first_gap_ends=find == "wind",
        quick=quick,
        most=most,
    )
    return _from_bound(variants[0], find, bound, size, kind, words[find])


def _refuse_without_seismic_rules(basis: Basis) -> None:
    """It asks only for what is missing."""
    if "seismic" not in basis.situations:
        abouts = {name: pack.manifest.pack for name, pack in usable("supplement").items()}
        seismic = {name: about.standards for name, about in abouts.items() if "seismic" in about.situations}
        if name := next((name for name, served in seismic.items() if basis.standard in served), None):
            raise InputError(f'this needs seismic rules; add "{name}" to the supplements', "code", "supplements")
        selected = [seismic[name] for name in basis.project.code.supplements if name in seismic]
        others = ", ".join(standard for served in selected or seismic.values() for standard in served)
        raise InputError(f"{basis.standard} has no rules for an earthquake; use one of: {others}", "code", "standard")
    if basis.project.earthquake is None:
        raise InputError("this needs the earthquake for which the seismic loads are given; add it", "earthquake")


def _largest_acceleration(project: Project, member: Member) -> Sizing:
    """The seismic loads grow with the acceleration. The limits on geometry come in steps, and are met as they come."""
    basis, earthquake, variants = basis_of(project), project.earthquake, standing_alone(project, member)
    _refuse_without_seismic_rules(basis)
    assert earthquake is not None
    try_variants(basis, variants)
    zones = {
        int(zone): basis.parameters.number("zone_acceleration", zone)
        for zone in basis.parameters.headings("zone_acceleration")
    }
    stated = earthquake.acceleration or zones[earthquake.zone or 0]

    def trial(factor: float) -> MemberResult:
        shaking = earthquake.model_copy(update={"acceleration": stated * factor, "zone": None})
        shaken = [loads.scaled(each, lambda load: load.action == "seismic", factor) for each in variants]
        return try_variants(basis_of(project.model_copy(update={"earthquake": shaking})), shaken)

    bound = search(trial, largest=True, size=stated / units.ACCELERATION.size, first_gap_ends=True)
    found = _from_bound(member, "acceleration", bound, stated, units.ACCELERATION, "ground acceleration up to")
    zone = max((number for number, a_g in zones.items() if trial(a_g / stated).status == "pass"), default=None)
    if not zones:
        return found
    return replace(found, zone=zone, answer=f"{found.answer}; {f'up to zone {zone}' if zone else 'in no zone'}")


def _as_it_stands(project: Project, member: Member, find: str) -> Sizing:
    # The remedies build on this module.
    from wythe.design.remedies import as_it_stands

    result = check_project(only(project, stack_of(project, member))).member(member.id)
    return as_it_stands(project, member, result, find)


def size_members(project: Project, find: str, ids: Sequence[str] | None, sizes: Sequence[Any] | None) -> list[Sizing]:
    """Stacks are sized from the top down, each wall with the answers above it in place."""
    if find not in FINDS:
        raise InputError(f"cannot find '{find}'; {did_you_mean(find, FINDS)}")
    by_id = {member.id: member for member in project.members}

    def storey(id: str) -> int:
        below = by_id[id].stands_on
        return 1 + storey(below) if below else 0

    wanted = [locate(project, id)[1].id for id in ids] if ids else list(by_id)
    answers = {}
    for id in sorted(wanted, key=storey, reverse=True):
        member = locate(project, id)[1]
        if find == "acceleration":
            answers[id] = _largest_acceleration(project, member)
        elif find not in WRITABLE:
            answers[id] = load_limit(basis_of(project), standing_alone(project, member), find)
        elif member.existing and find in ("thickness", "masonry"):
            answers[id] = _as_it_stands(project, member, find)
            if answers[id].changes:
                project = changed(project, answers[id].changes) or project
        elif find == "thickness" and member.thickness is None:
            answers[id] = Sizing(id, find, "it has a section, and no thickness to size")
        else:
            stack = Stack(project, member)
            if find == "thickness":
                answers[id] = stack.first_passing(find, candidates.thicknesses(project, stack.path, member, sizes))
            elif find == "posts":
                answers[id] = stack.first_passing(find, details.posts(stack.path, member))
            elif find != "masonry":
                answers[id] = least_bearings(stack, find)
            else:
                answers[id] = _weakest_masonry(project, stack, sizes)
            if len(stack.project.members) > 1 or any(key[0] == "masonry" for key, _ in answers[id].changes):
                project = changed(project, answers[id].changes) or project
    return [answers[id] for id in wanted]
