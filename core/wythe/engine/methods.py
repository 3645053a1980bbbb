"""Members that are verified by another standard or method than the project's: by their own choice, or as a fallback."""

from collections.abc import Iterator
from dataclasses import replace

from wythe.base.errors import InputError, KeyPath, Problem, did_you_mean
from wythe.engine.trials import OMITTED, Trial
from wythe.model.members import BaseMember
from wythe.model.project import Project
from wythe.model.settings import Code
from wythe.packs.basis import Basis
from wythe.packs.discovery import find
from wythe.packs.job import Job
from wythe.packs.selection import Selection


def selection_under(basis: Basis, standard: str | None, method: str | None) -> Selection:
    """The project's annex, supplements and overrides, with another standard or method."""
    key = ("selection", standard, method)
    if key not in basis.shared:
        code = basis.stated_code or basis.project.code
        is_same = standard in (None, basis.standard)
        update = {"standard": standard or basis.standard, "method": method or (code.method if is_same else None)}
        editions = find(standard or basis.standard, "standard", "code", "standard").manifest.pack.editions
        update["edition"] = code.edition if code.edition in editions else None
        other = Selection(basis.project.model_copy(update={"code": code.model_copy(update=update)}))
        # The result lists the unconfirmed values of both.
        other.parameters.used = basis.parameters.used
        basis.shared[key] = other
    found: Selection = basis.shared[key]
    return found


def _under(job: Job, standard: str | None, method: str | None) -> Job:
    basis = selection_under(job.inputs.basis, standard, method).basis
    return Job.on(job.analysis.of(replace(job.inputs, basis=basis)))


def under_its_own_method(job: Job) -> Job:
    """The job under the standard or method that its member names, if it names one."""
    member = job.member
    return _under(job, member.standard, member.method) if member.standard or member.method else job


def _fallback(code: Code) -> tuple[str, str | None]:
    standard, _, method = (code.fallback or "").partition(":")
    return standard.strip(), method.strip() or None


def falling_back(job: Job, trial: Trial) -> Job | None:
    """The job under the fallback, if there is one and the member is outside its own method's scope."""
    if not job.code.fallback or job.member.standard or job.member.method:
        return None
    missed = [check for check in trial.checks if check.verdict.status != "pass"]
    outside = [check for check in missed if check.rule != OMITTED and (check.limit or check.verdict.status != "fail")]
    if not outside:
        return None
    other = _under(job, *_fallback(job.code))
    if (other.standard, other.method) == (job.standard, job.method):
        return None
    why = outside[0].title if outside[0].title != "Scope" else (outside[0].verdict.message or "").partition("; ")[0]
    note = f"It is outside the project's method, so the fallback verifies it: {why}."
    return Job.on(other.analysis.of(replace(other.inputs, notes=(*other.inputs.notes, note))))


def _choices(project: Project) -> Iterator[tuple[KeyPath, KeyPath, str | None, str | None]]:
    """Each choice of a standard and method, with the places of the two in the file."""
    if project.code.fallback:
        yield ("code", "fallback"), ("code", "fallback"), *_fallback(project.code)
    members: list[tuple[KeyPath, BaseMember]] = list(project.located_members())
    for index, storey in enumerate(project.storey):
        members += [(("storey", index, "wall", n), each) for n, each in enumerate(storey.wall)]
        members += [(("storey", index, "column", n), each) for n, each in enumerate(storey.column)]
    for path, member in members:
        if member.standard or member.method:
            yield (*path, "standard"), (*path, "method"), member.standard, member.method


def refuse_unknown_methods(project: Project, basis: Basis) -> None:
    """Name a slip at its own key, before any member is verified."""
    problems = []
    for of_standard, of_method, standard, method in _choices(project):
        try:
            offered = find(standard or basis.standard, "standard", *of_standard).manifest.pack.methods
            if method and method not in offered:
                remedy = did_you_mean(method, offered) if offered else "remove it"
                raise InputError(f"{standard or basis.standard} has no method '{method}'; {remedy}", *of_method)
            selection_under(basis, standard, method)
        except InputError as error:
            problems += [
                each if each.path[:-1] == of_standard[:-1] else Problem(each.message, of_standard)
                for each in error.problems
            ]
    if problems:
        raise InputError(problems)
