"""DIN EN 1996-1-1/NA: strengths, reduction at the middle, restraint by floors, bearings and shear."""

from collections.abc import Iterator

from wythe.plugin import (
    Bearing,
    Check,
    Derivations,
    Forces,
    InputError,
    Job,
    Length,
    LineForce,
    Masonry,
    NotVerifiable,
    Plane,
    Ratio,
    Stress,
    Term,
    formula,
    given,
    least,
    maximum,
    minimum,
    scaled,
    stress_on_compressed_length,
    units,
)
from wythe_din1053.published import (
    bearing_gain,
    cohesion,
    distribution,
    initial_shear_strength,
    is_compact,
    length_in_shear,
    mortar_group,
    restraint_factor,
    shear_resistance,
    simplified_factor,
    sliding_strength,
    unit_tension_strength,
)
from wythe_en1996.published import PLAIN, carries_load, joint_factor
from wythe_na_de.borrowed import cited
from wythe_simplified.published import bearing_of

SHEAR, _STRENGTH = "NA, 6.2", "NA, 3.6.2 and 6.2"

steps = Derivations()
steps.provides("f_vk0")(initial_shear_strength)


@formula("f_d", clause="NA, 2.4.1")
def design_strength(zeta: Ratio, f_k: Stress, gamma_M: Ratio) -> Stress:
    """Design strength."""
    return zeta * f_k / gamma_M


@formula("Phi", clause="NA, Annex NA.G")
def middle_reduction(e_mk: Length, t: Length, slenderness: Ratio) -> Ratio:
    """Capacity left at the middle."""
    return maximum(minimum(1.14 * (1 - 2 * e_mk / t) - 0.024 * slenderness, 1 - 2 * e_mk / t), 0)


@formula("V_Rd", clause="NA, 6.2")
def shear_across(t_c: Length, f_vk: Stress, c: Ratio, gamma_M: Ratio) -> LineForce:
    """Design shear resistance."""
    return t_c * f_vk / (c * gamma_M)


@steps.provides("f_k")
def tabulated_strength(job: Job, masonry: Masonry, masonry_name: str, thickness: float) -> Term | None:
    """The tables are for walls one unit thick. The group of the units is no German input."""
    form: str | None = "perforated" if masonry.unit_form == "hollow" else masonry.unit_form
    if masonry.unit == "autoclaved-aerated-concrete":
        form = form or "solid"
    if masonry.unit == "clay" and form == "perforated":
        is_weak = masonry.unit_form == "hollow" or job.input("perforation", masonry_name) == "w"
        form = "perforated-w" if is_weak else form
    index = masonry.unit, form, mortar_group(masonry), masonry.strength_class
    if masonry.fk is None and job.parameters.find("f_k", *index):
        f_k, k_joint = job.parameters("f_k", *index), joint_factor(job, masonry, masonry_name, thickness)
        return scaled(k_joint, f_k.named("f_k0"), symbol="f_k") if k_joint else f_k
    if masonry.fk is not None or job.parameters.is_overridden("K"):
        return None
    keys = {
        "strength_class": masonry.strength_class,
        "unit_form": form,
        "mortar_group": mortar_group(masonry),
    }
    if missing := [key for key, value in keys.items() if value is None]:
        raise InputError(
            "the German tables of f_k go by it; add it, or declare fk", "masonry", masonry_name, missing[0]
        )
    raise InputError(
        "the pack's tables have no f_k for these units and this mortar; declare fk", "masonry", masonry_name, "fk"
    )


@steps.provides("f_xd1_section")
def bond_that_counts(job: Job) -> Term | None:
    """Only a wall that carries nothing may count on it, and only under loads that pass."""
    head, lasting = job.member.head, ("imposed-e", "snow", "design")
    is_lasting = any(entry.aspect == "lateral" and entry.action in lasting for entry in job.loading.entries)
    if carries_load(job) or head.wall or is_lasting:
        return given("f_xd1", 0, units.STRESS, "a loadbearing wall may not count on tension across its bed joints")
    job.say("The wall counts on tension across its bed joints, so its failure must bring nothing else down.")
    return None


@steps.provides("f_d")
def design_compressive_strength(job: Job, masonry: Masonry, masonry_name: str, situation: str) -> Term:
    """With the factor for long-term load. Units of category II are not admitted."""
    if masonry.category == "II":
        raise NotVerifiable(
            f"masonry '{masonry_name}' has units of category II, which the annex does not admit in load-bearing masonry"
        )
    zeta = job.parameters("zeta", "short" if situation in ("accidental", "seismic") else "lasting")
    return design_strength(
        zeta, job.material("f_k", masonry=masonry_name), job.material("gamma_M", situation, masonry_name)
    )


@steps.provides("Phi_m")
def reduction_at_middle(job: Job, e_mk: Term, t: Term, slenderness: Term) -> Term:
    """The annex's formula for buckling, in place of Annex G."""
    return middle_reduction(e_mk, t, slenderness)


@steps.provides("e_init")
def imperfection(job: Job, location: str) -> Term | None:
    """None at the head and foot. In the middle the standard's own holds."""
    return given("e_init", 0, units.LENGTH, "none at head and foot") if location == "end" else None


@steps.provides("rho_2")
def two_sided_factor(job: Job, e_head: Term | None) -> Term:
    """The factor on the height, by the eccentricity at the head, or else as the simplified method has it."""
    if e_head is None:
        return simplified_factor(job).named("rho_2")
    rho_r = job.parameters("rho_2", symbol="rho_r")
    return cited(restraint_factor(e_head, job.body.t, rho_r, symbol="rho_2"), "NA, 5.5.1.2")


