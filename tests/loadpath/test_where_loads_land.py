"""A wall with openings hands each load down where it lands. Expected values are independent calculations."""

import math

import pytest

import wythe
from support import find, line, project, wall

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
