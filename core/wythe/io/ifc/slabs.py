"""Floors and flat roofs: the layer that carries, its outline on the walls, and the way that it spans."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import shapely

from wythe.io.ifc.bodies import Body, sliced
from wythe.io.ifc.findings import Findings, Remark
from wythe.io.ifc.layers import TOLERANCE, sized_layers
from wythe.io.ifc.materials import names_planks, nature, solid_nature
from wythe.io.ifc.model import Element, Layer
from wythe.io.ifc.sizes import Table, millimetres, spot
from wythe.io.ifc.solids import footprint, in_plan, normals, shadow, without_cracks, without_slivers
from wythe.plan.geometry.axes import corners, polygons

# Reinforced concrete (EN 1991-1-1, Table A.1). It is written into the project, where it can be seen and changed.
CONCRETE_WEIGHT = "25 kN/m3"
# A hole up to this area, in mm², is a sleeve. A slab holds no more holes and corners than these.
_SLEEVE, _MOST_HOLES, _MOST_CORNERS = 0.1e6, 100, 500
# A plan takes an outline on a wall's axis for full bearing. One that truly ends there is written this much short of it.
_OFF_AXIS = 8.0
# A slab that ends this near a wall is meant to meet it.
_JOINT = 30.0
# The thinnest layer that is a slab by itself, and the thinnest concrete that is a part of one.
_LEAST_SLAB, _LEAST_TOPPING = 100.0, 40.0
# A plate that is thinner, in mm, is a finish, whatever it is made of.
_THINNEST_PLATE = 60.0


@dataclass(frozen=True, eq=False)
class Plate:
    """A flat element. `thickness` is that of the layer that carries, whose underside is at one of the `soffits`."""

    element: Element
    shape: Any
    bottom: float
    top: float
    thickness: float
    kind: str
    soffits: tuple[float, ...]
    is_finish: bool
    remarks: tuple[Remark, ...]


class Support(NamedTuple):
    """A wall that reaches the slab. `faces` are those of all its layers, from the axis to the left."""

    name: str
    start: complex
    end: complex
    thickness: float
    faces: tuple[float, float]

    def band(self, near: float, far: float, longer: float = 0.0) -> shapely.Polygon:
        """What lies between two offsets from its axis."""
        along = (self.end - self.start) / abs(self.end - self.start)
        centre = (self.start + self.end) / 2 + along * 1j * (near + far) / 2
        return footprint(centre, along, abs(self.end - self.start) + 2 * longer, abs(far - near))


def is_flat(solid: Any) -> bool:
    """Whether it lies level, within the fall of a flat roof."""
    upward, areas = normals(solid)
    level = areas[upward > 0.996].sum()
    return bool(level >= 0.25 * areas.sum() and level >= 0.8 * areas[upward > 0.1].sum())


def _layers(element: Element, depth: float) -> list[Layer] | None:
    if not element.parts:
        return sized_layers(element, depth)
    planes = {(round(solid[..., 2].min()), round(solid[..., 2].max())): name for name, solid in element.parts}
    return [Layer(name, float(top - bottom)) for (bottom, top), name in sorted(planes.items())]


def _carrying(layer: Layer) -> tuple[bool, bool, float]:
    """Ranks the layers. A thicker one of an unknown name, like the soil of a green roof, does not displace concrete."""
    kind, thickness = solid_nature(layer.material), layer.thickness or 0.0
    return kind not in ("gap", "finish"), kind != "unknown" and thickness >= _LEAST_SLAB, thickness


def _is_heavy(layer: Layer) -> bool:
    """Whether it may weigh more than the finishes that a floor's loads usually allow for."""
    least = {"concrete": _LEAST_TOPPING, "masonry": _LEAST_SLAB, "unknown": _LEAST_SLAB}
    return (layer.thickness or 0.0) >= least.get(solid_nature(layer.material), math.inf)


def _depth_of(body: Body, area: float, depth: float) -> tuple[float, list[Remark]]:
    """The one depth that stands for a body, with a remark if its volume is not that of such a plate."""
    if abs(body.volume - area * depth) <= TOLERANCE * area * depth:
        return depth, []
    mean = body.volume / area
    # One that falls is level nowhere, and is as thick as its mean.
    is_tilted = abs(mean - depth) < 0.2 * depth and len(body.slices) > 10
    if is_tilted:
        return mean, []
    text = f"it is taken as {depth:.0f} mm thick throughout, and its body has {mean:.0f} mm on average; add the weight of ribs, steps and falls"
    return depth, [Remark(text, mean > depth)]


def _remarks_on_layers(layers: Sequence[Layer], core: Layer, thickness: float, depth: float) -> Iterator[Remark]:
    """Where the layers do not agree with the body's `depth`, and where their weight is left out."""
    stated = sum(each.thickness or 0.0 for each in layers)
    all_fill_it = abs(stated - depth) <= TOLERANCE * depth
    core_fills_it = abs(thickness - depth) <= TOLERANCE * depth
    if len(layers) > 1 and not all_fill_it and not core_fills_it:
        text = f"its layers add up to {stated:.0f} mm and its body is {depth:.0f} mm thick; check its thickness"
        yield Remark(text, True)

    others = [each for each in layers if each is not core]
    named = [f"{each.thickness:.0f} mm of {each.material}" for each in others if (each.thickness or 0) >= 1]
    if named:
        text = f"its layer of {core.material} is taken; put the weight of {', '.join(named)} into its loads"
        yield Remark(text, any(map(_is_heavy, others)))


