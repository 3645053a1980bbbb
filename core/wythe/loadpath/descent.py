"""How a wall hands its loads to what it stands on. Plans, stacks and footings all go through `hand_down`."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import pairwise

from wythe.loadpath.blocks import BlockLoad, Origin, added, trapezoid
from wythe.loadpath.cases import WEIGHT, Case
from wythe.model.base import SLACK
from wythe.model.details import USUAL_BEARING
from wythe.statics.elevation.body import Body, Pier
from wythe.statics.elevation.loading import Patch
from wythe.statics.elevation.spread import part_of, spread_bounds

# A couple that moves the resultant by less than this, in mm, is rounding.
_NO_SHIFT = 0.01
# The start and the end of a stretch of the foot, and the share of a load that it gets.
Share = tuple[float, float, float]


def self_weight(body: Body, origin: Origin) -> Iterator[BlockLoad]:
    """The weight of a wall, where it stands. Masonry under the lowest sill is at the foot already."""
    if of_piers := body.weight_of_piers()[0]:
        yield BlockLoad(WEIGHT, origin, 0.0, body.length, of_piers * body.length, level=0.0)
    # Between two marks the head is straight, and the same openings lie under it.
    marks = {0.0, body.length, *(x for x, _ in body.head_line or ())}
    marks |= {x for each in body.openings for x in (each.x, each.right)}
    for start, end in pairwise(sorted(marks)):
        if end - start <= SLACK:
            continue
        holes = [each for each in body.openings if each.x < end - SLACK and each.right > start + SLACK]
        sill = min((each.y for each in holes), default=0.0)
        missing = sill + sum(each.height for each in holes)
        first, last = (body.weight * (body.height_at(x) - missing) for x in (start, end))
        yield trapezoid(WEIGHT, origin, start, end, first, last)
        if sill:
            yield BlockLoad(WEIGHT, origin, start, end, body.weight * sill * (end - start), level=0.0)


def _stretches_of_foot(body: Body, start: float, end: float, level: float | None) -> list[Share]:
    """The stretches of the foot that a block reaches, each with its share."""
    if level == 0:
        return [(start, end, 1.0)]
    if body.is_column:
        return [(0.0, body.length, 1.0)]
    # A load of one in all, so that each force that comes of it is a share.
    unit = Patch(0, start, end, 1 / (end - start), 1 / (end - start), 0.0, body.height, True)
    found = []
    depth = body.height if level is None else level
    for room in _rooms(body):
        if part := part_of(unit, room.start, room.end):
            found.append((*spread_bounds(body, room, part, depth), part.force))
    for left, right in pairwise([None, *body.piers, None]):
        found += _past_an_opening(body, unit, left, right)
    return found


def _rooms(body: Body) -> Iterator[Pier]:
    """The stretches within which a load spreads: between the wall's ends, its openings and its movement joints."""
    joints = sorted(post.at for post in body.wall.posts if post.joint) if body.wall else []
    for pier in body.piers:
        marks = [pier.start, *(x for x in joints if pier.start < x < pier.end), pier.end]
        yield from (Pier(start, end, end - start) for start, end in pairwise(marks))


def _past_an_opening(body: Body, load: Patch, left: Pier | None, right: Pier | None) -> list[Share]:
    """The shares of what stands between two piers. Each goes by the lever rule to a jamb, and spreads from there.

          ↓↓↓↓↓
    ┌──────────────────┐    Under a lintel at 2.1 m with 150 mm of bearing, the load
    │   ┌───────┐      │    covers 0.15 + 2.1/tan 60° = 1.36 m of the foot.
    │  ╱│       │╲     │
    └─╱─┘       └─╲────┘
    """
    start, end = left.end if left else 0.0, right.start if right else body.length
    over = part_of(load, start, end)
    if over is None or body.wall is None:
        return []
    slope = math.tan(math.radians(body.wall.spread_angle))
    between = [each for each in body.openings if each.x < end - SLACK and each.right > start + SLACK]
    reach = min((each.lintel_bearing or USUAL_BEARING) + each.top / slope for each in between)
    to_the_right = over.moment_about(start) / (end - start)
    if not (left and right):
        to_the_right = over.force if right else 0.0
    rooms, found = list(_rooms(body)), []
    if left:
        room = next(each for each in rooms if each.end == left.end)
        found.append((max(start - reach, room.start), start, over.force - to_the_right))
    if right:
        room = next(each for each in rooms if each.start == right.start)
        found.append((end, min(end + reach, room.end), to_the_right))
    return found


def hand_down(body: Body, loads: Iterable[BlockLoad]) -> list[BlockLoad]:
    """The loads at the foot, with the force and the moment that each has where it enters the wall.

    Load spreads on its way down, and passes an opening by its jambs. A spread that an end or an opening cuts off has
    moved its resultant, so a couple along the whole panel gives the moment back.

        200 kN ↓ at 0.2 m
        ┌──────────────┐    The block at the foot is 1.85 m long, so its centre is at 0.925 m.
        │    ╲         │    The couple is 200 kN × (0.2 − 0.925) m = −145 kNm.
        └─────╲────────┘
    """
    stretches_of_foot = cache(lambda start, end, level: _stretches_of_foot(body, start, end, level))
    found = []
    # By case and origin: the moment that the blocks at the foot lack, and the sum of the forces' sizes.
    missing: defaultdict[tuple[Case, Origin], float] = defaultdict(float)
    sizes: defaultdict[tuple[Case, Origin], float] = defaultdict(float)
    for load in added(loads):
        key = load.case, load.origin
        missing[key] += load.moment_about(0.0)
        sizes[key] += abs(load.force)
        for start, end, share in stretches_of_foot(load.start, load.end, load.level):
            found.append(BlockLoad(*key, start, end, load.force * share))
            missing[key] -= found[-1].moment_about(0.0)
    for key, couple in missing.items():
        if abs(couple) > _NO_SHIFT * sizes[key]:
            found.append(BlockLoad(*key, 0.0, body.length, 0.0, couple))
    return added(found)
