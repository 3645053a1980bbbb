"""The whole report: title block, summary, basis and masonry, then the members, and last what it all rests on."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from wythe.report.buildings.alterations import alteration_blocks, unmet_rule_blocks
from wythe.report.buildings.cover import BASIS, cover_blocks, waiver
from wythe.report.buildings.overview import building_blocks, footing_blocks, storey_plans
from wythe.report.buildings.schedule import schedule_blocks
from wythe.report.buildings.site import site_blocks
from wythe.report.buildings.takedown import takedown_blocks
from wythe.report.buildings.walls import governing_members, note_blocks, wall_chapters, wall_table
from wythe.report.contents import contents, numbered
from wythe.report.document import Block, Bullets, Cell, Document, Heading, Paragraph, Remark, Table, Together
from wythe.report.legend import action_blocks, legend_blocks
from wythe.report.logo import read_logo
from wythe.report.members.chapter import Choices, chapter
from wythe.report.members.working import masonry_blocks
from wythe.report.words import wording
from wythe.report.words.language import Translator
from wythe.report.words.names import message
from wythe.result import CheckResult, MemberResult, ParameterRecord, Result, Step, Value, in_words, said_once, severity
from wythe.result.plan import PlanRecord

_MOST_WITHOUT_CONTENTS = 3
_TITLE_BLOCK = {
    "name": "Project",
    "number": "Number",
    "client": "Client",
    "company": "Office",
    "revision": "Revision",
    "date": "Date",
    "engineer": "Engineer",
    "checker": "Checker",
}


def translator(result: Result, language: str) -> Translator:
    """Into a language, with the words and titles that the result's packs brought."""
    return Translator(language, result.translations, result.titles)


def compose(result: Result, depth: str, say: Translator, without: frozenset[str], logo: bytes | None) -> Document:
    """The document of a result, which any format can then write."""
    project, title, choices = result.project, say("Masonry calculation"), Choices(say, depth, without)
    members = [] if depth == "summary" else list(result.members) if depth == "full" else governing_members(result)
    if result.plan:
        opening = [*cover_blocks(result, result.plan, say), *_left_out(result, say, without)]
        body = [*_building(result, result.plan, members, choices), *wall_chapters(result, members, choices)]
    else:
        opening = [*_summary(result, say), *_left_out(result, say, without)]
        methods, body = wording.methods(result, say), list(_basis(result, choices))
        body += [block for member in members for block in chapter(member, choices, methods.get(member.id))]
    body[:0] = alteration_blocks(result, result.alteration, say, drawings=choices.wants("drawings"))
    closing = Together(list(_closing(result, say, without)))
    if choices.wants("legend", "standard", "full"):
        closing.blocks.extend(legend_blocks([*opening, *body], say))
    # In a brief report each member has a page to itself, so they come last.
    first = next((n for n, each in enumerate(body) if isinstance(each, Heading) and each.new_page), len(body))
    body.insert(len(body) if result.plan else first, closing)
    blocks = numbered([*opening, *body])
    if result.plan or (depth != "brief" and len(members) > _MOST_WITHOUT_CONTENTS):
        blocks.insert(len(opening), contents(blocks[len(opening) :], say))
    revision = f"{say('Revision')} {project['revision']}" if "revision" in project else None
    head = " · ".join(filter(None, (project.get("name", title), project.get("number"), revision, project.get("date"))))
    foot = f"{result.program} · {result.input_hash[:19]}"
    picture = read_logo(logo) if logo else None
    blocks[:0] = _title_block(result, say)
    return Document(title, say.language, " ".join(head.split())[:140], foot, say("Page"), picture, blocks)


def _building(result: Result, plan: PlanRecord, worked: Sequence[MemberResult], choices: Choices) -> Iterator[Block]:
    """The sections between the first page and the walls that are worked. Each numbers and lists itself."""
    say, drawings = choices.say, choices.wants("drawings")
    plans = list(storey_plans(result, say)) if drawings else []
    yield Together([Heading(1, say("Walls")), *plans[:1]])
    yield from plans[1:]
    yield Together([wall_table(result, {member.id for member in worked}, say)])
    yield from note_blocks(result, say)
    yield from _comments(result, say)
    yield from _basis(result, choices)
    yield from site_blocks(plan, say, drawings=drawings) if choices.wants("loads") else ()
    yield Heading(1, say("Building"))
    yield from building_blocks(plan, say, drawings=drawings)
    yield from takedown_blocks(plan, say) if choices.wants("loads") and choices.depth != "summary" else ()
    yield from footing_blocks(plan, say, drawings=drawings)
    yield from schedule_blocks(result, plan, say)


