"""The walls of a building: one row for each, the notes that concern them, and a chapter for each that is worked."""

import math
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial

from wythe.report.buildings.gathering import gathering_blocks
from wythe.report.buildings.takedown import carried_blocks
from wythe.report.document import Block, Cell, Heading, PageOf, Paragraph, Remark, Table, Together, flat
from wythe.report.members.chapter import Choices, member_blocks
from wythe.report.members.working import worked_once
from wythe.report.words import wording
from wythe.report.words.language import Translator
from wythe.report.words.names import message, with_elements
from wythe.result import CheckResult, MemberResult, Result, WallResult, in_words, rank, said_once, severity
from wythe.result.plan import Drawn, PlanRecord
from wythe.result.traits import Trait

NOTES = "notes"
_HIGH = 0.8
_QUOTED = re.compile(r"(?<!\w)'(.*?)'(?!\w)")


def anchor_of(wall: WallResult) -> str:
    """By which a row refers to the wall's chapter."""
    return f"wall {wall.id}"


def _is_represented(wall: WallResult, chosen: Sequence[WallResult]) -> bool:
    """Whether the walls that are worked already show what this one would."""
    if wall.worst.status != "pass":
        return any(_kind(each.worst) == _kind(wall.worst) for each in chosen)
    governing = wall.worst.governing
    if not (governing and governing.counts):
        return True
    worked = (check for each in chosen for member in each.members for check in member.checks if check.counts)
    return any(check.id == governing.id and rank(check) >= rank(governing) for check in worked)


def governing_members(result: Result) -> list[MemberResult]:
    """The members that a report works. Outside a plan, that is all of them.

    Of a plan it is the panel that governs the worst wall of each storey, and that of the worst wall for each kind of
    check and each verdict. One that passes is left out if a wall that is worked already has a worse check of its kind.
    """
    if result.plan is None:
        return list(result.members)
    storey_of = {f"{storey.id}/{each.owner}": storey.id for storey in result.plan.storeys for each in storey.drawn}
    walls = [each for each in result.walls() if each.id in storey_of]
    walls.sort(key=lambda each: rank(each.worst), reverse=True)

    worst_of_storey: dict[str, WallResult] = {}
    for wall in walls:
        worst_of_storey.setdefault(storey_of[wall.id], wall)
    chosen = list(worst_of_storey.values())
    for wall in walls:
        if not _is_represented(wall, chosen):
            chosen.append(wall)

    panels = [member for wall in walls for member in wall.members]
    worked = {wall.worst.id for wall in chosen} | _near_their_limit(panels)
    left_out = {each.id for each in panels} - worked
    return [member for member in result.members if member.id not in left_out]


def _kind(member: MemberResult) -> object:
    return member.status, member.governing and member.governing.id


def _near_their_limit(members: Sequence[MemberResult]) -> set[str]:
    """The member with the building's worst check of a kind, wherever that is high."""
    high = [(c, m.id) for m in members for c in m.checks if c.counts and severity(c) > _HIGH]
    return set({check.id: id for check, id in sorted(high, key=lambda each: rank(each[0]))}.values())


def checks_to_work(members: Sequence[MemberResult]) -> dict[str, list[CheckResult]]:
    """By member: its governing check, and each other kind of check at the one member where that is worst."""
    worst: dict[object, CheckResult] = {}
    for check in sorted((each for member in members for each in worked_once(member.checks)), key=rank):
        # The working of one under a bearing is much that of compression, so it must be high to be shown too.
        if not (check.has(Trait.BEARING) and check.title.startswith("Compression")) or severity(check) > _HIGH:
            worst[check.id, check.title] = check
    chosen = [*worst.values(), *(member.governing for member in members)]
    return {m.id: [c for c in m.checks if c.steps and any(c is each for each in chosen)] for m in members}


def pieces_of(result: Result) -> dict[str, list[Drawn]]:
    """The panels of each wall of a plan, from its start."""
    found: defaultdict[str, list[Drawn]] = defaultdict(list)
    for storey in result.plan.storeys if result.plan else ():
        for each in storey.drawn:
            found[f"{storey.id}/{each.owner}"].append(each)
    return dict(found)


