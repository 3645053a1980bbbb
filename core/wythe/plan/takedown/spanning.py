"""The slabs of one drawing: what carries each, and the floor that a wall sees on each side."""

from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from wythe.base.floor_kinds import MONOLITHIC
from wythe.model.base import SLACK
from wythe.model.edges import FULLY_BORNE, Bay
from wythe.plan.geometry.axes import RIM, SIDES, TOUCH, Axis, Points, centroid, corners, holds, where
from wythe.plan.geometry.levels import Drawing, PlanSlab, Remarks
from wythe.plan.takedown.one_way import OneWay, crossings
from wythe.plan.takedown.shares import Share
from wythe.plan.takedown.two_way import TwoWay
from wythe.statics.section.bays import clamping_factor, equivalent_span

# The floor beside a panel is looked at from these fractions of its length.
_PROBES = (0.1, 0.3, 0.5, 0.7, 0.9)
# A slab that ends free is a balcony where the wall carries this much of it.
_BALCONY = 0.8
# A plate between two side walls is no balcony, unless it is this many times as long as it is deep.
_LOGGIA = 4.0
# The spans that a member's floor may have, in mm.
_LEAST_SPAN, _GREATEST_SPAN = 100.0, 50_000.0


@dataclass(frozen=True)
class FloorAtWall:
    """A floor at a wall. `edge` is where the slab starts, from the axis toward the floor, or None if it bears fully."""

    slab: PlanSlab
    span: float
    far_end: str
    edge: float | None
    two_way: bool = False
    # The outline follows the axis, and so does not say how deep the slab bears.
    on_axis: bool = False
    bay: Bay | None = None
    lifts_off: bool = False

    @property
    def bending(self) -> float:
        """The fixed-end moment of a unit load."""
        if self.bay:
            far_edge = "free" if self.bay.open else self.far_end
            return clamping_factor(self.bay.depth, self.bay.length, far_edge) * self.bay.depth**2
        return self.span**2 / {"free": 2, "pinned": 8, "fixed": 12}[self.far_end]

    def bearing(self, thickness: float, offset: float = 0.0) -> float | None:
        """How deep it bears on a wall whose axis lies `offset` from that of the wall under the slab. None if unknown."""
        if self.on_axis and thickness > FULLY_BORNE + SLACK and self.slab.model.kind in MONOLITHIC:
            return None
        if self.edge is None:
            return thickness
        depth = thickness / 2 + offset - self.edge
        return round(min(max(depth, 20.0), thickness), 3)


def _at_an_edge(floor: FloorAtWall, wall: Axis) -> FloorAtWall:
    """The slab's own bearing wins over its outline. An outline on the axis stands for full bearing, or leaves it open."""
    if (stated := floor.slab.model.bearing) is not None:
        return replace(floor, edge=wall.thickness / 2 - stated if stated < wall.thickness else None)
    if floor.edge is not None and abs(floor.edge) <= TOUCH:
        return replace(floor, edge=None, on_axis=wall.thickness > FULLY_BORNE + SLACK)
    return floor


class _Ahead(NamedTuple):
    """The first support that a ray meets."""

    distance: float
    support: Axis


def _governing(floors: list[FloorAtWall]) -> FloorAtWall:
    """Of the floors seen along a panel, the one that bends it most, with the least bearing of any."""
    # A balcony comes first, then the longest span, and of equal spans the one that is pinned at its far end.
    worst = max(floors, key=lambda floor: (floor.far_end == "free", floor.span, floor.far_end == "pinned"))
    if worst.slab.model.is_plate and worst.far_end != "free":
        worst = max(floors, key=lambda floor: (round(floor.bending), floor.span))
    edges = [floor.edge for floor in floors if floor.edge is not None]
    return replace(worst, edge=max(edges, default=None))


def _is_two_way(span: float, width: float) -> bool:
    """Whether a bay is no more than twice as long as it is wide."""
    return max(span, width) <= 2 * min(span, width) + TOUCH


def _runs_on(slab: PlanSlab, ahead: _Ahead | None, far: float) -> bool:
    """Whether a slab that ends at the distance `far` is continuous over a support."""
    return ahead is not None and slab.model.is_continuous and far > ahead.distance + ahead.support.thickness / 2 + RIM


def _ends_of(slab: PlanSlab, supports: list[Axis]) -> Points:
    """The starts and the ends of the supports.

    Under a plate they reach a hair farther, so that a ray through a wall's very end meets it however the plan lies.
    """
    hair = 0.5 if slab.model.is_plate else 0.0
    return np.array([(each.start - hair * each.along, each.end + hair * each.along) for each in supports]).T


