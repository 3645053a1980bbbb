"""The member in section, elevation and plan, from the input that the result holds. Lengths are in mm."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from wythe.base.floor_kinds import MONOLITHIC, PLANKS
from wythe.report.document import Figure
from wythe.report.equations import pretty_unit
from wythe.report.figures.canvas import CONCRETE, GREY, HOT, INK, LOAD, MASONRY, Canvas
from wythe.report.members.sums import drawn_loads, head_profile, head_sums, is_summed
from wythe.report.words.language import Translator
from wythe.result import MemberResult, Point, Working, plain_number

TALL, WIDE = 88.0, 135.0
_STUB = 42.0
# More point loads than this share one label, and their places stand in the table alone.
_MOST_LABELS = 12
_MOST_BANDS = 4
# A profile of loads stands this far over the head, clear of its hatching, and is this tall, in points.
_CLEAR, _RISE = 3.0, 20.0
_PERMANENT, _NEW = "#c5d7ee", "#dc9a86"


def size(table: dict[str, Any], key: str, default: float = 0.0) -> float:
    """A key of the input that the result holds, such as "215 mm", as a number."""
    return float(table[key].split()[0]) if key in table else default


def ends_of(value: Any) -> tuple[float, float]:
    """Of a load that is given as one size or as a pair."""
    first, last = (float(each.split()[0]) for each in (value if isinstance(value, list) else [value] * 2))
    return first, last


def _loads(working: Working, *keys: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each load with the mark that it has in the table of loads, and its size."""
    for n, load in enumerate(working.input.get("load", ()), 1):
        if given := [key for key in keys if key in load]:
            sizes = [_size_in_words(load[key]) for key in given if key != "soil"]
            yield load.get("mark", f"L{n}") + f": {' + '.join(sizes)}" * bool(sizes), load


def _size_in_words(value: Any) -> str:
    sizes = " … ".join(dict.fromkeys(plain_number(each, 3) for each in ends_of(value)))
    return f"{sizes} {pretty_unit((value[0] if isinstance(value, list) else value).split()[1])}".replace("-", "−")


def _label(canvas: Canvas, point: Point, marks: list[str], anchor: str = "middle", more: str = "") -> None:
    """One above another. Of many loads only the marks are written, and the table has their sizes."""
    lines = marks if len(marks) < 5 else [f"{marks[0].partition(':')[0]} … {marks[-1].partition(':')[0]}"]
    for line in lines:
        canvas.text(point, line + more, anchor, LOAD)


def drawings_of(member: MemberResult, say: Translator) -> list[Figure]:
    """Those that fit a member. A result without its working has none."""
    working = member.working
    if working is None:
        return []
    if is_summed(working):
        working = replace(working, input=working.input | {"load": drawn_loads(working), "summed": True}, spreads=())
    figures = [section(working, say)]
    if "length" in working.input:
        figures.append(elevation(member, working, say))
    if working.outline or "width" in working.input:
        figures.append(plan(working, say))
    return figures


def section(working: Working, say: Translator) -> Figure:
    """Across the member, from foot to head."""
    member, t = working.input, working.thickness
    h = size(member, "height")
    canvas = Canvas(min(TALL / h, 70 / t), number=say.number)
    outline = _outline(member, t, h)
    canvas.shape(outline, MASONRY)
    left, right = _beside_the_wall(canvas, member, outline)
    # Where the axis is at the head.
    head = sum(x for x, y in outline if y == h) / 2
    if outer := member.get("outer_leaf"):
        left -= 3 / canvas.scale + size(outer, "thickness")
        canvas.box(left, 0, left + size(outer, "thickness"), h, "#f6ebe1", GREY)
        up = float(outer["ties"]["spacing"][1].split()[0]) if "ties" in outer else h
        for n in range(1, min(int((h - 1) / up), 30) + 1):
            canvas.line((left + size(outer, "thickness") / 2, n * up), (0, n * up), width=0.6)
    for chase in member.get("chases", ()):
        if chase["direction"] == "horizontal":
            face = -1 if chase.get("side") == "left" else 1
            at, half = size(chase, "at"), size(chase, "width") / 2
            canvas.box(face * t / 2, at - half, face * (t / 2 - size(chase, "depth")), at + half, "#fff")
    if straps := member.get("straps"):
        canvas.line(canvas.at((t / 2, h), 1, 3), canvas.at((t / 2, h - size(straps, "depth")), 1), colour=LOAD, width=1)
    top = _joint(canvas, member.get("head", {}), t, h, 1)
    bottom = _joint(canvas, member.get("foot", {}), t, 0.0, -1)
    canvas.line((0, bottom), (0, top), colour=GREY, width=0.3, dashed=True)
    _arrows_on_the_section(canvas, working, head, top)
    left = min(left, _face_loads(canvas, working, right, h, left))

    # The dimension of the height stays clear of the floors.
    has_floors = any("floor" in member.get(end, {}) for end in ("head", "foot"))
    canvas.chain([0, h], min(left, -_STUB / canvas.scale if has_floors else 0), -9, upright=True)
    canvas.chain([-t / 2, t / 2], bottom, -9)
    return canvas.figure(say("Section"))


