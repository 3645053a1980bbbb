"""Lets a pack write each named step as a plain function."""

from collections.abc import Callable, Mapping
from contextvars import ContextVar
from difflib import get_close_matches
from inspect import Parameter, signature
from typing import Any, NamedTuple, TypeVar

from wythe.base import units
from wythe.base.errors import did_you_mean
from wythe.calc.terms import Term
from wythe.packs.hookspecs import hookimpl

Step = TypeVar("Step", bound=Callable[..., Term | None])
# While the conformance kit sets this, it gathers the name and function of each step and hook that gives an answer.
ANSWERED: ContextVar[set[tuple[str, object]] | None] = ContextVar("answered", default=None)
_OF_KIND = {
    units.RATIO: "Phi_i Phi_m Phi_s_end Phi_s_middle gamma_M gamma_Mv gamma_Mx creep rho_2 slenderness beta_bearing",
    units.LENGTH: "t_ef h_ef e_init l_f_max",
    units.STRESS: "f_b f_m f_k E f_vk0 f_xk1 f_xk2 f_d f_dh f_xd1 f_xd2 f_d_section f_xd1_section",
}
_DIMENSIONS = {name: kind.base for kind, names in _OF_KIND.items() for name in names.split()}


def is_of_its_kind(name: str, term: Term) -> bool:
    """Whether a term has the dimension of a step. A bare number counts as being in N and mm."""
    return not term.kind.base or term.kind.base == _DIMENSIONS.get(name, term.kind.base)


class MissingInput(TypeError):
    """A step wants an input that it was not asked with. The fault may be its own, or the asker's."""


class Provided(NamedTuple):
    """A step's function, and the inputs that it takes after the job."""

    function: Callable[..., Term | None]
    positional: tuple[str, ...]
    named: tuple[str, ...]
    optional: frozenset[str]
    takes_all: bool
    needed: frozenset[str]

    @classmethod
    def of(cls, function: Callable[..., Term | None]) -> "Provided":
        """Reads from a function's signature which inputs it takes."""
        arguments = list(signature(function).parameters.values())[1:]
        positional = tuple(each.name for each in arguments if each.kind is Parameter.POSITIONAL_ONLY)
        by_name = [each for each in arguments if each.kind in (Parameter.POSITIONAL_OR_KEYWORD, Parameter.KEYWORD_ONLY)]
        optional = frozenset(each.name for each in by_name if each.default is not Parameter.empty)
        takes_all = any(each.kind is Parameter.VAR_KEYWORD for each in arguments)
        named = tuple(each.name for each in by_name)
        return cls(function, positional, named, optional, takes_all, frozenset(named) - optional)

    def answer(self, job: Any, name: str, inputs: Mapping[str, Any]) -> Term | None:
        """Calls the step with those of the inputs that it takes."""
        if self.optional or self.takes_all or self.positional or not inputs.keys() >= self.needed:
            term = self._with_care(job, name, inputs)
        else:
            term = self.function(job, **{key: inputs[key] for key in self.named})
        if term is not None and (answered := ANSWERED.get()) is not None:
            answered.add((name, self.function))
        return term

    def _with_care(self, job: Any, name: str, inputs: Mapping[str, Any]) -> Term | None:
        """For a step that takes its inputs in another way than by name, or that lacks one."""
        try:
            by_place = [inputs[key] for key in self.positional]
            by_name = {key: inputs[key] for key in self.named if key in inputs or key not in self.optional}
        except KeyError as error:
            key = error.args[0]
            remedy = did_you_mean(key, inputs) if inputs else "it was asked with none"
            raise MissingInput(f"the step {name} is given no input '{key}'; {remedy}") from None
        for key in self.optional:
            # A default would hide the misspelling, and stand in for the input for ever.
            if key not in inputs and (near := get_close_matches(key, inputs.keys() - by_name.keys(), 1, 0.85)):
                raise MissingInput(f"the step {name} is given no input '{key}'; did you mean '{near[0]}'?")
        if self.takes_all:
            by_name = {key: value for key, value in inputs.items() if key not in self.positional}
        return self.function(job, *by_place, **by_name)


class Derivations:
    """Named steps. Each function takes the job, and by name those of the step's inputs that it wants.

    steps = Derivations()
    wythe_derive = steps.hook()

    @steps.provides("Phi_m")
    def middle_reduction(job, e_mk, t): ...
    """

    def __init__(self) -> None:
        self.functions: dict[str, Provided] = {}
        self.repeated: list[str] = []

    def provides(self, name: str) -> Callable[[Step], Step]:
        """Marks a function as the step of this name. It returns a term, or None to leave the step to the next pack."""

        def register(function: Step) -> Step:
            self.repeated += [name] if name in self.functions else []
            self.functions[name] = Provided.of(function)
            return function

        return register

    def hook(self, *others: "Derivations") -> Callable[..., Term | None]:
        """The `wythe_derive` implementation for these steps, and for those of `others` that these leave."""

        @hookimpl
        def wythe_derive(job: Any, name: str, inputs: Mapping[str, Any]) -> Term | None:
            for steps in (self, *others):
                if name in steps.functions:
                    return steps.functions[name].answer(job, name, inputs)
            return None

        wythe_derive.steps = (self, *others)  # type: ignore[attr-defined]
        return wythe_derive


def steps_of(module: Any) -> list[str]:
    """The names of the steps that a pack's module lists with `Derivations`."""
    listed = getattr(getattr(module, "wythe_derive", None), "steps", ())
    return list(dict.fromkeys(name for steps in listed for name in steps.functions))