def governing_words(wall: WallResult, say: Translator) -> str:
    """The panel and the check that govern."""
    worst = wall.worst
    panel, check = wall.panel_of(worst), in_words(worst.governing, say) if worst.governing else ""
    return f"{say(panel)}: {check}" if panel else check


def _thickness(member: MemberResult, pieces: Sequence[Drawn] | None) -> str:
    if pieces:
        return f"{pieces[0].thickness:.0f}"
    return f"{member.working.thickness:.0f}" if member.working else ""


def wall_table(result: Result, worked: Collection[str], say: Translator) -> Table:
    """One row a wall. The utilisation of each of its panels stands in small print."""
    methods, pieces = wording.methods(result, say), pieces_of(result)
    rows: list[list[Cell]] = []
    for wall in result.walls():
        worst, own = wall.worst, pieces.get(wall.id)
        method = [Remark(f"  {methods[worst.id]}")] if worst.id in methods else []
        panels = [each for each in wall.members if each.id != wall.id]
        rows.append(
            [
                wall.id,
                _thickness(worst, own),
                (governing_words(wall, say), *method),
                Remark(" / ".join(wording.utilisation(each, say) for each in panels)),
                wording.utilisation(worst, say),
                wording.bar(worst),
                wording.verdict(worst, say),
                PageOf(anchor_of(wall)) if any(each.id in worked for each in wall.members) else "",
            ]
        )
    header: list[Cell] = [say("Wall"), "t [mm]", say("Governing check"), say("Panels"), say("Util."), ""]
    panels_width = min(max(0.85 * max(len(wall.members) - 1 for wall in result.walls()), 2.0), 3.4)
    verdict_width = 1.5 if result.status == "pass" else 2.2
    widths = [3, -1.3, 7.2, panels_width, -1.05, 1.4, verdict_width, -1]
    return Table(widths, [*header, say("Verdict"), say("Page")], rows, True)


def _briefly(ids: Sequence[str], result: Result, say: Translator) -> str:
    """Names of walls, with each storey named once, and all of a storey as "all"."""
    if len(ids) > 1 and set(ids) == {wall.id for wall in result.walls()}:
        return say("all")
    storeys = result.plan.storeys if result.plan else ()
    groups, rest = [], list(ids)
    for storey in storeys:
        prefix = f"{storey.id}/"
        own = [id for id in rest if id.startswith(prefix)]
        rest = [id for id in rest if not id.startswith(prefix)]
        walls = {prefix + each.owner for each in storey.drawn if each.member}
        if len(walls) > 1 and walls == set(own):
            groups.append(f"{storey.id}: {say('all')}")
        elif own:
            names = ", ".join(with_elements(id, say).removeprefix(prefix) for id in own)
            groups.append(f"{storey.id}: {names}")
    # What is in no storey comes last.
    if rest:
        groups.append(", ".join(with_elements(id, say) for id in rest))
    return "; ".join(groups)


def _findings(result: Result, say: Translator) -> Iterator[tuple[str, list[str]]]:
    """Those that differ only in the element that they name first, and in its storey, are one."""
    storeys = tuple(f"{each.id}/" for each in (result.plan.storeys if result.plan else ()))
    alike: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)
    # The first page has the waiver.
    for text in dict.fromkeys(each for each in result.messages if not each.startswith("The engineer has waived")):
        name = next((each for each in _QUOTED.findall(text) if each.startswith(storeys)), "")
        storey = name.rpartition("/")[0]
        common = text.replace(f"'{name}'", "'…'", 1).replace(f"'{storey}/slab ", "'…/slab ") if name else text
        alike[common].append((name, text))
    for common, own in alike.items():
        if len(own) > 1:
            yield message(common, say), [name for name, _ in own]
        else:
            yield message(own[0][1], say), [name for name, _ in own if name]


def has_notes(result: Result) -> bool:
    """Whether the building has a finding, or any wall a remark."""
    return any(_findings(result, Translator("en", {}))) or bool(said_once(result.walls()))


