"""What a standard says of a building as a whole."""

from collections.abc import Callable
from dataclasses import dataclass

from wythe.calc.terms import Term


@dataclass(frozen=True, kw_only=True)
class SwayRules:
    """`lean` gives the building's angle from its height in mm, and `limit` the greatest h √(N / EI) from its storeys.

    N is the vertical load, with the factors `permanent` and `variable`.
    """

    lean: Callable[[float], float]
    limit: Callable[[int], float]
    permanent: float
    variable: float
    clause: str


@dataclass(frozen=True, kw_only=True)
class SeismicRules:
    """The lateral force method. `base_shear` takes the seismic weight, as a term.

    The forces act along one direction with `other_direction` of those along the other. The method holds while no storey
    is narrower or wider than the one below by more than the share `setback`.
    """

    base_shear: Callable[[Term], Term]
    other_direction: float
    setback: float
    clause: str
