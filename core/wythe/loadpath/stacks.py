"""Walls on walls. Each becomes a member that stands alone, with what comes from above written out as its loads."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np

from wythe.loadpath.arches import WallAbove, through_the_wall_above, with_masonry_above
from wythe.loadpath.balance import Account, summed
from wythe.loadpath.blocks import BlockLoad
from wythe.loadpath.cases import Case
from wythe.loadpath.descent import hand_down
from wythe.loadpath.given import given_loads, on_outer_leaf
from wythe.loadpath.ledger import APPLIED, Ledger, Line, Transfer, footing_of
from wythe.loadpath.merging import as_few_cases, in_plane_loads
from wythe.loadpath.writing import as_leaf_loads, as_loads
from wythe.model.edges import End, Floor, NextWall
from wythe.model.loads import Acting, Load
from wythe.model.members import Member, Wall
from wythe.model.project import Project
from wythe.statics.elevation.body import Body
from wythe.statics.elevation.leaves import hangs_on_own_wall, leaf_offset, outer_leaf_of
from wythe.statics.elevation.loading import Loading

# Toward which face an upper wall of another thickness lies.
_FLUSH = {"left": -1, "centre": 0, "right": 1}


def unstack(project: Project) -> dict[str, tuple[Member, ...]]:
    """The members in stacks, by id. Where a step in thickness may face either way, there is a variant for each."""
    return Stacks(project).alone


class Stacks:
    """All stacks of a project, taken down from the top. `accounts` hold what the ledger puts on each member."""

    def __init__(self, project: Project) -> None:
        self.project, self.ledger = project, Ledger()
        self.members = {member.id: member for member in project.members}
        self.above: defaultdict[str, list[Member]] = defaultdict(list)
        for member in self.members.values():
            if member.stands_on:
                self.above[member.stands_on].append(member)
        # The variants of each member, as it stands alone.
        self.alone: dict[str, tuple[Member, ...]] = {}
        self.accounts: list[Account] = []
        for name in list(self.above):
            if not self.members[name].stands_on:
                self._resolve(self.members[name], self._height_up(self.members[name]), 0.0)

    def _joint(self, lower: Member) -> tuple[Floor, ...]:
        """The floors on a wall, which are described at its head or at the foot of a wall above."""
        uppers = self.above.get(lower.id, ())
        return lower.head.floor or next((each.foot.floor for each in uppers if each.foot.floor), ())

    def _floor_depth(self, member: Member) -> float:
        return max((floor.thickness or 0.0 for floor in self._joint(member)), default=0.0)

    def _height_up(self, member: Member) -> float:
        """From the foot of a member to the highest head above it."""
        uppers = self.above.get(member.id)
        if not uppers:
            return member.height
        return member.height + self._floor_depth(member) + max(map(self._height_up, uppers))

    def _resolve(self, member: Member, whole_height: float, place: float) -> None:
        """`place` is that of its left end, along the lowest wall."""
        uppers = self.above.get(member.id, [])
        # The walls above come first, since this one carries them.
        for upper in uppers:
            self._resolve(upper, whole_height, place + upper.stands_at)
        member = self._with_neighbours(member, whole_height)
        self._take_down(member, Line(complex(place)))
        # Where a step in thickness may face either way, both are tried.
        undecided = any(each.flush is None and each.thickness != member.thickness for each in uppers)
        guesses = ("left", "right") if undecided else ("centre",)
        self.alone[member.id] = tuple(self._with_loads_from_above(member, guess) for guess in guesses)

    def _with_neighbours(self, member: Member, whole_height: float) -> Member:
        """The member with the floors and the walls that meet it at its head and foot."""
        uppers, lower = self.above.get(member.id, []), self.members.get(member.stands_on or "")
        head, foot = _with_floor(member.head, self._joint(member)), member.foot
        covering = next((each for each in uppers if each.length == member.length), None)
        # Only a wall over the whole length stiffens the joint.
        if covering and head.wall is None:
            head = head.model_copy(update={"wall": _as_next(covering)})
        if lower:
            foot = _with_floor(foot, self._joint(lower)).model_copy(update={"wall": foot.wall or _as_next(lower)})
        update: dict[str, Any] = {"head": head, "foot": foot, "shear_height": member.shear_height or whole_height}
        if lower and isinstance(member, Wall) and member.outer_leaf and not _has_outer_leaf(lower):
            # No leaf stands under this one, so it hangs on the wall below.
            update["outer_leaf"] = member.outer_leaf.model_copy(update={"founded": False})
        walls = [
            WallAbove(each, each.stands_at, self._floor_depth(member)) for each in uppers if isinstance(each, Wall)
        ]
        return with_masonry_above(member.model_copy(update=update), walls)

    def _take_down(self, member: Member, line: Line) -> None:
        """Enters a member's own loads in the ledger, and hands all that it has received to what it stands on."""
        ledger, id = self.ledger, member.id
        body = Body(member, self.project.masonry[member.masonry], masonries=self.project.masonry)
        for load in given_loads(body, id, "", _case_as_given):
            ledger.enter([Transfer(APPLIED, id, "body", line, load)])
        for load in on_outer_leaf(body, id, ""):
            ledger.enter([Transfer(APPLIED, id, "body", line, load, on_outer_leaf=True)])
        received = ledger.put_on(id)
        put = summed((each.load for each in received), body.length / 2)
        self.accounts.append(Account(id, body.length, put, is_column=body.is_column))

        inner, outer = _at_the_foot(body, received)
        if not member.stands_on:
            ledger.enter(Transfer(id, footing_of(id), "head", line, load) for load in (*inner, *outer))
            return
        lower, at = member.stands_on, member.stands_at
        below = Line(line.point(-at))
        ledger.enter(Transfer(id, lower, "head", below, load.shifted(at)) for load in inner)
        if isinstance(member, Wall) and member.outer_leaf:
            # The outer leaf stands on the one below, or else hangs off the axis of the wall below.
            stands = member.outer_leaf.founded
            offset = 0.0 if stands else leaf_offset(member)
            ledger.enter(
                Transfer(id, lower, "head", below, load.shifted(at), offset, on_outer_leaf=stands) for load in outer
            )

    def _with_loads_from_above(self, member: Member, guess: str) -> Member:
        """`guess` is the face with which an upper wall is flush, where that does not say."""
        received = list(self.ledger.from_others(member.id))
        loads = list(member.load)
        for upper in self.above.get(member.id, ()):
            resolved = self.alone[upper.id][0]
            step = _FLUSH[upper.flush or guess] * ((member.thickness or 0) - (upper.thickness or 0)) / 2
            own = [each for each in received if each.giver == upper.id and not each.on_outer_leaf]
            loads += through_the_wall_above(member, self._vertical_loads(own, resolved, member, step))
            loading = Loading(Body(resolved, self.project.masonry[upper.masonry]))
            loads += in_plane_loads(loading, upper.height + self._floor_depth(member), f"from {upper.id}")
        update: dict[str, Any] = {"load": tuple(loads)}
        if isinstance(member, Wall) and member.outer_leaf:
            on_leaf = (each for each in received if each.on_outer_leaf)
            carried = as_leaf_loads(on_leaf, 0.0, member.length or np.inf, is_strip=member.length is None)
            update["outer_leaf"] = member.outer_leaf.model_copy(
                update={"carries": (*member.outer_leaf.carries, *carried)}
            )
        return member.model_copy(update=update)

    def _vertical_loads(self, transfers: list[Transfer], upper: Member, lower: Member, step: float) -> Iterator[Load]:
        """What one wall puts on the next, whose axis lies `step` from its own."""
        for number, (case, blocks) in enumerate(as_few_cases(transfers), 1):
            keys = {key: value for key, value in case._asdict().items() if key not in ("lifts", "is_strip") and value}
            keys["name"] = f"from {upper.id}"[:120]
            if case.is_variable:
                keys["reversible"] = case.reversible
            may_be_reduced = case.is_patterned and not (case.lifts or case.alternative)
            if self.project.building.reduce_imposed and may_be_reduced:
                keys["storeys"] = _storeys(upper, case.action)
            # A case that is written as several loads must still come and go as one.
            is_several_loads = len(blocks) > 1 or any(block.couple for block, _ in blocks)
            if case.is_free and is_several_loads:
                keys["together"] = f"{upper.id}, case {number}"[-120:]
            for block, offset in blocks:
                yield from as_loads(block, keys, lower.length, step + offset)


