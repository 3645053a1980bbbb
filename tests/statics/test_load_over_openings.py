"""An opening lends no load to masonry that the load would not reach. Expected values are independent calculations."""

import pytest

import wythe
from support import checked, find, project, wall

WEIGHT = {"unit_weight": "16 kN/m3"}
WINDOW = {"x": "500 mm", "y": "900 mm", "width": "1000 mm", "height": "1200 mm"}
SIZES = {"thickness": "300 mm", "height": "2500 mm", "length": "6000 mm", "openings": [WINDOW]}
OVER_THE_WINDOW = {"action": "permanent", "line": "100 kN/m", "from": "500 mm", "to": "1500 mm"}
# The long pier, 4.5 m, carries 5 m of wall. At mid-height it has its own 1.25 m, and half of the 0.4 m² over the window.
GATHERED = 5 / 4.5
OWN_WEIGHT = 16 * 0.3 * (1.25 * 4.5 + 0.4 / 2) / 4.5


def wind(pressure):
    return {"action": "wind", "pressure": f"{pressure} kN/m2"}


def permanent_force(check):
    return check.values["N_Ed"].value / float(check.combination.split(" G")[0])


def test_the_far_end_of_a_pier_has_only_its_weight_against_the_wind():
    described = wall(OVER_THE_WINDOW, wind(1.0), lateral_method="eccentricity", **SIZES)
    check = find(checked(described, masonry=WEIGHT), "compression", "middle", "pier 2")
    assert check.status == "fail"
    # Half of the 100 kN, laid evenly on the pier, would add 11.1 kN/m and bring e from 210 mm to 75 mm.
    assert permanent_force(check) == pytest.approx(OWN_WEIGHT, rel=1e-3)
    assert abs(check.values["M_Ed"].value) == pytest.approx(1.5 * 1.0 * 2.5**2 / 8 * GATHERED, rel=1e-3)


def test_the_light_end_of_a_trapezoid_gets_no_load_from_the_heavy_end():
    falling = {"action": "permanent", "line": ["60 kN/m", "2 kN/m"]}
    described = wall(falling, wind(1.2), lateral_method="eccentricity", **SIZES)
    check = find(checked(described, masonry=WEIGHT), "compression", "middle", "pier 2")
    assert check.status == "fail"
    assert check.values["x"].value == 6000
    assert permanent_force(check) == pytest.approx(OWN_WEIGHT + 2 * GATHERED, rel=1e-3)


def test_the_lightest_stretch_of_a_pier_has_no_load_from_over_the_opening():
    described = wall(OVER_THE_WINDOW, wind(0.2), lateral_method="eccentricity", **SIZES)
    found = checked(described, masonry=WEIGHT)
    foot = find(found, "shear-out-of-plane", "foot", "pier 2")
    # At the foot the pier has 2.5 m of its own, and half of the 0.4 m² over the window.
    assert permanent_force(foot) == pytest.approx(16 * 0.3 * (2.5 * 4.5 + 0.4 / 2) / 4.5, rel=1e-3)


def test_an_even_load_in_pieces_loses_nothing_on_a_pier():
    pieces = [
        {"action": "permanent", "line": ["20 kN/m"] * 2} | stretch for stretch in ({"to": "1 m"}, {"from": "1 m"})
    ]
    described = wall(*pieces, wind(1.0), lateral_method="eccentricity", **SIZES)
    check = find(checked(described, masonry=WEIGHT), "compression", "middle", "pier 2")
    assert permanent_force(check) == pytest.approx(OWN_WEIGHT + 20 * GATHERED, rel=1e-3)


def test_a_small_opening_does_not_spare_a_wall_the_moment_of_a_load_off_its_centre():
    # 100 kN at 0.5 m from the end of 4 m: e = 1.5 m, l_c = 1.5 m, and 2 N / l_c at the end.
    beam = {"action": "permanent", "point": "100 kN", "at": "500 mm", "bearing_length": "200 mm"}
    vent = {"x": "3000 mm", "y": "2000 mm", "width": "200 mm", "height": "200 mm"}
    described = wall(beam, length="4000 mm", height="2700 mm", openings=[vent])
    demands = [each.demand.value for each in checked(described).checks if each.id == "compression"]
    assert max(demands) == pytest.approx(1.35 * 2 * 100 / 1.5)
    gaping = find(checked(described, code="din1053-1::simplified"), "gaping-in-plane")
    assert (gaping.location, gaping.utilisation) == ("middle", pytest.approx(1.5 / (4 / 3)))


def test_the_working_shows_the_load_that_does_not_reach_a_place():
    described = wall(OVER_THE_WINDOW, wind(1.0), lateral_method="eccentricity", **SIZES)
    result = wythe.check(project(described, masonry=WEIGHT), working=True)
    assert "Less the load that would not reach this place in the solid wall" in result.to_json()
