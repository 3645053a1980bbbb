"""The report as one HTML file, with MathML and inline SVG."""

from base64 import b64encode
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, Template
from markupsafe import Markup

from wythe.report.document import (
    COLOURS,
    Bar,
    Block,
    Cell,
    Document,
    Link,
    Math,
    PageOf,
    Remark,
    Strong,
    Symbol,
    Verdict,
    flat,
    inlines,
    label_of,
)
from wythe.report.equations import Node, Row

_LEAVES = {
    "number": "<mn>{}</mn>",
    "symbol": "<mi>{}</mi>",
    "word": "<mtext>{}</mtext>",
    "sign": '<mo form="infix">{}</mo>',
}
_BRANCHES = {"sub": "msub", "power": "msup", "fraction": "mfrac", "root": "msqrt"}


def _row(row: Row) -> Markup:
    return Markup("<mrow>{}</mrow>").format(Markup().join(map(_node, row)))


def _node(node: Node) -> Markup:
    if node.kind == "unit":
        return Markup("<mtext>\u2009{}</mtext>").format(node.text)
    if node.kind == "fence":
        fence = Markup('<mo stretchy="{}" lspace="0" rspace="0">{}</mo>')
        left, right = (fence.format(str(node.is_tall).lower(), each) for each in node.text)
        return Markup("<mrow>{}{}{}</mrow>").format(left, _row(node.rows[0]), right)
    if node.kind == "cube-root":
        return Markup("<mroot>{}<mn>3</mn></mroot>").format(_row(node.rows[0]))
    if node.kind in _LEAVES:
        return (
            Markup("<mo>{}</mo>").format(node.text)
            if node.text in (",", ";")
            else Markup(_LEAVES[node.kind]).format(node.text)
        )
    return Markup("<{0}>{1}</{0}>").format(_BRANCHES[node.kind], Markup().join(map(_row, node.rows)))


def cell_html(cell: Cell) -> Markup:
    """The content of a cell or a paragraph, with all text escaped."""
    parts: list[str] = []
    for each in inlines(cell):
        if isinstance(each, Math):
            parts += [Markup('<math displaystyle="true">{}</math><wbr>').format(_row(piece)) for piece in each.pieces]
        elif isinstance(each, Symbol):
            parts.append(
                Markup("<{0}><i>{1}</i><sub>{2}</sub></{0}>").format(
                    "small" if each.small else "span", each.letter, each.index
                )
            )
        elif isinstance(each, Verdict):
            parts.append(Markup('<b class="{}">{}</b>').format(each.status, each.text))
        elif isinstance(each, Strong):
            parts.append(Markup("<b>{}</b>").format(each.text))
        elif isinstance(each, Link | PageOf):
            # A web page has no page numbers.
            text = each.text if isinstance(each, Link) else "→"
            parts.append(Markup('<a href="#{}">{}</a>').format(label_of(each.anchor), text))
        elif isinstance(each, Bar):
            bar = '<svg class="bar" viewBox="0 0 100 9"><rect width="{:.1f}" height="9" fill="{}"/></svg>'
            parts.append(Markup(bar).format(100 * each.share, COLOURS[each.status]))
        else:
            parts.append(Markup("<small>{}</small>").format(each.text) if isinstance(each, Remark) else each)
    return Markup().join(parts)


@cache
def _template(name: str) -> Template:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent), autoescape=True, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {"cell": cell_html, "label": label_of, "kind": lambda block: type(block).__name__}
    return environment.get_template(name)


def fragment(blocks: list[Block]) -> str:
    """Some blocks without a page around them, for the web page."""
    return _template("blocks.html").render(blocks=blocks)


def write(document: Document) -> bytes:
    """The bytes of the file."""
    logo = document.logo and f"data:image/png;base64,{b64encode(document.logo.data).decode()}"
    # Written as escapes, no text can leave the CSS string that the page margins need.
    head, foot, page = (
        "".join(f"\\{ord(c):06x}" for c in text)
        for text in (document.running_head, document.running_foot, document.page_word)
    )
    return (
        _template("page.html")
        .render(
            document=document,
            blocks=list(flat(document.blocks)),
            logo=logo,
            head=head,
            foot=foot,
            page=page,
            colours=COLOURS,
        )
        .encode()
    )