class Spanning:
    """How the slabs of one drawing span.

    `spans` shares out the loads of each slab, and `areas` has its reactions to a unit load per area. `of_support`
    has the same reactions by the wall, column or beam that takes them.
    """

    def __init__(self, drawing: Drawing, remarks: Remarks) -> None:
        self.drawing, self.remarks = drawing, remarks
        self.spans: dict[PlanSlab, OneWay | TwoWay] = {}
        for slab in drawing.slabs:
            self._find_supports(slab)
        self.areas = {slab: each.of_area() for slab, each in self.spans.items()}
        for spans in self.spans.values():
            if isinstance(spans, OneWay) and (place := spans.hinged_cantilever()) is not None:
                remarks.doubt(
                    f"A floor of '{drawing.name}' rests on one support alone at {where(place)}, and cannot cantilever from it. Give it a second wall or a beam."
                )
        self.of_support: defaultdict[Axis, list[tuple[PlanSlab, Share]]] = defaultdict(list)
        for slab, reactions in self.areas.items():
            for share in reactions.shares:
                self.of_support[share.support].append((slab, share))
        self._ends = {slab: _ends_of(slab, each.supports) for slab, each in self.spans.items()}
        self._columns = {
            slab: [n for n, e in enumerate(each.supports) if e.kind == "column"] for slab, each in self.spans.items()
        }
        self._floors: dict[tuple[Axis, float, float], dict[int, FloorAtWall]] = {}

    def _find_supports(self, slab: PlanSlab) -> None:
        supports = [axis for axis in self.drawing.supports.near(slab.shape) if self._carries(axis, slab)]
        if not supports:
            text = f"the slab at {where(centroid(slab.shape))} rests on nothing; draw it over walls or beams"
            self.remarks.error((*slab.path, "outline"), text)
            return
        method = TwoWay if slab.model.spans == "both" else OneWay
        self.spans[slab] = method(slab, self.drawing, supports)
        self._check_edges(slab, supports)
        if slab.model.wants_plate and not slab.model.is_plate:
            self.remarks.note(
                f"A slab of '{self.drawing.name}' lacks its thickness or E, so its load goes by areas and not through a plate."
            )

    def _carries(self, support: Axis, slab: PlanSlab) -> bool:
        """A column under a beam gets the slab's load through the beam."""
        if support.kind == "column" and any(e.kind == "beam" for e in self.drawing.all.near(support.centre)):
            return False
        return not slab.shape.intersection(support.body).buffer(-2 * TOUCH).is_empty

    def _check_edges(self, slab: PlanSlab, supports: list[Axis]) -> None:
        """Names each edge that has nothing under it. One that runs along a one-way span needs nothing."""
        held = shapely.union_all(shapely.buffer([each.body for each in supports], RIM + TOUCH))
        for part in shapely.get_parts(shapely.line_merge(slab.shape.exterior.difference(held))):
            for start, end in pairwise(corners(part.simplify(TOUCH))):
                length, across_the_span = abs(end - start), abs(((end - start) / slab.direction).imag)
                runs_along = slab.model.spans != "both" and across_the_span < 0.25 * length
                if length > 2 * RIM and not runs_along:
                    self.remarks.note(
                        f"A slab of '{self.drawing.name}' has an edge on nothing, from {where(start)} to {where(end)}. Its load goes to the other supports, and it must be designed for that."
                    )

    def floors(self, wall: Axis, start: float, end: float) -> dict[int, FloorAtWall]:
        """The floor on each side of a stretch of wall. A floor counts if it lies along most of the stretch."""
        if (wall, start, end) not in self._floors:
            places = [start + fraction * (end - start) for fraction in _PROBES]
            found = {}
            for side in SIDES:
                seen = [floor for place in places if (floor := self._floor_at(wall, side, place))]
                if len(seen) > len(places) / 2:
                    found[side] = _governing(seen)
            if len(found) == 1:
                found = {side: _at_an_edge(floor, wall) for side, floor in found.items()}
            self._floors[wall, start, end] = found
        return self._floors[wall, start, end]

    def _floor_at(self, wall: Axis, side: int, place: float) -> FloorAtWall | None:
        """The floor that a ray from one place on a wall's axis runs over.

             ┃                    ┃
          ┌──╂────────────────────╂──────┐
          │  ●────────────────────╂──────┼──►    The slab must start before the wall's face,
          └──╂────────────────────╂──────┘       and end beyond its rim.
        near wall               ahead   far
        """
        origin, direction, half = wall.point(place), wall.right * side, wall.thickness / 2
        for slab, spans in self.spans.items():
            if wall not in spans.supports:
                continue
            _, edges = crossings(*((points - origin) / direction for points in slab.edges))
            for near, far in np.sort(edges).reshape(-1, 2).tolist():
                if near < half - 2 * TOUCH and far > half + RIM:
                    bears_fully = near <= TOUCH - half
                    floor = self._span_from(slab, wall, side, place, far)
                    return replace(floor, edge=None if bears_fully else round(near, 3))
        return None

    def _ahead(
        self, slab: PlanSlab, origin: complex, direction: complex, reach: float, own: Axis, *, past: float
    ) -> _Ahead | None:
        """The first support on a ray, `past` a distance and within `reach`. A column counts within 45° of the ray."""
        supports, nearest = self.spans[slab].supports, None
        starts, ends = ((self._ends[slab] - origin) / direction).tolist()
        # Seen from the ray, which is now the x axis: the supports that cross it, and then the columns beside it.
        met = [
            (start.real + (end.real - start.real) * start.imag / (start.imag - end.imag), support)
            for start, end, support in zip(starts, ends, supports, strict=True)
            if (start.imag > 0) != (end.imag > 0)
        ]
        for n in self._columns[slab]:
            centre = (starts[n] + ends[n]) / 2
            if abs(centre.imag) < centre.real:
                met.append((centre.real, supports[n]))
        for distance, support in met:
            is_in_reach = support is not own and past < distance < reach + support.thickness / 2 + TOUCH
            if is_in_reach and (nearest is None or distance < nearest.distance):
                nearest = _Ahead(distance, support)
        return nearest

    def _to_either_side(self, slab: PlanSlab, point: complex, wall: Axis) -> list[_Ahead | None]:
        """The supports that two rays meet, parallel to a wall. A point on a cross wall meets that, and sees no bay."""
        return [self._ahead(slab, point, wall.along * side, np.inf, wall, past=-TOUCH) for side in SIDES]

    def _span_from(self, slab: PlanSlab, wall: Axis, side: int, place: float, far: float) -> FloorAtWall:
        """The span and the far end of a slab that reaches as `far` from a place on a wall. Its `edge` is left open."""
        spans = self.spans[slab]
        if isinstance(spans, OneWay) and not spans.is_across(wall):
            # A wall along the span carries a strip, as it would from a span of twice the strip's width.
            return FloorAtWall(slab, max(2 * slab.model.strip, 1000.0), "pinned", None)
        origin, direction = wall.point(place), wall.right * side
        ahead = self._ahead(slab, origin, direction, far, wall, past=wall.thickness / 2)
        if slab.model.is_plate and (in_bay := self._in_bay(slab, wall, origin, direction, far, ahead)):
            return in_bay
        if ahead is None and self._is_balcony(slab, wall, side, place, far):
            return FloorAtWall(slab, round(far, 3), "free", None)
        span = ahead.distance if ahead else far
        width = self._width(slab, origin + direction * span / 2, wall) if isinstance(spans, TwoWay) else np.inf
        shorter = round(min(max(min(span, width), _LEAST_SPAN), _GREATEST_SPAN), 3)
        is_fixed = _runs_on(slab, ahead, far) and span <= width + TOUCH
        return FloorAtWall(slab, shorter, "fixed" if is_fixed else "pinned", None, _is_two_way(span, width))

    def _in_bay(
        self, slab: PlanSlab, wall: Axis, origin: complex, direction: complex, far: float, ahead: _Ahead | None
    ) -> FloorAtWall | None:
        """The floor of a plate's bay that has walls at both its sides. Beams and columns are too soft to count.

        ┏━━━━━━━━━━┓  ahead, or nothing if the bay is open
        ┃  length  ┃  depth
        ┗━━━━●━━━━━┛  the wall
        """
        if ahead is None and holds(shapely.Polygon(slab.shape.exterior), origin + direction * (far + TOUCH)):
            # The bay runs on round a hole.
            ahead = self._ahead(slab, origin, direction, np.inf, wall, past=wall.thickness / 2)
        depth = round(float(ahead.distance if ahead else far), 3)
        length = 0.0
        for fraction in (0.25, 0.5, 0.75):
            sides = self._to_either_side(slab, origin + direction * depth * fraction, wall)
            to_walls = [side.distance for side in sides if side and side.support.kind == "wall"]
            if len(to_walls) < 2:
                return None
            length = max(length, sum(to_walls))
        longest = _GREATEST_SPAN if ahead else _LOGGIA * depth
        if not (_LEAST_SPAN <= length <= longest and _LEAST_SPAN <= depth <= _GREATEST_SPAN):
            return None

        bay = Bay.model_construct(depth=depth, length=round(length, 3), open=ahead is None)
        if ahead is None:
            span = min(round(equivalent_span(depth, bay.length), 3), _GREATEST_SPAN)
            return FloorAtWall(slab, span, "pinned", None, bay=bay)
        is_fixed = _runs_on(slab, ahead._replace(distance=depth), far) and depth <= length + TOUCH
        far_end = "fixed" if is_fixed else "pinned"
        return FloorAtWall(slab, min(depth, bay.length), far_end, None, _is_two_way(depth, length), bay=bay)

    def _width(self, slab: PlanSlab, point: complex, wall: Axis) -> float:
        """The width of the bay round a point, along a wall. It is infinite if a side has no support."""
        return sum(side.distance if side else np.inf for side in self._to_either_side(slab, point, wall))

    def _is_balcony(self, slab: PlanSlab, wall: Axis, side: int, place: float, depth: float) -> bool:
        """Whether a slab that ends free cantilevers from this wall, and does not span sideways or end at a hole."""
        at_hole = holds(shapely.Polygon(slab.shape.exterior), wall.point(place, side * (depth + TOUCH)))
        if slab.model.kind not in MONOLITHIC or at_hole:
            return False
        start, end = wall.clamp(place - 100), wall.clamp(place + 100)
        carried_area = 0.0
        for source, share in self.of_support[wall]:
            if source is slab and share.side == side and share.role == "near":
                carried_area += share.between(np.array([start, end]))[0]
        return bool(carried_area >= _BALCONY * depth * (end - start))
