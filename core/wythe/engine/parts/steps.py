"""A free-standing wall that gets thinner in steps. What stands above each step is verified as a wall of its own."""

import math
from typing import Any

from wythe.engine.trials import Run, Trial
from wythe.loadpath.divisions import part_above
from wythe.model.edges import Side
from wythe.model.loads import VERTICAL
from wythe.model.members import Wall
from wythe.packs.checks import Check, not_verified
from wythe.packs.job import Job


def _above_the_first_step(wall: Wall) -> Wall:
    first, *others = wall.steps
    usual = None if wall.stands_on else wall.flush
    keys: dict[str, Any] = {"thickness": first.thickness}
    keys["steps"] = tuple(
        each.model_copy(update={"level": each.level - first.level, "flush": each.flush or usual or "centre"})
        for each in others
    )
    return part_above(wall, first.level).model_copy(update=keys)


def _with_its_thin_top(wall: Wall) -> Wall:
    """Under a load on its head it buckles like a higher wall that is as thick as its foot throughout.

    Each part adds to the sway of the head in proportion to ∫ (h − y) dy / t³.
    """
    if not (wall.steps and (wall.head.floor or any(load.magnitude in VERTICAL for load in wall.load))):
        return wall
    parts, h = wall.thicknesses(), wall.height
    tops = [*(step.level for step in wall.steps), h]
    square = sum(
        (parts[0][1] / thickness) ** 3 * ((h - low) ** 2 - (h - high) ** 2)
        for (low, thickness, _), high in zip(parts, tops, strict=True)
    )
    factor = (wall.effective_height_factor or 2.0) * math.sqrt(square) / h
    return wall.model_copy(update={"effective_height_factor": factor})


def in_steps(job: Job, run: Run) -> Trial:
    """The whole wall is verified at its foot, with the true weight of its parts. Any other member is run as it is."""
    wall = job.member
    if not (isinstance(wall, Wall) and wall.steps):
        return run(job)
    if not job.body.is_cantilever:
        reason = 'steps are verified in a free-standing wall only; give head.support = "free", or stack two walls'
        return Trial(job, [not_verified(reason)])
    whole, checks = Job.on(job.analysis), list[Check]()
    whole.say("The wall is verified at its foot, and at each step for the part that stands above it.")
    if wall.left.is_supported or wall.right.is_supported:
        whole.say("The sides of a stepped wall do not count as held.")
    # Each load keeps the number that it has in the whole.
    loads = tuple(e.model_copy(update={"name": e.name or f"load {n}"}) for n, e in enumerate(wall.load, 1))
    part = wall.model_copy(update={"left": Side(), "right": Side(), "load": loads})
    for number in range(len(wall.steps) + 1):
        part = _above_the_first_step(part) if number else part
        trial = run(job.with_member(_with_its_thin_top(part)))
        for check in trial.checks if number else ():
            check.part = ", ".join(filter(None, (f"above step {number}", check.part)))
        checks += trial.checks
        if number:
            whole.messages += [text for text in trial.job.messages if text not in whole.messages]
        else:
            whole.adopt(trial.job)
    return Trial(whole, checks)
