"""Reads a project, and reports all of its faults at once."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from wythe.base.documents import parse_text, place_problems, problems_of
from wythe.base.errors import MOST_PROBLEMS, InputError, Problem, did_you_mean
from wythe.base.files import read_text
from wythe.model.project import Origin, Project
from wythe.model.settings import Code
from wythe.packs.data.products import shelf, with_product
from wythe.packs.selection import Selection


def read_project(path: Path, code: Mapping[str, str] | None = None) -> Project:
    """The project in a file."""
    return parse_project(Origin(str(path), read_text(path), path.absolute().parent), code)


def parse_project(origin: Origin, code: Mapping[str, str] | None = None) -> Project:
    """`code` overrides keys of the file's [code] table."""
    data = parse_text(origin.text, origin.name)
    if code and isinstance(data.setdefault("code", {}), dict):
        data["code"] |= code
    try:
        return build_project(data, origin)
    except InputError as error:
        raise InputError(place_problems(error.problems, origin.name, origin.text)) from None


def build_project(data: dict[str, Any], origin: Origin | None = None) -> Project:
    """A project from the tables of its file. `origin` lets an error name its line."""
    if isinstance(known := data.get("masonry"), dict):
        data = data | {"masonry": _with_products(known, data.get("code"), origin)}
        spell_masonry([table for key, table in data.items() if key != "masonry"], spellings(known))
    try:
        project = Project.model_validate(data, by_name=False)
    except UnicodeError:
        raise InputError("a text holds half of a Unicode character; type it again") from None
    except ValidationError as error:
        found = problems_of(Project, error, data)
        known = {problem.path for problem in found}
        hidden = islice(_hidden(data, origin), MOST_PROBLEMS)
        raise InputError([*found, *(each for each in hidden if each.path not in known)]) from None
    project._origin = origin
    return project


def _with_products(masonry: dict[str, Any], code: Any, origin: Origin | None) -> dict[str, Any]:
    named = {name: table for name, table in masonry.items() if isinstance(table, dict) and "product" in table}
    if not named:
        return masonry
    files = code.get("libraries", []) if isinstance(code, dict) else []
    place = Project.model_construct(code=Code.model_construct(standard=""))
    place._origin = origin
    # A project that Wythe has written holds all of a product's values, and so opens without its library.
    whole = {name for name, table in named.items() if "provenance" in table}
    if origin and origin.folder is None and whole and _are_installed(named, whole):
        files = []
    products = shelf([(name, place.resolve(name)) for name in map(str, files if isinstance(files, list) else ())])
    problems = []
    for name, table in named.items():
        if name in whole and str(table["product"]).casefold() not in products:
            continue
        try:
            named[name] = with_product(table, products)
        except ValueError as error:
            problems.append(Problem(str(error), ("masonry", name, "product")))
    if problems:
        raise InputError(problems)
    return masonry | named


def _are_installed(named: Mapping[str, Any], others: Iterable[str]) -> bool:
    """Whether the packs have the products of all masonry but these others."""
    return all(str(named[name]["product"]).casefold() in shelf() for name in named.keys() - set(others))


def spellings(known: Iterable[str]) -> dict[str, str]:
    """Each name by itself, and by its lower case where no other name shares that."""
    names = [str(each) for each in known]
    counts = Counter(each.casefold() for each in names)
    return {each.casefold(): each for each in names if counts[each.casefold()] == 1} | {each: each for each in names}


def spell_masonry(table: Any, spelt: Mapping[str, str]) -> None:
    """A masonry that is named in another letter case gets its own spelling, from `spellings`."""
    if isinstance(table, dict):
        if isinstance(name := table.get("masonry"), str):
            table["masonry"] = spelt.get(name) or spelt.get(name.strip().casefold(), name)
        table = [value for key, value in table.items() if key != "load"]
    for each in table:
        if isinstance(each, dict | list):
            spell_masonry(each, spelt)


def _hidden(data: dict[str, Any], origin: Origin | None) -> Iterator[Problem]:
    """Faults between tables, which validation does not reach while any one table is faulty."""
    masonry, seen = data.get("masonry", {}), Counter[str]()
    for table in ("wall", "column"):
        for index, member in enumerate(data[table] if isinstance(data.get(table), list) else ()):
            name, id = (member.get(key) if isinstance(member, dict) else None for key in ("masonry", "id"))
            if isinstance(name, str) and isinstance(masonry, dict) and name not in masonry:
                yield Problem(
                    f"unknown masonry '{name[:120]}'; {did_you_mean(name, masonry)}", (table, index, "masonry")
                )
            seen[str(id)] += 1
            if id is not None and seen[str(id)] > 1:
                yield Problem(f"the id '{str(id)[:120]}' is used twice; give each member its own", (table, index, "id"))
    with suppress(ValidationError, UnicodeError):
        settings = Project.model_validate({"code": data.get("code")})
        settings._origin = origin
        try:
            Selection(settings)
        except InputError as error:
            yield from error.problems
