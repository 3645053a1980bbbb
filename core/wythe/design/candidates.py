"""The sizes and masonry that sizing tries, weakest first."""

from collections.abc import Iterator, Sequence
from typing import Any

from wythe.base import units
from wythe.base.errors import InputError, KeyPath, did_you_mean
from wythe.design.masonries import for_thickness
from wythe.design.trials import Candidate
from wythe.model.members import Member
from wythe.model.project import Project
from wythe.result import Value

# In mm: the usual sizes of bricks and blocks.
THICKNESSES = (90, 100, 115, 140, 150, 175, 190, 200, 215, 240, 250, 300, 330, 365, 425, 490)


def thicknesses(project: Project, path: KeyPath, member: Member, sizes: Sequence[Any] | None) -> Iterator[Candidate]:
    """The member at each of the sizes, or else at the usual ones, thinnest first. Sizes that no unit fits are left out."""
    present = member.thickness
    if present is None:
        return
    try:
        wanted = sorted({units.read_quantity(size, units.LENGTH) for size in sizes}) if sizes else THICKNESSES
    except ValueError as error:
        raise InputError(f"sizes: {error}") from None
    for t in wanted:
        text, fitting = units.LENGTH.show(t), for_thickness(project, path, member, t)
        if fitting is None:
            continue
        keys = [("thickness",), *_bearings_that_follow(member, t)]
        changes = tuple(((*path, *key), text) for key in keys)
        note = ""
        if fitting:
            # The first change adds a masonry, at ("masonry", name).
            (_, name, *_), _ = fitting[0]
            note = f"It gets the masonry '{name}', whose units fit that thickness."
        yield Candidate(f"thickness {text}", changes + fitting, Value(float(t), "mm"), t / present, note=note)


def _bearings_that_follow(member: Member, thickness: float) -> Iterator[KeyPath]:
    """The keys that take a new thickness too. No bearing outgrows the wall, and a floor on the whole of it stays so."""
    for number, load in enumerate(member.load):
        if load.bearing_width and load.bearing_width > thickness:
            yield "load", number, "bearing_width"
    for name, end in (("head", member.head), ("foot", member.foot)):
        for number, floor in enumerate(end.floor):
            if floor.bearing and (floor.bearing > thickness or floor.bearing == member.thickness):
                yield name, "floor", number, "bearing"


def named_masonries(project: Project, path: KeyPath, names: Sequence[str]) -> Iterator[Candidate]:
    """The member in each of the project's masonries that the user names, in that order."""
    for name in names:
        if name not in project.masonry:
            raise InputError(f"sizes: unknown masonry '{name}'; {did_you_mean(name, project.masonry)}")
        yield Candidate(f"masonry {name}", (((*path, "masonry"), name),))
