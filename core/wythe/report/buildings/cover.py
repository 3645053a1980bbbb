"""The first page of a building's report, for the one who signs it."""

import re
from collections import Counter
from collections.abc import Iterator

from wythe.base.floor_kinds import LIGHT
from wythe.base.titles import choice_words
from wythe.report.buildings import schedule
from wythe.report.buildings.alterations import unmet_rule_blocks
from wythe.report.buildings.walls import NOTES, governing_words, has_notes
from wythe.report.document import Block, Bullets, Cell, Heading, PageOf, Paragraph, Remark, Table, Verdict
from wythe.report.words import wording
from wythe.report.words.language import Translator
from wythe.report.words.names import message
from wythe.result import CheckResult, MemberResult, Result, WallResult, in_words, rank
from wythe.result.plan import PlanRecord
from wythe.result.traits import Trait

BASIS = "rests on"
# The page has room for this many walls, findings, and kinds of check. The rest are counted.
_MOST_WALLS, _MOST_FINDINGS, _MOST_KINDS = 6, 4, 8
_LEFT_OUT = re.compile(r"(?:The pier of )?'(.+)'(?: at (\S+) m)? would overturn under its share")
_TAKEDOWNS = {"plate": "as elastic plates", "areas": "by the areas that each support carries"}


def waiver(result: Result, say: Translator) -> Iterator[Block]:
    """A warning, if the engineer has waived the bracing."""
    if reason := result.settings.get("building", {}).get("bracing_waived"):
        warning = Verdict(say("The bracing against wind and lean is not verified."), "not-verified")
        yield Paragraph((warning, f" {say('The engineer has waived it')}: {reason}"))


def _verdict(result: Result, plan: PlanRecord, walls: list[WallResult], say: Translator) -> Iterator[Block]:
    tally = say("{} of {} walls and columns pass.").format(sum(e.worst.status == "pass" for e in walls), len(walls))
    yield Paragraph((f"{say('Overall')}: ", wording.verdict(result, say), f".  {tally}"))
    others = sorted((wall for wall in walls if wall.worst.status != "pass"), key=lambda e: rank(e.worst), reverse=True)
    items: list[Cell] = [
        (wording.verdict(wall.worst, say), f"  {wall.id}, {governing_words(wall, say)}", *_reason(wall.worst, say))
        for wall in others[:_MOST_WALLS]
    ]
    if len(others) > _MOST_WALLS:
        items.append(say("The table of walls has {} more that do not pass.").format(len(others) - _MOST_WALLS))
    # A result of an earlier release does not say which of its messages stop a pass.
    doubts = plan.doubts or (result.messages if result.status != "pass" and not others else ())
    items += [message(text, say) for text in doubts[:_MOST_FINDINGS]]
    if len(doubts) > _MOST_FINDINGS:
        items.append(say("The notes have {} more findings.").format(len(doubts) - _MOST_FINDINGS))
    yield from [Bullets(items)] if items else ()


def _reason(member: MemberResult, say: Translator) -> tuple[str, ...]:
    check = member.governing
    return (
        (f": {message(check.message, say)}",) if check and check.message else (f": {wording.utilisation(member, say)}",)
    )


def _decides(check: CheckResult) -> bool:
    return check.counts or check.status == "not-verified"


def _what_governs(walls: list[WallResult], say: Translator) -> Iterator[Block]:
    """The worst of each kind of check. One that is not verified outranks a pass. Limits that are kept come last."""
    made = [(wall, m, c) for wall in walls for m in wall.members for c in m.checks]
    worst: dict[str, tuple[WallResult, MemberResult, CheckResult]] = {}
    for wall, member, check in sorted(made, key=lambda each: (_decides(each[2]), rank(each[2])), reverse=True):
        if _decides(check) or check.has(Trait.SLENDERNESS):
            worst.setdefault(check.id, (wall, member, check))
    rows: list[list[Cell]] = []
    for wall, member, check in list(worst.values())[:_MOST_KINDS]:
        where = ", ".join(filter(None, (wall.id, wall.panel_of(member) and say(wall.panel_of(member)))))
        limit = [] if _decides(check) else [Remark(f"  {say('a limit')}")]
        figures = wording.utilisation(check, say), wording.bar(check), wording.verdict(check, say)
        rows.append([(in_words(check, say), *limit), where, *figures])
    if rows:
        yield Heading(2, say("What governs"))
        yield Table([5.8, 3.8, -1, 1.6, 2.2], None, rows, True)
    if more := sum(_decides(check) for _, _, check in list(worst.values())[_MOST_KINDS:]):
        yield Paragraph(Remark(say("Further kinds of check, none of them worse: {}.").format(more)))


