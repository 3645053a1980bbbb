"""A project with storeys, written out as a project of ordinary members."""

from collections.abc import Callable
from typing import Any

from wythe.base.errors import KeyPath, NotVerifiable
from wythe.loadpath.balance import StoreyAccount
from wythe.model.edges import lacks_its_weight
from wythe.model.floor_kinds import MONOLITHIC, PLANKS
from wythe.model.loads import VERTICAL
from wythe.model.members import Column, Member, Wall
from wythe.model.project import Project
from wythe.model.settings import Building
from wythe.plan import records
from wythe.plan.accounts import account_of, shear_account, storey_account
from wythe.plan.bracing.arrangement import Arrangement
from wythe.plan.bracing.lateral_force import SeismicBasis, lateral_forces
from wythe.plan.bracing.leaning import leaning_forces
from wythe.plan.bracing.shear_walls import Bracing, Modulus
from wythe.plan.bracing.storey_forces import extent
from wythe.plan.geometry.building import Geometry
from wythe.plan.geometry.junctions import Panel
from wythe.plan.geometry.levels import Remarks
from wythe.plan.members import Writer, panel_ids
from wythe.plan.site.imposed import ImposedLoads
from wythe.plan.site.loads import Site
from wythe.plan.site.record import site_record, site_values
from wythe.plan.site.rules import SiteRules
from wythe.plan.takedown.descent import Takedown
from wythe.plan.takedown.floors import slab_name
from wythe.plan.takedown.kept import Takedowns
from wythe.plan.takedown.one_way import OneWay
from wythe.result.plan import PlanRecord, SwayRecord
from wythe.statics.sway import SwayRules


def _building(geometry: Geometry) -> Building:
    """What the user left out is read from the plan."""
    given, ground = geometry.project.building, geometry.ground
    found: dict[str, Any] = {"wind": None, "snow": None, "lean": None, "ground_slab": False}
    if ground:
        found["height"] = given.height or min(max(geometry.top - ground.foot, 1000.0), 300_000.0)
        found["storeys"] = given.storeys or len(geometry.storeys) - ground.index
        widths = (extent(ground, geometry.direction * turn)[0] for turn in (1, 1j))
        found["least_width"] = given.least_width or round(min(*widths, 200_000.0), 3)
    return given.model_copy(update=found)


def _moduli(geometry: Geometry, modulus: Modulus) -> tuple[Modulus, bool]:
    """Walls of unknown stiffness are taken as alike, and the building is then not verified."""
    walls = (wall for level in geometry.levels for wall in level.drawing.walls if wall.bears and wall.wall.braces)
    try:
        known = {key: modulus(*key) for key in dict.fromkeys((each.masonry, each.thickness) for each in walls)}
    except NotVerifiable as reason:
        geometry.remarks.doubt(f"The stiffness of the bracing walls is not known: {reason}.")
        return lambda *_: 1.0, False
    return lambda masonry, thickness: known[masonry, thickness], True


def _members(takedown: Takedown, bracing: Bracing) -> tuple[list[tuple[KeyPath, Member]], list[StoreyAccount]]:
    """The members, each with its place in the file, and what the ledger puts on them."""
    geometry, remarks = takedown.geometry, takedown.geometry.remarks
    ids = {member.id for member in geometry.project.members}
    found, storeys = [], []
    for level in geometry.levels:
        accounts = []
        for axis in level.drawing.uprights:
            writer = Writer(takedown, bracing, level, axis)
            if axis.upright.designed_elsewhere:
                remarks.note(f"'{level.name(axis)}' is designed elsewhere, and is not verified here.")
            for member in () if axis.upright.designed_elsewhere else writer.members():
                for key, text in (*member.faults(), *((("head", *key), text) for key, text in member.head.faults())):
                    remarks.error((*axis.path, *key[:1]), text, member.id)
                if member.id in ids:
                    remarks.error((*axis.path, "id"), f"the id '{member.id}' is used twice; give each member its own")
                ids.add(member.id)
                found.append((axis.path, member))
            panels = geometry.layout(level).panels[axis]
            for id, panel in zip(panel_ids(level, axis, len(panels)), panels, strict=True):
                accounts.append(account_of(takedown, level, axis, id, panel, writer.horizontal.get(id, ())))
            if level.name(axis) in writer.horizontal:
                accounts.append(shear_account(takedown, level, axis))
        storeys.append(storey_account(takedown, level, accounts))
    return found, storeys


def _slab_weights(geometry: Geometry) -> None:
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


