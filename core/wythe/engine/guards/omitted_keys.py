"""The keys that a member leaves out, with the worst and the best value that each could have."""

from collections.abc import Iterator

from wythe.base.floor_kinds import MONOLITHIC
from wythe.model.base import SLACK
from wythe.model.details import NARROWEST_LINTEL
from wythe.model.edges import FULLY_BORNE
from wythe.model.members import Wall
from wythe.model.sections import Opening
from wythe.packs.job import Job
from wythe.packs.omissions import Omitted, Values


def omitted_keys(job: Job) -> list[Omitted]:
    """Those of the bearings of lintels and slabs, and those that the packs name. Of one key, the last word counts."""
    omitted = [*_lintel_widths(job), *_slab_bearings(job)]
    for answer in job.inputs.basis.hooks.answers("wythe_omitted", job):
        omitted += answer
    return list({each.key: each for each in omitted}.values())


def _is_spread_to_the_faces(opening: Opening, thickness: float) -> bool:
    """Whether a padstone brings the load of the narrowest beam to the whole thickness.

        ┌─┐
    ┌───┴─┴───┐     the beam on its padstone, in section
    │  ╱   ╲  │     the load spreads at 45°, so a shallow padstone does not bring it to the faces
    ├─────────┤
    """
    pad = opening.padstone
    if pad is None or pad.yield_strength is not None or not opening.is_on_its_padstone:
        return False
    is_wide = (pad.width or thickness) >= thickness - SLACK
    is_deep = NARROWEST_LINTEL + 2 * pad.height >= thickness - SLACK
    return is_wide and is_deep


def _lintel_widths(job: Job) -> Iterator[Omitted]:
    """A beam that is put into a wall that stands is mostly narrower than that, unless a padstone spreads its load."""
    wall, t = job.member, job.body.thickness
    if not (isinstance(wall, Wall) and wall.existing and wall.openings) or t <= NARROWEST_LINTEL:
        return

    def lacks_a_width(opening: Opening) -> bool:
        has_lintel = opening.lintel_bearing != 0
        return has_lintel and opening.lintel_width is None and not _is_spread_to_the_faces(opening, t)

    def with_width(width: float) -> Values:
        keys = {"lintel_width": width}
        openings = (each.model_copy(update=keys) if lacks_a_width(each) else each for each in wall.openings)
        return {("member", "openings"): tuple(openings)}

    if any(map(lacks_a_width, wall.openings)) and job.loading.aspects & {"vertical", "point"}:
        words = f"lintels that are only {NARROWEST_LINTEL:g} mm wide"
        yield Omitted(
            key="lintel_width", words=words, worst=[with_width(NARROWEST_LINTEL)], best=with_width(t), taken=True
        )


def _slab_bearings(job: Job) -> Iterator[Omitted]:
    """A thick outer wall mostly has insulation at the edge of its slab, which then bears on as little as half of it."""
    t = job.body.thickness
    if job.member.position != "outer" or t <= FULLY_BORNE + SLACK or job.body.outline or job.body.is_column:
        return
    half: Values = {
        ("member", name, "floor"): (end.floor[0].model_copy(update={"bearing": t / 2}),)
        for name, end in job.body.ends.items()
        if len(end.floor) == 1 and end.floor[0].kind in MONOLITHIC and end.floor[0].bearing is None
    }
    if half:
        yield Omitted(key="the bearing of the slab", words=f"a slab that bears on only {t / 2:.0f} mm", worst=[half])
