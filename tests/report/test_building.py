"""A building's report, as the one who signs it and the one who checks it read it."""

import io
import os
import re
import shutil
import subprocess
from dataclasses import replace
from functools import cache

import numpy as np
import pypdf
import pytest

import wythe
from plans import WIND, at, corners, deck, opening, plan, ring, run, storey
from report.reading import TakeDown, number, printed, section, tables
from report.test_report import english, example, words
from support import line, pressure, project, wall
from wythe.cli.terminal import print_result
from wythe.io.export import member_rows, wall_rows
from wythe.report import render
from wythe.report.compose import compose, translator
from wythe.report.document import Figures, Heading, flat
from wythe.report.figures.canvas import HOT, MASONRY
from wythe.report.figures.diagrams import diagrams_of
from wythe.report.figures.drawings import drawings_of
from wythe.result import remarks_of

# Of the masonry, in kN/m² of wall: 18 kN/m³ × 0.24 m.
WEIGHT = 4.32


def floor(id, **keys):
    """10 m by 6 m, with planks from S to N. A cross wall at 4 m cuts both, and S has a window from 1 m to 3 m."""
    south, *others = ring(corners())
    walls = [south | {"openings": [opening(1, 2)]}, *others, run("X", 4, 4 + 6j)]
    return storey(id=id, wall=walls, slab=[deck(corners(), "y", g=5, q=2, kind="precast")]) | keys


@cache
def house(code="en1996-1-1"):
    masonry = {"unit_weight": "18 kN/m3"}
    described = plan(floor("Ground"), floor("First"), building={"wind": WIND}, masonry=masonry, code=code)
    return wythe.check(described, working=True, foundations=True)


def worked(*members):
    return wythe.check(project(*members, masonry={"unit_weight": "18 kN/m3"}), working=True)


# One row for a wall.


def test_a_wall_has_one_row_in_the_terminal_and_the_report_with_its_worst_panel(capsys):
    result = house()
    worst = max((each for each in result.members if each.id.startswith("Ground/S")), key=lambda each: each.utilisation)
    print_result(result, verbose=False)
    lines = [each for each in capsys.readouterr().out.splitlines() if re.match(r"(Ground|First)/\w+ ", each)]
    _, *rows = tables(section(printed(result), "2  Walls"))[0]
    assert (len(result.members), len(lines), len(rows)) == (18, 10, 10)
    assert f"{worst.utilisation:.3f}" in lines[0].split()
    assert (rows[0][0], rows[0][4]) == ("Ground/S", f"{worst.utilisation:.3f}")
    assert rows[0][3] == " / ".join(f"{result.member(f'Ground/S.{n}').utilisation:.3f}" for n in (1, 2))


def test_a_table_keeps_its_members_unless_it_is_asked_for_walls():
    by_member, by_wall = list(member_rows(house().members)), list(wall_rows(house()))
    assert (len(by_member), len(by_wall)) == (19, 11)
    assert {row[2] for row in by_wall} <= {row[2] for row in by_member}
    south = [row for row in by_member if row[0].startswith("Ground/S")]
    assert by_wall[1][2] == pytest.approx(max(row[2] for row in south))


def test_a_panel_that_is_not_verified_decides_its_wall_whatever_the_others_reach():
    members = [
        replace(e, status="not-verified", utilisation=None) if e.id == "First/N.2" else e for e in house().members
    ]
    (north,) = (each for each in replace(house(), members=tuple(members)).walls() if each.id == "First/N")
    assert north.worst.id == "First/N.2"


def test_piers_that_given_forces_make_are_gathered_with_their_wall():
    members = [replace(each, id=f"{each.id}/pier 2") if each.id == "First/S.1" else each for each in house().members]
    (south,) = (each for each in replace(house(), members=tuple(members)).walls() if each.id == "First/S")
    assert [south.panel_of(each) for each in south.members] == ["panel 1, pier 2", "panel 2", "whole wall"]


