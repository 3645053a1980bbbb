"""Makes one cut from effects by load case: sums them by combination, and adds what is not linear."""

from copy import copy
from typing import Any

import numpy as np

from wythe.base import units
from wythe.calc.common import least, scaled, total
from wythe.calc.terms import Array, Term, given
from wythe.combinations.matrix import Combinations
from wythe.statics.elevation.body import Pier
from wythe.statics.elevation.loading import Axis, Loading
from wythe.statics.elevation.patches import kept
from wythe.statics.elevation.spread import at_stations
from wythe.statics.elevation.stretches import with_least_permanent_load
from wythe.statics.section import cuts
from wythe.statics.section.cuts import Cut
from wythe.statics.section.effects import Effects, with_shape
from wythe.statics.section.frame import FrameRules
from wythe.statics.section.span import fixed_end_moments

ENDS = ("head", "foot")
Share = Term | bool


def loads_along(
    loading: Loading, effects: Effects, pier: Pier, shape: int, levels: Any, *, mean: bool = False
) -> tuple[Array, Array, Array]:
    """The stations of a pier, and its line force and moment by station, level and case.

    Loads are spread as they are at the level `shape`, or with `mean` evenly. That and `levels` index the effects.
    The stations are the same at all levels.
    """
    heights = effects.levels
    key = "along", pier, None if mean else shape, str(levels), heights.tobytes()
    if key not in loading.spreads:
        # Most cuts are at the foot, the middle or the head, so those three are made together.
        three = [0, effects.index(loading.body.height / 2), len(heights) - 1]
        wanted = [level % len(heights) for level in levels] if isinstance(levels, list) else None
        if wanted and wanted != three and set(wanted) <= set(three):
            stations, line, moment = loads_along(loading, effects, pier, shape, three, mean=mean)
            among = [three.index(level) for level in wanted]
            loading.spreads[key] = stations, line.take(among, 1), moment.take(among, 1)
        else:
            loading.spreads[key] = _loads_along(loading, effects, pier, None if mean else shape, levels)
    return loading.spreads[key]


def _loads_along(
    loading: Loading, effects: Effects, pier: Pier, shape: int | None, levels: Any
) -> tuple[Array, Array, Array]:
    heights = effects.levels
    if shape is None:
        stations, line, moment = at_stations(loading, pier, None, heights, levels)
    elif loading.body.meets_a_plate:
        stations, line, moment = with_least_permanent_load(loading, pier, heights, shape, levels)
    else:
        stations, line, moment = at_stations(loading, pier, heights[shape], heights, levels)
    return stations, line, with_shape(loading, effects, pier, heights[levels], line, moment)


