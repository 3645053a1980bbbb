"""Pitched roofs. Each becomes a roof of the plan if it has the form of one, and otherwise loads on its walls.

Either way it is taken as trusses, which span down its slope between the outermost walls under its eaves. A roof that is
10 m wide with an overhang of 0.5 m gives each of two walls a width of 5.5 m.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import shapely

from wythe.calc.terms import Array
from wythe.io.ifc.findings import Findings
from wythe.io.ifc.model import Element
from wythe.io.ifc.roof_forms import Surface, Unlike, roof_table
from wythe.io.ifc.sizes import Table, metres
from wythe.io.ifc.solids import in_plan, shadow
from wythe.plan.geometry.axes import corners, holds, polygons

_CELL, _MOST_CELLS = 250.0, 60
# A wall carries a roof that lies no higher than this over its head.
_REACH = 1200.0
# Each is tried in the plan, so a model with more has them as loads on walls.
_MOST_ROOFS = 20
# A valley or step is sought so far to each side of a wall. There the slope turns upward by over this in a cell.
_BESIDE, _KINK = 1750.0, 60.0
# A beam this near to a roof's edge lies under its eaves, unless it is this near to the axis of a wall.
_AT_THE_EAVES, _ON_A_WALL = 1500.0, 300.0
NO_ROOF_OF_THE_PLAN = "It is no roof of the plan"


class Head(NamedTuple):
    """The top of a wall that has no other on it, or of a beam."""

    name: str
    table: Table
    start: complex
    end: complex
    level: float


@dataclass(frozen=True)
class Roof:
    """Each share is a wall's table, with the width of roof that it carries, in plan and along the slope.

    A roof with a `table` stands in the plan, and has no shares, but the walls that are its `carriers`.
    """

    names: list[str]
    finding: str
    shares: list[tuple[Table, float, float]]
    carriers: list[Table]
    rise: float
    table: Table | None = None


def _surface(solid: Array, points: Any) -> tuple[Any, Any]:
    """The level of the top of a solid over each point, or NaN, and its fall there as a vector in plan."""
    crossed = np.cross(solid[:, 1] - solid[:, 0], solid[:, 2] - solid[:, 0])
    is_seen = abs(crossed[:, 2]) > 0.15 * np.linalg.norm(crossed, axis=1) + 1
    solid, falls = solid[is_seen], (crossed[is_seen, 0] + 1j * crossed[is_seen, 1]) / crossed[is_seen, 2]
    tree = shapely.STRtree(shapely.polygons(solid[..., :2]))
    point, face = tree.query(shapely.points(points.real, points.imag), "intersects")
    heights = solid[face, 0, 2] - ((points[point] - in_plan(solid)[face, 0]) * falls[face].conj()).real
    order = np.argsort(heights)
    levels, fall = np.full(len(points), np.nan), np.zeros(len(points), complex)
    levels[point[order]], fall[point[order]] = heights[order], falls[face[order]]
    return levels, fall


def _shares(point: complex, fall: complex, heads: Sequence[Head]) -> dict[int, float]:
    """Of a load at a point, by the lever rule."""
    starts, ends = (np.array([getattr(each, tip) for each in heads]) - point for tip in ("start", "end"))
    way = fall / abs(fall) if abs(fall) > 0.01 else 1j * (ends - starts)[np.argmax(abs(ends - starts))]
    a, b = starts * abs(way) / way, ends * abs(way) / way
    is_across = abs((b - a).imag) > 0.7 * abs(b - a)
    # A verge that overhangs still goes to the walls under the eaves.
    for margin in (0.0, 1500.0):
        met = np.flatnonzero(
            is_across & (np.minimum(a.imag, b.imag) <= margin) & (np.maximum(a.imag, b.imag) >= -margin)
        )
        if len(met):
            places = (a + (b - a) * np.clip(a.imag / np.where(is_across, (a - b).imag, 1), 0, 1)).real[met]
            span = np.ptp(places)
            if span < 1000:
                return {int(met[np.argmin(abs(places))]): 1.0}
            return {int(met[places.argmin()]): places.max() / span, int(met[places.argmax()]): -places.min() / span}
    return {int(np.argmin(abs(starts + ends))): 1.0}


def _clearance(solid: Array, outline: Any, head: Head) -> float | None:
    """How far the top of a roof lies over a wall where it is nearest, as beside a dormer. None if it is not over it."""
    points = np.linspace(head.start, head.end, 11)[1:-1]
    if not holds(outline, points).any():
        return None
    gaps = _surface(solid, points)[0] - head.level
    # A gable's level is that of its apex, so the roof lies lower over the rest of it.
    over = gaps[gaps >= (-np.inf if "gable" in head.table else -300)]
    return float(over.min()) if len(over) else None


def _sampled(solid: Array, outline: Any) -> Surface:
    left, front, right, back = outline.bounds
    counts = [int(np.clip(size / _CELL, 4, _MOST_CELLS)) for size in (right - left, back - front)]
    xs, ys = (np.linspace(a, b, 2 * n + 1)[1::2] for a, b, n in ((left, right, counts[0]), (front, back, counts[1])))
    points = (xs[:, None] + 1j * ys).ravel()
    points = points[holds(outline, points)]
    return Surface(outline, points, *_surface(solid, points))


def _widths(surface: Surface, eaves: Sequence[Head]) -> dict[str, tuple[Table, float, float]]:
    """The shares of the walls, by their names."""
    areas = np.zeros((len(eaves), 2))
    for point, fall in zip(surface.points, surface.falls, strict=True) if eaves else ():
        for number, share in _shares(point, fall, eaves).items():
            areas[number] += share * surface.outline.area / len(surface.points) * np.array([1, np.hypot(1, abs(fall))])
    widths = {}
    for head, (plan, slope) in zip(eaves, areas.tolist(), strict=True):
        length = abs(head.end - head.start)
        if abs(plan) / length >= 5:
            widths[head.name] = head.table, plan / length, slope / length
    return widths


def _is_spanned_over(solid: Array, head: Head, eaves: Sequence[Head]) -> bool:
    """Whether a wall under a valley or a step gets nothing there. No truss spans over those."""
    across = 1j * (head.end - head.start) / abs(head.end - head.start)
    for point in np.linspace(head.start, head.end, 5)[1:-1]:
        levels, _ = _surface(solid, point + across * np.arange(-_BESIDE, _BESIDE + 1, _CELL))
        is_kinked = (np.diff(levels, 2) > _KINK).any()
        if is_kinked and all(eaves[number] is not head for number in _shares(point, across, eaves)):
            return True
    return False


def _doubtful_walls(solid: Array, eaves: Sequence[Head], carriers: list[Table]) -> list[str]:
    """Those at which the widths cannot be trusted. A roof on one wall alone leans on something else too."""
    if len(carriers) == 1:
        return [each.name for each in eaves if each.table is carriers[0]]
    return [each.name for each in eaves if _is_spanned_over(solid, each, eaves)]


def _eaves_beams(solid: Array, outline: Any, beams: Sequence[Head], walls: Sequence[Head]) -> list[str]:
    """The names of the beams that carry part of the eaves, as over a porch. They get no share of the roof."""
    axes = shapely.MultiLineString([[(e.start.real, e.start.imag), (e.end.real, e.end.imag)] for e in walls])
    found = []
    for beam in beams:
        centre = (beam.start + beam.end) / 2
        middle = shapely.Point(centre.real, centre.imag)
        if outline.boundary.distance(middle) > _AT_THE_EAVES or axes.distance(middle) <= _ON_A_WALL:
            continue
        gap = _clearance(solid, outline, beam)
        if gap is not None and gap <= _REACH:
            found.append(beam.name)
    return found


def _put_in_plan(surface: Surface, storeys: list[Table], carriers: list[Table], reaching: Sequence[Head]) -> Table:
    """On the storey of the walls that carry it."""
    carrying = set(map(id, carriers))
    numbers = [number for number, each in enumerate(storeys) if carrying & set(map(id, each.get("wall", ())))]
    if len(numbers) != 1:
        raise Unlike("it does not rest on the walls of one storey")
    if sum(len(each.get("roof", ())) for each in storeys) >= _MOST_ROOFS:
        raise Unlike("the model has too many roofs")
    table = roof_table(surface, storeys, numbers[0], {each.name for each in reaching})
    storeys[numbers[0]].setdefault("roof", []).append(table)
    return table


def _on_walls(area: float, widths: dict[str, tuple[Table, float, float]], why: Unlike) -> str:
    """The finding on a roof that the plan does not hold."""
    carried = ", ".join(
        f"'{name}' {metres(round(plan, -1))} ({metres(round(slope, -1))})" for name, (_, plan, slope) in widths.items()
    )
    text = f"pitched, and covers {area / 1e6:.1f} m². {NO_ROOF_OF_THE_PLAN}, since {why}. It is taken to hold the heads of the walls that reach it. Its loads, with the wind's, act only where they are given on walls. "
    if carried:
        return text + f"As trusses, it gives these widths in plan (and along the slope): {carried[:1200]}"
    return text + "No wall was found under its eaves; give its loads on what carries it"


def _roof(
    elements: list[Element],
    outline: Any,
    heads: Sequence[Head],
    beams: Sequence[Head],
    storeys: list[Table],
    findings: Findings,
) -> Roof:
    solid = np.concatenate([each.solid for each in elements if each.solid is not None])
    clearances = {head.name: gap for head in heads if (gap := _clearance(solid, outline, head)) is not None}
    under = [each for each in heads if each.name in clearances]
    reaching = [each for each in under if clearances[each.name] <= _REACH]
    eaves = [each for each in reaching if "gable" not in each.table and each.table.get("loadbearing", True)]
    for head in reaching:
        head.table.setdefault("head", {"support": "pinned"})
    surface, names = _sampled(solid, outline), [each.name for each in elements]
    widths = _widths(surface, eaves)
    carriers = [table for table, _, _ in widths.values()]
    try:
        table = _put_in_plan(surface, storeys, carriers, reaching)
    except Unlike as why:
        finding = findings.say(elements[0], _on_walls(outline.area, widths, why), doubts=True)
        if doubtful := _doubtful_walls(solid, eaves, carriers):
            walls = ", ".join(f"'{name}'" for name in doubtful)[:600]
            text = f"not carried as trusses are, since it has a valley, a step or its only support at {walls}. Draw its wings as roofs, or correct the loads on the walls"
            findings.say(elements[0], text, doubts=True)
        if carrying := _eaves_beams(solid, outline, beams, under):
            named = ", ".join(f"'{name}'" for name in carrying)[:600]
            text = f"carried in part by beams, which get no share of it: {named}. Give their reactions on the walls and columns under them"
            findings.say(elements[0], text, doubts=True)
        rise = float(solid[..., 2].max()) - min((each.level for each in eaves), default=np.inf)
        return Roof(names, finding, list(widths.values()), [], max(rise, 0.0))
    table["global_id"] = elements[0].global_id
    text = "taken as trusses from eaves to eaves, which hold the heads of the walls that reach it. For rafters, give its kind and purlins"
    return Roof(names, findings.say(elements[0], text), [], carriers, 0.0, table)


def roofs_of(
    elements: Sequence[Element], heads: Sequence[Head], beams: Sequence[Head], storeys: list[Table], findings: Findings
) -> list[Roof]:
    """Sloping elements that touch in plan are one roof. Those that a plan can hold are added to the `storeys`."""
    shadows = {each: shadow(in_plan(each.solid)) for each in elements if each.solid is not None}
    found = []
    for outline in polygons(shapely.union_all([each.buffer(10, join_style="mitre") for each in shadows.values()])):
        own = [each for each, shape in shadows.items() if shape.intersects(outline)]
        exact = outline.buffer(-10, join_style="mitre")
        if len(corners(exact)):
            found.append(_roof(own, exact, heads, beams, storeys, findings))
    return found
