"""What holds a member: supports, floors, and the walls above, below and across."""

from collections.abc import Iterator
from typing import Annotated, Literal

from wythe.base import units
from wythe.base.floor_kinds import MONOLITHIC, RESTRAINING, FloorKind
from wythe.model.base import (
    AnyCase,
    Extent,
    Fault,
    Flag,
    Fraction,
    Height,
    Measured,
    Model,
    Name,
    Offset,
    Position,
    Stiffness,
    Thickness,
    UnitWeight,
    about,
)
from wythe.model.loads import FloorLoad

Support = Annotated[Literal["pinned", "fixed", "free"], AnyCase]

# A slab is taken to bear on the whole of a wall up to this thickness, in mm.
FULLY_BORNE = 240.0
# No concrete floor is lighter than this, in N/mm³, unless it says so.
_LIGHT_CONCRETE = 24e-6


def lacks_its_weight(permanent: float, thickness: float | None) -> bool:
    """Whether the permanent load per area of a concrete floor is too small to hold its own weight."""
    return permanent <= 0 or permanent < _LIGHT_CONCRETE * (thickness or 0.0) * (1 - 1e-9)


class Bay(Model):
    """A bay of slab that is carried at both its sides, as well as by this wall."""

    depth: Extent = about("Away from the wall.", ...)
    length: Extent = about("Along the wall, between the supports at its sides.", ...)
    open: Flag = about("Its far edge rests on nothing, so that it lies on three walls.", False)


class Floor(Model):
    """A floor or roof on one side of the wall."""

    side: Annotated[Literal["left", "right"], AnyCase] = about("The side, seen in section.", ...)
    span: Annotated[float, Measured(units.LENGTH, 100, 50_000)] = about("Between centres of bearings.", ...)
    kind: Annotated[FloorKind, AnyCase] = about(
        "Concrete and precast floors restrain the wall. All but concrete give an eccentric reaction.", "concrete"
    )
    bearing: Thickness | None = about("Depth of bearing. Omitted: the whole thickness.")
    thickness: Thickness | None = about("Of the slab; needed for node moments.")
    E: Stiffness | None = about("Of the slab; needed for node moments.")
    unit_weight: UnitWeight | None = about("If given, the slab's own weight is added.")
    far_end: Support = about("The support at the other end. Free makes a balcony.", "pinned")
    width: Extent | None = about("Width of floor that this member carries. Omitted: its own length.")
    eccentricity: Offset | None = about("Of a reaction without restraint. Omitted: from the bearing.")
    top: Flag = about("The highest floor, or the roof.", False)
    two_way: Flag = about("The floor spans both ways.", False)
    plate: Flag = about("The loads along the wall are a plate's reactions, and its moment lies where they do.", False)
    bay: Bay | None = about("It gives the fixed-end moment of a plate, in place of that of a strip.")
    lifts_off: Flag = about("The slab may lift off the wall, so it does not shorten the buckling length.", False)
    centring_strip: Flag = about("A strip centres the reaction. The simplified methods allow for it.", False)
    on_ground: Flag = about("A slab that lies on the ground. It holds the foot, and does not bend.", False)
    load: tuple[FloorLoad, ...] = about("Loads on the floor.", (), max_length=50)

    @property
    def sign(self) -> int:
        """Toward the right face is positive."""
        return 1 if self.side == "right" else -1

    def reaction_factor(self, load: FloorLoad) -> float:
        """The wall's reaction over load times span, unless a floor beyond the wall changes it."""
        return load.continuity or (1.0 if self.far_end == "free" else 0.5)

    def area_load(self, load: FloorLoad) -> float:
        """The load per area; where only its reaction is given, the load that would cause it."""
        return load.area if load.area is not None else (load.reaction or 0.0) / self.reaction_factor(load) / self.span

    def faults(self) -> Iterator[Fault]:
        if self.unit_weight is not None and self.thickness is None:
            yield ("thickness",), 'the floor\'s own weight needs its thickness; add it, like "200 mm"'
        if self.on_ground and (self.load or self.unit_weight is not None):
            yield ("on_ground",), "the ground carries such a slab; remove its load and unit_weight"
        if self.eccentricity is not None and self.kind in MONOLITHIC:
            yield ("eccentricity",), 'a concrete floor gets its eccentricity from the frame; set kind = "joists"'
        if self.bay and (self.kind not in MONOLITHIC or self.far_end == "free"):
            yield ("bay",), "only a concrete floor that is no balcony has a bay; remove it"
        if self.kind not in MONOLITHIC and self.far_end == "free":
            yield ("far_end",), "only a concrete floor can cantilever from the wall; give joists a far support"


