"""The wind and snow of a whole plan. What cannot be derived is asked for, and leaves the building not verified."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wythe.base.errors import NotVerifiable
from wythe.base.floor_kinds import LIGHT
from wythe.calc.terms import Term
from wythe.model.loads import VERTICAL
from wythe.model.roofs import AreaLoad
from wythe.model.storeys import SlabLoad
from wythe.plan.geometry.axes import RIM, centroid, corners, polygons, xy
from wythe.plan.geometry.building import Geometry
from wythe.plan.geometry.levels import Level, PlanSlab
from wythe.plan.geometry.slopes import RoofShape, band_of, dot, surface_of
from wythe.plan.site.drifts import DriftStart, drift_loads, drift_starts_on
from wythe.plan.site.exposure import enclosed, has_an_open_side, is_canopy, open_to_the_sky
from wythe.plan.site.roof_loads import (
    EXCEPTIONAL_SNOW,
    ON_A_SLAB,
    SNOW,
    RoofLoad,
    RoofWind,
    Snowfall,
    given_loads,
    snow_load,
)
from wythe.plan.site.rules import SiteRules
from wythe.plan.site.wind import BuildingWind
from wythe.statics.site import RoofForm, SnowRules

# An outer wall carries about this depth of a heavy roof, in mm.
_EDGE = 2000.0
# A load on part of a slab lies on lines at most this far apart, in mm.
_SPACING = 1000.0
# Where a drift starts, its load there, and its length.
_Drift = tuple[DriftStart, Term, Term]


class Site:
    """`on_roofs` has all loads of each roof, and `on_joists` the wind on the flat roofs of timber.

    Heavy slabs get their snow and wind as loads of their own. `winds` and `snows` keep the working, by the roof's name.
    """

    def __init__(self, geometry: Geometry, rules: SiteRules) -> None:
        self.geometry, self.rules, self.remarks = geometry, rules, geometry.remarks
        self.wind, self.ground_snow = self._wind(), self._ground_snow()
        self.on_roofs: dict[tuple[int, RoofShape], list[RoofLoad]] = {}
        self.on_joists: dict[tuple[int, PlanSlab], list[RoofLoad]] = {}
        self.winds: dict[str, RoofWind] = {}
        self.snows: dict[str, list[Term]] = {}
        # The name, action and size per area of what the site adds to each slab.
        self.derived: dict[str, list[tuple[str, str, float]]] = {}
        for level in geometry.levels:
            for roof in level.drawing.roofs:
                if not roof.model.load:
                    self.remarks.doubt(f"The roof '{roof.name(level.id)}' has no loads. Give its weight.")
                    self.on_roofs[level.index, roof] = []
                    continue
                loads = [*given_loads(roof, level.id), *self._snow_on(level, roof), *self._wind_on(level, roof)]
                self.on_roofs[level.index, roof] = loads
                self._name_valleys(level, roof)
            if level.drawing.slabs and (self.wind or self.ground_snow):
                self._load_flat_roofs(level)
            self._name_open_walls(level)

    def _name_valleys(self, level: Level, roof: RoofShape) -> None:
        """No rule gives the drift where the ridge of a wing runs into another roof."""
        if not (self.ground_snow and roof.pitch):
            return
        for other in level.drawing.roofs:
            if other.pitch and abs(dot(other.along, roof.along)) < 0.9 and other.shape.distance(roof.shape) <= RIM:
                name = roof.name(level.id)
                self.remarks.note(f"Snow may gather where '{name}' meets a roof at an angle. No drift is added there.")

    def _name_open_walls(self, level: Level) -> None:
        """Such a wall has several times the wind of another, and its roof may only have been forgotten."""
        if self.wind is None or self.rules.wind is None or level.storey.below_ground:
            return
        for wall in level.drawing.walls:
            if wall.upright.head.support is None and self.wind.is_in_the_open(level, wall):
                self.remarks.note(
                    f"Nothing lies on or over '{level.name(wall)}', so it has the wind of a parapet."
                    " If it has a roof, draw it or give head.support."
                )

    def _wind(self) -> BuildingWind | None:
        given = self.geometry.project.building.wind
        if given is None or self.geometry.ground is None:
            return None
        try:
            wind = BuildingWind(self.geometry, given, self.rules.wind)
            if not wind.internal:
                self.remarks.note("No internal pressure is given, so none acts on the outer walls.")
        except NotVerifiable as reason:
            self.remarks.doubt(f"The wind is not known: {reason}.")
            return None
        if not (given.has_pressure or given.hill or given.orography):
            self.remarks.note("The site is taken to be level. On a hill or an escarpment, set hill for the wind.")
        return wind

    def _ground_snow(self) -> Term | None:
        if self.geometry.project.building.snow is None:
            return None
        try:
            if self.rules.snow is None:
                raise NotVerifiable("the selected packs derive none; give it as a load of each roof")
            return self.rules.snow.ground()
        except NotVerifiable as reason:
            self.remarks.doubt(f"The snow is not known: {reason}.")
            return None

    def _snow(self, level: Level, name: str, shape: BaseGeometry, roof: RoofShape | None = None) -> list[Snowfall]:
        """On a roof, or on the bare slabs of a storey."""
        rules = self.rules.snow
        assert rules is not None
        form = RoofForm(shape=roof.model.shape, pitch=roof.pitch) if roof else RoofForm(shape="flat", pitch=0.0)
        is_held = roof is None or roof.model.snow_guards
        try:
            pairs = list(rules.on_roof(form, is_held))
            falls, self.snows[name] = _snowfalls(rules, pairs, self._drifts(rules, level, shape, roof), shape)
        except NotVerifiable as reason:
            self.remarks.doubt(f"The snow on '{name}' is not known, since {reason}. Give it as a load of the roof.")
            return []
        if rules.drift is None:
            self._warn_of_drifts(level, name, shape, roof)
        return falls

    def _drifts(self, rules: SnowRules, level: Level, shape: BaseGeometry, roof: RoofShape | None) -> list[_Drift]:
        if rules.drift is None or not (self.ground_snow and self.ground_snow.value):
            return []
        return [(start, *rules.drift(start.obstacle)) for start in drift_starts_on(self.geometry, level, shape, roof)]

    def _snow_on(self, level: Level, roof: RoofShape) -> Iterator[RoofLoad]:
        name = roof.name(level.id)
        if any(each.action == "snow" for each in roof.model.load):
            self._warn_of_drifts(level, name, roof.shape, roof)
        elif self.geometry.project.building.snow is None:
            self.remarks.note(f"The roof '{name}' has no snow. Give it under [building.snow].")
        elif self.ground_snow:
            yield from (snow_load(roof, fall) for fall in self._snow(level, name, roof.shape, roof))

    def _wind_on(self, level: Level, roof: RoofShape) -> list[RoofLoad]:
        """The zones are laid out even where the user gives the wind, since they push the building too."""
        name, is_given = roof.name(level.id), _gives_suction(roof.model.load)
        if self.wind is None:
            return []
        try:
            inside = self._inside(level, name, roof.shape)
            wind = self.winds[name] = RoofWind(self.wind, roof.shape, inside, level.eaves_of(roof) + roof.rise, roof)
            return [] if is_given else list(wind.loads())
        except NotVerifiable as reason:
            if not is_given:
                self._ask_for_wind(name, reason)
            return []

    def _inside(self, level: Level, name: str, roof: BaseGeometry) -> BaseGeometry:
        """The space under a roof. The packs' pressure inside holds only where that is closed."""
        assert self.wind is not None
        inside = enclosed(self.geometry, level, roof)
        counts_as_closed = self.wind.derives_internal and not is_canopy(roof, inside)
        if counts_as_closed and has_an_open_side(self.geometry, level, inside):
            self.remarks.doubt(
                f"'{name}' has no wall on one side, where the wind blows in. Give internal under [building.wind], or draw the wall with its doors."
            )
        return inside

    def _ask_for_wind(self, name: str, reason: NotVerifiable) -> None:
        self.remarks.doubt(
            f"The wind on '{name}' is not known, since {reason}. Give its suction as a load of the roof, and straps on its walls."
        )

    def _warn_of_drifts(self, level: Level, name: str, shape: BaseGeometry, roof: RoofShape | None = None) -> None:
        """Where the user gives the snow, or the packs have no rule for drifts."""
        if self.ground_snow and drift_starts_on(self.geometry, level, shape, roof):
            self.remarks.note(f"Snow drifts on '{name}', beside what rises above it. Give the drift as a load.")

    # Slabs that are roofs.

    def _load_flat_roofs(self, level: Level) -> None:
        bare = open_to_the_sky(self.geometry, level)
        whole = surface_of(bare.intersection(shapely.union_all([slab.shape for slab in level.drawing.slabs])))
        wind: RoofWind | NotVerifiable | None = None
        if self.wind and not (level.storey.below_ground or whole.area < 1):
            try:
                inside = self._inside(level, level.id, whole)
                wind = RoofWind(self.wind, whole, inside, self.wind.top_of(level))
            except NotVerifiable as reason:
                wind = reason
        for slab in level.drawing.slabs:
            name, part = slab.name(level.id), surface_of(slab.shape.intersection(bare))
            if part.area < slab.shape.length * 20:
                # No more is bare than a strip of 20 mm round its edge.
                continue
            falls = self._flat_snow(level, slab, name, whole)
            loads = [_on_a_slab(fall, fall.name, float(fall.undrifted.value)) for fall in falls]
            if wind and not self._has_given_wind(level, slab):
                loads += self._flat_wind(level, slab, name, wind)
            self.derived[name] = [(each.name or "", each.action, each.area or 0.0) for each in loads]
            slab.from_site[level.id] = [each for load in loads for each in _on_part(load, slab, part)]
            for fall in falls:
                for band, size in fall.drifts:
                    drift = _on_a_slab(fall, f"{fall.name}, drifted", size)
                    slab.from_site[level.id] += _on_part(drift, slab, surface_of(band.intersection(part)))

    def _flat_snow(self, level: Level, slab: PlanSlab, name: str, whole: BaseGeometry) -> list[Snowfall]:
        if any(each.action == "snow" and each.area is not None for each in slab.model.load):
            self._warn_of_drifts(level, name, whole)
            return []
        return self._snow(level, name, whole) if self.ground_snow else []

    def _has_given_wind(self, level: Level, slab: PlanSlab) -> bool:
        """On the slab, or on each wall that it spans to."""
        if _gives_suction(slab.model.load):
            return True
        walls = [each for each in level.drawing.supports.near(slab.shape) if each.kind != "beam"]
        carrying = [each for each in walls if slab.model.spans == "both" or abs(dot(each.along, slab.direction)) < 0.9]
        return bool(carrying) and all(
            any(load.action == "wind" and load.magnitude in VERTICAL for load in each.upright.load) for each in carrying
        )

    def _flat_wind(self, level: Level, slab: PlanSlab, name: str, wind: RoofWind | NotVerifiable) -> list[SlabLoad]:
        """Joists take the zones of each wind. A heavy slab takes one suction or one pressure, with any wind."""
        is_timber = slab.model.kind in LIGHT
        try:
            if isinstance(wind, NotVerifiable):
                raise wind
            if is_timber:
                self.on_joists[level.index, slab] = list(wind.loads())
        except NotVerifiable as reason:
            if is_timber and self._needs_suction(level, slab):
                self._ask_for_wind(name, reason)
            else:
                self.remarks.note(f"The roof '{name}' has no suction, since {reason}. You may give it as a load.")
            return []
        self.winds[name] = wind
        if is_timber:
            return []
        sizes = zip(ON_A_SLAB.items(), wind.extremes(_EDGE), strict=True)
        return [
            SlabLoad.model_construct(**case.keys("", f"wind {sense}"), area=size)
            for (sense, case), size in sizes
            if size
        ]

    def _needs_suction(self, level: Level, slab: PlanSlab) -> bool:
        """Of a timber roof whose wind is not known. Where the packs derive none at all, a heavy one may do without."""
        assert self.wind is not None
        if self.rules.wind is not None:
            return True
        given = slab.model
        weight = sum(each.area or 0.0 for each in given.load if each.action == "permanent")
        weight += (given.unit_weight or 0.0) * (given.thickness or 0.0)
        suction = -min(each.least for each in self.wind.wall_zones("+x"))
        return weight < 2 * suction * self.wind.pressure_at(level.top)


