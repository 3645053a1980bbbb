"""EN 1996-1-1, 6.1.2: compression at the head, middle, foot and peak of eccentricity."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from wythe.plugin import (
    OUTSIDE,
    Area,
    Check,
    Cut,
    Derivations,
    Forces,
    FrameRules,
    Job,
    Length,
    LineForce,
    LineMoment,
    NotVerifiable,
    Pier,
    Place,
    Ratio,
    Stress,
    Term,
    eccentricity,
    exp,
    formula,
    given,
    maximum,
    minimum,
    sqrt,
    where,
)
from wythe_en1996.slenderness import (
    effective_height,
    four_sided,
    held_sides,
    is_between_slabs,
    slenderness_ratio,
    stated_height,
    three_sided,
)

CLAUSE = "EN 1996-1-1, 6.1.2"
LOCATIONS = ("head", "middle", "foot", "peak")
steps = Derivations()


@formula("rho_2", clause="5.5.1.2 (5.3), (5.4)")
def restraint_factor(e_head: Length, limit: Ratio, t: Length, rho: Ratio) -> Ratio:
    """Effective height factor between concrete floors."""
    return where(e_head <= limit * t, rho, 1)


@formula("e_init", clause="5.5.1.1(4)")
def initial_eccentricity(h_ef: Length, n: Ratio) -> Length:
    """Initial eccentricity."""
    return h_ef / n


@formula("e_i", clause="6.1.2.2 (6.5)")
def end_eccentricity(e: Length, e_init: Length, k_e: Ratio, t: Length) -> Length:
    """Eccentricity at the head or foot."""
    return maximum(e + e_init, k_e * t)


@formula("e_i", clause="Annex C(4)")
def block_eccentricity(e_i: Length, k_b: Ratio, t: Length, e_eq: Length, e_init: Length) -> Length:
    """Eccentricity, where a stress block at the face carries the load."""
    return minimum(e_i, maximum(k_b * t, e_eq + e_init))


@formula("M_eq", clause="Annex C(4)", like=0)
def on_the_same_side(M_v: LineMoment, M_Ed: LineMoment) -> LineMoment:
    """Moment that the block must carry: none, if the floor turns the joint the other way."""
    return where(M_v * M_Ed < 0, 0 * M_v, M_v)


@formula("e_lim", clause="Annex C(4)")
def block_position(N: LineForce, f_d: Stress, k_b: Ratio, t: Length) -> Length:
    """Centre of the stress block at the face."""
    return maximum(t / 2 - N / (2 * f_d), k_b * t)


@formula("eta", clause="Annex C (C.2)")
def node_reduction(k_floors: LineMoment, k_walls: LineMoment, k_m_max: Ratio) -> Ratio:
    """Reduction of the node moment."""
    return 1 - minimum(k_floors / k_walls, k_m_max) / 4


@formula("Phi", clause="6.1.2.2 (6.4)")
def end_reduction(e_i: Length, t: Length) -> Ratio:
    """Capacity left under a rectangular stress block."""
    return maximum(1 - 2 * e_i / t, 0)


@formula("e_m", clause="6.1.2.2 (6.7)")
def middle_eccentricity(e: Length, e_init: Length) -> Length:
    """Eccentricity at the middle."""
    return e + e_init


@formula("e_k", clause="6.1.2.2 (6.8)")
def creep_eccentricity(slenderness: Ratio, lambda_c: Ratio, phi_inf: Ratio, t: Length, e_m: Length) -> Length:
    """Eccentricity from creep."""
    return where(slenderness > lambda_c, 0.002 * phi_inf * slenderness * sqrt(t * minimum(e_m, t)), 0)


@formula("e_mk", clause="6.1.2.2 (6.6)")
def total_eccentricity(e_m: Length, e_k: Length, k_e: Ratio, t: Length) -> Length:
    """Eccentricity at the middle, with creep."""
    return maximum(e_m + e_k, k_e * t)


@formula("lambda", clause="Annex G (G.4)")
def relative_slenderness(slenderness: Ratio, f_k: Stress, E: Stress) -> Ratio:
    """Relative slenderness."""
    return slenderness * sqrt(f_k / E)


@formula("u", clause="Annex G (G.3)")
def buckling_number(lambda_: Ratio, e_mk: Length, t: Length) -> Ratio:
    """Buckling number."""
    return (lambda_ - 0.063) / (0.73 - 1.17 * minimum(e_mk / t, 0.5))


@formula("Phi", clause="Annex G (G.1)")
def middle_reduction(e_mk: Length, t: Length, u: Ratio) -> Ratio:
    """Capacity left at the middle."""
    return maximum(1 - 2 * e_mk / t, 0) * exp(-(u**2) / 2)


@formula("Phi", clause="6.1.2.2, both axes")
def biaxial_reduction(Phi_1: Ratio, e_2: Length, d_2: Length) -> Ratio:
    """Capacity left with the eccentricity about the other axis."""
    return Phi_1 * maximum(1 - 2 * e_2 / d_2, 0)


@formula("N_Rd", clause="6.1.2.1 (6.2)")
def resistance(Phi: Ratio, t: Length, f_d: Stress) -> LineForce:
    """Design resistance."""
    return Phi * t * f_d


@formula("N_Rd", clause="equivalent-thickness method")
def section_resistance(Phi: Ratio, A: Area, S: Length, f_d: Stress) -> LineForce:
    """Design resistance, on the real area."""
    return Phi * A / S * f_d


def frame_rules(job: Job) -> FrameRules:
    """The sub-frame of Annex C, with its reduction of the moments and its stress block."""

    def limit(situation: str, N: Term, depth: Term) -> Term:
        return block_position(
            N, job.material("f_d", situation), job.parameters("block_eccentricity", symbol="k_b"), depth
        )

    return FrameRules(
        wall_factor=4,
        lowest_wall_factor=4,
        modulus=lambda masonry: job.material("E", masonry=masonry),
        reduction=lambda floors, walls: node_reduction(floors, walls, job.parameters("k_m_max")),
        limit=limit,
        two_way_span=(lambda: job.parameters("two_way_span", symbol="k_2w"))
        if job.parameters.find("two_way_span")
        else None,
    )


@steps.provides("rho_2")
def two_sided_factor(job: Job, e_head: Term) -> Term:
    """The factor on the height of a wall that floors clamp. It is lost under a large eccentricity at the head."""
    limit = job.parameters("restraint_eccentricity", symbol="k_r")
    return restraint_factor(e_head, limit, job.body.t, job.parameters("rho_2", symbol="rho_r"))


@steps.provides("h_ef")
def buckling_length(job: Job, forces: Forces, pier: Pier, axis: str) -> Term:
    """The effective height: as stated, or from what holds the head, the foot and the sides."""
    if stated := stated_height(job):
        return stated
    body, rho = job.body, given("rho_2", 1, note="pinned at head and foot")
    if axis == "along" and "in-plane" in job.loading.aspects:
        rho = given("rho_2", 2, note="pushed sideways at its head")
    has_slabs = axis == "across" and job.member.head.slabs
    if has_slabs and is_between_slabs(job, job.parameters.number("restraint_bearing") * body.thickness):
        rho = job.derive("rho_2", e_head=forces.head_eccentricity(pier))
    return height_with_sides(job, pier, rho)


def height_with_sides(job: Job, pier: Pier, rho_2: Term) -> Term:
    """The effective height for a restraint at head and foot, with the sides that are held."""
    count, length = held_sides(job, pier)
    h = job.body.h_strut
    return effective_height((three_sided, four_sided)[count - 1](rho_2, h, length) if count else rho_2, h)


@steps.provides("slenderness")
def slenderness_of(job: Job, forces: Forces, pier: Pier, axis: str) -> Term:
    """The effective height over the effective thickness, or over the width for a column's other axis."""
    h_ef = job.derive("h_ef", forces=forces, pier=pier, axis=axis)
    return slenderness_ratio(h_ef, job.derive("t_ef") if axis == "across" else job.body.l)


