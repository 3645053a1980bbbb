"""The load assumptions of a plan, as the result keeps them."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from shapely.geometry.base import BaseGeometry

from wythe.base.errors import KeyPath
from wythe.calc.terms import Term
from wythe.calc.trace import in_order, steps, value_at
from wythe.model.storeys import Slab
from wythe.plan.geometry.axes import corners, polygons, xy
from wythe.plan.geometry.levels import Level
from wythe.plan.site.loads import Site
from wythe.plan.site.wind import DIRECTIONS
from wythe.result.site import AreaLoadRecord, Ring, RoofRecord, SiteRecord, WindRecord, ZoneRecord
from wythe.result.values import Value
from wythe.statics.site import Zone


def _rings(shape: BaseGeometry) -> tuple[Ring, ...]:
    outlines = (corners(each.exterior)[:-1] for each in polygons(shape))
    return tuple(tuple((round(x, 1), round(y, 1)) for x, y in map(xy, each)) for each in outlines)


def _clause(term: Term) -> str:
    """Of the table that a term was read from."""
    return next((each.origin.clause for each in in_order([term]) if each.origin), "")


def _zone(zone: Zone, shape: BaseGeometry | None = None) -> ZoneRecord:
    sizes = tuple(dict.fromkeys((zone.least, zone.greatest)))
    reach = None if math.isinf(zone.reach) else zone.reach
    rings = _rings(shape) if shape else ()
    return ZoneRecord(zone.name, zone.facing or "", sizes, _clause(zone.coefficients[0]), reach, rings)


def _directions(site: Site) -> Iterator[WindRecord]:
    wind = site.wind
    if wind is None:
        return
    for name in DIRECTIONS:
        block, zones = wind.blocks[name], tuple(map(_zone, wind.wall_zones(name)))
        factor = float(wind.correlation(name).value)
        yield WindRecord(name, xy(wind.direction(name)), block.width, block.depth, factor, zones)


def _climate(site: Site, name: str) -> dict[str, Any]:
    """The wind and the snow of one roof."""
    found: dict[str, Any] = {"snow": tuple(steps(site.snows.get(name, [])))}
    if wind := site.winds.get(name):
        found["peak_pressure"] = wind.peak * 1e3
        found["zones"] = {key: tuple(_zone(e.zone, e.shape) for e in laid) for key, laid in wind.zones.items()}
    return found


def _roofs(site: Site, level: Level) -> Iterator[RoofRecord]:
    """The drawn roofs of a storey, and its slabs that have wind or snow on them."""
    for roof in level.drawing.roofs:
        name, model = roof.name(level.id), roof.model
        planes = tuple(ring for plane in roof.planes for ring in _rings(plane.shape))
        purlins = tuple((each.start, each.end) for each in model.purlins)
        kind = "trusses" if model.has_trusses else "rafters"
        yield RoofRecord(name, level.id, model.shape, kind, roof.pitch, planes, purlins, **_climate(site, name))
    for slab in level.drawing.slabs:
        name = slab.name(level.id)
        if name in site.winds or name in site.snows:
            yield RoofRecord(name, level.id, "flat", slab.model.kind, 0.0, _rings(slab.shape), **_climate(site, name))


def _area_loads(site: Site, level: Level, taken: Mapping[KeyPath, Term]) -> Iterator[AreaLoadRecord]:
    """The loads per area on the slabs and roofs of a storey, in kN/m²."""
    for surface in level.drawing.covers:
        name, model = surface.name(level.id), surface.model
        if isinstance(model, Slab) and model.unit_weight and model.thickness:
            yield AreaLoadRecord(name, "self-weight", "permanent", model.unit_weight * model.thickness * 1e3)
        for number, load in enumerate(model.load):
            if load.area is None:
                continue
            if of_the_packs := taken.get((*surface.path, "load", number)):
                label = load.name or of_the_packs.note
                yield AreaLoadRecord(name, label, load.action, load.area * 1e3, _clause(of_the_packs))
            else:
                yield AreaLoadRecord(name, load.name or "", load.action, load.area * 1e3, "")
        for label, action, size in site.derived.get(name, ()):
            yield AreaLoadRecord(name, label, action, size * 1e3, "site")


def site_values(site: Site) -> dict[str, Value]:
    """The peak pressure at the top of the building, and the snow on the ground."""
    terms = {"q_p": site.wind.peak if site.wind else None, "s_k": site.ground_snow}
    return {symbol: value_at(term) for symbol, term in terms.items() if term is not None}


def site_record(site: Site, taken: Mapping[KeyPath, Term]) -> SiteRecord:
    """All load assumptions, from the roof down. `taken` holds the imposed loads that the packs gave."""
    levels = site.geometry.levels[::-1]
    height, peak, internal = 0.0, [], []
    if wind := site.wind:
        height, peak = wind.height, steps([wind.peak])
        internal = [step for term in wind.internal for step in steps([term])]
    return SiteRecord(
        height=height,
        wind=tuple(peak),
        internal=tuple(internal),
        directions=tuple(_directions(site)),
        snow=tuple(steps([site.ground_snow])) if site.ground_snow else (),
        roofs=tuple(each for level in levels for each in _roofs(site, level)),
        loads=tuple(each for level in levels for each in _area_loads(site, level, taken)),
    )
