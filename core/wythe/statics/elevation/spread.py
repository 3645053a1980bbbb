"""Vertical load along the wall: how it spreads, and how it finds its way round openings to the piers."""

import math
from functools import lru_cache
from itertools import chain, pairwise
from typing import Any, NamedTuple

import numpy as np

from wythe.calc.common import clip
from wythe.calc.terms import Array, Choice
from wythe.model.base import SLACK
from wythe.statics.elevation.body import Body, Pier
from wythe.statics.elevation.loading import Loading, Patch
from wythe.statics.elevation.patches import Patches, kept, patches_of
from wythe.statics.elevation.steps import weight_above

# From the foot up. A fixed foot takes half the moment, and since it may give, the middle is not relieved by that.
STRUTS = {
    "fixed-foot": (-0.5, 0.6, 1.0),
    "pinned-foot": (0.0, 0.6, 1.0),
    "double-curvature": (-1.0, 0.0, 1.0),
    "uniform": (1.0, 1.0, 1.0),
}
# In N/mm: what is left where loads cancel.
NOISE = 1e-6


def strut_ratios(strut: str, levels: Array, height: float) -> Array:
    """The share of the head moment that is left at each level."""
    return np.asarray(np.interp(levels, (0, height / 2, height), STRUTS[strut]))


def spread_bounds(body: Body, pier: Pier, patch: Patch, depth: float) -> tuple[float, float]:
    """The stretch that a load covers at a depth below it."""
    if not patch.spreads or body.wall is None:
        return patch.start, patch.end
    reach = max(depth - patch.drop, 0.0) / math.tan(math.radians(body.wall.spread_angle))
    if body.wall.spread == "symmetric":
        reach = max(min(reach, patch.start - pier.start, pier.end - patch.end), 0.0)
    return max(patch.start - reach, min(pier.start, patch.start)), min(patch.end + reach, max(pier.end, patch.end))


def part_of(patch: Patch, start: float, end: float) -> Patch | None:
    """What of a load lies on a stretch."""
    # Most loads lie wholly beside a stretch or wholly on it, so that is asked first.
    if patch.end <= start or patch.start >= end:
        return None
    if start <= patch.start and patch.end <= end:
        return patch if patch.end - patch.start > SLACK else None
    start, end = max(start, patch.start), min(end, patch.end)
    if end - start <= SLACK:
        return None
    return patch.moved(start, end, patch.intensity(start), patch.intensity(end))


@lru_cache(maxsize=32)
def _gaps(body: Body, pier: Pier) -> list[tuple[float, float, float | None]]:
    """The stretches of openings beside a pier, each with its far support, if it has one."""
    place = body.piers.index(pier)
    before = body.piers[place - 1].end if place else None
    after = body.piers[place + 1].start if place + 1 < len(body.piers) else None
    gaps = [(before or 0.0, pier.start, before), (pier.end, after or body.length, after)]
    return [gap for gap in gaps if gap[1] > gap[0] + SLACK]


def on_pier(body: Body, pier: Pier, patch: Patch) -> list[Patch]:
    """What a pier gets of a load: the part that stands on it, and its share of the parts over openings."""
    parts = [part] if (part := part_of(patch, pier.start, pier.end)) else []
    if pier.start <= patch.start and patch.end <= pier.end:
        return parts
    for start, end, far in _gaps(body, pier):
        if over := part_of(patch, start, end):
            force = over.force if far is None else over.moment_about(far) / (start + end - 2 * far)
            line = force / pier.length
            parts.append(over.moved(pier.start, pier.end, line, line, spreads=False))
    return parts


def all_on_pier(body: Body, pier: Pier, loads: Patches) -> Patches:
    """This is `on_pier` for many loads at once."""
    if not len(loads.case):
        return loads
    shares = []
    for start, end, far in _gaps(body, pier):
        over = loads.between(start, end)
        forces = over.force if far is None else over.moment_about(far) / (start + end - 2 * far)
        shares.append(over.as_even_lines(pier.start, pier.end, forces))
    return loads.between(pier.start, pier.end).joined(*shares)