def _arrows_on_the_section(canvas: Canvas, working: Working, head: float, top: float) -> None:
    """The loads on the head, with one arrow for each eccentricity and sense. `head` is where the axis is there."""
    member = working.input
    by_place: dict[tuple[float, bool], list[str]] = {}
    for mark, load in _loads(working, "line", "axial", "point"):
        magnitude = ends_of(load.get("line") or load.get("axial") or load["point"])
        by_place.setdefault((size(load, "eccentricity"), sum(magnitude) < 0), []).append(mark)
    if member.get("summed") and not by_place and head_sums(working):
        canvas.arrow(canvas.at((0, top), 0, 1), 0, 14)
    for (e, lifts), marks in by_place.items():
        canvas.arrow(canvas.at((head + e, top), 0, 15 if lifts else 1), 0, -14 if lifts else 14)
        if e or "length" not in member:
            _label(canvas, canvas.at((head + e, top), 0, 21), marks, more=f"; e = {round(e, 1):g}" if e else "")


def _outline(member: dict[str, Any], t: float, h: float) -> list[Point]:
    """Of the section, with its steps, its bulge and its lean: up the right face, and down the left."""
    parts = [(0.0, t, 0.0)]
    for step in member.get("steps", ()):
        flush = step.get("flush") or (None if "stands_on" in member else member.get("flush"))
        _, below, axis = parts[-1]
        side = {"left": -1, "right": 1}.get(flush or "", 0)
        parts.append(
            (size(step, "level"), size(step, "thickness"), axis + side * (below - size(step, "thickness")) / 2)
        )
    bulge, lean = (size(member.get("out_of_true", {}), key) for key in ("bulge", "lean"))
    faces: dict[int, list[Point]] = {1: [], -1: []}
    for (low, thickness, axis), high in zip(parts, [*(part[0] for part in parts[1:]), h], strict=True):
        for y in np.linspace(low, high, 13 if bulge else 2).tolist():
            middle = axis + lean * y / h + bulge * 4 * y * (h - y) / h**2
            for side, face in faces.items():
                face.append((middle + side * thickness / 2, y))
    return faces[1] + faces[-1][::-1]


def _beside_the_wall(canvas: Canvas, member: dict[str, Any], outline: list[Point]) -> tuple[float, float]:
    """Piers that name their face, sloping ground and ground water. Returns how far the masonry reaches on each side."""
    reach = {-1: min(x for x, _ in outline), 1: max(x for x, _ in outline)}
    if face := member.get("piers", {}).get("face"):
        side = 1 if face == "right" else -1
        end = reach[-side] + side * size(member["piers"], "thickness")
        canvas.box(reach[side], 0, end, size(member, "height"), "#f6ebe1", GREY)
        reach[side] = end
    for soil in (load["soil"] for load in member.get("load", ()) if "soil" in load):
        side = -1 if soil.get("side") == "left" else 1
        for key, level, colour in (("slope", "fill_height", GREY), ("water_level", "water_level", LOAD)):
            if key in soil and size(soil, level) <= size(member, "height"):
                start = reach[side], size(soil, level)
                rise = 40 * math.tan(math.radians(size(soil, "slope"))) if key == "slope" else 0.0
                canvas.line(start, canvas.at(start, side * 40, rise), colour=colour, dashed=key == "water_level")
    return reach[-1], reach[1]


