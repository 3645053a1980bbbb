"""The check command."""

import gc
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from wythe import api
from wythe.base.errors import InputError, Problem
from wythe.base.files import file_error, read_bytes, same_file
from wythe.calc import effort
from wythe.cli import BAD_INPUT
from wythe.cli.job_size import workers_that_gain
from wythe.cli.terminal import EXIT, print_notes, print_result, progress_bar
from wythe.engine.run import flat, placed
from wythe.io.project_file import read_project
from wythe.model.project import Project
from wythe.result import MemberResult, Result, Status, overall

if TYPE_CHECKING:
    from wythe.cli.watching import Inputs
    from wythe.io.tables import TableFile

MOST_LOGO_BYTES = 8 * 2**20
_STEPS = 1000
_OBJECTS_OF_A_PLAN = 500_000


@dataclass(frozen=True)
class Request:
    """The file and the options of one `wythe check`."""

    file: Path
    code: dict[str, str]
    walls: Path | None
    forces: Path | None
    reports: list[Path]
    table: Path | None
    foundations: Path | None
    depth: str
    language: str
    without: list[str]
    verbose: bool
    as_json: bool
    capacity: bool
    hints: bool
    # None leaves it to the size of the job.
    jobs: int | None
    encoding: str | None = None
    by_wall: bool = False
    against: Path | None = None
    watch: bool = False

    @property
    def working(self) -> bool:
        """Whether the steps of each check are needed."""
        return self.verbose or bool(self.reports)

    @property
    def inputs(self) -> list[Path]:
        """The files that are read."""
        return [path for path in (self.file, self.walls, self.forces, self.against) if path]

    @property
    def table_read(self) -> "TableFile":
        """The schedule or the force table."""
        from wythe.io.tables import TableFile

        path = self.walls or self.forces
        assert path is not None
        return TableFile(path, self.encoding)


@contextmanager
def blaming_options(code: dict[str, str]) -> Iterator[None]:
    """A fault in a key that an option overrode lies in the option, and not in the file."""
    try:
        yield
    except InputError as error:
        options = {("code", key): f"--{key}" for key in code}
        raise InputError(
            Problem(each.message, file=options[each.path]) if each.path in options else each for each in error.problems
        ) from None


def run(request: Request) -> int:
    """Check once, or whenever a file is saved. Returns the exit status."""
    _refuse_bad_outputs(request)
    with ExitStack() as to_close:
        pool = _Workers(request, to_close)
        if request.watch:
            from wythe.cli.watching import watch

            watch(request.inputs, partial(_run_once, request, pool))
        return _run_once(request, pool)


def _run_once(request: Request, pool: "_Workers", watched: "Inputs | None" = None) -> int:
    with blaming_options(request.code):
        project = read_project(request.file, request.code)
        if watched and project.code.parameter_file:
            watched.add([project.resolve(project.code.parameter_file)])
        if project.storey:
            # A plan's ledger and members stay to the end, and each collection of garbage would walk them in vain.
            gc.set_threshold(_OBJECTS_OF_A_PLAN)
        executor = pool.for_project(project)
        needs_all = request.working or request.as_json or request.foundations or request.by_wall
        if request.walls and request.table and not needs_all:
            return _stream(request, project, executor)
        result, problems = _result(request, project, executor)
    given = {member.id for member in project.members}
    has_failed = any(each.status == "fail" and each.id in given for each in result.members)
    if request.hints and has_failed and not (request.walls or request.forces):
        _finish_with_hints(request, project, result)
    else:
        _write_outputs(request, project, result)
        _print(request, result)
    return _exit_status(result.status, problems)


def _print(request: Request, result: Result) -> None:
    if request.as_json:
        sys.stdout.buffer.write(result.to_json().encode() + b"\n")
    else:
        print_result(result, verbose=request.verbose)
    sys.stdout.flush()


def _finish_with_hints(request: Request, project: Project, result: Result) -> None:
    """A reader has the verdict first, and does not wait for the search for remedies."""
    from wythe.design.hints import with_hints

    if not request.as_json:
        _print(request, result)
    with progress_bar("Seeking remedies", None):
        result = with_hints(flat(project), result, {member.id for member in project.members})
    _write_outputs(request, project, result)
    if request.as_json:
        _print(request, result)
        return
    for member in (each for each in result.members if each.hint):
        print(f"{member.id}: {member.hint}")


def _exit_status(status: Status, problems: list[Problem]) -> int:
    if problems:
        print(InputError(problems), file=sys.stderr)
    return BAD_INPUT if problems else EXIT[status]


