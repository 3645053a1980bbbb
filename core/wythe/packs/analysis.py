"""The loads, statics and combinations of one member. They follow from its inputs, so all attempts share them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, cast

from wythe.calc.ranges import Subject
from wythe.calc.terms import Array
from wythe.combinations.matrix import Combinations, Factors, count_rows, factor_matrix, resolved
from wythe.combinations.search import Pool
from wythe.combinations.states import switches_of
from wythe.model.loads import Load
from wythe.model.members import Member, Wall
from wythe.packs.checks import Check
from wythe.packs.inputs import Inputs
from wythe.packs.naming import with_names
from wythe.statics.corners import directions, racking_directions
from wythe.statics.elevation.body import Body
from wythe.statics.elevation.loading import Loading
from wythe.statics.in_plane.parts import Part, as_column, is_column_in_disguise, racking_parts
from wythe.statics.section.effects import Effects, analyse
from wythe.statics.section.frame import FrameRules

if TYPE_CHECKING:
    from wythe.packs.job import Job

SPECIAL_SITUATIONS = ("accidental", "seismic")


class Analysis:
    """Of a member from its loads. Each step is made when it is first needed.

    `pools` hold the combinations that a search has found, where there are too many to list.
    """

    has_given_forces = False
    has_given_shear = False
    part: str | None = None
    # Where a search comes close to the limit, a longer list is worth its time.
    longer_list: float = 0
    most_rows = 0

    def __init__(self, inputs: Inputs, pools: dict[object, Pool] | None = None) -> None:
        self.inputs = inputs
        self.pools = {} if pools is None else pools
        member, usual = inputs.member, inputs.basis.project.code.in_plane
        if usual and "in_plane" not in member.model_fields_set:
            member = member.model_copy(update={"in_plane": usual})
        self.member = self._as_checked(member)
        self.masonry = inputs.basis.project.masonry[self.member.masonry]
        self.body = Body(self.member, self.masonry, inputs.shift, inputs.basis.project.masonry)
        section = self.body.wall.section if self.body.wall else None
        self.leaf = (section.leaf if section else None) or self.body.thickness
        self.parameters = inputs.basis.parameters.about(Subject(self.member.masonry, self.masonry, self.leaf))
        self._loading: Loading | None = None
        self._described_loading: Loading | None = None
        self._effects: Effects | None = None
        self._combinations: dict[str, Combinations] = {}
        self.stays_pressed: dict[str, bool] = {}
        self._racking_parts: list[PartAnalysis] | None = None

    def _as_checked(self, member: Member) -> Member:
        return as_column(cast(Wall, member)) if is_column_in_disguise(member) else member

    def of(self, inputs: Inputs) -> "Analysis":
        """The same kind of analysis, of other inputs."""
        return Analysis(inputs)

    def with_loads(self, loads: tuple[Load, ...]) -> "Analysis":
        """Of the same member with further loads."""
        inputs = replace(self.inputs, extra_loads=(*self.inputs.extra_loads, *loads))
        return Analysis(inputs, self.pools)

    def loading(self, job: "Job") -> Loading:
        """The member's loads by case, with those that the packs add."""
        if self._loading is None:
            self._loading = self._find_loading(job)
        return self._loading

    def _find_loading(self, job: "Job") -> Loading:
        added = [load for loads in self.inputs.basis.hooks.answers("wythe_loads", job) for load in loads]
        further = (*self.inputs.extra_loads, *added)
        return Loading(self.body, further) if further else self.described_loading()

    def described_loading(self) -> Loading:
        """The loads of the member's own description, without any that a pack or the engine adds."""
        if self._described_loading is None:
            self._described_loading = Loading(self.body)
        return self._described_loading

    def effects(self, job: "Job") -> Effects:
        """The characteristic forces by case."""
        if self._effects is None:
            self._effects = self._find_effects(job.loading, job.frame)
        return self._effects

    def _find_effects(self, loading: Loading, frame: FrameRules | None) -> Effects:
        return analyse(loading, frame)

    def situations(self, job: "Job") -> list[str]:
        """The ultimate design situations that the loads call for and the packs can verify."""
        actions = {pattern.action for pattern in job.loading.cases.patterns}
        called = ["persistent", *(name for name in SPECIAL_SITUATIONS if name in actions)]
        return [name for name in called if name in self.inputs.basis.situations]

    def combinations(self, job: "Job", situation: str) -> Combinations:
        """All those of a situation, or those that the search has found so far."""
        rows = self._combinations.get(situation)
        if rows is None:
            rows = self._combined(job, situation)
            if rules := self.inputs.basis.named_rules(situation):
                rows = with_names(rows, job.loading.cases.patterns, rules)
        elif rows.pool and rows.matrix is not rows.pool.matrix:
            rows = replace(rows, matrix=rows.pool.matrix)
        self._combinations[situation] = rows
        return rows

    def _combined(self, job: "Job", situation: str) -> Combinations:
        basis, cases = self.inputs.basis, job.loading.cases
        key = (situation, tuple(cases.patterns))
        matrix = basis.shared.get(key)
        if matrix is None:
            rules = self._rules(job, situation)
            count = count_rows(cases.patterns, rules)
            self.most_rows = max(self.most_rows, count)
            if basis.is_searchable and count > max(basis.longest_list, self.longer_list):
                pool = self._pool(job, key, rules)
                return Combinations(situation, pool.matrix, cases.symbols(), cases.titles(), pool)
            matrix = factor_matrix(cases.patterns, rules)
            if matrix.size < 10_000:
                basis.shared[key] = matrix
        return Combinations(situation, matrix, cases.symbols(), cases.titles())

    def _rules(self, job: "Job", situation: str) -> tuple[Factors, ...]:
        """The rules of a situation as numbers. Members with like load cases share them."""
        basis, patterns = self.inputs.basis, tuple(job.loading.cases.patterns)
        key = ("factors", situation, patterns)
        if key not in basis.shared:
            basis.shared[key] = resolved(patterns, basis.rules(situation))
        rules: tuple[Factors, ...] = basis.shared[key]
        return rules

    def is_never_negative(self, job: "Job", situation: str, effects: Array) -> bool:
        """Whether a bound shows that no combination makes any of these negative. They are by place and case."""
        rules = switches_of(tuple(job.loading.cases.patterns), self._rules(job, situation))
        return bool(rules) and all(rule.upper_bound(-effects).max() <= 0 for rule in rules)

    def racking_parts(self, job: "Job") -> list["PartAnalysis"]:
        """Of a wall with openings: the wall as if it were solid, and its piers."""
        if self._racking_parts is None:
            parts = list(racking_parts(job.loading, job.effects))
            self._racking_parts = [PartAnalysis(job, part, racks_with=parts) for part in parts]
        return self._racking_parts

    def has_rows(self, situation: str) -> bool:
        """Whether a situation can be combined. Given combinations hold only some."""
        return True

    def review(self, job: "Job", checks: list[Check]) -> Iterable[str]:
        """The reasons why these checks do not verify the member, if the analysis leaves something open."""
        return ()

    def _pool(self, job: "Job", key: object, rules: tuple[Factors, ...]) -> Pool:
        own = key, self._owner_of_pool()
        if own not in self.pools:
            self.pools[own] = Pool(job.loading.cases.patterns, rules)
            self.pools[own].add_corners(self._directions(job))
        return self.pools[own]

    def _owner_of_pool(self) -> object:
        return self.part, self.body.is_column

    def _directions(self, job: "Job") -> Iterable[Array]:
        """Those in which a search starts."""
        return directions(job.loading, job.effects)


