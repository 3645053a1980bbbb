"""A plan gets the values that it needs under every standard from the packs, and none from the core."""

import pytest

import wythe
from plans import WIND, plan, storey
from support import line, project, wall
from wythe.packs.lending import own_or_lent
from wythe.packs.selection import basis_of


def basis_under(code, **options):
    return basis_of(project(wall(line("permanent", 10)), code=code, options=options))


@pytest.mark.parametrize("code", ["en1996-1-1", "din1053-1"])
def test_a_value_is_had_under_every_standard_and_counts_as_used(code):
    basis = basis_under(code)
    assert own_or_lent(basis, "accidental_eccentricity") == 0.05
    assert own_or_lent(basis, "flange_over_thickness") == 6
    assert {key: each.pack for key, each in basis.parameters.used.items()} == {
        "accidental_eccentricity": "en1998-1",
        "flange_over_thickness": "en1996-materials",
    }


def test_the_projects_own_value_comes_first():
    basis = basis_under("en1996-1-1", parameters={"wind_eccentricity": 0.2})
    assert own_or_lent(basis, "wind_eccentricity") == 0.2


def test_the_wind_on_a_plan_acts_as_far_off_centre_as_the_table_says():
    def sharings(**options):
        flat = wythe.expand(plan(storey(), building={"wind": WIND}, options=options))
        return {each.name: each.shears for each in flat._plan.storeys[0].sharings}

    usual, doubled = sharings(), sharings(parameters={"wind_eccentricity": 0.2})
    # The box is symmetric, so the two walls along the wind differ by the twist alone.
    twists = [abs(shears["E"]) - abs(shears["W"]) for shears in (usual["y +10%"], doubled["y +20%"])]
    assert abs(twists[0]) > 0.1
    assert twists[1] == pytest.approx(2 * twists[0])
