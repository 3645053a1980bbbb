"""A TOML document in pieces that join to the same text again, each with the comments that belong to it.

tomlkit cannot do this: when it reads a file, it gathers the tables of one list in one place, which parts alternating
walls and columns from their comments. It writes what is new, in `toml_text`.
"""

import re
from collections import Counter
from dataclasses import dataclass, field

import tomli

from wythe.base.errors import KeyPath

_STRING = r""""(?:\\.|[^"\\\n]+)*+"|'[^'\n]*'"""
_LONG_STRING = r'''"""(?:\\.|[^\\"]+|"(?!""))*+"{3,5}|\'\'\'.*?'{3,5}'''
_SPACE = re.compile(r"(?:\s|#[^\n]*)*+")
_REMARK = re.compile(r"(?:[ \t]*#[^\n]*)?")
_COMMA = re.compile(r"(?:(?:\s|#[^\n]*+)*+,)?")
_KEY = re.compile(rf"(?:{_STRING}|[^=\"'])+=[ \t]*")
_HEADER = re.compile(rf"\[\[?(?:{_STRING}|[^\]\"'])+\]\]?")
_SCALAR = re.compile(rf"{_LONG_STRING}|{_STRING}|[^,\]}}#\n]*[^,\]}}#\s]", re.DOTALL)


@dataclass
class Value:
    """A value as it was written. A list or an inline table has items, between its `opening` and `closing` comments."""

    text: str
    items: list["Item"] = field(default_factory=list)
    opening: str = ""
    closing: str = ""


@dataclass
class Item:
    """`lead` `head` `value` `comma` `remark`, in that order: the lines above it, "key = ", and so on to the line's end."""

    lead: str
    head: str
    value: Value
    comma: str = ""
    remark: str = ""

    @property
    def key(self) -> tuple[str, ...]:
        """The parts of its dotted key."""
        return _key_parts(self.head.rstrip()[:-1])

    def __str__(self) -> str:
        return f"{self.lead}{self.head}{self.value.text}{self.comma}{self.remark}"


@dataclass(eq=False)
class Section:
    """A header and its lines. `lead` has the comments right above it, and `after` those that stand apart below."""

    path: KeyPath
    lead: str = ""
    header: str = ""
    items: list[Item] = field(default_factory=list)
    after: str = ""

    def __str__(self) -> str:
        return f"{self.lead}{self.header}{''.join(map(str, self.items))}{self.after}"


def _key_parts(text: str) -> tuple[str, ...]:
    if '"' not in text and "'" not in text:
        return tuple(part.strip() for part in text.split("."))
    parts, table = [], tomli.loads(f"{text} = 0")
    while table:
        ((key, table),) = table.items()
        parts.append(key)
    return tuple(parts)


def split_lead(lead: str) -> tuple[str, str]:
    """The comments that an empty line sets apart, and the rest, which belongs to what follows."""
    apart = re.match(r"(?s).*#[^\n]*(?=\n[ \t]*\n)", lead)
    end = apart.end() if apart else 0
    return lead[:end], lead[end:]


class _Reader:
    """Walks a document that has already parsed, so it need not judge syntax."""

    def __init__(self, text: str) -> None:
        self.text, self.at = text, 0

    def take(self, pattern: re.Pattern[str]) -> str:
        match = pattern.match(self.text, self.at)
        if match is None:
            raise ValueError("not TOML")
        self.at = match.end()
        return match[0]

    def value(self) -> Value:
        start, closer = self.at, {"{": "}", "[": "]"}.get(self.text[self.at])
        if closer is None:
            return Value(self.take(_SCALAR))
        self.at += 1
        items, opening, lead = [], self.take(_REMARK), self.take(_SPACE)
        while self.text[self.at] != closer:
            head = self.take(_KEY) if closer == "}" else ""
            items.append(Item(lead, head, self.value(), self.take(_COMMA), self.take(_REMARK)))
            lead = self.take(_SPACE)
        self.at += 1
        return Value(self.text[start : self.at], items, opening, lead)

    def sections(self) -> list[Section]:
        found, counts = [Section(())], Counter[KeyPath]()
        lead = self.take(_SPACE)
        while self.at < len(self.text):
            if self.text[self.at] == "[":
                header = self.take(_HEADER)
                is_first = len(found) == 1 and not found[0].items
                # What opens the file speaks of the file, and not of its first table.
                found[-1].after, lead = (lead.rstrip(), lead[len(lead.rstrip()) :]) if is_first else split_lead(lead)
                found.append(Section(_path_of(header, counts), lead, header + self.take(_REMARK)))
            else:
                found[-1].items.append(Item(lead, self.take(_KEY), self.value(), "", self.take(_REMARK)))
            lead = self.take(_SPACE)
        found[-1].after = lead.rstrip()
        return found


def _path_of(header: str, counts: Counter[KeyPath]) -> KeyPath:
    """[[wall.load]] is the next load of the latest wall. `counts` has the length of each list so far."""
    path: KeyPath = ()
    for part in _key_parts(header.strip("[]")):
        path = (*path, counts[path] - 1, part) if counts[path] else (*path, part)
    if header.startswith("[["):
        counts[path] += 1
        return (*path, counts[path] - 1)
    return path


def sections_of(text: str) -> list[Section]:
    """The first is the top of the file, which has no header. Space at the end of the text is left off."""
    return _Reader(text).sections()
