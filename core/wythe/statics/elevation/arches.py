"""The arch in the masonry over an opening: whether it can form, and what it leaves to the lintel.

       ╱╲           the wall above
══════╪══╪══════    a floor loads the lintel where it cuts the triangle
     ╱    ╲
    ┏━━━━━━┓        60° from each corner of the opening
    ┃      ┃
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from wythe.model.base import SLACK
from wythe.model.sections import Opening
from wythe.statics.elevation.body import Body
from wythe.statics.elevation.loading import Loading, Patch
from wythe.statics.elevation.spread import part_of

# These sizes are Wythe's model of the arch under every standard, so no pack changes them. They follow the practice of
# DIN 1053-1 (the slope and the clearance) and BS 5977-1 (the piers), and are unconfirmed.
_SLOPE = math.tan(math.radians(60))
# In mm: an opening this near the triangle breaks the arch, and a point load this near falls to the lintel.
CLEARANCE = 250.0
# On each side the arch needs this much pier, in mm, and this share of its span.
_LEAST_PIER, _PIER_SHARE = 600.0, 0.2


class Triangle(NamedTuple):
    """Its base runs from `start` to `end` at a level."""

    start: float
    end: float
    level: float

    @classmethod
    def over(cls, opening: Opening) -> "Triangle":
        """The triangle whose base is the top of an opening."""
        return cls(opening.x, opening.right, opening.top)

    @property
    def rise(self) -> float:
        """Its height, from the base."""
        return _SLOPE * (self.end - self.start) / 2

    @property
    def apex(self) -> float:
        """The level of its tip."""
        return self.level + self.rise

    def cut_at(self, level: float) -> tuple[float, float]:
        """The stretch that it covers at a level. Above the apex that is a point."""
        inset = min(max(level - self.level, 0.0), self.rise) / _SLOPE
        return self.start + inset, self.end - inset

    def is_near(self, start: float, end: float, low: float, high: float) -> bool:
        """Whether a rectangle that reaches above its base comes within the clearance of it."""
        if high < self.level - SLACK:
            return False
        middle = (self.start + self.end) / 2
        # The nearest point is that on the lower edge which is nearest to the middle. Mirror it to the right half.
        point = complex(abs(min(max(middle, start), end) - middle), max(low - self.level, 0.0))
        corner, apex = complex(self.end - middle), complex(0, self.rise)
        # Measured along the sloping side, from 0 to 1. The imaginary part is positive on the inside.
        along = (point - corner) / (apex - corner)
        nearest = corner + min(max(along.real, 0.0), 1.0) * (apex - corner)
        return along.imag >= 0 or abs(point - nearest) < CLEARANCE - SLACK


def _cuts(body: Body, opening: Opening) -> Iterator[tuple[float, float, float, float]]:
    """The other openings, deep vertical chases among them, and the horizontal chases: from, to, and their levels."""
    yield from ((each.x, each.right, each.y, each.top) for each in body.openings if each is not opening)
    chases = body.wall.chases if body.wall else ()
    for chase in chases:
        if chase.direction == "horizontal":
            yield 0.0, body.length, chase.at - chase.width / 2, chase.at + chase.width / 2


def why_no_arch(body: Body, opening: Opening, piers: list[float]) -> str | None:
    """What keeps an arch from forming over an opening, which has `piers` of these lengths beside it."""
    triangle = Triangle.over(opening)
    joints = [post.at for post in body.wall.posts if post.joint] if body.wall else []
    to_the_joints = [max(opening.x - at, at - opening.right) for at in joints]
    if min([*piers, *to_the_joints]) < max(_LEAST_PIER, _PIER_SHARE * opening.width) - SLACK:
        return "a pier beside it is too short for the thrust"
    if any(triangle.is_near(*each) for each in _cuts(body, opening)):
        return "another opening or a deep chase is too near"
    # Where the masonry above is known to end, the triangle keeps clear of that too.
    above = 0.0 if opening.masonry_above is None else opening.masonry_above - CLEARANCE
    # A wall is verified in tiers between its restraints, and no arch runs from one into the next.
    restraints = body.wall.restraints if body.wall else ()
    is_crossed = any(opening.y < each.level < triangle.apex - SLACK for each in restraints)
    if is_crossed or triangle.apex > body.height_at(opening.x + opening.width / 2) + above + SLACK:
        return "too little whole masonry stands over it"
    return None


def under_the_arch(loading: Loading, opening: Opening, start: float, end: float) -> list[Patch]:
    """What is left to a lintel whose bearings end at `start` and `end`."""
    body, triangle = loading.body, Triangle.over(opening)
    # The masonry in the triangle, as two wedges.
    peak, middle = body.weight * triangle.rise, opening.x + opening.width / 2
    halves = ((opening.x, middle, 0.0, peak), (middle, opening.right, peak, 0.0))
    found = [Patch(loading.permanent, *half, 0.0, math.inf, False) for half in halves]
    # Of the loads on the head, the lintel gets the stretch that the triangle cuts out there.
    cut = triangle.cut_at(body.height)
    lines = [Patch(case, 0.0, body.length, size, size, 0.0, math.inf, False) for case, size in enumerate(loading.line)]
    # What comes down the wall above is among the loads on the head, and meets the arch before it gets there.
    passed_by = [each.moved(each.start, each.end, -each.first, -each.last) for each in loading.from_above]
    for load in (*lines, *loading.patches, *passed_by):
        if load.bearing_width is None:
            part = part_of(load, *cut)
        elif triangle.is_near(load.start, load.end, load.level - load.drop, load.level):
            part = part_of(load, start, end)
        else:
            continue
        if part and (part.first or part.last):
            found.append(part)
    return found