class PartAnalysis(Analysis):
    """Of a pier or other part of a wall, which has its forces from the whole, in the load cases of the whole.

    The parts that a pier `racks_with` share one pool, since a few more rows cost less than a search for each.
    """

    def __init__(self, whole: "Job", part: Part, racks_with: Sequence[Part] = ()) -> None:
        super().__init__(Inputs(whole.inputs.basis, part.member), whole.analysis.pools)
        self.part = part.name
        self._loading = whole.loading.for_part(self.body, part.aspects)
        self._effects = part.effects
        self._racks_with = racks_with
        self._situations = whole.situations
        self.has_given_forces = whole.has_given_forces
        self._given = whole if self.has_given_forces else None

    def situations(self, job: "Job") -> list[str]:
        """Those of the whole."""
        return self._situations

    def combinations(self, job: "Job", situation: str) -> Combinations:
        """Given combinations are those of the whole. Others are made, or sought, for the part's own forces."""
        return self._given.combinations(situation) if self._given else super().combinations(job, situation)

    def _owner_of_pool(self) -> object:
        return "racking" if self._racks_with else super()._owner_of_pool()

    def _directions(self, job: "Job") -> Iterable[Array]:
        if self._racks_with:
            return racking_directions([part.effects for part in self._racks_with])
        return super()._directions(job)

    def _as_checked(self, member: Member) -> Member:
        """A part of a wall stays a wall, however short it is."""
        return member
