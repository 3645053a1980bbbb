"""The reference of all that a pack or a host may use. It reads the code, and has words only for what has no docstring."""

import dataclasses
import inspect
import re
from functools import cached_property
from typing import Annotated, get_args, get_origin

from pydantic import BaseModel

import wythe
from wythe import plugin, testing
from wythe.base import units
from wythe.calc.terms import Formula
from wythe.io.schemas import schema_of
from wythe.packs.data.manifest import Manifest
from wythe.packs.discovery import usable
from wythe.packs.slips.hooks import HOOKS

WORDS = {
    "OUTSIDE": "The text of the cause that the resultant lies outside the section, for a check's `causes`.",
    "Band": "A pressure on a `Panel` between two levels: (from, to, lower, upper).",
    "bays_between_posts": "The bays into which a wall's posts cut its whole one.",
    "clip": "A value, held between a least and a most.",
    "exp": "`exp(x)`: e to the power of x.",
    "floor": "`floor(x)`: the whole number at or below x.",
    "ln": "`ln(x)`: the natural logarithm.",
    "maximum": "`maximum(a, b)`: the greater, in each combination.",
    "minimum": "`minimum(a, b)`: the lesser, in each combination.",
    "sqrt": "`sqrt(x)`: the square root.",
    "where": "`where(condition, a, b)`: a where the condition holds, and else b.",
    "hookimpl": "Marks a function of a pack's module as a hook. With `wrapper=True` it wraps the other packs', as in pluggy.",
    "units": "The kinds of quantity that `given` takes: "
    + ", ".join(f"`{name}`" for name, kind in vars(units).items() if isinstance(kind, units.Kind))
    + ".",
    "Cut.part": "Its axis or pier, as a check names it.",
    "Cut.per_length": "A force of the cut, per length.",
    "Cut.stress": "The mean stress of a force on the cut.",
    "Parameters.number": "The same as calling it, as a float in N and mm.",
    "Pier.length": "In mm.",
    "Result.member": "The member with this id.",
    "Result.from_json": "Reads what `to_json` wrote.",
    "CheckResult.label": "Its id, location and part.",
    "Term": "A named value in N and mm: one number, or an array whose last axis runs over the combinations. Make one with "
    "`given` or a formula.",
    "Parameters": "The values of the selected packs. `parameters(name, *key, symbol=None)` gives one as a term.",
    "Job": "One member under one selection of packs. It is all that a hook is given.",
    "Forces": "The design forces of one situation, from `job.forces`. `lateral` says how much of the lateral moment to "
    "include: all, none, or a share.",
}
# What a pack is handed has attributes that no signature shows. These are offered, and no others.
ATTRIBUTES = {
    "Job": {
        "member": "The user's wall or column, with the [keys of the file](keys.md#wall) in N and mm.",
        "masonry": "Its `Masonry`.",
        "project": "The `Project`, with its settings and masonry, and no members.",
        "code": "The project's [code](keys.md#code), with the standard's defaults filled in.",
        "standard": "The name of the standard.",
        "edition": "Of the standard.",
        "method": "Of the standard, if it has several.",
        "parameters": "The `Parameters`.",
        "body": "The [geometry](#jobbody).",
        "has_given_forces": "Whether a host's forces stand for the loads.",
        "part": "The name of the pier that this job is of, if any.",
    },
    "Forces": {
        "situation": "Its design situation.",
        "rows": "Its combinations, for a check's `rows`.",
        "axes": "`across`, and for a column `along` too.",
        "body": "The job's.",
        "loading": "The job's.",
    },
    "Term": {"symbol": "As the report shows it.", "value": "In N and mm.", "kind": "One of the kinds of `units`."},
    "job.body": {
        "t": "Thickness, as a term.",
        "h": "Clear height, as a term.",
        "l": "Length, as a term: a metre for a strip, and a column's width.",
        "thickness": "In mm.",
        "height": "In mm.",
        "length": "In mm.",
        "least_side": "The lesser of a column's sides, or a wall's thickness, as a term.",
        "wall": "The member if it is a wall, and else None.",
        "is_column": "Whether it is a column.",
        "is_strip": "Whether it is a metre of a long wall.",
        "is_cantilever": "Whether its head is free.",
        "ends": "The `End` at `head` and at `foot`.",
        "sides": "The left and the right `Side`.",
        "openings": "Its [openings](keys.md#opening).",
        "piers": "Each `Pier`, from the left.",
        "outline": "None, unless its section is not rectangular.",
        "bearing_depth": "`bearing_depth(end)`: how deep the floors bear at an end, in mm.",
    },
    "job.loading": {
        "aspects": "Those of `vertical`, `point`, `lateral` and `in-plane` that its loads have. Some check must cover each.",
        "has_face_load": "`has_face_load(axis)`: whether a load acts on its face.",
        "has_permanent_lateral": "Whether a permanent one does.",
        "faces": "By axis, the loads on the face. Each runs from the level `start` to `end`.",
    },
}
# What a pack reads of a model, beside its keys.
OF_MODELS = {
    "moment_share": "how much of the masonry's moment the edge resists",
    "is_supported": "whether it is held",
    "slabs": "the floors that restrain the wall",
    "spanning": "the floors that span to another support",
    "clamping": "the floors that shorten the buckling length",
    "members": "its walls and columns",
}
_THE_ENGINES = ("Job.on", "Job.with_member")
_NOT_BUILT_BY_PACKS = ("Job", "Forces", "Term", "Parameters", "Derivations", "InputError", "NotVerifiable")


