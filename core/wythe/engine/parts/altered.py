"""What an alteration adds to one attempt: arches, new jambs and steel plates. Rules for new work bind no old wall."""

from collections.abc import Iterator

from wythe.calc.terms import Term, pick
from wythe.engine.parts.jambs import NEW_WORK, with_new_jambs
from wythe.engine.parts.thrusts import thrust_checks
from wythe.engine.trials import Run
from wythe.packs.checks import UNDER_A_BEARING, Check
from wythe.packs.job import Job
from wythe.result.alteration import UNMET_RULE
from wythe.result.traits import Trait


def as_altered(job: Job, checks: list[Check], run: Run) -> list[Check]:
    """The checks of one attempt, with those of its arches and new jambs. `run` makes another attempt."""
    if job.member.existing:
        checks = list(_without_rules_for_new_work(job, checks))
    if "lintels" not in job.outcome.covered:
        # It has no bearing, or the packs made no checks.
        return checks
    _doubt_uncounted_plates(job, checks)
    if not job.body.openings:
        return checks
    return with_new_jambs(job, [*checks, *thrust_checks(job)], run)


def say_what_it_misses(job: Job, check: Check) -> None:
    """Turn a rule for new work that an old wall does not meet into a remark, with both figures."""
    if check.demand is None or check.resistance is None:
        job.say(f"{UNMET_RULE}{check.title}: this cannot be judged from the description.")
        return

    def figure(term: Term) -> str:
        return f"{pick(term.value, check.verdict.index) / term.kind.size:.4g} {term.kind.unit}".rstrip()

    own, limit = figure(check.demand), figure(check.resistance)
    # Of a least size or strength, the limit is the demand.
    if check.demand.symbol.endswith("min"):
        own, limit = limit, own
    job.say(f"{UNMET_RULE}{check.title}: it has {own}, and the limit is {limit} ({check.clause}).")


def _without_rules_for_new_work(job: Job, checks: list[Check]) -> Iterator[Check]:
    for check in checks:
        if check.rule == NEW_WORK and check.verdict.status != "pass":
            say_what_it_misses(job, check)
        else:
            yield check


def _doubt_uncounted_plates(job: Job, checks: list[Check]) -> None:
    """A bearing that fails only because the packs cannot count its steel plate is not verified."""
    pads = [*(each.padstone for each in job.member.load), *(each.padstone for each in job.body.openings)]
    has_plates = any(pad and pad.yield_strength for pad in pads)
    if not has_plates or "plates" in job.outcome.covered:
        return
    job.say("The selected packs have no rule for a steel plate, so it spreads the load only as a thin padstone does.")
    for check in checks:
        # A plate changes neither the least depth of a bearing nor the load half-way down the wall.
        is_at_the_plate = check.has(Trait.BEARING) and not check.limit and check.title != UNDER_A_BEARING
        if is_at_the_plate and check.verdict.status == "fail":
            check.doubt("a steel plate may spread the load further; use a standard that has a rule for it")
