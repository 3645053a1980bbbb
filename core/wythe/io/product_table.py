"""An office's products, from a spreadsheet to a library file: one row a product, and one column a key."""

import re
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from wythe.base.documents import fields_at, problems_of
from wythe.base.errors import InputError, Problem, did_you_mean
from wythe.base.toml_text import table_text
from wythe.io.tables import Heading, Row, TableFile, read_table
from wythe.model.masonry import Masonry
from wythe.packs.data.manifest import Product

Key = tuple[str, ...]
_OWN = {"id": "name", "title": "title", "source": "source"}
_GROUPS = ("restrictions", "approval")
_LISTS = ("codes", "notes")
_FLAGS = dict.fromkeys(("true", "yes", "wahr", "ja", "1"), True) | dict.fromkeys(
    ("false", "no", "falsch", "nein", "0"), False
)
# Stands in for a weight that the project is to give, so that the rest can be validated.
_ANY_WEIGHT = {"unit_weight": "18 kN/m3"}


def _fields() -> dict[Key, Any]:
    plain = fields_at(Masonry, ())
    left_out = (*_GROUPS, "product", "provenance", "declared", "fire")
    fields: dict[Key, Any] = {(key,): field for key, field in plain.items() if key not in left_out}
    return fields | {(group, key): field for group in _GROUPS for key, field in fields_at(Masonry, (group,)).items()}


def _key_of(heading: str) -> Key:
    known = {"_".join(key).lower(): key for key in (*_fields(), *((name,) for name in _OWN))}
    words = "_".join(re.split(r"[._ ]+", heading))
    if words not in known:
        raise ValueError(f"unknown heading '{heading}'; {did_you_mean(heading, map('.'.join, known.values()))}")
    return known[words]


def _value(key: Key, field: Any, heading: Heading, text: str) -> Any:
    """As a project file would write it."""
    if key[-1] in _LISTS:
        return [each.strip() for each in re.split(r"[;,]" if key[-1] == "codes" else ";", text) if each.strip()]
    if "Strict(" in str(field) or getattr(field, "type", None) == "flag":
        return _FLAGS.get(text.lower(), text)
    if key[0] == "approval":
        # A spreadsheet's date comes with a time of day.
        return re.sub(r"[ T]00:00:00$", "", text)
    return heading.quantity(text)


def _product(row: Row, keys: dict[int, Key], headings: list[Heading]) -> dict[str, Any]:
    if row.fault:
        raise InputError(row.fault)
    product: dict[str, Any] = {}
    masonry: dict[str, Any] = {}
    fields = _fields()
    for column, text in row.cells.items():
        key = keys.get(column)
        if key and key[0] in _OWN:
            product[_OWN[key[0]]] = text
        elif key:
            table = masonry.setdefault(key[0], {}) if len(key) > 1 else masonry
            table[key[-1]] = _value(key, fields[key], headings[column], text)
    product = {"name": product.get("name"), "title": product.get("name")} | product
    if "source" not in product and (number := masonry.get("approval", {}).get("number")):
        product["source"] = number
    product = {key: value for key, value in product.items() if value} | {"masonry": masonry}
    for model, data in ((Product, product), (Masonry, _ANY_WEIGHT | masonry)):
        try:
            model.model_validate(data)
        except ValidationError as error:
            raise InputError(problems_of(model, error, None)) from None
    return product


def read_products(path: Path | TableFile) -> tuple[list[dict[str, Any]], list[str]]:
    """The products as tables of a library file, and notes on the reading. One bad row refuses the whole table."""
    table = read_table(path)
    keys = table.keys(_key_of)
    found: dict[str, dict[str, Any]] = {}
    problems: list[Problem] = []
    for row in table.rows:
        try:
            product = _product(row, keys, table.headings)
            if found.setdefault(product["name"].casefold(), product) is not product:
                raise InputError(f"the id '{product['name']}' is used twice; give each product its own")
        except InputError as error:
            problems += [Problem(each.message, each.path, table.name, row.number) for each in error.problems]
    if problems or not found:
        raise InputError(
            problems or [Problem("the table has no rows; add a product under the header", file=table.name)]
        )
    return list(found.values()), table.notes


def library_text(products: list[dict[str, Any]]) -> str:
    """A file for `libraries` under `[code]`."""
    parts = []
    for each in products:
        parts.append(table_text("[[product]]", {key: value for key, value in each.items() if key != "masonry"}))
        parts.append(table_text("[product.masonry]", each["masonry"]))
    return "".join(parts)[:-1]
