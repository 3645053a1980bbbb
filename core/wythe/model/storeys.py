"""A building in plan: storeys with their walls, columns, beams and slabs."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Literal

from pydantic import BeforeValidator

from wythe.base import units
from wythe.base.errors import did_you_mean
from wythe.base.floor_kinds import LIGHT, MONOLITHIC, PLANKS, SlabKind
from wythe.model.base import (
    AnyCase,
    AreaWeight,
    Fault,
    Flag,
    Force,
    Height,
    LineLoad,
    Measured,
    Model,
    Name,
    Position,
    Stiffness,
    Text,
    Thickness,
    UnitWeight,
    about,
)
from wythe.model.details import Padstone
from wythe.model.loads import PERMANENT, Acting
from wythe.model.members import Column, Fire, Wall
from wythe.model.places import Angle, Spot, badly_drawn, pair
from wythe.model.roofs import AreaLoad, Roof

Inertia = Annotated[float, Measured(units.INERTIA, 1e3, 1e14)]
_FROM_THE_PLAN = ("length", "stands_on", "stands_at", "flush", "panels", "section", "upper_storey", "idle_piers")


def _derived(member: Model) -> Iterator[Fault]:
    for key in (each for each in _FROM_THE_PLAN if each in member.model_fields_set):
        yield (key,), f"a plan takes no {key}, since it draws each wall on its axis; remove it"


class PlanWall(Wall):
    """A wall on its axis. Its left face is on the left, walking from its start."""

    start: Spot = about("Where its axis starts. Openings and loads are measured from here.", ..., alias="from")
    end: Spot = about("Where its axis ends.", ..., alias="to")
    masonry: Name | None = about("Omitted: the storey's.")  # type: ignore[assignment]
    height: Height | None = about("Omitted: the storey's.")  # type: ignore[assignment]
    loadbearing: Flag = about("False if it carries no floor. It then only weighs on its slab.", True)
    braces: Flag = about("False if it takes no share of the horizontal forces on its slab.", True)
    bonded: Flag | None = about("Its junctions are bonded, so cross walls act as flanges. Omitted: the building's.")
    designed_elsewhere: Flag = about("It carries and braces, and is not verified here, as one of concrete.", False)
    founded: Flag = about("Where nothing of the storey below lies under it, it stands on a footing of its own.", False)
    global_id: Name | None = about("Its id in the architect's model.")

    def faults(self) -> Iterator[Fault]:
        yield from badly_drawn(self.start, self.end)
        yield from _derived(self)


class PlanColumn(Column):
    """A column. Its width runs along x, or at its angle."""

    at: Spot = about("Its centre.", ...)
    angle: Angle = about("Of its width, anticlockwise from x.", 0.0)
    masonry: Name | None = about("Omitted: the storey's.")  # type: ignore[assignment]
    height: Height | None = about("Omitted: the storey's.")  # type: ignore[assignment]
    designed_elsewhere: Flag = about("It carries and braces, and is not verified here, as one of concrete.", False)
    founded: Flag = about("Where nothing of the storey below lies under it, it stands on a footing of its own.", False)
    global_id: Name | None = about("Its id in the architect's model.")

    def faults(self) -> Iterator[Fault]:
        yield from _derived(self)


class BeamLoad(Acting):
    """A load over a beam's whole length."""

    line: LineLoad = about("Vertical, per length.", ...)


class Beam(Model):
    """A line of support, simply supported on the walls, columns and beams that it meets."""

    id: Name = about("A name, unique in the storey.", ...)
    start: Spot = about("The centre of its first bearing.", ..., alias="from")
    end: Spot = about("The centre of its last bearing.", ..., alias="to")
    width: Thickness = about("Of the beam.", ...)
    bearing: Thickness | None = about("How far it rests on a wall. Omitted: the wall's thickness.")
    padstone: Padstone | None = about("Under each end that rests on a wall.")
    E: Stiffness | None = about("Of the beam, under a plate. Omitted: the walls must pass with any stiffness.")
    inertia: Inertia | None = about("Its second moment of area, which goes with E.")
    load: tuple[BeamLoad, ...] = about("Its own weight, and what else it carries beside the slab.", (), max_length=20)
    global_id: Name | None = about("Its id in the architect's model.")

    @property
    def rigidity(self) -> float | None:
        """E I, if it is given."""
        return self.E * self.inertia if self.E and self.inertia else None

    def faults(self) -> Iterator[Fault]:
        yield from badly_drawn(self.start, self.end)
        if (self.E is None) != (self.inertia is None):
            key = "E" if self.E is None else "inertia"
            yield (key,), 'a stiffness needs both E and inertia; give both, like "210 GPa" and "8356 cm4"'


