"""The reactions of slabs that were solved as plates: drawn along the walls, and set beside the textbook's areas."""

from collections.abc import Iterator

from wythe.report.document import Block, Cell, Figure, Heading, Paragraph, Remark, Table, Together
from wythe.report.figures.canvas import CONCRETE, HOT, LOAD, Canvas
from wythe.report.figures.plans import _canvas, _label, _longest, _walls, _with_scale, _xy
from wythe.report.members.chapter import in_rows
from wythe.report.words.language import Translator
from wythe.report.words.names import message, with_elements
from wythe.report.words.wording import fixed
from wythe.result.plan import Drawn, PlanRecord, PlateRecord, PlateSupport, StoreyRecord

_PRESSES, _PULLS = "#9dbde3", "#e9a9a9"
# The tallest block of a drawing, in points.
_TALLEST = 18.0


def _per_length(support: PlateSupport) -> list[float]:
    return [1000 * force / (end - start) for start, end, force in support.blocks]


def _draw_blocks(canvas: Canvas, wall: Drawn, support: PlateSupport, points_per_load: float) -> None:
    """From the wall's left face. `wall` is its first panel."""
    origin, way = complex(*wall.start), complex(*wall.end) - complex(*wall.start)
    for (start, end, _), size in zip(support.blocks, _per_length(support), strict=True):
        foot = wall.thickness / 2
        top = foot + abs(size) * points_per_load / canvas.scale
        outline = (complex(start, foot), complex(end, foot), complex(end, top), complex(start, top))
        fill, stroke = (_PRESSES, LOAD) if size > 0 else (_PULLS, HOT)
        if abs(size) >= 0.05:
            corners = [_xy(origin + way / abs(way) * each) for each in outline]
            canvas.shape(corners, fill, stroke, 0.7)
            canvas.solids.append(canvas.bounds(corners))


def reaction_plan(storey: StoreyRecord, plate: PlateRecord, say: Translator) -> Figure:
    """The permanent reactions of one slab. A wall is labelled with its worst block, and the others with their force."""
    canvas, longest = _canvas(storey, say), _longest(storey.drawn)
    firsts = {each.owner: each for each in reversed(storey.drawn)}
    walls = [each for each in plate.supports if firsts[each.owner].kind == "wall"]
    greatest = max((abs(size) for each in walls for size in _per_length(each)), default=0.0)
    for each in walls:
        _draw_blocks(canvas, firsts[each.owner], each, _TALLEST / max(greatest, 1e-3))
    _walls(canvas, storey, lambda _: CONCRETE)
    for each in plate.supports:
        value = f"{max(_per_length(each)):.1f} kN/m" if each in walls else f"{each.by_plate[0]:.1f} kN"
        _label(canvas, longest[each.owner], each.owner, say("lifts off") if each.lifts_off else value)
    _with_scale(canvas, storey, [(_PRESSES, say("presses")), (_PULLS, say("is held down"))])
    return canvas.figure(
        f"{with_elements(plate.slab, say)}: {say('Permanent reactions along the walls, and the greatest on each.')}"
    )


def _totals(storey: StoreyRecord, plate: PlateRecord, say: Translator) -> Table:
    walls = {each.owner for each in storey.drawn if each.kind == "wall"}
    methods = say("plate"), say("areas")
    header: list[Cell] = [
        with_elements(plate.slab, say),
        *(f"{action}, {method} [kN]" for action in "GQ" for method in methods),
    ]
    header.append(f"G, {say('worst metre')} [kN/m]")
    figures = [(e.by_plate[0], e.by_areas[0], e.by_plate[1], e.by_areas[1]) for e in plate.supports]
    rows: list[list[Cell]] = []
    for each, own in zip(plate.supports, figures, strict=True):
        worst = fixed(max(_per_length(each)), say) if each.owner in walls else ""
        rows.append([each.owner, *(fixed(value, say) for value in own), say("lifts off") if each.lifts_off else worst])
    rows.append([Remark(say("Sum")), *(Remark(fixed(sum(column), say)) for column in zip(*figures, strict=True)), ""])
    return Table([2.4, -2, -3, -2, -3, -3.2], header, rows, True)


def plate_blocks(plan: PlanRecord, say: Translator, *, drawings: bool) -> Iterator[Block]:
    """A slab with the same reactions as one before it is only named."""
    method = say(
        "Each slab is an elastic plate on walls that pull no more than the permanent load on them. G is its permanent load, and Q the sum of its variable loads, both characteristic. The areas give each point to the nearest support, and are there for comparison."
    )
    seen: dict[tuple[PlateSupport, ...], str] = {}
    figures, tables = [], list[Block]()
    for storey in plan.storeys:
        for plate in storey.plates:
            if seen.setdefault(plate.supports, plate.slab) != plate.slab:
                text = f"The slab '{plate.slab}' has the reactions of '{seen[plate.supports]}'."
                tables.append(Paragraph(message(text, say)))
                continue
            figures += [reaction_plan(storey, plate, say)] if drawings else []
            tables.append(_totals(storey, plate, say))
    if blocks := [*in_rows(figures), *tables]:
        heading = Heading(2, say("Reactions of the slabs"), anchor="plates")
        yield Together([heading, Paragraph(Remark(method)), blocks[0]])
        yield from blocks[1:]
