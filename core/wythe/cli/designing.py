"""The commands compare, size and capacity."""

import sys
from collections.abc import Sequence
from pathlib import Path

from pydantic_core import to_json

from wythe import api
from wythe.base import units
from wythe.base.errors import InputError
from wythe.base.replacing import replace_read
from wythe.cli import BAD_INPUT
from wythe.cli.checking import blaming_options
from wythe.cli.terminal import EXIT, governing, print_table, progress_bar, verdict
from wythe.design.answers import Sizing
from wythe.design.capacity import capacity_table, envelopes
from wythe.design.editing import with_changes
from wythe.design.sizing import WRITABLE
from wythe.design.trials import locate
from wythe.engine.run import placed
from wythe.io.export import capacity_rows, envelope_rows, write_table
from wythe.io.project_file import parse_project, read_project
from wythe.model.project import Origin, Project
from wythe.packs.selection import basis_of
from wythe.result import MemberResult, Result, overall, plain_number, show_utilisation


def compare(file: Path, codes: list[str], as_json: bool) -> int:
    """A code under which the file is bad input is named, and the others are still shown."""
    project = api.load(file)
    results: dict[str, Result] = {}
    for code in codes:
        try:
            results |= api.compare(project, [code])
        except InputError as error:
            print(*(f"under {code}: {problem}" for problem in error.problems), sep="\n", file=sys.stderr)
    if as_json:
        sys.stdout.buffer.write(to_json(results) + b"\n")
    elif results:
        _print_side_by_side(results)
        _print_messages(results)
    if len(results) != len(set(codes)):
        return BAD_INPUT
    return EXIT[overall(result.status for result in results.values())]


def _print_side_by_side(results: dict[str, Result]) -> None:
    """A column for each code, and two rows for each member: its verdict, and the check that governs."""
    by_id: dict[str, dict[str, MemberResult]] = {}
    for code, result in results.items():
        for member in result.members:
            by_id.setdefault(member.id, {})[code] = member
    rows = [["member", *results]]
    for id, by_code in by_id.items():
        members = [by_code.get(code) for code in results]
        rows.append([id, *(f"{show_utilisation(each)} {verdict(each)}" if each else "" for each in members)])
        rows.append(["", *map(governing, members)])
    print_table(rows)


def _print_messages(results: dict[str, Result]) -> None:
    """Under each code, those of the project, and the reason for each check that is not verified."""
    for code, result in results.items():
        for text in result.messages:
            print(f"{code}: {text}")
        for member in result.members:
            for check in member.checks:
                if check.status == "not-verified":
                    print(f"{code}: {member.id}: {check.message}")


def size(
    file: Path,
    code: dict[str, str],
    find: str,
    members: list[str] | None,
    sizes: list[str] | None,
    write: bool,
    as_json: bool,
) -> int:
    """Prints the answers, and with `write` puts them into the file. The status is 1 if some member has none."""
    if write and find not in WRITABLE:
        raise InputError("--write is for thickness, masonry, bearings and posts; loads are yours to state")
    with blaming_options(code), progress_bar("Sizing", None, long=True):
        project = read_project(file, code)
        answers = api.size(project, find, members=members, sizes=sizes)

    if write and project.storey and find not in ("thickness", "masonry"):
        # The id of a member of a plan starts with its storey and a slash.
        unwritable = [each for each in answers if each.result and not each.changes and "/" in each.member]
        if unwritable:
            raise InputError("in a plan, --write is for thickness and masonry; leave it out, and enter the answers")
    is_written = write and any(each.changes for each in answers)
    if is_written:
        _write_answers(file, project, code, answers)

    if as_json:
        sys.stdout.buffer.write(to_json(answers) + b"\n")
    else:
        _print_answers(answers)
        if is_written:
            print(f"Written to {file}.")
    return int(any(answer.result is None for answer in answers))


def _write_answers(file: Path, project: Project, code: dict[str, str], answers: Sequence[Sizing]) -> None:
    """Only if the file, checked with all of them in it, passes in each sized member, and as a whole if it did before."""
    assert project._origin is not None
    changes = [change for answer in answers for change in answer.changes]
    text = with_changes(project._origin.text, changes)
    after = api.check(parse_project(Origin(str(file), text, project._origin.folder), code))

    sized = {answer.result.id for answer in answers if answer.result}
    not_passing = [each.id for each in after.members if each.status != "pass"]
    spoilt = [id for id in not_passing if id in sized]
    if after.status != "pass" and api.check(project).status == "pass":
        spoilt = spoilt or not_passing or ["the building"]
    if spoilt:
        raise InputError(f"the answers do not hold together for {', '.join(spoilt)}; size one --member at a time")
    replace_read(file, text, project._origin.text)


def _print_answers(answers: Sequence[Sizing]) -> None:
    """A row for each, and then their notes."""
    rows = [("member", "answer", "utilisation", "limited by")]
    for each in answers:
        utilisation = show_utilisation(each.result) if each.result else ""
        rows.append((each.member, each.answer, utilisation, (each.limited_by or "").replace("-", " ")))
    print_table(rows, right=[2])
    for each in answers:
        if each.note:
            print(f"{each.member}: {each.note}")


def capacity(
    file: Path, ids: list[str] | None, heights: list[str], sizes: list[str], table: Path | None, envelope: Path | None
) -> None:
    """Prints each member's largest load over height and thickness. `table` and `envelope` are files to write."""
    project = api.expand(api.load(file))
    rows, columns = _lengths(heights), _lengths(sizes)
    found = []
    with placed(project), progress_bar("Tabulating", None, long=True):
        members = [locate(project, id)[1] for id in ids] if ids else project.members
        for member in members:
            loads = capacity_table(project, member, rows, columns)
            curves = envelopes(project, member, basis_of(project))
            found.append(MemberResult(member.id, "not-verified", None, capacity=loads, curves=curves))
    if table:
        write_table(table, capacity_rows(found))
    if envelope:
        write_table(envelope, envelope_rows(found))
    for each in found:
        _print_capacity(each)


def _lengths(given: list[str]) -> list[float]:
    """In mm, from the least."""
    try:
        return sorted(units.read_quantity(each, units.LENGTH) for each in given)
    except ValueError as error:
        raise InputError(f"--height or --thickness: {error}") from None


def _print_capacity(member: MemberResult) -> None:
    """A row for each height, and a column for each thickness."""
    table = member.capacity
    assert table is not None
    print(f"{member.id}: largest characteristic load on the head, in {table.unit}")
    rows = [["h \\ t", *(f"{t:g} mm" for t in table.thicknesses)]]
    for height, loads in zip(table.heights, table.loads, strict=True):
        cells = ["–" if load is None else plain_number(load) for load in loads]
        rows.append([f"{height:g} mm", *cells])
    print_table(rows, right=range(len(rows[0])), indent="  ")
