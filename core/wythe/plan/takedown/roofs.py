"""The loads of the roofs, entered in the ledger on the walls, beams and slabs that carry them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Protocol

import numpy as np

from wythe.base.floor_kinds import LIGHT
from wythe.loadpath.blocks import BlockLoad, Origin
from wythe.loadpath.cases import Case
from wythe.loadpath.ledger import APPLIED, Ledger, Line, Seat, Transfer
from wythe.model.roofs import Roof
from wythe.plan.geometry.axes import TOUCH, Axis, centroid, where
from wythe.plan.geometry.building import Geometry
from wythe.plan.geometry.levels import Level, PlanSlab
from wythe.plan.geometry.roofing import pushed_walls
from wythe.plan.geometry.slopes import RoofShape, dot, surface_of
from wythe.plan.site.loads import Site
from wythe.plan.site.roof_loads import INSIDE, ON_A_SLAB, RoofLoad, is_roof_wind
from wythe.plan.takedown.blocks import Block, Blocks, added, envelope, excess, summed
from wythe.plan.takedown.floors import FromSlab, slab_name
from wythe.plan.takedown.purlins import LaidPurlin, purlins_of
from wythe.plan.takedown.rafters import LoadedStretch, RoofFrame
from wythe.plan.takedown.seats import seat_of_beam
from wythe.plan.takedown.shares import Share
from wythe.statics.section.beams import influence

# A purlin's load is taken at points this far apart, in mm.
_STEP = 100.0


class Receiver(Protocol):
    """What roofs need of the takedown."""

    geometry: Geometry
    ledger: Ledger
    # By storey and wall: the outward thrust of rafters, per length, as a load on the face.
    thrusts: defaultdict[tuple[int, Axis], list[tuple[Case, float]]]

    def put_on_seat(self, level: Level, giver: str, on: Axis, seat: Seat, load: BlockLoad, point: complex) -> None:
        """A load on a bearing."""

    def put_on_slab(self, level: Level, slab: PlanSlab, giver: str, line: Line, loads: list[BlockLoad]) -> None:
        """Loads along a line on a slab."""


def _by_support(forces: dict[LoadedStretch, float]) -> Blocks:
    found: defaultdict[Axis, list[Block]] = defaultdict(list)
    for (support, _, start, end), force in forces.items():
        found[support].append(Block(start, end, force))
    return {support: summed(blocks) for support, blocks in found.items()}


class RoofTakedown:
    """One roof on one storey."""

    def __init__(self, receiver: Receiver, level: Level, roof: RoofShape) -> None:
        self.receiver, self.level, self.roof, self.name = receiver, level, roof, roof.name(level.id)
        self.geometry, self.ledger = receiver.geometry, receiver.ledger
        laid = list(purlins_of(self.geometry, level, roof))
        self.purlins = {each.axis: each for each in laid if each.supports}
        self.frame = RoofFrame(roof, [each.axis for each in laid])
        # By storey: the force and the first moment that the load in hand has put on it.
        self._received: dict[int, tuple[float, complex]] = {}

    def enter(self, loads: Sequence[RoofLoad]) -> None:
        """Enters all its loads in the ledger, on the walls, beams and slabs that carry them."""
        is_weighed_down = self.roof.lies_on_slab and all(e.model.kind not in LIGHT for e in self.level.drawing.slabs)
        winds = [each for each in loads if is_weighed_down and is_roof_wind(each.case)]
        self._enter_worst_wind(winds)
        for load in loads:
            if load not in winds:
                self._enter_load(load)
        if self.frame.unsupported:
            place = self.frame.unsupported[0]
            self.geometry.remarks.doubt(
                f"The roof '{self.name}' lacks a support at {where(place)}, or overhangs by over 1.5 m. Put a wall or a beam under its eaves."
            )
        self._say_what_others_design()

    def _enter_load(self, load: RoofLoad) -> None:
        """Its usual arrangement, then what the drifted ones add to that, and the thrust of the rafters."""
        origin = Origin(self.name, self.level.id, load.name)
        usual = self.frame.reactions(load.patches)
        others = [self.frame.reactions(patches) for patches in load.others]
        blocks = _by_support(usual.forces)
        self._received.clear()
        self._hand_on(load.case, origin, blocks)
        self._enter_as_applied(load, origin)
        drifts = excess(blocks, [_by_support(each.forces) for each in others])
        self._hand_on(load.case.as_strip(), origin._replace(name=f"{load.name}, drifted"), drifts)
        for wall in pushed_walls(self.roof):
            thrust = max((each.thrusts.get(wall, 0.0) for each in (usual, *others)), key=abs)
            self._push(wall, load.case, thrust)

    def _enter_worst_wind(self, winds: Sequence[RoofLoad]) -> None:
        """On a heavy slab the wind on the roof counts for little. So each support has its worst, with any wind."""
        inside: list[Blocks] = []
        outside: list[Blocks] = []
        for wind in winds:
            alternatives = inside if wind.name == INSIDE else outside
            alternatives.append(_by_support(self.frame.reactions(wind.patches).forces))
        for (sense, case), sign in zip(ON_A_SLAB.items(), (-1, 1), strict=True):
            worst = added(envelope(inside, sign), envelope(outside, sign))
            self._hand_on(case.as_strip(), Origin(self.name, self.level.id, f"wind {sense}"), worst)

    def _plate_on(self, support: Axis) -> PlanSlab | None:
        """A plate that lies all along a wall is between it and the roof, and spreads the roof's load as it does its own."""
        plates = (each for each in self.level.drawing.slabs if each.model.is_plate and support.kind == "wall")
        return next((each for each in plates if each.shape.buffer(TOUCH).contains(support.line)), None)

    def _hand_on(self, case: Case, origin: Origin, blocks: Blocks) -> None:
        for support, own in blocks.items():
            name, line = self.level.name(support), Line(support.start, support.along)
            transfers = [Transfer(self.name, name, "head", line, BlockLoad(case, origin, *each)) for each in own]
            if plate := self._plate_on(support):
                self.receiver.put_on_slab(self.level, plate, self.name, line, [each.load for each in transfers])
            else:
                self.ledger.enter(transfers)
            if support in self.purlins:
                self._through_a_purlin(self.purlins[support], case, origin, own)
                continue
            for each in transfers:
                self._count(self.level, each.load.force, each.moment)

    def _count(self, level: Level, force: float, moment: complex) -> None:
        force_before, moment_before = self._received.get(level.index, (0.0, 0j))
        self._received[level.index] = force_before + force, moment_before + moment

    def _through_a_purlin(self, purlin: LaidPurlin, case: Case, origin: Origin, blocks: Sequence[Block]) -> None:
        """It spans simply from support to support, and may overhang the last."""
        axis, giver = purlin.axis, self.level.name(purlin.axis)
        places, forces = np.array([each.place for each in purlin.supports]), np.zeros(len(purlin.supports))
        for start, end, force in blocks:
            count = int((end - start) / _STEP) + 1
            points = start + (end - start) * (np.arange(count) + 0.5) / count
            forces += influence(places, points, continuous=False).mean(1) * force
        if purlin.model.anchored and not case.is_variable:
            # The wind may lift its weight off the wall, before the ties take the rest.
            case = case._replace(optional=True)
        for (place, level, on), force in zip(purlin.supports, forces.tolist(), strict=True):
            point, load = complex(axis.point(place)), BlockLoad(case, origin, -0.5, 0.5, force)
            if purlin.model.anchored and case.action == "wind" and case.is_strip and force < 0:
                self.ledger.enter([Transfer(giver, f"ties of {giver}", "head", Line(point), load)])
            elif isinstance(on, PlanSlab):
                self.receiver.put_on_slab(level, on, giver, Line(point), [load])
            else:
                self.receiver.put_on_seat(level, giver, on, seat_of_beam(axis, place, on), load, point)
            self._count(level, force, force * point)

    def _enter_as_applied(self, load: RoofLoad, origin: Origin) -> None:
        """The whole load, from its areas. What purlins bring to another storey counts as a load of that one.

        Hips and overhangs do not keep the moment, so the roof itself holds the difference.
        """
        force = sum(each.pressure * each.shape.area for each in load.patches)
        self._count(self.level, 0.0, 0j)
        elsewhere = sum(received for index, (received, _) in self._received.items() if index != self.level.index)
        centre = centroid(self.roof.shape)
        for index, (received, moment) in self._received.items():
            storey = self.geometry.levels[index].id
            size = force - elsewhere if index == self.level.index else received
            whole = BlockLoad(load.case, origin._replace(storey=storey), -0.5, 0.5, size)
            self.ledger.enter([Transfer(APPLIED, self.name, "surface", Line(centre), whole)])
            if not load.case.is_strip:
                self.ledger.held_across[storey, load.case.action] += size * centre - moment

    def _push(self, wall: Axis, case: Case, thrust: float) -> None:
        """A wall whose head something holds hands the thrust on to that."""
        inward = dot(centroid(self.roof.shape) - wall.centre, wall.right)
        if thrust and self.geometry.layout(self.level).unheld[wall]:
            self.receiver.thrusts[self.level.index, wall].append((case, thrust if inward > 0 else -thrust))
        elif thrust and case.action == "permanent":
            self.geometry.remarks.note(
                f"The rafters of '{self.name}' push on the head of '{self.level.name(wall)}', with {thrust:.2f} kN/m from their weight. The slab or ring beam there must tie them."
            )

    def _say_what_others_design(self) -> None:
        remarks = self.geometry.remarks
        remarks.note(
            f"The roof '{self.name}' must be braced in its plane, and tied to the heads of the walls that it holds."
        )
        for purlin in self.purlins.values():
            if purlin.model.anchored:
                name = self.level.name(purlin.axis)
                most = self._greatest_uplift(f"ties of {name}")
                remarks.note(
                    f"The ties of '{name}' must take up to {most / 1e3:.2f} kN of characteristic wind at a bearing."
                )

    def _greatest_uplift(self, ties: str) -> float:
        """At any one bearing: the worst wind outside, with the worst pressure inside."""
        inside: defaultdict[complex, float] = defaultdict(float)
        outside: defaultdict[complex, float] = defaultdict(float)
        for transfer in self.ledger.put_on(ties):
            uplifts = inside if transfer.load.origin.name == INSIDE else outside
            bearing = transfer.line.start
            uplifts[bearing] = max(uplifts[bearing], -transfer.load.force)
        return max((inside[bearing] + outside[bearing] for bearing in {*inside, *outside}), default=0.0)


