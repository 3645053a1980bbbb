"""A whole project through the selected packs. Members are independent, so this is a map."""

import hashlib
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, Future
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from wythe.base.documents import place_problems
from wythe.base.errors import InputError, Problem, did_you_mean
from wythe.base.titles import choice_words
from wythe.base.version import FORMAT, __version__
from wythe.calc import effort
from wythe.calc.parameters import PROJECT, Parameter
from wythe.engine.given.forces import SectionForces
from wythe.engine.guards.balance import balanced
from wythe.engine.methods import refuse_unknown_methods, selection_under
from wythe.engine.plans.planning import written_out
from wythe.engine.plans.trust import Trust
from wythe.engine.results.actions import action_records
from wythe.engine.results.assumptions import assumptions_used, facts_of, left_unchecked
from wythe.engine.verification import verify
from wythe.loadpath.free_heads import FreeHeads, WallWithUnheldHead
from wythe.loadpath.stacks import unstack
from wythe.model.base import Model, as_written
from wythe.model.members import Member
from wythe.model.project import Project
from wythe.packs.basis import Basis
from wythe.packs.data.products import product_records
from wythe.packs.discovery import BrokenPack, usable
from wythe.packs.job import Job
from wythe.packs.selection import Selection
from wythe.result import MemberResult, Result, Status, overall, severity

Outcome = MemberResult | InputError
Progress = Callable[[int], object]
_IN_A_PLAN = {
    "Overall stability and robustness of the building.": "Robustness, the slabs as diaphragms, and the beams."
}
_WAIVED = "The bracing of the building, which the engineer has waived."
_BATCH = 100
_BATCHES_AHEAD = 64


class Task(NamedTuple):
    """A member's variants, whether its foundation loads are wanted, forces that stand for its loads, and its panels."""

    variants: tuple[Member, ...]
    footing: bool
    forces: SectionForces | None = None
    panels: tuple[Member, ...] = ()
    # The walls of several storeys that it is part of.
    joined: tuple[WallWithUnheldHead, ...] = ()


@contextmanager
def placed(project: Project) -> Iterator[None]:
    """Give the input errors of a block their file and line."""
    try:
        yield
    except InputError as error:
        origin = project._origin
        raise (InputError(place_problems(error.problems, origin.name, origin.text)) if origin else error) from None


def tasks_of(
    project: Project, *, foundations: bool = False, forces: Mapping[str, SectionForces] | None = None
) -> Iterator[Task]:
    """The lowest wall of a stack always gets its foundation loads."""
    stacked = unstack(project) if any(member.stands_on for member in project.members) else {}
    walls = {wall.id: wall for wall in project.wall}
    joined = FreeHeads({member.id: member for member in project.members}).found
    for member in project.members:
        panels = getattr(member, "panels", ())
        given = forces.get(member.id) if forces else None
        if given and member.id in stacked:
            raise InputError(f"'{member.id}' is in a stack, so its forces come from its loads; remove stands_on")
        is_lowest = not (member.stands_on or member.upper_storey)
        has_its_panels = walls.keys() >= set(panels)
        yield Task(
            variants=stacked.get(member.id, (member,)),
            footing=is_lowest and not given and (foundations or member.id in stacked),
            forces=given,
            panels=tuple(walls[id] for id in panels) if has_its_panels else (),
            joined=tuple(joined.get(member.id, ())),
        )


def _comments(owner: Model, place: str) -> Iterator[tuple[str, str]]:
    """Those of a storey and of all within it, each with the ids and names that lead to it."""
    if comment := getattr(owner, "comment", None):
        yield place, comment
    for inner in _inner_models(owner):
        name = getattr(inner, "id", None) or getattr(inner, "name", None) or getattr(inner, "action", None)
        yield from _comments(inner, f"{place}/{name}" if name else place)


def _inner_models(owner: Model) -> Iterator[Model]:
    for value in vars(owner).values():
        items = value if isinstance(value, tuple) else (value,)
        yield from (each for each in items if isinstance(each, Model))


def _outcome(basis: Basis, task: Task, working: bool) -> Outcome:
    """An input error is returned, so that those of all members can be shown at once."""
    try:
        variants, footing, forces, panels, joined = task
        if forces:
            # It is imported late, since few runs have given forces.
            from wythe.engine.given.analysis import given_job

            jobs = [given_job(basis, member, forces) for member in variants]
        else:
            jobs = [Job(basis, member) for member in variants]
        return verify(jobs, working=working, footing=footing, panels=panels, joined=joined)
    except InputError as error:
        return error


def _run_batch(
    settings: Project, office_text: str | None, tasks: list[Task], working: bool
) -> tuple[list[Outcome], dict[str, Parameter]]:
    """In a worker, which selects the packs anew. The parameters that it used go back with the outcomes."""
    basis = Selection(settings, office_text).basis
    return [_outcome(basis, task, working) for task in tasks], basis.parameters.used


