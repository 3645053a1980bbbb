"""A project against its earlier state."""

import copy
import json

import pytest
import tomli

import wythe
from support import ROOT, line, project, run, wall
from wythe.io.project_file import build_project
from wythe.report import render
from wythe.report.buildings.alterations import alteration_blocks, unmet_rule_blocks
from wythe.report.compose import translator

EXAMPLES = ROOT / "docs/examples"


def changes(after, before, **settings):
    result = wythe.check(project(*after, **settings), against=project(*before, **settings))
    return result, {each.name: each for each in result.alteration.members}


def test_members_are_matched_by_id_and_the_verdict_is_that_of_the_new_project():
    before = [wall(line("permanent", 50)), wall(line("permanent", 900), id="gone")]
    result, found = changes([wall(line("permanent", 50), line("snow", 10)), wall(id="added")], before)
    assert (result.status, result.alteration.status_before) == ("pass", "fail")
    assert (found["W"].before.loads, found["W"].after.loads) == ({"permanent": 50}, {"permanent": 50, "snow": 10})
    assert found["W"].growth == pytest.approx(0.2)
    assert found["gone"].after is found["added"].before is None
    assert wythe.Result.from_json(result.to_json()) == result


@pytest.mark.parametrize(
    ("after", "is_marked"),
    [
        (wall(line("permanent", 900)), True),
        (wall(line("permanent", 800)), True),
        (wall(line("permanent", 910)), False),
        (wall(line("permanent", 800), line("snow", 5)), False),
        (wall(line("permanent", 900, eccentricity="30 mm")), False),
        (wall(line("permanent", 900), height="3.2 m"), False),
    ],
)
def test_a_wall_that_failed_and_gains_nothing_still_fails_and_is_marked(after, is_marked):
    result, found = changes([after], [wall(line("permanent", 900))])
    assert (result.status, found["W"].not_made_worse) == ("fail", is_marked)


def test_a_failure_without_a_size_is_not_made_worse_only_if_the_wall_is_as_it_was():
    def tipped(e):
        return [wall(line("permanent", 10, eccentricity=f"{e} mm"))]

    assert [changes(tipped(e), tipped(120))[1]["W"].not_made_worse for e in (120, 150)] == [True, False]


def block():
    return tomli.loads((EXAMPLES / "before/german-block.toml").read_text(encoding="utf-8"))


def compared(after, before):
    return wythe.check(build_project(after), against=build_project(before), working=True)


def test_the_walls_of_a_plan_are_matched_by_place_whatever_their_names_and_directions():
    after = block()
    for each in after["storey"][0]["wall"]:
        each |= {"id": each["id"][::-1], "from": each["to"], "to": each["from"]}
    after["storey"][1]["id"] = "Top"
    found = compared(after, block()).alteration
    assert found.pieces == ()
    assert [each.growth for each in (*found.members, *found.footings)] == pytest.approx([0] * 15, abs=1e-6)


def test_a_plan_lists_what_is_removed_and_what_is_new():
    before, after = block(), block()
    partition = {"id": "Partition", "from": ["3 m", "0 m"], "to": ["3 m", "4 m"], "loadbearing": False}
    for data, x in ((before, 1), (after, 6)):
        data["storey"][0]["wall"][4]["openings"] = [{"x": f"{x} m", "y": "0 m", "width": "1 m", "height": "2 m"}]
    before["storey"][1]["wall"] = [*copy.deepcopy(block()["storey"][0]["wall"]), partition]
    after["storey"][1]["wall"] = block()["storey"][0]["wall"]
    found = {(e.storey, e.change, e.start, e.end) for e in compared(after, before).alteration.pieces}
    assert found == {
        ("EG", "removed", (6000, 4000), (7000, 4000)),
        ("EG", "new", (1000, 4000), (2000, 4000)),
        ("OG", "removed", (3000, 0), (3000, 4000)),
    }


def test_the_acceleration_that_a_building_bears_before_and_after():
    def shear_wall(length):
        loads = line("permanent", 100), {"action": "seismic", "shear": "100 kN"}
        return [wall(*loads, length=f"{length} m", height="1 m", existing=True)]

    settings = {"options": {"supplements": ["en1998-1"]}, "masonry": {"fvk0": "0 N/mm2", "fm": "1 N/mm2"}}
    settings["earthquake"] = {"acceleration": "1 m/s2", "soil_factor": 1.0}
    result, _ = changes(shear_wall(4), shear_wall(6), **settings)
    # Friction resists 0.4 × 100 kN/m over γ_M = 1.5.
    before, after = result.alteration.acceleration_before, result.alteration.acceleration_after
    assert (before.greatest, after.greatest) == pytest.approx((1.6, 16 / 15), rel=0.015)
    assert after.greatest <= 16 / 15
    say = translator(wythe.check(project(*shear_wall(4), **settings), working=True), "de")
    assert "Nachher trägt das Gebäude" in str(list(unmet_rule_blocks(result, result.alteration, say)))
    assert say.missed <= {"EN 1998-1", "9.2"}


