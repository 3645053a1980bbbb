"""Parameter tables with provenance, in layers: project, office, annex, standard."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from wythe.base.errors import NotVerifiable
from wythe.base.titles import choice_words
from wythe.base.units import Kind
from wythe.calc.ranges import Range, Subject
from wythe.calc.terms import Origin, Term, given
from wythe.result import ParameterRecord, Value

PROJECT = "project"


@dataclass(frozen=True)
class Parameter:
    """One value. Its key may stop short, or hold `*`, to serve every index that it matches."""

    key: str
    value: float
    kind: Kind
    pack: str
    clause: str = ""
    edition: str = ""
    confirmed: bool = False
    source: str = ""
    ranges: tuple[Range, ...] = ()

    def serves(self, parts: Sequence[str]) -> bool:
        """Whether its key matches the parts of one that is looked up."""
        own = self.key.split(".")
        return len(own) <= len(parts) and all(a in ("*", b) for a, b in zip(own, parts, strict=False))

    def record(self, title: str, key: str | None = None) -> ParameterRecord:
        """As a result lists it, in the unit that it is shown in."""
        value = Value(self.value / self.kind.size, self.kind.unit)
        return ParameterRecord(key or self.key, value, self.pack, self.clause, self.edition, self.source, title)


@dataclass(frozen=True)
class Caption:
    """How a table and the parts of its keys are put into words."""

    title: str
    parts: Sequence[str] = ()
    words: Mapping[str, str] = field(default_factory=dict)

    def of(self, index: Sequence[str]) -> str:
        """The title, with the parts of one key in words."""
        said = [
            form.replace(
                "{}", self.words.get(part) or choice_words(re.sub(r"(?<=\d)_(?=\d)", ".", part)).replace("_", " ")
            )
            for part, form in zip(index, [*self.parts, *["{}"] * len(index)], strict=False)
            if part != "*"
        ]
        return ", ".join([self.title, *said])


@dataclass
class Layer:
    """The tables of one pack. A closed table never falls through to the layers below."""

    pack: str
    tables: dict[str, list[Parameter]] = field(default_factory=dict)
    closed: set[str] = field(default_factory=set)
    national: set[str] = field(default_factory=set)
    captions: dict[str, Caption] = field(default_factory=dict)
    is_annex: bool = False


@dataclass(frozen=True)
class Checked:
    """An office's record that a value agrees with its own copy of the standard."""

    value: float
    source: str


class Parameters:
    """Looks values up, and remembers which were used."""

    def __init__(self, layers: Sequence[Layer], checked: Mapping[str, Checked] | None = None) -> None:
        self.layers = layers
        self.checked = checked or {}
        self.used: dict[str, Parameter] = {}
        self._terms: dict[tuple[object, ...], Term] = {}
        self._found: dict[tuple[str, ...], Parameter | None] = {}
        self._subject: Subject | None = None

    def about(self, subject: Subject) -> "Parameters":
        """The same tables, which refuse a look-up for this masonry and thickness outside their range."""
        other = object.__new__(Parameters)
        other.__dict__ = self.__dict__ | {"_subject": subject}
        return other

    def __call__(self, name: str, *index: object, symbol: str | None = None) -> Term:
        """A parameter as a term. Where no layer has it, the user is asked for it by name."""
        term = self._terms.get((name, index, symbol))
        if term is None:
            key = ".".join([name, *map(_segment, index)]).rstrip(".*")
            found = self.find(name, *index)
            if found is None:
                raise NotVerifiable(f'no selected pack gives "{key}"; give it under [code.parameters]')
            for each in found.ranges:
                if self._subject and (breach := each.breach(self._subject)):
                    raise NotVerifiable(f"{name} ({found.clause}): {breach}")
            self.used[key] = found
            status = "confirmed" if found.confirmed else "unconfirmed"
            if found.pack == PROJECT:
                status = "overridden"
            term = given(symbol or name, found.value, found.kind, self.title(found))
            term.origin = Origin(found.clause, status)
            if not found.ranges:
                self._terms[name, index, symbol] = term
        return term

    def title(self, parameter: Parameter) -> str:
        """In words, with the row and column that set it apart, and the range for which it holds."""
        return ", ".join([self._caption(parameter), *(words for each in parameter.ranges for words in each.words())])

    def _caption(self, parameter: Parameter) -> str:
        name, *index = parameter.key.split(".")
        captions = (layer.captions[name] for layer in self.layers if name in layer.captions)
        return next(captions, Caption(name.replace("_", " ").capitalize())).of(index)

    def number(self, name: str, *index: object) -> float:
        """A parameter's bare value, in N and mm."""
        return float(self(name, *index).value)

    def find(self, name: str, *index: object) -> Parameter | None:
        """The parameter that would be used, without using it."""
        key = (name, *map(_segment, index))
        if key not in self._found:
            self._found[key] = self._in_the_layers(name, key)
        return self._found[key]

    def _in_the_layers(self, name: str, parts: Sequence[str]) -> Parameter | None:
        annex = None
        for layer in self.layers:
            matches = [each for each in layer.tables.get(name, ()) if each.serves(parts)]
            if matches:
                found = max(matches, key=lambda each: sum(part != "*" for part in each.key.split(".")))
                if annex and name in layer.national:
                    source = f"the recommended value, standing in because the annex pack '{annex}' gives none"
                    found = replace(found, confirmed=False, source=source)
                checked = self.checked.get(".".join(parts).rstrip(".*")) or self.checked.get(found.key)
                if checked and checked.value == found.value and not found.confirmed:
                    found = replace(found, confirmed=True, source=checked.source)
                return found
            if name in layer.closed:
                return None
            annex = layer.pack if layer.is_annex else annex
        return None

    def is_overridden(self, name: str) -> bool:
        """Whether the project gives any value of this table."""
        return any(name in layer.tables for layer in self.layers if layer.pack == PROJECT)

    def headings(self, name: str, position: int = 0) -> list[float]:
        """The numbers at one position of a table's index, in order. In a key, `_` stands for the decimal point."""
        segments = {each.key.split(".")[position + 1] for each in self._entries(name, position + 2)}
        return sorted(float(segment.replace("_", ".")) for segment in segments - {"*"})

    def _entries(self, name: str, least_parts: int) -> Iterator[Parameter]:
        for layer in self.layers:
            yield from (each for each in layer.tables.get(name, ()) if each.key.count(".") + 1 >= least_parts)
            if name in layer.closed:
                return


def _segment(part: object) -> str:
    return f"{part:g}".replace(".", "_") if isinstance(part, float) else str(part)
