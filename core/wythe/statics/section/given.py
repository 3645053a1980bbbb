"""Given section forces in the form that the statics give to those of loads, so that every check can read them."""

from dataclasses import dataclass, replace

import numpy as np

from wythe.calc.terms import Array
from wythe.statics.elevation.loading import Axis, Loading
from wythe.statics.elevation.spread import strut_ratios
from wythe.statics.section.effects import Bending, Effects, add_floors, analyse
from wythe.statics.section.frame import FrameRules
from wythe.statics.section.three_sections import FaceLoads, straight_between

# With more rows than this, the peak of eccentricity is sought at every eighth of the height, and not at 61 levels.
MANY_ROWS = 20_000


@dataclass(frozen=True)
class GivenBending:
    """Moment and shear about one axis at foot, middle and head by row, and the load on the face that they imply."""

    M: Array
    V: Array
    face: FaceLoads | None


@dataclass(frozen=True)
class Given:
    """Complete forces by row. All are per length, but for the two in the plane of a wall, which may be None."""

    N: Array
    bending: dict[Axis, GivenBending]
    in_plane_moment: Array | None = None
    in_plane_shear: Array | None = None


class Columns:
    """Puts the rows of a table among the columns of the load cases, of which the first `own` are the packs' loads."""

    def __init__(self, own: int, count: int, cases: list[int] | None) -> None:
        """`cases` gives each row its load case. Without them, each row has a column of its own after the first."""
        self.own, self.count = own, count
        self._into_cases = None if cases is None else np.eye(count)[cases]

    def of_rows(self, values: Array) -> Array:
        """Values by row of the table, as values by column."""
        if self._into_cases is not None:
            return np.asarray(values @ self._into_cases)
        return np.concatenate([np.zeros((*values.shape[:-1], self.own)), values], axis=-1)

    def of_own(self, values: Array) -> Array:
        """Values of the packs' loads, with zeros in all other columns."""
        return np.concatenate([values, np.zeros((*values.shape[:-1], self.count - self.own))], axis=-1)


def _levels(own: Effects, given: Given) -> Array:
    """More than the three sections are needed only where a load on the face makes the moment bulge between them."""
    if len(own.levels) > 3 or all(bent.face is None for bent in given.bending.values()):
        return own.levels
    steps = 60 if given.N.shape[1] <= MANY_ROWS else 8
    return np.asarray(np.arange(steps + 1) / steps * own.levels[-1])


def own_effects(loading: Loading) -> Effects:
    """Of the loads that the packs add. The self-weight is in the given forces already."""
    loading.weight = np.zeros(loading.count)
    return analyse(loading, None)


def add_to_loading(loading: Loading, given: Given, columns: Columns) -> None:
    """Let the loading tell what the forces say of the loads: what stands on the head, and what presses on the face."""
    loading.count = columns.count
    loading.line, loading.weight = columns.of_own(loading.line), columns.of_own(loading.weight)
    loading.moment, loading.moment_along = columns.of_own(loading.moment), columns.of_own(loading.moment_along)
    loading.shear, loading.in_plane_moment = columns.of_own(loading.shear), columns.of_own(loading.in_plane_moment)
    at_head = columns.of_rows(given.N[-1])
    loading.line += at_head
    # How the load on the head divides among the floors is not known, so each may bring all of it.
    loading.floors = [replace(each, area=columns.of_own(each.area), reaction=at_head) for each in loading.floors]
    loading.pressed_axes = {axis for axis, bent in given.bending.items() if bent.face}
    if face := given.bending["across"].face:
        loading.implied_pressure = columns.of_rows(face.pressure)
        if face.lines.any():
            lower, upper = face.lines
            loading.implied_line = columns.of_rows(np.where(abs(lower) > abs(upper), lower, upper))


def given_effects(
    loading: Loading, own: Effects, given: Given, columns: Columns, frame: FrameRules | None, *, sheared: bool
) -> Effects:
    """The given forces at every level, with those of the packs' loads."""
    body, levels = loading.body, _levels(own, given)

    def together(own_part: Array | None, rows: Array | None) -> Array:
        """By level and column: the effect of the packs' loads, and the given one."""
        values = np.zeros((len(levels), columns.count)) if rows is None else columns.of_rows(rows)
        if own_part is not None and own_part.any():
            if len(own_part) != len(levels):
                own_part = straight_between(own_part, levels)
            values += columns.of_own(own_part)
        return values

    N = straight_between(given.N, levels)
    effects = Effects(levels, together(own.line, N), {}, together(own.total, N * body.length))
    effects.is_given, effects.is_given_shear = True, sheared
    for axis, bent in given.bending.items():
        moments, others = straight_between(bent.M, levels), own.bending[axis]
        if bent.face:
            moments = moments + bent.face.bulge(levels)
        effects.bending[axis] = Bending(
            together(others.needed, moments),
            together(others.shear, straight_between(bent.V, levels)),
            None if others.lateral is None else columns.of_own(others.lateral),
        )
    if given.in_plane_moment is not None or own.in_plane_moment is not None:
        in_plane = None if given.in_plane_moment is None else straight_between(given.in_plane_moment, levels)
        effects.in_plane_moment, effects.in_plane_shear = together(own.in_plane_moment, in_plane), loading.shear
        if given.in_plane_shear is not None:
            effects.in_plane_shear = loading.shear + columns.of_rows(given.in_plane_shear)
    if frame:
        add_floors(effects, loading, frame, strut_ratios(body.strut, levels, body.height))
    if body.shift:
        effects.offset = np.full(len(levels), body.shift) + (0.0 if effects.offset is None else effects.offset)
    return effects