def _case_as_given(load: Acting, label: str) -> Case:
    reversible = bool(isinstance(load, Load) and load.reversible)
    return Case(load.action, load.source, load.optional, load.together, load.alternative, reversible)


def _at_the_foot(body: Body, received: list[Transfer]) -> tuple[list[BlockLoad], list[BlockLoad]]:
    """The loads under the loaded leaf, and those under an outer leaf that does not hang on it."""
    hangs = isinstance(body.member, Wall) and hangs_on_own_wall(body.member)
    leaf = None if hangs else outer_leaf_of(body)
    if leaf is None:
        return hand_down(body, (each.load for each in received)), []
    inner = hand_down(body, (each.load for each in received if not each.on_outer_leaf))
    outer = hand_down(leaf, (each.load for each in received if each.on_outer_leaf))
    return inner, outer


def _has_outer_leaf(member: Member) -> bool:
    return isinstance(member, Wall) and member.outer_leaf is not None


def _with_floor(end: End, floors: tuple[Floor, ...]) -> End:
    return end.model_copy(update={"floor": floors}) if floors else end


def _as_next(member: Member) -> NextWall:
    """The member as the wall above or below it sees it."""
    lowest = not (member.stands_on or member.foot.slabs or member.foot.wall)
    sizes = {"thickness": member.thickness, "height": member.height}
    return NextWall.model_construct(**sizes, masonry=member.masonry, lowest=lowest)  # type: ignore[arg-type]


def _storeys(member: Member, action: str) -> int | None:
    """How many floors' loads of one action a wall is known to carry."""
    from_above = max((load.storeys or 0 for load in member.load if load.action == action), default=0)
    is_on_own_floor = any(load.action == action for floor in member.head.floor for load in floor.load)
    return from_above + is_on_own_floor or None
