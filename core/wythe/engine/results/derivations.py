"""The force and the moment on a pier or a bearing, worked from the loads of its member, case by case.

The statics add these parts without keeping them. They are added again here, and a derivation is given only if its sum
is the force in the check. So a report never shows one that belongs to another place.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

import numpy as np

from wythe.base import units
from wythe.base.units import FORCE, LINE_FORCE, LINE_MOMENT
from wythe.calc.terms import Array, Choice
from wythe.calc.trace import symbols_of
from wythe.engine.results import pier_shares
from wythe.engine.results.contributions import Row, by_case, closed, is_near, metres, sum_of
from wythe.engine.results.places import (
    VERTICAL_FORCE,
    Sought,
    Strip,
    level_of,
    piers_of,
    stated,
    strip_of,
    summed_forces,
)
from wythe.model.base import SLACK
from wythe.packs.checks import Check
from wythe.packs.job import Job
from wythe.result import Contribution, Derivation, plain_number
from wythe.statics.elevation.body import Pier
from wythe.statics.elevation.lintels import LintelSeat, from_the_head, half_way_down, lintels_of, spread_under
from wythe.statics.elevation.loading import Loading, Patch
from wythe.statics.elevation.spread import moment_ratios, on_pier, part_of, spread_bounds, weighed_height
from wythe.statics.elevation.stretches import departures, stretches_of
from wythe.statics.in_plane.walls import on_piers
from wythe.statics.section.effects import with_shape

# More blocks than this that spread over one place share a row.
_MOST_BLOCKS = 6
# A place lies on the edge between two loads, so it is tried this far to each side, in mm.
_BESIDE = 1e-3


def _masonry(loading: Loading, area: float) -> Row:
    per_area = plain_number(loading.body.weight / units.PRESSURE.size)
    title = f"Masonry above the cut: {plain_number(area / 1e6)} m² at {per_area} kN/m²"
    return Row(title, loading.weight * area, FORCE)


def _masonry_per_length(loading: Loading, area: float, length: float) -> Row:
    whole = _masonry(loading, area)
    return whole._replace(
        title=f"{whole.title}, over {metres(length)}", effects=whole.effects / length, kind=LINE_FORCE
    )


def _carried(loading: Loading, y: float) -> list[Patch]:
    """The loads that a level carries. At the head, a point load has only its bearing check."""
    h = loading.body.height
    uniform = [Patch(n, 0.0, loading.body.length, q, q, 0.0, h, False) for n, q in enumerate(loading.line) if q]
    return [*uniform, *(e for e in loading.patches if y <= e.level and (y < h or e.bearing_width is None))]


def _from_openings(loading: Loading, pier: Pier, loads: Sequence[Patch]) -> Iterator[Row]:
    """The load over each opening beside a pier, and the pier's share of it by the lever rule."""
    piers = loading.body.piers
    before = max((each.end for each in piers if each.end <= pier.start), default=0.0)
    after = min((each.start for each in piers if each.start >= pier.end), default=loading.body.length)
    for start, end in ((before, pier.start), (pier.end, after)):
        over = [part for each in loads if (part := part_of(each, start, end))]
        yield Row(
            f"Load over the opening from {metres(start)} to {metres(end)}", by_case(loading, over), FORCE, "aside"
        )
        shares = (share for each in over for share in on_pier(loading.body, pier, each))
        yield Row("Its share on this pier, by the lever rule", by_case(loading, shares), FORCE)


def _weighed_area(loading: Loading, pier: Pier, y: float) -> float:
    return float(weighed_height(loading.body, pier, np.array([y]))[0]) * pier.length


def _fed_in(loading: Loading, pier: Pier, y: float) -> list[Patch]:
    grown = 1 - y / loading.body.height
    parts = (part for each in loading.junctions for part in on_pier(loading.body, pier, each))
    return [part._replace(first=part.first * grown, last=part.last * grown) for part in parts]


def _whole_pier(loading: Loading, pier: Pier, y: float) -> list[Row]:
    loads = _carried(loading, y)
    own = by_case(loading, (part_of(each, pier.start, pier.end) for each in loads))
    return [
        Row(f"Load on the head from {metres(pier.start)} to {metres(pier.end)}", own, FORCE),
        *_from_openings(loading, pier, loads),
        _masonry(loading, _weighed_area(loading, pier, y)),
        Row("Fed in by bonded walls", by_case(loading, _fed_in(loading, pier, y)), FORCE),
    ]


