"""Design forces in one design situation: the effects times the factor matrix, then what is not linear."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from wythe.base import units
from wythe.base.floor_kinds import MONOLITHIC
from wythe.calc.common import size_of, total
from wythe.calc.terms import Array, Term, given
from wythe.combinations.matrix import Combinations
from wythe.statics.elevation.body import Pier
from wythe.statics.elevation.lintels import LintelSeat, half_way_down, spread_under
from wythe.statics.elevation.loading import Axis, Loading
from wythe.statics.elevation.spread import on_the_head
from wythe.statics.elevation.stretches import excess_over_mean
from wythe.statics.in_plane.walls import InPlane, as_solid, at_edge
from wythe.statics.panel.reactions import Bay, edge_shares
from wythe.statics.panel.yield_lines import Band
from wythe.statics.section import cuts
from wythe.statics.section.crooked import has_eccentric_lintel, seat_ratios
from wythe.statics.section.cuts import Cut, Plane
from wythe.statics.section.cutter import ENDS, Cutter, Share
from wythe.statics.section.effects import Effects
from wythe.statics.section.frame import FrameRules
from wythe.statics.section.peaks import peak_levels
from wythe.statics.section.span import pressures


class Forces:
    """The design forces of a member in one situation. Each term holds a value for every combination in `rows`.

    A `location` is "head", "middle" or "foot", or "peak" for the level of the greatest eccentricity. Where a method
    takes `lateral`, it says how much of the lateral moment to include: all, none, or a share.
    """

    def __init__(
        self,
        loading: Loading,
        effects: Effects,
        rows: Combinations,
        frame: FrameRules | None,
        *,
        redistribute: bool = True,
    ) -> None:
        self.loading, self.effects, self.rows, self.frame = loading, effects, rows, frame
        self.body = loading.body
        self.situation = rows.situation
        self.axes = tuple(effects.bending)
        self._cutter = Cutter(loading, effects, rows, frame, redistribute=redistribute)
        self._in_plane = InPlane(loading, effects, rows)
        self._is_uniform = not self._cutter.has_stations
        self._means: dict[object, Cut] = {}
        self._along: dict[object, Cut] = {}

    def _share_at(self, location: str, lateral: Share) -> Share:
        """A pinned end has none of the lateral moment, so checks that differ only in that share its cuts."""
        is_pinned = location in ENDS and not (self.body.is_cantilever or self._cutter.may_redistribute)
        return False if is_pinned else lateral

    def mean(self, location: str, axis: Axis = "across", *, lateral: Share = True, pier: Pier | None = None) -> Cut:
        """The cut with forces averaged along the member, or along one pier."""
        pier = pier if pier and pier.name else None
        has_lateral_load = self.effects.bending[axis].lateral is not None
        lateral = self._share_at(location, lateral) if has_lateral_load else False
        key = (location, axis, lateral, pier)
        if key not in self._means:
            level = self._cutter.levels[location]
            line, moment = self.effects.line[level], self.effects.bending[axis].needed[level]
            cutter = self._cutter
            if pier:
                _, lines, moments = cutter.along(pier, level, [level], mean=True)
                line, moment = lines[0, 0], moments[0, 0]
                cutter = cutter.for_pier(pier, level, mean=True)
            self._means[key] = cutter.cut(location, axis, pier or self.body.whole, level, line, moment, lateral)
        return self._means[key]

    def cuts(self, location: str, axis: Axis = "across", *, lateral: Share = True) -> Iterator[Cut]:
        """Every cut at a location that can govern in compression."""
        if location == "peak":
            yield from self._peaks(axis, lateral)
            return
        if not self._is_uniform:
            for level, pier in product(self._levels_at(location), self.body.piers):
                yield self._along_pier(location, axis, pier, level, lateral)
        if location == "middle" and self.body.openings and not self.effects.is_given:
            yield from self._under_lintels(lateral)
        if self._in_plane.bends:
            for pier, plane in self._in_plane.planes(location):
                mean = self.mean(location, axis, lateral=lateral, pier=pier)
                yield at_edge(mean.but(pier=pier), plane, self.body.member.in_plane)
        elif self._is_uniform:
            yield self.mean(location, axis, lateral=lateral)

    def _levels_at(self, location: str) -> list[int]:
        """A load that enters below the head has a middle of its own, half way down from there."""
        levels = [self._cutter.levels[location]]
        if location == "middle":
            halves = {patch.level / 2 for patch in self.loading.patches if patch.level < self.body.height}
            levels += map(self.effects.index, sorted(halves))
        return levels

    def _along_pier(self, location: str, axis: Axis, pier: Pier, level: int, lateral: Share) -> Cut:
        """One cut that holds the forces at all stations along a pier."""
        key = location, axis, pier, level, self._share_at(location, lateral)
        if key not in self._along:
            # The limits of a method and each route ask for these again.
            stations, line, moment = self._cutter.along(pier, level, [level])
            cut = self._cutter.for_pier(pier, level).cut(location, axis, pier, level, line[:, 0], moment[:, 0], lateral)
            cut.where = Term("x", stations[:, None], units.LENGTH, "from the left end"), self._cutter.y(level)
            self._along[key] = cut
        return self._along[key].but()

    def _under_lintels(self, lateral: Share) -> Iterator[Cut]:
        """A lintel's reaction stays near the jamb, however long the pier. The eccentricity is that of the pier."""
        for pier in self.body.piers:
            for seat, stations, lines in half_way_down(self.loading, pier):
                demand = self.rows.term("N_Edc", lines, units.LINE_FORCE, "design vertical force under the bearing")
                x = Term("x", stations[:, None], units.LENGTH, "from the left end")
                y = given("y", seat.level / 2, units.LENGTH, "above the foot")
                cut = self.mean("middle", lateral=lateral, pier=pier)
                yield cut.but(demand=demand, under=seat.name, where=(x, y))
                if seat.eccentricity:
                    for own in self._under_eccentric_lintel(pier, seat, lines, lateral):
                        yield own.but(under=seat.name, where=(x, y))

    def _under_eccentric_lintel(self, pier: Pier, seat: LintelSeat, lines: Array, lateral: Share) -> Iterator[Cut]:
        """Its moment stays near the jamb too. Load from the head may bring its own eccentricity there, or lose it."""
        level, (start, end) = self._cutter.levels["middle"], spread_under(self.body, seat)
        ratio = seat_ratios(self.body, seat, np.array([min(self.body.height / 2, seat.level)]))[0]
        own = np.broadcast_to(ratio * seat.moment / (end - start), lines.shape)
        _, _, mean_moments = self._cutter.along(pier, level, [level], mean=True)
        # The pier's mean has this lintel's moment in it, spread over its whole length.
        of_pier = mean_moments[0, 0] - ratio * seat.moment / pier.length
        for moment in (own, own + of_pier):
            yield self._cutter.cut("middle", "across", pier, level, lines, moment, lateral)

    def without_node_moments(self) -> "Forces":
        """The forces that equilibrium needs, as if the floors did not turn."""
        effects = replace(self.effects, rotation={})
        return Forces(self.loading, effects, self.rows, self.frame, redistribute=self._cutter.may_redistribute)

    def head_eccentricity(self, pier: Pier) -> Term:
        """From the wall's axis, so with the offset of a partly bearing floor."""
        e, offset = self.mean("head", lateral=False, pier=pier).e, self.effects.offset
        if offset is None or not offset[-1]:
            return e.named("e_head")
        return total(e.named("e_seat"), given("e_a", abs(offset[-1]), e.kind, "offset of the bearing"), symbol="e_head")

    def beside(self, cut: Cut, *, lateral: Share = True) -> Cut:
        """A column's cut at the same level about its other axis, with its moment and eccentricity renamed."""
        axis: Axis = "along" if cut.axis == "across" else "across"
        if cut.location == "peak":
            level = self.effects.levels.searchsorted(cut.where[0].value)
            other = self._cutter.cut(
                "peak", axis, cut.pier, level, self.effects.line, self.effects.bending[axis].needed, lateral
            )
        else:
            other = self.mean(cut.location, axis, lateral=lateral)
        M = Term("M_Ed2", other.M.value, other.M.kind, "design moment about the other axis")
        return replace(other, M=M, e=cuts.eccentricity(M, cut.N, symbol="e_2"))

    def plane(self, location: str, *, with_points: bool = True) -> Plane:
        """The forces on a whole wall in its plane."""
        return self._in_plane.whole(location, with_points=with_points)

    def shear(self, end: str, axis: Axis = "across", *, pier: Pier | None = None, restrained: bool = True) -> Term:
        """The size of the shear out of plane at the head or foot."""
        per_length = self.effects.bending[axis].shear[self._cutter.levels[end]]
        effect = per_length * self._cutter.size * self._cutter.carried(pier)
        V = self.rows.term("V", effect, self._cutter.force_kind, "shear from the loads")
        moments = self._cutter.end_moments(axis, restrained, pier)
        if moments:
            slope = cuts.end_moment_shear_in_total if self.body.is_column else cuts.end_moment_shear
            V = total(V, slope(moments["head"], moments["foot"], self.body.h), symbol="V_sum")
        return size_of(V, symbol="V_Ed")

    def is_sheared(self, axis: Axis = "across") -> bool:
        """Whether lateral loads, node moments, a lean or given forces shear the member about an axis."""
        effects, out_of_true = self.effects, self.body.member.out_of_true
        if effects.bending[axis].lateral is not None:
            return True
        # A held head keeps a leaning wall from falling, by a shear.
        leans = effects.crooked is not None and bool(out_of_true and out_of_true.lean) and not self.body.is_cantilever
        return axis == "across" and (bool(effects.rotation) or effects.is_given_shear or leans)

    def lateral_moment(self, location: str, axis: Axis = "across", pier: Pier | None = None) -> Term:
        """The moment of the lateral loads alone, on a pinned span or a cantilever."""
        return self._cutter.lateral(axis, self._cutter.levels[location], pier)

    def at_greatest_lateral_moment(self, axis: Axis, pier: Pier) -> tuple[Term, Term, Term]:
        """Where the lateral moment is largest in each combination: that moment, N, and the vertical loads' moment."""
        bending = self.effects.bending[axis]
        assert bending.lateral is not None
        level = np.abs(self.rows.apply(bending.lateral)).argmax(0)
        line, moment, cutter = self.effects.line, bending.needed, self._cutter
        if pier.name:
            _, lines, moments = cutter.along(pier, 0, slice(None), mean=True)
            line, moment = lines[0], moments[0]
            cutter = cutter.for_strips(line, moment)
        cut = cutter.cut("peak", axis, pier, level, line, moment, False)
        return self._cutter.lateral(axis, level, pier), cut.N, cut.M.named("M_vm")

    def force_at(self, level: float) -> Term:
        """The mean vertical force at any level."""
        line = np.array([np.interp(level, self.effects.levels, column) for column in self.effects.line.T])
        return self._cutter.summed("N_Ed", line, None, self._cutter.force_kind, "design vertical force")

    def least_on_the_head(self) -> Term:
        """The line load where it is least along the head, over an opening or not."""
        lines = on_the_head(self.loading)
        choice = self.rows.apply(lines).argmin(0)
        return self.rows.gathered("N_head", lines, choice, units.LINE_FORCE, "design vertical force at the head")

    def on_stretch(self, N: Term, level: float, pier: Pier | None = None, *, heaviest: bool = False) -> Term:
        """A mean force N at a level, on the lightest stretch that is as long as the wall is high, or the heaviest."""
        found = excess_over_mean(self.loading, pier or self.body.whole, level)
        if found is None or self.effects.is_given:
            return N
        sizes = self.rows.apply(found)
        choice, which = (sizes.argmax(0), "heaviest") if heaviest else (sizes.argmin(0), "lightest")
        dN = self.rows.gathered("dN", found, choice, N.kind, f"from the mean to the {which} stretch")
        return cuts.on_stretch(N.named("N_mean"), dN, symbol=N.symbol)

    def lightest(self, cut: Cut) -> Cut:
        """A mean cut with the least load that a rule may count on, and the eccentricity that goes with that."""
        level = float(self.effects.levels[self._cutter.levels[cut.location]])
        N = self.on_stretch(cut.N, level, cut.pier)
        if N is cut.N:
            return cut
        e_lim = self._furthest_opening(cut, N)
        return cut.but(N=N, e=cuts.eccentricity_on_stretch(cut.M, N, cut.e.named("e_mean"), e_lim))

    def _furthest_opening(self, cut: Cut, N: Term) -> Term:
        """The eccentricity at which a joint sheds the moments that equilibrium does not need."""
        if cut.needed is not None and self.frame and self.frame.limit and not self.body.is_cantilever:
            return self.frame.limit(self.situation, N, cut.depth).named("e_lim")
        share = 1 / 2 if self.body.is_cantilever else 1 / 3
        return given("e_lim", share * float(cut.depth.value), units.LENGTH, "at which the joint opens no further")

    def edge_shears(self, bay: Bay) -> dict[str, Term]:
        """The size of the reaction of a panel on each edge that is held, as a mean per length."""
        found = {}
        for edge, ways in edge_shares(self.loading, bay).items():
            choice = np.abs(self.rows.apply(ways)).argmax(0)
            V = self.rows.gathered("V", ways, choice, units.LINE_FORCE, "reaction of the panel on this edge")
            found[edge] = size_of(V, symbol="V_Ed")
        return found

    def shear_from(self, action: str) -> Term:
        """The part of the shear in plane that one action gives."""
        shear = self.effects.in_plane_shear
        if shear is None or self.rows.matrix is None:
            return given("V_part", 0, units.FORCE, "not known apart")
        part = shear * [pattern.action == action for pattern in self.loading.cases.patterns]
        return self.rows.term(f"V_{action}", part, units.FORCE, "shear in plane from this action")

    def junction_shears(self) -> list[Term]:
        """The size of the vertical shear between this wall and each of its flanges, from left to right."""
        by_place: dict[float, Array] = {}
        for each in self.loading.junctions:
            # One that spreads is the force on a flange, and not on this wall as a web.
            if not each.spreads:
                by_place.setdefault(each.start, np.zeros(self.loading.count))[each.case] += each.force
        sums = (
            self.rows.term("V_j", by_place[x], units.FORCE, "force that the flange feeds in") for x in sorted(by_place)
        )
        return [size_of(each, symbol="V_Ed") for each in sums]

    def seated_moment(self, share: float) -> Term:
        """The moment at the head from concrete floors, for a standard without a frame.

        Each reaction acts at a `share` of its bearing from the face. Two floors have half the thickness each.
        """
        t, moments = self.body.thickness, np.zeros(self.loading.count)
        slabs = [each for each in self.loading.floors if each.end == "head" and each.floor.kind in MONOLITHIC]
        for each in slabs:
            bearing = min(each.floor.bearing or t, t / len(slabs))
            moments += each.reaction * each.floor.sign * (t / 2 - share * bearing)
        return self._cutter.summed("M_f", moments, None, self._cutter.moment_kind, "moment of the floors' reactions")

    def permanent_factor(self) -> Term:
        """The factor on the member's own weight."""
        weight = np.arange(self.loading.count) == self.loading.permanent
        return Term("gamma_G", self.rows.apply(weight.astype(float)), note="factor on self-weight")

    def is_bent(self) -> bool:
        """Whether any moment or shear acts out of plane."""
        return any(each.needed.any() or each.shear.any() for each in self.effects.bending.values())

    def pressure(self, action: str | None = None) -> Term:
        """The size of the design pressure on the face, or of one action's part of it. Where it varies, its peak."""
        patterns = self.loading.cases.patterns
        faces = [each for each in self.loading.faces["across"] if action in (None, patterns[each.case].action)]
        effects = pressures(faces, self.loading.count)
        if action is None and (implied := self.loading.implied_pressure) is not None:
            effects = (effects[:, None] + implied).reshape(-1, self.loading.count)
        note = "design pressure on the face"
        corners = self.rows.term("w", effects[0] if len(effects) == 1 else effects, units.PRESSURE, note)
        if len(effects) > 1:
            corners = self.rows.gathered("w", effects, np.abs(corners.value).argmax(0), units.PRESSURE, note)
        return size_of(corners, symbol="w_Ed")

    def bands(self) -> list[tuple[Band | None, Term]]:
        """The loads on the face by shape, each with the size of its peak. A uniform pressure has no band."""
        found = []
        for number, (band, sizes) in enumerate(self._peaks_by_band().items(), 1):
            if band is not None and band[0] == band[1]:
                peak = self.rows.term(f"p{number}", sizes, units.LINE_FORCE, "design line load on the face")
            else:
                peak = self.rows.term(f"w{number}", sizes, units.PRESSURE, "design pressure on the face")
            found.append((band, size_of(peak, symbol=f"{peak.symbol}_Ed")))
        return found

    def _peaks_by_band(self) -> dict[Band | None, Array]:
        """By case. A band is its lower and upper level, and the share of the peak at each."""
        height = self.body.height
        peaks: dict[Band | None, Array] = {}
        for load in self.loading.faces["across"]:
            peak = max(load.lower, load.upper, key=abs)
            band = (load.start, load.end, load.lower / (peak or 1.0), load.upper / (peak or 1.0))
            is_uniform = band == (0, height, 1, 1)
            peaks.setdefault(None if is_uniform else band, np.zeros(self.loading.count))[load.case] += peak
        if self.loading.implied_line is not None:
            peaks[height / 2, height / 2, 1, 0] = self.loading.implied_line
        return peaks

    def profile(self, row: int, axis: Axis = "across") -> tuple[Array, Array]:
        """Mean N and M at every level, for one combination."""
        moments = self._cutter.moment_grid(axis, self.effects.line, self.effects.bending[axis].needed, True, None)
        return self.rows.apply(self.effects.line)[:, row] * self._cutter.size, moments[:, row]

    def shear_profile(self, row: int, axis: Axis = "across") -> Array:
        """The mean shear that goes with `profile`."""
        shear: Array = self.rows.apply(self.effects.bending[axis].shear)[:, row] * self._cutter.size
        if ends := self._cutter.end_moments(axis, True):
            shear = shear + (ends["head"].value - ends["foot"].value)[row] / self.body.height
        return shear

    def profile_in_plane(self, row: int) -> tuple[Array, Array, Array]:
        """N, M and V on the whole wall in its plane, at every level, for one combination."""
        wall = as_solid(self.loading, self.effects)
        N, M = (self.rows.apply(each)[:, row] for each in (wall.N, wall.M))
        return N, M, np.full_like(N, self.rows.apply(wall.V)[row])

    def _peaks(self, axis: Axis, lateral: Share) -> Iterator[Cut]:
        """In each combination, the level with the largest eccentricity, unless it is the head, middle or foot."""
        effects, levels = self.effects, self._cutter.levels
        is_shaped = effects.crooked is not None or has_eccentric_lintel(self.body)
        # With nothing between its ends to bend it, the moment runs straight, and the three sections hold the worst.
        if len(effects.levels) == 3 or (lateral is False and not self.loading.patches and not is_shaped):
            return
        for pier, lines, moments in self._vertical_strips(axis):
            found = peak_levels(self._cutter, axis, pier, lines, moments, lateral)
            applies = (found != 0) & (found != levels["middle"]) & (found != levels["head"])
            for station in np.flatnonzero(applies.any(1)):
                line, moment, level = lines[station], moments[station], found[station]
                cut = self._cutter.for_strips(line, moment).cut("peak", axis, pier, level, line, moment, lateral)
                cut.applies, cut.where = applies[station], (self._cutter.y(level),)
                if self._in_plane.bends and self._is_uniform:
                    cut = at_edge(cut, self._in_plane.at(level), self.body.member.in_plane)
                yield cut

    def _vertical_strips(self, axis: Axis) -> Iterator[tuple[Pier, Array, Array]]:
        """Each pier, with its force and moment by station, level and case."""
        if self._is_uniform:
            yield self.body.whole, self.effects.line[None], self.effects.bending[axis].needed[None]
            return
        for pier in self.body.piers:
            _, lines, moments = self._cutter.along(pier, self._cutter.levels["middle"], slice(None))
            yield pier, lines, moments
