"""Mirrors, chords and the interior point method give no panel more than a mechanism that is worked out apart."""

import numpy as np
import pytest
from scipy.optimize import minimize

from wythe.statics.panel.collapse import collapse
from wythe.statics.panel.layout import _Layout, least_load
from wythe.statics.panel.yield_lines import Panel

SHARES = (np.arange(200) + 0.5) / 200


def by_a_hipped_roof(panel, ratio, reaches):
    """The work equation of four planes that rise from the edges, each over its reach, to a flat top of height 1."""
    l, h, (left, bottom, right, top) = panel.length, panel.height, panel.holes[0]
    (a, b), (c, d) = (
        pair / max(pair.sum(), 1) * size for pair, size in zip(reaches.reshape(2, 2), (l, h), strict=True)
    )

    def height(x, y):
        return np.minimum(np.minimum(np.minimum(x / a, (l - x) / b), np.minimum(y / c, (h - y) / d)), 1)

    def is_solid(x, y):
        return ~((left <= x) & (x <= right) & (bottom <= y) & (y <= top))

    def along(x1, y1, x2, y2):
        return x1 + SHARES * (x2 - x1), y1 + SHARES * (y2 - y1)

    dissipated = h * (panel.left / a + panel.right / b) + ratio * l * (panel.foot / c + panel.head / d)
    for x, inner_x, run in ((0, a, a), (l, l - b, b)):
        dissipated += is_solid(*along(inner_x, c, inner_x, h - d)).mean() * (h - c - d) / run
        for y, inner_y, rise in ((0, c, c), (h, h - d, d)):
            dissipated += is_solid(*along(x, y, inner_x, inner_y)).mean() * (rise / run + ratio * run / rise)
    for y, rise in ((c, c), (h - d, d)):
        dissipated += is_solid(*along(a, y, l - b, y)).mean() * ratio * (l - a - b) / rise
    x, y, width, depth = SHARES[:, None] * l, SHARES * h, right - left, top - bottom
    # The pressure on the window goes evenly to its four edges.
    round_it = sum(width * height(*along(left, y, right, y)).mean() for y in (bottom, top))
    round_it += sum(depth * height(*along(x, bottom, x, top)).mean() for x in (left, right))
    work = (height(x, y) * is_solid(x, y)).mean() * l * h + round_it * width * depth / (2 * (width + depth))
    return dissipated / work


@pytest.mark.parametrize("seed", range(3))
def test_a_panel_of_a_stack_carries_no_more_than_its_best_hipped_roof(seed):
    chance = np.random.default_rng(seed)
    l, h, ratio = chance.uniform((2500, 2200, 0.1), (7000, 3500, 1.4))
    left, bottom, right, top = chance.uniform((0.1, 0.2, 0.55, 0.6), (0.4, 0.4, 0.85, 0.85)) * (l, h, l, h)
    panel = Panel(l, h, *chance.choice((0.0, 0.5, 1.0), 4).tolist(), ((left, bottom, right, top),))
    starts = [(0.3, 0.3, 0.5, 0.5), (left / l, 1 - right / l, bottom / h, 1 - top / h)]
    least = min(
        minimize(lambda e: by_a_hipped_roof(panel, ratio, abs(e)) * 1e6, start, method="Nelder-Mead", tol=1e-2).fun
        / 1e6
        for start in starts
    )
    found = collapse(panel, ratio, 1.0, np.ones(1), on_ladder=True).load[0]
    assert 0.75 * least < found <= 1.01 * least


def test_a_line_load_on_a_gable_is_no_more_than_a_finer_grid_finds():
    # Every grid gives a mechanism, and so a bound from above. Here the two coarsest agree on 16% too much.
    chance = np.random.default_rng(1)
    l, h, eaves, level, ratio = chance.uniform((4000, 2000, 0, 0.35, 0.2), (8000, 4000, 0.3, 0.85, 0.8)).tolist()
    slopes = ((0.0, eaves * h), (l / 2, h), (l, eaves * h))
    panel = Panel(l, h, 0.0, 0.0, 0.0, 0.0, band=(level * h, level * h, 1.0, 0.0), head_line=slopes)
    on_finer, _ = _Layout(panel, ratio, 26).solve()
    assert 0.75 * on_finer < least_load(panel, ratio)[0] <= on_finer


def test_a_plain_gable_is_hardly_stronger_than_a_finer_grid_finds():
    # Here the two coarsest grids agree on 4% too much.
    panel = Panel(4908.0, 2766.0, 1.0, None, 0.5, 0.0, head_line=((0.0, 0.0), (2454.0, 2766.0), (4908.0, 0.0)))
    on_finer, _ = _Layout(panel, 0.2, 26).solve()
    assert 0.97 * on_finer < least_load(panel, 0.2)[0] <= 1.01 * on_finer