def test_a_wall_that_is_cut_into_panels_has_its_own_inertia_in_them_only():
    data = block()
    data["code"] = {"standard": "din1053-100", "method": "exact", "supplements": ["din4149"]}
    data["earthquake"] = {"zone": 1, "soil_factor": 1.0}
    del data["building"]["bracing_waived"]
    data["masonry"]["old"]["creep"] = 1.5
    for storey in data["storey"]:
        storey["slab"][0]["E"] = "30 GPa"
    result = wythe.check(build_project(data))
    assert "p_a" in result.member("OG/East.1").values
    assert "p_a" not in result.member("OG/East").values


def test_the_report_draws_and_lists_the_changes_in_german_too():
    result = wythe.check(
        wythe.load(EXAMPLES / "german-block.toml"),
        against=wythe.load(EXAMPLES / "before/german-block.toml"),
        working=True,
    )
    say = translator(result, "de")
    list(alteration_blocks(result, result.alteration, say))
    assert say.missed == set()
    page = render(result, ".html", depth="summary").decode()
    assert all(
        words in page for words in ("Before and after", "EG: What is removed and new", "change of load on each footing")
    )


def test_the_command_prints_both_and_names_the_earlier_file_in_its_errors(tmp_path):
    after, before = EXAMPLES / "terrace.toml", EXAMPLES / "before/terrace.toml"
    assert "+13.3%" in run("check", after, "--against", before).stdout
    assert len(json.loads(run("check", after, "--against", before, "--json").stdout)["alteration"]["footings"]) == 2
    (tmp_path / "old.toml").write_text(before.read_text(encoding="utf-8").replace('"2.7 m"', '"2.7"'), encoding="utf-8")
    done = run("check", after, "--against", tmp_path / "old.toml")
    assert (done.returncode, "old.toml" in done.stderr) == (2, True)


def altered_block():
    return tomli.loads((EXAMPLES / "german-block.toml").read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("x", "is_reversed", "arches"), [(4, False, False), (1, False, True), (5, True, False), (8, True, True)]
)
def test_in_a_plan_a_door_in_the_wall_above_breaks_the_arch_whichever_way_that_is_drawn(x, is_reversed, arches):
    data = altered_block()
    above = data["storey"][1]["wall"][4]
    above["openings"] = [{"x": f"{x} m", "y": "0 m", "width": "1 m", "height": "2 m", "lintel_width": "240 mm"}]
    if is_reversed:
        above["from"], above["to"] = above["to"], above["from"]
    handovers = wythe.check(build_project(data)).member("EG/Middle").handovers
    assert any(each.kind == "arch" for each in handovers) == arches


def test_sizing_a_plan_leaves_its_standing_walls_and_those_drawn_with_them_alone():
    found = wythe.size(build_project(altered_block()), members=["OG/Middle", "DG/Middle"])
    assert [(each.member, each.changes, bool(each.result)) for each in found] == [
        ("OG/Middle", (), True),
        ("DG/Middle", (), False),
    ]


def test_a_missed_rule_for_new_work_is_on_the_first_page():
    settings = {"options": {"supplements": ["en1998-1"]}, "masonry": {"fm": "1 N/mm2"}}
    settings["earthquake"] = {"acceleration": "1 m/s2", "soil_factor": 1.0}
    result = wythe.check(project(wall(line("permanent", 50), existing=True), **settings), working=True)
    page = render(result, ".html", depth="summary", language="de").decode()
    assert page.index("Regel für Neubauten nicht") < page.index("Grundlagen")
    assert "Strength of the mortar" not in page


def test_a_seismic_couple_from_above_grows_with_the_acceleration():
    # 400 kN on 4 m tip over at 800 kNm, which is half the couple. Were that left as it is, nothing would pass.
    member = wall(line("permanent", 100), {"action": "seismic", "couple": "1600 kNm"}, length="4 m")
    settings = {"options": {"supplements": ["en1998-1"]}, "earthquake": {"acceleration": "1 m/s2", "soil_factor": 1.0}}
    assert 0.3 < changes([member], [member], **settings)[0].alteration.acceleration_after.greatest < 0.5
