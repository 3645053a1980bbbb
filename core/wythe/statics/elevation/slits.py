"""A vertical chase that is beyond the limits. It stands in the wall as an opening from foot to head, with no lintel."""

from collections.abc import Iterable

from wythe.model.base import SLACK
from wythe.model.details import Chase
from wythe.model.sections import Opening


class Slit(Opening):
    """A bearing over it still rests on the masonry behind it, so it keeps its depth."""

    depth: float = 0.0

    @classmethod
    def of(cls, chase: Chase, height: float) -> "Slit":
        """The opening that stands for a vertical chase in a wall of this height."""
        x = chase.at - chase.width / 2
        return cls.model_construct(x=x, y=0.0, width=chase.width, height=height, lintel_bearing=0.0, depth=chase.depth)


def width_over_slits(openings: Iterable[Opening], start: float, end: float, width: float, margin: float) -> float:
    """The mean width of a bearing that still bears. `margin` runs from its edge to the nearer face.

    What is left must be centred on the load, so a slit takes as much from the far edge as from the near one.
    """
    lost = 0.0
    for slit in (each for each in openings if isinstance(each, Slit)):
        overlap = max(min(end, slit.right) - max(start, slit.x), 0.0)
        lost += overlap * min(2 * max(slit.depth - margin, 0.0), width)
    remaining = width - lost / (end - start)
    return remaining if remaining > SLACK else 0.0
