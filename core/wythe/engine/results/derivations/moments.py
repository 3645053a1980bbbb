"""The moment that the vertical loads put on a strip of wall."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product

from wythe.base.units import LINE_FORCE, LINE_MOMENT
from wythe.calc.terms import Array
from wythe.engine.results.derivations.loads import from_openings, standing_at
from wythe.engine.results.derivations.rows import NOT_FOUND, Found, Row, by_case, first_closed, metres, sum_of
from wythe.engine.results.derivations.strips import SIDES
from wythe.engine.results.places import (
    Sought,
    Strip,
    strip_of,
    vertical_forces,
)
from wythe.packs.checks import Check
from wythe.packs.job import Job
from wythe.result import plain_number
from wythe.statics.elevation.loading import Loading, Patch
from wythe.statics.elevation.spread import moment_ratios, on_pier, part_of
from wythe.statics.section.effects import with_shape


def of_vertical_loads(job: Job, check: Check, sought: Sought) -> Found:
    """A moment belongs to the strip of one of the check's vertical forces."""
    strips = filter(None, (strip_of(job, check, force) for force in vertical_forces(job, check)))
    for strip, side in product(strips, SIDES):
        if rows := first_closed(_ways(job, strip, side), sought, LINE_MOMENT):
            y = float(job.effects.levels[strip.level])
            return f"Moment on {strip.pier.name or 'the wall'} at the level {metres(y)}", rows
    return NOT_FOUND


def _ways(job: Job, strip: Strip, side: float) -> Iterator[list[Row]]:
    """Without and with the offset of a floor that bears on a part of the thickness."""
    effects, pier = job.effects, strip.pier
    level, line = effects.levels[[strip.level]], strip.line[[strip.level]]
    rows = list(_eccentric_loads(job, strip, side))
    of_shape = with_shape(job.loading, effects, pier, level, line, 0 * line)[0]
    rows.append(Row("From a lean, a bow or an eccentric lintel", of_shape, LINE_MOMENT))
    if effects.balcony is not None:
        rows.append(Row("From a balcony", effects.balcony[strip.level] * pier.carried / pier.length, LINE_MOMENT))
    # At a joint the moment is taken about the seat, so it has no offset.
    yield rows
    if effects.offset is not None:
        offset = float(effects.offset[strip.level])
        title = f"The vertical force, times the bearing's offset of {plain_number(offset)} mm"
        yield [*rows, Row(title, line[0] * offset, LINE_MOMENT)]


def _eccentric_loads(job: Job, strip: Strip, side: float) -> Iterator[Row]:
    """Each load times its eccentricity, and what is left of that moment at the level of the cut."""
    loading, body, level = job.loading, job.body, job.effects.levels[[strip.level]]
    y, shape = float(level[0]), float(job.effects.levels[strip.shape])

    def share_left(load: Patch) -> float:
        return float(moment_ratios(body, load, level)[0])

    all_along = Patch(0, 0.0, body.length, 1.0, 1.0, 0.0, body.height, False)
    if left := share_left(all_along):
        gathered = sum(part.force for part in on_pier(body, strip.pier, all_along)) / strip.pier.length
        yield Row("Loads all along the head, times their eccentricity", loading.moment, LINE_MOMENT, "aside")
        title = f"Times {plain_number(gathered)} for the width carried, and {plain_number(left)} for the level"
        yield Row(title, loading.moment * gathered * left, LINE_MOMENT)

    # Loads with the same eccentricity and the same share share their rows.
    alike: defaultdict[tuple[float, float], list[Patch]] = defaultdict(list)
    for each in loading.patches:
        if each.eccentricity and (y < body.height or each.bearing_width is None):
            alike[round(each.eccentricity, 3), share_left(each)].append(each)
    for (eccentricity, left), loads in alike.items():
        if left:
            line = _lying_on(loading, strip, loads, shape, side)
            yield Row(f"Load here with e = {plain_number(eccentricity)} mm", line, LINE_FORCE, "aside")
            yield Row(f"Times e, and {plain_number(left)} for the level", line * eccentricity * left, LINE_MOMENT)


def _lying_on(loading: Loading, strip: Strip, loads: Sequence[Patch], shape: float, side: float) -> Array:
    """The line load that some loads give to a strip, or to the mean of its pier."""
    pier = strip.pier
    over_openings = sum_of(from_openings(loading, pier, loads)) / pier.length
    if strip.x is None:
        return over_openings + by_case(loading, (part_of(each, pier.start, pier.end) for each in loads)) / pier.length
    return over_openings + sum_of(standing_at(loading, pier, loads, strip.x + side, shape))
