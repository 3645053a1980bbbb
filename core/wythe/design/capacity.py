"""Capacity over height and thickness, and the envelope of N and M."""

from collections.abc import Sequence

import numpy as np

from wythe.base import units
from wythe.base.errors import InputError
from wythe.design import candidates
from wythe.design.limits import load_limit
from wythe.design.trials import changed, only, standing_alone
from wythe.engine.attempt import attempted
from wythe.engine.given.analysis import given_job
from wythe.engine.given.forces import SectionForces
from wythe.engine.parts.variants import without_floor_loads
from wythe.model.members import Column, Member, Wall
from wythe.model.project import Project
from wythe.packs.basis import Basis
from wythe.packs.job import Job
from wythe.packs.selection import basis_of
from wythe.result import CapacityTable, Curve, Point
from wythe.result.traits import Trait

# An envelope is drawn through this many eccentricities, and shows no more combinations than this.
_STEPS, _MOST_POINTS = 50, 2000
# Beside the member's own, a table has these multiples of its height, and this many usual thicknesses nearest to its own.
_HEIGHT_FACTORS, _NEAREST_THICKNESSES = (0.8, 0.9, 1.1, 1.25), 5


def capacity_table(
    project: Project, member: Member, heights: Sequence[float] = (), sizes: Sequence[float] = ()
) -> CapacityTable:
    """The largest characteristic load on the head, in the member's own mix of vertical loads, with its other loads kept."""
    if member.thickness is None:
        raise InputError(f"'{member.id}' has a section, and no thickness to vary; leave it out")
    heights = heights or _heights_near(member.height)
    sizes = sizes or _thicknesses_near(member.thickness)
    variants = [each.model_copy(update={"stands_on": None}) for each in standing_alone(project, member)]
    basis = basis_of(project)
    loads = tuple(tuple(_capacity(project, basis, variants, height, size) for size in sizes) for height in heights)
    unit = "kN" if isinstance(member, Column) else "kN/m"
    return CapacityTable(tuple(map(float, heights)), tuple(map(float, sizes)), loads, unit)


def _heights_near(height: float) -> list[float]:
    """The others are rounded to 100 mm."""
    return sorted({height, *(round(height * factor, -2) for factor in _HEIGHT_FACTORS)})


def _thicknesses_near(thickness: float) -> list[float]:
    nearest_first = sorted(candidates.THICKNESSES, key=lambda each: abs(each - thickness))
    return sorted({thickness, *nearest_first[:_NEAREST_THICKNESSES]})


def _resized(project: Project, member: Member, height: float, thickness: float) -> Project | None:
    """A project of this member alone, with another size. None if that cannot be built."""
    table = "column" if isinstance(member, Column) else "wall"
    alone = only(project, ()).model_copy(update={table: (member,)})
    thicker = next(candidates.thicknesses(alone, (table, 0), member, [units.LENGTH.show(thickness)]), None)
    if thicker is None:
        return None
    higher = (table, 0, "height"), units.LENGTH.show(height)
    return changed(alone, [*thicker.changes, higher])


def _capacity(
    project: Project, basis: Basis, variants: Sequence[Member], height: float, thickness: float
) -> float | None:
    """One cell of the table. None where that size cannot be built, or passes under no load."""
    resized: list[Project] = []
    for variant in variants:
        other = _resized(project, variant, height, thickness)
        if other is None:
            return None
        resized.append(other)
    # Units of another width are another masonry, which the project's basis does not have.
    if resized[-1].masonry.keys() != project.masonry.keys():
        basis = basis_of(resized[-1])
    limit = load_limit(basis, [each.members[0] for each in resized], "vertical-load", quick=True)
    return limit.value.value if limit.value else None


def envelopes(project: Project, member: Member, basis: Basis) -> tuple[Curve, ...]:
    """Resistance to N and M across the member, from the same checks, with each persistent combination as a point.

    It holds for the greatest effective height. A simplified method takes no moment, so its envelope is a line.

        N │╲
          │ ·╲        the resistance at each eccentricity
          │·· ╱       · a combination
          │ ╱
          └──── M
    """
    with np.errstate(all="ignore"):
        job, checks = attempted(Job(basis, standing_alone(project, member)[0]))
        has_gable = isinstance(member, Wall) and member.gable is not None
        is_plain = not (job.body.openings or has_gable or job.body.outline)
        if not is_plain or job.effective_height is None or job.lateral_method in ("thrust-line", "navier"):
            return ()
        ends = {name: without_floor_loads(end) for name, end in job.body.ends.items()}
        factor = job.effective_height / job.body.height
        unloaded = job.member.model_copy(update={"load": (), "fire": None, "effective_height_factor": factor, **ends})
        checked = {check.location for check in checks if check.has(Trait.COMPRESSION) and check.reason is None}
        curves = [_curve(job, basis, unloaded, each) for each in ("head", "middle", "foot") if each in checked]
    return tuple(filter(None, curves))


def _curve(job: Job, basis: Basis, unloaded: Member, location: str) -> Curve | None:
    """The envelope of the unloaded member at one location, with the job's combinations."""
    force, moment = (units.FORCE, units.MOMENT) if job.body.is_column else (units.LINE_FORCE, units.LINE_MOMENT)
    outline = _outline(basis, unloaded, location, force, moment)
    if not outline:
        return None
    # The outline of a method that takes no moment is a line, of two points.
    takes_moment = len(outline) > 2
    cut = job.forces().mean(location, lateral=takes_moment and job.lateral_method in (None, "eccentricity"))
    moments = np.abs(cut.M.value) / moment.size if takes_moment else np.zeros_like(cut.M.value)
    points = np.unique(np.round(np.column_stack([moments, cut.N.value / force.size]), 4), axis=0)
    shown = points[:: len(points) // _MOST_POINTS + 1]
    return Curve(location, outline, tuple(map(tuple, shown.tolist())), force.unit, moment.unit)


def _outline(basis: Basis, member: Member, location: str, force: units.Kind, moment: units.Kind) -> tuple[Point, ...]:
    """A unit force at each eccentricity in turn: its resistance is the inverse of its utilisation."""
    out_to_the_face = np.linspace(0, (member.thickness or 0.0) / 2, _STEPS + 1)
    # A method that takes no moment makes no check under those, so it is asked again for a centric force.
    for e in (out_to_the_face, np.zeros(1)):
        N, M = np.ones((len(e), 3)), np.tile(e[:, None], 3) * force.size / moment.size
        job = given_job(basis, member, SectionForces(N=(N, force.unit), M=(M, moment.unit)))
        if location == "middle" and job.effects.offset is not None:
            # The points hold the offset of partly bearing floors already.
            job.effects.offset[1] = 0.0
        made = (check for check in attempted(job).checks if check.reason is None)
        found = [check for check in made if check.has(Trait.COMPRESSION) and check.location == location]
        if found:
            resistance = 1 / np.max([np.broadcast_to(check.utilisations(), e.shape) for check in found], axis=0)
            moments = resistance * e * force.size / moment.size
            return (*zip(moments.round(4).tolist(), resistance.round(4).tolist(), strict=True), (0.0, 0.0))
    return ()
