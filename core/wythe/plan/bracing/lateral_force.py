"""The storey forces of an earthquake from the masses, where the user gives none.

The base shear goes to the slabs by weight times height. Two storeys of 1000 kN each, with slabs at 3 and 6 m:

    6 m  ──► 2/3 F_b
    3 m  ─►  1/3 F_b
"""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from wythe.base import units
from wythe.calc.terms import given
from wythe.calc.trace import steps
from wythe.model.storeys import StoreyLoad
from wythe.plan.bracing.storey_forces import extent, masses
from wythe.plan.geometry.axes import xy
from wythe.plan.geometry.building import Geometry
from wythe.plan.geometry.levels import Level
from wythe.plan.takedown.descent import Takedown
from wythe.result.plan import SeismicRecord, StoreyMass
from wythe.statics.sway import SeismicRules


class SeismicBasis(NamedTuple):
    """What the packs say. `share` gives the part of an action's load that is there in an earthquake."""

    rules: SeismicRules
    share: Callable[[str], float]


class Mass(NamedTuple):
    """Of a storey: its slabs, and its walls whole. `height` is that of the slabs above the ground."""

    level: Level
    weight: float
    centre: complex
    height: float


def _masses(takedown: Takedown, share: Callable[[str], float]) -> Iterator[Mass]:
    ground = takedown.geometry.ground
    assert ground is not None
    for level in takedown.geometry.levels[ground.index :]:
        loads = []
        for transfer in masses(takedown, level):
            case = transfer.load.case
            loads.append((share(case.action) if case.is_variable else 1.0, transfer))
        weight = sum(factor * each.load.force for factor, each in loads)
        if weight > 0:
            centre = sum(factor * each.moment for factor, each in loads) / weight
            yield Mass(level, weight, complex(centre), level.top - ground.foot)


def _irregularities(geometry: Geometry, setback: float) -> Iterator[str]:
    assert geometry.ground is not None
    levels = geometry.levels[geometry.ground.index :]
    for lower, upper in pairwise(levels):
        for direction in (geometry.direction, geometry.direction * 1j):
            below, above = (extent(each, direction)[0] for each in (lower, upper))
            if abs(above - below) > setback * below:
                yield f"'{upper.id}' differs in width from the storey below by more than {100 * setback:g}%"
    for level in levels:
        for wall in level.drawing.walls:
            if wall.bears and wall.wall.braces and not geometry.braces(level, wall):
                yield f"'{level.name(wall)}' stops short of the ground"


def _is_given(geometry: Geometry) -> bool:
    """What the user types wins, be it on the slabs or on single walls."""
    forces = [complex(*e.force) for level in geometry.levels for e in level.storey.load if e.action == "seismic"]
    walls = (wall for level in geometry.levels for wall in level.drawing.walls)
    if not any(forces):
        is_on_walls = any(load.action == "seismic" and load.shear for wall in walls for load in wall.wall.load)
        if is_on_walls:
            geometry.remarks.note("Seismic shears are given on single walls, so none are derived from the masses.")
        return is_on_walls
    first = max(forces, key=abs)
    if all(abs((each / first).imag) < 1e-6 for each in forces):
        geometry.remarks.note("The seismic forces are given in one direction only, so the other is not verified.")
    return True


def _loads(force: float, mass: Mass, x: complex, other: float) -> Iterator[StoreyLoad]:
    """Four cases, of which one acts at a time, each both ways."""
    for main, minor, direction, across in (("x", "y", x, x * 1j), ("y", "x", x * 1j, x)):
        for sign, factor in (("+", other), ("−", -other)):
            name = f"{main} {sign} {100 * other:g}% {minor}"
            yield StoreyLoad.model_construct(
                action="seismic",
                name=name,
                together=f"earthquake {name}",
                alternative="earthquake",
                force=xy(force * (direction + factor * across)),
                at=xy(mass.centre),
            )


def lateral_forces(
    takedown: Takedown, seismic: Callable[[], SeismicBasis | None]
) -> tuple[dict[int, list[StoreyLoad]], SeismicRecord | None]:
    """The loads of each storey by its index, and their working. Where the method does not hold, they are asked for."""
    geometry = takedown.geometry
    if geometry.project.earthquake is None or geometry.ground is None or _is_given(geometry):
        return {}, None
    found = seismic()
    if found is None:
        geometry.remarks.doubt(
            "The selected packs derive no forces from the earthquake. Give the seismic forces as loads of the storeys."
        )
        return {}, None
    rules = found.rules
    if why := next(_irregularities(geometry, rules.setback), None):
        geometry.remarks.doubt(
            f"The building is too irregular for the lateral force method, since {why}. Give the seismic forces as loads of the storeys."
        )
        return {}, None
    storeys = list(_masses(takedown, found.share))
    weight = given("W", sum(each.weight for each in storeys), units.FORCE, "seismic weight above the ground")
    base_shear = rules.base_shear(weight)
    moments = [each.weight * each.height for each in storeys]
    forces = [float(base_shear.value) * each / sum(moments) for each in moments]
    geometry.remarks.note("The seismic forces are derived from the masses, by the lateral force method.")
    loads = {
        mass.level.index: list(_loads(force, mass, geometry.direction, rules.other_direction))
        for mass, force in zip(storeys, forces, strict=True)
    }
    rows = tuple(
        StoreyMass(mass.level.id, mass.weight / 1e3, mass.height, xy(mass.centre), force / 1e3)
        for mass, force in zip(storeys, forces, strict=True)
    )
    return loads, SeismicRecord(rules.clause, tuple(steps([base_shear])), rules.other_direction, rows)
