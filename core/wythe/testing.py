"""The conformance kit for packs. In a test: `assert_conforms("my-annex")`."""

import random
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import product
from typing import Any, get_args

import numpy as np
from pydantic import ValidationError

from wythe.api import check, loads
from wythe.base import units
from wythe.base.documents import problems_of
from wythe.base.errors import InputError
from wythe.calc.terms import Formula, Term, given
from wythe.calc.trace import steps
from wythe.engine.run import Run, check_run
from wythe.io.project_file import build_project
from wythe.model.loads import Action
from wythe.model.masonry import Masonry, Mortar, Unit
from wythe.model.project import Project
from wythe.packs.data.manifest import Example
from wythe.packs.derivations import ANSWERED
from wythe.packs.discovery import BrokenPack, Pack, find, installed, usable
from wythe.packs.slips.hooks import marked_hooks, slips
from wythe.packs.slips.rows import beneath
from wythe.report.compose import compose
from wythe.report.words.language import Translator, own_table
from wythe.result import MemberResult, Result

__all__ = ["assert_conforms", "conformance_faults", "untranslated", "unused"]

WALLS = 12
_PARTIAL_FACTORS = ("gamma_M", "gamma_M_accidental", "gamma_Q", "gamma_s")
_MASONRY = {
    "unit": "clay", "group": 1, "category": "I", "fb": "12 N/mm2", "mortar": "general-purpose", "fm": "5 N/mm2",
    "fk": "5 N/mm2", "sigma0": "1.6 N/mm2", "fxk1": "0.2 N/mm2", "fxk2": "0.5 N/mm2", "fvk0": "0.2 N/mm2", "creep": 1.0,
    "strength_class": 12, "mortar_group": "IIa", "unit_form": "solid", "unit_weight": "16 kN/m3",
}  # fmt: skip


def conformance_faults(name: str) -> list[str]:
    """What is wrong with an installed pack. Each fault starts with its kind."""
    pack = installed().get(name.lower()) or find(name, None)
    try:
        _ = pack.manifest, pack.translations
    except BrokenPack as error:
        return [f"data: {error}"]
    try:
        if found := slips(pack):
            return [f"slip: {each}" for each in found]
    except BrokenPack as error:
        return [f"import: {error}"]
    kinds = {"data": _data, "dimensions": _dimensions, "walls": _walls, "examples": _examples}
    return [f"{kind}: {fault}" for kind, faults in kinds.items() for fault in dict.fromkeys(faults(pack))]


def unused(name: str) -> list[str]:
    """Each value, step and hook of a pack that no run of the kit used. Nothing has tested these, so give them an example."""
    pack, answered = find(name, None), set[tuple[str, object]]()
    used: set[str] = set()
    token = ANSWERED.set(answered)
    try:
        for run, _ in _runs(pack):
            used |= {each.key for each in run.selection.parameters.used.values() if each.pack == pack.name}
    finally:
        ANSWERED.reset(token)
    values = dict.fromkeys(key for table in pack.manifest.parameter for key in table.entries())
    listed = getattr(getattr(pack.load(), "wythe_derive", None), "steps", ())
    idle = [step for each in listed for step, how in each.functions.items() if (step, how.function) not in answered]
    hooks = {name: each for name, each in marked_hooks(pack.load()).items() if not hasattr(each, "steps")}
    plain = {name: each for name, each in hooks.items() if not each.wythe_impl["wrapper"]}
    return [
        *(f"value {key}" for key in values if key not in used),
        *(f"step {step}" for step in idle),
        *(f"hook {name}" for name, each in plain.items() if ("hook", each) not in answered),
    ]


def untranslated(name: str, language: str) -> list[str]:
    """The English phrases that a report under a pack cannot say in a language. Those of the kit's walls come first."""
    pack, packs = find(name, None), usable()
    served = [packs[each] for each in _standards(pack) if each in packs]
    served += [packs[each] for other in served for each in other.manifest.pack.requires if each in packs]
    served += [pack, *beneath(pack)]
    done = own_table(language).keys() | {key for each in served for key in each.translations.get(language, ())}
    # All that Wythe can say has its German.
    known = [*own_table("de"), *(key for each in served for key in each.translations.get("de", ()))]
    say = Translator("en", {"en": {key: key for key in (*known, *done)}})
    for _, result in _runs(pack, for_reports=True):
        say.titles = result.titles
        compose(result, "full", say, frozenset(), None)
    about = pack.manifest.pack
    own = [about.title, *about.notes, *about.assumptions, *about.not_checked, *about.execution_classes.values()]
    own += [each.title for each in pack.manifest.parameter if each.title]
    own += [words for each in pack.manifest.input for words in (each.title, *each.choices.values())]
    own += about.combination_titles.values()
    own += [each.title for each in formulas_of(pack.module_name.partition(".")[0]) if each.title]
    # What has no word in it, such as a symbol or the number of a clause, is the same in every language.
    missed = [text for text in sorted(say.missed) if re.search(r"[a-z]{3}", text)]
    phrases = dict.fromkeys([*own, *(key for key in known if key in say.used), *missed, *known])
    return [each for each in phrases if each not in done and each != "0.5"]


