"""A route is given up at a check that is worse than another route. It must not win with the checks that it lacks."""

from unittest.mock import patch

from support import checked, line, pressure, wall
from wythe.packs.basis import Basis


def test_a_withdrawn_check_does_not_cut_a_route_short():
    """The lintel's reactions stay near the jambs of the long piers, so the check under them is the worst by far."""
    slot = {"x": "3 m", "y": "0.2 m", "width": "3 m", "height": "0.3 m"}
    member = wall(line("permanent", 40), pressure("wind", 0.6), length="9 m", height="2.6 m", openings=[slot])
    with patch.object(Basis, "withdrawn", frozenset({"bearing"})):
        found = checked(member, masonry={"fxk1": "1.5 N/mm2"})
    assert found.lateral_method == "flexure"
    assert {each.location for each in found.checks if each.id == "compression"} >= {"head", "middle", "foot"}
