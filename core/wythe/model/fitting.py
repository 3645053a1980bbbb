"""Whether the details of a wall fit it. `wall` is a `Wall`, which is still being built."""

import math
from collections.abc import Iterator
from typing import Any

from wythe.model.base import SLACK, Fault
from wythe.model.details import USUAL_BEARING, Padstone
from wythe.model.loads import Load


def overhang(load: Load, length: float, thickness: float, height: float) -> str | None:
    """Why the padstone of a point load does not fit its member."""
    pad, at = load.padstone, load.at or 0.0
    assert pad is not None
    if abs(at - length / 2) + pad.length / 2 > length / 2 + SLACK:
        return "the padstone overhangs the end of the wall; shorten it, or move the load"
    if pad.length < (load.bearing_length or 0.0) - SLACK:
        return "the padstone is shorter than the bearing; lengthen it"
    return _misfit(pad, thickness, height if load.level is None else load.level)


def _misfit(pad: Padstone, thickness: float, level: float) -> str | None:
    if (pad.width or 0.0) > thickness + SLACK:
        return "the padstone is wider than the wall; give the width that rests on it"
    return "the padstone reaches the foot of the wall; lower its height" if pad.height >= level else None


def _crosses(wall: Any, start: float, end: float, below: float = math.inf) -> int | None:
    """The number of the first opening in a stretch of the wall."""
    met = (
        n
        for n, each in enumerate(wall.openings, 1)
        if each.x < end - SLACK and each.right > start + SLACK and each.y < below
    )
    return next(met, None)


def _bearings(wall: Any) -> Iterator[Fault]:
    for index, load in enumerate(wall.load):
        if load.point is None or not wall.length:
            continue
        top = wall.height_at(load.at or 0.0)
        if (load.level or 0) > top + SLACK and wall.gable:
            yield (
                ("load", index, "level"),
                f"the load lies above the gable, which is {top:.0f} mm high there; correct the level",
            )
        if load.padstone and load.at is not None:
            half = load.padstone.length / 2
            if text := overhang(load, wall.length, wall.thickness or math.inf, top):
                yield ("load", index, "padstone"), text
            elif number := _crosses(wall, load.at - half, load.at + half, load.level or top):
                yield (
                    ("load", index, "padstone"),
                    f"the padstone lies over opening {number}; shorten it, or move the load",
                )
    for index, each in enumerate(wall.openings if wall.length else ()):
        beside = [o for o in wall.openings if o is not each and o.y < each.top + SLACK and o.top > each.y]
        room = [each.x - max([0.0, *(o.right for o in beside if o.right <= each.x + SLACK)])]
        room += [min([wall.length, *(o.x for o in beside if o.x >= each.right - SLACK)]) - each.right]
        least = min((size for size in room if size > SLACK), default=math.inf)
        if (each.lintel_bearing or 0.0) > least + SLACK:
            yield (
                ("openings", index, "lintel_bearing"),
                f"the pier beside it is only {least:g} mm long; shorten the bearing",
            )
        elif each.lintel_setback and each.lintel_setback + (each.lintel_bearing or USUAL_BEARING) > least + SLACK:
            yield (
                ("openings", index, "lintel_setback"),
                f"the pier beside it is only {least:g} mm long; set the bearing back less",
            )
        if each.padstone and each.padstone.length > least + SLACK:
            yield (
                ("openings", index, "padstone"),
                f"the padstone overhangs the pier, which is {least:g} mm long; shorten it",
            )
        elif each.padstone and (text := _misfit(each.padstone, wall.thickness or math.inf, each.top)):
            yield ("openings", index, "padstone"), text


def _lintels(wall: Any) -> Iterator[Fault]:
    """The width and place of each lintel across the wall, and its new jambs."""
    t = wall.thickness
    for index, each in enumerate(wall.openings if wall.length else ()):
        keys = [key for key in ("lintel_width", "lintel_eccentricity", "jambs") if getattr(each, key)]
        if t is None:
            for key in keys:
                yield ("openings", index, key), f"{key} goes with a rectangular wall; remove it or the section"
            continue
        if (each.lintel_width or 0.0) > t + SLACK:
            yield (
                ("openings", index, "lintel_width"),
                "the bearing is wider than the wall; give the width that rests on it",
            )
        elif abs(each.lintel_eccentricity) + (each.lintel_width or 20.0) / 2 > t / 2 + SLACK:
            text = "the lintel overhangs the face; give the width and the centre of the part that rests on the wall"
            yield ("openings", index, "lintel_eccentricity"), text
        if each.padstone and each.padstone.yield_strength and not each.is_on_its_padstone:
            yield ("openings", index, "padstone"), "the padstone is shorter than the bearing; lengthen it"
        if each.jambs:
            seat = (each.lintel_setback or 0.0) + (each.lintel_bearing or USUAL_BEARING)
            if max(seat, each.padstone.length if each.padstone else 0.0) > each.jambs.length + SLACK:
                yield ("openings", index, "jambs"), "the bearing or its padstone runs off the jamb; lengthen the jamb"


