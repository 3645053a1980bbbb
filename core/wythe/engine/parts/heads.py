"""A wall of a plan whose head nothing holds is also verified as free there, or as one with the wall above."""

from collections.abc import Sequence

from wythe.engine.parts.divided import as_of_a_part, divisions_of
from wythe.engine.trials import OMITTED, Run, Trial, doubt
from wythe.loadpath.free_heads import WallWithUnheldHead, with_free_head
from wythe.packs.checks import Check, not_verified
from wythe.packs.job import Job

_NOT_JOINED = (
    "no floor holds its head, and it cannot be worked as one with the wall above; give head.support, "
    "or draw the two on each other in the same direction"
)
_TOO_FREE = "nothing in the plan holds its head, and it does not pass with a free one; give head.support"
_TOO_HIGH = (
    "no floor holds it between two storeys, and it does not pass so; if a ring beam does, give the lower wall's "
    "head.support"
)
# A pier that reaches less than this past a void, in mm, stands in it.
_ROUNDING = 1.0


def with_unheld_head(job: Job, run: Run, joined: Sequence[WallWithUnheldHead]) -> Trial:
    """The checks of the member as it is described, and of each way in which its head may be unheld.

    `joined` holds the walls of several storeys that this member is part of. A failure of one of those, or with a free
    head, is no failure yet: the user is asked what holds the head.
    """
    described = run(job)
    unheld = [*joined, *with_free_head(job.member, is_joined=bool(joined))]
    if not unheld or job.has_given_forces:
        return described

    checks, needs_a_held_head = list(described.checks), False
    for name, member, x, voids in unheld:
        if member is None:
            checks.append(not_verified(_NOT_JOINED))
            continue
        own = _outside(voids, run(job.with_member(member)))
        checks += as_of_a_part(own, name, x, 0.0)
        for check in own:
            if check.verdict.status == "fail":
                _doubt_until_the_head_is_given(check)
                needs_a_held_head = True

    if needs_a_held_head and described.passes:
        checks.append(not_verified(_TOO_HIGH if joined else _TOO_FREE, rule=OMITTED))
    if joined:
        described.job.say("No floor holds it between two storeys, so it is also verified as one wall of their height.")
    else:
        described.job.say("Nothing in the plan holds its head, or a part of it, so it is also verified as free there.")
    return Trial(described.job, checks)


def _outside(voids: Sequence[tuple[float, float]], trial: Trial) -> list[Check]:
    """The checks, but for those of the piers that stand wholly in a void."""
    if not voids or divisions_of(trial.job):
        return trial.checks
    inside = set()
    for pier in trial.job.body.piers:
        if any(start - _ROUNDING < pier.start and pier.end < end + _ROUNDING for start, end in voids):
            inside.add(pier.name)
    return [check for check in trial.checks if not (check.part and inside.intersection(check.part.split(", ")))]


def _doubt_until_the_head_is_given(check: Check) -> None:
    """A ring beam may hold the head. A limit that is exceeded still sends the wall to the fallback."""
    rule = check.rule
    doubt(check)
    if check.limit:
        check.rule = rule
