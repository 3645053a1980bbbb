"""The thrust of an arch over an opening. Each pier beside it takes that as a shear wall does, by the pack's own checks."""

from collections.abc import Iterator
from functools import partial

from wythe.engine.asking import checks_in
from wythe.packs.analysis import PartAnalysis
from wythe.packs.checks import Check
from wythe.packs.job import Job
from wythe.result.traits import Trait
from wythe.statics.in_plane.parts import abutments


def _of_the_packs(pier: Job) -> Iterator[Check]:
    for answer in pier.inputs.basis.hooks.answers("wythe_checks", pier):
        yield from checks_in(pier, answer)


def _feels_the_thrust(check: Check) -> bool:
    """The thrust shears a pier in its plane, tips it, and presses its toe."""
    is_at_the_toe = check.has(Trait.COMPRESSION) and check.location == "foot"
    return check.has(Trait.IN_PLANE) or check.has(Trait.OVERTURNING) or is_at_the_toe


def thrust_checks(job: Job) -> Iterator[Check]:
    """The checks of each pier beside an arch. A pack that makes no check in the plane leaves the arch not verified."""
    for part in abutments(job.loading):
        pier = Job.on(PartAnalysis(job, part))
        pier.loading.aspects.add("in-plane")
        checks = pier.attempt("shear-in-plane", "Shear in plane", partial(_of_the_packs, pier))
        own = [check for check in checks if _feels_the_thrust(check)]
        if not any(check.has(Trait.SHEAR, Trait.IN_PLANE) for check in own):
            reason = "the selected packs do not check the thrust of an arch; remove arching"
            own.append(Check("shear-in-plane", "Shear in plane", reason=reason))
        for check in own:
            # They account for the thrust alone, and for none of the wall's loads.
            check.part, check.covers = part.name, ()
            yield check
