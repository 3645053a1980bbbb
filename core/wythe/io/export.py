"""Results as CSV or Excel tables. Users' text stays text: it never becomes a formula."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from wythe.base.files import WholeFile, file_error
from wythe.base.replacing import sealed, spare_if_foreign
from wythe.result import MemberResult, Result, Value, said_once

_OWN_HEADER = re.compile(
    r'\ufeff"id","(status",.*"(messages|governing member)|kind","name",.*\]|height \[mm\]",.*"largest characteristic load","unit|location",.*"unit of N)"'
)
_OWN_ROWS = re.compile(rb'(?:(?:(?:"[^"]*+")++|[-+.0-9einfa]++)(?:,|\r\n))*+')
_HEADER = "id", "status", "utilisation", "governing check", "demand", "resistance", "unit", "combination", "messages"
Cells = Sequence[str | float | None]


def refuse_unknown_format(path: Path) -> None:
    """Raises an InputError unless the name ends as a table's does."""
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise file_error(path, "a table is written as .csv or .xlsx; end its name in one of these")


def write_table(path: Path, rows: Iterable[Cells]) -> None:
    """Rows stream through, so a long table needs little memory."""
    refuse_unknown_format(path)
    with WholeFile(path) as scratch:
        scratch.touch()
        if path.suffix.lower() == ".xlsx":
            _write_excel(scratch, rows)
            scratch.write_bytes(sealed(scratch.read_bytes(), ".xlsx"))
            spare_if_foreign(path, scratch)
        else:
            _write_csv(scratch, rows)
            spare_if_foreign(path, scratch, _is_own_csv)


def _is_own_csv(content: bytes) -> bool:
    """CSV has no place for a checksum. Ours has one of our headers, and quotes as no spreadsheet saves them."""
    first = content.partition(b"\r\n")[0].decode(errors="replace")
    return bool(_OWN_HEADER.fullmatch(first) and _OWN_ROWS.fullmatch(content, len(first.encode()) + 2))


def _write_csv(path: Path, rows: Iterable[Cells]) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
        for row in rows:
            writer.writerow([f"'{c}" if isinstance(c, str) and c.lstrip()[:1] in tuple("=+-@") else c for c in row])


def _write_excel(path: Path, rows: Iterable[Cells]) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Wythe")
    sheet.freeze_panes = "A2"

    def text(value: str) -> object:
        cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", value))
        cell.data_type = "s"
        return cell

    try:
        for row in rows:
            sheet.append([text(cell) if isinstance(cell, str) else cell for cell in row])
    finally:
        book.save(path)


def _number(value: Value | None) -> float | None:
    return value.value if value else None


def _verdict(member: MemberResult) -> Cells:
    check = member.governing
    about: Cells = (None,) * 5
    if check:
        unit = check.demand.unit if check.demand else None
        about = check.label, _number(check.demand), _number(check.resistance), unit, check.combination
    return member.status, member.utilisation, *about


def member_rows(members: Iterable[MemberResult]) -> Iterator[Cells]:
    """One row a member, with its governing check."""
    yield _HEADER
    for member in members:
        yield member.id, *_verdict(member), " | ".join(filter(None, (*member.messages, member.hint)))


def wall_rows(result: Result) -> Iterator[Cells]:
    """One row a wall, with the member and the check that govern it, and the messages of all its panels."""
    yield *_HEADER, "governing member"
    for wall in result.walls():
        yield wall.id, *_verdict(wall.worst), " | ".join(said_once([wall])), wall.worst.id


def foundation_rows(members: Iterable[MemberResult]) -> Iterator[Cells]:
    """A header, and a row for each load case and each extreme on each footing."""
    has_header = False
    for member in members:
        if member.foundation is None:
            continue
        for kind, rows in (("load case", member.foundation.cases), ("envelope", member.foundation.envelopes)):
            for row in rows:
                # The names and units of the forces come with the first row.
                if not has_header:
                    has_header = True
                    forces = (f"{name} [{force.unit}]" for name, force in row.forces.items())
                    yield "id", "kind", "name", "action or situation", "combination", *forces
                yield member.id, kind, row.name, row.action, row.combination, *map(_number, row.forces.values())


def capacity_rows(members: Iterable[MemberResult]) -> Iterator[Cells]:
    """A header, and the largest load of each member at each height and thickness."""
    yield "id", "height [mm]", "thickness [mm]", "largest characteristic load", "unit"
    for member in members:
        if table := member.capacity:
            for height, loads in zip(table.heights, table.loads, strict=True):
                yield from (
                    (member.id, height, *cell, table.unit) for cell in zip(table.thicknesses, loads, strict=True)
                )


def envelope_rows(members: Iterable[MemberResult]) -> Iterator[Cells]:
    """A header, and the pairs of M and N: those that each member resists, and those of its combinations."""
    yield "id", "location", "kind", "M", "unit of M", "N", "unit of N"
    for member in members:
        for curve in member.curves:
            for kind, points in (("resistance", curve.envelope), ("combination", curve.points)):
                yield from (
                    (member.id, curve.location, kind, M, curve.moment_unit, N, curve.force_unit) for M, N in points
                )
