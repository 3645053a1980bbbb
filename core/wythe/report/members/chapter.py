"""One member: its drawing, input and verdict, then its loads and its working."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from wythe.base.titles import choice_words
from wythe.report.document import (
    Block,
    Bullets,
    Cell,
    Figure,
    Figures,
    Heading,
    Inline,
    Paragraph,
    Remark,
    Table,
    Together,
)
from wythe.report.figures.diagrams import diagrams_of, envelope
from wythe.report.figures.drawings import drawings_of
from wythe.report.members.loads import case_table, column, listed_loads, on_the_outer_leaf
from wythe.report.members.sums import is_summed
from wythe.report.members.working import working_blocks
from wythe.report.words import wording
from wythe.report.words.language import Translator
from wythe.report.words.names import is_handed_on
from wythe.result import (
    CapacityTable,
    CheckResult,
    FootingRow,
    Foundation,
    MemberResult,
    Value,
    Working,
    in_words,
    plain_number,
    rank,
    remarks_of,
)
from wythe.result.traits import Trait

PAGE_WIDTH = 480
_DESIGN_FORCES = ("N_Ed", "M_Ed", "V_Ed", "w_Ed", "N_Edc", "N_tot", "M_ip")
# What a row needs, beside its demand, for its resistance to be followed from the check that is worked. They are
# listed by the traits of the check, and the first entry that fits counts.
_KEY_VALUES: dict[tuple[Trait, ...], tuple[str, ...]] = {
    (Trait.COMPRESSION,): ("M_Ed", "e_i", "e_mk", "Phi", "k"),
    (Trait.BEARING,): ("beta", "alpha", "A_b"),
    (Trait.SHEAR, Trait.IN_PLANE): ("l_c", "sigma_d", "f_vk"),
    (Trait.SHEAR,): ("t_c", "sigma_d", "f_vk"),
    (Trait.FLEXURE,): ("sigma_d",),
}


@dataclass(frozen=True)
class Choices:
    """How a report is to be written. `worked` gathers the steps of geometry that it has shown, and under which member."""

    say: Translator
    depth: str
    without: frozenset[str]
    worked: dict[object, str] = field(default_factory=dict)

    def wants(self, part: str, *depths: str) -> bool:
        """Whether a part is printed. With `depths`, it is only at one of those."""
        return part not in self.without and self.depth in (depths or (self.depth,))


def chapter(member: MemberResult, choices: Choices, method: str | None = None) -> Iterator[Block]:
    """Of a member that stands by itself."""
    say, is_brief = choices.say, choices.depth == "brief"
    heading = Heading(1, f"{say(member.kind.title())} {member.id}", new_page=is_brief)
    by = [f";  {method}"] if method else []
    used = f"  {say('Utilisation')} {wording.utilisation(member, say)}"
    opening: list[Block] = [heading, Paragraph((wording.verdict(member, say), used, *by))]
    blocks = list(member_blocks(member, choices))
    if blocks and isinstance(blocks[0], Figures):
        opening.append(blocks.pop(0))
    yield from opening if is_brief else [Together(opening)]
    yield from blocks


def member_blocks(
    member: MemberResult,
    choices: Choices,
    *,
    takedown: Sequence[Block] = (),
    checks: Sequence[CheckResult] | None = None,
    in_plan: bool = False,
) -> Iterator[Block]:
    """`checks` are those to work. A plan has its notes, and the loads on components and footings, for all its walls."""
    say, working, wants = choices.say, member.working, choices.wants
    is_full = choices.depth == "full"
    is_short = in_plan and not is_full
    # The verdict and the remarks stay those of all checks.
    remarks = [] if in_plan else remarks_of(member, say)
    member = replace(member, checks=tuple(check for check in member.checks if check.id not in choices.without))

    yield from in_rows(_figures(member, choices))
    if working and wants("input"):
        yield Heading(2, say("Input"))
        yield _input_table(working, say, in_plan=in_plan)
    if working and wants("loads"):
        yield from takedown
        yield from listed_loads(working, say)
        if choices.depth != "brief" or is_summed(working):
            yield from case_table(working, say)

    listed = member
    if is_short:
        listed = replace(member, checks=_worst_at_each_place(member.checks, checks or ()))
    yield from _overview(listed, remarks, say, with_combinations=wants("combinations"))
    if wants("forces") and not in_plan:
        yield from _handovers(member, say)
    if wants("forces", "full"):
        yield from _forces(member, say)
    if working and wants("working", "standard", "full"):
        yield from working_blocks(member, working, say, None if is_full else choices.worked, checks)
    if member.foundation and wants("foundations", "standard", "full") and not is_short:
        yield from _foundation(member.foundation, say, with_envelopes=is_full)
    if (member.capacity or member.curves) and wants("capacity"):
        yield Heading(2, say("Capacity"))
        if member.capacity:
            yield from _capacity(member.capacity, say)
        yield from in_rows([envelope(curve, say) for curve in member.curves])


def _figures(member: MemberResult, choices: Choices) -> list[Figure]:
    """Its drawings, and then the diagrams of its forces, as far as they are wanted."""
    if not choices.wants("drawings"):
        return []
    figures = drawings_of(member, choices.say)
    if choices.wants("forces", "standard", "full"):
        figures += diagrams_of(member, choices.say, every=choices.depth == "full")
    return figures


def _input_table(working: Working, say: Translator, *, in_plan: bool) -> Table:
    """The member's keys in words. In a plan, the loads on its outer leaf stand here too."""
    if in_plan:
        rows = [*wording.input_rows(_without_stand_ins(working.input), say), *on_the_outer_leaf(working, say)]
    else:
        rows = list(wording.input_rows(working.input, say))
    return Table([2, 10], None, rows, True)


