"""A short wall or pier can buckle in the plane of the wall, as a column does."""

from wythe.engine.asking import all_pass, ask
from wythe.packs.analysis import PartAnalysis
from wythe.packs.checks import Check
from wythe.packs.job import Job
from wythe.result.traits import Trait
from wythe.statics.in_plane.parts import stubby_parts


def buckling_in_plane(job: Job) -> list[Check]:
    """Each short pier is checked as a column. That is listed where it is the weaker way, or does not pass."""
    found = []
    has_lateral_moment = job.lateral_method in ("eccentricity", "combined")
    for part in stubby_parts(job.loading, job.effects, lateral=has_lateral_moment):
        column = Job.on(PartAnalysis(job, part))
        checks = ask(column, "wythe_conditions")
        if all_pass(checks):
            checks += ask(column, "wythe_checks")
        for check in filter(_is_of_buckling_along, checks):
            if column.body.is_narrow or check.verdict.status != "pass":
                check.part = ", ".join(filter(None, (part.name, "along")))
                found.append(check)
    return found


def _is_of_buckling_along(check: Check) -> bool:
    """Nothing buckles at the head, and buckling across the wall is among the wall's own checks."""
    buckles = check.has(Trait.SLENDERNESS) or (check.has(Trait.COMPRESSION) and check.location != "head")
    return buckles and "across" not in (check.part or "")
