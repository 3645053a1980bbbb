"""Completes the section forces of a member by statics, and says what they leave open."""

from dataclasses import replace

import numpy as np

from wythe.calc.terms import Array, Choice
from wythe.engine.given import levels as given_levels
from wythe.engine.given.forces import (
    SectionForces,
)
from wythe.engine.given.levels import Levels
from wythe.engine.given.reading import ReadForces, are_three_sections, read_forces
from wythe.model.loads import PERMANENT
from wythe.statics.elevation.body import Body
from wythe.statics.section.given import Given, GivenBending
from wythe.statics.section.three_sections import FaceLoads, completed, completed_in_plane, face_loads, is_given

# The forces are kept at three sections: foot, middle and head. The tolerances here are all Wythe's own.
FOOT, HEAD = 0, 2
# A shear V makes moments of V h between head and foot, or half that if it enters evenly. Far less is a mistake.
_LEAST_OF_THE_MOMENT = 0.2
# A shear below this share of the vertical force is the noise of the host's analysis.
_NOISE = 1e-3
# A force between the sections may lie outside their range by this share of its greatest value.
_OVERSHOOT = 0.02
# Levels that are nearer than this share of the height stand for a jump of the forces.
_JUMP = 0.01
_IN_PLANE_DERIVED = "The forces in plane that are not given follow from the others."
_TOO_SMALL = "the moments are too small for the shear that is given; give the real moments, or leave them out"


def _rows_with_any(*forces: Array) -> Choice:
    """Marks the rows in which any of the forces is not zero."""
    return np.asarray(np.vstack(forces).any(0))


