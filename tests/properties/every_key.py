"""Finds, for each key of a member or a plan, a project in which changing that key changes the result."""

import copy
import re
from functools import cache, reduce
from operator import getitem

import tomli
from pydantic import BaseModel
from pydantic_core import to_json

import wythe
from support import BUILDING, MASONRY, ROOT, code_table
from wythe.io.project_file import build_project
from wythe.model.project import Project

FILES = [
    ROOT / "tests" / "properties" / "keys" / name
    for name in ("walls.toml", "german.toml", "stack.toml", "storeys.toml", "plan.toml", "existing.toml")
]
FILES += [FILES[0].with_name(name) for name in ("roof.toml", "monopitch.toml", "flanges.toml", "expanded.toml")]
FILES += [FILES[0].with_name(name) for name in ("void.toml", "tall.toml", "din.toml", "trusses.toml")]
FILES += [
    ROOT / "docs" / "examples" / f"{name}.toml"
    for name in ("column", "storeys", "basement", "beams", "shear-wall", "arching", "sections", "house", "details")
]
WORDS = [
    ("permanent", "imposed-a"), ("m", "n"), ("left", "right"), ("rafters", "trusses"), ("x", "y", "both"), ("plate", "areas"), ("inner", "outer"),
    ("joists", "ring-beam"), ("duopitch", "hipped"), ("II", "III"), ("2", "3"), ("horizontal", "vertical"), ("REI 90", "REI 120"), ("en1996-3", "din1053-100"),
]  # fmt: skip
TABLES = ("wall", "column", "storey", "building")


def models_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for each in getattr(annotation, "__args__", ()):
        yield from models_in(each)


def owner(model, name):
    """A key that several models inherit is one key."""
    return next(each for each in reversed(model.__mro__) if name in getattr(each, "model_fields", ())).__name__


def all_keys():
    found, seen = set(), set()
    waiting = [model for table in TABLES for model in models_in(Project.model_fields[table].annotation)]
    while waiting:
        if (model := waiting.pop()) not in seen:
            seen.add(model)
            for name, field in model.model_fields.items():
                found.add(f"{owner(model, name)}.{field.alias or name}")
                waiting += models_in(field.annotation)
    return found


def places(data, models, path):
    """Each key that a table gives, with the way to it."""
    if isinstance(data, list):
        for index, each in enumerate(data):
            yield from places(each, models, (*path, index))
    for model in models if isinstance(data, dict) else ():
        for name, field in model.model_fields.items():
            if (key := field.alias or name) in data:
                yield f"{owner(model, name)}.{key}", (*path, key)
                yield from places(data[key], list(models_in(field.annotation)), (*path, key))


def scaled(value, factor):
    if isinstance(value, list):
        return [scaled(each, factor) for each in value]
    if isinstance(value, str):
        return re.sub(r"^-?[0-9.]+(?= )", lambda number: f"{float(number[0]) * factor:g}", value)
    return value * factor if isinstance(value, float) else value


def other_values(value):
    yield from (scaled(value, factor) for factor in (0.9, 1.1, 0.5, 0.1, 3))
    if isinstance(value, str):
        yield from (f"{value}2", *(each for group in WORDS if value in group for each in group))
    if isinstance(value, bool):
        yield not value
    if isinstance(value, list):
        yield value[:-1]


def changed(data, path):
    """Without the key, and with other values of it."""
    for value in (None, *other_values(reduce(getitem, path, data))):
        other = copy.deepcopy(data)
        table = reduce(getitem, path[:-1], other)
        del table[path[-1]]
        table |= {} if value is None else {path[-1]: value}
        if other != data:
            yield other


def outcome(data):
    try:
        result = wythe.check(build_project(data), foundations=True)
    except wythe.InputError:
        return None
    return to_json((result.status, result.messages, result.members, result.plan))


def alone(data, path):
    """The member that has the key, without the others, unless they refer to each other."""
    is_tied = ({"stands_on", "panels"} & each.keys() or "runs_on" in each.get("head", ()) for each in data[path[0]])
    if path[0] not in ("wall", "column") or any(is_tied):
        return data, path
    rest = {key: value for key, value in data.items() if key not in ("wall", "column")}
    return rest | {path[0]: [data[path[0]][path[1]]]}, (path[0], 0, *path[2:])


@cache
def uses():
    found = {}
    for data in (tomli.loads(file.read_text(encoding="utf-8")) for file in FILES):
        for table in (each for each in TABLES if each in data):
            for key, path in places(data[table], list(models_in(Project.model_fields[table].annotation)), (table,)):
                found.setdefault(key, []).append(alone(data, path))
    return found


def changes_the_result(data, path, before):
    """A table does if a key in it does."""
    value = reduce(getitem, path, data)
    inner = [(*path, each) for each in value] if isinstance(value, dict) else []
    return any(outcome(other) not in (None, before) for each in (path, *inner) for other in changed(data, each))


def has_an_effect(key):
    for data, path in uses().get(key, ())[:8]:
        before = outcome(data)
        assert before is not None
        if changes_the_result(data, path, before):
            return True
    return False


def under(code, data):
    """The project under another pack, with masonries that have the keys of every standard and differ in strength."""
    masonries = {
        name: MASONRY | {"unit_weight": "16 kN/m3", "fk": f"{6 + n} N/mm2", "sigma0": f"{1.6 + n / 5} N/mm2"}
        for n, name in enumerate(data["masonry"])
    }
    return data | {"code": code_table(code), "masonry": masonries, "building": BUILDING | data.get("building", {})}


def is_ignored_under(code, key):
    """Whether the pack gives a verdict on members that have the key, and changing it does nothing to any of them."""
    on_members = [(under(code, data), path) for data, path in uses().get(key, ()) if path[0] in ("wall", "column")]
    has_a_verdict = False
    for data, path in on_members[:8]:
        before = outcome(data)
        if before is None or before.startswith(b'["not-verified"'):
            continue
        if changes_the_result(data, path, before):
            return False
        has_a_verdict = True
    return has_a_verdict
