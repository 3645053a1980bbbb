"""Terms and formulas. A term is a named value that remembers how it was reached."""

from collections.abc import Callable
from functools import cached_property
from operator import attrgetter
from typing import Annotated, Any, NamedTuple, Protocol, get_type_hints

import numpy as np
from numpy.typing import NDArray

from wythe.base import units
from wythe.base.units import Kind

Array = NDArray[np.float64]
# Marks some rows, or lists their numbers.
Choice = NDArray[Any]
Index = tuple[int, ...]

# A formula's argument is a float, an array, a symbolic value or a pint quantity.
Ratio = Annotated[Any, units.RATIO]
Length = Annotated[Any, units.LENGTH]
Area = Annotated[Any, units.AREA]
Modulus = Annotated[Any, units.MODULUS]
Inertia = Annotated[Any, units.INERTIA]
LineModulus = Annotated[Any, units.MODULUS_PER_LENGTH]
LineInertia = Annotated[Any, units.INERTIA_PER_LENGTH]
Force = Annotated[Any, units.FORCE]
LineForce = Annotated[Any, units.LINE_FORCE]
Stress = Annotated[Any, units.STRESS]
Pressure = Annotated[Any, units.PRESSURE]
UnitWeight = Annotated[Any, units.UNIT_WEIGHT]
Moment = Annotated[Any, units.MOMENT]
LineMoment = Annotated[Any, units.LINE_MOMENT]
Acceleration = Annotated[Any, units.ACCELERATION]
Time = Annotated[Any, units.TIME]
Velocity = Annotated[Any, units.VELOCITY]
Density = Annotated[Any, units.DENSITY]
Surface = Annotated[Any, units.SURFACE]


class Parts(Protocol):
    """The origin of a term that is a factored sum over load cases."""

    def addends(self, index: Index) -> list[tuple[str, float, float]]:
        """The case, its factor and its characteristic effect, for each case that acts."""


class Origin(NamedTuple):
    """Of a term that is looked up, its clause and status. Of a property of masonry, that masonry and the term as it was derived."""

    clause: str = ""
    status: str = ""
    masonry: str = ""
    derived: "Term | None" = None


class Term:
    """A value in N and mm: one number, or an array whose last axis runs over the combinations."""

    __slots__ = ("_shown", "args", "formula", "kind", "note", "origin", "parts", "symbol", "value")

    def __init__(
        self,
        symbol: str,
        value: Any,
        kind: Kind = units.RATIO,
        note: str = "",
        formula: "Formula | None" = None,
        args: "tuple[Term, ...]" = (),
        parts: Parts | None = None,
    ) -> None:
        self.symbol = symbol
        self.value = value
        self.kind = kind
        self.note = note
        self.formula = formula
        self.args = args
        self.parts = parts
        self.origin: Origin | None = None
        # A single number as results show it, which all members that share this term share too.
        self._shown: Any = None

    def named(self, symbol: str) -> "Term":
        """The same term under another symbol."""
        other = Term(symbol, self.value, self.kind, self.note, self.formula, self.args, self.parts)
        other.origin = self.origin
        return other

    def __repr__(self) -> str:
        return f"Term({self.symbol} = {self.value!r})"


def given(symbol: str, value: Any, kind: Kind = units.RATIO, note: str = "") -> Term:
    """A term that is taken as it is. The note says where it comes from."""
    return Term(symbol, np.float64(value), kind, note)


def greatest_of(term: Term) -> float:
    """Its greatest value, over all places and combinations. It is NaN if any is."""
    value = term.value
    return float(value.item(value.argmax()) if getattr(value, "ndim", 0) else value)


def pick(value: Any, index: Index) -> Any:
    """The element of a scalar or array that broadcasts to an index."""
    dimensions = getattr(value, "ndim", 0)
    if dimensions == 0:
        return value
    if dimensions == 1:
        return value[index[-1] if index and len(value) > 1 else 0]
    padded = (0,) * dimensions + index
    return value[tuple(i if size > 1 else 0 for i, size in zip(padded[-dimensions:], value.shape, strict=True))]


_value_of = attrgetter("value")


class Formula:
    """A function of the standard, with its symbol, unit and clause. Call it with terms; it returns a term."""

    def __init__(self, function: Callable[..., Any], symbol: str, clause: str, empirical: bool, like: int | None):
        self.function, self.symbol, self.clause, self.empirical, self.like = function, symbol, clause, empirical, like
        self.title = (function.__doc__ or "").strip().partition("\n")[0].rstrip(".")

    @cached_property
    def kinds(self) -> dict[str, Kind]:
        """The kind of each argument, and of "return"."""
        hints = get_type_hints(self.function, include_extras=True)
        return {name: hint.__metadata__[0] for name, hint in hints.items()}

    def __call__(self, *args: Term, symbol: str | None = None) -> Term:
        value = self.function(*map(_value_of, args))
        kind = self.kinds["return"] if self.like is None else args[self.like].kind
        return Term(symbol or self.symbol, value, kind, "", self, args)


def formula(
    symbol: str, *, clause: str = "", empirical: bool = False, like: int | None = None
) -> Callable[[Callable[..., Any]], Formula]:
    """Turn a function into a formula. The first line of its docstring is its title.

    `empirical` marks one whose dimensions do not balance, and that holds in N and mm. With `like`, the result has
    the kind of that argument, so that one formula serves for forces in total and per length.
    """
    return lambda function: Formula(function, symbol, clause, empirical, like)