def _standing_at(loading: Loading, pier: Pier, loads: Iterable[Patch], x: float, y: float) -> Iterator[Row]:
    """The loads on a pier as they lie at one place, once they have spread down to the level y."""
    body, in_place = loading.body, np.zeros(loading.count)
    blocks: defaultdict[tuple[float, float, float], Array] = defaultdict(lambda: np.zeros(loading.count))
    for part in filter(None, (part_of(each, pier.start, pier.end) for each in loads)):
        start, end = spread_bounds(body, pier, part, part.level - y if part.level >= y else body.height / 2)
        if not start <= x <= end:
            continue
        if end - start > part.end - part.start + SLACK:
            blocks[part.start, part.end, end - start][part.case] += part.force / (end - start)
        else:
            in_place[part.case] += part.force / (end - start) if part.spreads else part.intensity(x)
    yield Row("Line load on the head at this place", in_place, LINE_FORCE)
    if len(blocks) > _MOST_BLOCKS:
        yield Row("Loads nearby, each over the length that it has spread to", np.sum([*blocks.values()], 0), LINE_FORCE)
        return
    for (start, end, length), line in sorted(blocks.items()):
        yield Row(f"Load from {metres(start)} to {metres(end)}, spread over {metres(length)}", line, LINE_FORCE)


def _at(loading: Loading, patches: Iterable[Patch], x: float) -> Array:
    lines = np.zeros(loading.count)
    for each in (each for each in patches if each.start <= x <= each.end):
        lines[each.case] += each.intensity(x)
    return lines


def _couples(loading: Loading, pier: Pier, x: float) -> Iterator[Row]:
    """A couple M on a length l is a straight line of load that ends at 6 M / l². Only the half that presses counts."""
    by_stretch: defaultdict[tuple[float, float], list[Patch]] = defaultdict(list)
    for half in (each for each in loading.pressing if each.start <= x <= each.end):
        size = half.end - half.start
        by_stretch[(half.start - size, half.end) if half.last else (half.start, half.end + size)].append(half)
    for (start, end), halves in sorted(by_stretch.items()):
        moments = np.zeros(loading.count)
        for half in halves:
            moments[half.case] += (half.last - half.first) * (end - start) ** 2 / 6
        yield Row(f"Couple on the length from {metres(start)} to {metres(end)}", moments, units.MOMENT, "aside")
        yield Row("What it presses here, of 6 M / l² at its end", _at(loading, halves, x), LINE_FORCE)


def _one_place(loading: Loading, pier: Pier, x: float, y: float, shape: float) -> list[Row]:
    loads, length = _carried(loading, y), pier.length
    openings = list(_from_openings(loading, pier, loads))
    couples = list(_couples(loading, pier, x))
    pressing = _at(loading, (part for each in loading.pressing for part in on_pier(loading.body, pier, each)), x)
    # A flange has its force where it enters, and a shear wall all along.
    fed = [
        each if each.spreads else each.moved(pier.start, pier.end, each.force / length, each.force / length)
        for each in _fed_in(loading, pier, y)
    ]
    return [
        *_standing_at(loading, pier, loads, x, shape),
        *(row._replace(role="aside") for row in openings),
        Row(f"From the openings, over {metres(length)}", sum_of(openings) / length, LINE_FORCE),
        _masonry_per_length(loading, _weighed_area(loading, pier, y), length),
        *couples,
        Row("From couples that press over the openings", pressing - sum_of(couples), LINE_FORCE),
        Row("Fed in by bonded walls", _at(loading, fed, x), LINE_FORCE),
    ]


def _on_a_strip(job: Job, strip: Strip, sought: Sought) -> tuple[str, list[Row] | None]:
    loading, pier = job.loading, strip.pier
    y, shape = (float(job.effects.levels[each]) for each in (strip.level, strip.shape))
    if strip.x is None:
        rows = _as_a_mean(_whole_pier(loading, pier, y), pier.length, sought)
        return f"Mean load on {pier.name or 'the wall'} at the level {metres(y)}", rows
    tried = [_one_place(loading, pier, strip.x + side, y, shape) for side in (-_BESIDE, _BESIDE)]
    if loading.body.meets_a_plate:
        is_weight = np.arange(loading.count) == loading.permanent
        title = "Made up to the lightest stretch, where the slab lifts"
        tried += [
            [*rows, Row(title, np.maximum(sought.effects - sum_of(rows), 0) * is_weight, LINE_FORCE)] for rows in tried
        ]
    elif pier.name and loading.patches:
        title = "Less the load that would not reach this place in the solid wall"
        tried += [[*rows, Row(title, np.minimum(sought.effects - sum_of(rows), 0), LINE_FORCE)] for rows in tried]
    found = next(filter(None, (closed(rows, sought, LINE_FORCE) for rows in tried)), None)
    return f"Load on {pier.name or 'the wall'} at x = {metres(strip.x)} and the level {metres(y)}", found


