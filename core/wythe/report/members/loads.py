"""A member's loads and its load cases, as tables."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from wythe.base.titles import choice_words
from wythe.report.document import Block, Cell, Heading, Inline, Paragraph, Remark, Table
from wythe.report.equations import pretty_unit
from wythe.report.figures.drawings import ends_of, size
from wythe.report.members import sums
from wythe.report.words import wording
from wythe.report.words.language import Translator
from wythe.report.words.names import is_handed_on, load_name
from wythe.result import CaseRecord, Value, Working

_MOST_COLUMNS = 10


def column(name: str, value: Value, say: Translator) -> Cell:
    """The heading of a column: a symbol, and the unit of one of its values."""
    return wording.letter(name, say), f" [{pretty_unit(value.unit)}]"


def _described(load: dict[str, Any], say: Translator) -> tuple[Inline, ...]:
    """The groups that Wythe made are not named. The table of cases shows what acts together."""
    name = load.get("name", "")
    rest = {key: value for key, value in load.items() if key not in ("action", "name")}
    rest = {key: value for key, value in rest.items() if not (key in ("together", "alternative") and value[:1] == "#")}
    if is_handed_on(name):
        rest = {key: value for key, value in rest.items() if key != "together" and value is not False}
    action = wording.as_given("action", load["action"], say)
    return ", ".join(filter(None, (action, load_name(name, say)))) + ": ", *wording.pairs(rest, say)


def listed_loads(working: Working, say: Translator) -> Iterator[Block]:
    """Each load as it was given, but for those that only the sums show."""
    is_summed = sums.is_summed(working)

    def is_listed(load: dict[str, Any]) -> bool:
        return not (is_summed and sums.is_in_the_sums(load, working))

    numbered = enumerate(working.input.get("load", ()), 1)
    rows: list[list[Cell]] = [[f"L{n}", _described(load, say)] for n, load in numbered if is_listed(load)]
    for end in ("head", "foot"):
        for floor in working.input.get(end, {}).get("floor", ()):
            loads = filter(is_listed, floor.get("load", ()))
            if words := [each for load in loads for each in (";  ", *_described(load, say))]:
                rows.append([f"{say('Floor')}, {say(end)}, {say(floor['side'])}", tuple(words[1:])])
    if rows or is_summed:
        yield Heading(2, say("Characteristic loads"))
    if rows:
        yield Table([2, 10], None, rows, True)


def on_the_outer_leaf(working: Working, say: Translator) -> list[list[Cell]]:
    """A row with the sum of what the leaves above put on it, stretch by stretch, or no row."""
    carried = working.input.get("outer_leaf", {}).get("carries", ())
    loads = [each for each in carried if is_handed_on(each.get("name", ""))]
    if not loads:
        return []
    length = size(working.input, "length")
    pieces = [(size(e, "from"), size(e, "to", length), *ends_of(e["line"])) for e in loads]
    figures = []
    for start, end in pairwise(sorted({x for piece in pieces for x in piece[:2]})):
        over = [piece for piece in pieces if piece[0] < (start + end) / 2 < piece[1]]
        sizes = (sum(float(np.interp(x, piece[:2], piece[2:])) for piece in over) for x in (start, end))
        stretch = "–".join(wording.fixed(x / 1e3, say, 2) for x in (start, end))
        figures.append(f"{stretch}\u00a0m: {' … '.join(dict.fromkeys(wording.fixed(each, say, 2) for each in sizes))}")
    names = ", ".join(dict.fromkeys(load_name(each["name"], say) for each in loads))
    return [[Remark(say("On the outer leaf")), (Remark(f"{names}  "), f"{';  '.join(figures)} kN/m")]]


def _about(case: CaseRecord, say: Translator, *, with_sums: bool, with_action: bool) -> tuple[Inline, ...]:
    names = dict.fromkeys(load_name(each, say) for name in case.loads for each in name.split(" & "))
    action = f"{say(choice_words(case.action))}; " * with_action
    if case.alternative == sums.WIND_ON_ROOFS and case.together and not case.together.startswith("#"):
        action += f"{say(case.together)}; "
    found: list[Inline] = [case.symbol, Remark(f"  {action}{'; '.join(names)}")]
    shown = [each for each in case.applied.items() if with_sums and abs(each[1].value or 0.0) >= 0.005]
    for n, (symbol, value) in enumerate(shown):
        found += [";  " if n else ":  ", wording.letter(symbol, say), f"\u00a0=\u00a0{wording.quantity(value, say)}"]
    return tuple(found)


def _at_three_levels(values: list[Value], say: Translator) -> str:
    """One figure stands for three that are alike."""
    figures = [wording.number(Value(round(each.value or 0.0, 4), each.unit), say) for each in values]
    return " / ".join(figures) if len(set(figures)) > 1 else "–" if figures[0] == "0" else figures[0]


def _how_to_read(working: Working) -> Iterator[str]:
    loads = working.input.get("load", ())
    yield "F is the load on the head. N is its mean per length, with the masonry above the level."
    if any("point" in load for load in loads):
        yield "At the head, N leaves out the point loads."
    if "openings" in working.input:
        yield "Masonry under a sill is not in N."
    if "gable" in working.input:
        yield "Under a gable, N is that of the tallest strip."
    if any("n" in case.applied for case in working.cases):
        yield "An imposed load from n storeys is reduced in its factor."
    if any(case.alternative == sums.WINDS for case in working.cases):
        yield "Of the winds along x and y, one acts at a time. They are not in the take-down."
    if any(case.alternative == sums.WIND_ON_ROOFS for case in working.cases):
        yield "Of the winds on the roof, one acts at a time. They are not in the take-down."


def case_table(working: Working, say: Translator) -> Iterator[Block]:
    """The load cases, with their characteristic effects."""
    if not working.cases:
        return
    first, is_summed = working.cases[0].effects["head"], sums.is_summed(working)
    imposed = {case.action for case in working.cases if case.action.startswith("imposed")}
    rows: list[list[Cell]] = []
    for case in working.cases:
        effects = (_at_three_levels([at[key] for at in case.effects.values()], say) for key in first)
        with_action = is_summed and len(imposed) > 1 and case.action in imposed
        rows.append([_about(case, say, with_sums=is_summed, with_action=with_action), *effects])
    varies = [any(" / " in str(row[n]) for row in rows) for n in range(1, len(first) + 1)]
    header = [
        Remark(say("Load case; effects at head / middle / foot")),
        *(column(key, value, say) for key, value in first.items()),
    ]
    yield Table([4.6, *(-2.7 if each else -1.6 for each in varies)], header, rows, True)
    if is_summed:
        yield Paragraph(Remark(" ".join(map(say, _how_to_read(working)))))
        yield from _along_the_head(working, say)


def _along_the_head(working: Working, say: Translator) -> Iterator[Block]:
    """The line load of each case on each stretch, if any case varies along the wall."""

    def intensities(case: CaseRecord) -> set[float]:
        return {line for _, _, at_start, at_end in case.lines for line in (at_start, at_end)}

    def cell(case: CaseRecord, start: float, end: float) -> str:
        ends = dict.fromkeys(wording.fixed(line, say, 2) for line in sums.line_on(case, start, end))
        return "–" if list(ends) == [wording.fixed(0, say, 2)] else " … ".join(ends)

    # A case that would be printed as 0.00 all along is left out.
    cases = [case for case in working.cases if max(map(abs, intensities(case)), default=0.0) >= 0.005]
    if all(len(intensities(case)) == 1 for case in cases):
        return
    # As few tables as will hold the stretches, with about as many columns in each.
    stretches = sums.stretches_of(cases)
    tables = math.ceil(len(stretches) / _MOST_COLUMNS)
    columns = math.ceil(len(stretches) / tables)
    for first in range(0, len(stretches), columns):
        some = stretches[first : first + columns]
        header: list[Cell] = [Remark(say("On the head in kN/m, at x in m"))]
        for stretch in some:
            header.append(Remark("–".join(wording.fixed(x / 1e3, say, 2) for x in stretch)))
        rows: list[list[Cell]] = [[case.symbol, *(cell(case, *each) for each in some)] for case in cases]
        yield Table([2, *[-10 / len(some)] * len(some)], header, rows, True)