def _without_stand_ins(member: dict[str, Any]) -> dict[str, Any]:
    """A plan writes a span for a ground slab, which has none, and no weight for a slab whose weight is in its loads.

    What the leaves above put on an outer leaf is shown as a sum.
    """
    if leaf := member.get("outer_leaf"):
        own = [each for each in leaf.get("carries", ()) if not is_handed_on(each.get("name", ""))]
        rest = {key: value for key, value in leaf.items() if key != "carries"}
        member = member | {"outer_leaf": rest | ({"carries": own} if own else {})}

    def shown(floor: dict[str, Any]) -> dict[str, Any]:
        if floor.get("on_ground"):
            return {key: floor[key] for key in ("side", "on_ground")}
        return {key: value for key, value in floor.items() if key != "unit_weight" or float(value.split()[0])}

    ends = (end for end in ("head", "foot") if "floor" in member.get(end, {}))
    return member | {end: member[end] | {"floor": list(map(shown, member[end]["floor"]))} for end in ends}


def _worst_at_each_place(checks: Sequence[CheckResult], worked: Sequence[CheckResult]) -> tuple[CheckResult, ...]:
    """Of the piers and bearings that pass, only the worst keeps its row."""
    ranked = sorted(checks, key=lambda each: (rank(each), any(each is other for other in worked)))
    kept = [*{(each.id, each.title, each.location): each for each in ranked}.values(), *worked]
    return tuple(check for check in checks if check.status != "pass" or any(check is each for each in kept))


def in_rows(figures: list[Figure]) -> Iterator[Block]:
    """A row that is a little too wide is shrunk."""
    rows: list[list[Figure]] = []
    for figure in figures:
        if not rows or sum(each.width for each in rows[-1]) + figure.width > 1.2 * PAGE_WIDTH:
            rows.append([])
        rows[-1].append(figure)
    for row in rows:
        scale = min(PAGE_WIDTH / sum(each.width + 4 for each in row), 1)
        yield Figures([replace(each, width=each.width * scale, height=each.height * scale) for each in row])


def _by_symbols(check: CheckResult) -> str | None:
    """The table of load cases has their names."""
    text = " ".join(f"{'-' if factor < 0 else '+'} {abs(factor):.4g} {case}" for case, factor in check.factors.items())
    name = re.search(r" \[[^\[\]]+\]$", check.combination or "")
    return text.removeprefix("+ ") + (name[0] if name else "") if text else check.combination


def _key_values(check: CheckResult) -> tuple[str, ...]:
    """Compression under a bearing is listed with the bearings, and worked as compression is."""
    if check.title.startswith("Compression"):
        return _KEY_VALUES[(Trait.COMPRESSION,)]
    return next((names for traits, names in _KEY_VALUES.items() if check.has(*traits)), ())


