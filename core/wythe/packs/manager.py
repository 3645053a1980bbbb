"""The plugin manager of one list of packs. It never changes once it is made, so selections and threads share it."""

from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from functools import lru_cache, wraps
from inspect import signature
from types import SimpleNamespace
from typing import Any

import pluggy

from wythe.base.errors import InputError
from wythe.model.base import Model
from wythe.packs import hookspecs
from wythe.packs.derivations import ANSWERED, steps_of
from wythe.packs.discovery import BrokenPack, Pack
from wythe.packs.slips.hooks import HOOKS, hook_name, marked_hooks, refuse_slips

Hook = Callable[..., Any]


def _noted(function: Hook, answer: Any) -> Any:
    """The answer, of which the conformance kit takes note."""
    if answer is not None and (answered := ANSWERED.get()) is not None:
        answered.add(("hook", function))
    return answer


def _in_turn(function: Hook, owner: Pack) -> Hook:
    """A hook that all packs answer runs only when its answer is read, whether it returns a list or yields."""

    @wraps(function)
    def call(*arguments: Any) -> Iterator[Any]:
        try:
            answer = function(*arguments)
            if isinstance(answer, Iterable) and not isinstance(answer, str | Model):
                for each in answer:
                    yield _noted(function, each)
            elif answer is not None:
                yield _noted(function, answer)
        except Exception as error:
            error.add_note(f"in {function.__name__} of the pack '{owner.name}'")
            raise

    return call


def _at_once(function: Hook, owner: Pack) -> Hook:
    """In the frames of both these wrappers, `blame` finds the `owner` of a hook that crashed."""

    @wraps(function)
    def call(*arguments: Any) -> Any:
        try:
            answer = function(*arguments)
            # A hook that yields its rules, and has none for a situation, leaves that to the standard.
            return _noted(function, (list(answer) or None) if isinstance(answer, Generator) else answer)
        except Exception as error:
            error.add_note(f"in {function.__name__} of the pack '{owner.name}'")
            raise

    return call


def _plugin(pack: Pack) -> SimpleNamespace:
    """The hooks of a pack, as pluggy registers them."""
    hooks = {}
    for name, function in marked_hooks(pack.load()).items():
        options, spec = function.wythe_impl, HOOKS.get(hook_name(name, function))
        if spec is None or options["wrapper"] or options["hookwrapper"]:
            hooks[name] = function
        else:
            gathers = not spec.wythe_spec["firstresult"] and list(signature(spec).parameters) == ["job"]
            hooks[name] = _in_turn(function, pack) if gathers else _at_once(function, pack)
    return SimpleNamespace(**hooks)


class Hooks:
    """Where the first answer counts, the annex is asked first. Where all count, it runs last."""

    def __init__(self, packs: tuple[Pack, ...]) -> None:
        manager = pluggy.PluginManager("wythe")
        manager.add_hookspecs(hookspecs)
        for pack in reversed(packs):
            try:
                if not pack.is_shipped:
                    refuse_slips(pack, packs)
                manager.register(_plugin(pack), pack.name)
                manager.check_pending()
            except BrokenPack as error:
                raise InputError(str(error), "code") from error
            except (pluggy.PluginValidationError, ValueError) as error:
                raise InputError(f"the pack '{pack.name}' has a faulty hook ({error})", "code") from error
        self.relay = manager.hook
        asked = self.relay.wythe_derive.get_hookimpls()[::-1]
        # A wall asks for dozens of steps. Where all packs list theirs, only those that have the step need be called.
        self._providers: dict[str, list[Hook]] | None = None
        if all(hasattr(each.function, "steps") for each in asked):
            self._providers = {}
            for each in asked:
                for name in steps_of(SimpleNamespace(wythe_derive=each.function)):
                    self._providers.setdefault(name, []).append(each.function)

    def derive(self, job: Any, name: str, inputs: Mapping[str, Any]) -> Any:
        """The first answer, in pluggy's order."""
        if self._providers is None:
            return self.relay.wythe_derive(job=job, name=name, inputs=inputs)
        for function in self._providers.get(name, ()):
            if (answer := function(job, name, inputs)) is not None:
                return answer
        return None

    def provider(self, job: Any, name: str, inputs: Mapping[str, Any]) -> str:
        """The name of the pack that answers a step."""
        return self.first_to_answer("wythe_derive", job=job, name=name, inputs=inputs) or "?"

    def first_to_answer(self, hook: str, **arguments: Any) -> str | None:
        """The name of the pack whose answer to a hook counts."""
        for each in reversed(getattr(self.relay, hook).get_hookimpls()):
            if not each.wrapper and each.function(*[arguments[key] for key in each.argnames]) is not None:
                return str(each.plugin_name)
        return None

    def answers(self, name: str, job: Any) -> list[Any]:
        """Of every pack that has the hook, from what the standard needs up to the annex. Each runs as it is read."""
        return getattr(self.relay, name)(job=job)[::-1] if self.is_implemented(name) else []

    def is_implemented(self, name: str) -> bool:
        """Whether any selected pack has this hook."""
        return bool(getattr(self.relay, name).get_hookimpls())


hooks_of = lru_cache(maxsize=64)(Hooks)
