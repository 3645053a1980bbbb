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


def gathering_blocks(
    wall: WallResult, places: Mapping[str | None, tuple[float, float]], say: Translator
) -> Iterator[Block]:
    """`places` says where each panel starts and ends."""
    whole = next(member.working for member in wall.members if member.id == wall.id)
    if whole is None or not sums.is_summed(whole) or not (openings := whole.input.get("openings")):
        return
    panels = {places[each.id][0]: each.working for each in wall.members if each.id in places and each.working}
    # One that has given forces brings no loads.
    if len(panels) < len(places) or not all(each.cases for each in panels.values()):
        return
    holes = [(_mm(each["x"]), _mm(each["x"]) + _mm(each["width"])) for each in openings]
    stretches = list(pairwise(sorted({0.0, _mm(whole.input["length"]), *(x for hole in holes for x in hole)})))
    method = say(
        "As a whole, the wall has its panels' loads gathered on its piers: that over an opening by the lever rule, from its centre in brackets. On each pier the load then runs straight, and leans toward its resultant by at most half its mean. What a floor puts on the whole length alike stays where it is."
    )
    blocks: list[Block] = [Paragraph(Remark(method))]
    for first in range(0, len(stretches), _MOST_COLUMNS):
        some = stretches[first : first + _MOST_COLUMNS]
        is_open = [any(low < (start + end) / 2 < high for low, high in holes) for start, end in some]
        before, after = ([_summed(parts, *each) for each in some] for parts in (panels, {0.0: whole}))
        rows: list[list[Cell]] = []
        for letter in sums.head_sums(whole):
            given = (_cell(each[letter], say, centred=gap) for each, gap in zip(before, is_open, strict=True))
            gathered = (_cell(each[letter], say, centred=False) for each in after)
            rows += [
                [f"{letter}, {say('on the panels')}", *given],
                [f"{letter}, {say('on the whole wall')}", *gathered],
            ]
        header: list[Cell] = [Remark(say("On the head in kN, at x in m"))]
        header += [Remark("–".join(wording.fixed(x / 1e3, say, 2) for x in each)) for each in some]
        blocks += [Table([2.8, *[-10 / len(some)] * len(some)], header, rows, True)] if rows else []
    yield from [Together(blocks)] if len(blocks) > 1 else ()


def _cell(resultant: Resultant, say: Translator, *, centred: bool) -> Cell:
    force, moment = resultant
    if abs(force) < 0.05:
        return "–"
    centre = [Remark(f" ({wording.fixed(moment / force / 1e3, say, 2)})")] if centred else []
    return wording.fixed(force, say), *centre