class SlabLoad(AreaLoad):
    """A load on a slab: over its area, along a line, or at a point."""

    line: LineLoad | None = about("Vertical, per length.")
    point: Force | None = about("Vertical, at one place.")
    start: Spot | None = about("Where the line starts.", alias="from")
    end: Spot | None = about("Where the line ends.", alias="to")
    at: Spot | None = about("Where the point load stands.")

    @property
    def has_size(self) -> bool:
        """Whether the user gives its magnitude."""
        return any(each is not None for each in (self.area, self.line, self.point))

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        if [self.area, self.line, self.point].count(None) < 2:
            yield (), "a load has one size; give area, line or point"
            return
        for key, value, size in (
            ("from", self.start, self.line),
            ("to", self.end, self.line),
            ("at", self.at, self.point),
        ):
            if (value is None) != (size is None):
                yield (key,), "a line load needs from and to, a point load at, and an area load neither; correct it"
        if self.start and self.end:
            yield from badly_drawn(self.start, self.end)


class Slab(Model):
    """A floor or flat roof on top of its storey."""

    outline: tuple[Spot, ...] = about("Its corners, in order.", ..., min_length=3, max_length=500)
    holes: tuple[tuple[Spot, ...], ...] = about("The corners of each hole.", (), max_length=100)
    spans: Annotated[Literal["x", "y", "both"], AnyCase] = about("The direction in which it spans.", ...)
    angle: Angle = about("Turns the x and y of its span, anticlockwise.", 0.0)
    kind: Annotated[SlabKind, AnyCase] = about("Joists are no rigid diaphragm.", "concrete")
    bearing: Thickness | None = about("Its depth on the walls at its edges. Omitted: up to its outline.")
    takedown: Annotated[Literal["plate", "areas"], AnyCase] = about(
        "How a slab that spans both ways loads its supports: as an elastic plate, or each point the nearest.", "plate"
    )
    continuous: Flag | None = about("Whether it runs on over the walls. Omitted: concrete does.")
    fixed_at: tuple[Name, ...] = about("Walls at which the edge of a two-way slab is fixed.", (), max_length=200)
    strip: Position = about("The width that a wall along the span takes, on each side.", 1000.0)
    thickness: Thickness | None = about("Of the slab; needed for node moments.")
    E: Stiffness | None = about("Of the slab; needed for node moments.")
    unit_weight: UnitWeight | None = about("If given, the slab's own weight is added.")
    centring_strip: Flag = about("A strip centres the reaction. The simplified methods allow for it.", False)
    load: tuple[SlabLoad, ...] = about("Loads on the floor.", (), max_length=50)
    global_id: Name | None = about("Its id in the architect's model.")

    @property
    def is_continuous(self) -> bool:
        """Whether it runs on over its supports. Concrete that is cast in place does, unless the user says not."""
        return self.kind in MONOLITHIC if self.continuous is None else self.continuous

    @property
    def wants_plate(self) -> bool:
        """Whether it is to be solved as a plate, which needs its thickness and E too."""
        return self.kind in MONOLITHIC and self.spans == "both" and self.takedown == "plate"

    @property
    def is_plate(self) -> bool:
        """Whether it is solved as a plate."""
        return self.wants_plate and self.thickness is not None and self.E is not None

    def faults(self) -> Iterator[Fault]:
        if self.unit_weight is not None and self.thickness is None:
            yield ("thickness",), 'the floor\'s own weight needs its thickness; add it, like "200 mm"'
        if self.kind in LIGHT and self.spans == "both":
            yield ("spans",), 'joists span one way; write "x" or "y"'
        if self.kind in PLANKS and (self.spans == "both" or self.continuous):
            yield ("spans",), 'precast planks span simply, one way; write "x" or "y", and leave out continuous'
        if self.takedown == "plate" and "takedown" in self.model_fields_set and not self.wants_plate:
            yield ("takedown",), 'only a concrete slab with spans = "both" is a plate; remove takedown'
        if not self.load:
            yield (
                ("load",),
                'the slab has no load; add its finishes and imposed load, like [{ action = "imposed-a", area = "2 kN/m2" }]',
            )
        if any(len(hole) < 3 for hole in self.holes):
            yield ("holes",), "a hole has fewer than three corners; list them in order"