def _kind_of_floor(core: Layer, element: Element) -> str:
    """By the names of the material that carries and of the element's type."""
    if solid_nature(core.material) == "frame":
        return "joists"
    if names_planks(f"{core.material} {element.type_name}"):
        return "precast"
    return "concrete"


def plate_of(element: Element) -> Plate | None:
    """Of a flat element, or None if it has no area."""
    assert element.solid is not None
    origin = element.solid[0, 0] * (1, 1, 0)
    voids = [each - origin for each in element.openings if each is not None]
    body, _ = sliced(element.solid - origin, voids)
    if body.outline.is_empty:
        outline = shadow(in_plan(element.solid))
    else:
        outline = shapely.transform(body.outline, lambda points: points + origin[:2])
    if outline.is_empty:
        return None

    # The plate is as deep as the body covers half of its outline, which leaves ribs out.
    lowest, highest = float(element.solid[..., 2].min()), float(element.solid[..., 2].max())
    bottom, top = body.depths_holding(0.5) or (lowest, highest)
    depth, remarks = _depth_of(body, outline.area, top - bottom)
    if element.is_damaged or any(each is None for each in element.openings):
        remarks.append(Remark("some of its shape could not be read; compare it with the model", True))

    layers = _layers(element, depth)
    if layers is None:
        text = (
            "the model gives its layers no thickness, so all of it is taken to carry; give the thickness of what does"
        )
        remarks.append(Remark(text, True))
        layers = [replace(max(element.layers, key=_carrying), thickness=depth)]
    core = max(layers, key=_carrying)
    thickness = depth if len(layers) == 1 else min(core.thickness or depth, depth)
    remarks += _remarks_on_layers(layers, core, thickness, depth)

    # The layers may be listed from the top or from the bottom.
    place = layers.index(core)
    before = sum(each.thickness or 0.0 for each in layers[:place])
    after = sum(each.thickness or 0.0 for each in layers[place + 1 :])
    soffits = (bottom, bottom + before, bottom + after, lowest)

    carries_nothing = nature(core.material) in ("gap", "finish") and not _carrying(core)[0]
    is_finish = carries_nothing or thickness < _THINNEST_PLATE
    kind = _kind_of_floor(core, element)
    return Plate(element, outline, bottom, top, thickness, kind, soffits, is_finish, tuple(remarks))


def _is_copy(plate: Plate, other: Plate) -> bool:
    is_level = max(abs(plate.bottom - other.bottom), abs(plate.top - other.top)) < 2
    return is_level and plate.shape.difference(other.shape).area < 1e-3 * plate.shape.area


def structural(plates: Sequence[Plate], findings: Findings) -> list[Plate]:
    """Those of one storey that carry, the main one first. One that lies over or under another is a finish."""

    def rank(plate: Plate) -> tuple[bool, int, float]:
        return plate.is_finish, -round(plate.shape.area * min(plate.thickness, 150) / 1e8), plate.bottom

    kept: list[Plate] = []
    covered = shapely.Polygon()
    for plate in sorted(plates, key=rank):
        if any(_is_copy(plate, each) for each in plates[: plates.index(plate)]):
            findings.say(plate.element, "left out: the model has it twice")
            continue
        if plate.shape.intersection(covered).area > 0.5 * plate.shape.area:
            text = f"left out: it lies over or under another slab. Put the weight of its {plate.top - plate.bottom:.0f} mm into that slab's loads"
            findings.say(
                plate.element,
                text,
                doubts=not plate.is_finish and plate.kind != "joists" and plate.thickness >= _LEAST_SLAB,
            )
            continue
        if plate.is_finish and plate.kind != "joists":
            findings.say(
                plate.element,
                "taken to carry, though it seems to be a finish; give the floor that it lies on",
                doubts=True,
            )
        kept.append(replace(plate, shape=plate.shape.difference(covered)))
        covered = covered.union(plate.shape)
    return kept


def _seated(shape: Any, supports: Sequence[Support]) -> tuple[Any, list[str]]:
    """A slab that ends at a wall's face is run on to its axis. Returns the walls at which it was."""
    additions, names = [], []
    for wall in supports:
        for side, face in zip((-1, 1), wall.faces, strict=True):
            reach = face + side * _JOINT
            beside = shape.intersection(wall.band(reach, reach + side * 10)).area
            seated = shape.intersection(
                wall.band(side * (wall.thickness / 2 - 25), side * (wall.thickness / 2 - 15))
            ).area
            if beside > 10 * 300 and seated < 0.3 * beside:
                along = (wall.end - wall.start) / abs(wall.end - wall.start)
                for part in polygons(shape.intersection(wall.band(reach, reach + side * 10))):
                    places = ((corners(part) - wall.start) / along).real
                    first = max(places.min() - abs(reach), min(places.min(), 0))
                    last = min(places.max() + abs(reach), abs(wall.end - wall.start))
                    stretch = wall._replace(start=wall.start + along * first, end=wall.start + along * last)
                    additions.append(stretch.band(0, reach + side * 10))
                names.append(wall.name)
    return shapely.union_all([shape, *additions]), list(dict.fromkeys(names))


