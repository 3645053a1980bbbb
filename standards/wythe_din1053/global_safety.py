"""DIN 1053-1: permissible stresses, and a global factor of safety."""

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
    Rule,
    Stress,
    Term,
    compressed_length,
    divided,
    formula,
    given,
    hookimpl,
    least,
    maximum,
    minimum,
    scaled,
    stress_on_compressed_depth,
    stress_on_compressed_length,
    units,
    where,
)
from wythe_din1053 import procedure, restraint, shear
from wythe_din1053.common import by_size, of_strength_class
from wythe_din1053.old_masonry import as_found
from wythe_din1053.procedure import Pair, Safety

steps = Derivations()
wythe_derive = steps.hook(restraint.steps)


@formula("k", clause="6.9.1")
def slenderness_factor(slenderness: Ratio) -> Ratio:
    """Reduction for slenderness."""
    return minimum((25 - slenderness) / 15, 1)


@formula("k", clause="6.9.1", empirical=True)
def rotation_factor(l_f: Length) -> Ratio:
    """Reduction for the rotation of a floor at its end support."""
    return minimum(1.7 - l_f / 6000, 1)


@formula("sigma_perm", clause="6.9.1")
def permissible_stress(k_1: Ratio, k: Ratio, sigma_0: Stress) -> Stress:
    """Permissible stress."""
    return k_1 * k * sigma_0


@formula("f", clause="7.9.2")
def deflection(slenderness: Ratio, h_ef: Length, e: Length, t: Length) -> Length:
    """Deflection at the middle."""
    return slenderness * h_ef * (1 + 6 * minimum(e / t, 0.5)) / 1800


@formula("sigma_R", clause="7.9.1")
def edge_stress(N: LineForce, e: Length, f: Length, t: Length) -> Stress:
    """Stress at the face, without tension."""
    cracked = 2 * N / (3 * maximum(t / 2 - e - f, t / 1000000))
    return where(e + f <= t / 6, N / t * (1 + 6 * (e + f) / t), cracked)


@formula("sigma_perm", clause="7.9.1")
def safe_stress(k_R: Ratio, beta_R: Stress, gamma: Ratio) -> Stress:
    """Permissible stress."""
    return k_R * beta_R / gamma


@formula("sigma_R")
def with_other_axis(sigma: Stress, e_2: Length, d_2: Length) -> Stress:
    """Stress at the corner, with the eccentricity about the other axis."""
    return sigma * where(e_2 <= d_2 / 6, 1 + 6 * e_2 / d_2, 2 / (3 * maximum(0.5 - e_2 / d_2, 0.000001)))


@formula("sigma")
def bearing_stress(N: Force, A_b: Area) -> Stress:
    """Stress on the bearing."""
    return N / A_b


@formula("tau", clause="6.9.5")
def shear_stress(c: Ratio, V: Force, t: Length, l_c: Length) -> Stress:
    """Shear stress."""
    return c * V / (t * l_c)


@formula("tau", clause="6.9.5")
def shear_stress_across(c: Ratio, V: LineForce, t_c: Length) -> Stress:
    """Shear stress."""
    return c * V / t_c


@hookimpl
def wythe_combination_rules(situation: str) -> list[Rule]:
    """Characteristic loads, each variable one present or absent. Wind does not act with an earthquake."""
    special = situation if situation in ("accidental", "seismic") else None
    return [
        Rule((1.0,), lambda case: float((case.action, special) != ("wind", "seismic")), special=special, factored=False)
    ]


@steps.provides("E")
def elastic_modulus(job: Job, masonry: Masonry, masonry_name: str) -> Term:
    """Declared, or a multiple of the basic permissible stress."""
    if masonry.E is not None:
        return given("E", masonry.E, units.STRESS, "declared")
    return scaled(
        job.parameters("E_over_sigma_0", symbol="K_E"),
        as_found(job.material("sigma_0", masonry=masonry_name)),
        symbol="E",
    )


def _raised(job: Job, forces: Forces, stress: Term) -> Term:
    """A seismic pack raises the permissible stresses."""
    if forces.situation != "seismic":
        return stress
    return scaled(job.material("stress_factor", "seismic"), stress.named(f"{stress.symbol}0"), symbol=stress.symbol)


def _safe(job: Job, length: float, k_R: Term) -> Term:
    beta_R = scaled(job.parameters("beta_R_over_sigma_0", symbol="k_beta"), job.material("sigma_0"), symbol="beta_R")
    return safe_stress(k_R, beta_R, by_size(job, "gamma", length, "gamma"))


def _floor_factor(job: Job, span: Term | None, top: bool) -> Term:
    if span is None:
        return given("k", 1, note="no end support here")
    k = rotation_factor(span)
    return least(k.named("k_3"), job.parameters("top_floor_factor", symbol="k_top"), symbol="k") if top else k


