"""Every load reaches the ground with its force, its moment and its name. Figures are independent calculations."""

import pytest
from pytest import approx

import wythe
from plans import WIND, at, by_areas, corners, deck, footing, opening, plan, result_of, run, storey
from support import CODES, ROOT, checked, line, pressure, project, says, slab, wall
from wythe.loadpath import stacks
from wythe.loadpath.blocks import BlockLoad, Origin
from wythe.loadpath.cases import WEIGHT
from wythe.loadpath.descent import hand_down
from wythe.plan import members
from wythe.plan.takedown import descent, one_way
from wythe.statics.elevation.body import Body

HEAVY = {"unit_weight": "20 kN/m3"}
LEAF = {"thickness": "100 mm", "cavity": "100 mm"}
NEAR_THE_END = {"action": "permanent", "point": "200 kN", "at": "0.2 m", "bearing_length": "300 mm"}


def stack(*loads, count=3, upper=(), **keys):
    walls = [wall(id=f"W{n}", length="10 m", stands_on=f"W{n - 1}" if n else None, **keys) for n in range(count - 1)]
    return [*walls, wall(*loads, id="Top", length="10 m", stands_on=f"W{count - 2}", **keys | dict(upper))]


def on_footing(member, key="N"):
    return sum(row.forces[key].value for row in member.foundation.cases if row.action == "permanent")


def test_a_spread_that_is_cut_off_gets_its_moment_back():
    built = project(wall(length="10 m", height="2.6 m"))
    body = Body(built.wall[0], built.masonry["m"])
    block, couple = hand_down(body, [BlockLoad(WEIGHT, Origin("W", "", "load"), 50, 350, 200e3)])
    # 350 + 2600/tan 60 = 1851 mm, whose centre is 725.6 mm beyond the load's.
    assert (block.start, block.end, block.force) == approx((0, 1851.1, 200e3), abs=0.1)
    assert (couple.force, couple.couple) == approx((0, -200e3 * 725.6), rel=1e-3)


@pytest.mark.parametrize("keys", [{}, {"openings": [opening(0.6, 1.2), opening(5, 2, 0, 2.1)]}])
def test_a_stack_keeps_its_moment_and_its_far_end_does_not_lift(keys):
    lowest = wythe.check(project(*stack(NEAR_THE_END, line("permanent", 10), **keys))).members[0]
    assert (on_footing(lowest), on_footing(lowest, "M_along")) == approx((300, -960))
    assert all(check.id != "uplift" for check in lowest.checks)


def test_a_plan_keeps_the_moment_of_a_load_near_the_end_of_a_wall():
    loaded = by_areas(id="2")
    loaded["wall"][0]["load"] = [NEAR_THE_END]
    lowest = result_of(by_areas(id="0"), by_areas(id="1"), loaded).member("0/S")
    assert on_footing(lowest, "M_along") == approx(-960, rel=1e-4)


def test_both_leaves_reach_the_footing_of_a_wall_a_stack_and_a_plan():
    # A metre of wall of 2.7 m weighs 10.8 kN in its loaded leaf, and 5.4 kN in its outer one.
    alone = wythe.check(project(wall(length="10 m", outer_leaf=LEAF), masonry=HEAVY), foundations=True)
    assert on_footing(alone.members[0]) == approx(162)
    assert on_footing(wythe.check(project(*stack(outer_leaf=LEAF), masonry=HEAVY)).members[0]) == approx(3 * 162)
    both = [by_areas(id=str(n)) for n in range(2)]
    for each in both:
        each["wall"][0]["outer_leaf"] = LEAF
    # 21 m2 of slab at 6 kN/m2, and 26 m2 of wall at 4.8 and 2 kN/m2.
    assert footing(result_of(*both, masonry=HEAVY), "S") == approx(2 * (126 + 26 * 6.8), rel=3e-3)


def test_a_leaf_with_none_below_hangs_off_the_axis_by_the_cavity():
    result = wythe.check(project(*stack(count=2, upper={"outer_leaf": LEAF}), masonry=HEAVY), working=True)
    hung = [each for each in result.members[0].working.input["load"] if each.get("eccentricity")]
    assert [(each["line"], each["eccentricity"]) for each in hung] == [("5.4 kN/m", "250 mm")]
    unsaid = wythe.check(project(*stack(count=2, upper={"outer_leaf": {"thickness": "100 mm"}}), masonry=HEAVY))
    assert (unsaid.members[1].status, says(unsaid.members[1], "outer_leaf.cavity")) == ("not-verified", True)


def test_a_lintel_has_a_load_for_each_leaf():
    keys = {"outer_leaf": LEAF, "openings": [opening(2, 2, 0, 2.2)]}
    lowest = wythe.check(project(*stack(count=2, **keys, upper={"openings": []}), masonry=HEAVY)).members[0]
    loads = {e.name: e.values["F"].value for e in lowest.handovers if (e.kind, e.action) == ("lintel", "permanent")}
    # 2 m by 0.5 m of the leaf itself, and by 2.7 m of the one above.
    assert loads == approx({"lintel 1": 6.4 * 4, "lintel 1, outer leaf": 6.4 * 2})


