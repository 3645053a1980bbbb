"""The guard that lets no pack ignore a detail, and what is taken for a detail that is left out."""

from collections.abc import Iterator
from typing import Any

from wythe.base.errors import KeyPath
from wythe.model.base import SLACK
from wythe.model.details import NARROWEST_LINTEL, USUAL_BEARING
from wythe.model.edges import FULLY_BORNE
from wythe.model.floor_kinds import MONOLITHIC
from wythe.model.members import Wall
from wythe.model.sections import Opening
from wythe.packs.checks import Check, not_verified
from wythe.packs.job import Job
from wythe.packs.omissions import Omitted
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
    wall, out = job.body.wall, job.member.out_of_true
    if out and (out.bulge or out.lean) and "out_of_true" not in job.outcome.covered:
        reason = "the selected method has no rule for a wall that is out of true; use EN 1996-1-1 with its usual routes"
        yield not_verified(reason)
    has_jambs = any(each.jambs for each in job.body.openings)
    if job.has_given_forces and (out or (wall and (wall.steps or has_eccentric_lintel(job.body) or has_jambs))):
        reason = "given forces do not show what the shape of the wall adds to them; give its loads instead"
        yield not_verified(reason)
    if wall is None:
        return
    if wall.piers and wall.piers.face is None:
        job.say("The piers name no face, so their own weight is not among the loads that the wall hands down.")
    is_loaded = bool(wall.openings and job.loading.aspects & {"vertical", "point"})
    has = {
        "lintels": is_loaded,
        "ties": wall.outer_leaf and wall.outer_leaf.ties,
        "stress-block": wall.in_plane == "stress-block" and job.effects.in_plane_moment is not None,
        "lintel_eccentricity": has_eccentric_lintel(job.body),
        "posts": wall.posts or wall.left.post or wall.right.post,
    }
    for name, words in _IN_WORDS.items():
        if name not in job.outcome.covered and has.get(name, getattr(wall, name, None)):
            yield not_verified(f"the selected packs have no rule for {words}; use a standard that has")
    for number, opening in enumerate(job.body.openings if is_loaded else (), 1):
        if opening.lintel_bearing is None:
            job.say(
                f"A lintel that gives no bearing is taken to have {USUAL_BEARING:g} mm, or as much as its pier has."
            )
        if any(each.is_cantilever and each.load.any() for each in lintels_of(job.loading)[0] if each.number == number):
            reason = f"lintel {number} has masonry at one end only; leave a pier beside it, or carry its load on a beam"
            yield not_verified(reason)
        if opening.arching and (obstacle := obstacle_to_arch(job.body, opening)):
            job.say(f"No arch fits over opening {number}, so its lintel takes the whole load: {obstacle}.")
        if opening.lintel_width is None and opening.lintel_bearing != 0 and not wall.existing:
            job.say("A lintel that gives no width is taken to be as wide as the wall.")


def omitted_bearings(job: Job) -> Iterator[Omitted]:
    """What the description leaves open of the bearings of lintels and slabs."""
    yield from _omitted_lintel_widths(job)
    yield from _omitted_slab_bearings(job)


def _omitted_lintel_widths(job: Job) -> Iterator[Omitted]:
    """A beam that is put into a wall that stands is mostly narrower than that, unless a padstone spreads its load."""
    wall, t = job.member, job.body.thickness
    if not (isinstance(wall, Wall) and wall.existing and wall.openings) or t <= NARROWEST_LINTEL:
        return

    def is_open(opening: Opening) -> bool:
        pad = opening.padstone
        is_spread = pad is not None and pad.yield_strength is None and (pad.width or t) >= t - SLACK
        # At 45° a shallow one does not bring the load of a narrow beam to the faces.
        is_deep = pad is not None and NARROWEST_LINTEL + 2 * pad.height >= t - SLACK
        is_spread &= is_deep and opening.is_on_its_padstone
        return opening.lintel_width is None and opening.lintel_bearing != 0 and not is_spread

    def with_width(width: float) -> dict[KeyPath, Any]:
        openings = (e.model_copy(update={"lintel_width": width}) if is_open(e) else e for e in wall.openings)
        return {("member", "openings"): tuple(openings)}

    if any(map(is_open, wall.openings)) and job.loading.aspects & {"vertical", "point"}:
        words = f"lintels that are only {NARROWEST_LINTEL:g} mm wide"
        yield Omitted(
            key="lintel_width", words=words, worst=[with_width(NARROWEST_LINTEL)], best=with_width(t), taken=True
        )


def _omitted_slab_bearings(job: Job) -> Iterator[Omitted]:
    """A thick outer wall mostly has insulation at the edge of its slab, which then bears on as little as half of it."""
    t = job.body.thickness
    if job.member.position != "outer" or t <= FULLY_BORNE + SLACK or job.body.outline or job.body.is_column:
        return
    half: dict[KeyPath, Any] = {
        ("member", name, "floor"): (end.floor[0].model_copy(update={"bearing": t / 2}),)
        for name, end in job.body.ends.items()
        if len(end.floor) == 1 and end.floor[0].kind in MONOLITHIC and end.floor[0].bearing is None
    }
    if half:
        yield Omitted(key="the bearing of the slab", words=f"a slab that bears on only {t / 2:.0f} mm", worst=[half])
