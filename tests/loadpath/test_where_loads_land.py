"""A wall with openings hands each load down where it lands. Expected values are independent calculations."""

import math

import pytest

import wythe
from support import find, line, project, wall
from wythe.loadpath.stacks import unstack

TAN = math.tan(math.radians(60))
SIZES = {"thickness": "175 mm", "height": "2500 mm", "length": "12 m"}


def door(x, width, **keys):
    return {"x": f"{x} m", "y": "0 m", "width": f"{width} m", "height": "2.1 m"} | keys


def lower_wall(loads, above, below):
    upper = wall(*loads, id="Upper", stands_on="Lower", openings=above, **SIZES)
    found = wythe.check(project(upper, wall(id="Lower", openings=below, **SIZES)))
    return next(each for each in found.members if each.id == "Lower")


def test_a_vent_far_from_a_beam_does_not_thin_out_its_load():
    beam = {"action": "permanent", "point": "100 kN", "at": "6 m", "bearing_length": "400 mm"}
    vent = {"x": "0.5 m", "y": "1.2 m", "width": "0.4 m", "height": "0.4 m"}
    lower = lower_wall([beam], [vent], [door(5.1, 1.8)])
    covered = 0.4 + 2 * 2.5 / TAN
    # The seat has half of what stands over the door, and 150 mm of what has spread on the pier down to the lintel.
    on_the_pier = (covered - 1.8) / 2
    over_the_seat = 0.15 * on_the_pier / (on_the_pier + 0.4 / TAN)
    bearing = find(lower, "bearing", "head", "lintel 1, left")
    assert bearing.demand.value == pytest.approx(1.35 * 100 / covered * (0.9 + over_the_seat), rel=1e-3)


def test_a_lintel_under_a_jamb_has_the_reaction_from_above():
    lower = lower_wall([line("permanent", 30)], [door(6, 4, lintel_bearing="500 mm")], [door(4.2, 1.8)])
    # 60 kN come down the left jamb, over 1.71 m that end at 6 m. The lintel below spans from 4.125 m to 6.075 m.
    reach = 0.5 + 2.1 / TAN
    of_jamb = 60 * (6 - reach / 2 - 4.125) / 1.95
    bearing = find(lower, "bearing", "head", "lintel 1, right")
    assert bearing.demand.value == pytest.approx(1.35 * (30 * 0.9 + of_jamb), rel=0.02)


def test_the_far_end_of_the_wall_below_has_none_of_a_load_over_a_door():
    beam = {"action": "permanent", "point": "100 kN", "at": "6 m", "bearing_length": "300 mm"}
    upper = wall(beam, line("permanent", 5), id="Upper", stands_on="Lower", openings=[door(5.5, 1)], **SIZES)
    wind = {"action": "wind", "pressure": "0.6 kN/m2"}
    found = wythe.check(project(upper, wall(wind, id="Lower", lateral_method="eccentricity", **SIZES)))
    check = find(found.members[1], "compression", "middle")
    # The pier's 5 kN/m spread on under the door. With 1.5 × 0.6 × 2.5²/8 = 0.70 kNm/m they lie outside the wall.
    spread = 5 * 5.5 / (5.5 + 1.25 / TAN)
    assert check.status == "fail"
    assert check.values["N_Ed"].value / float(check.combination.split(" G")[0]) == pytest.approx(spread, rel=1e-3)


def beam_at(x, **keys):
    return {"action": "permanent", "point": "100 kN", "at": f"{x} m", "bearing_length": "300 mm"} | keys


def landed(load, **keys):
    """On the wall below: the start and end in m and the force in kN of each line load, from the left."""
    upper = wall(load, id="Upper", stands_on="Lower", **SIZES, **keys)
    lines = [each for each in unstack(project(upper, wall(id="Lower", **SIZES)))["Lower"][0].load if each.line]
    stretches = [((each.start or 0) / 1000, (each.end or 12000) / 1000, each.line) for each in lines]
    return [pytest.approx((start, end, size * (end - start)), abs=1e-3) for start, end, size in sorted(stretches)]


@pytest.mark.parametrize("level", [0.8, 1.2])
def test_a_load_below_a_sill_or_on_it_goes_straight_down(level):
    window = {"x": "4 m", "y": "1.2 m", "width": "4 m", "height": "0.9 m"}
    reach = 0.15 + level / TAN
    assert landed(beam_at(6, level=f"{level} m"), openings=[window]) == [(6 - reach, 6 + reach, 100)]


def test_a_load_between_two_openings_passes_the_lower_one_only():
    lower = {"x": "5.5 m", "y": "0 m", "width": "1 m", "height": "0.8 m"}
    upper = {"x": "4 m", "y": "1.5 m", "width": "4 m", "height": "0.6 m"}
    reach = 0.15 + 0.8 / TAN
    found = landed(beam_at(6, level="1.3 m"), openings=[lower, upper])
    assert found == [(5.5 - reach, 5.5, 50), (6.5, 6.5 + reach, 50)]


def test_a_purlin_spreads_only_in_the_gable_that_is_under_it():
    # The head rises by 2.3 m in 6 m, and the bearing ends at 1.65 m.
    reach = 0.15 + (0.2 + 2.3 * 1.65 / 6) / TAN
    found = landed(beam_at(1.5), gable={"left_height": "0.2 m", "right_height": "0.2 m"})
    assert found == [(1.5 - reach, 1.5 + reach, 100)]


def test_a_triangle_of_load_over_a_door_gives_one_jamb_two_thirds():
    triangle = {"action": "permanent", "line": ["0 kN/m", "120 kN/m"], "from": "4 m", "to": "8 m"}
    reach = 0.15 + 2.1 / TAN
    assert landed(triangle, openings=[door(4, 4)]) == [(4 - reach, 4, 80), (8, 8 + reach, 160)]


def test_a_symmetric_spread_has_no_room_at_a_jamb():
    assert landed(beam_at(6), openings=[door(5, 2)], spread="symmetric") == [(4.85, 5, 50), (7, 7.15, 50)]


@pytest.mark.parametrize("at", ["4999.9999 mm", "4999.995 mm"])
def test_a_joint_a_hair_from_a_jamb_loses_no_load(at):
    found = landed(beam_at(6), openings=[door(5, 2)], posts=[{"at": at, "joint": True}])
    reach = 0.15 + 2.1 / TAN
    assert found == [(5 - reach, 5, 50), (7, 7 + reach, 50)]


def test_the_heavy_end_of_a_triangle_stays_over_the_lintel_below():
    triangle = {"action": "permanent", "line": ["0 kN/m", "120 kN/m"], "from": "0 m", "to": "6 m"}
    lower = lower_wall([triangle], [], [door(4, 1)])
    # Five pieces of 1.2 m spread by 1.44 m to each side. The last three cover the door from 4 m to 5 m.
    on_the_lintel = (72 + 100.8 + 129.6) / (1.2 + 2 * 2.5 / TAN)
    # The seat has half of that, and 150 mm beside it, where the spread within the pier takes a little off.
    bearing = find(lower, "bearing", "head", "lintel 1, right")
    assert bearing.demand.value == pytest.approx(1.35 * on_the_lintel * (0.5 + 0.15), rel=0.1)
