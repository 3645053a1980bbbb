"""Capacity over height and thickness, and the envelope of N and M."""

from collections.abc import Sequence

import numpy as np

from wythe.base import units
from wythe.base.errors import InputError
from wythe.design import candidates
from wythe.design.sizing import load_limit
from wythe.design.trials import changed, only, standing_alone
from wythe.engine.attempt import attempted
from wythe.engine.given.analysis import given_job
from wythe.engine.given.forces import SectionForces
from wythe.model.edges import End
from wythe.model.members import Column, Member, Wall
from wythe.model.project import Project
from wythe.packs.basis import Basis
from wythe.packs.job import Job
from wythe.packs.selection import basis_of
from wythe.result import CapacityTable, Curve, Point
from wythe.result.traits import Trait

_STEPS = 50
_MOST_POINTS = 2000
# Beside the member's own height, a table has these multiples of it.
_HEIGHT_FACTORS = (0.8, 0.9, 1.1, 1.25)


def capacity_table(
    project: Project, member: Member, heights: Sequence[float] = (), sizes: Sequence[float] = ()
) -> CapacityTable:
    """The largest characteristic load on the head, in the member's own mix of vertical loads, with its other loads kept."""
    if member.thickness is None:
        raise InputError(f"'{member.id}' has a section, and no thickness to vary; leave it out")
    present = member.thickness
    if not heights:
        heights = sorted({member.height, *(round(member.height * factor, -2) for factor in _HEIGHT_FACTORS)})
    if not sizes:
        nearest_first = sorted(candidates.THICKNESSES, key=lambda t: abs(t - present))
        sizes = sorted({present, *nearest_first[:5]})
    basis, table = basis_of(project), "column" if isinstance(member, Column) else "wall"
    variants = [each.model_copy(update={"stands_on": None}) for each in standing_alone(project, member)]

    def cell(height: float, size: float) -> float | None:
        others: list[Member] = []
        for each in variants:
            alone = only(project, ()).model_copy(update={table: (each,)})
            resized = next(candidates.thicknesses(alone, (table, 0), each, [units.LENGTH.show(size)]), None)
            higher = ((table, 0, "height"), units.LENGTH.show(height))
            other = changed(alone, [*resized.changes, higher]) if resized else None
            if other is None:
                return None
            others += other.members
        assert other is not None
        # Units of another width are another masonry.
        own = basis if other.masonry.keys() == project.masonry.keys() else basis_of(other)
        value = load_limit(own, others, "vertical-load", quick=True).value
        return value.value if value else None

    loads = tuple(tuple(cell(height, size) for size in sizes) for height in heights)
    return CapacityTable(
        tuple(map(float, heights)), tuple(map(float, sizes)), loads, "kN" if table == "column" else "kN/m"
    )


def envelopes(project: Project, member: Member, basis: Basis) -> tuple[Curve, ...]:
    """Resistance to N and M across the member, from the same checks, with each persistent combination as a point.

    It holds for the greatest effective height. A simplified method takes no moment, so its envelope is a line.
    """
    with np.errstate(all="ignore"):
        job, checks = attempted(Job(basis, standing_alone(project, member)[0]))
        made = {check.location for check in checks if check.has(Trait.COMPRESSION) and check.reason is None}
        has_gable = isinstance(member, Wall) and member.gable is not None
        is_plain = not (job.body.openings or has_gable or job.body.outline)
        if not is_plain or job.effective_height is None or job.lateral_method in ("thrust-line", "navier"):
            return ()
        body, forces = job.body, job.forces()
        force, moment = (units.FORCE, units.MOMENT) if body.is_column else (units.LINE_FORCE, units.LINE_MOMENT)
        ends = {name: _unloaded(end) for name, end in body.ends.items()}
        factor = job.effective_height / body.height
        bare = job.member.model_copy(update={"load": (), "fire": None, "effective_height_factor": factor, **ends})
        curves = []
        for location in (each for each in ("head", "middle", "foot") if each in made):
            outline = _outline(basis, bare, location, force, moment)
            # The outline of a method that takes no moment is a line, of two points.
            takes_moment = len(outline) > 2
            cut = forces.mean(location, lateral=takes_moment and job.lateral_method in (None, "eccentricity"))
            moments = np.abs(cut.M.value) / moment.size if takes_moment else np.zeros_like(cut.M.value)
            points = np.unique(np.round(np.column_stack([moments, cut.N.value / force.size]), 4), axis=0)
            shown = points[:: len(points) // _MOST_POINTS + 1]
            if outline:
                curves.append(Curve(location, outline, tuple(map(tuple, shown.tolist())), force.unit, moment.unit))
    return tuple(curves)


def _unloaded(end: End) -> End:
    """A head or foot whose floors still hold the member, and weigh nothing."""
    floors = tuple(floor.model_copy(update={"load": (), "unit_weight": None}) for floor in end.floor)
    return end.model_copy(update={"floor": floors})


def _outline(basis: Basis, member: Member, location: str, force: units.Kind, moment: units.Kind) -> tuple[Point, ...]:
    """A unit force at each eccentricity in turn: its resistance is the inverse of its utilisation."""
    thickness = member.thickness or 0.0
    for e in (np.linspace(0, thickness / 2, _STEPS + 1), np.zeros(1)):
        N, M = np.ones((len(e), 3)), np.tile(e[:, None], 3) * force.size / moment.size
        job = given_job(basis, member, SectionForces(N=(N, force.unit), M=(M, moment.unit)))
        if location == "middle" and job.effects.offset is not None:
            # The points hold the offset of partly bearing floors already.
            job.effects.offset[1] = 0.0
        found = [
            c for c in attempted(job).checks if c.has(Trait.COMPRESSION) and (c.location, c.reason) == (location, None)
        ]
        if found:
            resistance = 1 / np.max([np.broadcast_to(check.utilisations(), e.shape) for check in found], axis=0)
            moments = resistance * e * force.size / moment.size
            return (*zip(moments.round(4).tolist(), resistance.round(4).tolist(), strict=True), (0.0, 0.0))
    return ()
