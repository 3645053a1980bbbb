"""How a wall hands its loads to what it stands on. Plans, stacks and footings all go through `hand_down`."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import pairwise

from wythe.loadpath.blocks import BlockLoad, Origin, added, trapezoid
from wythe.loadpath.cases import WEIGHT, Case
from wythe.model.base import SLACK
from wythe.statics.elevation.body import Body, Pier
from wythe.statics.elevation.loading import Patch
from wythe.statics.elevation.spread import on_pier, part_of, spread_bounds

# A couple that moves the resultant by less than this, in mm, is rounding.
_NO_SHIFT = 0.01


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


def _stretches_of_foot(body: Body, start: float, end: float, level: float | None) -> list[tuple[float, float, float]]:
    """The stretches of the foot that a block reaches, each with its share."""
    if level == 0:
        return [(start, end, 1.0)]
    if body.is_column:
        return [(0.0, body.length, 1.0)]
    # A load of one in all, so that each force that comes of it is a share.
    unit = Patch(0, start, end, 1 / (end - start), 1 / (end - start), 0.0, body.height, True)
    if body.openings:
        shares = {pier: sum(part.force for part in on_pier(body, pier, unit)) for pier in body.piers}
        return [(pier.start, pier.end, share) for pier, share in shares.items()]
    found = []
    depth = body.height if level is None else level
    joints = sorted(post.at for post in body.wall.posts if post.joint) if body.wall else []
    # No load spreads across a movement joint.
    for left, right in pairwise([0.0, *joints, body.length]):
        if part := part_of(unit, left, right):
            found.append((*spread_bounds(body, Pier(left, right, right - left), part, depth), part.force))
    return found


def hand_down(body: Body, loads: Iterable[BlockLoad]) -> list[BlockLoad]:
    """The loads at the foot, with the force and the moment that each has where it enters the wall.

    Load spreads in a plain panel, and beside openings each pier takes its part evenly. A spread that an end or an
    opening cuts off has moved its resultant, so a couple along the whole panel gives the moment back.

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