@steps.provides("e_init")
def imperfection(job: Job, h_ef: Term) -> Term:
    """The initial eccentricity, which stands for a wall that is not built true."""
    return initial_eccentricity(h_ef, job.parameters("imperfection", symbol="n_init"))


@steps.provides("Phi_m")
def annex_g(job: Job, e_mk: Term, t: Term, slenderness: Term) -> Term:
    """The reduction of the resistance at mid-height, for buckling and eccentricity."""
    u = buckling_number(relative_slenderness(slenderness, job.material("f_k"), job.material("E")), e_mk, t)
    return middle_reduction(e_mk, t, u)


@steps.provides("Phi_i")
def stress_block(job: Job, e_i: Term, t: Term) -> Term:
    """The reduction of the resistance at the head or foot, for eccentricity."""
    return end_reduction(e_i, t)


def buckling_reduction(job: Job, e: Term, t: Term, h_ef: Term, slenderness: Term) -> Term:
    """Phi at the middle, for an eccentricity e of the loads."""
    e_m = middle_eccentricity(e, job.derive("e_init", h_ef=h_ef, location="middle"))
    lambda_c = job.parameters("lambda_c", job.masonry.unit, job.masonry.aggregate or "*")
    k_e = job.parameters("least_eccentricity", symbol="k_e")
    if (slenderness.value > lambda_c.value).any():
        e_k = creep_eccentricity(slenderness, lambda_c, job.material("creep"), t, e_m)
    else:
        e_k = given("e_k", 0, e.kind, "not slender enough for creep to count")
    return job.derive("Phi_m", e_mk=total_eccentricity(e_m, e_k, k_e, t), t=t, slenderness=slenderness).named("Phi")


