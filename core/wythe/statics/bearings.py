"""The places where load enters a member on less than its whole section."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from wythe.base import units
from wythe.base.floor_kinds import MONOLITHIC
from wythe.calc.terms import Array, Term, given
from wythe.model.base import SLACK
from wythe.statics.elevation.bearing_plates import BearingPlate, plate_of
from wythe.statics.elevation.body import Body, Pier
from wythe.statics.elevation.lintels import lintels_of, spread_under
from wythe.statics.elevation.loading import Loading, Patch
from wythe.statics.elevation.padstones import length_under_lintel, length_under_load, spread_length
from wythe.statics.elevation.slits import width_over_slits
from wythe.statics.elevation.spread import part_of, spread_bounds
from wythe.statics.forces import Forces
from wythe.statics.section.cuts import OUTSIDE, Cause, area, force_in_total, lifts


@dataclass(frozen=True)
class Bearing:
    """The bearing of point loads. `a_1` runs to the nearer end, and `l_efm` is the spread length at half of `h_c`.

    It `is_detail` under a lintel or a padstone. A steel `plate` counts in `A_b` only as a thin padstone does.
    """

    name: str
    location: str
    N: Term
    A_b: Term
    length: Term
    a_1: Term
    h_c: Term
    l_efm: Term
    e: Term
    is_detail: bool = False
    causes: tuple[Cause, ...] = field(default=(), compare=False)
    plate: BearingPlate | None = None

    def centred_area(self, thickness: float) -> Term:
        """The part of the area that is centred on the load, for a rule that has no limit on the eccentricity."""
        width = max(thickness - 2 * float(self.e.value), 0.0)
        if width * self.length.value >= self.A_b.value * (1 - 1e-9):
            return self.A_b
        return area(self.length, given("b_e", width, units.LENGTH, "width that is centred on the load"), symbol="A_b")


@dataclass(frozen=True)
class FloorSeat:
    """A floor that bears on part of the thickness, over the wall's length or a metre of it."""

    name: str
    location: str
    N: Term
    A_b: Term
    causes: tuple[Cause, ...]


def _overlap(a: Patch, b: Patch) -> bool:
    across = ((a.bearing_width or 0) + (b.bearing_width or 0)) / 2 - abs(a.eccentricity - b.eccentricity)
    return a.level == b.level and min(a.end, b.end) - max(a.start, b.start) > SLACK and across > SLACK


def _pier_under(body: Body, load: Patch) -> Pier | None:
    """The pier on which the whole of a load stands. None if any of it is over an opening."""
    return next(
        (pier for pier in body.piers if pier.start <= load.start + SLACK and load.end <= pier.end + SLACK), None
    )


def _within_the_chase(body: Body, width: float, eccentricity: float) -> float:
    """Where a chase has thinned the wall, the load lies off the axis of what is left."""
    return min(width, max(body.thickness - 2 * abs(eccentricity + body.shift), 0.0)) if body.shift else width


def _bearing_width(body: Body, own: Patch) -> float:
    """What the chases leave of the width under a point load."""
    width = _within_the_chase(body, own.bearing_width or 0.0, own.eccentricity)
    margin = max((body.thickness - width) / 2 - abs(own.eccentricity + body.shift), 0.0)
    return width_over_slits(body.openings, own.start, own.end, width, margin)


def _wall_over(loading: Loading, own: Patch) -> Array:
    """By case: the load of the wall that stands directly on a bearing in a pocket, with that of the lintels above."""
    body, found = loading.body, np.zeros(loading.count)
    if own.level >= body.height - SLACK and not body.member.head.wall:
        return found
    masonry_above = body.area_under_head(own.start, own.end, own.level)
    found += loading.line * (own.end - own.start) + loading.weight * masonry_above
    pier = _pier_under(body, own)
    for patch in (*loading.patches, *loading.pressing):
        # Point loads at its own level are added by their stress, in `_force_on`.
        if patch.level < own.level or (patch.bearing_width and patch.level == own.level):
            continue
        start, end = spread_bounds(body, pier or body.whole, patch, patch.level - own.level)
        line = patch.force / (end - start)
        at_this_level = patch.moved(start, end, line, line) if patch.spreads else patch
        if part := part_of(at_this_level, own.start, own.end):
            found[part.case] += part.force
    _, seats = lintels_of(loading)
    for seat in seats:
        if seat.level >= own.level - SLACK:
            start, end = spread_under(body, seat, own.level)
            overlap = max(min(end, own.end) - max(start, own.start), 0.0)
            found += seat.reaction * overlap / (end - start)
    return found * (own.bearing_width or 0.0) / body.thickness


