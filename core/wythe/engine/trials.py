"""Trial calculations of one member. A key that it omits is tried at its worst, and a support need not be counted."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

from wythe.engine.thoroughness import Thoroughness, at_most
from wythe.model.base import with_values
from wythe.model.edges import End, Side
from wythe.model.loads import VERTICAL
from wythe.model.members import Member, Wall
from wythe.packs.checks import Check, not_verified, worst_rank
from wythe.packs.job import Job
from wythe.packs.omissions import Omitted, Values
from wythe.result.traits import Trait

# The rule of the checks that ask for a key.
OMITTED = "omitted-key"


def doubt(check: Check) -> None:
    """A failure that holds only for the worst value of an omitted key is no failure yet."""
    check.doubt("this holds for the worst value of a key that was left out")
    check.rule = OMITTED


class Trial(NamedTuple):
    """One calculation of a member, and its checks."""

    job: Job
    checks: list[Check]

    @property
    def rank(self) -> tuple[int, float]:
        return worst_rank(self.checks)

    @property
    def passes(self) -> bool:
        return self.rank[0] == 0


Run = Callable[[Job], Trial]


def _with_fewer_supports(member: Member) -> Iterator[tuple[str, Wall]]:
    if not isinstance(member, Wall) or member.lateral_method == "arching":
        return
    free: dict[str, Any] = {key: Side() for key in ("left", "right") if getattr(member, key).is_supported}
    fixed = {key: edge for key in ("left", "right", "head") if (edge := getattr(member, key)).support == "fixed"}
    hinged = {key: edge.model_copy(update={"support": "pinned", "fixity": None}) for key, edge in fixed.items()}
    options = [("the fixity of its edges", hinged), ("its sides", free)]
    options += [("one of its sides", {key: side}) for key, side in free.items() if len(free) > 1]
    options += [("its piers", {"piers": None})] if member.piers else []
    if (
        member.head.support is None
        and not member.head.floor
        and not member.restraints
        and not any(load.magnitude in VERTICAL for load in member.load)
    ):
        options.append(("the support at its head", free | {"head": End(support="free")}))
    for words, update in options:
        if update and not any((other := member.model_copy(update=update)).faults()):
            yield words, other


def _fails_with_any_supports(job: Job, checks: list[Check]) -> bool:
    """Whether it has a failure that fewer supports cannot mend, so that they need not be tried."""
    member, failed = job.member, [check for check in checks if check.verdict.status == "fail"]
    is_loaded = bool(member.head.floor) or any(load.magnitude in VERTICAL for load in member.load)
    if is_loaded and any(check.has(Trait.SLENDERNESS) for check in failed):
        return True
    if not is_loaded or getattr(member, "piers", None) or job.has_given_forces:
        return False
    # Supports shorten the buckling length, and share out loads on the face. At the ends those have no moment.
    has_face_load = any(load.magnitude in ("pressure", "lateral", "soil") for load in member.load)
    ends_are_bent = member.redistribute or job.body.is_cantilever or member.lateral_method in ("thrust-line", "navier")
    for check in failed:
        is_at_an_end = check.location in ("head", "foot") and not ends_are_bent
        slides_or_gapes = check.has(Trait.IN_PLANE) and (check.has(Trait.SHEAR) or check.has(Trait.GAPING))
        is_crushed = check.has(Trait.COMPRESSION) and (is_at_an_end or not has_face_load)
        if slides_or_gapes or is_crushed or check.has(Trait.UPLIFT):
            return True
    return False


def best_supported(job: Job, run: Run) -> Trial:
    """A further support never turns a pass into a failure."""
    described = run(job)
    if described.passes or _fails_with_any_supports(job, described.checks):
        return described
    for words, member in _with_fewer_supports(job.member):
        with at_most(Thoroughness.UNTIL_IT_FAILS):
            trial = run(job.with_member(member))
        if trial.passes:
            trial.job.say(f"The wall passes without {words}, so that is not counted.")
            return trial
    return described


def _filled(job: Job, run: Run, ways: Iterable[Values]) -> Trial:
    values = [each for way in ways for each in way.items()]
    member = with_values(job.member, [(path[1:], value) for path, value in values if path[0] == "member"])
    basis = job.inputs.basis.varied(tuple((path, value) for path, value in values if path[0] != "member"))
    return best_supported(Job.on(job.analysis.of(replace(job.inputs, basis=basis, member=member))), run)


def _worst(job: Job, run: Run, omitted: Sequence[Omitted]) -> Trial:
    trials = (_filled(job, run, ways) for ways in product(*(each.worst for each in omitted)))
    return max(trials, key=lambda trial: trial.rank)


def judged(job: Job, run: Run, omitted: Sequence[Omitted]) -> Trial:
    """It passes if it does at the worst, fails if it does at the best, and else the keys are asked for."""
    if not omitted:
        return best_supported(job, run)
    taken = [each for each in omitted if each.taken]
    worst = _worst(job, run, omitted)
    shown = worst if len(taken) == len(omitted) else _worst(job, run, taken)
    if worst.passes:
        for each in omitted:
            shown.job.say(
                f"The result is for {each.words}, the worst that the description leaves open."
                if each.taken
                else f"It also passes with {each.words}, at a utilisation of {worst.rank[1]:.3f}."
            )
        return shown
    best_values = [[each.best for each in chosen if each.best] for chosen in (taken, omitted)]
    most_favourable = [_filled(job, run, ways) for ways in best_values[: 1 + (best_values[0] != best_values[1])]]
    if not any(trial.passes for trial in most_favourable):
        return most_favourable[0]
    suspects = omitted if len(omitted) > 1 else ()
    deciding = [each for each in suspects if not _worst(job, run, [each, *_others(taken, each)]).passes]
    for check in shown.checks:
        if check.verdict.status == "fail":
            doubt(check)
    for each in deciding or omitted:
        reason = f"it does not pass with {each.words}, and might with the real value; give {each.key}"
        shown.checks.append(not_verified(reason, rule=OMITTED))
    return shown


def _others(taken: Sequence[Omitted], own: Omitted) -> list[Omitted]:
    """Keys without which nothing can be calculated, at their best."""
    return [replace(each, worst=[each.best or {}]) for each in taken if each is not own]
