"""The load on each lintel, and on the masonry under its ends, by load case."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise, product

import numpy as np

from wythe.calc.terms import Array
from wythe.model.base import SLACK
from wythe.model.details import USUAL_BEARING
from wythe.model.sections import Opening
from wythe.statics.elevation.arches import Triangle, under_the_arch, why_no_arch
from wythe.statics.elevation.bearing_plates import BearingPlate, plate_of
from wythe.statics.elevation.body import Body, Pier
from wythe.statics.elevation.loading import Loading, Patch
from wythe.statics.elevation.outline import solid_width
from wythe.statics.elevation.patches import kept, patches_of
from wythe.statics.elevation.spread import part_of, spread_bounds

_EIGHTHS = np.arange(9) / 8


@dataclass(frozen=True)
class Lintel:
    """Its whole load, its reactions and its greatest moment, by case. `moments` is by station too.

    `propped` is all that stands on its whole `length`, which props must carry while it is put in. An arch over it
    has a `thrust`.
    """

    number: int
    span: float
    load: Array
    left: Array
    right: Array
    moments: Array
    arches: bool
    is_cantilever: bool
    length: float = 0.0
    propped: Array = field(default_factory=lambda: np.zeros(0))
    thrust: Array | None = None


@dataclass(frozen=True)
class LintelSeat:
    """`room` is the masonry beside the opening, into which the load spreads.

    `force` is all that presses on it, and `reaction` what comes to the jamb from over the opening, by the lintel or
    by an arch. `moment` is that of a lintel which lies off the axis. Under a bonded jamb the load reaches the old
    masonry on the seat that is `spread`.
    """

    name: str
    start: float
    end: float
    width: float
    level: float
    room: tuple[float, float]
    force: Array
    reaction: Array
    moment: Array = field(default_factory=lambda: np.zeros(0))
    eccentricity: float = 0.0
    plate: BearingPlate | None = None
    spread: "LintelSeat | None" = None

    @property
    def pressed(self) -> tuple[float, float]:
        """The stretch whose wall load it shares: its own, or all that its steel plate may come to cover."""
        beyond = max(self.plate.usable[0] - (self.end - self.start), 0.0) / 2 if self.plate else 0.0
        return self.start - beyond, self.end + beyond


def _room(body: Body, opening: Opening, side: int) -> tuple[float, float]:
    """The masonry on one side of an opening, as far as the next opening at its level or the end of the wall."""
    level_with_it = [
        each for each in body.openings if each is not opening and each.y < opening.top + SLACK and each.top > opening.y
    ]
    if side < 0:
        jambs = [each.right for each in level_with_it if each.right <= opening.x + SLACK]
        return max([0.0, *jambs]), opening.x
    jambs = [each.x for each in level_with_it if each.x >= opening.right - SLACK]
    return opening.right, min([body.length, *jambs])


def _block(case: int, start: float, end: float, force: float, level: float = math.inf) -> Patch:
    line = float(force / (end - start))
    return Patch(case, start, end, line, line, 0.0, level, False)


def from_the_head(loading: Loading) -> list[Patch]:
    """What stands on a pier spreads within it. What stands over an opening reaches the lintel as it is."""
    body = loading.body
    found = [_block(case, 0.0, body.length, line * body.length) for case, line in enumerate(loading.line) if line]
    marks = sorted({0.0, body.length, *(x for pier in body.piers for x in (pier.start, pier.end))})
    for patch, (start, end) in product(loading.patches, pairwise(marks)):
        if part := part_of(patch, start, end):
            pier = next((each for each in body.piers if each.start == start), None)
            if pier and part.spreads:
                low, high = spread_bounds(body, pier, part, max(part.level - body.clear_height(pier), 0.0))
                part = _block(part.case, low, high, part.force, part.level)
            found.append(part)
    return found


def _masonry_over(loading: Loading, start: float, end: float, level: float) -> list[Patch]:
    """Up to the head, or to the sill of an opening above, whose own lintel takes the rest."""
    body, found = loading.body, []
    above = [each for each in body.openings if each.y >= level - SLACK]
    marks = sorted({start, end, *(x for each in above for x in (each.x, each.right) if start < x < end)})
    for a, b in pairwise(marks):
        sills = [each.y for each in above if each.x < b - SLACK and each.right > a + SLACK]
        area = (min(sills) - level) * (b - a) if sills else body.area_under_head(a, b, level)
        found.append(_block(loading.permanent, a, b, area * body.weight))
    return found


def obstacle_to_arch(body: Body, opening: Opening) -> str | None:
    """Why the masonry over an opening cannot arch, if it cannot."""
    rooms = (_room(body, opening, side) for side in (-1, 1))
    return why_no_arch(body, opening, [high - low for low, high in rooms])


def _moments_of_loads_to_the_left(loads: list[Patch], stations: Array, count: int) -> Array:
    """By station and case: the moment about the station of all load that lies to its left."""
    if not loads:
        return np.zeros((len(stations), count))
    table = np.array([(load.case, load.start, load.end, load.first, load.last) for load in loads])
    cases, start, end, first, last = table.T[..., None]
    # By load and station: the length of the trapezoid that lies to the left, its force, and its moment about `start`.
    passed = np.clip(stations, start, end) - start
    slope = (last - first) / (end - start)
    force = passed * (first + slope * passed / 2)
    about_start = passed**2 * (first / 2 + slope * passed / 3)
    return np.asarray((force * (stations - start) - about_start).T @ (cases == np.arange(count)))


def _beam(
    loading: Loading, number: int, centres: list[float], loads: list[Patch], held: list[bool], arches: bool
) -> Lintel:
    """A simple beam between the centres of its bearings. With masonry at one end only, it is a cantilever."""
    (start, end), (is_held_left, is_held_right) = centres, held
    span, stations = end - start, np.linspace(start, end, 21)
    load, right = np.zeros(loading.count), np.zeros(loading.count)
    for each in loads:
        load[each.case] += each.force
        right[each.case] += each.moment_about(start) / span
    of_loads = _moments_of_loads_to_the_left(loads, stations, loading.count)
    if is_held_left and is_held_right:
        moments = np.outer(stations - start, load - right) - of_loads
    elif is_held_left:
        moments, right = np.array([right * span]), 0 * load
    else:
        moments, right = np.array([of_loads[-1]]), load.copy()
    return Lintel(number, span, load, load - right, right, moments, arches, is_cantilever=not all(held))


def _seat(body: Body, number: int, opening: Opening, side: int) -> LintelSeat | None:
    """The masonry that an end of a lintel presses on. Under a padstone, that is centred on the lintel's bearing.

      ━━━━━━━━━━━┓           lintel
    │ ┌──────────┸───┐
    │ │  ╱       ╲   │       padstone: it spreads no farther to one side than to the other
    │ └──────────────┘
    jamb
    """
    room_start, room_end = room = _room(body, opening, side)
    pad, setback = opening.padstone, opening.lintel_setback or 0.0
    length = min(opening.lintel_bearing or USUAL_BEARING, room_end - room_start - setback)
    if length <= SLACK:
        return None
    # Only the width that is centred on the lintel counts.
    centred = body.thickness - 2 * abs(opening.lintel_eccentricity)
    width = min(opening.lintel_width or centred, centred)
    level, plate = opening.top, None
    if pad:
        behind_the_lintel = min(pad.length, room_end - room_start) - setback - length
        projection = max(min(setback, behind_the_lintel), 0.0)
        plate = plate_of(pad, (length, width), (length + 2 * projection, centred))
        # The load spreads at 45° through the padstone, as far as that projects on both sides.
        gain = min(pad.height, projection)
        setback, length, level = setback - gain, length + 2 * gain, level - pad.height
        spread_width = width + 2 * pad.height if opening.is_on_its_padstone else width
        width = min(pad.width or centred, spread_width, centred)
    start = room_end - setback - length if side < 0 else room_start + setback
    if body.wall and body.wall.section:
        width = min(width, solid_width(body.wall.section))
    name = f"lintel {number}, {'left' if side < 0 else 'right'}"
    seat = LintelSeat(name, start, start + length, width, level, room, np.zeros(0), np.zeros(0))
    return replace(seat, eccentricity=opening.lintel_eccentricity, plate=plate)


def _spread_slope(body: Body) -> float:
    """How far a load goes down while it spreads by one to each side."""
    assert body.wall is not None, "a column has no lintel"
    return math.tan(math.radians(body.wall.spread_angle))


def _past_the_jamb(body: Body, seat: LintelSeat, opening: Opening) -> LintelSeat | None:
    """The area that the load covers where its spread leaves a bonded jamb for the old masonry."""
    if opening.jambs is None or not opening.jambs.bonded:
        return None
    room_start, room_end = seat.room
    is_on_the_left = seat.end <= opening.x + SLACK
    if is_on_the_left:
        to_old_masonry = seat.start - max(opening.x - opening.jambs.length, room_start)
    else:
        to_old_masonry = min(opening.right + opening.jambs.length, room_end) - seat.end
    # It spreads no farther than half way down.
    slope = _spread_slope(body)
    gain = min(max(to_old_masonry, 0.0), seat.level / 2 / slope)
    start, end = max(seat.start - gain, room_start), min(seat.end + gain, room_end)
    width = min(seat.width + 2 * gain, body.thickness - 2 * abs(seat.eccentricity))
    return replace(seat, start=start, end=end, width=width, level=seat.level - gain * slope, plate=None)


def _pressing(loading: Loading, loads: list[Patch], start: float, end: float, level: float) -> Array:
    """By case: all that stands on a stretch at a level."""
    force = [0.0] * loading.count
    for each in (*loads, *_masonry_over(loading, start, end, level)):
        if (
            each.start < end
            and each.end > start
            and each.level >= level - SLACK
            and (part := part_of(each, start, end))
        ):
            force[part.case] += part.force
    return np.array(force)


def _thrust(whole: Lintel, lintel: Lintel, opening: Opening) -> Array:
    """By case: the greatest moment of the load that the arch takes, over the rise of the triangle."""
    moments = whole.moments - lintel.moments
    greatest = np.take_along_axis(moments, np.abs(moments).argmax(0)[None], 0)[0]
    return np.asarray(greatest / Triangle.over(opening).rise)


def _joined(first: LintelSeat, second: LintelSeat) -> LintelSeat:
    """One seat for two lintels whose bearings overlap on a narrow pier."""
    numbers = sorted(each.name.split()[1].rstrip(",") for each in (first, second))
    start, end = min(first.start, second.start), max(first.end, second.end)
    sizes = min(first.width, second.width), min(first.level, second.level)
    reaction = first.reaction + second.reaction
    seat = LintelSeat(f"lintels {' and '.join(numbers)}", start, end, *sizes, first.room, first.force, reaction)
    eccentricity = max(first.eccentricity, second.eccentricity, key=abs)
    return replace(seat, moment=first.moment + second.moment, eccentricity=eccentricity)


def lintels_of(loading: Loading) -> tuple[list[Lintel], list[LintelSeat]]:
    """The lintels and their bearings. Those of a wall that carries only itself are not verified, and are left out."""
    if not loading.aspects & {"vertical", "point"}:
        return [], []
    return every_lintel(loading)


def every_lintel(loading: Loading) -> tuple[list[Lintel], list[LintelSeat]]:
    """The lintels and their bearings, whatever the wall carries."""
    found: tuple[list[Lintel], list[LintelSeat]] = loading.lintels or _lintels(loading)
    loading.lintels = found
    return found


def _lintels(loading: Loading) -> tuple[list[Lintel], list[LintelSeat]]:
    """From the highest down, since a lintel may stand on a lower one."""
    if not loading.body.openings:
        return [], []
    takedown = _LintelTakedown(loading)
    for number, opening in sorted(enumerate(loading.body.openings, 1), key=lambda pair: -pair[1].top):
        takedown.bridge(number, opening)
    return sorted(takedown.lintels, key=lambda each: each.number), sorted(takedown.seats, key=lambda each: each.name)


class _LintelTakedown:
    """Follows the `loads` down a wall. Each lintel takes those over it, and puts its reactions in their place.

    ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓
       ┏━━━━━━━━━━━━━━┓
       ┗▲▲┯━━━━━━━━┯▲▲┛       Load that stands over a seat presses on it directly.
    left  │ opening│  right
    """

    def __init__(self, loading: Loading) -> None:
        self.loading, self.body = loading, loading.body
        self.loads = from_the_head(loading)
        self.lintels: list[Lintel] = []
        self.seats: list[LintelSeat] = []

    def bridge(self, number: int, opening: Opening) -> None:
        """Adds the lintel over an opening, and its seats. Those over higher openings must be done."""
        loading = self.loading
        left, right = _seat(self.body, number, opening, -1), _seat(self.body, number, opening, 1)
        # A vertical chase counts as an opening, and has no lintel.
        if opening.lintel_bearing == 0 or not (left or right):
            return
        start = left.end if left else opening.x
        end = right.start if right else opening.right
        first, last = _cut_away(opening, left, right)
        propped = _pressing(loading, self.loads, first, last, opening.top)

        self.loads += _masonry_over(loading, start, end, opening.top)
        over = self._take_loads(start, end, opening.top)
        centres = [(left.start + left.end) / 2 if left else start, (right.start + right.end) / 2 if right else end]
        held = [left is not None, right is not None]
        arches = opening.arching and obstacle_to_arch(self.body, opening) is None
        # `whole` has all the load over the opening. Under an arch, the lintel itself has only the triangle.
        lintel = whole = _beam(loading, number, centres, over, held, arches)
        if arches:
            lintel = _beam(loading, number, centres, under_the_arch(loading, opening, start, end), held, arches)
            lintel = replace(lintel, thrust=_thrust(whole, lintel, opening))
        self.lintels.append(replace(lintel, length=last - first, propped=propped))
        if left:
            self._load_seat(left, opening, lintel.left, whole.left)
        if right:
            self._load_seat(right, opening, lintel.right, whole.right)

    def _take_loads(self, start: float, end: float, level: float) -> list[Patch]:
        """Removes from `loads` all that stands over a stretch at a level, and returns it."""
        over, beside, below = [], [], []
        for load in self.loads:
            if load.level < level - SLACK:
                below.append(load)
                continue
            if load.end <= start or load.start >= end:
                beside.append(load)
                continue
            if part := part_of(load, start, end):
                over.append(part)
            for low, high in ((0.0, start), (end, self.body.length)):
                if part := part_of(load, low, high):
                    beside.append(part)
        self.loads = beside + below
        return over

    def _load_seat(self, seat: LintelSeat, opening: Opening, of_lintel: Array, reaction: Array) -> None:
        """Adds a seat with its forces. `reaction` is all that comes to the jamb, `of_lintel` the lintel's part of it."""
        seat = replace(seat, reaction=reaction, moment=of_lintel * seat.eccentricity)
        spread = _past_the_jamb(self.body, seat, opening)
        self.loads += [_block(case, seat.start, seat.end, force) for case, force in enumerate(of_lintel) if force]
        # An arch brings the rest to the jamb too. It passes by the bearing, but not by a lintel farther down.
        just_below = opening.top - 3 * SLACK
        for case, force in enumerate(reaction - of_lintel):
            if force:
                self.loads.append(_block(case, seat.start, seat.end, force, just_below))

        for other in [each for each in self.seats if _overlap(each, seat)]:
            self.seats = [each for each in self.seats if each is not other]
            seat, spread = _joined(other, seat), None
        if spread:
            spread = replace(spread, force=_pressing(self.loading, self.loads, spread.start, spread.end, spread.level))
        force = _pressing(self.loading, self.loads, *seat.pressed, opening.top)
        self.seats.append(replace(seat, force=force, spread=spread))