def table(header, rows):
    cells = ([cell.replace("|", "\\|") for cell in row] for row in (header, ["---"] * len(header), *rows))
    return "\n".join(f"| {' | '.join(row)} |" for row in cells) + "\n"


def said(name, thing):
    """Its docstring on one line, without any example."""
    own = thing.__doc__ if not isinstance(thing, type) or not (thing.__doc__ or "").startswith(f"{name}(") else ""
    text = WORDS.get(name) or re.split(r"\n\n(?=steps =|    )", inspect.cleandoc(own or ""))[0]
    return " ".join(text.split())


def call(name, function):
    signature = inspect.signature(function)
    kept = [
        each.replace(annotation=each.empty) for key, each in signature.parameters.items() if key not in ("self", "cls")
    ]
    return f"`{name}{signature.replace(parameters=kept, return_annotation=signature.empty)}`"


def _kind(annotation):
    return get_args(annotation)[1] if get_origin(annotation) is Annotated else None


def _members(name, kind):
    for key, member in vars(kind).items():
        inner = getattr(member, "fget", None) or getattr(member, "func", None) or getattr(member, "__func__", member)
        if key.startswith("_") or not inspect.isfunction(inner) or f"{name}.{key}" in _THE_ENGINES:
            continue
        shown = f"`{key}`" if isinstance(member, property | cached_property) else call(key, inner)
        yield [shown, said(f"{name}.{key}", inner)]


def of_class(name, kind):
    parts = [f"### {name}\n", said(name, kind) + "\n"]
    fields = (
        [each.name for each in dataclasses.fields(kind)]
        if dataclasses.is_dataclass(kind)
        else getattr(kind, "_fields", ())
    )
    if fields and name not in _NOT_BUILT_BY_PACKS:
        parts.append(f"Fields: {', '.join(f'`{each}`' for each in fields if not each.startswith('_'))}.\n")
    rows = [*([f"`{key}`", words] for key, words in ATTRIBUTES.get(name, {}).items()), *_members(name, kind)]
    return parts + ([table(["Name", "Is or does"], rows)] if rows else [])


