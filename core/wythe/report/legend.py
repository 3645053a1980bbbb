"""The table of actions, and the legend of the symbols that a report prints."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

import tomli

from wythe.base.titles import choice_words
from wythe.report.document import Block, Cell, Heading, Math, Remark, Symbol, Table, Together, flat, inlines
from wythe.report.equations import Row
from wythe.report.members.working import MARKS
from wythe.report.words import wording
from wythe.report.words.language import Translator
from wythe.result import ActionRecord, Factor, plain_number


@cache
def meanings() -> dict[str, str]:
    """By symbol. Any other is explained on the line that gives its value."""
    return tomli.loads((Path(__file__).parent / "words" / "symbols.toml").read_text(encoding="utf-8"))


def action_blocks(actions: Sequence[ActionRecord], say: Translator) -> Iterator[Block]:
    """The table of each action's factors, with marks on those that are unconfirmed or overridden."""

    def cell(factors: Sequence[Factor]) -> str:
        return " / ".join(say.number(plain_number(e.value)) + MARKS.get(e.status, "") for e in factors) or "–"

    if not actions:
        return
    columns = [name for name in ("gamma", "psi_0", "psi_1", "psi_2") if any(getattr(e, name) for e in actions)]
    header: list[Cell] = [say("Action"), *(wording.letter(name, say) for name in columns)]
    rows: list[list[Cell]] = [
        [say(choice_words(each.action)), *(cell(getattr(each, name)) for name in columns)] for each in actions
    ]
    yield Together([Heading(2, say("Actions")), Table([6, -3, *[-1] * (len(columns) - 1)], header, rows, True)])


def _in_equation(row: Row) -> Iterator[tuple[str, str]]:
    for node in row:
        if node.kind == "sub":
            yield node.rows[0][0].text, node.rows[1][0].text
        elif node.kind == "symbol":
            yield node.text, ""
        else:
            yield from (found for inner in node.rows for found in _in_equation(inner))


def _printed(blocks: Iterable[Block]) -> set[tuple[str, str]]:
    """The letter and index of every symbol in the tables."""
    tables = [block for block in flat(blocks) if isinstance(block, Table)]
    cells = [cell for table in tables for row in (table.header or [], *table.rows) for cell in row]
    found = set()
    for each in (each for cell in cells for each in inlines(cell)):
        if isinstance(each, Symbol):
            found.add((each.letter, each.index))
        elif isinstance(each, Math):
            found.update(symbol for piece in each.pieces for symbol in _in_equation(piece))
    return found


def legend_blocks(blocks: Iterable[Block], say: Translator) -> Iterator[Block]:
    """For the symbols that stand in these blocks, in three columns."""
    printed, entries = _printed(blocks), []
    for name, meaning in meanings().items():
        symbol = wording.letter(name, say)
        if (symbol.letter, symbol.index) in printed:
            entry: list[Cell] = [symbol, Remark(say(meaning))]
            entries.append(entry)
    if entries:
        height = -(-len(entries) // 3)
        entries += [["", ""]] * (3 * height - len(entries))
        rows = [[cell for entry in entries[n::height] for cell in entry] for n in range(height)]
        yield from (Heading(2, say("Symbols")), Table([1, 5] * 3, None, rows, True))
