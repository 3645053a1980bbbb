"""EN 1996-3: the simplified methods."""

from collections.abc import Iterator
from functools import partial

from wythe.plugin import Check, Job, Omitted, hookimpl
from wythe_en1990.published import overturning_in_plane
from wythe_en1996.published import in_plane_checks
from wythe_en1996_3 import compression, limits, local
from wythe_simplified.published import omitted_floors

wythe_derive = compression.steps.hook(local.steps, limits.steps)


@hookimpl
def wythe_omitted(job: Job) -> Iterator[Omitted]:
    """The floors and bearings that may be left out, with the worst that the method allows."""
    return omitted_floors(job, partial(limits.least_bearing, job))


@hookimpl
def wythe_conditions(job: Job) -> Iterator[Check]:
    """The limits on loads, geometry and local effects within which the method may be used."""
    job.show(job.material("f_k"), job.material("f_d"), job.derive("t_ef"))
    rules = {"loads": limits.loads, "geometry": limits.geometry, "local-effects": limits.local_effects}
    for name, conditions in rules.items():
        yield from job.attempt("scope", "Scope", partial(conditions, job), rule=f"conditions-of-{name}")


@hookimpl
def wythe_checks(job: Job) -> Iterator[Check]:
    """All checks of a member, by the simplified methods."""
    forces = job.forces()
    job.cover("gable")
    if job.member.lateral_method != "auto":
        job.say("The simplified methods have their own rules for lateral load, whatever route is asked for.")
    yield from job.attempt("compression", "Compression", partial(compression.compression_checks, job, forces))
    yield from job.attempt(
        "minimum-thickness",
        "Thickness under wind",
        partial(local.thickness_under_wind, job, forces),
        rule="thickness-under-wind",
    )
    yield from job.attempt("bearing", "Bearing", partial(local.concentrated_loads, job, forces))
    yield from job.attempt("shear-in-plane", "Shear in plane", partial(in_plane_checks, job, forces, "EN 1996-3, 4.4"))
    yield from job.attempt("shear-in-plane", "Shear in plane", partial(overturning_in_plane, job))
    yield from job.attempt("compression", "Basement wall", partial(local.basement, job, forces))
