"""The rows of a derivation, and whether they add up to the force in a check."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from wythe.base.units import Kind
from wythe.calc.terms import Array
from wythe.engine.results.places import Sought
from wythe.result import plain_number
from wythe.statics.elevation.loading import Loading, Patch


class Row(NamedTuple):
    """One line of a derivation. Its effects are by case, in N and mm.

    Its role is "part" if it adds to the sum, "aside" if it only leads to a part, or "sum".
    """

    title: str
    effects: Array
    kind: Kind
    role: str = "part"

    def aside(self) -> "Row":
        """The same row, shown without adding to the sum."""
        return self._replace(role="aside")


# A title and its rows, or no rows if nothing gives the force.
Found = tuple[str, list[Row] | None]
NOT_FOUND: Found = ("", None)


def metres(length: float) -> str:
    """A length in mm, as a title prints it."""
    return f"{plain_number(round(length) / 1e3)} m"


def by_case(loading: Loading, patches: Iterable[Patch | None]) -> Array:
    """The forces of some loads, added up by case."""
    forces = np.zeros(loading.count)
    for each in filter(None, patches):
        forces[each.case] += each.force
    return forces


def sum_of(rows: Iterable[Row]) -> Array:
    """Of the rows that are parts."""
    return np.asarray(sum(row.effects for row in rows if row.role == "part"))


def closed(rows: list[Row], sought: Sought, kind: Kind) -> list[Row] | None:
    """With their sum, if that is the force."""
    return [*rows, Row("Sum", sum_of(rows), kind, "sum")] if is_near(sum_of(rows), sought) else None


def first_closed(tried: Iterable[list[Row]], sought: Sought, kind: Kind) -> list[Row] | None:
    """The first of several ways whose rows add up to the force, with that sum."""
    return next(filter(None, (closed(rows, sought, kind) for rows in tried)), None)


def is_near(effects: Array, sought: Sought) -> bool:
    """Whether effects give the force, in every case that acts."""
    return bool(np.allclose(effects[sought.acting], sought.effects[sought.acting], rtol=1e-4, atol=5e-3))
