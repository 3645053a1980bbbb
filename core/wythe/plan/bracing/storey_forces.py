"""The horizontal forces on the slabs: the user's, the wind, the lean, and what the walls' faces hand on."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wythe.loadpath.cases import Case, case_of, own_case
from wythe.loadpath.ledger import Transfer
from wythe.model.loads import Load
from wythe.model.members import Wall
from wythe.model.storeys import StoreyLoad
from wythe.plan.bracing.outlines import DiaphragmOutline, nearest
from wythe.plan.geometry.axes import Axis, centroid, corners
from wythe.plan.geometry.building import Geometry
from wythe.plan.geometry.levels import Level, as_member
from wythe.plan.geometry.slopes import RoofShape, band_of, dot
from wythe.plan.site.loads import Site
from wythe.plan.takedown.descent import Takedown

LEAN = Case("permanent", source="lean", reversible=True)
WIND = Case("wind", alternative="#W")


class LoadPattern(NamedTuple):
    """Forces that are followed down the building as one. `kind` is given, twist, wind or lean."""

    kind: str
    case: Case
    key: tuple[object, ...] = ()


class StoreyForce(NamedTuple):
    """On the slabs of a storey: on the `outline` that it names, or else on that which is nearest."""

    pattern: LoadPattern
    name: str
    level: int
    force: complex
    at: complex
    moment: float = 0.0
    outline: DiaphragmOutline | None = None


def extent(level: Level, direction: complex, outline: DiaphragmOutline | None = None) -> tuple[float, complex]:
    """The width of a storey, or of its part under one outline, across a direction, and a point in its middle."""
    bodies: list[BaseGeometry] = [each.body for each in level.drawing.uprights]
    if outline:
        reach = outline.shape.buffer(max(each.thickness for each in level.drawing.uprights) / 2, join_style="mitre")
        bodies = [body.intersection(reach) for body in bodies if body.intersects(reach)] or [outline.shape]
    points = np.concatenate([corners(each) for each in bodies]) / direction
    low, high = points.imag.min(), points.imag.max()
    middle = (points.real.min() + points.real.max()) / 2 + 0.5j * (low + high)
    return float(high - low), complex(middle * direction)


def pattern_of(case: Case, *place: object) -> LoadPattern:
    """The load pattern of a given force. One that acts independently of others has its own, told apart by its `place`."""
    return LoadPattern("given", case, place if case.is_free else ())


def given(site: Site, derived: Mapping[int, Sequence[StoreyLoad]]) -> Iterator[StoreyForce]:
    """The forces that the user puts on the storeys, and the `derived` ones. A seismic force brings its torsion."""
    for level in site.geometry.levels:
        for number, load in enumerate((*level.storey.load, *derived.get(level.index, ())), 1):
            case = case_of(load, level.id, f"load {number}", horizontal=True)
            force, at = complex(*load.force), complex(*load.at)
            pattern, name = pattern_of(case, level.index, number), load.name or f"load {number}"
            yield StoreyForce(pattern, name, level.index, force, at)
            if load.action == "seismic" and force:
                width, _ = extent(level, force / abs(force))
                eccentricity = site.rules.tabulated("accidental_eccentricity")
                twist, words = eccentricity * width * abs(force), f"{name}, ±{100 * eccentricity:g}%"
                yield StoreyForce(pattern._replace(kind="twist"), words, level.index, 0j, at, twist)


def _trapezoid(start: float, span: float, lower: float, upper: float) -> tuple[float, float]:
    """The force and the moment about the foot of a pressure that runs from `lower` to `upper`, up from a level."""
    force = (lower + upper) / 2 * span
    return force, force * start + span**2 * (lower + 2 * upper) / 6


def _resultants(load: Load, height: float) -> Iterator[tuple[str | None, float, float]]:
    """The parts of a face load, per length and toward the left face.

    Each is its action if that is not the load's own, its force, and its moment about the foot.
    """
    if load.soil:
        soil, top = load.soil, min(load.soil.fill_height, height)
        for start, end, lower, upper in soil.pressures(height):
            yield None, *_trapezoid(start, end - start, lower, upper)
        if soil.surcharge:
            yield soil.surcharge_action, soil.surcharge_pressure * top, soil.surcharge_pressure * top**2 / 2
    elif load.lateral is not None:
        yield None, load.lateral, load.lateral * (load.level or 0.0)
    elif load.pressure is not None:
        lower, upper = load.pressure if isinstance(load.pressure, tuple) else (load.pressure, load.pressure)
        start, end = load.start or 0.0, load.end or height
        yield None, *_trapezoid(start, end - start, lower, upper)


def from_faces(geometry: Geometry) -> Iterator[StoreyForce]:
    """What the loads on the faces of walls put on the slabs at their heads and feet.

    Wind and earthquake on single walls are left out where the building has them as a whole.
    """
    as_a_whole = {load.action for level in geometry.levels for load in level.storey.load} & {"wind", "seismic"}
    if geometry.project.building.wind:
        as_a_whole.add("wind")
    for level in geometry.levels:
        for wall in level.drawing.walls:
            for number, load in enumerate(wall.wall.load, 1):
                if load.action not in as_a_whole:
                    yield from _from_a_face(level, wall, load, number)


def _from_a_face(level: Level, wall: Axis, load: Load, number: int) -> Iterator[StoreyForce]:
    """The wall spans simply from foot to head, or is a cantilever if its head is free."""
    for action, force, moment in _resultants(load, wall.height):
        case = Case(action) if action else own_case(load, level.id, wall.id, number)
        pattern = pattern_of(case, level.index, wall.id, number)
        at_head = 0.0 if wall.wall.head.support == "free" else moment / wall.height
        for index, size in ((level.index, at_head), (level.index - 1, force - at_head)):
            # The foot of the lowest storey is on the ground.
            if index >= 0:
                yield StoreyForce(pattern, level.name(wall), index, -wall.right * size * wall.length, wall.centre)


def of_wind(site: Site, level: Level, outlines: Sequence[DiaphragmOutline]) -> Iterator[StoreyForce]:
    """A storey's wind goes half to the slab above and half to the one below. No part of it shelters another."""
    geometry, wind = site.geometry, site.wind
    if wind is None or level.is_attic or level.storey.below_ground:
        return
    half = level.drawing.height / 2
    roof = geometry.roof_of(level) if level is geometry.storeys[-1] else 0.0
    parts: Sequence[DiaphragmOutline | None] = outlines if len(outlines) > 1 else [None]
    for outline, axis in product(parts, "xy"):
        direction, pressure = wind.direction(f"+{axis}"), wind.drag(level, f"+{axis}")
        width, middle = extent(level, direction, outline)
        # A roof's height that is typed stands for all that rises, unless the roofs that are drawn catch more.
        drawn = _on_roofs(site, level, axis, outline, outlines) if level.drawing.roofs or not roof else 0.0
        above = pressure * width * (half + level.drawing.depth) + max(pressure * width * roof, drawn)
        if not pressure:
            continue
        # The wind acts off the centre to either side, by this share of the storey's width.
        eccentricity = site.rules.tabulated("wind_eccentricity")
        for shift, name in ((1, f"{axis} +{100 * eccentricity:g}%"), (-1, f"{axis} −{100 * eccentricity:g}%")):
            at = middle + shift * eccentricity * width * direction * 1j
            pattern = LoadPattern("wind", WIND, (axis, shift))
            yield StoreyForce(pattern, name, level.index, direction * above, at, outline=outline)
            if level.index:
                yield StoreyForce(pattern, name, level.index - 1, direction * pressure * width * half, at)


