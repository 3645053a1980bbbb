"""EN 1996-3, 4.2.2 and Annex A: effective height, reduction factors and compression."""

from collections.abc import Iterator

from wythe.plugin import (
    Check,
    Cut,
    Derivations,
    End,
    Floor,
    Forces,
    Job,
    Length,
    Pier,
    Ratio,
    Term,
    clip,
    formula,
    given,
    least,
    minimum,
    scaled,
    units,
)
from wythe_en1996.published import (
    effective_height,
    held_sides,
    is_between_slabs,
    resistance,
    slenderness_ratio,
    stated_height,
)
from wythe_simplified.published import checks_at_points, is_end_support, least_thickness, span_of

steps = Derivations()


@formula("rho_3", clause="4.2.2.4 (4.7)")
def three_sided(rho_2: Ratio, h: Length, l: Length) -> Ratio:
    """Effective height factor with one side held."""
    return clip(1.5 * l / h, 0.3, rho_2)


@formula("rho_4", clause="4.2.2.4 (4.8)")
def four_sided(rho_2: Ratio, h: Length, l: Length) -> Ratio:
    """Effective height factor with both sides held."""
    return minimum(l / (2 * h), rho_2)


@formula("Phi", clause="4.2.2.3 (4.5a)")
def middle_factor(slenderness: Ratio) -> Ratio:
    """Reduction for slenderness."""
    return 0.85 - 0.0011 * slenderness**2


@formula("Phi", clause="4.2.2.3 (4.5b)", empirical=True)
def end_support_factor(l_f_ef: Length, Phi_max: Ratio) -> Ratio:
    """Reduction for the rotation of a floor at its end support."""
    return minimum(1.3 - l_f_ef / 8000, Phi_max)


@formula("t_ef", clause="4.2.2.5")
def cavity_thickness(t_1: Length, t: Length) -> Length:
    """Effective thickness of a cavity wall."""
    return (minimum(t_1, t) ** 3 + t**3) ** (1 / 3)


@steps.provides("t_ef")
def effective_thickness(job: Job) -> Term:
    """Piers add nothing. Nor does the outer leaf, where the annex gives it no stiffness."""
    wall, k_tef = job.body.wall, job.parameters.find("k_tef")
    if wall and wall.piers:
        job.say("Piers do not add to the effective thickness in this method.")
    if not (wall and wall.outer_leaf) or (k_tef and job.parameters.number("k_tef") == 0):
        return job.body.t.named("t_ef")
    return cavity_thickness(given("t_1", wall.outer_leaf.thickness, units.LENGTH, "outer leaf"), job.body.t)


def _spans_two_ways(job: Job, floor: Floor) -> bool:
    most = job.parameters.number("two_way_length") * floor.span if floor.two_way else 0.0
    if floor.two_way and (job.body.is_strip or (floor.width or job.body.length) > most * (1 + 1e-9)):
        job.say(
            "A floor counts as spanning two ways only on a wall whose length is given, and is at most twice the span."
        )
        return False
    return floor.two_way


@steps.provides("rho_2")
def two_sided_factor(job: Job) -> Term:
    """The factor on the height, which is less than one only between floors that restrain the wall."""
    body, parameters = job.body, job.parameters
    if all(len(end.spanning) == 2 for end in body.ends.values()) and is_between_slabs(job, 0):
        least_depth = max(parameters.number("restraint_share") * body.thickness, parameters.number("restraint_depth"))
        if all(body.bearing_depth(end) >= least_depth for end in body.ends.values()):
            return parameters("rho_2")
    return given("rho_2", 1, note="not restrained by concrete floors on both sides")


@steps.provides("h_ef")
def buckling_length(job: Job, pier: Pier) -> Term:
    """The effective height: as stated, or from what holds the head, the foot and the sides."""
    if stated := stated_height(job):
        return stated
    rho = given("rho_2", 1, note="pinned at head and foot") if job.body.is_narrow else job.derive("rho_2", e_head=None)
    count, length = held_sides(job, pier)
    return effective_height(
        (three_sided, four_sided)[count - 1](rho, job.body.h_strut, length) if count else rho, job.body.h_strut
    )


def slenderness(job: Job, pier: Pier) -> Term:
    """The effective height over the least effective side."""
    return slenderness_ratio(job.derive("h_ef", pier=pier), least_thickness(job, job.derive("t_ef")))


@steps.provides("Phi_s_middle")
def slenderness_factor(job: Job, slenderness: Term) -> Term:
    """The reduction of the resistance at mid-height, for buckling."""
    return middle_factor(slenderness)


@steps.provides("Phi_s_end")
def floor_factor(job: Job, end: End) -> Term:
    """The reduction of the resistance at the head or foot, for the rotation of a floor that ends on the wall."""
    greatest = job.parameters("Phi_s_max", symbol="Phi_max")
    if not is_end_support(end) or end.spanning[0].centring_strip:
        return greatest.named("Phi")
    floor = end.spanning[0]
    share = job.parameters("effective_span", (floor.far_end == "fixed") + _spans_two_ways(job, floor), symbol="k_f")
    Phi = end_support_factor(scaled(share, span_of(floor), symbol="l_f_ef"), greatest)
    return least(Phi.named("Phi_f"), job.parameters("Phi_s_top", symbol="Phi_top"), symbol="Phi") if floor.top else Phi


@steps.provides("c_A")
def annex_a_factor(job: Job, slenderness: Term) -> Term:
    """The one reduction of Annex A, from its table of slenderness."""
    up_to = next(up for up in job.parameters.headings("c_A") if slenderness.value <= up * (1 + 1e-12))
    return job.parameters("c_A", up_to, symbol="Phi")


def compression_checks(job: Job, forces: Forces) -> Iterator[Check]:
    """The vertical force at each section, against the resistance with that section's factor."""
    is_annex_a = job.method == "annex-a"

    def factor_at(location: str, pier: Pier) -> Term:
        if is_annex_a:
            return job.derive("c_A", slenderness=slenderness(job, pier)).named("Phi")
        if location == "middle":
            return job.derive("Phi_s_middle", slenderness=slenderness(job, pier)).named("Phi")
        return job.derive("Phi_s_end", end=job.body.ends[location]).named("Phi")

    def demand_and_resistance(cut: Cut, Phi: Term) -> tuple[Term, Term]:
        f_d = job.derive("f_d_section", situation=forces.situation, length=cut.pier.length)
        return cut.demand, cut.in_total(resistance(Phi, cut.depth, f_d))

    clause = "EN 1996-3, Annex A" if is_annex_a else "EN 1996-3, 4.2.2"
    yield from checks_at_points(job, forces, clause, factor_at, demand_and_resistance)