def _whole_wall(loading: Loading, y: float, area: float, *, with_points: bool) -> list[Row]:
    points = [each for each in loading.patches if each.bearing_width and y >= each.level >= loading.body.height]
    fed = by_case(loading, loading.junctions) * (1 - y / loading.body.height)
    return [
        Row("Load on the head", by_case(loading, [*_carried(loading, y), *points * with_points]), FORCE),
        _masonry(loading, area),
        Row("Fed in by bonded walls", fed, FORCE),
    ]


def _as_a_mean(rows: list[Row], length: float, sought: Sought) -> list[Row] | None:
    mean = Row(f"Over the length of {metres(length)}", sum_of(rows) / length, LINE_FORCE, "sum")
    return [*rows, Row("Sum", sum_of(rows), FORCE, "sum"), mean] if is_near(mean.effects, sought) else None


def _level_of_mean(job: Job, sought: Sought) -> float:
    """Of a mean force at a level that the load cases do not list. The weight tells which."""
    case, effects = job.loading.permanent, job.effects
    return float(np.interp(sought.effects[case], effects.line[::-1, case], effects.levels[::-1]))


def _to_a_stretch(job: Job, check: Check, sought: Sought) -> tuple[str, list[Row] | None]:
    """From the mean of a wall or a pier to its lightest or heaviest stretch, which is as long as the wall is high."""
    loading, body, h = job.loading, job.body, job.body.height
    means = (Sought(check, each) for each in summed_forces(job, check) if each.note == VERTICAL_FORCE)
    levels = [float(job.effects.levels[level_of(job, check)]), 0.0, h / 2, h, *(_level_of_mean(job, e) for e in means)]
    for pier, y in product(dict.fromkeys((body.whole, *body.piers)), dict.fromkeys(levels)):
        found = departures(loading, pier, y)
        if found is None or not sought.is_in(found).any():
            continue
        place = int(sought.is_in(found).argmax())
        starts, uneven = stretches_of(loading, pier, y)
        title = f"Uneven loads, as they have spread to the stretch from {metres(starts[place])} to {metres(starts[place] + h)}"
        on_stretch = Row(title, (found[place] + uneven / pier.length) * h, FORCE, "aside")
        rows = [
            on_stretch,
            Row(f"Over the length of {metres(h)}", on_stretch.effects / h, LINE_FORCE),
            Row("All uneven loads", uneven, FORCE, "aside"),
            Row(f"Less their mean, over {metres(pier.length)}", -uneven / pier.length, LINE_FORCE),
        ]
        return f"From the mean to a stretch at the level {metres(y)}", closed(rows, sought, LINE_FORCE)
    return "", None


def _of_a_strip(job: Job, check: Check, sought: Sought) -> tuple[str, list[Row] | None]:
    if sought.term.kind is FORCE:
        # A short pier is checked as a column too, under its force at the wall's mid-height.
        y = 0.0 if job.body.is_cantilever else job.body.height / 2
        for pier in piers_of(job, check):
            if rows := closed(_whole_pier(job.loading, pier, y), sought, FORCE):
                return f"Force on {pier.name or 'the wall'} at the level {metres(y)}", rows
        return "", None
    if strip := strip_of(job, check, sought):
        return _on_a_strip(job, strip, sought)
    loading, body, effects = job.loading, job.body, job.effects
    if sought.is_in(effects.line[[0, effects.index(body.height / 2), -1]]).any() or not body.weight:
        return "", None
    y = _level_of_mean(job, sought)
    # Some level gives any weight. So it must be one at which checks are made, in a wall that is not divided.
    fills = [min(each.soil.fill_height / 2, body.height) for each in body.member.load if each.soil]
    is_divided = body.wall and (body.wall.restraints or any(post.joint for post in body.wall.posts))
    if is_divided or abs(np.array([*effects.levels, *fills]) - y).min() > 0.5:
        return "", None
    areas = [sum(_weighed_area(loading, pier, level) for pier in body.piers) for level in effects.levels]
    rows = _whole_wall(loading, y, float(np.interp(y, effects.levels, areas)), with_points=False)
    return f"Mean load on the wall at the level {metres(y)}", _as_a_mean(rows, body.length, sought)


