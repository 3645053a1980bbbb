"""Yield lines of a panel with openings, by discontinuity layout optimisation.

Nodes lie on a grid that takes in the openings' corners. Each line between two nodes may rotate, the rotations must
close round every node, and a linear programme finds those that dissipate least for unit work of the load. Openings,
and a margin beyond each free edge, are plate without strength, so that every boundary can be treated as held.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from wythe.calc import effort
from wythe.calc.terms import Array
from wythe.statics.elevation.slivers import LEAST_STRIP, Hole
from wythe.statics.panel.mechanisms import joined_lines
from wythe.statics.panel.opening_loads import loaded_edges
from wythe.statics.panel.programme import Programme
from wythe.statics.panel.yield_lines import Line, Panel

DIVISIONS = (8, 12, 16, 20)
SETTLED = 0.015
_LEAST_ON_A_GABLE = 16
# A settled load that fell by more than this share loses twice the rest again.
_STILL = 0.01
# An extrapolated load keeps this share of the finest grid's, so that it stays above zero.
_LEAST_KEPT = 1e-3
_MOST_NODES = 900
_MOST_SHARED_LEVELS = 14
_NEAR_OPENINGS = 3
_TOUCH = 1e-9
_SLICES = 24


def least_load(panel: Panel, ratio: float) -> tuple[float, tuple[Line, ...]]:
    """The collapse load for m_2 = 1 and m_1 = ratio, and its mechanism.

    A panel and its mirror image are solved once, and so are panels that differ by rounding.
    """
    drawn, mirrored = _redrawn(panel, mirror=False), _redrawn(panel, mirror=True)
    solved = min(drawn, mirrored, key=lambda e: (e.holes, e.head_line or (), -1.0 if e.left is None else e.left))
    is_erratic = panel.head_line and panel.band and panel.band[0] == panel.band[1]
    load, lines = (_extrapolated if is_erratic else _settled)(solved, ratio)
    if solved is not drawn:
        lines = tuple((panel.length - x1, y1, panel.length - x2, y2, sign) for x1, y1, x2, y2, sign in lines)
    return load, lines


def _redrawn(panel: Panel, *, mirror: bool) -> Panel:
    def across(x: float) -> float:
        return round(panel.length - x if mirror else x, 4) + 0.0

    holes = ((*sorted((across(a), across(c))), round(b, 4), round(d, 4)) for a, b, c, d in panel.holes)
    left, right = (panel.right, panel.left) if mirror else (panel.left, panel.right)
    return replace(
        panel,
        length=round(panel.length, 4),
        left=left,
        right=right,
        holes=tuple(sorted((start, bottom, end, top) for start, end, bottom, top in holes)),
        head_line=panel.head_line and tuple(sorted((across(x), y) for x, y in panel.head_line)),
    )


@lru_cache(maxsize=8192)
def _on_grid(panel: Panel, ratio: float, divisions: int) -> tuple[tuple[float, tuple[Line, ...]] | None, int]:
    """The load and mechanism, and the number of nodes. None for a finer grid that has too many."""
    layout = _Layout(panel, ratio, divisions)
    is_too_fine = len(layout.nodes) > _MOST_NODES and divisions != DIVISIONS[0]
    return None if is_too_fine else layout.solve(), len(layout.nodes)


def _on_finer_grids(panel: Panel, ratio: float) -> Iterator[tuple[int, tuple[float, tuple[Line, ...]]]]:
    """The divisions of each grid, with its load and mechanism."""
    for divisions in DIVISIONS:
        # A plain grid is paid for first, so that a budget stops it before it is solved.
        plain = (divisions + 1) ** 2
        effort.spend(plain**2 * effort.PAIR_OF_NODES, once=(panel, ratio, divisions))
        found, nodes = _on_grid(panel, ratio, divisions)
        if found is None:
            return
        effort.spend(max(nodes**2 - plain**2, 0) * effort.PAIR_OF_NODES, once=(panel, ratio, divisions, nodes))
        yield divisions, found


def _settled(panel: Panel, ratio: float) -> tuple[float, tuple[Line, ...]]:
    """The grid is refined until the load settles."""
    best: tuple[float, tuple[Line, ...]] = (math.inf, ())
    to_come, coarser = 0.0, 0
    for divisions, found in _on_finer_grids(panel, ratio):
        excess = best[0] * (1 - SETTLED) - found[0]
        late = max(best[0] * (1 - _STILL) - found[0], 0.0)
        best = min(best, found)
        # A slope cuts the coarsest grids at random, so that they may agree by chance.
        is_too_coarse = panel.head_line is not None and divisions < _LEAST_ON_A_GABLE
        if excess <= 0 and not is_too_coarse:
            return best[0] - 2 * late, best[1]
        # A load that still falls on the finest grid is too high. Its error goes with the size of the cells.
        to_come = max(excess, 0.0) * coarser / (divisions - coarser) if coarser else 0.0
        coarser = divisions
    return max(best[0] - to_come, _LEAST_KEPT * best[0]), best[1]


def _extrapolated(panel: Panel, ratio: float) -> tuple[float, tuple[Line, ...]]:
    """For a line load on a gable, whose load falls by fits and starts, so that two grids may agree by chance.

    All grids are solved, and the fall over the last three goes on with the size of the cells.
    """
    grids = list(_on_finer_grids(panel, ratio))
    load, lines = min(found for _, found in grids)
    (coarse, (on_coarse, _)), (fine, _) = grids[-3:][0], grids[-1]
    to_come = (on_coarse - load) * coarse / (fine - coarse) if fine > coarse else 0.0
    return max(load - to_come, _LEAST_KEPT * load), lines


def _grid(corners: list[float], spacing: float, margins: tuple[bool, bool]) -> Array:
    marks = np.unique(np.round(corners, 12))
    steps = [np.linspace(a, b, max(round((b - a) / spacing), 1) + 1)[:-1] for a, b in pairwise(marks)]
    before, after = (
        [mark] if margin else [] for mark, margin in zip((-spacing, marks[-1] + spacing), margins, strict=True)
    )
    return np.concatenate([before, *steps, marks[-1:], after])


class _Layout:
    """One grid. Lengths are over the panel's length, so that the programme is well scaled."""

    # The nodes' places, and by line the numbers of its two nodes and whether it is among the first to be tried.
    nodes: Array
    first: Any
    second: Any
    is_short: Any

    def __init__(self, panel: Panel, ratio: float, divisions: int) -> None:
        self.panel, self.ratio = panel, ratio
        self.height = h = panel.height / panel.length
        self.holes: list[Hole] = [
            (a / panel.length, b / panel.length, c / panel.length, d / panel.length) for a, b, c, d in panel.holes
        ]
        # Cells are near square on the isotropic image of the panel, within reason.
        aspect = min(max(h / math.sqrt(ratio), 0.4), 2.5) ** 0.5
        corners = [
            (x / panel.length, y / panel.length)
            for x, y in panel.head_line or ((0, panel.height), (panel.length, panel.height))
        ]
        # Each pitch of the head, as its start, its end, and its height at x = 0 and its slope.
        self.pitches = [
            (x1, x2, y1 - x1 * (y2 - y1) / (x2 - x1), (y2 - y1) / (x2 - x1)) for (x1, y1), (x2, y2) in pairwise(corners)
        ]
        across, up = aspect / divisions, h / aspect / divisions
        free = [
            side is None and y > up / 4
            for side, (_, y) in zip((panel.left, panel.right), (corners[0], corners[-1]), strict=True)
        ]
        marks = [*(x for x, _ in corners), *(x for hole in self.holes for x in hole[::2])]
        marks += [x for x in self._ends_of_a_rail() if min(abs(x - each) for each in marks) > across / 20]
        xs = _grid(marks, across, (free[0], free[1]))
        levels = [
            0,
            h,
            *(y for hole in self.holes for y in hole[1::2]),
            *(y / panel.length for y in (panel.band or ())[:2]),
        ]
        margins = panel.foot is None, panel.head is None and not panel.head_line
        ys = _grid(levels, up, margins)
        if panel.head_line:
            self._join_gable(xs, ys, up)
        elif len(set(levels)) > _MOST_SHARED_LEVELS:
            self._join_staggered(xs, up, margins)
        else:
            self._join_rectangle(xs, ys)
        self._drop_lines_through_nodes()
        (self.x1, self.y1), (self.x2, self.y2) = self.nodes[self.first].T, self.nodes[self.second].T
        self.dx, self.dy = self.x2 - self.x1, self.y2 - self.y1
        self.length = np.hypot(self.dx, self.dy)

    def _ends_of_a_rail(self) -> list[float]:
        """Where a line load meets the slopes of a gable. Its mechanisms start there."""
        band = self.panel.band
        if not band or band[0] != band[1]:
            return []
        level = band[0] / self.panel.length
        meetings = ((start, (level - at) / slope, end) for start, end, at, slope in self.pitches if slope)
        return [x for start, x, end in meetings if start < x < end]

    def _drop_lines_through_nodes(self) -> None:
        """Such a line is the sum of its parts. The lines from a node are listed from the nearest column on."""
        dx, dy = (self.nodes[self.second] - self.nodes[self.first]).T
        directions = np.round(np.arctan2(dy, dx) * 1e9).astype(np.int64)
        kept = np.sort(np.unique(self.first * 2**33 + directions, return_index=True)[1])
        self.first, self.second, self.is_short = self.first[kept], self.second[kept], self.is_short[kept]

    def _join_rectangle(self, xs: Array, ys: Array) -> None:
        column, row = np.divmod(np.arange(len(xs) * len(ys)), len(ys))
        self.nodes = np.column_stack([xs[column], ys[row]])
        first, second = np.triu_indices(len(self.nodes), 1)
        across, up = column[second] - column[first], np.abs(row[second] - row[first])
        keep = ((across > 0) & (up > 0)) | (across + up == 1)
        self.first, self.second = first[keep], second[keep]
        self.is_short = (np.maximum(across, up) <= 2)[keep]

    def _join_columns(self, xs: Array, columns: list[Any]) -> tuple[Array, Array]:
        """Joins each node to the next above it and to all of other columns. Returns each line's columns crossed, and rise."""
        column = np.repeat(np.arange(len(xs)), list(map(len, columns)))
        self.nodes = np.column_stack([xs[column], np.concatenate(columns)])
        first, second = np.triu_indices(len(self.nodes), 1)
        across, up = column[second] - column[first], np.abs(self.nodes[second, 1] - self.nodes[first, 1])
        keep = (across > 0) | (second - first == 1)
        self.first, self.second = first[keep], second[keep]
        return across[keep], up[keep]

    def _join_staggered(self, xs: Array, spacing: float, margins: tuple[bool, bool]) -> None:
        """Each column has nodes only at the levels of the openings near it."""
        band, columns = [y / self.panel.length for y in (self.panel.band or ())[:2]], []
        for x in xs:
            near = sorted(self.holes, key=lambda hole: max(hole[0] - x, x - hole[2]))[:_NEAR_OPENINGS]
            columns.append(_grid([0, self.height, *band, *(y for hole in near for y in hole[1::2])], spacing, margins))
        across, up = self._join_columns(xs, columns)
        self.is_short = (across <= 1) & (up < 3 * spacing) | (self.second - self.first == 1)

    def _top(self, x: Any) -> Any:
        return np.min([at + slope * x for _, _, at, slope in self.pitches], axis=0)

    def _join_gable(self, xs: Array, ys: Array, spacing: float) -> None:
        """The grid is cut off at the slope, on which each column has a node. A margin runs on along the slope."""
        for end, inner in ((0, 0.0), (-1, 1.0)):
            while xs[end] != inner and self._top(xs[end]) < self._top(inner) / 2:
                xs[end] = (xs[end] + inner) / 2
        columns = []
        for top in map(self._top, xs):
            under = [y for y in ys if y < top - spacing / 20]
            columns.append(
                [
                    *under,
                    *([top] if under or top < _TOUCH else [0.0, top]),
                    *[top + spacing] * (self.panel.head is None),
                ]
            )
        across, up = self._join_columns(xs, columns)
        self.is_short = (across <= 1) | ((across == 2) & (up < 3 * spacing))

    def _in_outline(self) -> tuple[Array, Array]:
        low, high = self._inside((0, 0, 1, self.height))
        for _, _, at, slope in self.pitches if self.panel.head_line else ():
            start, step = self.y1 - at - slope * self.x1, self.dy - slope * self.dx
            meets = -start / np.where(np.abs(step) < _TOUCH, 1.0, step)
            low = np.maximum(
                low, np.where(step < -_TOUCH, meets, np.where((step < _TOUCH) & (start > _TOUCH), 1.0, 0.0))
            )
            high = np.minimum(high, np.where(step > _TOUCH, meets, 1.0))
        return low, np.maximum(high, low)

    def _inside(self, box: Hole) -> tuple[Array, Array]:
        """The part of each line that lies in a box or on its edge, as fractions of the line."""
        low, high = np.zeros(len(self.dx)), np.ones(len(self.dx))
        for start, step, least, most in ((self.x1, self.dx, box[0], box[2]), (self.y1, self.dy, box[1], box[3])):
            still = np.abs(step) < _TOUCH
            a, b = ((bound - start) / np.where(still, 1.0, step) for bound in (least, most))
            within = (start > least - _TOUCH) & (start < most + _TOUCH)
            low = np.maximum(low, np.where(still, np.where(within, 0.0, 1.0), np.minimum(a, b)))
            high = np.minimum(high, np.where(still, 1.0, np.maximum(a, b)))
        return low, np.maximum(high, low)

    def _costs(self) -> Array:
        """Dissipation for a unit rotation, over the part of each line that lies in masonry."""
        panel = self.panel
        low, high = self._in_outline()
        solid = high - low
        for hole in self.holes:
            low, high = self._inside(hole)
            solid -= high - low
        slopes = [
            (self.y1 - slope * self.x1, self.dy - slope * self.dx, at, panel.head) for _, _, at, slope in self.pitches
        ]
        edges = ((self.x1, self.dx, 0, panel.left), (self.x1, self.dx, 1, panel.right))
        for start, step, at, share in (*edges, (self.y1, self.dy, 0, panel.foot), *slopes):
            solid[(np.abs(start - at) < _TOUCH) & (np.abs(step) < _TOUCH)] *= share or 0.0
        return np.asarray(np.maximum(solid, 0) * (self.ratio * self.dx**2 + self.dy**2) / self.length)

    def _works(self) -> Array:
        """Work of a unit pressure for a unit rotation: each line tilts the strip above it."""
        slope = self.dy / np.where(self.dx > _TOUCH, self.dx, 1.0)

        def above(left: float, right: float, level: float, power: int, pitch: float = 0.0) -> Array:
            """The integral over x of the height of `level` above the line, to a power."""
            start, end = np.clip(self.x1, left, right), np.clip(self.x2, left, right)
            a, b = (level + pitch * x - self.y1 - slope * (x - self.x1) for x in (start, end))
            low, high = np.maximum(np.minimum(a, b), 0), np.maximum(np.maximum(a, b), 0)
            wet = np.where(np.minimum(a, b) >= 0, 1.0, high / np.maximum(np.abs(a - b), _TOUCH))
            mean = (low + high) / 2 if power == 1 else (low**2 + low * high + high**2) / 3
            return np.asarray((end - start) * wet * mean)

        def block(left: float, bottom: float, right: float, top: float) -> Array:
            return (above(left, right, top, 2) - above(left, right, bottom, 2)) / 2

        def jamb(x: float, bottom: float, top: float) -> Array:
            crosses = (self.x1 <= x + _TOUCH) & (x + _TOUCH < self.x2)
            y = self.y1 + slope * (x - self.x1)
            return np.asarray(crosses * (np.maximum(top - y, 0) ** 2 - np.maximum(bottom - y, 0) ** 2) / 2)

        def rail(level: float) -> Array:
            """A unit line load. Over an opening it goes to the masonry at the opening's ends."""
            first = max([0.0, *((level - at) / pitch for _, _, at, pitch in self.pitches if pitch > 0)])
            last = min([1.0, *((level - at) / pitch for _, _, at, pitch in self.pitches if pitch < 0)])
            work = above(first, max(first, last), level, 1)
            for start, end in self._gaps_at(level):
                ends = [x for x in (start, end) if _TOUCH < x < 1 - _TOUCH]
                work = work - above(start, end, level, 1)
                for x in ends:
                    crosses = (self.x1 <= x + _TOUCH) & (x + _TOUCH < self.x2)
                    work = work + crosses * np.maximum(level - self.y1 - slope * (x - self.x1), 0) * (
                        end - start
                    ) / len(ends)
            return work

        if band := self.panel.band:
            start, end, lower, upper = band[0] / self.panel.length, band[1] / self.panel.length, *band[2:]
            if start == end:
                work = rail(start) * lower / self.panel.length
            else:
                shares = (np.arange(_SLICES) + 0.5) / _SLICES
                slices = [rail(start + (end - start) * s) * (lower + (upper - lower) * s) for s in shares]
                work = np.sum(slices, axis=0) * (end - start) / _SLICES
            return np.asarray(-work * self.dx / self.length)
        work = (sum(above(start, end, at, 2, pitch) for start, end, at, pitch in self.pitches) - above(0, 1, 0, 2)) / 2
        for hole in self.holes:
            work -= block(*hole)
        for edge in loaded_edges(self.holes, self.height, LEAST_STRIP / self.panel.length):
            on_edge = jamb(edge.at, edge.start, edge.end) if edge.upright else above(edge.start, edge.end, edge.at, 1)
            work += edge.load * on_edge
        return np.asarray(-work * self.dx / self.length)

    def _gaps_at(self, level: float) -> list[tuple[float, float]]:
        gaps: list[tuple[float, float]] = []
        for left, bottom, right, top in sorted(self.holes):
            # An opening that runs out at the head or foot leaves no masonry on its edge either.
            if (bottom < level - _TOUCH or bottom < _TOUCH) and (top > level + _TOUCH or top > self.height - _TOUCH):
                gaps.append((gaps.pop()[0] if gaps and gaps[-1][1] > left - _TOUCH else left, right))
        return gaps

    def solve(self) -> tuple[float, tuple[Line, ...]]:
        costs = self._costs()
        # Where there is no masonry, the short lines can do all that the long ones can.
        kept = (costs > _TOUCH) | self.is_short
        cos, sin = (each[kept] / self.length[kept] for each in (self.dx, self.dy))
        works = self._works()[kept] / self.height**2
        programme = Programme(len(self.nodes), self.first[kept], self.second[kept], cos, sin, costs[kept], works)
        found = programme.least_load(self.length[kept] * math.sqrt(self.ratio))
        rotations = np.zeros(len(costs))
        load, rotations[kept] = found or programme.by_simplex(self.is_short[kept])
        return load / self.panel.height**2, self._lines(rotations * (costs > _TOUCH))

    def _lines(self, rotations: Array) -> tuple[Line, ...]:
        """Of the lines that move, the part within the panel."""
        low, high = self._in_outline()
        moving = np.flatnonzero(abs(rotations) > 1e-3 * abs(rotations).max())
        first, step = (self.x1 + 1j * self.y1)[moving], (self.dx + 1j * self.dy)[moving]
        starts, ends = ((first + step * at[moving]) * self.panel.length for at in (low, high))
        return joined_lines(starts, ends, rotations[moving])
