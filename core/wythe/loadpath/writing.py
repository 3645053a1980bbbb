"""Blocks of the ledger, written as the loads of a member."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from wythe.loadpath.blocks import BlockLoad, stretch_keys
from wythe.loadpath.ledger import Transfer
from wythe.model.loads import Load
from wythe.model.sections import LeafLoad

# Less than this, in N, and in N mm for each mm of length, is rounding.
_NO_FORCE, _NO_COUPLE = 1e-6, 1e-2


def name_of(transfer: Transfer) -> str:
    """What the receiver calls a load that another wall hands it."""
    return f"from {transfer.giver}"[:120]


def as_loads(block: BlockLoad, keys: dict[str, Any], length: float | None, offset: float = 0.0) -> Iterator[Load]:
    """A line load for the force and a couple for its tilt, both with the `keys`. A strip has no `length`."""
    size = block.end - block.start
    stretch = stretch_keys(block.start, block.end, length) if length else {}
    if size <= 0.01:
        return
    if abs(block.force) > _NO_FORCE:
        yield Load.model_construct(**keys, **stretch, line=block.force / size, eccentricity=offset or None)
    if length and abs(block.couple) > _NO_COUPLE * size:
        yield Load.model_construct(**keys, **stretch, couple=block.couple)


def on_stretch(transfers: Sequence[Transfer], start: float, end: float) -> Iterator[tuple[Transfer, BlockLoad]]:
    """The part of each transfer that lies on a stretch.

    The half of a couple that pulls takes load away, and only where there is some. So it lies as the weight does.
    """
    parts = [(each, part) for each in transfers if (part := each.load.within(start, end))]
    weights = [part for each, part in parts if each.load.force > 0 and part.case.action == "permanent"]
    weight = sum(part.force for part in weights)
    for each, part in parts:
        is_pull_of_a_couple = not each.load.force and part.force < 0
        if not is_pull_of_a_couple or weight <= 0:
            yield each, part
            continue
        shares = [
            part._replace(start=e.start, end=e.end, force=part.force * e.force / weight, couple=0.0) for e in weights
        ]
        yield from ((each, share) for share in shares)
        # What is left is a couple that gives the moment back.
        yield each, part._replace(force=0.0, couple=part.couple - sum(e.moment_about(part.middle) for e in shares))


def as_leaf_loads(transfers: Iterable[Transfer], start: float, end: float, *, is_strip: bool = False) -> list[LeafLoad]:
    """What stands on a stretch of an outer leaf."""
    sums: defaultdict[tuple[str, float, float], list[float]] = defaultdict(lambda: [0.0, 0.0])
    for transfer in transfers:
        if part := transfer.load.within(start, end):
            total = sums[name_of(transfer), part.start - start, part.end - start]
            total[:] = total[0] + part.ends[0], total[1] + part.ends[1]
    found = []
    for (name, low, high), (first, last) in sums.items():
        stretch = {} if is_strip else stretch_keys(low, high, round(end - start, 5))
        line = (first, last) if abs(last - first) > 1e-9 else first
        found.append(LeafLoad.model_construct(name=name, line=line, **stretch))
    return found