def weighed_height(body: Body, pier: Pier, levels: Array) -> Array:
    """The area of wall whose weight a pier carries at each level, over the pier's length."""
    if body.wall and body.wall.steps and body.weight:
        return weight_above(body.wall, body.unit_weight, levels) / body.weight
    area = (body.height - levels) * pier.length
    for start, end, far in _gaps(body, pier):
        inside = [each for each in body.openings if each.x < end - SLACK and each.right > start + SLACK]
        # Masonry under the lowest sill stands on the ground, not on the pier.
        lowest = np.maximum(levels, min(each.y for each in inside))
        holes = sum(each.width * clip(each.top - lowest, 0, each.height) for each in inside)
        area = area + ((body.height - lowest) * (end - start) - holes) * (1.0 if far is None else 0.5)
    return area / pier.length


def moment_ratios(body: Body, patch: Patch, levels: Array) -> Array:
    """How the moment of an eccentric load runs over the height. From below the head it bends the wall above too."""
    h, strut = body.height, body.strut
    if body.is_cantilever:
        return (levels <= patch.level).astype(float)
    if patch.level >= h:
        return strut_ratios(strut, levels, h)
    below = strut_ratios("uniform" if strut == "uniform" else "pinned-foot", levels, h)
    return np.where(levels <= patch.level, below, levels / h - 1)


def is_carried(patch: Patch, levels: Array, height: float) -> Array:
    """1 at the levels whose line force holds the load. At the head a point load has only its bearing check."""
    return ((levels <= patch.level) & ((levels < height) | (patch.bearing_width is None))).astype(float)


def on_the_head(loading: Loading) -> Array:
    """By station and case: the line loads as they stand on the head, before any go round an opening."""
    body = loading.body
    lines = [each for each in loading.patches if each.bearing_width is None]
    marks = sorted({0.0, body.length, *(x for each in lines for x in (each.start, each.end))})
    stretches = np.array([(a, b) for a, b in pairwise(marks) if b - a > SLACK])
    x, middles = stretches.ravel(), stretches.mean(1).repeat(2)
    found = np.tile(loading.line, (len(x), 1))
    for each in lines:
        is_under = (each.start <= middles) & (middles <= each.end)
        found[:, each.case] += is_under * np.interp(x, (each.start, each.end), (each.first, each.last))
    return found


def along_pier(
    loading: Loading, pier: Pier, shape_level: float, levels: Array, *, mean: bool = False
) -> tuple[Array, Array, Array]:
    """Stations x, and the line force and moment of the loads by station, level and case, self-weight included.

    Loads are spread as they are at `shape_level`, or with `mean` evenly over the pier. The stations are both ends of
    each stretch over which all is linear.
    """
    spread_at = None if mean else shape_level
    key = pier, spread_at, levels.tobytes()
    if key not in loading.spreads:
        loading.spreads[key] = at_stations(loading, pier, spread_at, levels)
    return loading.spreads[key]


def _distinct(columns: list[Array]) -> list[int]:
    """The first of each set of stations that are alike in these arrays by station."""
    rows = np.concatenate(columns, axis=1) + 0.0
    return sorted({rows[n].tobytes(): n for n in reversed(range(len(rows)))}.values())


def _parts_on(loading: Loading, pier: Pier) -> Patches:
    """What a pier has of the loads that are not uniform, and of the couples."""
    if ("parts", pier) not in kept(loading):
        kept(loading)["parts", pier] = all_on_pier(loading.body, pier, patches_of(loading, with_couples=True))
    parts: Patches = kept(loading)["parts", pier]
    return parts


class _Shape(NamedTuple):
    """How the loads lie along a pier. It serves all levels."""

    stations: Array
    # The share of a uniform load on the wall that the pier has.
    carried: float
    # For loads that enter alike: one of their kind, and their line force and moment by station and case.
    groups: list[tuple[Patch, Array, Array]]
    # For each force from a junction: the stations that have it, and the length over which it enters.
    fed: list[tuple[Patch, Any, float]]


def _spread_to(parts: Patches, body: Body, pier: Pier, level: float) -> Patches:
    """As loads lie at a level. One that enters below that level has spread over half the height."""
    depths = np.where(parts.level >= level, parts.level - level, body.height / 2)
    return parts.spread(body, pier, depths)


