"""The report's part on a building that stands: the rules for new work that it misses, and before and after."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from wythe.base.titles import choice_words
from wythe.report.document import Block, Bullets, Cell, Figures, Heading, Paragraph, Remark, Table, Verdict
from wythe.report.figures.alteration_plans import change_plan, footing_changes
from wythe.report.words import alteration_words as words
from wythe.report.words import wording
from wythe.report.words.language import Translator
from wythe.result import MemberResult, Result
from wythe.result.alteration import Alteration, Change, Piece, State

_MOST_NAMES = 8


def unmet_rule_blocks(result: Result, alteration: Alteration | None, say: Translator) -> Iterator[Block]:
    """For the first page: the rules for new work that standing walls miss, and what is said of an alteration."""
    items: list[Cell] = []
    for text, ids in words.unmet_rules(result):
        names = ", ".join(ids[:_MOST_NAMES]) + f" (+{len(ids) - _MOST_NAMES})" * (len(ids) > _MOST_NAMES)
        items.append((f"{names}: ", *wording.prose(say(text), say)))
    items += map(say, words.remarks(alteration)) if alteration else ()
    if items:
        yield Bullets(items)


def _verdict(state: State | None, say: Translator) -> Cell:
    if state is None or state.status is None:
        return ""
    said = wording.verdict(MemberResult(state.name, state.status, state.utilisation), say).text
    return Verdict(f"{say.number(words.utilisation(state))} {said}", state.status)


def _name(change: Change, say: Translator) -> Cell:
    notes = []
    if change.before and change.before.name != change.name:
        notes.append(f"{say('Before')}: {change.before.name}")
    if change.not_made_worse:
        notes.append(say(words.NOT_MADE_WORSE))
    return (change.name, Remark("  " + "; ".join(notes))) if notes else change.name


def _by_action(change: Change, say: Translator) -> Cell:
    def both(action: str) -> str:
        return " → ".join(say.number(words.load(state, action)) or "–" for state in (change.before, change.after))

    return Remark("; ".join(f"{say(choice_words(each))} {both(each)}" for each in words.actions_of(change)))


def _growth(change: Change, say: Translator) -> str:
    text = words.growth(change)
    return say(text) if text.isalpha() else say.number(text)


def _table(changes: Sequence[Change], say: Translator, *, of_footings: bool) -> Table:
    header: list[Cell] = [say("Footing" if of_footings else "Member"), f"{say('Load by action')} [kN]"]
    header += [f"{say('Before')} [kN]", f"{say('After')} [kN]", say("Change")]
    header += [f"{say(when)} [kN/m]" if of_footings else say(when) for when in ("Before", "After")]
    rows: list[list[Cell]] = []
    for each in changes:
        states = each.before, each.after
        row: list[Cell] = [_name(each, say), _by_action(each, say)]
        row += [*(say.number(words.load(state)) for state in states), _growth(each, say)]
        if of_footings:
            row += [say.number(words.line_load(state)) for state in states]
        else:
            row += [_verdict(state, say) for state in states]
        rows.append(row)
    return Table([2.6, 4.4, -1.4, -1.4, -1.6, -2.4, -2.4], header, rows, True)


def _pieces(pieces: Sequence[Piece], say: Translator) -> Table:
    def place(point: tuple[float, float]) -> str:
        return say.number(f"({point[0] / 1000:.2f}; {point[1] / 1000:.2f})")

    header: list[Cell] = [say("Member"), say("Masonry"), f"{say.key('from')} [m]", f"{say.key('to')} [m]"]
    rows: list[list[Cell]] = [[f"{e.storey}/{e.owner}", say(e.change), place(e.start), place(e.end)] for e in pieces]
    return Table([3, 3, 3, 3], header, rows, True)


def _plans(result: Result, alteration: Alteration, say: Translator) -> Iterator[Block]:
    storeys = result.plan.storeys if result.plan else ()
    for storey in (each for each in storeys if each.drawn):
        yield Figures([change_plan(storey, alteration, say)])
    if storeys and storeys[0].drawn:
        lowest = replace(storeys[0], drawn=tuple(each for each in storeys[0].drawn if each.kind != "beam"))
        yield Figures([footing_changes(lowest, alteration, say)])


def alteration_blocks(
    result: Result, alteration: Alteration | None, say: Translator, *, drawings: bool = True
) -> Iterator[Block]:
    """The section "Before and after", with its heading. Nothing where the result has no earlier state."""
    if alteration is None:
        return
    yield Heading(1, say("Before and after"))
    method = say(
        "Loads are characteristic, at the foot, and for a strip on one metre. Their sum leaves out wind, earthquake "
        "and accidents. Per metre it is the mean under the masonry, doors left out. The verdict is that of the altered building alone."
    )
    yield Paragraph(Remark(f"{method} {say('Earlier input')}: {alteration.input_hash_before[:19]}"))
    if drawings:
        yield from _plans(result, alteration, say)
    if alteration.pieces:
        yield from (Heading(2, say("Removed and new")), _pieces(alteration.pieces, say))
    yield from (Heading(2, say("Walls and columns")), _table(alteration.members, say, of_footings=False))
    if alteration.footings:
        yield from (Heading(2, say("Footings")), _table(alteration.footings, say, of_footings=True))
