"""The plates of a whole plan: what the takedown asks of them, and what the result says of them."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from wythe.base.errors import NotVerifiable
from wythe.calc.terms import Array
from wythe.calc.threads import one_thread
from wythe.loadpath.blocks import BlockLoad, Origin
from wythe.loadpath.cases import Case
from wythe.loadpath.given import block_of
from wythe.loadpath.ledger import Ledger, Line
from wythe.model.loads import VERTICAL
from wythe.plan.geometry.axes import Axis, corners, where
from wythe.plan.geometry.building import Geometry
from wythe.plan.geometry.levels import Level, PlanSlab
from wythe.plan.takedown.floors import area_loads, slab_name
from wythe.plan.takedown.plates.contact import Mechanism, Unsettled
from wythe.plan.takedown.plates.outline import sliver_of
from wythe.plan.takedown.plates.plate import LARGEST, Plate
from wythe.plan.takedown.plates.springs import Modulus
from wythe.plan.takedown.plates.supported import MOST_TAKEN, SupportedSlab, is_steady
from wythe.plan.takedown.shares import Share, SlabLoad, SlabReactions
from wythe.plan.takedown.spanning import Spanning
from wythe.result.plan import PlateRecord, PlateSupport

# Loads along a line are taken at two Gauss points for each stretch of at most this length, in mm.
_STEP = 500.0
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / math.sqrt(3)
# The size of a point load in plan, for the areas.
_SPOT = 250.0
# A slab takes this much of the load that holds it down, so that rounding leaves no tension.
_NEARLY_ALL = 0.999

OnLine = tuple[Line, list[BlockLoad]]


class SharedLoad(NamedTuple):
    """One load of a slab, as its supports get it. A load on part of the slab stands `at` a place."""

    reactions: SlabReactions
    case: Case
    origin: Origin
    factor: float = 1.0
    at: complex | None = None


def _as_points(lines: Iterable[OnLine]) -> Iterator[SlabLoad]:
    """The blocks of one case and origin on one line are one load, with their force and their moment."""
    for line, blocks in lines:
        found: defaultdict[tuple[Case, Origin], list[Array]] = defaultdict(list)
        for block in blocks:
            length, (first, last) = block.end - block.start, block.ends
            count = max(math.ceil(length / _STEP - 1e-6), 1)
            shares = ((np.arange(count)[:, None] + _GAUSS) / count).ravel()
            amounts = (first + (last - first) * shares) * length / len(shares)
            found[block.case, block.origin].append(np.array([block.start + length * shares, amounts]))
        for (case, origin), parts in found.items():
            places, amounts = np.concatenate(parts, axis=1)
            if amounts.any():
                middle = line.point(float(np.average(places, weights=abs(amounts))))
                yield SlabLoad(case, origin, amounts, line.start + line.direction * places, middle)


class PlateSlabs:
    """A slab that cannot be solved leaves the building not verified, and goes by areas so that no load is lost."""

    def __init__(self, geometry: Geometry, ledger: Ledger, modulus: Modulus) -> None:
        self.geometry, self.remarks, self.ledger, self.modulus = geometry, geometry.remarks, ledger, modulus
        self.plates: dict[PlanSlab, Plate | None] = {}
        self.supported: dict[tuple[int, PlanSlab], SupportedSlab] = {}
        self._loads: dict[tuple[int, PlanSlab], list[SlabLoad]] = {}

    def _plate(self, level: Level, slab: PlanSlab, supports: list[Axis]) -> Plate | None:
        name = slab_name(level.drawing.name, slab)
        if (place := sliver_of(slab, supports)) is not None:
            self.remarks.doubt(
                f"The slab '{name}' has a sliver or a crack in its outline at {where(place)}, and is not solved as a plate. Redraw it there."
            )
        elif slab.shape.oriented_envelope.area > LARGEST:
            self.remarks.doubt(
                f"The slab '{name}' at {where(corners(slab.shape.centroid)[0])} is too large to be solved as a plate. Divide it at its movement joints."
            )
        else:
            try:
                with one_thread():
                    return Plate(slab, level.drawing, supports, self.geometry.layout(level), self.modulus)
            except NotVerifiable as reason:
                self.remarks.doubt(f"The stiffness of the walls under the slab '{name}' is not known: {reason}.")
        return None

    def share_out(
        self, level: Level, slab: PlanSlab, spanning: Spanning, lines: list[OnLine]
    ) -> list[SharedLoad] | None:
        """All loads of a slab: those on its area, and those on `lines`. None if the plate has no answer."""
        if slab not in self.plates:
            self.plates[slab] = self._plate(level, slab, spanning.spans[slab].supports)
        if (plate := self.plates[slab]) is None:
            return None
        name = slab_name(level.id, slab)
        loads = [*(SlabLoad(*each) for each in area_loads(slab, level.id)), *_as_points(lines)]
        try:
            with one_thread():
                supported = SupportedSlab(plate, loads, self._above(level, plate, spanning), Origin(name, level.id, ""))
                supported.hand_on(self._variable_above(level, plate, spanning))
        except Mechanism as fault:
            self.remarks.doubt(
                f"The slab '{name}' is a mechanism: its supports let it tip at {where(fault.place)}. Add a support, draw it in one piece with the slab behind it, or name the wall that clamps it in fixed_at."
            )
            return None
        except Unsettled as fault:
            self.remarks.doubt(
                f"The contact between the slab '{name}' and its supports does not settle at {where(fault.place)}. Check the supports there."
            )
            return None
        self.supported[level.index, slab], self._loads[level.index, slab] = supported, loads
        self._remark(level, name, supported)
        found = [SharedLoad(supported.shares(e), e.case, e.origin, 1.0, e.at) for e in supported.reactions]
        return found + list(_where_left(supported.left, slab, spanning, loads))

    def _remark(self, level: Level, name: str, supported: SupportedSlab) -> None:
        for support in supported.left:
            self.remarks.note(
                f"The slab '{name}' lifts off '{level.name(support)}'. It gives that support neither friction nor restraint, and its share by areas acts only where it is unfavourable."
            )
        for beam in supported.plate.springs.unknown_beams:
            self.remarks.note(
                f"The beam '{level.drawing.name}/{beam.id}' gives no stiffness, so each support takes the worse of a rigid beam and none. Give its E and inertia for less."
            )
        if supported.tips_at is not None:
            self.remarks.doubt(
                f"The variable loads may tip the slab '{name}' over its supports at {where(supported.tips_at)}. Shorten the overhang, or hold the slab down."
            )

    def _above(self, level: Level, plate: Plate, spanning: Spanning) -> Array:
        """By block: the least permanent load per length that stands on it. Slabs that meet on a wall share it."""
        blocks, found = plate.blocks, np.zeros(plate.blocks.count)
        for support, own in blocks.of.items():
            if support.kind == "beam" or not (loads := list(self._standing_on(level, support))):
                continue
            if support.kind == "column":
                least = np.array([sum(each.force for each in loads) / support.length])
            else:
                least = _least(loads, blocks.start[own], blocks.end[own])
            found[own] = (
                _NEARLY_ALL
                * np.maximum(least, 0)
                / len({slab for slab, _ in spanning.of_support[support]} | {plate.slab})
            )
        return found

    def _variable_above(self, level: Level, plate: Plate, spanning: Spanning) -> dict[Case, Array]:
        """By case and block: the mean load per length that comes and goes on it, and presses."""
        blocks = plate.blocks
        found: defaultdict[Case, Array] = defaultdict(lambda: np.zeros(blocks.count))
        for support, own in ((each, own) for each, own in blocks.of.items() if each.kind != "beam"):
            loads = [each.load for each in self.ledger.from_others(level.name(support)) if not each.on_outer_leaf]
            loads += [
                block_of(each, Case(each.action), Origin("", "", ""), support.length)
                for each in support.upright.load
                if each.magnitude in VERTICAL and each.level is None
            ]
            slabs = len({slab for slab, _ in spanning.of_support[support]} | {plate.slab})
            starts, ends = blocks.start[own], blocks.end[own]
            for load in (each for each in loads if each.case.is_variable and each.force > 0):
                under = np.maximum(np.minimum(ends, load.end) - np.maximum(starts, load.start), 0)
                found[load.case][own] += load.force * under / max(under.sum(), 1.0) / (ends - starts) / slabs
        return found

    def _standing_on(self, level: Level, support: Axis) -> Iterator[BlockLoad]:
        """What is always there, from the storey above and from the loads that are given on the head."""
        for each in self.ledger.from_others(level.name(support)):
            if is_steady(each.load.case._replace(is_strip=False)) and not each.on_outer_leaf:
                yield each.load
            elif each.load.case.action.startswith("imposed") and each.load.force < 0:
                # The weight that a slab above lifts against cannot hold this one down too.
                yield each.load._replace(force=each.load.force / MOST_TAKEN, couple=each.load.couple / MOST_TAKEN)
        for load in support.upright.load:
            case = Case(load.action, optional=load.optional)
            if is_steady(case) and load.magnitude in VERTICAL and load.level is None:
                yield block_of(load, case, Origin("", "", ""), support.length)

    def records(self, level: Level, spanning: Spanning) -> Iterator[PlateRecord]:
        """Each support's permanent and variable load, by the plate and by areas."""
        for slab in (each for each in level.drawing.slabs if (level.index, each) in self.supported):
            supported = self.supported[level.index, slab]
            blocks, by_plate = supported.plate.blocks, np.zeros((2, supported.plate.blocks.count))
            for each in supported.reactions:
                if not (each.is_apart or each.case.is_strip):
                    by_plate[int(each.case.is_variable)] += each.forces
            by_areas: defaultdict[Axis, Array] = defaultdict(lambda: np.zeros(2))
            for load in (each for each in self._loads[level.index, slab] if not each.case.is_strip):
                shares, factor = _by_areas(load, slab, spanning)
                for share in shares:
                    by_areas[share.support][int(load.case.is_variable)] += share.amount.sum() * factor
            supports = (
                PlateSupport(
                    support.id,
                    _pair(by_plate[:, own].sum(1)),
                    _pair(by_areas[support]),
                    tuple(
                        zip(blocks.start[own].tolist(), blocks.end[own].tolist(), _kN(by_plate[0, own]), strict=True)
                    ),
                    support in supported.left,
                )
                for support, own in blocks.of.items()
            )
            yield PlateRecord(slab_name(level.id, slab), round(supported.plate.mesh.size), tuple(supports))


