"""EN 1996-1-1, 6.2: shear in and out of the plane of the wall."""

from collections.abc import Iterator

from wythe.plugin import (
    Check,
    Cut,
    Derivations,
    Forces,
    Job,
    Length,
    LineForce,
    LineMoment,
    NotVerifiable,
    Place,
    Plane,
    Ratio,
    Stress,
    Term,
    compressed_length,
    eccentricity,
    force_in_total,
    formula,
    given,
    lifts,
    minimum,
    scaled,
    size_of,
    sqrt,
    stress_on_compressed_depth,
    stress_on_compressed_length,
    units,
)
from wythe_en1996.compression import block_eccentricity

CLAUSE = "EN 1996-1-1, 6.2"
IN_PLANE, OUT_OF_PLANE = "Shear in plane", "Shear out of plane"
steps = Derivations()


@formula("f_vk", clause="3.6.2 (3.5), (3.6)")
def shear_strength(k_v: Ratio, f_vk0: Stress, mu: Ratio, sigma_d: Stress, k_lim: Ratio, f_b: Stress) -> Stress:
    """Characteristic shear strength."""
    return minimum(k_v * f_vk0 + mu * sigma_d, k_lim * f_b)


@formula("V_Rd", clause="6.2 (6.13)")
def shear_resistance(f_vk: Stress, d: Length, gamma_M: Ratio) -> LineForce:
    """Design shear resistance."""
    return f_vk * d / gamma_M


@formula("V_Rd", clause="6.2 (6.13)")
def friction_resistance(mu: Ratio, N: LineForce, gamma_M: Ratio) -> LineForce:
    """Design shear resistance by friction alone."""
    return mu * N / gamma_M


@formula("V_e")
def shear_of_end_moments(M_head: LineMoment, M_foot: LineMoment, h: Length) -> LineForce:
    """Shear from the end moments."""
    return (M_head - M_foot) / h


@formula("V_Ed")
def at_fixed_end(V_0: LineForce, i: Ratio, i_far: Ratio) -> LineForce:
    """Shear at the end that is the more fixed."""
    return V_0 * 2 * sqrt(1 + i) / (sqrt(1 + i) + sqrt(1 + i_far))


def with_fixity(job: Job, end: str, V: Term) -> Term:
    """In flexure a fixed end takes a moment, and so draws more than half of the load."""
    body = job.body
    own, far = body.ends[end], body.ends["foot" if end == "head" else "head"]
    i = own.moment_share
    # A damp-proof course may take away all fixity of the far end.
    i_far = 0.0 if far.damp_proof_course else far.moment_share
    if body.is_cantilever or body.is_column or i <= i_far:
        return V
    return at_fixed_end(V.named("V_0"), given("i", i, note="fixity"), given("i_far", i_far, note="fixity"))


def cohesion(job: Job, location: str) -> Term:
    """The initial shear strength that counts at a location."""
    end = job.body.ends.get(location)
    if end and end.damp_proof_course:
        return given("f_vk0", 0, units.STRESS, "damp-proof course")
    return job.material("f_vk0")


def _strength(job: Job, location: str, sigma_d: Term) -> Term:
    perpends, parameters = job.masonry.perpends, job.parameters
    share, limit = (
        parameters("cohesion_share", perpends, symbol="k_v"),
        parameters("f_vk_limit", perpends, symbol="k_lim"),
    )
    return shear_strength(
        share, cohesion(job, location), parameters("friction", symbol="mu"), sigma_d, limit, job.material("f_b")
    )


@steps.provides("V_Rd_in_plane")
def resistance_in_plane(job: Job, forces: Forces, plane: Plane) -> Term:
    """The shear resistance of the compressed length of a wall."""
    situation, location, l_c = forces.situation, plane.location, plane.l_c
    sigma_d = stress_on_compressed_length(plane.N, l_c, job.body.t)
    per_length = shear_resistance(_strength(job, location, sigma_d), job.body.t, job.material("gamma_Mv", situation))
    return force_in_total(per_length.named("v_Rd"), l_c, symbol="V_Rd")


@steps.provides("V_Rd_out_of_plane")
def resistance_out_of_plane(job: Job, situation: str, location: str, sigma_d: Term, t_c: Term) -> Term:
    """The shear resistance of the compressed depth of a bed joint, per length."""
    return shear_resistance(_strength(job, location, sigma_d), t_c, job.material("gamma_Mv", situation))


