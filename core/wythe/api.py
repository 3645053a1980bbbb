"""The functions that a host program calls. They keep no state and print nothing."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from pydantic import ValidationError

from wythe.base.documents import problems_of
from wythe.base.errors import InputError, Problem
from wythe.engine.given.forces import SectionForces
from wythe.engine.run import Run, check_project, flat, placed, run_and_check
from wythe.io.project_file import parse_project, read_project
from wythe.model.base import model_problems
from wythe.model.masonry import Masonry
from wythe.model.project import Origin, Project
from wythe.packs.data.products import ProductEntry, search, shelf, with_product
from wythe.packs.selection import basis_of
from wythe.result import Result

if TYPE_CHECKING:
    from wythe.design.sizing import Sizing
    from wythe.engine.given.parts import Stretch


def load(path: str | PathLike[str]) -> Project:
    """Read a TOML or JSON project file. `InputError` lists all of its faults."""
    return read_project(Path(path))


def loads(text: str) -> Project:
    """Read a project from text. Such a project can name no file."""
    return parse_project(Origin("project", text.lstrip("\ufeff")))


def dumps(project: Project, *, format: Literal["toml", "json"] = "toml") -> str:
    """The text of a project file, which `loads` reads as an equal project."""
    from wythe.io.saving import project_text

    return project_text(project, format)


def save(project: Project, path: str | PathLike[str]) -> None:
    """Write a .toml or .json project file, whole or not at all. The files that it names are found from its new place."""
    from wythe.io.saving import save_project

    save_project(project, Path(path))


def problems(error: Exception) -> tuple[Problem, ...]:
    """The faults of bad input, each with the path of its key and a remedy, from whatever error it raised."""
    if isinstance(error, InputError):
        return error.problems
    if not isinstance(error, ValidationError):
        raise error
    return tuple(model_problems(error))


def product(name: str, *, libraries: Iterable[str | PathLike[str]] = (), **keys: Any) -> Masonry:
    """A masonry from the installed packs or from files of products. `keys` add to it."""
    try:
        return Masonry(**with_product({"product": name, **keys}, shelf([(Path(e).name, Path(e)) for e in libraries])))
    except ValidationError as error:
        raise InputError(problems_of(Masonry, error, None)) from None
    except ValueError as error:
        raise error if isinstance(error, InputError) else InputError(str(error)) from None


def products(words: str = "", *, libraries: Iterable[str | PathLike[str]] = ()) -> list[ProductEntry]:
    """The products of the installed packs and of files of products that have all these words, in any of their languages."""
    return search(shelf([(Path(each).name, Path(each)) for each in libraries]), words)


def check(
    project: Project,
    *,
    working: bool = False,
    hints: bool = False,
    foundations: bool = False,
    capacity: bool = False,
    against: Project | None = None,
    executor: Executor | None = None,
    progress: Callable[[int], object] | None = None,
) -> Result:
    """Verify every member.

    `working` adds the steps and drawings' data that a report needs. `hints` adds a remedy to the first failing members,
    `foundations` the loads at every lowest foot, and `capacity` tables and N-M envelopes. `progress` is called with 1
    for each member done. `against` is the project before it was altered; the result's `alteration` then holds each
    wall's and footing's load and utilisation, before and after.
    """
    given = {member.id for member in project.members}
    with placed(project):
        run, result = run_and_check(
            project, working=working, foundations=foundations, executor=executor, progress=progress
        )
    project = run.project
    if against is not None:
        from wythe.design.alterations import compared

        result = replace(result, alteration=compared(result, project, against, executor))
    if hints and result.status == "fail":
        from wythe.design.hints import with_hints

        result = with_hints(project, result, given)
    return _with_capacities(project, result) if capacity else result


def _with_capacities(project: Project, result: Result) -> Result:
    from wythe.design.capacity import capacity_table, envelopes

    members, basis = [], basis_of(project)
    for member, found in zip(project.members, result.members, strict=True):
        if found.status != "not-verified":
            is_plain = member.thickness and not getattr(member, "openings", ())
            table = capacity_table(project, member) if is_plain else None
            found = replace(found, capacity=table, curves=envelopes(project, member, basis))
        members.append(found)
    return replace(result, members=tuple(members))


def check_forces(
    project: Project,
    forces: Mapping[str, SectionForces],
    *,
    working: bool = False,
    foundations: bool = False,
    executor: Executor | None = None,
    progress: Callable[[int], object] | None = None,
) -> Result:
    """Verify a project in which what `forces` names has section forces in place of loads. `stretches` lists the ids."""
    from wythe.engine.given.run import check_given

    own = {member.id for member in project.members}
    with placed(project):
        run = Run(project, working=working)
        return check_given(run, forces, own, foundations=foundations, executor=executor, progress=progress)


def stretches(project: Project, *, by_panels: bool = False) -> "list[Stretch]":
    """What section forces can be given for: each column, each wall without openings, and each pier.

    The walls of a plan come as they are drawn, or else `by_panels` between their cross walls.
    """
    from wythe.engine.given.parts import stretches_of

    return stretches_of(flat(project), by_panels=by_panels)


def expand(project: Project) -> Project:
    """The project with its storeys written out as ordinary members, which check to the same result."""
    return flat(project)


def with_code(project: Project, code: str) -> Project:
    """The project under STANDARD[:ANNEX[:METHOD]]."""
    standard, annex, method = [*code.lower().split(":", 2), "", ""][:3]
    update = {"standard": standard, "annex": annex or None} | ({"method": method} if method else {})
    return project.model_copy(update={"code": project.code.model_copy(update=update)})


def compare(project: Project, codes: Iterable[str]) -> dict[str, Result]:
    """The same members under several codes, each written STANDARD[:ANNEX[:METHOD]]."""
    return {code: check_project(with_code(project, code)) for code in codes}


def size(
    project: Project,
    find: str = "thickness",
    *,
    members: Sequence[str] | None = None,
    sizes: Sequence[Any] | None = None,
) -> "list[Sizing]":
    """Find thickness, masonry, vertical-load, wind, permanent-load or acceleration, for all members or those named.

    `sizes` lists the thicknesses, or the names of masonry, to choose from.
    """
    from wythe.design.plans import size_plan
    from wythe.design.sizing import size_members

    with placed(project):
        return (size_plan if project.storey else size_members)(project, find, members, sizes)


def write_report(
    result: Result,
    path: str | PathLike[str],
    *,
    depth: str = "standard",
    language: str = "en",
    without: Iterable[str] = (),
    logo: bytes | None = None,
) -> None:
    """Write an .html, .pdf or .docx report, whole or not at all. Check with `working=True` for more than a summary."""
    from wythe.base.files import write_whole
    from wythe.report import render

    target = Path(path)
    write_whole(target, render(result, target.suffix, depth=depth, language=language, without=without, logo=logo))
