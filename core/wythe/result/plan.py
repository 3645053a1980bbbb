"""What a result holds of a plan. Places are in mm, areas in m², forces in kN and moments in kN·m."""

from dataclasses import dataclass, field

from wythe.result.site import SiteRecord
from wythe.result.values import Step, Value

Spot = tuple[float, float]
Ring = tuple[Spot, ...]


@dataclass(frozen=True, slots=True)
class Drawn:
    """A panel, column or beam in plan. `owner` is its wall, and `member` is None where it is not verified."""

    kind: str
    owner: str
    member: str | None
    start: Spot
    end: Spot
    thickness: float
    openings: tuple[Spot, ...] = ()


@dataclass(frozen=True, slots=True)
class LoadedArea:
    """The floor that loads one wall, column or beam. `strip` is what it takes beside that, along the span."""

    owner: str
    area: float
    strip: float
    rings: tuple[Ring, ...]


@dataclass(frozen=True, slots=True)
class Sharing:
    """One force on a slab, and each bracing wall's share. Moments turn anticlockwise about `centre`."""

    name: str
    action: str
    force: Spot
    moment: float
    centre: Spot
    shears: dict[str, float]
    resisted: tuple[float, float, float]


@dataclass(frozen=True, slots=True)
class PlateSupport:
    """What a wall, column or beam gets of one slab: permanent and variable load, by the plate and by areas.

    `blocks` has the start, the end and the permanent force of each stretch along it.
    """

    owner: str
    by_plate: tuple[float, float]
    by_areas: tuple[float, float]
    blocks: tuple[tuple[float, float, float], ...]
    lifts_off: bool


@dataclass(frozen=True, slots=True)
class PlateRecord:
    """A slab that was solved as a plate, on a grid with cells of this size."""

    slab: str
    cell: float
    supports: tuple[PlateSupport, ...]


@dataclass(frozen=True, slots=True)
class SlabRecord:
    """A floor. Its `takedown` is "plate" or "areas", and `bays` has a spot in each bay, in the order of their numbers."""

    id: str
    kind: str
    takedown: str
    area: float
    thickness: float | None
    bays: tuple[Spot, ...]


@dataclass(frozen=True, slots=True)
class StoreyRecord:
    """`stiffness` is each bracing wall's share of the sum."""

    id: str
    level: float
    drawn: tuple[Drawn, ...]
    slabs: tuple[tuple[Ring, ...], ...]
    areas: tuple[LoadedArea, ...]
    stiffness: dict[str, float]
    sharings: tuple[Sharing, ...]
    plates: tuple[PlateRecord, ...] = ()
    floors: tuple[SlabRecord, ...] = ()
    # By element, in kN and negative: the greatest uplift of the wind on roofs. It is kept only with the working.
    uplifts: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Balance:
    """All vertical load of one action, and what reaches the footings. The strips along spans stand apart.

    `moment` is the size of the moment that is lost on the way.
    """

    action: str
    load: float
    reaction: float
    strips: float
    moment: float | None = None


@dataclass(frozen=True, slots=True)
class StoreyBalance:
    """What is put on a storey, what its members hand on, and the moment that is lost. Slabs `by_areas` keep none."""

    storey: str
    action: str
    load: float
    reaction: float
    moment: float
    by_areas: bool


@dataclass(frozen=True, slots=True)
class TransferRecord:
    """The vertical load of one origin that one element hands to another, with its first moments about x = 0 and y = 0.

    `origin` is the element on which the load was first put, and `name` its name there. Where a load is first put on,
    `working` is the arithmetic that gives its force. Where a slab hands on a load that lies all over it, `area` is
    the floor whose load that is.
    """

    action: str
    origin: str
    name: str
    giver: str
    receiver: str
    force: float
    moment: Spot
    is_strip: bool
    working: str = ""
    area: float | None = None


@dataclass(frozen=True, slots=True)
class Carried:
    """The vertical load of one origin on one member. Its `part` is "head", "weight" (its own), or "outer leaf"."""

    storey: str
    origin: str
    name: str
    action: str
    part: str
    force: float


@dataclass(frozen=True, slots=True)
class Footing:
    """The vertical load under a wall or column of the lowest storey, by action, with its strips."""

    owner: str
    length: float
    loads: dict[str, float]


@dataclass(frozen=True, slots=True)
class SwayRecord:
    """Sway may be ignored while `number`, which is h √(N / EI), is within `limit`. EI is in kN·m²."""

    storey: str
    height: float
    load: float
    stiffness: float
    number: float
    limit: float
    clause: str


@dataclass(frozen=True, slots=True)
class StoreyMass:
    """The weight of a storey in an earthquake, its slabs' height above the ground, and its share of the base shear."""

    storey: str
    weight: float
    height: float
    centre: Spot
    force: float


@dataclass(frozen=True, slots=True)
class SeismicRecord:
    """The lateral force method. The last of its `steps` is the base shear."""

    clause: str
    steps: tuple[Step, ...]
    other_direction: float
    storeys: tuple[StoreyMass, ...]


@dataclass(frozen=True, slots=True)
class PlanRecord:
    """What a result holds of a plan as a whole: its storeys, footings, balance and horizontal forces."""

    storeys: tuple[StoreyRecord, ...]
    balance: tuple[Balance, ...]
    footings: tuple[Footing, ...]
    lean: float | None
    sway: tuple[SwayRecord, ...]
    storey_balance: tuple[StoreyBalance, ...] = ()
    transfers: tuple[TransferRecord, ...] = ()
    earthquake: SeismicRecord | None = None
    # The findings of the plan that stop a pass. The result's other messages are notes.
    doubts: tuple[str, ...] = ()
    # By member. Like the transfers, they are kept only with the working.
    carried: dict[str, tuple[Carried, ...]] = field(default_factory=dict)
    site: SiteRecord | None = None
    # What was derived for the building as a whole, by symbol.
    values: dict[str, Value] = field(default_factory=dict)
