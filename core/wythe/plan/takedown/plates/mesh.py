"""A thin plate of any outline, on a grid of cubic B-splines (the finite cell method).

The grid does not follow the outline. A cell that the outline cuts is integrated over the piece that is slab:

    ┌───┬───┬───┐
    │███│██╱│   │    The deflection is smooth from cell to cell, with one unknown for each node.
    ├───┼─╱─┼───┤    The grid lies in the plan's own directions and fits the slab's extent,
    │███│╱  │   │    so it turns and mirrors with the plan.
    └───┴───┴───┘
"""

from typing import Any

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from wythe.calc.terms import Array
from wythe.plan.geometry.axes import Axis, corners, holds
from wythe.plan.takedown.plates.grid import HAIR, WHOLE_CELL, Lines, Pieces

# A cut cell keeps this share of a whole cell's stiffness, so that a crumb of slab leaves no unknown loose.
_TRACE = 1e-7
# So many pieces are integrated together. All at once would take ten times the memory, and longer.
_AT_ONCE = 128


class Mesh:
    """The unknowns of a plate. Its grid lies along `turn`, with cells of at most `size`, and smaller ones at `fine` points.

    `places` has the node of each unknown, and `parts` the number of the part of the slab to which it belongs.
    """

    def __init__(self, shape: Any, turn: complex, size: float, fine: Any) -> None:
        self.turn, self.size = turn, size
        anchor = corners(shape)[0]
        turned = (corners(shape) - anchor) / turn
        self.origin = anchor + complex(turned.real.min(), turned.imag.min()) * turn
        self.x = Lines(np.ptp(turned.real), size, self._local(fine).real)
        self.y = Lines(np.ptp(turned.imag), size, self._local(fine).imag)
        self._shape = self._local_shape(shape)
        self._pieces = pieces = Pieces(self._shape, self.x, self.y)
        self._shapes = pieces.shapes()
        self._tree = shapely.STRtree(self._shapes)
        whole = np.arange(len(pieces.cut), len(self._shapes))
        self._whole_at = np.full((self.x.count, self.y.count), -1)
        self._whole_at[pieces.columns[whole], pieces.rows[whole]] = whole
        self._number_unknowns()

    def _local(self, points: Any) -> Any:
        return (points - self.origin) / self.turn

    def _local_shape(self, shape: Any) -> Any:
        return shapely.transform(shape, lambda points: self._local(points @ (1, 1j))[:, None].view(float))

    def crossings(self, axis: Axis) -> Array:
        """The places on an axis, in order, at which it passes from one cell to the next."""
        start, along = self._local(axis.start), axis.along / self.turn
        directions = (self.x, start.real, along.real), (self.y, start.imag, along.imag)
        return np.sort(
            np.concatenate([(lines.marks - at) / step for lines, at, step in directions if abs(step) > 1e-3])
        )

    def order(self, places: Any) -> Any:
        """The order of unknowns at these places that keeps the matrix a narrow band: row by row across the shorter side."""
        local = self._local(places)
        x, y = (
            np.interp(at, e.nodes, np.arange(len(e.nodes))) for e, at in ((self.x, local.real), (self.y, local.imag))
        )
        along, across = (x, y) if self.x.count >= self.y.count else (y, x)
        return np.lexsort((across, np.round(along)))

    def _neighbours(self, right: int, up: int) -> tuple[Any, Any]:
        """The pairs of pieces that share an edge, the second a step from the first."""
        pieces, count, stride = self._pieces, len(self._shapes), self.y.count + 1
        own = pieces.columns * stride + pieces.rows
        shifted, unmoved = (
            sparse.csr_array((np.ones(count), (np.arange(count), cells)), (count, (self.x.count + 1) * stride))
            for cells in (own + right * stride + up, own)
        )
        first, second = (shifted @ unmoved.T).nonzero()
        touch = np.minimum(first, second) >= len(pieces.cut)
        touch[~touch] = shapely.dwithin(self._shapes[first[~touch]], self._shapes[second[~touch]], HAIR)
        return first[touch], second[touch]

    def _number_unknowns(self) -> None:
        """Pieces share a spline only where the slab joins them, so that a slot narrower than a cell stays open."""
        pieces, count = self._pieces, len(self._shapes)
        slots = np.arange(16 * count).reshape(-1, 4, 4)
        (left, right), (lower, upper) = self._neighbours(1, 0), self._neighbours(0, 1)
        first = np.concatenate([slots[left, 1:].ravel(), slots[lower, :, 1:].ravel()])
        second = np.concatenate([slots[right, :-1].ravel(), slots[upper, :, :-1].ravel()])
        self.count, labels = _groups(first, second, slots.size)
        self._unknowns = labels.reshape(-1, 16)
        x, y = self.x.nodes[pieces.columns[:, None] + np.arange(4)], self.y.nodes[pieces.rows[:, None] + np.arange(4)]
        self.places = np.zeros(self.count, dtype=complex)
        self.places[labels] = self.origin + (x[:, :, None] + 1j * y[:, None, :]).ravel() * self.turn
        self.parts = np.zeros(self.count, dtype=int)
        self.parts[self._unknowns] = _groups(np.append(left, lower), np.append(right, upper), count)[1][:, None]

    def bending(self, rigidity: float, poisson: float) -> Any:
        """The stiffness matrix, from the energy D/2 (w_xx² + w_yy² + 2 ν w_xx w_yy + 2 (1 − ν) w_xy²).

        It is symmetric, so it has only one entry for each pair of unknowns, on either side of the diagonal.
        """
        terms = (
            (1.0, (2, 2), (0, 0)),
            (1.0, (0, 0), (2, 2)),
            (poisson, (2, 0), (0, 2)),
            (poisson, (0, 2), (2, 0)),
            (2 * (1 - poisson), (1, 1), (1, 1)),
        )
        pieces = self._pieces
        along_x = [rigidity * size * self.x.products(*x) for size, x, _ in terms]
        along_y = np.concatenate([self.y.products(*y) for _, _, y in terms], 2)
        # The 16 splines of a piece are 4 along x times 4 along y. These are the pairs of them, each once.
        first, second = np.tril_indices(16)
        (first_x, first_y), (second_x, second_y) = divmod(first, 4), divmod(second, 4)
        entries = np.empty((len(pieces.columns), len(first)))
        for start in range(0, len(entries), _AT_ONCE):
            some = slice(start, start + _AT_ONCE)
            integrals = pieces.integrals[some] * (1 - _TRACE) + WHOLE_CELL * _TRACE
            of_x = np.concatenate([each[pieces.columns[some]] @ integrals for each in along_x], 2)
            # By piece, the pair of splines along x, and the pair along y.
            by_pairs = of_x @ along_y[pieces.rows[some]].transpose(0, 2, 1)
            entries[some] = by_pairs[:, 4 * first_x + second_x, 4 * first_y + second_y]
        rows, columns = self._unknowns.take(first, 1), self._unknowns.take(second, 1)
        return sparse.csr_array((entries.ravel(), (rows.ravel(), columns.ravel())), (self.count, self.count))

    def pressure_on(self, shape: Any = None) -> Array:
        """The load vector of a unit pressure on a part of the slab, or on all of it."""
        if shape is None:
            pieces, unknowns = self._pieces, self._unknowns
        else:
            pieces = Pieces(self._local_shape(shape), self.x, self.y)
            unknowns = self._unknowns[self._located(pieces.inner_points())[0]]
        of_x, of_y = self.x.splines[0][pieces.columns], self.y.splines[0][pieces.rows]
        areas = self.x.steps[pieces.columns] * self.y.steps[pieces.rows]
        loads = of_x @ pieces.integrals[:, :4, :4] @ of_y.transpose(0, 2, 1) * areas[:, None, None]
        return np.bincount(unknowns.ravel(), loads.ravel(), self.count).astype(float)

    def _located(self, points: Any) -> tuple[Any, Any]:
        """For points in the grid's own frame: the nearest piece, and the nearest point of the slab."""
        pieces, nearest = self._whole_at[self.x.cell_at(points.real), self.y.cell_at(points.imag)], points.copy()
        if (unsure := np.flatnonzero((pieces < 0) | ~holds(self._shape, points))).size:
            asked = shapely.points(points[unsure].real, points[unsure].imag)
            pieces[unsure] = self._tree.query_nearest(asked, all_matches=False)[1]
            nearest[unsure] = corners(shapely.shortest_line(self._shapes[pieces[unsure]], asked))[::2]
        return pieces, nearest

    def _rows(self, points: Any, weight: float, arm: Any) -> Any:
        """`weight` times the deflection at each point, plus the slope times an `arm`."""
        pieces, nearest = self._located(self._local(points))
        arm = (arm / self.turn + weight * (self._local(points) - nearest))[:, None, None]
        of_x, slope_x = (self.x.values(self._pieces.columns[pieces], nearest.real, n)[:, :, None] for n in (0, 1))
        of_y, slope_y = (self.y.values(self._pieces.rows[pieces], nearest.imag, n)[:, None, :] for n in (0, 1))
        values = weight * of_x * of_y + arm.real * slope_x * of_y + arm.imag * of_x * slope_y
        starts = 16 * np.arange(len(points) + 1)
        return sparse.csr_array((values.ravel(), self._unknowns[pieces].ravel(), starts), (len(points), self.count))

    def deflections(self, points: Any) -> Any:
        """By point and unknown. A point just off the slab is joined to its edge by a rigid arm."""
        return self._rows(points, 1.0, 0j)

    def slopes(self, points: Any, direction: complex) -> Any:
        """By point and unknown: the slope in a direction of the plan."""
        return self._rows(points, 0.0, direction)


def _groups(first: Any, second: Any, count: int) -> tuple[int, Any]:
    """How many groups the pairs join the numbers up to `count` into, and the group of each."""
    links = sparse.coo_array((np.ones(len(first), dtype=bool), (first, second)), (count, count))
    found, labels = connected_components(links, directed=False)
    return int(found), labels
