"""The arch over an opening may run on into the wall above. This tells a wall how much masonry it has there."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from wythe.model.base import SLACK
from wythe.model.loads import Load
from wythe.model.members import Member, Wall
from wythe.model.sections import Opening
from wythe.statics.elevation.arches import CLEARANCE, Triangle


class WallAbove(NamedTuple):
    """A wall that stands on another. Its left end is `at` this place of the lower, and its foot `gap` over that's head.

    Its `sense` is −1 if it is drawn the other way.
    """

    wall: Wall
    at: float
    gap: float
    sense: int = 1


def _breaks(wall: Wall) -> Iterator[tuple[float, float, float, float]]:
    """Where a wall is not whole masonry, or load enters it: from, to, and the lower and upper level."""
    yield from ((each.x, each.right, each.y, each.top) for each in wall.openings)
    yield from ((post.at, post.at, 0.0, wall.height) for post in wall.posts if post.joint)
    for chase in wall.chases:
        low, high = chase.at - chase.width / 2, chase.at + chase.width / 2
        if chase.direction == "vertical":
            yield low, high, 0.0, wall.height
        else:
            yield 0.0, wall.length or 0.0, low, high
    for load in wall.load:
        if load.point is None or load.at is None:
            continue
        level = wall.height_at(load.at) if load.level is None else load.level
        length, depth = load.bearing_length or 0.0, 0.0
        if load.padstone:
            length, depth = load.padstone.length, load.padstone.height
        yield load.at - length / 2, load.at + length / 2, level - depth, level


def _seen_from(upper: WallAbove, lower: Wall, opening: Opening) -> Triangle:
    """The triangle over an opening, measured from the lower left corner of the wall above."""
    start, end = sorted(upper.sense * (x - upper.at) for x in (opening.x, opening.right))
    return Triangle(start, end, opening.top - lower.height - upper.gap)


def _height_over(triangle: Triangle, lower: Wall, upper: WallAbove) -> float:
    """A thicker wall does not count, since the triangle is weighed as the lower one."""
    wall = upper.wall
    if wall.length is None or wall.thickness is None or wall.thickness > (lower.thickness or 0.0) + SLACK:
        return 0.0
    low, high = triangle.cut_at(-upper.gap)
    if low < CLEARANCE or high > wall.length - CLEARANCE:
        return 0.0
    return upper.gap + min(wall.height_at(low), wall.height_at(high))


def _masonry_above(lower: Wall, opening: Opening, uppers: Sequence[WallAbove]) -> float | None:
    """None where the walls above neither break the arch nor are needed for it."""
    triangles = [(upper, _seen_from(upper, lower, opening)) for upper in uppers]
    if any(triangle.is_near(*each) for upper, triangle in triangles for each in _breaks(upper.wall)):
        return 0.0
    if Triangle.over(opening).apex <= lower.height:
        return None
    return max((_height_over(triangle, lower, upper) for upper, triangle in triangles), default=None)


def with_masonry_above(member: Member, uppers: Sequence[WallAbove]) -> Member:
    """Each opening that is to arch gets its `masonry_above`, unless it states that."""
    if not isinstance(member, Wall) or not any(each.arching for each in member.openings):
        return member
    openings = []
    for each in member.openings:
        height = _masonry_above(member, each, uppers) if each.arching and each.masonry_above is None else None
        openings.append(each if height is None else each.model_copy(update={"masonry_above": height}))
    return member.model_copy(update={"openings": tuple(openings)})


def through_the_wall_above(member: Member, loads: Iterable[Load]) -> Iterator[Load]:
    """The loads that a member gets from the walls above. Those that an arch up there takes are marked."""
    has_arch_above = isinstance(member, Wall) and any(each.masonry_above for each in member.openings)
    for load in loads:
        # A leaf that hangs beside the wall above does not come through it.
        is_within = abs(load.eccentricity or 0.0) <= (member.thickness or 0.0) / 2
        is_marked = has_arch_above and is_within and load.magnitude in ("line", "axial")
        yield load.model_copy(update={"from_above": True}) if is_marked else load
