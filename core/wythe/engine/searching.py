"""Runs a member's checks in rounds, until no neighbour of a governing combination is worse."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from wythe.calc import effort
from wythe.calc.terms import Array, Index
from wythe.combinations.search import Pool
from wythe.engine.thoroughness import Thoroughness, thoroughness
from wythe.engine.trials import Trial
from wythe.packs.checks import Check, as_judged, not_verified
from wythe.packs.job import Job
from wythe.result.traits import Trait

MOST_ROUNDS = 25
# A step in a rule can hide a combination that is a little worse than the one found.
DOUBT = 0.01
LONGER_LIST = 30_000
# A check is close if it has this share of the member's utilisation. So many of its places are then followed.
_CLOSE, _RIVALS = 0.9, 3
_CLEARLY_PASSES = 0.85
# A gain of less than this share is rounding, and no reason for another round.
_ROUNDING = 1e-7
_FEWER = "strengthen it, or bind loads that act together with together"

Run = Callable[[Job], list[Check]]


class _Lead(NamedTuple):
    """One place of a check that the search follows: its `utilisations` by row, and the `row` that governs.

    `twice` asks for the rows that differ from that in two loads, and not only in one.
    """

    pool: Pool
    utilisations: Array
    row: int
    twice: bool

    @property
    def is_settled(self) -> bool:
        """Whether it is no worse than a row whose neighbours have all been tried."""
        if self.pool.has_neighbours_of(self.row, twice=self.twice):
            return True
        is_as_bad = self.utilisations >= self.utilisations[self.row] * (1 - _ROUNDING)
        return self.pool.has_neighbours_of(int(is_as_bad.argmax()), twice=self.twice)


def searched(job: Job, run: Run) -> Trial:
    """The last attempt. A member whose combinations can all be listed needs only one."""
    earlier: dict[object, Any] = {}
    try:
        return _in_rounds(job, run, earlier)
    finally:
        # The notes hold attempts, which hold the notes. This frees their arrays at once.
        earlier.clear()


def _in_rounds(job: Job, run: Run, earlier: dict[object, Any]) -> Trial:
    attempt, checks = _another_round(job, run, earlier)
    if not job.analysis.pools:
        return Trial(attempt, checks)
    # Under floors and loads in its plane, a wall's resistance can jump from one combination to the next.
    has_steps = attempt.frame is not None or "in-plane" in attempt.loading.aspects
    for _ in range(MOST_ROUNDS):
        if _is_known_enough(checks):
            return Trial(attempt, checks)
        if not _has_widened(_sought(job, checks), twice=has_steps):
            break
        attempt, checks = _another_round(job, run, earlier)
    else:
        reason = f"the search for the governing combination did not end; {_FEWER}"
        return Trial(attempt, [*checks, not_verified(reason)])
    if _is_worth_listing(job, checks):
        listed = job.analysis.of(job.inputs)
        listed.longer_list = LONGER_LIST
        return searched(Job.on(listed, job.outcome), run)
    attempt.say("The governing combinations were found by search, since the loads are many.")
    has_steps = has_steps or any(check.has(Trait.FLEXURE) for check in checks)
    if has_steps and 1 - DOUBT < _worst(checks) <= 1:
        checks.append(not_verified(f"it passes by less than the search can vouch for; {_FEWER}"))
    return Trial(attempt, checks)


def _another_round(job: Job, run: Run, earlier: dict[object, Any]) -> Trial:
    """An attempt of its own, with the combinations that are known by now, and what the packs noted `earlier`."""
    outcome = job.outcome.branch()
    outcome.steps, outcome.earlier = {}, earlier
    attempt = Job.on(job.analysis, outcome)
    checks = run(attempt)
    rows = sum(len(check.rows) for check in checks if check.rows)
    effort.spend(effort.ATTEMPT + len(checks) * effort.CHECK + rows * effort.ROW)
    return Trial(attempt, checks)


def _is_known_enough(checks: list[Check]) -> bool:
    """Whether the caller needs no more than this round shows. More combinations cannot undo a failure."""
    if thoroughness() == Thoroughness.WHOLE:
        return False
    has_failed = any(check.verdict.status == "fail" for check in checks)
    return has_failed or (thoroughness() == Thoroughness.ROUGH and _worst(checks) < _CLEARLY_PASSES)


def _is_worth_listing(job: Job, checks: list[Check]) -> bool:
    """No search is proof, and near the limit the full list is worth its time."""
    can_list = not job.analysis.longer_list and job.analysis.most_rows <= LONGER_LIST
    return can_list and _CLOSE < _worst(checks) <= 1 and thoroughness() > Thoroughness.ROUGH


def _sought(job: Job, checks: list[Check]) -> list[Check]:
    """Checks of another description of the member, as at a chase, have had a search of their own."""
    return [check for check in checks if check.rows and check.rows.pool in job.analysis.pools.values()]


def _has_widened(checks: list[Check], *, twice: bool) -> bool:
    """Take in the neighbours of the rows that govern. False if these checks have seen them all."""
    wanted: defaultdict[Pool, dict[int, bool]] = defaultdict(dict)
    for lead in _leads(checks, twice=twice):
        if lead.is_settled:
            continue
        rows = wanted[lead.pool]
        rows.setdefault(lead.row, False)
        # The row with all gains at once will most likely govern next, so it is that one which is looked at closely.
        likely = lead.pool.with_all_gains(lead.utilisations)
        if likely is None or likely < len(lead.utilisations):
            likely = lead.row
        rows[likely] = rows.get(likely, False) or lead.twice
    for pool, rows in wanted.items():
        pool.widen(rows)
    return any(len(check.rows) < len(check.rows.pool.matrix) for check in checks if check.rows)


def _leads(checks: list[Check], *, twice: bool) -> Iterator[_Lead]:
    """The worst place of every check, and of the checks that are close to the worst, the next places too."""
    worst = _worst(checks)
    for check in checks:
        if not (check.rows and check.verdict.utilisation):
            continue
        utilisations = as_judged(check)
        if utilisations.shape[-1:] != (len(check.rows),):
            continue
        is_close = check.verdict.utilisation >= _CLOSE * worst and not check.limit
        for rank, of_place in enumerate(_worst_places(utilisations, check.verdict.index, _RIVALS if is_close else 1)):
            yield _Lead(check.rows.pool, of_place, int(of_place.argmax()), twice and is_close and rank == 0)


def _worst_places(utilisations: Array, governing: Index, count: int) -> list[Array]:
    """The utilisations by row of so many places, the worst first. One at which nothing resists needs no search."""
    if count == 1 or utilisations.ndim == 1:
        return [utilisations[governing[:-1]]] if utilisations[governing] < np.inf else []
    by_place = utilisations.reshape(-1, utilisations.shape[-1])
    greatest = by_place.max(1).tolist()
    places = sorted(range(len(greatest)), key=lambda place: -greatest[place])[:count]
    return [by_place[place] for place in places if 0 < greatest[place] < np.inf]


def _worst(checks: list[Check]) -> float:
    """The greatest utilisation of the checks whose combinations are sought."""
    sought = (check for check in checks if check.rows and check.rows.pool and not check.limit)
    return max((check.verdict.utilisation or 0.0 for check in sought), default=0.0)
