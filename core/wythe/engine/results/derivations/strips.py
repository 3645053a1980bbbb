"""The vertical force on a strip of wall: the mean of a pier, one place on it, or its lightest or heaviest stretch."""

from itertools import product

import numpy as np

from wythe.base.units import FORCE, LINE_FORCE
from wythe.engine.results.derivations.loads import (
    carried_at,
    couples_at,
    fed_in,
    from_openings,
    line_at,
    masonry_row,
    on_whole_pier,
    on_whole_wall,
    standing_at,
    weighed_area,
)
from wythe.engine.results.derivations.rows import (
    NOT_FOUND,
    Found,
    Row,
    closed,
    first_closed,
    is_near,
    metres,
    sum_of,
)
from wythe.engine.results.places import (
    Sought,
    Strip,
    level_of,
    piers_of,
    strip_of,
    vertical_forces,
)
from wythe.packs.checks import Check
from wythe.packs.job import Job
from wythe.result import plain_number
from wythe.statics.elevation.body import Pier
from wythe.statics.elevation.loading import Loading
from wythe.statics.elevation.spread import on_pier
from wythe.statics.elevation.stretches import excess_over_mean, stretches_of

# A place lies on the edge between two loads, so it is tried this far to each side, in mm.
SIDES = (-1e-3, 1e-3)
# Two levels that differ by less than this, in mm, are the same.
_SAME_LEVEL = 0.5


def vertical_force(job: Job, check: Check, sought: Sought) -> Found:
    """Of a check across the wall."""
    if sought.term.kind is FORCE:
        return _on_a_short_pier(job, check, sought)
    strip = strip_of(job, check, sought)
    if strip is None:
        return _mean_of_the_wall(job, sought)
    y = float(job.effects.levels[strip.level])
    name = strip.pier.name or "the wall"
    if strip.x is None:
        rows = _as_a_mean(on_whole_pier(job.loading, strip.pier, y), strip.pier.length, sought)
        return f"Mean load on {name} at the level {metres(y)}", rows
    rows = _at_one_place(job, strip, strip.x, sought)
    return f"Load on {name} at x = {metres(strip.x)} and the level {metres(y)}", rows


def _on_a_short_pier(job: Job, check: Check, sought: Sought) -> Found:
    """A short pier is checked as a column too, under its force at the wall's mid-height."""
    y = 0.0 if job.body.is_cantilever else job.body.height / 2
    for pier in piers_of(job, check):
        if rows := closed(on_whole_pier(job.loading, pier, y), sought, FORCE):
            return f"Force on {pier.name or 'the wall'} at the level {metres(y)}", rows
    return NOT_FOUND


def _as_a_mean(rows: list[Row], length: float, sought: Sought) -> list[Row] | None:
    """Forces, their sum and that over a length, if this is the line load that is sought."""
    mean = Row(f"Over the length of {metres(length)}", sum_of(rows) / length, LINE_FORCE, "sum")
    return [*rows, Row("Sum", sum_of(rows), FORCE, "sum"), mean] if is_near(mean.effects, sought) else None


def _at_one_place(job: Job, strip: Strip, x: float, sought: Sought) -> list[Row] | None:
    """The plain sum of the loads is tried first, and then that with what a rule of the statics adds or takes away."""
    loading, pier = job.loading, strip.pier
    y, shape = (float(job.effects.levels[each]) for each in (strip.level, strip.shape))
    places = [x + side for side in SIDES if pier.start <= x + side <= pier.end]
    tried = [_loads_at(loading, pier, place, y, shape) for place in places]
    if loading.body.meets_a_plate:
        is_weight = np.arange(loading.count) == loading.permanent
        title = "Made up to the lightest stretch, where the slab lifts"
        tried += [
            [*rows, Row(title, np.maximum(sought.effects - sum_of(rows), 0) * is_weight, LINE_FORCE)] for rows in tried
        ]
    elif pier.name and loading.patches:
        tried += [
            [*rows, *_not_reaching(loading, pier, place, y, shape)] for place, rows in zip(places, tried, strict=True)
        ]
    return first_closed(tried, sought, LINE_FORCE)


def _not_reaching(loading: Loading, pier: Pier, x: float, y: float, shape: float) -> list[Row]:
    """What a place on a pier has more than it would in the solid wall, scaled to the width that the pier carries."""
    body, loads = loading.body, carried_at(loading, y)
    pressing = (part for each in loading.pressing for part in on_pier(body, pier, each))
    of_openings = sum_of(list(from_openings(loading, pier, loads))) / pier.length
    on_the_pier = (
        sum_of(list(standing_at(loading, pier, loads, x, shape))) + of_openings + line_at(loading, pressing, x)
    )
    solid = sum_of(list(standing_at(loading, body.whole, loads, x, shape))) + line_at(loading, loading.pressing, x)
    gathered = pier.carried / pier.length
    scaled = solid * gathered
    excess = np.where(scaled >= loading.line * gathered, np.maximum(on_the_pier - scaled, 0), 0)
    return [
        Row("Load at this place in the solid wall", solid, LINE_FORCE, "aside"),
        Row(
            f"Times {plain_number(gathered)}, for the width that the pier carries",
            scaled,
            LINE_FORCE,
            "aside",
        ),
        Row("Less the load that would not reach this place in the solid wall", -excess, LINE_FORCE),
    ]


