"""EN 1996-1-1, 6.1.3: concentrated loads, and floors that bear on part of the wall."""

from collections.abc import Iterator
from dataclasses import replace

from wythe.plugin import (
    Area,
    Bearing,
    Check,
    Derivations,
    Force,
    Forces,
    Job,
    Length,
    Ratio,
    Stress,
    Term,
    area,
    clip,
    floor_seats,
    formula,
    given,
    lintel_bearings,
    maximum,
    minimum,
    point_bearings,
    scaled,
    sqrt,
    units,
)

CLAUSE = "EN 1996-1-1, 6.1.3"
PLAIN = given("beta", 1, note="no enhancement")
steps = Derivations()


@formula("beta", clause="6.1.3 (6.11)")
def enhancement(a_1: Length, h_c: Length, A_b: Area, A_ef: Area) -> Ratio:
    """Enhancement under a concentrated load."""
    gain = (1 + 0.3 * a_1 / h_c) * (1.5 - 1.1 * minimum(A_b / A_ef, 0.45))
    return clip(gain, 1, minimum(1.25 + a_1 / (2 * h_c), 1.5))


@formula("N_Rdc", clause="6.1.3 (6.10)")
def bearing_resistance(beta: Ratio, A_b: Area, f_d: Stress) -> Force:
    """Design resistance of the bearing."""
    return beta * A_b * f_d


@formula("c", clause="EN 1993-1-8, 6.2.5 (6.5)")
def plate_overhang(t_p: Length, f_y: Stress, beta: Ratio, f_d: Stress) -> Length:
    """How far a steel plate spreads the load on each side."""
    return t_p * sqrt(f_y / (3 * beta * f_d))


@formula("A_b", clause="EN 1993-1-8, 6.2.5")
def plate_area(l_0: Length, b_0: Length, c: Length, l_p: Length, b_p: Length, A_0: Area) -> Area:
    """Area of the plate that bears."""
    return maximum(minimum(l_0 + 2 * c, l_p) * minimum(b_0 + 2 * c, b_p), A_0)


def _on_a_plate(job: Job, bearing: Bearing, f_d: Term) -> tuple[Term, Term]:
    """The enhancement and the area. The first is that of the whole plate, which is the least that any part of it has."""
    plate = bearing.plate
    assert plate is not None
    l_0, b_0 = (
        given(s, size, units.LENGTH, "seat of the beam") for s, size in zip(("l_0", "b_0"), plate.beam, strict=True)
    )
    l_p, b_p = (
        given(symbol, size, units.LENGTH, "of the plate, as far as it is centred on the beam")
        for symbol, size in zip(("l_p", "b_p"), plate.usable, strict=True)
    )
    whole = replace(bearing, A_b=area(l_p, b_p, symbol="A_p"), length=l_p)
    beta = job.derive("beta_bearing", bearing=whole).named("beta")
    t_p = given("t_p", plate.thickness, units.LENGTH, "thickness of the plate")
    c = plate_overhang(t_p, given("f_y", plate.yield_strength, units.STRESS, "yield strength of the plate"), beta, f_d)
    return beta, plate_area(l_0, b_0, c, l_p, b_p, bearing.A_b.named("A_0"))


@steps.provides("beta_bearing")
def gain(job: Job, bearing: Bearing) -> Term:
    """The factor on the strength under a concentrated load. Only units of group 1 have one."""
    if job.masonry.group != 1:
        return PLAIN
    return enhancement(bearing.a_1, bearing.h_c, bearing.A_b, area(bearing.l_efm, job.body.t, symbol="A_ef"))


def bearing_checks(job: Job, forces: Forces, clause: str) -> Iterator[Check]:
    """Checks the bearings of point loads and of floors."""
    body, rows = job.body, forces.rows
    if not (job.loading.patches or job.loading.floors or body.openings):
        return
    job.cover("lintels", "plates")
    f_d = job.derive("f_d_section", situation=forces.situation, length=min(pier.length for pier in body.piers))
    # On a section that is not rectangular only the lintels are verified, on the leaves alone.
    of_points = [] if body.outline else list(point_bearings(forces))
    for bearing in (*of_points, *lintel_bearings(forces)):
        if body.outline:
            beta, A_b = PLAIN, bearing.A_b
        elif bearing.plate:
            beta, A_b = _on_a_plate(job, bearing, f_d)
        else:
            beta, A_b = job.derive("beta_bearing", bearing=bearing).named("beta"), bearing.A_b
        N_Rdc = bearing_resistance(beta, A_b, f_d)
        yield Check(
            "bearing",
            "Bearing",
            bearing.N,
            N_Rdc,
            clause,
            rows=rows,
            location=bearing.location,
            part=bearing.name,
            covers=("point",),
            causes=bearing.causes,
        )
    if body.outline:
        return
    for seat in floor_seats(forces):
        yield Check(
            "bearing",
            "Bearing",
            seat.N,
            bearing_resistance(PLAIN, seat.A_b, f_d),
            clause,
            rows=rows,
            location=seat.location,
            part=seat.name,
            causes=seat.causes,
        )


def concentrated_loads(job: Job, forces: Forces) -> Iterator[Check]:
    """The bearings, and the limit on how far a concentrated load may lie off the axis."""
    yield from bearing_checks(job, forces, CLAUSE)
    for bearing in (*point_bearings(forces), *(each for each in lintel_bearings(forces) if each.e.value)):
        most = scaled(job.parameters("bearing_eccentricity", symbol="k_c"), job.body.t, symbol="e_max")
        part = f"eccentricity of {bearing.name}"
        limit = Check(
            "bearing",
            "Eccentricity of a concentrated load",
            bearing.e,
            most,
            CLAUSE,
            location=bearing.location,
            part=part,
            limit=True,
        )
        if limit.verdict.status != "pass":
            yield limit
