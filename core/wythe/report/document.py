"""The document model that all formats are written from. Every string in it is plain text."""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from wythe.report.equations import Row
from wythe.report.logo import Logo

COLOURS = {"pass": "#2e7d32", "fail": "#b71c1c", "not-verified": "#9a6700"}


@dataclass(frozen=True)
class Math:
    """An equation. A line may break between its pieces."""

    pieces: list[Row]


@dataclass(frozen=True)
class Verdict:
    """A verdict in words. Colour only repeats it."""

    text: str
    status: str


@dataclass(frozen=True)
class Bar:
    """A utilisation, drawn as a bar that is filled to a share."""

    share: float
    status: str


@dataclass(frozen=True)
class Remark:
    """Text in small print."""

    text: str


@dataclass(frozen=True)
class Symbol:
    """A letter with its index, within a line of text."""

    letter: str
    index: str
    small: bool = False


@dataclass(frozen=True)
class Strong:
    """Text in bold, as a sum is."""

    text: str


@dataclass(frozen=True)
class Link:
    """Text that leads to the heading with this anchor."""

    text: str
    anchor: str


@dataclass(frozen=True)
class PageOf:
    """The number of the page on which the heading with this anchor stands."""

    anchor: str


Inline = str | Math | Verdict | Bar | Remark | Symbol | Strong | Link | PageOf
Cell = Inline | tuple[Inline, ...]


@dataclass(frozen=True)
class Heading:
    """One of level 1 is numbered and listed in the contents. One of level 2 is listed if it has an `anchor`."""

    level: int
    text: str
    new_page: bool = False
    anchor: str = field(default="", compare=False)


@dataclass(frozen=True)
class Paragraph:
    """Running text."""

    content: Cell


@dataclass(frozen=True)
class Bullets:
    """A list."""

    items: list[Cell]


@dataclass(frozen=True)
class Table:
    """`widths` are shares of the page. A negative one aligns its column to the right."""

    widths: list[float]
    header: list[Cell] | None
    rows: list[list[Cell]]
    small: bool = False

    @property
    def shares(self) -> list[float]:
        """Of the whole width, for each column."""
        return [abs(width) / sum(map(abs, self.widths)) for width in self.widths]


@dataclass(frozen=True)
class Figure:
    """A drawing, with its size in points."""

    svg: str
    width: float
    height: float
    caption: str


@dataclass(frozen=True)
class Figures:
    """Drawings side by side."""

    figures: list[Figure]


@dataclass(frozen=True)
class Together:
    """Blocks that stay on one page, if they fit on one."""

    blocks: "list[Block]"


Block = Heading | Paragraph | Bullets | Table | Figures | Together


@dataclass(frozen=True)
class Document:
    """A whole report, with what stands in the margins of each page."""

    title: str
    language: str
    running_head: str
    running_foot: str
    page_word: str
    logo: Logo | None
    blocks: list[Block]


def label_of(anchor: str) -> str:
    """A name that every format allows, whatever the user's text in the anchor."""
    return "_Ref" + str(int(hashlib.sha256(anchor.encode(errors="replace")).hexdigest()[:12], 16))


def inlines(cell: Cell) -> tuple[Inline, ...]:
    """The pieces of a cell, whether it has one or several."""
    return cell if isinstance(cell, tuple) else (cell,)


def flat(blocks: Iterable[Block]) -> Iterator[Block]:
    """The blocks, with those that are kept together taken out of their group."""
    for block in blocks:
        yield from flat(block.blocks) if isinstance(block, Together) else [block]