def _kind(body: Body, level: float, is_point: bool) -> Patch:
    """A load that stands for all which enter as it does."""
    return Patch(0, 0.0, body.length, 1.0, 1.0, 0.0, level, False, body.thickness if is_point else None)


def _shape_of(loading: Loading, pier: Pier, shape_level: float | None) -> _Shape:
    """With the loads spread as they are at a level, or without one evenly over the pier."""
    key, known = ("shape", pier, shape_level), kept(loading)
    if key not in known:
        known[key] = _mean_shape(loading, pier) if shape_level is None else _shape(loading, pier, shape_level)
    shape: _Shape = known[key]
    return shape


def _fed_in(loading: Loading, pier: Pier) -> list[Patch]:
    return [part for each in loading.junctions for part in on_pier(loading.body, pier, each)]


def _mean_shape(loading: Loading, pier: Pier) -> _Shape:
    """One station stands for the whole pier. A couple adds nothing to the mean."""
    body, groups = loading.body, []
    parts = _parts_on(loading, pier)
    if loading.pressing:
        parts = all_on_pier(body, pier, patches_of(loading))
    for level, is_point in parts.kinds():
        alike = parts.alike(level, is_point)
        lines = alike.force / pier.length
        force, turning = alike.by_case(lines, loading.count), alike.by_case(lines * alike.eccentricity, loading.count)
        groups.append((_kind(body, level, is_point), force[None], turning[None]))
    fed = [(part, np.ones(1, dtype=bool), pier.length) for part in _fed_in(loading, pier)]
    return _Shape(np.array([pier.start]), pier.carried / pier.length, groups, fed)


def _shape(loading: Loading, pier: Pier, shape_level: float) -> _Shape:
    body, carried = loading.body, pier.carried / pier.length
    parts = _spread_to(_parts_on(loading, pier), body, pier, shape_level)
    in_solid_wall = None
    # A wall under a plate has the load of its lightest stretch everywhere, which `stretches` finds.
    if body.openings and loading.patches and not body.meets_a_plate:
        in_solid_wall = _spread_to(patches_of(loading, with_couples=True), body, body.whole, shape_level)

    fed = _fed_in(loading, pier)
    # A flange has its force where it enters. A shear wall has it as a resultant, like its moment.
    entering = [(each.start, each.end) if each.spreads else (pier.start, pier.end) for each in fed]
    marks = [*parts.start.tolist(), *parts.end.tolist(), *chain(*entering)]
    if in_solid_wall is not None:
        marks += np.clip([*in_solid_wall.start, *in_solid_wall.end], pier.start, pier.end).tolist()
    bounds = sorted({pier.start, pier.end, *marks})
    stations = np.array([(a, b) for a, b in pairwise(bounds) if b - a > SLACK]).ravel()
    middles = ((stations[::2] + stations[1::2]) / 2).repeat(2)

    groups = []
    for level, is_point in parts.kinds():
        lines = _lines_at(parts.alike(level, is_point), stations, middles, loading.count)
        if in_solid_wall is not None:
            solid = carried * _lines_at(in_solid_wall.alike(level, is_point), stations, middles, loading.count)
            lighter = np.where(is_lighter(loading, stations, lines[0], solid[0]), solid, lines)
            lines = np.hstack([lines, lighter])
        groups.append((_kind(body, level, is_point), lines[0], lines[1]))
    if in_solid_wall is not None:
        stations, middles = np.tile(stations, 2), np.tile(middles, 2)
    places = [
        (part, (start <= middles) & (middles <= end), end - start)
        for part, (start, end) in zip(fed, entering, strict=True)
    ]
    return _without_repeats(_Shape(stations, carried, groups, places))


def _without_repeats(shape: _Shape) -> _Shape:
    """Stations with the same loads have the same checks, so the first stands for them all."""
    columns = [each for _, force, turning in shape.groups for each in (force, turning)]
    columns += [inside[:, None] for _, inside, _ in shape.fed]
    first = np.array(_distinct(columns) if columns else [0])
    groups = [(kind, force[first], turning[first]) for kind, force, turning in shape.groups]
    fed = [(part, inside[first], length) for part, inside, length in shape.fed]
    return _Shape(shape.stations[first], shape.carried, groups, fed)


