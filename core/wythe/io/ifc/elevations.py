"""Reads the head, the openings and the recesses of a strip of wall, and compares that elevation with its body."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from wythe.io.ifc.findings import LeftOut, Remark, sound_geometry
from wythe.io.ifc.layers import TOLERANCE
from wythe.io.ifc.sizes import Table, metres, millimetres
from wythe.io.ifc.solids import without_slivers
from wythe.io.ifc.strips import STEP, Strip
from wythe.model.members import MOST_OPENINGS
from wythe.plan.geometry.axes import gaps, polygons

Rectangle = tuple[float, float, float, float]
# A recess that keeps this near an opening is its reveal.
_REVEAL = 150.0
# Where a wall has many openings, those up to this size are sleeves.
_SLEEVE = 250.0
_MOST_CHASES = 12


@dataclass(frozen=True)
class Setting:
    """Where a strip stands. `cap` is the level of what it reaches, if it does, and `joints` is where others run into it."""

    foot: float
    floor: float
    cap: float | None
    joints: Any


@dataclass
class Elevation:
    """What is read of a strip, in its run's places and the model's levels. `chases` have their depth and direction."""

    strip: Strip
    setting: Setting
    line: list[tuple[float, float]]
    openings: list[Rectangle] = field(default_factory=list)
    chases: list[tuple[Rectangle, float, str]] = field(default_factory=list)
    sleeves: list[Rectangle] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)

    @property
    def top(self) -> float:
        """Of its highest point."""
        return max(level for _, level in self.line)

    @property
    def slopes(self) -> bool:
        """Whether it is a gable."""
        return self.top > min(level for _, level in self.line)

    @property
    def face(self) -> Any:
        """The wall as it is written, before its openings are cut."""
        foot = self.setting.foot
        return shapely.Polygon([(self.strip.end, foot), (self.strip.start, foot), *self.line]).buffer(0)

    @property
    def zone(self) -> Any:
        """Where it is compared with the body: over the floor, and clear of the joints with other walls."""
        strip = self.strip
        first, last = max(strip.first, strip.start), min(strip.last, strip.end)
        return shapely.box(first, max(self.setting.foot, self.setting.floor), last, 1e9).difference(self.setting.joints)

    def head_at(self, place: Any) -> Any:
        """The level of its head."""
        return np.interp(place, *np.array(self.line).T)


def _boxes(rectangles: list[Rectangle]) -> Any:
    return shapely.union_all([shapely.box(*each) for each in rectangles]).buffer(0)


def _head_line(strip: Strip, setting: Setting) -> list[tuple[float, float]]:
    """Level, or of one or two slopes."""
    points = np.array(strip.head)
    peak = points[np.argmax(points.imag)]
    if setting.cap is not None or np.ptp(points.imag) <= STEP:
        level = float(peak.imag) if setting.cap is None else setting.cap
        return [(strip.start, level), (strip.end, level)]
    plateau = points[points.imag > peak.imag - 1].real
    apex = (plateau.min() + plateau.max()) / 2
    left, right = (max(float(np.interp(x, points.real, points.imag)), setting.foot) for x in (strip.start, strip.end))
    if max(left, right) > peak.imag - 20 or not strip.start + 50 < apex < strip.end - 50:
        return [(strip.start, left), (strip.end, right)]
    return [(strip.start, left), (float(apex), float(peak.imag)), (strip.end, right)]


def _rectangles(shapes: list[Any]) -> list[Rectangle]:
    """The rectangles round shapes, joined where they overlap."""
    boxes = [each.envelope for each in shapes]
    while len(joined := [each.envelope for each in polygons(shapely.union_all(boxes))]) < len(boxes):
        boxes = joined
    return sorted(each.bounds for each in joined)


def _holes(elevation: Elevation) -> list[Any]:
    """Where there is no masonry at any depth. What is missing along a head that carries no slab is no opening."""
    strip = elevation.strip
    body = strip.run.body.between(strip.low, strip.high)
    missing = elevation.face.intersection(elevation.zone).difference(body.outline)
    head = shapely.LineString(elevation.line)
    found = []
    for part in polygons(without_slivers(missing, 18)):
        is_cut = part.intersection(strip.run.uncut).area > 0.5 * part.area
        is_deep = part.bounds[3] - part.bounds[1] > STEP and not elevation.slopes
        if is_cut or is_deep or (part.distance(head) > 5 and part.bounds[3] - part.bounds[1] > 18):
            found.append(part)
    return found


def _along_head(elevation: Elevation) -> Any:
    return shapely.LineString(elevation.line).buffer(1.5 * elevation.strip.thickness, cap_style="square")


def _recesses(elevation: Elevation) -> Iterator[tuple[Any, float]]:
    """Each place at which the leaf is thinner, and by how much."""
    strip = elevation.strip
    body = strip.run.body.between(strip.low, strip.high).within(elevation.face.intersection(elevation.zone))
    lacking = [(without_slivers(body.outline.difference(each.shape), 8), each.depth) for each in body.slices]
    for part in polygons(shapely.union_all([shape for shape, _ in lacking])):
        depth = sum(depth for shape, depth in lacking if shape.intersection(part).area > 50)
        is_under_roof = elevation.setting.cap is None and part.difference(_along_head(elevation)).is_empty
        if depth > TOLERANCE * strip.thickness and not is_under_roof:
            yield part, depth


def _read_recesses(elevation: Elevation, holes: list[Any]) -> None:
    """A reveal, a niche under a window and a recess that leaves no wall count as openings. The others are chases."""
    openings = _rectangles(holes)
    for part, depth in sorted(_recesses(elevation), key=lambda each: -each[0].area * each[1]):
        left, bottom, right, top = part.bounds
        touched = [each for each in openings if shapely.box(*each).distance(part) < 5]
        is_reveal = any(each[0] - _REVEAL <= left and right <= each[2] + _REVEAL for each in touched)
        is_upright = top - bottom > right - left
        is_in_line = is_upright and any(each[0] < right and left < each[2] for each in openings)
        if is_reveal or is_in_line or depth > elevation.strip.thickness - 21:
            holes.append(part)
            elevation.remarks.append(Remark("a reveal or niche is taken as part of an opening"))
        elif len(elevation.chases) < _MOST_CHASES:
            elevation.chases.append(((left, bottom, right, top), depth, "vertical" if is_upright else "horizontal"))
        else:
            elevation.remarks.append(
                Remark(f"it has more than {_MOST_CHASES} recesses, and the smallest are left out", True)
            )


def _leave_out_sleeves(elevation: Elevation) -> None:
    small = [each for each in elevation.openings if max(each[2] - each[0], each[3] - each[1]) <= _SLEEVE]
    if len(elevation.openings) <= MOST_OPENINGS or not small:
        return
    elevation.sleeves, elevation.openings = small, [each for each in elevation.openings if each not in small]
    piers = sum(
        b - a for a, b in gaps((each[::2] for each in elevation.openings), elevation.strip.start, elevation.strip.end)
    )
    levels = [(each[1] + each[3]) / 2 for each in small]
    share = max(sum(each[2] - each[0] for each in small if each[1] < level < each[3]) for level in levels) / max(
        piers, 1
    )
    text = f"{len(small)} sleeves are left out, which take up to {share:.0%} of its section"
    elevation.remarks.append(Remark(text + "; allow for them" * (share > TOLERANCE), share > TOLERANCE))


def compared(elevation: Elevation) -> Iterator[Remark]:
    """The guard of the import: masonry that is written and is not in the body, and masonry of the body that is not written.

    An opening or a chase that is written larger than it is lies on the safe side, and counts as neither.
    """
    strip, zone = elevation.strip, elevation.zone
    body = strip.run.body.within(zone.difference(_boxes([*elevation.openings, *elevation.sleeves])))
    written = elevation.face.intersection(zone).difference(_boxes([*elevation.openings, *elevation.sleeves]))
    volume = written.area * strip.thickness
    both = body.between(strip.low, strip.high).within(written).volume
    chased = sum(written.intersection(shapely.box(*box)).area * depth for box, depth, _ in elevation.chases)
    if elevation.setting.cap is None:
        # Under a roof the head is cut to its slope, and is taken at its higher face.
        under_roof = written.intersection(body.outline).intersection(_along_head(elevation))
        chased += under_roof.area * strip.thickness - body.between(strip.low, strip.high).within(under_roof).volume
    if volume - chased - both > TOLERANCE * volume:
        share = (volume - chased - both) / volume
        yield Remark(
            f"{share:.0%} of the masonry that is written is not in its body; compare its head, foot and thickness with the model",
            True,
        )
    if (omitted := body.volume - both) > TOLERANCE * volume:
        text = (
            f"it is taken as {strip.thickness:.0f} mm thick and {metres(elevation.top - elevation.setting.foot)} high"
        )
        yield Remark(f"{text}, and {omitted / 1e9:.2f} m³ of its body lie outside that; add their weight", True)


@sound_geometry()
def elevation_of(strip: Strip, setting: Setting) -> Elevation:
    """It raises LeftOut if no masonry runs from foot to head."""
    elevation = Elevation(strip, setting, _head_line(strip, setting))
    if elevation.top - setting.foot < 101 or strip.thickness < 20 or strip.end - strip.start < 102:
        raise LeftOut("it is too small to be a wall")
    holes = _holes(elevation)
    if any(each.area < 0.95 * each.envelope.area for each in holes):
        elevation.remarks.append(Remark("an opening that is not rectangular is taken as the rectangle round it"))
    _read_recesses(elevation, holes)
    elevation.openings = [_within_head(elevation, each) for each in _rectangles(holes)]
    elevation.openings = [each for each in elevation.openings if min(each[2] - each[0], each[3] - each[1]) >= 20]
    _leave_out_sleeves(elevation)
    if all(b - a < 20 for a, b in gaps((each[::2] for each in elevation.openings), strip.start, strip.end)):
        raise LeftOut("no masonry of it runs from the floor to its head", is_masonry=True)
    elevation.remarks += compared(elevation)
    return elevation


def _within_head(elevation: Elevation, opening: Rectangle) -> Rectangle:
    """The wall's own height and length are rounded, so an opening keeps two millimetres from both."""
    left, bottom, right, top = opening
    if (
        bottom < elevation.setting.floor + 1
        and elevation.setting.floor > elevation.setting.foot > elevation.setting.floor - 301
    ):
        bottom = elevation.setting.foot
    most = math.floor(min(elevation.head_at([left, right]))) - 2
    return left, bottom, min(right, math.floor(elevation.strip.end) - 2), min(top, most)