def _title_block(result: Result, say: Translator) -> Iterator[Block]:
    keys = [key for key in _TITLE_BLOCK if key in result.project and key not in ("engineer", "checker")]
    cells: list[Cell] = [each for key in keys for each in (Remark(say(_TITLE_BLOCK[key])), result.project[key])]
    cells += [""] * (-len(cells) % 4)
    cells += [
        each
        for key in ("engineer", "checker")
        for each in (Remark(say(_TITLE_BLOCK[key])), result.project.get(key, ""))
    ]
    cells += [Remark(say("Signature")), " \n"] * 2
    yield Table([1, 3, 1, 3], None, [cells[n : n + 4] for n in range(0, len(cells), 4)])
    if comment := result.project.get("comment"):
        yield Paragraph(comment)


def _comments(result: Result, say: Translator) -> Iterator[Block]:
    if result.comments:
        rows: list[list[Cell]] = [[place, text] for place, text in result.comments]
        yield from (Heading(2, say("Comments")), Table([3, 9], None, rows, True))


def _left_out(result: Result, say: Translator, without: frozenset[str]) -> Iterator[Block]:
    """The worst of each kind of check that the chapters leave out: of each member, or of a whole plan."""
    worst: dict[object, tuple[str, CheckResult]] = {}
    found = [(member.id, check) for member in result.members for check in member.checks if check.id in without]
    for id, check in found:
        kind = None if result.plan else id, check.id, check.status
        if kind not in worst or severity(check) > severity(worst[kind][1]):
            worst[kind] = id, check
    rows: list[list[Cell]] = [
        [id, in_words(c, say), wording.utilisation(c, say), wording.bar(c), wording.verdict(c, say)]
        for id, c in worst.values()
    ]
    if rows:
        yield Heading(2, say("Checks that this report does not show in detail"))
        yield Table([3, 5, -2, 2.2, 3], None, rows, True)


def _unread(result: Result) -> set[str]:
    """The keys that only packs read which no member was verified by."""
    unread = [set(member.working.unread) for member in result.members if member.working]
    return set.intersection(*unread) if unread else set()


def _summary(result: Result, say: Translator) -> Iterator[Block]:
    yield Heading(1, say("Summary"))
    yield from waiver(result, say)
    yield from unmet_rule_blocks(result, result.alteration, say)
    methods = wording.methods(result, say)
    rows: list[list[Cell]] = [
        [
            m.id,
            (
                in_words(m.governing, say) if m.governing else "",
                *([Remark(f"  {methods[m.id]}")] if m.id in methods else ()),
            ),
            wording.utilisation(m, say),
            wording.bar(m),
            wording.verdict(m, say),
        ]
        for m in result.members
    ]
    yield Table(
        [3, 9, -2, 2.2, 2.4] if methods else [3, 5, -2, 2.2, 3],
        [say("Member"), say("Governing check"), say("Utilisation"), "", say("Verdict")],
        rows,
    )
    yield Paragraph((f"{say('Overall')}: ", wording.verdict(result, say)))
    failing = said_once((wall for wall in result.walls() if wall.worst.status != "pass"), say)
    reasons: list[Cell] = [(f"{', '.join(ids)}: ", *wording.prose(text, say)) for text, ids in failing.items()]
    yield from [Bullets(reasons)] if reasons else ()


