"""DIN 4149: zones, safety in an earthquake, and the geometry of shear walls."""

from collections.abc import Iterator
from functools import partial

from wythe.plugin import (
    Check,
    Derivations,
    Job,
    Load,
    NotVerifiable,
    Parameters,
    Project,
    SeismicRules,
    Term,
    given,
    hookimpl,
    units,
)
from wythe_en1998.base_shear import ground_acceleration, seismic_rules
from wythe_en1998.inertia import NEW_WORK, greatest_slenderness, is_shaken, is_shear_wall, own_inertia

CLAUSE = "DIN 4149, 11.3"
steps = Derivations()
wythe_derive = steps.hook()


@steps.provides("gamma_M")
def material_factor(job: Job, situation: str) -> Term | None:
    """The partial factor in an earthquake. In other situations the standard's own holds."""
    return job.parameters("seismic_gamma", symbol="gamma_M") if situation == "seismic" else None


@steps.provides("stress_factor")
def stress_factor(job: Job) -> Term:
    """The factor by which permissible stresses may rise in an earthquake."""
    return job.parameters("seismic_stress_factor", symbol="k_seis")


def _acceleration(job: Job) -> Term:
    earthquake = job.project.earthquake
    if earthquake is None:
        raise NotVerifiable("the seismic limits depend on the site; add an [earthquake] table")
    return ground_acceleration(job.project, job.parameters)


@hookimpl
def wythe_seismic_rules(project: Project, parameters: Parameters) -> SeismicRules:
    """The lateral force method. The importance multiplies any acceleration."""
    return seismic_rules(project, parameters, holds_importance=False)


@hookimpl
def wythe_loads(job: Job) -> list[Load]:
    """The wall's own inertia across its plane."""
    return own_inertia(job, _acceleration(job)) if job.project.earthquake else []


@hookimpl
def wythe_checks(job: Job) -> Iterator[Check]:
    """The limits on the site and on the walls in an earthquake zone."""
    if not is_shaken(job):
        return
    parameters, a_g = job.parameters, _acceleration(job)
    zones = parameters.headings("zone_acceleration")
    highest = parameters("zone_acceleration", zones[-1], symbol="a_max")
    yield Check("scope", "Highest zone", a_g, highest, CLAUSE, part="highest zone", limit=True)
    if is_shear_wall(job):
        zone = next((each for each in zones if a_g.value <= parameters.number("zone_acceleration", each)), zones[-1])
        yield from job.attempt("scope", "Seismic limits", partial(_proportions, job, zone), rule=NEW_WORK)


def _proportions(job: Job, zone: float) -> Iterator[Check]:
    parameters, body = job.parameters, job.body
    shortest = given("l", min(pier.length for pier in body.piers), units.LENGTH, "length")
    least = parameters("shear_wall_length", zone, symbol="l_min")
    yield Check("scope", "Length of a shear wall", least, shortest, CLAUSE, part="length of a shear wall", limit=True)
    if parameters.find("shear_wall_thickness", zone):
        least = parameters("shear_wall_thickness", zone, symbol="t_min")
        yield Check(
            "minimum-thickness",
            "Thickness of a shear wall",
            least,
            body.t,
            CLAUSE,
            part="thickness of a shear wall",
            limit=True,
        )
        forces = job.forces("seismic")
        ratio = greatest_slenderness(job, forces)
        most, rows = (
            parameters("shear_wall_slenderness", zone, symbol="slenderness_max"),
            forces.rows if ratio.value.ndim else None,
        )
        yield Check(
            "slenderness",
            "Slenderness of a shear wall",
            ratio,
            most,
            CLAUSE,
            rows=rows,
            part="slenderness of a shear wall",
            limit=True,
        )
