"""The weight of a wall that gets thinner in steps, and of the soil on its ledges.

    ┌──┐░░░░░
    │  │░░░░░   The soil over a ledge counts only where the step says so.
┌───┘  └───┐░
│          │░
└──────────┘
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from wythe.calc.terms import Array
from wythe.model.members import Wall


class Ledge(NamedTuple):
    """Soil that stands on a step: its weight per length, and its lever about the axis of the part below."""

    level: float
    weight: float
    lever: float


def ledges(wall: Wall) -> list[Ledge]:
    """Soil that may be absent does not count. Of several fills on one side, the lightest does."""
    soils = [load.soil for load in wall.load if load.soil and not load.optional]
    found = []
    for step, (below, above) in zip(wall.steps, pairwise(wall.thicknesses()), strict=True):
        (_, thickness_below, axis_below), (_, thickness_above, axis_above) = below, above
        for side, sign in (("left", -1), ("right", 1)):
            fills = [soil for soil in soils if soil.side == side]
            stresses = [soil.weight_above(step.level) - soil.weight_above(wall.height) for soil in fills]
            if step.carries_soil and stresses:
                # The two edges of the ledge, from the axis of the part below.
                outer = thickness_below / 2
                inner = sign * (axis_above - axis_below) + thickness_above / 2
                found.append(Ledge(step.level, min(stresses) * (outer - inner), sign * (outer + inner) / 2))
    return found


def weight_above(wall: Wall, unit_weight: float, levels: Array) -> Array:
    """Per length. At the level of a step it is that on the thinner part."""
    parts = wall.thicknesses()
    weight = np.zeros(len(levels))
    for (low, thickness, _), high in zip(parts, [*(step.level for step in wall.steps), wall.height], strict=True):
        weight += (unit_weight * thickness + wall.finishes) * np.clip(high - levels, 0, high - low)
    for ledge in ledges(wall):
        weight += ledge.weight * (levels < ledge.level)
    return weight
