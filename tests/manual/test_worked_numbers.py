"""The worked numbers of details.md, methods.md and plans.md, each with the arithmetic that its page shows."""

import itertools
import math
import re
import tomllib

import pytest

import wythe
from support import ROOT, checked, find, line, pressure, project, slab, value, wall
from wythe.io.project_file import build_project

TAN_60 = math.sqrt(3)
DOOR = {"length": "5 m", "openings": [{"x": "1 m", "y": "0 m", "width": "2 m", "height": "2 m"}]}


def tall(*loads, **keys):
    return checked(wall(*loads, **{"height": "3 m"} | keys))


def shear(size):
    return {"action": "design", "shear": f"{size} kN"}


def point(size, at, bearing, **keys):
    return {"action": "design", "point": f"{size} kN", "at": f"{at} m", "bearing_length": f"{bearing} mm", **keys}


def demand(member, *check, **keys):
    return pytest.approx(find(member, *check, **keys).demand.value, rel=1e-3)


def test_a_lintel_is_checked_under_its_bearing_and_half_way_down():
    member = tall(line("design", 50), **DOOR)
    assert demand(member, "bearing", "head") == 50 + 50 * 0.15
    assert demand(member, "bearing", "middle", part="lintel 1, right") == 50 + 50 / (0.15 + 1 / TAN_60)


def test_piers_share_the_load_over_a_door_and_a_force_in_plane():
    member = tall(line("design", 50), shear(20), **DOOR)
    assert demand(member, "compression", "head", part="pier 1") == 100
    assert demand(member, "compression", "head", part="pier 2") == 75
    assert demand(member, "shear-in-plane", "foot", part="pier 1") == 20 * (1 / 117) / (1 / 117 + 1 / 18)


def test_a_pocket_carries_the_wall_over_it():
    member = tall(line("design", 50), point(30, 2, 200, level="2 m"), length="4 m")
    assert demand(member, "bearing") == 30 + 50 * 0.2


def test_the_parts_beside_a_joint_share_by_stiffness():
    member = tall(line("design", 50), shear(20), length="5 m", posts=[{"at": "2 m", "joint": True}])
    assert demand(member, "shear-in-plane", "foot", part="part 1") == 20 * (1 / 18) / (1 / 18 + 1 / 7)


def test_a_vertical_chase_carries_nothing():
    chase = {"direction": "vertical", "at": "1.5 m", "depth": "100 mm", "width": "200 mm"}
    assert demand(tall(line("design", 100), length="3 m", chases=[chase]), "compression", "head") == 100 * 3 / 2.8


def test_a_shear_wall_is_checked_at_its_compressed_end():
    loads = line("design", 50), shear(40)
    assert demand(tall(*loads, length="3 m"), "compression", "foot") == 2 * 150 / 2.1
    assert demand(tall(*loads, length="3 m", in_plane="stress-block"), "compression", "foot") == 150 / 1.4


def test_a_point_load_near_an_end_has_the_greater_of_spread_and_eccentricity():
    load = point(100, 0.5, 200)
    spread = 100 / (0.4 + 0.2 + 1.5 / TAN_60)
    assert demand(tall(load, length="4 m", in_plane="ignored"), "compression", "middle") == spread
    assert demand(tall(load, length="4 m"), "compression", "middle") == 2 * 100 / 1.5


def test_continuous_floors_put_five_eighths_on_the_wall():
    floors = [slab(side, span=5, g=6) for side in ("left", "right")]
    assert demand(tall(head={"floor": floors}), "compression", "head") == 1.35 * 2 * 0.625 * 6 * 5


def test_the_ends_take_what_their_load_can_clamp():
    keys = {"thickness": "210 mm", "redistribute": True, "lateral_method": "eccentricity"}
    member = tall(line("design", 12), pressure("design", 2), **keys)
    assert abs(value(find(member, "compression", "middle"), "M_Ed")) == pytest.approx(2.25 - 12 * 0.07)


def room():
    page = (ROOT / "docs/plans.md").read_text(encoding="utf-8")
    return tomllib.loads(re.search(r"write room.toml -->\n```toml\n(.*?)```", page, re.DOTALL)[1])


def walls_of(document):
    return {each.id.removeprefix("Ground/"): each for each in wythe.expand(build_project(document)).wall}


def test_the_room_shares_its_slab_by_areas():
    walls = walls_of(room())
    for name, expected in {"South": 8 * 6 / 6, "East": 4 * 6 / 4}.items():
        loads = [each for each in walls[name].head.floor[0].load if each.action == "permanent"]
        assert sum(each.reaction for each in loads) == pytest.approx(expected, rel=0.003)


