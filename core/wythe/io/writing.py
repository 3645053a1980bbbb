"""Writes the members of a plan as a project file."""

from pathlib import Path
from typing import Any

from pydantic import BaseModel

from wythe.base.documents import parse_text
from wythe.io.saving import name_files_from, toml_of
from wythe.model.base import as_written
from wythe.model.members import BaseMember
from wythe.model.project import Project

_HEADING = (
    "# The members of a plan, written out. Their loads do not follow a change of the plan or of another member.\n"
)


def _dumped(model: BaseModel) -> dict[str, Any]:
    table: dict[str, Any] = as_written(model.model_dump(mode="json", by_alias=True, exclude_defaults=True))
    # Left out, it would be the one that [code] gives.
    if isinstance(model, BaseMember) and "in_plane" in model.model_fields_set:
        table["in_plane"] = model.in_plane
    # A wall has the keys of its type already.
    return {key: value for key, value in table.items() if key != "type"}


def members_text(project: Project, folder: Path) -> str:
    """A project without storeys that was read from a file, for a new file in a folder."""
    assert project._origin is not None
    given = parse_text(project._origin.text, project._origin.name)
    name_files_from(folder, given, project)
    # The command line may have chosen another standard than the file does.
    chosen = {"standard": project.code.standard, "annex": project.code.annex, "method": project.code.method}
    tables = {
        "project": given.get("project"),
        "building": _dumped(project.building),
        "earthquake": given.get("earthquake"),
        "code": given["code"] | {key: value for key, value in chosen.items() if value},
        "masonry": given.get("masonry"),
        "finding": [_dumped(each) for each in project.finding],
        "wall": [_dumped(each) for each in project.wall],
        "column": [_dumped(each) for each in project.column],
    }
    return _HEADING + toml_of({"format": 1} | {key: table for key, table in tables.items() if table})
