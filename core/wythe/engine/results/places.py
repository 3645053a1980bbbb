"""Where along a wall a check was made: on which pier, at which place and level.

A check holds its forces as sums over the load cases, and does not say which strip of wall they are from. So the strips
are tried in turn, until one has the same force in every case that acts.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from wythe.calc.terms import Array, Choice, Term, pick
from wythe.calc.trace import in_order
from wythe.combinations.matrix import Combinations
from wythe.packs.checks import Check
from wythe.packs.job import Job
from wythe.result.traits import Trait
from wythe.statics.elevation.body import Pier
from wythe.statics.section.cutter import Cutter

VERTICAL_FORCE = "design vertical force"


@dataclass(frozen=True)
class Strip:
    """A strip of a pier at `x`, or with None the pier's mean. `line` and `moment` are by level and case.

    `level` is where its force is checked, and `shape` where its loads have the spread that counts. Both index the levels.
    """

    pier: Pier
    x: float | None
    level: int
    shape: int
    line: Array
    moment: Array


class Sought:
    """A force of a check in its governing combination: its `effects` by load case, and which cases are `acting`."""

    def __init__(self, check: Check, term: Term) -> None:
        assert check.rows is not None
        assert term.parts is not None
        index, symbols = check.verdict.index, check.rows.symbols
        factors = check.rows.factors(index[-1] if index else 0)
        effects = {symbol: effect for symbol, _, effect in term.parts.addends(index)}
        self.term = term
        self.acting = np.array([symbol in factors for symbol in symbols])
        self.effects = np.array([effects.get(symbol, 0.0) for symbol in symbols])

    def is_in(self, effects: Array) -> Choice:
        """Whether effects, whose last axis runs over the cases, are these."""
        gaps = np.abs(effects - self.effects)[..., self.acting]
        return np.asarray(gaps.max(-1, initial=0.0) <= 1e-6 + 1e-9 * np.abs(self.effects).max())


def are_own(job: Job, rows: Combinations) -> bool:
    """A check may have been made with further loads, whose cases the member's effects do not hold."""
    if rows.matrix is not None:
        return list(rows.symbols) == job.loading.cases.symbols()
    return rows.situation in job.situations and rows is job.forces(rows.situation).rows


def summed_forces(job: Job, check: Check) -> list[Term]:
    """The terms of a check that are sums over the member's own load cases. Its demand comes first."""
    if check.demand is None or check.resistance is None or check.rows is None or job.has_given_forces:
        return []
    if check.rows.matrix is None or not are_own(job, check.rows):
        return []
    return [term for term in in_order([check.demand, check.resistance]) if term.parts is not None]


def vertical_forces(job: Job, check: Check) -> list[Sought]:
    """The vertical forces among those, each in the governing combination."""
    return [Sought(check, term) for term in summed_forces(job, check) if term.note == VERTICAL_FORCE]


def stated(check: Check, symbol: str) -> float | None:
    """The place `x` or `y` that a check shows, in mm."""
    term = next((each for each in check.also if each.symbol == symbol), None)
    return None if term is None else float(pick(term.value, check.verdict.index))


def piers_of(job: Job, check: Check) -> list[Pier]:
    """The pier that a check names, or else all."""
    names = (check.part or "").split(", ")
    return [pier for pier in job.body.piers if pier.name in names] or job.body.piers


def level_of(job: Job, check: Check) -> int:
    """The index of the level at which a check is made: the one that it shows, or else that of its location."""
    y = stated(check, "y")
    if y is None:
        y = job.body.height * {"head": 1.0, "foot": 0.0}.get(check.location or "", 0.5)
    return job.effects.index(y)


def _strips(job: Job, check: Check, pier: Pier) -> Iterator[tuple[int, Array | None, Array, Array]]:
    """The level that gives the shape, the stations, and the forces. A check that names no place tries the mean first."""
    assert check.rows is not None
    cutter = Cutter(job.loading, job.effects, check.rows, job.frame, redistribute=False)
    shape = cutter.levels["middle"] if check.location == "peak" else level_of(job, check)
    names_a_place = stated(check, "x") is not None and not check.has(Trait.BEARING)
    for is_mean in (False, True) if names_a_place else (True, False):
        stations, line, moment = cutter.along(pier, 0 if is_mean else shape, slice(None), mean=is_mean)
        yield shape, None if is_mean else stations, line, moment


def strip_of(job: Job, check: Check, sought: Sought) -> Strip | None:
    """The strip that has a force. None for the mean of the whole member, and for a part that was verified as a wall of its own."""
    loading, own_level = job.loading, level_of(job, check)
    if job.body.is_column or not (loading.patches or loading.junctions or job.body.openings):
        return None
    piers = piers_of(job, check)
    is_named = any(pier.name in (check.part or "").split(", ") for pier in piers)
    if not is_named and stated(check, "x") is None and sought.is_in(job.effects.line).any():
        return None
    for pier in piers:
        for shape, stations, line, moment in _strips(job, check, pier):
            fits = np.argwhere(sought.is_in(line)).tolist()
            if not fits:
                continue
            # Several strips may have the force. The nearest to the check's level counts, and then to its place.
            distances = np.zeros(len(line)) if stations is None else abs(stations - (stated(check, "x") or 0.0))
            station, level = min(fits, key=lambda each: (abs(each[1] - own_level), distances[each[0]]))
            x = None if stations is None else float(stations[station])
            return Strip(pier, x, level, shape, line[station], moment[station])
    return None
