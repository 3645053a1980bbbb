"""The bracing is chosen before the walls that are not hard-pressed are verified. That must not change the choice."""

from unittest.mock import patch

import pytest

import wythe
from plans import at, corners, deck, plan, run, storey
from support import says
from wythe.engine.plans.trust import Trust


def box_with_a_stub(**masonry):
    """The joists give the stub half of the force, under which it overturns. The end walls can then take it all."""
    slab = deck(corners(), "y", kind="joists", strip="0 m")
    force = {"action": "wind", "force": ["0 kN", "20 kN"], "at": at(5 + 3j)}
    box = storey(run("M", 5 + 2j, 5 + 3j), slab=[slab], load=[force])
    return plan(box, building={"bonded": False}, masonry={"unit_weight": "18 kN/m3", **masonry})


@pytest.mark.parametrize(("masonry", "is_right"), [({}, True), ({"fvk0": "0.001 N/mm2"}, False)])
def test_the_result_is_that_of_the_plan_written_out_whether_the_trust_was_right_or_not(masonry, is_right):
    """With next to no cohesion the end walls slide at their bare heads, so that nothing is won by leaving the stub out."""
    project, answers, holds = box_with_a_stub(**masonry), [], Trust.holds

    def noted(trust, members):
        answers.append(holds(trust, members))
        return answers[-1]

    with patch.object(Trust, "holds", noted):
        result = wythe.check(project)
    assert answers == [is_right]
    assert says(result, "'0/M' would overturn") == is_right
    written_out = wythe.check(wythe.expand(project))
    assert [each.utilisation for each in result.members] == [each.utilisation for each in written_out.members]