def _plate_under(body: Body, own: Patch, pier: Pier | None, points: list[Patch]) -> BearingPlate | None:
    """A plate spreads no further where a chase has cut the wall, or another beam bears within its reach."""
    pad, middle = own.padstone, (own.start + own.end) / 2
    if pad is None or pier is None or body.shift:
        return None
    for other in points:
        if (other.start, other.end, other.eccentricity) == (own.start, own.end, own.eccentricity):
            continue
        reach = (pad.length + max(other.padstone.length if other.padstone else 0.0, other.end - other.start)) / 2
        if other.level == own.level and abs((other.start + other.end) / 2 - middle) < reach - SLACK:
            return None
    # The patch has spread through the plate at 45° already, so the beam's own seat is that much smaller.
    length, width = (max(size - 2 * pad.height, 0.0) for size in (own.end - own.start, own.bearing_width or 0.0))
    room = 2 * min(middle - pier.start, pier.end - middle), body.thickness - 2 * abs(own.eccentricity)
    return plate_of(pad, (length, width), room)


def point_bearings(forces: Forces) -> Iterator[Bearing]:
    """The bearings of the point loads, one for each footprint. Where footprints overlap, their stresses add."""
    points = [patch for patch in forces.loading.patches if patch.bearing_width]
    by_footprint: dict[object, list[Patch]] = {}
    for patch in points:
        footprint = patch.start, patch.end, patch.level, patch.bearing_width, patch.eccentricity
        by_footprint.setdefault(footprint, []).append(patch)
    starts, ends = np.array([each.start for each in points]), np.array([each.end for each in points])
    for patches in by_footprint.values():
        own = patches[0]
        pier = _pier_under(forces.body, own)
        plate = _plate_under(forces.body, own, pier, points)
        near = [points[n] for n in np.flatnonzero((starts < own.end) & (ends > own.start))]
        name = " + ".join(dict.fromkeys(patch.label for patch in patches))
        yield _point_bearing(forces, name, own, pier, plate, _force_on(forces.loading, own, plate, near))


def _force_on(loading: Loading, own: Patch, plate: BearingPlate | None, near: list[Patch]) -> Array:
    """By case: the wall over a footprint or its plate, and the stress of each point load that overlaps, on all of it."""
    width, length = own.bearing_width or 0.0, own.end - own.start
    pressed = own
    if plate:
        plate_length, plate_width = plate.usable
        projection = max(plate_length - length, 0.0) / 2
        pressed = own._replace(start=own.start - projection, end=own.end + projection, bearing_width=plate_width)
    force = _wall_over(loading, pressed)
    for other in near:
        if _overlap(own, other):
            stress = other.first / (other.bearing_width or 1.0)
            force[other.case] += stress * width * length
    return force


