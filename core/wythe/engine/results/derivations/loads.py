"""The rows that several derivations share: masonry, and the loads on a pier, over openings and at one place."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from wythe.base import units
from wythe.base.units import FORCE, LINE_FORCE
from wythe.calc.terms import Array
from wythe.engine.results.derivations.rows import (
    Row,
    by_case,
    metres,
)
from wythe.model.base import SLACK
from wythe.result import plain_number
from wythe.statics.elevation.body import Pier
from wythe.statics.elevation.loading import Loading, Patch
from wythe.statics.elevation.spread import on_pier, part_of, spread_bounds, weighed_height

# More blocks than this that spread over one place share a row.
_MOST_BLOCKS = 6


def masonry_row(loading: Loading, area: float) -> Row:
    """The weight of an area of the wall's face, in mm²."""
    per_area = plain_number(loading.body.weight / units.PRESSURE.size)
    title = f"Masonry above the cut: {plain_number(area / 1e6)} m² at {per_area} kN/m²"
    return Row(title, loading.weight * area, FORCE)


def weighed_area(loading: Loading, pier: Pier, y: float) -> float:
    """The area of masonry that a pier carries at a level, with its share of that over the openings."""
    return float(weighed_height(loading.body, pier, np.array([y]))[0]) * pier.length


def carried_at(loading: Loading, y: float) -> list[Patch]:
    """The loads that a level carries. At the head, a point load has only its bearing check."""
    h = loading.body.height
    uniform = [Patch(case, 0.0, loading.body.length, q, q, 0.0, h, False) for case, q in enumerate(loading.line) if q]
    above = [each for each in loading.patches if y <= each.level]
    return uniform + [each for each in above if y < h or each.bearing_width is None]


def from_openings(loading: Loading, pier: Pier, loads: Sequence[Patch]) -> Iterator[Row]:
    """The load over each opening beside a pier, and the pier's share of it by the lever rule."""
    piers = loading.body.piers
    previous_end = max((each.end for each in piers if each.end <= pier.start), default=0.0)
    next_start = min((each.start for each in piers if each.start >= pier.end), default=loading.body.length)
    for start, end in ((previous_end, pier.start), (pier.end, next_start)):
        over = [part for each in loads if (part := part_of(each, start, end))]
        yield Row(
            f"Load over the opening from {metres(start)} to {metres(end)}", by_case(loading, over), FORCE, "aside"
        )
        shares = (share for each in over for share in on_pier(loading.body, pier, each))
        yield Row("Its share on this pier, by the lever rule", by_case(loading, shares), FORCE)


def fed_in(loading: Loading, pier: Pier, y: float) -> list[Patch]:
    """What bonded walls have handed to a pier down to a level. It grows evenly from the head to the foot."""
    grown = 1 - y / loading.body.height
    parts = (part for each in loading.junctions for part in on_pier(loading.body, pier, each))
    return [part._replace(first=part.first * grown, last=part.last * grown) for part in parts]


def on_whole_pier(loading: Loading, pier: Pier, y: float) -> list[Row]:
    """The parts of the force on a pier at a level."""
    loads = carried_at(loading, y)
    own = by_case(loading, (part_of(each, pier.start, pier.end) for each in loads))
    return [
        Row(f"Load on the head from {metres(pier.start)} to {metres(pier.end)}", own, FORCE),
        *from_openings(loading, pier, loads),
        masonry_row(loading, weighed_area(loading, pier, y)),
        Row("Fed in by bonded walls", by_case(loading, fed_in(loading, pier, y)), FORCE),
    ]


def on_whole_wall(loading: Loading, y: float, area: float, *, with_points: bool) -> list[Row]:
    """The parts of the force on the wall at a level. `with_points` counts the point loads at the very head too."""
    loads = carried_at(loading, y)
    if with_points:
        loads += [each for each in loading.patches if each.bearing_width and y >= each.level >= loading.body.height]
    fed = by_case(loading, loading.junctions) * (1 - y / loading.body.height)
    return [
        Row("Load on the head", by_case(loading, loads), FORCE),
        masonry_row(loading, area),
        Row("Fed in by bonded walls", fed, FORCE),
    ]


def standing_at(loading: Loading, pier: Pier, loads: Iterable[Patch], x: float, y: float) -> Iterator[Row]:
    """The loads on a pier as they lie at one place, once they have spread down to the level y."""
    body, unspread = loading.body, np.zeros(loading.count)
    # By where a load starts and ends, and the length that it has spread to.
    blocks: defaultdict[tuple[float, float, float], Array] = defaultdict(lambda: np.zeros(loading.count))
    for part in filter(None, (part_of(each, pier.start, pier.end) for each in loads)):
        depth = part.level - y if part.level >= y else body.height / 2
        start, end = spread_bounds(body, pier, part, depth)
        if not start <= x <= end:
            continue
        length = end - start
        if length > part.end - part.start + SLACK:
            blocks[part.start, part.end, length][part.case] += part.force / length
        else:
            unspread[part.case] += part.force / length if part.spreads else part.intensity(x)
    yield Row("Line load on the head at this place", unspread, LINE_FORCE)
    if len(blocks) > _MOST_BLOCKS:
        yield Row("Loads nearby, each over the length that it has spread to", np.sum([*blocks.values()], 0), LINE_FORCE)
        return
    for (start, end, length), line in sorted(blocks.items()):
        yield Row(f"Load from {metres(start)} to {metres(end)}, spread over {metres(length)}", line, LINE_FORCE)


def line_at(loading: Loading, patches: Iterable[Patch], x: float) -> Array:
    """The intensity of some loads at one place, by case."""
    lines = np.zeros(loading.count)
    for each in patches:
        if each.start <= x <= each.end:
            lines[each.case] += each.intensity(x)
    return lines


def couples_at(loading: Loading, x: float) -> Iterator[Row]:
    """A couple M on a length l is a straight line of load that ends at 6 M / l². Only the half that presses counts.

            ╱│ 6 M / l²
    ┌─────╱──┘
    │   ╱            the half that lifts is left out
    """
    by_stretch: defaultdict[tuple[float, float], list[Patch]] = defaultdict(list)
    for half in loading.pressing:
        if half.start <= x <= half.end:
            size = half.end - half.start
            # A half that grows to the right is the right one.
            stretch = (half.start - size, half.end) if half.last else (half.start, half.end + size)
            by_stretch[stretch].append(half)
    for (start, end), halves in sorted(by_stretch.items()):
        moments = np.zeros(loading.count)
        for half in halves:
            moments[half.case] += (half.last - half.first) * (end - start) ** 2 / 6
        yield Row(f"Couple on the length from {metres(start)} to {metres(end)}", moments, units.MOMENT, "aside")
        yield Row("What it presses here, of 6 M / l² at its end", line_at(loading, halves, x), LINE_FORCE)
