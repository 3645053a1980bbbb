"""A member's loads, sorted into cases and into the few shapes that the statics know."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, NamedTuple

import numpy as np

from wythe.base.floor_kinds import MONOLITHIC, PLANKS, TILTING
from wythe.calc.terms import Array
from wythe.combinations.cases import Cases
from wythe.model.details import Padstone
from wythe.model.edges import Floor
from wythe.model.loads import PERMANENT, VERTICAL, Acting, Load, Soil
from wythe.statics.elevation.body import Body
from wythe.statics.elevation.floors import reactions_of
from wythe.statics.elevation.leaves import hung_leaf

Axis = Literal["across", "along"]


class Patch(NamedTuple):
    """A vertical load on part of the length, or below the head. Intensities are per length."""

    case: int
    start: float
    end: float
    first: float
    last: float
    eccentricity: float
    level: float
    spreads: bool
    bearing_width: float | None = None
    label: str = ""
    padstone: Padstone | None = None
    # How far below its level the load starts to spread: under a padstone, or under the slope of a gable.
    drop: float = 0.0

    @property
    def force(self) -> float:
        """In total."""
        return (self.first + self.last) / 2 * (self.end - self.start)

    def moved(self, start: float, end: float, first: float, last: float, *, spreads: bool = True) -> "Patch":
        """The same kind of load, on another stretch and with other intensities."""
        rest = self.bearing_width, self.label, self.padstone, self.drop
        return Patch(self.case, start, end, first, last, self.eccentricity, self.level, spreads and self.spreads, *rest)

    def moment_about(self, x: float) -> float:
        """Its moment about a place along the wall."""
        span = self.end - self.start
        return self.force * (self.start - x) + span**2 * (self.first + 2 * self.last) / 6

    def intensity(self, x: float) -> float:
        """Its size per length at a place."""
        return self.first + (self.last - self.first) * (x - self.start) / (self.end - self.start)


@dataclass(frozen=True)
class FaceLoad:
    """A pressure between two levels. Where they coincide, `lower` is a line load."""

    case: int
    start: float
    end: float
    lower: float
    upper: float


class Entry(NamedTuple):
    """One load as the user gave it. Some check must cover its aspect."""

    label: str
    action: str
    aspect: str


@dataclass(frozen=True)
class LoadedFloor:
    """A floor, with its area load and its reaction for each case. `share` is floor width over wall length."""

    end: str
    floor: Floor
    share: float
    area: Array
    reaction: Array
    imposed: tuple[int, ...]


def _padstone_under(load: Load, loads: Sequence[Load]) -> Padstone | None:
    same = (
        each
        for each in loads
        if (each.at, each.level, each.bearing_length) == (load.at, load.level, load.bearing_length)
    )
    return load.padstone or next((each.padstone for each in same if each.padstone), None)


def junction_stretch(load: Load, length: float) -> tuple[float, float]:
    """Where a bonded wall's force enters: over the width of a flange, or at one place of a shear wall."""
    if load.at is None:
        return load.start or 0.0, length if load.end is None else load.end
    start = min(max(load.at - 1, 0.0), length - 2)
    return start, start + 2


@cache
def _own_weight() -> Acting:
    return Acting.model_construct(action="permanent")


