"""A pier's share of the shears and moments that the load cases give for its whole wall."""

from collections.abc import Iterator

import numpy as np

from wythe.base.units import FORCE, LINE_FORCE, LINE_MOMENT, MOMENT, Kind
from wythe.calc.terms import Array
from wythe.engine.results.derivations.rows import NOT_FOUND, Found, Row, closed, is_near, metres, sum_of
from wythe.engine.results.places import Sought, level_of, piers_of
from wythe.packs.checks import Check
from wythe.packs.job import Job
from wythe.result import plain_number
from wythe.statics.elevation.body import Body, Pier
from wythe.statics.elevation.loading import Loading
from wythe.statics.in_plane.walls import on_piers, sway_stiffness


def _named_piers(job: Job, check: Check) -> list[Pier]:
    return [pier for pier in piers_of(job, check) if pier.name]


def _gathered(job: Job, check: Check, sought: Sought, by_level: Array, kind: Kind, what: str) -> Found:
    """Out of plane, a pier takes the effects of its own length and of half of each opening beside it."""
    # The nearest to the check's own level first.
    levels = sorted(range(len(by_level)), key=lambda each: abs(each - level_of(job, check)))
    for pier in _named_piers(job, check):
        for level in levels:
            own = by_level[level] * pier.carried / pier.length
            if is_near(own, sought):
                title = f"Times the width of {metres(pier.carried)} that it carries, over its {metres(pier.length)}"
                rows = [Row("On the wall", by_level[level], kind, "aside"), Row(title, own, kind)]
                return f"{what} on {pier.name} at the level {metres(job.effects.levels[level])}", rows
    return NOT_FOUND


def shear_out_of_plane(job: Job, check: Check, sought: Sought) -> Found:
    """Of the loads on the face and of eccentric loads."""
    return _gathered(job, check, sought, job.effects.bending["across"].shear, LINE_FORCE, "Shear")


def lateral_moment(job: Job, check: Check, sought: Sought) -> Found:
    """Of the loads on the face."""
    moments = job.effects.bending["across"].lateral
    return NOT_FOUND if moments is None else _gathered(job, check, sought, moments, LINE_MOMENT, "Moment")


def _bracing_piers(body: Body) -> list[Pier]:
    """The piers that are not left out of the bracing."""
    idle = body.wall.idle_piers if body.wall else ()
    return [pier for pier in body.piers if not any(pier.start <= x <= pier.end for x in idle)]


def _by_stiffness(loading: Loading, pier: Pier) -> list[Row]:
    """The shear on the wall, and a pier's share of it."""
    stiffness = {each: sway_stiffness(loading.body.height, each.length) for each in _bracing_piers(loading.body)}
    own, total = stiffness.get(pier, 0.0), sum(stiffness.values())
    title = f"Its share, by 1 / (4 (h/l)³ + 3 h/l): {plain_number(own)} of {plain_number(total)} for all piers"
    return [Row("Shear on the wall", loading.shear, FORCE, "aside"), Row(title, loading.shear * own / total, FORCE)]


def shear_in_plane(job: Job, check: Check, sought: Sought) -> Found:
    """Piers share it as cantilevers that are as high as the wall."""
    if sought.is_in(job.loading.shear):
        return NOT_FOUND
    for pier in _named_piers(job, check):
        rows = _by_stiffness(job.loading, pier)
        if is_near(sum_of(rows), sought):
            return f"Shear on {pier.name}, in its plane", rows
    return NOT_FOUND


def moment_in_plane(job: Job, check: Check, sought: Sought) -> Found:
    """A pier is a cantilever up to the top of the taller opening beside it."""
    loading, body, whole = job.loading, job.body, job.effects.in_plane_moment
    if whole is not None and sought.is_in(whole).any():
        return NOT_FOUND
    for pier in _named_piers(job, check):
        top = body.clear_height(pier)
        heights = np.array([job.effects.levels[level_of(job, check)], 0.0, top / 2, top])
        for y in heights[sought.is_in(on_piers(loading, heights)[pier].M)].tolist():
            shares, lever = _by_stiffness(loading, pier), max(top - y, 0.0)
            own = Row(f"Times the pier's height of {metres(lever)} above the cut", sum_of(shares) * lever, MOMENT)
            rows = [*(row.aside() for row in shares if lever), own]
            rest = Row("From couples and flanges, or as the only pier", sought.effects - own.effects, MOMENT)
            return f"Moment on {pier.name} at the level {metres(y)}", closed([*rows, rest], sought, MOMENT)
    return NOT_FOUND


def pushed(loading: Loading, pier: Pier, y: float) -> Iterator[Row]:
    """What the piers do not take of the wall's moment as cantilevers presses and lifts them.

    ──▶ ┌────────────────┐
        │  ┌──┐   ┌──┐   │     as the stresses in a section: in proportion to a pier's
        └──┘  └───┘  └───┘     length l, and its distance a from the centroid of all
         ↑      ·      ↓
    """
    body, piers = loading.body, _bracing_piers(loading.body)
    if len(piers) < 2 or pier not in piers:
        return
    whole = loading.racking_moment(np.array([y]))[0]
    if not body.meets_a_plate:
        whole = whole + loading.moment_along * body.length
    taken = sum(sum_of(_by_stiffness(loading, each)) * max(body.clear_height(each) - y, 0.0) for each in piers)
    lengths, centres = np.array([(each.length, (each.start + each.end) / 2) for each in piers]).T
    arms = centres - lengths @ centres / lengths.sum()
    arm, inertia = float(arms[piers.index(pier)]), float(lengths @ arms**2)
    yield Row("Moment of the shears and couples on the wall", whole, MOMENT, "aside")
    yield Row("Less the piers' own moments", whole - taken, MOMENT, "aside")
    title = f"Push or pull: times l a / Σ l a², with a = {metres(arm)} and Σ = {plain_number(inertia / 1e9)} m³"
    yield Row(title, (whole - taken) * pier.length * arm / inertia, FORCE)
