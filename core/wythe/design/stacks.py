"""Tries candidates on a member, together with the walls that stand above and below it."""

import re
from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import NamedTuple

from wythe.base.errors import InputError, KeyPath
from wythe.design import candidates, details, masonries
from wythe.design.answers import Sizing, limiting_check, none_passes
from wythe.design.trials import (
    Candidate,
    Change,
    changed,
    locate,
    only,
    stack_of,
)
from wythe.engine.run import check_project
from wythe.model.members import Member
from wythe.model.project import Project
from wythe.result import MemberResult
from wythe.result.traits import Trait

# What stands before the name of a bearing in a wall that joints or restraints divide.
_IN_A_DIVISION = r"((part|tier) \d+, )*"


class Outcome(NamedTuple):
    """The member's result with a candidate, and the first result that stands against that, if one does."""

    result: MemberResult
    obstacle: MemberResult | None


class Stack:
    """A candidate passes if the member does, and every wall of its stack that passed before still does.

    `project` holds the stack alone, and `path` is the member's place in that. `whole_path` is its place in the file.
    """

    def __init__(self, project: Project, member: Member) -> None:
        self.project = only(project, stack_of(project, member))
        self.path, self.member = locate(self.project, member.id)
        self.whole_path, _ = locate(project, member.id)
        self.passed = {each.id for each in check_project(self.project).members if each.status == "pass"}

    def outcome(self, candidate: Candidate) -> Outcome | None:
        """None for what cannot be built."""
        found = self._outcome(candidate.changes)
        if found is None or found.obstacle or not candidate.also:
            return found
        second = self._outcome(candidate.also)
        return second and Outcome(found.result, second.obstacle)

    def results_with(self, changes: Sequence[Change]) -> object:
        """The member's values and verdicts with some changes, to compare."""
        found = self._outcome(changes)
        if found is None:
            return None
        return found.result.values, [(each.status, each.utilisation) for each in found.result.checks]

    def _outcome(self, changes: Sequence[Change]) -> Outcome | None:
        other = changed(self.project, changes)
        if other is None:
            return None
        try:
            results = check_project(other)
        except InputError:
            return None
        own = results.member(self.member.id)
        must_pass = [own, *(each for each in results.members if each.id in self.passed)]
        return Outcome(own, next((each for each in must_pass if each.status != "pass"), None))

    def first_passing(self, find: str, tried: Iterable[Candidate]) -> Sizing:
        """The answer is limited by what stopped the candidate before it."""
        obstacle = None
        for candidate in tried:
            outcome = self.outcome(candidate)
            if outcome is None:
                continue
            if outcome.obstacle is None:
                return Sizing(
                    self.member.id,
                    find,
                    candidate.text,
                    candidate.value,
                    outcome.result,
                    limiting_check(obstacle),
                    changes=tuple((self._in_the_file(key), value) for key, value in candidate.changes),
                    note=candidate.note,
                )
            obstacle = outcome.obstacle
        return none_passes(self.member.id, find, obstacle)

    def _in_the_file(self, key: KeyPath) -> KeyPath:
        """A key of the member has another place in the whole file. One of a masonry has the same."""
        return self.whole_path + key[2:] if key[:2] == self.path else key


def weakest_masonry(project: Project, stack: Stack, names: Sequence[str] | None) -> Sizing:
    """Where the strength is declared, or no usual units can be verified, the project's own kinds of masonry are tried."""
    usual = [] if names else list(masonries.other_strengths(project, stack.path, stack.member, stack.results_with))
    of_usual_units = stack.first_passing("masonry", usual)
    if of_usual_units.result:
        return of_usual_units
    of_the_project = stack.first_passing("masonry", by_strength(project, stack, stack.path, names))
    # Where neither helps, the usual units tell better what stands in the way.
    return of_usual_units if usual and not of_the_project.result else of_the_project


def by_strength(project: Project, stack: Stack, path: KeyPath, names: Sequence[str] | None) -> list[Candidate]:
    """Each named masonry for the wall at `path`, or each of the project's, from the weakest."""
    names = names or list(project.masonry)

    def strength(candidate: Candidate) -> float:
        """Each standard has its own symbol for it, so the first stress that the member shows is taken."""
        outcome = stack.outcome(candidate)
        values = outcome.result.values.values() if outcome else ()
        return next((each.value or 0.0 for each in values if each.unit == "N/mm2"), 0.0)

    strengths = map(strength, candidates.named_masonries(project, stack.path, names))
    ranked = sorted(zip(strengths, candidates.named_masonries(project, path, names), strict=True), key=itemgetter(0))
    return [candidate for _, candidate in ranked]


def least_bearings(stack: Stack, find: str) -> Sizing:
    """Each bearing in turn gets the least with which its own check passes. The whole wall is then checked."""
    chosen: list[Candidate] = []
    for part, tried in details.bearings(stack.path, stack.member, padstones_only=find == "padstone"):
        for candidate in tried:
            if _bearing_passes(stack.outcome(_together([*chosen, candidate])), part):
                chosen.append(candidate)
                break
    return stack.first_passing(find, [_together(chosen)])


def _together(several: Iterable[Candidate]) -> Candidate:
    """The changes of all, as one candidate."""
    changing = [each for each in several if each.changes]
    text = "; ".join(each.text for each in changing) or "no padstone is needed"
    return Candidate(text, tuple(change for each in changing for change in each.changes))


def _bearing_passes(outcome: Outcome | None, part: str) -> bool:
    """Whether the bearing whose part matches a pattern has checks, and all of them pass."""
    if outcome is None:
        return False
    bearings = (check for check in outcome.result.checks if check.has(Trait.BEARING))
    own = [check for check in bearings if re.match(_IN_A_DIVISION + part, check.part or "")]
    return bool(own) and all(check.status == "pass" for check in own)
