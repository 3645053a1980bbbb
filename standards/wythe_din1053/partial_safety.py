"""DIN 1053-100: partial factors."""

from wythe.plugin import (
    Area,
    Bearing,
    Cut,
    Derivations,
    Force,
    Forces,
    Job,
    Length,
    LineForce,
    Masonry,
    Plane,
    Ratio,
    Stress,
    Term,
    compressed_length,
    formula,
    given,
    least,
    maximum,
    minimum,
    scaled,
    sqrt,
    stress_on_compressed_depth,
    stress_on_compressed_length,
    units,
    where,
)
from wythe_din1053 import procedure, shear
from wythe_din1053.bearing import is_compact
from wythe_din1053.common import by_size, of_strength_class
from wythe_din1053.old_masonry import as_found
from wythe_din1053.procedure import Pair, Safety

steps = Derivations()
wythe_derive = steps.hook()


@formula("f_d", clause="8.9.1.1")
def design_strength(eta: Ratio, f_k: Stress, gamma_M: Ratio) -> Stress:
    """Design strength."""
    return eta * f_k / gamma_M


@formula("Phi", clause="8.9.1.3")
def slenderness_factor(slenderness: Ratio) -> Ratio:
    """Reduction for slenderness."""
    return 0.85 - 0.0011 * slenderness**2


@formula("Phi", clause="8.9.1.3", empirical=True)
def rotation_factor(l_f: Length, f_k: Stress, Phi_max: Ratio) -> Ratio:
    """Reduction for the rotation of a floor at its end support."""
    return minimum(1.6 - l_f / where(f_k >= 1.8, 6000, 5000), Phi_max)


@formula("Phi", clause="9.9.1.2")
def end_reduction(e: Length, k_e: Ratio, t: Length) -> Ratio:
    """Capacity left under a rectangular stress block."""
    return maximum(1 - 2 * maximum(e, k_e * t) / t, 0)


@formula("e_m0", clause="9.9.2")
def middle_eccentricity(e: Length, h_ef: Length, n: Ratio) -> Length:
    """Eccentricity at the middle."""
    return e + h_ef / n


@formula("e_m", clause="9.9.2")
def with_creep(e_m0: Length, slenderness: Ratio, lambda_c: Ratio, phi_inf: Ratio, h_ef: Length, t: Length) -> Length:
    """Eccentricity at the middle, with creep."""
    return where(slenderness > lambda_c, e_m0 + 0.002 * phi_inf * h_ef * sqrt(minimum(e_m0 / t, 1)), e_m0)


@formula("Phi", clause="9.9.2")
def middle_reduction(e_m: Length, t: Length, slenderness: Ratio) -> Ratio:
    """Capacity left at the middle."""
    return maximum(minimum(1.14 * (1 - 2 * e_m / t) - 0.024 * slenderness, 1 - 2 * e_m / t), 0)


@formula("Phi")
def biaxial_reduction(Phi_1: Ratio, e_2: Length, d_2: Length) -> Ratio:
    """Capacity left with the eccentricity about the other axis."""
    return Phi_1 * maximum(1 - 2 * e_2 / d_2, 0)


@formula("N_Rd", clause="8.9.1.1")
def resistance(Phi: Ratio, t: Length, f_d: Stress) -> LineForce:
    """Design resistance."""
    return Phi * t * f_d


@formula("N_Rdc", clause="8.9.3.2")
def bearing_resistance(alpha: Ratio, A_b: Area, f_d: Stress) -> Force:
    """Design resistance of the bearing."""
    return alpha * A_b * f_d


@formula("V_Rd", clause="9.9.5")
def shear_across(t_c: Length, f_vk: Stress, c: Ratio, gamma_M: Ratio) -> LineForce:
    """Design shear resistance."""
    return t_c * f_vk / (c * gamma_M)


@steps.provides("E")
def elastic_modulus(job: Job, masonry: Masonry, masonry_name: str) -> Term:
    """Declared, or a multiple of the characteristic strength."""
    if masonry.E is not None:
        return given("E", masonry.E, units.STRESS, "declared")
    return scaled(job.parameters("K_E"), as_found(job.material("f_k", masonry=masonry_name)), symbol="E")


@steps.provides("gamma_M")
def material_factor(job: Job, situation: str) -> Term:
    """The partial factor on the masonry in a design situation."""
    return job.parameters("material_factor", situation, symbol="gamma_M")


def _gamma(job: Job, forces: Forces, length: float) -> Term:
    basic = job.material("gamma_M", forces.situation).named("gamma_M0")
    return scaled(by_size(job, "k_0", length, "k_0"), basic, symbol="gamma_M")


def _f_d(job: Job, forces: Forces, length: float) -> Term:
    eta = job.parameters("eta", "persistent" if forces.situation == "persistent" else "accidental")
    return design_strength(eta, job.material("f_k"), _gamma(job, forces, length))


