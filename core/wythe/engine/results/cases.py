"""The load cases of a member, with the characteristic effects that its design forces are summed from."""

from itertools import pairwise

import numpy as np

from wythe.base import units
from wythe.calc.terms import Array
from wythe.calc.trace import shown
from wythe.packs.job import Job
from wythe.result import CaseRecord, Value
from wythe.statics.elevation.loading import Loading
from wythe.statics.section.span import pressures

# A stretch that is shorter than this, in mm, is rounding.
_SHORTEST = 0.5


def case_records(job: Job) -> tuple[CaseRecord, ...]:
    """One for each load case. Given forces have none."""
    if job.has_given_forces:
        return ()
    body, loading, cases = job.body, job.loading, job.loading.cases
    levels = {"head": -1, "middle": job.effects.index(body.height / 2), "foot": 0}
    effects = _effects_by_symbol(job)

    def effects_at(level: int, case: int) -> dict[str, Value]:
        return {symbol: shown(round(sizes[level, case], 9), kind) for symbol, (sizes, kind) in effects.items()}

    return tuple(
        CaseRecord(
            symbol,
            cases.patterns[case].action,
            loads=tuple(cases.loads[case]),
            effects={location: effects_at(level, case) for location, level in levels.items()},
            applied=_applied(loading, case),
            lines=() if body.is_column or body.is_strip else _lines(loading, case),
            together=cases.group_name(cases.patterns[case].together),
            alternative=cases.group_name(cases.patterns[case].alternative),
        )
        for case, symbol in enumerate(cases.symbols())
    )


def _effects_by_symbol(job: Job) -> dict[str, tuple[Array, units.Kind]]:
    """N, and each other effect that some case has, by level and case. Those of a column are totals."""
    body, effects = job.body, job.effects
    if body.is_column:
        size, force, moment = body.length, units.FORCE, units.MOMENT
    else:
        size, force, moment = 1.0, units.LINE_FORCE, units.LINE_MOMENT
    found = {"N": (effects.line * size, force)}
    for axis, bending in effects.bending.items():
        suffix = "_b" if axis == "along" else ""
        of_vertical_loads = bending.needed
        if axis == "across" and effects.balcony is not None:
            of_vertical_loads = of_vertical_loads + effects.balcony
        found[f"M_v{suffix}"] = of_vertical_loads * size, moment
        if bending.lateral is not None:
            found[f"M_w{suffix}"] = bending.lateral * size, moment
        found[f"V{suffix}"] = bending.shear * size, force
    if effects.rotation:
        # The moment from the floors' rotation runs straight from the foot to the head.
        head, foot = effects.rotation["head"], effects.rotation["foot"]
        found["M_node"] = (foot + np.outer(effects.levels / body.height, head - foot)) * size, moment
    if effects.in_plane_moment is not None:
        found["M_ip"] = effects.in_plane_moment, units.MOMENT
    return {
        symbol: (sizes, kind) for symbol, (sizes, kind) in found.items() if symbol == "N" or abs(sizes).max() > 1e-9
    }


def _applied(loading: Loading, case: int) -> dict[str, Value]:
    """The sums of a case's loads, as far as they are not zero."""
    length = loading.body.length
    patches = [each for each in loading.patches if each.case == case]
    vertical = loading.line[case] * length + sum(each.force for each in patches)
    moment = loading.moment[case] * length + sum(each.force * each.eccentricity for each in patches)
    # Loads that cancel to less than 1 N have no eccentricity worth showing.
    eccentricity = moment / vertical if abs(vertical) > 1 else 0.0
    from_bonded_walls = sum(each.force for each in loading.junctions if each.case == case)
    pressure = max(pressures(loading.faces["across"], loading.count)[:, case], key=abs, default=0.0)
    # An imposed load is reduced by the number of storeys that it sums, if that is more than one.
    storeys = loading.cases.patterns[case].storeys
    sums = {
        "F": (vertical, units.FORCE),
        "e": (eccentricity, units.LENGTH),
        "F_j": (from_bonded_walls, units.FORCE),
        "V_ip": (loading.shear[case], units.FORCE),
        "w": (pressure, units.PRESSURE),
        "n": (storeys if storeys > 1 else 0, units.RATIO),
    }
    return {symbol: shown(size, kind) for symbol, (size, kind) in sums.items() if abs(size / kind.size) > 1e-6}


def _lines(loading: Loading, case: int) -> tuple[tuple[float, float, float, float], ...]:
    """The sum of a case's line loads, as straight pieces from one end of the wall to the other."""
    patches = [each for each in loading.patches if each.case == case and each.bearing_width is None]
    marks = sorted({0.0, loading.body.length, *(x for each in patches for x in (each.start, each.end))})
    pieces = []
    for start, end in pairwise(marks):
        if end - start <= _SHORTEST:
            continue
        over = [each for each in patches if each.start < (start + end) / 2 < each.end]
        first, last = (float(loading.line[case] + sum(each.intensity(x) for each in over)) for x in (start, end))
        # Adding zero turns -0.0 into 0.0.
        pieces.append((round(start, 1), round(end, 1), round(first, 6) + 0.0, round(last, 6) + 0.0))
    is_loaded = any(first or last for *_, first, last in pieces)
    return tuple(pieces) if is_loaded else ()
