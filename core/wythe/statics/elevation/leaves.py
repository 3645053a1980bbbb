"""The outer leaf of a cavity wall, which carries itself and the leaf above."""

import numpy as np

from wythe.model.edges import End
from wythe.model.loads import Load
from wythe.model.members import Wall
from wythe.statics.elevation.body import Body


def outer_leaf_of(body: Body) -> Body | None:
    """The outer leaf as a wall of its own, with the same outline and openings."""
    wall = body.member
    if not isinstance(wall, Wall) or wall.outer_leaf is None:
        return None
    outer = wall.outer_leaf
    loads = tuple(
        Load.model_construct(action="permanent", name=each.name, line=each.line, start=each.start, end=each.end)
        for each in outer.carries
    )
    ends = {
        name: End.model_construct(support=end.support, damp_proof_course=end.damp_proof_course, no_floor=True)
        for name, end in body.ends.items()
    }
    # A chase, which counts as an opening without a lintel, a padstone and a beam are in the loaded leaf alone.
    plain = {"padstone": None, "jambs": None, "masonry_above": None}
    plain_lintel = {"lintel_width": outer.thickness, "lintel_eccentricity": 0.0}
    openings = tuple(each.model_copy(update=plain | plain_lintel) for each in wall.openings if each.lintel_bearing != 0)
    own = {"thickness": outer.thickness, "masonry": outer.masonry or wall.masonry, "load": loads, "openings": openings}
    bare = {"finishes": 0.0, "outer_leaf": None, "piers": None, "chases": (), "straps": None, "reinforcement": None}
    return Body(wall.model_copy(update=own | bare | ends), body.outer_masonry)


def load_on_outer_leaf(body: Body) -> float:
    """What an outer leaf carries on its head, per length, on its lightest stretch."""
    outer = body.wall.outer_leaf if body.wall else None
    if outer is None:
        return 0.0
    # A stretch is as long as the wall is high, and is tried at even steps along it.
    span = min(body.height, body.length)
    starts = np.linspace(0, body.length - span, 33)
    found = np.zeros(len(starts))
    for each in outer.carries:
        ends = each.start or 0.0, body.length if each.end is None else each.end
        lines = each.line if isinstance(each.line, tuple) else (each.line, each.line)
        low, high = np.clip(starts, *ends), np.clip(starts + span, *ends)
        found += (high - low) * np.interp((low + high) / 2, ends, lines) / span
    return max(float(found.min()), 0.0)


def leaf_offset(wall: Wall) -> float:
    """From the axis of the loaded leaf to that of the outer one, which lies on the side that has no floor."""
    assert wall.outer_leaf is not None
    floors = wall.head.floor or wall.foot.floor
    side = -floors[0].sign if len(floors) == 1 else 1
    return side * ((wall.thickness or 0.0) / 2 + (wall.outer_leaf.cavity or 0.0) + wall.outer_leaf.thickness / 2)


def hangs_on_own_wall(wall: Wall) -> bool:
    """Whether the outer leaf is not founded, and there is no storey below to carry it."""
    return bool(wall.outer_leaf and not wall.outer_leaf.founded and not (wall.stands_on or wall.upper_storey))


def hung_leaf(body: Body) -> list[Load]:
    """An outer leaf that hangs on the wall, as loads on the head that lie off the axis."""
    wall = body.member
    if not isinstance(wall, Wall) or not hangs_on_own_wall(wall):
        return []
    leaf = outer_leaf_of(body)
    assert leaf is not None
    area, moment = leaf.face()
    # The straight line of load that has the weight of the leaf, and its moment.
    mean, tilt = leaf.weight * area / leaf.length, 6 * leaf.weight * moment / leaf.length**2
    line = (mean - tilt, mean + tilt) if abs(tilt) > 1e-9 else mean
    weight = Load.model_construct(action="permanent", name="outer leaf", line=line)
    return [each.model_copy(update={"eccentricity": leaf_offset(wall)}) for each in (weight, *leaf.member.load)]
