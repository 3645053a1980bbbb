"""Mistakes in a plan, and the commands on one."""

import json

import pytest

import wythe
from plans import WIND, at, corners, deck, opening, plan, plan_data, result_of, ring, run, storey
from support import CODES, ROOT, says
from support import run as command

HOUSE = ROOT / "docs/examples/plan.toml"
FAR = [point + 30 for point in corners()]


@pytest.mark.parametrize(
    ("storeys", "words"),
    [
        ([storey(run("X", 2 + 0.1j, 5 + 0.1j))], "wall[5] (in X): the wall overlaps 'S' from (2.00 m; 0.10 m)"),
        ([storey(), storey(run("X", 12, 12 + 6j), id="1")], "(in X): the wall stands on air from (12.00 m; 0.00 m)"),
        ([storey(slab=[deck(FAR)])], "the slab at (35.00 m; 3.00 m) rests on nothing"),
        ([storey(slab=[deck([0j, 10 + 6j, 10 + 0j, 6j])])], "crosses itself"),
        ([storey(slab=[deck(corners())] * 2)], "overlaps another"),
        ([storey(slab=[deck(corners(), g=0, q=0)])], "the slab has no load"),
        (
            [storey(slab=[deck(corners(), more=[{"action": "snow", "point": "1 kN", "at": at(20j)}])])],
            "does not lie on the slab",
        ),
        (
            [storey(beam=[run("B", 3j, 5 + 3j, width="200 mm")])],
            "beam[1].to (in B): the beam ends on nothing at (5.00 m; 3.00 m)",
        ),
        ([storey(run("X", 5, 5 + 6j, openings=[opening(5.5, 1)]))], "openings[1] (in X): the opening leaves"),
        ([storey(run("X", 5, 5 + 6j, length="6 m"))], "length (in 0/X): a plan takes no length"),
        ([storey(run("S", 5, 5 + 6j))], "used twice"),
        ([storey(), {"id": "1", "like": "00"}], "did you mean '0'"),
        ([{"id": "1", "like": "1"}], "cycle"),
        ([storey(thickness=None)], "add it here, or to the storey"),
    ],
)
def test_an_error_names_the_wall_and_the_place(storeys, words):
    with pytest.raises(wythe.InputError) as caught:
        wythe.check(plan(*storeys))
    assert words in str(caught.value)


def test_beams_that_carry_each_other_are_refused_at_one_of_them():
    """Four beams in a pinwheel, each with one end on the next. A fifth, listed first, only carries one of them."""
    ends = {"F": (1j, 10 + 1j), "A": (3 + 1j, 3 + 4j), "B": (4j, 7 + 4j), "C": (7 + 6j, 7 + 2j), "D": (10 + 2j, 3 + 2j)}
    beams = [run(name, *points, width="200 mm") for name, points in ends.items()]
    with pytest.raises(wythe.InputError, match=r"\(in A\): the beams rest on each other in a circle"):
        wythe.check(plan(storey(beam=beams)))


def test_an_error_names_its_line():
    text = HOUSE.read_text(encoding="utf-8").replace('to = ["10 m", "4.5 m"]', 'to = ["5.5 m", "7 m"]')
    with pytest.raises(wythe.InputError) as caught:
        wythe.check(wythe.loads(text))
    assert "Kitchen" in text.splitlines()[caught.value.problems[0].line - 1]


def test_a_gap_at_a_corner_is_named_and_holds_nothing():
    walls = [run("S", 0j, 9.7 + 0j), *ring(corners())[1:]]
    assert says(result_of(storey(wall=walls)), "'0/S' ends at (9.70 m; 0.00 m), just short of 'E'")
    assert wythe.expand(plan(storey(wall=walls))).wall[0].right.cross_wall is None


def test_a_slab_with_an_edge_on_nothing_is_named_and_loses_no_load():
    result = result_of(storey(wall=ring(corners())[:3]))
    assert says(result, "an edge on nothing")
    assert result.plan.balance[0].reaction == pytest.approx(360)


def test_what_is_written_out_checks_to_the_same_result(tmp_path):
    for name, data in {
        "sound": plan_data(
            storey(run("M", 5, 5 + 6j)), {"id": "1", "like": "0"}, building={"wind": WIND, "lean": 0.003}
        ),
        "loose": plan_data(storey(wall=ring(corners())[::2])),
    }.items():
        source, target = tmp_path / f"{name}.json", tmp_path / f"{name}.toml"
        source.write_text(json.dumps(data))
        assert command("expand", source, target).returncode == 0
        before, after = (wythe.check(wythe.load(each)) for each in (source, target))
        assert (after.status, after.messages) == (before.status, before.messages)
        assert {m.id: m.utilisation for m in after.members} == pytest.approx(
            {m.id: m.utilisation for m in before.members}
        )


def test_a_plan_is_compared_under_every_code():
    results = wythe.compare(
        plan(storey(), masonry={"unit_weight": "16 kN/m3"}, building={"lean": None}, options={"execution_class": 2}),
        CODES,
    )
    assert {code for code, result in results.items() if result.status != "pass"} == set()


def test_a_wall_is_sized_for_all_its_storeys(tmp_path):
    data = plan_data(
        storey(run("M", 5, 5 + 6j, thickness="365 mm")),
        {"id": "1", "like": "0"},
        masonry={"fk": "1.2 N/mm2", "unit_weight": "10 kN/m3"},
    )
    file = tmp_path / "plan.json"
    file.write_text(json.dumps(data))
    sizes = (115, 150, 175, 200, 240, 300)
    command("size", file, "--member", "1/M", "--write", *(each for t in sizes for each in ("--try", f"{t} mm")))
    found = json.loads(file.read_text())["storey"][0]["wall"][4]["thickness"]

    def passes(t):
        data["storey"][0]["wall"][4]["thickness"] = f"{t} mm"
        return all(m.status == "pass" for m in wythe.check(wythe.loads(json.dumps(data))).members if "M" in m.id)

    assert found == f"{next(filter(passes, sizes))} mm" != "115 mm"


def test_sizing_says_why_no_thickness_can_be_verified():
    narrow = plan(storey(), masonry={"restrictions": {"greatest_thickness": "150 mm"}})
    (found,) = wythe.size(narrow, members=["0/S"], sizes=["240 mm"])
    assert "may not be used in a wall over 150 mm thick" in found.answer


def test_the_report_opens_with_the_plan_and_works_the_walls_that_govern(tmp_path):
    result = wythe.check(plan(storey(run("<b>M", 5, 5 + 6j)), building={"wind": WIND}), working=True, foundations=True)
    wythe.write_report(result, tmp_path / "r.html")
    text = (tmp_path / "r.html").read_text(encoding="utf-8")
    order = [
        "0: Utilisation",
        "The floor that loads each wall",
        "Sharing of the horizontal",
        "Balance of the vertical",
        "Footing loads",
    ]
    # The contents name them first.
    assert sorted(order, key=text.rindex) == order
    assert 0 < text.count("Wall 0/") < len(result.members)
    assert "<b>M" not in text
    assert wythe.Result.from_json(result.to_json()).plan == result.plan