def _missing_loads(geometry: Geometry) -> None:
    top = geometry.storeys[-1]
    models = [each.upright for each in top.drawing.uprights]
    has_roof = any(each.head.support != "free" and not getattr(each, "gable", None) for each in models)
    if (
        has_roof
        and not top.drawing.covers
        and not any(e.head.floor or any(load.magnitude in VERTICAL for load in e.load) for e in models)
    ):
        geometry.remarks.doubt(
            f"'{top.id}' has no slab, no roof and no load on any wall. Give it a roof, or the roof's loads on the walls that carry it."
        )
    for drawing in dict.fromkeys(level.drawing for level in geometry.levels):
        for beam in (each for each in drawing.axes if each.kind == "beam" and not each.model.load):
            geometry.remarks.note(f"The beam '{drawing.name}/{beam.id}' is given no weight of its own.")


def _say_how_it_is_braced(takedown: Takedown, arrangement: Arrangement) -> None:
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
    for level in {each.drawing: each for each in reversed(geometry.levels)}.values():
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


def _sway(bracing: Bracing, rules: SwayRules | None, remarks: Remarks) -> tuple[SwayRecord, ...]:
    found = tuple(bracing.sway(rules)) if rules else ()
    for each in (each for each in found if each.number > each.limit):
        remarks.doubt(
            f"The walls of '{each.storey}' are too soft for sway to be ignored ({each.number:.2f} against {each.limit:.2f}). Stiffen them, or make a second-order analysis."
        )
    return found


def expanded(
    project: Project,
    modulus: Modulus,
    sway_rules: Callable[[], SwayRules | None],
    seismic: Callable[[], SeismicBasis | None],
    arrangement: Arrangement,
    *,
    site: SiteRules | None = None,
    drawn: bool = False,
    takedowns: Takedowns | None = None,
) -> tuple[Project, dict[str, KeyPath]]:
    """The project, and where in the plan each member comes from. `drawn` adds the outlines of the loaded areas."""
    site_rules = site or SiteRules()
    imposed = ImposedLoads(project, site_rules, Remarks())

    def taken_down() -> Takedown:
        plan = Geometry(imposed.project, Remarks(), arrangement.released)
        return Takedown(plan, modulus, Site(plan, site_rules))

    takedown = (takedowns or Takedowns()).of(arrangement.released, taken_down)
    geometry, remarks = takedown.geometry, takedown.geometry.remarks
    rules, lean = sway_rules(), project.building.lean
    if rules is None:
        remarks.doubt("The selected packs have no rule for the lean and sway of a building.")
    elif lean is None:
        lean = rules.lean(geometry.levels[-1].top)
    moduli, are_known = _moduli(geometry, modulus)
    derived, earthquake = lateral_forces(takedown, seismic)
    for index, pushes in leaning_forces(takedown).items():
        derived[index] = [*derived.get(index, ()), *pushes]
    bracing = Bracing(takedown, lean or 0.0, moduli, derived, arrangement)
    sway = _sway(bracing, rules if are_known and not project.building.bracing_waived else None, remarks)
    if not (project.building.wind or any(pattern.case.action == "wind" for pattern in bracing.patterns)):
        remarks.note("The plan has no wind. Give it under [building.wind].")
    _missing_loads(geometry)
    _slab_weights(geometry)
    _say_how_it_is_braced(takedown, arrangement)
    members, accounts = _members(takedown, bracing)
    remarks.stop_at_errors()
    flat = project.model_copy(
        update={
            "storey": (),
            "building": _building(geometry),
            "wall": (*project.wall, *(each for _, each in members if isinstance(each, Wall))),
            "column": (*project.column, *(each for _, each in members if isinstance(each, Column))),
            "finding": (*project.finding, *remarks.listed()),
        }
    )
    storeys = tuple(records.storey_records(takedown, bracing, drawn=drawn))
    transfers = tuple(records.transfers(takedown)) if drawn else ()
    # The balance needs the members' own reactions, so it is filled in when they have been verified.
    flat._plan = PlanRecord(
        storeys,
        (),
        tuple(records.footings(takedown)),
        lean,
        sway,
        transfers=transfers,
        earthquake=earthquake,
        values=site_values(takedown.site),
        site=site_record(takedown.site, imposed.taken) if drawn else None,
    )
    flat._plan.carried.update(records.carried(takedown) if drawn else {})
    flat._accounts = accounts
    return flat, {member.id: path for path, member in members}