def test_a_plan_and_its_table_show_the_same_figure():
    blocks = section(printed(house()), "2  Walls")
    drawn = " ".join(words([each for each in blocks if isinstance(each, Figures)]))
    for name, _, _, _, utilisation, *_ in tables(blocks)[0][1:]:
        assert f"{name.partition('/')[2]}  {utilisation}" in drawn


# Where each load comes from.


def test_a_footing_load_can_be_followed_to_the_roof_from_the_report_alone():
    blocks = printed(house())
    takedown, (header, south, *_) = TakeDown(blocks), tables(section(blocks, "Footing loads"))[0]
    assert takedown.follow("Ground/S") == {"Ground/S", "Ground/slab 1", "First/S", "First/slab 1"}
    # Twice: 3 m of planks along 10 m, and the wall less its window.
    expected = {"G": 2 * (5 * 30 + WEIGHT * (26 - 2.4)), "Q": 2 * 2 * 30}
    assert takedown.handed("Ground/S", "the footing") == pytest.approx(expected, abs=0.05)
    assert dict(zip(header[2:4], map(number, south[2:4]), strict=True)) == pytest.approx(expected, abs=0.05)


@cache
def roofed():
    outline = list(map(at, corners()))
    roof = {"outline": outline, "shape": "duopitch", "pitch": "30 deg", "ridge": "x", "kind": "trusses"}
    roof["load"] = [{"action": "permanent", "area": "1 kN/m2"}]
    top = {key: value for key, value in floor("Ground").items() if key != "slab"} | {"roof": [roof]}
    return wythe.check(plan(top, building={"wind": WIND}, masonry={"unit_weight": "18 kN/m3"}), working=True)


def test_winds_that_exclude_each_other_are_not_added_on_the_drawing():
    member = roofed().member("Ground/N.1")
    assert sum(case.action == "wind" and "F" in case.applied for case in member.working.cases) > 1
    across, elevation = drawings_of(member, translator(roofed(), "en"))
    assert "W = " not in elevation.svg
    assert re.search(r"W[0-9]+: \S+ kN/m²", across.svg)


def test_the_footings_have_the_uplift_of_a_roof():
    header, south, *_ = tables(section(printed(roofed()), "Footing loads"))[0]
    assert number(south[header.index("W")]) < 0


def test_a_roof_is_in_the_take_down_and_among_what_others_design():
    blocks = printed(roofed())
    takedown = TakeDown(blocks)
    assert takedown.follow("Ground/N") == {"Ground/N", "Ground/roof 1"}
    # Half of 60 m² / cos 30°.
    assert takedown.rows["Ground/N"][0][1:4] == ["from Ground/roof 1, load 1", "50.0 % of it", "34.6"]
    assert "Roofs and purlins" in [row[0] for row in tables(section(blocks, "To be designed by others"))[0]]


def test_a_wall_on_a_plate_and_a_beam_are_followed_too():
    beam = {
        "id": "B",
        "width": "200 mm",
        "from": ["7 m", "0 m"],
        "to": ["7 m", "6 m"],
        "load": [{"action": "permanent", "line": "1 kN/m"}],
    }
    lower, upper = storey(id="Ground", beam=[beam]), storey(run("P", 3, 3 + 6j), id="First")
    takedown = TakeDown(printed(wythe.check(plan(lower, upper, masonry={"unit_weight": "18 kN/m3"}), working=True)))
    assert {"Ground/B", "Ground/slab 1", "First/P", "First/slab 1"} <= takedown.follow("Ground/S")


def test_loads_are_named_for_their_source_and_no_group_of_ours_is_printed():
    names = {name for case in house().member("Ground/S.2").working.cases for name in case.loads}
    assert {"Ground/slab 1, bay 2", "from First/S"} <= names
    for result in (house(), example("plan")):
        assert not [each for each in words(printed(result, "full")) if re.search(r"#[0-9W]|, resultant", each)]