def _kN(forces: Array) -> list[float]:
    return [round(each / 1e3, 4) + 0.0 for each in forces.tolist()]


def _pair(forces: Array) -> tuple[float, float]:
    permanent, variable = _kN(forces)
    return permanent, variable


def _least(loads: Sequence[BlockLoad], starts: Array, ends: Array) -> Array:
    """The least load per length on each stretch. It lies at an end, or beside a step in the loads."""
    low, high, first, last = np.array([(each.start, each.end, *each.ends) for each in loads]).T
    steps = np.concatenate([low, high, starts, ends])
    places = np.concatenate([steps - 0.5, steps + 0.5])[:, None]
    sizes = (((low <= places) & (places <= high)) * (first + (last - first) * (places - low) / (high - low))).sum(1)
    least = np.where((starts < places) & (places < ends), sizes[:, None], np.inf).min(0)
    return np.where(np.isfinite(least), least, 0.0)


def _by_areas(load: SlabLoad, slab: PlanSlab, spanning: Spanning) -> tuple[list[Share], float]:
    """The shares of a load if each point went to the nearest support, and the factor on them."""
    if load.points is None:
        return spanning.areas[slab].shares, load.amounts
    return spanning.spans[slab].of_points(load.points, load.amounts, _SPOT).shares, 1.0


def _where_left(left: list[Axis], slab: PlanSlab, spanning: Spanning, loads: list[SlabLoad]) -> Iterator[SharedLoad]:
    """A real slab creeps and cracks, and may come to bear on the supports that the plate leaves."""
    for load in (each for each in loads if left and np.sum(each.amounts) > 0):
        shares, factor = _by_areas(load, slab, spanning)
        strips = [replace(each, role="strip") for each in shares if each.support in left]
        yield SharedLoad(SlabReactions(strips), load.case, load.origin, factor, load.at)
