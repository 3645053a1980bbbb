"""Writes a project as the text that reads back to it."""

import json
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from wythe.base.errors import InputError, did_you_mean
from wythe.base.files import file_error, relative_name, write_whole
from wythe.model.base import as_written
from wythe.model.project import Project
from wythe.packs.data.products import shelf

FORMATS = ("toml", "json")
_FILES = (("project", "logo"), ("code", "parameter_file"), ("code", "libraries"))


def _written(value: Any, dumped: Any) -> Any:
    """A value as a file has it. `dumped` is the same with its units, and with every key."""
    if isinstance(value, BaseModel):
        return _table(value, dumped)
    if isinstance(value, dict):
        return {key: _written(each, dumped[key]) for key, each in value.items()}
    if isinstance(value, tuple) and isinstance(dumped, list):
        return list(map(_written, value, dumped))
    return dumped


def _table(model: BaseModel, dumped: dict[str, Any]) -> dict[str, Any]:
    """Only the keys that were given. One that is left out may mean more than its default: that of a storey, say."""
    table = {}
    for name, field in type(model).model_fields.items():
        value = getattr(model, name)
        if name in dumped and value is not None and (name in model.model_fields_set or value != field.default):
            table[field.alias or name] = _written(value, dumped[name])
    found: dict[str, Any] = as_written(table)
    return found


def project_data(project: Project) -> dict[str, Any]:
    """The tables of a project's file."""
    if not isinstance(project, Project):
        raise InputError("only a whole project can be written; put this into a wythe.Project")
    data: dict[str, Any] = {"format": project.format} | _table(project, project.model_dump(mode="json"))
    # A product of a pack is found again. An office's must open without its library, so it keeps the record of that.
    for table in (each for each in data.get("masonry", {}).values() if "provenance" in each):
        if shelf().get(table["product"].casefold(), ("",))[0] == table["provenance"]["library"]:
            del table["provenance"]
    if project.imported:
        data["imported"] = project.imported.model_dump(mode="json", exclude_unset=True)
    return data


def toml_of(data: dict[str, Any]) -> str:
    """The tables of a project, as the text of its file."""
    # It loads tomlkit, which a check does without.
    from wythe.base.toml_text import document_text

    return document_text(data, by_name=("masonry", "type"))


def name_files_from(folder: Path, data: dict[str, Any], project: Project) -> None:
    """Changes the names of the logo, parameter file and libraries in `data`, so that a file in a folder finds them."""
    for table, key in _FILES:
        names = data.get(table, {}).get(key)
        if isinstance(names, list):
            data[table][key] = [relative_name(project.resolve(name), folder) for name in names]
        elif names is not None:
            data[table][key] = relative_name(project.resolve(names), folder)


def _text(data: dict[str, Any], format: str) -> str:
    return toml_of(data) if format == "toml" else json.dumps(data, indent=2, ensure_ascii=False) + "\n"


def project_text(project: Project, format: str) -> str:
    """The files that it names keep their names."""
    if format not in FORMATS:
        raise InputError(f"unknown format '{format}'; {did_you_mean(format, FORMATS)}")
    return _text(project_data(project), format)


def save_project(project: Project, path: Path) -> None:
    """The files that it names are named from the folder of the new file."""
    format, data, folder = path.suffix.lower()[1:], project_data(project), path.absolute().parent
    if format not in FORMATS:
        raise file_error(path, "a project is written as .toml or .json; end its name in one of them")
    # A project that came as text has no folder from which its names start.
    if project._origin is None or project._origin.folder is not None:
        name_files_from(folder, data, project)
    write_whole(path, _text(data, format))