def _lines_at(loads: Patches, stations: Array, middles: Array, count: int) -> Array:
    """The line force and its moment, each by station and case. A station has the loads of its stretch's middle."""
    inside = (loads.start <= middles[:, None]) & (middles[:, None] <= loads.end)
    sizes = inside * loads.intensity(stations[:, None])
    return loads.by_case(np.array([sizes, sizes * loads.eccentricity]), count)


def is_lighter(loading: Loading, places: Array, of_pier: Array, of_solid_wall: Array) -> Choice:
    """By place and case: whether a pier can count only on the load that it would have there in the solid wall.

        ▼▼▼▼▼
    ┌──────────────────┐   The pier's share of this load lies evenly on it, but does not reach its far end.
    │   ┌───┐╲         │   So each strip is checked once more, with no more than it has in the solid wall.
    │   └───┘ ╲  bare  │   That is scaled to the width which the pier carries, as its wind is.
    └──────────────────┘
    """
    body = loading.body
    # A load that lifts does its harm where it is greatest.
    is_less = (of_solid_wall >= 0) & (of_solid_wall < of_pier - NOISE)
    # Next to a side that is held the wall spans sideways, and the triangle of a slab may run out to nothing.
    left, right = (side.is_supported for side in body.sides)
    is_near_a_support = (left & (places < body.height / 2)) | (right & (places > body.length - body.height / 2))
    return np.asarray(is_less & ~is_near_a_support[:, None])


def course_of(loading: Loading, kind: Patch, levels: Array) -> tuple[Array, Array]:
    """By level, as columns: the shares of its force and of its moment that a load of this kind has there."""
    key, known = ("course", kind.level, kind.bearing_width is None, levels.tobytes()), kept(loading)
    if key not in known:
        body = loading.body
        ratios = moment_ratios(body, kind, levels) * ((levels < body.height) | (kind.bearing_width is None))
        known[key] = is_carried(kind, levels, body.height)[:, None], ratios[:, None]
    course: tuple[Array, Array] = known[key]
    return course


def weighed_heights(loading: Loading, pier: Pier, levels: Array) -> Array:
    """`weighed_height`, which is kept with the loads."""
    key, known = ("weighed", pier, levels.tobytes()), kept(loading)
    if key not in known:
        known[key] = weighed_height(loading.body, pier, levels)
    heights: Array = known[key]
    return heights


def at_stations(
    loading: Loading, pier: Pier, shape_level: float | None, levels: Array, chosen: Any = slice(None)
) -> tuple[Array, Array, Array]:
    """As `along_pier`, with the same stations at whichever of the levels are `chosen`. With no shape, it is the mean."""
    stations, carried, groups, fed = _shape_of(loading, pier, shape_level)
    line = loading.line * carried + weighed_heights(loading, pier, levels)[chosen, None] * loading.weight
    on_the_whole_head = _kind(loading.body, loading.body.height, is_point=False)
    moment = course_of(loading, on_the_whole_head, levels)[1][chosen] * (loading.moment * carried)
    lines, moments = line[None].repeat(len(stations), 0), moment[None].repeat(len(stations), 0)
    for kind, force, turning in groups:
        of_force, of_moment = course_of(loading, kind, levels)
        lines += force[:, None] * of_force[chosen]
        moments += turning[:, None] * of_moment[chosen]
    for part, inside, length in fed:
        lines[:, :, part.case] += inside[:, None] * loading.grown(levels[chosen]) * part.force / length
    return stations, lines, moments


def force_by_station(loading: Loading, pier: Pier, shape_level: float | None, levels: Array, level: int) -> Array:
    """By station and case: the line force of `at_stations` alone, at one of the levels."""
    stations, carried, groups, fed = _shape_of(loading, pier, shape_level)
    lines = np.empty((len(stations), loading.count))
    lines[:] = loading.line * carried + weighed_heights(loading, pier, levels)[level] * loading.weight
    for kind, force, _ in groups:
        of_force, _ = course_of(loading, kind, levels)
        lines += force * of_force[level]
    for part, inside, length in fed:
        lines[:, part.case] += inside * loading.grown(levels[level]) * part.force / length
    return lines
