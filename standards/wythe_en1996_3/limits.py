"""EN 1996-3: the conditions of use."""

from dataclasses import replace

from wythe.plugin import (
    Area,
    Check,
    Derivations,
    Floor,
    Job,
    Length,
    Stress,
    Term,
    force_in_total,
    formula,
    given,
    greatest,
    least,
    minimum,
    point_bearings,
    ratio,
    scaled,
    units,
    where,
)
from wythe_en1996.published import resistance
from wythe_en1996_3.compression import slenderness
from wythe_simplified.published import (
    Conditions,
    basement_conditions,
    bearing_of,
    floors,
    imposed_on,
    is_end_support,
    span_of,
    wind_without_calculation,
)

GEOMETRY = "EN 1996-3, 4.2.1"
INSTEAD = "the general method of EN 1996-1-1"
steps = Derivations()


@formula("l_max", clause="4.2.1.2", empirical=True)
def end_support_span(t: Length, f_d: Stress) -> Length:
    """Greatest span at a heavily loaded end support."""
    return minimum(4500 + 10 * t, where(f_d > 2.5, 7000, 6000))


@formula("A_max", clause="4.3")
def greatest_bearing(l: Length, t: Length) -> Area:
    """Greatest loaded area."""
    return minimum(l * t / 4, 2 * t**2)


def least_bearing(job: Job) -> Term:
    """The least depth on which a floor must bear."""
    share, depth = (
        job.parameters(name, job.method, symbol=s) for name, s in (("bearing_share", "k_a"), ("bearing_depth", "a_0"))
    )
    return greatest(scaled(share, job.body.t, symbol="a_t"), depth, symbol="a_min")


@steps.provides("l_f_max")
def longest_span(job: Job) -> Term:
    """At an end support, whatever its load."""
    most = job.parameters("floor_span", job.method, "concrete", symbol="l_max")
    return least(most, end_support_span(job.body.t, job.material("f_d")), symbol="l_f_max")


def loads(job: Job) -> list[Check]:
    """The conditions on the kinds of load that the method covers."""
    conditions = Conditions(job, "EN 1996-3, 4.2.1.1", f"{INSTEAD}, which has a panel method too")
    conditions.plain_wall(("wind",), job.parameters.number("bearing_eccentricity"))
    if len(job.member.head.spanning) == 2:
        # Only an end support has its thickness checked under wind.
        wind_without_calculation(conditions)
    if any(pattern.action in ("accidental", "seismic") for pattern in job.loading.cases.patterns):
        conditions.refuse("an accidental or seismic situation")
    for end, floor in floors(job):
        if floor.centring_strip and is_end_support(end):
            job.say("A centring strip is a rule of DIN 1053. Allowing for it goes beyond EN 1996-3.")
        if any(load.action == "snow" for load in floor.load):
            conditions.at_most(
                "Variable load on the roof", _on_the_roof(floor), job.parameters("imposed_max", symbol="q_max")
            )
    return conditions.checks


def _on_the_roof(floor: Floor) -> Term:
    """Snow, with the imposed load of a terrace. That of category H never acts with it."""
    acting = (
        each
        for each in floor.load
        if each.action == "snow"
        or (each.action.startswith("imposed") and each.action != "imposed-h" and not each.alternative)
    )
    return given(
        "q_k", sum(max(floor.area_load(each), 0) for each in acting), units.PRESSURE, "variable load on the roof"
    )


def geometry(job: Job) -> list[Check]:
    """The conditions on the sizes of the building, the wall and its floors."""
    is_annex_a = job.method == "annex-a"
    conditions = Conditions(job, "EN 1996-3, Annex A" if is_annex_a else GEOMETRY, INSTEAD)
    body, method = job.body, job.method

    def limit(name: str, symbol: str, *index: object) -> Term:
        return job.parameters(name, method, *index, symbol=symbol)

    height = conditions.building("height", "H")
    if height:
        conditions.at_most("Height of the building", height, job.parameters("h_m"))
    if is_annex_a:
        if storeys := conditions.building("storeys", "n", units.RATIO):
            conditions.at_most("Number of storeys", storeys, job.parameters("storeys_max", symbol="n_max"))
        if (width := conditions.building("least_width", "B")) and height:
            conditions.at_most(
                "Height of the building over its width",
                ratio(height, width),
                job.parameters("height_over_width", symbol="ratio_max"),
            )
    is_tall = job.member.ground_storey and height and height.value > job.parameters.number("tall_building")
    conditions.at_most(
        "Clear height of the storey", body.h, limit("storey_height", "h_max", "ground" if is_tall else "other")
    )
    for end, floor in floors(job):
        conditions.at_most("Span of the floors", span_of(floor), limit("floor_span", "l_max", floor.kind))
        conditions.at_most("Imposed load", imposed_on(floor), job.parameters("imposed_max", symbol="q_max"))
        conditions.at_least("Bearing of the floors", bearing_of(job, end, floor), least_bearing(job))
    if not is_annex_a:
        creep, most = job.material("creep"), job.parameters("creep_max", symbol="phi_max")
        conditions.at_most("Creep coefficient", creep, most)
        if job.masonry.creep is None and creep.value > most.value:
            job.say(
                "The creep coefficient is the top of its range. Declare creep, or a dense aggregate, if it is less."
            )
        _end_supports(job, conditions)
    return conditions.checks


def _end_supports(job: Job, conditions: Conditions) -> None:
    forces, body = job.forces(), job.body
    for location, end in body.ends.items():
        if not is_end_support(end):
            continue
        for cut in forces.cuts(location, lateral=False):
            f_d = job.material("f_d")
            light = cut.in_total(resistance(job.parameters("k_G", job.masonry.group or "*"), body.t, f_d))
            if (cut.demand.value > light.value).any():
                conditions.at_most(
                    "Span at a heavily loaded end support", span_of(end.spanning[0]), end_support_span(body.t, f_d)
                )


def local_effects(job: Job) -> list[Check]:
    """Slenderness, and the conditions of the rules for bearings, shear walls and basement walls."""
    body, forces = job.body, job.forces()
    conditions = Conditions(job, "EN 1996-3, 4.2 to 4.4", INSTEAD)
    for pier in body.piers:
        job.buckles_over(job.derive("h_ef", pier=pier))
        conditions.at_most("Slenderness", slenderness(job, pier), job.parameters("slenderness_max", job.method))
    checks = [replace(check, id="slenderness", part=None) for check in conditions.checks]
    conditions.checks.clear()
    for bearing in (each for each in point_bearings(forces) if not each.is_detail):
        conditions.at_most("Loaded area", bearing.A_b, greatest_bearing(body.l, body.t))
    for wall in job.shear_walls:
        most = resistance(job.parameters("shear_wall_load", symbol="k_N"), body.t, job.material("f_d"), symbol="n_max")
        conditions.at_most(
            "Load on a shear wall",
            wall.forces().plane("foot").N,
            force_in_total(most, wall.body.l, symbol="N_max"),
            forces,
        )
    return checks + conditions.checks + basement_conditions(job, "EN 1996-3, 4.5", INSTEAD)