def _overlap(one: LintelSeat, other: LintelSeat) -> bool:
    return one.room == other.room and min(one.end, other.end) > max(one.start, other.start) + SLACK


def _cut_away(opening: Opening, left: LintelSeat | None, right: LintelSeat | None) -> tuple[float, float]:
    """The stretch of wall that is cut away to put in a lintel and its padstones."""
    seat_lengths = [seat.end - seat.start for seat in (left, right) if seat]
    reach = max(opening.padstone.length if opening.padstone else 0.0, *seat_lengths)
    first, last = opening.x, opening.right
    if left:
        room_start, _ = left.room
        first = max(min(left.start, opening.x - reach), room_start)
    if right:
        _, room_end = right.room
        last = min(max(right.end, opening.right + reach), room_end)
    return first, last


def spread_under(body: Body, seat: LintelSeat, level: float | None = None) -> tuple[float, float]:
    """The stretch that the load on a seat covers at a level, or else half way down. A jamb cuts it off."""
    depth = seat.level / 2 if level is None else max(seat.level - level, 0.0)
    reach = depth / _spread_slope(body)
    room_start, room_end = seat.room
    if body.wall and body.wall.spread == "symmetric":
        reach = min(reach, seat.start - room_start, room_end - seat.end)
    return max(seat.start - reach, room_start), min(seat.end + reach, room_end)


