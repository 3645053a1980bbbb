"""Where a simplified method verifies compression."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from typing import Any

from wythe.plugin import OUTSIDE, Check, Cut, Forces, Job, Pier, Place, Term, given, least, scaled
from wythe_simplified.conditions import wind_loads


def checks_at_points(
    job: Job,
    forces: Forces,
    clause: str,
    factor_at: Callable[[str, Pier], Term],
    demand_and_resistance: Callable[[Cut, Term], tuple[Term, Term]],
) -> Iterator[Check]:
    """Compression at head, middle and foot, lumped or separate."""
    for cut, factor in _verification_points(job, forces, factor_at):
        place = Place.of(forces, cut)
        # A column's cut is named for its axis, which these methods do not tell apart.
        part = cut.under or cut.pier.name
        yield Check(
            "compression",
            "Compression",
            *demand_and_resistance(cut, factor),
            clause,
            at=place if place.part == part else replace(place, part=part),
            covers=("vertical", "lateral"),
        )


def _verification_points(
    job: Job, forces: Forces, factor_at: Callable[[str, Pier], Term]
) -> Iterator[tuple[Cut, Term]]:
    """Each cut with its reduction factor. Lumped, every cut takes the least factor and is reported at the foot."""
    locations = ("head", "middle", "foot")
    factor = cache(factor_at)

    @cache
    def least_factor(pier: Pier) -> Term:
        factors = [factor(each, pier) for each in locations]
        named = [term.named(f"{term.symbol}_{each}") for term, each in zip(factors, locations, strict=True)]
        return least(*named, symbol=factors[0].symbol)

    for location in locations:
        for cut in forces.cuts(location, lateral=False):
            # The factors stand for the eccentricity of floor reactions, so it is no cause of failure here.
            causes = tuple(cause for cause in cut.causes if cause[1] != OUTSIDE)
            if job.code.verification_points != "lumped" or cut.under:
                yield cut.but(causes=causes), factor(location, cut.pier)
            else:
                yield cut.but(causes=causes, location="foot"), least_factor(cut.pier)


def least_thickness(job: Job, t_ef: Term) -> Term:
    """A column buckles about its weaker axis."""
    return job.body.l.named("t_ef") if job.body.is_column and job.body.length < t_ef.value else t_ef


def lightest_under_wind(
    job: Job, forces: Forces, location: str = "head"
) -> Iterator[tuple[Term, Term, str | None, Any]]:
    """For each pier of a wall under wind that is not held between two floors: its force per length at a location, the
    wind on it, its name, and the mark of the combination with the most wind and, among those, the least force.
    """
    if not wind_loads(job) or len(job.member.head.spanning) == 2:
        return
    wind = forces.pressure("wind").named("q_Ewd")
    for pier in job.body.piers:
        cut = forces.lightest(forces.mean(location, lateral=False, pier=pier))
        N, q = cut.per_length(cut.N), wind
        if pier.name:
            q = scaled(
                given("k_w", pier.carried / pier.length, note="width of wall that the pier carries"),
                wind.named("q_w"),
                symbol="q_Ewd",
            )
        windiest = q.value >= q.value.max() * (1 - 1e-9)
        if q.value.max() > 0:
            yield N, q, pier.name, windiest & (N.value == N.value[windiest].min())