def _title(selections: Sequence[Selection], parameter: Parameter) -> str:
    """From the first selection that has the parameter's pack."""
    own = (each for each in selections if any(pack.name == parameter.pack for pack in each.packs))
    return next(own, selections[0]).parameters.title(parameter)


def _verdict(project: Project, members: Sequence[MemberResult], *, is_balanced: bool) -> tuple[Status, float | None]:
    """The project's status and utilisation. A failure that no number describes leaves it without a utilisation."""
    of_building: list[Status] = [each.status for each in project.finding if each.status != "note"]
    if not is_balanced:
        of_building.append("not-verified")
    status = overall([*(member.status for member in members), *of_building])
    measured = (member for member in members if member.utilisation is not None or member.status == "fail")
    worst = max(map(severity, measured), default=None)
    return status, None if worst == float("inf") or "fail" in of_building else worst


def _never_used(overrides: Iterable[Parameter], used: Iterable[Parameter]) -> Iterator[str]:
    """A message for each value that the project overrides to no effect."""
    in_use = {each.key for each in used if each.pack == PROJECT}
    for each in overrides:
        if each.pack == PROJECT and each.key not in in_use:
            yield f"No check used the overridden parameter {each.key}."


def _as_for_this_project(unchecked: Iterable[str], project: Project) -> tuple[str, ...]:
    """What the packs leave unchecked. A plan checks its own stability, unless the engineer waives that."""
    texts = [_WAIVED] if project.building.bracing_waived else []
    for text in unchecked:
        texts.append(_IN_A_PLAN.get(text, text) if project._plan else text)
    return tuple(dict.fromkeys(texts))


class Run:
    """One pass over members. It keeps only what the result needs, so members may stream through it."""

    def __init__(self, project: Project, *, working: bool = False, trust: Trust | None = None) -> None:
        """A plan is written out here. `project` then has its members."""
        self.working, self.selection = working, Selection(project)
        self.comments = tuple(found for storey in project.storey for found in _comments(storey, storey.id))
        # What the plan asked of the packs was used too.
        used = self.selection.parameters.used
        refuse_unknown_methods(project, self.selection.basis)
        if project.storey:
            project = written_out(project, self.selection.basis, drawn=working, trust=trust)[0]
            self.selection = Selection(project, self.selection.office_text)
            self.selection.parameters.used.update(used)
        self.project = project

    def outcomes(
        self, tasks: Iterable[Task], executor: Executor | None = None, batch: int = _BATCH
    ) -> Iterator[Outcome]:
        """Each member's result or input error, in order."""
        if executor is None:
            yield from (_outcome(self.selection.basis, task, self.working) for task in tasks)
            return
        # A worker is sent the settings with each batch, so they go without members, records or the file's text.
        settings = self.project.model_copy(update={"wall": (), "column": ()})
        settings._plan = settings._accounts = None
        settings._origin = self.project._origin and replace(self.project._origin, text="")
        waiting: deque[Future[Any]] = deque()
        remaining = iter(tasks)
        run_batch = partial(_run_batch, settings, self.selection.office_text)
        try:
            while True:
                while len(waiting) < _BATCHES_AHEAD and (some := list(islice(remaining, batch))):
                    waiting.append(executor.submit(run_batch, some, self.working))
                if not waiting:
                    return
                outcomes, used = waiting.popleft().result()
                self.selection.parameters.used.update(used)
                yield from outcomes
        finally:
            # A run that is given up leaves no work behind for the next.
            for future in waiting:
                future.cancel()

    def result(self, members: Sequence[MemberResult], input_hash: str) -> Result:
        """The members' results, with all that holds for the project as a whole."""
        project, selection = self.project, self.selection
        selections = self._selections(members)
        used, title = selection.parameters.used, partial(_title, selections)
        overrides = [each for layer in selection.own_layers for table in layer.tables.values() for each in table]
        plan, unbalanced = balanced(project, members)
        status, utilisation = _verdict(project, members, is_balanced=not unbalanced)
        findings = (each.text for each in project.finding)
        # Selections share their packs, and what a pack says of itself is listed once.
        abouts = list({id(about): about for each in selections for about in each.abouts()}.values())
        facts = facts_of(members, used, project.masonry.values())
        acting = {action for member in members if member.working for action in member.working.actions}
        return Result(
            FORMAT,
            status,
            utilisation,
            tuple(members),
            f"wythe {__version__}",
            input_hash,
            project.project.model_dump(exclude_none=True),
            self._settings(),
            tuple(dict.fromkeys(record for each in selections for record in each.records())),
            tuple(each.record(title(each)) for each in overrides),
            tuple(each.record(title(each), key) for key, each in sorted(used.items()) if not each.confirmed),
            (*unbalanced, *findings, *selection.messages, *_never_used(overrides, used.values())),
            assumptions_used(abouts, facts),
            _as_for_this_project(left_unchecked(abouts, facts), project),
            self._translations(selections) if self.working else {},
            products=tuple(product_records(project)),
            titles=self._titles() if self.working else {},
            plan=plan,
            actions=tuple(action_records(selection.basis, acting)),
            comments=self.comments,
        )

    def _settings(self) -> dict[str, Any]:
        """The tables that hold for all members, as a file would write them. The code has the standard's defaults."""
        tables = {"code": self.selection.code, "building": self.project.building, "earthquake": self.project.earthquake}
        return {
            key: as_written(table.model_dump(mode="json", exclude_defaults=True))
            for key, table in tables.items()
            if table
        }

    def _titles(self) -> dict[str, str]:
        """Of the keys that packs declare, and of their choices as "key=choice"."""
        declared = [each for pack in usable().values() for each in pack.manifest.input]
        choices = {f"{each.name}={key}": words for each in declared for key, words in each.choices.items()}
        for name, pack in usable("standard").items():
            about = pack.manifest.pack
            choices[f"standard={name}"] = choices[f"fallback={name}"] = about.title
            choices |= {f"fallback={name}:{each}": f"{about.title}, {choice_words(each)}" for each in about.methods}
        return {each.name: each.title for each in declared} | choices | self.selection.choice_titles()

    def _selections(self, members: Sequence[MemberResult]) -> list[Selection]:
        """The project's own, and that of each other standard or method by which a member was verified."""
        own = self.selection
        methods = dict.fromkeys((each.standard, each.method) for each in members if each.standard)
        return [own, *(selection_under(own.basis, *key) for key in methods if key != (own.standard.name, own.method))]

    def _translations(self, selections: Sequence[Selection]) -> dict[str, dict[str, str]]:
        """By language. The first pack of the first selection has the last word."""
        merged: dict[str, dict[str, str]] = {}
        try:
            for pack in reversed([pack for each in selections for pack in each.packs]):
                for language, table in pack.translations.items():
                    merged.setdefault(language, {}).update(table)
        except BrokenPack as error:
            raise InputError(str(error), "code") from error
        return merged

    def input_hash(self, *more: bytes) -> str:
        """Of the input's meaning: its spelling, units and comments do not count."""
        models = (self.project, self.selection.office) if self.project.code.parameter_file else (self.project,)
        parts = [each.model_dump_json(exclude_defaults=True).encode() for each in models]
        return "sha256:" + hashlib.sha256(b"".join([*parts, *more])).hexdigest()


