"""Lateral load by compression alone: arching (6.3.2), the thrust line, and the elastic second-order check."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce
from math import pi
from typing import Any

from wythe.plugin import (
    OUTSIDE,
    Bay,
    Check,
    Cut,
    Forces,
    Job,
    Length,
    LineForce,
    LineModulus,
    LineMoment,
    NotVerifiable,
    Pressure,
    Ratio,
    Stress,
    Term,
    clip,
    formula,
    given,
    lifts,
    maximum,
    mean_stress,
    ratio,
    size_of,
    units,
    where,
)
from wythe_en1996.compression import buckling_reduction, compression_check, reduction
from wythe_en1996.flexure import bond_strength, section_modulus

ARCH_CLAUSE = "EN 1996-1-1, 6.3.2"
NAVIER_CLAUSE = "elastic second-order check"
NO_ROOM = "the compressed block does not fit into the given interval"
BUCKLES = "the load reaches the Euler load, so the elastic check is void"


@formula("q_lat", clause="6.3.2 (6.20)")
def arch_resistance(f_d: Stress, t: Length, l_a: Length) -> Pressure:
    """Lateral resistance by arching."""
    return f_d * (t / l_a) ** 2


@formula("N_ad", clause="6.3.2 (6.19)")
def arch_thrust(f_d: Stress, t: Length) -> LineForce:
    """Thrust that the supports must take."""
    return 0.15 * f_d * t


@formula("margin")
def block_margin(e_init: Length, N: LineForce, f_d: Stress) -> Length:
    """Distance that the thrust keeps from each end of its interval."""
    return e_init + maximum(N, 0) / (2 * f_d)


@formula("e_w")
def signed_eccentricity(M: LineMoment, N: LineForce) -> Length:
    """Eccentricity that the loads alone would give."""
    return where(abs(M) > 0, M / maximum(N, 0), 0)


@formula("e_t")
def thrust_position(e_w: Length, e_other: Length, e_min: Length, e_max: Length, margin: Length) -> Length:
    """Place of the thrust at an end."""
    return clip(-2 * e_w - e_other, e_min + margin, e_max - margin)


@formula("e_0")
def first_position(e_w: Length, e_min: Length, e_max: Length, margin: Length) -> Length:
    """First place of the thrust at the foot."""
    return clip(-e_w, e_min + margin, e_max - margin)


@formula("e")
def thrust_at_middle(e_w: Length, e_head: Length, e_foot: Length) -> Length:
    """Eccentricity that is left at the middle."""
    return abs(e_w + (e_head + e_foot) / 2)


@formula("N_cr")
def euler_load(E: Stress, gamma_M: Ratio, t: Length, l_k: Length) -> LineForce:
    """Euler load."""
    return pi**2 * E / gamma_M * t**3 / 12 / l_k**2


@formula("M_II")
def second_order_moment(M: LineMoment, N: LineForce, e_0: Length, e_init: Length, N_cr: LineForce) -> LineMoment:
    """Moment with the effect of deflection."""
    return (abs(M) + maximum(N, 0) * (e_0 + e_init)) * N_cr / maximum(N_cr - N, N_cr / 1000000)


@formula("sigma_t")
def edge_tension(M: LineMoment, Z: LineModulus, sigma: Stress) -> Stress:
    """Tension at the face."""
    return maximum(M / Z - sigma, 0)


@formula("sigma_c")
def edge_compression(M: LineMoment, Z: LineModulus, sigma: Stress) -> Stress:
    """Compression at the face."""
    return M / Z + sigma


def _plain_span(job: Job, method: str) -> None:
    if job.body.is_column or (job.body.is_cantilever and method != "arching"):
        raise NotVerifiable(f"lateral_method = {method} is for a wall that is held at head and foot; use eccentricity")


def arching_checks(job: Job, forces: Forces) -> Iterator[Check]:
    """An arch within the thickness, between rigid supports. Outside its conditions, only those are listed."""
    _plain_span(job, "arching")
    body = job.body
    if body.openings or body.outline or any(each.start == each.end for each in job.loading.faces["across"]):
        raise NotVerifiable("arching is for pressure on a plain wall without openings; use flexure or eccentricity")
    is_horizontal = _arches_sideways(job)
    l_a = (body.l if is_horizontal else body.h).named("l_a")
    conditions = _arch_conditions(job, forces, l_a)
    yield from conditions
    if any(check.verdict.status != "pass" for check in conditions):
        return
    if is_horizontal and job.masonry.perpends != "filled":
        raise NotVerifiable("a wall arches sideways only with filled perpends; change arch_span, or use flexure")

    f_d = job.material("f_dh" if is_horizontal else "f_d", forces.situation)
    thrust = arch_thrust(f_d, body.t)
    job.show(thrust)
    # A horizontal arch hands all its load to the sides.
    job.bays = [Bay(0.0, body.l, 0.0, 0.0, ratio=0.0)] if is_horizontal else []
    job.say("Arching needs rigid supports that take the thrust N_ad; verify them.")
    yield Check(
        "arching",
        "Arching",
        forces.pressure(),
        arch_resistance(f_d, body.t, l_a),
        ARCH_CLAUSE,
        rows=forces.rows,
        location="middle",
        covers=("lateral",),
        also=(thrust,),
    )


def _arches_sideways(job: Job) -> bool:
    """As the user says, or else wherever both sides are held. A post is too soft to take a thrust."""
    body = job.body
    assert body.wall is not None
    has_sides = all(side.is_supported and not side.post for side in body.sides)
    has_ends = all(end.support != "free" for end in body.ends.values())
    is_horizontal = body.wall.arch_span == "horizontal" or (body.wall.arch_span is None and has_sides)
    if not (has_sides if is_horizontal else has_ends):
        raise NotVerifiable("an arch needs a support at both ends of its span; hold them, or change arch_span")
    return is_horizontal


def _arch_conditions(job: Job, forces: Forces, l_a: Term) -> list[Check]:
    body, parameters = job.body, job.parameters
    sigma = mean_stress(forces.lightest(forces.mean("middle", lateral=False)).N, body.t, symbol="sigma_d")
    r_a, r_max = ratio(l_a, body.t, symbol="r_a"), parameters("arch_slenderness", symbol="r_max")
    limits = (
        ("Span of the arch over its thickness", r_a, r_max, None),
        ("Vertical stress for arching", parameters("arch_stress", symbol="sigma_min"), sigma, forces.rows),
    )
    remedy = "arching does not apply; use flexure or eccentricity"
    return [
        Check("scope", title, lesser, greater, ARCH_CLAUSE, rows=rows, part=title.lower(), limit=True, remedy=remedy)
        for title, lesser, greater, rows in limits
    ]


def _interval(job: Job, end: str) -> tuple[Term, Term]:
    """On the equivalent rectangle of a section, the interval shrinks as other eccentricities do."""
    scale = job.body.t.value / job.body.thickness
    bounds = zip(("min", "max"), job.body.ends[end].eccentricity or (0.0, 0.0), strict=True)
    low, high = (
        given(f"e_{name}_{end}", bound * scale, units.LENGTH, "interval of the thrust") for name, bound in bounds
    )
    return low, high


def thrust_line_checks(job: Job, forces: Forces) -> Iterator[Check]:
    """The thrust is placed at the ends so as to relieve the middle, as far as their intervals allow."""
    _plain_span(job, "thrust-line")
    faces = job.loading.faces["across"]
    if job.member.redistribute or any((f.start, f.end, f.lower) != (0, job.body.height, f.upper) for f in faces):
        raise NotVerifiable("the thrust line is for uniform pressure without redistribute; use eccentricity")
    if job.effects.bending["across"].needed.any() or job.effects.balcony is not None or job.effects.offset is not None:
        raise NotVerifiable(
            "the intervals take the place of eccentric loads and partial bearing; remove those, or use eccentricity"
        )
    if job.effects.rotation:
        job.say("The intervals of the thrust line take the place of the floors' node moments.")
    for middle in forces.cuts("middle"):
        yield from _thrust_line(job, forces, middle)


def _thrust_line(job: Job, forces: Forces, middle: Cut) -> Iterator[Check]:
    """Where the force varies along the wall, the heaviest station sets the room at an end."""
    place = {"forces": forces, "pier": middle.pier, "axis": "across"}
    h_ef = job.derive("h_ef", **place)
    e_init = job.derive("e_init", h_ef=h_ef, location="middle")
    f_d = job.derive("f_d_section", situation=forces.situation, length=middle.pier.length)
    M_w = (
        forces.lateral_moment("middle", pier=middle.pier)
        if job.loading.faces["across"]
        else given("M_w", 0, middle.M.kind, "no lateral load")
    )
    e_w, rooms, cuts = signed_eccentricity(M_w, middle.N), {}, {}
    for end in ("head", "foot"):
        cuts[end] = [cut for cut in forces.cuts(end, lateral=False) if cut.pier == middle.pier]
        heaviest = reduce(maximum, (_over_stations(cut.demand.value) for cut in cuts[end]))
        N = Term(f"N_{end}", heaviest, middle.N.kind, f"design vertical force at the {end}")
        rooms[end] = (*_interval(job, end), block_margin(e_init, N, f_d, symbol=f"margin_{end}"))
    e_head = thrust_position(e_w, first_position(e_w, *rooms["foot"]), *rooms["head"], symbol="e_head")
    e_foot = thrust_position(e_w, e_head, *rooms["foot"], symbol="e_foot")
    thrust = e_foot, e_w, e_head
    for end, position in (("head", e_head), ("foot", e_foot)):
        low, high, margin = rooms[end]
        e = size_of(position, symbol="e")
        e = Term("e", _over_stations(e.value), e.kind, "the largest along the wall") if e.value.ndim > 1 else e
        for cut in cuts[end]:
            causes = (*_but_outside(cut), (2 * margin.value > high.value - low.value, NO_ROOM))
            placed = replace(cut, e=e, needed=None, causes=causes)
            Phi = reduction(job, forces, placed, buckles=False)
            yield replace(compression_check(job, forces, placed, Phi, lateral=False), thrust=thrust)
    e = thrust_at_middle(e_w, e_head, e_foot)
    Phi = buckling_reduction(job, e, middle.depth, h_ef, job.derive("slenderness", **place))
    causes = (*_but_outside(middle), (e.value > middle.depth.value / 2, OUTSIDE))
    yield replace(compression_check(job, forces, replace(middle, causes=causes), Phi, lateral=True), thrust=thrust)


def _over_stations(values: Any) -> Any:
    return values.max(0) if values.ndim > 1 else values


def _but_outside(cut: Cut) -> list[tuple[Any, str]]:
    """The thrust is placed anew, so where the loads alone would put it is no cause of failure."""
    return [cause for cause in cut.causes if cause[1] != OUTSIDE]


def navier_checks(job: Job, forces: Forces) -> Iterator[Check]:
    """Where intervals are given, the load sits a sixth of their width off their centre, on the bad side."""
    _plain_span(job, "navier")
    body, situation = job.body, forces.situation
    offsets = [
        abs(low.value + high.value) / 2 + (high.value - low.value) / 6
        for low, high in (_interval(job, end) for end in body.ends)
    ]
    e_0 = given("e_0", sum(offsets) / 2, units.LENGTH, "from the intervals at head and foot")
    for cut in (*forces.cuts("middle"), *forces.cuts("peak")):
        h_ef = job.derive("h_ef", forces=forces, pier=cut.pier, axis="across")
        l_k = h_ef if h_ef.value.max() > body.height else body.h
        N_cr = euler_load(job.material("E"), job.material("gamma_M", situation), body.t, l_k)
        M = second_order_moment(cut.M, cut.demand, e_0, job.derive("e_init", h_ef=h_ef, location="middle"), N_cr)
        Z, causes = section_modulus(body.t), (lifts(cut.N), (cut.demand.value >= N_cr.value, BUCKLES))
        solid = (
            given("t_A", body.outline.area / body.outline.period, units.LENGTH, "area per length")
            if body.outline
            else body.t
        )
        tension = edge_tension(M, Z, mean_stress(cut.N, body.t))
        f_d = job.derive("f_d_section", situation=situation, length=cut.pier.length)
        for id, title, demand, strength in (
            ("flexure", "Tension at the face", tension, bond_strength(job, forces, None, body.thickness)),
            ("compression", "Compression at the face", edge_compression(M, Z, mean_stress(cut.demand, solid)), f_d),
        ):
            yield Check(
                id,
                title,
                demand,
                strength,
                NAVIER_CLAUSE,
                rows=forces.rows,
                location=cut.location,
                part=cut.part,
                covers=("vertical", "lateral"),
                causes=causes,
                applies=cut.applies,
            )
