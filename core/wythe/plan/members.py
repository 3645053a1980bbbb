"""Each wall and column of a plan as ordinary members."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import Any

from wythe.loadpath.arches import through_the_wall_above
from wythe.loadpath.blocks import BlockLoad
from wythe.loadpath.cases import Case, numbered
from wythe.loadpath.free_heads import unbent
from wythe.loadpath.ledger import Seat
from wythe.loadpath.writing import as_leaf_loads, as_loads, name_of, on_stretch
from wythe.model.edges import End, Floor, NextWall, RunsOn, Side
from wythe.model.loads import VERTICAL, Load
from wythe.model.members import Member, Wall
from wythe.model.sections import OuterLeaf
from wythe.plan.bracing import racking
from wythe.plan.bracing.flanges import Junction
from wythe.plan.bracing.shear_walls import Bracing
from wythe.plan.bracing.storey_forces import LoadPattern
from wythe.plan.bracing.wind_states import RoofWindLoads, as_rackings, wind_states
from wythe.plan.geometry.arches import under_its_uppers
from wythe.plan.geometry.axes import Axis, gaps, joined
from wythe.plan.geometry.heads import LEAST_GAP, stands_free
from wythe.plan.geometry.junctions import Panel
from wythe.plan.geometry.levels import Level, as_member
from wythe.plan.resultants import resultants
from wythe.plan.site.roof_loads import is_roof_wind
from wythe.plan.site.wind import DIRECTIONS
from wythe.plan.takedown.bays import bays_beside
from wythe.plan.takedown.descent import Takedown, hangs, own_member
from wythe.plan.takedown.floors import BayName, foot_floor, ground_floors
from wythe.statics.elevation.body import Body

# A wall above or below lends its stiffness if it lies along this much of a panel.
_MOST = 0.75
# Piers above that cover less of a panel would gather its share of the moment on a spot.
_LEAST = 0.25


def panel_ids(level: Level, axis: Axis, count: int) -> list[str]:
    return [f"{level.name(axis)}.{n}" for n in range(1, count + 1)] if count > 1 else [level.name(axis)]


class Writer:
    def __init__(self, takedown: Takedown, bracing: Bracing, level: Level, axis: Axis) -> None:
        self.takedown, self.bracing, self.level, self.axis = takedown, bracing, level, axis
        self.geometry = takedown.geometry
        self.layout, self.given = self.geometry.layout(level), as_member(axis)
        # By member, the loads that it gets from the wind and from bracing.
        self.horizontal: dict[str, list[Load]] = {}

    def members(self) -> Iterator[Member]:
        """A wall that is cut is also a member as a whole, if it braces."""
        panels = self.layout.panels[self.axis]
        ids = panel_ids(self.level, self.axis, len(panels))
        for id, panel in zip(ids, panels, strict=True):
            yield self._member(id, panel)
        key, bracing = (self.level.index, self.axis), self.bracing
        if len(panels) > 1 and (bracing.heads[key].any() or bracing.buttressing[key]):
            whole = Panel(0.0, self.axis.length, panels[0].left, panels[-1].right)
            yield self._member(self.level.name(self.axis), whole, tuple(ids))

    def _member(self, id: str, panel: Panel, panels: tuple[str, ...] = ()) -> Member:
        level, axis, given, geometry = self.level, self.axis, self.given, self.geometry
        described = under_its_uppers(own_member(level, axis, panel), panel.start, geometry, level, axis)
        height = described.height
        uppers = self._uppers(panel)
        is_top = not any(self.takedown.from_slabs[level.index + 1, each] for each in uppers)
        floors, from_slabs = self._from_slabs(panel, top=is_top)
        foot = self._end("foot", described.foot, *self._foot(panel))
        faces = geometry.faces(level, axis, panel) if isinstance(given, Wall) else ()
        own = [load for load in described.load if not panels or load.magnitude in VERTICAL]
        from_above = through_the_wall_above(described, self._from_above(panel))
        carried = [*from_slabs, *from_above, *self._seated(panel), *(() if panels else self._thrusts(height))]
        wind = self.takedown.site.wind
        on_roof = RoofWindLoads(carried, panel.end - panel.start, len(wind.internal) if wind else 0)
        horizontal = self.horizontal[id] = [
            *self._horizontal(panel, () if panels else faces, on_roof),
            *self._buttressing(panel),
        ]
        # A wall that stands free turns with the slab under it, and takes none of its moment.
        held = (e for e in uppers if e.bears and not stands_free(e, geometry.levels[level.index + 1].drawing))
        gables = geometry.levels[-1].drawing.gables_on
        above = next((_as_next(each, lowest=False) for each in held if each not in gables), None)
        keys: dict[str, Any] = {
            "id": id,
            "load": (*own, *(each for each in carried if not is_roof_wind(each)), *horizontal),
            "head": self._end("head", described.head, floors, above),
            "foot": unbent(foot) if described.head.support == "free" or level.is_attic else foot,
            "position": given.position or ("outer" if faces or axis.kind == "column" else "inner"),
            "below_ground": given.below_ground or level.storey.below_ground,
            "upper_storey": level.index > 0,
            "ground_storey": given.ground_storey or level is geometry.ground,
        }
        if panels:
            keys |= self._averaged(keys)
        else:
            keys["head"] = self._with_what_holds(keys["head"], panel, id)
        if geometry.project.earthquake and given.level is None:
            keys["level"] = max(level.foot + height / 2 - (geometry.ground or level).foot, 0.0)
        if isinstance(given, Wall):
            base = self.bracing.bases.get((level.index, axis))
            keys["shear_height"] = given.shear_height or (
                height if base is None else geometry.top_of(level, axis) - base
            )
            if panel.end - panel.start >= axis.length - 1e-3:
                keys["idle_piers"] = self.bracing.arrangement.idle_piers_of(level.name(axis))
            keys |= {"left": self._side("left", panel), "right": self._side("right", panel), "panels": panels}
        if isinstance(described, Wall) and described.outer_leaf:
            keys["outer_leaf"] = self._outer_leaf(described.outer_leaf, panel)
        return described.model_copy(update=keys | _with_short_groups(keys))

    def _from_slabs(self, panel: Panel, *, top: bool) -> tuple[list[Floor], list[Load]]:
        head = self.takedown.head(self.level, self.axis, panel.start, panel.end)
        return head.described(self.level.id, self._bay_name(self.level, panel), top=top)

    def _bay_name(self, level: Level, panel: Panel) -> BayName:
        """For the slabs on top of a storey."""
        spanning = self.takedown.spanning(level)
        return cache(lambda slab, side: bays_beside(spanning, slab, self.axis, side, panel.start, panel.end))

    def _with_what_holds(self, head: End, panel: Panel, id: str) -> End:
        """Say where no slab holds the head, and which wall it runs on into there."""
        parts = ((max(start, panel.start), min(end, panel.end)) for start, end in self.layout.unheld[self.axis])
        length = round(panel.end - panel.start, 5)
        least = min(LEAST_GAP, length / 2)
        unheld = tuple(
            (start - panel.start, min(end - panel.start, length)) for start, end in parts if end - start > least
        )
        uppers = [each for each, _ in self.geometry.above(self.level, self.axis) if each.kind == "wall"]
        if head.support == "free" and uppers:
            self.geometry.remarks.doubt(
                f"A wall stands on '{id}', whose head is declared free. Describe the two as one wall."
            )
        if not unheld:
            return head
        runs_on = next(filter(None, (self._running_into(each, panel, unheld) for each in uppers)), None)
        return head.model_copy(update={"unheld": unheld, "runs_on": runs_on})

    def _running_into(self, upper: Axis, panel: Panel, unheld: tuple[tuple[float, float], ...]) -> RunsOn | None:
        """The panel of a wall above that stands on the stretches that nothing holds."""
        above = self.geometry.levels[self.level.index + 1]
        panels = self.geometry.layout(above).panels[upper]
        if upper.upright.designed_elsewhere:
            return None
        for id, other in zip(panel_ids(above, upper, len(panels)), panels, strict=True):
            first, last = (
                round(self.axis.locate(upper.point(x))[0], 3) - panel.start for x in (other.start, other.end)
            )
            if any(
                min(first, last) < end - LEAST_GAP / 2 and max(first, last) > start + LEAST_GAP / 2
                for start, end in unheld
            ):
                # One that is drawn the other way starts at its far end, and so is found not to lie on the stretch.
                return RunsOn.model_construct(wall=id, at=first, gap=self.level.drawing.depth)
        return None

    def _buttressing(self, panel: Panel) -> Iterator[Load]:
        """The reactions of the walls that it holds with nothing at its head. A wall that is cut has them as a whole."""
        sums: dict[LoadPattern, tuple[str, float, float]] = {}
        is_whole = panel.end - panel.start >= self.axis.length - 1e-3
        for each in self.bracing.buttressing[self.level.index, self.axis] if is_whole else ():
            shear = (each.force / self.axis.along).real
            _, known, moment = sums.get(each.pattern, ("", 0.0, 0.0))
            sums[each.pattern] = self.level.name(each.wall), known + shear, moment + shear * each.level
        for number, (pattern, (name, shear, moment)) in enumerate(sums.items()):
            if abs(shear) > 1e-2:
                keys = pattern.case.keys(f"held {number}", f"from {name}")
                keys |= {"reversible": pattern.case.reversible} if pattern.case.is_variable else {}
                yield Load.model_construct(**keys, shear=shear, level=min(max(moment / shear, 1.0), self.axis.height))

    def _outer_leaf(self, stated: OuterLeaf, panel: Panel) -> OuterLeaf:
        on_leaf = (each for each in self.takedown.from_above(self.level, self.axis) if each.on_outer_leaf)
        update: dict[str, Any] = {"carries": (*stated.carries, *as_leaf_loads(on_leaf, panel.start, panel.end))}
        for support in self.geometry.supports_under(self.level, self.axis):
            if support.start < panel.end and support.end > panel.start and hangs(self.axis, support.on):
                update["founded"] = False
        return stated.model_copy(update=update)

    def _averaged(self, keys: dict[str, Any]) -> dict[str, Any]:
        """The whole wall has the mean of its panels' loads and floor moments. They have each its own."""
        panels, length = self.layout.panels[self.axis], self.axis.length
        floors = {
            "head": [self._from_slabs(each, top=False)[0] for each in panels],
            "foot": [self._foot(each)[0] for each in panels],
        }

        def mean(floor: Floor, end: str) -> Floor:
            alike = [(p, e) for p, own in zip(panels, floors[end], strict=True) for e in own if e.side == floor.side]
            share = sum((p.end - p.start) * _bending(e) for p, e in alike) / length / _bending(floor) if alike else 1.0
            loads = (
                e.model_copy(update={"area": floor.area_load(e) * min(share, 1.0)})
                if e.reaction is not None or end == "foot"
                else e
                for e in floor.load
            )
            return floor.model_copy(update={"load": tuple(loads)})

        ends = {
            end: keys[end].model_copy(update={"floor": tuple(mean(each, end) for each in keys[end].floor)})
            for end in floors
        }
        body = Body(self.given, self.geometry.project.masonry[self.given.masonry])
        return ends | {"load": resultants(keys["load"], body)}

    def _side(self, key: str, panel: Panel) -> Side:
        is_end = panel.start == 0 if key == "left" else panel.end == self.axis.length
        stated: Side = getattr(self.given, key) if is_end else Side.model_construct()
        if stated.cross_wall or stated.support == "free" or not getattr(panel, key):
            return stated
        return stated.model_copy(update={"cross_wall": getattr(panel, key)})

    def _end(self, key: str, stated: End, floors: list[Floor], wall: NextWall | None) -> End:
        own = stated.floor
        if key == "head" and {each.side for each in own} & {each.side for each in floors}:
            text = "a slab lies on this side already; put these loads on the slab, or give them as line loads"
            self.geometry.remarks.error((*self.axis.path, key, "floor"), text, self.axis.id)
        both = (*own, *(each for each in floors if all(each.side != other.side for other in own)))
        return stated.model_copy(update={"floor": both, "no_floor": not both, "wall": stated.wall or wall})

    def _uppers(self, panel: Panel) -> list[Axis]:
        found = []
        for upper, support in self.geometry.above(self.level, self.axis):
            low, high = sorted(self.axis.locate(upper.point(x))[0] for x in (support.start, support.end))
            if upper.kind == self.axis.kind and min(high, panel.end) - max(low, panel.start) >= _MOST * (
                panel.end - panel.start
            ):
                found.append(upper)
        return found

    def _foot(self, panel: Panel) -> tuple[list[Floor], NextWall | None]:
        axis = self.axis
        if self.level.index == 0 and self.geometry.project.building.ground_slab:
            return ground_floors(), None
        for support in self.geometry.supports_under(self.level, axis):
            start, end, on = max(support.start, panel.start), min(support.end, panel.end), support.on
            if isinstance(on, Axis) and on.kind == axis.kind and end - start > (panel.end - panel.start) / 2:
                lower = self.geometry.levels[self.level.index - 1]
                low, high = sorted(on.clamp(round(on.locate(axis.point(x))[0], 3)) for x in (start, end))
                head = self.takedown.head(lower, on, low, high)
                sense, offset = round((axis.along / on.along).real), axis.locate(on.point((low + high) / 2))[1]
                bay = self._bay_name(lower, panel)
                floors = [
                    foot_floor(axis, side * sense, each, -offset, lower.id, head.local_areas(side), bay)
                    for side, each in head.floors_by_side.items()
                ]
                return floors, _as_next(on, lowest=lower.index == 0)
        return [], None

    def _keys_from_above(self, case: Case, name: str) -> dict[str, Any]:
        building = self.geometry.project.building
        reduces = building.reduce_imposed or "reduce_imposed" not in building.model_fields_set
        count = self.takedown.storeys[self.level.index, self.axis].get(case.action, 0)
        is_reduced = reduces and count > 2 and case.action.startswith("imposed") and case.is_free and not case.lifts
        keys = case.keys("from above", name + case.qualifier) | ({"storeys": count} if is_reduced else {})
        return keys | ({"reversible": True} if case.reversible else {})

    def _from_above(self, panel: Panel) -> Iterator[Load]:
        """What walls put on a panel. Loads that differ only in their origin are one."""
        sums: dict[tuple[Case, str, float, float, float], BlockLoad] = {}
        arriving = [e for e in self.takedown.from_above(self.level, self.axis) if not (e.seat or e.on_outer_leaf)]
        for each, part in on_stretch(arriving, panel.start, panel.end):
            key = part.case._replace(is_strip=False), name_of(each), part.start, part.end, each.offset
            if known := sums.get(key):
                part = part._replace(force=known.force + part.force, couple=known.couple + part.couple)
            sums[key] = part
        length = round(panel.end - panel.start, 5)
        for (case, name, _, _, offset), block in sums.items():
            yield from as_loads(block.shifted(-panel.start), self._keys_from_above(case, name), length, offset)

    def _seated(self, panel: Panel) -> Iterator[Load]:
        """What beams and columns put on a panel."""
        sums: defaultdict[tuple[Case, Seat], float] = defaultdict(float)
        for each in self.takedown.from_above(self.level, self.axis):
            if each.seat and panel.start <= each.load.middle < panel.end:
                sums[each.load.case._replace(is_strip=False), each.seat] += each.load.force
        for (case, seat), force in sums.items():
            if abs(force) < 1e-6:
                continue
            keys: dict[str, Any] = {**case.keys(f"on {seat.name}", seat.name), "eccentricity": seat.offset or None}
            keys |= {"reversible": True} if case.reversible else {}
            if self.axis.kind == "column":
                along = round(self.axis.clamp(seat.place) - self.axis.length / 2, 3)
                yield Load.model_construct(**keys, axial=force, eccentricity_along=along or None)
            else:
                keys |= {"at": seat.place - panel.start, "bearing_length": seat.length, "bearing_width": seat.width}
                yield Load.model_construct(**keys, point=force, padstone=seat.padstone)

    def _thrusts(self, height: float) -> Iterator[Load]:
        """What rafters push its head with. Each comes and goes with its share of the roof's vertical load."""
        for case, thrust in self.takedown.thrusts.get((self.level.index, self.axis), ()):
            keys = case.keys("from above", "thrust of the rafters")
            if case.is_variable:
                keys["reversible"] = False
            yield Load.model_construct(**keys, lateral=thrust, level=height)

    def _horizontal(self, panel: Panel, faces: tuple[int, ...], on_roof: RoofWindLoads) -> Iterator[Load]:
        bracing, axis, key = self.bracing, self.axis, (self.level.index, self.axis)
        patterns, junctions = bracing.patterns, bracing.junctions[key]
        head = bracing.at_head(self.level, axis, panel)
        of_forces = racking.from_forces(patterns, head, axis.height)
        found = [each._replace(name=each.case.source or "bracing") for each in of_forces]
        if wind := self.takedown.site.wind:
            on_face = {name: wind.on_face(self.level, axis, panel, faces, name) for name in DIRECTIONS}
            states = wind_states(patterns, head, axis.height, on_face, on_roof)
            for in_plane, from_roof in as_rackings(states, on_roof):
                found.append(in_plane)
                yield from from_roof
        stretches, length = self._under_piers(panel), panel.end - panel.start
        for each in found:
            yield from racking.as_loads(
                each, length, stretches, [self._place(junction, panel) for junction in junctions]
            )

    def _place(self, junction: Junction, panel: Panel) -> list[tuple[dict[str, Any], float]]:
        """Where a junction's force enters a panel, and how much of it. A shear wall has its own as a whole."""
        if not junction.is_flange:
            return [({"at": junction.start}, 1.0)] if panel.end - panel.start >= self.axis.length - 1e-3 else []
        start, end = max(junction.start, panel.start), min(junction.end, panel.end)
        place = {"start": start - panel.start, "end": min(end - panel.start, round(panel.end - panel.start, 5))}
        return [(place, (end - start) / (junction.end - junction.start))] if end > start + 1 else []

    def _under_piers(self, panel: Panel) -> list[tuple[float, float]]:
        """Where the walls above press and lift a panel. Under their openings they bring neither weight nor moment."""
        length, found = panel.end - panel.start, []
        for upper, support in self.geometry.above(self.level, self.axis):
            if upper.kind == "wall" and upper.bears:
                for pier in gaps(((e.x, e.right) for e in upper.openings), support.start, support.end):
                    low, high = sorted(round(self.axis.locate(upper.point(x))[0], 3) - panel.start for x in pier)
                    found.append((max(low, 0.0), min(high, length)))
        stretches = joined((start, end) for start, end in found if end > start + 1)
        return stretches if sum(end - start for start, end in stretches) >= _LEAST * length else [(0.0, length)]


def _with_short_groups(keys: dict[str, Any]) -> dict[str, Any]:
    names = numbered(
        [*keys["load"], *(load for end in ("head", "foot") for floor in keys[end].floor for load in floor.load)]
    )

    def renamed(loads: Any) -> Any:
        return tuple(e.model_copy(update={"together": names[e.together]}) if e.together in names else e for e in loads)

    floors = {
        end: tuple(e.model_copy(update={"load": renamed(e.load)}) for e in keys[end].floor) for end in ("head", "foot")
    }
    return {"load": renamed(keys["load"])} | {
        end: keys[end].model_copy(update={"floor": floors[end]}) for end in floors
    }


def _bending(floor: Floor) -> float:
    return floor.span**2 / {"free": 2, "pinned": 8, "fixed": 12}[floor.far_end]


def _as_next(axis: Axis, *, lowest: bool) -> NextWall:
    return NextWall.model_construct(thickness=axis.thickness, height=axis.height, masonry=axis.masonry, lowest=lowest)