def _joint(canvas: Canvas, end: dict[str, Any], t: float, level: float, up: int) -> float:
    """Floors are cut short, with their span written beside them. Returns the level that the drawing reaches."""
    floors = end.get("floor", ())
    depth = max((size(floor, "thickness", 180) for floor in floors), default=0.0)
    for floor in floors:
        side, far = 1 if floor["side"] == "right" else -1, t / 2 + _STUB / canvas.scale
        fill = CONCRETE if floor.get("kind", "concrete") in (*MONOLITHIC, *PLANKS, "ring-beam") else "#ead9a0"
        canvas.box(
            side * (t / 2 - size(floor, "bearing", t)),
            level,
            side * far,
            level + up * size(floor, "thickness", 180),
            fill,
        )
        if floor.get("on_ground"):
            continue
        words = f"l = {size(floor, 'span'):.0f}"
        canvas.text(
            canvas.at((side * far, level + up * depth), 0, 6 * up), words, "end" if side > 0 else "start", GREY, (0, up)
        )
    reach = level + up * depth
    if other := end.get("wall"):
        canvas.box(
            -size(other, "thickness") / 2,
            reach,
            size(other, "thickness") / 2,
            reach + up * 14 / canvas.scale,
            "#f6ebe1",
            GREY,
        )
        return reach + up * 14 / canvas.scale
    if not floors and up < 0:
        _support(canvas, canvas.at((-t / 2, 0), -8), canvas.at((t / 2, 0), 8), (0, -1), end.get("support", "pinned"))
    elif not floors and end.get("support") != "free":
        canvas.shape([(-t / 2, level), canvas.at((-t / 2, level), -6, 3), canvas.at((-t / 2, level), -6, -3)], "#fff")
    return reach


def _face_loads(canvas: Canvas, working: Working, right: float, h: float, left: float) -> float:
    """Each stands off the face that it presses on. Returns how far to the left they reach."""
    faces = {1: right, -1: left}
    for mark, load in _loads(working, "pressure", "lateral", "soil"):
        if load.get("face") == "end":
            continue
        if soil := load.get("soil"):
            side, low, high, pressures = (
                -1 if soil.get("side") == "left" else 1,
                0.0,
                min(size(soil, "fill_height"), h),
                (1.0, 0.0),
            )
        else:
            pressures = ends_of(load.get("pressure") or load["lateral"])
            low, high = (size(load, "level"),) * 2 if "lateral" in load else (size(load, "from"), size(load, "to", h))
            side = 1 if sum(pressures) >= 0 else -1
        widths = [16 * abs(each) / (max(map(abs, pressures)) or 1) for each in pressures]
        x = faces[side] + side * 2 / canvas.scale
        canvas.shape(
            [(x, low), canvas.at((x, low), side * widths[0]), canvas.at((x, high), side * widths[1]), (x, high)],
            LOAD,
            LOAD,
            0.1,
        )
        for share in (0.1, 0.3, 0.5, 0.7, 0.9) if high > low else (0.0,):
            if (length := widths[0] + share * (widths[1] - widths[0])) > 4.5:
                canvas.arrow((x, low + share * (high - low)), side * length, 0)
        canvas.text(canvas.at((x, (low + high) / 2), side * 22), mark, colour=LOAD, upright=True)
        faces[side] = x + side * 26 / canvas.scale
    return faces[-1]


def _support(canvas: Canvas, start: Point, end: Point, outward: Point, kind: str) -> None:
    """A pinned edge is hatched one way, and a fixed one both ways."""
    if kind == "free":
        return
    canvas.line(start, end, width=0.9)
    count = max(int((abs(end[0] - start[0]) + abs(end[1] - start[1])) * canvas.scale / 4), 2)
    for n in range(count + 1):
        point = start[0] + (end[0] - start[0]) * n / count, start[1] + (end[1] - start[1]) * n / count
        for lean in (1, -1) if kind == "fixed" else (1,):
            canvas.line(
                point,
                canvas.at(point, 3 * (outward[0] + lean * outward[1]), 3 * (outward[1] + lean * outward[0])),
                colour=GREY,
                width=0.4,
            )


