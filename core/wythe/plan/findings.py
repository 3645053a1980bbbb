"""What the user is told of a plan as a whole: loads that seem to be missing, and what the bracing assumes."""

from wythe.base.floor_kinds import MONOLITHIC, PLANKS
from wythe.model.edges import lacks_its_weight
from wythe.model.loads import VERTICAL
from wythe.plan.bracing.arrangement import Arrangement
from wythe.plan.geometry.building import Geometry
from wythe.plan.geometry.junctions import Panel
from wythe.plan.geometry.levels import Level
from wythe.plan.takedown.descent import Takedown
from wythe.plan.takedown.floors import slab_name
from wythe.plan.takedown.one_way import OneWay


def name_missing_loads(geometry: Geometry) -> None:
    """A roof, or the weight of a beam or a slab, that the user may have forgotten."""
    top = geometry.storeys[-1]
    if _lacks_its_roof(top):
        geometry.remarks.doubt(
            f"'{top.id}' has no slab, no roof and no load on any wall. Give it a roof, or the roof's loads on the walls that carry it."
        )
    for drawing in dict.fromkeys(level.drawing for level in geometry.levels):
        for axis in drawing.axes:
            if axis.kind == "beam" and not axis.model.load:
                geometry.remarks.note(f"The beam '{drawing.name}/{axis.id}' is given no weight of its own.")
    _name_slabs_without_weight(geometry)


def _lacks_its_roof(top: Level) -> bool:
    """Whether something must hold the heads of the top storey, and yet nothing lies on them."""
    members = [each.upright for each in top.drawing.uprights]
    held = [each for each in top.drawing.uprights if each.upright.head.support != "free"]
    needs_a_roof = any(each.kind != "wall" or not each.wall.gable for each in held)
    is_loaded = any(each.head.floor or any(load.magnitude in VERTICAL for load in each.load) for each in members)
    return needs_a_roof and not top.drawing.covers and not is_loaded


def _name_slabs_without_weight(geometry: Geometry) -> None:
    for drawing in dict.fromkeys(level.drawing for level in geometry.levels):
        for slab in drawing.slabs:
            given, name = slab.model, slab_name(drawing.name, slab)
            if given.kind not in MONOLITHIC or given.unit_weight is not None:
                continue
            permanent = sum(each.area or 0.0 for each in given.load if each.action == "permanent")
            if lacks_its_weight(permanent, given.thickness):
                geometry.remarks.doubt(
                    f"The slab '{name}' has less permanent load than its own concrete weighs. Give its unit_weight, which may be zero."
                )
            else:
                geometry.remarks.note(
                    f"The slab '{name}' gives no unit weight, so its weight is taken to be in its permanent load."
                )


def say_how_it_is_braced(takedown: Takedown, arrangement: Arrangement) -> None:
    """The walls that are left out of the bracing, and what the floors must do for it."""
    geometry, remarks = takedown.geometry, takedown.geometry.remarks
    if reason := geometry.project.building.bracing_waived:
        remarks.note(f"The engineer has waived the bracing against wind and lean: '{reason}'.")
    for name in sorted(arrangement.idle_walls):
        remarks.note(f"'{name}' would overturn under its share of the horizontal forces, so the other walls take that.")
    for name, place in sorted(arrangement.idle_piers):
        remarks.note(
            f"The pier of '{name}' at {place / 1000:.2f} m would overturn under its share of the horizontal forces, so the others take that."
        )
    for level in geometry.levels:
        for wall in (each for each in level.drawing.walls if each.path in arrangement.released):
            remarks.note(
                f"'{level.name(wall)}' cannot carry the walls that meet it as a cantilever, so it holds none of them."
            )
    # Of storeys that are alike, the lowest speaks for all.
    for level in {each.drawing: each for each in reversed(geometry.levels)}.values():
        _say_what_floors_need(takedown, level)


def _say_what_floors_need(takedown: Takedown, level: Level) -> None:
    geometry, remarks = takedown.geometry, takedown.geometry.remarks
    for slab, spans in takedown.spanning(level).spans.items():
        name = slab_name(level.id, slab)
        if slab.model.kind in PLANKS:
            remarks.note(f"The joints or the topping of '{name}' must make it a rigid diaphragm.")
        if slab.model.kind in MONOLITHIC or not isinstance(spans, OneWay):
            continue
        for wall in (each for each in spans.supports if each.kind == "wall" and not spans.is_across(each)):
            if geometry.faces(level, wall, Panel(0.0, wall.length)):
                remarks.note(
                    f"'{level.name(wall)}' runs along the span of '{name}', and needs restraint straps for the reaction at its head."
                )
