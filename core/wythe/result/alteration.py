"""What a result holds of a building before and after it is altered. Places are in mm, and loads in kN."""

from dataclasses import dataclass
from typing import Literal

from wythe.result.plan import Spot

# How a member's remark starts where it stands already, and misses a rule that only says how to build anew.
UNMET_RULE = "It stands already, and misses a rule for new work: "
# These act both ways or seldom, so they are no part of the load that a wall or footing always has to carry.
PASSING_ACTIONS = ("wind", "seismic", "accidental")


@dataclass(frozen=True, slots=True)
class State:
    """A wall, a column or a footing, before or after. A footing has no status.

    `loads` are the characteristic vertical loads at its foot, by action. `length` is that of the masonry which stands
    there, so it leaves doors out, and it is a metre for a strip.
    """

    name: str
    length: float
    loads: dict[str, float]
    status: Literal["pass", "fail", "not-verified"] | None = None
    utilisation: float | None = None

    @property
    def load(self) -> float:
        """The sum of its permanent and imposed loads and snow."""
        return sum(load for action, load in self.loads.items() if action not in PASSING_ACTIONS)


@dataclass(frozen=True, slots=True)
class Change:
    """One that is new has no `before`, and one that is removed no `after`.

    It is `not_made_worse` if it failed before, still fails, and has gained neither load nor utilisation.
    """

    before: State | None
    after: State | None
    not_made_worse: bool = False

    @property
    def name(self) -> str:
        """The one that it has afterwards, or else had before."""
        state = self.after or self.before
        return state.name if state else ""

    @property
    def growth(self) -> float | None:
        """By what share the load rises. None where there is nothing to compare."""
        if self.before is None or self.after is None or self.before.load <= 0:
            return None
        return self.after.load / self.before.load - 1


@dataclass(frozen=True, slots=True)
class Piece:
    """Masonry of a plan that is removed or new: a stretch of a wall, what fills an opening, or a column."""

    storey: str
    owner: str
    change: Literal["removed", "new"]
    start: Spot
    end: Spot
    thickness: float


@dataclass(frozen=True, slots=True)
class BorneAcceleration:
    """The greatest ground acceleration at which every member passes, in m/s², and the member that sets it.

    It is None where that member does not pass even without an earthquake, or the building as a whole does not pass.
    """

    stated: float
    greatest: float | None
    member: str | None


@dataclass(frozen=True, slots=True)
class Alteration:
    """A project against its earlier state. None of this counts toward the verdict."""

    status_before: Literal["pass", "fail", "not-verified"]
    input_hash_before: str
    members: tuple[Change, ...]
    footings: tuple[Change, ...]
    pieces: tuple[Piece, ...] = ()
    acceleration_before: BorneAcceleration | None = None
    acceleration_after: BorneAcceleration | None = None
    # Where the two differ in their code or site, so that not every change comes from the works.
    messages: tuple[str, ...] = ()
