"""Chases that weaken a wall. A vertical one is a slit; for horizontal ones, see `grooves.py`."""

from dataclasses import replace

from wythe.base.errors import NotVerifiable
from wythe.engine.parts.jambs import with_loose_jambs
from wythe.engine.parts.variants import with_note
from wythe.model.base import SLACK
from wythe.model.details import Chase
from wythe.model.members import Wall
from wythe.packs.job import Job
from wythe.statics.elevation.slits import Slit


def beyond_the_limits(job: Job, direction: str) -> dict[int, Chase]:
    """The chases of one direction that are too large for the packs to ignore, by their numbers."""
    chases = job.body.wall.chases if job.body.wall else ()
    return {
        number: chase
        for number, chase in enumerate(chases, 1)
        if chase.direction == direction and not job.derive("chase_is_small", chase=chase).value
    }


def reaches_the_wires(wall: Wall, depth: float) -> bool:
    """Whether a chase of this depth goes through the cover of the bed-joint reinforcement."""
    if wall.reinforcement is None:
        return False
    cover = (wall.thickness or 0.0) - wall.reinforcement.depth
    return depth >= cover - SLACK


def _with_wires_cut(job: Job) -> Job:
    """However small a vertical chase is, it cuts every wire that it reaches."""
    wall = job.member
    if not isinstance(wall, Wall):
        return job
    if not any(each.direction == "vertical" and reaches_the_wires(wall, each.depth) for each in wall.chases):
        return job
    note = "A chase reaches the wires and cuts them, so the reinforcement does not count."
    return with_note(job, wall.model_copy(update={"reinforcement": None}), note)


def with_vertical_chases(job: Job) -> Job:
    """One that is beyond the limits carries nothing and is a free edge, as a slit would be."""
    job = with_loose_jambs(_with_wires_cut(job))
    wall, described = job.body.wall, job.member
    if not (wall and wall.chases and isinstance(described, Wall)):
        return job
    deep = beyond_the_limits(job, "vertical")
    if not deep:
        return job
    slits = [Slit.of(chase, wall.height) for chase in deep.values()]
    others = tuple(chase for number, chase in enumerate(wall.chases, 1) if number not in deep)
    slit_wall = described.model_copy(update={"openings": (*described.openings, *slits), "chases": others})
    if not slit_wall.solid_stretches():
        raise NotVerifiable("the chases leave no whole masonry from foot to head")
    notes = [f"Chase {number} is beyond the limits, so it counts as a slit from foot to head." for number in deep]
    inputs = replace(job.inputs, member=slit_wall, notes=(*job.inputs.notes, *notes), slits=tuple(deep.values()))
    return Job.on(job.analysis.of(inputs))
