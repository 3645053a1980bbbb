"""New jambs beside an opening. The wall is verified in each of its masonries, and each check counts where that stands.

┌───────────────────────────┐
│ old masonry, which runs on│
│       ▓▓━━━━━━━▓▓         │     the lintel bears on the jambs
│       ▓▓       ▓▓         │     ▓ new masonry, as high as the opening
└───────▓▓       ▓▓─────────┘
"""

from collections.abc import Iterator
from typing import NamedTuple

from wythe.base.units import STRESS
from wythe.engine.parts.variants import with_keys, with_note, with_other_masonry
from wythe.engine.trials import Run
from wythe.model.base import SLACK
from wythe.model.details import Jambs
from wythe.model.edges import Side
from wythe.model.members import Wall
from wythe.packs.checks import Check, add_to_part
from wythe.packs.job import Job
from wythe.result.traits import Trait
from wythe.statics.elevation.body import Body, Pier
from wythe.statics.elevation.lintels import lintels_of
from wythe.statics.elevation.slits import Slit

# The rule of a pack's limits that only say how to build anew.
NEW_WORK = "new-work"
# The width of the joint between a jamb that is not bonded and the old wall, in mm.
_JOINT = 1.0
# A rule of Wythe's own: over an opening that is lower than this share of the wall, the middle is old masonry too.
_LOW_OPENING = 0.6


class _Jamb(NamedTuple):
    """Its `side` is -1 to the left of its opening, and 1 to the right."""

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
    joints = _joints(wall, jambs)
    # At an end of the wall it is not bonded to what holds that end either.
    loose, freed = [each for each in jambs if not each.given.bonded], {}
    if wall.left.is_supported and any(each.start < _JOINT for each in loose):
        freed["left"] = Side()
    if wall.right.is_supported and any(each.end > job.body.length - _JOINT for each in loose):
        freed["right"] = Side()
    if not (joints or freed):
        return job
    note = "A jamb that is not bonded is a pier of its own. The piers are numbered from the left, the jambs among them."
    return with_note(job, wall.model_copy(update={"openings": (*wall.openings, *joints), **freed}), note)


def _joints(wall: Wall, jambs: list[_Jamb]) -> list[Slit]:
    """A slit behind each jamb that is not bonded, where it meets other masonry."""
    joints: list[Slit] = []
    for jamb in jambs:
        if jamb.given.bonded:
            continue
        x = jamb.end if jamb.side > 0 else jamb.start - _JOINT
        is_in_a_pier = any(start < x and x + _JOINT < end for start, end in wall.solid_stretches())
        # Jambs of one masonry that meet are built as one.
        alike = (other for other in jambs if other is not jamb and other.given.masonry == jamb.given.masonry)
        is_in_a_jamb = any(other.start <= x + _JOINT / 2 <= other.end for other in alike)
        is_new = all(abs(x - other.x) > 2 * _JOINT for other in joints)
        if is_in_a_pier and not is_in_a_jamb and is_new:
            joints.append(Slit.model_construct(x=x, y=0.0, width=_JOINT, height=wall.height, lintel_bearing=0.0))
    return joints


def with_new_jambs(job: Job, checks: list[Check], run: Run) -> list[Check]:
    """`checks` are those in the wall's own masonry. They stay, but for a pier that is wholly new."""
    wall = job.member
    if not (isinstance(wall, Wall) and job.body.wall and (jambs := _jambs(job.body.wall))):
        return checks
    rebuilt = [pier for pier in job.body.piers if _is_rebuilt(job.body, pier, jambs)]
    found = [check for check in checks if _pier_of(check, job) not in rebuilt]
    for name in dict.fromkeys(each.given.masonry for each in jambs):
        own = [each for each in jambs if each.given.masonry == name]
        found += _in_new_masonry(job, _as_if_all_new(job, wall, name), own, run, checks)
    if rebuilt:
        found += _over_the_lintels(job, wall, run)
    return found


