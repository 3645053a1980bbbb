import io
import math
import re
import struct
import zlib
from dataclasses import replace
from functools import cache
from html.parser import HTMLParser
from itertools import combinations

import docx
import pint
import pypdf
import pytest

import wythe
from generated import member
from report import speech
from support import CODES, EXAMPLES, ROOT, line, project, wall
from wythe.base.titles import choice_words
from wythe.base.units import KINDS
from wythe.cli.terminal import print_result
from wythe.packs.discovery import usable
from wythe.report import PARTS, render
from wythe.report.buildings.walls import governing_members
from wythe.report.compose import compose, translator
from wythe.report.document import Figures, Heading, Math, Table, flat, inlines
from wythe.report.equations import parse, split_at_symbols, step_pieces
from wythe.report.figures.canvas import Canvas
from wythe.report.figures.diagrams import diagrams_of
from wythe.report.figures.drawings import drawings_of
from wythe.report.words.language import Translator
from wythe.web.forms import form_schema
from wythe.web.voice import page_words

UNITS = pint.UnitRegistry()
IN_BASE = {unit: UNITS.Quantity(1.0, re.sub(r"(\d)", r"**\1", unit)).to_base_units() for unit in KINDS if unit}
WITH_UNIT = re.compile(
    r"([0-9.]+(?:e-?[0-9]+)?|inf) (" + "|".join(map(re.escape, sorted(IN_BASE, key=len, reverse=True))) + r")(?![\w/])"
)
FUNCTIONS = {
    "max": max,
    "min": min,
    "abs": abs,
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "exp": math.exp,
    "ln": math.log,
    "floor": math.floor,
    "pi": math.pi,
    "inf": math.inf,
}


@cache
def results():
    examples = [wythe.check(wythe.load(path), working=True, foundations=True) for path in EXAMPLES]
    walls = {
        code: [member(seed, "1-1" not in code and "exact" not in code) | {"id": str(seed)} for seed in range(6)]
        for code in CODES
    }
    return examples + [
        wythe.check(project(*each, code=code, masonry={"unit_weight": "16 kN/m3"}), working=True)
        for code, each in walls.items()
    ]


def all_steps():
    members = [each for result in results() for each in result.members]
    return {step for each in members for owner in (*each.checks, each.working) for step in owner.steps}


def plain(row):
    """Typeset nodes back to arithmetic in SI units, so that it is the printed equation that is recomputed."""
    text = ""
    for node in row:
        inner = [plain(each) for each in node.rows]
        if node.kind == "unit":
            unit = next(
                key for key in IN_BASE if key.replace("*", "") == node.text.translate(str.maketrans("²³⁴", "234"))
            )
            text = re.sub(
                r"((?:[0-9.]+\*\(10\)\*\*\(-?[0-9]+\))|[0-9.]+|inf)$", rf"(\1*{IN_BASE[unit].magnitude!r})", text
            )
        elif inner:
            forms = {
                "fraction": "(({})/({}))",
                "power": "({})**({})",
                "root": "sqrt({})",
                "cube-root": "cbrt({})",
                "()": "({})",
                "||": "abs({})",
                "⌊⌋": "floor({})",
            }
            text += forms[node.text or node.kind].format(*inner)
        else:
            text += node.text.translate(str.maketrans({"·": "*", "−": "-", "∞": "inf", "π": "pi"}))
    return text


def test_each_printed_substitution_gives_the_printed_result():
    steps = [
        step
        for step in all_steps()
        if step.substitution and step.result.value is not None and "inf" not in step.substitution
    ]
    assert len(steps) > 3000
    for step in steps:
        printed = float(str(step.result).split()[0])
        unit = step.result.unit
        size = (1 / KINDS[unit].size if step.empirical else 1 / IN_BASE[unit].magnitude) if unit else 1
        as_text = WITH_UNIT.sub(
            lambda match: f"({match[1]}*{IN_BASE[match[2]].magnitude!r})", step.substitution
        ).replace("^", "**")
        for arithmetic in (as_text, plain(parse(step.substitution))):
            assert eval(arithmetic, FUNCTIONS) * size == pytest.approx(printed, rel=1e-3, abs=1e-8), step


def test_every_symbol_of_a_formula_stands_on_a_line_above_it():
    for check in (check for result in results() for each in result.members for check in each.checks):
        known = set(FUNCTIONS)
        for step in check.steps:
            if step.clause:
                assert set(re.findall(r"(?<![0-9.])[A-Za-z]\w*", step.formula)) <= known, step
            known.add(step.symbol)


def example(name):
    return results()[[path.stem for path in EXAMPLES].index(name)]


