"""A light strip of wall gains nothing from load that stands elsewhere. Expected values are independent calculations."""

import pytest

from support import checked, find, line, pressure, wall

SIZES = {"thickness": "300 mm", "height": "2500 mm", "length": "10 m"}
CLAMPED = SIZES | {"lateral_method": "eccentricity", "redistribute": True}


def elsewhere(size):
    return line("permanent", size) | {"from": "0 m", "to": "4 m"}


@pytest.mark.parametrize("size", [10, 30])
def test_the_ends_of_a_strip_are_clamped_by_its_own_load(size):
    found = checked(wall(line("permanent", 20), elsewhere(size), pressure("wind", 3.6), **CLAMPED))
    # Each end holds N t/3 = 2 kNm/m of the 1.5 × 3.6 × 2.5²/8 = 4.22 kNm/m.
    middle = find(found, "compression", "middle")
    assert middle.values["e"].value == pytest.approx((1.5 * 3.6 * 2.5**2 / 8 - 2) / 20 * 1000, rel=1e-3)
    assert find(found, "compression", "head").status == "pass"


def test_shear_has_the_compressed_depth_of_the_lightest_stretch():
    found = checked(wall(line("permanent", 20), elsewhere(100), pressure("wind", 3.6), **CLAMPED))
    # With e = t/3, half the thickness is compressed.
    assert find(found, "shear-out-of-plane", "head").values["t_c"].value == pytest.approx(150)


def test_a_small_beam_on_a_bare_head_opens_no_joint():
    beam = {"action": "permanent", "point": "5 kN", "at": "400 mm", "bearing_length": "200 mm"}
    described = wall(beam, thickness="175 mm", height="2500 mm", length="6 m")
    found = checked(described, code="din1053-1::simplified", masonry={"unit_weight": "18 kN/m3"})
    # At mid-height 5 kN stand 2.6 m off the centre, with 23.6 kN of wall.
    assert find(found, "gaping-in-plane").demand.value == pytest.approx(5 * 2600 / (5 + 23.625), rel=1e-3)