def check_project(
    project: Project, *, working: bool = False, forces: Mapping[str, SectionForces] | None = None
) -> Result:
    """The result of a project. The members that have `forces` are verified for those, in place of their loads."""
    with placed(project):
        return check_run(Run(project, working=working), forces=forces)


def run_and_check(
    project: Project,
    *,
    working: bool = False,
    foundations: bool = False,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> tuple[Run, Result]:
    """As `check_run` of a new run. The shear walls of a plan are verified once, and not first to choose its bracing."""
    check = partial(check_run, foundations=foundations, executor=executor)
    trust = Trust()
    run = Run(project, working=working, trust=trust)
    result = check(run, progress=progress)
    if trust.holds(result.members):
        return run, result
    run = Run(project, working=working)
    return run, check(run)


def flat(project: Project) -> Project:
    """With its plan written out as members."""
    with placed(project):
        return Run(project).project if project.storey else project


def check_run(
    run: Run,
    *,
    foundations: bool = False,
    forces: Mapping[str, SectionForces] | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Result:
    """Verify all members of a run. The input errors of all of them are raised together."""
    project, count = run.project, len(run.project.members)
    forces = forces or {}
    _refuse_what_has_no_member(project, forces)
    tasks = tasks_of(project, foundations=foundations, forces=forces)
    # Batches are small enough that the workers end together.
    batch = min(_BATCH, count // 32 + 1)
    members: list[MemberResult] = []
    problems: list[Problem] = []
    for outcome in run.outcomes(tasks, executor, batch):
        if isinstance(outcome, InputError):
            problems += outcome.problems
        else:
            members.append(outcome)
        if progress:
            progress(1)
        effort.has_come_to(len(members) / count)
    if problems:
        raise InputError(problems)
    fingerprints = [forces[id].fingerprint() for id in sorted(forces)]
    return run.result(members, run.input_hash(*fingerprints))


def _refuse_what_has_no_member(project: Project, forces: Mapping[str, SectionForces]) -> None:
    if not project.members and project._plan:
        raise InputError("all walls and columns of the plan are designed_elsewhere, so there is no masonry to verify")
    if not project.members:
        raise InputError("the project has no member; add a [[wall]], a [[column]] or a [[storey]]")
    ids = {member.id for member in project.members} if forces else set()
    for id in forces.keys() - ids:
        raise InputError(f"forces are given for '{id}', which is no member; {did_you_mean(id, ids)}")