def blocks(result, depth="standard", say=None, without=()):
    return list(flat(compose(result, depth, say or translator(result, "en"), frozenset(without), None).blocks))


def cells(block):
    if isinstance(block, Table):
        return [cell for row in (block.header or [], *block.rows) for cell in row]
    if isinstance(block, Figures):
        return [text for each in block.figures for text in (each.caption, *re.findall(r">([^<>]+)</text>", each.svg))]
    return getattr(block, "items", None) or [getattr(block, "content", None) or block.text]


def words(found):
    """All but the mathematics."""
    parts = [each for block in found for cell in cells(block) for each in inlines(cell)]
    return [getattr(each, "text", each) for each in parts if isinstance(each, str) or hasattr(each, "text")]


def equations(found):
    return [each.pieces for block in found for cell in cells(block) for each in inlines(cell) if isinstance(each, Math)]


def test_the_full_report_leaves_no_step_out():
    result = example("basement")
    printed = equations(blocks(result, "full"))
    assert all(
        step_pieces(step) in printed for check in result.members[0].checks for step in check.steps if step.substitution
    )


def test_each_kind_of_check_is_worked_once_and_masonry_once_for_the_project():
    found = blocks(example("house"))
    headings = [block.text for block in found if isinstance(block, Heading)]
    assert sum(text.startswith("Compression") for text in headings) == 8
    assert words(found).count("Characteristic compressive strength, 3.6.1.2 (3.1)") == 1


def test_every_input_is_printed_in_words():
    text = " ".join(words(blocks(example("cavity-wall"))))
    assert all(
        each in text for each in ("Masonry brick", "Water absorption", "Outer leaf", "102.5", "Depth of bearing")
    )
    assert "Partial factor for masonry, in compression, category I, class 2" in text
    assert ("Interpolated between 1.35 and 1.45" in text, "free head" in text) == (True, False)
    assert any(
        node.kind == "cube-root" for each in equations(blocks(example("cavity-wall"))) for row in each for node in row
    )


IDENTIFIER = re.compile(
    r"[A-Za-z0-9]_[A-Za-z]|\b[a-z]{2,}\.[a-z]{3,}|imposed-[a-h]|-silicate|-concrete|thin-layer|shear-(in|out)|0\.33333"
)


@pytest.mark.parametrize("language", ["en", "de"])
def test_no_identifier_of_ours_is_printed(language):
    for result in results()[: len(EXAMPLES)]:
        printed = words(blocks(result, "full", translator(result, language))) + words(
            blocks(result, say=translator(result, language))
        )
        assert {text for text in printed if IDENTIFIER.search(text) and "Thin-layer mortar" not in text} == set()


def test_no_identifier_is_in_the_terminals_table_or_on_the_pages_forms(capsys):
    for result in results()[: len(EXAMPLES)]:
        print_result(result, verbose=False)
    shown = [*capsys.readouterr().out.splitlines(), *speech.on_the_page()]
    assert {text for text in shown if IDENTIFIER.search("".join(split_at_symbols(text)[::2]))} == set()


def test_several_members_get_a_line_each_and_the_verdict_comes_last(capsys):
    print_result(example("house"), verbose=False)
    lines = capsys.readouterr().out.splitlines()
    assert len(lines) <= 8 + 6
    assert lines[-1].startswith("Result: pass")


def english(say):
    """What is left untranslated, but for the examples' own names and sources."""
    return {text for text in say.missed if re.search("[a-z]{3}", text)} - {
        "B1 + B1 imposed",
        "illustrative row",
        "not a product's",
    }


def test_all_that_can_be_said_can_be_said_in_german():
    packs = {key: text for pack in usable().values() for key, text in pack.translations.get("de", {}).items()}
    say = Translator("de", {"de": page_words("de") | packs})
    for text in (
        *(text for _, text in (*speech.in_source(), *speech.in_data())),
        *speech.on_the_page(),
        *speech.help_on_the_page(),
    ):
        say(text)
    assert english(say) == set()


def test_a_report_has_its_german_without_the_words_of_the_page():
    ours = [pack for pack in usable().values() if pack.folder.is_relative_to(ROOT) and "src" not in pack.folder.parts]
    say = Translator(
        "de", {"de": {key: text for pack in ours for key, text in pack.translations.get("de", {}).items()}}
    )
    for path, text in speech.in_source():
        if "web" not in path.relative_to(ROOT).parts:
            say(text)
    for choice in form_schema()["x-words"]:
        say(choice_words(choice))
    assert english(say) == set()