def of_module(module):
    """Each public name, under the heading of its sort."""
    sorts, classes = {}, []
    for name in (each for each in module.__all__ if not each.startswith("_")):
        thing = getattr(module, name)
        if isinstance(thing, Formula):
            kind = thing.kinds["return"].name if thing.like is None else "like its argument"
            row = ["Formulas", call(name, thing.function), f"{thing.title} ({kind})."]
        elif kind := _kind(thing):
            row = [
                "Annotations for formulas",
                f"`{name}`",
                f"{'An' if kind.name[0] in 'aeio' else 'A'} {kind.name}" + f", in {kind.base}" * bool(kind.base) + ".",
            ]
        elif inspect.isclass(thing) and issubclass(thing, BaseModel):
            more = "".join(f" `{key}`: {words}." for key, words in OF_MODELS.items() if hasattr(thing, key))
            target = {"Project": "project"}.get(name, name.lower())
            row = ["Models", f"[`{name}`](keys.md#{target})", said(name, thing) + more]
        elif inspect.isclass(thing) and thing.__module__.startswith("wythe"):
            classes += of_class(name, thing)
            continue
        elif inspect.isfunction(thing) and name != "clip":
            row = ["Functions", call(name, thing), said(name, thing)]
        else:
            shown = call(name, thing) if inspect.isfunction(thing) else f"`{name}`"
            is_arithmetic = callable(thing) and name not in ("hookimpl", "Band")
            row = ["Arithmetic inside formulas" if is_arithmetic else "Other names", shown, said(name, thing)]
        sorts.setdefault(row[0], []).append(row[1:])
    tables = [part for sort in sorted(sorts) for part in (f"### {sort}\n", table(["Name", "Is or does"], sorts[sort]))]
    return [f"## {module.__name__}\n", *tables, *classes]


def hooks():
    def gives(spec):
        return re.sub(r"^['\"]|( \| None)?['\"]$", "", repr(spec.__annotations__["return"]))

    rows = [
        [
            call(name, spec),
            f"`{gives(spec)}`",
            "the first" if spec.wythe_spec["firstresult"] else "all",
            said(name, spec),
        ]
        for name, spec in HOOKS.items()
    ]
    return [
        "## Hooks\n",
        "A hook takes those of its arguments that it wants.\n",
        table(["Hook", "Gives", "Answers that count", "For"], rows),
    ]


def steps():
    found = {}
    for name, pack in usable().items():
        for listed in getattr(getattr(pack.load(), "wythe_derive", None), "steps", ()):
            for step, how in listed.functions.items():
                inputs, packs = found.setdefault(step, ({}, {}))
                inputs |= dict.fromkeys((*how.positional, *how.named))
                packs[name] = None
    rows = [
        [f"`{step}`", ", ".join(f"`{each}`" for each in inputs), ", ".join(packs)]
        for step, (inputs, packs) in sorted(found.items())
    ]
    intro = "[Writing an annex](plugins.md#steps) says with which inputs each standard asks for its steps.\n"
    return ["## Steps\n", intro, table(["Step", "Inputs that a pack reads", "Provided by"], rows)]


def data_file():
    schema = schema_of(Manifest)
    tables = {"[pack]": "About", "[[parameter]]": "Table", "covers": "Covers", "[[input]]": "Input"}
    tables |= {"[[example]]": "Example", "expect": "Expected", "checks": "Offer", "assumptions_when": "Assumption"}
    parts = ["## The data file\n"]
    for header, name in tables.items():
        model = schema["$defs"][name]
        rows = [
            [f"`{key}`", "yes" * (key in model.get("required", ())), field.get("description", "") + _choices(field)]
            for key, field in model["properties"].items()
        ]
        parts += [
            f"### `{header}`\n",
            " ".join(model["description"].split()) + "\n",
            table(["Key", "Required", "Meaning"], rows),
        ]
    listed = ", ".join(f"`{unit}`" for unit in units.KINDS if unit)
    return [*parts, f"A `unit` is one of {listed}.\n"]


def _choices(field):
    choices = field.get("enum") or field.get("items", {}).get("enum")
    return f" Of {', '.join(f'`{each}`' for each in choices)}." if choices else ""


def reference():
    handed = [
        part
        for name in ("job.body", "job.loading")
        for part in (
            f"### {name}\n",
            table(["Name", "Is or does"], [[f"`{k}`", v] for k, v in ATTRIBUTES[name].items()]),
        )
    ]
    intro = (
        "# Reference\n\nAll that [a pack](plugins.md) or [a host program](api.md) may use. Floats are in N and mm.\n"
    )
    return "\n".join(
        [intro, *hooks(), *steps(), *data_file(), *of_module(plugin), *handed, *of_module(testing), *of_module(wythe)]
    )
