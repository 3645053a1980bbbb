"""The project of a SAF workbook: its plan, its loads, and a finding for all that is left out."""

import re
from collections.abc import Iterable

import shapely

from wythe.io.ifc.findings import Findings
from wythe.io.ifc.materials import solid_nature
from wythe.io.ifc.project import Imported, drafted, project_of, supply
from wythe.io.ifc.sizes import Table
from wythe.io.saf.actions import Actions
from wythe.io.saf.areas import Patch, changes_sign, even_loads
from wythe.io.saf.bodies import Bodies, Sheet
from wythe.io.saf.cases import Case, Cases
from wythe.io.saf.members import Material, Members
from wythe.io.saf.placing import Placing, PlanSlab
from wythe.io.saf.sheets import Book, Faulty

_LOADS = re.compile(r"Structural\w*(Action|Moment|Deformation)", re.IGNORECASE)
_SUPPORTS_AND_HINGES = re.compile(
    r"Structural(Point|Edge|Curve|Surface)(Support$|Connection)|RelConnects", re.IGNORECASE
)
_NO_LOADS = ("structuralsurfaceactiondistri",)
# As many as a slab or a storey of a project holds.
_MOST_LOADS = {"slab": 50, "storey": 50, "beam": 20}


def _listed(names: Iterable[str]) -> str:
    unique = list(dict.fromkeys(each[:40] for each in names))
    return ", ".join(f"'{each}'" for each in unique[:30]) + ", …" * (len(unique) > 30)


def imported(data: bytes, name: object) -> Imported:
    """The plan in the bytes of a workbook."""
    book, findings = Book(data, name), Findings()
    members = Members(book, findings)
    bodies = Bodies(members, findings)
    if findings and not any(each.kind in ("wall", "column") for each in bodies.model.elements):
        raise book.error(
            f"the model has no wall or column that can be read; mend these\n{chr(10).join([*findings][:30])}"
        )
    draft = drafted(bodies.model, name)
    draft.findings |= findings
    placing, actions = Placing(bodies, draft), Actions(members, Cases(book, draft.findings))
    _place_loads(book, actions, placing)
    for slab in placing.slabs:
        _finish_slab(slab, draft.findings)
    roofs = _roof_loads(placing)
    # A roof of the plan gets its loads before the record is made, so that a revision sees them change.
    for roof in draft.roofs:
        if roof.table is not None:
            roof.table.update(roofs.pop(roof.names[0], {}))
    _keep_to_limits(draft.storeys, draft.findings)
    _say_what_is_not_read(book, actions, placing)
    found = project_of(draft, bodies.model.name)
    if bodies.unread_walls:
        found.account[-1] += f" Another {bodies.unread_walls} could not be read."
    for material in members.materials.values():
        if (own := draft.materials.get(material.name)) in found.data["masonry"]:
            found.data["masonry"][own] |= _values(material)
    if roofs:
        supply(found.data, {"roof": roofs}, found.roofs)
    return found


def _values(material: Material) -> Table:
    """Those that a project can hold. Masonry gets its stiffness from the standard."""
    values = {"unit_weight": f"{material.unit_weight * 1e6:.4g} kN/m3"} if 0 < material.unit_weight <= 40e-6 else {}
    if solid_nature(material.name) in ("concrete", "frame") and 50 <= material.E <= 300_000:
        values["E"] = f"{material.E:.6g} N/mm2"
    return values


def _place_loads(book: Book, actions: Actions, placing: Placing) -> None:
    findings, left_out = placing.draft.findings, dict[str, list[str]]()
    for sheet, read in actions.readers.items():
        for row in book.rows(sheet):
            try:
                for action in list(read(row)):
                    placing.place(action)
            except Faulty as why:
                left_out.setdefault(str(why), []).append(row.name)
    for reason, names in left_out.items():
        findings.add(f"a load is left out where {reason} ({_listed(names)}); give what it brings", doubts=True)
    if placing.on_the_ground:
        findings.add(
            f"loads on the ground slab are left out, since no wall carries them ({_listed(placing.on_the_ground)})"
        )
    if placing.with_bearings:
        findings.add(
            f"point loads on walls are given a bearing of 100 mm ({_listed(placing.with_bearings)}); give the real one",
            doubts=True,
        )


