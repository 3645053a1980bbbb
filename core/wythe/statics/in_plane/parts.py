"""Parts of a wall that are verified as members of their own: piers that rack, and piers that buckle in its plane."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from wythe.calc.terms import Array
from wythe.model.edges import End
from wythe.model.members import BaseMember, Column, Member, Wall
from wythe.statics.elevation.lintels import lintels_of
from wythe.statics.elevation.loading import Axis, Loading
from wythe.statics.elevation.spread import along_pier
from wythe.statics.in_plane.walls import Strut, as_solid, on_piers
from wythe.statics.section.effects import Bending, Effects, with_shape

# A section that is longer than this many thicknesses buckles across the wall first, however the wall is stiffened.
STUBBY = 3.0
_THIRDS = np.array([0.0, 0.5, 1.0])


@dataclass(frozen=True)
class Part:
    """A member with no loads of its own, and its effects in the load cases of the wall that it is part of."""

    name: str | None
    member: Member
    effects: Effects
    aspects: set[str]


def as_column(wall: Wall, **changes: Any) -> Column:
    """A column with the wall's section and keys, but for the `changes`."""
    shared = {key: getattr(wall, key) for key in (*BaseMember.model_fields, "thickness")}
    shared |= {"width": wall.length, **changes}
    return Column.model_construct(**shared)


def is_column_in_disguise(member: Member) -> bool:
    """Whether it is a wall that is shorter than it is thick, with nothing that only a wall can have."""
    if not isinstance(member, Wall) or (member.length or math.inf) >= (member.thickness or 0.0):
        return False
    held = member.left.is_supported or member.right.is_supported
    has_details = (
        member.gable or member.posts or member.reinforcement or member.chases or member.straps or member.restraints
    ) or member.steps
    return not (
        held or member.openings or member.outer_leaf or member.piers or has_details or any(as_column(member).faults())
    )


def _bare(end: End) -> End:
    floors = tuple(floor.model_copy(update={"load": (), "unit_weight": None}) for floor in end.floor)
    return end.model_copy(update={"floor": floors})


def _racking(wall: Wall, name: str | None, length: float, levels: Array, strut: Strut) -> Part:
    sizes = {"length": length, "height": levels[-1], "shear_height": wall.shear_height or wall.height}
    bare = {
        "openings": (),
        "load": (),
        "gable": None,
        "straps": None,
        "idle_piers": (),
        "out_of_true": None,
        "head": _bare(wall.head),
        "foot": _bare(wall.foot),
    }
    flat = Bending(np.zeros_like(strut.N), np.zeros_like(strut.N))
    effects = Effects(levels, strut.N / length, {"across": flat}, strut.N, strut.M, strut.V)
    return Part(name, wall.model_copy(update=sizes | bare), effects, {"vertical", "in-plane"})


def racking_struts(loading: Loading, effects: Effects) -> Iterator[tuple[str | None, float, Array, Strut]]:
    """A wall as if it were solid, and each pier up to the top of the taller opening beside it.

    Each comes with its name, its length and its levels.
    """
    body = loading.body
    yield "as solid", body.length, effects.levels, as_solid(loading, effects)
    if not body.openings:
        return
    for pier in body.piers:
        levels = _THIRDS * body.clear_height(pier)
        yield pier.name, pier.length, levels, on_piers(loading, levels)[pier]


def racking_parts(loading: Loading, effects: Effects) -> Iterator[Part]:
    """The `racking_struts` of a wall with openings, as members."""
    wall = loading.body.wall
    assert wall is not None
    for name, length, levels, strut in racking_struts(loading, effects):
        yield _racking(wall, name, length, levels, strut)


def abutments(loading: Loading) -> Iterator[Part]:
    """Each pier beside an arch, as a cantilever under the thrust and its share of the loads in the wall's plane.

    The arch's reaction stands at the jamb, and so holds the pier back, but never counts for more than the thrust tips.
    An arch on the pier's other side is not counted on.
    """
    body = loading.body
    lintels, seats = lintels_of(loading)
    for lintel in lintels:
        if lintel.thrust is None or body.wall is None:
            continue
        opening = body.openings[lintel.number - 1]
        left = [pier for pier in body.piers if pier.end <= opening.x + 1][-1:]
        right = [pier for pier in body.piers if pier.start >= opening.right - 1][:1]
        for sign, side, pier in [*((-1, "left", each) for each in left), *((1, "right", each) for each in right)]:
            levels = _THIRDS * opening.top
            strut, holding = on_piers(loading, levels)[pier], np.zeros(loading.count)
            for seat in (each for each in seats if each.name == f"lintel {lintel.number}, {side}"):
                holding = seat.reaction * max(sign * (pier.start + pier.end - seat.start - seat.end) / 2, 0.0)
            tipping = np.outer(opening.top - levels, lintel.thrust)
            left_over = np.sign(tipping) * np.maximum(np.abs(tipping) - np.abs(holding), 0.0)
            pushed = Strut(strut.N, strut.M + sign * left_over, strut.V + sign * lintel.thrust)
            plain = body.wall.model_copy(update={"fire": None, "chases": (), "outer_leaf": None, "posts": ()})
            yield _racking(plain, f"{pier.name}, thrust of arch {lintel.number}", pier.length, levels, pushed)


def stubby_parts(loading: Loading, effects: Effects, *, lateral: bool) -> Iterator[Part]:
    """Each short pier as a column, under the forces at the wall's mid-height. `lateral` adds the lateral moment."""
    body = loading.body
    if body.wall is None or body.is_strip or body.outline or not loading.aspects & {"vertical", "point"}:
        return
    for pier in (each for each in body.piers if each.length < STUBBY * body.thickness):
        height, level = body.clear_height(pier, from_foot=False), 0 if body.is_cantilever else body.height / 2
        line, moment = (each[0] for each in along_pier(loading, pier, level, np.full(3, level), mean=True)[1:])
        moment = with_shape(loading, effects, pier, np.full(3, level), line, moment)
        bending = effects.bending["across"]
        if effects.is_given:
            line, moment = (np.tile(each[effects.index(level)], (3, 1)) for each in (effects.line, bending.needed))
        if lateral and bending.lateral is not None:
            moment = moment + bending.lateral[effects.index(level)] * pier.carried / pier.length
        if effects.offset is not None:
            moment = moment + line * effects.offset[effects.index(level)]
        stated = body.wall.effective_height_factor
        head = End(no_floor=True, support="free" if body.is_cantilever else None)
        keys = {"width": pier.length, "height": height, "head": head, "foot": End(no_floor=True), "load": ()}
        keys |= {"lateral_method": "auto", "fire": None, "effective_height_factor": stated and max(stated, 1.0)}
        flat = np.zeros_like(line)
        axes: dict[Axis, Bending] = {"across": Bending(moment, flat), "along": Bending(flat, flat)}
        forces = Effects(_THIRDS * height, line, axes, line * pier.length)
        yield Part(pier.name, as_column(body.wall, **keys), forces, {"vertical"})