@pytest.mark.parametrize("result", [house, lambda: example("plan")], ids=["planks", "plates"])
def test_the_take_down_of_every_panel_sums_to_the_force_in_its_load_cases(result):
    blocks = printed(result(), "full")
    starts = [n for n, each in enumerate(blocks) if isinstance(each, Heading) and each.text == "Take-down"]
    assert len(starts) == len(result().members)
    for start in starts:
        (header, *rows), *rest = tables(blocks[start : start + 12])
        cases = next(each for each in rest if each[0][0].startswith("Load case"))
        forces = {row[0].split()[0]: number(F[1]) for row in cases if (F := re.search(r"\bF = (\S+) kN", row[0]))}
        head = next(n for n, row in enumerate(rows) if row[0] == "On the head")
        for column in range(2, len(header)):
            total = number(rows[head][column])
            assert sum(number(row[column]) for row in rows[:head]) == pytest.approx(total, abs=0.3)
            assert sum(forces.get(each, 0) for each in rows[head + 1][column].split(" + ")) == pytest.approx(
                total, abs=0.15
            )


def test_a_whole_wall_shows_how_the_load_over_a_window_reaches_its_piers():
    loaded = floor("Ground")
    loaded["wall"][0]["load"] = [line("permanent", 10)]
    result = wythe.check(plan(loaded, building={"wind": WIND}), working=True)
    blocks = section(printed(result, "full"), "Ground/S, whole wall")
    _, on_panels, as_whole, *_ = next(each for each in tables(blocks) if each[0][0].startswith("On the head in kN,"))
    # 15 kN/m of planks and 10 kN/m more, on 1 m, 2 m and 7 m. The planks stay, and 10 kN go to each pier.
    assert (on_panels[1:], as_whole[1:]) == (["25.0", "50.0 (2.00)", "175.0"], ["35.0", "30.0", "185.0"])


def test_the_loads_on_an_outer_leaf_are_summed():
    def cavity(id):
        described = floor(id)
        described["wall"][1] |= {"outer_leaf": {"thickness": "100 mm", "cavity": "50 mm"}}
        return described

    result = wythe.check(plan(cavity("Ground"), cavity("First"), masonry={"unit_weight": "18 kN/m3"}), working=True)
    rows = dict(tables(section(section(printed(result, "full"), "Wall Ground/E"), "Input"))[0])
    # 18 kN/m³ × 0.1 m × 2.6 m
    assert rows["On the outer leaf"] == "from First/E  0.00–6.00 m: 4.68 kN/m"


def test_the_drawing_has_the_sums_of_the_take_down():
    _, elevation = drawings_of(house().member("Ground/S.1"), translator(house(), "en"))
    # Two floors on 4 m, and the panel above.
    assert f"G = {2 * 60 + WEIGHT * (10.4 - 2.4):.1f}; Q = 48.0 kN" in elevation.svg
    assert "L1" not in elevation.svg


# Nothing from nowhere.


def pierced(*loads, **keys):
    """5 m long and 2.7 m high, with a door from 1 m to 3 m."""
    door = opening(1, 2, y=0, height=2.1) | keys
    return worked(wall(*loads, length="5 m", height="2.7 m", thickness="240 mm", openings=[door])).members[0]


def parts(check):
    return {row.title: row.values for row in check.derivations[0].rows}


def test_the_load_on_a_pier_is_worked():
    check = next(c for c in pierced(line("permanent", 40)).checks if c.label == "compression, foot, pier 1")
    # The pier, and half of the masonry over the door.
    area = 2.7 + 0.6
    assert parts(check) == {
        "Line load on the head at this place": pytest.approx([40]),
        "Load over the opening from 1 m to 3 m": pytest.approx([80]),
        "Its share on this pier, by the lever rule": pytest.approx([40]),
        "From the openings, over 1 m": pytest.approx([40]),
        "Masonry above the cut: 3.3 m² at 4.32 kN/m², over 1 m": pytest.approx([WEIGHT * area]),
        "Sum": pytest.approx([80 + WEIGHT * area]),
    }


