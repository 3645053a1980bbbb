"""The buckling length of DIN 1053."""

from wythe.plugin import (
    Derivations,
    Forces,
    Job,
    Length,
    Pier,
    Ratio,
    Side,
    Term,
    clip,
    formula,
    given,
    maximum,
    scaled,
    units,
    where,
)

steps = Derivations()


@formula("beta", clause="7.7.2")
def restraint_factor(e_head: Length, t: Length, beta_min: Ratio) -> Ratio:
    """Buckling length factor between concrete floors, from the eccentricity of the load."""
    return beta_min + (1 - beta_min) * clip(6 * e_head / t - 1, 0, 1)


@formula("h_ef", clause="7.7.2")
def three_sided(beta: Ratio, h: Length, b: Length) -> Length:
    """Buckling length with one side held."""
    return maximum(beta * h / (1 + (beta * h / (3 * b)) ** 2), 0.3 * h)


@formula("h_ef", clause="7.7.2")
def four_sided(beta: Ratio, h: Length, b: Length) -> Length:
    """Buckling length with both sides held."""
    return where(h <= b, beta * h / (1 + (beta * h / b) ** 2), b / 2)


@formula("slenderness", clause="6.7.2")
def slenderness_ratio(h_ef: Length, t: Length) -> Ratio:
    """Slenderness."""
    return h_ef / t


def is_between_slabs(job: Job) -> bool:
    """Whether slabs clamp both ends, and bear deep enough to shorten the buckling length."""
    body, parameters = job.body, job.parameters
    thick = body.thickness >= parameters.number("thick_wall")
    depth = parameters.number("thick_wall_bearing") if thick else body.thickness
    return all(end.clamping and body.bearing_depth(end) >= depth - 1e-6 for end in body.ends.values())


def simplified_factor(job: Job) -> Term:
    """The buckling length factor of the simplified method."""
    if is_between_slabs(job):
        up_to = [each for each in job.parameters.headings("buckling_factor") if job.body.thickness <= each]
        if up_to:
            return job.parameters("buckling_factor", up_to[0], symbol="beta")
    return given("beta", 1, note="no reduction by floors")


def holds(job: Job, side: Side) -> bool:
    """Whether a side counts as held: as the user declares, or by a cross wall that is long and thick enough."""
    wall, body = side.cross_wall, job.body
    if wall is None:
        return side.support in ("pinned", "fixed")
    length = job.parameters.number("cross_wall", "length") * body.height
    thickness = max(
        job.parameters.number("cross_wall", "thickness") * body.thickness, job.parameters.number("cross_wall_thickness")
    )
    if wall.length >= length - 1e-6 and wall.thickness >= thickness - 1e-6:
        return True
    job.say(
        f"A cross wall holds a side only from {length:.0f} mm long and {thickness:.0f} mm thick; a smaller one is not counted."
    )
    return False


def held_sides(job: Job) -> tuple[int, Term]:
    """How many sides count, and the length to the centres of their cross walls. With openings, none counts."""
    body = job.body
    held = [side for side in body.sides if holds(job, side) and not body.openings]
    b = body.length + sum(side.cross_wall.thickness / 2 for side in held if side.cross_wall)
    counts = held and b <= job.parameters.number("held_length", len(held)) * body.thickness
    return len(held) if counts else 0, given("b_c", b, units.LENGTH, "length to the centres of the cross walls")


@steps.provides("beta_floors")
def factor_between_floors(job: Job, forces: Forces, pier: Pier) -> Term:
    """The factor on the height in the exact method, which grows with the eccentricity at the head."""
    beta_min = job.parameters("buckling_factor_exact", symbol="beta_min")
    return restraint_factor(forces.head_eccentricity(pier), job.body.t, beta_min)


@steps.provides("h_ef")
def buckling_length(job: Job, forces: Forces, pier: Pier, axis: str) -> Term:
    """The height times a factor: the user's, 2 for a free head, or one that follows from what holds the wall."""
    body, stated = job.body, job.member.effective_height_factor
    if stated is not None or body.is_cantilever:
        return scaled(given("beta", stated or 2, note="given" if stated else "free head"), body.h_strut, symbol="h_ef")
    if axis == "along" and "in-plane" in job.loading.aspects:
        beta = given("beta", 2, note="pushed sideways at its head")
    elif axis == "along":
        beta = given("beta", 1, note="no reduction by floors")
    elif job.method == "exact" and is_between_slabs(job):
        beta = job.derive("beta_floors", forces=forces, pier=pier)
    else:
        beta = simplified_factor(job)
    count, b = held_sides(job)
    return (
        (three_sided, four_sided)[count - 1](beta, body.h_strut, b)
        if count
        else scaled(beta, body.h_strut, symbol="h_ef")
    )


@steps.provides("slenderness")
def slenderness_of(job: Job, forces: Forces, pier: Pier, axis: str) -> Term:
    """The buckling length over the side across which the member buckles."""
    h_ef = job.derive("h_ef", forces=forces, pier=pier, axis=axis)
    return slenderness_ratio(h_ef, job.body.t if axis == "across" else job.body.l)


@steps.provides("t_ef")
def thickness(job: Job) -> Term:
    """The wall's own thickness. An outer leaf and piers add nothing."""
    wall = job.body.wall
    if wall and (wall.outer_leaf or wall.piers):
        job.say("This standard takes no stiffening from an outer leaf or from piers.")
    return job.body.t.named("t_ef")
