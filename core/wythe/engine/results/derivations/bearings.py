"""The load on the bearing of a lintel or a point load, and that half-way down under a lintel."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from wythe.base import units
from wythe.base.units import FORCE, LINE_FORCE
from wythe.engine.results.derivations.loads import carried_at, couples_at, masonry_row, standing_at
from wythe.engine.results.derivations.rows import (
    NOT_FOUND,
    Found,
    Row,
    by_case,
    closed,
    first_closed,
    metres,
    sum_of,
)
from wythe.engine.results.places import (
    Sought,
    stated,
)
from wythe.packs.checks import Check
from wythe.packs.job import Job
from wythe.result import plain_number
from wythe.statics.elevation.body import Pier
from wythe.statics.elevation.lintels import LintelSeat, from_the_head, half_way_down, lintels_of, spread_under
from wythe.statics.elevation.loading import Loading, Patch
from wythe.statics.elevation.spread import part_of


def on_a_bearing(job: Job, check: Check, sought: Sought) -> Found:
    """Of a lintel's seat, or else of the point loads that the check names."""
    loading = job.loading
    seats = [each.spread or each for each in lintels_of(loading)[1]]
    # Two seats may have the same force, so the one that the check names is tried first.
    seats.sort(key=lambda seat: seat.name not in (check.part or ""))
    if seat := next((each for each in seats if sought.is_in(each.force)), None):
        return "Load on the bearing", _on_a_seat(loading, seat, sought)
    return _of_point_loads(loading, (check.part or "").split(" + "), sought)


def _on_a_seat(loading: Loading, seat: LintelSeat, sought: Sought) -> list[Row] | None:
    start, end = map(metres, seat.pressed)
    own = by_case(loading, (part_of(each, *seat.pressed) for each in from_the_head(loading)))
    rows = [*_lintel_rows(loading, seat), Row(f"Load on the bearing itself, from {start} to {end}", own, FORCE)]
    rows.append(Row("Masonry and other lintels over the bearing", sought.effects - sum_of(rows), FORCE))
    return closed(rows, sought, FORCE)


def _lintel_rows(loading: Loading, seat: LintelSeat) -> Iterator[Row]:
    """What lies on the lintels that bear on a seat, and their reactions there."""
    # The name of a seat reads "lintel 2, left" or "lintels 1 and 2".
    numbers = [int(word) for word in seat.name.replace(",", "").split() if word.isdigit()]
    for lintel in lintels_of(loading)[0]:
        if lintel.number not in numbers:
            continue
        opening = loading.body.openings[lintel.number - 1]
        if lintel.arches:
            yield Row(f"On lintel {lintel.number}, with the masonry under an arch", lintel.load, FORCE, "aside")
        else:
            head = by_case(loading, (part_of(each, opening.x, opening.right) for each in from_the_head(loading)))
            yield Row(
                f"Load over the opening from {metres(opening.x)} to {metres(opening.right)}", head, FORCE, "aside"
            )
            yield Row(f"On lintel {lintel.number}, with the masonry over it", lintel.load, FORCE, "aside")
        is_left = (seat.start + seat.end) / 2 < opening.x
        yield Row(f"Its reaction, on a span of {metres(lintel.span)}", lintel.left if is_left else lintel.right, FORCE)


def _of_point_loads(loading: Loading, names: Sequence[str], sought: Sought) -> Found:
    """Nothing is derived where the bearing has its point loads alone, which the table of loads shows."""
    by_place: defaultdict[tuple[float, float, float], list[Patch]] = defaultdict(list)
    for each in loading.patches:
        if each.bearing_width and each.label in names:
            by_place[each.start, each.end, each.level].append(each)

    def is_within_the_force(points: list[Patch]) -> bool:
        own = by_case(loading, points)
        return bool(((sought.effects - own) * np.sign(own))[sought.acting].min() > -1e-6)

    # Loads of one name may stand at several places. The bearing has its own, and perhaps more.
    fitting = [points for points in by_place.values() if is_within_the_force(points)]
    if len(fitting) != 1:
        return NOT_FOUND
    first, own = fitting[0][0], by_case(loading, fitting[0])
    if sought.is_in(own):
        return NOT_FOUND
    points = Row(f"Point loads at x = {metres((first.start + first.end) / 2)}", own, FORCE)
    remainder = Row("The wall and other loads that stand on the bearing", sought.effects - own, FORCE)
    tried = [points, *_over_a_pocket(loading, first)], [points, remainder]
    return "Load on the bearing", first_closed(tried, sought, FORCE)


def _over_a_pocket(loading: Loading, point: Patch) -> list[Row]:
    """The wall over a bearing stands on it with as much of its thickness as the bearing is wide."""
    body, left, right, width = loading.body, point.start, point.end, point.bearing_width or 0.0
    lines = (each for each in (*carried_at(loading, body.height), *loading.pressing) if not each.bearing_width)
    head = by_case(loading, (part_of(each, left, right) for each in lines))
    masonry = masonry_row(loading, body.area_under_head(left, right, point.level))
    title = f"Over the bearing: {plain_number(width)} mm of the thickness of {plain_number(body.thickness)} mm"
    return [
        Row(f"Load on the head from {metres(left)} to {metres(right)}", head, FORCE, "aside"),
        masonry.aside(),
        Row(title, (head + masonry.effects) * width / body.thickness, FORCE),
    ]


def under_a_lintel(job: Job, check: Check, sought: Sought) -> Found:
    """The line load half-way between a lintel's seat and the foot."""
    loading, x = job.loading, stated(check, "x") or 0.0
    for pier in job.body.piers:
        if not pier.start <= x <= pier.end:
            continue
        for seat, _, lines in half_way_down(loading, pier):
            if not sought.is_in(lines).any():
                continue
            if rows := closed(_half_way_rows(loading, pier, seat, x), sought, LINE_FORCE):
                return f"Load on {pier.name} at x = {metres(x)} and the level {metres(seat.level / 2)}", rows
    return NOT_FOUND


def _half_way_rows(loading: Loading, pier: Pier, seat: LintelSeat, x: float) -> list[Row]:
    """Each seat whose reaction has spread to the place, the pier's own loads, and its masonry."""
    body, y, rows = loading.body, seat.level / 2, list[Row]()
    seats_on_the_pier = (each for each in lintels_of(loading)[1] if each.start < pier.end and each.end > pier.start)
    for other in seats_on_the_pier:
        low, high = np.clip(spread_under(body, other), pier.start, pier.end)
        if low <= x <= high:
            rows += [row.aside() for row in _lintel_rows(loading, other)]
            line = other.reaction / (high - low)
            rows.append(Row(f"From over the opening, over {metres(high - low)}", line, LINE_FORCE))
    rows += standing_at(loading, pier, carried_at(loading, y), x, y)
    rows += couples_at(loading, x)
    top = body.height_at(max(spread_under(body, seat)[0], pier.start))
    per_area = plain_number(body.weight / units.PRESSURE.size)
    title = f"Masonry above the cut: {metres(top - y)} at {per_area} kN/m²"
    return [*rows, Row(title, loading.weight * (top - y), LINE_FORCE)]
