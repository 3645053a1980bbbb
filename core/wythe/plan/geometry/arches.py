"""The walls that stand on a panel of a plan, into which the arch over an opening may run."""

from wythe.loadpath.arches import WallAbove, with_masonry_above
from wythe.model.members import Member, Wall
from wythe.plan.geometry.axes import Axis
from wythe.plan.geometry.building import Geometry
from wythe.plan.geometry.levels import Level, as_member


def under_its_uppers(panel: Member, start: float, geometry: Geometry, level: Level, axis: Axis) -> Member:
    """A panel that begins `start` along its wall, with the masonry that stands over its openings."""
    if not isinstance(panel, Wall) or not any(opening.arching for opening in panel.openings):
        return panel
    uppers = []
    for other, _ in geometry.above(level, axis):
        wall = as_member(other)
        if isinstance(wall, Wall) and other.bears and not other.upright.designed_elsewhere:
            place, _ = axis.locate(other.point(0.0))
            # 1 if the upper wall is drawn the same way, −1 if the other way, and 0 if it crosses.
            sense = round((other.along / axis.along).real)
            if sense:
                uppers.append(WallAbove(wall, place - start, level.drawing.depth, sense))
    return with_masonry_above(panel, uppers)
