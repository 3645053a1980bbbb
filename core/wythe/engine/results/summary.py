"""From a job and its checks to the member's result."""

import math
from collections.abc import Iterable, Sequence

from wythe.calc.trace import shown, steps, symbols_of, values_at
from wythe.packs.checks import Check
from wythe.packs.job import Job
from wythe.result import CheckResult, MemberResult, Status, Value, overall, severity


def governing_checks(checks: Iterable[Check]) -> list[Check]:
    """The worst of each id, location and part. One that could not be made is kept beside those that could."""
    worst: dict[object, Check] = {}
    for check in checks:
        key = (check.id, check.location, check.part, check.reason)
        if key not in worst or check.verdict.rank > worst[key].verdict.rank:
            worst[key] = check
    return list(worst.values())


def check_result(check: Check, *, working: bool) -> CheckResult:
    """A check in its governing combination, as plain data. With `working`, it has the steps that led there."""
    verdict, demand, resistance = check.verdict, check.demand, check.resistance
    result = CheckResult(
        check.id,
        check.location,
        verdict.status,
        None,
        title=check.title,
        part=check.part,
        message=verdict.message,
        traits=check.traits,
    )
    if verdict.utilisation is None or demand is None or resistance is None:
        return result
    # JSON has no infinity. A failure without a utilisation is one that nothing resists.
    if math.isfinite(verdict.utilisation):
        result.utilisation = verdict.utilisation
    result.clause, result.limit = check.clause, check.limit

    roots = (*check.also, demand, resistance)
    symbols = symbols_of(roots, verdict.index)
    result.values = values_at(symbols, verdict.index)
    result.demand_symbol, result.resistance_symbol = symbols[demand], symbols[resistance]
    result.demand = result.values[result.demand_symbol]
    result.resistance = _not_below_zero(result.values[result.resistance_symbol])

    # The last axis runs over the combinations.
    row = verdict.index[-1] if verdict.index else 0
    if (rows := check.rows) is not None:
        result.combination, result.situation, result.factors = rows.label(row), rows.situation, rows.factors(row)
    if check.mechanism:
        result.mechanism = check.mechanism(row)
    if working:
        result.steps = tuple(steps(roots, verdict.index))
    return result


def _not_below_zero(resistance: Value) -> Value:
    is_negative = resistance.value is not None and resistance.value < 0
    return Value(0.0, resistance.unit) if is_negative else resistance


def member_result(job: Job, checks: Sequence[Check], *, working: bool) -> MemberResult:
    """The verdict, the governing checks and the remarks. With `working`, it holds all that a report needs."""
    governing = governing_checks(checks)
    results = tuple(check_result(check, working=working) for check in governing)
    status = overall(each.status for each in results)
    causes = dict.fromkeys(f"{each.label}: {each.message}" for each in results if each.message)
    of_section = job.body.section_terms if job.body.outline else {}
    own = {**of_section, **job.outcome.shown}
    for_report = None
    if working:
        # These are imported late, since a plain check does without them.
        from wythe.engine.results.derivations import derivations_of
        from wythe.engine.results.working import working_of

        for check, result in zip(governing, results, strict=True):
            if result.steps:
                result.derivations = derivations_of(job, check)
        for_report = working_of(job, checks, governing, list(own.values()))
    return MemberResult(
        job.member.id,
        status,
        _utilisation(results, status),
        messages=(*causes, *job.inputs.notes, *job.outcome.messages),
        values={symbol: shown(term.value.max(), term.kind) for symbol, term in own.items()},
        checks=results,
        kind="column" if job.body.is_column else "wall",
        lateral_method=job.lateral_method,
        working=for_report,
    )


def _utilisation(results: Sequence[CheckResult], status: Status) -> float | None:
    """The greatest that counts. None where nothing resists, or where no check could be made."""
    counted = [severity(each) for each in results if each.counts]
    if not counted:
        return 0.0 if status == "pass" else None
    greatest = max(counted)
    return greatest if math.isfinite(greatest) else None
