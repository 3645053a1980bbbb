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
        """How its worst check fares. Lower is better."""
        return worst_rank(self.checks)

    @property
    def passes(self) -> bool:
        """Whether every check does."""
        return self.rank[0] == 0


Run = Callable[[Job], Trial]


def _with_fewer_supports(member: Member) -> Iterator[tuple[str, Wall]]:
    """The wall without each of its supports in turn, with words for what is left out."""
    if not isinstance(member, Wall) or member.lateral_method == "arching":
        return
    free: dict[str, Any] = {key: Side() for key in ("left", "right") if getattr(member, key).is_supported}
    fixed = {key: edge for key in ("left", "right", "head") if (edge := getattr(member, key)).support == "fixed"}
    hinged = {key: edge.model_copy(update={"support": "pinned", "fixity": None}) for key, edge in fixed.items()}
    options = [("the fixity of its edges", hinged), ("its sides", free)]
    if len(free) > 1:
        options += [("one of its sides", {key: side}) for key, side in free.items()]
    if member.piers:
        options.append(("its piers", {"piers": None}))
    is_loaded = bool(member.head.floor) or any(load.magnitude in VERTICAL for load in member.load)
    if member.head.support is None and not is_loaded and not member.restraints:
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
        screened = job.with_member(member)
        screened.outcome.must_pass = True
        with at_most(Thoroughness.UNTIL_IT_FAILS):
            # Most of these fail, and a pack may stop as soon as it knows. What it left unfinished is never a result.
            if not run(screened).passes:
                continue
            trial = run(job.with_member(member))
        if trial.passes:
            trial.job.say(f"The wall passes without {words}, so that is not counted.")
            return trial
    return described


def _filled(job: Job, run: Run, ways: Iterable[Values]) -> Trial:
    """The trial with these values for the keys that were omitted."""
    values = [each for way in ways for each in way.items()]
    member = with_values(job.member, [(path[1:], value) for path, value in values if path[0] == "member"])
    basis = job.inputs.basis.varied(tuple((path, value) for path, value in values if path[0] != "member"))
    return best_supported(Job.on(job.analysis.of(replace(job.inputs, basis=basis, member=member))), run)


def _worst(job: Job, run: Run, omitted: Sequence[Omitted]) -> Trial:
    """The worst trial over all the bad values of these keys."""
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
            if each.taken:
                shown.job.say(f"The result is for {each.words}, the worst that the description leaves open.")
            else:
                shown.job.say(f"It also passes with {each.words}, at a utilisation of {worst.rank[1]:.3f}.")
        return shown
    at_best = _at_best(job, run, omitted, taken)
    if not any(trial.passes for trial in at_best):
        return at_best[0]
    for check in shown.checks:
        if check.verdict.status == "fail":
            doubt(check)
    for each in _deciding(job, run, omitted, taken):
        reason = f"it does not pass with {each.words}, and might with the real value; give {each.key}"
        shown.checks.append(not_verified(reason, rule=OMITTED))
    return shown


def _at_best(job: Job, run: Run, omitted: Sequence[Omitted], taken: Sequence[Omitted]) -> list[Trial]:
    """With the best values of the keys that a calculation needs, and then with those of all keys if that differs."""
    of_taken, of_all = ([each.best for each in keys if each.best] for keys in (taken, omitted))
    trials = [_filled(job, run, of_taken)]
    if of_all != of_taken:
        trials.append(_filled(job, run, of_all))
    return trials


def _deciding(job: Job, run: Run, omitted: Sequence[Omitted], taken: Sequence[Omitted]) -> Sequence[Omitted]:
    """The keys whose worst value alone stops a pass. If none does so alone, they all do together."""
    if len(omitted) == 1:
        return omitted
    return [each for each in omitted if not _worst(job, run, [each, *_others(taken, each)]).passes] or omitted


def _others(taken: Sequence[Omitted], own: Omitted) -> list[Omitted]:
    """Keys without which nothing can be calculated, at their best."""
    return [replace(each, worst=[each.best or {}]) for each in taken if each is not own]
