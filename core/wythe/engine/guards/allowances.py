"""Every detail meets every check: a pair that nobody has decided leaves the member not verified."""

from collections.abc import Iterator, Sequence
from functools import cache

from wythe.packs.checks import Check, not_verified
from wythe.packs.job import Job
from wythe.result.traits import usual_checks

# The keys of a wall that a check must know of.
_DETAILS = ("openings", "gable", "piers", "posts", "reinforcement", "straps", "outer_leaf", "steps", "out_of_true")
# The engine turns these into walls of their own before any pack sees them, so they count in every check.
_MADE_INTO_WALLS = ("chases", "joints", "restraints")


@cache
def table() -> dict[str, dict[str, str]]:
    """By usual check and detail: "counts" or "no matter". A pair that is missing is undecided."""
    return {
        id: dict.fromkeys((*_MADE_INTO_WALLS, *usual.counts), "counts") | dict.fromkeys(usual.no_matter, "no matter")
        for id, usual in usual_checks().items()
    }


def _details_of(job: Job) -> list[str]:
    """Those that the member has. A column can only be out of true."""
    if wall := job.body.wall:
        return [key for key in _DETAILS if getattr(wall, key)]
    return ["out_of_true"] if job.member.out_of_true else []


def undecided(job: Job, checks: Sequence[Check]) -> Iterator[Check]:
    """One reason for each check that was made with no regard to a detail of the wall."""
    details = _details_of(job)
    pairs = {
        (check.id, detail): None
        for check in checks
        if check.reason is None
        for detail in details
        if detail not in check.allows_for and detail not in table().get(check.id, ())
    }
    for id, detail in pairs:
        yield not_verified(f"the check '{id}' does not allow for the key '{detail}'; remove it, or use another method")
