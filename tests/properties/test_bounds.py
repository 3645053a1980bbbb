"""The bounds that spare a member its combinations or its levels, against the full list and all levels."""

import math
import random
from unittest.mock import patch

import numpy as np
import pytest

from properties.many_loads import over_a_balcony, windy_panel
from support import checked
from wythe.combinations.cases import Pattern
from wythe.combinations.matrix import Rule, factor_matrix, resolved
from wythe.combinations.states import Switches
from wythe.statics import forces
from wythe.statics.section import peaks


def random_cases(r, *, has_rivals_twice):
    patterns = [Pattern("permanent"), Pattern("permanent", reversible=r.random() < 0.5, optional=r.random() < 0.5)]
    for _ in range(r.randint(2, 7)):
        action = r.choice(("imposed-a", "imposed-c", "snow", "wind", "wind"))
        together = r.choice((-1, -1, 0, 1))
        alternative = r.choice((-1, 2, 3)) if has_rivals_twice or together < 0 else -1
        patterns.append(Pattern(action, r.random() < 0.3, together, alternative))
    return patterns


@pytest.mark.parametrize("has_rivals_twice", [False, True])
@pytest.mark.parametrize("seed", range(25))
def test_no_combination_exceeds_the_bound_and_mostly_one_reaches_it(seed, has_rivals_twice):
    patterns = random_cases(random.Random(seed), has_rivals_twice=has_rivals_twice)
    rule = Rule((1.35, 1.0), lambda each: 0.75 if each.action == "snow" else 1.05, lambda _: 1.5)
    rules = resolved(patterns, [rule])
    effects = np.random.default_rng(seed).normal(size=(30, len(patterns)))
    greatest = (effects @ factor_matrix(patterns, rules).T).max(1)
    bound = Switches(patterns, rules[0]).upper_bound(effects)
    assert (bound >= greatest - 1e-12).all()
    assert has_rivals_twice or bound == pytest.approx(greatest)


@pytest.mark.parametrize("make", [windy_panel, over_a_balcony])
@pytest.mark.parametrize("redistribute", [False, True])
def test_the_bound_on_the_peak_finds_the_eccentricity_that_all_levels_do(make, redistribute):
    compared = []

    def both_ways(cutter, axis, pier, lines, moments, lateral):
        with patch.object(peaks, "_FEW", math.inf):
            by_all_levels = peaks.peak_levels(cutter, axis, pier, lines, moments, lateral)
        with patch.object(peaks, "_FEW", 0):
            by_the_bound = peaks.peak_levels(cutter, axis, pier, lines, moments, lateral)
        for line, moment, *levels in zip(lines, moments, by_all_levels, by_the_bound, strict=True):
            M = cutter.for_strips(line, moment).moment_grid(axis, line, moment, lateral, pier)
            e = abs(M) / np.maximum(cutter.rows.apply(line), 1e-9)
            compared.append(np.allclose(*np.take_along_axis(e, np.array(levels), 0), rtol=1e-9))
        return by_the_bound

    with patch.object(forces, "peak_levels", both_ways):
        for seed in range(6):
            checked(make(seed) | {"redistribute": redistribute}, masonry={"unit_weight": "16 kN/m3"})
    assert compared
    assert all(compared)