def _floor_factor(job: Job, span: Term | None, top: bool) -> Term:
    greatest = job.parameters("Phi_3_max", symbol="Phi_max")
    if span is None:
        return greatest.named("Phi")
    Phi = rotation_factor(span, job.material("f_k"), greatest)
    return least(Phi.named("Phi_3"), job.parameters("top_floor_factor", symbol="Phi_top"), symbol="Phi") if top else Phi


def _simplified(job: Job, forces: Forces, cut: Cut, Phi: Term) -> Pair:
    return cut.demand, cut.in_total(resistance(Phi, cut.depth, _f_d(job, forces, cut.pier.length)))


def _exact(job: Job, forces: Forces, cut: Cut, buckles: bool) -> list[Pair]:
    if buckles:
        slenderness = job.derive("slenderness", forces=forces, pier=cut.pier, axis=cut.axis)
        h_ef, lambda_c = slenderness.args[0], job.parameters("lambda_c")
        e_m = middle_eccentricity(cut.e, h_ef, job.parameters("imperfection", symbol="n_init"))
        if (slenderness.value > lambda_c.value).any():
            e_m = with_creep(e_m, slenderness, lambda_c, job.material("creep"), h_ef, cut.depth)
        Phi = middle_reduction(e_m, cut.depth, slenderness)
    else:
        Phi = end_reduction(cut.e, job.parameters("least_eccentricity", symbol="k_e"), cut.depth)
    if job.body.is_column and job.member.biaxial == "combined":
        other = forces.beside(cut)
        Phi = biaxial_reduction(Phi.named("Phi_1"), other.e, other.depth)
    return [_simplified(job, forces, cut, Phi)]


def _bearing(job: Job, forces: Forces, N: Term, A_b: Term, gain: Term) -> Pair:
    return N, bearing_resistance(gain, A_b, _f_d(job, forces, min(pier.length for pier in job.body.piers)))


def _simplified_gain(job: Job, bearing: Bearing | None) -> Term:
    is_clear = bearing and bearing.a_1.value >= job.parameters.number("bearing_distance") * bearing.length.value
    if bearing and is_clear and is_compact(job, bearing):
        return job.parameters("bearing_gain", symbol="alpha")
    return given("alpha", 1, note="no enhancement")


def _shear_in_plane(job: Job, forces: Forces, plane: Plane, with_cohesion: bool) -> Pair:
    body = job.body
    sigma = stress_on_compressed_length(plane.N, plane.l_c, body.t)
    f_vk0, mu = (
        shear.cohesion(job, plane.location, counts=with_cohesion),
        job.parameters("friction", "in-plane", symbol="mu"),
    )
    if job.method == "exact":
        most = shear.unit_tension_strength(of_strength_class(job, "unit_tension", "f_bz"), sigma, symbol="f_vk2")
    else:
        most = of_strength_class(job, "shear_limit", "f_vk_max")
    f_vk = least(shear.sliding_strength(f_vk0, mu, sigma, symbol="f_vk1"), most, symbol="f_vk")
    l_cal = shear.length_in_shear(job, forces, plane).named("alpha_s")
    return plane.V, shear.shear_resistance(
        l_cal, f_vk, body.t, shear.distribution(job), _gamma(job, forces, body.length)
    )


def _shear_out_of_plane(job: Job, forces: Forces, cut: Cut, V: Term) -> Pair:
    t_c = compressed_length(cut.depth, cut.e, symbol="t_c")
    sigma, mu = (
        stress_on_compressed_depth(cut.per_length(cut.N), t_c),
        job.parameters("friction", "out-of-plane", symbol="mu"),
    )
    f_vk = shear.sliding_strength(shear.cohesion(job, cut.location), mu, sigma, symbol="f_vk")
    c = job.parameters("c_out_of_plane", symbol="c")
    return V, cut.in_total(shear_across(t_c, f_vk, c, _gamma(job, forces, cut.pier.length)))


def _basement_load(job: Job, forces: Forces) -> Term:
    f_d = _f_d(job, forces, job.body.length)
    return resistance(job.parameters("basement_load", symbol="k_N"), job.body.t, f_d, symbol="N_max")


SAFETY = Safety(
    "DIN 1053-100",
    "f_k",
    {"simplified": "8", "exact": "9", "scope": "1", "compression": "9.1", "bearing": "9.3", "shear": "9.5"},
    lambda job, slenderness: slenderness_factor(slenderness),
    _floor_factor,
    _simplified,
    _exact,
    _bearing,
    _simplified_gain,
    _shear_in_plane,
    _shear_out_of_plane,
    _basement_load,
    has_partial_factors=True,
    any_pier_is_slender=False,
)


wythe_frame_rules, wythe_omitted, wythe_conditions, wythe_checks = procedure.hooks(SAFETY)
