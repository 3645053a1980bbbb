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
from wythe.engine.given.analysis import given_job
from wythe.engine.given.forces import SectionForces
from wythe.engine.guards.balance import balanced
from wythe.engine.methods import refuse_unknown_methods, selection_under
from wythe.engine.plans.planning import written_out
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
        yield Task(
            stacked.get(member.id, (member,)),
            not (member.stands_on or given or member.upper_storey) and (foundations or member.id in stacked),
            given,
            tuple(walls[id] for id in panels) if walls.keys() >= set(panels) else (),
            tuple(joined.get(member.id, ())),
        )


def _comments(owner: Model, place: str) -> Iterator[tuple[str, str]]:
    """Those of a storey and of all within it, each with the ids and names that lead to it."""
    if comment := getattr(owner, "comment", None):
        yield place, comment
    for value in vars(owner).values():
        for each in value if isinstance(value, tuple) else (value,):
            if isinstance(each, Model):
                name = getattr(each, "id", None) or getattr(each, "name", None) or getattr(each, "action", None)
                yield from _comments(each, f"{place}/{name}" if name else place)


def _outcome(basis: Basis, task: Task, working: bool) -> Outcome:
    try:
        variants, footing, forces, panels, joined = task
        jobs = [given_job(basis, member, forces) if forces else Job(basis, member) for member in variants]
        return verify(jobs, working=working, footing=footing, panels=panels, joined=joined)
    except InputError as error:
        return error


def _run_batch(
    settings: Project, office_text: str | None, tasks: list[Task], working: bool
) -> tuple[list[Outcome], dict[str, Parameter]]:
    basis = Selection(settings, office_text).basis
    return [_outcome(basis, task, working) for task in tasks], basis.parameters.used


def _title(selections: Sequence[Selection], parameter: Parameter) -> str:
    """From the first selection that has the parameter's pack."""
    own = (each for each in selections if any(pack.name == parameter.pack for pack in each.packs))
    return next(own, selections[0]).parameters.title(parameter)


class Run:
    """One pass over members. It keeps only what the result needs, so members may stream through it."""

    def __init__(self, project: Project, *, working: bool = False) -> None:
        self.working, self.selection = working, Selection(project)
        self.comments = tuple(found for storey in project.storey for found in _comments(storey, storey.id))
        # What the plan asked of the packs was used too.
        used = self.selection.parameters.used
        refuse_unknown_methods(project, self.selection.basis)
        if project.storey:
            project = written_out(project, self.selection.basis, drawn=working)[0]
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
        project, selection = self.project, self.selection
        selections = self._selections(members)
        used, title = selection.parameters.used, partial(_title, selections)
        abouts = list({id(about): about for each in selections for about in each.abouts()}.values())
        overrides = [each for layer in selection.own_layers for table in layer.tables.values() for each in table]
        in_use = {(each.pack, each.key) for each in used.values()}
        unused = [each.key for each in overrides if each.pack == PROJECT and (PROJECT, each.key) not in in_use]
        found: list[Status] = [each.status for each in project.finding if each.status != "note"]
        plan, unbalanced = balanced(project, members)
        if unbalanced:
            found.append("not-verified")
        status = overall([*(member.status for member in members), *found])
        worst = max((severity(m) for m in members if m.utilisation is not None or m.status == "fail"), default=None)
        settings = {key: getattr(project, key) for key in ("code", "building", "earthquake")}
        settings["code"] = selection.code
        acting = {action for member in members if member.working for action in member.working.actions}
        facts = facts_of(members, used, project.masonry.values())
        return Result(
            FORMAT,
            status,
            None if worst == float("inf") or "fail" in found else worst,
            tuple(members),
            f"wythe {__version__}",
            input_hash,
            project.project.model_dump(exclude_none=True),
            {
                key: as_written(each.model_dump(mode="json", exclude_defaults=True))
                for key, each in settings.items()
                if each
            },
            tuple(dict.fromkeys(record for each in selections for record in each.records())),
            tuple(each.record(title(each)) for each in overrides),
            tuple(each.record(title(each), key) for key, each in sorted(used.items()) if not each.confirmed),
            (
                *unbalanced,
                *(each.text for each in project.finding),
                *selection.messages,
                *(f"No check used the overridden parameter {key}." for key in unused),
            ),
            assumptions_used(abouts, facts),
            tuple(
                dict.fromkeys(
                    [
                        *[_WAIVED] * bool(project.building.bracing_waived),
                        *(
                            _IN_A_PLAN.get(text, text) if project._plan else text
                            for text in left_unchecked(abouts, facts)
                        ),
                    ]
                )
            ),
            self._translations(selections) if self.working else {},
            products=tuple(product_records(project)),
            titles=self._titles() if self.working else {},
            plan=plan,
            actions=tuple(action_records(selection.basis, acting)),
            comments=self.comments,
        )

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
    with placed(project):
        return check_run(Run(project, working=working), forces=forces)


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
    project, count = run.project, len(run.project.members)
    if not count and project._plan:
        raise InputError("all walls and columns of the plan are designed_elsewhere, so there is no masonry to verify")
    if not count:
        raise InputError("the project has no member; add a [[wall]], a [[column]] or a [[storey]]")
    ids = {member.id for member in project.members} if forces else set()
    for id in (forces or {}).keys() - ids:
        raise InputError(f"forces are given for '{id}', which is no member; {did_you_mean(id, ids)}")
    members: list[MemberResult] = []
    problems: list[Problem] = []
    for outcome in run.outcomes(
        tasks_of(project, foundations=foundations, forces=forces), executor, min(_BATCH, count // 32 + 1)
    ):
        if isinstance(outcome, InputError):
            problems += outcome.problems
        else:
            members.append(outcome)
        if progress:
            progress(1)
        effort.has_come_to(len(members) / count)
    if problems:
        raise InputError(problems)
    return run.result(members, run.input_hash(*(each.fingerprint() for _, each in sorted((forces or {}).items()))))
