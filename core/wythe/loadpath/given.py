"""The vertical loads that a member's own description puts on it, as blocks."""

from collections.abc import Iterator
from typing import Protocol

from wythe.loadpath.blocks import BlockLoad, Origin, trapezoid
from wythe.loadpath.cases import WEIGHT, Case
from wythe.loadpath.descent import self_weight
from wythe.model.loads import VERTICAL, Acting, Load
from wythe.statics.elevation.body import Body
from wythe.statics.elevation.floors import reactions_of
from wythe.statics.elevation.leaves import hung_leaf, outer_leaf_of
from wythe.statics.elevation.loading import junction_stretch


class Sorter(Protocol):
    """Gives a load its case, from the load and a label that no other load of the member has."""

    def __call__(self, load: Acting, label: str) -> Case: ...


def as_line(load: Load, length: float) -> tuple[float, float, float, float]:
    """A vertical load as a straight line: where it starts and ends, and its size per length at each."""
    if load.point is not None:
        at, size = load.at or 0.0, load.bearing_length or 1.0
        return at - size / 2, at + size / 2, load.point / size, load.point / size
    if load.junction is not None:
        start, end = junction_stretch(load, length)
        return start, end, load.junction / (end - start), load.junction / (end - start)
    if load.axial is not None:
        # N/l (1 ± 6 e/l), as under a footing.
        tilt = 6 * (load.eccentricity_along or 0.0) / length
        return 0.0, length, load.axial / length * (1 - tilt), load.axial / length * (1 + tilt)
    start, end = load.start or 0.0, length if load.end is None else load.end
    if load.couple is not None:
        peak = 6 * load.couple / (end - start) ** 2
        return start, end, -peak, peak
    first, last = load.line if isinstance(load.line, tuple) else (load.line or 0.0,) * 2
    return start, end, first, last


def block_of(load: Load, case: Case, origin: Origin, length: float) -> BlockLoad:
    """The block of a vertical load on a member of this length."""
    return trapezoid(case, origin, *as_line(load, length))._replace(level=load.level)


def floor_reactions(body: Body, element: str, storey: str, sort: Sorter) -> Iterator[BlockLoad]:
    """What the floors on a member's head put on it."""
    for floor in body.member.head.floor:
        width = floor.width or body.length
        for load, name, _, reaction in reactions_of(floor, body.member.head):
            label = f"{floor.side} floor, {name}"
            origin = Origin(element, storey, f"{label}, {load.name}" if load.name else label)
            yield BlockLoad(sort(load, label).signed(reaction), origin, 0.0, body.length, reaction * width)


def given_loads(body: Body, element: str, storey: str, sort: Sorter) -> Iterator[BlockLoad]:
    """All vertical load that a member's description puts on its loaded leaf, with its own weight."""
    yield from self_weight(body, Origin(element, storey, "self-weight"))
    for number, load in enumerate(body.member.load, 1):
        if load.magnitude in VERTICAL:
            label = f"load {number}"
            origin = Origin(element, storey, f"{label}, {load.name}" if load.name else label)
            yield block_of(load, sort(load, label), origin, body.length)
    for load in hung_leaf(body):
        yield block_of(load, WEIGHT, Origin(element, storey, "outer leaf"), body.length)
    yield from floor_reactions(body, element, storey, sort)


def on_outer_leaf(body: Body, element: str, storey: str) -> Iterator[BlockLoad]:
    """The weight of an outer leaf and what it is said to carry, unless it hangs on its own wall."""
    leaf = outer_leaf_of(body)
    if leaf is None or hung_leaf(body):
        return
    origin = Origin(element, storey, "outer leaf")
    yield from self_weight(leaf, origin)
    for load in leaf.member.load:
        yield block_of(load, WEIGHT, origin, leaf.length)
