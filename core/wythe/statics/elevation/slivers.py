"""Masonry beside an opening that is too narrow to be built as a strip. The opening runs out over it.

┌┬─────┬───────┐      ┌──────┬───────┐
││     │       │  →   │      │       │     A strip of 80 mm is lost, and the opening is 80 mm wider.
└┴─────┴───────┘      └──────┴───────┘
"""

from dataclasses import dataclass
from itertools import product

from wythe.model.base import SLACK
from wythe.model.members import Wall

LEAST_STRIP = 100.0
# A hole is the place of each of its edges, in this order. So an even number is an edge in x, and an odd one in y.
_EDGES = ("left", "foot", "right", "head")
Hole = tuple[float, float, float, float]


@dataclass(frozen=True)
class Sliver:
    """`edge` is the side of the opening on which it lies, and `start` and `end` are along the wall."""

    opening: int
    edge: str
    width: float
    start: float
    end: float


def _overlap(a: Hole, b: Hole, axis: int) -> bool:
    return min(a[axis + 2], b[axis + 2]) > max(a[axis], b[axis]) + SLACK


def _strip_beside(hole: Hole, side: int, holes: list[Hole], bounds: Hole) -> float:
    """The width of the masonry from one edge of a hole to the next hole, or to the edge of the wall."""
    outward, opposite, other_axis = _outward(side), (side + 2) % 4, 1 - side % 2
    facing = [other[opposite] for other in holes if other is not hole and _overlap(hole, other, other_axis)]
    distances = [outward * (place - hole[side]) for place in (bounds[side], *facing)]
    return min(distance for distance in distances if distance > -SLACK)


def _outward(side: int) -> int:
    return 1 if _EDGES[side] in ("right", "head") else -1


def without_slivers(wall: Wall) -> tuple[Wall, tuple[Sliver, ...]]:
    """The wall with its openings run out, and what they took. A wall that would have no pier left stays as it is."""
    holes: list[Hole] = [(each.x, each.y, each.right, each.top) for each in wall.openings]
    bounds, slivers = (0.0, 0.0, wall.length or 0.0, wall.height), []
    for number, (side, edge) in product(range(len(holes)), enumerate(_EDGES)):
        width = _strip_beside(holes[number], side, holes, bounds)
        if SLACK < width < LEAST_STRIP - SLACK:
            places = list(holes[number])
            places[side] += _outward(side) * width
            x1, y1, x2, y2 = places
            holes[number] = x1, y1, x2, y2
            slivers.append(Sliver(number + 1, edge, width, x1, x2))
    if not slivers:
        return wall, ()
    openings = tuple(
        each.model_copy(update={"x": x1, "y": y1, "width": x2 - x1, "height": y2 - y1})
        for each, (x1, y1, x2, y2) in zip(wall.openings, holes, strict=True)
    )
    opened = wall.model_copy(update={"openings": openings})
    return (opened, tuple(slivers)) if opened.solid_stretches() else (wall, ())
