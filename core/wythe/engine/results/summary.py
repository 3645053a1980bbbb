"""From a job and its checks to the member's result."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from wythe.base import units
from wythe.base.errors import NotVerifiable
from wythe.calc.terms import Term
from wythe.calc.trace import properties, shown, steps, symbols_of, values_at
from wythe.engine.results.derivations import derivations_of
from wythe.engine.results.profiles import profiles_of
from wythe.model.base import Model, as_written
from wythe.model.floor_kinds import MONOLITHIC
from wythe.model.masonry import Masonry
from wythe.packs.checks import Check
from wythe.packs.job import Job
from wythe.result import CaseRecord, CheckResult, MemberResult, Point, Value, Working, overall, severity
from wythe.statics.elevation.loading import Loading
from wythe.statics.elevation.spread import spread_bounds
from wythe.statics.section.span import pressures


def governing_checks(checks: Iterable[Check]) -> list[Check]:
    """The worst of each id, location and part. One that could not be made is kept beside those that could."""
    worst: dict[object, Check] = {}
    for check in checks:
        key = (check.id, check.location, check.part, check.reason)
        if key not in worst or check.verdict.rank > worst[key].verdict.rank:
            worst[key] = check
    return list(worst.values())


def check_result(check: Check, *, working: bool) -> CheckResult:
    verdict, demand, resistance = check.verdict, check.demand, check.resistance
    if verdict.utilisation is None or demand is None or resistance is None:
        return CheckResult(
            check.id,
            check.location,
            verdict.status,
            None,
            title=check.title,
            part=check.part,
            message=verdict.message,
            traits=check.traits,
        )
    index, rows, roots = verdict.index, check.rows, (*check.also, demand, resistance)
    row = index[-1] if index else 0
    symbols = symbols_of(roots, index)
    values = values_at(symbols, index)
    left, right = values[symbols[demand]], values[symbols[resistance]]
    if right.value is not None and right.value < 0:
        right = Value(0.0, right.unit)
    return CheckResult(
        check.id,
        check.location,
        verdict.status,
        verdict.utilisation if math.isfinite(verdict.utilisation) else None,
        left,
        right,
        check.clause,
        None if rows is None else rows.label(row),
        values,
        check.title,
        check.part,
        None if rows is None else rows.situation,
        {} if rows is None else rows.factors(row),
        check.limit,
        verdict.message,
        symbols[demand],
        symbols[resistance],
        check.mechanism(row) if check.mechanism else (),
        tuple(steps(roots, index)) if working else (),
        traits=check.traits,
    )


def member_result(job: Job, checks: Sequence[Check], *, working: bool) -> MemberResult:
    governing = governing_checks(checks)
    results = tuple(check_result(check, working=working) for check in governing)
    for check, result in zip(governing, results, strict=True) if working else ():
        result.derivations = derivations_of(job, check) if result.steps else ()
    status = overall(each.status for each in results)
    worst = max((severity(each) for each in results if each.counts), default=0.0 if status == "pass" else math.inf)
    causes = dict.fromkeys(f"{each.label}: {each.message}" for each in results if each.message)
    own = {**(job.body.section_terms if job.body.outline else {}), **job.outcome.shown}
    return MemberResult(
        job.member.id,
        status,
        worst if math.isfinite(worst) else None,
        (*causes, *job.inputs.notes, *job.outcome.messages),
        {symbol: shown(term.value.max(), term.kind) for symbol, term in own.items()},
        results,
        "column" if job.body.is_column else "wall",
        job.lateral_method,
        working=_working(job, checks, list(own.values())) if working else None,
    )


def _working(job: Job, checks: Sequence[Check], own: list[Term]) -> Working:
    body = job.body
    described = _with_defaults_that_count(job)
    names = [job.member.masonry, *(getattr(each, "masonry", None) for each in _other_masonry(job))]
    masonries = {name: _masonry_as_given(job.project.masonry[name]) for name in names if name}
    working = Working(described, masonries[job.member.masonry], body.thickness, masonries=masonries)
    working = replace(working, unread=job.inputs.basis.unread)
    try:
        effects = job.effects
    except NotVerifiable:
        return working
    general = [*(term for term in own if not np.ndim(term.value)), *effects.frame_terms]
    roots = [term for c in governing_checks(checks) for term in (c.demand, c.resistance, *c.also) if term is not None]
    derived: dict[str, list[Term]] = {}
    for origin in (term.origin for term in properties([*general, *roots])):
        if origin and origin.derived:
            derived.setdefault(origin.masonry, []).append(origin.derived)
    profiles = profiles_of(job, checks)
    return replace(
        working,
        cases=_cases(job),
        steps=tuple(steps(general)),
        profile=profiles[0] if profiles else None,
        profiles=profiles,
        actions=tuple(dict.fromkeys(each.action for each in job.loading.cases.patterns)) if _is_combined(job) else (),
        outline=body.outline.rings[0] if body.outline else (),
        spreads=_spreads(job),
        properties={
            name: tuple(dict.fromkeys(s for term in terms for s in steps([term]))) for name, terms in derived.items()
        },
    )


def _is_combined(job: Job) -> bool:
    """Whether Wythe applies the factors. Given combinations come with theirs."""
    try:
        return not job.has_given_forces or all(job.combinations(each).matrix is not None for each in job.situations)
    except NotVerifiable:
        return False


def _other_masonry(job: Job) -> tuple[object, ...]:
    jambs = (each.jambs for each in job.body.openings)
    return job.body.wall and job.body.wall.outer_leaf, job.member.head.wall, job.member.foot.wall, *jambs


def _dumped(model: Model, *defaults: str) -> dict[str, Any]:
    given = as_written(model.model_dump(mode="json", by_alias=True, exclude_defaults=True))
    return dict(given | model.model_dump(mode="json", include=set(defaults)))


def _masonry_as_given(masonry: Masonry) -> dict[str, Any]:
    table = _dumped(
        masonry, "perpends", "mortar_specification", *["conditioning"] * (masonry.mean_strength is not None)
    )
    return {key: value for key, value in table.items() if key != "provenance"}


def _with_defaults_that_count(job: Job) -> dict[str, Any]:
    """The member as it was described, and the defaults that moved a number."""
    member, body = job.member, job.body
    is_eccentric = any(load.eccentricity for load in member.load) or len(member.head.slabs) < len(member.head.floor)
    defaults = ["strut"] * (is_eccentric and not body.is_cantilever) + ["biaxial"] * body.is_column
    defaults += ["spread_angle"] * any(load.point is not None or load.start or load.end for load in member.load)
    table = _dumped(member, *defaults)
    for name, end in body.ends.items():
        standing = (
            "fixed"
            if name == "foot" and body.is_cantilever and not any(s.is_supported for s in body.sides)
            else "pinned"
        )
        table[name] = ({} if end.slabs else {"support": standing}) | table.get(name, {})
        if end.floor:
            table[name]["floor"] = [
                _dumped(floor, "kind", *["far_end"] * (floor.kind in MONOLITHIC)) for floor in end.floor
            ]
    return table


def _cases(job: Job) -> tuple[CaseRecord, ...]:
    """The characteristic effects that the design forces are summed from."""
    if job.has_given_forces:
        return ()
    body, effects, cases = job.body, job.effects, job.loading.cases
    size = body.length if body.is_column else 1.0
    force, moment = (units.FORCE, units.MOMENT) if body.is_column else (units.LINE_FORCE, units.LINE_MOMENT)
    columns = {"N": (effects.line * size, force)}
    for axis, bending in effects.bending.items():
        suffix = "_b" if axis == "along" else ""
        needed = bending.needed if axis == "along" or effects.balcony is None else bending.needed + effects.balcony
        columns[f"M_v{suffix}"] = needed * size, moment
        if bending.lateral is not None:
            columns[f"M_w{suffix}"] = bending.lateral * size, moment
        columns[f"V{suffix}"] = bending.shear * size, force
    if effects.rotation:
        head, foot = effects.rotation["head"], effects.rotation["foot"]
        columns["M_node"] = (foot + np.outer(effects.levels / body.height, head - foot)) * size, moment
    if effects.in_plane_moment is not None:
        columns["M_ip"] = effects.in_plane_moment, units.MOMENT
    levels = {"head": -1, "middle": effects.index(body.height / 2), "foot": 0}
    kept = {symbol: column for symbol, column in columns.items() if symbol == "N" or np.abs(column[0]).max() > 1e-9}
    return tuple(
        CaseRecord(
            symbol,
            cases.patterns[case].action,
            tuple(cases.loads[case]),
            {
                at: {s: shown(round(a[level, case], 9), kind) for s, (a, kind) in kept.items()}
                for at, level in levels.items()
            },
            _applied(job.loading, case),
            () if body.is_column or body.is_strip else _lines(job.loading, case),
            cases.group_name(cases.patterns[case].together),
            cases.group_name(cases.patterns[case].alternative),
        )
        for case, symbol in enumerate(cases.symbols())
    )


def _applied(loading: Loading, case: int) -> dict[str, Value]:
    """The sums of a case's loads: vertical with its eccentricity, fed in by bonded walls, in the wall's plane, and on its face.

    `n` counts the storeys by which an imposed load is reduced.
    """
    vertical = loading.line[case] * loading.body.length + sum(e.force for e in loading.patches if e.case == case)
    moment = loading.moment[case] * loading.body.length
    moment += sum(each.force * each.eccentricity for each in loading.patches if each.case == case)
    storeys = loading.cases.patterns[case].storeys
    pressure = max(pressures(loading.faces["across"], loading.count)[:, case], key=abs, default=0.0)
    sums = {
        "F": (vertical, units.FORCE),
        "e": (moment / vertical if abs(vertical) > 1 else 0.0, units.LENGTH),
        "F_j": (sum(each.force for each in loading.junctions if each.case == case), units.FORCE),
        "V_ip": (loading.shear[case], units.FORCE),
        "w": (pressure, units.PRESSURE),
        "n": (storeys if storeys > 1 else 0, units.RATIO),
    }
    return {symbol: shown(size, kind) for symbol, (size, kind) in sums.items() if abs(size / kind.size) > 1e-6}


def _lines(loading: Loading, case: int) -> tuple[tuple[float, float, float, float], ...]:
    """The sum of a case's line loads, as straight pieces from one end of the wall to the other."""
    patches = [each for each in loading.patches if each.case == case and each.bearing_width is None]
    marks = sorted({0.0, loading.body.length, *(x for each in patches for x in (each.start, each.end))})
    found = []
    for start, end in (pair for pair in pairwise(marks) if pair[1] - pair[0] > 0.5):
        over = [each for each in patches if each.start < (start + end) / 2 < each.end]
        first, last = (float(loading.line[case] + sum(each.intensity(x) for each in over)) for x in (start, end))
        found.append((round(start, 1), round(end, 1), round(first, 6) + 0.0, round(last, 6) + 0.0))
    return tuple(found) if any(first or last for *_, first, last in found) else ()


def _spreads(job: Job) -> tuple[tuple[Point, ...], ...]:
    """The outline of each load's spread, in elevation."""
    body, outlines = job.body, []
    for patch in job.loading.patches:
        pier = next((each for each in body.piers if each.start <= patch.start and patch.end <= each.end), None)
        if patch.spreads and pier and not body.is_column:
            depths = np.linspace(0, patch.level, 25).tolist()
            edges = [(spread_bounds(body, pier, patch, depth), round(patch.level - depth, 1)) for depth in depths]
            left, right = ([(round(bounds[side], 1), y) for bounds, y in edges] for side in (0, 1))
            outlines.append((*left, *reversed(right)))
    return tuple(outlines)
