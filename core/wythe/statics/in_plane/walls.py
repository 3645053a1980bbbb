"""A wall in its own plane: a cantilever, or with openings a row of piers under a rigid head."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from wythe.base import units
from wythe.calc.common import size_of
from wythe.calc.terms import Array, Term, given
from wythe.combinations.matrix import Combinations
from wythe.statics.elevation.body import Pier
from wythe.statics.elevation.loading import Loading
from wythe.statics.elevation.spread import along_pier, on_the_head, part_of, weighed_height
from wythe.statics.section import cuts
from wythe.statics.section.cuts import Cut, Plane
from wythe.statics.section.effects import Effects


@dataclass(frozen=True)
class Strut:
    """What a wall or pier carries in its plane: N and M by level and case, and V by case."""

    N: Array
    M: Array
    V: Array


def sway_stiffness(height: float, length: float) -> float:
    """Of a cantilever in bending and shear, over E t."""
    return 1 / (4 * (height / length) ** 3 + 3 * height / length)


def level_of(location: str, loading: Loading, effects: Effects) -> int:
    """The number of the level of the head, the middle or the foot."""
    return effects.index(loading.body.height * {"head": 1, "middle": 0.5, "foot": 0}[location])


def as_solid(loading: Loading, effects: Effects) -> Strut:
    """The wall with its openings filled."""
    body, nothing = loading.body, np.zeros(effects.line.shape[1])
    N = effects.total
    if body.openings:
        carried = sum(weighed_height(body, pier, effects.levels) * pier.length for pier in body.piers)
        N = N + np.outer((body.height - effects.levels) * body.length - carried, loading.weight)
    M = np.zeros_like(N) if effects.in_plane_moment is None else effects.in_plane_moment
    return Strut(N, M, nothing if effects.in_plane_shear is None else effects.in_plane_shear)


def on_piers(loading: Loading, levels: Array) -> dict[Pier, Strut]:
    """Piers share the shear by stiffness. The moment that they do not take as cantilevers presses and lifts them."""
    body, piers = loading.body, loading.body.piers
    lengths, centres = np.array([(pier.length, (pier.start + pier.end) / 2) for pier in piers]).T
    idle = body.wall.idle_piers if body.wall else ()
    works = np.array([not any(pier.start <= x <= pier.end for x in idle) for pier in piers])
    shares = np.array([sway_stiffness(body.height, pier.length) for pier in piers]) * works
    shears = np.outer(shares / shares.sum(), loading.shear)
    moments = [np.outer(np.maximum(body.clear_height(p) - levels, 0), V) for p, V in zip(piers, shears, strict=True)]
    couple = loading.moment_along * body.length
    rest = loading.racking_moment(levels) + (0.0 if body.meets_a_plate else couple) - sum(moments)
    arms = (centres - (lengths * works) @ centres / (lengths * works).sum()) * works
    struts = {}
    for n, pier in enumerate(piers):
        N = along_pier(loading, pier, 0.0, levels, mean=True)[1][0] * pier.length
        if body.head_line:
            start = sum(each.carried for each in piers[:n])
            missing = [
                (body.height - y) * pier.carried - body.area_under_head(start, start + pier.carried, y) for y in levels
            ]
            N = N - np.outer(missing, loading.weight)
        M = moments[n].copy()
        for junction in loading.junctions:
            if part := part_of(junction, pier.start, pier.end):
                M[:, part.case] += part.moment_about(centres[n]) * loading.grown(levels)
        if works.sum() == 1:
            struts[pier] = Strut(N, M + rest * works[n], shears[n])
        else:
            struts[pier] = Strut(N + rest * lengths[n] * arms[n] / (lengths @ arms**2), M, shears[n])
    return _with_couple(struts, couple, loading.permanent) if body.meets_a_plate else struts


def _with_couple(struts: dict[Pier, Strut], couple: Array, permanent: int) -> dict[Pier, Strut]:
    """A couple of the vertical loads only shifts them. So piers take it as one section that is as dense as their
    permanent load, and a pier that the slab leaves bare is not lifted by it.
    """
    lengths, centres = np.array([(pier.length, (pier.start + pier.end) / 2) for pier in struts]).T[..., None]
    weights = np.maximum([each.N[:, permanent] for each in struts.values()], 1e-9)
    arms = centres - (weights * centres).sum(0) / weights.sum(0)
    own = weights * lengths**2 / 12
    inertia = (own + weights * arms**2).sum(0)
    return {
        pier: Strut(
            each.N + np.outer(weights[n] * arms[n] / inertia, couple),
            each.M + np.outer(own[n] / inertia, couple),
            each.V,
        )
        for n, (pier, each) in enumerate(struts.items())
    }


def at_edge(cut: Cut, plane: Plane, model: str) -> Cut:
    """The cut at the most compressed end."""
    assert plane.l is not None
    is_block = model == "stress-block"
    edge = (
        cuts.block_force(plane.N, plane.e, plane.l)
        if is_block
        else cuts.edge_force(plane.N, plane.e, plane.l, plane.l_c)
    )
    return replace(cut, demand=edge, causes=(*cut.causes, *plane.causes))


class InPlane:
    """Design forces in the plane of one wall, in one situation."""

    def __init__(self, loading: Loading, effects: Effects, rows: Combinations) -> None:
        self.loading, self.effects, self.rows, self.body = loading, effects, rows, loading.body
        # A plate has placed its load on each pier. Its couples are small shifts within its blocks, and the stations
        # have the halves that press.
        is_placed = self.body.meets_a_plate and bool(self.body.openings)
        is_pushed = not is_placed or "in-plane" in loading.aspects
        self.bends = effects.in_plane_moment is not None and self.body.member.in_plane != "ignored" and bool(is_pushed)
        self._planes: dict[object, Plane] = {}

    def _level(self, location: str) -> int:
        return level_of(location, self.loading, self.effects)

    def _plane(self, location: str, N: Term, M: Term, shear: Array, l: Term) -> Plane:
        V = size_of(self.rows.term("V_ip", shear, units.FORCE, "shear in the plane of the wall"), symbol="V_Ed")
        e = cuts.eccentricity(M, N, symbol="e_l")
        causes = (cuts.lifts(N), (e.value >= l.value / 2, cuts.tips(cuts.OVERTURNS, N, M, e, l)[1]))
        return Plane(location, N, M, V, e, cuts.compressed_length(l, e), causes, l)

    def _summed(self, location: str, force: Array, moment: Array, shear: Array, l: Term) -> Plane:
        N = self.rows.term("N_tot", force, units.FORCE, "vertical force on the whole length")
        M = self.rows.term("M_ip", moment, units.MOMENT, "moment in the plane of the wall")
        if self.body.wall and self.body.wall.straps:
            N, M = self._strapped(location, N, M, self.body.wall.straps.depth)
        return self._plane(location, N, M, shear, l)

    def _strapped(self, location: str, N: Term, M: Term, depth: float) -> tuple[Term, Term]:
        """Above their anchorage, straps take a net uplift wherever it acts along the wall."""
        level = self.effects.levels[self._level(location)]
        # Straps take no racking moment. A shear has made none yet at the head.
        is_free_of_racking = location == "head" and not (self.loading.in_plane_moment.any() or self.effects.is_given)
        if level < self.body.height - depth or ("in-plane" in self.loading.aspects and not is_free_of_racking):
            return N, M
        # Where they hold any part of the head down, the rest only presses, and is checked place by place.
        forces = self.effects.total[-1][None]
        if not self.effects.is_given:
            forces = np.vstack([forces, on_the_head(self.loading) * self.body.length])
        lightest = self.rows.apply(forces).argmin(0)
        N_head = self.rows.gathered("N_head", forces, lightest, units.FORCE, "least load on the head, times the length")
        held = given("k_T", 1, note="1 above the anchorage of the straps")
        return cuts.held_down(N.named("N_0"), held, symbol="N_tot"), cuts.unless_lifted(
            M.named("M_0"), N_head, symbol="M_ip"
        )

    @cached_property
    def _solid(self) -> Strut:
        return as_solid(self.loading, self.effects)

    @cached_property
    def _piers(self) -> dict[Pier, Strut]:
        return on_piers(self.loading, self.effects.levels)

    def whole(self, location: str, *, with_points: bool = True) -> Plane:
        if (location, with_points) not in self._planes:
            level, solid, l = self._level(location), self._solid, self.body.l
            force, moment = solid.N[level], solid.M[level]
            if not with_points:
                force, moment = self.effects.line[level] * l.value, moment.copy()
                for patch in self.loading.patches:
                    if patch.bearing_width and patch.level >= self.body.height:
                        moment[patch.case] -= patch.moment_about(l.value / 2)
                moment[np.abs(moment) < 1e-3] = 0.0
            self._planes[location, with_points] = self._summed(location, force, moment, solid.V, l)
        return self._planes[location, with_points]

    def planes(self, location: str) -> Iterator[tuple[Pier, Plane]]:
        """The wall as if it were solid, since an opening never helps, and then each pier."""
        yield self.body.whole, self.whole(location, with_points=location != "head")
        level = self._level(location)
        for pier, strut in self._piers.items() if self.body.openings else ():
            l = given("l_p", pier.length, units.LENGTH, "length of the pier")
            yield pier, self._summed(location, strut.N[level], strut.M[level], strut.V, l)

    def at(self, level: Any) -> Plane:
        """Each combination at a level of its own."""
        solid = self._solid
        N = self.rows.gathered("N_tot", solid.N, level, units.FORCE, "vertical force on the whole length")
        M = self.rows.gathered("M_ip", solid.M, level, units.MOMENT, "moment in the plane of the wall")
        return self._plane("peak", N, M, solid.V, self.body.l)
