"""The German National Annex. It replaces formulas, conditions and checks, all through the public hooks."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from wythe.plugin import Check, Job, Omitted, hookimpl
from wythe_din1053.published import mortar_limits, omitted_shear_height
from wythe_na_de import fire, general, infill, shear_walls, simplified
from wythe_simplified.published import omitted_position

wythe_derive = general.steps.hook(simplified.steps, fire.steps)


@hookimpl
def wythe_withdraws(job: Job) -> list[str]:
    """The standard's conditions and checks that the annex replaces with its own."""
    if infill.is_infill(job):
        return ["conditions-of-loads", "conditions-of-geometry", "conditions-of-local-effects", "compression"]
    return [] if job.method == "annex-a" else ["conditions-of-geometry"]


@hookimpl
def wythe_conditions(job: Job) -> list[Check]:
    """The annex's own limits: of the simplified method or the table of infill panels, and on the mortar."""
    is_simplified = job.standard == "en1996-3" and not infill.is_infill(job)
    of_infill = infill.conditions(job) if infill.is_infill(job) else []
    return [*(simplified.conditions(job) if is_simplified else of_infill), *mortar_limits(job, "DIN 1053-1, 5.2.3")]


@hookimpl
def wythe_checks(job: Job) -> Iterator[Check]:
    """The checks that the annex adds. An infill panel has only that of its area."""
    if infill.is_infill(job):
        yield from job.attempt("infill-area", infill.TITLE, partial(infill.area_check, job))
        return
    job.cover("stress-block")
    if job.standard == "en1996-3":
        yield from job.attempt("compression", "Least load under wind", partial(simplified.load_under_wind, job))
    else:
        yield from job.attempt("bearing", "Bearing of the floors", partial(general.bearings_of_floors, job))
    yield from job.attempt("shear-in-plane", "Shear in plane", partial(shear_walls.in_service, job))
    yield from job.attempt("scope", "Bond of the units", partial(shear_walls.large_units, job))


def _omitted_site(job: Job) -> Iterator[Omitted]:
    extremes = {"wind_zone": (4, 1, "wind zone 4"), "site": ("north-sea-island", "inland", "a North Sea island")}
    for key, (worst, best, words) in extremes.items():
        if job.input(key) is None:
            path: Any = ("building", "declared", key)
            yield Omitted(
                key=f"{key} under [building]", words=words, worst=[{path: worst}], best={path: best}, taken=True
            )


@hookimpl
def wythe_omitted(job: Job) -> Iterator[Omitted]:
    """The keys that the annex reads and that may be left out, with the values to try for them."""
    yield from omitted_shear_height(job)
    outer = job.body.wall.outer_leaf if job.body.wall else None
    if (outer and outer.ties) or infill.is_infill(job):
        yield from _omitted_site(job)
    if job.standard == "en1996-3":
        yield from omitted_position(job)
    elif job.masonry.unit == "aggregate-concrete" and job.masonry.aggregate is None and job.member.head.slabs:
        stiff: dict[Any, Any] = {("masonry", job.member.masonry, "aggregate"): "dense"}
        yield Omitted(key="aggregate", words="the stiffness of dense concrete", worst=[stiff, {}])
