"""What a section that is not rectangular needs beyond its equivalent rectangle: rib shear, and its leaves."""

from collections.abc import Iterator
from typing import Any

from wythe.plugin import (
    Area,
    Check,
    Forces,
    Job,
    Length,
    LineForce,
    LineMoment,
    Modulus,
    NotVerifiable,
    Panel,
    Stress,
    Term,
    collapse,
    divided,
    flat_leaves,
    formula,
    given,
    least,
    lifts,
    units,
)
from wythe_en1996.compression import buckling_reduction, resistance
from wythe_en1996.flexure import bond_strength, section_modulus
from wythe_en1996.panels import line_moment
from wythe_en1996.slenderness import effective_height, four_sided, holds, slenderness_ratio, three_sided

CLAUSE = "equivalent-thickness method"
METHOD = (
    "The section is checked by the equivalent-thickness method of P. D. Christiansen (2014), "
    "a published method that supplements the standard."
)
OPEN_SECTION = "The section is open. Its torsional and lateral buckling are not checked."


@formula("tau", clause=CLAUSE)
def rib_stress(V_Ed: LineForce, S: Length, A_v: Area) -> Stress:
    """Shear stress in the rib."""
    return V_Ed * S / A_v


@formula("N_leaf", clause=CLAUSE)
def leaf_force(N: LineForce, A: Area, M: LineMoment, Z: Modulus, S: Length, t_leaf: Length) -> LineForce:
    """Force in the most compressed leaf."""
    return (N / A + abs(M) / Z) * S * t_leaf


def rib_shear(job: Job, forces: Forces) -> Iterator[Check]:
    """The shear that makes the leaves and ribs of a section act as one."""
    outline = job.body.outline
    if outline is None or not forces.is_sheared():
        return
    A_v = given("A_v", outline.shear_area, units.AREA, "shear area of one period")
    f_vd0 = divided(job.material("f_vk0"), job.material("gamma_Mv", forces.situation), symbol="f_vd0")
    for end in ("head", "foot"):
        for pier in job.body.piers:
            tau = rib_stress(forces.shear(end, pier=pier), job.body.section_terms["S"], A_v)
            yield Check(
                "rib-shear", "Shear in the ribs", tau, f_vd0, CLAUSE, rows=forces.rows, location=end, part=pier.name
            )


def _leaves(job: Job) -> Iterator[tuple[Any, Term, Term, int]]:
    """Each flat leaf with its thickness and length, and how many of its sides are held by neighbours that are as
    stiff as the least cross wall.
    """
    body, parameters = job.body, job.parameters
    assert body.wall is not None
    assert body.wall.section is not None
    # A strip stands for a wall without end, unless the user describes its end leaf.
    is_endless = body.is_strip and body.wall.section.end_leaf is None
    free_end = bool(body.openings) or not (is_endless or all(holds(job, side) for side in body.sides))
    found = flat_leaves(body.wall.section, free_end=free_end)
    if not found:
        raise NotVerifiable("the leaves of a polygon section are not known; list them under leaves")
    for leaf in found:
        least_wall = parameters.number("cross_wall", "thickness") * leaf.thickness
        least_inertia = least_wall * (parameters.number("cross_wall", "length") * body.height) ** 3 / 12
        count = sum(inertia >= least_inertia for inertia in leaf.neighbours)
        if count < len(leaf.neighbours):
            job.say(f"The {leaf.name} is not held by its neighbours, which are less stiff than the least cross wall.")
        t = given("t_leaf", leaf.thickness, units.LENGTH, "thickness of a leaf")
        yield leaf, t, given("l_leaf", leaf.length, units.LENGTH, "clear length of the leaf"), count


def leaf_buckling(job: Job, forces: Forces) -> Iterator[Check]:
    """Each leaf is a wall of its own."""
    body, parameters = job.body, job.parameters
    terms, f_d = body.section_terms, job.material("f_d", forces.situation)
    Z = least(terms["Z_1"], terms["Z_2"], symbol="Z_min")
    for leaf, t, l, count in _leaves(job):
        rho = given("rho_2", 2 if body.is_cantilever else 1, note="the leaf between head and foot")
        if count and l.value < parameters.number("held_length", count) * t.value:
            rho = (three_sided, four_sided)[count - 1](rho, body.h, l)
        h_ef = effective_height(rho, body.h, symbol="h_ef_leaf")
        slenderness, limit = slenderness_ratio(h_ef, t), parameters("slenderness_limit", symbol="slenderness_max")
        yield Check("slenderness", "Slenderness of a leaf", slenderness, limit, CLAUSE, part=leaf.name, limit=True)
        Phi = buckling_reduction(
            job, given("e", 0, units.LENGTH, "the leaf is loaded on its axis"), t, h_ef, slenderness
        )
        for cut in forces.cuts("foot" if body.is_cantilever else "middle"):
            N_leaf = leaf_force(cut.N, terms["A"], cut.M, Z, terms["S"], t)
            yield Check(
                "leaf-buckling",
                "Buckling of a leaf",
                N_leaf,
                resistance(Phi, t, f_d),
                CLAUSE,
                rows=forces.rows,
                location=cut.location,
                part=leaf.name,
                causes=[lifts(cut.N)],
            )


def leaf_flexure(job: Job, forces: Forces) -> Iterator[Check]:
    """The pressure reaches the ribs through the leaves, each a panel that runs on over the sides that hold it."""
    body = job.body
    is_pressed = any(each.end > each.start for each in job.loading.faces["across"])
    if not is_pressed and job.loading.implied_pressure is None:
        return
    for leaf, t, l, count in (each for each in _leaves(job) if each[0].faces_wind):
        Z, w_Ed = section_modulus(t), forces.pressure()
        m_1 = line_moment(bond_strength(job, forces, None, t.value), Z, symbol="m_1")
        m_2 = line_moment(job.material("f_xd2", forces.situation, None, t.value), Z)
        left, right = (1.0 if side < count else None for side in range(2))
        panel = Panel(l.value, body.height, left, right, 0.0, None if body.is_cantilever else 0.0)
        load = collapse(panel, m_1.value, m_2.value, w_Ed.value).load
        q_u = Term("q_u", load, units.PRESSURE, "by the classic yield-line patterns", args=(m_1, m_2, l))
        yield Check(
            "flexure", "Flexure of a leaf", w_Ed, q_u, CLAUSE, rows=forces.rows, location="middle", part=leaf.name
        )