def _loads_at(loading: Loading, pier: Pier, x: float, y: float, shape: float) -> list[Row]:
    """The line loads at a place and the level y, spread as they are at the level `shape`."""
    loads, length = carried_at(loading, y), pier.length
    openings = list(from_openings(loading, pier, loads))
    masonry = masonry_row(loading, weighed_area(loading, pier, y))
    couples = list(couples_at(loading, x))
    pressing = line_at(loading, (part for each in loading.pressing for part in on_pier(loading.body, pier, each)), x)
    # A flange has its force where it enters, and a shear wall all along.
    fed = [
        each if each.spreads else each.moved(pier.start, pier.end, each.force / length, each.force / length)
        for each in fed_in(loading, pier, y)
    ]
    return [
        *standing_at(loading, pier, loads, x, shape),
        *(row.aside() for row in openings),
        Row(f"From the openings, over {metres(length)}", sum_of(openings) / length, LINE_FORCE),
        masonry._replace(
            title=f"{masonry.title}, over {metres(length)}", effects=masonry.effects / length, kind=LINE_FORCE
        ),
        *couples,
        Row("From couples that press over the openings", pressing - sum_of(couples), LINE_FORCE),
        Row("Fed in by bonded walls", line_at(loading, fed, x), LINE_FORCE),
    ]


def _level_of_mean(job: Job, sought: Sought) -> float:
    """Of a mean force at a level that the load cases do not list. The weight tells which."""
    case, effects = job.loading.permanent, job.effects
    return float(np.interp(sought.effects[case], effects.line[::-1, case], effects.levels[::-1]))


def _mean_of_the_wall(job: Job, sought: Sought) -> Found:
    """At a level between head, middle and foot. At those three the table of load cases gives it."""
    loading, body, effects = job.loading, job.body, job.effects
    listed = effects.line[[0, effects.index(body.height / 2), -1]]
    if sought.is_in(listed).any() or not body.weight:
        return NOT_FOUND
    y = _level_of_mean(job, sought)
    # Some level gives any weight. So it must be one at which checks are made, in a wall that is not divided.
    middles_of_fills = [min(load.soil.fill_height / 2, body.height) for load in body.member.load if load.soil]
    is_checked_there = abs(np.array([*effects.levels, *middles_of_fills]) - y).min() <= _SAME_LEVEL
    is_divided = body.wall and (body.wall.restraints or any(post.joint for post in body.wall.posts))
    if is_divided or not is_checked_there:
        return NOT_FOUND
    areas = [sum(weighed_area(loading, pier, level) for pier in body.piers) for level in effects.levels]
    rows = on_whole_wall(loading, y, float(np.interp(y, effects.levels, areas)), with_points=False)
    return f"Mean load on the wall at the level {metres(y)}", _as_a_mean(rows, body.length, sought)


def to_a_stretch(job: Job, check: Check, sought: Sought) -> Found:
    """From the mean of a wall or a pier to its lightest or heaviest stretch, which is as long as the wall is high."""
    loading, body, h = job.loading, job.body, job.body.height
    # The check does not say at which level its stretch lies, so each that it may be is tried.
    levels = [float(job.effects.levels[level_of(job, check)]), 0.0, h / 2, h]
    levels += [_level_of_mean(job, mean) for mean in vertical_forces(job, check)]
    for pier, y in product(dict.fromkeys((body.whole, *body.piers)), dict.fromkeys(levels)):
        by_stretch = excess_over_mean(loading, pier, y)
        if by_stretch is None or not sought.is_in(by_stretch).any():
            continue
        place = int(sought.is_in(by_stretch).argmax())
        starts, uneven = stretches_of(loading, pier, y)
        title = f"Uneven loads, as they have spread to the stretch from {metres(starts[place])} to {metres(starts[place] + h)}"
        on_stretch = Row(title, (by_stretch[place] + uneven / pier.length) * h, FORCE, "aside")
        rows = [
            on_stretch,
            Row(f"Over the length of {metres(h)}", on_stretch.effects / h, LINE_FORCE),
            Row("All uneven loads", uneven, FORCE, "aside"),
            Row(f"Less their mean, over {metres(pier.length)}", -uneven / pier.length, LINE_FORCE),
        ]
        return f"From the mean to a stretch at the level {metres(y)}", closed(rows, sought, LINE_FORCE)
    return NOT_FOUND
