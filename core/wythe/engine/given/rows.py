"""Reads the section forces of a member, refuses faulty ones, and completes them by statics."""

from dataclasses import replace

import numpy as np

from wythe.base import units
from wythe.base.errors import did_you_mean
from wythe.calc.terms import Array, Choice
from wythe.engine.given import levels as given_levels
from wythe.engine.given.forces import (
    ACTIONS,
    RELATIONS,
    SITUATIONS,
    ULTIMATE,
    SectionForces,
    force_kinds,
    refusal,
    sizes_if,
    sizes_of,
)
from wythe.engine.given.levels import Levels
from wythe.model.base import is_unfit
from wythe.model.loads import PERMANENT
from wythe.statics.elevation.body import Body
from wythe.statics.elevation.loading import Axis
from wythe.statics.section.given import Given, GivenBending
from wythe.statics.section.three_sections import FaceLoads, completed, completed_in_plane, face_loads, is_given

FOOT, HEAD = 0, 2
# A shear V makes moments of V h between head and foot, or half that if it enters evenly. Far less is a mistake.
_LEAST_OF_THE_MOMENT = 0.2
# A shear below this share of the vertical force is the noise of the host's analysis.
_NOISE = 1e-3
# The head and foot of a host's model may miss the member's by this much, in mm.
_NEAR = 1.0
# A force between the sections may lie outside their range by this share of its greatest value.
_OVERSHOOT = 0.02
# Levels that are nearer than this share of the height stand for a jump of the forces.
_JUMP = 0.01
_IN_PLANE_DERIVED = "The forces in plane that are not given follow from the others."
_TOO_SMALL = "the moments are too small for the shear that is given; give the real moments, or leave them out"


