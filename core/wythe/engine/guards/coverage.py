"""Each load, the earthquake and the fire must be accounted for by some check."""

from collections.abc import Callable, Iterator, Sequence

from wythe.packs.analysis import SPECIAL_SITUATIONS
from wythe.packs.checks import Check, not_verified
from wythe.packs.data.manifest import About
from wythe.packs.discovery import usable
from wythe.packs.job import Job
from wythe.result.traits import Trait
from wythe.statics.elevation.slivers import LEAST_STRIP


def unaccounted_for(job: Job, checks: Sequence[Check]) -> Iterator[Check]:
    """What the member has, and no check accounts for."""
    yield from map(not_verified, dict.fromkeys(_reasons(job, checks)))
    if job.member.fire and not any(check.has(Trait.FIRE) for check in checks):
        remedy = _remedy(job, lambda about: any(offer.has(Trait.FIRE) for offer in about.checks))
        yield Check("fire", "Fire resistance", reason=f"no fire check was made; {remedy}")


def _reasons(job: Job, checks: Sequence[Check]) -> Iterator[str]:
    if not checks:
        yield "the selected packs made no check"
    verified_situations = job.inputs.basis.situations
    covered = {(aspect, _situation_of(check)) for check in checks for aspect in check.covers}
    # A check that could not be made covers nothing, and has given its own reason.
    is_complete = all(check.verdict.status != "not-verified" for check in checks)
    for entry in job.loading.entries:
        situation = entry.action if entry.action in SPECIAL_SITUATIONS else "persistent"
        if situation != "persistent" and situation not in verified_situations:
            remedy = _remedy_for(job, situation)
            yield f"{entry.label} is {situation}, and the selected packs have no {situation} rules; {remedy}"
        elif is_complete and (entry.aspect, situation) not in covered:
            yield f"no check of the selected packs accounts for {entry.label} ({entry.aspect})"
    if job.project.earthquake and "seismic" not in verified_situations:
        remedy = _remedy_for(job, "seismic")
        yield f"the project gives an earthquake, and the selected packs have no seismic rules; {remedy}"


def _situation_of(check: Check) -> str:
    return check.rows.situation if check.rows else "persistent"


def _remedy_for(job: Job, situation: str) -> str:
    return _remedy(job, lambda about: situation in about.situations)


def _remedy(job: Job, helps: Callable[[About], bool]) -> str:
    """Names a supplement that serves the job's standard and `helps`, if one is installed."""
    for name, pack in usable("supplement").items():
        about = pack.manifest.pack
        if helps(about) and job.inputs.basis.standard in about.standards:
            return f'select supplements = ["{name}"] under [code]'
    return "use a standard that has them"


def loaded_slivers(job: Job) -> Iterator[Check]:
    """A thin strip between an opening and an edge is not counted as masonry, so no load may stand on it."""
    for sliver in job.body.slivers:
        place = f"{sliver.width:.0f} mm of masonry at the {sliver.edge} of opening {sliver.opening}"
        job.say(f"The {place} is too narrow to count, so the opening runs out over it.")
        if sliver.edge != "foot" and job.loading.bears_on(sliver.start, sliver.end):
            remedy = f"widen it to {LEAST_STRIP:g} mm, or let the opening run out"
            yield not_verified(f"the {place} carries vertical load; {remedy}")