def _snowfalls(
    rules: SnowRules, pairs: list[tuple[Term, Term]], drifts: list[_Drift], shape: BaseGeometry
) -> tuple[list[Snowfall], list[Term]]:
    """The ordinary snow, and the exceptional if the site has any. With them come the terms that a report shows."""
    undrifted, _ = pairs[0]
    falls = [Snowfall(SNOW, "snow", pairs, _drifts_on(drifts, undrifted, shape))]
    terms = [*chain(*pairs), *(each for _, peak, length in drifts for each in (length, peak))]
    if exceptional := rules.exceptional(undrifted):
        # It lies as the ordinary snow does, with each load raised.
        pairs = [(rules.exceptional(one) or one, rules.exceptional(other) or other) for one, other in pairs]
        drifts = [(start, rules.exceptional(peak) or peak, length) for start, peak, length in drifts]
        falls.append(Snowfall(EXCEPTIONAL_SNOW, "exceptional snow", pairs, _drifts_on(drifts, exceptional, shape)))
        terms += [*chain(*pairs), *(peak for _, peak, _ in drifts)]
    return falls, terms


def _drifts_on(drifts: Sequence[_Drift], undrifted: Term, shape: BaseGeometry) -> list[tuple[BaseGeometry, float]]:
    """What drifts, each with its peak and its length, add to the undrifted snow."""
    return drift_loads(
        [
            (drift_start, float(peak.value - undrifted.value), float(length.value))
            for drift_start, peak, length in drifts
        ],
        shape,
    )