def _off_the_axes(shape: Any, whole: Any, supports: Sequence[Support]) -> Any:
    """`whole` is the floor, with the slabs beside this one."""
    for wall in supports:
        left, right = (whole.intersection(wall.band(side * 6, side * 16)).area for side in (1, -1))
        side = 1 if left > right else -1
        if min(left, right) < 0.5 * max(left, right):
            edge = wall.band(-side * 6, side * _OFF_AXIS, wall.thickness / 2)
            # Where the slab runs on over the wall, nothing is cut.
            running_on = whole.intersection(wall.band(-side * 6, -side * 16, wall.thickness / 2)).buffer(
                30, join_style="mitre"
            )
            shape = shape.difference(edge.difference(running_on))
    return shape


def _span(shape: Any, supports: Sequence[Support], joists: Sequence[complex]) -> Table:
    """Along the joists that the model has, or else the shorter way between the walls."""
    sides = np.diff(corners(shape.exterior))
    turn = cmath.rect(1, cmath.phase((sides**4 / np.maximum(abs(sides), 1) ** 3).sum()) / 4)
    if joists:
        is_along_x = sum((each / turn) ** 2 for each in joists).real > 0
    else:
        walls = shapely.union_all([each.band(-each.thickness, each.thickness, each.thickness) for each in supports])
        bays = [(each.area, corners(each) / turn) for each in polygons(shape.difference(walls))]
        is_along_x = sum(area * (np.ptp(points.real) - np.ptp(points.imag)) for area, points in bays) < 0
    angle = round(math.degrees(cmath.phase(turn)), 1)
    return {"spans": "x" if is_along_x else "y"} | ({"angle": f"{angle:g} deg"} if angle else {})


def _outline(shape: shapely.Polygon) -> tuple[Table, int]:
    """Its keys, and how many holes are left out."""
    holes = sorted((shapely.Polygon(each) for each in shape.interiors), key=lambda each: -each.area)
    kept = [each.exterior for each in holes[:_MOST_HOLES] if each.area > _SLEEVE]
    shape, tolerance = shapely.Polygon(shape.exterior, kept), 2.0
    while len((simple := shape.simplify(tolerance)).exterior.coords) > _MOST_CORNERS:  # type: ignore[attr-defined]
        tolerance *= 2
    outline, *rings = (
        [spot(each) for each in corners(ring)[:-1]] for ring in shapely.get_rings(shapely.normalize(simple))
    )
    return {"outline": outline} | ({"holes": rings} if rings else {}), len(holes) - len(kept)


def slab_tables(
    plates: Sequence[Plate], supports: Sequence[Support], joists: Sequence[complex], findings: Findings
) -> Iterator[Table]:
    """Slabs of one level, thickness and kind that touch are one."""
    groups: dict[tuple[int, int, str], list[Plate]] = {}
    for plate in plates:
        groups.setdefault((round(plate.bottom / 20), round(plate.thickness), plate.kind), []).append(plate)
        for remark in plate.remarks:
            findings.say(plate.element, f"simplified: {remark.text}", doubts=remark.doubts)
    shapes, taken = [], shapely.union_all([each.shape for each in plates])
    for parts in groups.values():
        own = without_cracks(shapely.union_all([each.shape for each in parts]), 6)
        seated, walls = _seated(own, supports)
        if walls:
            named = ", ".join(f"'{each}'" for each in walls[:8]) + " and more" * (len(walls) > 8)
            text = f"simplified: it ends at the face of {named}, and is taken to bear on half of each; check its outline there"
            findings.say(parts[0].element, text, doubts=True)
        shapes.append(without_cracks(own.union(seated.difference(taken)), 2))
        taken = taken.union(seated)
    for (_, thickness, kind), parts, whole in zip(groups, groups.values(), shapes, strict=True):
        for shape in polygons(without_slivers(_off_the_axes(whole, without_cracks(taken, 6), supports), 20)):
            if shape.buffer(-50).is_empty:
                continue
            element = max(parts, key=lambda each: each.shape.intersection(shape).area).element
            outline, sleeves = _outline(shape)
            if sleeves:
                findings.say(element, f"simplified: {sleeves} small holes are left out, and loaded as the slab is")
            table: Table = {"global_id": element.global_id, **outline, "thickness": millimetres(max(thickness, 20))}
            if kind == "concrete":
                yield table | {"spans": "both", "unit_weight": CONCRETE_WEIGHT}
                continue
            table |= _span(shape, supports, joists)
            findings.say(element, f"taken to span one way, along {table['spans']}; check that")
            if kind == "joists":
                yield table | {"kind": "joists"}
            else:
                yield table | {"kind": "precast", "unit_weight": CONCRETE_WEIGHT}
