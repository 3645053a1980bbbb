"""EN 1990: the combinations that the Eurocode packs share."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any

from wythe.plugin import Check, Job, Omitted, Parameters, Pattern, Project, Rule, hookimpl
from wythe_en1990.equilibrium import uplift

Factor = Callable[[Pattern], float]


def psi(project: Project, parameters: Parameters, which: int) -> Factor:
    """The combination factor of an action."""

    def factor(pattern: Pattern) -> float:
        altitude = project.building.altitude
        high = pattern.action == "snow" and altitude is not None and altitude > parameters.number("snow_altitude")
        return parameters.number(f"psi_{which}", "snow-high" if high else pattern.action)

    return factor


def storey_reduction(project: Project, parameters: Parameters) -> Factor:
    """EN 1991-1-1 (6.2). It serves the leading action only, since it may not be used with a combination factor."""

    def factor(pattern: Pattern) -> float:
        n = pattern.storeys
        if n <= 2 or not parameters.number("storey_reduction", pattern.action):
            return 1.0
        return (2 + (n - 2) * psi(project, parameters, 0)(pattern)) / n

    return factor


def times(number: Callable[[], float], factor: Factor) -> Factor:
    """The number is asked for only if a load needs it, so that results list only what was used."""
    return lambda pattern: number() * factor(pattern)


def persistent_rules(project: Project, parameters: Parameters, *, split: bool) -> list[Rule]:
    """Expression 6.10, or with `split` 6.10a and 6.10b."""
    upper, lower = parameters.number("gamma_G", "upper"), parameters.number("gamma_G", "lower")

    def gamma_Q() -> float:
        return parameters.number("gamma_Q")

    leading = times(gamma_Q, storey_reduction(project, parameters))
    accompanying = times(gamma_Q, psi(project, parameters, 0))
    if not split:
        return [Rule((upper, lower), accompanying, leading)]
    return [Rule((upper, lower), accompanying), Rule((parameters.number("xi") * upper, lower), accompanying, leading)]


@hookimpl
def wythe_combination_rules(project: Project, parameters: Parameters, situation: str) -> list[Rule] | None:
    """The factors on the actions in one design situation."""
    psi_0, psi_1, psi_2 = (psi(project, parameters, which) for which in range(3))
    if situation == "persistent":
        return persistent_rules(project, parameters, split=project.code.combination == "6.10ab")
    if situation == "equilibrium":
        levels = (parameters.number("gamma_G_equilibrium", "upper"), parameters.number("gamma_G_equilibrium", "lower"))
        return [replace(persistent_rules(project, parameters, split=False)[0], permanent=levels)]
    return {
        "accidental": [Rule((1.0,), psi_2, psi_1, special="accidental")],
        "seismic": [Rule((1.0,), psi_2, special="seismic")],
        "fire": [Rule((1.0,), psi_2, psi_1)],
        "characteristic": [Rule((1.0,), psi_0, storey_reduction(project, parameters), factored=False)],
        "frequent": [Rule((1.0,), psi_2, psi_1, factored=False)],
    }.get(situation)


@hookimpl
def wythe_omitted(job: Job) -> Iterator[Omitted]:
    """The altitude, on which the combination factors of snow depend."""
    loads = chain(job.member.load, *(floor.load for end in job.body.ends.values() for floor in end.floor))
    if job.project.building.altitude is None and any(load.action == "snow" for load in loads):
        high = job.parameters.find("snow_altitude")
        if high and job.parameters.find("psi_0", "snow-high"):
            worst: dict[Any, Any] = {("building", "altitude"): 2 * high.value}
            yield Omitted(key="altitude under [building]", words="the snow of a high site", worst=[worst])


@hookimpl
def wythe_checks(job: Job) -> list[Check]:
    """The check of net uplift, which every standard needs."""
    return job.attempt("uplift", "Uplift", partial(uplift, job))
