"""A wall in its own plane: a cantilever, or with openings a row of piers under a rigid head."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from wythe.base import units
from wythe.calc.common import size_of
from wythe.calc.terms import Array, Term, given
from wythe.combinations.matrix import Combinations
from wythe.statics.elevation.body import Pier
from wythe.statics.elevation.loading import Loading
from wythe.statics.elevation.patches import kept
from wythe.statics.elevation.spread import along_pier, on_the_head, part_of, weighed_heights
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
    body, N = loading.body, effects.total
    if body.openings:
        carried = sum(weighed_heights(loading, pier, effects.levels) * pier.length for pier in body.piers)
        filled = (body.height - effects.levels) * body.length - carried
        N = N + filled[:, None] * loading.weight
    M = np.zeros(N.shape) if effects.in_plane_moment is None else effects.in_plane_moment
    V = np.zeros(N.shape[1]) if effects.in_plane_shear is None else effects.in_plane_shear
    return Strut(N, M, V)


def on_piers(loading: Loading, levels: Array) -> dict[Pier, Strut]:
    """Piers share the shear by stiffness. The moment that they do not take as cantilevers presses and lifts them."""
    key = "on piers", levels.tobytes()
    if key not in kept(loading):
        kept(loading)[key] = _on_piers(loading, levels)
    struts: dict[Pier, Strut] = kept(loading)[key]
    return struts


def _on_piers(loading: Loading, levels: Array) -> dict[Pier, Strut]:
    body, piers = loading.body, loading.body.piers
    idle = body.wall.idle_piers if body.wall else ()
    works = np.array([not any(pier.start <= x <= pier.end for x in idle) for pier in piers])
    stiffness = np.array([sway_stiffness(body.height, pier.length) for pier in piers]) * works

    # By pier, then by level where it matters, then by case.
    V = (stiffness / stiffness.sum())[:, None] * loading.shear
    tops = np.array([body.clear_height(pier) for pier in piers])
    M = np.maximum(tops[:, None] - levels, 0)[:, :, None] * V[:, None]
    N = np.array([_vertical_force(loading, pier, levels) for pier in piers])

    couple = loading.moment_along * body.length
    left_over = loading.racking_moment(levels) + (0.0 if body.meets_a_plate else couple) - M.sum(0)
    for number, pier in enumerate(piers):
        for junction in loading.junctions:
            if part := part_of(junction, pier.start, pier.end):
                M[number, :, part.case] += part.moment_about((pier.start + pier.end) / 2) * loading.grown(levels)
    if works.sum() == 1:
        # A pier that works alone has no other to lever against.
        M = M + left_over * works[:, None, None]
    else:
        N = N + left_over * _forces_per_moment(piers, works)[:, None, None]
    struts = {pier: Strut(N[number], M[number], V[number]) for number, pier in enumerate(piers)}
    return _with_couple(struts, couple, loading.permanent) if body.meets_a_plate else struts


def _vertical_force(loading: Loading, pier: Pier, levels: Array) -> Array:
    """By level and case: all vertical load that a pier gathers."""
    body = loading.body
    _, lines, _ = along_pier(loading, pier, 0.0, levels, mean=True)
    force: Array = lines[0] * pier.length
    if not body.head_line:
        return force
    # The line is that of the tallest strip, and under a gable there is less masonry.
    start = sum(each.carried for each in body.piers[: body.piers.index(pier)])
    missing = [(body.height - y) * pier.carried - body.area_under_head(start, start + pier.carried, y) for y in levels]
    return np.asarray(force - np.outer(missing, loading.weight))


def _forces_per_moment(piers: list[Pier], works: Any) -> Array:
    """By pier: its force under a unit moment on the row, in which the piers that work act as one section."""
    lengths, centres = np.array([(pier.length, (pier.start + pier.end) / 2) for pier in piers]).T
    centroid = (lengths * works) @ centres / (lengths * works).sum()
    arms = (centres - centroid) * works
    return np.asarray(lengths * arms / (lengths @ arms**2))


def _with_couple(struts: dict[Pier, Strut], couple: Array, permanent: int) -> dict[Pier, Strut]:
    """A couple of the vertical loads only shifts them. So piers take it as one section that is as dense as their
    permanent load, and a pier that the slab leaves bare is not lifted by it.
    """
    lengths, centres = np.array([(pier.length, (pier.start + pier.end) / 2) for pier in struts]).T[..., None]
    weights = np.maximum([each.N[:, permanent] for each in struts.values()], 1e-9)
    arms = centres - (weights * centres).sum(0) / weights.sum(0)
    own = weights * lengths**2 / 12
    inertia = (own + weights * arms**2).sum(0)
    shifted = {}
    for number, (pier, each) in enumerate(struts.items()):
        force_share, moment_share = weights[number] * arms[number] / inertia, own[number] / inertia
        shifted[pier] = Strut(each.N + force_share[:, None] * couple, each.M + moment_share[:, None] * couple, each.V)
    return shifted


def at_edge(cut: Cut, plane: Plane, model: str) -> Cut:
    """The cut at the most compressed end."""
    assert plane.l is not None
    if model == "stress-block":
        edge = cuts.block_force(plane.N, plane.e, plane.l)
    else:
        edge = cuts.edge_force(plane.N, plane.e, plane.l, plane.l_c)
    return cut.but(demand=edge, causes=(*cut.causes, *plane.causes))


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

    def whole(self, location: str, *, with_points: bool = True) -> Plane:
        """The wall as if it were solid. At the head, point loads may be left to the checks of their bearings."""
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
        if not self.body.openings:
            return
        level = self._level(location)
        for pier, strut in on_piers(self.loading, self.effects.levels).items():
            if (location, pier) not in self._planes:
                l = given("l_p", pier.length, units.LENGTH, "length of the pier")
                self._planes[location, pier] = self._summed(location, strut.N[level], strut.M[level], strut.V, l)
            yield pier, self._planes[location, pier]

    def at(self, level: Any) -> Plane:
        """Each combination at a level of its own."""
        solid = self._solid
        N = self.rows.gathered("N_tot", solid.N, level, units.FORCE, "vertical force on the whole length")
        M = self.rows.gathered("M_ip", solid.M, level, units.MOMENT, "moment in the plane of the wall")
        return self._plane("peak", N, M, solid.V, self.body.l)
