"""Where the overturning of the storeys above presses and lifts the head of a wall."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from wythe.calc.terms import Array

# Piers that lie under less of the load than this would gather its moment on a spot.
_LEAST = 0.25


class OverturningLoad(NamedTuple):
    """Vertical forces on a stretch of a head, and their moments about its middle, by load pattern."""

    start: float
    end: float
    forces: Array
    moments: Array

    def between(self, start: float, end: float, piers: Sequence[tuple[float, float]]) -> Array:
        """The force between two places. The piers under the load share it as one plane section, by N/A + M y/I."""
        # Each row is the start and the end of a pier, cut to the load.
        section = np.clip(np.array(piers).reshape(-1, 2), self.start, self.end)
        if np.diff(section).sum() <= _LEAST * (self.end - self.start):
            section = np.array([[self.start, max(self.end, self.start + 1)]])
        lengths, middles = np.diff(section)[:, 0], section.mean(1)
        centroid = lengths @ middles / lengths.sum()
        inertia = lengths @ (lengths**2 / 12 + (middles - centroid) ** 2)
        moments = self.moments + self.forces * ((self.start + self.end) / 2 - centroid)

        part = np.clip(section, start, end)
        part_lengths = np.diff(part)[:, 0]
        first_moment = part_lengths @ (part.mean(1) - centroid)
        return np.asarray(self.forces * part_lengths.sum() / lengths.sum() + moments * first_moment / inertia)