def check_rows(checks: Iterable[CheckResult], say: Translator, *, with_combinations: bool) -> Table:
    """A row for each check: its demand, resistance and verdict, and the values that lead to them."""

    def about(check: CheckResult) -> tuple[Inline, ...]:
        found: list[Inline] = [Remark(wording.combination(_by_symbols(check), say))] if with_combinations else []
        # The masonry has an α and a β of its own.
        own = check.values.keys() - {step.symbol for step in check.steps if step.masonry}
        for name in (each for each in _key_values(check) if each in own and not check.limit):
            value = wording.quantity(check.values[name], say)
            found += [Remark(";  "), wording.letter(name, say, small=True), Remark(f"\u00a0=\u00a0{value}")]
        return tuple(found)

    header: list[Cell] = [say("Check"), "", say("Demand"), say("Resistance"), say("Util."), say("Verdict")]
    rows: list[list[Cell]] = [
        [
            in_words(c, say),
            about(c),
            wording.quantity(c.demand, say),
            wording.quantity(c.resistance, say),
            wording.utilisation(c, say),
            wording.verdict(c, say),
        ]
        for c in checks
    ]
    return Table([3.5, 6.8, -2, -2, -0.95, 1.3], header, rows, True)


def _overview(member: MemberResult, remarks: list[str], say: Translator, *, with_combinations: bool) -> Iterator[Block]:
    if member.checks:
        yield from (Heading(2, say("Checks")), check_rows(member.checks, say, with_combinations=with_combinations))
    if remarks:
        yield Bullets([wording.prose(text, say) for text in remarks])


def handover_rows(member: MemberResult, say: Translator) -> list[list[Cell]]:
    """What a member puts on the parts that others design."""
    edges = {f"R_{each.name}": each.values["R"] for each in member.handovers if each.kind == "edge"}
    named = [(say(each.name), each.action, each.values) for each in member.handovers if each.kind != "edge"]
    rows: list[list[Cell]] = []
    for name, action, values in named + [(say("held edges"), "design", edges)] * bool(edges):
        shown = [
            part
            for key, value in values.items()
            for part in (";  ", wording.letter(key, say), f"\u00a0=\u00a0{wording.quantity(value, say)}")
        ]
        rows.append([name, say(choice_words(action)), tuple(shown[1:])])
    return rows


def _handovers(member: MemberResult, say: Translator) -> Iterator[Block]:
    if rows := handover_rows(member, say):
        yield from (Heading(2, say("Loads on supports and components")), Table([1.6, 2.4, 8], None, rows, True))


def _forces(member: MemberResult, say: Translator) -> Iterator[Block]:
    units = {key: c.values[key] for key in _DESIGN_FORCES for c in member.checks if key in c.values and not c.limit}
    checks = [check for check in member.checks if not check.limit and units.keys() & check.values.keys()]

    def cell(value: Value | None, unit: str) -> str:
        return wording.number(value, say) if value and value.unit == unit else wording.quantity(value, say)

    if checks:
        rows: list[list[Cell]] = [
            [in_words(c, say), *(cell(c.values.get(key), units[key].unit) for key in units)] for c in checks
        ]
        header = [say("Check"), *(column(key, value, say) for key, value in units.items())]
        yield from (Heading(2, say("Design forces")), Table([4.5, *[-2] * len(units)], header, rows, True))


def _foundation(foundation: Foundation, say: Translator, *, with_envelopes: bool) -> Iterator[Block]:
    every = (*foundation.cases, *foundation.envelopes[: None if with_envelopes else 2])
    shown = {
        key: value
        for key, value in every[0].forces.items()
        if any(abs(row.forces[key].value or 0) > 1e-9 for row in every)
    }

    def name(row: FootingRow) -> Cell:
        if row.combination is None:
            return wording.combination(f"1 {row.name}", say)[2:], Remark(f"  {say(choice_words(row.action))}")
        return *wording.prose(row.name, say), Remark(
            f"  {say(row.action)}, {wording.combination(row.combination, say)}"
        )

    note = Remark(say("On the whole member, or on one metre of a strip"))
    rows: list[list[Cell]] = [[name(row), *(wording.number(row.forces[key], say) for key in shown)] for row in every]
    yield Heading(2, say("Foundation loads"))
    yield Table(
        [6, *[-1.7] * len(shown)], [note, *(column(key, value, say) for key, value in shown.items())], rows, True
    )


def _capacity(table: CapacityTable, say: Translator) -> Iterator[Block]:
    yield Paragraph(Remark(f"{say('Largest characteristic load on the head, by height and thickness')} [{table.unit}]"))
    rows: list[list[Cell]] = [
        [f"{h:g} mm", *("–" if n is None else say.number(plain_number(n)) for n in row)]
        for h, row in zip(table.heights, table.loads, strict=True)
    ]
    yield Table([1, *[-1] * len(table.thicknesses)], ["", *(say.number(f"{t:g} mm") for t in table.thicknesses)], rows)
