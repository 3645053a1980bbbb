"""Puts the forces of a model on the walls, slabs, columns, beams and storeys of its plan.

What finds no place raises Faulty, and becomes a finding that stops a pass.
"""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from wythe.base import units
from wythe.calc.terms import Array
from wythe.io.ifc.floors import NEAR, Floor
from wythe.io.ifc.sizes import Table, metres, spot
from wythe.io.ifc.storeys import Draft
from wythe.io.saf.actions import Action, AreaAction, LineAction, PointAction
from wythe.io.saf.areas import Patch, comment_of
from wythe.io.saf.bodies import Bodies, Sheet
from wythe.io.saf.sheets import Faulty

# A component below this share of a force is the noise of the model's axes.
_NOISE = 2e-3
# A load that varies along a slab is taken in so many even steps.
_STEPS = 4
# A point load on a bare head needs a bearing, and the model has none. This is short, in mm.
_BEARING = 100.0
_NO_PLACE = "it acts on nothing that the plan has"


def _size(text: str) -> float:
    return units.read_quantity(text, units.LENGTH)


def _point(written: list[str]) -> complex:
    return complex(*map(_size, written))


def _in_plan(vector: Array) -> complex:
    return complex(vector[0], vector[1])


def _parts(force: Array) -> tuple[float, complex]:
    """Downward, and in plan."""
    least = _NOISE * float(np.linalg.norm(force))
    down, sideways = -float(force[2]), _in_plan(force)
    return down * (abs(down) > least), sideways * (abs(sideways) > least)


@dataclass(eq=False)
class PlanSlab:
    """A slab of the plan: its table, the model's slabs in it, and the area loads on it."""

    table: Table
    storey: Table
    floor: Floor
    shape: Any
    sheets: list[Sheet]
    patches: list[Patch] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Axis:
    """A wall, beam or column of the plan, with its levels in the model. A column has no length."""

    kind: str
    table: Table
    start: complex
    end: complex
    foot: float
    head: float

    @property
    def length(self) -> float:
        """In plan."""
        return abs(self.end - self.start)

    def local(self, point: Array) -> complex:
        """Along it, and to its left."""
        along = (self.end - self.start) / self.length if self.length else 1
        return (_in_plan(point) - self.start) / along

    def is_at_head(self, point: Array) -> bool:
        """Whether a point lies over its thickness, at the level of its head."""
        width = _size(self.table.get("thickness") or self.table["width"])
        is_over = abs(self.local(point).imag) <= width / 2 + 1 and "gable" not in self.table
        return is_over and -NEAR / 2 <= point[2] - self.head <= NEAR