def elevation(member: MemberResult, working: Working, say: Translator) -> Figure:
    """The face of a wall."""
    given = working.input
    l, h = size(given, "length"), size(given, "height")
    canvas = Canvas(min(TALL / h, WIDE / l), number=say.number)
    head = _head_line(given, l, h)
    canvas.shape([(0, 0), *head, (l, 0)], MASONRY)
    for outline in working.spreads if len(working.spreads) <= _MOST_LABELS else ():
        canvas.shape(outline, LOAD, LOAD, 0.1)
    lines = next((check.mechanism for check in member.checks if check.mechanism), ())
    for x1, y1, x2, y2, sign in lines:
        # A line on an edge is moved in a little, clear of the support.
        inset = 2 / canvas.scale
        ends = [(min(max(x, inset), l - inset), min(max(y, inset), h - inset)) for x, y in ((x1, y1), (x2, y2))]
        canvas.line(*ends, colour=HOT, width=0.9, dashed=sign < 0)
    holes = [
        (size(each, "x"), size(each, "y"), size(each, "width"), size(each, "height"))
        for each in given.get("openings", ())
    ]
    for x, y, width, height in holes:
        canvas.box(x, y, x + width, y + height, "#fff")
    _edge_supports(canvas, given, head, l)
    rise = _summed_loads(canvas, working, head) if given.get("summed") else 0.0
    bearings = _head_loads(canvas, working, l, h, rise) + _details(canvas, given, head) + [x for x, _ in head]
    xs = [x + side for x, _, width, _ in holes for side in (0, width)] + bearings
    ys = [y + side for _, y, _, height in holes for side in (0, height)]
    canvas.chain([0, l, *xs], 0, -11)
    canvas.chain([0, h, *ys, *(y for _, y in head)], l, 11, upright=True)
    return canvas.figure(say("Elevation, with yield lines (dashed: hogging)" if lines else "Elevation"))


def _edge_supports(canvas: Canvas, given: dict[str, Any], head: list[Point], l: float) -> None:
    """Each edge of an elevation. One that states no support is pinned, but for a side with no cross wall."""
    for name, start, end, outward in (
        ("foot", (0.0, 0.0), (l, 0.0), (0, -1)),
        *(("head", start, end, (0, 1)) for start, end in pairwise(head)),
        ("left", (0.0, 0.0), head[0], (-1, 0)),
        ("right", (l, 0.0), head[-1], (1, 0)),
    ):
        edge = given.get(name, {})
        is_held = name in ("foot", "head") or "cross_wall" in edge
        _support(canvas, start, end, outward, edge.get("support", "pinned" if is_held else "free"))


def _head_line(wall: dict[str, Any], l: float, h: float) -> list[Point]:
    gable = wall.get("gable", {})
    ends = [(0.0, size(gable, "left_height", h)), (l, size(gable, "right_height", h))]
    has_apex = "apex" in gable or max(ends[0][1], ends[1][1]) < h
    return [ends[0], (size(gable, "apex", l / 2), h), ends[1]] if has_apex else ends


def _height_at(head: list[Point], x: float) -> float:
    return min(y1 + (y2 - y1) * (x - x1) / (x2 - x1) for (x1, y1), (x2, y2) in pairwise(head))


