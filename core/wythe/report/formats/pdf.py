"""The report as a PDF, set by typst. All text enters as string literals, so none of it is read as markup."""

import re
import warnings
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

from wythe.base.errors import InputError
from wythe.report.document import (
    COLOURS,
    Bar,
    Block,
    Bullets,
    Cell,
    Document,
    Figure,
    Figures,
    Heading,
    Link,
    Math,
    PageOf,
    Paragraph,
    Remark,
    Strong,
    Symbol,
    Table,
    Together,
    Verdict,
    inlines,
    label_of,
)
from wythe.report.equations import Node, Row

# The font that comes with typst has Latin letters, and the signs that we write ourselves.
_COVERED, _OURS = "\u017f", frozenset("αβγδεζηλμξπρστφψΦνθ–−…≤≥∞⁴⌊⌋•„“”’")
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "", "\t": " "})
_LONG = re.compile(r"[^._-]{0,19}[._-]|.{20}")
_PREAMBLE = """
#set text(font: "Libertinus Serif", size: 9pt, lang: language, hyphenate: false)
#let small(words) = text(size: 7.2pt, fill: luma(70), words)
#set document(title: head)
#set page(
  paper: "a4", margin: (top: 17mm, right: 16mm, bottom: 15mm, left: 22mm), header: small(head),
  footer: context small[#foot #h(1fr) #page-word #counter(page).display("1 / 1", both: true)],
)
#set par(spacing: 0.65em, leading: 0.45em)
#set block(spacing: 0.65em)
#show list: set text(size: 8pt)
#show heading.where(level: 1): set text(size: 12pt)
#show heading.where(level: 2): set text(size: 9.5pt)
#show heading.where(level: 3): set text(size: 9pt)
#show heading: set block(above: 1em, below: 0.45em)
#show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
#show math.equation: set text(size: 8.3pt)
#set table(inset: (x: 3pt, y: 2pt), stroke: (_, y) => (bottom: 0.4pt + luma(200)))
#show regex("\\b(kNm?|N|mm[³⁴])/mm?[²³]?"): box
#set table.cell(breakable: false)
#let together(body) = block(above: 1em, layout(size => block(breakable: measure(block(width: size.width, body)).height > 0.45 * size.height, body)))
#let page-of(name) = link(label(name), context str(counter(page).at(label(name)).first()))
#let bar(share, colour) = box(width: 100%, height: 6pt, stroke: 0.5pt + luma(120), align(left, rect(width: share, height: 100%, fill: colour)))
"""


def _string(text: str) -> str:
    return f'"{text.translate(_ESCAPES)}"'


def _breakable(text: str) -> str:
    """A very long word may break at its dots and dashes, so that it stays in its column."""
    return _string(" ".join(_LONG.sub("\\g<0>\u200b", word) if len(word) > 20 else word for word in text.split(" ")))


def _row(row: Row) -> str:
    return " ".join(map(_node, row)) or '""'


def _node(node: Node) -> str:
    rows = [_row(row) for row in node.rows]
    if node.kind == "fence":
        return {"()": "lr(\\( {} \\))", "||": "abs({})", "⌊⌋": "floor({})"}[node.text].format(*rows)
    if rows:
        return {
            "sub": "attach({}, b: {})",
            "power": "attach({}, t: {})",
            "fraction": "frac({}, {})",
            "root": "sqrt({})",
            "cube-root": "root(3, {})",
        }[node.kind].format(*rows)
    if node.kind == "sign" or node.text in (",", ";"):
        return f'class("{"punctuation" if node.text in ",;" else "relation" if node.text in "=<>≤≥" else "binary"}", {_string(node.text)})'
    if node.kind == "symbol" and len(node.text) == 1 and node.text.isalpha():
        return node.text
    return f'{"thin " * (node.kind == "unit")}class("normal", upright({_string(node.text)}))'


def _cell(cell: Cell) -> str:
    parts = []
    for each in inlines(cell):
        if isinstance(each, Math):
            parts += [f"#box($display({_row(piece)})$)#h(0.25em)" for piece in each.pieces]
        elif isinstance(each, Symbol):
            parts.append(
                f"#{'small' if each.small else 'text'}[#emph({_string(each.letter)})#sub(typographic: false, size: 0.8em, baseline: 0.2em, {_string(each.index)})]"
            )
        elif isinstance(each, Verdict):
            parts.append(f'#text(fill: rgb("{COLOURS[each.status]}"), weight: "bold", {_string(each.text)})')
        elif isinstance(each, Strong):
            parts.append(f"#strong({_breakable(each.text)})")
        elif isinstance(each, Link):
            parts.append(f'#link(label("{label_of(each.anchor)}"), {_breakable(each.text)})')
        elif isinstance(each, PageOf):
            parts.append(f'#page-of("{label_of(each.anchor)}")')
        elif isinstance(each, Bar):
            parts.append(f'#bar({100 * each.share:.1f}%, rgb("{COLOURS[each.status]}"))')
        else:
            parts.append(f"#small({_breakable(each.text)})" if isinstance(each, Remark) else f"#({_breakable(each)})")
    return f"[{';'.join(parts)}]"


