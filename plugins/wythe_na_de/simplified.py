"""DIN EN 1996-3/NA: reduction factors with the depth of bearing, conditions, and the least load under wind."""

from collections.abc import Iterator

from wythe.plugin import (
    Check,
    Derivations,
    End,
    Job,
    Length,
    Pier,
    Ratio,
    Stress,
    Term,
    formula,
    given,
    greatest,
    least,
    maximum,
    minimum,
    scaled,
    units,
    where,
)
from wythe_din1053.published import building_limits
from wythe_en1996.published import effective_height, held_sides, small_area, stated_height
from wythe_simplified.published import (
    Conditions,
    bearing_of,
    floors,
    is_end_support,
    is_outer,
    least_load,
    lightest_under_wind,
    span_of,
)

CLAUSE = "DIN EN 1996-3/NA, 4.2.1"
steps = Derivations()


@formula("Phi", clause="NA (NA.1), (NA.2)", empirical=True)
def rotation_factor(l_f: Length, f_k: Stress, Phi_max: Ratio) -> Ratio:
    """Reduction for the rotation of a floor at its end support."""
    return minimum(1.6 - l_f / where(f_k >= 1.8, 6000, 5000), Phi_max)


@formula("Phi", clause="NA (NA.1), (NA.2)", empirical=True)
def rotation_factor_2019(l_f: Length, f_k: Stress, a: Length, t: Length, Phi_max: Ratio) -> Ratio:
    """Reduction for the rotation of a floor at its end support."""
    return minimum((1.6 - l_f / where(f_k >= 1.8, 6000, 5000)) * a / t, Phi_max)


@formula("Phi_part", clause="NA (NA.3)")
def partly_bearing(Phi_full: Ratio, a: Length, t: Length) -> Ratio:
    """Reduction for the depth of bearing."""
    return Phi_full * a / t


@formula("Phi_max", clause="NA (NA.1)")
def bearing_factor(a: Length, t: Length) -> Ratio:
    """Reduction for the depth of bearing."""
    return 0.9 * a / t


@formula("Phi", clause="NA (NA.4)")
def slenderness_factor(a: Length, t: Length, slenderness: Ratio) -> Ratio:
    """Reduction for slenderness."""
    return 0.85 * a / t - 0.0011 * slenderness**2


@formula("rho_3", clause="NA, 4.2.2.4")
def three_sided(rho_2: Ratio, h: Length, b: Length) -> Ratio:
    """Effective height factor with one side held."""
    return maximum(rho_2 / (1 + (rho_2 * h / (3 * b)) ** 2), 0.3)


@formula("rho_4", clause="NA, 4.2.2.4")
def four_sided(rho_2: Ratio, h: Length, b: Length) -> Ratio:
    """Effective height factor with both sides held."""
    return where(h <= b, rho_2 / (1 + (rho_2 * h / b) ** 2), b / (2 * h))


@steps.provides("h_ef")
def buckling_length(job: Job, pier: Pier) -> Term | None:
    """With a side held, the annex has its own formulas. Otherwise the standard's rule holds."""
    if job.standard != "en1996-3" or stated_height(job):
        return None
    count, b = held_sides(job, pier)
    if not count:
        return None
    rho_2, h = job.derive("rho_2", e_head=None), job.body.h_strut
    return effective_height((three_sided, four_sided)[count - 1](rho_2, h, b), h)


def _depth(job: Job, *ends: End) -> Term:
    depths = [bearing_of(job, end, floor) for end in ends for floor in end.floor]
    return min(
        depths, key=lambda term: term.value, default=given("a", job.body.thickness, units.LENGTH, "depth of bearing")
    )


@steps.provides("f_d_section")
def section_strength(job: Job, situation: str, length: float) -> Term | None:
    """The design strength of a small section in the simplified method."""
    if job.standard != "en1996-3" or not small_area(job, length):
        return None
    factor = job.parameters("small_section_factor", symbol="k_A")
    return scaled(factor, job.material("f_d", situation).named("f_d0"), symbol="f_d")


@steps.provides("l_f_max")
def longest_span(job: Job) -> Term:
    """The greatest span of a floor in the simplified method."""
    return job.parameters("span_max", symbol="l_f_max")


@steps.provides("Phi_s_middle")
def reduction_at_middle(job: Job, slenderness: Term) -> Term:
    """The reduction for buckling, with the depth on which the floors bear."""
    return slenderness_factor(_depth(job, *job.body.ends.values()), job.body.t, slenderness)


