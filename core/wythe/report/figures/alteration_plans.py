"""Draws an altered storey in plan: what is removed, what is new, and each wall's and footing's change of load."""

import math
from collections.abc import Iterable, Sequence

from wythe.report.document import Figure
from wythe.report.figures.canvas import CONCRETE, GREY, INK, Canvas
from wythe.report.words import alteration_words as words
from wythe.report.words.language import Translator
from wythe.result import Point
from wythe.result.alteration import Alteration, Change, Piece
from wythe.result.plan import Drawn, StoreyRecord

# As on an architect's drawings: yellow is taken down, and red is built.
_COLOURS = {"removed": "#f7d117", "new": "#d9342b"}
_WIDTH, _HEIGHT = 420, 230


def _xy(point: complex) -> Point:
    return point.real, point.imag


def _band(canvas: Canvas, each: Drawn | Piece, start: float = 0.0, end: float | None = None) -> list[Point]:
    """A thin wall is drawn wide enough to show its colour."""
    origin, way = complex(*each.start), complex(*each.end) - complex(*each.start)
    end, half = abs(way) if end is None else end, max(each.thickness, 4 / canvas.scale) / 2 * 1j
    return [_xy(origin + way / abs(way) * local) for local in (start + half, end + half, end - half, start - half)]


def _drawing(storey: StoreyRecord, pieces: Sequence[Piece], say: Translator) -> Canvas:
    shapes: list[Drawn | Piece] = [*storey.drawn, *pieces]
    xs, ys = zip(*(point for each in shapes for point in (each.start, each.end)), strict=True)
    scale = min(_WIDTH / (max(xs) - min(xs) + 500), _HEIGHT / (max(ys) - min(ys) + 500), 0.04)
    canvas = Canvas(scale, number=say.number)
    for each in storey.drawn:
        if each.kind == "beam":
            canvas.line(each.start, each.end, dashed=True)
            continue
        canvas.shape(_band(canvas, each), CONCRETE)
        for start, end in each.openings:
            canvas.shape(_band(canvas, each, start, end), "#fff", GREY)
    for piece in pieces:
        outline = _band(canvas, piece)
        canvas.shape(outline, _COLOURS[piece.change], INK if piece.change == "new" else "none")
        if piece.change == "removed":
            canvas.line(*outline, outline[0], dashed=True)
    return canvas


def _change_in_words(change: Change) -> str:
    """Of a footing, the load per metre too, which a new opening raises while the sum falls."""
    if change.before and change.after and change.after.status is None:
        return f"{words.growth(change)}  ({words.line_load(change.before)} → {words.line_load(change.after)} kN/m)"
    return words.growth(change)


def _label(canvas: Canvas, storey: StoreyRecord, changes: Iterable[Change], prefix: str, say: Translator) -> None:
    """Beside the longest panel of each wall."""
    growths = {name: _change_in_words(each) for each in changes if each.after for name in each.name.split(" + ")}
    longest = {each.owner: each for each in sorted(storey.drawn, key=lambda each: math.dist(each.start, each.end))}
    for owner, each in longest.items():
        text = growths.get(prefix + owner, "")
        start, end = complex(*each.start), complex(*each.end)
        out = (end - start) / abs(end - start) * -1j
        point = canvas.at(_xy((start + end) / 2 + out * each.thickness / 2), *_xy(out * 7))
        label = f"{owner[:24]}  {say(text) if text.isalpha() else say.number(text)}".strip()
        canvas.text(point, label, away=_xy(out), upright=abs(out.real) > abs(out.imag), verbatim=True)


def change_plan(storey: StoreyRecord, alteration: Alteration, say: Translator) -> Figure:
    """The storey as it is to be, with what is removed from it."""
    canvas = _drawing(storey, [each for each in alteration.pieces if each.storey == storey.id], say)
    _label(canvas, storey, alteration.members, f"{storey.id}/", say)
    left, bottom = min(x for x, _ in canvas.extent), max(y for _, y in canvas.extent)
    place = left / canvas.scale, (-bottom - 12) / canvas.scale
    for change, colour in _COLOURS.items():
        canvas.box(*canvas.at(place, 0, -3), *canvas.at(place, 10, 3), colour)
        canvas.text(canvas.at(place, 13), say(change), "start")
        place = canvas.at(place, 65)
    return canvas.figure(f"{storey.id}: {say('What is removed and new, and the change of load on each wall.')}")


def footing_changes(lowest: StoreyRecord, alteration: Alteration, say: Translator) -> Figure:
    """The lowest storey, with the change of load on each footing."""
    canvas = _drawing(lowest, (), say)
    _label(canvas, lowest, alteration.footings, "", say)
    return canvas.figure(say("The change of load on each footing."))
