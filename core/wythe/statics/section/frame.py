"""Node moments from the sub-frame of one joint: this wall, the next one, and up to two floors."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from wythe.base import units
from wythe.base.errors import NotVerifiable
from wythe.base.floor_kinds import MONOLITHIC
from wythe.calc.common import scaled, total
from wythe.calc.terms import Array, Length, LineInertia, LineMoment, Pressure, Ratio, Stress, Term, formula, given
from wythe.model.edges import Floor
from wythe.statics.elevation.loading import LoadedFloor, Loading
from wythe.statics.section.bays import clamping_factor, restraint_factor

# The n of a floor's stiffness n E I / l, by the support at its far end.
_FAR_END = {"fixed": 4, "pinned": 3}


@dataclass(frozen=True)
class FrameRules:
    """How a standard idealises the frame.

    A wall's stiffness is `wall_factor` EI/h, or `lowest_wall_factor` EI/h where it stands on the foundation, to whose
    foot `carry_over` of the head moment passes. `modulus` gives E of a named masonry, or of the member's own.
    `reduction` takes the floors' and the walls' stiffness. `permanent_share` of an imposed load counts as permanent.
    `limit` takes the situation, N per length and the depth, and gives the eccentricity to which rotation is relieved.
    `two_way_span` gives the share of its shorter side over which a bay of at most 1:2 is taken to span one way.
    """

    wall_factor: float
    lowest_wall_factor: float
    modulus: Callable[[str | None], Term]
    reduction: Callable[[Term, Term], Term]
    carry_over: float = 0.0
    permanent_share: float = 0.0
    limit: Callable[[str, Term, Term], Term] | None = None
    two_way_span: Callable[[], Term] | None = None


@dataclass(frozen=True)
class Joint:
    """The moments in this wall, by case: from the floors' rotation, and from balconies, which equilibrium needs."""

    rotation: Array
    balcony: Array
    terms: tuple[Term, ...]


@formula("I")
def strip_inertia(t: Length) -> LineInertia:
    """Second moment of area per length."""
    return t**3 / 12


@formula("k")
def stiffness(n: Ratio, E: Stress, I: LineInertia, l: Length) -> LineMoment:
    """Rotational stiffness."""
    return n * E * I / l


@formula("M_0")
def clamping_moment(w: Pressure, l: Length, n: Ratio) -> LineMoment:
    """Moment of a floor that is clamped at the wall."""
    return w * l**2 / (4 * (n - 1))


@formula("M_0")
def bay_moment(c: Ratio, w: Pressure, l: Length) -> LineMoment:
    """Moment of a plate that is clamped at the wall."""
    return c * w * l**2


@formula("M_0")
def balcony_moment(w: Pressure, l: Length) -> LineMoment:
    """Moment of a balcony."""
    return w * l**2 / 2


@formula("share")
def wall_share(k_wall: LineMoment, k_all: LineMoment) -> Ratio:
    """This wall's share of the unbalanced moment."""
    return k_wall / k_all


@formula("M_node")
def node_moment(factor: Ratio, share: Ratio, M_0: LineMoment) -> LineMoment:
    """Moment in the wall from this floor and case."""
    return factor * share * M_0


def solve_joint(loading: Loading, end: str, rules: FrameRules) -> Joint | None:
    """The moments that the floors put into this wall at its head or foot. None where no loaded concrete floor is there.

             │ the next wall
    ▲════════╪════════▲      One step of moment distribution: each floor's fixed-end moment is
             │ this wall     shared among the members by stiffness, and then reduced.
    """
    slabs = [each for each in loading.floors if each.end == end and each.floor.kind in MONOLITHIC]
    if not any(each.area.any() for each in slabs):
        return None
    walls = _wall_stiffnesses(loading, end, rules)
    floors = [_floor_stiffness(each) for each in slabs if each.floor.far_end != "free"]
    k_walls = total(*walls, symbol=f"k_walls_{end}") if len(walls) > 1 else walls[0]
    share = wall_share(walls[0], total(k_walls, *floors, symbol=f"k_all_{end}"), symbol=f"share_{end}")
    eta = given(f"eta_{end}", 1, note="a balcony's moment is never reduced")
    if floors:
        k_floors = total(*floors, symbol=f"k_floors_{end}") if len(floors) > 1 else floors[0]
        reduced = rules.reduction(k_floors, k_walls).named(f"eta_{end}")
    rotation, balcony = np.zeros(loading.count), np.zeros(loading.count)
    terms, symbols = [], loading.cases.symbols()
    for each in slabs:
        floor, is_balcony = each.floor, each.floor.far_end == "free"
        area = each.area * each.share
        if not is_balcony:
            for case in each.imposed:
                area[loading.permanent] += rules.permanent_share * area[case]
                area[case] *= 1 - rules.permanent_share
        # A floor pulls the resultant toward its own side below the joint, and away from it above.
        sign = floor.sign if end == "head" else -floor.sign
        span = given("l_f", floor.span, units.LENGTH, f"span of the {end} floor, {floor.side}")
        for case in np.flatnonzero(area).tolist():
            tag = f"{end}_{floor.side}_{symbols[case]}"
            w = given(f"w_{tag}", area[case], units.PRESSURE, "load on the floor")
            if is_balcony:
                moment = node_moment(eta.named("eta_b"), share, balcony_moment(w, span), symbol=f"M_{tag}")
                balcony[case] += sign * moment.value
            else:
                moment = node_moment(reduced, share, _fixed_end_moment(floor, w, span, rules), symbol=f"M_{tag}")
                rotation[case] += sign * moment.value
            terms.append(moment)
    return Joint(rotation, balcony, tuple(terms))


