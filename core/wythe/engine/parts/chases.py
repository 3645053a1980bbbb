"""Chases that weaken a wall. A vertical one is a slit, and a horizontal one a section of its own."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from typing import Any, NamedTuple, cast

from wythe.base.errors import NotVerifiable
from wythe.engine.parts.jambs import with_loose_jambs
from wythe.engine.trials import Run
from wythe.loadpath.divisions import part_above
from wythe.model.base import SLACK
from wythe.model.details import Chase
from wythe.model.loads import Load
from wythe.model.members import Wall
from wythe.packs.checks import Check, not_verified
from wythe.packs.job import Job
from wythe.result.traits import Trait
from wythe.statics.elevation.slits import Slit

_NEAR_AN_END = 1 / 8
# This far below a lintel's bearing, its load has spread to about twice the length.
_UNDER_A_LINTEL = 300.0


class _Groove(NamedTuple):
    """One chase, or several that meet. What is left of the wall lies `shift` off the axis."""

    name: str
    at: float
    depth: float
    shift: float


def _that_count(job: Job, direction: str) -> list[tuple[int, Chase]]:
    chases = enumerate(job.body.wall.chases if job.body.wall else (), 1)
    return [
        (n, each)
        for n, each in chases
        if each.direction == direction and not job.derive("chase_is_small", chase=each).value
    ]


def _reaches_the_wires(wall: Wall, depth: float) -> bool:
    return bool(wall.reinforcement and depth >= (wall.thickness or 0.0) - wall.reinforcement.depth - SLACK)


def _with_wires_cut(job: Job) -> Job:
    """However small a vertical chase is, it cuts every wire that it reaches."""
    wall = job.member
    if not isinstance(wall, Wall):
        return job
    if not any(each.direction == "vertical" and _reaches_the_wires(wall, each.depth) for each in wall.chases):
        return job
    note = "A chase reaches the wires and cuts them, so the reinforcement does not count."
    inputs = replace(
        job.inputs, member=wall.model_copy(update={"reinforcement": None}), notes=(*job.inputs.notes, note)
    )
    return Job.on(job.analysis.of(inputs))


def with_vertical_chases(job: Job) -> Job:
    """One that is beyond the limits carries nothing and is a free edge, as a slit would be."""
    job = with_loose_jambs(_with_wires_cut(job))
    wall = job.body.wall
    if not (wall and wall.chases and (cut := _that_count(job, "vertical"))):
        return job
    slits = [Slit.of(each, wall.height) for _, each in cut]
    kept = tuple(each for each in wall.chases if all(each is not other for _, other in cut))
    member = cast(Wall, job.member).model_copy(
        update={"openings": (*cast(Wall, job.member).openings, *slits), "chases": kept}
    )
    if not member.solid_stretches():
        raise NotVerifiable("the chases leave no whole masonry from foot to head")
    notes = [f"Chase {number} is beyond the limits, so it counts as a slit from foot to head." for number, _ in cut]
    inputs = replace(job.inputs, member=member, notes=(*job.inputs.notes, *notes), slits=tuple(e for _, e in cut))
    return Job.on(job.analysis.of(inputs))


def _grooves(job: Job, wall: Wall) -> Iterator[_Groove]:
    """Each chase beyond the limits, on each face that may have it, and each pair that may meet from both faces."""
    faces = {"left": (-1,), "right": (1,), None: (-1, 1)}
    for number, chase in _that_count(job, "horizontal"):
        yield from (_Groove(f"chase {number}", chase.at, chase.depth, e * chase.depth / 2) for e in faces[chase.side])
    horizontal = [(number, each) for number, each in enumerate(wall.chases, 1) if each.direction == "horizontal"]
    for (n, one), (m, other) in combinations(horizontal, 2):
        # A crack at 45 degrees joins two chases that lie less far apart than the wall is thick between them.
        between = job.body.thickness - one.depth - other.depth
        if abs(one.at - other.at) - (one.width + other.width) / 2 > max(between, 0.0):
            continue
        for side in (each for each in faces[one.side] if -each in faces[other.side]):
            shift = side * (one.depth - other.depth) / 2
            yield _Groove(f"chases {n} and {m}", (one.at + other.at) / 2, one.depth + other.depth, shift)


def _thinned(job: Job, wall: Wall, groove: _Groove) -> Job:
    t = job.body.thickness - groove.depth
    keys: dict[str, Any] = {"thickness": t, "finishes": wall.finishes + job.masonry.unit_weight * groove.depth}
    for name, end in (("head", wall.head), ("foot", wall.foot)):
        floors = tuple(each.model_copy(update={"bearing": each.bearing and min(each.bearing, t)}) for each in end.floor)
        keys[name] = end.model_copy(update={"floor": floors})
    if piers := wall.piers:
        keys["piers"] = piers.model_copy(update={"thickness": piers.thickness - groove.depth})
    if steel := wall.reinforcement:
        is_cut = _reaches_the_wires(wall, groove.depth)
        keys["reinforcement"] = None if is_cut else steel.model_copy(update={"depth": steel.depth - groove.depth})
    thin = wall.model_copy(update=keys | {"chases": ()})
    return Job.on(job.analysis.of(replace(job.inputs, member=thin, slits=(), shift=groove.shift)))


def _places(job: Job, groove: _Groove) -> set[str]:
    """The locations whose forces a chase is checked for: those of its third, and those of the span."""
    share, left = groove.at / job.body.height, 1 - groove.depth / job.body.thickness
    places = {"foot"} if share < 1 / 3 else {"head"} if share > 2 / 3 else set()
    # Near an end the span's moment is small, but a deep chase may have lost still more of its section modulus.
    if _NEAR_AN_END < share < 1 - _NEAR_AN_END or left**2 < 4 * share * (1 - share):
        places |= {"middle", "peak"}
    return places


def _of_the_thinner_wall(job: Job, wall: Wall, groove: _Groove, run: Run) -> Iterator[Check]:
    places = _places(job, groove)
    is_near_an_end = not _NEAR_AN_END < groove.at / job.body.height < 1 - _NEAR_AN_END
    lintels = [n for n, each in enumerate(wall.openings, 1) if -SLACK <= each.top - groove.at <= _UNDER_A_LINTEL]
    for check in run(_thinned(job, wall, groove)).checks:
        status, names = check.verdict.status, (check.part or "").replace(",", "").split()
        is_lintel = check.has(Trait.BEARING) and names[:1] in (["lintel"], ["lintels"])
        if is_lintel and check.location == "head":
            counts = any(str(number) in names for number in lintels)
        elif check.has(Trait.SHEAR, Trait.IN_PLANE) and not is_near_an_end:
            # It is checked at head and foot alone, and the same shear crosses every level between them.
            counts = True
        elif is_lintel or check.has(Trait.BY_LEVEL):
            counts = check.location in places
        else:
            # The load level in fire is higher there too.
            counts = not check.has(Trait.UNCHASED) or (check.has(Trait.FIRE) and status == "fail")
        if counts or check.reason or (check.has(Trait.CONDITION) and status != "pass"):
            yield check


def _spread_to(load: Load, groove: _Groove, job: Job) -> Load:
    """A point load, on the area that it covers where it meets a chase. It shares that with the wall load over it."""
    assert load.at is not None
    assert load.bearing_length is not None
    pad, wall = load.padstone, cast(Wall, job.member)
    length = min(pad.length, load.bearing_length + 2 * pad.height) if pad else load.bearing_length
    drop = (wall.height if load.level is None else load.level) - (pad.height if pad else 0.0) - groove.at
    room = next((2 * min(load.at - a, b - load.at) for a, b in wall.solid_stretches() if a <= load.at <= b), 0.0)
    gain = 2 * max(drop, 0.0) / math.tan(math.radians(wall.spread_angle))
    t, e = job.body.thickness, load.eccentricity or 0.0
    width = (load.bearing_width or t - 2 * abs(e)) + gain + (2 * pad.height if pad else 0.0)
    # Only what is centred on the load bears. A width of nothing would read as one that is not given.
    width = max(min(width, t - groove.depth - 2 * abs(e + groove.shift)), SLACK)
    keys = {"bearing_length": max(min(length + gain, room), length), "bearing_width": width, "padstone": None}
    return load.model_copy(update=keys | {"level": groove.at})


def _under_point_loads(job: Job, wall: Wall, groove: _Groove, run: Run) -> Iterator[Check]:
    def is_above(load: Load) -> bool:
        return load.point is not None and (load.level is None or load.level > groove.at)

    if not any(map(is_above, wall.load)):
        return
    loads = tuple(_spread_to(each, groove, job) if is_above(each) else each for each in wall.load)
    names = [each.name or f"load {number}" for number, each in enumerate(wall.load, 1) if is_above(each)]
    for check in run(_thinned(job, wall.model_copy(update={"load": loads}), groove)).checks:
        if check.has(Trait.BEARING) and set((check.part or "").split(" + ")) & set(names):
            yield check


def _standing_on(wall: Wall, level: float) -> Wall:
    """The part above a level, with the upper part of each opening that runs through that level."""
    openings = tuple(
        each.model_copy(update={"y": level, "height": each.top - level}) if each.y < level < each.top - SLACK else each
        for each in wall.openings
    )
    return part_above(wall.model_copy(update={"openings": openings}), level)


def _where_it_hogs(job: Job, wall: Wall, groove: _Groove, run: Run) -> Iterator[Check]:
    """A cantilever stands on the chase. A fixed end next to one resists only what the chase does."""
    body, share = job.body, groove.at / job.body.height
    if not job.loading.faces["across"] and not body.is_cantilever:
        return
    if body.is_cantilever and share >= 1 / 3 and groove.at < wall.height - SLACK and not job.has_given_forces:
        # Even with a side held, the route that carries it may be that of a cantilever.
        checks = run(_thinned(job, _standing_on(wall, groove.at), groove)).checks
        yield from (check for check in checks if check.has(Trait.BY_LEVEL) and check.location == "foot")
    if body.is_cantilever and not any(side.is_supported for side in body.sides):
        return
    name = "foot" if share <= _NEAR_AN_END else "head" if share >= 1 - _NEAR_AN_END else None
    if name and body.ends[name].moment_share:
        fixity = body.ends[name].moment_share * (1 - groove.depth / body.thickness) ** 2
        weaker = wall.model_copy(update={name: body.ends[name].model_copy(update={"fixity": fixity}), "chases": ()})
        checks = run(Job.on(job.analysis.of(replace(job.inputs, member=weaker)))).checks
        yield from (check for check in checks if check.has(Trait.FLEXURE) or check.has(Trait.COMPRESSION))


def at_horizontal_chases(job: Job, run: Run) -> Iterator[Check]:
    """One that is beyond the limits is a section of its own, thinner and off the axis."""
    wall = job.member
    if not (isinstance(wall, Wall) and wall.chases):
        return
    if len(_that_count(job, "horizontal")) < len(wall.chases):
        job.say("Chases within the limits of the table are ignored.")
    for groove in _grooves(job, wall):
        if groove.depth >= job.body.thickness - SLACK:
            yield not_verified("the chases cut right through the wall; move one", part=groove.name)
            continue
        for checks_of in (_of_the_thinner_wall, _under_point_loads, _where_it_hogs):
            for check in checks_of(job, wall, groove, run):
                check.part = ", ".join(filter(None, (check.part, groove.name)))
                yield check