class StoreyLoad(Acting):
    """A horizontal force on a storey's slab."""

    force: Annotated[tuple[Force, Force], BeforeValidator(pair)] = about("Along x and along y.", ...)
    at: Spot = about("A point on its line of action.", ...)
    reversible: Flag | None = about("Whether it acts both ways. Horizontal wind and seismic loads do by default.")

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        if self.reversible and self.action in (*PERMANENT, "design"):
            yield ("reversible",), f"a {self.action} load acts one way only; remove reversible"


class Storey(Model):
    """One storey, with the slabs and roofs on top of it."""

    id: Name = about("A name, unique in the project.", ...)
    like: Name | None = about("Another storey. This one is the same, but for the keys given here.")
    height: Height | None = about("Clear height.")
    masonry: Name | None = about("Of its walls and columns, unless they name their own.")
    thickness: Thickness | None = about("Of its walls, unless they give their own.")
    finishes: AreaWeight = about("Of its walls, unless they give their own.", 0.0)
    fire: Fire | None = about("Of its walls, unless they give their own.")
    redistribute: Flag = about("Of its walls, unless they give their own.", False)
    existing: Flag = about("Of its walls, unless they give their own.", False)
    below_ground: Flag = about("A cellar, which has no wind and does not count as a storey.", False)
    wall: tuple[PlanWall, ...] = about("The walls.", (), max_length=5000)
    column: tuple[PlanColumn, ...] = about("The columns.", (), max_length=2000)
    beam: tuple[Beam, ...] = about("The beams.", (), max_length=2000)
    slab: tuple[Slab, ...] = about("The slabs on top of it.", (), max_length=500)
    roof: tuple[Roof, ...] = about("The roofs on top of it, each over one wing.", (), max_length=100)
    load: tuple[StoreyLoad, ...] = about("Horizontal forces on its slab.", (), max_length=50)
    global_id: Name | None = about("Its id in the architect's model.")

    def faults(self) -> Iterator[Fault]:
        seen = set()
        for table in ("wall", "column", "beam"):
            for index, each in enumerate(getattr(self, table)):
                if each.id in seen:
                    yield (table, index, "id"), f"the id '{each.id}' is used twice in this storey; give each its own"
                if len(self.id) + len(each.id) > 110:
                    yield (table, index, "id"), "with its storey's, the id is over 110 characters long; shorten it"
                seen.add(each.id)


class Finding(Model):
    """What was found of a building as a whole when its plan was written out. It counts toward the verdict."""

    status: Annotated[Literal["note", "not-verified", "fail"], AnyCase] = about("What it means for the building.", ...)
    text: Text = about("What was found.", ...)


def source_of(storeys: Sequence[Storey], index: int, key: str) -> int:
    """The storey that gives a key for this one: itself, or one that it is like."""
    while key not in storeys[index].model_fields_set and (like := storeys[index].like):
        index = next(n for n, each in enumerate(storeys) if each.id == like)
    return index


def storey_faults(storeys: Sequence[Storey], masonry: Mapping[str, object]) -> Iterator[Fault]:
    """What is wrong between the storeys: their ids, their masonry, and which is like which."""
    by_id: dict[str, Storey] = {}
    for index, storey in enumerate(storeys):
        if by_id.setdefault(storey.id, storey) is not storey:
            yield ("storey", index, "id"), f"the id '{storey.id}' is used twice; give each storey its own"
    for index, storey in enumerate(storeys):
        if storey.masonry and storey.masonry not in masonry:
            yield (
                ("storey", index, "masonry"),
                f"unknown masonry '{storey.masonry}'; {did_you_mean(storey.masonry, masonry)}",
            )
        if storey.like and storey.like not in by_id:
            yield ("storey", index, "like"), f"there is no storey '{storey.like}'; {did_you_mean(storey.like, by_id)}"
        other: Storey | None = storey
        for _ in storeys:
            other = by_id.get(other.like or "") if other else None
        if other:
            yield ("storey", index, "like"), "the storeys are like each other in a cycle; describe one of them"
