"""The ledger: every transfer of load from one element to the next."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from wythe.loadpath.blocks import BlockLoad
from wythe.model.details import Padstone

# The giver of a load that the user gave, or that an element weighs.
APPLIED = ""
Edge = Literal["head", "foot", "body", "surface"]


class Line(NamedTuple):
    """An axis in plan, along which stretches are measured. A point is a complex number, x + iy, in mm."""

    start: complex = 0j
    direction: complex = 1

    def point(self, place: float) -> complex:
        """The point in plan at a place along it."""
        return self.start + self.direction * place


class Seat(NamedTuple):
    """Where a beam or a column bears: its centre and offset, and its size along and across the axis."""

    name: str
    place: float
    offset: float
    length: float
    width: float
    padstone: Padstone | None = None


class Transfer(NamedTuple):
    """One load of one origin, as it passes from a giver to a receiver, on the receiver's `edge`.

    A receiver is a wall, column, beam, slab or footing. `load` is measured along `line`, and lies `offset` to the right
    of it. `shear` acts along the line. A load from a beam or a column comes through a `seat`.
    """

    giver: str
    receiver: str
    edge: Edge
    line: Line
    load: BlockLoad
    offset: float = 0.0
    shear: float = 0.0
    on_outer_leaf: bool = False
    seat: Seat | None = None

    @property
    def force(self) -> tuple[float, float, float]:
        """In the building's axes: along x, along y, and downward."""
        horizontal = self.shear * self.line.direction
        return horizontal.real, horizontal.imag, self.load.force

    @property
    def moment(self) -> complex:
        """The first moment of the vertical load about the plan's origin: force times x, and force times y."""
        return self.load.force * self.line.start + self.load.moment_about(0.0) * self.line.direction


class Ledger:
    """All transfers of a plan or a stack."""

    def __init__(self) -> None:
        self.transfers: list[Transfer] = []
        self._received: defaultdict[str, list[Transfer]] = defaultdict(list)
        self._given: defaultdict[str, list[Transfer]] = defaultdict(list)
        # By storey and action: the first moment that walls take across their thickness, and floors hold.
        self.held_across: defaultdict[tuple[str, str], complex] = defaultdict(complex)

    def enter(self, transfers: Iterable[Transfer]) -> None:
        """Adds transfers, each under its giver and its receiver."""
        for each in transfers:
            self.transfers.append(each)
            self._received[each.receiver].append(each)
            self._given[each.giver].append(each)

    def put_on(self, element: str) -> list[Transfer]:
        """All that an element receives, with its own weight."""
        return self._received.get(element, [])

    def handed_on(self, element: str) -> list[Transfer]:
        """All that an element gives to others."""
        return self._given.get(element, [])

    def from_others(self, element: str) -> Iterator[Transfer]:
        """The vertical load that other elements put on one."""
        return (each for each in self.put_on(element) if each.giver != APPLIED and each.edge == "head")

    def difference(self, element: str) -> dict[str, float]:
        """By action: the vertical force that is put on an element, less what it hands on. Strips stand apart."""
        sums: defaultdict[str, float] = defaultdict(float)
        for sign, transfers in ((1, self.put_on(element)), (-1, self.handed_on(element))):
            for each in transfers:
                if not each.load.case.is_strip:
                    sums[each.load.case.action] += sign * each.load.force
        return dict(sums)


def footing_of(element: str) -> str:
    """The name of the footing under a wall or column."""
    return f"footing of {element}"
