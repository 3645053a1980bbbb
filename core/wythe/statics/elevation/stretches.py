"""The lightest and the heaviest stretch of a wall, for rules that must not average a load away.

  ▼▼▼▼▼▼▼▼▼             ▼▼▼▼▼      A stretch is as long as the wall is high. Next to a side that is held,
┌────────────────────────────┐     half of that is left out: the wall spans sideways there.
│ h/2 │◄─── h ───►│          │
└────────────────────────────┘
"""

from typing import Any

import numpy as np

from wythe.calc.common import clip
from wythe.calc.terms import Array
from wythe.model.base import SLACK
from wythe.statics.elevation.body import Body, Pier
from wythe.statics.elevation.loading import Loading, Patch
from wythe.statics.elevation.patches import Patches, kept, patches_of
from wythe.statics.elevation.spread import NOISE, all_on_pier, at_stations, force_by_station, is_lighter

_PLACES = 33


def _starts(body: Body, pier: Pier, patches: Patches) -> Array:
    """Evenly along the pier, and wherever a stretch begins or ends with a load."""
    h = body.height
    low = max(pier.start, h / 2 if body.sides[0].is_supported else 0.0)
    high = min(pier.end, body.length - h / 2 if body.sides[1].is_supported else body.length)
    if high - low > h:
        marks = np.array([patches.start, patches.end, patches.start - h, patches.end - h])
        return np.union1d(np.linspace(low, high - h, _PLACES), clip(marks, low, high - h))
    # Only one stretch fits, so it is centred on what there is.
    return np.array([min(max((low + high - h) / 2, pier.start), pier.end - h)])


def _pulling_half(pressing: Patch) -> Patch:
    """The other half of a couple, which takes load away."""
    span = pressing.end - pressing.start
    start = pressing.start - span if pressing.last else pressing.end
    return pressing.moved(start, start + span, -pressing.last, -pressing.first)


def _as_spread(loading: Loading, pier: Pier, level: float) -> Patches:
    """The loads that are not uniform, as they lie at a level."""
    body = loading.body

    if ("uneven", pier) not in kept(loading):
        standing = patches_of(loading, with_couples=True).joined(Patches.of(list(map(_pulling_half, loading.pressing))))
        fed = Patches.of([each._replace(spreads=False) for each in loading.junctions if each.spreads])
        if pier.name:
            standing, fed = all_on_pier(body, pier, standing), all_on_pier(body, pier, fed)
        kept(loading)["uneven", pier] = standing.joined(fed), len(fed.case)
    known: tuple[Patches, int] = kept(loading)["uneven", pier]
    found, count_fed = known
    if count_fed:
        # A junction feeds its force in over the height, so only the part from above this level counts.
        grown = np.append(np.ones(len(found.case) - count_fed), np.full(count_fed, loading.grown(np.asarray(level))))
        found = found._replace(first=found.first * grown, last=found.last * grown)
    is_on_its_bearing = found.is_point & (level >= body.height)
    found = found.where((found.level >= level) & ~is_on_its_bearing)
    return found.spread(body, pier, found.level - level)


def _means(loading: Loading, patches: Patches, starts: Array) -> Array:
    """By stretch and case: the mean of some loads over it."""
    length = loading.body.height
    low = clip(starts[:, None], patches.start, patches.end)
    high = clip(starts[:, None] + length, patches.start, patches.end)
    return patches.by_case((high - low) * patches.intensity((low + high) / 2) / length, loading.count)


def excess_over_mean(loading: Loading, pier: Pier, level: float) -> Array | None:
    """By stretch and case: its mean load, less that of the whole pier. None where there is no difference."""
    body = loading.body
    if body.is_column or pier.length <= body.height + SLACK:
        return None
    if not (loading.patches or loading.pressing or loading.junctions):
        return None
    key = "excess over mean", pier, level
    if key not in kept(loading):
        patches = _as_spread(loading, pier, level)
        starts = _starts(body, pier, patches)
        means = _means(loading, patches, starts)
        if pier.name:
            # Each stretch once more, without load from over an opening that does not reach it.
            solid = pier.carried / pier.length * _means(loading, _as_spread(loading, body.whole, level), starts)
            lighter = is_lighter(loading, starts + body.height / 2, means, solid)
            means = np.vstack([means, np.where(lighter, solid, means)])
        kept(loading)[key] = means - patches.by_case(patches.force, loading.count) / pier.length
    found: Array = kept(loading)[key]
    return found if abs(found).max() > 1e-9 else None


def stretches_of(loading: Loading, pier: Pier, level: float) -> tuple[Array, Array]:
    """Where each stretch of `excess_over_mean` starts, and by case the force of the loads that are not uniform."""
    patches = _as_spread(loading, pier, level)
    starts = np.tile(_starts(loading.body, pier, patches), 2 if pier.name else 1)
    return starts, patches.by_case(patches.force, loading.count)


def with_least_permanent_load(
    loading: Loading, pier: Pier, levels: Array, shape: int, chosen: Any
) -> tuple[Array, Array, Array]:
    """As `along_pier`, for a wall under a plate, which leaves a metre bare where it lifts.

    That metre is no strut of its own. So no station has less permanent load than the lightest stretch of its pier.
    `shape` and `chosen` index the levels.
    """
    key, case = ("top up", pier, levels[shape]), loading.permanent
    if key not in kept(loading):
        least = force_by_station(loading, pier, None, levels, shape)[0, case]
        if (stretches := excess_over_mean(loading, pier, levels[shape])) is not None:
            least += stretches[:, case].min()
        own = force_by_station(loading, pier, levels[shape], levels, shape)[:, case, None]
        kept(loading)[key] = np.maximum(least - np.where(own < NOISE, 0.0, own), 0)
    stations, line, moment = at_stations(loading, pier, levels[shape], levels, chosen)
    line[abs(line) < NOISE] = 0.0
    line[:, :, case] += kept(loading)[key]
    return stations, line, moment
