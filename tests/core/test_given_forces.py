"""Section forces from another program. The wall is 200 mm thick and 2.7 m high, with f_d = 3 N/mm2."""

import pytest
from pytest import approx

import wythe
from support import find, project, says, wall
from wythe.io.force_table import read_forces

H = 2.7
SHAKEN = {
    "options": {"supplements": ["en1998-1"]},
    "earthquake": {"acceleration": "1 m/s2", "soil_factor": 1.0},
    "masonry": {"unit_weight": "20 kN/m3"},
}
# 5.5 a_g S/g times 4 kN/m2, over q_a = 2.
INERTIA = 5.5 / 9.80665 * 4 / 2
TIED = {"thickness": "102 mm", "ties": {"spacing": ["900 mm", "400 mm"], "resistance": "0.3 kN"}}


def given(member=None, settings=(), **forces):
    units = {"N": "kN/m", "M": "kNm/m", "V": "kN/m", "M_in_plane": "kNm", "V_in_plane": "kN"}
    keys = {key: (value, units[key]) if key in units else value for key, value in forces.items()}
    whole = project(member or wall(), **dict(settings))
    return wythe.check_forces(whole, {"W": wythe.SectionForces(**keys)}).members[0]


def test_a_chase_puts_the_forces_off_its_axis():
    chase = {"direction": "horizontal", "at": "1.3 m", "depth": "40 mm", "width": "60 mm", "side": "left"}
    check = find(given(wall(chases=[chase]), N=[[100] * 3]), "compression", "middle", "chase 1")
    assert check.values["M_Ed"].value == approx(-100 * 0.02)


def test_a_deep_vertical_chase_asks_for_the_forces_of_each_part():
    chase = {"direction": "vertical", "at": "1 m", "depth": "100 mm", "width": "300 mm"}
    found = given(wall(length="3 m", chases=[chase]), N=[[100] * 3])
    assert (found.status, says(found, "each part")) == ("not-verified", True)


@pytest.mark.parametrize("V", [None, [[-1.35, 0, 1.35]], [[1.35, 0, -1.35]], [[1.35, None, 1.35]]])
def test_ties_take_the_pressure_that_the_forces_imply(V):
    shear = {"V": V} if V else {}
    found = given(wall(outer_leaf=TIED), N=[[60] * 3], M=[[0, H**2 / 8, 0]], **shear)
    assert find(found, "ties").demand.value >= 0.9 * 0.4 * 0.999
    assert found.status != "pass"


def test_the_peak_of_a_triangular_pressure_lies_between_the_sections():
    """M = q h² x (1 - x) (2 - x) / 6 is greatest at x = 0.423, with q h² / 15.59."""
    found = given(N=[[100] * 3], M=[[0, 8 * H**2 / 16, 0]], V=[[-8 * H / 6, -8 * H / 24, 8 * H / 3]])
    assert find(found, "compression", "peak").values["M_Ed"].value == approx(8 * H**2 / 15.59, rel=1e-3)


def test_a_line_load_shows_in_the_shears():
    """2 kN/m at a third of the height make 2 × 0.9 × 1.8 / 2.7 under it."""
    found = given(N=[[100] * 3], M=[[0, 0.9, 0]], V=[[-2 / 3, -2 / 3, 4 / 3]])
    assert find(found, "compression", "peak").values["M_Ed"].value == approx(1.2)


@pytest.mark.parametrize(("action", "N"), [("earth", 0.01), ("earth", 200), ("permanent", 0.01)])
def test_what_pushes_does_not_share_the_factor_of_the_weight(action, N):
    found = given(N=[[50] * 3, [0, 0, N]], M=[[0] * 3, [0, 3, 0]], actions=["permanent", action])
    check = find(found, "compression", "middle")
    assert (check.values["N_Ed"].value, check.values["M_Ed"].value) == approx((50, 1.35 * 3))


def test_the_middle_moment_follows_from_the_shears():
    found = given(N=[[40] * 3], M=[[0, None, 0]], V=[[-2 * H / 2, None, 2 * H / 2]])
    assert (find(found, "compression", "middle").values["M_Ed"].value, found.status) == (approx(2 * H**2 / 8), "pass")


