"""A horizontal chase that is beyond the limits is a section of its own, thinner and off the axis.

│     ┊     │
└──┐  ┊     │     The whole wall is verified again as if it were as thin as at the chase,
   │  ┊ ┆   │     with its loads where they are. Of those checks, the ones count that are
┌──┘  ┊     │     made near the level of the chase.
│     ┊     │
      └─┘ shift
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from wythe.engine.parts.chases import beyond_the_limits, reaches_the_wires
from wythe.engine.trials import Run
from wythe.loadpath.divisions import part_above
from wythe.model.base import SLACK
from wythe.model.edges import End
from wythe.model.loads import Load
from wythe.model.members import Wall
from wythe.model.sections import Opening
from wythe.packs.checks import Check, add_to_part, not_verified
from wythe.packs.job import Job
from wythe.result.traits import Trait

# Rules of Wythe's own. A chase within these shares of the height from the head or foot is near that end, or in its third.
_NEAR_AN_END, _THIRD = 1 / 8, 1 / 3
# This far below a lintel's bearing, in mm, its load has spread to about twice the length.
_UNDER_A_LINTEL = 300.0
# The ways in which a chase moves the axis, by its side. One that names no side may be on either.
_SHIFTS = {"left": (-1,), "right": (1,), None: (-1, 1)}


class _Groove(NamedTuple):
    """One chase, or several that meet, `at` a level. What is left of the wall lies `shift` off the axis."""

    name: str
    at: float
    depth: float
    shift: float


def at_horizontal_chases(job: Job, run: Run) -> Iterator[Check]:
    """The checks at each chase that is beyond the limits, with its name. `run` makes another attempt."""
    wall = job.member
    if not (isinstance(wall, Wall) and wall.chases):
        return
    if len(beyond_the_limits(job, "horizontal")) < len(wall.chases):
        job.say("Chases within the limits of the table are ignored.")
    for groove in _grooves(job, wall):
        if groove.depth >= job.body.thickness - SLACK:
            yield not_verified("the chases cut right through the wall; move one", part=groove.name)
            continue
        for checks_of in (_of_the_thinner_wall, _under_point_loads, _under_a_cantilever, _beside_a_fixed_end):
            for check in checks_of(job, wall, groove, run):
                add_to_part(check, after=groove.name)
                yield check


def _grooves(job: Job, wall: Wall) -> Iterator[_Groove]:
    """Each chase beyond the limits, on each face that may have it, and each pair that may meet from both faces."""
    for number, chase in beyond_the_limits(job, "horizontal").items():
        for way in _SHIFTS[chase.side]:
            yield _Groove(f"chase {number}", chase.at, chase.depth, way * chase.depth / 2)
    horizontal = [(number, each) for number, each in enumerate(wall.chases, 1) if each.direction == "horizontal"]
    for (n, one), (m, other) in combinations(horizontal, 2):
        # A crack at 45 degrees joins two chases that lie less far apart than the wall is thick between them.
        thickness_between = job.body.thickness - one.depth - other.depth
        height_between = abs(one.at - other.at) - (one.width + other.width) / 2
        if height_between > max(thickness_between, 0.0):
            continue
        for way in _SHIFTS[one.side]:
            if -way in _SHIFTS[other.side]:
                shift = way * (one.depth - other.depth) / 2
                yield _Groove(f"chases {n} and {m}", (one.at + other.at) / 2, one.depth + other.depth, shift)


def _bearing_on(end: End, thickness: float) -> End:
    """A head or foot at which no floor bears deeper than a thickness."""
    floors = (each.model_copy(update={"bearing": each.bearing and min(each.bearing, thickness)}) for each in end.floor)
    return end.model_copy(update={"floor": tuple(floors)})


def _thinned(job: Job, wall: Wall, groove: _Groove) -> Job:
    """The job of a wall that is everywhere as thin as at the chase."""
    t = job.body.thickness - groove.depth
    keys: dict[str, object] = {
        "thickness": t,
        # It still weighs what the real wall does.
        "finishes": wall.finishes + job.masonry.unit_weight * groove.depth,
        "head": _bearing_on(wall.head, t),
        "foot": _bearing_on(wall.foot, t),
        "chases": (),
    }
    if piers := wall.piers:
        keys["piers"] = piers.model_copy(update={"thickness": piers.thickness - groove.depth})
    if reaches_the_wires(wall, groove.depth):
        keys["reinforcement"] = None
    elif steel := wall.reinforcement:
        keys["reinforcement"] = steel.model_copy(update={"depth": steel.depth - groove.depth})
    inputs = replace(job.inputs, member=wall.model_copy(update=keys), slits=(), shift=groove.shift)
    return Job.on(job.analysis.of(inputs))


def _is_near_an_end(job: Job, groove: _Groove) -> bool:
    return not _NEAR_AN_END < groove.at / job.body.height < 1 - _NEAR_AN_END


def _locations(job: Job, groove: _Groove) -> set[str]:
    """The locations whose forces a chase is checked for: those of its third, and those of the span."""
    level = groove.at / job.body.height
    locations = set()
    if level < _THIRD:
        locations.add("foot")
    elif level > 2 * _THIRD:
        locations.add("head")
    # Near an end the span's moment is small, but a deep chase may have lost still more of its section modulus.
    share_of_moment = 4 * level * (1 - level)
    share_of_modulus = (1 - groove.depth / job.body.thickness) ** 2
    if not _is_near_an_end(job, groove) or share_of_modulus < share_of_moment:
        locations |= {"middle", "peak"}
    return locations


def _counts_at(check: Check, job: Job, wall: Wall, groove: _Groove) -> bool:
    """Whether a check of the thinner wall holds for the real one at the chase."""
    status = check.verdict.status
    if check.reason or (check.has(Trait.CONDITION) and status != "pass"):
        return True
    # The part of a lintel's bearing reads "lintel 2, left" or "lintels 1 and 2".
    words = (check.part or "").replace(",", "").split()
    is_of_a_lintel = check.has(Trait.BEARING) and words[:1] in (["lintel"], ["lintels"])
    if is_of_a_lintel and check.location == "head":
        just_above = (n for n, each in enumerate(wall.openings, 1) if -SLACK <= each.top - groove.at <= _UNDER_A_LINTEL)
        return any(str(number) in words for number in just_above)
    if check.has(Trait.SHEAR, Trait.IN_PLANE) and not _is_near_an_end(job, groove):
        # It is checked at head and foot alone, and the same shear crosses every level between them.
        return True
    if is_of_a_lintel or check.has(Trait.BY_LEVEL):
        return check.location in _locations(job, groove)
    if check.has(Trait.FIRE) and status == "fail":
        # The load level in fire is higher there too.
        return True
    return not check.has(Trait.UNCHASED)


def _of_the_thinner_wall(job: Job, wall: Wall, groove: _Groove, run: Run) -> Iterator[Check]:
    return (check for check in run(_thinned(job, wall, groove)).checks if _counts_at(check, job, wall, groove))


def _spread_to(load: Load, groove: _Groove, wall: Wall, thickness: float) -> Load:
    """A point load, on the area that it covers where it meets a chase. It shares that with the wall load over it.

        ┌┴┐          the bearing
      ┌─┴─┴─┐        45° through a padstone
     ╱└─────┘╲       the wall's angle of spread, over the drop
    ══════════       the chase
    """
    assert load.at is not None
    assert load.bearing_length is not None
    pad, eccentricity = load.padstone, load.eccentricity or 0.0
    pad_height = pad.height if pad else 0.0
    level = wall.height if load.level is None else load.level
    drop = max(level - pad_height - groove.at, 0.0)
    gain = 2 * drop / math.tan(math.radians(wall.spread_angle))

    # Along the wall it spreads evenly to both sides, as far as the nearer end of its pier.
    length = min(pad.length, load.bearing_length + 2 * pad_height) if pad else load.bearing_length
    piers = ((start, end) for start, end in wall.solid_stretches() if start <= load.at <= end)
    room = next((2 * min(load.at - start, end - load.at) for start, end in piers), 0.0)
    length = max(min(length + gain, room), length)

    # Across it, only what is centred on the load bears. A width of nothing would read as one that is not given.
    width = (load.bearing_width or thickness - 2 * abs(eccentricity)) + gain + 2 * pad_height
    centred = thickness - groove.depth - 2 * abs(eccentricity + groove.shift)
    width = max(min(width, centred), SLACK)
    return load.model_copy(
        update={"bearing_length": length, "bearing_width": width, "padstone": None, "level": groove.at}
    )


def _under_point_loads(job: Job, wall: Wall, groove: _Groove, run: Run) -> Iterator[Check]:
    """Each point load above the chase bears on what is left of the wall there."""
    loads, names = [], set()
    for number, load in enumerate(wall.load, 1):
        is_above = load.point is not None and (load.level is None or load.level > groove.at)
        loads.append(_spread_to(load, groove, wall, job.body.thickness) if is_above else load)
        if is_above:
            names.add(load.name or f"load {number}")
    if not names:
        return
    for check in run(_thinned(job, wall.model_copy(update={"load": tuple(loads)}), groove)).checks:
        if check.has(Trait.BEARING) and names.intersection((check.part or "").split(" + ")):
            yield check


def _standing_on(wall: Wall, level: float) -> Wall:
    """The part above a level, with the upper part of each opening that runs through that level."""

    def upper_part(opening: Opening) -> Opening:
        if opening.y < level < opening.top - SLACK:
            return opening.model_copy(update={"y": level, "height": opening.top - level})
        return opening

    return part_above(wall.model_copy(update={"openings": tuple(map(upper_part, wall.openings))}), level)


def _under_a_cantilever(job: Job, wall: Wall, groove: _Groove, run: Run) -> Iterator[Check]:
    """The part of a free-standing wall above the chase stands on it. In the lowest third, the foot's checks count."""
    is_high = groove.at / job.body.height >= _THIRD and groove.at < wall.height - SLACK
    # Even with a side held, the route that carries it may be that of a cantilever.
    if job.body.is_cantilever and is_high and not job.has_given_forces:
        checks = run(_thinned(job, _standing_on(wall, groove.at), groove)).checks
        yield from (check for check in checks if check.has(Trait.BY_LEVEL) and check.location == "foot")


def _beside_a_fixed_end(job: Job, wall: Wall, groove: _Groove, run: Run) -> Iterator[Check]:
    """A fixed end next to a chase resists only the moment that the chase does, so the span must take more."""
    body = job.body
    # A pure cantilever has no span to hand its moment to.
    has_a_span = any(side.is_supported for side in body.sides) if body.is_cantilever else job.loading.faces["across"]
    if not (has_a_span and _is_near_an_end(job, groove)):
        return
    name = "foot" if groove.at < body.height / 2 else "head"
    end = body.ends[name]
    if not end.moment_share:
        return
    fixity = end.moment_share * (1 - groove.depth / body.thickness) ** 2
    weaker = wall.model_copy(update={name: end.model_copy(update={"fixity": fixity}), "chases": ()})
    for check in run(job.with_member(weaker)).checks:
        if check.has(Trait.FLEXURE) or check.has(Trait.COMPRESSION):
            yield check