def _refuse_bad_outputs(request: Request) -> None:
    """Before the work, and not after it."""
    if request.walls and request.forces:
        raise InputError("--walls and --forces do not go together; put the members that have forces into the project")
    if request.capacity and (request.walls or request.forces):
        raise InputError("--capacity is for members with loads in the project file; leave out --walls and --forces")
    if request.by_wall and not request.table:
        raise InputError("--by-wall is for a table; give it with --table")
    if request.encoding and not (request.walls or request.forces):
        raise InputError("--encoding is that of a table; give it with --walls or --forces, and save a project as UTF-8")
    if request.against and (request.walls or request.forces):
        raise InputError("--against compares two project files; leave out --walls and --forces")
    taken = request.inputs
    for path in filter(None, (*request.reports, request.table, request.foundations)):
        if any(same_file(path, other) for other in taken):
            raise file_error(path, "this file is an input or another output of the same run; choose another name")
        taken.append(path)
        if path in request.reports:
            from wythe.cli.packs import refuse_bad_report

            refuse_bad_report(path.suffix, request.depth, request.language, request.without)
        else:
            from wythe.io.export import refuse_unknown_format

            refuse_unknown_format(path)


class _Workers:
    """Started when a job first needs them, and kept while a file is watched."""

    def __init__(self, request: Request, to_close: ExitStack) -> None:
        self._request, self._to_close = request, to_close
        self._executor: Executor | None = None

    def for_project(self, project: Project) -> Executor | None:
        jobs = self._request.jobs or workers_that_gain(project, self._request.walls)
        if jobs > 1 and self._executor is None:
            from wythe.cli.workers import workers

            self._executor = self._to_close.enter_context(workers(jobs))
        return self._executor


@contextmanager
def _progress_of_members() -> Iterator[None]:
    """The bar goes by shares, since a plan's members are not known at its start."""
    with progress_bar("Checking", _STEPS) as advance:
        shown = 0

        def move_to(share: float) -> None:
            nonlocal shown
            if advance:
                advance(round(share * _STEPS) - shown)
            shown = round(share * _STEPS)

        with effort.followed_by(move_to):
            yield


def _result(request: Request, project: Project, executor: Executor | None) -> tuple[Result, list[Problem]]:
    working, footings = request.working, bool(request.foundations or request.reports)
    if request.walls:
        from wythe.io.schedule import Schedule

        schedule, members = Schedule(project, request.table_read, working=working, foundations=footings), []
        with progress_bar("Checking", schedule.size_guess) as advance:
            for member in schedule.members(executor):
                members.append(member)
                if advance:
                    advance(1)
        return schedule.result(members), schedule.problems
    options: dict[str, Any] = {"working": working, "foundations": footings, "executor": executor}
    with _progress_of_members():
        if request.forces:
            from wythe.cli.forces import check_with_table

            return check_with_table(project, request.table_read, progress=None, **options)
        if request.against:
            options["against"] = read_project(request.against, request.code)
        return api.check(project, capacity=request.capacity, **options), []


def _stream(request: Request, project: Project, executor: Executor | None) -> int:
    """From a schedule to a table, keeping no result."""
    from wythe.io.export import member_rows, write_table
    from wythe.io.schedule import Schedule

    assert request.table is not None
    schedule, counts = Schedule(project, request.table_read), Counter[Status]()
    with progress_bar("Checking", schedule.size_guess) as advance:

        def counted() -> Iterator[MemberResult]:
            for member in schedule.members(executor):
                counts[member.status] += 1
                if advance:
                    advance(1)
                yield member

        write_table(request.table, member_rows(counted()))
    print_notes(schedule.result([]))
    print(
        ", ".join(f"{counts[status]} {status}" for status in ("pass", "fail", "not-verified"))
        + f"; see {request.table}"
    )
    found: list[Status] = [each.status for each in schedule.project.finding if each.status != "note"]
    return _exit_status(overall([*counts, *found]), schedule.problems)


def _write_outputs(request: Request, project: Project, result: Result) -> None:
    if request.reports:
        from wythe.base.replacing import write_output
        from wythe.report import render

        logo = None
        options: dict[str, Any] = {"depth": request.depth, "language": request.language, "without": request.without}
        if project.project.logo:
            from wythe.report.logo import read_logo

            with placed(project):
                try:
                    logo = read_bytes(project.resolve(project.project.logo), MOST_LOGO_BYTES)
                    read_logo(logo)
                except InputError as error:
                    raise InputError(str(error), "project", "logo") from None
        for path in request.reports:
            with progress_bar("Writing the report", None, long=len(result.members) > 3):
                write_output(path, partial(render, result, path.suffix, logo=logo, **options))
    if request.table or request.foundations:
        from wythe.io.export import foundation_rows, member_rows, wall_rows, write_table

        if request.table:
            write_table(request.table, wall_rows(result) if request.by_wall else member_rows(result.members))
        if request.foundations:
            write_table(request.foundations, foundation_rows(result.members))