def elevation_keys(elevation: Elevation) -> Table:
    """Its gable, chases and openings, as the keys of a wall."""
    start, foot, keys = elevation.strip.start, elevation.setting.foot, Table()
    if elevation.slopes:
        ends = (("left_height", elevation.line[0][1]), ("right_height", elevation.line[-1][1]))
        keys["gable"] = {key: metres(level - foot) for key, level in ends}
        keys["gable"] |= {"apex": metres(elevation.line[1][0] - start)} if len(elevation.line) > 2 else {}
    keys["chases"] = []
    for (left, bottom, right, top), depth, direction in sorted(elevation.chases):
        low, high = (left - start, right - start) if direction == "vertical" else (bottom - foot, top - foot)
        low, high = math.ceil(low) + 1, math.floor(high) - 1
        chase = {"direction": direction, "depth": millimetres(depth), "width": millimetres(high - low)}
        chase["at"] = millimetres((low + high) / 2)
        keys["chases"].append(chase | ({"length": metres(max(right - left, 20))} if direction == "horizontal" else {}))
    keys["openings"] = []
    for left, bottom, right, top in elevation.openings:
        x, y = round(left - start), round(bottom - foot)
        sizes = {"x": x, "y": y, "width": round(right - start) - x, "height": round(top - foot) - y}
        keys["openings"].append({key: metres(size) for key, size in sizes.items()})
    return keys
