"""How many processes a job gains from. This is a guess that decides the speed alone, and never a result."""

from contextlib import suppress
from pathlib import Path

from wythe.model.project import Project
from wythe.model.storeys import source_of

# In seconds: a plain member, a wall of a plan, one under a plate, an opening, and a byte of a schedule.
_MEMBER, _IN_A_PLAN, _UNDER_A_PLATE, _OPENING, _BYTE = 0.002, 0.025, 0.1, 0.08, 5e-5
# A worker takes half a second to start, so it should have this much to do.
_FOR_A_WORKER = 1.0


def _seconds(project: Project, schedule: Path | None) -> float:
    storeys = project.storey
    seconds = _MEMBER * len(project.members) + _OPENING * sum(len(wall.openings) for wall in project.wall)
    # The openings of a plan repeat, and each worker would solve them again, so they do not count.
    for index in range(len(storeys)):
        has_plate = any(slab.is_plate for slab in storeys[source_of(storeys, index, "slab")].slab)
        seconds += len(storeys[source_of(storeys, index, "wall")].wall) * (_UNDER_A_PLATE if has_plate else _IN_A_PLAN)
    # A schedule that cannot be read is named when it is opened.
    with suppress(OSError):
        seconds += _BYTE * schedule.stat().st_size if schedule else 0.0
    return seconds


def workers_that_gain(project: Project, schedule: Path | None) -> int:
    """All cores for a large job, and one for a small one."""
    wanted = int(_seconds(project, schedule) / _FOR_A_WORKER)
    if wanted < 2:
        return 1
    from wythe.cli.workers import cores

    return min(wanted, cores())
