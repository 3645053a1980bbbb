"""Rules that commands.md, plans.md and details.md state, tried on each side of the limit that the page gives."""

import csv

import pytest

import wythe
from plans import WIND, at, by_areas, corners, deck, footing, opening, plan, result_of, ring, run, storey
from support import ROOT, checked, find, line, pressure, project, wall
from support import run as command
from wythe.io.saving import project_text


def walls_of(*storeys, **settings):
    return {each.id: each for each in wythe.expand(plan(*storeys, **settings)).wall}


def findings_of(*storeys, **settings):
    return " ".join(each.text for each in wythe.expand(plan(*storeys, **settings)).finding)


def tall(*loads, **keys):
    return checked(wall(*loads, **{"height": "3 m"} | keys))


# plans.md


@pytest.mark.parametrize(("place", "is_cut"), [(0.4, False), (0.6, True)])
def test_a_cross_wall_leaves_no_panel_under_500_mm(place, is_cut):
    assert ("0/S.1" in walls_of(by_areas(run("X", place, place + 6j)))) == is_cut


@pytest.mark.parametrize(("pier", "is_cut"), [(0.25, False), (0.35, True)])
def test_a_cross_wall_leaves_no_pier_under_300_mm(pier, is_cut):
    walls = [run("S", 0j, 10, openings=[opening(5 + pier, 1)]), *ring(corners())[1:], run("X", 5, 5 + 6j)]
    assert ("0/S.1" in walls_of(by_areas(wall=walls))) == is_cut


@pytest.mark.parametrize(("end", "is_cut"), [(3 + 3.2j, True), (3.2 + 3j, False)])
def test_a_cross_wall_meets_at_45_degrees_or_more(end, is_cut):
    assert ("0/S.1" in walls_of(by_areas(run("X", 4, 4 + end)))) == is_cut


@pytest.mark.parametrize(("gap", "is_cut"), [(0.11, True), (0.15, False)])
def test_walls_meet_within_half_the_thickness_of_the_thicker(gap, is_cut):
    thin = run("X", 5 + gap * 1j, 5 + 6j, thickness="115 mm")
    assert ("0/S.1" in walls_of(by_areas(thin))) == is_cut


def test_a_cross_wall_counts_as_far_as_its_first_opening():
    side = walls_of(by_areas(run("X", 5, 5 + 6j, openings=[opening(1.5, 1)])))["0/S.1"].right
    assert 1500 - 120 <= side.cross_wall.length <= 1500


def test_a_panel_with_more_than_12_openings_is_cut_again_with_a_free_edge():
    def south(count):
        windows = [opening(1 + 2 * n, 0.8) for n in range(count)]
        walls = [run("S", 0j, 28, openings=windows), *ring(corners(28))[1:]]
        return walls_of(storey(wall=walls, slab=[deck(corners(28), "y")]))

    assert "0/S.1" not in south(12)
    assert not south(13)["0/S.1"].right.is_supported


def test_a_partition_neither_holds_nor_braces():
    walls = walls_of(by_areas(run("X", 5, 5 + 6j, loadbearing=False)), building={"wind": WIND})
    assert "0/S.1" not in walls and not any(load.shear for load in walls["0/X"].load)


def test_a_wall_that_is_designed_elsewhere_carries_load_and_is_not_checked():
    result = result_of(
        storey(run("X", 5, 5 + 6j, designed_elsewhere=True), slab=[deck(corners(), "x", kind="precast")])
    )
    assert "0/X" not in [each.id for each in result.members]
    assert footing(result, "E") == pytest.approx(6 * 2.5 * 6)


def test_a_support_that_is_given_replaces_the_one_that_is_found():
    walls = [run("S", 0j, 10, left={"support": "free"}), *ring(corners())[1:]]
    south = walls_of(by_areas(wall=walls))["0/S"]
    assert south.right.is_supported and not south.left.is_supported


def test_a_key_of_a_storey_replaces_that_of_the_storey_which_it_is_like():
    upper = {"id": "1", "like": "0", "slab": [deck(corners(), takedown="areas", g=1)]}
    assert footing(result_of(by_areas(), upper), None) == pytest.approx((6 + 1) * 60, rel=1e-4)


