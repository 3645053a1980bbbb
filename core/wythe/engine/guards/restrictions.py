"""Whether a member keeps to the restrictions of its masonry."""

import math
from collections.abc import Iterator

from wythe.model.base import SLACK
from wythe.model.masonry import Approval, Restrictions, day_of
from wythe.model.members import Wall
from wythe.packs.checks import Check, not_verified
from wythe.packs.job import Job


def _breaches(job: Job, limits: Restrictions, thickness: float, *, is_loaded: bool) -> Iterator[str]:
    """Each way in which a leaf is used that its masonry does not allow, in words."""
    storeys, code = job.project.building.storeys, job.code
    if limits.least_thickness and thickness < limits.least_thickness - SLACK:
        yield f"in a wall under {limits.least_thickness:g} mm thick"
    if limits.greatest_thickness and thickness > limits.greatest_thickness + SLACK:
        yield f"in a wall over {limits.greatest_thickness:g} mm thick"
    if limits.greatest_height and job.body.height > limits.greatest_height + SLACK:
        yield f"in a wall over {limits.greatest_height:g} mm high"
    if limits.greatest_storeys and (storeys or math.inf) > limits.greatest_storeys:
        yield f"in a building of more than {limits.greatest_storeys} storeys (storeys under [building])"
    if not limits.loadbearing and is_loaded and job.loading.aspects - {"lateral"}:
        yield "in a loadbearing wall"
    if not limits.against_soil and job.loading.has_permanent_lateral:
        yield "against soil"
    if limits.codes and not {job.standard, code.annex} & set(limits.codes):
        yield f"under other codes than {', '.join(limits.codes)}"


def _approval(job: Job, name: str, approval: Approval) -> Iterator[Check]:
    """It is held against the project's date and not the clock's, so that a result can be repeated."""
    day, last = day_of(job.project.project.date), approval.valid_until
    if last is None:
        job.say(f"Masonry '{name}' is used under the approval '{approval.number}'.")
    elif day and day > last:
        reason = f"the approval '{approval.number}' of masonry '{name}' ended on '{last}'; use the one in force"
        yield not_verified(reason)
    else:
        job.say(f"Masonry '{name}' is used under the approval '{approval.number}', which holds until '{last}'.")


def _say_what_it_changes(job: Job, limits: Restrictions) -> None:
    """The body and the job apply these two, under every pack."""
    wall, described = job.body.wall, job.member
    is_steeper = wall and isinstance(described, Wall) and wall.spread_angle > described.spread_angle
    if wall and is_steeper and (job.loading.patches or wall.openings):
        job.say(f"The masonry lets load spread at no less than {wall.spread_angle:g}°.")
    if not limits.reduce_effective_height:
        job.say("The masonry allows no reduction of the effective height.")


def _survey(job: Job, name: str) -> Iterator[Check]:
    """A pack that can use tests and a confidence factor derives that factor."""
    inputs = {"masonry": job.project.masonry[name], "masonry_name": name}
    factor = job.inputs.basis.hooks.derive(job, "confidence_factor", inputs)
    if factor is None:
        reason = f"the selected packs have no rule for the tests or the confidence factor of masonry '{name}'; declare its strengths"
        yield not_verified(reason)
    else:
        job.say(f"The strengths of masonry '{name}' are divided by a confidence factor of {float(factor.value):g}.")


def restrictions(job: Job) -> Iterator[Check]:
    """A reason for each restriction that a leaf does not keep. Its approval and its notes are said too."""
    leaves = [(job.member.masonry, job.body.thickness, True)]
    if job.body.wall and (outer := job.body.wall.outer_leaf):
        leaves.append((outer.masonry or job.member.masonry, outer.thickness, False))
    for name, thickness, is_loaded in leaves:
        masonry = job.project.masonry[name]
        if masonry.is_surveyed:
            yield from _survey(job, name)
        if masonry.approval:
            yield from _approval(job, name, masonry.approval)
        if limits := masonry.restrictions:
            for note in limits.notes:
                job.say(note)
            if is_loaded:
                _say_what_it_changes(job, limits)
            for breach in _breaches(job, limits, thickness, is_loaded=is_loaded):
                reason = f"masonry '{name}' may not be used {breach}; choose another"
                leaf = "loaded leaf" if is_loaded else "outer leaf"
                yield not_verified(reason, part=leaf if len(leaves) > 1 else None)