def test_what_a_couple_presses_is_worked():
    tilted = (
        line("permanent", 40),
        {"action": "permanent", "couple": "16 kNm"},
        {"action": "permanent", "line": "5 kN/m", "from": "3 m"},
    )
    member = worked(wall(*tilted, length="4 m", in_plane="ignored")).members[0]
    rows = parts(next(check for check in member.checks if check.label == "compression, head"))
    # 6 × 16 / 4²
    assert rows["Couple on the length from 0 m to 4 m"] == pytest.approx([16])
    assert rows["What it presses here, of 6 M / l² at its end"] == pytest.approx([6], abs=0.01)


def test_a_short_pier_that_is_checked_as_a_column_has_its_load_worked_too():
    member = pierced(line("permanent", 40), x="0.2 m")
    check = next(c for c in member.checks if c.label == "compression, middle, pier 1, along")
    # 0.2 m of its own and half of the door's 2 m. At mid-height, 1.35 m of pier and 0.6 m over the door stand on it.
    assert parts(check)["Sum"] == pytest.approx([40 * 1.2 + WEIGHT * (0.2 * 1.35 + 0.6)])


def test_the_load_on_a_bearing_and_the_length_of_its_padstone_are_worked():
    pad = {"length": "600 mm", "height": "150 mm"}
    member = pierced(line("permanent", 40), lintel_bearing="200 mm", lintel_setback="100 mm", padstone=pad)
    check = next(c for c in member.checks if c.label == "bearing, head, lintel 1, right")
    # The bearing spreads by the setback to each side, and half of the door's width is on this lintel end.
    assert next(step for step in check.steps if step.symbol == "l_1").substitution.startswith("200 mm + 2 * ")
    assert check.values["l_1"].value == 400
    rows = parts(check)
    assert rows["Its reaction, on a span of 2.4 m"] == pytest.approx([40 + WEIGHT * 0.6])
    assert rows["Sum"] == pytest.approx([(40 + WEIGHT * 0.6) * 1.4])


def test_a_padstone_under_a_beam_is_worked():
    beam = {"action": "permanent", "point": "50 kN", "at": "2 m", "bearing_length": "100 mm"}
    member = worked(wall(beam | {"padstone": {"length": "600 mm", "height": "140 mm"}}, length="4 m")).members[0]
    step = next(s for c in member.checks if c.id == "bearing" for s in c.steps if s.symbol == "l_1")
    assert (step.substitution, step.result.value) == ("min(100 mm + 2 * 140 mm, 600 mm)", 380)


@pytest.mark.parametrize("result", [house, lambda: example("plan"), lambda: example("beams")])
def test_every_pier_and_bearing_has_a_derivation_that_gives_its_force(result):
    checks = [c for member in result().members for c in member.checks if c.id in ("compression", "bearing")]
    on_piers = [c for c in checks if re.search("pier|lintel", c.part or "")]
    assert all(c.derivations for c in on_piers)
    derived = [(check, each) for check in checks for each in check.derivations]
    assert derived
    for check, each in derived:
        factors = [check.factors[case] for case in each.cases]
        assert np.dot(factors, each.rows[-1].values) == pytest.approx(check.values[each.symbol].value, abs=0.02)
        added = np.sum([row.values for row in each.rows if row.role == "part"], axis=0)
        total = next((row for row in each.rows if row.title == "Sum"), None)
        assert total is None or added == pytest.approx(total.values, abs=0.03)


def test_a_tier_is_given_no_derivation_that_only_happens_to_fit():
    tall = wall(pressure("wind", 0.3), length="4 m", height="5 m", restraints=[{"level": "2.5 m"}])
    tiers = [check for check in worked(tall).members[0].checks if "tier" in (check.part or "")]
    assert tiers
    assert not any(check.derivations for check in tiers)


def test_the_force_diagram_is_that_of_the_pier_that_is_checked():
    member = pierced(line("design", 100, eccentricity="20 mm"), lintel_bearing="500 mm")
    profile = member.working.profiles[0]
    # The pier of 1 m carries 2 m of the wall.
    assert (profile.pier, profile.N[-1], profile.M[-1]) == ("pier 1", pytest.approx(200), pytest.approx(4))
    assert "pier 1" in diagrams_of(member, translator(house(), "en"))[0].caption


