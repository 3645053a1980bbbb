"""The cells of a workbook's one visible table, as the user sees them."""

import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any
from xml.parsers import expat

from wythe.base.errors import InputError
from wythe.base.files import file_error

MOST_UNPACKED = 1024 * 2**20
# As many as Excel has.
MOST_ROWS = 2**20
# What stands for a formula that was never calculated, and for a cell that is merged with its left neighbour.
NO_VALUE, ACROSS = "\0", "\0\0"
Lines = Iterator[tuple[int, list[str]]]


class TextCell(str):
    """A cell that holds text, where a number may have been typed in any country's way."""


class _Survey:
    """How far the cells that hold something reach, and the merged ranges. A sheet may be formatted to its very edge."""

    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self.rows = self.columns = self._row = self._column = 0
        self.merged: list[str] = []
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._met
        with archive.open(name) as file:
            parser.ParseFile(file)

    def _met(self, name: str, keys: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        if tag == "row":
            self._row, self._column = int(keys.get("r", self._row + 1)), 0
        elif tag == "c":
            self._column = _column_number(keys["r"].rstrip("0123456789")) if "r" in keys else self._column + 1
        elif tag in ("v", "f", "is"):
            self.rows, self.columns = max(self.rows, self._row), max(self.columns, self._column)
        elif tag == "mergeCell":
            self.merged.append(keys["ref"])


def _column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def _attributes(archive: zipfile.ZipFile, name: str, tag: str) -> list[dict[str, str]]:
    """Of every element with this tag. openpyxl does not keep them when it streams."""
    found: list[dict[str, str]] = []
    parser = expat.ParserCreate()
    parser.StartElementHandler = lambda met, keys: found.append(keys) if met.rpartition(":")[2] == tag else None
    with archive.open(name) as file:
        parser.ParseFile(file)
    return found


def _text(saved: Any, written: object, is_stale: bool) -> str:
    """A formula that was never calculated reads as empty or as 0, and would drop a load in silence."""
    value, is_formula = saved.value, written is not None and written != saved.value
    if is_formula and ((is_stale and not value) or (value is None and saved.data_type != "str")):
        return NO_VALUE
    if isinstance(value, str):
        return TextCell(value)
    if isinstance(value, float):
        return f"{value:.12g}"
    return "" if value is None else str(value)


def _unmerged(lines: Lines, merged: list[tuple[int, int, int, int]], is_header: Callable[[list[str]], bool]) -> Lines:
    """A value in cells that are merged down a column holds for each of their rows."""
    starting, under_header = defaultdict[int, list[tuple[int, int, int]]](list), False
    for left, top, right, bottom in merged:
        starting[top].append((left - 1, right, bottom))
    spanning: list[tuple[int, int, int, str]] = []
    for number, cells in lines:
        spanning = [each for each in spanning if each[2] >= number]
        if under_header:
            spanning += [(*each, cells[each[0]]) for each in starting.get(number, ()) if each[0] < len(cells)]
        for left, right, _, text in spanning if any(cells) else ():
            # A label that runs across a row is read once. A number that does could mean either column.
            beside = ACROSS if text[:1].isdigit() else ""
            right = min(right, len(cells))
            cells[left:right] = [text, *[beside] * (right - left - 1)]
        under_header = under_header or is_header(cells)
        yield number, cells


def excel_lines(
    data: bytes, path: Path, is_header: Callable[[list[str]], bool], header_within: int, most_columns: int
) -> tuple[Lines, int, str]:
    """The rows, a guess at their number, and the name of the sheet."""
    import openpyxl
    from openpyxl.utils import range_boundaries

    def unreadable(error: Exception) -> InputError:
        return file_error(path, f"cannot read this Excel file ({str(error)[:100]}); save it again as .xlsx")

    def has_table(sheet: Any) -> bool:
        top = sheet.iter_rows(max_row=header_within, max_col=most_columns, values_only=True)
        return any(is_header([str(cell or "") for cell in row]) for row in top)

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(item.file_size for item in archive.infolist()) > MOST_UNPACKED:
            raise ValueError("it unpacks to more than 1 GB")
        books = [openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)]
        tables = [sheet for sheet in books[0].worksheets if sheet.sheet_state == "visible" and has_table(sheet)]
        index = next(name for name in archive.namelist() if re.fullmatch(r".*workbook\d*\.xml", name))
        is_stale = any(each.get("fullCalcOnLoad") in ("1", "true") for each in _attributes(archive, index, "calcPr"))
    except Exception as error:
        raise unreadable(error) from None
    if len(tables) != 1:
        names = ", ".join(f"'{sheet.title}'" for sheet in tables)
        many = (
            f"more than one sheet holds a table with an id column ({names}); keep one in each file, or hide the others"
        )
        raise file_error(
            path,
            many
            if tables
            else "no header was found on a visible sheet; the table needs a row of headings, one of them id",
            1,
        )
    saved: Any = tables[0]
    written: Any = books[1][saved.title]
    try:
        used = _Survey(archive, saved._worksheet_path)
        merged: Any = [range_boundaries(each) for each in used.merged]
    except Exception as error:
        raise unreadable(error) from None
    if used.columns > most_columns:
        raise file_error(path, f"the table has more than {most_columns} columns; clear the cells beyond them", 1)
    if used.rows > MOST_ROWS:
        raise unreadable(ValueError(f"it has more than {MOST_ROWS} rows"))

    def lines() -> Lines:
        reach = {"min_row": 1, "min_col": 1, "max_row": used.rows, "max_col": used.columns}
        rows = zip(saved.iter_rows(**reach), written.iter_rows(**reach, values_only=True), strict=True)
        for number, (cells, sources) in enumerate(rows, 1):
            is_empty = sources.count(None) == len(sources)
            texts = (
                [] if is_empty else [_text(cell, source, is_stale) for cell, source in zip(cells, sources, strict=True)]
            )
            yield number, texts

    def guarded() -> Lines:
        try:
            yield from _unmerged(lines(), merged, is_header)
        except Exception as error:
            raise unreadable(error) from None

    return guarded(), used.rows, saved.title
