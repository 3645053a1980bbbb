"""The vertical loads of a whole shear wall, gathered into a resultant for each pier."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from wythe.loadpath.blocks import stretch_keys
from wythe.loadpath.cases import OURS, Case
from wythe.loadpath.given import as_line
from wythe.model.loads import VERTICAL, Load
from wythe.statics.elevation.body import Body, Pier
from wythe.statics.elevation.loading import Patch
from wythe.statics.elevation.spread import on_pier

# The keys that say how a load combines, and their values.
_ACTING = ("action", "source", "optional", "together", "alternative", "reversible", "storeys")
_CaseKeys = tuple[str, str | None, bool, str | None, str | None, bool | None, int | None]
# A steeper line would leave one end of a pier bare. The panels are checked for the loads as they stand.
_MOST_TILT = 0.5
_LONGEST_NAME = 120


def _placed(force: float, moment: float, start: float, end: float, length: float) -> dict[str, Any]:
    """A whole wall takes a force at its centre, and a pier a line load that leans toward it."""
    size = end - start
    if size >= length:
        return {"axial": force, "eccentricity_along": round(moment / force, 3) or None}
    tilt = min(max(6 * moment / force / size, -_MOST_TILT), _MOST_TILT)
    return {"line": (force / size * (1 - tilt), force / size * (1 + tilt)), **stretch_keys(start, end, length)}


def _joined(names: list[str]) -> str:
    """The names of the loads in a sum, as far as a name has room."""
    text = " & ".join(names)
    return text if len(text) <= _LONGEST_NAME else text[: _LONGEST_NAME - 4].rpartition(" & ")[0] + " & …"


def resultants(loads: Iterable[Load], body: Body) -> tuple[Load, ...]:
    """The vertical loads of each case and sign as one for each pier. Couples and other loads stay as they are."""
    # By case, sign and pier: the force, and its moments across the wall and along it.
    sums: defaultdict[tuple[_CaseKeys, bool, Pier], list[float]] = defaultdict(lambda: [0.0, 0.0, 0.0])
    names: defaultdict[_CaseKeys, dict[str, None]] = defaultdict(dict)
    found = []
    for number, load in enumerate(loads):
        if load.magnitude not in VERTICAL or load.magnitude in ("couple", "junction"):
            found.append(load)
            continue
        case = _case_keys(load, number)
        names[case][load.name or f"load {number + 1}"] = None
        patch = Patch(0, *as_line(load, body.length), 0.0, 0.0, False)
        for pier in body.piers:
            parts = on_pier(body, pier, patch)
            force = sum(part.force for part in parts)
            total = sums[case, force > 0, pier]
            total[0] += force
            total[1] += force * (load.eccentricity or 0.0)
            total[2] += sum(part.moment_about((pier.start + pier.end) / 2) for part in parts)

    for (case, _, pier), (force, across, along) in sums.items():
        if abs(force) > 1e-6:
            keys: dict[str, Any] = {key: value for key, value in zip(_ACTING, case, strict=True) if value}
            keys |= _placed(force, along, pier.start, pier.end, body.length)
            keys["name"] = _joined(list(names[case]))
            found.append(Load.model_construct(**keys, eccentricity=round(across / force, 3) or None))
    return tuple(found)


def _case_keys(load: Load, number: int) -> _CaseKeys:
    """A variable load that acts alone gets a group of its own, so that its parts on several piers stay together."""
    together = load.together
    if together is None and Case(load.action).is_variable:
        together = f"{OURS}alone {number}"
    return load.action, load.source, load.optional, together, load.alternative, load.reversible, load.storeys
