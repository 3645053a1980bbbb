"""What a report needs of a member beyond its checks: its input, its masonry, and what its drawings show."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from wythe.base.errors import NotVerifiable
from wythe.base.floor_kinds import MONOLITHIC
from wythe.calc.terms import Term
from wythe.calc.trace import properties, steps
from wythe.engine.results.cases import case_records
from wythe.engine.results.profiles import profiles_of
from wythe.model.base import Model, as_written
from wythe.model.edges import Floor
from wythe.model.masonry import Masonry
from wythe.packs.checks import Check
from wythe.packs.job import Job
from wythe.result import Point, Step, Working
from wythe.statics.elevation.spread import spread_bounds

# The edge of a spread is drawn through this many points.
_POINTS_OF_A_SPREAD = 25


def working_of(job: Job, checks: Sequence[Check], governing: Sequence[Check], own: list[Term]) -> Working:
    """`governing` are the checks that the result lists, and `own` the terms that it shows of the member."""
    body = job.body
    masonries = {name: _masonry_as_given(job.project.masonry[name]) for name in _masonry_names(job)}
    described = Working(
        _with_defaults_that_count(job),
        masonries[job.member.masonry],
        body.thickness,
        masonries=masonries,
        unread=job.inputs.basis.unread,
    )
    try:
        effects = job.effects
    except NotVerifiable:
        # Its checks say why. The report can still show what was described.
        return described
    # These are the same in every combination, so they are worked once, before the checks.
    general = [*(term for term in own if not np.ndim(term.value)), *effects.frame_terms]
    profiles = profiles_of(job, checks)
    return replace(
        described,
        cases=case_records(job),
        steps=tuple(steps(general)),
        profile=profiles[0] if profiles else None,
        profiles=profiles,
        actions=_combined_actions(job),
        outline=body.outline.rings[0] if body.outline else (),
        spreads=_spreads(job),
        properties=_properties(general, governing),
    )


def _properties(general: Sequence[Term], checks: Sequence[Check]) -> dict[str, tuple[Step, ...]]:
    """By masonry, the steps to each of its strengths and moduli that the member has used."""
    roots = list(general)
    for check in checks:
        roots += (term for term in (check.demand, check.resistance, *check.also) if term is not None)
    found: dict[str, list[Step]] = {}
    for term in properties(roots):
        if term.origin and term.origin.derived:
            found.setdefault(term.origin.masonry, []).extend(steps([term.origin.derived]))
    return {name: tuple(dict.fromkeys(own)) for name, own in found.items()}


def _combined_actions(job: Job) -> tuple[str, ...]:
    """Those to which Wythe applies the factors. Given combinations come with theirs."""
    try:
        if job.has_given_forces and any(job.combinations(each).matrix is None for each in job.situations):
            return ()
    except NotVerifiable:
        return ()
    return tuple(dict.fromkeys(case.action for case in job.loading.cases.patterns))


def _masonry_names(job: Job) -> list[str]:
    """Of the member, its outer leaf, the walls above and below it, and its new jambs."""
    member, outer_leaf = job.member, job.body.wall.outer_leaf if job.body.wall else None
    parts = [outer_leaf, member.head.wall, member.foot.wall, *(each.jambs for each in job.body.openings)]
    return [member.masonry, *(part.masonry for part in parts if part and part.masonry)]


def _dumped(model: Model, *defaults: str) -> dict[str, Any]:
    """A model as a file would hold it, and with these keys even where they have their default."""
    given = as_written(model.model_dump(mode="json", by_alias=True, exclude_defaults=True))
    return dict(given | model.model_dump(mode="json", include=set(defaults)))


def _masonry_as_given(masonry: Masonry) -> dict[str, Any]:
    defaults = ["perpends", "mortar_specification"]
    if masonry.mean_strength is not None:
        defaults.append("conditioning")
    table = _dumped(masonry, *defaults)
    table.pop("provenance", None)
    return table


def _with_defaults_that_count(job: Job) -> dict[str, Any]:
    """The member as it was described, and the defaults that moved a number."""
    member, body, defaults = job.member, job.body, []
    has_light_floor = len(member.head.slabs) < len(member.head.floor)
    if (has_light_floor or any(load.eccentricity for load in member.load)) and not body.is_cantilever:
        defaults.append("strut")
    if body.is_column:
        defaults.append("biaxial")
    if any(load.point is not None or load.start or load.end for load in member.load):
        defaults.append("spread_angle")
    table = _dumped(member, *defaults)

    stands_free = body.is_cantilever and not any(side.is_supported for side in body.sides)
    for name, end in body.ends.items():
        table.setdefault(name, {})
        if not end.slabs:
            support = "fixed" if name == "foot" and stands_free else "pinned"
            table[name] = {"support": support} | table[name]
        if end.floor:
            table[name]["floor"] = [_floor_as_given(floor) for floor in end.floor]
    return table


def _floor_as_given(floor: Floor) -> dict[str, Any]:
    """Only a floor that bends with the wall feels how its far end is held."""
    return _dumped(floor, "kind", "far_end") if floor.kind in MONOLITHIC else _dumped(floor, "kind")


def _spreads(job: Job) -> tuple[tuple[Point, ...], ...]:
    """The outline of each load's spread, in elevation: down its left edge, and up its right."""
    body, outlines = job.body, []
    for patch in job.loading.patches:
        pier = next((each for each in body.piers if each.start <= patch.start and patch.end <= each.end), None)
        if not (patch.spreads and pier) or body.is_column:
            continue
        left, right = [], []
        for depth in np.linspace(0, patch.level, _POINTS_OF_A_SPREAD).tolist():
            start, end = spread_bounds(body, pier, patch, depth)
            y = round(patch.level - depth, 1)
            left.append((round(start, 1), y))
            right.append((round(end, 1), y))
        outlines.append((*left, *reversed(right)))
    return tuple(outlines)
