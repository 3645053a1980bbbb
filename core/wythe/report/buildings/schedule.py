"""What others must design, with the loads on each: lintels, straps, ties, posts, slabs, beams and footings."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wythe.base.floor_kinds import MONOLITHIC
from wythe.base.titles import choice_words
from wythe.report.buildings.takedown import action_columns
from wythe.report.document import Block, Cell, Heading, Inline, PageOf, Paragraph, Remark, Table
from wythe.report.members import sums
from wythe.report.members.loads import column
from wythe.report.words import wording
from wythe.report.words.language import Translator
from wythe.report.words.names import with_elements
from wythe.result import Handover, MemberResult, Result, Value, WallResult
from wythe.result.plan import PlanRecord, StoreyRecord

ANCHOR, FOOTINGS = "schedule", "footings"
# For the first page: what each kind of handover is called, and the value that ranks it.
_KINDS = {
    "lintel": ("Lintels", "M"),
    "post": ("Posts", "M"),
    "straps": ("Holding-down straps", "T_Ed"),
    "ties": ("Wall ties", "w"),
    "arch": ("Arches over openings", ""),
    "props": ("Temporary props", ""),
    "lean": ("Restraint of walls that lean", ""),
}
_ROOF = re.compile(r"/roof [0-9]+(, purlin [0-9]+)?$")
_EDGES = {"R_head": ("head",), "R_foot": ("foot",), "R_side": ("left", "right"), "R_r": ("restraint",)}


class Item(NamedTuple):
    """One thing to design, and the load that ranks it among its kind."""

    where: str
    symbol: str = ""
    value: Value | None = None

    @property
    def size(self) -> float:
        """Without its sign, to find the greatest."""
        return abs(self.value.value or 0.0) if self.value else 0.0


def _design(member: MemberResult, kind: str) -> list[Handover]:
    return [each for each in member.handovers if each.kind == kind and each.action == "design"]


def _needs_fixing(member: MemberResult, edge: Handover) -> bool:
    """Friction under a concrete floor holds a head. Anything else, and any restraint, needs a strap or an anchor."""
    floors = member.working.input.get("head", {}).get("floor", ()) if member.working else ()
    is_under_concrete = any(floor.get("kind", "concrete") in MONOLITHIC for floor in floors)
    return edge.name.startswith("restraint") or (edge.name == "head" and not is_under_concrete)


def _horizontal_force(storey: StoreyRecord) -> Value | None:
    forces = [math.hypot(*each.force) for each in storey.sharings]
    return Value(max(forces), "kN") if forces else None


def _load_on(plan: PlanRecord, element: str) -> dict[str, float]:
    """By the letter of each action."""
    found: dict[str, float] = {}
    for each in (each for each in plan.transfers if each.receiver == element):
        found[sums.letter_of(each.action)] = found.get(sums.letter_of(each.action), 0.0) + each.force
    return found


def _characteristic(plan: PlanRecord, element: str) -> dict[str, Value]:
    """Its loads by action, and the wind that lifts it, which the take-down does not have."""
    forces = _load_on(plan, element)
    if uplift := sum(storey.uplifts.get(element, 0.0) for storey in plan.storeys):
        forces["W"] = min(forces.get("W", 0.0), 0.0) + uplift
    return {f"{letter}_k": Value(force, "kN") for letter, force in forces.items()}


def _drawn_only(plan: PlanRecord, *, beams: bool) -> dict[str, float]:
    """The length of each beam, or of each wall and column that is designed elsewhere."""
    found: dict[str, float] = {}
    for storey in plan.storeys:
        for each in (each for each in storey.drawn if each.member is None and (each.kind == "beam") == beams):
            name = f"{storey.id}/{each.owner}"
            found[name] = found.get(name, 0.0) + math.dist(each.start, each.end)
    return found


def _roofs(plan: PlanRecord) -> list[str]:
    return list(dict.fromkeys(each.receiver for each in plan.transfers if _ROOF.search(each.receiver)))


def _handed_over(result: Result, kind: str, ranking: str) -> Iterator[Item]:
    """Each with the value named `ranking`, or else with its first."""
    for member in result.members:
        for handover in _design(member, kind):
            if handover.values:
                symbol = ranking if ranking in handover.values else next(iter(handover.values))
                yield Item(member.id, symbol, handover.values[symbol])


def _edges_to_fix(result: Result) -> Iterator[Item]:
    """Those that need a strap or an anchor, with their reactions."""
    for member in result.members:
        for edge in _design(member, "edge"):
            if _needs_fixing(member, edge):
                yield Item(member.id, "R", edge.values["R"])


def _not_verified_here(plan: PlanRecord, *, beams: bool) -> Iterator[Item]:
    """The beams, or else the walls and columns that are only drawn, with all the load on each."""
    for name in _drawn_only(plan, beams=beams):
        force = sum(_load_on(plan, name).values())
        yield Item(name, "F_k", Value(force, "kN") if force else None)


def _items(result: Result, plan: PlanRecord) -> Iterator[tuple[str, list[Item], str]]:
    """Each kind, with its items and the anchor of the table that lists them."""
    handed = {each.kind for member in result.members for each in member.handovers}
    other_kinds = sorted(handed - _KINDS.keys() - {"edge"})
    for kind in (*_KINDS, *other_kinds):
        title, ranking = _KINDS.get(kind, (kind, ""))
        yield title, list(_handed_over(result, kind, ranking)), ANCHOR
    yield "Restraint straps or anchors", list(_edges_to_fix(result)), ANCHOR

    slabs = [Item(each.id, "H_k", _horizontal_force(storey)) for storey in plan.storeys for each in storey.floors]
    yield "Slabs, and their action as diaphragms", slabs, ANCHOR
    roofs = [Item(name, "F_k", Value(sum(_load_on(plan, name).values()), "kN")) for name in _roofs(plan)]
    yield "Roofs and purlins", roofs, ANCHOR
    yield "Beams", list(_not_verified_here(plan, beams=True)), ANCHOR
    yield "Walls and columns that are designed elsewhere", list(_not_verified_here(plan, beams=False)), ANCHOR
    footings = [Item(each.owner, "G_k", Value(each.loads.get("permanent", 0.0), "kN")) for each in plan.footings]
    yield "Footings", footings, FOOTINGS


def overview(result: Result, plan: PlanRecord, say: Translator) -> Table:
    """One row for each kind, with its greatest load."""
    rows: list[list[Cell]] = []
    for title, items, anchor in _items(result, plan):
        if not items:
            continue
        worst = max(items, key=lambda each: each.size)
        load = _values({worst.symbol: worst.value}, say) if worst.value else ""
        where = with_elements(worst.where, say) if worst.value else ""
        rows.append([say(title), str(len(items)), "", load, where, PageOf(anchor)])
    header: list[Cell] = [say("Part"), say("Count"), "", say("Greatest load"), say("Where"), say("Page")]
    return Table([5, -1.1, 0.3, 2.8, 3, -0.8], header, rows, True)


def _values(values: dict[str, Value], say: Translator) -> tuple[Inline, ...]:
    found: list[Inline] = []
    for symbol, value in values.items():
        found += [";  ", wording.letter(symbol, say), f"\u00a0=\u00a0{wording.quantity(value, say)}"]
    return tuple(found[1:])


def _width(member: MemberResult, lintel: Handover) -> str:
    openings = member.working.input.get("openings", ()) if member.working else ()
    number = int(lintel.name.partition(",")[0].split()[1])
    return f"{float(openings[number - 1]['width'].split()[0]):.0f}" if number <= len(openings) else ""


def _lintels(members: Sequence[MemberResult], say: Translator) -> Iterator[Block]:
    rows: list[list[Cell]] = []
    for member in members:
        for each in _design(member, "lintel"):
            forces = {e.action: e.values["F"].value or 0.0 for e in member.handovers if e.name == each.name}
            actions = [action for action, force in forces.items() if action != "design" and abs(force) >= 0.05]
            named = zip(action_columns(actions), actions, strict=True)
            loads = "; ".join(f"{letter} {wording.fixed(forces[action], say)}" for letter, action in named)
            design = (wording.fixed(value.value or 0.0, say) for value in each.values.values())
            rows.append([member.id, say(each.name), _width(member, each), "", loads, *design])
    if first := next((each for member in members for each in _design(member, "lintel")), None):
        header: list[Cell] = [say("Lintels"), "", "b [mm]", "", f"{say('Characteristic load')} [kN]"]
        header += [column(symbol, value, say) for symbol, value in first.values.items()]
        yield Table([2.7, 2.6, -1.2, 0.2, 3.3, *[-1.6] * len(first.values)], header, rows, True)


def _greatest_reactions(wall: WallResult) -> dict[str, Value]:
    """By symbol: the greatest of any of its panels on each kind of edge, and on the ties."""
    reactions: defaultdict[str, list[Value]] = defaultdict(list)
    for member in wall.members:
        for edge in _design(member, "edge"):
            for symbol, names in _EDGES.items():
                if edge.name.startswith(names):
                    reactions[symbol].append(edge.values["R"])
        for ties in _design(member, "ties"):
            if "w" in ties.values:
                reactions["w"].append(ties.values["w"])
    return {symbol: max(values, key=lambda each: each.value or 0.0) for symbol, values in reactions.items()}


def _edges(result: Result, say: Translator) -> Iterator[Block]:
    """A row for each wall that has reactions out of its plane, and a column for each kind that some wall has."""
    by_wall = {wall.id: _greatest_reactions(wall) for wall in result.walls()}
    present = {symbol for reactions in by_wall.values() for symbol in reactions}
    if not present:
        return
    titles = {"R_head": "head", "R_foot": "foot", "R_side": "sides", "R_r": "Restraints", "w": "Wall ties"}
    symbols = [each for each in titles if each in present]
    rows: list[list[Cell]] = []
    for id, reactions in by_wall.items():
        if reactions:
            rows.append([id, *(wording.quantity(reactions.get(each), say) or "–" for each in symbols)])
    header: list[Cell] = [say("Reactions out of plane"), *(say(titles[each]) for each in symbols)]
    yield Table([4, *[-2] * len(symbols)], header, rows, True)


def _others(result: Result, plan: PlanRecord, say: Translator) -> Iterator[Block]:
    rows: list[list[Cell]] = []
    for member in result.members:
        for each in member.handovers:
            if each.kind not in ("lintel", "edge") and each.values.keys() != {"w"}:
                rows.append(
                    [member.id, f"{say(each.name)}, {say(choice_words(each.action))}", _values(each.values, say)]
                )
    for storey in plan.storeys:
        for slab in storey.floors:
            values = {"A": Value(slab.area, "m2")} | ({"t": Value(slab.thickness, "mm")} if slab.thickness else {})
            values |= {"H_k": force} if (force := _horizontal_force(storey)) else {}
            rows.append([with_elements(slab.id, say), say(choice_words(slab.kind)), _values(values, say)])
    for name in _roofs(plan):
        rows.append([with_elements(name, say), "", _values(_characteristic(plan, name), say)])
    for title, beams in (("beam", True), ("designed elsewhere", False)):
        for name, length in _drawn_only(plan, beams=beams).items():
            loads = _characteristic(plan, name)
            rows.append([name, say(title), _values({"l": Value(length, "mm")} | loads, say)])
    if rows:
        yield Table([2.7, 3.6, 8], [say("Further parts"), "", ""], rows, True)
    listed = (*_roofs(plan), *_drawn_only(plan, beams=True), *_drawn_only(plan, beams=False))
    if any(name in storey.uplifts for storey in plan.storeys for name in listed):
        about = "W_k is the greatest uplift of the wind on the roofs. The load assumptions have its pressures too."
        yield Paragraph(wording.prose(say(about), say, small=True))


def schedule_blocks(result: Result, plan: PlanRecord, say: Translator) -> Iterator[Block]:
    """The part of the report that goes to those who design the other elements."""
    yield Heading(1, say("Loads on what others design"), anchor=ANCHOR)
    about = (
        "Design values, but for those that name an action or have the index k. A lintel is numbered within its panel."
    )
    yield Paragraph(Remark(say(about)))
    yield from _lintels(result.members, say)
    yield from _edges(result, say)
    yield from _others(result, plan, say)
    if any(storey.sharings and storey.floors for storey in plan.storeys):
        about = "H_k is the greatest single horizontal force on a slab. The section on sharing lists them all."
        yield Paragraph(wording.prose(say(about), say, small=True))
