"""A failure without a utilisation says how much vertical load is lacking, in the combination that lacks the most."""

from support import checked, find, line, wall


def test_of_several_combinations_that_lift_the_wall_the_worst_is_shown():
    """1.35 × 10 − 1.5 × 20 lacks 16.5 kN/m, and 1.0 × 10 − 1.5 × 20 lacks 20."""
    head = find(checked(wall(line("permanent", 10), line("wind", -20))), "compression", "head")
    assert head.message.endswith("it lacks over 20 kN/m of vertical load")
    assert head.combination == "1 G + 1.5 W"