def test_end_moments_alone_run_straight_and_ask_for_the_middle():
    found = given(N=[[40] * 3], M=[[2, None, 1]])
    assert find(found, "compression", "middle").values["M_Ed"].value == approx(1.5)
    assert (found.status, says(found, "give M at head, middle and foot")) == ("not-verified", True)


def test_the_shear_follows_from_the_moments():
    found = given(N=[[40] * 3], M=[[0, 2 * H**2 / 8, 0]])
    assert find(found, "shear-out-of-plane").demand.value == approx(H)


@pytest.mark.parametrize(
    ("forces", "status"),
    [
        ({"V_in_plane": [10]}, "not-verified"),
        ({"V_in_plane": [10], "M_in_plane": [[0, None, None]]}, "pass"),
        ({"M_in_plane": [[0, None, 27]]}, "pass"),
    ],
)
def test_shear_and_moment_in_plane_follow_from_each_other(forces, status):
    found = given(wall(length="2 m"), N=[[100] * 3], **forces)
    check = find(found, "shear-in-plane", "foot")
    assert (check.demand.value, check.values["M_ip"].value, found.status) == (approx(10), approx(27), status)


def test_the_inertia_is_added_to_load_cases():
    found = given(wall(lateral_method="eccentricity"), SHAKEN, N=[[5] * 3], actions=["permanent"])
    assert found.values["p_a"].value == approx(INERTIA)
    assert found.status == "fail"


def test_the_inertia_is_added_to_each_seismic_combination():
    found = given(None, SHAKEN, N=[[40] * 3, [30] * 3], M=[[0] * 3, [0, 1, 0]], situation=["persistent", "seismic"])
    check = find(found, "compression", "middle")
    assert (check.situation, check.values["M_Ed"].value) == ("seismic", approx(1 + INERTIA * H**2 / 8))
    assert check.combination == "combination 2 + 1 AE (own inertia)"


def test_an_earthquake_asks_for_seismic_combinations():
    found = given(None, SHAKEN, N=[[40] * 3])
    assert (found.status, says(found, "add seismic combinations")) == ("not-verified", True)


def test_straps_take_the_given_uplift():
    """The weight is at most 27 / 1.35 = 20 kN/m, of which it may lose a tenth."""
    member = wall(straps={"spacing": "1 m", "resistance": "6 kN", "depth": "2.5 m"})
    rows = [[27, 34.3, 41.6], [-5, 0.4, 5.8]]
    found = given(member, {"masonry": {"unit_weight": "20 kN/m3"}}, N=rows)
    assert (find(found, "uplift", part=None).demand.value, found.status) == (approx(7), "not-verified")
    situations = ["persistent", "persistent", "equilibrium"]
    found = given(member, {"masonry": {"unit_weight": "20 kN/m3"}}, N=[*rows, [-6.6, -1.7, 3.1]], situation=situations)
    assert (find(found, "uplift").utilisation, found.status) == (approx(1.1), "fail")


def table(tmp_path, text):
    (tmp_path / "f.csv").write_text(text, encoding="utf-8")
    return read_forces(project(wall()), tmp_path / "f.csv")


def test_a_table_states_the_situation_of_each_row(tmp_path):
    heading = "id,situation,N head [kN/m],N middle [kN/m],N foot [kN/m]\n"
    forces, problems, _ = table(tmp_path, heading + "W,Persistent,1,1,1\nW,accidental,2,2,2\nW,sesmic,3,3,3\n")
    assert forces["W"].situation == ["persistent", "accidental"]
    assert "did you mean 'seismic'" in problems["W"][0].message
    assert find(wythe.check_forces(project(wall()), forces).members[0], "compression").situation == "accidental"


def test_a_row_has_an_action_or_a_situation(tmp_path):
    with pytest.raises(wythe.InputError, match="remove one of the two"):
        table(tmp_path, "id,action,situation,N head [kN/m]\nW,wind,seismic,1\n")


def test_a_situation_that_is_no_word_is_refused():
    forces = wythe.SectionForces(N=([[10, 10, 10]], "kN/m"), situation=None)
    with pytest.raises(wythe.InputError, match="situation needs one word"):
        wythe.check_forces(project(wall()), {"W": forces})
