"""The floors at the head and foot of a panel, with the loads that the slabs put on it."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from wythe.base.floor_kinds import LIGHT, MONOLITHIC, PLANKS
from wythe.calc.terms import Array
from wythe.loadpath.blocks import BlockLoad, Origin
from wythe.loadpath.cases import WEIGHT, Case, case_of
from wythe.loadpath.writing import as_loads
from wythe.model.edges import Floor
from wythe.model.loads import FloorLoad, Load
from wythe.plan.geometry.axes import Axis
from wythe.plan.geometry.levels import PlanSlab
from wythe.plan.site.roof_loads import is_roof_wind
from wythe.plan.takedown.shares import Share, by_the_metre
from wythe.plan.takedown.spanning import FloorAtWall

# Names the bays of a slab that lie on one side of a panel.
BayName = Callable[[PlanSlab, int], str]
SIDE_NAMES = {-1: "left", 1: "right"}
# Load that is not uniform lands in blocks of at most about a metre, and none is shorter than the least.
_BLOCK, _LEAST_BLOCK, _MOST_STEPS = 1000.0, 300.0, 8


class FromSlab(NamedTuple):
    """A share, times a factor. That is the load per area, unless the load is local and stands `at` a point."""

    slab: PlanSlab
    case: Case
    origin: Origin
    share: Share
    factor: float
    at: complex | None = None


def slab_name(storey: str, slab: PlanSlab) -> str:
    """The name of a slab in results."""
    return slab.name(storey)


def area_loads(slab: PlanSlab, storey: str) -> Iterator[tuple[Case, Origin, float]]:
    """The loads that lie on a whole slab, each with its size per area."""
    given, name = slab.model, slab_name(storey, slab)
    if given.unit_weight and given.thickness:
        yield WEIGHT, Origin(name, storey, "self-weight"), given.unit_weight * given.thickness
    for number, load in enumerate(slab.loads(storey), 1):
        if load.area:
            case = case_of(load, storey, f"slab {slab.path[-1]}, load {number}").signed(load.area)
            yield case, Origin(name, storey, load.name or f"load {number}"), load.area


def _group(wall: Axis, case: Case, end: str, side: int) -> str:
    """The name under which loads come and go together. Patterned imposed load does so on each side by itself."""
    if case.action.startswith("imposed") and wall.upright.floor_imposed == "patterned":
        return f"on the {end} floor, {SIDE_NAMES[side]}"
    return f"on the {end} floor"


def _load_name(slab: str, wall: Axis, case: Case, bay: Callable[[], str] | None) -> str:
    """An imposed load that comes and goes by itself names its bay. Without one, it is from the bays farther off."""
    if case.is_patterned and bay is None:
        return f"{slab}, farther bays" + case.qualifier
    if case.is_patterned and bay and wall.upright.floor_imposed == "patterned":
        return f"{slab}, {bay()}" + case.qualifier
    return slab + case.qualifier


def _floor(
    floor: FloorAtWall,
    side: int,
    bearing: float | None,
    loads: list[FloorLoad],
    *,
    top: bool = False,
    is_foot: bool = False,
) -> Floor:
    slab = floor.slab.model
    keys: dict[str, Any] = {
        "kind": slab.kind,
        "thickness": slab.thickness,
        "E": slab.E,
        "centring_strip": slab.centring_strip,
    }
    keys |= {"span": floor.span, "far_end": floor.far_end, "two_way": floor.two_way, "top": top}
    if slab.is_plate:
        keys["plate"] = True
    if floor.bay:
        keys["bay"] = floor.bay
    if floor.lifts_off and not is_foot:
        keys["lifts_off"] = True
    # The slab's weight is among the loads already.
    keys["unit_weight"] = 0.0 if slab.thickness and slab.kind in MONOLITHIC else None
    return Floor.model_construct(side=SIDE_NAMES[side], bearing=bearing, load=tuple(loads), **keys)  # type: ignore[arg-type]


def foot_floor(
    wall: Axis, side: int, floor: FloorAtWall, offset: float, storey: str, local: dict[Case, float], bay: BayName
) -> Floor:
    """The floor at the foot of a wall. It bends the wall, and its reaction goes to the wall below.

    `local` has the loads per area that stand for its line and point loads.
    """
    sums: defaultdict[Case, float] = defaultdict(float, local)
    for case, _, area in area_loads(floor.slab, storey):
        sums[case] += area
    loads = []
    for case, area in sums.items():
        name = _load_name(slab_name(storey, floor.slab), wall, case, partial(bay, floor.slab, side))
        loads.append(FloorLoad.model_construct(**case.keys(_group(wall, case, "foot", side), name), area=area))
    return _floor(floor, side, floor.bearing(wall.thickness, side * offset), loads, is_foot=True)


def _finer(marks: Array, shares: Sequence[Share]) -> Array:
    """The marks, and the places between them at which the shares change."""
    places = np.unique(np.concatenate([marks[:0], *(each.start for each in shares), *(each.end for each in shares)]))
    found = [marks[0]]
    for start, end in pairwise(marks):
        steps = places[(places > start + _LEAST_BLOCK) & (places < end - _LEAST_BLOCK)]
        if len(steps) > _MOST_STEPS or (np.diff(steps) < _LEAST_BLOCK).any():
            steps = np.linspace(start, end, math.ceil((end - start) / _BLOCK - 1e-6) + 1)[1:-1]
        found += [*steps, end]
    return np.array(found)


def _block_marks(support: Axis, marks: Array, shares: Sequence[Share]) -> Array:
    """The ends of the blocks in which shares land. A plate has its own."""
    of_plates = [each for each in shares if each.of_plate]
    if support.kind == "wall":
        return _finer(by_the_metre(marks) if of_plates else marks, [each for each in shares if not each.of_plate])
    if support.kind == "beam" and of_plates:
        return np.unique(np.concatenate([marks, of_plates[0].start, of_plates[0].end]))
    return marks


class Head:
    """The load of the slabs on one panel or beam, from mark to mark.

    An area load that goes by areas is a mean between the given marks. All else stays where it lands, between finer
    ones, and a couple gives back the moment that the blocks lose. What is uniform is a floor's reaction.
    """

    def __init__(
        self, wall: Axis, loads: Sequence[FromSlab], marks: Array, floors_by_side: dict[int, FloorAtWall]
    ) -> None:
        self.wall, self.floors_by_side = wall, floors_by_side
        self._written: dict[bool, tuple[list[Floor], list[Load]]] = {}
        exact = {each.share for each in loads if each.at is not None or not each.share.by_areas}
        self.marks = _block_marks(wall, marks, list(exact))
        self._lengths = np.diff(self.marks)
        middles = (self.marks[:-1] + self.marks[1:]) / 2
        self.forces: defaultdict[tuple[int, Case, Origin, PlanSlab], Array] = defaultdict(
            lambda: np.zeros(len(middles))
        )
        self.couples: defaultdict[tuple[int, Case, Origin, PlanSlab], float] = defaultdict(float)
        self.local: defaultdict[tuple[int, Case], Array] = defaultdict(lambda: np.zeros(len(middles)))
        unit_loads: dict[Share, tuple[Array, float]] = {}
        for slab, case, origin, share, factor, at in loads:
            if share not in unit_loads:
                unit_loads[share] = self._between_marks(share, marks, is_exact=share in exact)
            unit_forces, unit_couple = unit_loads[share]
            forces, couple = unit_forces * factor, unit_couple * factor
            if abs(forces).sum() < 1e-6 and not (share.of_plate and couple):
                continue
            # The weight of a heavy strip is not counted on, so neither is the suction that it outweighs.
            if share.role == "strip" and case.action == "wind" and forces.sum() < 0 and slab.model.kind not in LIGHT:
                continue
            side, case = self._side_and_case(share, case, forces.sum())
            self.forces[side, case, origin, slab] += forces
            self.couples[side, case, origin, slab] += couple
            if at is not None and side in floors_by_side and not is_roof_wind(case):
                self.local[side, case] += forces * self._lever(floors_by_side[side], at, share.reach)

    def _side_and_case(self, share: Share, case: Case, force: float) -> tuple[int, Case]:
        """The floor with which a share acts, or 0 for neither, and the load case that it belongs to on this head."""
        side = share.side
        if side not in self.floors_by_side and self.wall.kind != "column":
            # What comes from a side without a floor, such as a rim, goes with the floor on the other.
            side = next(iter(self.floors_by_side), 0)
        if share.role == "strip":
            case = case.as_strip()
        if case.is_patterned and share.role in ("far", "lift"):
            # Imposed load on farther bays comes and goes by itself, and what lifts apart from what presses.
            side = 0
            case = case._replace(lifts=share.role == "lift") if share.of_plate else case.signed(force)
        if share.is_apart:
            case = case._replace(is_strip=True)
        return side, case

    def _between_marks(self, share: Share, coarse: Array, *, is_exact: bool) -> tuple[Array, float]:
        """The amounts between the marks, and the moment that they lose."""
        if not is_exact:
            passed = np.concatenate([[0.0], np.cumsum(share.between(coarse))])
            return np.diff(np.interp(self.marks, coarse, passed)), 0.0
        amounts = share.between(self.marks)
        moment = share.moment_between(self.marks[0], self.marks[-1])
        return amounts, moment - float(amounts @ (self.marks[:-1] + self.marks[1:]) / 2)

    def _lever(self, floor: FloorAtWall, at: complex, reach: float) -> float:
        """Times a local load's reaction per length, the load per area that bends the wall as much.

        A load at a balcony's tip has the whole lever: w l²/2 = F l, so w = 2 F/l. One on the wall's own axis, as beyond
        its free end, bends it neither way, and has its full effect from an eighth of the bay.
        """
        if floor.far_end == "free":
            return 2 * abs(float(self.wall.locate(at)[1])) / floor.span**2
        shorter = min(floor.span, floor.bay.length) if floor.bay else floor.span
        return 2 / floor.span * min(8 * reach / shorter, 1.0)

    def local_areas(self, side: int) -> dict[Case, float]:
        """By case, the load per area that stands for the line and point loads of one floor."""
        found = {}
        for (own, case), sizes in self.local.items():
            if own != side:
                continue
            # A balcony bends the wall where its load stands, so the peak counts. A span spreads it, so the mean does.
            if self.floors_by_side[side].far_end == "free":
                found[case] = float(max(sizes / self._lengths, key=abs))
            else:
                found[case] = float(sizes.sum() / (self.marks[-1] - self.marks[0]))
        return found

    def _blocks(self, case: Case, origin: Origin, forces: Array, couple: float) -> Iterator[BlockLoad]:
        """Neighbours of one size are one block."""
        sizes, marks, amounts = (forces / self._lengths).tolist(), self.marks.tolist(), forces.tolist()
        steps = [number for number in range(1, len(sizes)) if abs(sizes[number] - sizes[number - 1]) > 1e-7]
        for first, last in pairwise([0, *steps, len(sizes)]):
            if force := sum(amounts[first:last]):
                yield BlockLoad(case, origin, marks[first], marks[last], force)
        if abs(couple) > 0.01 * sum(map(abs, amounts)):
            yield BlockLoad(case, origin, marks[0], marks[-1], 0.0, float(couple))

    def blocks(self) -> Iterator[tuple[PlanSlab, BlockLoad]]:
        """For the ledger: each load, with the slab that hands it on."""
        for key, forces in self.forces.items():
            _, case, origin, slab = key
            yield from ((slab, block) for block in self._blocks(case, origin, forces, self.couples[key]))

    def described(self, storey: str, bay: BayName, *, top: bool) -> tuple[list[Floor], list[Load]]:
        """For the member: its floors, and the line loads that they do not hold. Each way to brace a plan asks again."""
        if top not in self._written:
            self._written[top] = self._as_floors_and_loads(storey, bay, top=top)
        floors, lines = self._written[top]
        return list(floors), list(lines)

    def _by_side_and_case(self) -> dict[tuple[int, Case], tuple[PlanSlab, Origin, Array, float]]:
        """The forces and the couples, summed over their origins. Each sum is named after its last slab and origin."""
        sums: dict[tuple[int, Case], tuple[PlanSlab, Origin, Array, float]] = {}
        for key, forces in self.forces.items():
            side, case, origin, slab = key
            if slab.model.is_plate and not case.optional:
                case = case._replace(is_strip=False)
            _, _, known, couple = sums.get((side, case), (slab, origin, 0 * forces, 0.0))
            sums[side, case] = slab, origin, known + forces, couple + self.couples[key]
        return sums

    def _uniform_part(self, forces: Array) -> float:
        """The load per length that is there all along the head. It is zero if the load changes its sign."""
        sizes: list[float] = (forces / self._lengths).tolist()
        return min(sizes, key=abs) if min(sizes) * max(sizes) > 0 else 0.0

    def _bending_area(self, side: int, case: Case, storey: str, *, has_main_share: bool) -> float:
        """The load per area with which the floor on one side bends the wall."""
        loads = area_loads(self.floors_by_side[side].slab, storey)
        area = sum(size for own, _, size in loads if case in (own, own.as_strip()))
        # The slab bends the wall once, though its load may come both as a share and as a strip.
        if case.is_strip and has_main_share:
            area = 0.0
        return area + self.local_areas(side).get(case, 0.0)

    def _eccentricity(self, side: int) -> float:
        """How far to the right of the axis the line loads from one side act."""
        thickness, floor = self.wall.thickness, self.floors_by_side.get(side)
        if floor is None:
            # A slab presses hardest at the face of a column, as joists do.
            return side * thickness / 6
        kind = floor.slab.model.kind
        if kind in MONOLITHIC:
            return 0.0
        depth = floor.bearing(thickness) or thickness
        if kind in PLANKS and len(self.floors_by_side) == 2:
            # Planks from both sides meet over the axis.
            depth = min(depth, thickness / 2)
        # The stress under the bearing is a triangle, with its peak at the face.
        return side * (thickness / 2 - depth / 3)

    def _as_floors_and_loads(self, storey: str, bay: BayName, *, top: bool) -> tuple[list[Floor], list[Load]]:
        """The uniform part of each load is a floor's reaction. The rest is written as line loads."""
        wall, start, length = self.wall, float(self.marks[0]), round(float(self.marks[-1] - self.marks[0]), 5)
        sums = self._by_side_and_case()
        floor_loads: dict[int, list[FloorLoad]] = {side: [] for side in self.floors_by_side}
        lines: list[Load] = []
        for (side, case), (slab, origin, forces, couple) in sums.items():
            name = _load_name(slab_name(storey, slab), wall, case, partial(bay, slab, side) if side else None)
            keys = case.keys(_group(wall, case, "head", side) if side else "from farther bays", name)
            uniform = 0.0
            # Each wind that a wall is checked for has its own copy of the roof's, so that is no load of the floor.
            if side in self.floors_by_side and not is_roof_wind(case):
                uniform = self._uniform_part(forces)
                main_case = case._replace(is_strip=False, optional=False)
                area = self._bending_area(side, case, storey, has_main_share=(side, main_case) in sums)
                floor_loads[side].append(FloorLoad.model_construct(**keys, area=area, reaction=uniform))
            if case.reversible:
                keys["reversible"] = True
            for block in self._blocks(case, origin, forces - uniform * self._lengths, couple):
                lines += as_loads(block.shifted(-start), keys, length, self._eccentricity(side))
        floors = [
            _floor(floor, side, floor.bearing(wall.thickness), floor_loads[side], top=top)
            for side, floor in self.floors_by_side.items()
        ]
        return floors, lines


def ground_floors() -> list[Floor]:
    """A ground slab lies on both sides of the foot. It has no span, so the least stands in."""
    return [Floor.model_construct(side=side, span=100.0, on_ground=True) for side in ("left", "right")]