def _in_plane(job: Job, check: Check, sought: Sought) -> tuple[str, list[Row] | None]:
    """A wall that is taken as solid has no openings. A pier ends at the top of the taller opening beside it."""
    loading, body = job.loading, job.body
    shares = {"head": [1.0], "middle": [0.5], "foot": [0.0]}.get(check.location or "", [0.0, 0.5, 1.0])
    levels = [float(job.effects.levels[level_of(job, check)]), *(share * body.height for share in shares)]
    name = "the wall as if solid" if body.openings else "the wall"
    for y in dict.fromkeys(levels):
        rows = _whole_wall(loading, y, body.area_under_head(0.0, body.length, y), with_points=True)
        if found := closed(rows, sought, FORCE):
            return f"Force on {name} at the level {metres(y)}", found
    for pier in piers_of(job, check) if body.openings else ():
        heights = np.array([*(share * body.clear_height(pier) for share in shares), *levels])
        for y in heights[sought.is_in(on_piers(loading, heights)[pier].N)].tolist():
            return f"Force on {pier.name} at the level {metres(y)}", _racking_pier(loading, pier, y, sought)
    return "", None


def _racking_pier(loading: Loading, pier: Pier, y: float, sought: Sought) -> list[Row] | None:
    body, rows = loading.body, _whole_pier(loading, pier, y)
    if body.head_line:
        start = sum(each.carried for each in body.piers[: body.piers.index(pier)])
        missing = (body.height - y) * pier.carried - body.area_under_head(start, start + pier.carried, y)
        rows.append(Row("Less the masonry that a gable lacks", -loading.weight * missing, FORCE))
    rows += pier_shares.pushed(loading, pier, y)
    if loading.body.meets_a_plate:
        rows.append(Row("Shifted by the couples of the slab", sought.effects - sum_of(rows), FORCE))
    return closed(rows, sought, FORCE)


def _lintel_rows(loading: Loading, seat: LintelSeat) -> Iterator[Row]:
    """What lies on the lintels that bear on a seat, and their reactions there."""
    numbers = [int(word.rstrip(",")) for word in seat.name.split() if word.rstrip(",").isdigit()]
    for lintel in (each for each in lintels_of(loading)[0] if each.number in numbers):
        opening = loading.body.openings[lintel.number - 1]
        is_left = (seat.start + seat.end) / 2 < opening.x
        if not lintel.arches:
            head = by_case(loading, (part_of(each, opening.x, opening.right) for each in from_the_head(loading)))
            yield Row(
                f"Load over the opening from {metres(opening.x)} to {metres(opening.right)}", head, FORCE, "aside"
            )
            yield Row(f"On lintel {lintel.number}, with the masonry over it", lintel.load, FORCE, "aside")
        else:
            yield Row(f"On lintel {lintel.number}, with the masonry under an arch", lintel.load, FORCE, "aside")
        yield Row(f"Its reaction, on a span of {metres(lintel.span)}", lintel.left if is_left else lintel.right, FORCE)


def _over_a_pocket(loading: Loading, left: float, right: float, level: float, width: float) -> list[Row]:
    """The wall over a bearing stands on it with as much of its thickness as the bearing is wide."""
    body = loading.body
    lines = (each for each in (*_carried(loading, body.height), *loading.pressing) if not each.bearing_width)
    head = by_case(loading, (part_of(each, left, right) for each in lines))
    masonry = _masonry(loading, body.area_under_head(left, right, level))
    title = f"Over the bearing: {plain_number(width)} mm of the thickness of {plain_number(body.thickness)} mm"
    return [
        Row(f"Load on the head from {metres(left)} to {metres(right)}", head, FORCE, "aside"),
        masonry._replace(role="aside"),
        Row(title, (head + masonry.effects) * width / body.thickness, FORCE),
    ]