def thrust_and_masonry(member):
    svg = diagrams_of(member, translator(house(), "en"))[0].svg
    lines = re.findall(rf'<polyline points="([^"]*)" fill="none" stroke="{HOT}"', svg)
    box = re.search(rf'<polygon points="([^"]*)" fill="{MASONRY}"', svg)[1]
    return [[float(point.split(",")[0]) for point in each.split()] for each in (" ".join(lines), box)] + [svg]


def test_a_thrust_outside_the_wall_is_drawn_outside_it():
    member = worked(wall(line("design", 2), pressure("design", 3), lateral_method="eccentricity")).members[0]
    thrust, masonry, svg = thrust_and_masonry(member)
    assert max(abs(x - np.mean(masonry)) for x in thrust) > np.ptp(masonry) / 2
    assert "outside" in svg


def test_a_wall_that_is_lifted_is_drawn_with_no_thrust():
    thrust, _, svg = thrust_and_masonry(worked(wall(line("design", -100, eccentricity="10 mm"))).members[0])
    assert (thrust, "no thrust" in svg) == ([], True)


def test_no_working_shows_a_number_without_a_bound(capsys):
    lifted = wall(line("design", -100, eccentricity="10 mm"), id="A")
    tipped = wall(line("design", 1), {"action": "design", "shear": "80 kN"}, length="2 m", id="B")
    result = worked(lifted, tipped)
    assert any(step.result.value is None for m in result.members for c in m.checks for step in c.steps)
    print_result(result, verbose=True)
    assert not re.search(r"\binf\b", capsys.readouterr().out)
    assert not re.search(r"<mn>∞|\binf\b|∞\s*(mm|kN)", render(result, ".html", depth="full").decode())


# The first page, and the notes.


def pages_of(content):
    return [page.extract_text().replace("\u200b", "") for page in pypdf.PdfReader(io.BytesIO(content)).pages]


def contents_are_right(result, pages):
    headings = [each.text for each in printed(result) if isinstance(each, Heading) and each.level == 1]
    for heading in headings[1:]:
        pattern = r"\s*".join(map(re.escape, heading.split()))
        page = int(re.search(rf"{pattern}\s*([0-9]+)", pages[0])[1])
        assert re.search(rf"^{pattern}\s*$", pages[page - 1], re.MULTILINE), heading
    return len(headings)


def test_the_manuals_house_fits_its_pages_and_has_contents_and_bookmarks():
    content = render(example("plan"), ".pdf")
    pages = pages_of(content)
    assert len(pages) <= 16
    for title in (
        "Overall",
        "What governs",
        "Methods",
        "Waived, or not checked",
        "To be designed by others",
        "Lintels",
    ):
        assert title in pages[0]
    bookmarks = [each for each in pypdf.PdfReader(io.BytesIO(content)).outline if isinstance(each, dict)]
    assert contents_are_right(example("plan"), pages) == len(bookmarks) > 8


def test_the_first_page_names_what_fails_and_each_finding_that_stops_a_pass():
    thin = floor("Ground", thickness="75 mm", height="3 m")
    thin["slab"] = [deck(corners(), "y", g=1, q=2)]
    result = wythe.check(plan(thin), working=True)
    first = pages_of(render(result, ".pdf"))[0]
    assert result.status == "fail"
    assert re.search(r"FAIL\s+Ground/", first)
    assert "less permanent load than its own concrete" in first


def test_the_schedule_has_every_lintel_with_its_load():
    calm = wythe.check(plan(floor("Ground"), floor("First"), masonry={"unit_weight": "18 kN/m3"}), working=True)
    _, *lintels = tables(section(printed(calm), "Loads on what others design"))[0]
    # The top one carries 2 m of planks, and 0.5 m of masonry.
    G = 2 * 15 + WEIGHT * 2 * 0.5
    assert [row[0] for row in lintels] == ["Ground/S.1", "First/S.1"]
    assert (lintels[1][4], number(lintels[1][5])) == (f"G {G:.1f}; Q 12.0", pytest.approx(1.35 * G + 18, abs=0.05))


