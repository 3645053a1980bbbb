"""Reads the plain arithmetic of a step into a tree, and cuts it into pieces between which a line may break."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from wythe.base.units import KINDS
from wythe.result import Step

WIDEST = 48
_PIECE = 36
_GREEK = {"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η", "lambda": "λ"}
_GREEK |= {
    "mu": "μ",
    "xi": "ξ",
    "pi": "π",
    "rho": "ρ",
    "sigma": "σ",
    "tau": "τ",
    "phi": "φ",
    "psi": "ψ",
    "Phi": "Φ",
    "inf": "∞",
    "nu": "ν",
}
# Values that have a word for a symbol in the result.
_LETTERS = {
    "slenderness": "lambda_s",
    "share": "kappa",
    "margin": "c_t",
    "size": "r_s",
    "ratio": "r",
    "level": "alpha_fi",
    "fire_minutes": "t_fi",
}
_GREEK["kappa"] = "κ"
_IN_PROSE = re.compile(rf"(?<![\w'])((?:[A-Za-z]|{'|'.join(_GREEK)})(?:_[A-Za-z0-9]+)+)(?![\w'])")
_UNITS = "|".join(re.escape(unit) for unit in sorted(filter(None, KINDS), key=len, reverse=True))
_TOKEN = re.compile(rf"\s*(?:((?:[0-9.]+(?:e-?[0-9]+)?|inf)(?![\w]))(?: ({_UNITS})(?![\w/]))?|([^\W\d]\w*)|(<=|>=|\S))")
_SIGNS = {"*": "·", "-": "−", "<=": "≤", ">=": "≥"}


@dataclass(frozen=True)
class Node:
    """A kind, with text or with rows of further nodes.

    Leaves are number, unit, symbol, word and sign. The others are sub, power, fraction, root and cube-root, and fence, whose
    text is its two brackets.
    """

    kind: str
    text: str = ""
    rows: "tuple[Row, ...]" = ()

    @property
    def width(self) -> float:
        """Roughly, in characters."""
        widths = [sum(node.width for node in row) for row in self.rows]
        if self.kind in ("sub", "power"):
            return widths[0] + 0.7 * widths[1]
        return max(widths) + 2 if widths else len(self.text) + (1.2 if self.kind == "sign" else 0.3)

    @property
    def is_tall(self) -> bool:
        """Whether it holds a fraction."""
        return self.kind == "fraction" or any(node.is_tall for row in self.rows for node in row)


Row = tuple[Node, ...]


def symbol_parts(name: str) -> tuple[str, str]:
    """The letter, and its index."""
    word = next((each for each in _LETTERS if f"{name}_".startswith(f"{each}_")), "")
    base, _, index = (_LETTERS.get(word, "") + name[len(word) :]).partition("_")
    return _GREEK.get(base, base), ",".join(_GREEK.get(part, part) for part in index.split("_") if part)


def split_at_symbols(text: str) -> list[str]:
    """Words and symbols in turn."""
    return _IN_PROSE.split(text)


def symbol(name: str) -> Row:
    """A symbol such as f_k, with its index lowered."""
    base, index = symbol_parts(name)
    letter = Node("symbol", base)
    return (Node("sub", rows=((letter,), (Node("word", index),))),) if index else (letter,)


def pretty_unit(unit: str) -> str:
    """As it is printed: kN/m2 becomes kN/m²."""
    return unit.replace("*", "").translate(str.maketrans("234", "²³⁴")).replace("deg", "°")


def _number(text: str, unit: str | None) -> Row:
    digits, _, exponent = text.partition("e")
    row: Row = (Node("number", "∞" if text == "inf" else digits),)
    if exponent:
        row += (
            Node("sign", "·"),
            Node("power", rows=((Node("number", "10"),), (Node("number", exponent.replace("-", "−")),))),
        )
    return (*row, Node("unit", pretty_unit(unit))) if unit else row


def _bare(row: Row) -> Row:
    return row[0].rows[0] if len(row) == 1 and row[0].text == "()" else row


class _Parser:
    def __init__(self, text: str) -> None:
        self.tokens = _TOKEN.findall(text)[::-1]

    def _take(self, *signs: str) -> str | None:
        return str(self.tokens.pop()[3]) if self.tokens and self.tokens[-1][3] in signs else None

    def sum(self) -> Row:
        row: Row = ()
        while self.tokens and self.tokens[-1][3] != ")":
            sign = self._take("+", "-", ",", "<", ">", "<=", ">=")
            if sign:
                row += (
                    Node("sign" if row and sign != "," and row[-1].text != "," else "number", _SIGNS.get(sign, sign)),
                )
            else:
                row += self._product()
        return row

    def _product(self) -> Row:
        row = self._power()
        while sign := self._take("*", "/"):
            other = self._power()
            fraction = Node("fraction", rows=(_bare(row), _bare(other)))
            if sign == "/" and fraction.width <= WIDEST:
                row = (fraction,)
            else:
                # A quotient that is too wide for the page goes on one line, where it can break.
                row = (*row, Node("sign", _SIGNS.get(sign, sign)), *other)
        return row

    def _power(self) -> Row:
        row = self._atom()
        return (Node("power", rows=(row, _flat(_bare(self._atom())))),) if self._take("^") else row

    def _atom(self) -> Row:
        if not self.tokens:
            return ()
        number, unit, name, sign = self.tokens.pop()
        if number:
            return _number(number, unit)
        if sign == "(" or (name and self._take("(")):
            inner = self.sum()
            self._take(")")
            if name in ("sqrt", "cbrt"):
                return (Node("root" if name == "sqrt" else "cube-root", rows=(inner,)),)
            brackets = {"abs": "||", "floor": "⌊⌋"}.get(name)
            return (*([Node("word", name)] if name and not brackets else []), Node("fence", brackets or "()", (inner,)))
        return symbol(name) if name else (Node("sign", sign),)


def _flat(row: Row) -> Row:
    """A fraction in an exponent is written with a stroke."""
    if len(row) == 1 and row[0].kind == "fraction" and all(len(each) == 1 for each in row[0].rows):
        return (*row[0].rows[0], Node("number", "/"), *row[0].rows[1])
    return row


def parse(text: str) -> Row:
    """The tree of an expression in plain arithmetic."""
    return _Parser(text).sum()


def _opened(row: Row) -> Iterator[Node]:
    """Brackets that hold more than a line are written as plain characters, so that their content can break."""
    for node in row:
        if node.kind == "fence" and node.width > WIDEST:
            yield from (Node("number", node.text[0]), *_opened(node.rows[0]), Node("number", node.text[1]))
        else:
            yield node


def _runs(row: Row, run: Row) -> Iterator[Row]:
    """What lies between the places where a line may break: before a sign, and after a comma."""
    for node in _opened(row):
        if run and (node.kind == "sign" or run[-1].text == ","):
            yield run
            run = ()
        run += (node,)
    yield run


def pieces(*sides: Row) -> list[Row]:
    """The sides of an equation, joined by equals signs. A line may break before each piece."""
    found: list[Row] = []
    for place, side in enumerate(sides):
        piece: Row = ()
        for run in _runs(side, (Node("sign", "="),) if place else ()):
            if piece and sum(node.width for node in piece + run) > _PIECE:
                found.append(piece)
                piece = ()
            piece += run
        found.append(piece)
    return found


def step_pieces(step: Step, *, with_formula: bool = True) -> list[Row]:
    """symbol = formula = substitution = result, leaving out what would only repeat, and what has no bound."""
    numbers, result = step.finite_substitution, "" if step.result.value is None else str(step.result)
    sides = dict.fromkeys(filter(None, (step.formula if with_formula or not numbers else "", numbers, result)))
    return pieces(symbol(step.symbol), *map(parse, sides))