class Loading:
    """Everything is per length of the member, but for the forces in its plane."""

    # Given section forces have no `faces`. They imply a load on the face about some axes, and across the member a
    # pressure at the foot and the head and a line load, by case.
    pressed_axes: Collection[Axis] = ()
    implied_pressure: Array | None = None
    implied_line: Array | None = None

    def __init__(self, body: Body, extra: Sequence[Load] = ()) -> None:
        self.body = body
        self.cases = Cases()
        self.entries: list[Entry] = []
        self.patches: list[Patch] = []
        # The half of each couple that presses. Where the other half pulls, the joint opens instead.
        self.pressing: list[Patch] = []
        # What bonded walls feed in over the height. On a flange it `spreads`, and so acts where it enters.
        self.junctions: list[Patch] = []
        # Shears that act below the head, each as its case, its size and its level.
        self.low_shears: list[tuple[int, float, float]] = []
        # Those of the line loads on the head that come down through the wall above.
        self.from_above: list[Patch] = []
        self.spreads: dict[object, tuple[Array, Array, Array]] = {}
        # What the statics have found of these loads, and need again in each attempt.
        self.found: dict[object, Any] = {}
        self.lintels: Any = None
        self.faces: dict[Axis, list[FaceLoad]] = {"across": [], "along": []}
        self._sums: defaultdict[object, defaultdict[int, float]] = defaultdict(lambda: defaultdict(float))
        self.permanent = self.cases.place(_own_weight(), "vertical", "self-weight")
        for number, load in enumerate((*body.member.load, *extra), 1):
            self._add(load, f"load {number}")
        hung = hung_leaf(body)
        self.carries_outer_leaf = bool(hung)
        for load in hung:
            self._add(load, "outer leaf")
        floors = [(name, floor) for name, end in body.ends.items() for floor in end.floor]
        imposed = [self._add_floor(name, floor) for name, floor in floors]
        self.count = len(self.cases.patterns)
        self.line, self.moment, self.moment_along, self.shear, self.in_plane_moment = map(
            self._array, ("line", "moment", "moment_along", "shear", "in_plane_moment")
        )
        self.weight = np.zeros(self.count)
        self.weight[self.permanent] = body.weight
        self.floors = [
            LoadedFloor(
                name,
                floor,
                self._share(floor),
                self._array((name, floor.side, "area")),
                self._array((name, floor.side, "reaction")),
                cases,
            )
            for (name, floor), cases in zip(floors, imposed, strict=True)
        ]
        self.aspects = {entry.aspect for entry in self.entries}

    @property
    def has_bare_head(self) -> bool:
        """Whether nothing rests on it. It then tilts with the floor under it, and takes no moment up from that."""
        return not (self.body.member.head.floor or self.patches or self.line.any())

    def has_face_load(self, axis: Axis = "across") -> bool:
        """Whether a load on the face bends it about an axis."""
        return bool(self.faces[axis]) or axis in self.pressed_axes

    def for_part(self, body: Body, aspects: set[str]) -> "Loading":
        """The same load cases, for a part of the member whose effects are known."""
        part = Loading(body)
        part.cases, part.count, part.permanent, part.floors = self.cases, self.count, self.permanent, []
        part.entries = [entry for entry in self.entries if entry.aspect in aspects]
        part.aspects = {entry.aspect for entry in part.entries}
        return part

    def racking_moment(self, levels: Array) -> Array:
        """By level and case: the moment in the wall's plane of the shears and moments that act on it."""
        depths = self.body.height - levels
        moments = self.in_plane_moment + depths[:, None] * self.shear
        for case, shear, level in self.low_shears:
            moments[:, case] -= shear * np.minimum(depths, self.body.height - level)
        return moments

    def grown(self, levels: Array) -> Array:
        """The share of a junction's force that has entered above each level."""
        return 1 - levels / self.body.height

    def bears_on(self, start: float, end: float) -> bool:
        """Whether vertical load stands on a stretch of the head."""
        return bool(self.line.any()) or any(min(each.end, end) > max(each.start, start) for each in self.patches)

    def _array(self, key: object) -> Array:
        values = np.zeros(self.count)
        for case, value in self._sums.get(key, {}).items():
            values[case] = value
        return values

    def _share(self, floor: Floor) -> float:
        return floor.width / self.body.length if floor.width else 1.0

    def _place(self, load: Load, label: str, direction: str, aspect: str) -> int:
        both_ways = load.action in ("wind", "seismic") if direction != "vertical" else self._is_shaken(load)
        reversible = both_ways if load.reversible is None else load.reversible
        self.entries.append(Entry(load.name or label, load.action, aspect))
        return self.cases.place(load, direction, label, reversible=reversible, storeys=load.storeys or 1)

    def _is_shaken(self, load: Acting) -> bool:
        """A seismic case reverses as a whole, so a vertical part does too, unless the horizontal ones may not."""
        if load.action != "seismic" or load.together is None:
            return False
        mates = [e for e in self.body.member.load if e.together == load.together and e.magnitude not in VERTICAL]
        return not mates or any(each.reversible is not False for each in mates)

    def _add(self, load: Load, label: str) -> None:
        kind = load.magnitude
        if kind in ("line", "axial", "point"):
            self._add_vertical(load, self._place(load, label, "vertical", "point" if kind == "point" else "vertical"))
        elif load.couple is not None:
            self._add_couple(load, load.couple, self._place(load, label, "vertical", "vertical"))
        elif load.junction is not None:
            self._add_junction(load, load.junction, label)
        elif kind in ("shear", "moment"):
            case = self._place(load, label, "in-plane", "in-plane")
            self._sums["shear"][case] += load.shear or 0.0
            if load.shear and load.level is not None:
                self.low_shears.append((case, load.shear, load.level))
            self._sums["in_plane_moment"][case] += load.moment or 0.0
        elif load.soil:
            self._add_soil(load, load.soil, label)
        else:
            self._add_face(load, self._place(load, label, "lateral", "lateral"))

    def _add_vertical(self, load: Load, case: int) -> None:
        body, e = self.body, load.eccentricity or 0.0
        along = load.eccentricity_along or 0.0
        if load.point is not None:
            assert load.at is not None
            assert load.bearing_length is not None
            length, pad = load.bearing_length, _padstone_under(load, body.member.load)
            level = body.height if load.level is None else load.level
            width = load.bearing_width or body.thickness - 2 * abs(e)
            drop = (level - min(level, body.height_at(load.at))) / 2
            if pad:
                # A movement joint may have made an end of the wall, and no padstone bears across that.
                room = max(2 * min(load.at, body.length - load.at), length)
                length, drop = min(pad.length, length + 2 * pad.height, room), drop + pad.height
                width = min(
                    pad.width or body.thickness, width + 2 * pad.height, max(body.thickness - 2 * abs(e), width)
                )
            half, intensity, label = length / 2, load.point / length, self.entries[-1].label
            self.patches.append(
                Patch(
                    case, load.at - half, load.at + half, intensity, intensity, e, level, True, width, label, pad, drop
                )
            )
            if not body.is_column:
                return
            line, along = load.point / body.length, load.at - body.length / 2
        elif load.axial is not None:
            line = load.axial / body.length
            if load.from_above:
                self.from_above.append(Patch(case, 0.0, body.length, line, line, e, body.height, False))
        else:
            first, last = load.line if isinstance(load.line, tuple) else (load.line or 0.0,) * 2
            start, end = load.start or 0.0, body.length if load.end is None else load.end
            if load.from_above:
                self.from_above.append(Patch(case, start, end, first, last, e, body.height, False))
            if first != last or (start, end) != (0, body.length):
                self.patches.append(
                    Patch(case, start, end, first, last, e, body.height, not isinstance(load.line, tuple))
                )
                return
            line = first
        self._sums["line"][case] += line
        self._sums["moment"][case] += line * e
        self._sums["moment_along"][case] += line * along

    def _add_couple(self, load: Load, couple: float, case: int) -> None:
        body = self.body
        if body.is_column:
            # It comes from the column above, and runs on down undiminished.
            self._sums["in_plane_moment"][case] += couple
            return
        self._sums["moment_along"][case] += couple / body.length
        start, end = load.start or 0.0, body.length if load.end is None else load.end
        middle, peak = (start + end) / 2, 6 * abs(couple) / (end - start) ** 2
        half = (middle, end, 0.0, peak) if couple > 0 else (start, middle, peak, 0.0)
        self.pressing.append(Patch(case, *half, 0.0, body.height, False))

    def _add_junction(self, load: Load, force: float, label: str) -> None:
        is_flange = load.at is None
        case = self._place(load, label, "vertical", "vertical" if is_flange else "junction")
        start, end = junction_stretch(load, self.body.length)
        line = force / (end - start)
        self.junctions.append(Patch(case, start, end, line, line, 0.0, self.body.height, is_flange))

    def _add_face(self, load: Load, case: int) -> None:
        body = self.body
        on_end = load.face == "end"
        size = body.thickness / body.length if on_end else 1.0
        if load.lateral is not None:
            face = FaceLoad(case, load.level or 0.0, load.level or 0.0, load.lateral * size, 0.0)
        else:
            lower, upper = load.pressure if isinstance(load.pressure, tuple) else (load.pressure or 0.0,) * 2
            end = body.height if load.end is None else load.end
            face = FaceLoad(case, load.start or 0.0, end, lower * size, upper * size)
        self.faces["along" if on_end else "across"].append(face)

    def _add_soil(self, load: Load, soil: Soil, label: str) -> None:
        top = min(soil.fill_height, self.body.height)
        case = self._place(load, label, "lateral", "lateral")
        self.faces["across"] += [FaceLoad(case, *each) for each in soil.pressures(self.body.height)]
        if soil.surcharge:
            surcharge = Load(action=soil.surcharge_action, pressure="0 kPa", reversible=False)
            case = self._place(surcharge, f"surcharge of {load.name or label}", "lateral", "lateral")
            self.faces["across"].append(FaceLoad(case, 0, top, soil.surcharge_pressure, soil.surcharge_pressure))

    def _add_floor(self, end: str, floor: Floor) -> tuple[int, ...]:
        """Returns the cases of its imposed loads. Only a floor at the head puts its reaction on this member."""
        if end == "foot" and floor.kind not in MONOLITHIC:
            return ()
        imposed, together = [], self.body.member.floor_imposed == "together"
        for load, name, area, reaction in reactions_of(floor, self.body.member.head if end == "head" else None):
            label = f"{end} floor {floor.side}, {name}"
            is_imposed = load.action.startswith("imposed")
            bound = ("floor", end) if is_imposed and together and not load.alternative else None
            case = self.cases.place(load, "vertical", label, bound=bound, reversible=self._is_shaken(load))
            reaction *= self._share(floor)
            self._sums[end, floor.side, "area"][case] += area
            self._sums[end, floor.side, "reaction"][case] += reaction
            imposed += [case] if is_imposed else []
            if end == "head":
                self.entries.append(Entry(load.name or label, load.action, "vertical"))
                self._sums["line"][case] += reaction
                self._sums["moment"][case] += reaction * self._reaction_eccentricity(floor)
        return tuple(dict.fromkeys(imposed))

    def _reaction_eccentricity(self, floor: Floor) -> float:
        """Joists press hardest at the face, as a triangle. A ring beam presses evenly on its bearing, and so does a
        slab on part of a section that is not rectangular. Other slabs act through the frame.
        """
        t, outline = self.body.thickness, self.body.outline
        depth = floor.bearing or t
        if floor.kind in PLANKS and len(self.body.member.head.slabs) == 2:
            # Planks from both sides meet over the wall.
            depth = min(depth, t / 2)
        if floor.kind in MONOLITHIC and not (outline and depth < t):
            return 0.0
        if floor.eccentricity is not None:
            return floor.eccentricity
        face = t / 2
        if outline:
            face = outline.inertia / (outline.modulus_right if floor.sign > 0 else outline.modulus_left)
        return floor.sign * (face - depth / (3 if floor.kind in TILTING else 2))

    @property
    def has_permanent_lateral(self) -> bool:
        """Whether earth or another permanent load acts on its face."""
        return any(entry.aspect == "lateral" and entry.action in PERMANENT for entry in self.entries)
