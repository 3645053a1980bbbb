"""EN 1990, 6.4.2: loss of static equilibrium, for what stands by its weight alone."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from wythe.plugin import (
    Area,
    Check,
    Force,
    Forces,
    Job,
    Length,
    LineForce,
    LineMoment,
    Load,
    Moment,
    Pier,
    Place,
    Pressure,
    Ratio,
    Term,
    force_in_total,
    formula,
    given,
    lifts,
    maximum,
    point_bearings,
    scaled,
    size_of,
    units,
    where,
)

CLAUSE = "EN 1990, 6.4.2"
TITLE = "Overturning"
_STRIPS = 400
_NOISE = 1e-6


@formula("M_stb", clause="EN 1990, 6.4.2")
def holding_moment(N: LineForce, t: Length) -> LineMoment:
    """Moment that holds it up, about the edge of the section."""
    return N * t / 2


@formula("M_stb", clause="EN 1990, 6.4.2")
def holding_moment_in_total(N: Force, t: Length) -> Moment:
    """Moment that holds it up, about the edge of the section."""
    return N * t / 2


def _with_overhangs_apart(job: Job) -> Job:
    """Permanent load beyond the face tips the wall, so it takes a factor of its own."""

    def apart(load: Load) -> Load:
        tips = load.action == "permanent" and abs(load.eccentricity or 0) > job.body.thickness / 2
        return load.model_copy(update={"source": load.source or "beyond the face"}) if tips else load

    loads = tuple(map(apart, job.member.load))
    return job if loads == job.member.load else job.with_member(job.member.model_copy(update={"load": loads}))


def _about_the_toe(forces: Forces, N: Term, M: Term, M_stb: Term, part: str | None) -> Check:
    """The moment at the foot, against `M_stb` with which the vertical force holds the member down."""
    M_dst = size_of(M, symbol="M_dst")
    return Check(
        "overturning", TITLE, M_dst, M_stb, CLAUSE, rows=forces.rows, location="foot", part=part, causes=[lifts(N)]
    )


def overturning(job: Job) -> Iterator[Check]:
    """Of a free-standing member, about the edges of its foot."""
    if not (job.body.is_cantilever and job.can_combine("equilibrium") and job.forces("equilibrium").is_bent()):
        return
    forces = _with_overhangs_apart(job).forces("equilibrium")
    for axis, pier in product(forces.axes, forces.body.piers):
        cut = forces.mean("foot", axis, pier=pier)
        M_stb = (holding_moment_in_total if job.body.is_column else holding_moment)(cut.N, cut.depth)
        yield _about_the_toe(forces, cut.N, cut.M, M_stb, cut.part)


def overturning_in_plane(job: Job) -> Iterator[Check]:
    """Of a shear wall as one body. Its other checks tell how hard it works, so this is listed only if it fails."""
    if not job.can_combine("equilibrium"):
        return
    for wall in job.shear_walls[:1]:
        if wall.stays_within("equilibrium", "foot", 1 / 2):
            continue
        forces = wall.forces("equilibrium")
        plane = forces.plane("foot")
        check = _about_the_toe(forces, plane.N, plane.M, holding_moment_in_total(plane.N, wall.body.l), "along")
        if check.verdict.status != "pass":
            yield check


@formula("T_Ed", clause="EN 1990, 6.4.2")
def holding_down(N: LineForce) -> LineForce:
    """Force that holding-down must take."""
    return maximum(-N, 0)


@formula("z_T", clause="EN 1990, 6.4.2")
def reach(T_Ed: LineForce, gamma_G: Ratio, w: Pressure) -> Length:
    """Depth of wall that weighs as much."""
    return where(T_Ed > 0, T_Ed / (gamma_G * w), 0)


@formula("z_T", clause="EN 1990, 6.4.2")
def reach_past_voids(z_0: Length, l_p: Length, A_o: Area, b_w: Length) -> Length:
    """Depth that has as much masonry."""
    return (z_0 * l_p + A_o) / b_w


def _may_lift(job: Job) -> bool:
    """Whether any load on the head pulls, or may be reversed."""
    loading = job.loading
    reverses = [case for case, pattern in enumerate(loading.cases.patterns) if pattern.reversible]
    patch_pulls = any(min(each.first, each.last) < 0 or each.case in reverses for each in loading.patches)
    line_reverses = any(case < len(loading.line) and loading.line[case] for case in reverses)
    return bool(patch_pulls or line_reverses or loading.line.min() < 0)


def uplift(job: Job) -> Iterator[Check]:
    """Where the loads on the head lift more than they weigh, straps must gather the wall's own weight.

    The other checks count on the straps in every situation, so they are checked in each.
    """
    has_straps = bool(job.body.wall and job.body.wall.straps)
    if not (has_straps or _may_lift(job)):
        return
    job.cover("straps")
    has_points = any(patch.bearing_width for patch in job.loading.patches)
    for situation in filter(job.can_combine, ("equilibrium", *job.situations)):
        if has_straps or not job.stays_pressed(situation):
            yield from _holding_down(job, job.forces(situation))
        if has_points:
            yield from _lifted_points(job, job.forces(situation))
        if has_straps:
            yield from _lifted_lower_down(job, job.forces(situation))


def _gathered(job: Job, pier: Pier, depths: Any) -> Any:
    """The area of masonry that a pier has down to each depth below the head, over the pier's length."""
    body = job.body
    ends_before = [each.end for each in body.piers if each.end <= pier.start]
    start = (max(ends_before) + pier.start) / 2 if ends_before else 0.0
    x = start + (np.arange(_STRIPS) + 0.5) * pier.carried / _STRIPS
    places, heights = np.array(body.head_line or [(0.0, body.height)]).T
    tops = np.interp(x, places, heights)
    solid = np.minimum(tops, depths[:, None])
    for each in body.openings:
        # Masonry under a sill does not hang on the pier.
        is_over = (each.x < x) & (x < each.right)
        solid = np.where(is_over, np.minimum(solid, tops - each.top), solid)
    return solid.mean(1) * pier.carried / pier.length


