"""EN 1996-3: thickness under wind (4.2.1.4), concentrated loads (4.3), shear (4.4) and basement walls (4.5)."""

from collections.abc import Iterator

from wythe.plugin import (
    Bearing,
    Check,
    Derivations,
    Force,
    Forces,
    Job,
    Length,
    LineForce,
    Plane,
    Pressure,
    Ratio,
    Stress,
    Term,
    bracket,
    formula,
    given,
    interpolate,
    maximum,
    minimum,
    ratio,
    scaled,
)
from wythe_en1996.published import PLAIN, bearing_checks, cohesion, holds, resistance
from wythe_en1996_3.limits import INSTEAD, greatest_bearing
from wythe_simplified.published import Conditions, basement_checks, lightest_under_wind, soil_of

WIND_CLAUSE = "EN 1996-3, 4.2.1.4"
steps = Derivations()


@formula("t_min", clause="4.2.1.4 (4.2)")
def least_thickness(c_1: Ratio, q_Ewd: Pressure, h: Length, N_Ed: LineForce, c_2: Ratio) -> Length:
    """Least thickness of an end support under wind."""
    return c_1 * q_Ewd * h**2 / maximum(N_Ed, 0) + c_2 * h


@formula("beta", clause="4.3 (4.9)")
def enhancement(a_1: Length, h_c: Length) -> Ratio:
    """Enhancement under a concentrated load."""
    return minimum(1.2 + 0.4 * a_1 / h_c, 1.5)


@formula("V_Rd", clause="4.4.2 (4.10)")
def shear_resistance(
    c_v: Ratio, l: Length, e: Length, t: Length, f_vk0: Stress, N: Force, f_vku: Stress, gamma_M: Ratio
) -> Force:
    """Design shear resistance."""
    return minimum(c_v * (l / 2 - e) * t * f_vk0 + 0.4 * N, 3 * (l / 2 - e) * t * f_vku) / gamma_M


@formula("e_Ed", clause="4.4.2")
def counted_eccentricity(e: Length, l: Length) -> Length:
    """Eccentricity that counts in shear."""
    return minimum(maximum(e, l / 6), l / 2)


def thickness_under_wind(job: Job, forces: Forces) -> Iterator[Check]:
    """The least thickness of a lightly loaded wall at the end of a floor."""
    body = job.body
    for N, q, part, combination in lightest_under_wind(job, forces):
        alpha = ratio(
            N,
            resistance(given("k", 1, note="the whole section"), body.t, job.material("f_d"), symbol="N_0"),
            symbol="alpha",
        )
        points = job.parameters.headings("c_1")
        value = alpha.value[combination.argmax()]
        if value > points[-1]:
            conditions = Conditions(job, WIND_CLAUSE, INSTEAD)
            conditions.at_most(
                "Load under wind", alpha, given("alpha_max", points[-1], note="end of the table"), forces, combination
            )
            yield from conditions.checks
            continue
        near = bracket(value, points)
        c_1, c_2 = (
            interpolate(name, alpha, near, [job.parameters(name, at) for at in near]) for name in ("c_1", "c_2")
        )
        t_min = least_thickness(c_1, q, body.h, N, c_2)
        yield Check(
            "minimum-thickness",
            "Thickness under wind",
            t_min,
            body.t,
            WIND_CLAUSE,
            rows=forces.rows,
            location="head",
            part=part,
            limit=True,
            applies=combination,
            also=(alpha,),
        )


@steps.provides("beta_bearing")
def gain(job: Job, bearing: Bearing) -> Term:
    """A lintel or padstone that is too large for the rule gets no enhancement."""
    is_small = bearing.A_b.value <= greatest_bearing(job.body.l, job.body.t).value
    return enhancement(bearing.a_1, bearing.h_c) if job.masonry.group == 1 and is_small else PLAIN


def concentrated_loads(job: Job, forces: Forces) -> Iterator[Check]:
    """The bearings of point loads, lintels and floors."""
    return bearing_checks(job, forces, "EN 1996-3, 4.3")


@steps.provides("V_Rd_in_plane")
def resistance_in_plane(job: Job, plane: Plane) -> Term:
    """The shear resistance of a wall, in the simplified form."""
    body, perpends = job.body, job.masonry.perpends
    f_vku = scaled(job.parameters("f_vk_limit", perpends, symbol="k_lim"), job.material("f_b"), symbol="f_vku")
    e, f_vk0 = counted_eccentricity(plane.e, body.l), cohesion(job, plane.location)
    return shear_resistance(
        job.parameters("c_v", perpends), body.l, e, body.t, f_vk0, plane.N, f_vku, job.material("gamma_Mv")
    )


def basement(job: Job, forces: Forces) -> Iterator[Check]:
    """The least and the greatest vertical load on a wall that retains soil."""
    if soil_of(job):
        most = resistance(
            job.parameters("basement_load", symbol="k_N"), job.body.t, job.material("f_d"), symbol="N_max"
        )
        yield from basement_checks(
            job, forces, "EN 1996-3, 4.5", most, all(holds(job, side) for side in job.body.sides)
        )
