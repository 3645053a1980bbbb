"""What both DIN standards share: strengths from class and mortar, and the buckling length."""

from wythe.plugin import (
    Derivations,
    InputError,
    Job,
    Masonry,
    NotVerifiable,
    Parameters,
    Ratio,
    Stress,
    SwayRules,
    Term,
    floor,
    formula,
    given,
    hookimpl,
    scaled,
    units,
)
from wythe_din1053 import buckling, old_masonry
from wythe_simplified.published import chase_is_small, sway_rules

steps = Derivations()
steps.provides("chase_is_small")(chase_is_small)
wythe_derive = steps.hook(buckling.steps, old_masonry.steps)


@formula("f_k", clause="DIN 1053-100, Table 5", empirical=True)
def strength_from_stress(k: Ratio, sigma_0: Stress) -> Stress:
    """Characteristic compressive strength, rounded down."""
    return floor(10 * k * sigma_0) / 10


def mortar_group(masonry: Masonry) -> str | None:
    """The row of the tables. Lightweight mortar has none here."""
    return (
        masonry.mortar
        if masonry.mortar in ("thin-layer", "lightweight")
        else masonry.mortar_group and masonry.mortar_group.lower()
    )


def _row(masonry: Masonry) -> str | None:
    """Thin-layer mortar is tabulated for solid units of two kinds; perforated calcium silicate takes group III."""
    if masonry.mortar != "thin-layer":
        return mortar_group(masonry)
    if masonry.unit_form == "solid" and masonry.unit in ("calcium-silicate", "autoclaved-aerated-concrete"):
        return "thin-layer"
    is_perforated = masonry.unit == "calcium-silicate" and masonry.unit_form in ("perforated", "hollow")
    return "iii" if is_perforated and (masonry.strength_class or 0) <= 20 else None


def _tabulated_stress(job: Job, masonry: Masonry, name: str, key: str) -> Term:
    if masonry.sigma0 is not None:
        return given("sigma_0", masonry.sigma0, units.STRESS, "declared")
    if masonry.strength_class is None or mortar_group(masonry) is None:
        raise InputError(
            f"this standard needs {key}, or strength_class with mortar_group; add them", "masonry", name, key
        )
    row = _row(masonry)
    if row is None or job.parameters.find("sigma_0", row, masonry.strength_class) is None:
        text = f"the table has no value for these units (unit, class, unit_form) and mortar; declare {key}"
        raise InputError(text, "masonry", name, key)
    return job.parameters("sigma_0", row, masonry.strength_class)


@steps.provides("sigma_0")
def basic_stress(job: Job, masonry: Masonry, masonry_name: str) -> Term:
    """The basic permissible stress: declared, or from the table of unit classes and mortars."""
    return _tabulated_stress(job, masonry, masonry_name, "sigma0")


@steps.provides("f_k")
def characteristic_strength(job: Job, masonry: Masonry, masonry_name: str) -> Term:
    """Declared, or from the class of the units and the mortar."""
    if masonry.fk is not None:
        return given("f_k", masonry.fk, units.STRESS, "declared")
    sigma_0 = _tabulated_stress(job, masonry, masonry_name, "fk")
    index = _row(masonry), masonry.strength_class
    if masonry.sigma0 is None and job.parameters.find("f_k", *index):
        return job.parameters("f_k", *index)
    return strength_from_stress(job.parameters("f_k_over_sigma_0", symbol="k_f"), sigma_0)


def initial_shear_strength(job: Job, masonry: Masonry, masonry_name: str) -> Term:
    """With the halving for unfilled perpends."""
    group = mortar_group(masonry)
    if masonry.fvk0 is not None:
        f_vk0 = given("f_vk0", masonry.fvk0, units.STRESS, "declared")
    elif group is None or job.parameters.find("cohesion", group) is None:
        raise NotVerifiable(f"masonry '{masonry_name}' needs fvk0, or mortar_group to derive it from")
    else:
        f_vk0 = job.parameters("cohesion", group, symbol="f_vk0")
    if masonry.perpends == "filled":
        return f_vk0
    return scaled(job.parameters("unfilled_share", symbol="k_v"), f_vk0.named("f_vk0_filled"), symbol="f_vk0")


steps.provides("f_vk0")(initial_shear_strength)


@steps.provides("l_f_max")
def longest_span(job: Job) -> Term:
    """The greatest span of a floor in the simplified method."""
    return job.parameters("span_max", symbol="l_f_max")


@steps.provides("creep")
def creep_coefficient(job: Job, masonry: Masonry, masonry_name: str) -> Term:
    """As declared. The pack has no table for it."""
    if masonry.creep is None:
        raise NotVerifiable(f"masonry '{masonry_name}' needs creep, since the wall is slender")
    return given("phi_inf", masonry.creep, note="declared")


def is_short(job: Job, length: float) -> bool:
    """A section of less than 1000 cm² that is not built of whole units."""
    small = length * job.body.thickness < job.parameters.number("short_wall_area")
    return small and not (job.body.is_strip or job.member.whole_units)


def by_size(job: Job, name: str, length: float, symbol: str) -> Term:
    """The value of a table that has one row for walls and one for short walls."""
    return job.parameters(name, "short" if is_short(job, length) else "wall", symbol=symbol)


def of_strength_class(job: Job, table: str, symbol: str) -> Term:
    """A share of the strength class, by the form of the units."""
    masonry = job.masonry
    if masonry.strength_class is None or masonry.unit_form is None:
        raise NotVerifiable(f"masonry '{job.member.masonry}' needs strength_class and unit_form for shear")
    strength = given("beta_Nst", masonry.strength_class, units.STRESS, "strength class")
    strength = old_masonry.lessened(job, masonry, strength)
    return scaled(job.parameters(table, masonry.unit_form, symbol="k_u"), strength, symbol=symbol)


@hookimpl
def wythe_sway_rules(parameters: Parameters) -> SwayRules:
    """The lean of a building, and the stiffness that it needs for sway to be ignored."""
    return sway_rules(parameters, "DIN 1053-1, 6.4; DIN 1053-100, 8.4")
