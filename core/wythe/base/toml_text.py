"""Values as TOML that people can read: a line for each load, opening or wall of a plan.

tomlkit writes the text. Left to itself it would give every nested table a header of its own, and move it below the
plain keys. So this module chooses its items: a table inside a table is inline, and a list of tables has a line for each.

`wythe check` writes no TOML, so what it imports must import this module late.
"""

from collections.abc import Collection, Mapping
from typing import Any

import tomlkit
from tomlkit.items import Array, InlineTable, Item, Table

_INDENT = "  "


def is_tables(value: object) -> bool:
    """Whether a value is a list of tables that is not empty."""
    return isinstance(value, list) and bool(value) and all(isinstance(each, dict) for each in value)


def _on_one_line(value: object) -> Item:
    if isinstance(value, Mapping):
        return _inline_table({key: _on_one_line(each) for key, each in value.items()})
    if isinstance(value, list | tuple):
        array = tomlkit.array()
        array.extend(map(_on_one_line, value))
        return array
    if isinstance(value, bool | int | float):
        return tomlkit.item(value)
    # A date is written as text too, as it is in JSON.
    return tomlkit.string(str(value))


def _inline_table(items: Mapping[str, Item]) -> InlineTable:
    """`{ a = 1, b = 2 }`, with a space inside each brace, as the manual has it."""
    table = tomlkit.inline_table()
    for key, item in items.items():
        table.append(key, item)
    if items:
        in_order = list(items.values())
        in_order[0].trivia.indent = in_order[-1].trivia.trail = " "
    return table


def _line_for_each(rows: list[Item], depth: int) -> Array:
    """A list whose closing bracket is indented `depth` times, and its rows once more."""
    array = tomlkit.array()
    for row in rows:
        array.add_line(row, indent=_INDENT * (depth + 1))
    array.add_line(indent=_INDENT * depth)
    return array


def _row(value: Any) -> Item:
    if not isinstance(value, dict) or len(value) < 2 or not is_tables(value.get("openings")):
        return _on_one_line(value)
    items = {key: _on_one_line(each) for key, each in value.items() if key != "openings"}
    items["openings"] = _line_for_each([_on_one_line(each) for each in value["openings"]], depth=1)
    return _inline_table(items)


def _value(value: Any) -> Item:
    if is_tables(value):
        return _line_for_each([_row(each) for each in value], depth=0)
    return _on_one_line(value)


def _table(keys: Mapping[str, Any]) -> Table:
    table = tomlkit.table()
    for key, value in keys.items():
        table.append(key, _value(value))
    return table


def key_text(key: str) -> str:
    """A key, in quotes where it needs them."""
    return tomlkit.key(key).as_string()


def inline(value: object) -> str:
    """A value on one line."""
    return _on_one_line(value).as_string()


def row_text(value: object) -> str:
    """An item of a list that has a line for each. A wall's openings come last, each on a line of its own."""
    return _row(value).as_string()


def value_text(value: object) -> str:
    """The value of a key that starts a line."""
    return _value(value).as_string()


def table_text(header: str, table: Mapping[str, Any]) -> str:
    """A table under its header, and an empty line."""
    return f"{header}\n{_table(table).as_string()}\n"


def document_text(data: Mapping[str, Any], *, by_name: Collection[str] = ()) -> str:
    """A whole file, with its tables in the order given. Those listed `by_name` have a header each: `[masonry.clay]`."""
    document = tomlkit.document()
    for key, value in data.items():
        if is_tables(value):
            tables = tomlkit.aot()
            for each in value:
                tables.append(_table(each))
            document.append(key, tables)
        elif not (isinstance(value, dict) and value):
            document.append(key, _value(value))
        elif key in by_name:
            named = tomlkit.table(is_super_table=True)
            for name, each in value.items():
                named.append(name, _table(each))
            document.append(key, named)
        else:
            document.append(key, _table(value))
    return document.as_string()