class ForceRows:
    """The forces of one member, read and completed. `gaps` say what they leave open, and `notes` what was derived.

    `across` and `in_plane` mark the rows that bend it that way.
    """

    def __init__(self, forces: SectionForces, body: Body) -> None:
        self.forces, self.body = forces, body
        self.notes: list[str] = []
        self.gaps: list[str] = []
        # The situations whose rows some check has asked for.
        self.asked: set[str] = set()
        kinds = force_kinds(body.member)
        self.heights = self._read_levels()
        N = self._read("N", kinds["N"], None)
        assert N is not None
        self.count = N.shape[1]
        self._refuse_bad_labels()
        self._refuse_bad_relations()
        if forces.actions and not set(forces.actions) & {*PERMANENT, "design"}:
            self.gaps.append("no load case is permanent, so the self-weight is missing; add its case")
        if forces.actions and forces.situation != "persistent":
            self.notes.append("Each load case has its situation from its action, so the stated situation is not used.")
        M, V, M_in_plane, V_in_plane = (self._read(key, kinds[key], self.count) for key in list(kinds)[1:])
        size = body.length if body.is_column else 1.0
        self._greatest_N = float(np.abs(N).max()) / size
        self._N_of_rows: Array = np.abs(N).max(0)
        if V_in_plane is None and M_in_plane is not None and not body.is_column:
            V_in_plane = self._shears_from(M_in_plane)
        shears_may_cancel = V_in_plane is not None and self._may_cancel(V_in_plane)
        if V_in_plane is not None and V_in_plane.ndim > 1:
            V_in_plane = given_levels.greatest(V_in_plane)
        # None where the forces are those of head, middle and foot.
        self.levels: Levels | None = None
        if self._has_three_sections():
            across = self._across(M, V, size)
        else:
            across = self._across_all_levels(M, V, size)
            if len(self.heights) > 2:
                self.levels = Levels(self.heights, N / size, None if M is None else M / size, M_in_plane)
            N = self._at_sections(N, "N")
            M_in_plane = None if M_in_plane is None else self._moments_in_plane(M_in_plane)
        bending: dict[Axis, GivenBending] = {"across": across}
        self.moment_in_plane, shear = self._in_plane(M_in_plane, V_in_plane)
        if shears_may_cancel:
            self.notes.append("The shears in plane vary over the height, so those of the load cases add by their size.")
            shear = np.abs(shear)
        self.across: Choice = np.vstack([bending["across"].M, bending["across"].V]).astype(bool).max(0)
        if self.levels and self.levels.across is not None:
            self.across = self.across | self.levels.across.any(0)
        self.in_plane: Choice = np.vstack([self.moment_in_plane, shear]).astype(bool).max(0)
        self.given = Given(N / size, bending)
        if body.is_column:
            bending["along"] = self._along_a_column(shear)
        elif self.in_plane.any():
            self.given = Given(N, bending, self.moment_in_plane, shear)
        self.is_pressed = any(bent.face for bent in bending.values())
        if body.is_column and self.levels and self.levels.in_plane is not None:
            self.is_pressed |= bool(given_levels.curvatures(self.heights, self.levels.in_plane).any())
        self.has_shear = V is not None
        self.is_bent = self.has_shear or bool(bending["across"].V.any())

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

    def _refuse_bad_labels(self) -> None:
        forces, member = self.forces, self.body.member
        situations = [forces.situation] if isinstance(forces.situation, str) else forces.situation
        for word, stated, known in (("situation", situations, SITUATIONS), ("action", forces.actions or (), ACTIONS)):
            for each in dict.fromkeys(map(str, stated)):
                if each not in known:
                    raise refusal(member, f"unknown {word} '{each}'; {did_you_mean(each, known)}")
        if any(is_unfit(str(name)) for name in forces.names or ()):
            raise refusal(member, "a name holds a control character; remove it")
        if any(each is not None and len(each) != self.count for each in (forces.actions, forces.names)):
            raise refusal(member, "actions and names need one entry for each row of N")
        if not isinstance(forces.situation, str) and len(situations) != self.count:
            raise refusal(member, "situation needs one word, or one for each row of N")
        if forces.actions and not isinstance(forces.situation, str):
            raise refusal(member, "a load case has its situation from its action; remove situation")
        if not forces.actions and not set(situations) & set(ULTIMATE):
            raise refusal(member, "no row is persistent, accidental or seismic; add those combinations")

    def _refuse_bad_relations(self) -> None:
        forces, member = self.forces, self.body.member
        for key in (each for each in RELATIONS if getattr(forces, each) is not None):
            entries = getattr(forces, key)
            if not forces.actions:
                raise refusal(member, f"{key} is for load cases; give actions, or remove it")
            if not isinstance(entries, list | tuple) or len(entries) != self.count:
                raise refusal(member, f"{key} needs an entry for each row of N, with None where it does not apply")
            for entry, action in zip(entries, forces.actions, strict=True):
                if entry is not None and not isinstance(entry, bool if key == "reversible" else str):
                    raise refusal(member, f"{key} takes {'True, False' if key == 'reversible' else 'a name'} or None")
                if entry and action in (*PERMANENT, "design"):
                    raise refusal(member, f"a {action} case always acts, and one way only; give it None for {key}")

    def _read_levels(self) -> Array:
        """The heights from the foot up. `_order` is that of the columns for them."""
        member, h, stated = self.body.member, self.body.height, self.forces.levels
        if stated is None:
            shape = np.shape(sizes_if(self.forces.N, force_kinds(member)["N"]))  # type: ignore[arg-type]
            heights = np.linspace(h, 0, shape[1] if len(shape) == 2 and shape[1] > 1 else 3)
        elif (found := sizes_if(stated, units.LENGTH)) is None or found.ndim != 1 or not np.isfinite(found).all():
            raise refusal(member, 'levels needs a height for each column; give a pint quantity, or (heights, "m")')
        else:
            heights = found
        self._order = np.argsort(heights)
        heights = heights[self._order]
        if len(heights) < 2 or abs(heights[0]) > _NEAR or abs(heights[-1] - h) > _NEAR:
            raise refusal(member, f"the levels must run from the foot, at 0, to the head, at {h:g} mm; correct them")
        heights[0], heights[-1] = 0.0, h
        if np.diff(heights).min() < _NEAR:
            raise refusal(member, "two levels are the same; where a force jumps, put them a few millimetres apart")
        return heights

    def _has_three_sections(self) -> bool:
        return len(self.heights) == 3 and abs(self.heights[1] - self.body.height / 2) <= _NEAR

    def _read(self, key: str, kind: units.Kind, count: int | None) -> Array | None:
        """By section, from the foot up, and by row."""
        member, value = self.body.member, getattr(self.forces, key)
        if value is None and key != "N":
            return None
        try:
            array = sizes_of(value, kind)
        except (ValueError, TypeError) as error:
            text = f'{key}: {error}; give a pint quantity, or a pair like (array, "{kind.unit}")'
            raise refusal(member, text) from None
        columns = () if key == "V_in_plane" and array.ndim < 2 else (len(self.heights),)
        is_sound = array.ndim and array.size and array.shape == (count or len(array), *columns)
        if is_sound and columns:
            array = np.ascontiguousarray(array.T[self._order])
        may_be_unknown = key not in ("N", "V_in_plane") and self._has_three_sections()
        sections = np.atleast_2d(array)
        if not is_sound or not all(np.isfinite(e).all() or (may_be_unknown and np.isnan(e).all()) for e in sections):
            wide = " and three columns" if len(self.heights) == 3 else f" and {len(self.heights)} columns"
            raise refusal(member, f"{key} needs finite numbers, in rows like those of N{wide * bool(columns)}")
        return None if np.isnan(sections[:, 0]).all() else array

    def _sections(self) -> Array:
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
        if not forces.actions or V.ndim < 2 or self.body.is_column:
            return False
        one_way = V[:, [not self.is_reversible(row) for row in range(self.count)]]
        slack = _OVERSHOOT * np.abs(V).max()
        varies = (np.ptp(one_way, axis=0) > slack).any()
        return bool(varies and one_way.any(0).sum() > 1 and one_way.min() < 0 < one_way.max())

    def is_reversible(self, row: int) -> bool:
        """Whether a load case acts both ways."""
        stated = self.forces.reversible[row] if self.forces.reversible else None
        return (self.forces.actions or ())[row] in ("wind", "seismic") if stated is None else stated

    def _moments_in_plane(self, M: Array) -> Array:
        """A column is checked at its peak about both axes, and a wall in its plane at the sections."""
        if self.body.is_column and len(self.heights) > 2:
            return given_levels.curved(self.heights, M, self._sections())
        length = self.body.length
        return self._at_sections(M, "M in plane", _NOISE * self._N_of_rows * length**2 / 2)

    def _across_all_levels(self, M: Array | None, V: Array | None, size: float) -> GivenBending:
        """The forces at the three sections. Each end takes the greatest shear of its half of the height."""
        heights, sections = self.heights, self._sections()
        shears = None if V is None else given_levels.straight(heights, V, sections)
        if len(heights) == 2 or M is None:
            # Two levels tell nothing of the middle, which statics must complete.
            moments = None if M is None else np.insert(M, 1, np.nan, axis=0)
            if len(heights) == 2 and shears is not None:
                shears[1] = np.nan
            return self._across(moments, shears, size)
        if shears is None:
            self.notes.append("The shears that are not given follow from the moments at all levels.")
            places = (heights[1:] + heights[:-1]) / 2
            V, shears = given_levels.slopes(heights, M, places), given_levels.slopes(heights, M, sections)
        else:
            places = heights
        assert V is not None
        bent = self._across(given_levels.curved(heights, M, sections), shears, size, M)
        face, pressure = bent.face, -given_levels.greatest(given_levels.curvatures(heights, M)) / size
        if face is None and pressure.any():
            face = FaceLoads(np.array([pressure, pressure]), np.zeros((2, self.count)), np.zeros((2, self.count)))
        # The shears may have been given with the other sign.
        sign, at_ends = -1 if np.vdot(bent.V, shears) < 0 else 1, bent.V.copy()
        for end, half in ((FOOT, places <= sections[1]), (HEAD, places >= sections[1])):
            at_ends[end] = given_levels.greatest(np.vstack([at_ends[end], sign * V[half] / size]))
        return GivenBending(bent.M, at_ends, face)

    def _unknown(self) -> Array:
        return np.full((3, self.count), np.nan)

    def _across(self, M: Array | None, V: Array | None, size: float, between: Array | None = None) -> GivenBending:
        """`between` holds the moments at all levels, where there are more than these three."""
        nothing, h = np.zeros((3, self.count)), self.body.height
        if M is None and V is None:
            return GivenBending(nothing, nothing, None)
        M, V = (self._unknown() if each is None else each / size for each in (M, V))
        moments, shears, is_fixed = completed(M, V, h, hinge=HEAD if self.body.is_cantilever else FOOT)
        if not is_fixed:
            self.gaps.append(
                "the forces leave the moment out of plane open; give M at head, middle and foot, with 0 where there is none"
            )
        elif not is_given(M).all():
            self.notes.append("The moments that are not given follow from the others, under an even pressure.")
        if is_fixed and is_given(M).all():
            has_moments = (moments if between is None else between).astype(bool).max(0)
            is_one_way = (shears > 0).all(0) | (shears < 0).all(0)
            self._ask_for_moments(moments, np.abs(shears).min(0) * is_one_way, self._greatest_N)
            # A plate's moments may be small beside its shears, but they are never all zero.
            self._ask_for_moments(moments, np.abs(shears).max(0) * ~has_moments, self._greatest_N)
        if is_fixed and not is_given(V).all() and shears.any():
            self.notes.append("The shears that are not given follow from the moments, under an even pressure.")
        return GivenBending(moments, shears, face_loads(moments, shears, h))

    def _in_plane(self, M: Array | None, V: Array | None) -> tuple[Array, Array]:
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
