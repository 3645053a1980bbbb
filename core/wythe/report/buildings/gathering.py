"""A wall that is verified as a whole has its panels' loads gathered on its piers. This shows them before and after."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise

from wythe.report.document import Block, Cell, Paragraph, Remark, Table, Together
from wythe.report.members import sums
from wythe.report.words import wording
from wythe.report.words.language import Translator
from wythe.result import WallResult, Working

_MOST_COLUMNS = 9
# A force in kN, and its first moment about the wall's start in kN·mm.
Resultant = tuple[float, float]
# From where to where, in mm from the wall's start.
Stretch = tuple[float, float]


def _mm(quantity: str) -> float:
    return float(quantity.split()[0])


def _between(working: Working, shift: float, start: float, end: float) -> Iterator[tuple[str, Resultant]]:
    """The loads on a stretch of the wall, of a member that starts at `shift`, each with the letter of its action."""
    for case in sums.taken_down(working):
        for low, high, _, _ in case.lines:
            left, right = max(low + shift, start), min(high + shift, end)
            if right > left:
                first, last = sums.line_on(case, left - shift, right - shift)
                force = (first + last) / 2 * (right - left) / 1e3
                moment = force * (left + right) / 2 + (last - first) * (right - left) ** 2 / 12e3
                yield sums.letter_of(case.action), (force, moment)
    for load in (each for each in working.input.get("load", ()) if "point" in each):
        if start <= (at := _mm(load["at"]) + shift) < end:
            yield sums.letter_of(load["action"]), (_mm(load["point"]), _mm(load["point"]) * at)


def _summed(parts: Mapping[float, Working], start: float, end: float) -> dict[str, Resultant]:
    found: defaultdict[str, Resultant] = defaultdict(lambda: (0.0, 0.0))
    for shift, working in parts.items():
        for letter, (force, moment) in _between(working, shift, start, end):
            found[letter] = found[letter][0] + force, found[letter][1] + moment
    return found


def gathering_blocks(wall: WallResult, places: Mapping[str | None, Stretch], say: Translator) -> Iterator[Block]:
    """Tables of the loads on each pier and over each opening. `places` says where each panel starts and ends."""
    whole = next(member.working for member in wall.members if member.id == wall.id)
    if whole is None or not sums.is_summed(whole) or not whole.input.get("openings"):
        return
    panels = {places[each.id][0]: each.working for each in wall.members if each.id in places and each.working}
    # One that has given forces brings no loads.
    if len(panels) < len(places) or not all(each.cases for each in panels.values()):
        return
    if not sums.head_sums(whole):
        return

    holes = [(_mm(each["x"]), _mm(each["x"]) + _mm(each["width"])) for each in whole.input["openings"]]
    jambs = {x for hole in holes for x in hole}
    stretches = list(pairwise(sorted({0.0, _mm(whole.input["length"]), *jambs})))
    method = say(
        "As a whole, the wall has its panels' loads gathered on its piers: that over an opening by the lever rule, from its centre in brackets. On each pier the load then runs straight, and leans toward its resultant by at most half its mean. What a floor puts on the whole length alike stays where it is."
    )
    blocks: list[Block] = [Paragraph(Remark(method))]
    for first in range(0, len(stretches), _MOST_COLUMNS):
        blocks.append(_table(whole, panels, stretches[first : first + _MOST_COLUMNS], holes, say))
    yield Together(blocks)


def _table(
    whole: Working, panels: Mapping[float, Working], stretches: list[Stretch], holes: list[Stretch], say: Translator
) -> Table:
    """A column for each stretch, and two rows for each action: as the panels have it, and as the whole wall has."""
    header: list[Cell] = [Remark(say("On the head in kN, at x in m"))]
    columns = []
    for start, end in stretches:
        header.append(Remark("–".join(wording.fixed(x / 1e3, say, 2) for x in (start, end))))
        is_open = any(low < (start + end) / 2 < high for low, high in holes)
        columns.append((_summed(panels, start, end), _summed({0.0: whole}, start, end), is_open))

    rows: list[list[Cell]] = []
    for letter in sums.head_sums(whole):
        given = [_cell(before[letter], say, centred=is_open) for before, _, is_open in columns]
        gathered = [_cell(after[letter], say, centred=False) for _, after, _ in columns]
        rows.append([f"{letter}, {say('on the panels')}", *given])
        rows.append([f"{letter}, {say('on the whole wall')}", *gathered])
    return Table([2.8, *[-10 / len(stretches)] * len(stretches)], header, rows, True)


def _cell(resultant: Resultant, say: Translator, *, centred: bool) -> Cell:
    force, moment = resultant
    if abs(force) < 0.05:
        return "–"
    centre = [Remark(f" ({wording.fixed(moment / force / 1e3, say, 2)})")] if centred else []
    return wording.fixed(force, say), *centre