def test_a_german_report_has_no_english_and_no_decimal_point():
    for result in results():
        say = translator(result, "de")
        found = blocks(result, say=say)
        assert english(say) == set()
        assert not re.search(r"[0-9]\.[0-9]", str(equations(found)))
        assert not [text for text in words(found) if re.search(r"[0-9]\.[0-9]+\s(kN|mm|N/|[GQWS]\b)", text)]


def test_labels_never_overlap(monkeypatch):
    drawn = []
    monkeypatch.setattr(Canvas, "figure", lambda canvas, caption: drawn.append(canvas.labels))
    for result in results():
        for each in result.members:
            drawings_of(each, translator(result, "en"))
            diagrams_of(each, translator(result, "en"))
    boxes = [pair for labels in drawn for pair in combinations(labels, 2)]
    assert len(boxes) > 1000
    assert not [a for a, b in boxes if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]]


@pytest.mark.parametrize(("name", "most"), [("wall", 3), ("column", 4), ("cavity-wall", 5), ("house", 24)])
def test_the_report_is_short_and_no_page_is_nearly_empty(name, most):
    pages = pypdf.PdfReader(io.BytesIO(render(example(name), ".pdf"))).pages
    assert len(pages) <= most
    assert min(len(page.extract_text()) for page in (pages[0], pages[-2], pages[-1])) > 700


class Text(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.text, self.tags = "", set()
        self.feed(content.decode())

    def handle_data(self, data):
        self.text += data

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)


def text_of(content, suffix):
    if suffix == ".pdf":
        return "".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(content)).pages).replace("\u200b", "")
    return (
        Text(content).text
        if suffix == ".html"
        else "".join(docx.Document(io.BytesIO(content)).element.xpath("//w:t/text()"))
    )


def png():
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    return (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR", struct.pack(">IIBBBBB", 1, 1, 8, 0, 0, 0, 0))
        + chunk(b"IDAT", zlib.compress(b"\0\0"))
        + chunk(b"IEND", b"")
    )


NAMES = ["<script>", "#import", "$x$", 'Süd & "Ost"', "\\ */ ] //", "</style>{{7*7}}"]


@pytest.mark.parametrize("suffix", [".html", ".pdf", ".docx"])
def test_names_stay_text_and_a_near_miss_never_looks_like_a_pass(suffix):
    walls = [wall(line("imposed-a", 10, name=name), id=name) for name in NAMES]
    result = wythe.check(project(*walls, project={"name": NAMES[-1], "checker": NAMES[0]}), working=True)
    near_miss = replace(result.members[0], status="fail", utilisation=1.0004)
    content = render(replace(result, members=(near_miss, *result.members[1:])), suffix, logo=png())
    text = text_of(content, suffix)
    assert all(f"Wall {name}" in text for name in NAMES)
    assert re.search(r"FAIL\s+Utilisation 1\.001", text)
    assert suffix != ".html" or not Text(content).tags & {"script", "link"}
    assert suffix != ".docx" or docx.Document(io.BytesIO(content)).element.xpath(
        "//*[local-name()='oMath']/*[local-name()='f']"
    )


@pytest.mark.parametrize("place", range(len(EXAMPLES)), ids=[path.stem for path in EXAMPLES])
def test_a_brief_report_has_a_page_for_each_member(place):
    result = wythe.Result.from_json(results()[place].to_json())
    pages = [
        len(pypdf.PdfReader(io.BytesIO(render(result, ".pdf", depth=depth, language="de"))).pages)
        for depth in ("summary", "brief")
    ]
    count = len(governing_members(result))
    assert count <= pages[1] - pages[0] <= (2 * count if result.plan else count + 1)


def test_parts_can_be_switched_off_but_not_what_is_unconfirmed():
    def headings(without):
        return {block.text for block in blocks(results()[0], "full", without=without) if isinstance(block, Heading)}

    assert {"Assumptions", "Input", "Design forces", "Compression, head", "Foundation loads"} <= headings(
        []
    ) - headings(PARTS)
    assert {"Unconfirmed values", "Not checked", "Checks"} <= headings(PARTS)


def test_a_result_without_working_makes_only_a_summary(tmp_path):
    result = wythe.check(wythe.load(ROOT / "docs/examples/wall.toml"))
    with pytest.raises(wythe.InputError, match="working=True"):
        wythe.write_report(result, tmp_path / "r.html")
    assert not list(tmp_path.iterdir())
    wythe.write_report(result, tmp_path / "r.html", depth="summary", language="de")
    assert "Unbestätigte Werte" in (tmp_path / "r.html").read_text(encoding="utf-8")