class NextWall(Model):
    """The wall above or below. It lends its stiffness, and no load."""

    thickness: Thickness = about("Of that wall.", ...)
    height: Height = about("Clear height of that wall.", ...)
    masonry: Name | None = about("Omitted: the same as this member.")
    lowest: Flag = about("That wall stands on the foundation.", False)


class RunsOn(Model):
    """The wall above, with which this one is one wall where no floor holds them."""

    wall: Name = about("Its id.", ...)
    at: Offset = about("Its left end, from the left end of this wall.", 0.0)
    gap: Position = about("The depth of the floor between the two clear heights.", 0.0)


class CrossWall(Model):
    """A wall at right angles, bonded or tied to this one."""

    thickness: Thickness = about("Of the cross wall.", ...)
    length: Extent = about("Of the cross wall.", ...)


class Edge(Model):
    """What all four edges have."""

    support: Support | None = about("Head and foot default to pinned, the sides to free.")
    fixity: Fraction | None = about("For a partly fixed edge: the share of the full moment that it resists.")

    @property
    def moment_share(self) -> float:
        """How much of the masonry's moment the edge resists."""
        if self.support != "fixed":
            return 0.0
        return 1.0 if self.fixity is None else self.fixity

    def faults(self) -> Iterator[Fault]:
        if self.fixity is not None and self.support != "fixed":
            yield ("fixity",), 'fixity is for a fixed edge; add support = "fixed"'


class Side(Edge):
    """The left or right end, seen in elevation."""

    cross_wall: CrossWall | None = about("It holds this side if it is long and thick enough.")
    post: Flag = about("What holds this side is a wind post, which does not shorten the effective height.", False)

    @property
    def is_supported(self) -> bool:
        """Whether a cross wall or a declared support holds it."""
        return bool(self.cross_wall) or self.support in ("pinned", "fixed")

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        if self.cross_wall and self.support == "free":
            yield ("support",), "a side with a cross wall is not free; remove one of the two"


class End(Edge):
    """The head or the foot."""

    floor: tuple[Floor, ...] = about("At most one floor on each side.", (), max_length=2)
    no_floor: Flag = about("No floor bears here. A simplified method asks, where none is described.", False)
    wall: NextWall | None = about("The wall above the head, or below the foot.")
    eccentricity: tuple[Offset, Offset] | None = about("The interval in which the thrust line may lie.")
    damp_proof_course: Flag = about("A course here carries no tension and has no cohesion.", False)
    unheld: tuple[tuple[Position, Position], ...] = about(
        "Stretches of the head, from and to, that nothing is known to hold. It must pass as free there.",
        (),
        max_length=50,
    )
    runs_on: RunsOn | None = about("The wall above a head that nothing holds.")

    @property
    def says_nothing_of_floors(self) -> bool:
        """Whether the user has neither described a floor nor said that there is none."""
        return not (self.floor or self.no_floor or "floor" in self.model_fields_set)

    @property
    def slabs(self) -> list[Floor]:
        """The floors that restrain the wall."""
        return [floor for floor in self.floor if floor.kind in RESTRAINING]

    @property
    def clamping(self) -> list[Floor]:
        """The floors that shorten the buckling length: concrete that spans, and stays on the wall."""
        return [floor for floor in self.slabs if floor.far_end != "free" and not floor.lifts_off]

    @property
    def spanning(self) -> list[Floor]:
        """The floors that span to another support."""
        return [floor for floor in self.floor if floor.far_end != "free"]

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        if self.no_floor and self.floor:
            yield ("no_floor",), "a floor is described here; remove no_floor or the floor"
        if len(self.floor) == 2 and self.floor[0].side == self.floor[1].side:
            yield ("floor", 1, "side"), "two floors lie on the same side; put their loads on one floor"
        if self.eccentricity and self.eccentricity[0] >= self.eccentricity[1]:
            yield ("eccentricity",), "the interval is empty; write the lower bound first"