def _details(canvas: Canvas, wall: dict[str, Any], head: list[Point]) -> list[float]:
    """Lintels, padstones, posts, chases, wires, ties and straps. Returns the places that need a dimension."""
    l, h, marks = head[-1][0], max(y for _, y in head), []
    if steel := wall.get("reinforcement"):
        for n in range(1, min(int(min(head[0][1], head[-1][1]) / size(steel, "spacing")), 40) + 1):
            canvas.line(
                (0, n * size(steel, "spacing")), (l, n * size(steel, "spacing")), colour=GREY, width=0.3, dashed=True
            )
    for each in (each for each in wall.get("openings", ()) if size(each, "lintel_bearing", 150)):
        left, top, bearing = size(each, "x"), size(each, "y") + size(each, "height"), size(each, "lintel_bearing", 150)
        right, bearing = left + size(each, "width"), bearing + size(each, "lintel_setback", 0)
        if jambs := size(each.get("jambs", {}), "length"):
            canvas.box(max(left - jambs, 0), 0, left, top, _NEW)
            canvas.box(right, 0, min(right + jambs, l), top, _NEW)
        canvas.box(max(left - bearing, 0), top, min(right + bearing, l), min(top + 140, h), CONCRETE)
        for jamb, side in ((left, -1), (right, 1)) if (pad := each.get("padstone")) else ():
            canvas.box(
                jamb, top - size(pad, "height"), min(max(jamb + side * size(pad, "length"), 0), l), top, CONCRETE
            )
    for post in wall.get("posts", ()):
        marks.append(at := size(post, "at"))
        canvas.line((at, 0), (at, _height_at(head, at)), width=2, dashed=post.get("joint", False))
    for chase in wall.get("chases", ()):
        at, half, reach = size(chase, "at"), size(chase, "width") / 2, min(size(chase, "length", l), l)
        box = (
            (at - half, 0, at + half, _height_at(head, at))
            if chase["direction"] == "vertical"
            else ((l - reach) / 2, at - half, (l + reach) / 2, at + half)
        )
        canvas.box(box[0], box[1], box[2], box[3], "#c9a98c", GREY)
    if straps := wall.get("straps"):
        for n in range(min(int(l / size(straps, "spacing") + 0.5), 60)):
            x = min((n + 0.5) * size(straps, "spacing"), l)
            canvas.line(
                (x, _height_at(head, x)), (x, max(_height_at(head, x) - size(straps, "depth"), 0)), colour=LOAD, width=1
            )
    return marks


def _permanent_profile(canvas: Canvas, working: Working, l: float, h: float) -> float:
    """Many line loads are drawn as one: the sum of the permanent ones. Returns its greatest size, in kN/m."""
    lines = [
        (size(load, "from"), size(load, "to", l), ends_of(load["line"]))
        for _, load in _loads(working, "line")
        if load["action"] == "permanent"
    ]
    profile = []
    for a, b in pairwise(sorted({0.0, l, *(x for start, end, _ in lines for x in (start, end))})):
        over = [(start, end, sizes) for start, end, sizes in lines if start < (a + b) / 2 < end]
        profile += [(x, sum(float(np.interp(x, (start, end), sizes)) for start, end, sizes in over)) for x in (a, b)]
    greatest, y = max(abs(each) for _, each in profile), h + 5 / canvas.scale
    tops = [canvas.at((x, y), 0, 16 * max(each, 0) / (greatest or 1)) for x, each in profile]
    canvas.shape([(0, y), *tops, (l, y)], LOAD, LOAD, 0.15)
    return greatest


def _summed_loads(canvas: Canvas, working: Working, head: list[Point]) -> float:
    """The line loads as one profile that stands on the head: permanent, and over that the rest. Returns its height."""
    permanent, whole = head_profile(working, permanent=True), head_profile(working, permanent=False)
    greatest = max((size for _, size in (*permanent, *whole)), default=0.0)
    if greatest <= 0:
        return 0.0
    base = [canvas.at(point, 0, _CLEAR) for point in reversed(head)]
    for profile, fill in ((whole, "#fff"), (permanent, _PERMANENT)):
        tops = [canvas.at((x, _height_at(head, x)), 0, _CLEAR + _RISE * max(size, 0) / greatest) for x, size in profile]
        if tops:
            canvas.shape([*tops, *base], fill, LOAD)
    return _CLEAR + _RISE


def _label_the_sums(canvas: Canvas, working: Working, point: Point) -> None:
    """The scale of the profile, and the sums of the take-down."""
    if permanent := head_profile(working, permanent=True):
        canvas.text(point, f"max g = {max(size for _, size in permanent):.1f} kN/m", colour=LOAD)
    sums = [f"{letter} = {force:.1f}".replace("-", "−") for letter, force in head_sums(working).items()]
    if sums:
        canvas.text(point, f"{'; '.join(sums)} kN", colour=LOAD)