@steps.provides("beta_bearing")
def bearing_enhancement(job: Job, bearing: Bearing) -> Term | None:
    """Away from the end of the wall, the standard's own rule holds."""
    masonry = job.masonry
    if not (masonry.unit_form == "solid" if masonry.unit_form else masonry.group == 1):
        return PLAIN
    if bearing.a_1.value > job.parameters.number("edge_bearing_distance") * bearing.length.value * (1 + 1e-9):
        return None
    is_enhanced = is_compact(job, bearing, "edge_bearing_eccentricity")
    return cited(bearing_gain(bearing.a_1, bearing.length, symbol="beta"), "NA, 6.1.3") if is_enhanced else PLAIN


def has_short_lap(job: Job) -> bool:
    """Whether the units overlap by less than the usual share of their height."""
    lap, height = job.input("lap"), job.masonry.unit_height
    if lap is not None and height is None:
        raise NotVerifiable(f"masonry '{job.member.masonry}' needs unit_height beside its lap")
    usual = job.parameters.number("lap_share", "usual") * (height or 0)
    return lap is not None and bool(lap.value < usual * (1 - 1e-9))


@steps.provides("has_short_lap")
def short_lap(job: Job) -> Term:
    """Whether the units overlap by so little that no side counts as held."""
    return given("k_ol", has_short_lap(job), note="the units have a short lap")


@formula("a_min", clause="NA, 8.5.1.1")
def least_bearing(k_a: Ratio, t: Length, a_1: Length, a_0: Length) -> Length:
    """Least bearing of a floor."""
    return maximum(k_a * t + a_1, a_0)


def bearings_of_floors(job: Job) -> Iterator[Check]:
    """In the general method. A floor on the whole thickness always bears enough."""
    for location, end in job.body.ends.items():
        for floor in (each for each in end.spanning if (each.bearing or job.body.thickness) < job.body.thickness):
            k_a = job.parameters("floor_bearing_share", symbol="k_a")
            a_1, a_0 = (
                job.parameters("floor_bearing", key, symbol=s) for key, s in (("added", "a_1"), ("least", "a_0"))
            )
            a_min, a = least_bearing(k_a, job.body.t, a_1, a_0), bearing_of(job, end, floor)
            clause = "DIN EN 1996-1-1/NA, 8.5.1.1"
            yield Check(
                "bearing", "Bearing of the floors", a_min, a, clause, location=location, part="depth", limit=True
            )


@steps.provides("f_bt")
def unit_tensile_strength(job: Job, masonry: Masonry, masonry_name: str) -> Term:
    """The strength at which the units split in shear, by their form."""
    if masonry.unit_form is None:
        raise NotVerifiable(f"masonry '{masonry_name}' needs unit_form for shear")
    if masonry.fb is None and masonry.mean_strength is None and masonry.strength_class:
        of_class = given("f_class", masonry.strength_class, units.STRESS, "strength class")
        strength = scaled(job.parameters("mean_over_class", symbol="k_st"), of_class, symbol="f_st")
    else:
        strength = job.material("f_b", masonry=masonry_name)
    return scaled(job.parameters("unit_tension", masonry.unit_form, symbol="k_u"), strength, symbol="f_bt")


@steps.provides("V_Rd_in_plane")
def resistance_in_plane(job: Job, forces: Forces, plane: Plane) -> Term:
    """The shear resistance of a wall, with the cohesion of its bed joints."""
    return shear_in_plane(job, forces, plane, with_cohesion=True)


def shear_in_plane(job: Job, forces: Forces, plane: Plane, *, with_cohesion: bool) -> Term:
    """The shear resistance of a wall, whose joints slide or whose units split."""
    t = job.body.t
    sigma = stress_on_compressed_length(plane.N, plane.l_c, t)
    sliding = sliding_strength(
        cohesion(job, plane.location, counts=with_cohesion),
        job.parameters("friction", symbol="mu"),
        sigma,
        symbol="f_vk1",
    )
    splitting = unit_tension_strength(job.material("f_bt"), sigma, symbol="f_vk2")
    f_vk = least(cited(sliding, _STRENGTH), cited(splitting, _STRENGTH), symbol="f_vk")
    gamma_M = job.material("gamma_Mv", forces.situation)
    l_cal, c = cited(length_in_shear(job, forces, plane), SHEAR), cited(distribution(job), SHEAR)
    return cited(shear_resistance(l_cal, f_vk, t, c, gamma_M), SHEAR)


@steps.provides("V_Rd_out_of_plane")
def resistance_out_of_plane(job: Job, situation: str, location: str, sigma_d: Term, t_c: Term) -> Term:
    """The shear resistance of the compressed depth of a bed joint, per length."""
    mu = job.parameters("friction_out_of_plane", symbol="mu")
    f_vk = cited(sliding_strength(cohesion(job, location), mu, sigma_d, symbol="f_vk"), _STRENGTH)
    return shear_across(t_c, f_vk, job.parameters("c_out_of_plane", symbol="c"), job.material("gamma_Mv", situation))


@steps.provides("n_t_min")
def least_ties(job: Job) -> Term:
    """The least number of ties per square metre, by wind zone, site and height."""
    job.say("Free edges of the outer leaf need three more ties a metre.")
    zone, site, height = job.input("wind_zone"), job.input("site"), job.project.building.height
    if zone is None or height is None:
        raise NotVerifiable("the number of ties goes by the site; give height and wind_zone under [building]")
    band = next((each for each in job.parameters.headings("tie_count") if height <= 1000 * each), None)
    index = band, float(zone.value), site or "north-sea-island"
    if band is None or job.parameters.find("tie_count", *index) is None:
        raise NotVerifiable("the table of ties does not reach a building of this height on this site")
    return job.parameters("tie_count", *index, symbol="n_t_min")
