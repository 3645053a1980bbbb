"""The report as a Word document, with native equations."""

import io
from html import escape
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt, RGBColor

from wythe.report.document import (
    COLOURS,
    Bar,
    Bullets,
    Cell,
    Document,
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
    Verdict,
    flat,
    inlines,
    label_of,
)
from wythe.report.equations import Node, Row
from wythe.report.formats.pdf import pictures

_TEXT_WIDTH = 170
_BETWEEN_FIGURES = 9
_MOST_KEPT_TOGETHER = 10
_SMALL = "Small table"
# By style, in points: the size of its letters, and the space before it.
_SIZES = {
    "Normal": (9, 1),
    _SMALL: (8, 0.5),
    "Title": (18, 0),
    "Heading 1": (13, 10),
    "Heading 2": (10.5, 8),
    "Heading 3": (9, 6),
}
_MARGINS = '<w:tblCellMar {}><w:left w:w="50" w:type="dxa"/><w:right w:w="50" w:type="dxa"/></w:tblCellMar>'
_BRANCHES = {
    "sub": "<m:sSub><m:e>{}</m:e><m:sub>{}</m:sub></m:sSub>",
    "power": "<m:sSup><m:e>{}</m:e><m:sup>{}</m:sup></m:sSup>",
    "fraction": "<m:f><m:num>{}</m:num><m:den>{}</m:den></m:f>",
    "cube-root": "<m:rad><m:deg><m:r><m:t>3</m:t></m:r></m:deg><m:e>{}</m:e></m:rad>",
    "root": '<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{}</m:e></m:rad>',
}
_BORDERS = '<w:tblBorders {}><w:bottom w:val="single" w:sz="2" w:color="BBBBBB"/><w:insideH w:val="single" w:sz="2" w:color="BBBBBB"/></w:tblBorders>'


def _row(row: Row) -> str:
    # An equation may not open with an operator, so an empty operand goes before it.
    opening = (Node("word", "\u200b"),) if row and row[0].kind == "sign" else ()
    return "".join(map(_node, (*opening, *row)))


def _node(node: Node) -> str:
    rows = map(_row, node.rows)
    if node.kind == "fence":
        return f'<m:d><m:dPr><m:begChr m:val="{node.text[0]}"/><m:endChr m:val="{node.text[1]}"/></m:dPr><m:e>{next(rows)}</m:e></m:d>'
    if node.rows:
        return _BRANCHES[node.kind].format(*rows)
    is_math = (node.kind in ("symbol", "sign") and len(node.text) == 1) or node.text.replace(".", "").isdigit()
    text = f"\u2009{node.text}" if node.kind == "unit" else f"{node.text} " if node.text in (",", ";") else node.text
    style = "" if is_math else "<m:rPr><m:nor/></m:rPr>"
    return f'<m:r>{style}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _page_number(paragraph: Any, anchor: str) -> None:
    """Only the word processor knows its pages. It fills the field in when it opens the file."""
    for content in (
        '<w:fldChar w:fldCharType="begin"/>',
        f'<w:instrText xml:space="preserve"> PAGEREF {label_of(anchor)} \\h </w:instrText>',
        '<w:fldChar w:fldCharType="separate"/>',
        "<w:t>→</w:t>",
        '<w:fldChar w:fldCharType="end"/>',
    ):
        paragraph._p.append(parse_xml(f"<w:r {nsdecls('w')}>{content}</w:r>"))


def _heading(file: Any, block: Heading, number: int) -> None:
    paragraph = file.add_heading(block.text, block.level)
    paragraph.paragraph_format.page_break_before = block.new_page
    if block.anchor:
        start = f'<w:bookmarkStart {nsdecls("w")} w:id="{number}" w:name="{label_of(block.anchor)}"/>'
        paragraph._p.insert(1, parse_xml(start))
        paragraph._p.append(parse_xml(f'<w:bookmarkEnd {nsdecls("w")} w:id="{number}"/>'))


