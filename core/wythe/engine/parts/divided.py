"""A member that is verified as several walls, whose checks become its own."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from wythe.engine.trials import OMITTED, Run, Trial, doubt
from wythe.loadpath.divisions import Division, between_joints, between_restraints
from wythe.loadpath.free_heads import Unheld, with_free_head
from wythe.model.details import Chase
from wythe.model.members import Wall
from wythe.model.sections import Opening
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


def _named(checks: Iterable[Check], name: str, x: float, y: float) -> list[Check]:
    """The checks of a part, with its name, and with its yield lines where they lie in the whole."""
    found = list(checks)
    for check in found:
        check.part = ", ".join(filter(None, (name, check.part)))
        if check.mechanism and (x or y):

            def moved(row: int, own: Any = check.mechanism) -> Any:
                return tuple((x1 + x, y1 + y, x2 + x, y2 + y, sign) for x1, y1, x2, y2, sign in own(row))

            check.mechanism = moved
    return found


def _numbers(whole: Wall, division: Division) -> dict[str, list[int]]:
    """The numbers that the lintels and chases of a part have in the whole wall."""
    _, part, x, y = division

    def of_opening(own: Opening) -> int:
        distances = [abs(e.y - own.y - y) + max(e.x - own.x - x, own.x + x - e.right + 1, 0) for e in whole.openings]
        return distances.index(min(distances)) + 1

    def of_chase(own: Chase) -> int:
        at = own.at + (x if own.direction == "vertical" else y)
        distances = [(e.direction != own.direction, abs(e.at - at), e.side != own.side) for e in whole.chases]
        return distances.index(min(distances)) + 1

    return {"lintel": list(map(of_opening, part.openings)), "chase": list(map(of_chase, part.chases))}


def _renumbered(text: str | None, numbers: dict[str, list[int]]) -> str | None:
    def one(found: re.Match[str]) -> str:
        own = dict(enumerate(numbers[found[1]], 1))
        return re.sub(r"\d+", lambda number: str(own.get(int(number[0]), number[0])), found[0])

    return text and re.sub(r"\b(lintel|chase)s? \d+( and \d+)?", one, text)


def _unheld_cantilever(wall: Wall) -> Iterator[Check]:
    """The moment of a part that stands free runs on into the tier below, which must have the masonry for it."""
    if not wall.restraints or wall.head.support != "free":
        return
    *_, low, high = sorted([0.0, *(each.level for each in wall.restraints)])
    if any(each.y < high and each.top > high - (high - low) / 3 for each in wall.openings):
        reason = (
            "an opening lies just under the restraint on which a free part stands; hold the head, or lower the opening"
        )
        yield not_verified(reason)


def _divisions(job: Job) -> list[Division]:
    wall = job.member
    if not isinstance(wall, Wall):
        return []
    if wall.restraints or any(post.joint for post in wall.posts):
        # Each load keeps the number that it has in the whole.
        loads = (e.model_copy(update={"name": e.name or f"load {n}"}) for n, e in enumerate(wall.load, 1))
        wall = wall.model_copy(update={"load": tuple(loads)})
    return between_joints(wall) or between_restraints(wall, job.project)


def in_divisions(job: Job, run: Run) -> Trial:
    """A movement joint makes two walls, and a restraint two tiers. Any other member is run as it is."""
    divisions = _divisions(job)
    if not divisions:
        return run(job)
    if job.has_given_forces:
        reason = (
            "given forces are those of one section, and joints or restraints divide the wall; give each part as a wall"
        )
        return Trial(job, [not_verified(reason)])
    whole, checks, bays = Job.on(job.analysis), list[Check](), []
    whole.say("Joints and restraints divide the wall, and each part is verified as a wall of its own.")
    assert isinstance(job.member, Wall)
    checks += () if any(post.joint for post in job.member.posts) else _unheld_cantilever(job.member)
    for division in divisions:
        name, wall, x, y = division
        trial, numbers = in_divisions(job.with_member(wall), run), _numbers(job.member, division)
        for check in trial.checks:
            check.part = _renumbered(check.part, numbers)
        checks += _named(trial.checks, name, x, y)
        whole.adopt(trial.job)
        bays += [replace(each, start=each.start + x) for each in trial.job.bays]
        whole.messages += [text for text in trial.job.inputs.notes if text not in (*whole.messages, *job.inputs.notes)]
    whole.bays = [] if getattr(job.member, "restraints", ()) else bays
    return Trial(whole, checks)


def _outside(voids: Sequence[tuple[float, float]], trial: Trial) -> list[Check]:
    """The checks, but for those of the piers that stand wholly in a void."""
    if not voids or _divisions(trial.job):
        return trial.checks
    piers = trial.job.body.piers
    inside = {pier.name for pier in piers for start, end in voids if start - 1 < pier.start and pier.end < end + 1}
    return [check for check in trial.checks if inside.isdisjoint((check.part or "none").split(", "))]


def _doubt_until_the_head_is_given(check: Check) -> None:
    """A ring beam may hold the head. A limit that is exceeded still sends the wall to the fallback."""
    rule = check.rule
    doubt(check)
    if check.limit:
        check.rule = rule


def with_unheld_head(job: Job, run: Run, joined: Sequence[Unheld]) -> Trial:
    """Where nothing holds a head, the wall must pass as free there, or as one with the wall above.

    `joined` holds the walls of several storeys that this member is part of.
    """
    described = run(job)
    others = [*joined, *with_free_head(job.member, is_joined=bool(joined))]
    if not others or job.has_given_forces:
        return described
    checks, depends_on_it = list(described.checks), False
    for name, member, x, voids in others:
        if member is None:
            checks.append(not_verified(_NOT_JOINED))
            continue
        trial = run(job.with_member(member))
        own = _outside(voids, trial)
        checks += _named(own, name, x, 0.0)
        for check in (each for each in own if each.verdict.status == "fail"):
            _doubt_until_the_head_is_given(check)
            depends_on_it = True
    if depends_on_it and described.passes:
        checks.append(not_verified(_TOO_HIGH if joined else _TOO_FREE, rule=OMITTED))
    if joined:
        described.job.say("No floor holds it between two storeys, so it is also verified as one wall of their height.")
    else:
        described.job.say("Nothing in the plan holds its head, or a part of it, so it is also verified as free there.")
    return Trial(described.job, checks)
