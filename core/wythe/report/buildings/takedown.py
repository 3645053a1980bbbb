"""The take-down: what each slab, beam and wall receives and hands on, and what one member carries of each storey."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from wythe.base.titles import choice_words
from wythe.report.document import Block, Cell, Heading, Paragraph, Remark, Strong, Table, Together
from wythe.report.equations import pretty_unit
from wythe.report.members import sums
from wythe.report.words import wording
from wythe.report.words.language import Translator
from wythe.report.words.names import is_from_a_slab, load_name, with_elements
from wythe.result import Working
from wythe.result.plan import Carried, PlanRecord, StoreyRecord, TransferRecord

ANCHOR = "take-down"
_FOOTING = "footing of "
_MOST_NAMES = 3


def actions_of(loads: Iterable[Carried | TransferRecord]) -> list[str]:
    """The permanent one first."""
    return sorted({each.action for each in loads}, key=lambda action: (action != "permanent", action))


def action_columns(actions: Sequence[str]) -> list[str]:
    """The letter of each. Where two share one, the end of its name tells them apart: Q-A, Q-C."""
    letters = [sums.letter_of(each) for each in actions]
    return [
        letter if letters.count(letter) == 1 else f"{letter}-{action.rpartition('-')[2][0].upper()}"
        for letter, action in zip(letters, actions, strict=True)
    ]


def action_key(actions: Sequence[str], say: Translator) -> str:
    """Says which action each letter over a column stands for."""
    named = zip(action_columns(actions), actions, strict=True)
    return "; ".join(f"{letter}: {say(choice_words(action))}" for letter, action in named) + "."


def _forces(loads: Sequence[Carried | TransferRecord], actions: Sequence[str], say: Translator) -> list[str]:
    totals = (sum(each.force for each in loads if each.action == action) for action in actions)
    return [wording.fixed(total, say) if abs(total) >= 0.05 else "–" for total in totals]


def _arithmetic(text: str, say: Translator) -> str:
    words = (pretty_unit(word) if word[0].isalpha() else word for word in text.replace("*", "×").split())
    return say.number(re.sub(r" (?=[a-z])", "\u00a0", " ".join(words))).replace("-", "−")


def _source(each: TransferRecord, plates: set[str], say: Translator) -> str:
    """In words. Loads with the same words share a row."""
    if not each.giver:
        return load_name(each.name, say)
    giver = with_elements(each.giver, say)
    if not is_from_a_slab(each.giver):
        return say("from {}").format(giver)
    if each.origin != each.giver:
        return say("from what stands on {}").format(giver)
    if each.is_strip and each.name.endswith(", drifted"):
        return say("added by a drift on {}").format(giver)
    if each.is_strip:
        return say("added where {} lifts" if each.giver in plates else "strip of {}").format(giver)
    is_all_over = each.area is not None or each.giver in plates
    return say("from {}").format(giver) + ("" if is_all_over else f", {load_name(each.name, say)}")


def _share(loads: Sequence[TransferRecord], on_giver: Sequence[TransferRecord], say: Translator) -> str:
    """How much of one load of a roof or a slab a support gets."""
    first = loads[0]
    whole = sum(e.force for e in on_giver if (e.origin, e.name, e.action) == (first.origin, first.name, first.action))
    if len(loads) > 1 or first.origin != first.giver or first.is_strip or abs(whole) < 0.05:
        return ""
    return say("{} % of it").format(wording.fixed(100 * first.force / whole, say))


def _working(loads: Sequence[TransferRecord], plan_loads: "_Loads", say: Translator) -> str:
    if not loads[0].giver:
        return "; ".join(dict.fromkeys(_arithmetic(each.working, say) for each in loads if each.working))
    if loads[0].giver in plan_loads.plates:
        return "" if loads[0].is_strip else say("reaction of the plate")
    areas = dict.fromkeys(wording.fixed(each.area, say, 2) for each in loads if each.area is not None)
    if areas:
        return say("the load on {} m² of it").format(" / ".join(areas))
    return _share(loads, plan_loads.received[loads[0].giver], say) if is_from_a_slab(loads[0].giver) else ""


def _element_rows(element: str, plan_loads: "_Loads", actions: Sequence[str], say: Translator) -> Iterator[list[Cell]]:
    """What comes from above, then from the slabs, then its own; and last what it hands on."""
    received = sorted(plan_loads.received[element], key=lambda each: (not each.giver, is_from_a_slab(each.giver)))
    by_source: defaultdict[str, list[TransferRecord]] = defaultdict(list)
    for each in received:
        by_source[_source(each, plan_loads.plates, say)].append(each)
    rows: list[list[Cell]] = []
    for source, loads in by_source.items():
        if set(forces := _forces(loads, actions, say)) != {"–"}:
            rows.append(["", source, Remark(_working(loads, plan_loads, say)), *forces])
    by_receiver: defaultdict[str, list[TransferRecord]] = defaultdict(list)
    for each in () if is_from_a_slab(element) else plan_loads.given[element]:
        receiver = say("the footing") if each.receiver.startswith(_FOOTING) else with_elements(each.receiver, say)
        by_receiver[say("onto {}").format(receiver)].append(each)
    where = next(iter(by_receiver)) if len(by_receiver) == 1 else ""
    rows.append(
        [Remark(with_elements(element, say)), Strong(say("Sum")), where, *map(Strong, _forces(received, actions, say))]
    )
    for words, loads in by_receiver.items() if len(by_receiver) > 1 else ():
        rows.append(["", "", words, *_forces(loads, actions, say)])
    rows[0][0] = Strong(with_elements(element, say))
    yield from rows


class _Loads:
    """The transfers of a plan, by receiver and by giver."""

    def __init__(self, plan: PlanRecord) -> None:
        self.plates = {plate.slab for storey in plan.storeys for plate in storey.plates}
        self.received: defaultdict[str, list[TransferRecord]] = defaultdict(list)
        self.given: defaultdict[str, list[TransferRecord]] = defaultdict(list)
        for each in plan.transfers:
            self.received[each.receiver].append(each)
            self.given[each.giver].append(each)

    def elements(self, storey: StoreyRecord) -> list[str]:
        """In the order in which load passes through them: roofs and slabs, beams, walls and columns."""
        drawn = sorted(storey.drawn, key=lambda each: each.kind != "beam")
        below = dict.fromkeys(f"{storey.id}/{each.owner}" for each in drawn)
        slabs = [name for name in self.received if name.rpartition("/")[0] == storey.id and name not in below]
        return [name for name in (*slabs, *below) if self.received.get(name)]


def takedown_blocks(plan: PlanRecord, say: Translator) -> Iterator[Block]:
    """Of every element, from the top storey down, so that any footing's load can be followed to the roof."""
    if not plan.transfers:
        return
    loads, actions = _Loads(plan), actions_of(plan.transfers)
    yield Heading(1, say("Take-down of the vertical loads"), anchor=ANCHOR)
    method = say(
        "Characteristic loads in kN, all present at once, from the top storey down. Each sum returns as a row of the element that it stands on. A slab's sum is shared among its supports. A strip, and what is added where a slab lifts, come on top of that. The forces of bracing and the wind on roofs are in the load cases of each wall."
    )
    yield Paragraph(Remark(f"{method} {action_key(actions, say)}"))
    header: list[Cell] = [say("Element"), say("Load"), "", *action_columns(actions)]
    elements = (name for storey in reversed(plan.storeys) for name in loads.elements(storey))
    rows = [row for name in elements for row in _element_rows(name, loads, actions, say)]
    yield Table([2.6, 4.2, 6.3, *[-1.05] * len(actions)], header, rows, True)