def _steps(wall: Any) -> Iterator[Fault]:
    others = ("section", "openings", "outer_leaf", "piers", "gable", "posts", "reinforcement", "chases", "straps")
    for key in (each for each in (*others, "restraints") if getattr(wall, each)):
        yield (key,), f"{key} does not go with steps; remove one of the two"
    level, thickness = 0.0, wall.thickness or math.inf
    for index, step in enumerate(wall.steps):
        if not level + 50 <= step.level <= wall.height - 50:
            yield ("steps", index, "level"), "steps rise from foot to head, at least 50 mm apart; move this one"
        if step.thickness >= thickness:
            yield ("steps", index, "thickness"), "a step makes the wall thinner; give less than the thickness below"
        if step.carries_soil and not any(load.soil for load in wall.load):
            yield ("steps", index, "carries_soil"), "no soil lies against the wall; add its load, or remove this"
        level, thickness = step.level, step.thickness
    for index, load in enumerate(wall.load):
        own = min((e.thickness for e in wall.steps if load.level is None or e.level < load.level), default=math.inf)
        if load.point is not None and max(load.bearing_width or 0.0, 2 * abs(load.eccentricity or 0.0)) > own:
            yield ("load", index), "the bearing is wider than the wall; give the width that rests on it"
        elif load.padstone and (load.padstone.width or 0.0) > own:
            yield ("load", index, "padstone"), "the padstone is wider than the wall; give the width that rests on it"


def _gable(wall: Any) -> Iterator[Fault]:
    gable = wall.gable
    for key in ("left_height", "right_height"):
        if getattr(gable, key) > wall.height + SLACK:
            yield ("gable", key), "this end is higher than the wall; give the highest point as the wall's height"
            return
    if gable.apex is not None and not 0 < gable.apex < wall.length:
        yield (
            ("gable", "apex"),
            "the apex is not between the ends; for one pitch leave it out, and give one end the full height",
        )
        return
    if wall.foot.support == "free" or wall.head.slabs or wall.head.wall:
        yield ("gable",), "a gable stands on its foot and carries no concrete floor or wall; remove those"
    for index, each in enumerate(wall.openings):
        if each.top > min(wall.height_at(each.x), wall.height_at(each.right)) + SLACK:
            yield ("openings", index), "the opening cuts the slope of the gable; lower or move it"


def _chases(wall: Any) -> Iterator[Fault]:
    for index, chase in enumerate(wall.chases):
        reach = wall.length if chase.direction == "vertical" else wall.height
        if chase.depth > wall.thickness - 20:
            yield ("chases", index, "depth"), "the chase leaves no wall behind it; enter it as an opening"
        if reach is None:
            yield ("chases", index), "a vertical chase needs the wall's length; add length"
        elif abs(chase.at - reach / 2) + chase.width / 2 > reach / 2 + SLACK:
            yield ("chases", index, "at"), "the chase leaves the wall; at is its centre"
        elif chase.direction == "vertical" and (
            n := _crosses(wall, chase.at - chase.width / 2, chase.at + chase.width / 2)
        ):
            yield ("chases", index, "at"), f"the chase runs through opening {n}; move it"


def _restraints(wall: Any) -> Iterator[Fault]:
    for index, each in enumerate(wall.restraints):
        others = (0.0, wall.height, *(other.level for other in wall.restraints[:index]))
        crossed = [n for n, hole in enumerate(wall.openings, 1) if hole.y < each.level - SLACK < hole.top - 2 * SLACK]
        if each.level > wall.height or min(abs(each.level - level) for level in others) < 100:
            text = "the restraint must lie between foot and head, at least 100 mm from them and from the next; move it"
            yield ("restraints", index, "level"), text
        elif crossed:
            yield ("restraints", index, "level"), f"the restraint runs through opening {crossed[0]}; move one of them"


def misplaced_details(wall: Any) -> Iterator[Fault]:
    """The faults of details that do not fit into their wall."""
    yield from _bearings(wall)
    yield from _lintels(wall)
    if wall.steps:
        yield from _steps(wall)
    given = [key for key in ("gable", "posts", "reinforcement", "chases", "straps", "restraints") if getattr(wall, key)]
    if wall.thickness is None:
        yield from (((key,), f"{key} goes with a rectangular wall; remove it or the section") for key in given)
        return
    if wall.length is None and (needs := [key for key in given if key in ("gable", "posts")]):
        yield (needs[0],), "this needs the wall's length; add length"
        return
    yield from _gable(wall) if wall.gable else ()
    yield from _chases(wall)
    yield from _restraints(wall)
    if wall.idle_piers and all(any(a <= x <= b for x in wall.idle_piers) for a, b in wall.solid_stretches()):
        yield ("idle_piers",), "no pier is left to take the loads in the wall's plane; remove one"
    for index, post in enumerate(wall.posts):
        if not 20 <= post.at <= wall.length - 20:
            yield (
                ("posts", index, "at"),
                f"the post is not within the wall, which is {wall.length:g} mm long; at an end, give a support",
            )
        elif any(abs(other.at - post.at) < 20 for other in wall.posts[:index]):
            yield ("posts", index, "at"), "two posts stand in one place; remove one"
        elif number := _crosses(wall, post.at, post.at):
            yield ("posts", index, "at"), f"the post stands in opening {number}; move it to a jamb"
    if (steel := wall.reinforcement) and not wall.thickness / 2 - SLACK <= steel.depth < wall.thickness:
        yield (
            ("reinforcement", "depth"),
            "the steel must lie in the far half of the wall; measure from the compressed face",
        )
    if wall.straps and wall.straps.depth > wall.height + SLACK:
        yield ("straps", "depth"), "the straps reach below the foot; give at most the wall's height"