def half_way_down(loading: Loading, pier: Pier) -> list[tuple[LintelSeat, Array, Array]]:
    """Under each seat on a pier: stations, and by station and case the pier's own load with the lintels' reactions."""
    if ("under lintels", pier) not in kept(loading):
        kept(loading)["under lintels", pier] = list(_half_way_down(loading, pier))
    return list(kept(loading)["under lintels", pier])


def _half_way_down(loading: Loading, pier: Pier) -> Iterator[tuple[LintelSeat, Array, Array]]:
    body = loading.body
    _, seats = lintels_of(loading)
    spreads = []
    for seat in seats:
        if seat.start < pier.end - SLACK and seat.end > pier.start + SLACK:
            start, end = spread_under(body, seat)
            spreads.append((seat, max(start, pier.start), min(end, pier.end)))
    standing = patches_of(loading, with_couples=True).between(pier.start, pier.end)
    for seat, start, end in spreads:
        if end - start >= pier.length - SLACK and not seat.eccentricity:
            # The mean of the pier has it all.
            continue
        level, x = seat.level / 2, start + SLACK + (end - start - 2 * SLACK) * _EIGHTHS
        lines = (loading.line + loading.weight * (body.height_at(start) - level))[None].repeat(len(x), 0)
        for other, low, high in spreads:
            lines += ((low <= x) & (x <= high))[:, None] * (other.reaction / (high - low))
        parts = standing.where(standing.level >= level)
        parts = parts.spread(body, pier, parts.level - level)
        is_under = (parts.start <= x[:, None]) & (x[:, None] <= parts.end)
        lines += parts.by_case(is_under * parts.intensity(x[:, None]), loading.count)
        yield seat, x, lines