def _origin(each: Carried, walls: Mapping[str, list[str]], say: Translator) -> str:
    if each.name in ("self-weight", "outer leaf") and not is_from_a_slab(each.origin):
        names = walls[each.storey]
        return say("weight of {}").format(", ".join(names) if len(names) <= _MOST_NAMES else say("the walls"))
    element = with_elements(each.origin, say)
    return element if is_from_a_slab(each.origin) else f"{element}, {load_name(each.name, say)}"


def carried_blocks(
    carried: Sequence[Carried], storeys: Sequence[str], working: Working, say: Translator
) -> Iterator[Block]:
    """One member's load by the storey that it comes from, down to the load cases that hold it."""
    parts = {part: [each for each in carried if each.part == part] for part in ("head", "weight", "outer leaf")}
    actions, cases = actions_of(carried), sums.taken_down(working)
    walls: defaultdict[str, list[str]] = defaultdict(list)
    for each in parts["head"]:
        is_weight = each.name in ("self-weight", "outer leaf") and not is_from_a_slab(each.origin)
        if is_weight and each.origin not in walls[each.storey]:
            walls[each.storey].append(each.origin)
    by_origin: defaultdict[tuple[str, str], list[Carried]] = defaultdict(list)
    for each in sorted(parts["head"], key=lambda each: (-storeys.index(each.storey), not is_from_a_slab(each.origin))):
        by_origin[each.storey, _origin(each, walls, say)].append(each)
    rows: list[list[Cell]] = []
    for (storey, origin), loads in by_origin.items():
        if set(forces := _forces(loads, actions, say)) != {"–"}:
            rows.append([storey, origin, *forces])
    if rows:
        rows.append([Strong(say("On the head")), "", *map(Strong, _forces(parts["head"], actions, say))])
        held_by = (" + ".join(case.symbol for case in cases if case.action == action) for action in actions)
        rows.append(["", Remark(say("which is the sum of F in the load cases")), *map(Remark, held_by)])
    rows.append(["", say("self-weight"), *_forces(parts["weight"], actions, say)])
    if parts["outer leaf"]:
        rows.append(["", say("outer leaf, with those above it"), *_forces(parts["outer leaf"], actions, say)])
    rows.append([Strong(say("At the foot")), "", *map(Strong, _forces(carried, actions, say))])
    header: list[Cell] = [say("Storey"), f"{say('Load')} [kN]", *action_columns(actions)]
    yield Together([Heading(2, say("Take-down")), Table([2, 8, *[-2] * len(actions)], header, rows, True)])