def test_the_room_shares_wind_and_lean_by_stiffness():
    wind = 0.65 * 6.2 * 1.6
    short, long = (1 / (4 * (2.8 / length) ** 3 + 3 * 2.8 / length) for length in (4, 6))
    expected = wind / 2 + wind * 0.62 * short * 3 / (2 * short * 3**2 + 2 * long * 2**2)
    loads = [each for each in walls_of(room())["East"].load if each.shear]
    assert max(each.shear for each in loads if each.action == "wind") == pytest.approx(1000 * expected)
    lean = next(each.shear for each in loads if each.name == "lean")
    assert abs(lean) == pytest.approx(345_600 / (100 * math.sqrt(3)) / 2)


def test_a_flange_of_the_room_lends_half_its_load():
    document = room() | {"building": {"bonded": True, "lean": 0}}
    storey = document["storey"][0]
    storey["slab"][0]["spans"] = "y"
    storey["load"] = [{"action": "wind", "force": ["0 kN", "40 kN"], "at": ["3 m", "2 m"]}]
    lent = [abs(each.junction) for each in walls_of(document)["East"].load if each.junction]
    assert lent == pytest.approx([660 * (12 + 18 * 0.2 * 2.8) / 2] * 2, rel=0.002)


def test_the_search_finds_the_six_loads_that_lie_on_one_side():
    sizes = range(1, 13)
    offsets = {size: -80 if size % 2 else 80 for size in sizes}
    loads = [line("imposed-a", size, eccentricity=f"{offsets[size]} mm") for size in sizes]
    check = find(checked(wall(line("permanent", 20), *loads)), "compression", "head")

    def utilisation(gamma_G, present):
        N = gamma_G * 20 + 1.5 * sum(present)
        e = max(abs(1.5 * sum(size * offsets[size] for size in present)) / N + 2700 / 450, 10)
        return N / ((200 - 2 * e) * 3)

    choices = [each for count in range(13) for each in itertools.combinations(sizes, count)]
    worst = max(itertools.product((1.0, 1.35), choices), key=lambda each: utilisation(*each))
    assert worst == (1.0, (2, 4, 6, 8, 10, 12)) and 2 * len(choices) == 8192
    assert (check.demand.value, check.utilisation) == pytest.approx((83, utilisation(*worst)))
    assert (utilisation(*worst), utilisation(1.35, sizes)) == pytest.approx((0.42, 0.27), abs=0.005)


def test_a_wall_takes_its_share_of_a_floors_moment():
    member = checked(wall(line("permanent", 100), head={"floor": [slab(span=4, g=6)]}))
    inertia = 0.2**3 / 12
    k_wall, k_floor = 4 * 6e6 * inertia / 2.7, 3 * 30e6 * inertia / 4
    reduction = 1 - min(k_floor / k_wall, 2) / 4
    expected = reduction * k_wall / (k_wall + k_floor) * 1.35 * 6 * 4**2 / 8
    assert abs(value(find(member, "compression", "head"), "M_Ed")) == pytest.approx(expected)
    assert (k_wall, k_floor, expected) == pytest.approx((5926, 15_000, 2.29), rel=0.002)


def test_a_diaphragm_wall_counts_as_the_rectangle_that_is_no_stronger_and_no_stiffer():
    section = {"shape": "diaphragm", "depth": "550 mm", "leaf": "115 mm", "rib": "115 mm", "spacing": "1200 mm"}
    member = checked(wall(line("design", 100), thickness=None, section=section))
    inertia = (1200 * 550**3 - 1085 * 320**3) / 12
    as_strong, as_stiff = math.sqrt(6 * inertia / 275 / 1200), (12 * inertia / 1200) ** (1 / 3)
    check = find(member, "compression", "head")
    assert value(check, "t_ef") == pytest.approx(min(as_strong, as_stiff))
    assert (inertia, as_strong, as_stiff) == pytest.approx((13.67e9, 499, 515), rel=0.001)
    assert check.resistance.value == pytest.approx(0.9 * 3 * (1200 * 550 - 1085 * 320) / 1200)


def test_the_area_of_an_infill_panel_lies_between_those_of_a_square_and_a_long_one():
    sides = {"left": {"support": "pinned"}, "right": {"support": "pinned"}}
    panel = wall(pressure("wind", 0.6), thickness="175 mm", height="3 m", length="5 m", top_above_ground="6 m", **sides)
    check = find(checked(panel, code="en1996-3:de"), "infill-area")
    assert (check.demand.value, check.resistance.value) == pytest.approx((15, 20 - (20 - 14) * (1 - 0.6) / 0.5))


def test_sizing_finds_the_wind_and_the_thickness_of_a_wall_in_bending():
    bent = project(wall(pressure("wind", 0.6), lateral_method="flexure"))
    resistance = 0.2 / 2 * 200**2 / 6 / 1000
    (wind,) = wythe.size(bent, find="wind")
    assert wind.value.value == pytest.approx(8 * resistance / (1.5 * 2.7**2), rel=0.003)
    (thickness,) = wythe.size(bent, sizes=["200 mm", "215 mm", "240 mm", "300 mm"])
    assert 215 < math.sqrt(6 * 1.5 * 0.6 * 2.7**2 / 8 * 1000 / 0.1) < thickness.value.value == 240
