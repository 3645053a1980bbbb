"""What the floors at the head of a wall put on it.

Concrete floors on both sides are one beam over the wall. The moment over the wall draws load from the far supports:

    ▽ 0.375 ────────── 0.625 ▲ 0.625 ────────── 0.375 ▽     of w l, for equal spans with pinned ends
"""

from collections.abc import Iterator
from typing import NamedTuple

from wythe.base.floor_kinds import PLANKS
from wythe.model.edges import End, Floor
from wythe.model.loads import PERMANENT, FloorLoad

# By the support at the far end: n of the stiffness n E I / l, the clamped moment over w l², and the shear over M / l.
_STIFFNESS = {"pinned": 3.0, "fixed": 4.0, "free": 0.0}
_CLAMPED = {"pinned": 1 / 8, "fixed": 1 / 12, "free": 1 / 2}
_SHEAR = {"pinned": 1.0, "fixed": 1.5, "free": 0.0}
_CLAMPED_REACTION = {"pinned": 5 / 8, "fixed": 1 / 2, "free": 1.0}


class FloorReaction(NamedTuple):
    """Of one load on a floor, per width of floor. `area` is the load that bends the wall, and `label` names it."""

    load: FloorLoad
    label: str
    area: float
    reaction: float


def continuity(end: End, floor: Floor) -> float | None:
    """The wall's reaction to a load on this floor alone, over that load times its span. None if it does not run on."""
    # Precast planks are simple spans, and hold no slab that meets them either.
    if len(end.slabs) < 2 or any(each.kind in PLANKS for each in end.slabs):
        return None
    other = next(each for each in end.slabs if each.side != floor.side)
    if floor.far_end == other.far_end == "free":
        return None
    own, beyond = (_STIFFNESS[each.far_end] / each.span for each in (floor, other))
    if floor.thickness and other.thickness:
        modular_ratio = other.E / floor.E if floor.E and other.E else 1.0
        beyond *= (other.thickness / floor.thickness) ** 3 * modular_ratio
    # The joint is first clamped. When it is let go, each side turns by its stiffness. Moments are over w l².
    clamped = _CLAMPED[floor.far_end]
    left_over = clamped * beyond / (own + beyond)
    from_own = _CLAMPED_REACTION[floor.far_end] - _SHEAR[floor.far_end] * (clamped - left_over)
    return from_own + _SHEAR[other.far_end] * left_over * floor.span / other.span


def loads_of(floor: Floor) -> list[tuple[FloorLoad, str]]:
    """Its loads with their labels, and its own weight if it gives one."""
    loads = [(load, f"load {number}") for number, load in enumerate(floor.load, 1)]
    if floor.unit_weight and floor.thickness:
        weight = FloorLoad.model_construct(action="permanent", area=floor.unit_weight * floor.thickness)
        loads.append((weight, "own weight"))
    return loads


def is_derived(load: FloorLoad) -> bool:
    """Whether the user leaves its reaction to the statics."""
    return load.reaction is None and load.continuity is None


def reactions_of(floor: Floor, head: End | None) -> Iterator[FloorReaction]:
    """Where weight helps, the wall may not count on what continuity adds. So that part is a load that may be absent.

    Without a `head`, it is a floor at the foot, whose reaction goes to the wall below.
    """
    factor = continuity(head, floor) if head else None
    for load, label in loads_of(floor):
        area, plain = floor.area_load(load), floor.reaction_factor(load)
        if factor is None or not is_derived(load):
            reaction = area * floor.span * plain if load.reaction is None else load.reaction
            yield FloorReaction(load, label, area, reaction)
        elif load.action in PERMANENT and not load.optional and factor > plain + 1e-9:
            yield FloorReaction(load, label, area, area * floor.span * plain)
            surplus = load.model_copy(update={"optional": True, "name": None})
            yield FloorReaction(surplus, "continuity", 0.0, area * floor.span * (factor - plain))
        else:
            yield FloorReaction(load, label, area, area * floor.span * factor)
