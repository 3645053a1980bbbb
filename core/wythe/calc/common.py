"""The operations that formulas may use, and the few formulas that belong to no standard."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from wythe.calc.terms import Ratio, Term, formula, given

maximum: Any = np.maximum
minimum: Any = np.minimum
sqrt: Any = np.sqrt
exp: Any = np.exp
ln: Any = np.log
floor: Any = np.floor
where: Any = np.where


def clip(value: Any, least: Any, most: Any) -> Any:
    """The value, held between two bounds."""
    return minimum(maximum(value, least), most)


@formula("sum", like=0)
def total(*addends: Ratio) -> Ratio:
    """Sum."""
    return reduce(lambda a, b: a + b, addends)


@formula("min", like=0)
def least(*values: Ratio) -> Ratio:
    """The least of these."""
    return reduce(minimum, values)


@formula("max", like=0)
def greatest(*values: Ratio) -> Ratio:
    """The greatest of these."""
    return reduce(maximum, values)


@formula("abs", like=0)
def size_of(value: Ratio) -> Ratio:
    """Magnitude."""
    return abs(value)


@formula("product", like=1)
def scaled(factor: Ratio, value: Ratio) -> Ratio:
    """Product."""
    return factor * value


@formula("quotient", like=0)
def divided(value: Ratio, factor: Ratio) -> Ratio:
    """Quotient."""
    return value / factor


@formula("ratio")
def ratio(a: Ratio, b: Ratio) -> Ratio:
    """Ratio."""
    return a / b


@formula("y", like=3)
def between(x: Ratio, x_1: Ratio, x_2: Ratio, y_1: Ratio, y_2: Ratio) -> Ratio:
    """Linear interpolation."""
    return where(x <= x_1, y_1, where(x >= x_2, y_2, y_1 + (y_2 - y_1) * (x - x_1) / (x_2 - x_1)))


def bracket(x: float, points: Sequence[float]) -> list[float]:
    """The one tabulated point at or beyond which x lies, or the two about it."""
    nearest = min(max(x, points[0]), points[-1])
    if nearest in points:
        return [nearest]
    return [max(point for point in points if point < x), min(point for point in points if point > x)]


def interpolate(symbol: str, x: Term, points: Sequence[float], values: Sequence[Term]) -> Term:
    """Interpolate between the one or two table values at the points that `bracket` gave."""
    if len(points) == 1:
        return values[0].named(symbol)
    bounds = [given(f"{x.symbol}_{n}", point, x.kind, "table heading") for n, point in enumerate(points, 1)]
    return between(x, *bounds, values[0].named(f"{symbol}_1"), values[1].named(f"{symbol}_2"), symbol=symbol)
