"""The balance: what is put on each member, each storey and the building, against the members' own reactions."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from wythe.calc.terms import Array
from wythe.loadpath.blocks import BlockLoad
from wythe.loadpath.ledger import Line
from wythe.model.loads import PERMANENT
from wythe.result import Reaction
from wythe.result.plan import Balance, StoreyBalance

# A balance closes within this share of the sum of the loads' sizes.
TOLERANCE = 1e-3
# Less than this, in N, is no load.
_NO_FORCE = 1e-2


def family(action: str) -> str:
    """The statics know earth as a permanent action."""
    return "permanent" if action in PERMANENT else action


def summed(loads: Iterable[BlockLoad], about: float) -> dict[str, Array]:
    """By action: the force, its moment about a place, and the sum of the forces' sizes."""
    sums: dict[str, list[float]] = {}
    for each in loads:
        total = sums.setdefault(family(each.case.action), [0.0, 0.0, 0.0])
        total[0] += each.force
        total[1] += each.moment_about(about)
        total[2] += abs(each.force) + abs(each.couple) / (each.end - each.start)
    return {action: np.array(total) for action, total in sums.items()}


@dataclass
class Account:
    """What the ledger puts on one member, by action, as `summed` gives it about the member's middle.

    `line` starts at that middle. `apart` is the part that stands apart in a storey's balance: strips along a span, and
    the vertical forces of bracing. `shear` is the greatest force in its plane that any one load gives it.
    A wall that is cut has an account as a whole for that shear alone, with nothing `put`.
    """

    member: str
    length: float
    put: dict[str, Array] | None
    line: Line = field(default_factory=Line)
    apart: dict[str, Array] = field(default_factory=dict)
    shear: dict[str, float] = field(default_factory=dict)
    is_column: bool = False
    is_verified: bool = True

    def differences(self, reactions: Sequence[Reaction]) -> Iterator[str]:
        """Where the member's own reactions are not what was put on it."""
        own, place = {each.action: each for each in reactions}, f"'{self.member}'"
        if self.put is not None:
            yield from self._vertical_differences(self.put, own, place)
        for action, shear in self.shear.items():
            carried = own[action].V if action in own else 0.0
            if carried * 1e3 < (1 - TOLERANCE) * shear - 10 * _NO_FORCE:
                yield _in_force(place, action, shear / 1e3, carried)

    def _vertical_differences(self, put: dict[str, Array], own: dict[str, Reaction], place: str) -> Iterator[str]:
        """The ledger is in N and mm, and a reaction in kN and m."""
        for action in put | own:
            force, moment, size = put.get(action, np.zeros(3))
            reaction = own.get(action) or Reaction(action, 0.0, 0.0, 0.0)
            allowed = TOLERANCE * size + _NO_FORCE
            if abs(reaction.N * 1e3 - force) > allowed:
                yield _in_force(place, action, force / 1e3, reaction.N)
            elif abs(reaction.M * 1e6 - moment) > allowed * self.length and not self.is_column:
                yield _in_moment(place, action, abs(reaction.M - moment / 1e6))


def _in_force(place: str, action: str, put: float, handed: float) -> str:
    return f"The balance of {place} does not close: {put:.3f} kN of the action '{action}' are put on it, and it hands on {handed:.3f} kN."


def _in_moment(place: str, action: str, difference: float) -> str:
    return f"The balance of {place} does not close: {difference:.3f} kNm of the action '{action}' are lost."


@dataclass
class StoreyAccount:
    """`applied` is by action: the loads as they were given on this storey, as force, first moment and sum of sizes.

    `held` is the first moment that its walls take across their thickness. Slabs that go `by_areas` keep no moment.
    `grounded` is what an upper storey puts on footings of its own.
    """

    storey: str
    members: list[Account]
    applied: dict[str, tuple[float, complex, float]]
    held: dict[str, complex]
    size: float
    by_areas: bool
    grounded: dict[str, tuple[float, complex, float]]

    def reactions(self, own: Mapping[str, Sequence[Reaction]]) -> dict[str, Array]:
        """By action: the force and first moment under all members, and the force that stands apart."""
        sums: defaultdict[str, Array] = defaultdict(_nothing)
        for account in self.members:
            if account.put is None:
                continue
            if account.is_verified:
                found = {each.action: (each.N * 1e3, each.M * 1e6) for each in own[account.member]}
            else:
                # It has no statics of its own, and hands on what it gets.
                found = {action: (force, moment) for action, (force, moment, _) in account.put.items()}
            for action, (force, moment) in found.items():
                other_force, other_moment, _ = account.apart.get(action, np.zeros(3))
                along = 0.0 if account.is_column else moment - other_moment
                first_moment = (force - other_force) * account.line.start + along * account.line.direction
                sums[action] += force - other_force, first_moment, other_force
        return sums


