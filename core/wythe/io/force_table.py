"""Section forces from a table: one row a combination or a load case, or one row for each of its levels."""

import re
from pathlib import Path
from typing import Any

import numpy as np

from wythe.base import units
from wythe.base.errors import InputError, Problem, did_you_mean
from wythe.engine.given.forces import ACTIONS, RELATIONS, SITUATIONS, SectionForces, force_kinds
from wythe.engine.given.parts import owners, stretches_of
from wythe.io.tables import Row, Table, TableFile, read_table
from wythe.model.members import Member
from wythe.model.project import Project

# A force with the number of its section, or a label with 0.
Key = tuple[str, int]
Cells = dict[Key, Any]
_LOCATIONS = ("head", "middle", "foot")
_AT_ITS_LEVEL = -1
_LEVEL = ("level", 0)
_LABELS = ("name", "action", "situation", *RELATIONS)
_IN_TOTAL = {units.LINE_FORCE: units.FORCE, units.LINE_MOMENT: units.MOMENT}
_FLAGS = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}


def _force_key(heading: str) -> Key:
    names = {"id": ("id", 0), "combination": ("name", 0), "case": ("name", 0), "v in plane": ("V_in_plane", 0)}
    names |= {key: (key, 0) for key in ("action", "situation", "level", *RELATIONS)}
    for key in ("N", "M", "V", "M_in_plane"):
        words = key.lower().replace("_", " ")
        names |= {words: (key, _AT_ITS_LEVEL)} | {f"{words} {at}": (key, n) for n, at in enumerate(_LOCATIONS)}
    words = " ".join(re.split(r"[._ -]+", heading))
    if words not in names:
        raise ValueError(f"unknown heading '{heading}'; {did_you_mean(words, names)}")
    return names[words]


def _refuse_bad_columns(table: Table, keys: set[Key]) -> None:
    text = None
    by_level = {key for key in keys if key[1] == _AT_ITS_LEVEL}
    by_section = {key for key in keys - by_level if key[0] in ("N", "M", "V", "M_in_plane")}
    if {("action", 0), ("situation", 0)} <= keys:
        text = "a row is a load case with an action, or a combination with a situation; remove one of the two columns"
    elif _LEVEL in keys and (by_section or not {("N", _AT_ITS_LEVEL), ("name", 0)} <= keys):
        text = "a table with levels has the columns case or combination, and N; name no head, middle or foot in it"
    elif by_level and _LEVEL not in keys:
        text = "the forces do not say where they act; write N head, N middle and N foot, or add the column level"
    if text:
        raise InputError([Problem(text, file=table.name)])


def read_forces(
    project: Project, path: Path | TableFile
) -> tuple[dict[str, SectionForces], dict[str, list[Problem]], list[str]]:
    """The forces of each member or pier, the faults of bad rows by the same ids, and notes."""
    table, members = read_table(path), owners(project)
    lengths = {e.id: e.length for by_panels in (False, True) for e in stretches_of(project, by_panels=by_panels)}
    keys = table.keys(_force_key)
    _refuse_bad_columns(table, set(keys.values()))
    of_id = next(column for column, key in keys.items() if key[0] == "id")
    rows: dict[str, list[Cells]] = {}
    problems: dict[str, list[Problem]] = {}

    def fault(id: str, error: ValueError, line: int) -> None:
        problems.setdefault(id, []).append(Problem(str(error), file=table.name, line=line, member=id or None))

    for row in table.rows:
        id = row.cells.get(of_id) or ""
        try:
            if row.fault or id not in members:
                raise ValueError(row.fault or f"there is no member '{id}'; {did_you_mean(id, members)}")
            cells = _read_row(table, keys, row, members[id], lengths.get(id))
            rows.setdefault(id, []).append(cells)
        except ValueError as error:
            fault(id, error, row.number)
    if not rows and not problems:
        raise InputError([Problem("the table has no rows; add forces under the header", file=table.name)])
    forces = {}
    for id, found in rows.items():
        try:
            forces[id] = (_by_levels if _LEVEL in keys.values() else _by_sections)(members[id], found)
        except ValueError as error:
            fault(id, error, found[0]["line", 0])
    return forces, problems, table.notes


