"""What a builder can do for a wall that stands: a longer bearing, a padstone, new jambs, a narrower opening, less load."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice, product

from wythe.base.errors import KeyPath
from wythe.design import details
from wythe.design.sizing import Sizing, Stack, least_bearings, limiting_check, load_limit
from wythe.design.trials import Candidate, Change, stack_of, standing_alone
from wythe.model.details import USUAL_BEARING
from wythe.model.members import Member, Wall
from wythe.model.project import Project
from wythe.packs.selection import basis_of
from wythe.result import MemberResult
from wythe.result.traits import Trait
from wythe.statics.elevation.body import Body

JAMB_LENGTHS = (215, 330, 440, 665)
# The solid clay bricks and the mortar that are tried for new jambs: f_b and f_m, and the classes of DIN 1053.
_NEW_BRICKWORK = ((20, 6, 12, "IIa"), (50, 12, 28, "III"))
# An opening is narrowed by these shares, to a multiple of this many mm.
_NARROWER, _STEP = tuple(n / 20 for n in range(19, 9, -1)), 50


def _troubled_openings(project: Project, wall: Wall, result: MemberResult) -> list[int]:
    """Those whose lintel does not pass, or else those beside a pier that does not."""
    parts = " ".join(f"{check.part}," for check in result.checks if check.status != "pass")
    named = {int(n) - 1 for found in re.findall(r"lintels? (\d+)(?: and (\d+))?", parts) for n in found if n}
    piers = [each for each in Body(wall, project.masonry[wall.masonry]).piers if f"{each.name}," in parts]
    beside = {n for n, e in enumerate(wall.openings) for p in piers if e.x < p.end + 1 and e.right > p.start - 1}
    return sorted(n for n in named | beside if n < len(wall.openings))


def _new_masonries(project: Project) -> Iterator[tuple[str, str, tuple[Change, ...]]]:
    """The name of each, its words, and the changes that add it to the project."""
    for f_b, f_m, strength_class, group in _NEW_BRICKWORK:
        name = f"new-brick-{f_b}"
        table = {"unit": "clay", "group": 1, "category": "I", "unit_form": "solid", "unit_weight": "20 kN/m3"}
        table |= {"fb": f"{f_b} N/mm2", "mortar": "general-purpose", "fm": f"{f_m} N/mm2", "longitudinal_joint": True}
        table |= {"strength_class": strength_class, "mortar_group": group}
        if name in project.masonry:
            yield name, f"masonry '{name}'", ()
        else:
            yield name, f"solid bricks of {f_b} N/mm2 in mortar M{f_m}", ((("masonry", name), table),)


def _jambs(project: Project, path: KeyPath, wall: Wall, numbers: list[int]) -> Iterator[Candidate]:
    """Each with a bearing that is as long as it was, or that takes up the whole of a short jamb."""
    for length, (name, words, added), bonded in product(JAMB_LENGTHS, _new_masonries(project), (True, False)):
        present = max(wall.openings[n].lintel_bearing or USUAL_BEARING for n in numbers)
        for bearing in dict.fromkeys((present, max(present, min(length, 300)))):
            changes = list(added)
            for key in ((*path, "openings", n) for n in numbers):
                changes.append(((*key, "jambs"), {"masonry": name, "length": f"{length} mm", "bonded": bonded}))
                changes.append(((*key, "lintel_bearing"), f"{bearing:g} mm"))
            kind = "bonded" if bonded else "unbonded"
            yield Candidate(
                f"new {kind} jambs of {length} mm under bearings of {bearing:g} mm in {words}", tuple(changes)
            )


def _narrower(path: KeyPath, wall: Wall, numbers: list[int]) -> Iterator[Candidate]:
    """About its middle."""
    for share in _NARROWER:
        changes, texts = list[Change](), []
        for n in numbers:
            opening, key = wall.openings[n], (*path, "openings", n)
            width = (opening.width * share + 1) // _STEP * _STEP
            changes += [
                ((*key, "width"), f"{width:g} mm"),
                ((*key, "x"), f"{opening.x + (opening.width - width) / 2:g} mm"),
            ]
            texts.append(f"opening {n + 1} only {width:g} mm wide")
        yield Candidate("; ".join(texts), tuple(changes))


def _if_any_helps(stack: Stack, tried: list[Candidate], utmost: list[Candidate]) -> Sizing:
    found = stack.first_passing("bearing", utmost)
    return stack.first_passing("bearing", tried) if found.result else found


def remedies(project: Project, member: Member, result: MemberResult) -> Iterator[Sizing]:
    """Each that makes the member pass, from the least work. Only those that leave the design as it is have changes."""
    stack = Stack(project, member)
    wall, missed = stack.member, {trait for check in result.checks if check.status != "pass" for trait in check.traits}
    tried: list[Callable[[], Sizing]] = [lambda: least_bearings(stack, "bearing")] if Trait.BEARING in missed else []
    if isinstance(wall, Wall) and (numbers := _troubled_openings(project, wall, result)):
        jambs, narrower = list(_jambs(project, stack.path, wall, numbers)), list(_narrower(stack.path, wall, numbers))
        # Each trial is a whole check. Where the strongest jambs do not help, or the narrowest opening, none is tried.
        tried.append(lambda: _if_any_helps(stack, jambs, jambs[-4:]))
        tried.append(lambda: replace(_if_any_helps(stack, narrower, narrower[-1:]), changes=()))
    if Trait.FLEXURE in missed:
        tried.append(lambda: stack.first_passing("posts", islice(details.posts(stack.path, wall), 1, 4)))
    yield from (found for attempt in tried if (found := attempt()).result)
    is_loaded = member.head.floor or any(load.line or load.point or load.axial for load in member.load)
    if is_loaded or len(stack_of(project, member)) > 1:
        less = load_limit(basis_of(project), standing_alone(project, member), "vertical-load", quick=True, most=1.0)
        if less.result and less.value and less.value.value:
            yield replace(less, answer=f"a vertical load up to {less.value}")


def remedies_in_words(project: Project, member: Member, result: MemberResult) -> str:
    """For a hint."""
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
