"""From terms to what a reader sees: intermediate values, and steps with formula and substitution."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from wythe.base.units import Kind
from wythe.calc.common import between
from wythe.calc.symbolic import Expression
from wythe.calc.terms import Formula, Index, Origin, Term, pick
from wythe.result import Step, Value, plain_number

LEAST_DIGITS, MOST_DIGITS = 4, 15
AGREEMENT = 3e-4
_LETTERS = "abcdfghjkpqrs"


def _visit(term: Term, ordered: dict[Term, None]) -> None:
    for arg in term.args:
        if not arg.args:
            ordered[arg] = None
        elif arg not in ordered:
            _visit(arg, ordered)
    ordered[term] = None


def in_order(roots: Iterable[Term]) -> list[Term]:
    """Every term behind the roots, each after the terms that it uses."""
    ordered: dict[Term, None] = {}
    for root in roots:
        _visit(root, ordered)
    return list(ordered)


def shown(number: float, kind: Kind) -> Value:
    """A number from inside, in the unit that it is shown in. Infinity has no value in strict JSON."""
    return Value(float(number) / kind.size + 0.0 if math.isfinite(number) else None, kind.unit)


def value_at(term: Term, index: Index = ()) -> Value:
    """A term's value in one combination, in the unit that it is shown in."""
    return shown(pick(term.value, index), term.kind)


def symbols_of(roots: Sequence[Term], index: Index) -> dict[Term, str]:
    """A symbol for every term behind the roots. Where two values share one, the one farther from the result gets a letter."""
    ordered = in_order(roots)
    symbols = {term: term.symbol for term in ordered}
    if len(set(symbols.values())) == len(symbols):
        return symbols
    shared = {symbol for symbol, count in Counter(symbols.values()).items() if count > 1}
    numbers_of: dict[str, list[object]] = {}
    for term in _nearest_first(roots):
        if term.symbol not in shared:
            continue
        number, seen = pick(term.value, index), numbers_of.setdefault(term.symbol, [])
        number = None if math.isnan(number) else number
        if number not in seen:
            seen.append(number)
        if place := seen.index(number):
            symbols[term] = f"{term.symbol}_{_LETTERS[(place - 1) % len(_LETTERS)]}"
    return symbols


def _nearest_first(roots: Sequence[Term]) -> list[Term]:
    """Every term behind the roots, by its distance from them."""
    found, met = list(reversed(roots)), set(roots)
    for term in found:
        for arg in term.args:
            if arg not in met:
                met.add(arg)
                found.append(arg)
    return found


def values_at(symbols: Mapping[Term, str], index: Index) -> dict[str, Value]:
    """Every intermediate value, for one combination."""
    values, row = {}, index[-1] if index else 0
    for term, symbol in symbols.items():
        if term._shown is not None:
            values[symbol] = term._shown
        elif type(number := term.value) is np.ndarray:
            number = number.item(row) if number.ndim == 1 and row < len(number) else pick(number, index)
            values[symbol] = shown(number, term.kind)
        else:
            values[symbol] = term._shown = shown(number, term.kind)
    return values


def steps(roots: Sequence[Term], index: Index = ()) -> list[Step]:
    """The working behind the roots, for one combination."""
    symbols = symbols_of(roots, index)
    owners = {each: term.origin.masonry for term in properties(roots) if term.origin for each in in_order([term])}
    with np.errstate(all="ignore"):
        found = {term: _step(term, index, symbols) for term in symbols}
    roles = dict.fromkeys(roots, "")
    for term, step in reversed(found.items()):
        if roles.get(term) == "":
            in_formula, in_conditions = (
                set(re.findall(r"\w+", text)) for text in (step.formula, " ".join(step.conditions))
            )
            for arg in term.args:
                if term.formula is None or symbols[arg] in in_formula:
                    roles[arg] = ""
                elif symbols[arg] in in_conditions:
                    roles.setdefault(arg, "condition")
    named = (
        replace(step, symbol=symbols[term], masonry=owners.get(term, ""), role=roles.get(term, "idle"))
        for term, step in found.items()
    )
    return list(dict.fromkeys(named))


