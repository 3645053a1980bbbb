"""The geometry of a whole plan. Storeys that are like each other share the work."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from graphlib import CycleError, TopologicalSorter

import shapely
from shapely.geometry.base import BaseGeometry

from wythe.base.errors import KeyPath
from wythe.model.project import Project
from wythe.plan.geometry.axes import SIDES, Axis, Stretch, holds, main_direction, where
from wythe.plan.geometry.heads import roof_over, unheld_stretches
from wythe.plan.geometry.junctions import Meeting, Panel, check_junctions, meetings_of, panels_of
from wythe.plan.geometry.levels import Drawing, Level, Remarks
from wythe.plan.geometry.roofing import with_roofs
from wythe.plan.geometry.rooms import Outside
from wythe.plan.geometry.standing import BeamSupport, Support, supports_of_beam, supports_of_column, supports_of_wall
from wythe.plan.geometry.storeys import levels_of

# A room is no court if slabs cover this much of it.
_COVERED = 0.25


@dataclass(frozen=True)
class Layout:
    """How the walls, columns and beams of one drawing meet.

    `beams` has the supports of each beam, and each beam comes before those that carry it. `meetings` has the cross
    walls of each wall, and `unheld` the stretches of each head that nothing holds.
    """

    panels: dict[Axis, list[Panel]]
    beams: dict[Axis, list[BeamSupport]]
    outside: Outside
    meetings: dict[Axis, list[Meeting]]
    unheld: dict[Axis, list[Stretch]]


def _beams_in_order(drawing: Drawing, remarks: Remarks) -> dict[Axis, list[BeamSupport]]:
    """The beams with their supports, in the order in which load passes through them."""
    supports = {axis: supports_of_beam(axis, drawing, remarks) for axis in drawing.axes if axis.kind == "beam"}
    sorter: TopologicalSorter[Axis] = TopologicalSorter(dict.fromkeys(supports, ()))
    for beam, own in supports.items():
        for support in own:
            if support.on in supports:
                sorter.add(support.on, beam)
    try:
        sorter.prepare()
    except CycleError as error:
        _, circle = error.args
        first = next(beam for beam in supports if beam in circle)
        remarks.error(first.path, "the beams rest on each other in a circle; put a column under one", first.id)
        return {}
    ordered: dict[Axis, list[BeamSupport]] = {}
    while ready := sorter.get_ready():
        # Beams that do not depend on each other keep the order of the file.
        ordered |= {beam: own for beam, own in supports.items() if beam in ready}
        sorter.done(*ready)
    return ordered


def _layout(drawing: Drawing, remarks: Remarks, released: Collection[KeyPath]) -> Layout:
    check_junctions(drawing, remarks)
    beams = _beams_in_order(drawing, remarks)
    meetings, panels, unheld = {}, {}, {}
    for axis in drawing.uprights:
        unheld[axis] = unheld_stretches(axis, drawing)
        if axis.kind == "wall":
            meetings[axis] = [each for each in meetings_of(axis, drawing) if each.other.path not in released]
            panels[axis] = panels_of(axis, meetings[axis])
        else:
            panels[axis] = [Panel(0.0, axis.length)]
    return Layout(panels, beams, Outside(drawing), meetings, unheld)


class Geometry:
    """The levels of a plan, and what stands on what. Raises an InputError if the plan is badly drawn.

    `released` are the places in the file of the cross walls that hold nothing. `ground` is the lowest level that is
    not below the ground, and `direction` the one that most walls follow.
    """

    def __init__(self, project: Project, remarks: Remarks, released: Collection[KeyPath] = ()) -> None:
        self.project, self.remarks = project, remarks
        self.levels = with_roofs(levels_of(project.storey, remarks), remarks)
        drawings = dict.fromkeys(level.drawing for level in self.levels)
        self._layouts = {drawing: _layout(drawing, remarks, released) for drawing in drawings}
        self._supports: dict[tuple[Drawing, Drawing], dict[Axis, list[Support]]] = {}
        self._braces: set[tuple[int, Axis]] = set()
        self._above: dict[tuple[int, Axis], list[tuple[Axis, Support]]] = {}
        self._courts: dict[int, BaseGeometry] = {}
        self._tops: dict[tuple[int, Axis], float] = {}
        for level in self.levels:
            for axis in level.drawing.uprights:
                self._stand(level, axis)
        remarks.stop_at_errors()
        self.direction = main_direction([wall for level in self.levels for wall in level.drawing.walls])
        self.ground = next((level for level in self.levels if not level.storey.below_ground), None)

    def _stand(self, level: Level, axis: Axis) -> None:
        """Records what a wall or column stands on, and whether it braces. The levels below must be done."""
        supports = self.supports_under(level, axis)
        for support in supports:
            middle = axis.point((support.start + support.end) / 2)
            if isinstance(support.on, Axis):
                self._above.setdefault((level.index - 1, support.on), []).append((axis, support))
            elif support.on is None:
                self._refuse_footing_over_a_storey(level, axis, middle)
            else:
                self.remarks.note(
                    f"'{level.name(axis)}' stands on the slab at {where(middle)}, which must be designed for it."
                )
        is_grounded = all(each.on is None or (level.index - 1, each.on) in self._braces for each in supports)
        if axis.kind == "wall" and axis.bears and axis.wall.braces and is_grounded:
            self._braces.add((level.index, axis))

    def _refuse_footing_over_a_storey(self, level: Level, axis: Axis, point: complex) -> None:
        for lower in self.levels[: level.index]:
            if holds(self.layout(lower).outside.rooms, point):
                text = f"its footing at {where(point)} lies over a room of '{lower.id}'; put a wall, a beam or a slab under it"
                self.remarks.error((*axis.path, "founded"), text, axis.id)

    def layout(self, level: Level) -> Layout:
        """The panels, junctions and beams of a level."""
        return self._layouts[level.drawing]

    def supports_under(self, level: Level, axis: Axis) -> list[Support]:
        """What a wall or column stands on. The list is empty in the lowest storey."""
        if level.index == 0:
            return []
        lower = self.levels[level.index - 1].drawing
        known = self._supports.setdefault((level.drawing, lower), {})
        if axis not in known:
            find = supports_of_wall if axis.kind == "wall" else supports_of_column
            known[axis] = find(axis, lower, self.remarks)
        return known[axis]

    def above(self, level: Level, axis: Axis) -> list[tuple[Axis, Support]]:
        """The walls and columns that stand on an axis, each with its own stretch that does."""
        return self._above.get((level.index, axis), [])

    def faces(self, level: Level, wall: Axis, panel: Panel) -> tuple[int, ...]:
        """The sides of a panel that are outside: −1 for the left, and 1 for the right."""
        if level.is_attic:
            # A gable has the outer faces of the wall under it. Over an inner wall, it may still be in the wind.
            below = self.faces(self.levels[level.index - 1], level.drawing.gables_on[wall], panel)
            if not below and wall.upright.position == "outer":
                return SIDES
            return below
        if level.index not in self._courts:
            self._courts[level.index] = shapely.union_all(list(self._open_rooms(level)))
        return self.layout(level).outside.faces(wall, panel, self._courts[level.index])

    def _open_rooms(self, level: Level) -> Iterator[shapely.Polygon]:
        """The courts of a storey: its closed rooms that have no slab or roof over them in any storey."""
        if level is self.levels[-1] and not level.drawing.covers:
            return
        drawings = list(dict.fromkeys(each.drawing for each in self.levels[level.index :]))
        covers = [cover.shape for drawing in drawings for cover in drawing.covers]
        # A top storey without slabs says nothing of the rooms below it.
        relevant = [drawing for drawing in drawings if drawing.covers or drawing is level.drawing]
        for room in self.layout(level).outside.each_room:
            if any(cover.intersection(room).area > _COVERED * room.area for cover in covers):
                continue
            if not any(roof_over(room, drawing, self._layouts[drawing].outside.rooms) for drawing in relevant):
                yield room

    def braces(self, level: Level, axis: Axis) -> bool:
        """Whether a wall is to brace, and stands on such walls down to the ground."""
        return (level.index, axis) in self._braces

    def top_of(self, level: Level, axis: Axis) -> float:
        """The level of the head of the highest wall in the stack."""
        if (level.index, axis) not in self._tops:
            top = level.foot + axis.height
            for upper, _ in self.above(level, axis):
                if upper.kind == "wall" and upper.bears:
                    top = max(top, self.top_of(self.levels[level.index + 1], upper))
            self._tops[level.index, axis] = top
        return self._tops[level.index, axis]

    @property
    def storeys(self) -> list[Level]:
        """The levels that the user gave."""
        return [level for level in self.levels if not level.is_attic]

    def roof_of(self, level: Level) -> float:
        """How far a roof that is not drawn rises above the top storey: as it is given, or as far as the gables."""
        wind, tallest = self.project.building.wind, max(each.height for each in level.drawing.uprights)
        gables = 0.0 if level.drawing.roofs else level.foot + tallest - level.top
        return float(max(wind.roof_height if wind else 0.0, gables, 0.0))

    @cached_property
    def top(self) -> float:
        """The level of the highest point."""
        highest = self.storeys[-1]
        ridges = [level.eaves_of(roof) + roof.rise for level in self.levels for roof in level.drawing.roofs]
        walls = [highest.foot + each.height for each in highest.drawing.uprights]
        return max(highest.top + self.roof_of(highest), *ridges, *walls)
