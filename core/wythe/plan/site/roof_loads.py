"""The loads on one roof, as pressures on parts of its planes."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from wythe.base.errors import NotVerifiable
from wythe.calc.terms import Term
from wythe.loadpath.cases import OURS, Case, case_of
from wythe.model.loads import PERMANENT, Acting
from wythe.plan.geometry.axes import corners, polygons
from wythe.plan.geometry.slopes import Plane, RoofShape, band_of, dot, surface_of
from wythe.plan.site.exposure import is_canopy
from wythe.plan.site.wind import DIRECTIONS, BuildingWind
from wythe.plan.site.zoning import LaidZone, block_of, laid_out
from wythe.statics.site import RoofForm

# The wind on roofs goes down the building as a case for each direction, and one for each pressure inside.
# A wall then takes them together with the wind on its face. These groups start with this mark.
ROOF_WIND = f"{OURS}roof wind "
INSIDE = "wind inside"
SENSES = ("suction", "pressure")
# A heavy slab has one suction or one pressure, with any wind.
ON_A_SLAB = {sense: Case("wind", together=f"{sense} on the roof", alternative="#R") for sense in SENSES}
SNOW = Case("snow")
EXCEPTIONAL_SNOW = Case("accidental", together="exceptional snow")


def is_roof_wind(case: Case | Acting) -> bool:
    """Whether it is one of the cases in which the wind on roofs goes down the building."""
    return (case.together or "").startswith(ROOF_WIND)


def is_from_the_site(case: Case) -> bool:
    """Whether it is a wind on a roof that was derived. Those exclude each other, so their sum means nothing."""
    return is_roof_wind(case) or case.alternative == ON_A_SLAB["suction"].alternative


def outside_case(direction: str, sense: str) -> Case:
    """Of one wind, with each zone at its most suction or at its most pressure."""
    return Case("wind", together=f"{ROOF_WIND}{direction} {sense}", is_strip=True)


def inside_case(number: int) -> Case:
    """Of one pressure inside."""
    return Case("wind", together=f"{ROOF_WIND}inside {number}", is_strip=True)


class Patch(NamedTuple):
    """A load per area in plan, downward, on part of a plane. One that `is_square` to the slope pushes sideways too."""

    shape: BaseGeometry
    plane: Plane
    pressure: float
    is_square: bool = False


class RoofLoad(NamedTuple):
    """One load. Where it may lie otherwise, each support takes the worst of it and the `others`."""

    case: Case
    name: str
    patches: Sequence[Patch]
    others: Sequence[Sequence[Patch]] = ()


def given_loads(roof: RoofShape, storey: str) -> Iterator[RoofLoad]:
    """Those that the user gives. A weight is per area of the slope."""
    for number, load in enumerate(roof.model.load, 1):
        size = load.area or 0.0
        if load.action in PERMANENT:
            size /= math.cos(math.radians(roof.pitch))
        case = case_of(load, storey, f"roof {roof.path[-1]}, load {number}").signed(size)
        patches = [Patch(each.shape, each, size, load.action == "wind") for each in roof.planes]
        yield RoofLoad(case, load.name or f"load {number}", patches)


class Snowfall(NamedTuple):
    """The ordinary or the exceptional snow: the `pairs` of loads on two slopes, and what drifts add on `drifts`."""

    case: Case
    name: str
    pairs: Sequence[tuple[Term, Term]]
    drifts: Sequence[tuple[BaseGeometry, float]]

    @property
    def undrifted(self) -> Term:
        """The load of snow that lies evenly, which is the first pair."""
        load, _ = self.pairs[0]
        return load


def snow_load(roof: RoofShape, fall: Snowfall) -> RoofLoad:
    """A drift lies on one side of the ridge, toward one end of a hipped roof, or beside what rises above the roof."""

    def lying(first: Term, second: Term, toward: complex) -> list[Patch]:
        sizes = [first if dot(each.up, toward) > -0.5 else second for each in roof.planes]
        return [Patch(each.shape, each, float(s.value)) for each, s in zip(roof.planes, sizes, strict=True)]

    undrifted = lying(*fall.pairs[0], roof.across)
    others = [lying(*pair, each.up) for pair in fall.pairs[1:] for each in roof.planes]
    drifts = [
        Patch(surface_of(part.intersection(plane.shape)), plane, size)
        for part, size in fall.drifts
        for plane in roof.planes
    ]
    if drifts:
        others.append([*undrifted, *drifts])
    return RoofLoad(fall.case, fall.name, undrifted, others)


def _windward_edge(shape: BaseGeometry, direction: complex) -> float:
    """The place along the wind at which it first meets a shape."""
    return min(dot(complex(corner), direction) for corner in corners(shape.convex_hull))


class RoofWind:
    """The wind on a roof, or on the slabs of one storey that are a flat roof. `inside` is the part over rooms."""

    def __init__(
        self, wind: BuildingWind, shape: BaseGeometry, inside: BaseGeometry, top: float, roof: RoofShape | None = None
    ) -> None:
        if wind.rules is None:
            raise NotVerifiable("the selected packs derive none")
        self.wind, self.shape, self.inside, self.roof = wind, shape, inside, roof
        self.planes = roof.planes if roof else [Plane(shape, wind.geometry.direction, 0.0, 0.0)]
        self.peak = wind.pressure_at(top)
        self.zones: dict[str, list[LaidZone]] = {}
        for name in DIRECTIONS:
            direction = self.direction(name)
            block = block_of(shape, direction, wind.height)
            zones = wind.rules.roof_zones(block, self._form(direction), shape.area)
            self.zones[name] = list(laid_out(zones, self.planes, shape, direction))

    def direction(self, name: str) -> complex:
        """A roof at a slant meets the wind along the nearest of its own axes."""
        direction = self.wind.direction(name)
        if self.roof is None:
            return direction
        return max((self.roof.across * turn for turn in DIRECTIONS.values()), key=lambda each: dot(each, direction))

    def _form(self, direction: complex) -> RoofForm:
        if self.roof is None:
            return RoofForm(shape="flat", pitch=0.0)
        rising, shape = dot(self.roof.across, direction), self.roof.model.shape
        if abs(rising) < 0.5:
            return RoofForm(shape=shape, pitch=self.roof.pitch, wind="verge")
        is_high = shape == "monopitch" and rising < 0
        return RoofForm(shape=shape, pitch=self.roof.pitch, wind="high" if is_high else "eaves")

    def loads(self) -> Iterator[RoofLoad]:
        """For each wind the most suction and the most pressure, and each pressure inside."""
        if is_canopy(self.shape, self.inside):
            raise NotVerifiable("it is a canopy, with the wind under it")
        for name, zones in self.zones.items():
            for sense in SENSES:
                patches = []
                for zone, plane, shape in zones:
                    c_pe = zone.least if sense == "suction" else zone.greatest
                    patches.append(Patch(shape, plane, c_pe * self.peak, is_square=True))
                yield RoofLoad(outside_case(name, sense), f"wind {name}", [*patches, *self._underside(name, sense)])
        for number, c_pi in enumerate(self.wind.internal):
            pressure = -float(c_pi.value) * self.peak
            patches = [
                Patch(surface_of(each.shape.intersection(self.inside)), each, pressure, is_square=True)
                for each in self.planes
            ]
            yield RoofLoad(inside_case(number), INSIDE, patches)

    def _underside(self, name: str, sense: str) -> Iterator[Patch]:
        """An overhang has the pressure of the wall under it. That counts only where it adds to this sense."""
        if self.inside.is_empty:
            return
        direction, zones = self.direction(name), self.wind.wall_zones(name)
        overhang = self.shape.difference(self.inside.buffer(1, join_style="mitre"))
        if overhang.is_empty:
            return
        front = _windward_edge(self.inside, direction)
        if sense == "suction":
            part, c_pe = band_of(overhang, direction, -math.inf, front), max(each.greatest for each in zones)
        else:
            part, c_pe = band_of(overhang, direction, front, math.inf), min(each.least for each in zones)
        for plane in self.planes:
            yield from (
                Patch(each, plane, -c_pe * self.peak, is_square=True)
                for each in polygons(part.intersection(plane.shape))
            )

    def push(self, name: str) -> float:
        """The greatest horizontal force that a wind puts on the slopes, in its own direction."""
        if self.roof is None:
            return 0.0
        force = 0.0
        for zone, plane, shape in self.zones[name]:
            rising = self.roof.slope * dot(plane.up, self.direction(name))
            force += max(rising * zone.least, rising * zone.greatest) * shape.area * self.peak
        return max(force, 0.0)

    def extremes(self, edge: float) -> tuple[float, float]:
        """One suction and one pressure for a whole heavy slab, with those inside.

        The suction is the mean over a strip as deep as `edge` behind the windward edge, which is what a wall there gets.
        """
        suction = pressure = 0.0
        for name, zones in self.zones.items():
            direction = self.direction(name)
            front = _windward_edge(self.shape, direction)
            areas = [band_of(each.shape, direction, front, front + edge).area for each in zones]
            suction = min(suction, float(np.average([each.zone.least for each in zones], weights=areas)))
            pressure = max(pressure, *(each.zone.greatest for each in zones))
        inside = [0.0, *(float(each.value) for each in self.wind.internal)]
        net_suction = suction - max(inside)
        net_pressure = pressure - min(inside) if pressure else 0.0
        return net_suction * self.peak, net_pressure * self.peak
