"""One member under one selection of packs: all that a pack's hooks are given."""

from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Any

from wythe.base import units
from wythe.base.errors import NotVerifiable
from wythe.calc.ranges import Subject
from wythe.calc.terms import Origin, Term, given, greatest_of
from wythe.combinations.matrix import Combinations
from wythe.model.details import Chase
from wythe.model.edges import End, Floor
from wythe.model.loads import Load
from wythe.model.members import Member
from wythe.packs.analysis import Analysis
from wythe.packs.basis import Basis, PackFault
from wythe.packs.checks import Check
from wythe.packs.derivations import is_of_its_kind
from wythe.packs.inputs import Inputs
from wythe.packs.outcome import Outcome, keep_greatest
from wythe.statics.elevation.body import unreduced_height
from wythe.statics.elevation.loading import Loading
from wythe.statics.forces import Forces
from wythe.statics.linear import head_forces, within_the_length
from wythe.statics.panel.reactions import Bay
from wythe.statics.section.effects import Effects
from wythe.statics.section.frame import FrameRules

_LOADED = (End, Floor)


class Job:
    """`member`, `masonry` and `project` are the user's models; `body` is the geometry, as terms.

    A job is one attempt at a member. Behind it stand three things that are the engine's, and no pack's: the `inputs`,
    which never change; their `analysis`, which all attempts share; and this attempt's own `outcome`.
    """

    has_given_forces = False
    part: str | None = None

    def __init__(self, basis: Basis, member: Member, extra_loads: Sequence[Load] = ()) -> None:
        self._begin(Analysis(Inputs(basis, member, tuple(extra_loads))), Outcome())

    @classmethod
    def on(cls, analysis: Analysis, outcome: Outcome | None = None) -> "Job":
        """A new attempt on an analysis. It is the engine that calls this."""
        job = cls.__new__(cls)
        job._begin(analysis, outcome or Outcome())
        return job

    def _begin(self, analysis: Analysis, outcome: Outcome) -> None:
        self.inputs, self.analysis, self.outcome = analysis.inputs, analysis, outcome
        basis = self.inputs.basis
        self.project, self.code = basis.project, basis.project.code
        self.standard, self.edition, self.method = basis.standard, self.code.edition, self.code.method
        self.member, self.masonry, self.body = analysis.member, analysis.masonry, analysis.body
        self.parameters = analysis.parameters
        self.has_given_forces, self.part = analysis.has_given_forces, analysis.part
        self._forces: dict[str, Forces] = {}
        self._parts: list[Job] | None = None

    # What a pack finds, beside its checks.

    def say(self, message: str) -> None:
        """Put a remark in the member's result."""
        if message not in self.outcome.messages:
            self.outcome.messages.append(message)

    def cover(self, *details: str) -> None:
        """Say that the checks allow for lintels, ties, reinforcement, posts, a gable, straps or the stress-block.

        A member with one that no pack covers is not verified.
        """
        self.outcome.covered.update(details)

    def show(self, *terms: Term) -> None:
        """Put terms among the member's own values. Of an array, the greatest is shown."""
        for term in terms:
            if term.symbol == "h_ef":
                # Packs that are older than `buckles_over` have only this way to state it.
                self.buckles_over(term)
            else:
                keep_greatest(self.outcome.shown, term)

    def buckles_over(self, h_ef: Term) -> None:
        """State an effective height, and show it. The greatest of all is the member's."""
        known = self.effective_height
        if known is None or greatest_of(h_ef) > known:
            self.outcome.effective_height = h_ef
        keep_greatest(self.outcome.shown, h_ef)

    @property
    def effective_height(self) -> float | None:
        """The greatest that a pack has stated so far, in mm."""
        h_ef = self.outcome.effective_height
        return None if h_ef is None else greatest_of(h_ef)

    def hand_over(self, kind: str, *terms: Term) -> None:
        """State design values by which another part, such as the straps, is to be chosen. The greatest count."""
        for term in terms:
            keep_greatest(self.outcome.handed_over.setdefault(kind, {}), term)

    @property
    def lateral_method(self) -> str | None:
        """The route by which the lateral load is carried. The pack that picks it sets this."""
        return self.outcome.route

    @lateral_method.setter
    def lateral_method(self, route: str | None) -> None:
        self.outcome.route = route

    @property
    def bays(self) -> list[Bay]:
        """Set by a pack whose route spans two ways."""
        return self.outcome.bays

    @bays.setter
    def bays(self, bays: list[Bay]) -> None:
        self.outcome.bays = bays

    @property
    def messages(self) -> list[str]:
        """What has been said so far."""
        return self.outcome.messages

    @messages.setter
    def messages(self, messages: list[str]) -> None:
        self.outcome.messages = messages

    @property
    def shown(self) -> dict[str, Term]:
        """What has been shown so far, by symbol."""
        return self.outcome.shown

    @property
    def earlier(self) -> dict[object, Any]:
        """A pack's own notes from the earlier rounds of a search. Each round has all the combinations of the last."""
        return self.outcome.earlier

    @property
    def must_pass(self) -> bool:
        """Whether this attempt only asks if the member can pass. A pack may then stop after a check that does not."""
        return self.outcome.must_pass

    def trial(self) -> "Job":
        """The same job with an outcome of its own, for a route that may be given up. `adopt` keeps one."""
        other = object.__new__(type(self))
        vars(other).update(vars(self))
        other.outcome = self.outcome.branch()
        other._parts = None
        return other

    def adopt(self, chosen: "Job", among: Iterable["Job"] = ()) -> None:
        """Keep what one trial has found. The effective height is the member's, whichever of them stated it."""
        for trial in (*among, chosen):
            if trial.outcome.effective_height is not None:
                self.buckles_over(trial.outcome.effective_height)
        self.outcome.take_over(chosen.outcome)

    # What a pack asks of the packs.

    def derive(self, name: str, **inputs: Any) -> Term:
        """Ask the packs for a named step. The answer is kept for the same inputs."""
        # An end or a floor goes by its identity, since to hash one is to hash all its loads. The step keeps it alive.
        key = (name, *[id(each) if type(each) in _LOADED else each for each in inputs.values()])
        steps = self.outcome.steps
        if key not in steps:
            term, limits = self._ask(name, inputs), self.masonry.restrictions
            if name == "h_ef" and limits and not limits.reduce_effective_height:
                term = unreduced_height(term.named("h_ef0"), self.body.h_strut)
            steps[key] = term, inputs
        return steps[key][0]

    def material(
        self, name: str, situation: str = "persistent", masonry: str | None = None, thickness: float | None = None
    ) -> Term:
        """A named property of masonry. It depends on nothing but these inputs, so members share it."""
        key = (name, situation, masonry or self.member.masonry, thickness or self.analysis.leaf)
        shared = self.inputs.basis.shared
        if key not in shared:
            try:
                shared[key] = self._derive_material(*key)
            except NotVerifiable as reason:
                shared[key] = str(reason)
        found: Term | str = shared[key]
        if isinstance(found, str):
            raise NotVerifiable(found)
        return found

    def _derive_material(self, name: str, situation: str, masonry_name: str, thickness: float) -> Term:
        masonry = self.project.masonry[masonry_name]
        # The tables refuse what is out of their range, so they must know which masonry they are asked about.
        asker = copy(self)
        asker.parameters = self.parameters.about(Subject(masonry_name, masonry, thickness))
        inputs = {"masonry": masonry, "masonry_name": masonry_name, "situation": situation, "thickness": thickness}
        if masonry.is_surveyed:
            # Tests and a confidence factor hold for the steps of every annex, so one step of the standard wraps them all.
            derived = asker._ask("surveyed", inputs | {"name": name, "usual": lambda: asker._ask(name, inputs)})
        else:
            derived = asker._ask(name, inputs)
        term = derived.named(derived.symbol)
        term.origin = (derived.origin or Origin())._replace(masonry=masonry_name, derived=derived)
        return term

    def _ask(self, name: str, inputs: dict[str, Any]) -> Term:
        hooks = self.inputs.basis.hooks
        term = hooks.derive(self, name, inputs)
        if isinstance(term, Term) and is_of_its_kind(name, term):
            return term
        if term is None:
            raise NotVerifiable(f"no selected pack derives {name}")
        pack = hooks.provider(self, name, inputs)
        if isinstance(term, Term):
            raise PackFault(f"the pack '{pack}' gave {name} in {term.kind.unit}, which is not its dimension")
        raise PackFault(f"the pack '{pack}' gave {term!r:.60} for {name}, which is not a term")

    def attempt(
        self,
        id: str,
        title: str,
        make: Callable[[], Iterable[Check]],
        location: str | None = None,
        *,
        rule: str | None = None,
    ) -> list[Check]:
        """Run `make`. If it lacks something, keep what it gave and add a check that says what it lacks.

        The checks get the `rule`, and those that a pack has withdrawn are left out.
        """
        checks: list[Check] = []
        try:
            checks.extend(make())
        except NotVerifiable as reason:
            checks.append(Check(id, title, location=location, reason=str(reason)))
        if rule:
            for check in checks:
                check.rule = check.rule or rule
        gone = self._withdrawn
        if not gone:
            return checks
        return [c for c in checks if not (isinstance(c, Check) and not c.replaces and gone & {c.id, c.rule})]

    @cached_property
    def _withdrawn(self) -> frozenset[str]:
        basis = self.inputs.basis
        return basis.withdrawn.union(*basis.hooks.answers("wythe_withdraws", self))

    def input(self, name: str, masonry: str | None = None) -> Any:
        """A key that a selected pack declares: a term for a number or quantity, else its text or flag, or None."""
        declared = self.inputs.basis.inputs[name]
        owners = {"member": self.member, "building": self.project.building, "code": self.code}
        owner: Any = owners.get(declared.on) or self.project.masonry[masonry or self.member.masonry]
        value = owner.declared.get(name, declared.default)
        if value is None or declared.type not in ("quantity", "number", "whole"):
            return value
        kind = units.KINDS[declared.unit]
        return given(declared.symbol or name, units.read_quantity(value, kind), kind, declared.title)

    def deep_chases(self) -> list[Chase]:
        """The chases beyond the packs' limits, with the vertical ones that the body shows as openings."""
        chases = self.body.wall.chases if self.body.wall else ()
        return [*self.inputs.slits, *(each for each in chases if not self.derive("chase_is_small", chase=each).value)]

    def fire_rows(self) -> list[Any]:
        """The fire table rows of the masonry, the office and the selected packs."""
        return [*self.masonry.fire, *self.inputs.basis.fire_rows]

    # Other jobs on the same member.

    def with_loads(self, loads: Sequence[Load]) -> "Job":
        """The same member, with further loads."""
        return Job.on(self.analysis.with_loads(tuple(loads)))

    def with_member(self, member: Member) -> "Job":
        """The job of another description of this member."""
        return Job.on(self.analysis.of(replace(self.inputs, member=member)))

    @property
    def shear_walls(self) -> list["Job"]:
        """What resists the loads in plane: this wall, or else its piers and the wall as if solid, each named in `part`."""
        if "in-plane" not in self.loading.aspects or self.body.is_column:
            return []
        if self.body.outline:
            raise NotVerifiable("loads in plane need a rectangular wall; enter each leaf as a wall of its own")
        if not self.body.openings:
            return [self]
        if self._parts is None:
            # What is said of a pier is said of its wall.
            parts = self.analysis.racking_parts(self)
            self._parts = [Job.on(part, Outcome(messages=self.outcome.messages)) for part in parts]
        return self._parts

    # Loads and forces.

    @cached_property
    def loading(self) -> Loading:
        """The loads, by case."""
        return self.analysis.loading(self)

    @property
    def has_applied_shear(self) -> bool:
        """Whether shear may come from more than the moments at the nodes."""
        return self.analysis.has_given_shear or bool(self.loading.aspects & {"lateral", "in-plane"})

    @cached_property
    def frame(self) -> FrameRules | None:
        """How the floors bend the wall, by the selected standard."""
        if not self.loading.floors:
            return None
        # The rules keep the job that they are given. If that were this one, its arrays would outlive their round.
        asker = Job.on(self.analysis, replace(self.outcome, steps={}, earlier={}))
        rules: FrameRules | None = self.inputs.basis.hooks.relay.wythe_frame_rules(job=asker)
        return rules

    @cached_property
    def effects(self) -> Effects:
        """The characteristic forces, by case."""
        return self.analysis.effects(self)

    @cached_property
    def situations(self) -> list[str]:
        """The ultimate design situations that the loads call for and the packs can verify."""
        return self.analysis.situations(self)

    def combinations(self, situation: str) -> Combinations:
        """The factors on each load case in a situation."""
        return self.analysis.combinations(self, situation)

    def can_combine(self, situation: str) -> bool:
        """False where the forces are given as combinations, and none is of this situation."""
        return self.analysis.has_rows(situation)

    def forces(self, situation: str = "persistent") -> Forces:
        """The design forces of a situation, in all its combinations."""
        if situation not in self._forces:
            self._forces[situation] = Forces(self.loading, self.effects, self.combinations(situation), self.frame)
        return self._forces[situation]

    def stays_pressed(self, situation: str) -> bool:
        """Whether a bound shows that no combination lifts any place of the head. If not, only the `forces` can tell."""
        if self.has_given_forces:
            return False
        known = self.analysis.stays_pressed
        if situation not in known:
            forces = head_forces(self.loading, self.effects)
            known[situation] = self.analysis.is_never_negative(self, situation, forces)
        return known[situation]

    def stays_within(self, situation: str, location: str, share: float) -> bool:
        """Whether a bound shows that the resultant is always nearer to the middle than a share of the wall's length.

        If not, only the `forces` can tell.
        """
        if self.has_given_forces or (self.body.wall and self.body.wall.straps):
            return False
        margins = within_the_length(self.loading, self.effects, location, share)
        return self.analysis.is_never_negative(self, situation, margins)

    @property
    def is_analysed(self) -> bool:
        """Whether its combinations could be made."""
        return all(each in self._forces for each in self.situations) if self._forces else False