def _bracing(result: Result, plan: PlanRecord) -> Iterator[str]:
    """How the horizontal forces reach the walls. A storey with no slab lies under a roof."""
    shared = [storey for storey in plan.storeys if storey.sharings]
    are_light = {each.kind in LIGHT for storey in shared for each in storey.floors}
    if result.settings.get("building", {}).get("bracing_waived"):
        yield "wind and lean are waived"
    elif not shared:
        yield "none act"
    if False in are_light:
        yield "under concrete and precast slabs, shared by the walls' stiffness"
    if True in are_light or not all(storey.floors for storey in shared):
        yield "under timber floors and roofs, shared by width"


def _left_out(result: Result, say: Translator) -> str:
    """The walls and piers that pass only because they take no horizontal force."""
    found = filter(None, map(_LEFT_OUT.match, result.messages))
    return "; ".join(f"{e[1]}, {say('pier at {} m').format(say.number(e[2]))}" if e[2] else e[1] for e in found)


def _walls_by_method(result: Result, walls: list[WallResult], say: Translator) -> Iterator[str]:
    """Each standard and method with its number of walls, the commonest first. A wall whose panels differ counts in each."""
    titles = {pack.name: say(pack.title) for pack in result.packs}
    used: Counter[tuple[str, str | None]] = Counter()
    for wall in walls:
        used.update({(member.standard, member.method) for member in wall.members if member.standard})
    for (standard, method), count in used.most_common():
        name = titles.get(standard, standard)
        if method:
            name += f" ({say(choice_words(method))})"
        yield f"{name}: {say('{} of {} walls').format(count, len(walls))}"


def _methods(result: Result, plan: PlanRecord, walls: list[WallResult], say: Translator) -> Iterator[Block]:
    """How the building was calculated, as a table. A row with nothing to say is left out."""
    routes = dict.fromkeys(m.lateral_method for m in result.members if m.lateral_method)
    slabs = dict.fromkeys(each.takedown for storey in plan.storeys for each in storey.floors)
    rows = {
        "Standards": "; ".join(dict.fromkeys(say(pack.edition) for pack in result.packs)),
        "Walls": "; ".join(_walls_by_method(result, walls, say)),
        "Loads of the slabs": "; ".join(say(_TAKEDOWNS[each]) for each in slabs),
        "Loads on the face": "; ".join(say(choice_words(each)) for each in routes),
        "Horizontal forces": "; ".join(map(say, _bracing(result, plan))),
        "Left out of the bracing": _left_out(result, say),
    }
    yield Heading(2, say("Methods"))
    yield Table([2.3, 10], None, [[Remark(say(title)), text] for title, text in rows.items() if text], True)


def _left_open(result: Result, say: Translator) -> Iterator[Block]:
    items: list[Cell] = [say(text) for text in result.not_checked]
    for words, records in (
        ("Values that were used and are unconfirmed: {}.", result.unconfirmed),
        ("Values that this project overrides: {}.", result.overridden),
    ):
        if records:
            items.append((f"{say(words).format(len(records))} {say('Page')} ", PageOf(BASIS)))
    if has_notes(result):
        items.append((f"{say('The notes say what else was assumed.')} {say('Page')} ", PageOf(NOTES)))
    yield Heading(2, say("Waived, or not checked"))
    yield Bullets(items or [say("None.")])


def cover_blocks(result: Result, plan: PlanRecord, say: Translator) -> Iterator[Block]:
    """The summary of a building, which starts with its verdict."""
    walls = result.walls()
    yield Heading(1, say("Summary"))
    yield from waiver(result, say)
    yield from _verdict(result, plan, walls, say)
    yield from unmet_rule_blocks(result, result.alteration, say)
    yield from _what_governs(walls, say)
    yield from _methods(result, plan, walls, say)
    yield from _left_open(result, say)
    yield Heading(2, say("To be designed by others"))
    yield schedule.overview(result, plan, say)