def _head_loads(canvas: Canvas, working: Working, l: float, h: float, rise: float) -> list[float]:
    """Distributed loads are stacked above the wall, unless their sum has `rise` there. Returns where point loads stand."""
    bands: dict[tuple[float, float, float, float], list[str]] = {}
    for mark, load in _loads(working, "line", "axial"):
        ends = ends_of(load.get("line", "1 kN"))
        shape = [7 * abs(each) / (max(map(abs, ends)) or 1) for each in ends]
        bands.setdefault((size(load, "from"), size(load, "to", l), shape[0], shape[1]), []).append(mark)
    labels = []
    if len(bands) > _MOST_BANDS:
        greatest = _permanent_profile(canvas, working, l, h)
        first_mark, *_, last_mark = (mark.partition(":")[0] for mark, _ in _loads(working, "line", "axial"))
        labels.append((canvas.at((l / 2, h), 0, 27), [f"{first_mark} … {last_mark}", f"ΣG ≤ {greatest:.0f} kN/m"]))
        bands = {}
    for n, ((start, end, first, last), marks) in enumerate(bands.items()):
        y = h + (5 + 9 * n) / canvas.scale
        canvas.shape(
            [(start, y), (end, y), canvas.at((end, y), 0, last), canvas.at((start, y), 0, first)], LOAD, LOAD, 0.15
        )
        labels.append((canvas.at(((start + end) / 2, h), 0, 9 * len(bands) + 9), marks))
    points: dict[tuple[float, float], list[str]] = {}
    for mark, load in _loads(working, "point"):
        at, half, level = (
            size(load, "at"),
            size(load, "bearing_length") / 2,
            size(load, "level", _height_at(_head_line(working.input, l, h), size(load, "at"))),
        )
        if pad := load.get("padstone"):
            canvas.box(
                at - size(pad, "length") / 2, level - size(pad, "height"), at + size(pad, "length") / 2, level, CONCRETE
            )
        canvas.line((at - half, level), (at + half, level), colour=INK, width=2)
        points.setdefault((at, level), []).append(mark)
    for (at, level), marks in points.items():
        length = 14 + max(5 + 9 * len(bands), rise) * (level == h)
        canvas.arrow(canvas.at((at, level), 0, 1), 0, length)
        if len(points) <= _MOST_LABELS:
            _label(canvas, canvas.at((at, level), 0, length + 6), marks)
    if len(points) > _MOST_LABELS:
        labels.append((canvas.at((l / 2, h), 0, 25 + 9 * len(bands)), [mark for mark, _ in _loads(working, "point")]))
    if marks := [mark for mark, _ in _loads(working, "shear", "moment")]:
        canvas.arrow(canvas.at((0, h), -4), -18, 0)
        _label(canvas, canvas.at((0, h), -3, 7), marks, "end")
    for point, marks in labels:
        _label(canvas, point, marks)
    if working.input.get("summed"):
        arrows = 16 if any(level == h for _, level in points) else 0
        _label_the_sums(canvas, working, canvas.at((l / 2, h), 0, rise + arrows + 6))
    return [at for at, _ in points] if len(points) <= _MOST_LABELS else []


def plan(working: Working, say: Translator) -> Figure:
    """The cross-section of a column, or of a wall that has one."""
    if not working.outline:
        b, t = size(working.input, "width"), working.thickness
        canvas = Canvas(60 / max(b, t), number=say.number)
        canvas.box(-b / 2, -t / 2, b / 2, t / 2, MASONRY)
        for mark, load in _loads(working, "axial"):
            point = size(load, "eccentricity_along"), size(load, "eccentricity")
            canvas.dot(point)
            canvas.text(canvas.at(point, 3), mark.partition(":")[0], "start", LOAD)
        xs, ys = [-b / 2, b / 2], [-t / 2, t / 2]
    else:
        xs, ys = ([min(each), max(each)] for each in zip(*working.outline, strict=True))
        period = xs[1] - xs[0]
        canvas = Canvas(min(WIDE / period / 2, 90 / (ys[1] - ys[0])), number=say.number)
        canvas.shape([(x + period, y) for x, y in working.outline], "#f6ebe1", GREY)
        canvas.shape(working.outline, MASONRY)
    canvas.line(canvas.at((xs[0], 0), -4), canvas.at((xs[1], 0), 4), colour=GREY, width=0.3, dashed=True)
    canvas.chain(xs, ys[0], -9)
    canvas.chain(ys, xs[0], -11, upright=True)
    return canvas.figure(say("Plan"))
