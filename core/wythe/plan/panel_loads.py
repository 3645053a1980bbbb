"""The loads that a panel gets from other elements of a plan, read from the ledger and from the bracing."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from wythe.loadpath.blocks import BlockLoad
from wythe.loadpath.cases import Case
from wythe.loadpath.ledger import Seat
from wythe.loadpath.writing import as_loads, name_of, on_stretch
from wythe.model.loads import Load
from wythe.plan.bracing import racking
from wythe.plan.bracing.flanges import Junction
from wythe.plan.bracing.shear_walls import Bracing
from wythe.plan.bracing.storey_forces import LoadPattern
from wythe.plan.bracing.wind_states import RoofWindLoads, as_rackings, wind_states
from wythe.plan.geometry.axes import Axis, gaps, joined
from wythe.plan.geometry.junctions import Panel
from wythe.plan.geometry.levels import Level
from wythe.plan.site.wind import DIRECTIONS
from wythe.plan.takedown.descent import Takedown

# Piers above that cover less of a panel would gather its share of the moment on a spot.
_LEAST_COVERED = 0.25


class PanelLoads:
    """Of one panel of a wall, or of a column. Places are measured from the start of the panel."""

    def __init__(self, takedown: Takedown, bracing: Bracing, level: Level, axis: Axis, panel: Panel) -> None:
        self.takedown, self.bracing, self.level, self.axis, self.panel = takedown, bracing, level, axis, panel
        self.geometry = takedown.geometry

    def from_walls(self) -> Iterator[Load]:
        """What the walls above put on it. Loads that differ only in their origin are one."""
        panel, arriving = self.panel, self.takedown.from_above(self.level, self.axis)
        on_the_head = [each for each in arriving if not (each.seat or each.on_outer_leaf)]
        sums: dict[tuple[Case, str, float, float, float], BlockLoad] = {}
        for each, part in on_stretch(on_the_head, panel.start, panel.end):
            key = part.case._replace(is_strip=False), name_of(each), part.start, part.end, each.offset
            if known := sums.get(key):
                part = part._replace(force=known.force + part.force, couple=known.couple + part.couple)
            sums[key] = part
        length = round(panel.length, 5)
        for (case, name, _, _, offset), block in sums.items():
            yield from as_loads(block.shifted(-panel.start), self._keys_from_above(case, name), length, offset)

    def _keys_from_above(self, case: Case, name: str) -> dict[str, Any]:
        keys = case.keys("from above", name + case.qualifier)
        # A plan counts the floors itself, so it reduces their imposed load unless the user says not to.
        building = self.geometry.project.building
        reduces = building.reduce_imposed or "reduce_imposed" not in building.model_fields_set
        storeys = self.takedown.storeys[self.level.index, self.axis].get(case.action, 0)
        if reduces and storeys > 2 and case.is_patterned and not case.lifts:
            keys["storeys"] = storeys
        if case.reversible:
            keys["reversible"] = True
        return keys

    def from_seats(self) -> Iterator[Load]:
        """What beams and columns put on it. Each belongs to the panel that holds its middle."""
        panel = self.panel
        sums: defaultdict[tuple[Case, Seat], float] = defaultdict(float)
        for each in self.takedown.from_above(self.level, self.axis):
            if each.seat and panel.start <= each.load.middle < panel.end:
                sums[each.load.case._replace(is_strip=False), each.seat] += each.load.force
        for (case, seat), force in sums.items():
            if abs(force) < 1e-6:
                continue
            keys: dict[str, Any] = {**case.keys(f"on {seat.name}", seat.name), "eccentricity": seat.offset or None}
            if case.reversible:
                keys["reversible"] = True
            if self.axis.kind == "column":
                along = round(self.axis.clamp(seat.place) - self.axis.length / 2, 3)
                yield Load.model_construct(**keys, axial=force, eccentricity_along=along or None)
            else:
                keys |= {"at": seat.place - panel.start, "bearing_length": seat.length, "bearing_width": seat.width}
                yield Load.model_construct(**keys, point=force, padstone=seat.padstone)

    def from_rafters(self, height: float) -> Iterator[Load]:
        """What rafters push its head with. Each comes and goes with its share of the roof's vertical load."""
        for case, thrust in self.takedown.thrusts.get((self.level.index, self.axis), ()):
            keys = case.keys("from above", "thrust of the rafters")
            if case.is_variable:
                keys["reversible"] = False
            yield Load.model_construct(**keys, lateral=thrust, level=height)

    def from_wind_and_bracing(self, faces: tuple[int, ...], on_roof: RoofWindLoads) -> Iterator[Load]:
        """Its share of the storeys' forces, and each wind with all that it does at once: in the plane, on the outer
        `faces`, and on the roof.
        """
        level, axis, panel, patterns = self.level, self.axis, self.panel, self.bracing.patterns
        head = self.bracing.at_head(level, axis, panel)
        of_forces = racking.from_forces(patterns, head, axis.height)
        rackings = [each._replace(name=each.case.source or "bracing") for each in of_forces]
        if wind := self.takedown.site.wind:
            on_face = {name: wind.on_face(level, axis, panel, faces, name) for name in DIRECTIONS}
            states = wind_states(patterns, head, axis.height, on_face, on_roof)
            for in_plane, from_roof in as_rackings(states, on_roof):
                rackings.append(in_plane)
                yield from from_roof
        stretches = self._under_piers()
        places = [self._place(junction) for junction in self.bracing.junctions[level.index, axis]]
        for each in rackings:
            yield from racking.as_loads(each, panel.length, stretches, places)

    def _place(self, junction: Junction) -> list[tuple[dict[str, Any], float]]:
        """Where a junction's force enters, and how much of it. The list is empty if none does."""
        panel = self.panel
        if not junction.is_flange:
            # A shear wall has the forces of its flanges as a whole.
            return [({"at": junction.start}, 1.0)] if panel.is_all_of(self.axis) else []
        start, end = max(junction.start, panel.start), min(junction.end, panel.end)
        if end <= start + 1:
            return []
        place = {"start": start - panel.start, "end": min(end - panel.start, round(panel.length, 5))}
        return [(place, (end - start) / (junction.end - junction.start))]

    def _under_piers(self) -> list[tuple[float, float]]:
        """Where the walls above press and lift it. Under their openings they bring neither weight nor moment."""
        panel, found = self.panel, []
        for upper, support in self.geometry.above(self.level, self.axis):
            if upper.kind != "wall" or not upper.bears:
                continue
            openings = ((each.x, each.right) for each in upper.openings)
            for pier in gaps(openings, support.start, support.end):
                low, high = sorted(round(self.axis.locate(upper.point(x))[0], 3) - panel.start for x in pier)
                found.append((max(low, 0.0), min(high, panel.length)))
        stretches = joined((start, end) for start, end in found if end > start + 1)
        covered = sum(end - start for start, end in stretches)
        return stretches if covered >= _LEAST_COVERED * panel.length else [(0.0, panel.length)]

    def from_buttressed_walls(self) -> Iterator[Load]:
        """The reactions of the walls that it holds with nothing at its head. A wall that is cut has them as a whole."""
        if not self.panel.is_all_of(self.axis):
            return
        # By load pattern: the last wall that gives it, the shear, and its moment about the foot.
        sums: dict[LoadPattern, tuple[str, float, float]] = {}
        for each in self.bracing.buttressing[self.level.index, self.axis]:
            shear = (each.force / self.axis.along).real
            _, known, moment = sums.get(each.pattern, ("", 0.0, 0.0))
            sums[each.pattern] = self.level.name(each.wall), known + shear, moment + shear * each.level
        for number, (pattern, (name, shear, moment)) in enumerate(sums.items()):
            if abs(shear) <= 1e-2:
                continue
            keys = pattern.case.keys(f"held {number}", f"from {name}")
            if pattern.case.is_variable:
                keys["reversible"] = pattern.case.reversible
            yield Load.model_construct(**keys, shear=shear, level=min(max(moment / shear, 1.0), self.axis.height))
