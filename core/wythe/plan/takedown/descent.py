"""Vertical load, from the top storey to the footings. Every step is a transfer in the ledger."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from wythe.loadpath.blocks import BlockLoad, Origin, added
from wythe.loadpath.cases import Case, case_of, own_case
from wythe.loadpath.descent import hand_down
from wythe.loadpath.given import given_loads, on_outer_leaf
from wythe.loadpath.ledger import APPLIED, Ledger, Line, Seat, Transfer, footing_of
from wythe.loadpath.splitting import wall_between
from wythe.model.loads import Acting
from wythe.model.members import Member, Wall
from wythe.model.storeys import SlabLoad
from wythe.plan.geometry.axes import RIM, Axis, centroid, holds, where
from wythe.plan.geometry.building import Geometry
from wythe.plan.geometry.junctions import Panel
from wythe.plan.geometry.levels import Level, PlanSlab, as_member
from wythe.plan.geometry.standing import BeamSupport, Support
from wythe.plan.site.loads import Site
from wythe.plan.site.rules import SiteRules
from wythe.plan.takedown.floors import FromSlab, Head, area_loads, slab_name
from wythe.plan.takedown.roofs import enter_roofs, wind_on_joists
from wythe.plan.takedown.seats import on_its_panel, seat_of_beam, seat_of_column
from wythe.plan.takedown.shares import SlabReactions
from wythe.plan.takedown.spanning import Spanning
from wythe.statics.elevation.body import Body
from wythe.statics.elevation.leaves import hangs_on_own_wall, leaf_offset, outer_leaf_of

if TYPE_CHECKING:
    from wythe.plan.takedown.plates.slabs import PlateSlabs
    from wythe.plan.takedown.plates.supported import SupportedSlab

# A line load on a slab is taken as point loads this far apart, in mm.
_STEP = 250.0
_BLOCKS_ON_A_BEAM = 20
_SHORTEST_BLOCK = 20.0


def line_of(axis: Axis) -> Line:
    """An axis as the ledger knows it."""
    return Line(axis.start, axis.along)


def own_member(level: Level, axis: Axis, panel: Panel) -> Member:
    """A panel as the user described it, before the plan adds to it."""
    whole = as_member(axis, upper_storey=level.index > 0)
    loads = []
    for number, load in enumerate(whole.load, 1):
        case = own_case(load, level.id, axis.id, number)
        loads.append(load.model_copy(update={"together": case.together, "alternative": case.alternative}))
    whole = whole.model_copy(update={"load": tuple(loads)})
    return wall_between(whole, panel.start, panel.end) if isinstance(whole, Wall) else whole


class Takedown:
    """All vertical load of a plan, brought down to the footings. Making one fills its `ledger`.

    Storeys are taken from the top. In each, the slabs load the beams and walls, the beams load their supports, and
    the walls and columns load what they stand on.

    The tables are keyed by a level's index and an axis. `from_slabs` has the reactions of the slabs, and `thrusts`
    those of rafters. `storeys` counts, for each action, the floors whose load reaches a wall from above.
    """

    def __init__(self, geometry: Geometry, modulus: Callable[[str, float], float], site: Site | None = None) -> None:
        self.geometry, self.ledger, self.site = geometry, Ledger(), site or Site(geometry, SiteRules())
        self.thrusts: defaultdict[tuple[int, Axis], list[tuple[Case, float]]] = defaultdict(list)
        drawings = dict.fromkeys(level.drawing for level in geometry.levels)
        self._spannings = {each: Spanning(each, geometry.remarks) for each in drawings}
        geometry.remarks.stop_at_errors()
        self.from_slabs: defaultdict[tuple[int, Axis], list[FromSlab]] = defaultdict(list)
        self.storeys: defaultdict[tuple[int, Axis], dict[str, int]] = defaultdict(dict)
        self.plates: PlateSlabs | None = None
        if any(slab.model.is_plate for each in drawings for slab in each.slabs):
            # It loads scipy, which other plans do without.
            from wythe.plan.takedown.plates import slabs

            self.plates = slabs.PlateSlabs(geometry, self.ledger, modulus)
        # A plate must know all its loads before it shares any, so they wait here.
        self._waiting: dict[tuple[int, PlanSlab], list[tuple[Line, list[BlockLoad]]]] = {
            (level.index, slab): [] for level in geometry.levels for slab in level.drawing.slabs if slab.model.is_plate
        }
        self._heads: dict[tuple[int, Axis, float, float], Head] = {}
        enter_roofs(self, self.site)
        geometry.remarks.stop_at_errors()
        for level in reversed(geometry.levels):
            for slab in level.drawing.slabs:
                self._load_slab(level, slab)
            for beam, supports in geometry.layout(level).beams.items():
                self._hand_on(level, beam, supports)
            for axis in level.drawing.uprights:
                self._pass_down(level, axis)
        geometry.remarks.stop_at_errors()

    def spanning(self, level: Level) -> Spanning:
        """How the slabs on top of a storey span."""
        return self._spannings[level.drawing]

    def applied(self, level: Level) -> list[Transfer]:
        """The loads of a storey as they were given, before any sharing."""
        return [
            each for each in self.ledger.handed_on(APPLIED) if each.load.origin.storey == level.id and each.load.force
        ]

    def goes_by_areas(self, level: Level) -> bool:
        """Whether any load of a storey's slabs goes to the nearest support, which does not keep its moment."""
        shares = (each.share for axis in level.drawing.axes for each in self.from_slabs[level.index, axis])
        return any(share.by_areas and share.role != "strip" for share in shares)

    def from_above(self, level: Level, axis: Axis) -> Iterator[Transfer]:
        """What walls, columns and beams put on a member."""
        slabs = {slab_name(level.id, slab) for slab in level.drawing.slabs}
        return (each for each in self.ledger.from_others(level.name(axis)) if each.giver not in slabs)

    # Slabs.

    def _load_slab(self, level: Level, slab: PlanSlab) -> None:
        name, centre = slab_name(level.id, slab), centroid(slab.shape)
        for case, origin, area in area_loads(slab, level.id):
            whole = BlockLoad(case, origin, -0.5, 0.5, area * slab.shape.area)
            self.ledger.enter([Transfer(APPLIED, name, "surface", Line(centre), whole)])
        if not slab.model.is_plate:
            self._share_areas(level, slab)
        winds = self.site.on_joists.get((level.index, slab), ())
        for each in wind_on_joists(level, slab, self.spanning(level).spans[slab].supports, winds):
            self.from_slabs[level.index, each.share.support].append(each)
        for number, load in enumerate(slab.loads(level.id), 1):
            if load.area is None:
                self._apply_line_or_point(level, slab, load, number)
        if slab.model.is_plate:
            self._solve_plate(level, slab)

    def _apply_line_or_point(self, level: Level, slab: PlanSlab, load: SlabLoad, number: int) -> None:
        """A point load is taken as a line of 1 mm."""
        start, end = (complex(*(tip or load.at or (0, 0))) for tip in (load.start, load.end))
        middle, length = (start + end) / 2, abs(end - start)
        if not holds(slab.shape.buffer(RIM), np.linspace(start, end, 20)).all():
            text = f"the load at {where(middle)} does not lie on the slab; move or shorten it"
            self.geometry.remarks.error((*slab.path, "load", number - 1), text)
        force = load.point if load.point is not None else (load.line or 0.0) * length
        case = case_of(load, level.id, f"slab {slab.path[-1]}, load {number}").signed(force)
        origin = Origin(slab_name(level.id, slab), level.id, load.name or f"load {number}")
        half = max(length, 1.0) / 2
        line = Line(middle, (end - start) / length if length else 1)
        self.put_on_slab(level, slab, APPLIED, line, [BlockLoad(case, origin, -half, half, force)])

    def _share_areas(self, level: Level, slab: PlanSlab) -> None:
        for case, origin, area in area_loads(slab, level.id):
            self._share_out(level, slab, self.spanning(level).areas[slab], case, origin, area)

    def _solve_plate(self, level: Level, slab: PlanSlab) -> None:
        assert self.plates is not None
        lines = self._waiting.pop((level.index, slab))
        shared = self.plates.share_out(level, slab, self.spanning(level), lines)
        if shared is not None:
            for each in shared:
                self._share_out(level, slab, *each)
            return
        # The plate could not be solved, so its loads go as those of any other slab do.
        self._share_areas(level, slab)
        for line, loads in lines:
            self._share_line(level, slab, line, loads)

    def _share_out(
        self,
        level: Level,
        slab: PlanSlab,
        reactions: SlabReactions,
        case: Case,
        origin: Origin,
        factor: float,
        at: complex | None = None,
    ) -> None:
        for share in reactions.shares:
            self.from_slabs[level.index, share.support].append(FromSlab(slab, case, origin, share, factor, at))
        self._hold(level, case, reactions.held * factor)

    def _hold(self, level: Level, case: Case, first_moment: complex) -> None:
        """Records a moment that walls take across their thickness, so that the storey's balance can count it."""
        if not case.is_strip:
            self.ledger.held_across[level.id, case.action] += first_moment

    def put_on_slab(self, level: Level, slab: PlanSlab, giver: str, line: Line, loads: list[BlockLoad]) -> None:
        """Loads along a line on a slab, which a plate gathers and any other shares out at once."""
        self.ledger.enter(Transfer(giver, slab_name(level.id, slab), "surface", line, load) for load in loads)
        if (level.index, slab) in self._waiting:
            self._waiting[level.index, slab].append((line, loads))
        else:
            self._share_line(level, slab, line, loads)

    def _share_line(self, level: Level, slab: PlanSlab, line: Line, loads: list[BlockLoad]) -> None:
        """Cuts loads along a line into point loads. Those on one stretch share the reactions to a unit force and couple."""
        spans = self.spanning(level).spans[slab]
        by_stretch: defaultdict[tuple[float, float], list[BlockLoad]] = defaultdict(list)
        for load in loads:
            by_stretch[load.start, load.end].append(load)
        for (start, end), alike in by_stretch.items():
            tilts = any(load.couple for load in alike)
            count = max(math.ceil((end - start) / _STEP - 1e-6), 2 if tilts else 1)
            arms = (end - start) * ((np.arange(count) + 0.5) / count - 0.5)
            middle = line.point((start + end) / 2)
            points = middle + line.direction * arms
            of_force = spans.of_points(points, np.full(count, 1 / count), _STEP)
            of_couple = spans.of_points(points, arms / (arms @ arms), _STEP) if tilts else SlabReactions([])
            for load in alike:
                for reactions, size in ((of_force, load.force), (of_couple, load.couple)):
                    if size:
                        self._share_out(level, slab, reactions, load.case, load.origin, size, middle)

    def head(self, level: Level, axis: Axis, start: float, end: float) -> Head:
        """What the slabs put on a panel, a whole wall, a column or a beam."""
        key = level.index, axis, start, end
        if key not in self._heads:
            if axis.kind == "beam":
                marks = np.linspace(0, axis.length, _BLOCKS_ON_A_BEAM + 1).tolist()
            else:
                marks = [x for panel in self.geometry.layout(level).panels[axis] for x in (panel.start, panel.end)]
                marks += [x for each in axis.openings for x in (each.x, each.right)]
            inside = sorted({start, end, *(x for x in marks if start + 0.01 < x < end - 0.01)})
            floors_by_side = self.spanning(level).floors(axis, start, end) if axis.kind == "wall" else {}
            if left := self._lifted_off(level, axis):
                floors_by_side = {
                    side: replace(each, lifts_off=each.slab in left) for side, each in floors_by_side.items()
                }
            self._heads[key] = Head(axis, self.from_slabs[level.index, axis], np.array(inside), floors_by_side)
        return self._heads[key]

    def _solved(self, level: Level) -> dict[PlanSlab, "SupportedSlab"]:
        """The slabs of a storey that were solved as plates."""
        known = self.plates.supported if self.plates else {}
        return {slab: known[level.index, slab] for slab in level.drawing.slabs if (level.index, slab) in known}

    def _lifted_off(self, level: Level, axis: Axis) -> list[PlanSlab]:
        return [slab for slab, supported in self._solved(level).items() if axis in supported.left]

    def _enter_slab_loads(self, level: Level, axis: Axis, start: float, end: float) -> None:
        name, line = level.name(axis), line_of(axis)
        blocks = self.head(level, axis, start, end).blocks()
        self.ledger.enter(Transfer(slab_name(level.id, slab), name, "head", line, block) for slab, block in blocks)

    # Beams.

    def _hand_on(self, level: Level, beam: Axis, supports: list[BeamSupport]) -> None:
        """It spans simply from support to support."""
        name = level.name(beam)
        self._enter_slab_loads(level, beam, 0.0, beam.length)
        for number, load in enumerate(beam.beam.load, 1):
            case = case_of(load, level.id, f"{beam.id}, load {number}").signed(load.line)
            origin = Origin(name, level.id, load.name or f"load {number}")
            block = BlockLoad(case, origin, 0.0, beam.length, load.line * beam.length)
            self.ledger.enter([Transfer(APPLIED, name, "body", line_of(beam), block)])
        places = [place for place, _ in supports]
        reactions: defaultdict[tuple[int, Case, Origin], float] = defaultdict(float)
        for each in self.ledger.put_on(name):
            for number, (left, right) in enumerate(pairwise(places)):
                if part := each.load.within(left, right):
                    on_right = part.moment_about(left) / (right - left)
                    reactions[number, part.case, part.origin] += part.force - on_right
                    reactions[number + 1, part.case, part.origin] += on_right
        for (number, case, origin), force in reactions.items():
            place, support = supports[number]
            seat = seat_of_beam(beam, place, support)
            self.put_on_seat(level, name, support, seat, BlockLoad(case, origin, 0, 1, force), beam.point(place))

    def put_on_seat(self, level: Level, giver: str, on: Axis, seat: Seat, load: BlockLoad, point: complex) -> None:
        """Enters a concentrated load on the head of a wall, column or beam. `point` is where the giver has the load."""
        if on.kind == "wall":
            seat = on_its_panel(seat, on, self.geometry.layout(level).panels[on])
            start, end = seat.place - seat.length / 2, seat.place + seat.length / 2
        else:
            start = min(max(seat.place - 0.5, 0.0), on.length - 1)
            end = start + 1
        block = load._replace(start=start, end=end, couple=0.0)
        transfer = Transfer(giver, level.name(on), "head", line_of(on), block, seat.offset, seat=seat)
        self.ledger.enter([transfer])
        self._hold(level, load.case, load.force * point - transfer.moment)

    # Walls and columns.

    def _at_foot(self, level: Level, axis: Axis, panel: Panel) -> tuple[list[BlockLoad], list[BlockLoad]]:
        """Enters the loads of a panel. Returns what arrives under its loaded leaf, and under its outer leaf."""
        name, line, masonries = level.name(axis), line_of(axis), self.geometry.project.masonry
        member = own_member(level, axis, panel)
        body = Body(member, masonries[member.masonry], masonries=masonries)

        def sort(load: Acting, label: str) -> Case:
            return case_of(load, level.id, f"{axis.id}, {label}")

        def apply(loads: Iterable[BlockLoad], *, is_outer: bool) -> None:
            on_wall = (load.shifted(panel.start) for load in loads)
            self.ledger.enter(Transfer(APPLIED, name, "body", line, load, on_outer_leaf=is_outer) for load in on_wall)

        apply(given_loads(body, name, level.id, sort), is_outer=False)
        apply(on_outer_leaf(body, name, level.id), is_outer=True)
        self._enter_slab_loads(level, axis, panel.start, panel.end)
        leaf = None if isinstance(member, Wall) and hangs_on_own_wall(member) else outer_leaf_of(body)
        inner: list[BlockLoad] = []
        outer: list[BlockLoad] = []
        plates = {slab_name(level.id, slab) for slab in self._solved(level)}
        for each in self.ledger.put_on(name):
            if part := each.load.within(panel.start, panel.end):
                if each.giver in plates and not body.openings:
                    part = part.evened(panel.start, panel.end)
                on_its_leaf = outer if each.on_outer_leaf and leaf else inner
                on_its_leaf.append(part.shifted(-panel.start))
        inner = hand_down(body, inner)
        outer = hand_down(leaf, outer) if leaf else []
        return [each.shifted(panel.start) for each in inner], [each.shifted(panel.start) for each in outer]

    def _pass_down(self, level: Level, axis: Axis) -> None:
        """Puts all that a wall or column carries on what it stands on."""
        inner, outer = [], []
        for panel in self.geometry.layout(level).panels[axis]:
            under_inner, under_outer = self._at_foot(level, axis, panel)
            inner += under_inner
            outer += under_outer
        if axis.kind == "column":
            # A column hands on its force alone.
            for load in inner:
                self._hold(level, load.case, load.couple * axis.along)
            inner = [load._replace(couple=0.0) for load in inner if load.force]
        name = level.name(axis)
        on_a_footing = [Support(0.0, axis.length, None)]
        for support in self.geometry.supports_under(level, axis) or on_a_footing:
            on_inner, on_outer = (_within(loads, support.start, support.end) for loads in (inner, outer))
            if support.on is None:
                both = added([*on_inner, *on_outer])
                self.ledger.enter(Transfer(name, footing_of(name), "head", line_of(axis), load) for load in both)
                continue
            lower = self.geometry.levels[level.index - 1]
            if isinstance(support.on, PlanSlab):
                self.put_on_slab(lower, support.on, name, line_of(axis), added([*on_inner, *on_outer]))
                continue
            self._count_storeys(level, axis, support.on, inner)
            if axis.kind == "column":
                seat = seat_of_column(name, axis, support.on)
                for load in on_inner:
                    self.put_on_seat(lower, name, support.on, seat, load, axis.centre)
            else:
                self._put_on_axis(level, axis, support, on_inner, is_outer=False)
                self._put_on_axis(level, axis, support, on_outer, is_outer=True)

    def _count_storeys(self, level: Level, axis: Axis, on: Axis, loads: Iterable[BlockLoad]) -> None:
        """Counts the loaded floors over a support. Of several walls that stand on it, the one with the fewest decides."""
        own = {each.case.action for each in self.from_slabs[level.index, axis]}
        own |= {load.action for floor in axis.upright.head.floor for load in floor.load}
        below = self.storeys[level.index - 1, on]
        for action in {each.case.action for each in loads}:
            count = self.storeys[level.index, axis].get(action, 0)
            if action in own:
                count += 1
            below[action] = min(below.get(action, count), count)

    def _put_on_axis(
        self, level: Level, wall: Axis, support: Support, loads: list[BlockLoad], *, is_outer: bool
    ) -> None:
        """From one leaf of a wall to the wall or beam that it stands on."""
        on, lower = support.on, self.geometry.levels[level.index - 1]
        assert isinstance(on, Axis)
        if not loads:
            return
        is_on_leaf = is_outer and not hangs(wall, on) and on.kind == "wall"
        aside = self._leaf_offset(level, wall) if is_outer and hangs(wall, on) else 0.0
        offset = on.locate(wall.point((support.start + support.end) / 2, aside))[1]
        offset = round(offset, 3) if abs(offset) > 0.5 else 0.0
        sense = math.copysign(1, (wall.along / on.along).real)
        for load in loads:
            # The same stretch, measured along the lower axis.
            low, high = sorted(on.clamp(round(on.locate(wall.point(x))[0], 3)) for x in (load.start, load.end))
            if high - low < _SHORTEST_BLOCK:
                low = min(low, on.length - _SHORTEST_BLOCK)
                high = low + _SHORTEST_BLOCK
            block = load._replace(start=low, end=high, couple=sense * load.couple)
            transfer = Transfer(
                level.name(wall), lower.name(on), "head", line_of(on), block, offset, on_outer_leaf=is_on_leaf
            )
            self.ledger.enter([transfer])
            self._hold(lower, load.case, transfer._replace(line=line_of(wall), load=load).moment - transfer.moment)

    def _leaf_offset(self, level: Level, wall: Axis) -> float:
        """The outer leaf lies on the face that is outside."""
        member = as_member(wall)
        assert isinstance(member, Wall)
        faces = self.geometry.faces(level, wall, Panel(0.0, wall.length))
        return math.copysign(leaf_offset(member), faces[0]) if len(faces) == 1 else leaf_offset(member)


def hangs(wall: Axis, on: Axis | PlanSlab | None) -> bool:
    """Whether the outer leaf of a wall hangs on the wall below, since it stands on no leaf there."""
    leaf = wall.wall.outer_leaf
    if leaf is None or not isinstance(on, Axis) or on.kind != "wall":
        return False
    return not leaf.founded or on.wall.outer_leaf is None


def _within(loads: Iterable[BlockLoad], start: float, end: float) -> list[BlockLoad]:
    return [part for load in loads if (part := load.within(start, end))]