def _image(figure: Figure) -> str:
    return f'image(bytes({_string(figure.svg)}), format: "svg", width: {min(figure.width, 480):.1f}pt)'


def _table(table: Table) -> str:
    columns = "".join(f"{share:.4f}fr, " for share in table.shares)
    align = "".join(f"{'right' if width < 0 else 'left'} + horizon, " for width in table.widths)
    header = (
        f"table.header({', '.join(f'strong({_cell(cell)})' for cell in table.header)}), table.hline(stroke: 0.7pt), "
        if table.header
        else ""
    )
    cells = ",\n".join(", ".join(map(_cell, row)) for row in table.rows)
    grid = f"table(columns: ({columns}), align: ({align}), {header}\n{cells})"
    return (
        f"#block(breakable: {str(len(table.rows) > 3).lower()}, {f'text(size: 8pt, {grid})' if table.small else grid})"
    )


def _block(block: Block) -> str:
    if isinstance(block, Heading):
        label = f'#label("{label_of(block.anchor)}")' if block.anchor else ""
        heading = f"#heading(level: {block.level}, {_breakable(block.text)}){label}"
        return "#pagebreak(weak: true)\n" * block.new_page + heading
    if isinstance(block, Together):
        return f"#together[{chr(10).join(map(_block, block.blocks))}]"
    if isinstance(block, Paragraph):
        return f"#par({_cell(block.content)})"
    if isinstance(block, Bullets):
        return f"#list({', '.join(map(_cell, block.items))})"
    if isinstance(block, Figures):
        columns = "".join(f"{each.width:.0f}fr, " for each in block.figures)
        cells = [*map(_image, block.figures), *(f"small({_breakable(each.caption)})" for each in block.figures)]
        return f"#block(breakable: false, grid(columns: ({columns}), row-gutter: 4pt, align: center + bottom, {', '.join(cells)}))"
    return _table(block)


def _compile(source: str, logo: bytes | None = None, **options: Any) -> Any:
    """In an empty folder, which is all that typst can read."""
    with TemporaryDirectory() as folder:
        Path(folder, "report.typ").write_text(source, encoding="utf-8")
        if logo:
            Path(folder, "logo").write_bytes(logo)
        try:
            return typst.compile(str(Path(folder, "report.typ")), root=folder, **options)
        except RuntimeError as error:
            raise InputError(
                f"the report cannot be typeset ({str(error)[:200]}); check the logo, or write HTML"
            ) from None


def _without_font(letters: list[str]) -> list[str]:
    """typst draws a box without a word, but refuses one in an archival PDF."""
    try:
        if letters:
            _compile(f'#text(font: "Libertinus Serif", {_string(" ".join(letters))})', pdf_standards="a-2b")
    except InputError:
        half = len(letters) // 2
        first = _without_font(letters[:half]) if half else letters
        return first + (_without_font(letters[half:]) if half and len(first) < 20 else [])
    return []


def write(document: Document) -> bytes:
    """The bytes of the file."""
    texts = {
        "language": document.language,
        "head": document.running_head,
        "foot": document.running_foot,
        "page-word": document.page_word,
    }
    logo = document.logo
    picture = f'image("logo", height: {min(16, 55 / logo.aspect):.1f}mm)' if logo else "[]"
    title = f'#grid(columns: (1fr, auto), align: horizon, text(size: 18pt, weight: "bold", {_string(document.title)}), {picture})'
    lines = [
        *(f"#let {name} = {_string(text)}" for name, text in texts.items()),
        _PREAMBLE,
        title,
        *map(_block, document.blocks),
    ]
    if missing := _without_font(
        sorted({c for line in lines for c in line if c > _COVERED and c not in _OURS and c.isprintable()})
    ):
        codes = ", ".join(f"U+{ord(c):04X}" for c in missing[:20])
        warnings.warn(
            f"no installed font has {codes}, so the PDF shows boxes; install a font that has, or write HTML or Word",
            stacklevel=2,
        )
        lines.append(f"#small({_string(f'□: {codes}')})")
    content: bytes = _compile("\n\n".join(lines), logo.data if logo else None)
    return content


def pictures(figures: Sequence[Figure]) -> list[bytes]:
    """Each drawing as a PNG, for Word."""
    if not figures:
        return []
    source = "#set page(width: auto, height: auto, margin: 0pt)\n" + "\n#pagebreak()\n".join(
        f"#{_image(each)}" for each in figures
    )
    pages = _compile(source, format="png", ppi=250)
    return [pages] if isinstance(pages, bytes) else list(pages)
