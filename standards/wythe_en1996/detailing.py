"""EN 1996-1-1, 8.1: the least size of a loadbearing member. A limit is reported only where it is missed."""

from collections.abc import Iterator

from wythe.plugin import Check, Job, Term, given, units


def carries_load(job: Job) -> bool:
    """Whether the member carries more than its own weight and lateral load."""
    return job.body.is_column or bool(job.loading.aspects - {"lateral"} or job.effects.rotation)


def small_area(job: Job, length: float) -> Term | None:
    """The area of this length of wall, if it is a small section. A metre strip stands for a long wall, and never is."""
    body = job.body
    area = length * (body.outline.area / body.outline.period if body.outline else body.thickness)
    if body.is_strip or area >= job.parameters.number("small_area"):
        return None
    return given("A", area, units.AREA, "area of the section")


def missed_limits(job: Job) -> Iterator[Check]:
    """The least area and thickness of a loadbearing wall. They are listed only where they are not met."""
    if not job.body.outline and carries_load(job):
        limits = (*_least_area(job), *_least_thickness(job))
        yield from (limit for limit in limits if limit.verdict.status != "pass")


def _least_area(job: Job) -> Iterator[Check]:
    if A := small_area(job, min(pier.length for pier in job.body.piers)):
        A_min = job.parameters("least_area", symbol="A_min")
        remedy = "the standard does not cover a loadbearing section this small; enlarge it"
        yield Check("scope", "Least section", A_min, A, "EN 1996-1-1, 8.1.3", limit=True, remedy=remedy)


def _least_thickness(job: Job) -> Iterator[Check]:
    """Each annex sets its own, or none."""
    body = job.body
    kind = "cavity" if body.wall and body.wall.outer_leaf else "single"
    if job.parameters.find("wall_thickness_min", kind):
        t_min = job.parameters("wall_thickness_min", kind, symbol="t_min")
        t = body.least_side
        yield Check("minimum-thickness", "Thickness of the wall", t_min, t, "EN 1996-1-1, 8.1.2", limit=True)
