"""The forces with which walls and columns that are out of true push the slabs that hold them.

   N │
H ←  ╱    A load N on a head that leans by s needs H = N s / h from the slab there.
    ╱     The slab at the foot gets the same force the other way.
   ╱  → H
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from wythe.loadpath.ledger import APPLIED
from wythe.model.storeys import StoreyLoad
from wythe.plan.geometry.axes import Axis, xy
from wythe.plan.geometry.heads import stands_free
from wythe.plan.geometry.levels import Level
from wythe.plan.takedown.descent import Takedown

# As in the lean of the whole building, what these add to the vertical load does not count.
_PASSING = ("wind", "seismic", "accidental")


def _lowest_support(level: Level, axis: Axis) -> float | None:
    """The level of the lowest restraint, or else of the head. None where nothing holds either."""
    if restraints := getattr(axis.upright, "restraints", ()):
        return float(min(each.level for each in restraints))
    is_free = stands_free(axis, level.drawing) if axis.kind == "wall" else axis.upright.head.support == "free"
    return None if is_free else axis.height


def _lean_forces(takedown: Takedown, level: Level, axis: Axis) -> Iterator[tuple[str, float]]:
    """By action, toward the right face: the shear in the part under the lowest support."""
    out, support = axis.upright.out_of_true, _lowest_support(level, axis)
    if out is None or support is None:
        return
    share = support / axis.height
    own = out.between(0.0, share)
    moments: defaultdict[str, float] = defaultdict(float)
    for each in takedown.ledger.put_on(level.name(axis)):
        case, force = each.load.case, each.load.force
        if case.action in _PASSING or (case.is_variable and force < 0):
            continue
        moments[case.action] += force * own.lean
        if each.giver == APPLIED and each.load.origin.name == "self-weight":
            # The weight of that part stands at half its lean, and at two thirds of its bulge.
            moments[case.action] += force * share * (2 / 3 * own.bulge - own.lean / 2)
    yield from ((action, moment / support) for action, moment in moments.items() if moment)


def leaning_forces(takedown: Takedown) -> dict[int, list[StoreyLoad]]:
    """The loads on the slabs of each storey, by its index."""
    geometry, found = takedown.geometry, defaultdict[int, list[StoreyLoad]](list)
    for level in geometry.levels:
        for axis in level.drawing.uprights:
            name = level.name(axis)
            for action, push in _lean_forces(takedown, level, axis):
                geometry.remarks.note(f"'{name}' is out of true, so the bracing takes the force that holds it.")
                ends = {level.index: push}
                if level.index and any(support.on for support in geometry.supports_under(level, axis)):
                    ends[level.index - 1] = -push
                for index, size in ends.items():
                    keys: dict[str, Any] = {"action": action, "force": xy(axis.right * size), "at": xy(axis.centre)}
                    found[index].append(StoreyLoad.model_construct(name=name, **keys))
    return found
