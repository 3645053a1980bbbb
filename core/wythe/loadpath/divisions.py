"""A wall that is several walls: side by side at its movement joints, or on each other at its restraints."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple, cast

from wythe.loadpath.splitting import wall_between
from wythe.loadpath.stacks import unstack
from wythe.loadpath.tiers import stretch_above, tier_between
from wythe.model.base import SLACK
from wythe.model.details import Chase
from wythe.model.edges import End, Side
from wythe.model.loads import Load
from wythe.model.members import Wall
from wythe.model.project import Project
from wythe.statics.elevation.body import Body
from wythe.statics.elevation.loading import Loading
from wythe.statics.in_plane.walls import sway_stiffness

_AT_A_POST = Side.model_construct(support="pinned", post=True)
# Above a restraint, a wall with a free head turns with the tier under it, and buckles over this much of that too.
_OF_THE_TIER_BELOW = 0.7


class Division(NamedTuple):
    """One of the walls, with its name and the place of its lower left corner."""

    name: str
    wall: Wall
    x: float = 0.0
    y: float = 0.0


def between_joints(wall: Wall) -> list[Division]:
    """The parts between movement joints, from the left. The list is empty for a wall that has none.

    Each is pinned to the post at the joint. They share the loads in the plane by their stiffness.
    """
    joints = sorted(post.at for post in wall.posts if post.joint)
    if not joints or wall.length is None:
        return []
    stretches = list(pairwise([0.0, *joints, wall.length]))
    parts = [wall_between(wall, start, end) for start, end in stretches]
    stiffnesses = [sum(sway_stiffness(wall.height, b - a) for a, b in part.solid_stretches()) for part in parts]
    found = []
    for number, ((start, end), part, stiffness) in enumerate(zip(stretches, parts, stiffnesses, strict=True), 1):
        keys = {
            "left": wall.left if start == 0 else _AT_A_POST,
            "right": wall.right if end == wall.length else _AT_A_POST,
            "load": (*part.load, *_share_of_racking(wall, stiffness / sum(stiffnesses))),
        }
        found.append(Division(f"part {number}", part.model_copy(update=keys), start))
    return found


def _share_of_racking(wall: Wall, share: float) -> Iterator[Load]:
    for load in wall.load:
        if load.magnitude in ("shear", "moment"):
            sizes = {"shear": load.shear, "moment": load.moment}
            yield load.model_copy(update={key: size * share for key, size in sizes.items() if size})


def between_restraints(wall: Wall, project: Project) -> list[Division]:
    """Tiers, from the lowest up. Each stands on the one below, and the masonry runs on over the restraint.

      ╱╲      tier 2: its foot is fixed
     ╱__╲     ← restraint
    │    │    tier 1: its head is fixed as far as the lesser load there allows
    └────┘
    """
    if not wall.restraints:
        return []
    feet = [0.0, *_levels_that_divide(wall)]
    tiers = _with_loads_from_above(_as_stack(wall, feet), project)
    has_free_head, top = wall.head.support == "free", len(tiers) - 1
    bulge = wall.out_of_true.bulge if wall.out_of_true else 0.0
    found = []
    for number, (tier, foot) in enumerate(zip(tiers, feet, strict=True)):
        keys: dict[str, Any] = {"id": wall.id}
        is_under_a_cantilever = has_free_head and number == top - 1
        if number < top and not is_under_a_cantilever:
            keys["head"] = _running_on(tier, project)
        if number == top and top > 0 and has_free_head:
            below = tiers[number - 1]
            keys["chases"] = (*tier.chases, *_under_a_cantilever(below))
            if wall.effective_height_factor is None:
                keys["effective_height_factor"] = 2 + _OF_THE_TIER_BELOW * below.height / tier.height
        start, _ = stretch_above(wall, foot)
        found.append(Division(f"tier {number + 1}", tier.model_copy(update=keys), start, foot))
        if top > 0 and bulge and tier.out_of_true and tier.head.support != "free":
            # A wall that was held as it bulged has done so between its supports.
            keys["out_of_true"] = tier.out_of_true.model_copy(update={"bulge": bulge})
            found.append(Division(f"tier {number + 1}, whole bulge", tier.model_copy(update=keys), start, foot))
    return found


def _levels_that_divide(wall: Wall) -> list[float]:
    levels = sorted(each.level for each in wall.restraints)
    if wall.gable and wall.head.support == "free":
        # Under a free slope, a restraint above the eaves would leave the tier below it unheld at its ends.
        eaves = min(wall.gable.left_height, wall.gable.right_height)
        return [level for level in levels if level <= eaves + SLACK]
    return levels


def _as_stack(wall: Wall, feet: list[float]) -> list[Wall]:
    """The tiers that start at these levels, each standing on the one before. Their ids are their numbers."""
    tiers: list[Wall] = []
    for number, (low, high) in enumerate(pairwise([*feet, wall.height])):
        keys: dict[str, Any] = {"id": str(number), "stands_on": None, "stands_at": 0.0}
        keys["upper_storey"] = wall.upper_storey or bool(wall.stands_on)
        if tiers:
            start, start_below = stretch_above(wall, low)[0], stretch_above(wall, feet[number - 1])[0]
            keys |= {"stands_on": tiers[-1].id, "stands_at": start - start_below}
        tiers.append(tier_between(wall, low, high).model_copy(update=keys))
    return tiers


def _with_loads_from_above(tiers: list[Wall], project: Project) -> list[Wall]:
    if len(tiers) == 1:
        return tiers
    variants = unstack(project.model_copy(update={"wall": tuple(tiers), "column": ()}))
    # Tiers have one thickness, so each has a single variant, and that is a wall.
    return [cast(Wall, variants[tier.id][0]) for tier in tiers]


def _under_a_cantilever(tier: Wall) -> list[Chase]:
    """The cantilever's moment runs on through the chases just below it, so they count as if they lay at its foot."""
    high = (each for each in tier.chases if each.direction == "horizontal" and each.at > 2 / 3 * tier.height)
    return [each.model_copy(update={"at": each.width / 2}) for each in high]


def part_above(wall: Wall, level: float) -> Wall:
    """What stands above a level, as a wall with a fixed foot."""
    return tier_between(wall, level, wall.height)


def _running_on(tier: Wall, project: Project) -> End:
    """A panel's moments are those of its middle. Its head has less weight on it, and resists that much less."""
    loading = Loading(Body(tier, project.masonry[tier.masonry]))
    at_head = loading.line[loading.permanent]
    # A load on part of the head counts as its mean.
    at_head += sum(each.force for each in loading.patches if each.case == loading.permanent) / loading.body.length
    at_middle = at_head + loading.body.weight * tier.height / 2
    fixity = min(max(at_head / at_middle, 0.0), 1.0) if at_middle > 0 else 1.0
    return tier.head.model_copy(update={"support": "fixed", "fixity": round(float(fixity), 3)})