def properties(roots: Sequence[Term]) -> list[Term]:
    """The properties of masonry behind the roots."""
    return [term for term in in_order(roots) if term.origin and term.origin.masonry]


def _step(term: Term, index: Index, symbols: Mapping[Term, str]) -> Step:
    result = value_at(term, index)
    if term.parts is not None:
        return _sum_step(term, index, result)
    if term.formula is None:
        clause, status, *_ = term.origin or Origin()
        return Step(term.symbol, result, title=term.note, clause=clause, status=status)
    numbers = tuple(float(pick(arg.value, index)) + 0.0 for arg in term.args)
    names, kinds = tuple(symbols[arg] for arg in term.args), tuple(arg.kind for arg in term.args)
    return Step(term.symbol, result, *_worked(term.formula, names, numbers, kinds), empirical=term.formula.empirical)


@lru_cache(maxsize=4096)
def _worked(
    formula: Formula, names: tuple[str, ...], numbers: tuple[float, ...], kinds: tuple[Kind, ...]
) -> tuple[str, str, str, str, tuple[str, ...]]:
    """Title, clause, formula, substitution and conditions. Checks and members share many of their steps."""
    expression = _run(formula, numbers)
    sizes = [1 if formula.empirical else kind.size for kind in kinds]
    digits = _digits_needed(formula, numbers, sizes, expression)
    written = {
        str(position): f"{plain_number(number / size, digits)} {'' if formula.empirical else kind.unit}".rstrip()
        for position, (kind, number, size) in enumerate(zip(kinds, numbers, sizes, strict=True))
    }

    def name(position: str) -> str:
        return names[int(position)]

    title, conditions = formula.title, tuple(dict.fromkeys(each.text(name) for each in expression.conditions))
    if formula is between:
        title, conditions = f"Interpolated between {written['3']} and {written['4']}".replace("mm2", "mm²"), ()
    return title, formula.clause, expression.text(name), expression.text(written.__getitem__), conditions


def _run(formula: Formula, numbers: Sequence[float]) -> Expression:
    leaves = [Expression(np.float64(number), str(position), leaf=True) for position, number in enumerate(numbers)]
    outcome = formula.function(*leaves)
    return outcome.as_by_hand() if isinstance(outcome, Expression) else Expression(outcome, f"{float(outcome):.10g}")


def _digits_needed(formula: Formula, numbers: tuple[float, ...], sizes: list[float], exact: Expression) -> int:
    """Enough digits that the printed numbers give the printed result, even where they nearly cancel."""
    for digits in range(LEAST_DIGITS, MOST_DIGITS):
        rounded = tuple(float(plain_number(n / size, digits)) * size for n, size in zip(numbers, sizes, strict=True))
        again = exact if rounded == numbers else _run(formula, rounded)
        if math.isclose(again.value, exact.value, rel_tol=AGREEMENT) and again.text() == exact.text():
            return digits
    return MOST_DIGITS


def _sum_step(term: Term, index: Index, result: Value) -> Step:
    """A design effect as the sum over its load cases, with enough digits that the printed numbers add up."""
    assert term.parts is not None
    addends = [(case, factor, effect / term.kind.size) for case, factor, effect in term.parts.addends(index)]
    if not addends:
        return Step(term.symbol, result, title=term.note)
    for digits in range(LEAST_DIGITS, MOST_DIGITS + 1):
        again = sum(factor * float(plain_number(effect, digits)) for _, factor, effect in addends)
        if math.isclose(again, result.value or 0, rel_tol=AGREEMENT, abs_tol=1e-9):
            break
    stem = term.symbol.removesuffix("_Ed").replace("_Ed_", "_")
    formula = substitution = ""
    for case, factor, effect in addends:
        plus, minus = (" + ", " - ") if formula else ("", "-")
        lead = minus if factor < 0 else plus
        number = f"{plain_number(effect, digits)} {term.kind.unit}"
        formula += f"{lead}{abs(factor):.10g} * {stem}_{case}"
        substitution += f"{lead}{abs(factor):.10g} * {f'({number})' if effect < 0 else number}"
    return Step(term.symbol, result, title=term.note, formula=formula, substitution=substitution)
