"""Draws a storey in plan: its walls by utilisation, the areas that load them, and the footing loads."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from wythe.report.document import Figure
from wythe.report.figures.canvas import CONCRETE, GREY, INK, LOAD, Canvas
from wythe.report.words.language import Translator
from wythe.result import MemberResult, Point, severity, show_utilisation
from wythe.result.plan import Drawn, Footing, StoreyRecord

# Up to each utilisation, a colour. They differ in lightness too.
BANDS = ((0.5, "#b7e0b0"), (0.8, "#5aa95a"), (1.0, "#f2c230"))
FAILS, UNKNOWN = "#a31515", "#8a6fb8"
_TINTS = ("#dbe9f6", "#fde5cd", "#dff0d8", "#eadff2", "#fbf3c4", "#f8dcdc", "#d6f0ee")
# In points. A plan that can be read at the least scale takes half the page's width.
_WIDTH, _HEIGHT, _HALF, _LEAST_SCALE = 400, 190, 185, 0.0135


def colour_of(member: MemberResult | None) -> str:
    """By its verdict, and for one that passes by its utilisation. What is not verified here is drawn as concrete."""
    if member is None or member.status != "pass":
        return CONCRETE if member is None else FAILS if member.status == "fail" else UNKNOWN
    return next((colour for most, colour in BANDS if severity(member) <= most), FAILS)


def _xy(point: complex) -> Point:
    return point.real, point.imag


def _band(each: Drawn, start: float = 0.0, end: float | None = None) -> list[Point]:
    origin, way = complex(*each.start), complex(*each.end) - complex(*each.start)
    end, half = abs(way) if end is None else end, each.thickness / 2 * 1j
    return [_xy(origin + way / abs(way) * local) for local in (start + half, end + half, end - half, start - half)]


def _points(storey: StoreyRecord) -> list[Point]:
    return [*(p for each in storey.drawn for p in _band(each)), *(p for slab in storey.slabs for p in slab[0])]


def _canvas(storey: StoreyRecord, say: Translator, *, alone: bool = False) -> Canvas:
    """One that stands `alone` may be larger."""
    xs, ys = zip(*_points(storey), strict=True)
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    if alone:
        return Canvas(min(1.1 * _WIDTH / width, 1.4 * _HEIGHT / height, 0.024), number=say.number)
    room = _HALF if _HALF / width >= _LEAST_SCALE else _WIDTH
    return Canvas(min(room / width, _HEIGHT / height, 0.02), number=say.number)


def _walls(canvas: Canvas, storey: StoreyRecord, fill: Callable[[Drawn], str]) -> None:
    for slab in storey.slabs:
        for hole in slab[1:]:
            canvas.shape(hole, "#fff", GREY)
            canvas.solids.append(canvas.bounds(hole))
            canvas.line(hole[0], hole[len(hole) // 2], colour=GREY, width=0.3)
        canvas.line(*slab[0], slab[0][0], colour=GREY, width=0.4)
    # A thin wall is drawn wide enough to show its colour.
    wide = (replace(each, thickness=max(each.thickness, 4 / canvas.scale)) for each in storey.drawn)
    for each in sorted(wide, key=lambda each: (each.kind != "beam", each.thickness)):
        if each.kind == "beam":
            canvas.line(*_band(each), _band(each)[0], dashed=True)
            continue
        canvas.shape(_band(each), fill(each))
        canvas.solids.append(canvas.bounds(_band(each)))
        for start, end in each.openings:
            canvas.shape(_band(each, start, end), "#fff", GREY)


def _label(canvas: Canvas, each: Drawn, name: str, value: str, colour: str = INK) -> None:
    """Beside the wall, and along it if it runs up the page. A name is the user's, and keeps its points.

    The middle of its right side is tried first, and then other places along both sides.
    """
    start, end = complex(*each.start), complex(*each.end)
    out = (end - start) / abs(end - start) * -1j
    upright, words = abs(out.real) > abs(out.imag), f"{name[:24]}  {canvas.number(value)}".strip()
    places = [
        canvas.at(_xy(start + share * (end - start) + side * out * each.thickness / 2), *_xy(side * out * 6.5))
        for share in (0.5, 0.35, 0.65, 0.2, 0.8, 0.05, 0.95)
        for side in (1, -1)
    ]
    free = (
        e for beside in (canvas.solids, ()) for e in places if canvas.has_room(e, words, upright=upright, beside=beside)
    )
    wanted = next(free, places[0])
    place = canvas.text(wanted, words, colour=colour, away=_xy(out), upright=upright, verbatim=True)
    if place != wanted:
        # It had to step away, so a line leads back to its wall.
        canvas.line(_xy((start + end) / 2), canvas.at(place, *_xy(-4 * out)), colour=GREY, width=0.4)


def _longest(pieces: Iterable[Drawn]) -> dict[str, Drawn]:
    """The panel of each wall that takes its label. The middle of the whole may lie on a cross wall."""
    return {each.owner: each for each in sorted(pieces, key=lambda each: math.dist(each.start, each.end))}


def _with_scale(canvas: Canvas, storey: StoreyRecord, key: Iterable[tuple[str, str]] = ()) -> None:
    xs, ys = zip(*_points(storey), strict=True)
    below = (-max(y for _, y in canvas.extent) - 10) / canvas.scale
    canvas.chain((min(xs), max(xs)), below, -1)
    canvas.chain((min(ys), max(ys)), (min(x for x, _ in canvas.extent) - 6) / canvas.scale, -1, upright=True)
    place = canvas.at((min(xs), below), 0, -22)
    for colour, words in key:
        canvas.box(*canvas.at(place, 0, -3), *canvas.at(place, 8, 3), colour)
        canvas.text(canvas.at(place, 10), words, "start")
        place = canvas.at(place, 13 + 4.1 * len(words))


def utilisation_plan(storey: StoreyRecord, walls: Mapping[str, MemberResult], say: Translator) -> Figure:
    """`walls` holds the member that governs each wall, so that the plan has the figures of the table."""
    canvas = _canvas(storey, say)
    own = {each.owner: walls.get(f"{storey.id}/{each.owner}") for each in storey.drawn}
    _walls(canvas, storey, lambda each: colour_of(own[each.owner]))
    for name, each in _longest(storey.drawn).items():
        member = own[name]
        mark = {"fail": " !", "not-verified": " ?"}.get(member.status, "") if member else ""
        _label(canvas, each, name, show_utilisation(member) + mark if member else "", FAILS if mark else INK)
    key = [(colour, f"≤ {most:.1f}") for most, colour in BANDS]
    statuses = {each.status for each in own.values() if each}
    key += [(FAILS, f"! {say('FAIL')}")] * ("fail" in statuses)
    key += [(UNKNOWN, f"? {say('NOT VERIFIED')}")] * ("not-verified" in statuses)
    _with_scale(canvas, storey, key)
    return canvas.figure(f"{storey.id}: {say('Utilisation')}")


def area_plan(storey: StoreyRecord, say: Translator, *, alone: bool = False) -> Figure:
    """A storey with the areas of slab that load each wall."""
    canvas = _canvas(storey, say, alone=alone)
    for number, each in enumerate(storey.areas):
        for ring in each.rings:
            canvas.shape(ring, _TINTS[number % len(_TINTS)], LOAD)
    _walls(canvas, storey, lambda _: CONCRETE)
    # A bay's number must stay in its bay, so it is placed before the labels of the walls.
    for slab in storey.floors:
        for number, spot in enumerate(slab.bays, 1):
            canvas.text(canvas.at(spot, 0, 7), say(f"bay {number}"), colour=LOAD)
    longest = _longest(storey.drawn)
    for each in storey.areas:
        strip = f" + {each.strip:.1f}" * (each.strip > 0.05)
        _label(canvas, longest[each.owner], each.owner, f"{each.area:.1f}{strip} m²")
    _with_scale(canvas, storey)
    return canvas.figure(
        f"{storey.id}: {say('The floor that loads each wall. After a plus sign, its strip along the span.')}"
    )


def footing_load(footing: Footing, *, is_column: bool) -> str:
    """Its permanent load, and its imposed load with the snow: per length under a wall."""
    size, unit = (1.0, "kN") if is_column else (footing.length / 1000, "kN/m")
    imposed = sum(load for action, load in footing.loads.items() if action.startswith("imposed") or action == "snow")
    return f"{footing.loads.get('permanent', 0) / size:.1f} + {imposed / size:.1f} {unit}"


def footing_plan(storey: StoreyRecord, footings: Iterable[Footing], say: Translator) -> Figure:
    """A storey's walls with the loads on their footings."""
    canvas = _canvas(storey, say, alone=True)
    bare = StoreyRecord(storey.id, 0.0, tuple(each for each in storey.drawn if each.kind != "beam"), (), (), {}, ())
    _walls(canvas, bare, lambda _: CONCRETE)
    longest = _longest(bare.drawn)
    for each in footings:
        # One that stands on the ground in a higher storey is in the table only.
        if wall := longest.get(each.owner):
            _label(canvas, wall, each.owner, footing_load(each, is_column=wall.kind != "wall").removesuffix(" kN/m"))
    _with_scale(canvas, bare)
    return canvas.figure(f"{say('Footing loads: permanent, plus imposed load and snow. Characteristic means.')} [kN/m]")
