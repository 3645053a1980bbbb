"""A project's own values: `[code.parameters]`, and an office's parameter file."""

from collections.abc import Sequence

from wythe.base import units
from wythe.base.documents import parse_text, place_problems, validated
from wythe.base.errors import InputError, Problem, did_you_mean
from wythe.base.files import read_text
from wythe.calc.parameters import PROJECT, Checked, Layer, Parameter
from wythe.model.project import Project
from wythe.packs.data.manifest import OfficeFile
from wythe.packs.discovery import usable


def _kind_of(key: str, layers: Sequence[Layer]) -> units.Kind | None:
    """The kind of a parameter, or None if only packs that are not selected know it."""
    name, *index = key.split(".")
    selected = [each for layer in layers for each in layer.tables.get(name, ())]
    if selected and (not index or any(each.key == key for each in selected)):
        return selected[0].kind
    tables = [table for pack in usable().values() for table in pack.manifest.parameter]
    keys = [entry.split(".")[1:] for table in tables if table.name == name for entry in table.entries()]
    if not any(table.name == name for table in tables):
        raise ValueError(f"unknown parameter '{name}'; {did_you_mean(name, {table.name for table in tables})}")
    for position, part in enumerate(index):
        known = {each[position] for each in keys if len(each) > position}
        if part != "*" and part not in known and not (known and part[:1].isdigit()):
            remedy = (
                did_you_mean(part, known - {"*"}) if known - {"*"} else f"write {'.'.join([name, *index[:position]])}"
            )
            raise ValueError(f"'{part}' is no part of a key of {name}; {remedy}")
    return selected[0].kind if selected else None


def project_layer(project: Project, layers: Sequence[Layer]) -> tuple[Layer, list[str]]:
    """The overrides, and the names of those that only another standard uses."""
    layer, foreign, problems = Layer(PROJECT), [], []
    for key, value in project.code.parameters.items():
        try:
            kind = _kind_of(key, layers)
            if kind is None:
                foreign.append(key)
                continue
            number = units.read_quantity(value, kind)
            if number < 0:
                raise ValueError("a parameter is not negative; check the sign")
            layer.tables.setdefault(key.partition(".")[0], []).append(
                Parameter(key, number, kind, PROJECT, confirmed=True)
            )
        except ValueError as error:
            problems.append(Problem(str(error), ("code", "parameters", key)))
    if problems:
        raise InputError(problems)
    return layer, foreign


def read_office_text(project: Project) -> str:
    """The text of the project's parameter file."""
    try:
        return read_text(project.resolve(project.code.parameter_file or ""))
    except InputError as error:
        raise InputError(str(error), "code", "parameter_file") from None


def read_office_file(project: Project, layers: Sequence[Layer], text: str) -> tuple[OfficeFile, dict[str, Checked]]:
    """The file is data alone: no code is ever loaded from a path."""
    name = project.code.parameter_file or ""
    office = validated(OfficeFile, parse_text(text, name), name, text)
    problems, checked = [], {}
    for index, table in enumerate(office.parameter):
        try:
            for kind in (_kind_of(key, layers) for key in table.entries()):
                if kind and kind is not units.KINDS[table.unit]:
                    raise ValueError(f'{table.name} is a {kind.name}; write unit = "{kind.unit}"')
        except ValueError as error:
            problems.append(Problem(str(error), ("parameter", index)))
    for index, record in enumerate(office.checked):
        try:
            kinds = [each.kind for layer in layers for each in layer.tables.get(record.name.partition(".")[0], ())]
            if kind := kinds[0] if kinds else _kind_of(record.name, layers):
                checked[record.name] = Checked(units.read_quantity(record.value, kind), record.source)
        except ValueError as error:
            problems.append(Problem(str(error), ("checked", index)))
    if problems:
        raise InputError(place_problems(problems, name, text))
    return office, checked
