"""Numbers the sections of a report, and lists them with their pages."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from wythe.report.document import Block, Cell, Heading, Link, PageOf, Remark, Table, Together, flat
from wythe.report.words.language import Translator


def numbered(blocks: list[Block], numbers: Iterator[int] | None = None) -> list[Block]:
    """Each heading of level 1 gets its number, and an anchor if it has none."""
    numbers, found = numbers or count(1), list[Block]()
    for block in blocks:
        if isinstance(block, Together):
            found.append(Together(numbered(block.blocks, numbers)))
        elif isinstance(block, Heading) and block.level == 1:
            text = f"{next(numbers)}  {block.text}"
            found.append(replace(block, text=text, anchor=block.anchor or text))
        else:
            found.append(block)
    return found


def contents(blocks: list[Block], say: Translator) -> Block:
    """In two columns."""
    entries: list[list[Cell]] = []
    for each in (block for block in flat(blocks) if isinstance(block, Heading) and block.anchor):
        indent = [Remark("\u2003\u2002")] * (each.level - 1)
        entries.append([(*indent, Link(each.text, each.anchor)), PageOf(each.anchor), ""])
    height = -(-len(entries) // 2)
    entries += [["", "", ""]] * (2 * height - len(entries))
    rows = [[*entries[n], *entries[n + height]][:-1] for n in range(height)]
    return Together([Heading(2, say("Contents")), Table([8, -1, 0.8, 8, -1], None, rows, True)])
