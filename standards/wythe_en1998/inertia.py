"""A wall's own inertia out of plane, as EN 1998-1, 4.3.5 has it."""

from wythe.plugin import (
    Acceleration,
    Forces,
    InputError,
    Job,
    Length,
    Load,
    NotVerifiable,
    Pressure,
    Project,
    Ratio,
    Term,
    Time,
    formula,
    given,
    maximum,
    minimum,
    units,
)

# The rule of limits that only say how to build anew. Of a wall that stands already, the engine makes them remarks.
NEW_WORK = "new-work"


@formula("S_a", clause="EN 1998-1, 4.3.5.2 (4.25)")
def seismic_coefficient(
    a_g: Acceleration, S: Ratio, g: Acceleration, z: Length, H: Length, T_a: Time, T_1: Time
) -> Ratio:
    """Seismic coefficient of the wall."""
    return a_g * S / g * maximum(3 * (1 + minimum(z / H, 1)) / (1 + (1 - T_a / T_1) ** 2) - 0.5, 1)


@formula("p_a", clause="EN 1998-1, 4.3.5.2 (4.24)")
def inertia_pressure(S_a: Ratio, w: Pressure, gamma_a: Ratio, q_a: Ratio) -> Pressure:
    """Pressure from the wall's own inertia."""
    return S_a * w * gamma_a / q_a


def site_factor(project: Project) -> Term:
    """The soil factor S, which the user gives."""
    earthquake = project.earthquake
    if earthquake is None:
        raise NotVerifiable("the seismic limits depend on the site; add an [earthquake] table")
    if earthquake.soil_factor is None:
        raise InputError("this is missing, and the seismic rules depend on it; add it", "earthquake", "soil_factor")
    return given("S", earthquake.soil_factor, note="soil factor")


def gravity() -> Term:
    """The acceleration of gravity, as a term."""
    return given("g", units.GRAVITY, units.ACCELERATION, "gravity")


def own_inertia(job: Job, a_g: Term) -> list[Load]:
    """Without the periods the wall is taken to resonate, and without its level to stand at the top."""
    earthquake, member, body = job.project.earthquake, job.member, job.body
    assert earthquake is not None
    if body.wall and body.wall.panels:
        # This is the whole wall, for the loads in its plane. Each of its panels has its own inertia.
        return []
    weight = body.weight
    if body.wall and (outer := body.wall.outer_leaf):
        weight += job.project.masonry[outer.masonry or member.masonry].unit_weight * outer.thickness
    height = job.project.building.height
    known = member.level is not None and height is not None
    H = height or body.height
    z = member.level if known else H
    # Only the ratio of the periods counts, and it is worst at one.
    T_a = T_1 = 1.0
    if member.period is not None and earthquake.period:
        T_a, T_1 = member.period, earthquake.period
    S_a = seismic_coefficient(
        a_g,
        site_factor(job.project),
        gravity(),
        given("z", z, units.LENGTH, "level of the wall" if known else "taken as the top of the building"),
        given("H", H, units.LENGTH, "of the building"),
        given("T_a", T_a, units.TIME, "period of the wall, or that of the building if either is not given"),
        given("T_1", T_1, units.TIME, "period of the building"),
    )
    w = given("w", weight, units.PRESSURE, "weight of the wall")
    q_a = job.parameters("q_a", "parapet" if body.is_cantilever else "wall")
    pressure = inertia_pressure(S_a, w, given("gamma_a", earthquake.importance, note="importance factor"), q_a)
    job.show(pressure)
    size = float(pressure.value)
    faces = [("side", size)]
    if body.is_column:
        # The same force, on the other face.
        faces.append(("end", size * body.length / body.thickness))
    return [
        Load.model_construct(action="seismic", name="own inertia", pressure=p, face=face, alternative="own inertia")  # type: ignore[arg-type]
        for face, p in faces
        if p
    ]


def is_shaken(job: Job) -> bool:
    """Whether the project has an earthquake, or the member a seismic load."""
    return job.project.earthquake is not None or "seismic" in job.situations


def is_shear_wall(job: Job) -> bool:
    """Whether a seismic load acts in the plane of the wall."""
    return any(entry.action == "seismic" and entry.aspect == "in-plane" for entry in job.loading.entries)


def greatest_slenderness(job: Job, forces: Forces) -> Term:
    """That of the most slender pier, across the wall."""
    ratios = (job.derive("slenderness", forces=forces, pier=pier, axis="across") for pier in job.body.piers)
    return max(ratios, key=lambda term: term.value.max())