def _fill(paragraph: Any, cell: Cell, *, bold: bool = False) -> None:
    for each in inlines(cell):
        if isinstance(each, Math):
            for piece in each.pieces:
                paragraph._p.append(parse_xml(f"<m:oMath {nsdecls('m')}>{_row(piece)}</m:oMath>"))
                paragraph.add_run(" ")
        elif isinstance(each, Verdict | Bar):
            filled = round(10 * each.share) if isinstance(each, Bar) else 0
            run = paragraph.add_run(each.text if isinstance(each, Verdict) else "█" * filled + "░" * (10 - filled))
            run.bold, run.font.color.rgb = True, RGBColor.from_string(COLOURS[each.status][1:])
            run.font.size = Pt(4.5) if isinstance(each, Bar) else None
        elif isinstance(each, Symbol):
            style = "Remark" if each.small else None
            letter, index = paragraph.add_run(each.letter, style), paragraph.add_run(each.index, style)
            letter.italic, index.font.subscript = True, True
            letter.bold = index.bold = bold or None
        elif isinstance(each, Link):
            link = parse_xml(f'<w:hyperlink {nsdecls("w")} w:anchor="{label_of(each.anchor)}"/>')
            link.append(paragraph.add_run(each.text)._r)
            paragraph._p.append(link)
        elif isinstance(each, PageOf):
            _page_number(paragraph, each.anchor)
        elif isinstance(each, Strong):
            paragraph.add_run(each.text).bold = True
        elif isinstance(each, Remark):
            paragraph.add_run(each.text, "Remark")
        else:
            paragraph.add_run(each).bold = bold or None


def _grid(file: Any, shares: list[float]) -> Any:
    table = file.add_table(0, len(shares))
    table.autofit = False
    table._tbl.tblPr.insert_element_before(parse_xml(_MARGINS.format(nsdecls("w"))), "w:tblLook")
    for column, share in zip(table.columns, shares, strict=True):
        column.width = Mm(_TEXT_WIDTH * share)
    return table


def _table(file: Any, block: Table) -> None:
    table = _grid(file, block.shares)
    table._tbl.tblPr.insert_element_before(parse_xml(_BORDERS.format(nsdecls("w"))), "w:tblLayout", "w:tblCellMar")
    style = file.styles[_SMALL].style_id if block.small else None
    for cells in [*([block.header] if block.header else []), *block.rows]:
        row, is_header = table.add_row(), cells is block.header
        for flag in ("cantSplit", "tblHeader")[: 1 + is_header]:
            row._tr.get_or_add_trPr().append(parse_xml(f"<w:{flag} {nsdecls('w')}/>"))
        for cell, content, width in zip(row.cells, cells, block.widths, strict=True):
            paragraph = cell.paragraphs[0]
            paragraph._p.style, cell.vertical_alignment = style, 1
            if width < 0:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
            is_short = block.small and len(block.rows) <= _MOST_KEPT_TOGETHER
            if (is_header or is_short or cells is block.rows[0]) and cells is not block.rows[-1]:
                paragraph.paragraph_format.keep_with_next = True
            _fill(paragraph, content, bold=is_header)


def _figures(file: Any, block: Figures, images: list[bytes]) -> None:
    table = _grid(file, [each.width / sum(other.width for other in block.figures) for each in block.figures])
    # A picture that is wider than its cell, less the margins, would be cut off.
    room = Mm(_TEXT_WIDTH).pt - _BETWEEN_FIGURES * len(block.figures)
    scale = min(room / sum(each.width for each in block.figures), 1)
    row = table.add_row()
    row._tr.get_or_add_trPr().append(parse_xml(f"<w:cantSplit {nsdecls('w')}/>"))
    for cell, figure in zip(row.cells, block.figures, strict=True):
        cell.vertical_alignment = 3
        picture = cell.paragraphs[0].add_run().add_picture(io.BytesIO(images.pop()), width=Pt(figure.width * scale))
        # Unless it is told otherwise, LibreOffice leaves a gap beside a picture, and so pushes it out of its cell.
        picture._inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
        cell.add_paragraph().add_run(figure.caption, "Remark")
        for paragraph in cell.paragraphs:
            paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER


