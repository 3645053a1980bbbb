"""The vertical force on a whole wall or pier that is checked in its plane."""

import numpy as np

from wythe.base.units import FORCE
from wythe.engine.results.derivations import pier_shares
from wythe.engine.results.derivations.loads import on_whole_pier, on_whole_wall
from wythe.engine.results.derivations.rows import NOT_FOUND, Found, Row, closed, metres, sum_of
from wythe.engine.results.places import (
    Sought,
    level_of,
    piers_of,
)
from wythe.packs.checks import Check
from wythe.packs.job import Job
from wythe.statics.elevation.body import Pier
from wythe.statics.elevation.loading import Loading
from wythe.statics.in_plane.walls import on_piers

# By a check's location, its level as a share of the height. One that names none may be at any of them.
_LEVELS = {"foot": 0.0, "middle": 0.5, "head": 1.0}


def force_in_plane(job: Job, check: Check, sought: Sought) -> Found:
    """A wall that is taken as solid has no openings. A pier ends at the top of the taller opening beside it."""
    loading, body = job.loading, job.body
    shares = [_LEVELS[check.location]] if check.location in _LEVELS else list(_LEVELS.values())
    levels = [float(job.effects.levels[level_of(job, check)]), *(share * body.height for share in shares)]
    name = "the wall as if solid" if body.openings else "the wall"
    for y in dict.fromkeys(levels):
        rows = on_whole_wall(loading, y, body.area_under_head(0.0, body.length, y), with_points=True)
        if found := closed(rows, sought, FORCE):
            return f"Force on {name} at the level {metres(y)}", found
    if not body.openings:
        return NOT_FOUND
    for pier in piers_of(job, check):
        heights = np.array([*(share * body.clear_height(pier) for share in shares), *levels])
        if fitting := heights[sought.is_in(on_piers(loading, heights)[pier].N)].tolist():
            y = fitting[0]
            return f"Force on {pier.name} at the level {metres(y)}", _racking_pier(loading, pier, y, sought)
    return NOT_FOUND


def _racking_pier(loading: Loading, pier: Pier, y: float, sought: Sought) -> list[Row] | None:
    """Its own loads, and the push or pull by which the piers together resist the wall's moment."""
    body, rows = loading.body, on_whole_pier(loading, pier, y)
    if body.head_line:
        start = sum(each.carried for each in body.piers[: body.piers.index(pier)])
        missing = (body.height - y) * pier.carried - body.area_under_head(start, start + pier.carried, y)
        rows.append(Row("Less the masonry that a gable lacks", -loading.weight * missing, FORCE))
    rows += pier_shares.pushed(loading, pier, y)
    if body.meets_a_plate:
        rows.append(Row("Shifted by the couples of the slab", sought.effects - sum_of(rows), FORCE))
    return closed(rows, sought, FORCE)
