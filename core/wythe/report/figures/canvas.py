"""Draws to scale, as SVG. Points are given in the drawing's own units, with y upward."""

import math
from collections.abc import Callable, Iterable
from html import escape
from itertools import pairwise

from wythe.report.document import Figure
from wythe.result import Point

INK, GREY, MASONRY, CONCRETE, LOAD, HOT = "#222", "#777", "#ecd5c0", "#d4d7da", "#1a56a0", "#b71c1c"
LETTER = 7.5
# Left, top, right and bottom on the page, in points.
Box = tuple[float, float, float, float]


class Canvas:
    """It grows to hold all that is drawn, so that nothing is clipped. Offsets are in points."""

    def __init__(self, scale: float, scale_y: float | None = None, *, number: Callable[[str], str] = str) -> None:
        self.number = number
        self.scale, self.scale_y = scale, scale_y or scale
        self.parts: list[str] = []
        self.extent: list[Point] = []
        self.labels: list[Box] = []
        # What labels keep clear of where they can.
        self.solids: list[Box] = []

    def at(self, point: Point, dx: float = 0, dy: float = 0) -> Point:
        """A point moved by so many points on the page."""
        return point[0] + dx / self.scale, point[1] + dy / self.scale_y

    def _page(self, point: Point) -> Point:
        place = point[0] * self.scale, -point[1] * self.scale_y
        self.extent.append(place)
        return place

    def _points(self, points: Iterable[Point]) -> str:
        return " ".join("{:.2f},{:.2f}".format(*self._page(point)) for point in points)

    def shape(self, points: Iterable[Point], fill: str, stroke: str = INK, opacity: float = 1) -> None:
        """A filled polygon."""
        style = f'fill="{fill}" fill-opacity="{opacity}" stroke="{stroke}" stroke-width="0.5"'
        self.parts.append(f'<polygon points="{self._points(points)}" {style}/>')

    def box(self, x1: float, y1: float, x2: float, y2: float, fill: str, stroke: str = INK) -> None:
        """A filled rectangle between two corners."""
        self.shape([(x1, y1), (x2, y1), (x2, y2), (x1, y2)], fill, stroke)

    def line(self, *points: Point, colour: str = INK, width: float = 0.5, dashed: bool = False) -> None:
        """Straight from each point to the next."""
        style = f'fill="none" stroke="{colour}" stroke-width="{width}"' + ' stroke-dasharray="3 2"' * dashed
        self.parts.append(f'<polyline points="{self._points(points)}" {style}/>')

    def dot(self, point: Point, colour: str = LOAD) -> None:
        """A small mark, whose size does not follow the scale."""
        x, y = self._page(point)
        self.parts.append(f'<circle cx="{x:.2f}" cy="{y:.2f}" r="1.2" fill="{colour}"/>')

    def arrow(self, tip: Point, dx: float, dy: float, colour: str = LOAD) -> None:
        """An arrow that comes to its tip from an offset."""
        length = math.hypot(dx, dy)
        u, v = dx / length, dy / length
        self.line(self.at(tip, dx, dy), self.at(tip, 3 * u, 3 * v), colour=colour, width=0.8)
        self.shape(
            [tip, self.at(tip, 4 * u - 1.5 * v, 4 * v + 1.5 * u), self.at(tip, 4 * u + 1.5 * v, 4 * v - 1.5 * u)],
            colour,
            "none",
        )

    def _box(self, point: Point, words: str, anchor: str, upright: bool) -> Box:
        x, y, width = point[0] * self.scale, -point[1] * self.scale_y, 0.54 * LETTER * len(words)
        if upright:
            return x - LETTER / 2, y - width / 2, x + LETTER / 2, y + width / 2
        before = {"start": 0, "middle": width / 2, "end": width}[anchor]
        return x - before, y - LETTER / 2, x - before + width, y + LETTER / 2

    def has_room(
        self, point: Point, words: str, anchor: str = "middle", *, upright: bool = False, beside: Iterable[Box] = ()
    ) -> bool:
        """Whether a label there would be clear of the others, and of what it is to stay `beside`."""
        box = self._box(point, words, anchor, upright)
        return not any(
            box[0] < b[2] and b[0] < box[2] and box[1] < b[3] and b[1] < box[3] for b in (*self.labels, *beside)
        )

    def bounds(self, points: Iterable[Point]) -> Box:
        """On the page."""
        xs, ys = zip(*((x * self.scale, -y * self.scale_y) for x, y in points), strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def text(
        self,
        point: Point,
        words: str,
        anchor: str = "middle",
        colour: str = INK,
        away: Point = (0, 1),
        upright: bool = False,
        verbatim: bool = False,
    ) -> Point:
        """A label, centred in height on the point. It steps `away` until it is clear of other labels, and says where."""
        words = words if verbatim else self.number(words)
        for _ in range(400):
            if self.has_room(point, words, anchor, upright=upright):
                break
            point = self.at(point, 2 * away[0], 2 * away[1])
        (x, y), box = (point[0] * self.scale, -point[1] * self.scale_y), self._box(point, words, anchor, upright)
        self.labels.append(box)
        self.extent += [box[:2], box[2:]]
        turn = f' transform="rotate(-90 {x:.2f} {y:.2f})"' if upright else ""
        self.parts.append(
            f'<text x="{x:.2f}" y="{y + 0.33 * LETTER:.2f}" text-anchor="{anchor}" fill="{colour}"{turn}>{escape(words)}</text>'
        )
        return point

    def chain(self, marks: Iterable[float], across: float, offset: float, *, upright: bool = False) -> None:
        """A chain of dimensions in mm, set off from a level, or if upright from a vertical line."""
        ordered, side = sorted(set(marks)), math.copysign(1, offset)

        def point(mark: float, out: float, along: float = 0) -> Point:
            return self.at((across, mark), out, along) if upright else self.at((mark, across), along, out)

        self.line(point(ordered[0], offset, -2), point(ordered[-1], offset, 2), colour=GREY, width=0.4)
        for mark in ordered:
            self.line(point(mark, offset - 3), point(mark, offset + 3), colour=GREY, width=0.4)
            self.line(point(mark, offset - 1.5, -1.5), point(mark, offset + 1.5, 1.5), width=0.6)
        for start, end in pairwise(ordered):
            away = (side, 0.0) if upright else (0.0, side)
            self.text(point((start + end) / 2, offset + 6.5 * side), f"{end - start:.0f}", away=away, upright=upright)

    def figure(self, caption: str) -> Figure:
        """All that has been drawn, cropped to its extent."""
        xs, ys = zip(*self.extent, strict=True)
        left, top, width, height = min(xs) - 3, min(ys) - 3, max(xs) - min(xs) + 6, max(ys) - min(ys) + 6
        head = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left:.1f} {top:.1f} {width:.1f} {height:.1f}" '
            f'width="{width:.1f}pt" height="{height:.1f}pt" role="img" font-size="{LETTER}" '
            f'font-family="Libertinus Serif, Times New Roman, serif"><title>{escape(caption)}</title>'
        )
        return Figure(head + "".join(self.parts) + "</svg>", width, height, caption)
