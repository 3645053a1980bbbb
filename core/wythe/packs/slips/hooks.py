"""Slips in a pack that would leave its hook or step unread, so that the standard's would be used in silence."""

import ast
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from inspect import isroutine
from pathlib import Path
from types import ModuleType
from typing import Any

from wythe.base.errors import did_you_mean
from wythe.base.files import read_text
from wythe.packs import hookspecs
from wythe.packs.derivations import Derivations, steps_of
from wythe.packs.discovery import BrokenPack, Pack, installed
from wythe.packs.slips import mentions
from wythe.packs.slips.rows import beneath, data_slips

HOOKS: dict[str, Any] = {name: spec for name, spec in vars(hookspecs).items() if name.startswith("wythe_")}
_ASKED_BY_THE_CORE = ("E", "chase_is_small", "surveyed")


def refuse_slips(pack: Pack, selected: Sequence[Pack] = ()) -> None:
    """Raises `BrokenPack` with all of them. The packs that are `selected` with it spare reading the others."""
    if found := slips(pack, selected):
        raise BrokenPack(f"the pack '{pack.name}' has a slip: " + "\n  and ".join(found))


def slips(pack: Pack, selected: Sequence[Pack] = ()) -> list[str]:
    """What a pack gives and nothing would ever read, each with the nearest name that something does."""
    module = pack.load()
    others = [each for each in selected if each is not pack]
    in_code = [*_hook_slips(pack, module), *_shadowed(module), *_step_slips(pack, module, others)]
    return [*data_slips(pack, others), *in_code]


def marked_hooks(module: ModuleType | type) -> dict[str, Any]:
    """The functions of a module that have `@hookimpl`, by their names there."""
    functions = ((name, each) for name, each in vars(module).items() if isroutine(each))
    return {name: each for name, each in functions if isinstance(getattr(each, "wythe_impl", None), dict)}


def hook_name(name: str, function: Any) -> str:
    """The hook that a marked function implements."""
    return str(function.wythe_impl.get("specname") or name)


def _inner_modules(pack: Pack) -> list[ModuleType]:
    """Those of its package, unless other packs live there too."""
    inside = f"{pack.module_name}."
    if any(each.module_name.startswith(inside) for each in installed().values()):
        return []
    return [module for name, module in list(sys.modules.items()) if name.startswith(inside)]


def _hook_slips(pack: Pack, module: ModuleType) -> Iterator[str]:
    marked = marked_hooks(module)
    for name, function in marked.items():
        if hook_name(name, function) not in HOOKS and not function.wythe_impl.get("optionalhook"):
            yield f"there is no hook {name}; {did_you_mean(name, HOOKS)}"
    for name, function in vars(module).items():
        if name in marked or not name.startswith("wythe_") or isinstance(function, ModuleType):
            continue
        if isinstance(getattr(function, "__self__", function), Derivations):
            yield f"{name} is no hook; write wythe_derive = steps.hook()"
        elif name in HOOKS:
            yield f"{name} has no @hookimpl, so it would never be called; add that"
        elif callable(function) and get_close_matches(name, HOOKS, cutoff=0.8):
            yield f"there is no hook {name}; {did_you_mean(name, HOOKS)} It needs @hookimpl too"
    reached = {hook_name(name, function) for name, function in marked.items()}
    for inner in _inner_modules(pack):
        for name in marked_hooks(inner).keys() & HOOKS.keys() - reached:
            yield f"{name} is in {inner.__name__}, where it would never be called; import it into {module.__name__}"
    for kind in (each for each in vars(module).values() if isinstance(each, type)):
        for name in marked_hooks(kind).keys() & HOOKS.keys() - reached:
            yield f"{name} is in the class {kind.__name__}, where it would never be called; make it a plain function"


def _shadowed(module: ModuleType) -> Iterator[str]:
    """Of two hooks or lists of steps with one name, as pasted examples leave them, Python keeps the last."""
    for steps in getattr(getattr(module, "wythe_derive", None), "steps", ()):
        yield from (f"the step {name} is provided twice; keep one" for name in steps.repeated)
    source = Path(module.__file__ or "")
    if source.suffix != ".py" or not source.is_file():
        return
    names: Counter[str] = Counter()
    for statement in ast.parse(source.read_bytes()).body:
        match statement:
            case ast.FunctionDef(name=name) if name in HOOKS:
                names[name] += 1
            case ast.Assign(targets=[ast.Name(id=name)], value=ast.Call(func=ast.Name(id="Derivations"))):
                names[name] += 1
    for name in (name for name, count in names.items() if count > 1):
        yield f"{name} is defined twice, so the first would never be used; join them in one"


def _step_slips(pack: Pack, module: ModuleType, selected: Sequence[Pack]) -> Iterator[str]:
    hook, listed = getattr(module, "wythe_derive", None), steps_of(module)
    # A hook that the pack has written itself may reach its steps in any way.
    if hook is None or hasattr(hook, "steps"):
        for owner in (module, *_inner_modules(pack)):
            for name, steps in vars(owner).items():
                if isinstance(steps, Derivations) and steps not in getattr(hook, "steps", ()) and _is_own(steps, pack):
                    remedy = f"pass it to hook() in {module.__name__}" if hook else f"add wythe_derive = {name}.hook()"
                    yield f"the steps of {owner.__name__}.{name} would never be asked; {remedy}"
    if pack.manifest.pack.kind not in ("annex", "supplement"):
        return
    known = {*_ASKED_BY_THE_CORE, *(name for each in selected for name in steps_of(each.load()))}
    for name in listed:
        if name in known or name in mentions.quoted_words([pack]):
            continue
        # A row of a fire table names its step in the data.
        if f'"{name}"' in read_text(pack.data_file):
            continue
        served = beneath(pack)
        known |= mentions.asked_steps(served) | mentions.provided_steps(served)
        if name not in known:
            known |= {step for each in served for step in steps_of(each.load())}
        if name not in known:
            yield f"nothing asks for the step {name}; {did_you_mean(name, known)}"


def _is_own(steps: Derivations, pack: Pack) -> bool:
    modules = {str(getattr(each.function, "__module__", "")) for each in steps.functions.values()}
    return any(f"{name}.".startswith(f"{pack.module_name}.") for name in modules)
