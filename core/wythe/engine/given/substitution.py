"""Puts the members that given forces stand for in the place of those that were described. `parts.py` has a sketch."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from wythe.base.errors import InputError, Problem, did_you_mean
from wythe.engine.given.forces import SectionForces, acts_in_plane, in_total, per_length
from wythe.engine.given.parts import SAME_PLACE, DrawnWall, Piece, Stretch, drawn_walls, owners
from wythe.engine.parts.variants import without_floor_loads
from wythe.loadpath.splitting import wall_between
from wythe.model.base import SLACK
from wythe.model.edges import Side
from wythe.model.members import Member, Wall
from wythe.model.project import Project
from wythe.statics.in_plane.parts import as_column, is_column_in_disguise


class _Misnamed(Exception):
    """The forces of one wall do not fit its piers. Those of other walls are still looked at."""

    def __init__(self, id: str, text: str) -> None:
        self.problem = Problem(f"section forces of '{id}': {text}")


class Substitution:
    """The `project` with the members that the given forces stand for, and their `forces` by member.

    `own` names the members that the user described; their loads are never replaced. `pieces` has, for each member that
    is no longer one, the ids of those that took its place.
    """

    def __init__(self, project: Project, forces: Mapping[str, SectionForces], own: Collection[str]) -> None:
        self._given, self._own = forces, own
        self.forces: dict[str, SectionForces] = {}
        self.pieces: dict[str, list[str]] = {}
        self.has_piers = self.replaces_loads = False
        # By the id of a member, those that take its place.
        self._replaced: dict[str, list[Member]] = {}

        self._refuse_unknown(project)
        self._problems: list[Problem] = []
        for wall in drawn_walls(project):
            try:
                self._substitute(wall)
            except _Misnamed as error:
                self._problems.append(error.problem)
        if self._problems:
            raise InputError(self._problems)
        self._refuse_stacks(project)

        members = [self._unjoined(new) for old in project.members for new in self._replaced.get(old.id, (old,))]
        walls = tuple(each for each in members if isinstance(each, Wall))
        columns = tuple(each for each in members if not isinstance(each, Wall))
        self.project = project.model_copy(update={"wall": walls, "column": columns})

    def _refuse_unknown(self, project: Project) -> None:
        known = owners(project).keys() | {member.id for member in project.members}
        for id, forces in self._given.items():
            if id not in known:
                raise InputError(f"forces are given for '{id}', which is no member; {did_you_mean(str(id), known)}")
            if not isinstance(forces, SectionForces):
                raise InputError(f"the forces of '{id}' are no SectionForces; build them with wythe.SectionForces")

    def _refuse_stacks(self, project: Project) -> None:
        for member in project.members:
            if not member.stands_on:
                continue
            for id in (member.id, member.stands_on):
                if id in self._replaced:
                    raise InputError(f"'{id}' is in a stack, so its forces come from its loads; remove stands_on")

    def _substitute(self, wall: DrawnWall) -> None:
        """Give each piece of a wall the forces of the stretch that it lies in."""
        stretches, pieces = wall.stretches(), list(wall.pieces())
        self._refuse_forces_across_openings(wall, stretches, pieces)
        named = self._named_stretches(wall, stretches, pieces)
        # Forces for the wall as it is drawn must cover all of it. Those for panels need cover only their panel.
        is_as_drawn = bool(named) and named[0] in stretches
        for panel in wall.panels:
            own = [piece for piece in pieces if piece.panel is panel]
            sources = [next((each for each in named if each.holds(piece.stretch)), None) for piece in own]
            if None in sources and (is_as_drawn or any(sources)):
                wanted = stretches if is_as_drawn else [piece.stretch for piece in own]
                lacking = ", ".join(each.id for each in wanted if each not in named)
                raise _Misnamed(wall.id, f"some piers have none; add those of {lacking}")
            for piece, source in zip(own, sources, strict=True):
                if source:
                    self._add(piece, source)
        for stretch in named:
            passes_a_cross_wall = sum(stretch.holds(piece.stretch) for piece in pieces) > 1
            if passes_a_cross_wall and acts_in_plane(self._given[stretch.id]):
                self._add_in_plane(wall, stretch)

    def _refuse_forces_across_openings(self, wall: DrawnWall, stretches: list[Stretch], pieces: list[Piece]) -> None:
        """A mean along a wall or panel with openings tells nothing of its piers."""
        piers_by_id = [(wall.id, stretches)]
        piers_by_id += [(panel.id, [each.stretch for each in pieces if each.panel is panel]) for panel in wall.panels]
        for id, piers in piers_by_id:
            if id in self._given and piers[0].id != id:
                names = ", ".join(each.id for each in piers)
                raise _Misnamed(id, f"it has openings; give the forces of each pier, from the left: {names}")

    def _named_stretches(self, wall: DrawnWall, stretches: list[Stretch], pieces: list[Piece]) -> list[Stretch]:
        """Those that have forces: of the wall as it is drawn, or else of its panels."""
        as_drawn = [each for each in stretches if each.id in self._given]
        by_panels = [piece.stretch for piece in pieces if piece.stretch.id in self._given]
        if len(wall.panels) > 1 and by_panels:
            if as_drawn:
                raise _Misnamed(wall.id, "they are given for the wall and for its panels; keep one of the two")
            return by_panels
        if as_drawn and wall.whole:
            # The whole wall, with the plan's loads in its plane, is a member no more.
            self._replaced[wall.id] = []
        return as_drawn

    def _add(self, piece: Piece, source: Stretch) -> None:
        """Make a member of a piece, with the forces of the `source` that it lies in."""
        stretch, panel = piece.stretch, piece.panel
        forces, member = self._given[source.id], self._unloaded(panel)
        if isinstance(member, Wall):
            length = stretch.length or 0.0
            if member.openings:
                member = self._pier(member, stretch.id, stretch.start - piece.panel_start, length)
            forces = per_length(forces, source.length)
            if abs(length - (source.length or 0.0)) > SAME_PLACE:
                # Those act on the whole of the source.
                forces = replace(forces, M_in_plane=None, V_in_plane=None)
            if is_column_in_disguise(member):
                member, forces = as_column(member), in_total(forces, member.length or 0.0)
        self._replaced.setdefault(panel.id, []).append(member)
        self.forces[member.id] = forces
        if member.id != panel.id:
            self.pieces.setdefault(panel.id, []).append(member.id)

    def _add_in_plane(self, drawn: DrawnWall, stretch: Stretch) -> None:
        """A stretch that runs past a cross wall resists in its plane as a whole."""
        if drawn.whole is None:
            text = "the plan does not let this wall brace, so give forces in its plane for each of its panels"
            self._problems.append(_Misnamed(stretch.id, text).problem)
            return
        wall = self._unloaded(drawn.whole)
        assert isinstance(wall, Wall)
        if wall.openings:
            wall = self._pier(wall, stretch.id, stretch.start, stretch.length or 0.0)
        self._replaced[drawn.id].append(wall)
        self.forces[wall.id] = per_length(self._given[stretch.id], stretch.length)

    def _unloaded(self, member: Member) -> Member:
        """A member of a plan, without what the plan put on it. One that the user has loaded is left to be refused."""
        if member.id in self._own:
            return member
        self.replaces_loads = True
        head, foot = without_floor_loads(member.head), without_floor_loads(member.foot)
        return member.model_copy(update={"load": (), "head": head, "foot": foot})

    def _pier(self, wall: Wall, id: str, start: float, length: float) -> Wall:
        """It is as high as the wall, and free where an opening is."""
        if wall.load:
            raise InputError(f"section forces of '{wall.id}': given forces stand for all loads; remove its loads")
        self.has_piers = True
        keys: dict[str, object] = {"id": id, "openings": (), "panels": ()}
        if start > SLACK:
            keys["left"] = Side()
        if start + length < (wall.length or 0.0) - SAME_PLACE:
            keys["right"] = Side()
        return wall_between(wall, start, start + length).model_copy(update=keys)

    def _unjoined(self, member: Member) -> Member:
        """A wall cannot be worked as one with another whose loads are not known, so its head counts as free."""
        above = member.head.runs_on
        if above and (member.id in self.forces or above.wall in self._replaced):
            return member.model_copy(update={"head": member.head.model_copy(update={"runs_on": None})})
        return member
