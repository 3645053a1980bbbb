"""A bonded cross wall as the flange of a shear wall.

    lifted end ↓ the flange holds it down        pressed end ↑ the flange bears it up
             ┃━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━┃

The two walls get equal and opposite forces at the junction, in step with the shear wall's moment. Any such forces are
in equilibrium, so they are safe if both walls and the junction pass with them.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from wythe.calc.terms import Array
from wythe.plan.bracing.diaphragm import working_piers
from wythe.plan.geometry.axes import TOUCH, Axis
from wythe.plan.geometry.junctions import Meeting
from wythe.plan.geometry.levels import Level
from wythe.plan.takedown.descent import Takedown
from wythe.statics.in_plane.walls import sway_stiffness

# A flange lends at most this much of its permanent load, and so stays in compression under any usual factors.
_MOST_LENT = 0.5
# Flanges at both ends take at most this much of the moment.
_MOST_TAKEN = 0.8


class Junction(NamedTuple):
    """The vertical force on a wall by load pattern: over a stretch of a flange, or at a place of a shear wall."""

    start: float
    end: float
    forces: Array

    @property
    def is_flange(self) -> bool:
        """Whether this is the force on the flange, and not that on the shear wall."""
        return self.end > self.start


def is_bonded(takedown: Takedown, wall: Axis, other: Axis) -> bool | None:
    """Whether the junction of two walls is bonded. None where nobody says. One wall that is butted decides."""
    usual = takedown.geometry.project.building.bonded
    stated = {wall.wall.bonded, other.wall.bonded} - {None}
    return all(stated) if stated else usual


def _pier_at(piers: Sequence[tuple[float, float]], place: float) -> int | None:
    """The number of the pier that holds a place. None if there is an opening."""
    return next((n for n, (start, end) in enumerate(piers) if start - TOUCH <= place <= end + TOUCH), None)


def _lent_stretch(takedown: Takedown, level: Level, web: Axis, meeting: Meeting, height: float) -> tuple[float, float]:
    """On each side, no more than the packs allow by the whole height, the storey's and the thickness, nor than is there."""
    flange, place = meeting.other, meeting.place_on_other
    ratio = takedown.site.rules.tabulated
    widths = (
        ratio("flange_over_total_height") * height,
        ratio("flange_over_storey_height") * level.drawing.height,
        ratio("flange_over_thickness") * flange.thickness,
    )
    most = web.thickness / 2 + min(widths)
    piers = working_piers(flange)
    number = _pier_at(piers, place)
    pier_start, pier_end = (place, place) if number is None else piers[number]
    start, end = max(place - most, pier_start), min(place + most, pier_end)
    # The next cross wall may want the flange too, so each has it as far as halfway.
    for neighbour in takedown.geometry.layout(level).meetings[flange]:
        if neighbour.other is web or abs(neighbour.place - place) <= TOUCH:
            continue
        halfway = (neighbour.place + place) / 2
        if neighbour.place > place:
            end = min(end, halfway)
        else:
            start = max(start, halfway)
    return start, end


def _permanent_line(takedown: Takedown, level: Level, wall: Axis, *, from_above: bool) -> float:
    """The mean permanent load on the loaded leaf at its foot, with or without that of the walls above."""
    uppers = {each.giver for each in takedown.from_above(level, wall) if each.seat is None}
    forces = []
    for transfer in takedown.ledger.put_on(level.name(wall)):
        is_always_there = transfer.load.case.action == "permanent" and not transfer.load.case.optional
        if is_always_there and not transfer.on_outer_leaf and (from_above or transfer.giver not in uppers):
            forces.append(transfer.load.force)
    return sum(forces) / wall.length


def flange_forces(
    takedown: Takedown, level: Level, web: Axis, moments: Array, sway: Array, idle: Sequence[float], *, lent_above: bool
) -> Iterator[tuple[Meeting, Junction, Junction]]:
    """Each junction, with the force on the shear wall and that on its flange.

    `moments` are those at the foot of the whole wall, and `sway` their shares of the greatest, by load pattern.
    """
    piers = working_piers(web, idle)
    stiffnesses = np.array([sway_stiffness(web.height, end - start) for start, end in piers])
    height = takedown.geometry.top_of(level, web)
    greatest = float(np.abs(moments).max() / np.abs(sway).max())
    taken: list[float] = []
    for meeting in takedown.geometry.layout(level).meetings[web]:
        is_taken = any(abs(meeting.place - each) < web.thickness for each in taken)
        number = _pier_at(piers, meeting.place)
        is_butted = is_bonded(takedown, web, meeting.other) is False
        if is_taken or number is None or is_butted or meeting.other.wall.designed_elsewhere:
            continue
        start, end = piers[number]
        share = stiffnesses[number] / stiffnesses.sum()
        low, high = _lent_stretch(takedown, level, web, meeting, height)
        weight = _permanent_line(takedown, level, meeting.other, from_above=not lent_above) * (high - low)
        size = min(_MOST_LENT * weight, _MOST_TAKEN * greatest * share / (end - start))
        place = min(max(meeting.place, start + 1), end - 1)
        # From −1 at the pier's start to 1 at its end. A flange near the middle does nothing against overturning.
        lever = (2 * place - start - end) / (end - start)
        if size > 0 and abs(lever) > 0.1:
            taken.append(meeting.place)
            forces = -lever * size * sway
            yield meeting, Junction(place, place, forces), Junction(low, high, -forces)
