"""A wall whose head nothing holds, along all or part of its length: the walls that it then really is.

   held      free      held
══════════┐         ┌═══════    floor
┌─────────┬─────────┬───────┐
│         │ a wall  │       │   The free stretch is a wall of its own, which spans sideways between the held
│         │ on three│       │   parts. They take half its load on the face each.
│         │ edges   │       │
└─────────┴─────────┴───────┘
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from wythe.loadpath.splitting import wall_between
from wythe.loadpath.tall_walls import as_one_wall
from wythe.model.edges import End, Side
from wythe.model.loads import WATER, Load
from wythe.model.members import Member, Wall

_PINNED = Side.model_construct(support="pinned")
_FREE_HEAD = End.model_construct(support="free", no_floor=True)
# A head that is held along less of its length than this is free throughout.
_LEAST_HELD = 0.25
# A rim of slab of this length at the end of a wall, in mm, holds nothing.
_RIM = 250.0


class WallWithUnheldHead(NamedTuple):
    """A wall to verify beside the one that was described, with the `name` of its checks.

    Without a `member`, it cannot be worked out. Its piers in the `voids` are verified as part of another wall.
    """

    name: str
    member: Member | None
    x: float = 0.0
    voids: tuple[tuple[float, float], ...] = ()


_UNKNOWN = WallWithUnheldHead("", None)


def without_floor_moments(foot: End) -> End:
    """The foot of a cantilever. It turns with its floors, so their loads do not bend it."""
    floors = tuple(each.model_copy(update={"load": (), "unit_weight": None}) for each in foot.floor)
    return foot.model_copy(update={"floor": floors})


def _as_cantilever(member: Member) -> dict[str, End]:
    return {"head": _FREE_HEAD, "foot": without_floor_moments(member.foot)}


def _free_stretches(member: Member) -> list[tuple[float, float]]:
    """The stretches of the head that count as free."""
    length, stretches = member.length or 0.0, []
    for start, end in member.head.unheld:
        stretches.append((start if start > _RIM else 0.0, end if end < length - _RIM else length))
    if stretches and sum(end - start for start, end in stretches) > (1 - _LEAST_HELD) * length:
        return [(0.0, length)]
    return stretches


def _stretch(wall: Wall, start: float, end: float) -> Wall:
    """The rest of the wall, which is held, holds its sides."""
    if end - start >= (wall.length or 0.0) - 1:
        return wall
    sides = {
        "left": wall.left if start < 1 else _PINNED,
        "right": wall.right if end > (wall.length or 0) - 1 else _PINNED,
    }
    return wall_between(wall, start, end).model_copy(update=sides)


def _beside_voids(wall: Wall, stretches: list[tuple[float, float]]) -> WallWithUnheldHead:
    """The held part takes half the load of each free stretch beside it, as well as its own."""
    length = wall.length or 0.0
    held = length - sum(end - start for start, end in stretches)
    leaning = 0.0
    for start, end in stretches:
        held_neighbours = (start > 1) + (end < length - 1)
        leaning += (end - start) / 2 * held_neighbours
    factor = 1 + leaning / held
    loads = (scaled_on_face(load, factor) for load in wall.load)
    loaded = wall.model_copy(update={"load": (*loads, *_more_water(wall, factor))})
    return WallWithUnheldHead("beside the void", loaded, voids=tuple(stretches))


def _more_water(wall: Wall, factor: float) -> Iterator[Load]:
    """The pressure of water does not grow with the coefficient of the soil, so the rest of it is a load of its own."""
    for load in wall.load:
        if load.soil and load.soil.water_level:
            level, top = load.soil.water_level, min(load.soil.water_level, wall.height)
            size = (factor - 1) * WATER * (1 if load.soil.side == "right" else -1)
            yield load.model_copy(update={"soil": None, "pressure": (size * level, size * (level - top)), "end": top})


def scaled_on_face(load: Load, factor: float) -> Load:
    """A load on the face times a factor. Any other load stays as it is."""
    if load.soil:
        keys = {"coefficient": load.soil.sloped_coefficient * factor, "slope": 0.0}
        return load.model_copy(update={"soil": load.soil.model_copy(update=keys)})
    if isinstance(load.pressure, tuple):
        return load.model_copy(update={"pressure": (load.pressure[0] * factor, load.pressure[1] * factor)})
    if load.pressure is not None:
        return load.model_copy(update={"pressure": load.pressure * factor})
    if load.lateral is not None:
        return load.model_copy(update={"lateral": load.lateral * factor})
    return load


class FreeHeads:
    """For each member of a project, by id, the walls that it is part of where a head is not held."""

    def __init__(self, members: Mapping[str, Member]) -> None:
        self.members = members
        self.found: dict[str, list[WallWithUnheldHead]] = {}
        for member in members.values():
            if isinstance(member, Wall) and member.head.runs_on:
                for start, end in _free_stretches(member):
                    self._join(member, start, end)

    def _join(self, lowest: Wall, start: float, end: float) -> None:
        """Follow a free stretch up until a floor holds it. Each storey's masonry is tried over the whole height."""
        tall, wall, is_held = _stretch(lowest, start, end), lowest, False
        # Each storey's wall, with the stretch as it is measured along that.
        storeys = [(lowest, start, end)]
        # The count ends the climb where walls are said to run on into each other.
        while not is_held and (above := wall.head.runs_on) and len(storeys) <= len(self.members):
            upper = self.members.get(above.wall)
            start, end = start - above.at, end - above.at
            if not isinstance(upper, Wall) or start < -_RIM - 1 or end > (upper.length or 0.0) + _RIM + 1:
                self.found.setdefault(lowest.id, []).append(_UNKNOWN)
                return
            upper_part = _stretch(upper, max(start, 0.0), min(end, upper.length or 0.0))
            tall, wall = as_one_wall(tall, upper_part, above.gap, upper.id), upper
            storeys.append((upper, start, end))
            is_held = not any(low < end - 1 and high > start + 1 for low, high in _free_stretches(upper))
        if not is_held:
            tall = tall.model_copy(update=_as_cantilever(tall))
        tall = tall.model_copy(update={"head": tall.head.model_copy(update={"unheld": (), "runs_on": None})})

        for storey, low, high in storeys:
            section = {"id": storey.id, "masonry": storey.masonry, "thickness": storey.thickness}
            own = self.found.setdefault(storey.id, [])
            own.append(WallWithUnheldHead("over several storeys", tall.model_copy(update=section), low))
            if storey is not lowest and high - low < (1 - _LEAST_HELD) * (storey.length or 0.0):
                own.append(_beside_voids(storey, [(low, high)]))


def with_free_head(member: Member, *, is_joined: bool) -> Iterator[WallWithUnheldHead]:
    """What follows from a member's own head. One that runs on, and `is_joined` to the wall above, is not free."""
    stretches = _free_stretches(member)
    is_whole = stretches == [(0.0, member.length or 0.0)]
    if isinstance(member, Wall) and stretches and not is_whole:
        yield _beside_voids(member, stretches)
    if member.head.runs_on:
        if not is_joined:
            yield _UNKNOWN
        return
    for start, end in stretches:
        part = _stretch(member, start, end) if isinstance(member, Wall) else member
        yield WallWithUnheldHead("free head", part.model_copy(update=_as_cantilever(part)), start)
