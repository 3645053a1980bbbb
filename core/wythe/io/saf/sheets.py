"""The sheets of a SAF workbook as rows, whose numbers come in N and mm, and whose points with z upward."""

import io
import math
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from wythe.base import units
from wythe.base.errors import InputError, did_you_mean
from wythe.base.files import file_error
from wythe.calc.terms import Array
from wythe.io.ifc.container import MOST_BYTES
from wythe.io.ifc.parsing import clean

MOST_ROWS, MOST_COLUMNS = 200_000, 100
# Each kind of value: what it measures, and its unit in a metric and in an imperial model.
PLACE = units.LENGTH, "m", "ft"
SIZE = units.LENGTH, "mm", "in"
FORCE = units.FORCE, "kN", "kip"
LINE_LOAD = units.LINE_FORCE, "kN/m", "kip/ft"
AREA_LOAD = units.PRESSURE, "kN/m2", "kip/ft2"
DENSITY = units.UNIT_WEIGHT, "kg/m3", "pcf"
MODULUS = units.STRESS, "MPa", "ksi"
Measure = tuple[units.Kind, str, str]
# The model's axes that become our x, y and z. All are right-handed.
_UPRIGHT = {
    "z vertical": [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
    "y vertical": [[1, 0, 0], [0, 0, -1], [0, 1, 0]],
    "x vertical": [[0, 1, 0], [0, 0, 1], [1, 0, 0]],
    "minus z vertical": [[1, 0, 0], [0, -1, 0], [0, 0, -1]],
    "minus y vertical": [[1, 0, 0], [0, 0, 1], [0, -1, 0]],
    "minus x vertical": [[0, 1, 0], [0, 0, -1], [-1, 0, 0]],
}
# No building lies this far from its origin, in mm, and no load is this large.
_LARGEST = 1e10
_LONGEST_SHEET_NAME = 29


class Faulty(Exception):
    """Why a row cannot be read. It becomes a finding, and does not stop the other rows."""


def _key(heading: object) -> str:
    """Programs differ in letter case and spaces, and may add the unit."""
    return re.sub(r"\[.*|\(.*?\)|\s", "", str(heading or "")).lower()


@dataclass(frozen=True)
class Row:
    """One object. `cells` and the units that the headings state are by key."""

    book: "Book"
    cells: dict[str, Any]
    stated_units: dict[str, str]

    @property
    def name(self) -> str:
        """The text under Name."""
        return self.text("Name")[:100]

    def text(self, heading: str) -> str:
        """A cell as text, which is empty where there is none."""
        value = self.cells.get(_key(heading))
        if isinstance(value, float):
            return clean(f"{value:.15g}")
        return clean(None if value is None else str(value))

    def word(self, heading: str) -> str:
        """A choice, in lower case."""
        return self.text(heading).lower()

    def items(self, heading: str) -> list[str]:
        """A list that semicolons part."""
        return [each.strip() for each in self.text(heading).strip("()").split(";") if each.strip()]

    def size_of(self, heading: str, measure: Measure | None) -> float:
        """How large the unit of a column is. A heading may state another than the model's."""
        if measure is None:
            return 1.0
        kind, metric, imperial = measure
        stated = self.stated_units.get(_key(heading), "").replace("lb/ft3", "pcf")
        try:
            return units.unit_size(stated or (imperial if self.book.is_imperial else metric), kind)
        except ValueError:
            raise Faulty(f"the unit '{stated[:20]}' of '{heading}' is not known") from None

    def read(self, text: str, heading: str, measure: Measure | None = None) -> float:
        """A number from the cell under a heading. The format has no digit groups, so a comma marks decimals."""
        try:
            number = float(text.replace(",", ".")) * self.size_of(heading, measure)
        except ValueError:
            number = math.nan
        if not abs(number) < _LARGEST:
            raise Faulty(f"'{heading}' holds no number that can be used")
        return number

    def number(self, heading: str, measure: Measure | None = None, default: float | None = None) -> float:
        """A cell as a number, or the `default` for an empty one."""
        text = self.text(heading)
        return default if default is not None and not text else self.read(text, heading, measure)

    def points(self) -> Array:
        """Those under Coordinate X, Y and Z, each of which may be a list."""
        headings = [f"Coordinate {axis}" for axis in "XYZ"]
        columns = [[self.read(each, heading, PLACE) for each in self.items(heading) or [""]] for heading in headings]
        if len(set(map(len, columns))) > 1:
            raise Faulty("its lists of coordinates differ in length")
        return np.asarray(np.array(columns).T @ self.book.upright.T)


def is_workbook(data: bytes) -> bool:
    """Whether these are the bytes of an .xlsx file."""
    try:
        return any(re.fullmatch(r"xl/workbook\d*\.xml", name) for name in zipfile.ZipFile(io.BytesIO(data)).namelist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return False


def _cells(data: bytes, name: object) -> dict[str, list[tuple[Any, ...]]]:
    """By sheet, the rows that hold something. A formula that was never calculated reads as its text, and so as no number."""
    import openpyxl

    def rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
        sheet.reset_dimensions()
        for number, row in enumerate(sheet.iter_rows(max_col=MOST_COLUMNS, values_only=True)):
            if number > MOST_ROWS and any(cell is not None for cell in row):
                raise ValueError(f"a sheet has more than {MOST_ROWS} rows")
            yield row

    try:
        if sum(each.file_size for each in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MOST_BYTES:
            raise ValueError(f"it unpacks to more than {MOST_BYTES // 2**20} MB")
        with warnings.catch_warnings(action="ignore"):
            saved, written = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=e) for e in (True, False)
            )
            found: dict[str, list[tuple[Any, ...]]] = {}
            for sheet in saved.worksheets:
                if re.match(r"structural|rel|model$|project$", sheet.title.strip(), re.IGNORECASE):
                    pairs = zip(rows(sheet), rows(written[sheet.title]), strict=True)
                    merged = (tuple(b if a is None else a for a, b in zip(*pair, strict=True)) for pair in pairs)
                    found[sheet.title.strip()] = [row for row in merged if any(e not in (None, "") for e in row)]
    except Exception as error:
        raise file_error(name, f"cannot read this Excel file ({str(error)[:100]}); save it again as .xlsx") from None
    return found


class Book:
    """`upright` turns the model's axes into ours."""

    def __init__(self, data: bytes, name: object) -> None:
        self._name, self._sheets = name, _cells(data, name)
        if not (self._sheet("Model") and self._sheet("StructuralPointConnection")):
            text = "this workbook is not in SAF, since it has no sheet Model or no nodes; export the model to SAF"
            raise file_error(name, text)
        model = self.about("Model")
        self.is_imperial = self._choice(model, "System of units", ("metric", "imperial")) == "imperial"
        self.upright: Array = np.array(_UPRIGHT[self._choice(model, "Global coordinate system", (*_UPRIGHT,))], float)
        self.has_usual_sections = model.word("LCS of cross-section") in ("", "zyx")

    def _choice(self, model: Row, heading: str, choices: tuple[str, ...]) -> str:
        if model.word(heading) not in choices:
            raise self.error(
                f"the sheet Model gives no known '{heading}'; {did_you_mean(model.word(heading), choices)}"
            )
        return model.word(heading)

    def error(self, text: str) -> InputError:
        """A fault of the whole workbook."""
        return file_error(self._name, text)

    def _sheet(self, name: str) -> list[tuple[Any, ...]]:
        """Excel cuts the name of a sheet short."""
        wanted = name.lower()[:_LONGEST_SHEET_NAME]
        return next((rows for title, rows in self._sheets.items() if title.lower()[:_LONGEST_SHEET_NAME] == wanted), [])

    def about(self, name: str) -> Row:
        """The sheets Project and Model have a row for each key."""
        return Row(self, {_key(row[0]): row[1] for row in self._sheet(name) if len(row) > 1}, {})

    def rows(self, name: str) -> list[Row]:
        """The objects of a sheet, if the workbook has it."""
        headings, *rows = self._sheet(name) or [()]
        keys = [_key(each) for each in headings]
        stated = {_key(each): match[1] for each in headings if (match := re.search(r"\[(.+?)\]", str(each)))}
        return [Row(self, dict(zip(keys, row, strict=False)), stated) for row in rows]

    def named(self, name: str) -> dict[str, Row]:
        """The same by their names, which other objects refer to."""
        found: dict[str, Row] = {}
        for row in self.rows(name):
            if found.setdefault(row.name, row) is not row:
                raise self.error(f"the sheet {name} has the name '{row.name}' twice; give each row its own")
        return found

    def titles(self) -> list[str]:
        """Of the sheets that hold objects."""
        return [title for title, rows in self._sheets.items() if len(rows) > 1]
