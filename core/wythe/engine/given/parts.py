"""What section forces can be given for: members, piers of a wall with openings, and the walls of a plan.

Forces are means along a solid stretch of wall. A plan cuts a wall into panels at its cross walls, and openings cut a
panel into piers. Forces may name the wall as it is drawn, or its panels:

    |<------------------ 0/S ------------------>|
    |<------ 0/S.1 ------>|<------ 0/S.2 ------>|
    |#######|       |#####|#######|       |#####|
    0/S/pier 1      0/S/pier 2            0/S/pier 3

Each piece between an opening and a cross wall is verified as a member, with the forces of the stretch that it is in.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from wythe.model.members import Member, Wall
from wythe.model.project import Project

# Places along a wall that differ by less than this, in mm, are the same.
SAME_PLACE = 1e-2


@dataclass(frozen=True)
class Stretch:
    """What section forces can be given for, under its `id`: a member without openings, or a pier of one with them.

    It starts so far from the left end of its `wall`, which in a plan is the wall as it is drawn. Sizes are in mm.
    A strip of a long wall has no `length`, and a wall with a section no `thickness`.
    """

    id: str
    wall: str
    start: float
    length: float | None
    thickness: float | None
    height: float

    def holds(self, other: "Stretch") -> bool:
        """Whether the middle of another stretch of the same wall lies in this one."""
        return self.length is None or 0 <= other.start + (other.length or 0.0) / 2 - self.start <= self.length


class Piece(NamedTuple):
    """A solid stretch within one panel, and where that panel starts in its wall."""

    stretch: Stretch
    panel: Member
    panel_start: float


def has_openings(member: Member) -> bool:
    """A column has none."""
    return isinstance(member, Wall) and bool(member.openings)


@dataclass(frozen=True)
class DrawnWall:
    """A wall or column as the user described it: its panels from left to right, and the whole if that is a member."""

    id: str
    panels: tuple[Member, ...]
    whole: Wall | None = None

    def pieces(self) -> Iterator[Piece]:
        """Each panel without openings, and each pier of the others, from the left."""
        start = 0.0
        for panel in self.panels:
            sizes = panel.thickness, panel.height
            if isinstance(panel, Wall) and panel.openings:
                for number, (left, right) in enumerate(panel.solid_stretches(), 1):
                    pier = Stretch(f"{panel.id}/pier {number}", self.id, start + left, right - left, *sizes)
                    yield Piece(pier, panel, start)
            else:
                yield Piece(Stretch(panel.id, self.id, start, panel.length, *sizes), panel, start)
            start += panel.length or 0.0

    def stretches(self) -> list[Stretch]:
        """Its piers, which may run on past a cross wall."""
        found: list[Stretch] = []
        for stretch, _, _ in self.pieces():
            length_so_far = (found[-1].length or 0.0) if found else 0.0
            if found and abs(found[-1].start + length_so_far - stretch.start) < SAME_PLACE:
                found[-1] = replace(found[-1], length=length_so_far + (stretch.length or 0.0))
            else:
                found.append(stretch)
        if not any(map(has_openings, self.panels)):
            return [replace(found[0], id=self.id)]
        return [replace(each, id=f"{self.id}/pier {number}") for number, each in enumerate(found, 1)]


def _panels_by_wall(project: Project, members: Mapping[str, Member]) -> dict[str, list[Member]]:
    """Of each wall that the plan has cut, by its id."""
    panels: dict[str, list[Member]] = {}
    for storey in project._plan.storeys if project._plan else ():
        for each in storey.drawn:
            wall_id = f"{storey.id}/{each.owner}"
            if each.member in members and each.member != wall_id:
                panels.setdefault(wall_id, []).append(members[each.member])
    return panels


def drawn_walls(project: Project) -> Iterator[DrawnWall]:
    """Of a project whose plan is written out. A wall that is cut comes where its first panel does."""
    members = {member.id: member for member in project.members}
    panels_by_wall = _panels_by_wall(project, members)
    wall_of = {panel.id: id for id, panels in panels_by_wall.items() for panel in panels}
    for member in project.members:
        if member.id in wall_of:
            id = wall_of[member.id]
            panels, whole = panels_by_wall[id], members.get(id)
            if member is panels[0]:
                yield DrawnWall(id, tuple(panels), whole if isinstance(whole, Wall) else None)
        elif member.id not in panels_by_wall:
            yield DrawnWall(member.id, (member,))


def stretches_of(project: Project, *, by_panels: bool = False) -> list[Stretch]:
    """Of a project whose plan is written out: by walls as they are drawn, or by their panels."""
    if by_panels:
        return [piece.stretch for wall in drawn_walls(project) for piece in wall.pieces()]
    return [stretch for wall in drawn_walls(project) for stretch in wall.stretches()]


def owners(project: Project) -> dict[str, Member]:
    """By each id that forces may name, the member or panel that it starts in."""
    found = {}
    for wall in drawn_walls(project):
        found[wall.id] = wall.panels[0]
        found |= {stretch.id: wall.panels[0] for stretch in wall.stretches()}
        found |= {piece.stretch.id: piece.panel for piece in wall.pieces()}
    return found
