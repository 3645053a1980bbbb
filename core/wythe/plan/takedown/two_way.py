"""A slab that spans both ways: each point goes to the nearest support, by distance times a weight.

┏━━━━━━━━━━━━━━━┓
┃╲ ___________ ╱┃    With equal weights these are the usual lines at 45°. A continuous edge weighs less,
┃╱             ╲┃    so it seems nearer and takes more.
┗━━━━━━━━━━━━━━━┛
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray
from shapely.geometry.base import BaseGeometry

from wythe.calc.terms import Array
from wythe.plan.geometry.axes import (
    RIM,
    SIDES,
    Axis,
    Points,
    Stretch,
    centroid,
    corners,
    gaps,
    holds,
    main_direction,
    polygons,
    xy,
)
from wythe.plan.geometry.junctions import dividing_lines
from wythe.plan.geometry.levels import Drawing, PlanSlab
from wythe.plan.takedown.shares import Share, SlabReactions

# The weight of a continuous edge. It draws the lines at 60° from that edge.
_CONTINUOUS = 1 / math.sqrt(3)
# A square bay has this many cells each way.
_CELLS = 48
# No more distances than this are held in memory together.
_AT_ONCE = 200_000

# The length of a support over which each load spreads, from the support, the loads' numbers and their offsets from it.
_Spread = Callable[[Axis, NDArray[np.intp], Array], Array]


class Edge(NamedTuple):
    """A stretch of a support under the slab, and the weight of a distance from it."""

    support: Axis
    start: float
    end: float
    weight: float


class Grid(NamedTuple):
    """Cells by row and column, between the marks `xs` and `ys` of a frame that has an origin and is turned."""

    origin: complex
    turn: complex
    xs: Array
    ys: Array
    points: Points
    areas: Array


def _marks(values: ArrayLike, size: float) -> Array:
    """Grid lines through all the values, and between them at even steps of no more than `size`."""
    known = np.sort(values)
    known = known[np.diff(known, prepend=-np.inf) > 0.01]
    steps = [np.linspace(a, b, math.ceil((b - a) / size - 1e-4) + 1)[:-1] for a, b in pairwise(known)]
    return np.concatenate([*steps, known[-1:]])


def _grid(bay: shapely.Polygon, turn: complex) -> Grid:
    """Its lines run through the corners of the bay. Cells that a slanting edge cuts get their true area."""
    origin = centroid(bay)
    local = shapely.transform(bay, lambda p: ((p @ (1, 1j) - origin) / turn)[:, None].view(float))
    points = corners(local)
    size = math.sqrt(np.ptp(points.real) * np.ptp(points.imag)) / _CELLS
    # A curved edge has too many corners to give each a line.
    few = points if len(points) < 200 else corners(local.envelope)
    xs, ys = _marks(few.real, size), _marks(few.imag, size)
    centres = (xs[:-1] + xs[1:]) / 2 + 1j * ((ys[:-1] + ys[1:]) / 2)[:, None]
    shapely.prepare(local)
    areas = np.outer(np.diff(ys), np.diff(xs)) * holds(local, centres)
    sides = np.concatenate([np.diff(corners(ring)) for ring in shapely.get_rings(local)])
    is_slanting = np.minimum(abs(sides.real), abs(sides.imag)) > 1
    if is_slanting.any():
        cells = shapely.box(xs[:-1], ys[:-1, None], xs[1:], ys[1:, None])
        edge = local.boundary
        shapely.prepare(edge)
        cut = shapely.intersects(edge, cells)
        areas[cut] = shapely.area(shapely.intersection(cells[cut], local))
    return Grid(origin, turn, xs, ys, origin + centres * turn, areas)


def _distances(edges: Sequence[Edge], points: Points) -> tuple[Array, Array, Array]:
    """By edge and point: the weighted distance, the nearest place on the support, and the offset to its right."""
    origin, along = np.array([(edge.support.start, edge.support.along) for edge in edges]).T[..., None]
    start, end, weight = np.array([(edge.start, edge.end, edge.weight) for edge in edges]).T[..., None]
    local = (points - origin) / along
    place = np.clip(local.real, start, end)
    return abs(local - place) * weight, place, -local.imag


def _nearest(edges: Sequence[Edge], points: Points, amounts: Array, blur: float, spread: _Spread) -> Iterator[Share]:
    """Gives the amount at each point to the nearest edge.

    A point within `blur` of being as near to two edges is shared between them, so that the grid leaves no trace.
    """
    step = _AT_ONCE // len(edges) + 1
    for first in range(0, len(points), step):
        batch = slice(first, first + step)
        distance, place, offset = _distances(edges, points[batch])
        # By edge and point: 1 for the nearest edge, falling to 0 for one that is `blur` farther off.
        parts = np.maximum(1 - (distance - distance.min(0)) / blur, 0)
        parts *= amounts[batch] / parts.sum(0)
        for n, edge in enumerate(edges):
            # 1 on the right, 0 on the left, and ½ on the axis itself.
            on_the_right = (1 + np.sign(np.round(offset[n], 3))) / 2
            for side, part in ((-1, parts[n] * (1 - on_the_right)), (1, parts[n] * on_the_right)):
                taken = np.flatnonzero(part)
                if len(taken):
                    widths = spread(edge.support, first + taken, offset[n, taken])
                    yield Share.of(edge.support, side, "near", place[n, taken], widths, part[taken], by_areas=True)


def _spread_of_cells(turn: complex, dx: Array, dy: Array, support: Axis, cells: NDArray[np.intp], _: Array) -> Array:
    """A cell of an area load lies on as much of a support as it projects onto."""
    along = support.along / turn
    return abs(along.real) * dx[cells] + abs(along.imag) * dy[cells]


class TwoWay:
    """Shares the loads of a slab among its `supports`. `turn` is the direction of its grid."""

    def __init__(self, slab: PlanSlab, drawing: Drawing, supports: list[Axis]) -> None:
        self.slab, self.drawing, self.supports = slab, drawing, supports
        self.turn = main_direction([each for each in supports if each.kind != "column"] or supports)
        self.edges = {support: list(self._edges(support)) for support in supports}

    def _edges(self, support: Axis) -> Iterator[Edge]:
        """The stretches of a support under the slab: first those that clamp it, then those that carry it simply."""
        for start, end in support.stretches(self.slab.shape.intersection(support.body)):
            clamped = self._clamped(support, start, end)
            yield from (Edge(support, low, high, _CONTINUOUS) for low, high in clamped)
            yield from (Edge(support, low, high, 1.0) for low, high in gaps(clamped, start, end))

    def _clamped(self, support: Axis, start: float, end: float) -> list[Stretch]:
        """Where the user fixes the slab, or it is continuous and lies on both sides."""
        if support.id in self.slab.model.fixed_at:
            return [(start, end)]
        if not self.slab.model.is_continuous:
            return []
        missing_on_a_side: list[Stretch] = []
        for side in SIDES:
            beyond_the_rim = support.beside(self.slab.shape, side, support.thickness / 2 + RIM)
            missing_on_a_side += gaps(beyond_the_rim, start, end)
        return list(gaps(missing_on_a_side, start, end))

    def _edges_of(self, bay: shapely.Polygon) -> list[Edge]:
        """The edges that a bay lies against, and not those that only end at it. A bay with none may use all."""
        found = []
        for support in self.drawing.supports.near(bay):
            if support not in self.edges:
                continue
            for start, end in support.stretches(bay.intersection(support.body)):
                if end - start <= min(300.0, support.length / 2):
                    continue
                for edge in self.edges[support]:
                    low, high = max(edge.start, start), min(edge.end, end)
                    if high - low > 1:
                        found.append(edge._replace(start=low, end=high))
        return found or self._all_edges

    @cached_property
    def _all_edges(self) -> list[Edge]:
        return [edge for edges in self.edges.values() for edge in edges]

    @cached_property
    def _bays(self) -> list[tuple[Grid, list[Edge]]]:
        """The grid and the edges of each bay. Slivers under half a millimetre wide are left out."""
        bays = polygons(self.slab.shape.difference(dividing_lines(self.drawing, self.supports)))
        return [(_grid(bay, self.turn), self._edges_of(bay)) for bay in bays if bay.area > bay.length / 4]

    def of_area(self) -> SlabReactions:
        """The reactions to a unit load per area on the whole slab."""
        # The lines between the bays, and the slivers, take a little of the area. This gives it back.
        scale = self.slab.shape.area / sum(grid.areas.sum() for grid, _ in self._bays)
        shares: list[Share] = []
        for grid, edges in self._bays:
            rows, columns = np.nonzero(grid.areas)
            spread = partial(_spread_of_cells, self.turn, np.diff(grid.xs)[columns], np.diff(grid.ys)[rows])
            # About two cells, or less in a bay that fills little of its grid.
            blur = 2 * min(math.sqrt(np.ptp(grid.xs) * np.ptp(grid.ys)), grid.areas.sum() ** 0.5) / _CELLS
            shares += _nearest(edges, grid.points[rows, columns], grid.areas[rows, columns] * scale, blur, spread)
        return SlabReactions(shares)

    def of_points(self, points: Points, amounts: Array, size: float) -> SlabReactions:
        """The reactions to point loads. Each has a `size` in plan, and spreads at 45° on its way to the support."""

        def spread(support: Axis, loads: NDArray[np.intp], offsets: Array) -> Array:
            return size + 2 * abs(offsets)

        return SlabReactions(list(_nearest(self._all_edges, points, amounts, 100.0, spread)))

    def regions(self) -> dict[Axis, BaseGeometry]:
        """The area that each support carries, for drawing."""
        found = defaultdict(list)
        for grid, edges in self._bays:
            nearest = np.array([_distances(edges, row)[0].argmin(0) for row in grid.points])
            nearest[grid.areas == 0] = -1
            for number, edge in enumerate(edges):
                # In each row, a run of this edge's cells starts at a step up and ends at a step down.
                steps = np.diff((nearest == number).astype(int), prepend=0, append=0)
                (rows, first), (_, last) = np.nonzero(steps > 0), np.nonzero(steps < 0)
                cells = shapely.union_all(shapely.box(grid.xs[first], grid.ys[rows], grid.xs[last], grid.ys[rows + 1]))
                for part in polygons(cells.simplify(1.1 * np.diff(grid.xs).max())):
                    outline = [xy(grid.origin + corner * grid.turn) for corner in corners(part.exterior)]
                    found[edge.support].append(shapely.Polygon(outline))
        return {support: shapely.GeometryCollection(parts) for support, parts in found.items()}
