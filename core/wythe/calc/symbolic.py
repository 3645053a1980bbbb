"""Symbolic values: running a formula on them gives its text, its substitution and its result."""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np

_COMPARISON, _SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(6)
_OPERATORS: dict[str, tuple[Callable[[Any, Any], Any], int]] = {
    "+": (operator.add, _SUM),
    "-": (operator.sub, _SUM),
    "*": (operator.mul, _PRODUCT),
    "/": (operator.truediv, _PRODUCT),
    "^": (operator.pow, _POWER),
    "<": (operator.lt, _COMPARISON),
    "<=": (operator.le, _COMPARISON),
    ">": (operator.gt, _COMPARISON),
    ">=": (operator.ge, _COMPARISON),
}
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_FUNCTIONS = {
    "maximum": "max",
    "minimum": "min",
    "absolute": "abs",
    "sqrt": "sqrt",
    "exp": "exp",
    "floor": "floor",
    "log": "ln",
}
_UFUNC_OPERATORS = {"add": "+", "subtract": "-", "multiply": "*", "divide": "/", "power": "^"}


class Expression:
    """A value with the tree of operations that gave it. A leaf has a name and no operands."""

    __slots__ = ("conditions", "head", "leaf", "operands", "value")

    def __init__(self, value: Any, head: str, operands: "tuple[Expression, ...]" = (), leaf: bool = False) -> None:
        self.value, self.head, self.operands, self.leaf = value, head, operands, leaf
        self.conditions: tuple[Expression, ...] = ()
        for operand in operands:
            if operand.conditions:
                self.conditions = tuple(dict.fromkeys(self.conditions + operand.conditions))

    def as_by_hand(self, *, is_whole: bool = True) -> "Expression":
        """With only the branch that applied. A choice between real candidates stays where it is the whole formula."""
        if not self.operands:
            return _with_conditions(self, list(self.conditions)) if self.conditions else self
        operands, conditions = self.operands, [each for each in self.conditions if not _goes_without_saying(each)]
        if self.head in ("min", "max"):
            chosen = next((each for each in operands if each.value == self.value), operands[0])
            rivals = [each for each in operands if each is not chosen and not _is_guard(each)]
            if not (rivals and is_whole):
                sign = "<=" if self.head == "min" else ">="
                told = [] if not _is_guard(chosen) and all(map(_is_number, rivals)) else rivals
                branch = chosen.as_by_hand(is_whole=is_whole)
                plain = [Expression(True, sign, (branch, each.as_by_hand(is_whole=False))) for each in told]
                return _with_conditions(branch, [*conditions, *branch.conditions, *plain])
            operands = tuple(each for each in operands if each is chosen or each in rivals)
        if self.head == "abs" and operands[0].leaf and operands[0].value >= 0 and not is_whole:
            return operands[0]
        if self.head == "^" and _is_number(operands[1]) and abs(operands[1].value - 1 / 3) < 1e-12:
            return _with_conditions(
                Expression(self.value, "cbrt", (operands[0].as_by_hand(is_whole=False),)), conditions
            )
        inner = Expression(self.value, self.head, tuple(each.as_by_hand(is_whole=False) for each in operands))
        return _with_conditions(inner, [*conditions, *inner.conditions])

    def text(self, write_leaf: Callable[[str], str] = str) -> str:
        """The expression in plain arithmetic, each named leaf written by `write_leaf`."""
        return self._write(write_leaf)[0]

    def _write(self, write_leaf: Callable[[str], str]) -> tuple[str, int]:
        if not self.operands:
            text = write_leaf(self.head) if self.leaf else self.head
            if text.startswith("-"):
                return text, _SUM
            # A number with a unit binds like a sign: it needs brackets only under a power.
            return text, _SIGN if " " in text else _ATOM
        written = [operand._write(write_leaf) for operand in self.operands]
        if self.head == "neg":
            return "-" + _bracket(written[0], _SIGN), _SUM
        if self.head not in _OPERATORS:
            return f"{self.head}({', '.join(text for text, _ in written)})", _ATOM
        rank = _OPERATORS[self.head][1]
        if self.head == "^":
            return f"{_bracket(written[0], _ATOM)}^{_bracket(written[1], _ATOM)}", rank
        return f"{_bracket(written[0], rank)} {self.head} {_bracket(written[1], rank + 1)}", rank

    def __neg__(self) -> "Expression":
        return Expression(-self.value, "neg", (self,))

    def __abs__(self) -> "Expression":
        return Expression(abs(self.value), "abs", (self,))

    def __bool__(self) -> bool:
        raise TypeError("a formula runs on arrays; use where(), minimum() or maximum() in place of if, min or max")

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        operands = tuple(map(_lift, inputs))
        name = _FUNCTIONS.get(ufunc.__name__) or _UFUNC_OPERATORS.get(ufunc.__name__)
        if name is None or method != "__call__":
            return NotImplemented
        value = ufunc(*[operand.value for operand in operands])
        if name in ("min", "max"):
            operands = tuple(part for each in operands for part in _flatten(each, name))
        return Expression(value, name, operands)

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        if function is not np.where:
            return NotImplemented
        test, chosen = _lift(args[0]), _lift(args[1] if _lift(args[0]).value else args[2])
        if not test.value and test.head in _OPPOSITE:
            test = Expression(True, _OPPOSITE[test.head], test.operands)
        branch = Expression(chosen.value, chosen.head, chosen.operands, chosen.leaf)
        branch.conditions = (test, *chosen.conditions) if test.operands else chosen.conditions
        return branch


def _is_number(expression: Expression) -> bool:
    return not (expression.leaf or expression.operands)


def _is_guard(expression: Expression) -> bool:
    """Zero, or next to it, which only keeps a formula within its range."""
    if expression.head in ("*", "/") and any(_is_number(e) and e.value in (0, 1e6) for e in expression.operands):
        return True
    return _is_number(expression) and expression.value == 0


def _goes_without_saying(condition: Expression) -> bool:
    return condition.head in (">", ">=") and _is_guard(condition.operands[1])


def _with_conditions(expression: Expression, conditions: list[Expression]) -> Expression:
    if not (conditions or expression.conditions):
        return expression
    other = Expression(expression.value, expression.head, expression.operands, expression.leaf)
    other.conditions = tuple(dict.fromkeys(each for each in conditions if not _goes_without_saying(each)))
    return other


def _flatten(expression: Expression, name: str) -> tuple[Expression, ...]:
    nested = expression.head == name and expression.operands and not expression.conditions
    return expression.operands if nested else (expression,)


def _bracket(written: tuple[str, int], least_rank: int) -> str:
    text, rank = written
    return text if rank >= least_rank else f"({text})"


def _lift(value: Any) -> Expression:
    if isinstance(value, Expression):
        return value
    return Expression(np.float64(value), "pi" if value == np.pi else f"{float(value):.10g}")


def _operation(sign: str, reflected: bool) -> Callable[[Expression, Any], Expression]:
    def apply(self: Expression, other: Any) -> Expression:
        left, right = (_lift(other), self) if reflected else (self, _lift(other))
        return Expression(_OPERATORS[sign][0](left.value, right.value), sign, (left, right))

    return apply


for _sign, (_function, _rank) in _OPERATORS.items():
    setattr(Expression, f"__{_function.__name__}__", _operation(_sign, reflected=False))
    if _rank != _COMPARISON:
        setattr(Expression, f"__r{_function.__name__}__", _operation(_sign, reflected=True))