def _own_weight(sheet: Sheet) -> Patch:
    weight = sheet.thickness * sheet.material.unit_weight
    return Patch(sheet.surface.row.name, Case("permanent"), weight, sheet.surface.plan)


def _evened(
    patches: list[Patch], whole: shapely.Geometry, owner: str, findings: Findings, *, is_slab: bool = False
) -> list[Table]:
    loads = list(even_loads(patches, whole, takes_lines=is_slab))
    if uneven := [load["comment"].partition(": ")[2] for load, is_even in loads if not is_even]:
        text = f"the loads on '{owner}' are uneven, and the worst is taken on all of it ({_listed(uneven)})"
        findings.add(text, doubts=changes_sign(patches))
    return [load for load, _ in loads]


def _finish_slab(slab: PlanSlab, findings: Findings) -> None:
    """With its area loads, and the weight and stiffness of the heaviest material in it."""
    table, patches = slab.table, slab.patches
    if slab.sheets:
        values = _values(max((each.material for each in slab.sheets), key=lambda each: each.unit_weight))
        if table.get("kind") == "joists":
            patches = [*patches, *map(_own_weight, slab.sheets)]
        else:
            table |= values
    holes = shapely.union_all([hole.plan for each in slab.sheets for hole in each.surface.openings if hole])
    whole = shapely.union_all([each.surface.plan for each in slab.sheets]).intersection(slab.shape).difference(holes)
    if loads := _evened(patches, whole if whole.area else slab.shape, slab.storey["id"], findings, is_slab=True):
        table["load"] = [*loads, *table.get("load", ())]


def _roof_loads(placing: Placing) -> Table:
    """As mappings give them. A roof that the model does not load is left to the user, with its weight."""
    found = {}
    for roof in placing.draft.roofs:
        patches = [each for name in roof.names for each in placing.on_roofs[name]]
        sheets = [placing.bodies.sheets[name] for name in roof.names]
        whole = shapely.union_all([each.surface.plan for each in sheets])
        if patches and (
            loads := _evened([*patches, *map(_own_weight, sheets)], whole, roof.names[0], placing.draft.findings)
        ):
            found[roof.names[0]] = {"load": loads}
    return found


def _keep_to_limits(storeys: list[Table], findings: Findings) -> None:
    for storey in storeys:
        tables = [("storey", storey), *((kind, each) for kind in ("slab", "beam") for each in storey.get(kind, ()))]
        for kind, table in tables:
            if surplus := table.get("load", [])[_MOST_LOADS[kind] :]:
                del table["load"][_MOST_LOADS[kind] :]
                names = _listed(each.get("comment", "").partition(": ")[2] for each in surplus)
                findings.add(
                    f"a load is left out where a member has too many ({names}); give what it brings", doubts=True
                )


def _say_what_is_not_read(book: Book, actions: Actions, placing: Placing) -> None:
    findings = placing.draft.findings
    read = {*(each.lower() for each in actions.readers), "structuralpointconnection"}
    unread = [each for each in book.titles() if each.lower() not in read and not each.lower().startswith(_NO_LOADS)]
    for sheet in filter(_LOADS.match, unread):
        names = _listed(row.name for row in book.rows(sheet))
        findings.add(f"the loads of the sheet {sheet} are left out ({names}); give what they bring", doubts=True)
    if any(map(_SUPPORTS_AND_HINGES.match, unread)):
        findings.add(
            "supports, hinges and rigid links are left out. The lowest walls stand on footings, and slabs on what is under them"
        )
    if book.rows("StructuralLoadCombination"):
        findings.add("the combinations are left out, and Wythe makes those of the selected standard")
    if placing.slabs:
        findings.add(
            "a slab that ends on the axis of a wall is taken to bear on all of it; give its bearing if that is less"
        )
    if light := [e.table["id"] for e in placing.axes if e.kind == "beam" and not _is_concrete(e.table, placing)]:
        findings.add(f"beams that are not of concrete weigh nothing until you give their loads ({_listed(light)})")


def _is_concrete(table: Table, placing: Placing) -> bool:
    elements = next(elements for each, elements in placing.draft.sources if each is table)
    return solid_nature(elements[0].layers[0].material) == "concrete"