def _on_roofs(
    site: Site, level: Level, axis: str, outline: DiaphragmOutline | None, outlines: Sequence[DiaphragmOutline]
) -> float:
    """The force on what rises above a storey: on the slopes of its roofs, and on their gables and its parapets.

    Gables that stand behind each other count once, since the pressure holds both the windward and the leeward face.
    """
    assert site.wind is not None
    geometry = site.geometry
    direction, force, silhouettes = site.wind.direction(f"+{axis}"), 0.0, []
    for roof in level.drawing.roofs:
        if outline and nearest(outlines, centroid(roof.shape)) is not outline:
            continue
        zoned = site.winds.get(roof.name(level.id))
        if zoned:
            force += max(zoned.push(f"+{axis}"), zoned.push(f"−{axis}"))
        shows_a_slope = abs(dot(roof.across, direction)) > 0.7 and (roof.has_ridge or _leans_on(geometry, level, roof))
        is_on_slopes = roof.model.shape == "hipped" or shows_a_slope
        if not (zoned and is_on_slopes):
            silhouettes.append(_seen(_roof_corners(roof, level.eaves_of(roof) - level.foot), direction))
    for wall in level.drawing.walls:
        member = as_member(wall)
        if isinstance(member, Wall) and (outline is None or outline.reaches(wall)):
            flat = [(0.0, wall.height), (wall.length, wall.height)]
            head = member.gable.corners(wall.length, wall.height) if member.gable else flat
            silhouettes.append(
                _seen([(wall.point(x), y) for x, y in ((0.0, 0.0), *head, (wall.length, 0.0))], direction)
            )
    # Only what shows above the slab counts. The rest is the storey's own elevation.
    rising = band_of(shapely.union_all(silhouettes), 1j, level.top - level.foot, math.inf).area if silhouettes else 0.0
    return force + float(rising) * site.wind.drag(level, f"+{axis}")


