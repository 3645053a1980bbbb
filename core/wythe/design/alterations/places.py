"""Matches the walls of two plans by where they stand, and finds the masonry that is removed and new."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Literal

from wythe.plan.geometry.axes import gaps, xy
from wythe.result.alteration import Piece
from wythe.result.plan import Drawn, PlanRecord, StoreyRecord

# In mm. Less overlap than this is a corner, and a shorter piece is a slip of the pen.
_LEAST = 20.0
# The sine of the angle up to which two walls run the same way.
_PARALLEL = 0.02


@dataclass(frozen=True, eq=False)
class Placed:
    """A wall or column of a plan, with the panels into which it is cut."""

    storey: str
    owner: str
    panels: tuple[Drawn, ...]

    @property
    def name(self) -> str:
        """With that of its storey, as its members have it."""
        return f"{self.storey}/{self.owner}"

    @property
    def start(self) -> complex:
        """Of its axis in plan, as x + iy in mm."""
        return complex(*self.panels[0].start)

    @property
    def end(self) -> complex:
        """Of its axis."""
        return complex(*self.panels[-1].end)

    @property
    def length(self) -> float:
        """Of its axis, in mm."""
        return abs(self.end - self.start)

    @property
    def thickness(self) -> float:
        """In mm."""
        return self.panels[0].thickness

    def locate(self, point: complex) -> complex:
        """The real part runs along its axis from the start, and the imaginary part across it."""
        return (point - self.start) * self.length / (self.end - self.start)

    def point(self, along: float) -> complex:
        """The point in plan that lies so far along its axis."""
        return self.start + (self.end - self.start) * along / self.length

    def solid(self) -> list[tuple[float, float]]:
        """The stretches that have no opening."""
        holes: list[tuple[float, float]] = []
        for panel in self.panels:
            first = self.locate(complex(*panel.start)).real
            holes += [(first + start, first + end) for start, end in panel.openings]
        return list(gaps(holes, 0.0, self.length))


# Those that stood in one place before, and those that stand there after. One side may be empty.
Match = tuple[list[Placed], list[Placed]]


def _placed(storey: StoreyRecord | None) -> list[Placed]:
    if storey is None:
        return []
    panels: dict[str, list[Drawn]] = {}
    for each in storey.drawn:
        if each.kind != "beam":
            panels.setdefault(each.owner, []).append(each)
    return [Placed(storey.id, owner, tuple(own)) for owner, own in panels.items()]


def _share_a_place(old: Placed, new: Placed) -> bool:
    if old.panels[0].kind != new.panels[0].kind:
        return False
    first, last = old.locate(new.start), old.locate(new.end)
    middle, reach = (first + last) / 2, (old.thickness + new.thickness) / 2 - _LEAST
    if old.panels[0].kind == "column":
        return abs(middle - old.length / 2) < max(reach, (old.length + new.length) / 2 - _LEAST)
    overlap = min(max(first.real, last.real), old.length) - max(min(first.real, last.real), 0.0)
    return abs((last - first).imag) <= _PARALLEL * new.length and abs(middle.imag) < reach and overlap > _LEAST


def _paired_storeys(
    before: Sequence[StoreyRecord], after: Sequence[StoreyRecord]
) -> Iterator[tuple[StoreyRecord | None, StoreyRecord | None]]:
    """By id, but only where that keeps their order. Else, and where no id is shared, from the lowest up."""
    old_ids, new_ids = [each.id for each in before], [each.id for each in after]
    shared = [id for id in new_ids if id in old_ids]
    if not shared or shared != [id for id in old_ids if id in new_ids]:
        yield from ((old, new) for new, old in zip_longest(after, before))
        return
    # A storey that was only renamed has the same place relative to a shared one.
    shift = old_ids.index(shared[0]) - new_ids.index(shared[0])
    left = dict(zip(old_ids, before, strict=True))
    for number, new in enumerate(after):
        old_number = number + shift
        if new.id in shared:
            yield left.pop(new.id, None), new
        elif 0 <= old_number < len(old_ids) and old_ids[old_number] not in shared:
            yield left.pop(old_ids[old_number], None), new
        else:
            yield None, new
    yield from ((old, None) for old in left.values())


def _with_gables_apart(plan: PlanRecord | None) -> tuple[Sequence[StoreyRecord], StoreyRecord | None]:
    """The storeys that were drawn, and the gables that a roof has put on the top slab."""
    storeys = plan.storeys if plan else ()
    has_gables = len(storeys) > 1 and storeys[-1].id == f"{storeys[-2].id} roof"
    return (storeys[:-1], storeys[-1]) if has_gables else (storeys, None)


def _paired(
    before: PlanRecord | None, after: PlanRecord | None
) -> list[tuple[StoreyRecord | None, StoreyRecord | None]]:
    """Gables stay only on the storey that they stood on. An added storey does not take their place."""
    (olds, old_gables), (news, new_gables) = _with_gables_apart(before), _with_gables_apart(after)
    pairs = list(_paired_storeys(olds, news))
    if olds and news and any(old is olds[-1] and new is news[-1] for old, new in pairs):
        return [*pairs, (old_gables, new_gables)]
    return [*pairs, (old_gables, None), (None, new_gables)]


def matches(before: PlanRecord | None, after: PlanRecord | None) -> Iterator[Match]:
    """A wall that was cut in two, or two that were joined, make one match."""
    for old_storey, new_storey in _paired(before, after):
        olds, found = _placed(old_storey), list[Match]()
        for new in _placed(new_storey):
            in_its_place = [old for old in olds if _share_a_place(old, new)]
            own_olds, own_news = in_its_place, [new]
            # An earlier match that has one of the same old walls becomes part of this one.
            for other_olds, other_news in list(found):
                if set(other_olds) & set(in_its_place):
                    found.remove((other_olds, other_news))
                    own_olds, own_news = list(dict.fromkeys(other_olds + own_olds)), other_news + own_news
            found.append((own_olds, own_news))
        kept = {old for matched_olds, _ in found for old in matched_olds}
        yield from found
        yield from (([old], []) for old in olds if old not in kept)


def _only_in(wall: Placed, others: list[Placed], storey: str, change: Literal["removed", "new"]) -> Iterator[Piece]:
    if others and wall.panels[0].kind == "column":
        return
    covered = []
    for other in others:
        for stretch in other.solid():
            low, high = sorted(wall.locate(other.point(x)).real for x in stretch)
            covered.append((low, high))
    for start, end in wall.solid():
        for low, high in gaps(covered, start, end):
            if high - low > _LEAST:
                yield Piece(storey, wall.owner, change, xy(wall.point(low)), xy(wall.point(high)), wall.thickness)


def pieces(found: Sequence[Match]) -> Iterator[Piece]:
    """Each under the name that its storey has afterwards."""
    renamed = {olds[0].storey: news[0].storey for olds, news in found if olds and news}
    for olds, news in found:
        for old in olds:
            yield from _only_in(old, news, renamed.get(old.storey, old.storey), "removed")
        for new in news:
            yield from _only_in(new, olds, new.storey, "new")