class ForceRows:
    """The forces of one member, read and completed. `gaps` say what they leave open, and `notes` what was derived.

    `across` and `in_plane` mark the rows that bend it that way. It `is_pressed` if the forces imply a load on its face.
    """

    def __init__(self, forces: SectionForces, body: Body) -> None:
        self.forces, self.body = forces, body
        self.notes: list[str] = []
        self.gaps: list[str] = []
        # The situations whose rows some check has asked for.
        self.asked: set[str] = set()
        # None where the forces are those of head, middle and foot.
        self.levels: Levels | None = None

        read = read_forces(forces, body)
        self.heights, self.count = read.heights, read.N.shape[1]
        self._review_load_cases()
        # A column's forces are given in total, and are kept per width, as a wall's are per length.
        size = body.length if body.is_column else 1.0
        self._greatest_N = float(np.abs(read.N).max()) / size
        self._N_of_rows: Array = np.abs(read.N).max(0)

        V_in_plane, shears_may_cancel = self._greatest_shear_in_plane(read)
        N, across, M_in_plane = self._at_three_sections(read, size)
        self.moment_in_plane, shear = self._in_plane(M_in_plane, V_in_plane)
        if shears_may_cancel:
            self.notes.append("The shears in plane vary over the height, so those of the load cases add by their size.")
            shear = np.abs(shear)

        self.across: Choice = _rows_with_any(across.M, across.V)
        if self.levels and self.levels.across is not None:
            self.across = self.across | self.levels.across.any(0)
        self.in_plane: Choice = _rows_with_any(self.moment_in_plane, shear)
        self.given = self._for_the_checks(N / size, across, shear)
        self.is_pressed = self._has_load_on_a_face()
        self.has_shear = read.V is not None
        self.is_bent = self.has_shear or bool(across.V.any())

    def _review_load_cases(self) -> None:
        forces = self.forces
        if not forces.actions:
            return
        if not set(forces.actions) & {*PERMANENT, "design"}:
            self.gaps.append("no load case is permanent, so the self-weight is missing; add its case")
        if forces.situation != "persistent":
            self.notes.append("Each load case has its situation from its action, so the stated situation is not used.")

    def _greatest_shear_in_plane(self, read: ReadForces) -> tuple[Array | None, bool]:
        """One value for each row, and whether those of two load cases could cancel though the real shears do not."""
        V = read.V_in_plane
        if V is None and read.M_in_plane is not None and not self.body.is_column:
            V = self._shears_from(read.M_in_plane)
        if V is None or V.ndim < 2:
            return V, False
        return given_levels.greatest(V), self._may_cancel(V)

    def _at_three_sections(self, read: ReadForces, size: float) -> tuple[Array, GivenBending, Array | None]:
        """N, the bending across the member, and M in plane. Forces at further levels are kept in `levels`."""
        heights, N, M, V, M_in_plane, _ = read
        if are_three_sections(heights):
            return N, self._across(M, V, size), M_in_plane
        across = self._across_all_levels(M, V, size)
        if len(heights) > 2:
            self.levels = Levels(heights, N / size, None if M is None else M / size, M_in_plane)
        N = self._at_sections(N, "N")
        return N, across, None if M_in_plane is None else self._moments_in_plane(M_in_plane)

    def _for_the_checks(self, N: Array, across: GivenBending, shear_in_plane: Array) -> Given:
        """What bends a wall in its plane bends a column about its other axis."""
        if self.body.is_column:
            return Given(N, {"across": across, "along": self._along_a_column(shear_in_plane)})
        if self.in_plane.any():
            return Given(N, {"across": across}, self.moment_in_plane, shear_in_plane)
        return Given(N, {"across": across})

    def _has_load_on_a_face(self) -> bool:
        """Moments that curve over the height tell of one."""
        if any(bending.face for bending in self.given.bending.values()):
            return True
        if self.body.is_column and self.levels and self.levels.in_plane is not None:
            return bool(given_levels.curvatures(self.heights, self.levels.in_plane).any())
        return False

    def of_situation(self, situation: str) -> Choice:
        """The numbers of the rows that are combinations of a situation."""
        stated = self.forces.situation
        if isinstance(stated, str):
            return np.arange(self.count if stated == situation else 0)
        return np.flatnonzero(np.asarray(stated) == situation)

    def with_copies(self, rows: Choice, N: Array) -> Given:
        """The forces, followed by copies of some rows that have other vertical forces."""
        given, order = self.given, np.concatenate([np.arange(self.count), rows])

        def copied(bent: GivenBending) -> GivenBending:
            face = bent.face and FaceLoads(*(each[:, order] for each in vars(bent.face).values()))
            return GivenBending(bent.M[:, order], bent.V[:, order], face)

        longer = Given(np.hstack([given.N, N]), {axis: copied(bent) for axis, bent in given.bending.items()})
        if given.in_plane_moment is None or given.in_plane_shear is None:
            return longer
        return replace(
            longer, in_plane_moment=given.in_plane_moment[:, order], in_plane_shear=given.in_plane_shear[order]
        )

    def _sections(self) -> Array:
        """The heights of foot, middle and head."""
        return np.linspace(0, self.body.height, 3)

    def _at_sections(self, forces: Array, name: str, noise: Array | float = 0.0) -> Array:
        """The checks read these at head, middle and foot, so one between that is outside their range would be missed."""
        found = given_levels.straight(self.heights, forces, self._sections())
        # A combination stands alone, however light it is. A load case adds to the others.
        sizes = np.abs(forces).max() if self.forces.actions else np.abs(forces).max(0)
        slack = np.maximum(_OVERSHOOT * sizes, noise)
        is_greatest = np.abs(forces).max(0) - np.abs(found).max(0) > slack
        is_outside = np.maximum(forces.max(0) - found.max(0), found.min(0) - forces.min(0)) > slack
        # A smaller moment is harmless in a combination, but less weight holds less down.
        is_least = is_outside & ~is_greatest & (name == "N" or bool(self.forces.actions))
        for extreme, rows in (("greatest", is_greatest), ("least", is_least)):
            if rows.any():
                self.gaps.append(
                    f"{name} is {extreme} between head, middle and foot, where it is not checked; "
                    "give that value at the nearest of them too"
                )
        return found

    def _shears_from(self, M: Array) -> Array | None:
        """In a wall's plane, at the ends and between the levels. None where fewer than three moments are known."""
        heights = self.heights
        if len(heights) < 3 or np.isnan(M).any():
            return None
        # Levels that are close together mark a couple, which takes no shear.
        places = (heights[1:] + heights[:-1])[np.diff(heights) > _JUMP * heights[-1]] / 2
        shears = -given_levels.slopes(heights, M, np.array([0, *places, heights[-1]]))
        if shears.any():
            self.notes.append(_IN_PLANE_DERIVED)
        return shears

    def _may_cancel(self, V: Array) -> bool:
        """Whether the greatest shears in plane of two load cases could cancel, though they lie at different levels."""
        forces = self.forces
        if not forces.actions or self.body.is_column:
            return False
        # A case that acts both ways is tried with each sign anyway.
        one_way = V[:, [not self.is_reversible(row) for row in range(self.count)]]
        slack = _OVERSHOOT * np.abs(V).max()
        varies = (np.ptp(one_way, axis=0) > slack).any()
        are_several = one_way.any(0).sum() > 1
        return bool(varies and are_several and one_way.min() < 0 < one_way.max())

    def is_reversible(self, row: int) -> bool:
        """Whether a load case acts both ways."""
        stated = self.forces.reversible[row] if self.forces.reversible else None
        if stated is not None:
            return stated
        return (self.forces.actions or ())[row] in ("wind", "seismic")

    def _moments_in_plane(self, M: Array) -> Array:
        """A column is checked at its peak about both axes, and a wall in its plane at the sections."""
        if self.body.is_column and len(self.heights) > 2:
            return given_levels.curved(self.heights, M, self._sections())
        length = self.body.length
        return self._at_sections(M, "M in plane", _NOISE * self._N_of_rows * length**2 / 2)

    def _across_all_levels(self, M: Array | None, V: Array | None, size: float) -> GivenBending:
        """The forces at the three sections. Each end takes the greatest shear of its half of the height."""
        heights, sections = self.heights, self._sections()
        if len(heights) == 2 or M is None:
            return self._across_with_few_moments(M, V, size)
        if V is None:
            self.notes.append("The shears that are not given follow from the moments at all levels.")
            places = (heights[1:] + heights[:-1]) / 2
            V, shears = given_levels.slopes(heights, M, places), given_levels.slopes(heights, M, sections)
        else:
            places, shears = heights, given_levels.straight(heights, V, sections)
        bending = self._across(given_levels.curved(heights, M, sections), shears, size, between=M)

        # The three sections may lie on a straight line though the levels between them show a pressure.
        face, pressure = bending.face, -given_levels.greatest(given_levels.curvatures(heights, M)) / size
        if face is None and pressure.any():
            face = FaceLoads(np.array([pressure, pressure]), np.zeros((2, self.count)), np.zeros((2, self.count)))

        # The shears may have been given with the other sign.
        sign = -1 if np.vdot(bending.V, shears) < 0 else 1
        greatest = bending.V.copy()
        for end, half in ((FOOT, places <= sections[1]), (HEAD, places >= sections[1])):
            greatest[end] = given_levels.greatest(np.vstack([greatest[end], sign * V[half] / size]))
        return GivenBending(bending.M, greatest, face)

    def _across_with_few_moments(self, M: Array | None, V: Array | None, size: float) -> GivenBending:
        """With none, or with those of head and foot. Two levels tell nothing of the middle, which statics must complete."""
        moments = None if M is None else np.insert(M, 1, np.nan, axis=0)
        shears = None if V is None else given_levels.straight(self.heights, V, self._sections())
        if len(self.heights) == 2 and shears is not None:
            shears[1] = np.nan
        return self._across(moments, shears, size)

    def _unknown(self) -> Array:
        return np.full((3, self.count), np.nan)

    def _across(self, M: Array | None, V: Array | None, size: float, between: Array | None = None) -> GivenBending:
        """Completes the forces at the three sections. `between` holds the moments at all levels, where there are more than these three."""
        nothing, h = np.zeros((3, self.count)), self.body.height
        if M is None and V is None:
            return GivenBending(nothing, nothing, None)
        M = self._unknown() if M is None else M / size
        V = self._unknown() if V is None else V / size
        moments, shears, is_fixed = completed(M, V, h, hinge=HEAD if self.body.is_cantilever else FOOT)
        if not is_fixed:
            self.gaps.append(
                "the forces leave the moment out of plane open; give M at head, middle and foot, with 0 where there is none"
            )
        elif not is_given(M).all():
            self.notes.append("The moments that are not given follow from the others, under an even pressure.")
        if is_fixed and is_given(M).all():
            has_moments = (moments if between is None else between).astype(bool).max(0)
            # A shear that keeps its sign over the height must change the moment.
            is_one_way = (shears > 0).all(0) | (shears < 0).all(0)
            self._ask_for_moments(moments, np.abs(shears).min(0) * is_one_way, self._greatest_N)
            # A plate's moments may be small beside its shears, but they are never all zero.
            self._ask_for_moments(moments, np.abs(shears).max(0) * ~has_moments, self._greatest_N)
        if is_fixed and not is_given(V).all() and shears.any():
            self.notes.append("The shears that are not given follow from the moments, under an even pressure.")
        return GivenBending(moments, shears, face_loads(moments, shears, h))

    def _in_plane(self, M: Array | None, V: Array | None) -> tuple[Array, Array]:
        """The moments at the three sections and the shear, each completed from the other."""
        if M is None and (V is None or not V.any()):
            return np.zeros((3, self.count)), np.zeros(self.count)
        M = self._unknown() if M is None else M
        moments, shear, is_fixed = completed_in_plane(M, V, self.body.height)
        if not is_fixed:
            self.gaps.append(
                "the forces leave the moment in plane open; give M in plane at head and foot, with 0 where there is none"
            )
        elif not is_given(M).all() or (V is None and shear.any()):
            self.notes.append(_IN_PLANE_DERIVED)
        if is_fixed:
            self._ask_for_moments(moments, shear, self._greatest_N * self.body.length)
        return moments, shear

    def _ask_for_moments(self, moments: Array, shear: Array, N: float) -> None:
        """A table that fills its unknown moments with zeros would hide the overturning."""
        too_small = np.abs(moments).sum(0) < _LEAST_OF_THE_MOMENT * np.abs(shear) * self.body.height
        if (too_small & (np.abs(shear) > _NOISE * N)).any() and _TOO_SMALL not in self.gaps:
            self.gaps.append(_TOO_SMALL)

    def _along_a_column(self, shear: Array) -> GivenBending:
        """It may have a load on its end too, so at each section the greater shear counts: as given, or by the moments."""
        h, width = self.body.height, self.body.length
        moments, slopes, _ = completed(self.moment_in_plane / width, self._unknown(), h, hinge=FOOT)
        shears = np.where(np.abs(slopes) > np.abs(shear / width), slopes, -shear / width)
        return GivenBending(moments, shears, face_loads(moments, slopes, h))