def test_the_building_has_the_height_storeys_and_width_of_its_plan():
    building = wythe.expand(plan(by_areas(), {"id": "1", "like": "0"})).building
    assert (building.height, building.storeys, building.least_width) == pytest.approx((5600, 2, 6240))


@pytest.mark.parametrize(("angle", "strip"), [(14, True), (16, False)])
def test_a_wall_within_15_degrees_of_the_span_takes_a_strip(angle, strip):
    record = result_of(storey(slab=[deck(corners(), "y", angle=f"{angle} deg")])).plan.storeys[0]
    assert any(each.strip for each in record.areas) == strip


def test_a_beam_acts_at_a_third_of_its_bearing_from_the_face():
    beam = run("B", 5, 5 + 6j, width="200 mm", bearing="150 mm")
    south = walls_of(storey(beam=[beam], spans="x", thickness="200 mm"))["0/S"]
    assert {round(abs(each.eccentricity)) for each in south.load if each.point} == {200 / 2 - 150 / 3}


def test_a_slab_loads_a_column_at_a_sixth_of_its_thickness():
    post = {"id": "C", "at": at(5 + 3j), "thickness": "300 mm", "width": "300 mm"}
    (column,) = wythe.expand(plan(by_areas(column=[post]))).column
    assert {round(abs(each.eccentricity)) for each in column.load} == {300 / 6}


def test_a_flexible_floor_gives_three_walls_a_sixth_a_half_and_a_third():
    force = {"action": "wind", "force": ["0 kN", "60 kN"], "at": at(3 + 3j)}
    thin = {"wall": [*ring(corners(6, 6)), run("X", 2, 2 + 6j)], "thickness": "100 mm"}
    walls = walls_of(storey(**thin, slab=[deck(corners(6, 6), "x", kind="joists")], load=[force]))
    shears = [max(abs(each.shear or 0) for each in walls[f"0/{id}"].load) / 1000 for id in "WXE"]
    assert shears == pytest.approx([10, 30, 20], rel=0.05)


def test_slabs_more_than_10_mm_apart_are_separate_diaphragms():
    def shear_in_west(gap):
        left, right = corners(5), [5 + gap, 10 + 0j, 10 + 6j, 5 + gap + 6j]
        force = {"action": "wind", "force": ["0 kN", "60 kN"], "at": at(8 + 3j)}
        inner = [run("X", 4.85, 4.85 + 6j), run("Y", 5.2, 5.2 + 6j)]
        walls = walls_of(storey(*inner, slab=[deck(left, "x"), deck(right, "x")], load=[force]))
        return sum(abs(each.shear or 0) for each in walls["0/W"].load)

    assert shear_in_west(0.008) > 0 == shear_in_west(0.03)


def test_a_wall_on_a_slab_is_accepted_and_named_with_its_place():
    upper = by_areas(run("X", 5, 5 + 6j), id="1")
    assert "'1/X' stands on the slab at (5.00 m; 3.00 m)" in findings_of(by_areas(), upper)


def test_the_code_gives_every_wall_its_stress_block():
    result = result_of(by_areas(), options={"in_plane": "stress-block"}, building={"wind": WIND})
    assert all(any("N_block" in check.values for check in member.checks) for member in result.members)


# details.md


def test_a_padstone_bears_only_as_far_as_the_load_spreads():
    pad = {"length": "600 mm", "height": "215 mm"}
    beam = {"action": "design", "point": "50 kN", "at": "2 m", "bearing_length": "100 mm", "padstone": pad}
    assert find(tall(beam, length="4 m"), "bearing").values["l_1"].value == 100 + 2 * 215


def test_a_padstone_at_the_jamb_gains_length_only_with_a_setback():
    def length(setback):
        pad = {"padstone": {"length": "330 mm", "height": "140 mm"}, "lintel_setback": f"{setback} mm"}
        member = tall(line("design", 50), length="5 m", openings=[opening(1, 2, 0, 2) | pad])
        return find(member, "bearing", "head").values["l_1"].value

    assert (length(0), length(90)) == (150, 330)


def test_a_lintel_with_masonry_under_one_end_is_not_verified():
    assert tall(line("design", 10), length="4 m", openings=[opening(0, 1)]).status == "not-verified"


