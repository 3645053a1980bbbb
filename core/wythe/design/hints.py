"""For a member that fails: what governs, and the smallest single change that was found to make it pass."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace

from wythe.calc import effort
from wythe.design import candidates, details, loads, masonries
from wythe.design.remedies import remedies_in_words
from wythe.design.searching import search
from wythe.design.stacks import Stack, least_bearings
from wythe.design.trials import stack_of, standing_alone
from wythe.engine.thoroughness import Thoroughness, at_most
from wythe.model.members import Member, Wall
from wythe.model.project import Project
from wythe.packs.selection import basis_of
from wythe.result import MemberResult, Result, in_words, plain_number
from wythe.result.traits import Trait

MOST_HINTS = 20
# In units of work: the least that a run takes, which is to start, and the most that hints may add to one.
_START, _MOST_WORK = 600.0, 3000.0
# A change of load is a factor on it; this is what one counts as where there was no load to scale.
_ADDED_LOAD_GROWTH = 3.0


def _details(stack: Stack, result: MemberResult) -> Iterator[str]:
    """A bearing that fails may need a padstone, and a panel a post or reinforcement."""
    failing = [check for check in result.checks if check.status == "fail"]

    def only_fails_in(trait: Trait) -> bool:
        return bool(failing) and all(check.has(trait) for check in failing)

    fails_in_flexure = any(check.has(Trait.FLEXURE) for check in failing)
    # A post shortens the span of a panel. It does not hold a loadbearing wall against buckling.
    is_loadbearing = any(check.has(Trait.COMPRESSION) for check in result.checks)
    is_too_large_a_panel = only_fails_in(Trait.SLENDERNESS) and not is_loadbearing

    answers = []
    if only_fails_in(Trait.BEARING):
        answers.append(least_bearings(stack, "bearing"))
    if fails_in_flexure or is_too_large_a_panel:
        answers.append(stack.first_passing("posts", details.a_few_posts(stack.path, stack.member)))
    if fails_in_flexure:
        answers.append(stack.first_passing("reinforcement", details.wires(stack.path, stack.member)))
    return (each.answer for each in answers if each.result)


def _stronger(project: Project, stack: Stack, member: Member) -> Iterator[tuple[float, str]]:
    """The least thickness or masonry that passes, and then the least permanent load, each with how much it grows."""
    options = [
        *candidates.thicknesses(project, stack.path, member, None),
        *masonries.stronger_by_one_key(project, stack.path, member),
    ]
    for candidate in sorted((each for each in options if each.growth > 1), key=lambda each: each.growth):
        outcome = stack.outcome(candidate)
        if outcome and outcome.obstacle is None:
            yield candidate.growth, candidate.words or candidate.text
            break
    has_openings = isinstance(member, Wall) and member.openings
    if len(stack_of(project, member)) == 1 and not has_openings:
        trial, size, kind = loads.vertical_trial(basis_of(project), standing_alone(project, member), loads.is_permanent)
        has_load = any(loads.is_permanent(each) for owner in (member, *member.head.floor) for each in owner.load)
        bound = search(trial, largest=False, size=size / kind.size)
        if bound and (bound.factor > 1 or not has_load):
            growth = bound.factor if has_load else _ADDED_LOAD_GROWTH
            yield growth, f"a permanent load of {plain_number(bound.factor * size / kind.size)} {kind.unit}"


def hint(project: Project, member: Member, result: MemberResult) -> str:
    """Changes are ranked by how much they grow the thickness, strength or permanent load.

    If a budget of work ends the search, the hint has what was found by then.
    """
    cause = f"The check {in_words(result.governing)} governs." if result.governing else ""
    changes, further = list[tuple[float, str]](), list[str]()
    ending = "The search for a remedy would take long, and was ended; use wythe size."
    # The lists fill as the search goes, so they keep what was found when the budget ends it.
    with suppress(effort.Spent), at_most(Thoroughness.UNTIL_IT_FAILS):
        # Earlier hints may have spent all of it.
        effort.spend(0)
        if member.existing:
            return f"{cause} {remedies_in_words(project, member, result)}"
        stack = Stack(project, member)
        changes.extend(_stronger(project, stack, member))
        further.extend(_details(stack, result))
        ending = "No single change of thickness, unit, mortar or permanent load was found to make it pass."
    remedies = [min(changes)[1], *further] if changes else further
    return f"{cause} It passes with {', or with '.join(remedies)}." if remedies else f"{cause} {ending}"


def to_be_hinted(result: Result, given: Collection[str]) -> list[MemberResult]:
    """The first that fail among the `given` members. In a plan a wall's loads follow its size, so that is left to `size`."""
    return [each for each in result.members if each.status == "fail" and each.id in given][:MOST_HINTS]


def with_hints(project: Project, result: Result, given: Collection[str]) -> Result:
    """`project` has its plan written out. Together the hints may take as much work as the run did, and 3 s at most."""
    least_work = sum(effort.ATTEMPT + effort.CHECK * len(each.checks) for each in result.members)
    members = {each.id: each for each in project.members}
    with effort.charged_to(effort.Account(min(_START + least_work, _MOST_WORK))), effort.followed_by(lambda _: None):
        hints = {each.id: hint(project, members[each.id], each) for each in to_be_hinted(result, given)}
    hinted = (replace(each, hint=hints[each.id]) if each.id in hints else each for each in result.members)
    return replace(result, members=tuple(hinted))
