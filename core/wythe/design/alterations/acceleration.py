"""The greatest ground acceleration that a whole project bears."""

import math
from collections.abc import Callable
from functools import cache, partial

from wythe.base import units
from wythe.design import loads
from wythe.engine.run import Task, tasks_of
from wythe.engine.verification import verify
from wythe.model.project import Project
from wythe.packs.basis import Basis
from wythe.packs.job import Job
from wythe.packs.selection import basis_of
from wythe.result import Result, severity
from wythe.result.alteration import BorneAcceleration

# The search runs between these multiples of the stated acceleration, to this share of its answer.
_LEAST, _MOST, _PRECISION = 1 / 256, 16.0, 0.005


def _stated(project: Project, basis: Basis) -> float | None:
    """The ground acceleration that the project gives, itself or by its zone. None without one, or without rules for it."""
    earthquake = project.earthquake
    if earthquake is None or "seismic" not in basis.situations:
        return None
    if earthquake.acceleration is not None:
        return earthquake.acceleration
    is_known = earthquake.zone is not None and basis.parameters.find("zone_acceleration", earthquake.zone)
    return basis.parameters.number("zone_acceleration", earthquake.zone) if is_known else None


def _greatest_factor(passes: Callable[[float], bool], failing: float) -> float | None:
    """Halve the range, on a logarithmic scale. What is returned was tried, and passed."""
    good = _LEAST
    if not passes(good):
        return None
    while failing > good * (1 + _PRECISION):
        middle = math.sqrt(good * failing)
        good, failing = (middle, failing) if passes(middle) else (good, middle)
    return good


def borne_acceleration(project: Project, result: Result) -> BorneAcceleration | None:
    """`project` has its plan written out. All seismic loads grow with the acceleration, and are shared as they were."""
    stated = _stated(project, basis_of(project))
    if not stated or project.earthquake is None:
        return None
    earthquake = project.earthquake

    @cache
    def basis_with(factor: float) -> Basis:
        return loads.basis_at(project, earthquake, stated * factor)

    def passes(task: Task, factor: float) -> bool:
        scaled = partial(loads.scaled, picks=loads.is_seismic, factor=factor)
        joined = [each._replace(member=each.member and scaled(each.member)) for each in task.joined]
        jobs = [Job(basis_with(factor), scaled(each)) for each in task.variants]
        return verify(jobs, panels=task.panels, joined=joined).status == "pass"

    size = stated / units.ACCELERATION.size
    if any(each.status != "note" for each in project.finding):
        # The building does not pass, whatever its members bear.
        return BorneAcceleration(size, None, None)
    # The hardest worked come first, so that most of the others need one trial.
    ranked = sorted(zip(result.members, tasks_of(project), strict=True), key=lambda pair: -severity(pair[0]))
    factor, weakest = _MOST, None
    for member, task in ranked:
        if passes(task, factor):
            continue
        found = _greatest_factor(partial(passes, task), factor)
        if found is None:
            return BorneAcceleration(size, None, member.id)
        factor, weakest = found, member.id
    return BorneAcceleration(size, _down_to_three_figures(factor * size), weakest)


def _down_to_three_figures(value: float) -> float:
    step = 10.0 ** (math.floor(math.log10(value)) - 2)
    return round(math.floor(value / step) * step, 9)