@steps.provides("Phi_s_end")
def reduction_at_end(job: Job, end: End) -> Term:
    """The reduction at the head or foot, for the bearing and the rotation of a floor."""
    a, t = _depth(job, end), job.body.t
    most = bearing_factor(a, t)
    if not is_end_support(end) or end.spanning[0].centring_strip:
        return most
    floor = end.spanning[0]
    l_f, f_k, is_2012 = span_of(floor), job.material("f_k"), job.code.annex_edition == "2012"
    Phi = rotation_factor(l_f, f_k, most) if is_2012 else rotation_factor_2019(l_f, f_k, a, t, most)
    if not floor.top:
        return Phi
    top = job.parameters("Phi_s_top", symbol="Phi_top")
    return least(Phi.named("Phi_1"), top if is_2012 else partly_bearing(top, a, t), symbol="Phi")


@steps.provides("c_A")
def annex_a_factor(job: Job, slenderness: Term) -> Term:
    """The one reduction of Annex A, by the slenderness and the floors."""
    parameters, ends = job.parameters, job.body.ends.values()
    spans = [end.spanning[0] for end in ends if is_end_support(end)]
    if slenderness.value > parameters.number("annex_a_stocky") * (1 + 1e-12) or any(floor.top for floor in spans):
        case = "slender"
    else:
        is_weak = job.material("f_k").value < parameters.number("annex_a_weak")
        is_long = any(floor.span > parameters.number("annex_a_span") for _, floor in floors(job))
        case = "weak" if is_weak and is_long else "usual"
    c_A, a = parameters("annex_a_factor", case, symbol="c_A"), _depth(job, *ends)
    return (
        partly_bearing(c_A, a, job.body.t) if job.code.annex_edition != "2012" and a.value < job.body.thickness else c_A
    )


def _greater_height(job: Job) -> Term | None:
    """Since 2019, for inner walls of named units between stiff floors."""
    body, parameters = job.body, job.parameters
    if is_outer(job) or not parameters.find("greater_height", job.masonry.unit):
        return None
    if body.height <= parameters.number("thin_wall_height"):
        return None
    thickness = parameters.number("greater_height_floor")
    is_held = all(
        end.slabs
        and not any(floor.lifts_off for floor in end.slabs)
        and all((floor.thickness or 0) >= thickness for floor in end.slabs)
        and body.bearing_depth(end) >= body.thickness
        for end in body.ends.values()
    )
    if not is_held or job.material("f_k").value < parameters.number("greater_height_strength"):
        job.say("A greater height needs concrete floors of a stated thickness on the whole wall, and strong masonry.")
        return None
    return parameters("greater_height", job.masonry.unit, symbol="h_max")


def conditions(job: Job) -> list[Check]:
    """The annex's limits on the building, the wall and its floors."""
    found = Conditions(job, CLAUSE, "the general method of EN 1996-1-1")
    building_limits(job, found, _greater_height(job))
    if job.method == "annex-a" and _depth(job, *job.body.ends.values()).value < job.body.thickness:
        found.at_least(
            "Thickness under a partly bearing floor", job.body.t, job.parameters("annex_a_part_bearing", symbol="t_min")
        )
    for end, floor in floors(job):
        share, depth = (
            job.parameters(name, job.method, symbol=s)
            for name, s in (("bearing_share", "k_a"), ("bearing_depth", "a_0"))
        )
        if job.method == "simplified" and job.parameters.find("bearing_share_at", job.body.thickness):
            share = job.parameters("bearing_share_at", job.body.thickness, symbol="k_a")
        found.at_least(
            "Bearing of the floors",
            bearing_of(job, end, floor),
            greatest(scaled(share, job.body.t, symbol="a_t"), depth, symbol="a_min"),
        )
    return found.checks


def load_under_wind(job: Job) -> Iterator[Check]:
    """The least vertical load on a wall at the end of a floor, under wind."""
    forces = job.forces()
    for N, q, pier, combination in lightest_under_wind(job, forces, "middle"):
        N_min = least_load(q, job.body.h, _depth(job, job.member.head))
        part = ", ".join(filter(None, (pier, "least load under wind")))
        yield Check(
            "minimum-thickness",
            "Least load under wind",
            N_min,
            N,
            CLAUSE,
            rows=forces.rows,
            location="middle",
            part=part,
            limit=True,
            applies=combination,
        )