def _blank(document: Document) -> Any:
    file: Any = docx.Document()
    properties = file.core_properties
    properties.title, properties.author, properties.comments, properties.language = (
        document.running_head,
        "",
        "",
        document.language,
    )
    file.styles.add_style("Remark", 2).font.size = Pt(7.5)
    file.styles["Remark"].font.color.rgb = RGBColor(0x55, 0x55, 0x55)
    file.styles.add_style(_SMALL, 1).base_style = file.styles["Normal"]
    for name, (points, before) in _SIZES.items():
        style = file.styles[name]
        style.element.get_or_add_rPr()._remove_rFonts()
        style.font.name, style.font.size, style.font.color.rgb = "Times New Roman", Pt(points), RGBColor(0, 0, 0)
        style.paragraph_format.space_before, style.paragraph_format.space_after = Pt(before), Pt(1.5)
        style.paragraph_format.line_spacing = 1
    page = file.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.top_margin, page.right_margin, page.bottom_margin, page.left_margin = Mm(20), Mm(18), Mm(18), Mm(22)
    page.header_distance = page.footer_distance = Mm(9)
    page.header.paragraphs[0].add_run(document.running_head, "Remark")
    footer = page.footer.paragraphs[0]
    footer.style = file.styles["Normal"]
    footer.paragraph_format.tab_stops.add_tab_stop(Mm(_TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
    for text, field in ((f"{document.running_foot}\t{document.page_word} ", "PAGE"), (" / ", "NUMPAGES")):
        footer.add_run(text, "Remark")
        run = '<w:r><w:rPr><w:rStyle w:val="Remark"/></w:rPr><w:t>1</w:t></w:r>'
        footer._p.append(parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="{field}">{run}</w:fldSimple>'))
    return file


def write(document: Document) -> bytes:
    """The bytes of the file."""
    file = _blank(document)
    if logo := document.logo:
        file.add_picture(io.BytesIO(logo.data), height=Mm(min(16, 55 / logo.aspect)))
        file.paragraphs[-1].alignment = WD_ALIGN_PARAGRAPH.RIGHT
    file.add_paragraph(document.title, "Title")
    images = pictures(
        [each for block in flat(document.blocks) if isinstance(block, Figures) for each in block.figures]
    )[::-1]
    previous = None
    for number, block in enumerate(flat(document.blocks)):
        if isinstance(block, Table | Figures) and isinstance(previous, Table | Figures):
            # Word would join two tables that touch.
            file.add_paragraph().paragraph_format.line_spacing = Pt(1)
        if isinstance(block, Heading):
            _heading(file, block, number)
        elif isinstance(block, Paragraph):
            paragraph = file.add_paragraph()
            # One that follows a heading leads in to what comes next.
            paragraph.paragraph_format.keep_with_next = isinstance(previous, Heading) or None
            _fill(paragraph, block.content)
        elif isinstance(block, Bullets):
            for item in block.items:
                _fill(file.add_paragraph(style="List Bullet"), item)
        elif isinstance(block, Figures):
            _figures(file, block, images)
        elif isinstance(block, Table):
            _table(file, block)
        previous = block
    if file.element.xpath("//w:instrText"):
        update = parse_xml(f'<w:updateFields {nsdecls("w")} w:val="true"/>')
        file.settings.element.insert_element_before(update, "w:hdrShapeDefaults", "w:footnotePr", "w:compat", "w:rsids")
    buffer = io.BytesIO()
    file.save(buffer)
    return buffer.getvalue()
