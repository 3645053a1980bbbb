"""The guard that lets no pack ignore a detail: each must be named in a call of `job.cover`."""

from collections.abc import Iterator

from wythe.model.details import USUAL_BEARING
from wythe.model.members import Wall
from wythe.model.sections import Opening
from wythe.packs.checks import Check, not_verified
from wythe.packs.job import Job
from wythe.statics.elevation.lintels import lintels_of, obstacle_to_arch
from wythe.statics.section.crooked import has_eccentric_lintel

_IN_WORDS = {
    "lintels": "the bearings of lintels",
    "ties": "wall ties",
    "reinforcement": "bed-joint reinforcement",
    "posts": "wind posts",
    "gable": "a gable",
    "straps": "straps",
    "stress-block": "a stress block in plane",
    "steps": "steps",
    "lintel_eccentricity": "a lintel off the axis",
}


def uncovered(job: Job) -> Iterator[Check]:
    """A reason for each detail of the member that the checks have not allowed for."""
    yield from _uncovered_shape(job)
    wall = job.body.wall
    if wall is None:
        return
    if wall.piers and wall.piers.face is None:
        job.say("The piers name no face, so their own weight is not among the loads that the wall hands down.")
    has = _details_present(job, wall)
    for name, words in _IN_WORDS.items():
        if has[name] and name not in job.outcome.covered:
            yield not_verified(f"the selected packs have no rule for {words}; use a standard that has")
    if has["lintels"]:
        for number, opening in enumerate(job.body.openings, 1):
            yield from _lintel_over(job, wall, opening, number)


def _uncovered_shape(job: Job) -> Iterator[Check]:
    """A lean, a bow, a step or a lintel off the axis adds moments of its own."""
    wall, out = job.body.wall, job.member.out_of_true
    if out and (out.bulge or out.lean) and "out_of_true" not in job.outcome.covered:
        reason = "the selected method has no rule for a wall that is out of true; use EN 1996-1-1 with its usual routes"
        yield not_verified(reason)
    if not job.has_given_forces:
        return
    has_jambs = any(each.jambs for each in job.body.openings)
    if out or (wall and (wall.steps or has_eccentric_lintel(job.body) or has_jambs)):
        yield not_verified("given forces do not show what the shape of the wall adds to them; give its loads instead")


def _details_present(job: Job, wall: Wall) -> dict[str, bool]:
    """Whether the wall has each detail, by the name with which a pack covers it."""
    return {
        "lintels": bool(wall.openings and job.loading.aspects & {"vertical", "point"}),
        "ties": bool(wall.outer_leaf and wall.outer_leaf.ties),
        "reinforcement": bool(wall.reinforcement),
        "posts": bool(wall.posts or wall.left.post or wall.right.post),
        "gable": bool(wall.gable),
        "straps": bool(wall.straps),
        "stress-block": wall.in_plane == "stress-block" and job.effects.in_plane_moment is not None,
        "steps": bool(wall.steps),
        "lintel_eccentricity": has_eccentric_lintel(job.body),
    }


def _lintel_over(job: Job, wall: Wall, opening: Opening, number: int) -> Iterator[Check]:
    """Says what is taken for the keys that it omits. A loaded lintel needs masonry under both ends."""
    if opening.lintel_bearing is None:
        job.say(f"A lintel that gives no bearing is taken to have {USUAL_BEARING:g} mm, or as much as its pier has.")
    lintels, _ = lintels_of(job.loading)
    if any(each.number == number and each.is_cantilever and each.load.any() for each in lintels):
        reason = f"lintel {number} has masonry at one end only; leave a pier beside it, or carry its load on a beam"
        yield not_verified(reason)
    if opening.arching and (obstacle := obstacle_to_arch(job.body, opening)):
        job.say(f"No arch fits over opening {number}, so its lintel takes the whole load: {obstacle}.")
    if opening.lintel_width is None and opening.lintel_bearing != 0 and not wall.existing:
        job.say("A lintel that gives no width is taken to be as wide as the wall.")
