"""DIN EN 1996-1-2/NA: the load level by which its tables go."""

import numpy as np

from wythe.plugin import (
    Derivations,
    Job,
    Length,
    LineForce,
    NotVerifiable,
    Ratio,
    Stress,
    Term,
    divided,
    formula,
    given,
    maximum,
    units,
)
from wythe_en1996.published import small_area

steps = Derivations()


@formula("alpha_6_fi", clause="DIN EN 1996-1-2/NA, NA.B")
def load_level(
    omega: Ratio, h_ef: Length, t: Length, eta_fi: Ratio, N_Ed: LineForce, k_0: Ratio, f_k: Stress, e: Length
) -> Ratio:
    """Load level in fire."""
    return omega * 15 / maximum(25 - maximum(h_ef / t, 10), 0) * eta_fi * N_Ed * k_0 / (f_k * maximum(t - 2 * e, 0))


def _eccentricity(job: Job, h_ef: float) -> float:
    """The simplified method knows only that of a partly bearing floor."""
    body = job.body
    if job.standard == "en1996-3":
        return max(
            ((body.thickness - body.bearing_depth(end)) / 2 for end in body.ends.values() if end.slabs), default=0
        )
    return max(float(np.max(cut.e.value)) for cut in job.forces("fire").cuts("middle", lateral=False)) + h_ef / 450


def _strength(job: Job) -> Term:
    """The load level has no partial factor, which would hold the confidence factor of old masonry."""
    f_k = job.material("f_k")
    if not job.masonry.is_surveyed:
        return f_k
    return divided(f_k, job.derive("confidence_factor", masonry=job.masonry), symbol="f_k_fi")


@steps.provides("alpha_6_fi")
def level_in_fire(job: Job) -> Term:
    """The load level by which the German fire tables are entered."""
    body, masonry, parameters = job.body, job.masonry, job.parameters
    if job.effective_height is None:
        raise NotVerifiable("the load level needs a cold resistance in compression; for a wall without load ask for EI")
    h_ef = given("h_ef", job.effective_height, units.LENGTH, "effective height")
    cuts = [cut for location in ("middle", "foot") for cut in job.forces().cuts(location, lateral=False)]
    N_Ed = given(
        "N_Ed",
        max(float(np.max(cut.per_length(cut.demand).value)) for cut in cuts),
        units.LINE_FORCE,
        "design vertical force",
    )
    is_small = small_area(job, min(pier.length for pier in body.piers)) is not None
    return load_level(
        parameters("fire_omega", masonry.unit, masonry.mortar, symbol="omega"),
        h_ef,
        body.t,
        parameters("fire_share", symbol="eta_fi"),
        N_Ed,
        parameters("fire_section", "small" if is_small else "usual", symbol="k_0"),
        _strength(job),
        given("e_fi", _eccentricity(job, float(h_ef.value)), units.LENGTH, "eccentricity in fire"),
    )