def _fixed_end_moment(floor: Floor, w: Term, span: Term, rules: FrameRules) -> Term:
    n, bay = given("n_f", _FAR_END[floor.far_end], note=f"far end {floor.far_end}"), floor.bay
    if bay is None:
        return clamping_moment(w, span, n)
    shorter, longer = sorted((bay.depth, bay.length))
    if rules.two_way_span and not bay.open and longer <= 2 * shorter:
        side = given("l_min", shorter, units.LENGTH, "shorter side of the bay")
        return clamping_moment(w, scaled(rules.two_way_span(), side, symbol="l_f_ef"), n)
    factor = clamping_factor(bay.depth, bay.length, "free" if bay.open else floor.far_end)
    c = given("c_f", factor, note="of a plate that is clamped at this wall and pinned at its sides")
    return bay_moment(c, w, given("l_b", bay.depth, units.LENGTH, "depth of the bay"))


def _wall_stiffnesses(loading: Loading, end: str, rules: FrameRules) -> list[Term]:
    body = loading.body

    def factor(lowest: bool) -> Term:
        return given("n", rules.lowest_wall_factor if lowest else rules.wall_factor, note="stiffness factor of a wall")

    if body.outline:
        I = given("I", body.outline.inertia / body.outline.period, units.INERTIA_PER_LENGTH, "per length of wall")
    else:
        I = strip_inertia(body.t)
    own = stiffness(factor(is_lowest(loading)), rules.modulus(None), I, body.h, symbol="k_wall")
    other = body.ends[end].wall
    if other is None:
        return [own]
    where = "above" if end == "head" else "below"
    t = given(f"t_{where}", other.thickness, units.LENGTH, f"thickness of the wall {where}")
    h = given(f"h_{where}", other.height, units.LENGTH, f"height of the wall {where}")
    E = rules.modulus(other.masonry)
    return [own, stiffness(factor(other.lowest), E, strip_inertia(t, symbol=f"I_{where}"), h, symbol=f"k_{where}")]


def is_lowest(loading: Loading) -> bool:
    """Whether a wall stands on the foundation: it has no wall below, and no suspended slab at its foot."""
    foot = loading.body.member.foot
    return all(floor.on_ground for floor in foot.slabs) and foot.wall is None


def _floor_stiffness(loaded: LoadedFloor) -> Term:
    floor, tag = loaded.floor, f"{loaded.end}_{loaded.floor.side}"
    if floor.thickness is None or floor.E is None:
        missing = " and ".join(key for key in ("thickness", "E") if getattr(floor, key) is None)
        raise NotVerifiable(f"node moments need {missing} of the {loaded.end} floor on the {floor.side}")
    n = given("n_f", _FAR_END[floor.far_end] * loaded.share, note=f"far end {floor.far_end}")
    if floor.bay and floor.bay.open:
        factor = restraint_factor(floor.bay.depth, floor.bay.length, "free") * floor.span / floor.bay.depth
        n = given("n_f", factor * loaded.share, note="of a plate on three walls")
    t = given("t_f", floor.thickness, units.LENGTH, f"thickness of the {loaded.end} floor, {floor.side}")
    E = given("E_f", floor.E, units.STRESS, "modulus of the floor")
    span = given("l_f", floor.span, units.LENGTH, f"span of the {loaded.end} floor, {floor.side}")
    return stiffness(n, E, strip_inertia(t, symbol="I_f"), span, symbol=f"k_{tag}")
