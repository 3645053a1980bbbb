"""New jambs beside an opening. The wall is verified in each of its masonries, and each check counts where that stands."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from wythe.base.units import STRESS
from wythe.engine.trials import Run
from wythe.model.base import SLACK
from wythe.model.details import Jambs
from wythe.model.edges import Side
from wythe.model.members import Wall
from wythe.packs.checks import Check
from wythe.packs.job import Job
from wythe.result.traits import Trait
from wythe.statics.elevation.body import Body, Pier
from wythe.statics.elevation.lintels import lintels_of
from wythe.statics.elevation.slits import Slit

# The rule of a pack's limits that only say how to build anew.
NEW_WORK = "new-work"
# The width of the joint between a jamb that is not bonded and the old wall, in mm.
_JOINT = 1.0


class _Jamb(NamedTuple):
    start: float
    end: float
    top: float
    side: int
    given: Jambs


def _jambs(wall: Wall) -> list[_Jamb]:
    found = []
    for each in wall.openings:
        if jambs := each.jambs:
            found.append(_Jamb(each.x - jambs.length, each.x, each.top, -1, jambs))
            found.append(_Jamb(each.right, each.right + jambs.length, each.top, 1, jambs))
    return found


def with_loose_jambs(job: Job) -> Job:
    """A jamb that is not bonded is parted from the wall by a joint, which no load spreads across."""
    wall = job.member
    if not isinstance(wall, Wall) or not (jambs := _jambs(wall)):
        return job
    joints: list[Slit] = []
    for jamb in (each for each in jambs if not each.given.bonded):
        x = jamb.end if jamb.side > 0 else jamb.start - _JOINT
        is_in_a_pier = any(start < x and x + _JOINT < end for start, end in wall.solid_stretches())
        is_in_a_jamb = any(
            e is not jamb and e.start <= x + _JOINT / 2 <= e.end and e.given.masonry == jamb.given.masonry
            for e in jambs
        )
        if is_in_a_pier and not is_in_a_jamb and all(abs(x - other.x) > 2 * _JOINT for other in joints):
            joints.append(Slit.model_construct(x=x, y=0.0, width=_JOINT, height=wall.height, lintel_bearing=0.0))
    # At an end of the wall it is not bonded to what holds that end either.
    loose = [each for each in jambs if not each.given.bonded]
    ends = {"left": any(e.start < _JOINT for e in loose), "right": any(e.end > job.body.length - _JOINT for e in loose)}
    sides = {key: Side() for key, is_loose in ends.items() if is_loose and getattr(wall, key).is_supported}
    if not (joints or sides):
        return job
    note = "A jamb that is not bonded is a pier of its own. The piers are numbered from the left, the jambs among them."
    member = wall.model_copy(update={"openings": (*wall.openings, *joints), **sides})
    return Job.on(job.analysis.of(replace(job.inputs, member=member, notes=(*job.inputs.notes, note))))


def _is_rebuilt(body: Body, pier: Pier, jambs: list[_Jamb]) -> bool:
    """Whether new jambs make the whole of a pier, as high as any opening beside it."""
    beside = [e for e in body.openings if not isinstance(e, Slit) and e.x < pier.end + 1 and e.right > pier.start - 1]
    height, reached = max((each.top for each in beside), default=0.0), pier.start
    for jamb in sorted((each for each in jambs if each.top >= height - SLACK), key=lambda each: each.start):
        if jamb.start <= reached + SLACK:
            reached = max(reached, jamb.end)
    return reached >= pier.end - SLACK


def _pier_of(check: Check, job: Job) -> Pier | None:
    """The pier that a check is made on, where its name tells."""
    part = f"{check.part}, "
    seats = lintels_of(job.loading)[1] if check.has(Trait.BEARING) else []
    seat = next((each for each in seats if part.removeprefix("eccentricity of ").startswith(f"{each.name}, ")), None)
    for pier in job.body.piers:
        if seat and pier.start - SLACK <= seat.start and seat.end <= pier.end + SLACK:
            return pier
        if not check.has(Trait.BEARING) and pier.name in part.split(", "):
            return pier
    return None


def _with_either_weight(job: Job, rebuilt: Wall, run: Run) -> Iterator[Check]:
    """The wall is worked as if all of it were new. Heavy jambs must not lend their weight to the old masonry over them."""
    yield from run(job.with_member(rebuilt)).checks
    if job.project.masonry[rebuilt.masonry].unit_weight > job.masonry.unit_weight:
        basis = job.inputs.basis.varied(((("masonry", rebuilt.masonry, "unit_weight"), job.masonry.unit_weight),))
        yield from run(Job.on(job.analysis.of(replace(job.inputs, basis=basis, member=rebuilt)))).checks


def _in_new_masonry(job: Job, wall: Wall, name: str, run: Run, made: list[Check]) -> Iterator[Check]:
    """What is said of the wall as a whole is listed again only if it does not hold in this masonry."""
    assert job.body.wall is not None
    own = [each for each in _jambs(job.body.wall) if each.given.masonry == name]
    lighter = max(job.masonry.unit_weight - job.project.masonry[name].unit_weight, 0.0)
    keys = {"masonry": name, "existing": False, "finishes": wall.finishes + lighter * job.body.thickness}
    keys["openings"] = tuple(each.model_copy(update={"jambs": None}) for each in wall.openings)
    if wall.outer_leaf:
        keys["outer_leaf"] = wall.outer_leaf.model_copy(update={"masonry": wall.outer_leaf.masonry or wall.masonry})
    reasons = {check.reason for check in made if check.reason}
    for check in _with_either_weight(job, wall.model_copy(update=keys), run):
        pier = _pier_of(check, job)
        if check.rule == NEW_WORK and not (check.demand and check.demand.kind.base == STRESS.base):
            # The jambs are new work in their strength. The proportions are those of the wall, which has had them checked.
            continue
        if pier is None:
            counts = check.verdict.status != "pass" and check.reason not in reasons
        else:
            counts = any(each.start < pier.end - SLACK and each.end > pier.start + SLACK for each in own)
        if counts:
            check.part = ", ".join(filter(None, (check.part, "new jamb")))
            yield check


def _over_the_lintels(job: Job, wall: Wall, run: Run) -> Iterator[Check]:
    """The old masonry runs on over the jambs and the opening."""
    is_low = any(each.jambs and each.top < 0.6 * wall.height for each in wall.openings)
    solid = run(job.with_member(wall.model_copy(update={"openings": (), "idle_piers": ()})))
    checks = [check for check in solid.checks if check.has(Trait.COMPRESSION)]
    # A simplified method may make one check for the whole height.
    is_lumped = all(check.location != "head" for check in checks)
    for check in checks:
        if is_lumped or check.location == "head" or (is_low and check.location != "foot"):
            check.part = ", ".join(filter(None, (check.part, "over the lintel")))
            yield check


def with_new_jambs(job: Job, checks: list[Check], run: Run) -> list[Check]:
    """`checks` are those in the wall's own masonry. They stay, but for a pier that is wholly new."""
    wall = job.member
    if not (isinstance(wall, Wall) and job.body.wall and (jambs := _jambs(job.body.wall))):
        return checks
    rebuilt = [pier for pier in job.body.piers if _is_rebuilt(job.body, pier, jambs)]
    found = [check for check in checks if _pier_of(check, job) not in rebuilt]
    for name in dict.fromkeys(each.given.masonry for each in jambs):
        found += _in_new_masonry(job, wall, name, run, checks)
    return [*found, *(_over_the_lintels(job, wall, run) if rebuilt else ())]