def _is_rebuilt(body: Body, pier: Pier, jambs: list[_Jamb]) -> bool:
    """Whether new jambs make the whole of a pier, as high as any opening beside it."""
    openings = (each for each in body.openings if not isinstance(each, Slit))
    beside = [each for each in openings if each.x < pier.end + _JOINT and each.right > pier.start - _JOINT]
    height = max((each.top for each in beside), default=0.0)
    high_enough = [jamb for jamb in jambs if jamb.top >= height - SLACK]
    # From the left, each jamb that touches what is new so far carries that on.
    reached = pier.start
    for jamb in sorted(high_enough, key=lambda each: each.start):
        if jamb.start <= reached + SLACK:
            reached = max(reached, jamb.end)
    return reached >= pier.end - SLACK


def _pier_of(check: Check, job: Job) -> Pier | None:
    """The pier that a check is made on, where its name tells: "pier 2", or for a bearing "lintel 1, left"."""
    part, piers = f"{check.part}, ", job.body.piers
    if not check.has(Trait.BEARING):
        return next((pier for pier in piers if pier.name in part.split(", ")), None)
    _, seats = lintels_of(job.loading)
    seat = next((each for each in seats if part.removeprefix("eccentricity of ").startswith(f"{each.name}, ")), None)
    if seat is None:
        return None
    return next((pier for pier in piers if pier.start - SLACK <= seat.start and seat.end <= pier.end + SLACK), None)


def _as_if_all_new(job: Job, wall: Wall, name: str) -> Wall:
    """The wall in the masonry of its jambs. It weighs no less than the old one, and keeps its outer leaf."""
    lighter_by = max(job.masonry.unit_weight - job.project.masonry[name].unit_weight, 0.0)
    keys: dict[str, object] = {
        "masonry": name,
        "existing": False,
        "finishes": wall.finishes + lighter_by * job.body.thickness,
        "openings": tuple(each.model_copy(update={"jambs": None}) for each in wall.openings),
    }
    if wall.outer_leaf:
        keys["outer_leaf"] = wall.outer_leaf.model_copy(update={"masonry": wall.outer_leaf.masonry or wall.masonry})
    return wall.model_copy(update=keys)


def _with_either_weight(job: Job, rebuilt: Wall, run: Run) -> Iterator[Check]:
    """The wall is worked as if all of it were new. Heavy jambs must not lend their weight to the old masonry over them."""
    yield from run(job.with_member(rebuilt)).checks
    old_weight = job.masonry.unit_weight
    if job.project.masonry[rebuilt.masonry].unit_weight > old_weight:
        as_light = ("masonry", rebuilt.masonry, "unit_weight"), old_weight
        yield from run(with_other_masonry(job, rebuilt, (as_light,))).checks


def _in_new_masonry(job: Job, rebuilt: Wall, jambs: list[_Jamb], run: Run, made: list[Check]) -> Iterator[Check]:
    """The checks of the piers that have these jambs.

    What is said of the wall as a whole is among those that were `made`, and is listed again only if it does not hold here.
    """
    known_reasons = {check.reason for check in made if check.reason}
    for check in _with_either_weight(job, rebuilt, run):
        is_of_strength = check.demand and check.demand.kind.base == STRESS.base
        if check.rule == NEW_WORK and not is_of_strength:
            # The jambs are new work in their strength. The proportions are those of the wall, which has had them checked.
            continue
        if pier := _pier_of(check, job):
            counts = any(jamb.start < pier.end - SLACK and jamb.end > pier.start + SLACK for jamb in jambs)
        else:
            counts = check.verdict.status != "pass" and check.reason not in known_reasons
        if counts:
            add_to_part(check, after="new jamb")
            yield check


def _over_the_lintels(job: Job, wall: Wall, run: Run) -> Iterator[Check]:
    """The old masonry runs on over the jambs and the opening."""
    is_low = any(each.jambs and each.top < _LOW_OPENING * wall.height for each in wall.openings)
    solid = run(with_keys(job, openings=(), idle_piers=()))
    checks = [check for check in solid.checks if check.has(Trait.COMPRESSION)]
    # A simplified method may make one check for the whole height.
    is_lumped = all(check.location != "head" for check in checks)
    for check in checks:
        if is_lumped or check.location == "head" or (is_low and check.location != "foot"):
            add_to_part(check, after="over the lintel")
            yield check