def _basis(result: Result, choices: Choices) -> Iterator[Block]:
    say = choices.say
    yield Heading(1, say("Basis"))
    documents = dict.fromkeys(say(pack.edition) for pack in result.packs)
    rows: list[list[Cell]] = [[Remark(say("Standards")), "; ".join(documents)]]
    for name, table in result.settings.items():
        named_above = ("standard", "annex", "edition", "annex_edition", "supplements", "parameters", "bracing_waived")
        left_out = {*named_above, *(() if name == "earthquake" else _unread(result))}
        if shown := {key: value for key, value in table.items() if key not in left_out}:
            rows.append([Remark(say.key(name)), wording.pairs(shown, say)])
    versions = "; ".join(f"{say(pack.title)} {pack.version}" for pack in result.packs)
    rows.append([Remark(say("Packs")), Remark(f"{versions}. {say('A qualified engineer answers for the design.')}")])
    yield Table([2, 10], None, rows, True)
    yield from (
        [Bullets([message(text, say) for text in result.messages])] if result.messages and not result.plan else ()
    )
    if result.unconfirmed or result.overridden:
        yield Paragraph(
            Remark(
                say("Values marked † are unconfirmed, and those marked ‡ are overridden. Both are listed at the end.")
            )
        )
    if choices.wants("actions", "standard", "full"):
        yield from action_blocks(result.actions, say)
    if choices.depth != "summary" and choices.wants("input"):
        yield from _masonry(result, say, with_working=choices.wants("working", "standard"))


def _masonry(result: Result, say: Translator, *, with_working: bool) -> Iterator[Block]:
    tables: dict[str, dict[str, Any]] = {}
    steps: defaultdict[str, list[Step]] = defaultdict(list)
    for working in (member.working for member in result.members if member.working):
        tables = (working.masonries or {working.input["masonry"]: working.masonry}) | tables
        for name, found in working.properties.items():
            steps[name] += found
    products = {each.masonry: each for each in result.products}
    unread = _unread(result)
    for name, table in sorted(tables.items()):
        rows = list(wording.input_rows({key: value for key, value in table.items() if key not in unread}, say))
        if record := products.get(name):
            changed = f" {say('Changed for this project')}: {', '.join(map(say.key, record.changed))}" * bool(
                record.changed
            )
            rows.append(
                [Remark(say("Source")), f"{record.library}: {say.table.get(record.source, record.source)}.{changed}"]
            )
        yield from (Heading(2, f"{say('Masonry')} {name}"), Table([2, 10], None, rows, True))
        yield from masonry_blocks(steps[name], say) if with_working else ()


def _legible(value: Value) -> Value:
    """An altitude reads better in metres."""
    is_long = value.unit == "mm" and value.value is not None and value.value >= 100_000
    return Value((value.value or 0.0) / 1000, "m") if is_long else value


def _parameters(records: Sequence[ParameterRecord], say: Translator) -> Table:
    """In two columns, under the document that each is from."""
    rows: list[list[Cell]] = []
    for source, group in groupby(sorted(records, key=lambda each: each.edition), lambda each: each.edition):
        cells: list[Cell] = []
        for each in {(each.title or each.name, str(each.value)): each for each in group}.values():
            stands_in = f", {say('recommended value')}" * ("standing in" in each.source)
            words = wording.prose(say(each.title or each.name), say)
            cells += [(*words, Remark(f"  {say(each.clause)}{stands_in}")), wording.quantity(_legible(each.value), say)]
        cells += [""] * (-len(cells) % 4)
        cells[:0] = [Remark(say(source)), "", "", ""] if source else []
        rows += [cells[n : n + 4] for n in range(0, len(cells), 4)]
    return Table([5, -1.2, 5, -1.2], None, rows, True)


def _closing(result: Result, say: Translator, without: frozenset[str]) -> Iterator[Block]:
    """What was overridden, is unconfirmed or was not checked is always printed."""
    yield Heading(1, say("What the calculation rests on"), anchor=BASIS)
    if result.assumptions and "assumptions" not in without:
        yield from (
            Heading(2, say("Assumptions")),
            Bullets([wording.prose(say(text), say) for text in result.assumptions]),
        )
    if result.overridden:
        yield from (Heading(2, say("Overridden values")), _parameters(result.overridden, say))
    yield Heading(2, say("Unconfirmed values"))
    if result.unconfirmed:
        yield Paragraph(
            Remark(
                say(
                    "These values were used, and have not been confirmed against a source. Compare them with the standard."
                )
            )
        )
    yield _parameters(result.unconfirmed, say) if result.unconfirmed else Paragraph(say("None."))
    if result.plan:
        # Its first page says what is not checked, and its notes which walls are not verified.
        return
    yield Heading(2, say("Not checked"))
    gaps = [f"{m.id}: {in_words(c, say)}" for m in result.members for c in m.checks if c.status == "not-verified"]
    yield Bullets([*map(say, result.not_checked), *dict.fromkeys(gaps)] or [say("None.")])
