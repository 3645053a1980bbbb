"""What a check is. The engine, the hints and the report ask for a check's traits, and never for its id.

A pack declares the traits of its own checks in its data file. Those of the usual checks are in `usual_checks.toml`.
"""

from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import NamedTuple

import tomli


class Trait(StrEnum):
    """A check without any is still made, counted and reported. docs/plugins.md says what follows from each."""

    # What it verifies.
    CONDITION = "condition"  # a condition of use of the method
    COMPRESSION = "compression"  # a section under vertical load, with its eccentricity and buckling
    SLENDERNESS = "slenderness"  # a limit on the effective height over the thickness
    BEARING = "bearing"  # the masonry under a point load, a lintel or a floor
    FLEXURE = "flexure"  # a panel that bends under load on its face
    ARCHING = "arching"  # a wall that arches between its supports
    SHEAR = "shear"  # sliding or shear of a bed joint
    GAPING = "gaping"  # how far a bed joint opens
    OVERTURNING = "overturning"
    UPLIFT = "uplift"
    TIES = "ties"  # the ties between two leaves
    FIRE = "fire"

    # Where it is made.
    IN_PLANE = "in-plane"  # under the forces in the plane of the wall
    BY_LEVEL = "by-level"  # at the head, the middle or the foot, as its location says
    UNCHASED = "unchased"  # on the whole thickness, whatever a horizontal chase takes from it


class UsualCheck(NamedTuple):
    """Its traits, the details of a wall that it takes into account, and those that cannot make it worse."""

    traits: tuple[str, ...]
    counts: tuple[str, ...]
    no_matter: tuple[str, ...]


@cache
def usual_checks() -> dict[str, UsualCheck]:
    """By id. A pack that makes one of these need not declare anything."""
    rows = tomli.loads(Path(__file__).with_name("usual_checks.toml").read_text("utf-8"))
    return {id: UsualCheck(*(tuple(row[key]) for key in UsualCheck._fields)) for id, row in rows.items()}


def usual_traits(id: str) -> tuple[str, ...]:
    """Nothing for an id that is a pack's own."""
    usual = usual_checks().get(id)
    return usual.traits if usual else ()