class Cutter:
    """Forces are per length of a wall, and in total for a column. `levels` indexes the effects by location."""

    def __init__(
        self, loading: Loading, effects: Effects, rows: Combinations, frame: FrameRules | None, *, redistribute: bool
    ) -> None:
        self.loading, self.effects, self.rows, self.frame = loading, effects, rows, frame
        self.body = body = loading.body
        self.may_redistribute = redistribute and body.member.redistribute and not body.is_cantilever
        self.size = body.length if body.is_column else 1.0
        self.force_kind = units.FORCE if body.is_column else units.LINE_FORCE
        self.moment_kind = units.MOMENT if body.is_column else units.LINE_MOMENT
        self.levels = {"head": len(effects.levels) - 1, "middle": effects.index(body.height / 2), "foot": 0}
        # Whether the loads differ from place to place along it.
        self.has_stations = not body.is_column and bool(loading.patches or loading.junctions or body.openings)
        self._strips_differ = body.meets_a_plate or (self.has_stations and bool(loading.patches))
        self._terms: dict[object, Any] = {}
        self._of_piers: dict[object, Cutter] = {}
        # By level and case, of the places whose joints are meant. None stands for the mean of the member.
        self._strips: tuple[Array, Array] | None = None

    def along(self, pier: Pier, shape: int, levels: Any, *, mean: bool = False) -> tuple[Array, Array, Array]:
        """See `loads_along`."""
        return loads_along(self.loading, self.effects, pier, shape, levels, mean=mean)

    def for_pier(self, pier: Pier, shape: int, *, mean: bool = False) -> "Cutter":
        """For the stations of a pier, with its loads spread as they are at one level, or for its mean."""
        if not self._strips_differ:
            return self
        key = pier, None if mean else shape
        if key not in self._of_piers:
            _, line, moment = self.along(pier, shape, [0, -1], mean=mean)
            self._of_piers[key] = self.for_strips(line[0], moment[0]) if mean else self.for_strips(line, moment)
        return self._of_piers[key]

    def for_strips(self, line: Array, moment: Array) -> "Cutter":
        """A floor turns each strip of the wall against that strip's own load, and no other load clamps its ends.

        `line` and `moment` are by level and case, or by station first.
        """
        if not self._strips_differ:
            return self
        cutter = copy(self)
        cutter._terms, cutter._of_piers, cutter._strips = {}, {}, (line, moment)
        return cutter

    def y(self, level: Any) -> Term:
        """The height of a level, or of each combination's own."""
        return Term("y", self.effects.levels[level], units.LENGTH, "above the foot")

    @staticmethod
    def carried(pier: Pier | None) -> float:
        """The width of wall that a pier carries, over its own."""
        return pier.carried / pier.length if pier else 1.0

    def summed(self, symbol: str, effects: Array, level: Any, kind: units.Kind, note: str) -> Term:
        """`level` is None for effects at one level, or else gives each combination its own."""
        effects = effects * self.size if self.size != 1 else effects
        if level is None:
            return self.rows.term(symbol, effects, kind, note)
        return self.rows.gathered(symbol, effects, level, kind, note)

    def lateral(self, axis: Axis, level: Any, pier: Pier | None) -> Term:
        """The moment of the lateral loads at a level, or at each combination's own."""
        moments = self.effects.bending[axis].lateral
        assert moments is not None
        share, note = self.carried(pier) if pier and pier.name else 1.0, "moment of the lateral loads"
        if isinstance(level, int):
            return self.summed("M_w", moments[level] * share, None, self.moment_kind, note)
        return self.summed("M_w", moments * share, level, self.moment_kind, note)

    def _vertical(
        self, axis: Axis, level: Any, line: Array, moment: Array, at_joint: bool, pier: Pier | None = None
    ) -> Array:
        """All moment of the vertical loads that equilibrium needs. At a joint it is taken about the seat's centre."""
        effects = self.effects
        if axis == "across" and effects.balcony is not None:
            moment = moment + effects.balcony[level] * self.carried(pier)
        if axis == "across" and effects.offset is not None and not at_joint:
            moment = moment + line * effects.offset[level][..., None]
        return moment

    def _depth(self, location: str, axis: Axis) -> tuple[Term, bool]:
        """The depth that carries, and whether that is a floor's seat."""
        body = self.body
        if axis == "along":
            return body.l, False
        seat = body.seat(body.ends[location]) if self.effects.offset is not None and location in ENDS else None
        return (given("a", seat.depth, units.LENGTH, "depth of bearing"), True) if seat else (body.t, False)

    def cut(self, location: str, axis: Axis, pier: Pier, level: Any, line: Array, moment: Array, lateral: Share) -> Cut:
        """From the line force and the moment of the vertical loads, by case and perhaps by station first.

        At the peak they are by level and case, and `level` has one for each combination.
        """
        body = self.body
        depth, at_joint = self._depth(location, axis)
        N, vertical = self._of_vertical_loads(location, axis, pier, level, line, moment, at_joint=at_joint)
        addends = [vertical]
        is_bent_here = location not in ENDS or body.is_cantilever
        if is_bent_here and lateral is not False and self.effects.bending[axis].lateral is not None:
            M_w = self.lateral(axis, level, pier)
            addends.append(scaled(lateral, M_w, symbol="M_wv") if isinstance(lateral, Term) else M_w)

        needed = None
        if location in ENDS:
            if axis == "across" and self.effects.rotation:
                # The floor's rotation is kept apart, since a joint that opens can shed it.
                needed = vertical if len(addends) == 1 else total(*addends, symbol="M_eq")
                addends = [needed, self._rotation(location, N, needed, depth, pier)]
            if lateral is True and self._redistributes(axis):
                before, after = self._when_gathered(pier)
                addends.append(self._gathered(self._restraint(location, axis, before), after))
        elif moments := self.end_moments(axis, lateral is True, pier):
            addends.append(cuts.straight_line(moments["head"], moments["foot"], self.y(level), body.h))

        M = total(*addends, symbol="M_Ed") if len(addends) > 1 else vertical.named("M_Ed")
        e = cuts.eccentricity(M, N)
        breadth = None
        if body.is_column:
            breadth = body.l if axis == "across" else body.t
        causes = (cuts.lifts(N), cuts.tips(cuts.OUTSIDE, N, M, e, depth))
        return Cut(location, axis, pier, N, M, e, N, depth, breadth, needed, causes=causes)

    def _of_vertical_loads(
        self, location: str, axis: Axis, pier: Pier, level: Any, line: Array, moment: Array, *, at_joint: bool
    ) -> tuple[Term, Term]:
        """The design force and moment, after straps have taken any uplift, on the rectangle that is checked."""
        body = self.body
        levels, choice = (slice(None), level) if location == "peak" else (level, None)
        moment = self._vertical(axis, levels, line, moment, at_joint, pier)
        N = self.summed("N_Ed", line, choice, self.force_kind, "design vertical force")
        M = self.summed("M_v", moment, choice, self.moment_kind, "moment of the vertical loads")
        if body.wall and body.wall.straps:
            N, M = self._strapped(level, N, M, body.wall.straps.depth)
        if body.outline:
            M = cuts.on_equivalent_section(M.named("M_v0"), body.t, body.section_terms["t"])
        return N, M

    def _strapped(self, level: Any, N: Term, M: Term, depth: float) -> tuple[Term, Term]:
        """Straps take a net uplift past the masonry above their anchorage."""
        N_head = self.summed(
            "N_head", self.effects.line[-1], None, self.force_kind, "design vertical force at the head"
        )
        is_above = self.effects.levels[level] >= self.body.height - depth
        held = Term("k_T", np.float64(1) * is_above, note="1 above the anchorage of the straps")
        N = cuts.held_down(N.named("N_0"), held, symbol="N_Ed")
        # A pier, or a place along the wall, may be lifted though the wall as a whole is not.
        N_head = least(N_head, N.args[0], symbol="N_min") if np.ndim(N.value) > 1 or self.body.openings else N_head
        if self.effects.is_given and not np.all(level == self.levels["head"]):
            # A given moment holds that of the lateral loads too, which no strap takes.
            return N, M
        return N, cuts.unless_lifted(M.named("M_v0"), N_head, symbol="M_v")

    def _gathered(self, moment: Term, pier: Pier | None) -> Term:
        """A pier takes the moments of the floors over its openings too, as it takes their load."""
        if self.carried(pier) == 1:
            return moment
        k_w = given("k_w", self.carried(pier), note="width of wall that the pier carries")
        return scaled(k_w, moment.named(f"{moment.symbol}_0"), symbol=moment.symbol)

    def _when_gathered(self, pier: Pier | None) -> tuple[Pier | None, Pier | None]:
        """The pier, to gather on before a joint opens or after. A strip of it opens under load that is gathered already."""
        return (None, pier) if self._strips is None else (pier, None)

    def _rotation(self, end: str, N: Term, needed: Term, depth: Term, pier: Pier | None = None) -> Term:
        """The moment from the rotation of the floors, as far as the joint passes it on before it opens."""
        note = f"moment from the rotation of the floors at the {end}"
        moment = self.summed(f"M_node_{end}", self.effects.rotation[end], None, self.moment_kind, note)
        moment = self._gathered(moment, pier)
        if self.frame is None or self.frame.limit is None:
            return moment
        line = cuts.force_per_length(N, self.body.l) if self.body.is_column else N
        e_lim = self.frame.limit(self.rows.situation, line, depth).named(f"e_lim_{end}")
        most = cuts.greatest_end_moment(needed, N, e_lim, moment, symbol=f"M_lim_{end}")
        return cuts.relieved(moment, needed, most, symbol=f"M_f_{end}")

    def _redistributes(self, axis: Axis) -> bool:
        return self.may_redistribute and bool(self.loading.faces[axis])

    def _end_state(self, end: str, axis: Axis, pier: Pier | None) -> tuple[Term, Term, Term, Term | None]:
        """Mean N, needed moment, depth and rotation moment at an end, under symbols that name the end."""
        if ("end", end, axis, pier) not in self._terms:
            depth, at_joint = self._depth(end, axis)
            lines, moments = self._strips or (self.effects.line, self.effects.bending[axis].needed)
            first_or_last = 0 if end == "foot" else -1
            line, moment = lines[..., first_or_last, :], moments[..., first_or_last, :]
            moment = self._vertical(axis, self.levels[end], line, moment, at_joint, pier)
            N = self.summed(f"N_{end}", line, None, self.force_kind, f"design vertical force at the {end}")
            note = f"moment of the vertical loads at the {end}"
            needed, rotation = self.summed(f"M_v_{end}", moment, None, self.moment_kind, note), None
            if axis == "across" and self.effects.rotation:
                rotation = self._rotation(end, N, needed, depth, pier)
            self._terms["end", end, axis, pier] = N, needed, depth, rotation
        state: tuple[Term, Term, Term, Term | None] = self._terms["end", end, axis, pier]
        return state

    def _restraint(self, end: str, axis: Axis, pier: Pier | None) -> Term:
        """The moment with which an end restrains the lateral load: that of a clamped end, as far as it can be held."""
        if ("restraint", end, axis, pier) not in self._terms:
            N, needed, depth, rotation = self._end_state(end, axis, pier)
            if ("clamped", axis) not in kept(self.loading):
                faces = self.loading.faces[axis]
                kept(self.loading)["clamped", axis] = fixed_end_moments(faces, self.body.height, self.loading.count)
            effects = kept(self.loading)["clamped", axis][end]
            clamped = self.summed(f"M_fix_{end}", effects, None, self.moment_kind, f"fixed-end moment at the {end}")
            present = total(needed, rotation, symbol=f"M_end_{end}") if rotation else needed
            moment = cuts.restraint(self._gathered(clamped, pier), present, N, depth, symbol=f"M_r_{end}")
            self._terms["restraint", end, axis, pier] = moment
        found: Term = self._terms["restraint", end, axis, pier]
        return found

    def end_moments(self, axis: Axis, restrained: bool, pier: Pier | None = None) -> dict[str, Term]:
        """The moments at head and foot that are not linear in the loads: from rotation, and from redistribution."""
        restrained = restrained and self._redistributes(axis)
        is_turned = axis == "across" and bool(self.effects.rotation) and not self.loading.has_bare_head
        if not restrained and not is_turned:
            return {}
        key = "ends", axis, restrained, pier
        if key not in self._terms:
            self._terms[key] = {end: self._end_moment(end, axis, pier, is_turned, restrained) for end in ENDS}
        moments: dict[str, Term] = self._terms[key]
        return moments

    def _end_moment(self, end: str, axis: Axis, pier: Pier | None, is_turned: bool, is_restrained: bool) -> Term:
        before, after = self._when_gathered(pier)
        addends = []
        if is_turned and (rotation := self._end_state(end, axis, before)[3]):
            addends.append(rotation)
        if is_restrained:
            addends.append(self._restraint(end, axis, before))
        return self._gathered(total(*addends, symbol=f"M_{end}") if len(addends) > 1 else addends[0], after)

    def linear_moments(self, axis: Axis, line: Array, moment: Array, lateral: Share, pier: Pier | None) -> Array:
        """By level and case, or by station first: the part of the moment that is a plain sum over the cases."""
        bending, body = self.effects.bending[axis], self.body
        moment = self._vertical(axis, slice(None), line, moment, False, pier) * (body.t.value / body.thickness)
        if bending.lateral is not None and lateral is True:
            moment = moment + bending.lateral * self.carried(pier)
        return np.asarray(moment * self.size)

    def moment_grid(self, axis: Axis, line: Array, moment: Array, lateral: Share, pier: Pier | None) -> Array:
        """The design moment by level and combination."""
        bending = self.effects.bending[axis]
        grid = self.rows.apply(self.linear_moments(axis, line, moment, lateral, pier))
        if bending.lateral is not None and isinstance(lateral, Term):
            grid += self.rows.apply(bending.lateral * self.size * self.carried(pier)) * lateral.value
        if ends := self.end_moments(axis, lateral is True, pier):
            upward = self.effects.levels / self.body.height
            grid += np.array([1 - upward, upward]).T @ np.array([ends["foot"].value, ends["head"].value])
        return grid