def _on_a_bearing(job: Job, check: Check, sought: Sought) -> tuple[str, list[Row] | None]:
    loading = job.loading
    seats = sorted(
        (each.spread or each for each in lintels_of(loading)[1]), key=lambda each: each.name not in (check.part or "")
    )
    for seat in (each for each in seats if sought.is_in(each.force)):
        start, end = map(metres, seat.pressed)
        own = by_case(loading, (part_of(each, *seat.pressed) for each in from_the_head(loading)))
        rows = [*_lintel_rows(loading, seat), Row(f"Load on the bearing itself, from {start} to {end}", own, FORCE)]
        rows.append(Row("Masonry and other lintels over the bearing", sought.effects - sum_of(rows), FORCE))
        return "Load on the bearing", closed(rows, sought, FORCE)
    names = (check.part or "").split(" + ")
    points = [each for each in loading.patches if each.bearing_width and each.label in names]
    places = dict.fromkeys((each.start, each.end, each.level) for each in points)
    loads = {place: by_case(loading, (e for e in points if (e.start, e.end, e.level) == place)) for place in places}
    # Loads of one name may stand at several places. The bearing has its own, and perhaps more.
    fitting = [
        place for place, own in loads.items() if ((sought.effects - own) * np.sign(own))[sought.acting].min() > -1e-6
    ]
    if len(fitting) != 1 or sought.is_in(loads[fitting[0]]):
        return "", None
    (left, right, level), own = fitting[0], loads[fitting[0]]
    rows = [Row(f"Point loads at x = {metres((left + right) / 2)}", own, FORCE)]
    width = next(e.bearing_width or 0.0 for e in points if (e.start, e.end, e.level) == fitting[0])
    if found := closed([*rows, *_over_a_pocket(loading, left, right, level, width)], sought, FORCE):
        return "Load on the bearing", found
    rows.append(Row("The wall and other loads that stand on the bearing", sought.effects - own, FORCE))
    return "Load on the bearing", closed(rows, sought, FORCE)


def _under_a_lintel(job: Job, check: Check, sought: Sought) -> tuple[str, list[Row] | None]:
    loading, body, x = job.loading, job.body, stated(check, "x") or 0.0
    for pier in (each for each in body.piers if each.start <= x <= each.end):
        for seat in (each for each, _, lines in half_way_down(loading, pier) if sought.is_in(lines).any()):
            y, rows = seat.level / 2, list[Row]()
            for other in (e for e in lintels_of(loading)[1] if e.start < pier.end and e.end > pier.start):
                low, high = np.clip(spread_under(body, other), pier.start, pier.end)
                if low <= x <= high:
                    rows += [row._replace(role="aside") for row in _lintel_rows(loading, other)]
                    line = other.reaction / (high - low)
                    rows.append(Row(f"From over the opening, over {metres(high - low)}", line, LINE_FORCE))
            rows += _standing_at(loading, pier, _carried(loading, y), x, y)
            rows += _couples(loading, pier, x)
            top = body.height_at(max(spread_under(body, seat)[0], pier.start))
            per_area = plain_number(body.weight / units.PRESSURE.size)
            title = f"Masonry above the cut: {metres(top - y)} at {per_area} kN/m²"
            rows.append(Row(title, loading.weight * (top - y), LINE_FORCE))
            if found := closed(rows, sought, LINE_FORCE):
                return f"Load on {pier.name} at x = {metres(x)} and the level {metres(y)}", found
    return "", None


def _lying_on(loading: Loading, strip: Strip, loads: Sequence[Patch], shape: float, side: float) -> Array:
    """The line load that some loads give to a strip, or to the mean of its pier."""
    pier = strip.pier
    from_openings = sum_of(_from_openings(loading, pier, loads)) / pier.length
    if strip.x is None:
        return from_openings + by_case(loading, (part_of(each, pier.start, pier.end) for each in loads)) / pier.length
    return from_openings + sum_of(_standing_at(loading, pier, loads, strip.x + side, shape))


def _eccentric_loads(job: Job, strip: Strip, side: float) -> Iterator[Row]:
    """Each load times its eccentricity, and what is left of that moment at the level of the cut."""
    loading, body, level = job.loading, job.body, job.effects.levels[[strip.level]]
    y, shape = float(level[0]), float(job.effects.levels[strip.shape])
    whole = Patch(0, 0.0, body.length, 1.0, 1.0, 0.0, body.height, False)
    gathered = sum(part.force for part in on_pier(body, strip.pier, whole)) / strip.pier.length
    left = float(moment_ratios(body, whole, level)[0])
    if left:
        yield Row("Loads all along the head, times their eccentricity", loading.moment, LINE_MOMENT, "aside")
        title = f"Times {plain_number(gathered)} for the width carried, and {plain_number(left)} for the level"
        yield Row(title, loading.moment * gathered * left, LINE_MOMENT)
    alike: defaultdict[tuple[float, float], list[Patch]] = defaultdict(list)
    for each in loading.patches:
        if each.eccentricity and (y < body.height or each.bearing_width is None):
            alike[round(each.eccentricity, 3), float(moment_ratios(body, each, level)[0])].append(each)
    for (eccentricity, left), loads in alike.items():
        if left:
            line = _lying_on(loading, strip, loads, shape, side)
            yield Row(f"Load here with e = {plain_number(eccentricity)} mm", line, LINE_FORCE, "aside")
            yield Row(f"Times e, and {plain_number(left)} for the level", line * eccentricity * left, LINE_MOMENT)