@dataclass
class Balancing:
    """The outcome: what does not close, and the figures of each storey and of the building."""

    faults: list[str] = field(default_factory=list)
    storeys: list[StoreyBalance] = field(default_factory=list)
    building: list[Balance] = field(default_factory=list)


def balance_members(accounts: Iterable[Account], own: Mapping[str, Sequence[Reaction]]) -> list[str]:
    """What does not close, among the members that were verified."""
    return [text for each in accounts if each.member in own for text in each.differences(own[each.member])]


def balance_building(storeys: Sequence[StoreyAccount], own: Mapping[str, Sequence[Reaction]]) -> Balancing:
    """The balance of each member, each storey and the whole. `own` has the members' reactions, by id."""
    accounts = [account for storey in storeys for account in storey.members]
    found = Balancing(balance_members(accounts, own))
    if any(account.is_verified and account.member not in own for account in accounts):
        # Without the reactions of every member, no storey can close.
        return found
    sums = _RunningSums(found)
    for storey in reversed(storeys):
        sums.add_storey(storey, storey.reactions(own))
    sums.close()
    return found


def _nothing() -> Array:
    return np.zeros(3, dtype=complex)


class _RunningSums:
    """Balances a building from the top down. A storey is given its own loads, and the reactions of the storey above.

    All is by action. `above` has those reactions, `grounded` the force that upper storeys have put on footings of their
    own, and `totals` the load so far, the moment that was lost, and the sum of the loads' sizes.
    """

    def __init__(self, found: Balancing) -> None:
        self.found = found
        self.above: dict[str, Array] = {}
        self.grounded: defaultdict[str, float] = defaultdict(float)
        self.totals: defaultdict[str, Array] = defaultdict(_nothing)

    def add_storey(self, storey: StoreyAccount, reactions: dict[str, Array]) -> None:
        for action in sorted({*storey.applied, *self.above, *reactions}, key=_permanent_first):
            self._balance(storey, action, reactions.get(action, _nothing()))
        self.above = reactions
        for action, (force, moment, _) in storey.grounded.items():
            self.above[action] -= np.array([force, moment, 0])
            self.grounded[action] += force

    def _balance(self, storey: StoreyAccount, action: str, reaction: Array) -> None:
        force, moment, size = storey.applied.get(action, (0.0, 0j, 0.0))
        put, put_moment = self.above.get(action, _nothing())[:2] + np.array([force, moment])
        handed, handed_moment, _ = reaction
        # About the resultant, so that the figure does not depend on where the plan lies.
        centre = put_moment / put if abs(put) > _NO_FORCE else 0j
        lost = put_moment - handed_moment - storey.held.get(action, 0j) - centre * (put - handed)
        self.totals[action] += force, lost, size
        size_so_far = self.totals[action][2].real
        if not size_so_far:
            return
        record = StoreyBalance(
            storey.storey, action, put.real / 1e3, handed.real / 1e3, abs(lost) / 1e6, storey.by_areas
        )
        self.found.storeys.append(record)
        allowed, place = TOLERANCE * size_so_far + _NO_FORCE, f"'{storey.storey}'"
        if abs(put - handed) > allowed:
            self.found.faults.append(_in_force(place, action, record.load, record.reaction))
        elif abs(lost) > allowed * storey.size and not storey.by_areas:
            self.found.faults.append(_in_moment(place, action, record.moment))

    def close(self) -> None:
        """Sets all loads against what reaches the ground."""
        for action in sorted(self.totals, key=_permanent_first):
            load, lost, size = self.totals[action]
            if not size:
                continue
            reaction, _, apart = self.above.get(action, _nothing())
            reaction += self.grounded[action]
            whole = Balance(action, load.real / 1e3, reaction.real / 1e3, apart.real / 1e3, abs(lost) / 1e6)
            self.found.building.append(whole)
            if abs(load - reaction) > TOLERANCE * size.real + _NO_FORCE:
                self.found.faults.append(_in_force("the building", action, whole.load, whole.reaction))


def _permanent_first(action: str) -> tuple[bool, str]:
    return action != "permanent", action