def _simplified(job: Job, forces: Forces, cut: Cut, k: Term) -> Pair:
    allowed = permissible_stress(by_size(job, "k_1", cut.pier.length, "k_1"), k, job.material("sigma_0"))
    return cut.stress(cut.demand), _raised(job, forces, allowed)


def _exact(job: Job, forces: Forces, cut: Cut, buckles: bool) -> list[Pair]:
    f = given("f", 0, units.LENGTH, "no deflection counts here")
    if buckles:
        slenderness = job.derive("slenderness", forces=forces, pier=cut.pier, axis=cut.axis)
        f = deflection(slenderness, slenderness.args[0], cut.e, cut.depth)
    edge = edge_stress(cut.per_length(cut.demand), cut.e, f, cut.depth)
    if job.body.is_column and job.member.biaxial == "combined":
        other = forces.beside(cut)
        edge = with_other_axis(edge.named("sigma_1"), other.e, other.depth)
    limits = given("k_R", 1, note="for the mean stress"), job.parameters("edge_factor", symbol="k_R")
    stresses = cut.stress(cut.demand), edge
    return [
        (stress, _raised(job, forces, _safe(job, cut.pier.length, k)))
        for stress, k in zip(stresses, limits, strict=True)
    ]


def _bearing(job: Job, forces: Forces, N: Term, A_b: Term, gain: Term) -> Pair:
    length = min(pier.length for pier in job.body.piers)
    if job.method == "exact":
        allowed = _safe(job, length, gain)
    else:
        allowed = permissible_stress(by_size(job, "k_1", length, "k_1"), gain, job.material("sigma_0"))
    return bearing_stress(N, A_b), _raised(job, forces, allowed)


def _simplified_gain(job: Job, bearing: Bearing | None) -> Term:
    return job.parameters("bearing_gain", symbol="alpha")


def _allowed_sliding(job: Job, location: str, plane: str, sigma: Term, symbol: str) -> Term:
    sigma_0HS = divided(
        shear.cohesion(job, location), given("n", 2, note="f_vk0 is twice sigma_0HS"), symbol="sigma_0HS"
    )
    return shear.sliding_strength(
        sigma_0HS, job.parameters("friction_permissible", plane, symbol="mu"), sigma, symbol=symbol
    )


def _shear_in_plane(job: Job, forces: Forces, plane: Plane, with_cohesion: bool) -> Pair:
    body = job.body
    sigma = stress_on_compressed_length(plane.N, plane.l_c, body.t, symbol="sigma")
    if job.method == "exact":
        mu = job.parameters("friction", "in-plane", symbol="mu")
        sliding = shear.sliding_strength(shear.cohesion(job, plane.location), mu, sigma, symbol="tau_1")
        splitting = shear.unit_tension_strength(
            of_strength_class(job, "unit_tension", "beta_RZ"), sigma, symbol="tau_2"
        )
        allowed = divided(
            least(sliding, splitting, symbol="tau_R"), by_size(job, "gamma", body.length, "gamma"), symbol="tau_perm"
        )
    else:
        sliding = _allowed_sliding(job, plane.location, "in-plane", sigma, "tau_1")
        allowed = least(sliding, of_strength_class(job, "shear_limit", "tau_max"), symbol="tau_perm")
    return shear_stress(shear.distribution(job), plane.V, body.t, plane.l_c), _raised(job, forces, allowed)


def _shear_out_of_plane(job: Job, forces: Forces, cut: Cut, V: Term) -> Pair:
    t_c = compressed_length(cut.depth, cut.e, symbol="t_c")
    sigma = stress_on_compressed_depth(cut.per_length(cut.N), t_c, symbol="sigma")
    allowed = _allowed_sliding(job, cut.location, "out-of-plane", sigma, "tau_perm")
    c = job.parameters("c_out_of_plane", symbol="c")
    return shear_stress_across(c, cut.per_length(V), t_c), _raised(job, forces, allowed)


def _basement_load(job: Job, forces: Forces) -> Term:
    stress = _safe(job, job.body.length, job.parameters("basement_load", symbol="k_N"))
    return line_force(stress, job.body.t)


@formula("N_max", clause="8.1.2.3")
def line_force(sigma: Stress, t: Length) -> LineForce:
    """Greatest load on the basement wall."""
    return sigma * t


SAFETY = Safety(
    "DIN 1053-1",
    "sigma_0",
    {"simplified": "6", "exact": "7", "scope": "1", "compression": "9.1", "bearing": "9.3", "shear": "9.5"},
    lambda job, slenderness: slenderness_factor(slenderness),
    _floor_factor,
    _simplified,
    _exact,
    _bearing,
    _simplified_gain,
    _shear_in_plane,
    _shear_out_of_plane,
    _basement_load,
    has_partial_factors=False,
    any_pier_is_slender=True,
)


wythe_frame_rules, wythe_omitted, wythe_conditions, wythe_checks = procedure.hooks(SAFETY)