def assert_conforms(name: str) -> None:
    """Raises an `AssertionError` that lists the pack's faults, if it has any."""
    faults = conformance_faults(name)
    if faults:
        raise AssertionError(f"the pack '{name}' does not conform:\n" + "\n".join(faults))


def _standards(pack: Pack) -> list[str]:
    about = pack.manifest.pack
    users = [name for name, each in usable("standard").items() if pack.name in each.manifest.pack.requires]
    return [pack.name] if about.kind == "standard" else list(about.standards) or users


def _data(pack: Pack) -> Iterator[str]:
    about, packs = pack.manifest.pack, usable()
    yield from (
        f"it names '{name}', which is not installed"
        for name in (*about.standards, *about.requires)
        if name not in packs
    )
    for table in (each for each in pack.manifest.parameter if each.name in _PARTIAL_FACTORS):
        for key, value in table.entries().items():
            if value < 1:
                yield f"{key} is {value:g}, and such a partial factor is at least 1; correct it"
    for each in pack.manifest.products():
        try:
            Masonry(**{"unit_weight": "18 kN/m3"} | each.masonry)
        except ValidationError as error:
            yield from (f"the product {each.name}: {fault}" for fault in problems_of(Masonry, error, None))


def formulas_of(package: str) -> list[Formula]:
    """The formulas in the loaded modules of a package."""
    modules = [module for name, module in list(sys.modules.items()) if name.partition(".")[0] == package]
    found = {each: None for module in modules for each in vars(module).values() if isinstance(each, Formula)}
    return [each for each in found if each.function.__module__.partition(".")[0] == package]


def formula_faults(formula: Formula) -> Iterator[str]:
    """Run a formula on pint quantities, on arrays and on symbols."""
    name = formula.function.__name__
    try:
        kinds = dict(formula.kinds)
        result_kind = kinds.pop("return")
        numbers = [1.3 + 0.37 * position for position in range(len(kinds))]
        terms = [given(key, number, kind) for (key, kind), number in zip(kinds.items(), numbers, strict=True)]
        with np.errstate(all="ignore"):
            steps([formula(*terms)])
            formula(*[Term(each.symbol, np.full(3, each.value), each.kind) for each in terms])
            if not formula.empirical:
                quantities = [units.registry().Quantity(np.float64(each.value), each.kind.base) for each in terms]
                units.magnitude(units.registry().Quantity(1.0) * formula.function(*quantities), result_kind)
    except Exception as error:
        yield f"{name}: {error}; annotate its arguments and result, or mark it empirical=True if it is"
    if not formula.title:
        yield f"{name} has no docstring, which is its title in reports"


def _dimensions(pack: Pack) -> Iterator[str]:
    for formula in formulas_of(pack.module_name.partition(".")[0]):
        yield from formula_faults(formula)


def _wall(chance: random.Random) -> dict[str, Any]:
    floor = {"side": "left", "span": "4 m", "thickness": "180 mm", "E": "30 GPa", "bearing": "175 mm"}
    floor_loads = [{"action": "permanent", "area": "5 kN/m2"}, {"action": "imposed-a", "area": "2 kN/m2"}]
    extra = [{"action": "wind", "pressure": "0.6 kN/m2"}, {"action": "wind", "shear": "8 kN"}]
    extra += [{"action": "imposed-a", "point": "20 kN", "at": "1.2 m", "bearing_length": "200 mm"}]
    return {
        "id": "W",
        "masonry": "m",
        "thickness": f"{chance.choice([175, 240, 300])} mm",
        "height": f"{chance.choice([2400, 2600, 2750])} mm",
        "length": f"{chance.choice([2.5, 4])} m",
        "load": [
            {"action": "permanent", "line": f"{chance.randint(20, 80)} kN/m"},
            *chance.sample(extra, chance.randint(0, 3)),
        ],
        "head": {"floor": [floor | {"load": floor_loads}]},
    }


def _settings(pack: Pack) -> Iterator[tuple[str, dict[str, Any]]]:
    """A project without members, for each standard and method that the pack serves."""
    about = pack.manifest.pack
    for standard in (name for name in _standards(pack) if name in usable()):
        served = usable()[standard].manifest.pack
        execution = next(iter(about.execution_classes or served.execution_classes), 2)
        for method in [each for each in served.methods if each not in about.withdraws] or [""]:
            code: dict[str, Any] = {"standard": standard, "method": method or None, "execution_class": execution}
            code |= {"annex": pack.name} if about.kind == "annex" else {}
            code |= {"supplements": [pack.name]} if about.kind == "supplement" else {}
            building = {"height": "8 m", "storeys": 2, "least_width": "9 m"}
            yield standard, {"code": code, "building": building, "masonry": {"m": _MASONRY}}