def _leans_on(geometry: Geometry, level: Level, roof: RoofShape) -> bool:
    """Whether the high side of a monopitch roof lies against the storey above, which has the wind on that face."""
    reach = dot(corners(roof.shape), roof.along)
    middle = (reach.min() + reach.max()) / 2 * roof.along + roof.eaves[1] * roof.across
    uppers = geometry.storeys[level.index + 1 : level.index + 2]
    return any(each.kind == "wall" for upper in uppers for each in upper.drawing.all.near(complex(middle)))


def _roof_corners(roof: RoofShape, eaves: float) -> list[tuple[complex, float]]:
    """The corners of the space under a roof, each with its height."""
    points = np.concatenate([corners(each.shape) for each in roof.planes]).tolist()
    heights = [max(roof.height_at(each) - roof.foot, 0.0) for each in points]
    return [(point, eaves + each) for point, height in zip(points, heights, strict=True) for each in (0.0, height)]


def _seen(points: Sequence[tuple[complex, float]], direction: complex) -> BaseGeometry:
    """The outline of points in space, as the wind sees it."""
    return shapely.MultiPoint([((point / direction).imag, height) for point, height in points]).convex_hull


def masses(takedown: Takedown, level: Level) -> list[Transfer]:
    """The vertical loads of a storey that lean and sway with it."""
    return [
        each
        for each in takedown.applied(level)
        if each.load.case.action not in ("wind", "seismic", "accidental")
        and (each.load.force > 0 or not each.load.case.is_variable)
    ]


def of_lean(
    takedown: Takedown, level: Level, outlines: Sequence[DiaphragmOutline], angle: float
) -> Iterator[StoreyForce]:
    """The forces of a building that is out of plumb: the angle times the vertical load under each outline, at its centre."""
    if not angle:
        return
    direction = takedown.geometry.direction
    under: defaultdict[DiaphragmOutline | None, list[Transfer]] = defaultdict(list)
    for mass in masses(takedown, level):
        outline = nearest(outlines, mass.moment / mass.load.force) if len(outlines) > 1 else None
        under[outline].append(mass)
    for outline, own in under.items():
        total = sum(mass.load.force for mass in own)
        if total <= 0:
            continue
        centre = sum(mass.moment for mass in own) / total
        for axis, way in (("x", direction), ("y", direction * 1j)):
            pattern = LoadPattern("lean", LEAN, (axis,))
            yield StoreyForce(pattern, axis, level.index, way * angle * total, centre, outline=outline)
