"""A slab that spans one way: each strip is a beam over the supports that it crosses.

across ▲     ┃           ┃         ┃
       │   ──╂───────────╂─────────╂────    one strip
       │     ┃           ┃         ┃
       └──► along the span
 support     0           1         2
 bay       0       1          2       3     Bay n lies before support n. The first and the last are overhangs.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray
from shapely.geometry.base import BaseGeometry

from wythe.base.floor_kinds import LIGHT, MONOLITHIC
from wythe.calc.terms import Array
from wythe.plan.geometry.axes import RIM, SIDES, Axis, Points, centroid, corners, holds, polygon, polygons
from wythe.plan.geometry.levels import Drawing, PlanSlab
from wythe.plan.takedown.shares import Role, Share, SlabReactions
from wythe.plan.takedown.two_way import TwoWay
from wythe.statics.section.beams import influence

# A support that lies within 15° of the span runs along it.
_ACROSS = math.sin(math.radians(15))
# The greatest width of a strip where an edge or a support is at a slant, in mm.
_WIDEST = 250.0
# Influence lines are cubic within a bay, so loads at these two Gauss points stand exactly for a uniform one.
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / math.sqrt(3)


def crossings(starts: Points, ends: Points) -> tuple[NDArray[np.intp], Array]:
    """The numbers of the segments that cross the x axis, and the x at which each does."""
    which = np.flatnonzero((starts.imag > 0) != (ends.imag > 0))
    a, b = starts[which], ends[which]
    return which, a.real + (b.real - a.real) * a.imag / (a.imag - b.imag)


class Strip(NamedTuple):
    """One unbroken piece of a strip, with its supports and their places along it."""

    start: float
    end: float
    supports: list[Axis]
    places: Array


class _Tail(NamedTuple):
    """Joists that run from their last support, through a bay, to their `end` at a hole."""

    support_number: int
    bay: int
    end: float
    hole: shapely.Polygon


class _Reaction(NamedTuple):
    """What one strip puts on one support, centred at a `place` along that and spread over a `width`."""

    support: Axis
    side: int
    role: Role
    place: float
    width: float
    amount: float


def _only(piece: Strip, number: int) -> Array:
    """The reactions to a load that goes whole to one support."""
    return np.eye(len(piece.supports))[:, [number]]


def _as_shares(reactions: list[_Reaction]) -> list[Share]:
    """One share for each support, side and role."""
    grouped: defaultdict[tuple[Axis, int, Role], list[tuple[float, float, float]]] = defaultdict(list)
    for each in reactions:
        grouped[each.support, each.side, each.role].append((each.place, each.width, each.amount))
    shares = []
    for (support, side, role), rows in grouped.items():
        places, widths, amounts = np.array(rows).T
        shares.append(Share.of(support, side, role, places, widths, amounts))
    return shares


class OneWay:
    """Shares the loads of a slab among its `supports`. `across` are those of them that its strips can rest on."""

    def __init__(self, slab: PlanSlab, drawing: Drawing, supports: list[Axis]) -> None:
        self.slab, self.drawing, self.supports = slab, drawing, supports
        self.turn, self.origin = slab.direction, centroid(slab.shape)
        self.across = [each for each in supports if each.kind != "column" and self.is_across(each)]
        # The starts and the ends of the supports, and of the slab's edges, in the slab's own axes.
        self._ends = [
            self._local(np.array([support.start for support in self.across])),
            self._local(np.array([support.end for support in self.across])),
        ]
        self._edges = list(map(self._local, slab.edges))
        # A concrete slab carries round its holes by itself.
        holes = () if slab.model.kind in MONOLITHIC else slab.model.holes
        outline = shapely.Polygon(slab.model.outline)
        self._holes = [part for each in holes for part in polygons(outline.intersection(shapely.Polygon(each)))]

    def is_across(self, support: Axis) -> bool:
        """Whether a wall or beam crosses the span, and does not run along it."""
        return abs((support.along / self.turn).imag) >= _ACROSS

    def _local(self, points: Points) -> Points:
        """Points of the plan in the slab's own axes: x along the span, and y across it."""
        return (points - self.origin) / self.turn

    def _world(self, along: Any, across: Any) -> Any:
        """The reverse of `_local`, for one point or for many."""
        return self.origin + (along + 1j * across) * self.turn

    @cached_property
    def _sideways(self) -> TwoWay:
        """For the pieces of strip that cross no support."""
        return TwoWay(self.slab, self.drawing, self.supports)

    def _pieces(self, across: float) -> Iterator[Strip]:
        """The strip at a place across the span. Holes and re-entrant corners break it into pieces."""
        _, edges = crossings(*(points - 1j * across for points in self._edges))
        numbers, places = crossings(*(points - 1j * across for points in self._ends))
        crossed = sorted(zip(places.tolist(), numbers.tolist(), strict=True))
        # The strip enters the slab at one edge, and leaves it at the next.
        for start, end in np.sort(edges).reshape(-1, 2).tolist():
            supports: list[Axis] = []
            at: list[float] = []
            for place, number in crossed:
                support = self.across[number]
                is_under = start - support.thickness / 2 < place < end + support.thickness / 2
                # Two supports that touch count as one.
                is_apart = not supports or place - at[-1] > (support.thickness + supports[-1].thickness) / 2
                if is_under and is_apart:
                    supports.append(support)
                    at.append(place)
            yield Strip(start, end, supports, np.array(at))

    @cached_property
    def _strips(self) -> list[tuple[float, float, Strip]]:
        """The centre and the width of each strip, with each of its pieces.

        A new strip starts at each corner of the slab and each end of a support. Between two such marks one strip is
        exact, unless something there is at a slant.
        """
        starts, ends = (np.concatenate(each) for each in zip(self._edges, self._ends, strict=True))
        marks = np.sort(np.concatenate([starts, ends]).imag)
        marks = marks[np.diff(marks, prepend=-np.inf) > 0.01]
        is_slanting = np.minimum(abs((ends - starts).real), abs((ends - starts).imag)) > 1
        low, high = np.sort([starts.imag[is_slanting], ends.imag[is_slanting]], axis=0)
        found = []
        for first, last in pairwise(marks.tolist()):
            width = last - first
            has_slant = ((low < last - 0.01) & (high > first + 0.01)).any()
            count = math.ceil(width / _WIDEST - 1e-4) if has_slant else 1
            for centre in first + (np.arange(count) + 0.5) * width / count:
                found += [(centre, width / count, piece) for piece in self._pieces(centre)]
        return found

    @staticmethod
    def _levered(piece: Strip, places: Array) -> Array:
        """Where loads count for the lever rule. A rim stands on its wall, and so does all that has one support."""
        first, last = piece.places[0], piece.places[-1]
        is_alone = len(piece.supports) == 1
        starts_with_rim = first - piece.start <= piece.supports[0].thickness / 2 + RIM
        ends_with_rim = piece.end - last <= piece.supports[-1].thickness / 2 + RIM
        low = first if is_alone or starts_with_rim else -np.inf
        high = last if is_alone or ends_with_rim else np.inf
        return np.asarray(np.clip(places, low, high))

    def _reactions(self, piece: Strip, places: Array) -> Array:
        """The reaction of each support (rows) to a unit load at each place (columns)."""
        return influence(piece.places, self._levered(piece, places), continuous=self.slab.model.is_continuous)

    def _handed(
        self, piece: Strip, across: float, width: float, bays: ArrayLike, reactions: Array
    ) -> Iterator[_Reaction]:
        """Sorts reactions by support, side and role. Each column of `reactions` is that of a load in one of the `bays`."""
        bays = np.asarray(bays)
        for n, support in enumerate(piece.supports):
            # A strip lies on a greater length of a support that it crosses at a slant.
            sine = (support.along / self.turn).imag
            place, _ = support.locate(self._world(piece.places[n], across))
            side_before = -1 if sine > 0 else 1
            before = side_before, bays == n, bays < n
            after = -side_before, bays == n + 1, bays > n + 1
            for side, is_near, is_far in (before, after):
                distant = reactions[n, is_far]
                amounts: dict[Role, float] = {
                    "near": reactions[n, is_near].sum(),
                    "far": distant[distant > 0].sum(),
                    "lift": distant[distant < 0].sum(),
                }
                for role, amount in amounts.items():
                    if amount:
                        yield _Reaction(support, side, role, place, width / abs(sine), amount)

    def of_area(self) -> SlabReactions:
        """The reactions to a unit load per area on the whole slab."""
        handed: list[_Reaction] = []
        shares, held = [], 0j
        for across, width, piece in self._strips:
            if not piece.supports:
                shares += self._to_nearest_supports(piece, across, width)
                continue
            for n, bay, end, hole in self._tails(piece, across):
                # Half of a tail joist's load goes to its wall, and half to the trimmer.
                half = abs(end - piece.places[n]) * width / 2
                handed += self._handed(piece, across, width, np.array([bay]), _only(piece, n) * half)
                trimmed = self._through_a_trimmer(hole, end, across, half)
                shares, held = shares + trimmed.shares, held + trimmed.held
                # The tail is dealt with, so the strip now stops at that support.
                piece = piece._replace(end=piece.places[n]) if bay else piece._replace(start=piece.places[n])
            marks = np.concatenate([[piece.start], np.clip(piece.places, piece.start, piece.end), [piece.end]])
            lengths = np.diff(marks)
            places = (marks[:-1, None] + lengths[:, None] * _GAUSS).ravel()
            by_gauss_point = self._reactions(piece, places).reshape(len(piece.supports), -1, 2)
            reactions = by_gauss_point.mean(2) * lengths * width
            handed += self._handed(piece, across, width, np.arange(len(lengths)), reactions)
            # Load that was moved onto a support leaves its moment with the wall.
            held += (places - self._levered(piece, places)) @ np.repeat(lengths * width / 2, 2) * self.turn
        return SlabReactions([*_as_shares(handed), *shares, *self._along_the_span()], complex(held))

    def _to_nearest_supports(self, piece: Strip, across: float, width: float) -> list[Share]:
        """A piece that crosses no support is cut into point loads, which go sideways."""
        count = math.ceil((piece.end - piece.start) / _WIDEST - 1e-4)
        step = (piece.end - piece.start) / max(count, 1)
        points = self._world(piece.start + (np.arange(count) + 0.5) * step, across)
        return self._sideways.of_points(points, np.full(count, step * width), step).shares

    def _tails(self, piece: Strip, across: float) -> Iterator[_Tail]:
        """The ends at which joists or planks stop at a hole.

        ══════════════════   wall
         │ │ │ │ │ │ │ │ │
         │ │ ├─┴─┴─┴─┤ │ │   trimmer, whose ends are point loads on the joists beside the hole
         │ │ │ hole  │ │ │
        """
        last = len(piece.supports) - 1
        for n, bay, end, outward in ((0, 0, piece.start, -1), (last, last + 1, piece.end, 1)):
            is_overhang = outward * (end - piece.places[n]) > piece.supports[n].thickness / 2 + RIM
            beyond = self._world(end + outward, across)
            hole = next((each for each in self._holes if is_overhang and holds(each, beyond)), None)
            if hole:
                yield _Tail(n, bay, end, hole)

    def _through_a_trimmer(self, hole: shapely.Polygon, place: float, across: float, load: float) -> SlabReactions:
        """Each end bears on a wall that runs along the hole there, or else on the joist beside it."""
        sides = self._local(corners(hole)).imag
        low, high = sides.min() - 1, sides.max() + 1
        on_high = (across - low) / (high - low)
        points = self._world(place, np.array([low, high]))
        shares, held = list[Share](), 0j
        walls = [each for each in self.supports if each.kind != "column" and not self.is_across(each)]
        for point, other, amount in zip(points, points[::-1], (load * (1 - on_high), load * on_high), strict=True):
            wall = next((each for each in walls if each.distance(point) <= each.thickness / 2 + RIM / 2), None)
            if wall is None:
                on_joist = self._of_points(np.array([point]), np.array([amount]), _WIDEST, is_trimmer=True)
                shares, held = shares + on_joist.shares, held + on_joist.held
                continue
            width = min(_WIDEST, wall.length)
            at = min(max(wall.locate(point)[0], width / 2), wall.length - width / 2)
            _, offset_of_other_end = wall.locate(other)
            side = 1 if offset_of_other_end > 0 else -1
            shares.append(Share.of(wall, side, "near", at, width, amount))
            held += (point - wall.point(at)) * amount
        return SlabReactions(shares, complex(held))

    def hinged_cantilever(self) -> complex | None:
        """A place at which a floor that is not continuous has one support, and no trimmer."""
        if self.slab.model.kind in MONOLITHIC:
            return None
        for across, _, piece in self._strips:
            if len(piece.supports) == 1 and not any(self._tails(piece, across)):
                lever = (piece.start + piece.end) / 2 - piece.places[0]
                if abs(lever) > piece.supports[0].thickness / 2 + 2 * RIM:
                    return complex(self._world(piece.places[0], across))
        return None

    def _along_the_span(self) -> Iterator[Share]:
        """A column, or a wall that runs along the span, takes the width of slab that the user gave as `strip`."""
        slab, strip = self.slab.shape, self.slab.model.strip
        if not strip:
            return
        for support in self.supports:
            if support in self.across:
                continue
            for side in SIDES:
                for start, end in support.beside(slab, side, support.thickness / 2 + RIM):
                    area = slab.intersection(support.band(0, side * strip, start, end)).area
                    yield Share.of(support, side, "strip", (start + end) / 2, end - start, area, by_areas=True)

    def of_points(self, points: Points, amounts: Array, size: float) -> SlabReactions:
        """The reactions to point loads, each of a `size` in plan.

        A load spreads sideways by as much as it is distant from the nearer support. Under joists it does not.
        """
        return self._of_points(points, amounts, size, is_trimmer=False)

    def _piece_under(self, point: complex) -> Strip | None:
        """The supported piece that carries a point in the slab's own axes. One on an edge is tried from both sides."""
        for shift in (1e-3, -1e-3):
            for piece in self._pieces(point.imag + shift):
                if piece.supports and piece.start - RIM <= point.real <= piece.end + RIM:
                    return piece
        return None

    def _of_points(self, points: Points, amounts: Array, size: float, *, is_trimmer: bool) -> SlabReactions:
        handed: list[_Reaction] = []
        stray, held, trimmed = [], 0j, list[Share]()
        for number, point in enumerate(self._local(points)):
            piece = self._piece_under(point)
            if piece is None:
                stray.append(number)
                continue
            place = np.array([point.real])
            amount = amounts[number]
            # The end of a trimmer is not handed to a trimmer again.
            tails = () if is_trimmer else self._tails(piece, point.imag)
            for n, _, end, hole in tails:
                # By the lever rule, this much of a load on a tail joist goes to the trimmer.
                share = (point.real - piece.places[n]) / (end - piece.places[n])
                if share > 0:
                    on_ends = self._through_a_trimmer(hole, end, point.imag, amount * share)
                    trimmed, held = trimmed + on_ends.shares, held + on_ends.held
                    place, amount = piece.places[n : n + 1], amount * (1 - share)
            reactions = self._reactions(piece, place) * amount
            held += (place - self._levered(piece, place))[0] * amount * self.turn
            width = size if self.slab.model.kind in LIGHT else size + abs(piece.places - point.real).min()
            handed += self._handed(piece, point.imag, width, np.searchsorted(piece.places, [point.real]), reactions)
        sideways = self._sideways.of_points(points[stray], amounts[stray], size).shares if stray else []
        return SlabReactions(_as_shares(handed) + sideways + trimmed, complex(held))

    def regions(self) -> dict[Axis, BaseGeometry]:
        """The area that each support carries, for drawing: as far as the middle of each span."""
        found = defaultdict(list)
        for across, width, piece in self._strips:
            marks = [piece.start, *(piece.places[:-1] + piece.places[1:]) / 2, piece.end]
            low, high = across - width / 2 - 0.1, across + width / 2 + 0.1
            for support, (start, end) in zip(piece.supports, pairwise(marks), strict=False):
                rectangle = (start, low), (end, low), (end, high), (start, high)
                found[support].append(polygon(self._world(*corner) for corner in rectangle))
        return {support: shapely.union_all(parts).simplify(_WIDEST / 4) for support, parts in found.items()}