def _on_a_slab(fall: Snowfall, name: str, size: float) -> SlabLoad:
    keys: dict[str, Any] = {"action": fall.case.action, "together": fall.case.together}
    return SlabLoad.model_construct(**keys, name=name, area=size)


def _gives_suction(loads: Sequence[AreaLoad]) -> bool:
    """A wind that only presses a roof down, or acts on a spot, does not stand for its suction. One of zero does."""
    return any(each.action == "wind" and each.area is not None and each.area <= 0 for each in loads)


def _on_part(load: SlabLoad, slab: PlanSlab, part: BaseGeometry) -> Iterator[SlabLoad]:
    """An area load on part of a slab, as line loads with the same sum. They lie across the span.

    ┌─┬─┬─┬─┬─┬─┬───────┐
    │ ┃ ╎ ┃ ╎ ┃ │       │   ◄─► span     The part is cut into strips, and each has a line through its centre.
    └─┴─┴─┴─┴─┴─┴───────┘
    """
    if part.area > 0.98 * slab.shape.area:
        yield load
        return
    for piece in polygons(part):
        span = _shorter_way(piece) if slab.model.spans == "both" else slab.direction
        reach = dot(corners(piece), span)
        count = math.ceil(np.ptp(reach) / _SPACING - 1e-3)
        for low, high in pairwise(np.linspace(reach.min(), reach.max(), count + 1)):
            for strip in polygons(band_of(piece, span, low, high)):
                yield from _on_centre_line(load, strip, span * 1j)


def _shorter_way(shape: shapely.Polygon) -> complex:
    """The direction of the shorter side of the least rectangle round a shape."""
    first, second, third = corners(shape.oriented_envelope)[:3]
    shorter = min(second - first, third - second, key=abs)
    direction: complex = shorter / abs(shorter)
    return direction


def _on_centre_line(load: SlabLoad, strip: shapely.Polygon, along: complex) -> Iterator[SlabLoad]:
    """The area load on a strip, gathered on the parts of its centre line that lie within it."""
    centre = centroid(strip)
    half = float(abs(dot(corners(strip) - centre, along)).max())
    line = shapely.LineString([xy(centre - half * along), xy(centre + half * along)])
    segments = [corners(part)[[0, -1]] for part in shapely.get_parts(line.intersection(strip)) if part.length > 1]
    length = sum(abs(end - start) for start, end in segments)
    size = (load.area or 0.0) * strip.area / max(length, 1.0)
    for start, end in segments:
        yield load.model_copy(update={"area": None, "line": size, "start": xy(start), "end": xy(end)})
