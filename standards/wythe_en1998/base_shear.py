"""The lateral force method, at the plateau of the design spectrum, and the seismic zones."""

from wythe.plugin import (
    Acceleration,
    Force,
    InputError,
    Parameters,
    Project,
    Ratio,
    SeismicRules,
    Term,
    formula,
    given,
    scaled,
    units,
)
from wythe_en1998.inertia import gravity, site_factor

CLAUSE = "EN 1998-1, 4.3.3.2"


@formula("S_d", clause="EN 1998-1, 3.2.2.5 (3.14)")
def plateau(a_g: Acceleration, S: Ratio, beta_0: Ratio, q: Ratio) -> Acceleration:
    """Design spectrum at its plateau."""
    return a_g * S * beta_0 / q


@formula("F_b", clause="EN 1998-1, 4.3.3.2.2 (4.5)")
def base_shear(S_d: Acceleration, W: Force, g: Acceleration) -> Force:
    """Base shear, with no reduction for higher modes."""
    return S_d * W / g


def ground_acceleration(project: Project, parameters: Parameters) -> Term:
    """As it is given, or that of the zone, where a selected pack has zones."""
    earthquake = project.earthquake
    assert earthquake is not None
    if earthquake.acceleration is not None:
        return given("a_g", earthquake.acceleration, units.ACCELERATION, "design ground acceleration")
    zones = ", ".join(f"{zone:g}" for zone in parameters.headings("zone_acceleration"))
    if not zones:
        raise InputError('EN 1998-1 has no zones of its own; give acceleration, like "0.8 m/s2"', "earthquake", "zone")
    if parameters.find("zone_acceleration", earthquake.zone) is None:
        raise InputError(f"there is no such zone; give one of {zones}", "earthquake", "zone")
    return parameters("zone_acceleration", earthquake.zone, symbol="a_g")


def seismic_rules(project: Project, parameters: Parameters, *, holds_importance: bool) -> SeismicRules:
    """Unless the acceleration `holds_importance` already, the importance factor raises it."""
    earthquake = project.earthquake
    assert earthquake is not None

    def shear(W: Term) -> Term:
        a_g, stated = ground_acceleration(project, parameters), earthquake.behaviour_factor
        if not holds_importance and earthquake.importance > 1:
            gamma_I = given("gamma_I", earthquake.importance, note="importance factor")
            a_g = scaled(gamma_I, a_g.named("a_gR"), symbol="a_g")
        q = given("q", stated, note="behaviour factor") if stated else parameters("behaviour_factor", symbol="q")
        S_d = plateau(a_g, site_factor(project), parameters("spectrum_plateau", symbol="beta_0"), q)
        return base_shear(S_d, W, gravity())

    return SeismicRules(
        base_shear=shear,
        other_direction=parameters.number("other_direction"),
        setback=parameters.number("greatest_setback"),
        clause=CLAUSE,
    )