def note_blocks(result: Result, say: Translator) -> Iterator[Block]:
    """Each finding and each remark once, with the walls that it concerns. Those of walls that do not pass come first."""
    walls = result.walls()
    said = partial(message, say=say)
    notes = said_once(walls, said)
    failing = said_once([WallResult(m.id, (m,)) for m in result.members if m.status != "pass"], said)
    of_walls = sorted(notes.items(), key=lambda each: each[0] not in failing)
    rows: list[list[Cell]] = [
        [wording.prose(text, say), Remark(_briefly(ids, result, say) or say("the building"))]
        for text, ids in (*_findings(result, say), *of_walls)
    ]
    if rows:
        yield Heading(2, say("Notes"), anchor=NOTES)
        yield Table([7, 5], [say("Note"), say("Concerns")], rows, True)


def _places(pieces: Sequence[Drawn]) -> dict[str | None, tuple[float, float]]:
    """Where each panel starts and ends along its wall."""
    places, end = {}, 0.0
    for each in pieces:
        start, end = end, end + math.dist(each.start, each.end)
        places[each.member and each.member.partition("/pier ")[0]] = start, end
    return places


def _panel_table(wall: WallResult, pieces: Sequence[Drawn], say: Translator) -> Table:
    places = _places(pieces)
    end = max(end for _, end in places.values())
    rows: list[list[Cell]] = []
    for member in wall.members:
        stretch = " – ".join(
            wording.fixed(x / 1e3, say, 2) for x in places.get(member.id.partition("/pier ")[0], (0.0, end))
        )
        check = in_words(member.governing, say) if member.governing else ""
        figures = wording.utilisation(member, say), wording.verdict(member, say)
        rows.append([say(wall.panel_of(member)), f"{stretch} m", check, *figures])
    return Table([2, 2.5, 7, -1, 2], None, rows, True)


def _demoted(block: Block) -> Block:
    if isinstance(block, Together):
        return Together([_demoted(each) for each in block.blocks])
    return replace(block, level=3) if isinstance(block, Heading) else block


def wall_chapters(result: Result, members: Sequence[MemberResult], choices: Choices) -> Iterator[Block]:
    """A chapter for each wall that one of these members belongs to."""
    assert result.plan is not None
    say, pieces = choices.say, pieces_of(result)
    wanted = {member.id for member in members}
    in_plan = {member.id for wall in result.walls() if wall.id in pieces for member in wall.members}
    checks = checks_to_work([_without(member, choices.without) for member in members if member.id in in_plan])

    for wall in result.walls():
        worked = [member for member in wall.members if member.id in wanted]
        if not worked:
            continue
        is_cut = len(wall.members) > 1
        headings = _chapter_opening(wall, say)
        if is_cut:
            headings.append(_panel_table(wall, pieces[wall.id], say))
        for member in worked:
            takedown = _takedown(member, result.plan, say)
            if is_cut and member.id == wall.id and member.working:
                takedown += gathering_blocks(wall, _places(pieces[wall.id]), say)
            own = None if choices.depth == "full" else checks.get(member.id)
            blocks = list(member_blocks(member, choices, takedown=takedown, checks=own, in_plan=wall.id in pieces))
            if is_cut:
                headings.append(Heading(2, f"{wall.id}, {say(wall.panel_of(member))}"))
                blocks = [_demoted(each) for each in blocks]
            # Headings stay on one page with the first block under them.
            yield Together([*headings, *flat(blocks[:1])])
            yield from blocks[1:]
            headings = []


def _without(member: MemberResult, ids: Collection[str]) -> MemberResult:
    """Less the checks that have these ids."""
    return replace(member, checks=tuple(check for check in member.checks if check.id not in ids))


def _chapter_opening(wall: WallResult, say: Translator) -> list[Block]:
    """Its heading and verdict, and where to read why it does not pass."""
    worst = wall.worst
    used = f"  {say('Utilisation')} {wording.utilisation(worst, say)};  {governing_words(wall, say)}"
    blocks: list[Block] = [
        Heading(1, f"{say(worst.kind.title())} {wall.id}", anchor=anchor_of(wall)),
        Paragraph((wording.verdict(worst, say), used)),
    ]
    if worst.status != "pass" and worst.messages:
        blocks.append(Paragraph((f"{say('The notes say more.')} {say('Page')} ", PageOf(NOTES))))
    return blocks


def _takedown(member: MemberResult, plan: PlanRecord, say: Translator) -> list[Block]:
    """Where the loads that it carries come from."""
    carried = plan.carried.get(member.id)
    if not (carried and member.working):
        return []
    return list(carried_blocks(carried, [each.id for each in plan.storeys], member.working, say))