def in_plane_checks(job: Job, forces: Forces, clause: str = CLAUSE) -> Iterator[Check]:
    """Checks shear in plane at head and foot, of the wall or its piers."""
    for wall in job.shear_walls:
        own = wall.forces(forces.situation)
        for plane in map(own.plane, ("head", "foot")):
            V_Rd = wall.derive("V_Rd_in_plane", forces=own, plane=plane)
            yield Check(
                "shear-in-plane",
                IN_PLANE,
                plane.V,
                V_Rd,
                clause,
                at=Place.of(own, plane, wall.part),
                covers=("in-plane",),
            )


def held_ends(job: Job) -> tuple[str, ...]:
    """The ends that take a shear across the wall."""
    return ("foot",) if job.body.is_cantilever else ("head", "foot")


def across_bed(
    job: Job, forces: Forces, cut: Cut, V_Ed: Term, *, cracked: bool, solid: float = 1.0, by_floors: bool = False
) -> Check:
    """Shear over the depth of a cut, of whose length a share is `solid`. A column's other axis counts as its plane."""
    # A pressure acts all along the wall, so the least load resists it. A floor's moment comes with its load.
    lightest = forces.lightest(cut) if job.loading.faces[cut.axis] and not by_floors else cut
    e = lightest.e
    if cut.needed is not None:
        # The same stress block as in compression: a floor's rotation opens the joint no further.
        k_b, e_eq = job.parameters("block_eccentricity", symbol="k_b"), eccentricity(cut.needed, cut.N, symbol="e_eq")
        e = block_eccentricity(e, k_b, cut.depth, e_eq, given("e_init", 0, e.kind, "none in shear"), symbol="e_v")
    t_c = compressed_length(cut.depth, e, symbol="t_c") if cracked else cut.depth
    if solid < 1:
        t_c = scaled(given("k_e", max(solid, 1e-9), note="share of the edge that is masonry"), t_c, symbol="t_c")
    sigma_d = stress_on_compressed_depth(cut.per_length(lightest.N), t_c)
    try:
        V_Rd = job.derive(
            "V_Rd_out_of_plane", situation=forces.situation, location=cut.location, sigma_d=sigma_d, t_c=t_c
        )
    except NotVerifiable:
        if job.has_applied_shear:
            raise
        # The shear of node moments alone does not warrant asking for strengths that friction can do without.
        V_Rd = friction_resistance(
            job.parameters("friction", symbol="mu"), cut.per_length(cut.N), job.material("gamma_Mv", forces.situation)
        )
    along = cut.axis == "along"
    id, title = ("shear-in-plane", IN_PLANE) if along else ("shear-out-of-plane", OUT_OF_PLANE)
    return Check(
        id,
        title,
        V_Ed,
        cut.in_total(V_Rd),
        CLAUSE,
        rows=forces.rows,
        location=cut.location,
        part=", ".join(filter(None, (cut.pier.name, "by the floors alone" * by_floors))) or None,
        covers=("in-plane",) if along else (),
        causes=cut.causes if cracked else [lifts(cut.N)],
    )


def out_of_plane_checks(job: Job, forces: Forces, *, cracked: bool) -> Iterator[Check]:
    """Without lateral load or node moments, the shear is at most N t/h, which friction alone carries."""
    for axis in forces.axes:
        pushed = "in-plane" in job.loading.aspects and axis == "along"
        if job.body.outline or not (forces.is_sheared(axis) or pushed):
            continue
        for location in held_ends(job):
            for pier in job.body.piers:
                cut = forces.mean(location, axis, lateral=cracked, pier=pier)
                V_Ed = forces.shear(location, axis, pier=pier, restrained=cracked)
                V_Ed = V_Ed if cracked else with_fixity(job, location, V_Ed)
                yield across_bed(job, forces, cut, V_Ed, cracked=cracked or pushed or not job.loading.faces[axis])


def of_floors_alone(job: Job, forces: Forces) -> Iterator[Check]:
    """A route that takes the wall as uncracked must not hide the shear on joints that the floors have opened."""
    body = job.body
    if body.is_column or body.outline or body.is_cantilever or not job.effects.rotation:
        return
    for pier in body.piers:
        head, foot = (forces.mean(end, lateral=False, pier=pier) for end in ("head", "foot"))
        V = shear_of_end_moments(head.M.named("M_head"), foot.M.named("M_foot"), body.h)
        for cut in (each for each in (head, foot) if each.needed is not None):
            yield across_bed(job, forces, cut, size_of(V, symbol="V_Ed"), cracked=True, by_floors=True)
