"""A project with storeys, written out as a project of ordinary members.

The steps are those of a calculation on paper: the geometry, the vertical loads, the bracing, and then each wall.
"""

from collections.abc import Callable, Iterator
from typing import Any

from wythe.base.errors import KeyPath, NotVerifiable
from wythe.loadpath.balance import Account, StoreyAccount
from wythe.model.members import Column, Member, Wall
from wythe.model.project import Project
from wythe.model.settings import Building
from wythe.plan import findings, records
from wythe.plan.accounts import account_of, shear_account, storey_account
from wythe.plan.bracing.arrangement import Arrangement
from wythe.plan.bracing.lateral_force import SeismicBasis, lateral_forces
from wythe.plan.bracing.leaning import leaning_forces
from wythe.plan.bracing.shear_walls import Bracing, Modulus
from wythe.plan.bracing.storey_forces import extent
from wythe.plan.geometry.axes import Axis
from wythe.plan.geometry.building import Geometry
from wythe.plan.geometry.levels import Remarks
from wythe.plan.members import Writer, panel_ids
from wythe.plan.site.imposed import ImposedLoads
from wythe.plan.site.loads import Site
from wythe.plan.site.record import site_record, site_values
from wythe.plan.site.rules import SiteRules
from wythe.plan.takedown.descent import Takedown
from wythe.plan.takedown.kept import Takedowns
from wythe.result.plan import PlanRecord, SwayRecord
from wythe.statics.sway import SwayRules


def _building(geometry: Geometry) -> Building:
    """What the user left out is read from the plan."""
    given, ground = geometry.project.building, geometry.ground
    found: dict[str, Any] = {"wind": None, "snow": None, "lean": None, "ground_slab": False}
    if ground:
        # Each is kept within what its key allows, so that the members can be written to a file and read again.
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
        accounts: list[Account] = []
        for axis in level.drawing.uprights:
            writer = Writer(takedown, bracing, level, axis)
            if axis.upright.designed_elsewhere:
                remarks.note(f"'{level.name(axis)}' is designed elsewhere, and is not verified here.")
            else:
                for member in writer.members():
                    _refuse_faults(member, axis, ids, remarks)
                    ids.add(member.id)
                    found.append((axis.path, member))
            accounts += _accounts(writer)
        storeys.append(storey_account(takedown, level, accounts))
    return found, storeys


def _refuse_faults(member: Member, axis: Axis, ids_taken: set[str], remarks: Remarks) -> None:
    """A member that we write must be as sound as one that the user does. Its faults are named at its wall's place."""
    of_head = ((("head", *key), text) for key, text in member.head.faults())
    for key, text in (*member.faults(), *of_head):
        remarks.error((*axis.path, *key[:1]), text, member.id)
    if member.id in ids_taken:
        remarks.error((*axis.path, "id"), f"the id '{member.id}' is used twice; give each member its own")


def _accounts(writer: Writer) -> Iterator[Account]:
    """One for each panel of a wall that is written, and one for its shear if it is a member as a whole."""
    takedown, level, axis = writer.takedown, writer.level, writer.axis
    panels = writer.layout.panels[axis]
    for id, panel in zip(panel_ids(level, axis, len(panels)), panels, strict=True):
        yield account_of(takedown, level, axis, id, panel, writer.horizontal.get(id, ()))
    if level.name(axis) in writer.horizontal:
        yield shear_account(takedown, level, axis)


def _sway(bracing: Bracing, rules: SwayRules | None, remarks: Remarks) -> tuple[SwayRecord, ...]:
    found = tuple(bracing.sway(rules)) if rules else ()
    for each in (each for each in found if each.number > each.limit):
        remarks.doubt(
            f"The walls of '{each.storey}' are too soft for sway to be ignored ({each.number:.2f} against {each.limit:.2f}). Stiffen them, or make a second-order analysis."
        )
    return found


def _without_storeys(project: Project, geometry: Geometry, members: list[Member]) -> Project:
    """The project with the members of its plan in place of the plan."""
    keys = {
        "storey": (),
        "building": _building(geometry),
        "wall": (*project.wall, *(each for each in members if isinstance(each, Wall))),
        "column": (*project.column, *(each for each in members if isinstance(each, Column))),
        "finding": (*project.finding, *geometry.remarks.listed()),
    }
    return project.model_copy(update=keys)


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
    for index, of_leaning_walls in leaning_forces(takedown).items():
        derived[index] = [*derived.get(index, ()), *of_leaning_walls]
    bracing = Bracing(takedown, lean or 0.0, moduli, derived, arrangement)
    sway = _sway(bracing, rules if are_known and not project.building.bracing_waived else None, remarks)
    if not (project.building.wind or any(pattern.case.action == "wind" for pattern in bracing.patterns)):
        remarks.note("The plan has no wind. Give it under [building.wind].")
    findings.name_missing_loads(geometry)
    findings.say_how_it_is_braced(takedown, arrangement)

    members, accounts = _members(takedown, bracing)
    remarks.stop_at_errors()
    flat = _without_storeys(project, geometry, [member for _, member in members])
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
    if drawn:
        flat._plan.carried.update(records.carried(takedown))
    flat._accounts = accounts
    return flat, {member.id: path for path, member in members}
