"""A member's forces over its height in the combinations that govern, for the diagrams of the report."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from wythe.base import units
from wythe.base.errors import NotVerifiable
from wythe.calc.terms import Array, Term, given, pick
from wythe.calc.trace import in_order
from wythe.combinations.matrix import Combinations
from wythe.engine.results.places import Strip, are_own, strip_of, vertical_forces
from wythe.packs.checks import Check
from wythe.packs.job import Job
from wythe.result import Profile
from wythe.result.traits import Trait
from wythe.statics.elevation.body import Pier
from wythe.statics.elevation.loading import Axis
from wythe.statics.forces import Forces
from wythe.statics.in_plane.walls import on_piers
from wythe.statics.section.cutter import Cutter


class _Governing(NamedTuple):
    """A combination, the direction in which it governs, and the check that it governs, if any does."""

    rows: Combinations
    row: int
    direction: str
    check: Check | None = None


def profiles_of(job: Job, checks: Sequence[Check]) -> tuple[Profile, ...]:
    """One for the worst check of each kind and direction, the worst first. A combination is given once."""
    found: dict[tuple[str, str], Profile] = {}
    try:
        governing = list(_of_checks(job, checks))
        if all(each.direction != "across" for each in governing):
            governing.append(_greatest_forces(job))
        for each in governing:
            key = each.rows.label(each.row), each.direction
            if key not in found:
                found[key] = _profile(job, each)
    except NotVerifiable:
        # The checks have said why.
        pass
    return tuple(found.values())


def _of_checks(job: Job, checks: Sequence[Check]) -> Iterator[_Governing]:
    """The combination of the worst check of each kind, in each direction that it is made in."""
    # A check without an index is the same in every combination.
    made = [
        check for check in checks if check.verdict.index and check.verdict.utilisation is not None and not check.limit
    ]
    seen = set()
    for check in sorted(made, key=lambda each: each.verdict.rank, reverse=True):
        if check.rows is None or not are_own(job, check.rows):
            continue
        if check.has(Trait.BEARING) and job.body.openings and _checked_strip(job, check) is None:
            # A bearing has no forces over the height, and the mean of the wall is that of no pier.
            continue
        for direction in _directions(job, check):
            if (check.id, direction) not in seen:
                seen.add((check.id, direction))
                yield _Governing(check.rows, check.verdict.index[-1], direction, check)


def _directions(job: Job, check: Check) -> tuple[str, ...]:
    """Those in which the forces that a check reads are worth a diagram."""
    if job.body.is_column:
        bending = job.effects.bending["along"]
        is_bent_along = bending.needed.any() or bending.shear.any()
        return ("across", "along") if is_bent_along else ("across",)
    if check.has(Trait.IN_PLANE):
        return ("in-plane",)
    is_racked = "in-plane" in job.loading.aspects and check.has(Trait.COMPRESSION)
    return ("across", "in-plane") if is_racked else ("across",)


def _greatest_forces(job: Job) -> _Governing:
    """Where no check names a combination: that with the greatest lateral moment, and then the greatest force."""
    rows, bending = job.combinations(job.situations[0] if job.situations else "persistent"), job.effects.bending
    force = rows.apply(job.effects.line[0])
    lateral = bending["across"].lateral
    moment = np.zeros_like(force) if lateral is None else np.abs(rows.apply(lateral)).max(0).round(6)
    return _Governing(rows, int(np.lexsort((force, moment))[-1]), "across")


def _profile(job: Job, governing: _Governing) -> Profile:
    rows, row, direction, check = governing
    body, levels = job.body, job.effects.levels
    strip, pier = None, None
    if direction == "in-plane":
        pier = _checked_pier(job, check)
        N, M, V = _in_plane(job, rows, row, pier)
    elif direction == "across" and check and (strip := _checked_strip(job, check)):
        pier = strip.pier
        N, M, V = _on_strip(job, check, strip, row)
    else:
        N, M, V = _means(job, rows, row, "along" if direction == "along" else "across")

    thrust = check.thrust if check else ()
    if thrust:
        # The check has chosen where the thrust runs, and the moments at its ends add to the shear.
        M = N * _thrust_line(thrust, row, levels / body.height)
        V = rows.apply(job.effects.bending["across"].shear)[:, row] + (M[-1] - M[0]) / body.height

    is_total = body.is_column or direction == "in-plane"
    force, moment = (units.FORCE, units.MOMENT) if is_total else (units.LINE_FORCE, units.LINE_MOMENT)
    return Profile(
        rows.label(row),
        _rounded(levels),
        _rounded(N / force.size),
        _rounded(M / moment.size),
        force.unit,
        moment.unit,
        V=_rounded(V / force.size),
        direction=direction,
        depth=float(body.t.value) if direction == "across" else (pier or body).length,
        is_placed=bool(thrust),
        pier=pier.name if pier else None,
        x=strip.x if strip else None,
    )


def _means(job: Job, rows: Combinations, row: int, axis: Axis) -> tuple[Array, Array, Array]:
    """N, M and V of the whole member about one axis."""
    forces = Forces(job.loading, job.effects, rows, job.frame)
    N, M = forces.profile(row, axis)
    return N, M, forces.shear_profile(row, axis)


def _in_plane(job: Job, rows: Combinations, row: int, pier: Pier | None) -> tuple[Array, Array, Array]:
    """N, M and V in the plane of a pier, or of the whole wall."""
    if pier is None:
        return Forces(job.loading, job.effects, rows, job.frame).profile_in_plane(row)
    own = on_piers(job.loading, job.effects.levels)[pier]
    N, M = rows.apply(own.N)[:, row], rows.apply(own.M)[:, row]
    return N, M, np.full_like(N, rows.apply(own.V)[row])


def _checked_strip(job: Job, check: Check) -> Strip | None:
    """That of its first vertical force. Under a lintel, it is that of the pier which gives the eccentricity."""
    forces = vertical_forces(job, check)
    if not (check.has(Trait.COMPRESSION) or check.has(Trait.BEARING)):
        forces = forces[:1]
    return next(filter(None, (strip_of(job, check, force) for force in forces)), None)


def _checked_pier(job: Job, check: Check | None) -> Pier | None:
    """A part that is verified as a wall of its own numbers its piers anew, and is named before them."""
    name = (check.part or "").partition(", ")[0] if check and not job.has_given_forces else ""
    return next((pier for pier in job.body.piers if pier.name == name), None)


def _on_strip(job: Job, check: Check, strip: Strip, row: int) -> tuple[Array, Array, Array]:
    """N, M and V of a strip, with as much of the lateral moment as the check gives it."""
    assert check.rows is not None
    assert check.rows.matrix is not None
    assert check.resistance is not None
    rows = replace(check.rows, matrix=check.rows.matrix[[row]])
    # A route that shares the lateral load shows the vertical span's part as M_wv, the share times the whole.
    shares = (term.args[0] for term in in_order([check.resistance]) if term.symbol == "M_wv" and term.args)
    share = next((given("k", pick(each.value, check.verdict.index)) for each in shares), None)
    cutter = Cutter(job.loading, job.effects, rows, job.frame, redistribute=True).for_strips(strip.line, strip.moment)
    M = cutter.moment_grid("across", strip.line, strip.moment, share or True, strip.pier)[:, 0]
    # The shear is that of the lateral loads on a simple span, and the slope from the foot's moment to the head's.
    lateral, levels = job.effects.bending["across"].lateral, job.effects.levels
    V = np.full_like(M, (M[-1] - M[0]) / job.body.height)
    if lateral is not None:
        V = np.gradient(M, levels, edge_order=2)
    return rows.apply(strip.line)[:, 0], M, V


def _thrust_line(thrust: Sequence[Term], row: int, upward: Array) -> Array:
    """The parabola of the lateral load, hung between the two ends, where along the wall it is deepest."""
    # Each is by station along the wall, and by combination unless it is the same in all.
    values = np.broadcast_arrays(*(np.atleast_2d(term.value) for term in thrust))
    foot, rise, head = (each[:, min(row, each.shape[1] - 1)] for each in values)
    station = np.abs(rise).argmax()
    line: Array = foot[station] * (1 - upward) + head[station] * upward + rise[station] * 4 * upward * (1 - upward)
    # Without compression there is no thrust.
    return line if np.isfinite(line).all() else np.zeros_like(upward)


def _rounded(values: Array) -> tuple[float, ...]:
    return tuple((np.round(values, 4) + 0.0).tolist())
