"""The load assumptions of a plan: the site, the wind by zone on a sketch, the snow, and each floor's loads."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from wythe.base.titles import choice_words
from wythe.report.document import Block, Cell, Figure, Heading, Paragraph, Remark, Table, Together
from wythe.report.figures.canvas import GREY, INK, LOAD, Canvas
from wythe.report.members.chapter import in_rows
from wythe.report.members.working import WIDTHS, step_rows
from wythe.report.words.language import Translator
from wythe.report.words.names import load_name, with_elements
from wythe.report.words.wording import fixed
from wythe.result.plan import PlanRecord
from wythe.result.site import Ring, RoofRecord, SiteRecord, WindRecord, ZoneRecord

# The larger side of a sketch's building, in points.
_SIZE = 105.0
_SUCTION, _PRESSURE = ("#dbe9f6", "#b5d0ee", "#8db4e2"), "#fde5cd"
_FACES = {"windward": "windward face", "leeward": "leeward face", "side": "side faces"}


def _signed(sizes: Sequence[float], say: Translator, factor: float = 1.0) -> str:
    return " / ".join(say.number(f"{each * factor + 0.0:+.2f}").replace("-", "−") for each in sizes)


def _tint(zone: ZoneRecord) -> str:
    least = min(zone.coefficients)
    return _PRESSURE if least >= 0 else _SUCTION[min(int(-least / 0.55), 2)]


def _middle(ring: Ring) -> tuple[float, float]:
    xs, ys = zip(*ring, strict=True)
    return (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2


def _sketch(plan: PlanRecord, roofs: Sequence[RoofRecord], wind: WindRecord, say: Translator) -> Figure:
    """The roofs with their zones, seen from above, and round them the zones of the walls."""
    toward = complex(*wind.toward)
    points = [complex(*tip) for storey in plan.storeys for each in storey.drawn for tip in (each.start, each.end)]
    front = min((each / toward).real for each in points)
    points += [complex(*point) for roof in roofs for ring in roof.planes for point in ring]
    local = np.array(points) / toward
    low, high = complex(local.real.min(), local.imag.min()), complex(local.real.max(), local.imag.max())
    canvas = Canvas(_SIZE / max((high - low).real, (high - low).imag), number=say.number)

    def at(x: float, y: float) -> tuple[float, float]:
        point = complex(x, y) * toward
        return point.real, point.imag

    canvas.line(*(at(x, y) for x, y in _frame(low, high)), colour=GREY, width=0.3)
    # The higher roofs are drawn last, since they hide the lower.
    zones = [zone for roof in reversed(roofs) for zone in (roof.zones or {}).get(wind.name, ())]
    parts = [(zone, ring) for zone in zones for ring in zone.rings]
    for zone, ring in parts:
        canvas.shape(ring, _tint(zone), GREY)
    for zone, ring in parts:
        if canvas.has_room(_middle(ring), zone.name):
            canvas.text(_middle(ring), zone.name)
    out, middle, start = 7 / canvas.scale, (low.imag + high.imag) / 2, front
    for zone in wind.zones:
        if zone.facing != "side":
            canvas.text(at(low.real - out if zone.facing == "windward" else high.real + out, middle), zone.name)
        elif start < front + wind.depth:
            end = min(front + (zone.reach or wind.depth), front + wind.depth, high.real)
            canvas.line(at(start, low.imag - out / 2), at(end, low.imag - out / 2), colour=INK)
            canvas.line(at(end, low.imag - out / 4), at(end, low.imag - out), colour=INK)
            canvas.text(at((start + end) / 2, low.imag - 1.3 * out), zone.name)
            start = front + (zone.reach or wind.depth)
    canvas.arrow(at(low.real - 2 * out, middle), -16 * toward.real, -16 * toward.imag, LOAD)
    sizes = f"b = {wind.width / 1e3:.2f} m, d = {wind.depth / 1e3:.2f} m"
    return canvas.figure(f"{say('Wind')} {wind.name}: {say.number(sizes)}")


def _frame(low: complex, high: complex) -> list[tuple[float, float]]:
    return [
        (low.real, low.imag),
        (high.real, low.imag),
        (high.real, high.imag),
        (low.real, high.imag),
        (low.real, low.imag),
    ]


def _zone_rows(site: SiteRecord, peak: float, say: Translator) -> Iterator[list[Cell]]:
    """Winds that give a surface the same coefficients share a row."""
    surfaces = [(say("Walls"), peak, {each.name: each.zones for each in site.directions})]
    surfaces += [(with_elements(e.id, say), e.peak_pressure or 0.0, e.zones) for e in site.roofs if e.zones]
    for surface, q_p, by_wind in surfaces:
        alike: defaultdict[tuple[str, str, str], list[str]] = defaultdict(list)
        for name, zones in by_wind.items():
            named = {zone.name or say(_FACES[zone.facing]): zone.coefficients for zone in zones}
            named = dict(sorted(named.items()))
            c_pe, w_e = ("; ".join(f"{k} {_signed(c, say, f)}" for k, c in named.items()) for f in (1.0, q_p))
            alike[c_pe, w_e, say(zones[0].clause or "as given")].append(name)
        for (c_pe, w_e, clause), names in alike.items():
            yield [surface, ", ".join(names), c_pe, w_e, Remark(clause)]


def _wind_blocks(plan: PlanRecord, site: SiteRecord, say: Translator, *, drawings: bool) -> Iterator[Block]:
    peak = site.wind[-1].result.value or 0.0
    height = say("The building is {} high. Pressure is positive, and suction negative.").format(
        say.number(f"{site.height / 1e3:.2f} m")
    )
    yield Together(
        [
            Heading(2, say("Wind")),
            Paragraph(Remark(height)),
            Table(WIDTHS, None, step_rows(site.wind, set(), say, in_full=False)),
        ]
    )
    if drawings:
        shown = [each for each in site.directions if each.name[0] == "+"]
        yield from in_rows([_sketch(plan, site.roofs, each, say) for each in shown])
    header: list[Cell] = [say("Surface"), say("Wind"), say("Coefficient by zone"), f"{say('Pressure')} [kN/m²]", ""]
    rows = list(_zone_rows(site, peak, say))
    if inside := [each.result.value or 0.0 for each in site.internal]:
        rows.append(
            [
                say("Inside"),
                "",
                _signed(inside, say),
                _signed(inside, say, peak),
                Remark(say(site.internal[0].clause or "as given")),
            ]
        )
    yield Table([2, 1.3, 5, 5, 2.4], header, rows, True)
    factors = dict.fromkeys(fixed(each.correlation, say, 2) for each in site.directions)
    rule = "A panel takes the worst zone that lies on it, and under 10 m² its local value. The bracing takes the windward and the leeward face together, times {}."
    yield Paragraph(Remark(say(rule).format(" / ".join(factors))))


def _snow_blocks(site: SiteRecord, say: Translator) -> Iterator[Block]:
    printed: set[object] = set()
    rows = step_rows(site.snow, printed, say, in_full=False)
    for roof in (each for each in site.roofs if each.snow):
        if own := step_rows(roof.snow, printed, say, in_full=False):
            rows += [[Remark(with_elements(roof.id, say)), ""], *own]
    yield Together([Heading(2, say("Snow")), Table(WIDTHS, None, rows)])


def _load_blocks(site: SiteRecord, say: Translator) -> Iterator[Block]:
    """A row for each roof and floor."""
    roofs = {each.id: each for each in site.roofs if each.kind in ("trusses", "rafters")}
    by_element: defaultdict[str, list[Cell]] = defaultdict(list)
    for each in site.loads:
        words = say(each.name) if each.clause not in ("", "site") else load_name(each.name, say)
        clause = f" ({say(each.clause)})" if each.clause not in ("", "site") else ""
        size = fixed(each.load, say, 2).replace("-", "−")
        by_element[each.element].append(f"{words or say(choice_words(each.action))} {size}{clause}")
    rows: list[list[Cell]] = []
    for element, loads in by_element.items():
        form = ""
        if roof := roofs.get(element):
            form = f"{say(choice_words(roof.shape))}, {say.number(f'{roof.pitch:g}')}°, {say(choice_words(roof.kind))}"
        rows.append([with_elements(element, say), Remark(form), "; ".join(map(str, loads))])
    header: list[Cell] = [say("Element"), "", f"{say('Load')} [kN/m²]"]
    yield Together([Heading(2, say("Roofs and floors")), Table([2, 2.6, 9], header, rows, True)])


def site_blocks(plan: PlanRecord, say: Translator, *, drawings: bool) -> Iterator[Block]:
    """The whole section, of a result that has its working."""
    site = plan.site
    if site is None or not (site.wind or site.snow or site.loads):
        return
    yield Heading(1, say("Load assumptions"))
    if site.wind:
        yield from _wind_blocks(plan, site, say, drawings=drawings)
    if site.snow:
        yield from _snow_blocks(site, say)
    if site.loads:
        yield from _load_blocks(site, say)