def reduction(job: Job, forces: Forces, cut: Cut, *, buckles: bool) -> Term:
    """The factor Φ on the resistance of a cut: that of the middle if it `buckles`, and else that of an end."""
    where_ = {"forces": forces, "pier": cut.pier, "axis": cut.axis}
    h_ef = job.derive("h_ef", **where_)
    if buckles:
        return buckling_reduction(job, cut.e, cut.depth, h_ef, job.derive("slenderness", **where_))
    e_init = job.derive("e_init", h_ef=h_ef, location="middle" if cut.location == "peak" else "end")
    e_i = end_eccentricity(cut.e, e_init, job.parameters("least_eccentricity", symbol="k_e"), cut.depth)
    if cut.needed is not None:
        needed = cut.needed
        if np.any(needed.value * cut.M.value < 0):
            # As behind a balcony: the joint that sheds the floor's moment moves the resultant back to the middle.
            needed = on_the_same_side(needed, cut.M)
        k_b, e_eq = job.parameters("block_eccentricity", symbol="k_b"), eccentricity(needed, cut.N, symbol="e_eq")
        e_i = block_eccentricity(e_i.named("e_i0"), k_b, cut.depth, e_eq, e_init)
    return job.derive("Phi_i", e_i=e_i, t=cut.depth).named("Phi")


def compression_check(
    job: Job, forces: Forces, cut: Cut, Phi: Term, *, lateral: bool, part: str | None = None
) -> Check:
    """The vertical force at a cut, against its resistance with the factor Φ."""
    body = job.body
    f_d = job.derive("f_d_section", situation=forces.situation, length=cut.pier.length)
    if body.outline:
        N_Rd = section_resistance(Phi, body.section_terms["A"], body.section_terms["S"], f_d)
    else:
        N_Rd = cut.in_total(resistance(Phi, cut.depth, f_d))
    return Check(
        "compression",
        "Compression",
        cut.demand,
        N_Rd,
        CLAUSE,
        at=Place.of(forces, cut, part),
        covers=("vertical", "lateral") if lateral else ("vertical",),
    )


def _cuts(job: Job, forces: Forces, location: str, axis: Any, lateral: Term | bool) -> Iterator[Cut]:
    """The block at the face takes a floor's node moment next to the joint too, and not only in it.

    The joint then opens and sheds that moment, so the wall must also stand without it.
    """
    cuts = forces.cuts(location, axis, lateral=lateral)
    if location != "peak" or axis != "across" or not job.effects.rotation:
        yield from cuts
        return
    is_shed: Any = False
    for cut in cuts:
        causes = tuple(cause for cause in cut.causes if cause[1] != OUTSIDE)
        is_beyond = cut.e.value > job.parameters.number("block_eccentricity") * cut.depth.value
        is_shed = is_shed | (cut.applies & is_beyond)
        none = given("M_eq", 0, cut.M.kind, "it is checked without the node moments apart")
        yield replace(cut, needed=none, causes=causes, applies=cut.applies & is_beyond) if is_beyond.any() else cut
        if is_beyond.any():
            yield replace(cut, applies=cut.applies & ~is_beyond)
    if np.any(is_shed):
        bare = forces.without_node_moments()
        middle = Term("y", np.full(len(forces.rows), job.body.height / 2), job.body.h.kind, "above the foot")
        for cut in (*bare.cuts("peak", lateral=lateral), *bare.cuts("middle", lateral=lateral)):
            applies = is_shed if cut.applies is None else is_shed & cut.applies
            yield replace(cut, location="peak", applies=applies, where=cut.where or (middle,))


def _with_or_without_buckling(job: Job, location: str) -> tuple[bool, ...]:
    """A free-standing wall also buckles at its foot, which is the middle of its effective height."""
    if location == "foot" and job.body.is_cantilever:
        return False, True
    return (location == "middle",)


def compression_checks(
    job: Job, forces: Forces, lateral: Term | bool, locations: tuple[str, ...] = LOCATIONS
) -> Iterator[Check]:
    """`lateral` is the share of the lateral moment that the eccentricity takes."""
    member = job.member
    if member.foot.support == "free":
        raise NotVerifiable("the foot is free, so the wall cannot carry load as a strut; hold the foot")
    for location in locations:
        for axis in forces.axes:
            for cut in _cuts(job, forces, location, axis, lateral):
                for buckles in _with_or_without_buckling(job, location):
                    Phi = reduction(job, forces, cut, buckles=buckles)
                    if job.body.is_column and member.biaxial == "combined":
                        other = forces.beside(cut, lateral=lateral)
                        Phi = biaxial_reduction(Phi.named("Phi_1"), other.e, other.depth)
                    part = "buckling" if buckles and location == "foot" else None
                    yield compression_check(job, forces, cut, Phi, lateral=lateral is True, part=part)


def slenderness_checks(job: Job, forces: Forces) -> Iterator[Check]:
    """The limit on the slenderness of each pier, about each axis."""
    limit = job.parameters("slenderness_limit", symbol="slenderness_max")
    for axis in forces.axes:
        for pier in job.body.piers:
            ratio = job.derive("slenderness", forces=forces, pier=pier, axis=axis)
            rows = forces.rows if ratio.value.ndim else None
            part = axis if job.body.is_column else pier.name
            job.buckles_over(job.derive("h_ef", forces=forces, pier=pier, axis=axis))
            yield Check(
                "slenderness", "Slenderness", ratio, limit, "EN 1996-1-1, 5.5.1.4", rows=rows, part=part, limit=True
            )