def _read_row(table: Table, keys: dict[int, Key], row: Row, member: Member, length: float | None) -> Cells:
    kinds = force_kinds(member) | {"level": units.LENGTH}
    cells: Cells = {("name", 0): f"row {row.number}", ("line", 0): row.number}
    for column, key in keys.items():
        heading, cell = table.headings[column], row.cells.get(column)
        may_be_empty = key[0] in RELATIONS or (key[0] == "name" and _LEVEL not in keys.values())
        if cell is None and not may_be_empty:
            raise ValueError(f"the cell under '{heading.name}' is empty; fill it, with 0 if need be")
        if cell is not None:
            is_force = key[0] in kinds
            cells[key] = _force(heading.quantity(cell), kinds[key[0]], length) if is_force else _label(key[0], cell)
    if _LEVEL not in cells and not all(("N", n) in cells for n in range(3)):
        raise ValueError("the table needs N head, N middle and N foot; add them")
    return cells


def _force(text: str, kind: units.Kind, length: float | None) -> float:
    """In the kind's unit. A force that is per length for this member may be given in total."""
    try:
        return units.read_quantity(text, kind) / kind.size
    except ValueError as error:
        if not length or kind not in _IN_TOTAL:
            raise
        try:
            return units.read_quantity(text, _IN_TOTAL[kind]) / length / kind.size
        except ValueError:
            raise error from None


def _label(key: str, cell: str) -> Any:
    choices = {"action": ACTIONS, "situation": SITUATIONS, "reversible": tuple(_FLAGS)}.get(key)
    if choices is None:
        return cell
    if cell.lower() not in choices:
        raise ValueError(f"unknown {'choice' if key == 'reversible' else key} '{cell}'; {did_you_mean(cell, choices)}")
    return _FLAGS[cell.lower()] if key == "reversible" else cell.lower()


def _labels(rows: list[Cells]) -> dict[str, Any]:
    """As `SectionForces` takes them."""
    names = {"name": "names", "action": "actions"}
    columns = {names.get(key, key): [row.get((key, 0)) for row in rows] for key in _LABELS}
    return {key: column for key, column in columns.items() if any(each is not None for each in column)}


def _by_sections(member: Member, rows: list[Cells]) -> SectionForces:
    arrays: dict[str, Any] = {}
    for key, kind in force_kinds(member).items():
        if any(name == key for name, _ in rows[0]):
            array = np.array([[row.get((key, n), np.nan) for n in range(3)] for row in rows])
            arrays[key] = array[:, 0] if key == "V_in_plane" else array, kind.unit
    return SectionForces(**arrays, **_labels(rows))


def _by_levels(member: Member, rows: list[Cells]) -> SectionForces:
    cases: dict[str, list[Cells]] = {}
    for row in sorted(rows, key=lambda each: each[_LEVEL]):
        cases.setdefault(row["name", 0], []).append(row)
    ordered = sorted(cases.values(), key=lambda own: min(row["line", 0] for row in own))
    levels = sorted({row[_LEVEL] for row in rows})
    for own in ordered:
        if [row[_LEVEL] for row in own] != levels:
            raise ValueError(f"'{own[0]['name', 0]}' lacks a level or has one twice; give all rows the same levels")
        if any(row.get((key, 0)) != own[0].get((key, 0)) for row in own for key in _LABELS):
            raise ValueError(f"the rows of '{own[0]['name', 0]}' differ in what they say of it; make them the same")
    arrays: dict[str, Any] = {}
    for key, kind in force_kinds(member).items():
        column = key, 0 if key == "V_in_plane" else _AT_ITS_LEVEL
        if column in rows[0]:
            arrays[key] = np.array([[row[column] for row in own] for own in ordered]), kind.unit
    return SectionForces(**arrays, **_labels([own[0] for own in ordered]), levels=(levels, "mm"))
