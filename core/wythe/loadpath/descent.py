"""How a wall hands its loads to what it stands on. Plans, stacks and footings all go through `hand_down`."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain, pairwise
from typing import NamedTuple

from wythe.loadpath.blocks import BlockLoad, Origin, added, trapezoid
from wythe.loadpath.cases import WEIGHT, Case
from wythe.model.base import SLACK
from wythe.model.details import USUAL_BEARING
from wythe.model.members import Wall
from wythe.statics.elevation.body import Body, Pier
from wythe.statics.elevation.loading import Patch
from wythe.statics.elevation.spread import part_of, spread_bounds

# A couple that moves the resultant by less than this, in mm, is rounding.
_NO_SHIFT = 0.01
# A block whose ends differ by less than this share of its mean is handed down in one piece.
_NEARLY_EVEN = 0.1
# A joint that is nearer than this to a jamb or to another joint, in mm, lies there.
_LEAST_ROOM = 1.0


class Share(NamedTuple):
    """A stretch of the foot, and the force that it gets of a block's force of one, and of its couple of one."""

    start: float
    end: float
    of_force: float
    of_couple: float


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
    """The stretches of the foot that a block reaches, each with its shares."""
    if level == 0:
        return [Share(start, end, 1.0, 0.0)]
    if body.wall is None:
        return [Share(0.0, body.length, 1.0, 0.0)]
    level = body.height if level is None else level
    # A load that enters at a sill or below it has no need to pass that opening.
    in_the_way = tuple(each for each in body.openings if each.y < level - SLACK)
    wall = body.wall
    if len(in_the_way) < len(body.openings):
        wall = wall.model_copy(update={"openings": in_the_way})
    piers = _rooms_of_piers(wall, body.length)
    # A force of one and a couple of one, so that each force that comes of them is a share.
    mean, tilt = 1 / (end - start), 6 / (end - start) ** 2
    force, couple = (Patch(0, start, end, *ends, 0.0, body.height, True) for ends in ((mean, mean), (-tilt, tilt)))
    found = []
    for room in chain(*piers):
        part, tilted = (part_of(each, room.start, room.end) for each in (force, couple))
        if part and tilted:
            depth = min(level, _height_over(body, part.start, part.end))
            found.append(Share(*spread_bounds(body, room, part, depth), part.force, tilted.force))
    for before, after in pairwise([None, *piers, None]):
        left, right = before[-1] if before else None, after[0] if after else None
        of_force, of_couple = (_past_an_opening(wall, each, level, left, right) for each in (force, couple))
        found += (Share(*own, other[2]) for own, other in zip(of_force, of_couple, strict=True))
    return found


def _height_over(body: Body, start: float, end: float) -> float:
    """The highest level of the head on a stretch. A load on a gable's slope has only so much wall to spread in."""
    if not body.head_line:
        return body.height
    return max(map(body.height_at, (start, end, *(x for x, _ in body.head_line if start < x < end))))


def _rooms_of_piers(wall: Wall, length: float) -> list[list[Pier]]:
    """By pier, the stretches within which a load spreads: between the wall's ends, openings and movement joints."""
    joints, found = sorted(post.at for post in wall.posts if post.joint), []
    for start, end in wall.solid_stretches() if wall.openings else [(0.0, length)]:
        marks = [start]
        for x in joints:
            if marks[-1] + _LEAST_ROOM < x < end - _LEAST_ROOM:
                marks.append(x)
        found.append([Pier(low, high, high - low) for low, high in pairwise([*marks, end])])
    return found


def _past_an_opening(
    wall: Wall, load: Patch, level: float, left: Pier | None, right: Pier | None
) -> list[tuple[float, float, float]]:
    """What stands between two rooms goes by the lever rule to each jamb, and spreads from there.

          ↓↓↓↓↓
    ┌──────────────────┐    Under a lintel at 2.1 m with 150 mm of bearing, the load
    │   ┌───────┐      │    covers 0.15 + 2.1/tan 60° = 1.36 m of the foot.
    │  ╱│       │╲     │
    └─╱─┘       └─╲────┘

    Each jamb has the start and the end of its stretch of the foot, and its force.
    """
    start, end = left.end if left else 0.0, right.start if right else wall.length or 0.0
    over = part_of(load, start, end)
    if over is None:
        return []
    # A jamb cuts the spread off on one side, so a symmetric one has none.
    spread = 0.0 if wall.spread == "symmetric" else 1 / math.tan(math.radians(wall.spread_angle))
    between = [each for each in wall.openings if each.x < end - SLACK and each.right > start + SLACK]
    reach = min((each.lintel_bearing or USUAL_BEARING) + min(each.top, level) * spread for each in between)
    to_the_right = over.moment_about(start) / (end - start)
    if not (left and right):
        to_the_right = over.force if right else 0.0
    found = []
    if left:
        found.append((max(start - reach, left.start), start, over.force - to_the_right))
    if right:
        found.append((end, min(end + reach, right.end), to_the_right))
    return found


def _pressing_tilt(load: BlockLoad) -> float:
    """As much of its couple as leaves no end of a block pulling against its force. The rest opens the joint."""
    most = abs(load.force) * (load.end - load.start) / 6
    return min(max(load.couple, -most), most)


def _in_pieces(body: Body, load: BlockLoad) -> list[BlockLoad]:
    """A block lands evenly. So a long triangle on part of a wall is cut up, to keep its heavy end where it is.

    One on the whole wall needs no cutting, since the couple along the panel gives it its shape back.
    """
    length = load.end - load.start
    first, last = load.ends
    is_even = abs(last - first) <= _NEARLY_EVEN * abs(first + last) / 2
    if is_even or body.wall is None or not body.height < length < body.length - SLACK:
        return [load]
    count = math.ceil(2 * length / body.height)
    marks = [load.start + length * n / count for n in range(count + 1)]
    return [piece for start, end in pairwise(marks) if (piece := load.within(start, end))]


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
        for piece in _in_pieces(body, load._replace(couple=_pressing_tilt(load))):
            for start, end, of_force, of_couple in stretches_of_foot(piece.start, piece.end, piece.level):
                found.append(BlockLoad(*key, start, end, piece.force * of_force + piece.couple * of_couple))
                missing[key] -= found[-1].moment_about(0.0)
    for key, couple in missing.items():
        if abs(couple) > _NO_SHIFT * sizes[key]:
            found.append(BlockLoad(*key, 0.0, body.length, 0.0, couple))
    return added(found)