def _ordinary_walls(chance: random.Random) -> list[dict[str, Any]]:
    return [_wall(chance) | {"id": str(number)} for number in range(WALLS)]


def _walls(pack: Pack) -> Iterator[str]:
    """Ordinary walls must give results, and walls that would crush must not pass."""
    chance, squash = random.Random(1), {"action": "permanent", "line": f"{300 * 5 * 1.01} kN/m"}
    for standard, settings in _settings(pack):
        walls = _ordinary_walls(chance)
        try:
            run = Run(build_project(settings | {"wall": walls}), working=True)
            results = check_run(run).members
            crushed = check(build_project(settings | {"wall": [each | {"load": [squash]} for each in walls]})).members
        except InputError as error:
            yield f"under {standard}, a fully described wall is refused: {error}"
            continue
        yield from (f"under {standard}: {fault}" for fault in sorted(run.selection.basis.faults))
        yield from (f"under {standard}: {fault}" for result in results for fault in _insane(result))
        if all(result.status == "not-verified" for result in results):
            yield f"under {standard}, no ordinary wall is verified ({results[0].messages[0]})"
        if any(result.status == "pass" for result in crushed):
            yield f"under {standard}, a wall passes with more than its characteristic squash load"


def _variations(pack: Pack, settings: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Projects that reach far into a pack's tables: each kind of masonry, each class, and each action."""
    wall = _wall(random.Random(2))
    wall["load"] += [{"action": "wind", "pressure": "0.3 kN/m2"}, {"action": "wind", "shear": "4 kN"}]
    derived = {key: value for key, value in _MASONRY.items() if key not in ("fk", "fxk1", "fxk2", "fvk0", "creep")}
    for unit, mortar, group in product(_words(Unit), _words(Mortar), (1, 2, 3, 4)):
        masonry = derived | {"unit": unit, "mortar": mortar, "group": group}
        yield settings | {"masonry": {"m": masonry}, "wall": [wall]}
    about = pack.manifest.pack
    classes: Iterable[str | int] = about.execution_classes or range(1, 6)
    for execution, category, mortar in product(classes, ("I", "II"), ("designed", "prescribed")):
        masonry = _MASONRY | {"category": category, "mortar_specification": mortar}
        code = settings["code"] | {"execution_class": execution}
        yield settings | {"code": code, "masonry": {"m": masonry}, "wall": [wall]}
    walls = [
        wall | {"id": each, "load": [*wall["load"], {"action": each, "line": "5 kN/m"}]} for each in _words(Action)
    ]
    for combination in about.combinations or [None]:
        yield settings | {"code": settings["code"] | {"combination": combination}, "wall": walls}


def _words(choice: Any) -> tuple[str, ...]:
    return get_args(get_args(choice)[0])


def _runs(pack: Pack, *, for_reports: bool = False) -> Iterator[tuple[Run, Result]]:
    """The pack's examples and the kit's walls. A project that the pack refuses is left out."""
    projects: list[Callable[[], Project]] = [partial(loads, each.project) for each in pack.manifest.example]
    for _, settings in _settings(pack):
        projects.append(partial(build_project, settings | {"wall": _ordinary_walls(random.Random(1))}))
        if not for_reports:
            projects += [partial(build_project, each) for each in _variations(pack, settings)]
    for project in projects:
        with suppress(InputError):
            run = Run(project(), working=for_reports)
            yield run, check_run(run, foundations=for_reports)


def _insane(result: MemberResult) -> Iterator[str]:
    for each in result.checks:
        if each.status == "pass" and each.resistance and (each.resistance.value is None or each.resistance.value < 0):
            yield f"{each.label} passes with a resistance of {each.resistance}"


def _examples(pack: Pack) -> Iterator[str]:
    for number, example in enumerate(pack.manifest.example, 1):
        try:
            yield from (f"example {number}: {fault}" for fault in _misses(example))
        except (InputError, ValueError) as error:
            yield f"example {number}: {error}"


def _misses(example: Example) -> Iterator[str]:
    member = check(loads(example.project)).members[0]
    for row in example.expect:
        chosen = [each for each in member.checks if each.id == row.check and row.location in (None, each.location)]
        worst = max(chosen, key=lambda each: each.utilisation or 0, default=None)
        values = worst.values | {"demand": worst.demand, "resistance": worst.resistance} if worst else {}
        found = (values if row.check else member.values).get(row.value)
        if found is None or found.value is None:
            yield f"the result has no {row.value}"
            continue
        kind = units.KINDS[found.unit]
        wanted = units.read_quantity(row.equals, kind) / kind.size
        if abs(found.value - wanted) > row.within * abs(wanted):
            yield f"{row.value} is {found}, and should be {row.equals}"
