"""What a builder can do for a wall that stands: a longer bearing, a padstone, new jambs, a narrower opening, less load."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from wythe.base.errors import KeyPath
from wythe.design import details
from wythe.design.answers import Sizing, limiting_check
from wythe.design.limits import load_limit
from wythe.design.stacks import Stack, least_bearings
from wythe.design.trials import Candidate, Change, stack_of, standing_alone
from wythe.model.details import USUAL_BEARING
from wythe.model.members import Member, Wall
from wythe.model.project import Project
from wythe.packs.selection import basis_of
from wythe.result import MemberResult
from wythe.result.traits import Trait
from wythe.statics.elevation.body import Body


class _Brickwork(NamedTuple):
    """Solid clay bricks and their mortar, by strength in N/mm², and by the classes that some standards read instead."""

    f_b: int
    f_m: int
    strength_class: int
    mortar_group: str


# What is tried, from the least work. These are sizes that a builder can buy, and no standard's. Lengths are in mm.
JAMB_LENGTHS = (215, 330, 440, 665)
_NEW_BRICKWORK = (_Brickwork(20, 6, 12, "IIa"), _Brickwork(50, 12, 28, "III"))
_LONGEST_BEARING = 300
# An opening is narrowed to these shares of its width, from 95% to a half, and to a multiple of this many mm.
_NARROWER, _STEP = tuple(n / 20 for n in range(19, 9, -1)), 50


def _troubled_openings(project: Project, wall: Wall, result: MemberResult) -> list[int]:
    """The indices of those whose lintel does not pass, and of those beside a pier that does not."""
    parts = " ".join(f"{check.part}," for check in result.checks if check.status != "pass")
    troubled = set()
    for numbers in re.findall(r"lintels? (\d+)(?: and (\d+))?", parts):
        troubled |= {int(number) - 1 for number in numbers if number}
    for pier in Body(wall, project.masonry[wall.masonry]).piers:
        if f"{pier.name}," in parts:
            troubled |= {
                n for n, each in enumerate(wall.openings) if each.x < pier.end + 1 and each.right > pier.start - 1
            }
    # A slit counts among the lintels of a result, and is no opening of the description.
    return sorted(n for n in troubled if n < len(wall.openings))


def _new_masonries(project: Project) -> Iterator[tuple[str, str, tuple[Change, ...]]]:
    """The name of each, its words, and the changes that add it to the project."""
    for f_b, f_m, strength_class, mortar_group in _NEW_BRICKWORK:
        name = f"new-brick-{f_b}"
        if name in project.masonry:
            yield name, f"masonry '{name}'", ()
            continue
        table = {
            "unit": "clay",
            "group": 1,
            "category": "I",
            "unit_form": "solid",
            "unit_weight": "20 kN/m3",
            "fb": f"{f_b} N/mm2",
            "mortar": "general-purpose",
            "fm": f"{f_m} N/mm2",
            "longitudinal_joint": True,
            "strength_class": strength_class,
            "mortar_group": mortar_group,
        }
        yield name, f"solid bricks of {f_b} N/mm2 in mortar M{f_m}", ((("masonry", name), table),)


def _jambs(project: Project, path: KeyPath, wall: Wall, indices: list[int]) -> Iterator[Candidate]:
    """Each with a bearing that is as long as it was, or that takes up the whole of a short jamb."""
    present = max(wall.openings[n].lintel_bearing or USUAL_BEARING for n in indices)
    for length, (name, words, added), bonded in product(JAMB_LENGTHS, _new_masonries(project), (True, False)):
        jambs = {"masonry": name, "length": f"{length} mm", "bonded": bonded}
        kind = "bonded" if bonded else "unbonded"
        longer = max(present, min(length, _LONGEST_BEARING))
        for bearing in dict.fromkeys((present, longer)):
            changes = list(added)
            for n in indices:
                changes.append(((*path, "openings", n, "jambs"), jambs))
                changes.append(((*path, "openings", n, "lintel_bearing"), f"{bearing:g} mm"))
            yield Candidate(
                f"new {kind} jambs of {length} mm under bearings of {bearing:g} mm in {words}", tuple(changes)
            )


def _narrower(path: KeyPath, wall: Wall, indices: list[int]) -> Iterator[Candidate]:
    """Each opening keeps its middle."""
    for share in _NARROWER:
        changes, texts = list[Change](), []
        for n in indices:
            opening = wall.openings[n]
            # The 1 mm keeps a width that is a multiple already from being rounded down.
            width = (opening.width * share + 1) // _STEP * _STEP
            x = opening.x + (opening.width - width) / 2
            changes.append(((*path, "openings", n, "width"), f"{width:g} mm"))
            changes.append(((*path, "openings", n, "x"), f"{x:g} mm"))
            texts.append(f"opening {n + 1} only {width:g} mm wide")
        yield Candidate("; ".join(texts), tuple(changes))


def _if_any_helps(stack: Stack, tried: list[Candidate], utmost: list[Candidate]) -> Sizing:
    """Each trial is a whole check. So where none of the `utmost` candidates helps, the others are not tried."""
    found = stack.first_passing("bearing", utmost)
    return stack.first_passing("bearing", tried) if found.result else found


def _works(project: Project, stack: Stack, result: MemberResult) -> Iterator[Sizing]:
    """The best of each kind of building work that fits what is wrong, whether it helps or not."""
    wall, missed = stack.member, [check for check in result.checks if check.status != "pass"]
    if any(check.has(Trait.BEARING) for check in missed):
        yield least_bearings(stack, "bearing")
    if isinstance(wall, Wall) and (indices := _troubled_openings(project, wall, result)):
        jambs = list(_jambs(project, stack.path, wall, indices))
        # The last four have the longest jambs: bonded or not, under either bearing.
        yield _if_any_helps(stack, jambs, jambs[-4:])
        narrower = list(_narrower(stack.path, wall, indices))
        yield replace(_if_any_helps(stack, narrower, narrower[-1:]), changes=())
    if any(check.has(Trait.FLEXURE) for check in missed):
        yield stack.first_passing("posts", details.a_few_posts(stack.path, wall))


def remedies(project: Project, member: Member, result: MemberResult) -> Iterator[Sizing]:
    """Each that makes the member pass, from the least work. Only those that leave the design as it is have changes."""
    yield from (each for each in _works(project, Stack(project, member), result) if each.result)
    is_loaded = member.head.floor or any(load.line or load.point or load.axial for load in member.load)
    if is_loaded or len(stack_of(project, member)) > 1:
        less = load_limit(basis_of(project), standing_alone(project, member), "vertical-load", quick=True, most=1.0)
        if less.result and less.value and less.value.value:
            yield replace(less, answer=f"a vertical load up to {less.value}")


def remedies_in_words(project: Project, member: Member, result: MemberResult) -> str:
    """All of them in one sentence, for a hint."""
    found = [each.answer for each in remedies(project, member, result)]
    if not found:
        return "It stands already, and no bearing, padstone, new jamb, narrower opening or lesser load was found to make it pass."
    return f"It passes with {', or with '.join(found)}."


def as_it_stands(project: Project, member: Member, result: MemberResult, find: str) -> Sizing:
    """The answer for a wall that stands, where its thickness or its masonry is asked for."""
    note = "It stands already, so its thickness and masonry stay as they are."
    if result.status == "pass":
        return Sizing(member.id, find, "it passes as it stands", result=result, note=note)
    found = next(remedies(project, member, result), None)
    if found is None:
        return Sizing(member.id, find, "none of those tried passes", limited_by=limiting_check(result), note=note)
    return replace(found, find=find, value=None, note=note)