def _in_real_masonry(job: Job, pier: Pier, z_T: Term) -> Term:
    """Only masonry that is there can be gathered. Where even all of it is too little, the reach is more than the wall."""
    body = job.body
    if not (body.openings or body.head_line) or z_T.value.max() <= 0:
        return z_T
    depths = np.linspace(0, body.height, 49)
    areas = _gathered(job, pier, depths)
    real = np.where(z_T.value > areas[-1], body.height * z_T.value / areas[-1], np.interp(z_T.value, areas, depths))
    voids = real * pier.carried - z_T.value * pier.length
    # Without this, the rounding of two equal areas would print as a tiny one.
    voids = np.where(abs(voids) < _NOISE * real * pier.carried, 0.0, voids)
    return reach_past_voids(
        z_T.named("z_0"),
        given("l_p", pier.length, units.LENGTH, "length of the pier"),
        Term("A_o", voids, units.AREA, "what is not masonry within that depth and width"),
        given("b_w", pier.carried, units.LENGTH, "width of wall that the pier carries"),
    )


def _lifted_points(job: Job, forces: Forces) -> Iterator[Check]:
    """Straps along the wall do not hold a beam down."""
    for bearing in point_bearings(forces):
        if bearing.N.value.min() < 0:
            T_Ed = size_of(bearing.N, symbol="T_Ed")
            yield Check(
                "uplift",
                "Uplift",
                T_Ed,
                given("T_Rd", 0, units.FORCE, "nothing holds the load down"),
                CLAUSE,
                rows=forces.rows,
                location=bearing.location,
                part=bearing.name,
                causes=[lifts(bearing.N)],
                applies=bearing.N.value < 0,
            )


def _lifted_lower_down(job: Job, forces: Forces) -> Iterator[Check]:
    """Straps take what lifts the head. They pass by a pull that enters the masonry below it."""
    body = job.body
    if not (body.wall and body.wall.straps and (job.has_given_forces or job.loading.junctions)):
        return
    strapped = np.minimum(forces.force_at(body.height).value, 0)
    for location, level in (("middle", body.height / 2), ("foot", 0.0)):
        N = forces.force_at(level)
        pulls = N.value < strapped - _NOISE
        if level >= body.height - body.wall.straps.depth and pulls.any():
            none = given("T_Rd", 0, units.LINE_FORCE, "nothing holds the load down")
            at = Place(rows=forces.rows, location=location, causes=[lifts(N)], applies=pulls)
            yield Check("uplift", "Uplift", size_of(N, symbol="T_Ed"), none, CLAUSE, at=at)


def _holding_down(job: Job, forces: Forces) -> Iterator[Check]:
    body = job.body
    straps = body.wall.straps if body.wall else None
    w = given("w", body.weight, units.PRESSURE, "weight of the wall")
    for cut in forces.cuts("head", lateral=False):
        # The force at the head is that before any strap pulls.
        T_Ed = holding_down(cut.per_length(cut.N.args[0] if straps else cut.N).named("N_head"))
        z_T = _in_real_masonry(job, cut.pier, reach(T_Ed, forces.permanent_factor(), w))
        place = Place(rows=forces.rows, location="head", part=cut.pier.name)
        if cut.pier.name:
            # Straps stand over the lintels too, so each has only its own length of roof.
            k_p = given("k_p", cut.pier.length / cut.pier.carried, note="the pier over the width that it carries")
            T_Ed = scaled(k_p, T_Ed.named("T_pier"), symbol="T_Ed")
        yield from _held(job, T_Ed, place, z_T)
        # Straps that run on past a restraint gather the rest from the tier below, which checks their reach.
        if straps and straps.depth <= body.height * (1 + 1e-6):
            depth = given("z_s", straps.depth, units.LENGTH, "down to the anchorage")
            yield Check(
                "uplift", "Reach of the straps", z_T, depth, CLAUSE, at=replace(place, part="reach of the straps")
            )
    if body.openings and not body.meets_a_plate and any(each.bearing_width is None for each in job.loading.patches):
        # A roof that lifts over an opening pulls on the straps there. Only a plate brings that to the piers itself.
        T_Ed = holding_down(forces.least_on_the_head())
        if T_Ed.value.max() > 0:
            yield from _held(job, T_Ed, Place(rows=forces.rows, location="head"))


def _held(job: Job, T_Ed: Term, place: Place, *also: Term) -> Iterator[Check]:
    """The check of one strap, or the failure of a head that lifts and has none."""
    straps = job.body.wall.straps if job.body.wall else None
    if T_Ed.value.max() > 0:
        job.show(T_Ed, *also)
        job.hand_over("straps", T_Ed, *also)
    if straps:
        F_Ed = force_in_total(T_Ed, given("s", straps.spacing, units.LENGTH, "spacing of the straps"), symbol="F_Ed")
        F_Rd = given("F_Rd", straps.resistance, units.FORCE, "design resistance of one strap")
        yield Check("uplift", "Straps", F_Ed, F_Rd, CLAUSE, at=place)
    elif T_Ed.value.max() > 0:
        none = given("T_Rd", 0, units.LINE_FORCE, "no straps are given")
        at = replace(place, causes=[(T_Ed.value > 0, "the roof lifts off; give straps")])
        yield Check("uplift", "Uplift", T_Ed, none, CLAUSE, at=at, also=also)
