"""Two storeys of wall as one, where no floor holds the joint between them, as beside a stair well.

┌──────┐ ◄ floor        ┌──────┐ ◄
│upper │                │      │
├──────┤   void    →    │ one  │     It has the section and the foot of the lower, and the head of the upper.
│lower │                │ wall │
└──────┘ ◄ floor        └──────┘ ◄
"""

import math
from collections.abc import Iterator
from typing import Any

from wythe.model.details import Chase, OutOfTrue
from wythe.model.edges import Side
from wythe.model.loads import Load
from wythe.model.members import Wall


def as_one_wall(lower: Wall, upper: Wall, gap: float, upper_id: str) -> Wall:
    """The upper wall stands `gap` over the head of the lower. Its vertical loads stand on the head of the whole."""
    rise = lower.height + gap
    height = rise + upper.height
    raised_openings = (each.model_copy(update={"y": each.y + rise}) for each in upper.openings)
    raised_restraints = (each.model_copy(update={"level": each.level + rise}) for each in upper.restraints)
    keys: dict[str, Any] = {
        "height": height,
        "load": tuple(_loads_of_both(lower, upper, rise, upper_id)),
        "head": upper.head,
        "straps": upper.straps,
        "openings": (*lower.openings, *raised_openings),
        "chases": (*lower.chases, *(_raised_chase(each, rise) for each in upper.chases)),
        "restraints": (*lower.restraints, *raised_restraints),
    }
    # What holds or strengthens the wall counts only if both storeys have it.
    for name, side in (("left", upper.left), ("right", upper.right)):
        if not side.is_supported:
            keys[name] = Side.model_construct()
    aids = {"outer_leaf": upper.outer_leaf, "piers": upper.piers, "reinforcement": upper.reinforcement}
    keys |= {name: None for name, aid in aids.items() if aid is None}
    if lower.outer_leaf and upper.outer_leaf:
        keys["outer_leaf"] = lower.outer_leaf.model_copy(update={"carries": upper.outer_leaf.carries})
    if lower.out_of_true or upper.out_of_true:
        keys["out_of_true"] = _out_of_true_together(lower, upper, height)
    if gable := upper.gable:
        ends = {"left_height": gable.left_height + rise, "right_height": gable.right_height + rise}
        keys["gable"] = gable.model_copy(update=ends)
    return lower.model_copy(update=keys)


def _loads_of_both(lower: Wall, upper: Wall, rise: float, upper_id: str) -> Iterator[Load]:
    # Where the upper storey has at least as much wind, that one pressure covers the whole height.
    shares_wind = 0 < _greatest_wind(lower) <= _greatest_wind(upper)
    for load in upper.load:
        yield load if shares_wind and _is_even_wind(load) else _raised(load, rise, upper.height)
    for load in lower.load:
        # What the upper wall handed down is among its own loads already.
        is_from_upper = bool(load.name and load.name.startswith("from ") and upper_id.startswith(load.name[5:]))
        if not (is_from_upper or _is_racking(load) or (shares_wind and _is_even_wind(load))):
            yield _kept_below(load, lower.height)


def _kept_below(load: Load, height: float) -> Load:
    """A load of the lower wall, which stays within the height of that."""
    # Its groups are its own, so that the loads of both storeys can act at once.
    groups = {"together": load.together, "alternative": load.alternative}
    keys: dict[str, Any] = {key: f"{name}, below" for key, name in groups.items() if name}
    if load.pressure is not None:
        keys["end"] = load.end or height
    elif load.point is not None:
        keys["level"] = load.level or height
    return load.model_copy(update=keys)


def _raised_chase(chase: Chase, rise: float) -> Chase:
    return chase if chase.direction == "vertical" else chase.model_copy(update={"at": chase.at + rise})


def _is_even_wind(load: Load) -> bool:
    return load.action == "wind" and isinstance(load.pressure, float) and load.start is None and load.end is None


def _greatest_wind(wall: Wall) -> float:
    sizes = (load.pressure for load in wall.load if _is_even_wind(load))
    return max((abs(size) for size in sizes if isinstance(size, float)), default=0.0)


def _raised(load: Load, rise: float, height: float) -> Load:
    """A load of the upper wall, measured from the foot of the lower one."""
    if soil := load.soil:
        levels = {"fill_height": soil.fill_height + rise, "water_level": soil.water_level and soil.water_level + rise}
        return load.model_copy(update={"soil": soil.model_copy(update=levels)})
    if load.pressure is not None:
        return load.model_copy(update={"start": (load.start or 0.0) + rise, "end": (load.end or height) + rise})
    return load if load.level is None else load.model_copy(update={"level": load.level + rise})


def _is_racking(load: Load) -> bool:
    """Whether it acts in the plane, or is the part of the upper wall's moment that a plan has put on a panel."""
    if load.magnitude in ("shear", "moment", "junction"):
        return True
    # The groups that a plan makes are named #1, #2 and so on.
    is_from_a_plan = (load.together or load.alternative or "").startswith("#")
    return load.line is not None and (load.source == "lean" or (is_from_a_plan and load.action in ("wind", "seismic")))


def _out_of_true_together(lower: Wall, upper: Wall, height: float) -> OutOfTrue:
    """The leans add. The kink where the two meet is a bulge of the whole, and the greater own bulge adds to it."""
    below, above = (each.out_of_true or OutOfTrue() for each in (lower, upper))
    lean = below.lean + above.lean
    kink = below.lean - lean * lower.height / height
    own = max(below.bulge, above.bulge, key=abs)
    bulge = math.copysign(abs(kink) + abs(own), max(kink, own, key=abs))
    return OutOfTrue.model_construct(lean=lean, bulge=bulge)