def test_a_note_is_said_once_with_the_walls_that_it_concerns():
    everything = words(printed(house(), "full"))
    for note in {each for member in house().members for each in remarks_of(member) if "_" not in each}:
        assert everything.count(note) == 1
    notes = dict(tables(section(printed(house()), "Notes"))[0])
    straps = "'…' runs along the span of '…/slab 1', and needs restraint straps for the reaction at its head."
    assert notes[straps] == "Ground: E, W; First: E, W"
    assert notes["The joints or the topping of '…' must make it a rigid diaphragm."] == "Ground: slab 1; First: slab 1"
    assert (
        notes["A lintel that gives no bearing is taken to have 150 mm, or as much as its pier has."]
        == "Ground: S; First: S"
    )


# German.

ENGLISH = re.compile(r"\b(the|to|of|and|from|with|wall|slab|bays?|load|pier|lintel|head|foot|panel|lean|Table|Sum)\b")


@pytest.mark.parametrize("code", ["en1996-1-1:uk", "en1996-1-1:de", "en1996-3:de"])
def test_a_german_report_of_a_building_is_german_and_cites_its_own_standard(code):
    say = translator(house(code), "de")
    said = words(flat(compose(house(code), "full", say, frozenset(), None).blocks))
    assert english(say) == set()
    assert {each for each in said if ENGLISH.search(each)} == set()
    assert {each for each in said if re.search(r"Tabelle [0-9]+,[0-9]|DIN 1053|\b[679]\.9\.[135]", each)} == set()


def test_a_models_findings_are_german_in_the_report():
    finding = "Model: these layers of walls weigh nothing until they are given as finishes: 'Putz, innen'."
    notes = tables(section(printed(replace(house(), messages=(finding,)), language="de"), "Hinweise"))[0]
    assert notes[1][0] == "Modell: Diese Wandschichten wiegen nichts, bis sie unter finishes stehen: 'Putz, innen'."


# Other formats, and older results.


def test_libreoffice_sets_the_word_file_with_its_equations_pictures_and_page_numbers(tmp_path):
    if not (office := shutil.which("soffice")):
        assert not os.environ.get("CI"), "LibreOffice is not installed"
        pytest.skip("the Word file was not rendered: LibreOffice is not installed")
    wythe.write_report(house(), tmp_path / "house.docx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run([office, profile, "--headless", "--convert-to", "pdf", "house.docx"], cwd=tmp_path, check=True)
    content = (tmp_path / "house.pdf").read_bytes()
    pages = pages_of(content)
    assert contents_are_right(house(), pages) > 8
    figures = [each for block in printed(house()) if isinstance(block, Figures) for each in block.figures]
    assert sum(len(page.images) for page in pypdf.PdfReader(io.BytesIO(content)).pages) >= len({e.svg for e in figures})
    # Only an equation has this figure. A formula that LibreOffice cannot read shows as ¿.
    f_d = next(s for steps in house().members[0].working.properties.values() for s in steps if s.symbol == "f_d")
    assert str(f_d.result).split()[0] in "".join(pages)
    assert "¿" not in "".join(pages)


def test_every_link_of_the_web_page_has_its_heading():
    for depth in ("summary", "brief", "standard"):
        page = render(house(), ".html", depth=depth, without=["drawings"]).decode()
        links = set(re.findall(r'href="#(\w+)"', page))
        assert links <= set(re.findall(r' id="(\w+)"', page))
        assert len(links) > 6


def test_a_plan_that_was_checked_without_working_has_a_summary():
    result = wythe.check(plan(floor("Ground")))
    assert "Ground/S" in [row[0] for row in tables(section(printed(result, "summary"), "2  Walls"))[0]]