def _moment_on_a_strip(job: Job, check: Check, sought: Sought) -> tuple[str, list[Row] | None]:
    """A moment belongs to the strip of one of the check's vertical forces."""
    loading, effects = job.loading, job.effects
    forces = (Sought(check, each) for each in summed_forces(job, check) if each.note == VERTICAL_FORCE)
    for strip, side in product(filter(None, (strip_of(job, check, each) for each in forces)), (-_BESIDE, _BESIDE)):
        pier, level, line = strip.pier, effects.levels[[strip.level]], strip.line[[strip.level]]
        rows = list(_eccentric_loads(job, strip, side))
        of_shape = with_shape(loading, effects, pier, level, line, 0 * line)[0]
        rows.append(Row("From a lean, a bow or an eccentric lintel", of_shape, LINE_MOMENT))
        if effects.balcony is not None:
            rows.append(Row("From a balcony", effects.balcony[strip.level] * pier.carried / pier.length, LINE_MOMENT))
        tried = [rows]
        if effects.offset is not None:
            # At a joint the moment is taken about the seat, so it has no offset.
            offset = float(effects.offset[strip.level])
            title = f"The vertical force, times the bearing's offset of {plain_number(offset)} mm"
            tried.append([*rows, Row(title, line[0] * offset, LINE_MOMENT)])
        if found := next(filter(None, (closed(each, sought, LINE_MOMENT) for each in tried)), None):
            return f"Moment on {pier.name or 'the wall'} at the level {metres(float(level[0]))}", found
    return "", None


# By the note of the force that each derives.
_WAYS = {
    VERTICAL_FORCE: _of_a_strip,
    "vertical force on the whole length": _in_plane,
    "from the mean to the lightest stretch": _to_a_stretch,
    "from the mean to the heaviest stretch": _to_a_stretch,
    "design load on the bearing": _on_a_bearing,
    "design vertical force under the bearing": _under_a_lintel,
    "moment of the vertical loads": _moment_on_a_strip,
    "moment of the lateral loads": pier_shares.lateral_moment,
    "shear from the loads": pier_shares.shear_out_of_plane,
    "shear in the plane of the wall": pier_shares.shear_in_plane,
    "moment in the plane of the wall": pier_shares.moment_in_plane,
}


def _shown(rows: Sequence[Row], columns: Choice) -> Iterator[Contribution]:
    """A row that would print as nothing is left out, and so is the sum of a single part."""
    sizes = [np.round(row.effects[columns] / row.kind.size, 6) + 0.0 for row in rows]
    kept = [
        (row, own)
        for row, own in zip(rows, sizes, strict=True)
        if row.role == "sum" or abs(own).max(initial=0.0) >= (0.0005 if row.kind is LINE_MOMENT else 0.005)
    ]
    is_single = [row.role for row, _ in kept if row.role != "sum"] == ["part"]
    for row, own in kept:
        if not (is_single and row.title == "Sum"):
            yield Contribution(row.title, row.kind.unit, tuple(own.tolist()), row.role)


def derivations_of(job: Job, check: Check) -> tuple[Derivation, ...]:
    """For each force or moment of a check that is no mean of the whole member, which the load cases give."""
    terms = [term for term in summed_forces(job, check) if term.note in _WAYS]
    if not terms or job.body.is_column or job.body.is_strip:
        return ()
    assert check.demand is not None
    assert check.resistance is not None
    symbols, found = symbols_of((*check.also, check.demand, check.resistance), check.verdict.index), {}
    for term in terms:
        sought = Sought(check, term)
        title, rows = _WAYS[term.note](job, check, sought) if symbols[term] not in found else ("", None)
        if rows:
            columns = sought.acting & (np.abs([row.effects for row in rows]).max(0) > 1e-6)
            cases = tuple(np.array(job.loading.cases.symbols())[columns].tolist())
            found[symbols[term]] = Derivation(symbols[term], title, cases, tuple(_shown(rows, columns)))
    return tuple(each for each in found.values() if each.cases)
