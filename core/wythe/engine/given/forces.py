"""Section forces from a host's own analysis, which take the place of a member's loads and statics."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, get_args

import numpy as np

from wythe.base import units
from wythe.base.errors import InputError
from wythe.calc.terms import Array
from wythe.model.loads import Action
from wythe.model.members import Column, Member

ULTIMATE = ("persistent", "accidental", "seismic")
SITUATIONS = (*ULTIMATE, "equilibrium", "characteristic", "frequent", "fire")
ACTIONS = get_args(get_args(Action)[0])
_FORCES = ("N", "M", "V", "M_in_plane", "V_in_plane")
RELATIONS = ("alternative", "together", "reversible")
_PER_LENGTH = {"N": units.LINE_FORCE, "M": units.LINE_MOMENT, "V": units.LINE_FORCE}
_IN_TOTAL = {"N": units.FORCE, "M": units.MOMENT, "V": units.FORCE}


@dataclass(frozen=True, eq=False, kw_only=True)
class SectionForces:
    """Forces on one member, self-weight included: a row for each combination, and columns for head, middle and foot.

    Each is a pint quantity, or a pair of an array and its unit. N, M and V are in total for a column, and per length or
    in total for a wall; N is positive in compression. The forces in plane are in total, and `V_in_plane` may have one
    value a row. `levels` gives the columns other heights above the foot, and any number of them. Without, more or fewer
    than three columns are evenly spaced from the head down to the foot.

    With `actions`, each row is a characteristic load case of that action, and Wythe combines them. `alternative`,
    `together` and `reversible` then have an entry or None for each row, and mean what they do for a load. Without
    `actions`, each row is a combination of the `situation`, which may have an entry for each row. Of three columns of a
    moment or shear, one that holds only None is not known: Wythe derives it if statics can, and else asks for it.
    """

    N: Any
    M: Any = None
    V: Any = None
    M_in_plane: Any = None
    V_in_plane: Any = None
    actions: Sequence[str] | None = None
    names: Sequence[str] | None = None
    situation: str | Sequence[str] = "persistent"
    levels: Any = None
    alternative: Sequence[str | None] | None = None
    together: Sequence[str | None] | None = None
    reversible: Sequence[bool | None] | None = None

    def __post_init__(self) -> None:
        # A host may hold its labels in arrays or series, which have no truth value.
        # An empty cell there is NaN, which alone differs from itself.
        for key in ("actions", "names", "situation", *RELATIONS):
            if hasattr(labels := getattr(self, key), "tolist"):
                object.__setattr__(self, key, [None if each != each else each for each in labels.tolist()])
        if isinstance(self.actions, str):
            object.__setattr__(self, "actions", [self.actions])
        # JSON has no tuples, so a pair may come as a list.
        for key in (*_FORCES, "levels"):
            if isinstance(pair := getattr(self, key), list) and len(pair) == 2 and isinstance(pair[1], str):
                object.__setattr__(self, key, tuple(pair))

    def __getstate__(self) -> dict[str, Any]:
        """A host's registry does not travel to another process, so its quantities go as pairs."""
        return {key: units.in_our_units(v) if hasattr(v, "magnitude") else v for key, v in vars(self).items()}

    def fingerprint(self) -> bytes:
        """What these forces add to the hash of the input."""
        digest, state = hashlib.sha256(repr((self.actions, self.situation)).encode()), self.__getstate__()
        for value in (state[key] for key in (*_FORCES, "levels") if state[key] is not None):
            digest.update(np.ascontiguousarray(value[0], dtype=float).tobytes() + str(value[1]).encode())
        for key in (each for each in RELATIONS if state[each] is not None):
            digest.update(repr((key, list(state[key]))).encode())
        return digest.digest()


def acts_in_plane(forces: SectionForces) -> bool:
    """Whether a force in the plane is given that is not zero."""
    for value, kind in ((forces.M_in_plane, units.MOMENT), (forces.V_in_plane, units.FORCE)):
        sizes = sizes_if(value, kind)
        if value is not None and (sizes is None or np.nan_to_num(sizes).any()):
            return True
    return False


def per_length(forces: SectionForces, length: float | None) -> SectionForces:
    """With those of N, M and V that are in total spread over a length in mm."""
    return _converted(forces, _IN_TOTAL, _PER_LENGTH, 1 / length) if length else forces


def in_total(forces: SectionForces, length: float) -> SectionForces:
    """With those of N, M and V that are per length summed over a length in mm."""
    return _converted(forces, _PER_LENGTH, _IN_TOTAL, length)


def _converted(
    forces: SectionForces, old: dict[str, units.Kind], new: dict[str, units.Kind], factor: float
) -> SectionForces:
    """A moment per length has the dimension of a force, so each is told by its own key."""
    changes: dict[str, Any] = {}
    for key, kind in new.items():
        value = getattr(forces, key)
        is_so_already = isinstance(value, tuple) and value[-1:] and str(value[-1]) == kind.unit
        if not is_so_already and (sizes := sizes_if(value, old[key])) is not None:
            changes[key] = sizes * factor / kind.size, kind.unit
    return replace(forces, **changes) if changes else forces


def sizes_of(value: Any, kind: units.Kind) -> Array:
    """A pint quantity, or a pair of an array and its unit, in N and mm."""
    if hasattr(value, "magnitude"):
        return np.asarray(units.magnitude(value, kind), dtype=float)
    if isinstance(value, tuple) and len(value) == 2 and isinstance(value[1], str):
        return np.asarray(np.asarray(value[0], dtype=float) * units.unit_size(value[1], kind))
    raise ValueError("it has no unit")


def sizes_if(value: Any, kind: units.Kind) -> Array | None:
    """None unless it is of this kind. What is faulty is named when the forces are read."""
    try:
        return sizes_of(value, kind)
    except (ValueError, TypeError):
        return None


def force_kinds(member: Member) -> dict[str, units.Kind]:
    """By key. N, M and V are totals for a column, and per length for a wall."""
    force, moment = (units.FORCE, units.MOMENT) if isinstance(member, Column) else (units.LINE_FORCE, units.LINE_MOMENT)
    return {"N": force, "M": moment, "V": force, "M_in_plane": units.MOMENT, "V_in_plane": units.FORCE}


def refusal(member: Member, text: str) -> InputError:
    """The error for a fault in a member's forces."""
    return InputError(f"section forces of '{member.id}': {text}")