@pytest.mark.parametrize(("top", "is_verified"), [(1.3, True), (1.4, False)])
def test_an_opening_in_the_upper_third_under_a_free_tier_is_not_verified(top, is_verified):
    keys = {"head": {"support": "free"}, "restraints": [{"level": "2 m"}], "height": "2.4 m", "length": "4 m"}
    member = tall(pressure("wind", 0.05), openings=[opening(1.5, 0.5, top - 0.5, 0.5)], **keys)
    assert (member.status != "not-verified") == is_verified


def test_posts_do_not_shorten_the_effective_height():
    member = tall(line("design", 50), pressure("wind", 0.2), length="4 m", posts=[{"at": "2 m"}])
    assert find(member, "slenderness").demand.value == 3000 / 200


def test_a_horizontal_chase_is_checked_at_the_end_in_whose_third_it_lies():
    def chased_ends(level):
        chase = {"direction": "horizontal", "at": f"{level} m", "depth": "40 mm", "width": "50 mm"}
        checks = tall(line("design", 50), length="3 m", chases=[chase]).checks
        return {each.location for each in checks if each.id == "compression" and "chase" in (each.part or "")}

    assert [chased_ends(level) for level in (0.9, 1.5, 2.1)] == [{"foot", "middle"}, {"middle"}, {"middle", "head"}]


def test_straps_reach_as_deep_as_the_masonry_must_weigh():
    straps = {"spacing": "1.2 m", "resistance": "5 kN", "depth": "1 m"}
    member = wall(line("permanent", 1.5), line("wind", -2), thickness="140 mm", straps=straps)
    checks = [each for each in checked(member, masonry={"unit_weight": "19 kN/m3"}).checks if "uplift" in each.id]
    assert sorted(each.utilisation for each in checks) == pytest.approx([1.65 * 1.2 / 5, 1.65 / (0.9 * 19 * 0.14)])


def test_straps_hold_no_point_load_down():
    straps = {"spacing": "1.2 m", "resistance": "50 kN", "depth": "2 m"}
    lifting = {"action": "wind", "point": "-1 kN", "at": "2 m", "bearing_length": "100 mm"}
    assert checked(wall(lifting, length="4 m", straps=straps), masonry={"unit_weight": "19 kN/m3"}).status != "pass"


def test_ties_that_are_not_described_get_their_pressure():
    member = tall(pressure("wind", 0.4), outer_leaf={"thickness": "100 mm"})
    (ties,) = (each for each in member.handovers if each.kind == "ties")
    assert ties.values["w"].value == pytest.approx(1.5 * 0.4)


# commands.md


def test_the_first_20_failing_members_get_a_hint():
    members = [wall(line("design", 600), id=f"W{n}") for n in range(21)]
    result = wythe.check(project(*members), hints=True)
    assert [bool(each.hint) for each in result.members] == [True] * 20 + [False]


def test_footings_get_no_floor_at_the_foot():
    floor = {"side": "left", "span": "4 m", "thickness": "200 mm", "E": "30 GPa"}
    floor["load"] = [{"action": "permanent", "area": "6 kN/m2"}]
    result = wythe.check(project(wall(line("permanent", 100), foot={"floor": [floor]})), foundations=True)
    assert [each.forces["N"].value for each in result.members[0].foundation.cases] == [100]


def test_a_load_is_not_written_into_the_file(tmp_path):
    file = tmp_path / "wall.toml"
    file.write_text(text := project_text(project(wall(line("permanent", 100))), "toml"), encoding="utf-8")
    assert command("size", file, "--find", "vertical-load", "--write").returncode == 2
    assert file.read_text(encoding="utf-8") == text


def test_a_wall_with_openings_has_no_envelope(tmp_path):
    file = tmp_path / "wall.toml"
    pierced = wall(line("permanent", 50), id="Pierced", length="4 m", openings=[opening(1, 1)])
    wythe.save(project(wall(line("permanent", 50)), pierced), file)
    command("capacity", file, "--envelope", tmp_path / "envelope.csv")
    rows = list(csv.reader((tmp_path / "envelope.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert {row[0] for row in rows[1:]} == {"W"}


def test_a_check_that_the_report_goes_without_keeps_its_verdict(tmp_path):
    report = tmp_path / "r.html"
    done = command("check", ROOT / "docs/examples/knock-through.toml", "--report", report, "--without", "bearing")
    text = report.read_text(encoding="utf-8")
    assert done.returncode == 1 and "1.41" in text and "39.77" not in text
