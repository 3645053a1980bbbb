"""The bounds that spare a member its combinations or its levels, against the full list and all levels."""

import math
import random
from unittest.mock import patch

import numpy as np
import pytest

from properties.many_loads import over_a_balcony, windy_panel
from support import checked, line, wall
from wythe.combinations.cases import Pattern
from wythe.combinations.matrix import Rule, factor_matrix, resolved
from wythe.combinations.states import Switches
from wythe.packs.analysis import Analysis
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
        for force, moment, *levels in zip(lines, moments, by_all_levels, by_the_bound, strict=True):
            M = cutter.for_strips(force, moment).moment_grid(axis, force, moment, lateral, pier)
            e = abs(M) / np.maximum(cutter.rows.apply(force), 1e-9)
            compared.append(np.allclose(*np.take_along_axis(e, np.array(levels), 0), rtol=1e-9))
        return by_the_bound

    with patch.object(forces, "peak_levels", both_ways):
        for seed in range(6):
            checked(make(seed) | {"redistribute": redistribute}, masonry={"unit_weight": "16 kN/m3"})
    assert compared
    assert all(compared)


def lifted_wall(seed):
    """Suction on stretches of the head and a shear, each about as great as the weight can hold."""
    r = random.Random(seed)
    loads = [line("permanent", r.randint(4, 12)), {"action": "wind", "shear": f"{r.randint(2, 50)} kN"}]
    for _ in range(r.randint(1, 3)):
        start = r.choice((0, 1, 2, 3))
        stretch = {"from": f"{start} m", "to": f"{start + r.choice((1, 2))} m"}
        loads.append(line("wind", -round(r.uniform(0.5, 5), 1), alternative=r.choice("ab"), **stretch))
    window = {"x": "1.5 m", "y": "0.9 m", "width": "1.5 m", "height": "1.2 m"}
    return wall(*loads, length="5 m", height="2.6 m", shear_height="2.6 m", openings=[window] * (seed % 2))


def test_uplift_and_overturning_are_found_with_the_bounds_as_without():
    def checks_of(seed):
        member = checked(lifted_wall(seed), masonry={"unit_weight": "16 kN/m3"})
        return [(each.id, each.location, each.part, each.status, each.utilisation) for each in member.checks]

    with_bounds = [checks_of(seed) for seed in range(40)]
    with patch.object(Analysis, "is_never_negative", return_value=False):
        assert [checks_of(seed) for seed in range(40)] == with_bounds
    for id in ("uplift", "overturning"):
        assert 3 < sum(any(check[0] == id for check in checks) for checks in with_bounds) < 37
