"""Where walls meet: the cross walls, the panels between them, and junctions that are badly drawn."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from wythe.model.edges import CrossWall
from wythe.model.members import MOST_OPENINGS
from wythe.plan.geometry.axes import TOUCH, Axis, Stretch, gaps, overlap, where, xy
from wythe.plan.geometry.levels import Drawing, Remarks

# A cross wall meets a wall at about 45° or more.
_SQUARE = math.sin(math.radians(44))
# A wall is not cut where that would leave a shorter panel, or a shorter pier beside an opening.
_LEAST_PANEL, _LEAST_PIER = 500.0, 300.0
# An end that misses a wall by less than this was probably meant to meet it.
_NEAR_MISS = 300.0
# A gap up to this, which is less than a door, is named.
_WIDEST_GAP = 600.0
_MOST_OVERLAPS = 10


@dataclass(frozen=True)
class Panel:
    """A part of a wall, from place to place, with the cross wall that holds each of its ends."""

    start: float
    end: float
    left: CrossWall | None = None
    right: CrossWall | None = None

    @property
    def length(self) -> float:
        """Along the wall, from the axis of one cross wall to that of the next."""
        return self.end - self.start

    def is_all_of(self, wall: Axis) -> bool:
        """Whether it runs along the whole of a wall."""
        return self.length >= wall.length - 1e-3


class Meeting(NamedTuple):
    """A cross wall that can hold a wall: the place on that wall, the cross wall, and the place on the cross wall."""

    place: float
    other: Axis
    place_on_other: float
    cross_wall: CrossWall


def _reach(wall: Axis, other: Axis) -> float:
    """How far apart two axes may be drawn, and the walls still touch."""
    return max(wall.thickness, other.thickness) / 2 + TOUCH


def _meeting(wall: Axis, other: Axis) -> tuple[float, float] | None:
    """The place on each of two walls at which they meet."""
    if wall.is_parallel(other):
        return None
    here, there = wall.crossing(other)
    here, there = wall.clamp(here), other.clamp(there)
    apart = min(other.distance(wall.point(here)), wall.distance(other.point(there)))
    # Two walls that each stop at the other's face touch at a corner.
    return (here, there) if apart <= _reach(wall, other) else None


def _as_cross_wall(other: Axis, place: float) -> CrossWall | None:
    """The solid length of a wall round a place: it counts as far as its first opening. None if it has an opening there."""
    openings = [(opening.x, opening.right) for opening in other.openings]
    solid = gaps(openings, 0.0, other.length)
    length = next((end - start for start, end in solid if start - TOUCH <= place <= end + TOUCH), 0.0)
    if length < 20:
        return None
    return CrossWall.model_construct(thickness=other.thickness, length=round(length, 3))


def _between_windows(wall: Axis, start: float, end: float) -> list[float]:
    """Further cuts of a panel that has more openings than can be solved. The panel's new edges are free.

    │ □ □ □ □ ┊ □ □ □ □ │    It is cut in the widest pier of the middle third, and then each half is tried.
    """
    openings = [(each.x, each.right) for each in wall.openings if start <= each.x < end]
    if len(openings) <= MOST_OPENINGS:
        return []
    piers = list(gaps(openings, min(left for left, _ in openings), max(right for _, right in openings)))
    if not piers:
        return []

    def widest_then_most_central(pier: Stretch) -> tuple[float, float]:
        left, right = pier
        return round(right - left), -abs(left + right - start - end)

    third = len(piers) // 3
    left, right = max(piers[third : len(piers) - third], key=widest_then_most_central)
    cut = round((left + right) / 2, 3)
    return [*_between_windows(wall, start, cut), cut, *_between_windows(wall, cut, end)]


def _can_hold(other: Axis, wall: Axis, drawing: Drawing) -> bool:
    """Whether another axis would hold a wall that it meets. A partition holds only other partitions."""
    if other.kind != "wall" or (wall.bears and not other.bears):
        return False
    is_across = abs((other.along / wall.along).imag) >= _SQUARE
    is_high_enough = other.height >= 0.95 * min(wall.height, drawing.height)
    return is_across and is_high_enough


def meetings_of(wall: Axis, drawing: Drawing) -> list[Meeting]:
    """The cross walls that meet a wall and can hold it."""
    meetings = []
    for other in drawing.all.near(wall.line, wall.thickness):
        if _can_hold(other, wall, drawing) and (places := _meeting(wall, other)):
            place, place_on_other = places
            if cross_wall := _as_cross_wall(other, place_on_other):
                meetings.append(Meeting(round(place, 3), other, place_on_other, cross_wall))
    return meetings


def holding(wall: Axis, meetings: list[Meeting], cut: float) -> Meeting | None:
    """The best of the cross walls at an end of a panel: the longest, and of those over a metre the thickest."""

    def rank(meeting: Meeting) -> tuple[float, float, float]:
        cross_wall = meeting.cross_wall
        return min(cross_wall.length, 1000), cross_wall.thickness, cross_wall.length

    # A cross wall that is too near the wall's end to cut off a panel holds that end.
    reach = _LEAST_PANEL if cut in (0, wall.length) else TOUCH
    near = [meeting for meeting in meetings if abs(meeting.place - cut) < reach]
    return max(near, key=rank, default=None)


def panels_of(wall: Axis, meetings: list[Meeting]) -> list[Panel]:
    """The wall, cut at the cross walls that it meets.

    ┌───────────────┬──────═════──┬──────────┐    The second cross wall is under 300 mm from a window,
    │    panel 1    │     panel 2 │          │    so the wall is not cut there.
    """
    cuts = [0.0, wall.length]
    for place in sorted({each.place for each in meetings}):
        is_at_opening = any(each.x - _LEAST_PIER < place < each.right + _LEAST_PIER for each in wall.openings)
        is_near_a_cut = any(abs(place - cut) < _LEAST_PANEL for cut in cuts)
        if not is_at_opening and not is_near_a_cut:
            cuts.append(place)
    cuts += [cut for start, end in pairwise(sorted(cuts)) for cut in _between_windows(wall, start, end)]

    def cross_wall(cut: float) -> CrossWall | None:
        found = holding(wall, meetings, cut)
        return found.cross_wall if found else None

    return [Panel(start, end, cross_wall(start), cross_wall(end)) for start, end in pairwise(sorted(cuts))]


def check_junctions(drawing: Drawing, remarks: Remarks) -> None:
    """Records an error for walls that overlap, and a note for an end that just misses another wall."""
    errors_before = len(remarks.problems)
    for wall in drawing.walls:
        for other in drawing.all.near(wall.line, _NEAR_MISS):
            # Each pair is looked at once, from the wall that comes later in the file.
            if other.kind != "wall" or other.path >= wall.path or not other.is_parallel(wall):
                continue
            _check_overlap(wall, other, remarks)
            if len(remarks.problems) - errors_before >= _MOST_OVERLAPS:
                # A pile of walls has as many pairs as its square.
                text = "more walls may overlap; mend these first, and remove any that were pasted twice"
                remarks.error(wall.path, text, wall.id)
                remarks.stop_at_errors()
        _check_ends(wall, drawing, remarks)


def _check_overlap(wall: Axis, other: Axis, remarks: Remarks) -> None:
    """Two walls in one line may overlap by their thickness, as they do at a junction."""
    common = overlap(wall.body, other.body)
    if common is None:
        return
    for start, end in wall.stretches(common):
        if end - start > max(wall.thickness, other.thickness):
            places = f"from {where(wall.point(start))} to {where(wall.point(end))}"
            remarks.error(wall.path, f"the wall overlaps '{other.id}' {places}; shorten one, or move it", wall.id)


def _check_ends(wall: Axis, drawing: Drawing, remarks: Remarks) -> None:
    """Names an end that stops short of another wall or a column, by less than a door's width."""
    for tip in (wall.start, wall.end):
        around = drawing.all.near(tip, _WIDEST_GAP + wall.thickness)
        near = [other for other in around if other is not wall and other.kind != "beam"]
        met = [each for each in near if _meeting(wall, each)]
        if any(each.distance(tip) < _NEAR_MISS for each in met):
            continue
        gaps_to = {other: other.distance(tip) - _reach(wall, other) for other in near if other not in met}
        nearest = min(gaps_to, key=gaps_to.__getitem__, default=None)
        if nearest and 0 < gaps_to[nearest] < _WIDEST_GAP:
            remarks.note(
                f"'{drawing.name}/{wall.id}' ends at {where(tip)}, just short of '{nearest.id}', and is not held there. If they meet, close the gap."
            )


def _links(drawing: Drawing, axis: Axis, among: list[Axis]) -> Iterator[shapely.LineString]:
    """Short lines from each end to the axes that it nearly meets, so that rooms close.

    ───────┬───────   the axis of the other wall
           ┊  link
           │          a wall that is drawn only as far as the other's face
    """
    for tip in (axis.start, axis.end):
        for other in drawing.all.near(tip, axis.thickness / 2 + TOUCH):
            if other is not axis and other in among and other.distance(tip) > 1e-3:
                nearest = other.point(other.nearest_place(tip))
                yield shapely.LineString([xy(tip), xy(nearest)])


def dividing_lines(drawing: Drawing, axes: list[Axis]) -> BaseGeometry:
    """The axes as bands 0.1 mm wide. Taking them away from an area cuts it into rooms, or a slab into bays."""
    lines = []
    for axis in axes:
        lines += [axis.line, *_links(drawing, axis, axes)]
    return shapely.union_all(shapely.buffer(lines, 0.05, cap_style="square"))
