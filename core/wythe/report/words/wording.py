"""How checks, verdicts, values and inputs are put into words."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from wythe.base.titles import choice_words, key_groups
from wythe.base.units import KINDS
from wythe.report.document import Bar, Cell, Inline, Math, Remark, Symbol, Verdict
from wythe.report.equations import Node, Row, pretty_unit, split_at_symbols, symbol_parts
from wythe.report.words.language import Translator
from wythe.report.words.names import is_handed_on, load_name
from wythe.result import CheckResult, MemberResult, Result, Value, plain_number, severity, show_utilisation

_VERDICTS = {"pass": "pass", "fail": "FAIL", "not-verified": "NOT VERIFIED"}
# Keys that hold the user's own text, and not a choice.
_NAMES = (
    "id",
    "name",
    "masonry",
    "type",
    "product",
    "stands_on",
    "panels",
    "together",
    "alternative",
    "source",
    "notes",
    "rating",
    "comment",
    "number",
    "date",
    "valid_until",
    "libraries",
    "parameter_file",
    "bracing_waived",
)


def verdict(item: CheckResult | MemberResult | Result, say: Translator) -> Verdict:
    """In words, with the status that colours them."""
    return Verdict(say(_VERDICTS[item.status]), item.status)


def methods(result: Result, say: Translator) -> dict[str, str]:
    """By member, the standard and method that verified it. Empty where all were verified alike."""
    titles = {pack.name: say(pack.title) for pack in result.packs}
    is_mixed = len({(member.standard, member.method) for member in result.members if member.standard}) > 1
    return {
        member.id: titles.get(member.standard, member.standard)
        + (f" ({say(choice_words(member.method))})" if member.method else "")
        for member in result.members
        if is_mixed and member.standard
    }


def bar(item: CheckResult | MemberResult) -> Bar:
    """Its utilisation as a bar, which is full from 1."""
    return Bar(min(severity(item), 1.0), item.status)


def utilisation(item: CheckResult | MemberResult | Result, say: Translator) -> str:
    """Rounded, with the language's decimal sign."""
    return say.number(show_utilisation(item))


def number(value: Value, say: Translator) -> str:
    """Without its unit, and with a true minus sign."""
    if value.value is None:
        return say("no bound")
    return say.number(plain_number(value.value)).replace("-", "−", value.value < 0)


def fixed(value: float, say: Translator, digits: int = 1) -> str:
    """With so many decimals, as a column of forces has."""
    return say.number(f"{round(value, digits) + 0.0:.{digits}f}").replace("-", "−")


def quantity(value: Value | None, say: Translator) -> str:
    """With its unit, from which no line break parts it."""
    if value is None:
        return ""
    return f"{number(value, say)}\u00a0{'' if value.value is None else pretty_unit(value.unit)}".rstrip()


def combination(label: str | None, say: Translator) -> str:
    """The factors take the decimal sign, and the names of loads stay as they are."""

    def local(match: re.Match[str]) -> str:
        if match[0].startswith("("):
            return f"({load_name(match[0][1:-1], say)})"
        return say.number(match[0]).replace("-", "−")

    if named := re.fullmatch(r"(-? ?[0-9].*) \[([^\[\]]+)\]", label or ""):
        return f"{combination(named[1], say)} [{say(named[2])}]"
    if not re.match(r"-? ?[0-9]", label or ""):
        return say(label) if label == "no load" else label or ""
    return re.sub(r"\(.*?\)|[-0-9.]+", local, label or "")


def _index(index: str, say: Translator) -> str:
    return ",".join(say.table.get(f"index {part}", part) for part in index.split(","))


def letter(name: str, say: Translator, *, small: bool = False) -> Symbol:
    """A symbol, with the words in its index translated."""
    base, index = symbol_parts(name)
    return Symbol(base, _index(index, say), small)


def prose(text: str, say: Translator, *, small: bool = False) -> tuple[Inline, ...]:
    """Our own words, already translated, with their symbols set as symbols."""
    parts = enumerate(split_at_symbols(text))
    return tuple(
        letter(part, say, small=small) if n % 2 else Remark(part) if small else part for n, part in parts if part
    )


def _local(node: Node, say: Translator) -> Node:
    if node.kind == "word":
        return replace(node, text=_index(node.text, say))
    text = ";" if node.text == "," and say.has_commas else say.number(node.text) if node.kind == "number" else node.text
    return Node(node.kind, text, tuple(tuple(_local(each, say) for each in row) for row in node.rows))


def equation(rows: Iterable[Row], say: Translator) -> Math:
    """With its numbers and indices in the report's language."""
    return Math([tuple(_local(node, say) for node in row) for row in rows])


def as_given(key: str, value: Any, say: Translator) -> str:
    """A value of the input."""
    if isinstance(value, dict):
        return f"({listed(value, say)})"
    if isinstance(value, list):
        parts = [as_given(key, each, say) for each in value]
        is_range = len(value) == 2 and key in (
            "line",
            "pressure",
            "eccentricity",
            "thickness",
            "thickness_with_finish",
            "density",
        )
        return " … ".join(parts) if is_range else f"({'; '.join(parts)})"
    if isinstance(value, bool):
        return say("yes" if value else "no")
    digits, _, unit = str(value).partition(" ")
    if key == "name" and is_handed_on(str(value)):
        return load_name(str(value), say)
    if key in _NAMES:
        return str(value)
    if key == "altitude" and unit == "mm":
        digits, unit = str(float(digits) / 1000), "m"
    if (
        (unit in KINDS or key == "altitude")
        and re.fullmatch(r"-?[0-9]+(\.[0-9]+)?(e-?[0-9]+)?", digits)
        and key != "combination"
    ):
        shown = say.number(plain_number(float(digits), 5)).replace("-", "−")
        return f"{shown}\u00a0{pretty_unit(unit)}".rstrip()
    if key == "mortar_class":
        return str(value).replace("m", "M")
    return say(say.titles.get(f"{key}={value}") or choice_words(str(value)))


def pairs(table: Mapping[str, Any], say: Translator) -> tuple[Inline, ...]:
    """Titles in small print, each with its value."""
    found: list[Inline] = []
    for key, value in table.items():
        found += [";  "] * bool(found) + [*prose(f"{say.key(key)} ", say, small=True), as_given(key, value, say)]
    return tuple(found)


def listed(table: Mapping[str, Any], say: Translator) -> str:
    """The keys and values of a table of the input, in words."""
    return "; ".join(f"{say.key(key)} {as_given(key, value, say)}" for key, value in table.items())


def input_rows(table: Mapping[str, Any], say: Translator, heading: str = "") -> Iterator[list[Cell]]:
    """A row for the plain values under each heading, and one for each table within. Loads have a table of their own."""
    plain: dict[str, Any] = {}
    inner: dict[str, list[Any]] = {}
    for key, value in table.items():
        items = value if isinstance(value, list) else [value]
        if items and isinstance(items[0], dict):
            inner[key] = items
        elif key != "id":
            plain[key] = value

    # Only the outermost table has its keys gathered in groups.
    if not heading:
        for name, keys in key_groups().items():
            if group := {key: plain.pop(key) for key in keys if key in plain}:
                yield [Remark(say(name)), pairs(group, say)]
    if plain:
        yield [Remark(heading or say("Further input")), pairs(plain, say)]

    inner.pop("load", None)
    for key, tables in inner.items():
        for number, each in enumerate(tables, 1):
            name = say.key(key)
            if len(tables) > 1:
                name += f" {number}"
            yield from input_rows(each, say, f"{heading}, {name}" if heading else name)
