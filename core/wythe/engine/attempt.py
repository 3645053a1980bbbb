"""One attempt at one wall or column: the packs' checks, and the guards that let nothing pass by omission."""

from wythe.base.errors import InputError
from wythe.engine.asking import all_pass, ask
from wythe.engine.guards.allowances import undecided
from wythe.engine.guards.coverage import loaded_slivers, unaccounted_for
from wythe.engine.guards.details import uncovered
from wythe.engine.guards.restrictions import restrictions
from wythe.engine.parts.altered import as_altered
from wythe.engine.parts.grooves import at_horizontal_chases
from wythe.engine.parts.stubby import buckling_in_plane
from wythe.engine.parts.variants import is_cut_into_panels
from wythe.engine.searching import searched
from wythe.engine.trials import Trial
from wythe.packs.checks import Check, not_verified
from wythe.packs.job import Job
from wythe.result.traits import Trait
from wythe.statics.elevation.floors import continuity, is_derived, loads_of


def attempted(job: Job) -> Trial:
    """Every check of a job, in every situation, before the governing ones are picked. The job itself is left as it is."""
    return searched(job, _run_once)


def stopped_by(job: Job, error: Exception) -> Check:
    """Says why a calculation stopped: what it lacked, or which pack crashed."""
    return not_verified(job.inputs.basis.blame(error))


def _run_once(job: Job) -> list[Check]:
    """A fault in the input is the user's to mend. Any other stops this member alone."""
    try:
        _say_what_is_assumed(job)
        return _all_checks(job)
    except InputError:
        raise
    except Exception as error:
        return [stopped_by(job, error)]


def _all_checks(job: Job) -> list[Check]:
    checks = [*restrictions(job), *ask(job, "wythe_conditions")]
    # Outside a method's conditions its formulas do not hold, so no check is made.
    if all_pass(checks):
        checks += ask(job, "wythe_checks")
        checks += [
            *buckling_in_plane(job),
            *uncovered(job),
            *undecided(job, checks),
            *at_horizontal_chases(job, attempted),
        ]
    checks = as_altered(job, checks, attempted)
    checks += [not_verified(reason) for reason in job.analysis.review(job, checks)]
    checks = [*checks, *unaccounted_for(job, checks)]
    if is_cut_into_panels(job.member):
        # Its loads are means. Bearings and slivers are verified on the panels, which have the real ones.
        return [check for check in checks if not check.has(Trait.BEARING)]
    return [*checks, *loaded_slivers(job)]


def _say_what_is_assumed(job: Job) -> None:
    """Of the floors, and of a wall whose panels are members too."""
    head, foot = job.member.head, job.member.foot
    if any(floor.bearing is None and not floor.on_ground for end in job.body.ends.values() for floor in end.floor):
        job.say("A floor gives no bearing, so it is taken to bear on the whole thickness.")
    for floor in head.slabs:
        factor = continuity(head, floor)
        if factor is not None and any(is_derived(load) for load, _ in loads_of(floor)):
            job.say(f"The floor on the {floor.side} runs on over the wall, which takes {factor:.3f} of its load.")
    has_floor_below = any(floor.load for floor in foot.slabs)
    if has_floor_below and not job.has_given_forces and job.loading.has_bare_head:
        job.say("Nothing rests on it, so the rotation of the floor below counts at its foot only.")
    if is_cut_into_panels(job.member):
        job.say(
            "This is the whole wall, for the loads in its plane. Its panels carry the loads on its face, and bring its weight to the footing."
        )
