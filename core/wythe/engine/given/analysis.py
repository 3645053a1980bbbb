"""The analysis of a member whose section forces are given. It takes the same way through the checks as one with loads."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from wythe.base.errors import NotVerifiable
from wythe.calc.terms import Array, Choice
from wythe.combinations.given import GivenRows, Names
from wythe.combinations.matrix import Combinations, factor_matrix, resolved
from wythe.engine.given.forces import SITUATIONS, ULTIMATE, SectionForces, refusal
from wythe.engine.given.levels import Levels, with_all_levels
from wythe.engine.given.parts import has_openings
from wythe.engine.given.rows import ForceRows
from wythe.model.loads import PERMANENT, Acting, Load
from wythe.model.members import Column, Member
from wythe.packs.analysis import Analysis
from wythe.packs.basis import Basis
from wythe.packs.checks import Check
from wythe.packs.inputs import Inputs
from wythe.packs.job import Job
from wythe.result.traits import Trait
from wythe.statics.elevation.body import Body
from wythe.statics.elevation.loading import Entry, Loading
from wythe.statics.section.effects import Effects
from wythe.statics.section.frame import FrameRules
from wythe.statics.section.given import Columns, Given, add_to_loading, given_effects, own_effects

LABEL = "the given forces"


def given_job(basis: Basis, member: Member, forces: SectionForces) -> Job:
    """The job of a member whose section forces are given."""
    floors = (*member.head.floor, *member.foot.floor)
    if member.load or has_openings(member) or any(floor.load or floor.unit_weight for floor in floors):
        raise refusal(member, "given forces stand for all loads on a whole section; remove its loads and openings")
    body = Analysis(Inputs(basis, member)).body
    if body.is_column and not isinstance(member, Column):
        raise refusal(member, "the wall is shorter than it is thick; describe it as a column")
    rows = ForceRows(forces, body)
    notes = ["The section forces are given, and are taken to include self-weight and every other load.", *rows.notes]
    if member.lateral_method not in ("auto", "eccentricity") or member.redistribute:
        notes.append("Given moments are carried by eccentricity as they stand, whatever route is asked for.")
    route = "eccentricity" if rows.is_pressed else "auto"
    member = member.model_copy(update={"lateral_method": route, "redistribute": False})
    kind = GivenCases if forces.actions else GivenCombinations
    return Job.on(kind(Inputs(basis, member, notes=tuple(notes)), rows))


class GivenAnalysis(Analysis):
    """What load cases and combinations have in common. The packs add their own loads to both, as to any member."""

    has_given_forces = True

    def __init__(self, inputs: Inputs, rows: ForceRows) -> None:
        super().__init__(inputs)
        if self.body.openings:
            raise NotVerifiable(
                "a vertical chase beyond the limits parts the wall, and the forces are those of the whole; "
                "give each part its own forces"
            )
        self.rows, self.has_given_shear = rows, rows.has_shear

    def of(self, inputs: Inputs) -> Analysis:
        """The same forces on another description of the member."""
        return type(self)(inputs, self.rows)

    @property
    def given(self) -> Given:
        """The forces that the checks read."""
        return self.rows.given

    @property
    def levels(self) -> Levels | None:
        """The same between the sections, where they are given there."""
        return self.rows.levels

    def _place_rows(self, loading: Loading) -> Columns:
        """Give the rows their columns, and enter them among the loads that some check must cover."""
        raise NotImplementedError

    def _find_loading(self, job: Job) -> Loading:
        loading = super()._find_loading(job)
        self._own_effects = own_effects(loading)
        self._columns = self._place_rows(loading)
        add_to_loading(loading, self.given, self._columns)
        loading.aspects = {entry.aspect for entry in loading.entries} | ({"lateral"} if self.rows.is_pressed else set())
        return loading

    def _find_effects(self, loading: Loading, frame: FrameRules | None) -> Effects:
        own, sheared = self._own_effects, self.rows.is_bent
        if self.levels is None:
            return given_effects(loading, own, self.given, self._columns, frame, sheared=sheared)
        return with_all_levels(loading, own, self.given, self.levels, self._columns, frame, sheared=sheared)

    def _entries(self, action: str, chosen: Choice) -> Iterator[Entry]:
        """What some check must cover for the chosen rows."""
        yield Entry(LABEL, action, "vertical")
        if self.rows.in_plane[chosen].any():
            yield Entry(LABEL, action, "in-plane")

    def review(self, job: Job, checks: list[Check]) -> Iterator[str]:
        """Where the forces give only a bound, a failure asks for more."""
        yield from self.rows.gaps
        failing = [check for check in checks if check.verdict.status == "fail"]
        for check in failing:
            if check.has(Trait.TIES) and check.rows and job.loading.implied_line is not None:
                check.doubt("the forces fit no even load on the face, so one row of ties may take it; give the loads")
            if check.has(Trait.BEARING) and check.part != "floor":
                check.doubt("the floor is taken to bring all of the force at the head; give the loads")
        wall = self.body.wall
        has_ties = wall and wall.outer_leaf and wall.outer_leaf.ties
        if wall and (has_ties or wall.section) and self.rows.is_pressed and _spans_sideways(self.body):
            yield "the forces of a wall that spans sideways too do not tell the pressure on its face; give the loads"


def _spans_sideways(body: Body) -> bool:
    return any(side.is_supported for side in body.sides) or bool(body.wall and body.wall.posts)


class GivenCases(GivenAnalysis):
    """Each row is a characteristic load case."""

    def with_loads(self, loads: tuple[Load, ...]) -> Analysis:
        """The same cases, with further loads of a pack."""
        return self.of(replace(self.inputs, extra_loads=(*self.inputs.extra_loads, *loads)))

    def _direction(self, row: int, action: str) -> str:
        """A permanent case shares the factor of the self-weight only if it could stand alone, as a weight does."""
        N, body = np.abs(self.given.N[:, row]), self.body
        tips_over = (np.abs(self.given.bending["across"].M[:, row]) > N * body.thickness / 2).any()
        tips_along = (np.abs(self.rows.moment_in_plane[:, row]) > N * body.length**2 / 2).any()
        if action != "earth" and N.any() and not (tips_over or tips_along):
            return "vertical"
        return "in-plane" if self.rows.in_plane[row] and not self.rows.across[row] else "lateral"

    def _place_rows(self, loading: Loading) -> Columns:
        forces, own, cases = self.rows.forces, loading.count, []
        for row, action in enumerate(forces.actions or ()):
            labels = {"name": forces.names, "alternative": forces.alternative, "together": forces.together}
            keys: dict[str, Any] = {key: entries[row] or None for key, entries in labels.items() if entries}
            load = Acting.model_construct(action=action, **keys)  # type: ignore[arg-type]
            direction, reversible = self._direction(row, action), self.rows.is_reversible(row)
            cases.append(loading.cases.place(load, direction, f"row {row + 1}", reversible=reversible))
            loading.entries += self._entries(action, np.array([row]))
            if action in PERMANENT and direction == "lateral" and self.rows.is_pressed:
                loading.entries.append(Entry(LABEL, action, "lateral"))
        return Columns(own, len(loading.cases.patterns), cases)


class GivenCombinations(GivenAnalysis):
    """Each row is a combination of its design situation."""

    def with_loads(self, loads: tuple[Load, ...]) -> Analysis:
        """Nobody knows what a further load would add to a finished combination."""
        raise NotVerifiable("this check adds a load of its own, which given section forces cannot take")

    @cached_property
    def _lightened(self) -> Array | None:
        """The vertical forces for loss of equilibrium, where that may matter and the table has no rows for it.

        The weight G is at most the heaviest row's force over the upper factor on it, or else the lightest row's. So with
        the factors 1.35, 1.0 and 0.9, rows of 135 and 80 kN have at most G = 100 kN, and keep at least 125 and 70 kN.
        """
        basis, chosen, body = self.inputs.basis, self.rows.of_situation("persistent"), self.body
        if not len(chosen) or len(self.rows.of_situation("equilibrium")):
            return None
        try:
            usual = [factor for rule in basis.rules("persistent") for factor in rule.permanent]
            of_equilibrium = [factor for rule in basis.rules("equilibrium") for factor in rule.permanent]
        except NotVerifiable:
            return None
        N = self.rows.given.N.take(chosen, axis=1)
        heaviest = np.maximum(N.max(1, keepdims=True), 0) / max(usual)
        # The share of the weight that loss of equilibrium counts less.
        relief = max(min(usual) - min(of_equilibrium), 0)
        may_tip = body.is_cantilever or self.rows.in_plane.any()
        may_lift = (body.wall and body.wall.straps) or N[-1].min() < relief * heaviest[-1, 0]
        if not (may_tip or may_lift):
            return None
        greatest_weight = np.maximum(N.min(1, keepdims=True), heaviest)
        lightened: Array = N - relief * greatest_weight
        return lightened

    @cached_property
    def given(self) -> Given:
        """The given rows, followed by the lightened copies of the persistent ones."""
        if self._lightened is None:
            return self.rows.given
        return self.rows.with_copies(self.rows.of_situation("persistent"), self._lightened)

    @property
    def levels(self) -> Levels | None:
        """With the same copies."""
        levels, chosen = self.rows.levels, self.rows.of_situation("persistent")
        if levels is None or self._lightened is None:
            return levels
        return levels.with_copies(chosen, self._lightened - self.rows.given.N[:, chosen])

    def _place_rows(self, loading: Loading) -> Columns:
        for situation in ULTIMATE:
            if len(chosen := self.rows.of_situation(situation)):
                loading.entries += self._entries(situation, chosen)
        return Columns(loading.count, loading.count + self.given.N.shape[1], None)

    def situations(self, job: Job) -> list[str]:
        """The ultimate ones that have rows, and that the packs can verify."""
        return [each for each in ULTIMATE if len(self.rows.of_situation(each)) and each in self.inputs.basis.situations]

    def combinations(self, job: Job, situation: str) -> Combinations:
        """The rows of a situation. Each comes once with each way in which the loads of the packs may act."""
        self.rows.asked.add(situation)
        # `chosen` counts among the rows and their copies, and `named` among the rows whose names they bear.
        named = chosen = self.rows.of_situation(situation)
        if situation == "equilibrium" and self._lightened is not None:
            named = self.rows.of_situation("persistent")
            chosen = self.rows.count + np.arange(len(named))
        if not len(chosen):
            raise NotVerifiable(f"this check needs {situation} combinations; add them, or give the forces by load case")
        cases, ways = job.loading.cases, self._factors_on_own_loads(job, situation)
        further = np.tile(ways, (len(chosen), 1))
        named, chosen = np.repeat(named, len(ways)), np.repeat(chosen, len(ways))
        if self.body.weight:
            # The factor on the self-weight shows in how the force grows down the wall.
            growth = self.given.N[0, chosen] - self.given.N[-1, chosen]
            further[:, 0] = np.maximum(growth, 0) / (self.body.weight * self.body.height)
        names, columns = Names(self.rows.forces.names, named), chosen + len(cases.patterns)
        return GivenRows(situation, None, names, names, columns=columns, further=further, further_titles=cases.titles())

    def _factors_on_own_loads(self, job: Job, situation: str) -> Array:
        """Each combination of the loads that the packs add. The first case is the self-weight, which the forces hold."""
        patterns = job.loading.cases.patterns
        if len(patterns) <= 1:
            return np.zeros((1, 1))
        matrix = factor_matrix(patterns, resolved(patterns, self.inputs.basis.rules(situation)))
        is_added = np.arange(len(patterns)) > 0
        return np.unique(matrix * is_added, axis=0)

    def has_rows(self, situation: str) -> bool:
        """Whether the situation has rows that are given, or lightened copies."""
        if len(self.rows.of_situation(situation)):
            return True
        return situation == "equilibrium" and self._lightened is not None

    def review(self, job: Job, checks: list[Check]) -> Iterator[str]:
        """Also the situations that have loads and no rows, or rows and no check."""
        yield from super().review(job, checks)
        added = {pattern.action for pattern in job.loading.cases.patterns} & set(ULTIMATE)
        for situation in sorted(added - set(job.situations)):
            yield f"the member has {situation} loads of its own; add {situation} combinations, or give the forces by load case"
        for situation in SITUATIONS[len(ULTIMATE) :]:
            if len(self.rows.of_situation(situation)) and situation not in self.rows.asked:
                job.say(f"No check of this member reads the {situation} combinations that are given.")
        if self._lightened is None:
            return
        of_equilibrium = [check for check in checks if check.rows and check.rows.situation == "equilibrium"]
        for check in of_equilibrium:
            if check.verdict.status == "fail":
                check.doubt("this holds for the least weight that the forces allow; add equilibrium combinations")
        if of_equilibrium:
            job.say("For loss of equilibrium, the given forces are lightened by the most that their weight can lose.")
