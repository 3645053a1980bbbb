"""Reads the section forces of a member into arrays in N and mm, and refuses faulty ones."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from wythe.base import units
from wythe.base.errors import did_you_mean
from wythe.calc.terms import Array, Choice
from wythe.engine.given.forces import (
    ACTIONS,
    RELATIONS,
    SITUATIONS,
    ULTIMATE,
    SectionForces,
    force_kinds,
    refusal,
    sizes_if,
    sizes_of,
)
from wythe.model.base import is_unfit
from wythe.model.loads import PERMANENT
from wythe.model.members import Member
from wythe.statics.elevation.body import Body

# The head and foot of a host's model may miss the member's by this much, in mm.
_NEAR = 1.0


class ReadForces(NamedTuple):
    """Each force is by level, from the foot up, and by row. None if it is not given, and NaN at a level where it is not.

    `V_in_plane` may have one value for each row instead.
    """

    heights: Array
    N: Array
    M: Array | None
    V: Array | None
    M_in_plane: Array | None
    V_in_plane: Array | None


def are_three_sections(heights: Array) -> bool:
    """Whether the levels are just the foot, the middle and the head."""
    return len(heights) == 3 and abs(heights[1] - heights[2] / 2) <= _NEAR


def read_forces(forces: SectionForces, body: Body) -> ReadForces:
    """Raises an `InputError` that names the member, the key and the remedy."""
    member = body.member
    heights, order = _read_levels(forces, body)
    N = _read(forces, member, "N", heights, order, None)
    assert N is not None
    count = N.shape[1]
    _refuse_bad_labels(forces, member, count)
    _refuse_bad_relations(forces, member, count)
    M, V, M_in_plane, V_in_plane = (
        _read(forces, member, key, heights, order, count) for key in ("M", "V", "M_in_plane", "V_in_plane")
    )
    return ReadForces(heights, N, M, V, M_in_plane, V_in_plane)


def _stated_heights(forces: SectionForces, body: Body) -> Array:
    """That of each column. Without `levels`, the columns of N run evenly from the head down to the foot."""
    if forces.levels is None:
        N = sizes_if(forces.N, force_kinds(body.member)["N"])
        # Where N has no proper columns, reading it will say so.
        columns = N.shape[1] if N is not None and N.ndim == 2 and N.shape[1] > 1 else 3
        return np.linspace(body.height, 0, columns)
    heights = sizes_if(forces.levels, units.LENGTH)
    if heights is None or heights.ndim != 1 or not np.isfinite(heights).all():
        raise refusal(body.member, 'levels needs a height for each column; give a pint quantity, or (heights, "m")')
    return heights


def _read_levels(forces: SectionForces, body: Body) -> tuple[Array, Choice]:
    """The heights from the foot up, and the number of the column for each."""
    member, h = body.member, body.height
    stated = _stated_heights(forces, body)
    order = np.argsort(stated)
    heights = stated[order]
    if len(heights) < 2 or abs(heights[0]) > _NEAR or abs(heights[-1] - h) > _NEAR:
        raise refusal(member, f"the levels must run from the foot, at 0, to the head, at {h:g} mm; correct them")
    heights[0], heights[-1] = 0.0, h
    if np.diff(heights).min() < _NEAR:
        raise refusal(member, "two levels are the same; where a force jumps, put them a few millimetres apart")
    return heights, order


def _read(
    forces: SectionForces, member: Member, key: str, heights: Array, order: Choice, count: int | None
) -> Array | None:
    """One force. `count` is the number of rows, once N has settled it."""
    value, kind = getattr(forces, key), force_kinds(member)[key]
    if value is None and key != "N":
        return None
    try:
        array = sizes_of(value, kind)
    except (ValueError, TypeError) as error:
        text = f'{key}: {error}; give a pint quantity, or a pair like (array, "{kind.unit}")'
        raise refusal(member, text) from None

    has_columns = key != "V_in_plane" or array.ndim >= 2
    columns = (len(heights),) if has_columns else ()
    has_its_shape = array.ndim and array.size and array.shape == (count or len(array), *columns)
    if has_its_shape and has_columns:
        array = np.ascontiguousarray(array.T[order])
    by_level = np.atleast_2d(array)
    # Statics can complete a moment or a shear from three sections.
    may_be_unknown = key not in ("N", "V_in_plane") and are_three_sections(heights)

    def is_sound(level: Array) -> bool:
        return bool(np.isfinite(level).all() or (may_be_unknown and np.isnan(level).all()))

    if not (has_its_shape and all(map(is_sound, by_level))):
        wide = " and three columns" if len(heights) == 3 else f" and {len(heights)} columns"
        raise refusal(member, f"{key} needs finite numbers, in rows like those of N{wide if has_columns else ''}")
    return None if np.isnan(by_level[:, 0]).all() else array


def _refuse_bad_labels(forces: SectionForces, member: Member, count: int) -> None:
    """Of the situations, the actions and the names."""
    if not isinstance(forces.situation, Collection):
        raise refusal(member, "situation needs one word, or one for each row of N")
    is_one_situation = isinstance(forces.situation, str)
    situations = [forces.situation] if isinstance(forces.situation, str) else forces.situation
    for word, stated, known in (("situation", situations, SITUATIONS), ("action", forces.actions or (), ACTIONS)):
        for each in dict.fromkeys(map(str, stated)):
            if each not in known:
                raise refusal(member, f"unknown {word} '{each}'; {did_you_mean(each, known)}")
    if any(is_unfit(str(name)) for name in forces.names or ()):
        raise refusal(member, "a name holds a control character; remove it")
    if any(each is not None and len(each) != count for each in (forces.actions, forces.names)):
        raise refusal(member, "actions and names need one entry for each row of N")
    if not is_one_situation and len(situations) != count:
        raise refusal(member, "situation needs one word, or one for each row of N")
    if forces.actions and not is_one_situation:
        raise refusal(member, "a load case has its situation from its action; remove situation")
    if not forces.actions and not set(situations) & set(ULTIMATE):
        raise refusal(member, "no row is persistent, accidental or seismic; add those combinations")


def _refuse_bad_relations(forces: SectionForces, member: Member, count: int) -> None:
    """Of the keys that say how load cases act together."""
    for key in RELATIONS:
        entries = getattr(forces, key)
        if entries is None:
            continue
        if not forces.actions:
            raise refusal(member, f"{key} is for load cases; give actions, or remove it")
        if not isinstance(entries, list | tuple) or len(entries) != count:
            raise refusal(member, f"{key} needs an entry for each row of N, with None where it does not apply")
        kind, in_words = (bool, "True, False") if key == "reversible" else (str, "a name")
        for entry, action in zip(entries, forces.actions, strict=True):
            if entry is not None and not isinstance(entry, kind):
                raise refusal(member, f"{key} takes {in_words} or None")
            if entry and action in (*PERMANENT, "design"):
                raise refusal(member, f"a {action} case always acts, and one way only; give it None for {key}")
