"""Other descriptions of a member, which the engine verifies beside the one that the user gave."""

from dataclasses import replace

from wythe.base.errors import KeyPath
from wythe.model.edges import End
from wythe.model.members import Member, Wall
from wythe.packs.job import Job


def is_cut_into_panels(member: Member) -> bool:
    """Whether it is a whole wall of a plan, whose panels between the cross walls are members too."""
    return isinstance(member, Wall) and bool(member.panels)


def with_keys(job: Job, **keys: object) -> Job:
    """The job of the same member with other values for some keys."""
    return job.with_member(job.member.model_copy(update=keys))


def with_note(job: Job, member: Member, note: str) -> Job:
    """The job of another description of the member. Its result has the note, which says why."""
    return Job.on(job.analysis.of(replace(job.inputs, member=member, notes=(*job.inputs.notes, note))))


def with_other_masonry(job: Job, member: Member, changes: tuple[tuple[KeyPath, float], ...]) -> Job:
    """The job of a member in a project whose masonry has other values at some keys."""
    return Job.on(job.analysis.of(replace(job.inputs, basis=job.inputs.basis.varied(changes), member=member)))


def without_floor_loads(end: End) -> End:
    """A head or foot whose floors still hold the member, and weigh nothing."""
    floors = tuple(floor.model_copy(update={"load": (), "unit_weight": None}) for floor in end.floor)
    return end.model_copy(update={"floor": floors})


def with_named_loads(wall: Wall) -> Wall:
    """A load without a name goes by its number. Named so, it keeps that number in each part of the wall."""
    loads = (load.model_copy(update={"name": load.name or f"load {n}"}) for n, load in enumerate(wall.load, 1))
    return wall.model_copy(update={"load": tuple(loads)})
