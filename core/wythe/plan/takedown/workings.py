"""The arithmetic behind each load that is put on a plan, so that a report can show it. Lengths are written in m."""

import math
from collections.abc import Iterator, Sequence

from wythe.loadpath.ledger import Transfer
from wythe.plan.geometry.axes import Axis
from wythe.plan.geometry.junctions import Panel
from wythe.plan.geometry.levels import Level, PlanSlab
from wythe.plan.geometry.slopes import RoofShape
from wythe.plan.site.roof_loads import RoofLoad
from wythe.plan.takedown.descent import Takedown, own_member
from wythe.plan.takedown.floors import area_loads, slab_name
from wythe.result.values import plain_number
from wythe.statics.elevation.body import Body
from wythe.statics.elevation.leaves import outer_leaf_of

# The element on which a load is put, and its name there.
Source = tuple[str, str]
# In N and mm: the factor to each unit.
_UNITS = {"m": 1e-3, "m2": 1e-6, "kN/m": 1.0, "kN/m2": 1e3, "kN/m3": 1e6}


def _written(value: float, unit: str) -> str:
    return f"{plain_number(value * _UNITS[unit], 5)} {unit}"


def _weight(body: Body, unit_weight: float) -> tuple[str, float]:
    """The weight per area of the face, times the face less its openings."""
    area, finishes = body.face()[0], body.member.finishes
    per_area = f"{_written(unit_weight, 'kN/m3')} * {_written(body.thickness, 'm')}"
    if body.outline:
        per_area = _written(body.weight, "kN/m2")
    elif finishes:
        per_area = f"({per_area} + {_written(finishes, 'kN/m2')})"
    face = f"{_written(body.length, 'm')} * {_written(body.height, 'm')}"
    if (missing := body.length * body.height - area) > 1:
        face = f"({face} - {_written(missing, 'm2')})"
    return f"{per_area} * {face}", body.weight * area


def _of_a_wall(takedown: Takedown, level: Level, axis: Axis) -> Iterator[tuple[Source, tuple[str, float]]]:
    masonries = takedown.geometry.project.masonry
    member = own_member(level, axis, Panel(0.0, axis.length))
    body = Body(member, masonries[member.masonry], masonries=masonries)
    yield (level.name(axis), "self-weight"), _weight(body, masonries[member.masonry].unit_weight)
    if leaf := outer_leaf_of(body):
        yield (level.name(axis), "outer leaf"), _weight(leaf, body.outer_masonry.unit_weight)


def _on_a_roof(roof: RoofShape, load: RoofLoad) -> tuple[str, float]:
    """A weight is given per area of the slope."""
    slanted = 1.0 if load.case.is_variable else math.cos(math.radians(roof.pitch))
    pressure, area = load.patches[0].pressure, roof.shape.area
    return f"{_written(pressure * slanted, 'kN/m2')} * {_written(area / slanted, 'm2')}", pressure * area


class Workings:
    """The arithmetic of all loads of one plan. `per_area` holds the loads that lie all over a slab, in N/mm²."""

    def __init__(self, takedown: Takedown) -> None:
        self.per_area: dict[tuple[Source, str], float] = {}
        # By source and action: the arithmetic, and the force that it gives.
        self._known: dict[tuple[Source, str], tuple[str, float]] = {}
        for level in takedown.geometry.levels:
            for axis in level.drawing.uprights:
                self._known |= {(source, "permanent"): each for source, each in _of_a_wall(takedown, level, axis)}
            for slab in level.drawing.slabs:
                self._add_slab(level, slab)
        for (index, roof), loads in takedown.site.on_roofs.items():
            for load in (each for each in loads if not each.case.is_strip):
                source = roof.name(takedown.geometry.levels[index].id), load.name
                self._known[source, load.case.action] = _on_a_roof(roof, load)

    def _add_slab(self, level: Level, slab: PlanSlab) -> None:
        given, area = slab.model, slab.shape.area
        for case, origin, size in area_loads(slab, level.id):
            # Loads of one name and action are one line of the report.
            key = (slab_name(level.id, slab), origin.name), case.action
            per_area = self.per_area[key] = self.per_area.get(key, 0.0) + size
            text = _written(per_area, "kN/m2")
            if origin.name == "self-weight" and given.unit_weight and given.thickness:
                text = f"{_written(given.unit_weight, 'kN/m3')} * {_written(given.thickness, 'm')}"
            self._known[key] = f"{text} * {_written(area, 'm2')}", per_area * area

    def of(self, transfers: Sequence[Transfer]) -> str:
        """For the parts of one load, as it is put on. It is empty unless it gives their sum."""
        loads = [each.load for each in transfers]
        force, origin = sum(load.force for load in loads), loads[0].origin
        text, expected = self._known.get(((origin.element, origin.name), loads[0].case.action), ("", math.nan))
        if math.isclose(force, expected, rel_tol=1e-4):
            return text
        # Any other load is worked as a line load, if it is an even one and longer than a bearing.
        sizes = [size for load in loads for size in load.ends]
        length = sum(load.end - load.start for load in loads)
        is_a_line = length > 500 and math.isclose(min(sizes), max(sizes), rel_tol=1e-6)
        return f"{_written(sizes[0], 'kN/m')} * {_written(length, 'm')}" if is_a_line else ""
