"""A free-standing wall that gets thinner in steps. What stands above each step is verified as a wall of its own.

  ┌─┐
  │ │        above step 2
 ┌┴─┴┐
 │   │       above step 1, with the part above step 2 on it
┌┴───┴┐
│     │      the whole wall, at its foot
"""

import math

from wythe.engine.parts.variants import with_named_loads
from wythe.engine.trials import Run, Trial
from wythe.loadpath.divisions import part_above
from wythe.model.edges import Side
from wythe.model.loads import VERTICAL
from wythe.model.members import Wall
from wythe.packs.checks import add_to_part, not_verified
from wythe.packs.job import Job

# By Euler, a cantilever buckles over twice its height.
_OF_A_CANTILEVER = 2.0


def _above_the_first_step(wall: Wall) -> Wall:
    """The wall that stands on the first step, with the further steps measured from there."""
    first, *others = wall.steps
    # In a stack, `flush` says how the wall stands on the one below, and nothing of its steps.
    usual_flush = None if wall.stands_on else wall.flush
    steps = tuple(
        step.model_copy(update={"level": step.level - first.level, "flush": step.flush or usual_flush or "centre"})
        for step in others
    )
    return part_above(wall, first.level).model_copy(update={"thickness": first.thickness, "steps": steps})


def _with_its_thin_top(wall: Wall) -> Wall:
    """Under a load on its head it buckles like a higher wall that is as thick as its foot throughout.

    Each part adds to the sway of the head in proportion to ∫ (h − y) dy / t³.
    """
    is_loaded = wall.head.floor or any(load.magnitude in VERTICAL for load in wall.load)
    if not (wall.steps and is_loaded):
        return wall
    parts, h = wall.thicknesses(), wall.height
    _, at_the_foot, _ = parts[0]
    tops = [*(step.level for step in wall.steps), h]
    equivalent_height_squared = sum(
        (at_the_foot / thickness) ** 3 * ((h - bottom) ** 2 - (h - top) ** 2)
        for (bottom, thickness, _), top in zip(parts, tops, strict=True)
    )
    factor = (wall.effective_height_factor or _OF_A_CANTILEVER) * math.sqrt(equivalent_height_squared) / h
    return wall.model_copy(update={"effective_height_factor": factor})


def in_steps(job: Job, run: Run) -> Trial:
    """The whole wall is verified at its foot, with the true weight of its parts. Any other member is run as it is."""
    wall = job.member
    if not (isinstance(wall, Wall) and wall.steps):
        return run(job)
    if not job.body.is_cantilever:
        reason = 'steps are verified in a free-standing wall only; give head.support = "free", or stack two walls'
        return Trial(job, [not_verified(reason)])
    whole = Job.on(job.analysis)
    whole.say("The wall is verified at its foot, and at each step for the part that stands above it.")
    if wall.left.is_supported or wall.right.is_supported:
        whole.say("The sides of a stepped wall do not count as held.")

    part = with_named_loads(wall).model_copy(update={"left": Side(), "right": Side()})
    at_the_foot = run(job.with_member(_with_its_thin_top(part)))
    whole.adopt(at_the_foot.job)
    checks = list(at_the_foot.checks)
    for number in range(1, len(wall.steps) + 1):
        part = _above_the_first_step(part)
        trial = run(job.with_member(_with_its_thin_top(part)))
        for check in trial.checks:
            add_to_part(check, before=f"above step {number}")
        checks += trial.checks
        whole.messages += [text for text in trial.job.messages if text not in whole.messages]
    return Trial(whole, checks)