def _point_bearing(
    forces: Forces, name: str, own: Patch, pier: Pier | None, plate: BearingPlate | None, force: Array
) -> Bearing:
    """The dimensions of one bearing.

    ├─ a_1 ─┤ l_1 ├
    ┌───────▼▼▼▼▼▼▼─────────┐  ┬
    │      ╱       ╲        │  │ h_c / 2
    │     ╱─ l_efm ─╲       │  ┴
    """
    body, pad = forces.body, own.padstone
    h_c = min(own.level, body.height_at((own.start + own.end) / 2)) - (pad.height if pad else 0.0)
    # Over an opening the load neither spreads nor gains from the masonry beside it.
    start, end, beside, to_end = own.start, own.end, (0.0, 0.0), 0.0
    if pier:
        start, end = spread_bounds(body, pier, own, own.drop + h_c / 2)
        beside = own.start - pier.start, pier.end - own.end
        projection_of_pad = (pad.length - (own.end - own.start)) / 2 if pad else 0.0
        to_end = max(min(beside) - projection_of_pad, 0.0)
    N = forces.rows.term("N_Edc", force, units.FORCE, "design load on the bearing")
    l_1 = length_under_load(body, own)
    height = given("h_c", h_c, units.LENGTH, "height up to the load")
    b_1 = given("b_1", _bearing_width(body, own), units.LENGTH, "width of the bearing")
    return Bearing(
        name=name,
        location="head" if own.level >= body.height else "middle",
        N=N,
        A_b=area(l_1, b_1, symbol="A_b"),
        length=l_1,
        a_1=given("a_1", to_end, units.LENGTH, "from the bearing to the nearer end"),
        h_c=height,
        l_efm=spread_length(body, end - start, l_1, height, beside),
        e=given("e", abs(own.eccentricity), units.LENGTH, "eccentricity of the load"),
        is_detail=pad is not None,
        causes=(lifts(N),),
        plate=plate,
    )


def lintel_bearings(forces: Forces) -> Iterator[Bearing]:
    """A bearing at each end of each lintel of a loaded wall, or one for two that overlap on a narrow pier."""
    body = forces.body
    _, seats = lintels_of(forces.loading)
    # The bearing on a bonded jamb is verified in the jamb's own masonry.
    for seat in (each.spread or each for each in seats):
        l_1, h_c = length_under_lintel(body, seat), given("h_c", seat.level, units.LENGTH, "height up to the load")
        start, end = spread_under(body, seat)
        (room_start, room_end), (pressed_start, pressed_end) = seat.room, seat.pressed
        to_end = max(min(pressed_start - room_start, room_end - pressed_end), 0.0)
        width = _within_the_chase(body, seat.width, seat.eccentricity)
        yield Bearing(
            name=seat.name,
            location="head",
            N=forces.rows.term("N_Edc", seat.force, units.FORCE, "design load on the bearing"),
            A_b=area(l_1, given("b_1", width, units.LENGTH, "width of the bearing"), symbol="A_b"),
            length=l_1,
            a_1=given("a_1", to_end, units.LENGTH, "from the bearing to the nearer end"),
            h_c=h_c,
            l_efm=spread_length(body, end - start, l_1, h_c, (seat.start - room_start, room_end - seat.end)),
            e=given("e", abs(seat.eccentricity), units.LENGTH, "eccentricity of the load"),
            is_detail=True,
            plate=None if body.shift else seat.plate,
        )


def floor_seats(forces: Forces) -> Iterator[FloorSeat]:
    """A concrete floor's seat carries all load at its joint. Joists load theirs with their own reaction."""
    body = forces.body

    def seat(name: str, location: str, N: Term, depth: float, *causes: Cause) -> FloorSeat:
        a = given("a", depth, units.LENGTH, "depth of bearing")
        whole = N if N.kind is units.FORCE else force_in_total(N, body.l, symbol="N_Edc")
        return FloorSeat(name, location, whole, area(a, body.l, symbol="A_b"), (lifts(N), *causes))

    for location, end in body.ends.items():
        if found := body.seat(end):
            for cut in forces.cuts(location, lateral=False):
                causes = [(where, text) for where, text in cut.causes if text != OUTSIDE]
                yield seat("floor", location, cut.demand, found.depth, *causes)
    for each in forces.loading.floors:
        floor = each.floor
        if each.end == "head" and floor.kind not in MONOLITHIC and (floor.bearing or body.thickness) < body.thickness:
            N = forces.rows.term("R_Ed", each.reaction, units.LINE_FORCE, "design reaction of the floor")
            yield seat(f"{floor.side} floor", "head", N, floor.bearing or 0.0)