@pytest.mark.parametrize("code", [*CODES[:3], "din1053-100::exact"])
@pytest.mark.parametrize("load", [0.5, 120])
def test_a_held_side_gets_its_share_whatever_the_route_and_the_pack(code, load):
    sides = {side: {"support": "pinned"} for side in ("left", "right")}
    member = wall(line("permanent", load), pressure("wind", 0.6), length="4 m", height="2.6 m", **sides)
    found = wythe.check(project(member, code=code, masonry=HEAVY), foundations=True).members[0]
    edges = {each.name: each.values["R"].value for each in found.handovers if each.kind == "edge"}
    # A triangle of 1.3 m on each side, and half the height on head and foot.
    assert edges == approx({"left": 0.585, "right": 0.585, "head": 1.17, "foot": 1.17}, rel=2e-3)
    greatest = next(e for e in found.foundation.envelopes if (e.name, e.action) == ("max V_across", "persistent"))
    assert greatest.forces["V_across"].value == approx(4 * edges["foot"])


def test_every_transfer_has_its_origin_giver_and_receiver():
    result = wythe.check(plan(by_areas(id="0"), by_areas(id="1"), masonry=HEAVY), working=True)
    down = {(e.origin, e.name): e.force for e in result.plan.transfers if e.receiver == "footing of 0/S"}
    assert down == approx(
        {(f"{n}/S", "self-weight"): 124.8 for n in "01"}
        | {(f"{n}/slab 1", f"load {k}"): size for n in "01" for k, size in ((1, 126), (2, 42))},
        rel=3e-3,
    )
    assert {e.giver for e in result.plan.transfers if e.receiver == "0/S"} == {"", "0/slab 1", "1/S"}


def test_every_load_of_the_manuals_house_has_a_name():
    flat = wythe.expand(wythe.load(ROOT / "docs" / "examples" / "plan.toml"))
    loads = [load for each in flat.wall for owner in (each, *each.head.floor, *each.foot.floor) for load in owner.load]
    assert [load for load in loads if not load.name] == []


def crooked():
    """One-way slabs with a rim, a balcony, a hole, a beam, a point load, and a wall that stands on a slab."""
    outline = [-1.2j, 10 - 1.2j, 10 + 6.2j, 6.2j]
    point = {"action": "imposed-a", "point": "30 kN", "at": at(0.3 + 2j)}
    floor = deck(outline, "y", more=[point], holes=[list(map(at, [6 + 1j, 8 + 1j, 8 + 2j, 6 + 2j]))])
    beam = [run("B", 4j, 10 + 4j, width="200 mm", load=[line("permanent", 1)])]
    upper = storey(run("M", 3 + 0j, 3 + 5j, openings=[opening(0.5, 1)]), id="1", spans="x")
    return storey(slab=[floor], beam=beam), upper


def test_the_balance_closes_in_force_and_moment():
    result = result_of(*crooked(), masonry=HEAVY, building={"wind": WIND})
    assert not says(result, "does not close")
    for each in result.plan.storey_balance:
        assert each.reaction == approx(each.load, rel=1e-5)
    top = [each for each in result.plan.storey_balance if each.storey == "1"]
    assert [(each.by_areas, each.moment < 0.01) for each in top] == [(False, True)] * 3


def test_a_load_that_the_members_lose_trips_the_balance(monkeypatch):
    monkeypatch.setattr(members.PanelLoads, "from_walls", lambda self: ())
    result = result_of(storey(id="0"), storey(id="1"))
    assert result.status == "not-verified"
    for place in ("'0/S'", "'0'", "the building"):
        assert says(result, f"The balance of {place} does not close")


def test_a_moment_that_the_take_down_loses_trips_the_balance(monkeypatch):
    monkeypatch.setattr(descent, "hand_down", lambda *given: [each for each in hand_down(*given) if each.force])
    loaded = storey(id="1", spans="y")
    loaded["wall"][0]["load"] = [NEAR_THE_END, line("permanent", 60)]
    assert says(result_of(storey(spans="y"), loaded), "kNm of the action 'permanent' are lost")


def test_a_slab_that_shares_wrongly_trips_the_balance(monkeypatch):
    real = one_way.influence
    monkeypatch.setattr(one_way, "influence", lambda *given, **keys: 0.99 * real(*given, **keys))
    result = result_of(storey(spans="y"))
    assert (result.status, says(result, "The balance of '0' does not close")) == ("not-verified", True)


def test_a_load_that_a_stack_loses_trips_the_balance(monkeypatch):
    monkeypatch.setattr(stacks, "as_loads", lambda *given: ())
    result = wythe.check(project(*stack(line("permanent", 10), count=2)))
    assert (result.status, says(result, "The balance of 'W0' does not close")) == ("not-verified", True)


@pytest.mark.parametrize(
    ("keys", "status"),
    [({"g": 4.7}, "not-verified"), ({"g": 4.8}, "pass"), ({"g": 1, "unit_weight": "0 kN/m3"}, "pass")],
)
def test_a_slab_is_no_lighter_than_its_concrete(keys, status):
    """200 mm at 24 kN/m3 are 4.8 kN/m2."""
    of_plan = result_of(storey(slab=[deck(corners(), **keys)]))
    of_wall = checked(wall(line("permanent", 50), head={"floor": [slab(**keys)]}))
    assert (of_plan.status, of_wall.status) == (status, status)
    assert [says(each, "unit_weight") for each in (of_plan, of_wall)] == [status != "pass"] * 2
    assert [says(each, "taken to be in") for each in (of_plan, of_wall)] == [keys == {"g": 4.8}] * 2


def test_a_wall_over_no_storey_stands_on_its_own_footing():
    upper = storey(run("Porch", 10 + 0j, 13 + 0j, founded=True, head={"support": "free"}), id="1")
    result = result_of(storey(), upper, masonry=HEAVY)
    assert {each.owner: each.loads for each in result.plan.footings}["Porch"] == approx({"permanent": 3 * 2.6 * 4.8})
    assert not says(result, "does not close")