class Placing:
    """`patches` of roofs are by the names of their planes. `simplified` says what was changed to fit."""

    def __init__(self, bodies: Bodies, draft: Draft) -> None:
        self.bodies, self.draft = bodies, draft
        self.slabs: list[PlanSlab] = []
        self.axes: list[Axis] = []
        self.on_roofs: dict[str, list[Patch]] = {name: [] for roof in draft.roofs for name in roof.names}
        self.on_the_ground: list[str] = []
        self.with_bearings: list[str] = []
        floors = {each.name: each for each in draft.sorted.floors}
        self._sheets = {element: each for each, element in bodies.elements.items() if isinstance(each, Sheet)}
        for storey in draft.storeys:
            self.slabs += self._plan_slabs(storey, floors[storey["id"]])
            self.axes += self._axes(storey, floors[storey["id"]])

    def _plan_slabs(self, storey: Table, floor: Floor) -> Iterator[PlanSlab]:
        for table in storey.get("slab", ()):
            shape = shapely.Polygon([list(map(_size, each)) for each in table["outline"]]).buffer(0)
            plates = (each for each in floor.plates if each.shape.intersection(shape).area > 1e4)
            yield PlanSlab(table, storey, floor, shape, [self._sheets[each.element] for each in plates])

    def _axes(self, storey: Table, floor: Floor) -> Iterator[Axis]:
        for kind in ("wall", "column", "beam"):
            for table in storey.get(kind, ()):
                start, end = (_point(table.get(key) or table["at"]) for key in ("from", "to"))
                height = _size(table.get("height", storey["height"]))
                foot = (
                    floor.level if height <= floor.head - floor.level + 1 or not floor.plates else floor.head - height
                )
                yield Axis(kind, table, start, end, foot, foot + height)

    def place(self, action: Action) -> None:
        """Adds an action's loads to the plan's tables."""
        if isinstance(action, AreaAction):
            self._area(action)
        elif isinstance(action, LineAction):
            self._line(action)
        else:
            self._point(action)

    def _add(self, table: Table, action: Action, **keys: Any) -> None:
        table.setdefault("load", []).append(action.case.keys() | keys | comment_of([action.name]))

    def _one_way(self, action: Action) -> Table:
        """A model has a case of its own for each direction of the wind."""
        return {"reversible": False} if action.case.action == "wind" else {}

    def _lies_on_the_ground(self, action: Action, shape: Any, level: float) -> bool:
        grounds = [each.shape for each in self.draft.sorted.grounds if each.bottom - 1 <= level <= each.top + 1]
        if grounds and shapely.union_all(grounds).buffer(300).covers(shape):
            self.on_the_ground.append(action.name)
            return True
        return False

    def _slabs_at(self, level: float) -> list[PlanSlab]:
        return [each for each in self.slabs if -NEAR / 2 <= level - each.floor.head <= NEAR]

    def _push(self, action: Action, slab: PlanSlab, force: complex, at: complex) -> None:
        """A horizontal force on a slab."""
        sizes = [f"{each / 1e3:.6g} kN" for each in (force.real + 0.0, force.imag + 0.0)]
        self._add(slab.storey, action, force=sizes, at=spot(at), **self._one_way(action))

    def _area(self, action: AreaAction) -> None:
        area, (down, sideways) = action.area, _parts(action.force)
        if area.is_steep:
            return self._on_walls(action, down, sideways)
        if action.member in self.on_roofs:
            if sideways:
                raise Faulty("it does not act vertically on a pitched roof")
            size = down if action.case.is_permanent else down / float(area.normal[2])
            return self.on_roofs[action.member].append(Patch(action.name, action.case, size, area.plan))
        if not area.is_level:
            raise Faulty(_NO_PLACE)
        if self._lies_on_the_ground(action, area.plan, area.level):
            return None
        slabs = [each for each in self._slabs_at(area.level) if each.shape.intersection(area.plan).area > 1e4]
        for slab in slabs:
            loaded = area.plan.intersection(slab.shape)
            slab.patches.append(Patch(action.name, action.case, down, area.plan))
            if sideways:
                self._push(action, slab, sideways * loaded.area, complex(loaded.centroid.x, loaded.centroid.y))
        # A slab's outline in the plan leaves out the notches that its own openings make.
        owner = self.bodies.sheets.get(action.member or "")
        holes = [each.plan for each in owner.surface.openings if each] if owner else []
        rest = area.plan.difference(shapely.union_all([*(each.shape for each in slabs), *holes]))
        if not rest.buffer(-25).is_empty:
            raise Faulty("a part of it acts on nothing that the plan has" if slabs else _NO_PLACE)
        return None

    def _on_walls(self, action: AreaAction, down: float, sideways: complex) -> None:
        """A pressure acts on the whole length of each wall that it covers some of, between its own levels."""
        ring, placed = action.area.ring, 0.0
        for wall in (each for each in self.axes if each.kind == "wall"):
            local = np.array([wall.local(each) for each in ring])
            covered = min(local.real.max(), wall.length) - max(local.real.min(), 0)
            low, high = max(ring[:, 2].min() - wall.foot, 0), min(ring[:, 2].max(), wall.head) - wall.foot
            if np.abs(local.imag).max() > _size(wall.table["thickness"]) or covered < 100 or high < low + 100:
                continue
            across = sideways / (wall.end - wall.start) * wall.length
            if abs(across.real) > 0.05 * abs(sideways):
                raise Faulty("it acts along the face of a wall")
            if across.imag:
                reach = {"from": metres(low)} if low > NEAR / 2 else {}
                reach |= {"to": metres(high)} if high < wall.head - wall.foot - NEAR / 2 else {}
                pressure = f"{across.imag * 1e3:.6g} kN/m2"
                self._add(wall.table, action, pressure=pressure, **reach, **self._one_way(action))
            if down:
                # With its share of the depth of the floors, which the clear height leaves out.
                height = min(ring[:, 2].max(), wall.head + NEAR / 2) - max(ring[:, 2].min(), wall.foot - NEAR / 2)
                self._add(wall.table, action, line=f"{down * height:.6g} kN/m")
            placed += covered * (high - low)
        if placed < 0.75 * action.area.shape_of(ring).area:
            raise Faulty("a part of it acts on nothing that the plan has" if placed else _NO_PLACE)

    def _line(self, action: LineAction) -> None:
        start, end = action.start, action.end
        line = shapely.LineString([start[:2], end[:2]])
        if line.length < 100 or abs(end[2] - start[2]) > 0.1 * line.length:
            raise Faulty("it acts along a line that is short, steep or upright")
        level, (first, first_push), (last, last_push) = float(start[2]), _parts(action.first), _parts(action.last)
        if self._lies_on_the_ground(action, line, level):
            return
        slabs = self._slabs_at(level)
        if first_push or last_push:
            slab = next((each for each in slabs if each.shape.distance(line) < 300), None)
            if slab is None:
                raise Faulty("it acts horizontally where no slab is")
            # A trapezoid is two triangles, whose resultants lie at the thirds.
            a, b = _in_plan(start), _in_plan(end)
            halves = [(first_push, (2 * a + b) / 3), (last_push, (a + 2 * b) / 3)]
            for push, at in [(2 * first_push, (a + b) / 2)] if first_push == last_push else halves:
                self._push(action, slab, push * line.length / 2, at)
        if (first or last) and not self._on_heads(action, first, last, line.length):
            self._on_slabs(action, slabs, line, first, last)

    def _on_heads(self, action: LineAction, first: float, last: float, length: float) -> bool:
        """Whether walls or beams lie under all of a line load, and so have got it."""
        found, covered = [], 0.0
        for axis in (each for each in self.axes if each.kind != "column"):
            if not (axis.is_at_head(action.start) and axis.is_at_head(action.end)):
                continue
            a, b = axis.local(action.start).real, axis.local(action.end).real
            low, high = max(min(a, b), 0), min(max(a, b), axis.length)
            is_whole = high - low > axis.length - 300
            if high > low + 10 and (axis.kind == "wall" or (is_whole and first == last)):
                sizes = [f"{first + (last - first) * (x - a) / (b - a):.6g} kN/m" for x in (low, high)]
                keys: Table = {"line": sizes[0] if first == last else sizes}
                if axis.kind == "wall":
                    keys |= {"from": metres(low)} if low > 1 else {}
                    keys |= {"to": metres(high)} if high < axis.length - 1 else {}
                found.append((axis.table, keys))
                covered += high - low
        if abs(covered - length) > 0.01 * length:
            return False
        for table, keys in found:
            self._add(table, action, **keys)
        return True

    def _on_slabs(self, action: LineAction, slabs: list[PlanSlab], line: Any, first: float, last: float) -> None:
        rest = line
        for slab in slabs:
            within = slab.shape.buffer(1, join_style="mitre")
            for part in (each for each in shapely.get_parts(rest.intersection(within)) if each.length >= 100):
                low, high = sorted(line.project(shapely.Point(part.coords[n])) for n in (0, -1))
                count = 1 if first == last else int(np.clip(part.length // 101, 1, _STEPS))
                places = np.linspace(low, high, count + 1)
                for a, b in itertools.pairwise(places):
                    size = first + (last - first) * (a + b) / 2 / line.length
                    tips = {key: spot(complex(*line.interpolate(x).coords[0])) for key, x in (("from", a), ("to", b))}
                    self._add(slab.table, action, line=f"{size:.6g} kN/m", **tips)
                rest = rest.difference(part.buffer(0.01))
        if rest.length > 0.01 * line.length:
            raise Faulty(_NO_PLACE if rest.length == line.length else "a part of it acts on nothing that the plan has")

    def _point(self, action: PointAction) -> None:
        place, level, (down, sideways) = shapely.Point(action.at[:2]), float(action.at[2]), _parts(action.force)
        if self._lies_on_the_ground(action, place, level):
            return
        slab = next((each for each in self._slabs_at(level) if each.shape.distance(place) < 1), None)
        under = [
            each
            for each in self.axes
            if each.is_at_head(action.at) and -20 <= each.local(action.at).real <= each.length + 20
        ]
        column, wall = (next((each for each in under if each.kind == kind), None) for kind in ("column", "wall"))
        if sideways and slab is None:
            raise Faulty("it acts horizontally where no slab is")
        if sideways and slab:
            self._push(action, slab, sideways, _in_plan(action.at))
        force = f"{down / 1e3:.6g} kN"
        if down and column:
            self._add(column.table, action, axial=force)
        elif down and slab:
            self._add(slab.table, action, point=force, at=spot(_in_plan(action.at)))
        elif down and wall:
            at = np.clip(wall.local(action.at).real, _BEARING / 2 + 1, wall.length - _BEARING / 2 - 1)
            self._add(wall.table, action, point=force, at=metres(at), bearing_length=f"{_BEARING:g} mm")
            self.with_bearings.append(action.name)
        elif down:
            raise Faulty(_NO_PLACE)