def enter_roofs(receiver: Receiver, site: Site) -> None:
    """Enters the loads of all roofs. This comes before any storey, since a purlin may bear on the one above or below."""
    for (index, roof), loads in site.on_roofs.items():
        RoofTakedown(receiver, receiver.geometry.levels[index], roof).enter(loads)


def wind_on_joists(
    level: Level, slab: PlanSlab, supports: Sequence[Axis], loads: Sequence[RoofLoad]
) -> Iterator[FromSlab]:
    """A flat roof of joists shares the wind's zones as simple spans."""
    bearers = [each for each in supports if each.kind != "column" and abs(dot(each.along, slab.direction)) < 0.96]
    model = Roof.model_construct(shape="flat", outline=slab.model.outline)
    roof = RoofShape(slab.path, model, slab.shape, slab.direction, (0.0, 0.0), (0.0, 0.0), 0.0, bearers)
    if not bearers:
        return
    frame, plane = RoofFrame(roof), roof.planes[0]
    for load in loads:
        origin = Origin(slab_name(level.id, slab), level.id, load.name)
        patches = [
            each._replace(shape=surface_of(each.shape.intersection(slab.shape)), plane=plane) for each in load.patches
        ]
        for (support, side, start, end), force in frame.reactions(patches).forces.items():
            share = Share.of(support, side, "near", (start + end) / 2, end - start, force)
            yield FromSlab(slab, load.case, origin, share, 1.0)
