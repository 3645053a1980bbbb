"""A wall that joints or restraints divide is verified as several walls, whose checks become its own.

┌─────────╥─────────┐        ┌───────────────────┐
│         ║         │        │      tier 2       │
│ part 1  ║ part 2  │        ╞═══════════════════╡ a restraint
│         ║         │        │      tier 1       │
└─────────╨─────────┘        └───────────────────┘
   a movement joint
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial

from wythe.engine.parts.variants import with_named_loads
from wythe.engine.trials import Run, Trial
from wythe.loadpath.divisions import Division, between_joints, between_restraints
from wythe.model.details import Chase
from wythe.model.members import Wall
from wythe.model.sections import Opening
from wythe.packs.checks import Check, add_to_part, not_verified
from wythe.packs.job import Job
from wythe.statics.panel.reactions import Bay
from wythe.statics.panel.yield_lines import Line


def _has_joints(wall: Wall) -> bool:
    return any(post.joint for post in wall.posts)


def divisions_of(job: Job) -> list[Division]:
    """The parts between its joints, or if it has none, the tiers between its restraints. Most members have neither."""
    wall = job.member
    if not isinstance(wall, Wall):
        return []
    if wall.restraints or _has_joints(wall):
        wall = with_named_loads(wall)
    return between_joints(wall) or between_restraints(wall, job.project)


def in_divisions(job: Job, run: Run) -> Trial:
    """A movement joint makes two walls, and a restraint two tiers. Any other member is run as it is."""
    divisions, wall = divisions_of(job), job.member
    if not divisions:
        return run(job)
    assert isinstance(wall, Wall)
    if job.has_given_forces:
        reason = (
            "given forces are those of one section, and joints or restraints divide the wall; give each part as a wall"
        )
        return Trial(job, [not_verified(reason)])

    whole = Job.on(job.analysis)
    whole.say("Joints and restraints divide the wall, and each part is verified as a wall of its own.")
    # A part between joints is divided into its tiers in turn, and is asked this then.
    checks = [] if _has_joints(wall) else list(_unheld_cantilever(wall))
    bays: list[Bay] = []
    for division in divisions:
        name, part, x, y = division
        trial = in_divisions(job.with_member(part), run)
        numbers = _numbers_in_the_whole(wall, division)
        for check in trial.checks:
            check.part = _renumbered(check.part, numbers)
        checks += as_of_a_part(trial.checks, name, x, y)
        whole.adopt(trial.job)
        bays += [replace(bay, start=bay.start + x) for bay in trial.job.bays]
        whole.messages += [text for text in trial.job.inputs.notes if text not in (*whole.messages, *job.inputs.notes)]
    # The bays of a tier do not reach from the foot to the head, so they tell nothing of the load on a post.
    whole.bays = [] if wall.restraints else bays
    return Trial(whole, checks)


def as_of_a_part(checks: Iterable[Check], name: str, x: float, y: float) -> list[Check]:
    """The checks of a part that starts at (x, y), with its name, and with its yield lines where they lie in the whole."""
    found = list(checks)
    for check in found:
        add_to_part(check, before=name)
        if check.mechanism and (x or y):
            check.mechanism = partial(_moved_lines, check.mechanism, x, y)
    return found


def _moved_lines(mechanism: Callable[[int], tuple[Line, ...]], x: float, y: float, row: int) -> tuple[Line, ...]:
    return tuple((x1 + x, y1 + y, x2 + x, y2 + y, sign) for x1, y1, x2, y2, sign in mechanism(row))


def _numbers_in_the_whole(whole: Wall, division: Division) -> dict[str, list[int]]:
    """The numbers that the lintels and chases of a part have in the whole wall. Each is that of the nearest."""
    _, part, x, y = division

    def of_opening(own: Opening) -> int:
        # A joint may have cut the opening, so its left edge may lie anywhere within the whole one.
        left, sill = own.x + x, own.y + y
        distances = [abs(each.y - sill) + max(each.x - left, left - each.right + 1, 0) for each in whole.openings]
        return distances.index(min(distances)) + 1

    def of_chase(own: Chase) -> int:
        at = own.at + (x if own.direction == "vertical" else y)
        distances = [
            (each.direction != own.direction, abs(each.at - at), each.side != own.side) for each in whole.chases
        ]
        return distances.index(min(distances)) + 1

    return {"lintel": list(map(of_opening, part.openings)), "chase": list(map(of_chase, part.chases))}


def _renumbered(text: str | None, numbers: dict[str, list[int]]) -> str | None:
    """Of a part whose lintels are the third and fourth of the wall, "lintels 1 and 2" becomes "lintels 3 and 4"."""

    def one(found: re.Match[str]) -> str:
        in_the_whole = dict(enumerate(numbers[found[1]], 1))
        return re.sub(r"\d+", lambda number: str(in_the_whole.get(int(number[0]), number[0])), found[0])

    return text and re.sub(r"\b(lintel|chase)s? \d+( and \d+)?", one, text)


def _unheld_cantilever(wall: Wall) -> Iterator[Check]:
    """The moment of a part that stands free runs on into the top third of the tier below, which must be solid."""
    if not wall.restraints or wall.head.support != "free":
        return
    *_, low, high = sorted([0.0, *(each.level for each in wall.restraints)])
    top_third = high - (high - low) / 3
    if any(opening.y < high and opening.top > top_third for opening in wall.openings):
        yield not_verified(
            "an opening lies just under the restraint on which a free part stands; hold the head, or lower the opening"
        )
