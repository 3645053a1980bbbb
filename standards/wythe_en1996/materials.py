"""EN 1996-1-1, sections 2 and 3: strengths, stiffness and partial factors. EN 1996-3 uses them too."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from wythe.plugin import (
    Area,
    Check,
    Derivations,
    InputError,
    Job,
    Masonry,
    NotVerifiable,
    Omitted,
    Parameters,
    Ratio,
    Stress,
    SwayRules,
    Term,
    bracket,
    formula,
    given,
    hookimpl,
    interpolate,
    least,
    minimum,
    ratio,
    scaled,
    units,
)
from wythe_en1996 import detailing, junctions, old_masonry, slenderness, ties
from wythe_simplified.published import chase_is_small, mean_of_tests, sway_rules

steps = Derivations()
steps.provides("chase_is_small")(chase_is_small)
wythe_derive = steps.hook(slenderness.steps, ties.steps, old_masonry.steps)


@hookimpl
def wythe_omitted(job: Job) -> Iterator[Omitted]:
    """The keys of each masonry that may be left out, with the values to try for them."""
    outer = job.body.wall.outer_leaf if job.body.wall else None
    for name in dict.fromkeys(filter(None, (job.member.masonry, outer.masonry if outer else None))):
        masonry, code = job.project.masonry[name], job.code
        path: Any = ("masonry", name, "category")
        factors = (
            [
                job.parameters.find("gamma_M", "compression", each, masonry.mortar_specification, code.execution_class)
                for each in ("I", "II")
            ]
            if masonry.category is None
            else []
        )
        if factors and factors[0] and factors[1] and factors[0].value != factors[1].value:
            yield Omitted(
                key=f"category of masonry '{name}'",
                words="units of category II",
                worst=[{path: "II"}],
                best={path: "I"},
                taken=True,
            )
        if (
            masonry.unit == "autoclaved-aerated-concrete"
            and masonry.unit_density is None
            and masonry.fxk2 is None
            and any(side.is_supported for side in job.body.sides)
        ):
            path = ("masonry", name, "unit_density")
            yield Omitted(
                key=f"unit_density of masonry '{name}'", words="the lightest aerated concrete", worst=[{path: 0.0}]
            )


@hookimpl
def wythe_checks(job: Job) -> Iterator[Check]:
    """Makes no check, but says what is assumed of the masonry."""
    masonry = job.masonry
    if (
        masonry.fk is None
        and masonry.longitudinal_joint is None
        and not job.body.outline
        and _is_two_units_thick(masonry, job.body.thickness)
    ):
        job.say(
            "The wall is at least two units thick, so it is taken to have a joint along it. If it has none, give longitudinal_joint = false or laid_flat."
        )
    if job.loading.aspects & {"lateral", "in-plane"} and None in (masonry.fxk1, masonry.fxk2, masonry.fvk0):
        with suppress(NotVerifiable, InputError):
            if has_no_bond(job, masonry, job.member.masonry):
                job.say("The mortar is weaker than the tables, so it has no bond but what is declared.")
    yield from detailing.missed_limits(job)
    yield from job.attempt("ties", ties.TITLE, partial(ties.tie_checks, job))
    yield from job.attempt("shear-in-plane", junctions.TITLE, partial(junctions.junction_checks, job))


@formula("f_b", clause="EN 772-1, Annex A")
def normalised_strength(delta: Ratio, k_c: Ratio, f_mean: Stress) -> Stress:
    """Normalised strength of the units."""
    return delta * k_c * f_mean


@formula("f_m", clause="3.6.1.2(2)")
def counted_mortar_strength(f_m: Stress, f_m_max: Stress, n: Ratio, f_b: Stress) -> Stress:
    """Mortar strength that counts."""
    return minimum(minimum(f_m, f_m_max), n * f_b)


@formula("f_k", clause="3.6.1.2 (3.1)", empirical=True)
def compressive_strength(K: Ratio, f_b: Stress, alpha: Ratio, f_m: Stress, beta: Ratio) -> Stress:
    """Characteristic compressive strength."""
    return K * f_b**alpha * f_m**beta


@formula("f_k", clause="3.6.1.2 (3.3)", empirical=True)
def thin_layer_strength(K: Ratio, f_b: Stress, alpha: Ratio) -> Stress:
    """Characteristic compressive strength."""
    return K * f_b**alpha


@formula("f_d", clause="2.4.1")
def design_strength(f_k: Stress, gamma_M: Ratio) -> Stress:
    """Design strength."""
    return f_k / gamma_M


@formula("E", clause="3.7.2")
def modulus(K_E: Ratio, f_k: Stress) -> Stress:
    """Short-term modulus of elasticity."""
    return K_E * f_k


@formula("f_d", clause="6.1.2.1 (6.3)", empirical=True)
def small_section_strength(A: Area, f_d: Stress) -> Stress:
    """Design strength of a small section."""
    return (0.7 + 3 * A / 1000000) * f_d


@formula("f_dh", clause="3.6.1.2(3)", empirical=True)
def without_shape_factor(k_h: Ratio, f_d: Stress, delta: Ratio, alpha: Ratio) -> Stress:
    """Design strength along the bed joints."""
    return k_h * f_d / delta**alpha


def declared(symbol: str, value: float | None) -> Term | None:
    """A strength or modulus that the user gives, or None."""
    return None if value is None else given(symbol, value, units.STRESS, "declared")


def needed(masonry: Masonry, name: str, key: str, purpose: str) -> Any:
    """A key without which nothing can be checked."""
    if getattr(masonry, key) is None:
        raise InputError(f"this is missing, and {purpose} depends on it; add it", "masonry", name, key)
    return getattr(masonry, key)


def mortar_of(masonry: Masonry, name: str, key: str) -> str:
    """The kind of mortar. Without one, the user is asked for it, or for the `key` that it would have given."""
    if masonry.mortar is None:
        raise NotVerifiable(f"masonry '{name}' needs {key}, or mortar to derive it from")
    return masonry.mortar


def tabulated(job: Job, name: str, key: str, table: str, *index: object) -> Term:
    """A value of a table. Where no pack has it, the user is asked to declare the `key`."""
    if job.parameters.find(table, *index) is None:
        raise NotVerifiable(f"no selected pack gives {table} for masonry '{name}'; declare {key}")
    return job.parameters(table, *index)


@steps.provides("f_b")
def unit_strength(job: Job, masonry: Masonry, masonry_name: str) -> Term:
    """The normalised strength of the units: declared, or from their mean strength and their size."""
    if masonry.fb is not None:
        return given("f_b", masonry.fb, units.STRESS, "declared")
    tested = masonry.tests.units if masonry.tests else ()
    if (masonry.mean_strength is None and not tested) or masonry.unit_height is None or masonry.unit_width is None:
        raise NotVerifiable(f"masonry '{masonry_name}' needs fb, or mean_strength with the size of the unit")
    is_usual = masonry.unit == "calcium-silicate" and "conditioning" not in masonry.model_fields_set
    k_c = job.parameters("conditioning", "oven-dry" if is_usual else masonry.conditioning, symbol="k_c")
    mean = (
        mean_of_tests("f_mean", tested) if tested else given("f_mean", masonry.mean_strength, units.STRESS, "declared")
    )
    return normalised_strength(_shape_factor(job, masonry, masonry_name), k_c, mean)


def _shape_factor(job: Job, masonry: Masonry, masonry_name: str) -> Term:
    assert masonry.unit_height is not None
    assert masonry.unit_width is not None
    height = given("h_u", masonry.unit_height, units.LENGTH, "height of a unit")
    width = given("w_u", masonry.unit_width, units.LENGTH, "width of a unit")
    heights, widths = job.parameters.headings("delta"), job.parameters.headings("delta", 1)
    rows, columns = bracket(height.value, heights), bracket(width.value, widths)
    if height.value < heights[0] or not all(job.parameters.find("delta", h, w) for h in rows for w in columns):
        raise InputError(
            "the table of shape factors has no unit of this size; give fb", "masonry", masonry_name, "unit_height"
        )
    across = [interpolate("delta_w", width, columns, [job.parameters("delta", h, w) for w in columns]) for h in rows]
    return interpolate("delta", height, rows, across)


@steps.provides("f_m")
def mortar_strength(job: Job, masonry: Masonry, masonry_name: str) -> Term:
    """The compressive strength of the mortar: declared, or from its class."""
    if masonry.mortar_class is None:
        if masonry.fm is None:
            raise NotVerifiable(f"masonry '{masonry_name}' needs fm or mortar_class")
        return given("f_m", masonry.fm, units.STRESS, "declared")
    name = masonry.mortar_class.strip("()")
    if match := re.fullmatch(r"m ?([1-9][0-9]?(?:[.,][0-9])?)", name):
        return given("f_m", float(match[1].replace(",", ".")), units.STRESS, "mortar class")
    if job.parameters.find("mortar_designation", name):
        return job.parameters("mortar_designation", name, symbol="f_m")
    text = f"the selected packs know no mortar '{name}'; write a class like \"M4\", or give fm"
    raise InputError(text, "masonry", masonry_name, "mortar_class")


def mortar_column(job: Job, masonry: Masonry, name: str) -> str:
    """Lightweight mortar of unknown density takes the weaker column."""
    mortar: str = needed(masonry, name, "mortar", "fk")
    if mortar != "lightweight" or masonry.mortar_density is None:
        return "lightweight-low" if mortar == "lightweight" else mortar
    low, middle, high = (job.parameters.number("light_mortar_density", key) for key in ("least", "middle", "most"))
    if not low <= masonry.mortar_density <= high:
        raise InputError(
            "the table has no lightweight mortar of this density; declare fk", "masonry", name, "mortar_density"
        )
    return "lightweight-low" if masonry.mortar_density <= middle else "lightweight-high"


@steps.provides("K")
def strength_constant(job: Job, masonry: Masonry, masonry_name: str) -> Term:
    """The constant K, by the kind and group of the units and the kind of mortar."""
    index = masonry.unit, mortar_column(job, masonry, masonry_name), needed(masonry, masonry_name, "group", "fk")
    table = "K_flat" if masonry.laid_flat else "K"
    if job.parameters.find(table, *index) is None:
        kind = f"{masonry.unit} units of group {masonry.group}{' laid flat' * masonry.laid_flat} in {masonry.mortar} mortar"
        raise InputError(f"no selected pack gives K for {kind}; declare fk", "masonry", masonry_name, "fk")
    return job.parameters(table, *index, symbol="K")


def _is_two_units_thick(masonry: Masonry, thickness: float) -> bool:
    return not masonry.laid_flat and masonry.unit_width is not None and thickness >= 2 * masonry.unit_width


def joint_factor(job: Job, masonry: Masonry, name: str, thickness: float) -> Term | None:
    """The factor for a mortar joint along the wall, where one is stated or the sizes show it."""
    if masonry.longitudinal_joint is False or not (
        masonry.longitudinal_joint or _is_two_units_thick(masonry, thickness)
    ):
        return None
    if masonry.longitudinal_joint and masonry.mortar in ("thin-layer", "lightweight"):
        raise InputError(
            "a joint along the wall is tabulated for general-purpose mortar only; declare fk", "masonry", name, "fk"
        )
    if masonry.mortar in ("thin-layer", "lightweight"):
        raise NotVerifiable(
            f"the wall is two units thick, which is tabulated for general-purpose mortar only; declare fk for masonry '{name}', or give laid_flat or longitudinal_joint = false"
        )
    return job.parameters("joint_factor", symbol="k_joint")


@steps.provides("f_dh")
def strength_in_the_bed(job: Job, masonry: Masonry, masonry_name: str, situation: str) -> Term:
    """Design strength along the bed joints. Units of unknown group are taken as perforated."""
    f_k, f_d = job.material("f_k", masonry=masonry_name), job.material("f_d", situation, masonry_name)
    if f_kh := declared("f_kh", masonry.fkh):
        return scaled(ratio(f_kh, f_k, symbol="k_h"), f_d, symbol="f_dh")
    k_h = job.parameters("strength_along", "solid" if masonry.group == 1 else "other", symbol="k_h")
    if (
        masonry.unit_height is None
        or masonry.unit_width is None
        or (delta := _shape_factor(job, masonry, masonry_name)).value <= 1
    ):
        return scaled(k_h, f_d, symbol="f_dh")
    is_derived = masonry.fk is None and masonry.group is not None
    alpha = (
        job.parameters("alpha", masonry.unit, mortar_column(job, masonry, masonry_name), masonry.group)
        if is_derived
        else None
    )
    return without_shape_factor(k_h, f_d, delta, alpha or given("alpha", 1, note="at worst"))


@steps.provides("f_k")
def characteristic_strength(job: Job, masonry: Masonry, masonry_name: str, thickness: float) -> Term:
    """Declared, or from the strengths of the units and the mortar."""
    if f_k := declared("f_k", masonry.fk):
        return f_k
    K, mortar = job.material("K", masonry=masonry_name), masonry.mortar
    try:
        f_b = job.material("f_b", masonry=masonry_name)
        f_m = None if mortar == "thin-layer" else job.material("f_m", masonry=masonry_name)
    except NotVerifiable as reason:
        raise InputError(f"{reason}; add it, or declare fk", "masonry", masonry_name) from None
    if k_joint := joint_factor(job, masonry, masonry_name, thickness):
        K = scaled(k_joint, K.named("K_0"), symbol="K")
    f_b_max = job.parameters("f_b_max", mortar)
    if f_b.value > f_b_max.value:
        f_b = least(f_b.named("f_b0"), f_b_max, symbol="f_b")
    alpha = job.parameters("alpha", masonry.unit, mortar_column(job, masonry, masonry_name), masonry.group)
    if f_m is None:
        return thin_layer_strength(K, f_b, alpha)
    caps = job.parameters("f_m_max", mortar), job.parameters("f_m_over_f_b", symbol="n_m")
    counted = counted_mortar_strength(f_m.named("f_m0"), *caps, f_b)
    return compressive_strength(
        K, f_b, alpha, counted if counted.value < f_m.value else f_m, job.parameters("beta", mortar)
    )


def partial_factor(job: Job, masonry: Masonry, name: str, situation: str, stress: str) -> Term:
    """Category and execution class are asked for only where the table depends on them."""
    if situation == "seismic":
        raise NotVerifiable("the selected packs have no seismic partial factor for masonry")
    table = "gamma_M_accidental" if situation == "accidental" else "gamma_M"
    symbol = {"compression": "gamma_M", "flexure": "gamma_Mx", "shear": "gamma_Mv"}[stress]
    category, execution, mortar = masonry.category, job.code.execution_class, masonry.mortar_specification

    def known(categories: Sequence[object], classes: Sequence[object]) -> bool:
        return any(job.parameters.find(table, stress, c, mortar, e) for c in categories for e in classes)

    if not known([category], [execution]):
        classes = [each for each in range(1, 6) if known([category or "I"], [each])]
        if classes and not known([category or "I"], [execution]):
            text = f"the partial factor for masonry depends on it; give one of {', '.join(map(str, classes))}"
            raise InputError(text, "code", "execution_class")
        if classes:
            needed(masonry, name, "category", "the partial factor")
    return job.parameters(table, stress, category or "*", mortar, execution or "*", symbol=symbol)


@steps.provides("gamma_M")
def compression_factor(job: Job, masonry: Masonry, masonry_name: str, situation: str) -> Term:
    """The partial factor on the masonry in compression."""
    return partial_factor(job, masonry, masonry_name, situation, "compression")


@steps.provides("gamma_Mx")
def flexure_factor(job: Job, masonry: Masonry, masonry_name: str, situation: str) -> Term:
    """The partial factor on the masonry in flexure."""
    return partial_factor(job, masonry, masonry_name, situation, "flexure")


@steps.provides("gamma_Mv")
def shear_factor(job: Job, masonry: Masonry, masonry_name: str, situation: str) -> Term:
    """The partial factor on the masonry in shear."""
    return partial_factor(job, masonry, masonry_name, situation, "shear")


@steps.provides("f_d")
def design_compressive_strength(job: Job, masonry_name: str, situation: str) -> Term:
    """The characteristic strength over its partial factor."""
    return design_strength(job.material("f_k", masonry=masonry_name), job.material("gamma_M", situation, masonry_name))


@steps.provides("f_d_section")
def section_strength(job: Job, situation: str, length: float) -> Term:
    """The design strength of a section of this length. A small one has less."""
    f_d, A = job.material("f_d", situation), detailing.small_area(job, length)
    return small_section_strength(A, f_d.named("f_d0")) if A else f_d


@steps.provides("E")
def elastic_modulus(job: Job, masonry: Masonry, masonry_name: str, thickness: float) -> Term:
    """Declared, or a multiple of the characteristic strength."""
    return declared("E", masonry.E) or modulus(
        job.parameters("K_E", masonry.unit, masonry.aggregate or "*"),
        job.material("f_k", masonry=masonry_name, thickness=thickness),
    )


@steps.provides("creep")
def creep_coefficient(job: Job, masonry: Masonry, masonry_name: str) -> Term:
    """The final creep coefficient: declared, or by the kind of unit."""
    if masonry.creep is not None:
        return given("phi_inf", masonry.creep, note="declared")
    return tabulated(job, masonry_name, "creep", "creep", masonry.unit, masonry.aggregate or "*").named("phi_inf")


def has_no_bond(job: Job, masonry: Masonry, name: str) -> bool:
    """Whether its mortar is weaker than any in the tables of shear and flexural strength."""
    weakest = job.parameters.number("shear_mortar", "weak")
    is_general = masonry.mortar in (None, "general-purpose")
    return is_general and bool(job.material("f_m", masonry=name).value < weakest)


def _no_bond(symbol: str) -> Term:
    return given(symbol, 0, units.STRESS, "the mortar is weaker than the tables, so it has no bond")


@steps.provides("f_vk0")
def initial_shear_strength(job: Job, masonry: Masonry, masonry_name: str) -> Term:
    """The shear strength with no vertical stress: declared, or by the units and the mortar."""
    if f_vk0 := declared("f_vk0", masonry.fvk0):
        return f_vk0
    column = mortar_of(masonry, masonry_name, "fvk0")
    if has_no_bond(job, masonry, masonry_name):
        return _no_bond("f_vk0")
    if column == "general-purpose":
        f_m = job.material("f_m", masonry=masonry_name).value
        classes = (job.parameters.number("shear_mortar", each) for each in ("strong", "middle", "weak"))
        column = next(f"M{each:g}".replace(".", "_") for each in classes if f_m >= each)
    return tabulated(job, masonry_name, "fvk0", "f_vk0", masonry.unit, column)


def flexural_strength(job: Job, masonry: Masonry, name: str, plane: int) -> Term:
    """From the table. In `plane` 1 the crack runs along the bed joints, and in 2 across them."""
    column = mortar_of(masonry, name, f"fxk{plane}")
    if has_no_bond(job, masonry, name):
        return _no_bond(f"f_xk{plane}")
    if column == "general-purpose":
        strong = job.material("f_m", masonry=name).value >= job.parameters.number("strong_mortar")
        column = "strong" if strong else "weak"
    return tabulated(job, name, f"fxk{plane}", f"f_xk{plane}", masonry.unit, column)


@steps.provides("f_xk1")
def strength_along_beds(job: Job, masonry: Masonry, masonry_name: str) -> Term:
    """The characteristic flexural strength for a crack along the bed joints."""
    return declared("f_xk1", masonry.fxk1) or flexural_strength(job, masonry, masonry_name, 1)


@steps.provides("f_xk2")
def strength_across_beds(job: Job, masonry: Masonry, masonry_name: str) -> Term:
    """The characteristic flexural strength for a crack across the bed joints."""
    if f_xk2 := declared("f_xk2", masonry.fxk2):
        return f_xk2
    f_xk2 = flexural_strength(job, masonry, masonry_name, 2)
    density = masonry.unit_weight if masonry.unit_density is None else masonry.unit_density
    if masonry.unit == "autoclaved-aerated-concrete" and density < job.parameters.number("light_unit_density"):
        return least(f_xk2.named("f_xk2_0"), job.parameters("f_xk2_light_units", symbol="f_xk2_max"), symbol="f_xk2")
    return f_xk2


def _design_flexural(job: Job, plane: int, name: str, situation: str, thickness: float) -> Term:
    f_xk = job.material(f"f_xk{plane}", masonry=name, thickness=thickness)
    return design_strength(f_xk, job.material("gamma_Mx", situation, name), symbol=f"f_xd{plane}")


@steps.provides("f_xd1")
def design_along_beds(job: Job, masonry_name: str, situation: str, thickness: float) -> Term:
    """The design flexural strength for a crack along the bed joints."""
    return _design_flexural(job, 1, masonry_name, situation, thickness)


@steps.provides("f_xd2")
def design_across_beds(job: Job, masonry_name: str, situation: str, thickness: float) -> Term:
    """The design flexural strength for a crack across the bed joints."""
    return _design_flexural(job, 2, masonry_name, situation, thickness)


@hookimpl
def wythe_sway_rules(parameters: Parameters) -> SwayRules:
    """The lean of a building, and the stiffness that it needs for sway to be ignored."""
    return sway_rules(
        parameters, "EN 1996-1-1, 5.4", parameters.number("gamma_G", "upper"), parameters.number("gamma_Q")
    )
