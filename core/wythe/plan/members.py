"""Each wall and column of a plan as ordinary members.

┃       ┃          ┃
┠───────╂──────────┨      A wall is cut where a cross wall holds it. Each panel is a member. If the wall
  0/S.1     0/S.2         braces the building, it is one more as a whole, for the forces in its plane.
└────── 0/S ───────┘
"""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from wythe.loadpath.arches import through_the_wall_above
from wythe.loadpath.cases import numbered
from wythe.loadpath.free_heads import without_floor_moments
from wythe.loadpath.writing import as_leaf_loads
from wythe.model.edges import CrossWall, End, Floor, NextWall, RunsOn, Side
from wythe.model.loads import VERTICAL, Acting, Load
from wythe.model.members import Member, Wall
from wythe.model.sections import OuterLeaf
from wythe.plan.bracing.shear_walls import Bracing
from wythe.plan.bracing.wind_states import RoofWindLoads
from wythe.plan.geometry.arches import under_its_uppers
from wythe.plan.geometry.axes import Axis
from wythe.plan.geometry.heads import LEAST_GAP, stands_free
from wythe.plan.geometry.junctions import Panel
from wythe.plan.geometry.levels import Level, as_member
from wythe.plan.panel_loads import PanelLoads
from wythe.plan.resultants import resultants
from wythe.plan.site.roof_loads import is_roof_wind
from wythe.plan.takedown.bays import bays_beside
from wythe.plan.takedown.descent import Takedown, hangs, own_member
from wythe.plan.takedown.floors import BayName, foot_floor, ground_floors
from wythe.statics.elevation.body import Body

# A wall above or below lends its stiffness if it lies along this much of a panel.
_MOST = 0.75
# Of a side at which the wall is cut, the user can say nothing.
_INNER_SIDE = Side.model_construct()


def panel_ids(level: Level, axis: Axis, count: int) -> list[str]:
    """The ids of a wall's panels. A wall that is not cut keeps its own."""
    name = level.name(axis)
    return [f"{name}.{n}" for n in range(1, count + 1)] if count > 1 else [name]


class Writer:
    """Writes one wall or column of one storey as members. It only reads the takedown and the bracing."""

    def __init__(self, takedown: Takedown, bracing: Bracing, level: Level, axis: Axis) -> None:
        self.takedown, self.bracing, self.level, self.axis = takedown, bracing, level, axis
        self.geometry = takedown.geometry
        self.layout, self.given = self.geometry.layout(level), as_member(axis)
        # By member, the loads that it gets from the wind and from bracing.
        self.horizontal: dict[str, list[Load]] = {}

    def members(self) -> Iterator[Member]:
        """A wall that is cut is also a member as a whole, if it braces."""
        panels = self.layout.panels[self.axis]
        ids = panel_ids(self.level, self.axis, len(panels))
        for id, panel in zip(ids, panels, strict=True):
            yield self._member(id, panel)
        key, bracing = (self.level.index, self.axis), self.bracing
        if len(panels) > 1 and (bracing.heads[key].any() or bracing.buttressing[key]):
            whole = Panel(0.0, self.axis.length, panels[0].left, panels[-1].right)
            yield self._member(self.level.name(self.axis), whole, tuple(ids))

    def _member(self, id: str, panel: Panel, panels: tuple[str, ...] = ()) -> Member:
        """A panel, or with the ids of its `panels` the whole of a wall that is cut."""
        level, axis, geometry = self.level, self.axis, self.geometry
        described = under_its_uppers(own_member(level, axis, panel), panel.start, geometry, level, axis)
        uppers = self._uppers(panel)
        is_top = not any(self.takedown.from_slabs[level.index + 1, each] for each in uppers)
        floors, from_slabs = self._from_slabs(panel, top=is_top)
        foot = self._end("foot", described.foot, *self._foot(panel))
        if described.head.support == "free" or level.is_attic:
            foot = without_floor_moments(foot)
        faces = geometry.faces(level, axis, panel) if isinstance(described, Wall) else ()
        loads = self._loads(id, panel, described, from_slabs, faces, is_whole_of_panels=bool(panels))
        head = self._end("head", described.head, floors, self._wall_above(uppers))
        if panels:
            head, foot, loads = self._averaged(head, foot, loads)
        else:
            head = self._with_what_holds(head, panel, id)

        keys = {"id": id} | _with_short_groups(head, foot, loads) | self._place_in_building(described.height, faces)
        if isinstance(described, Wall):
            keys |= self._keys_of_a_wall(described, panel) | {"panels": panels}
        return described.model_copy(update=keys)

    def _loads(
        self,
        id: str,
        panel: Panel,
        described: Member,
        from_slabs: list[Load],
        faces: tuple[int, ...],
        *,
        is_whole_of_panels: bool,
    ) -> Sequence[Load]:
        """Its own loads, those that it carries, and the horizontal ones."""
        received = PanelLoads(self.takedown, self.bracing, self.level, self.axis, panel)
        own = list(described.load)
        carried = [*from_slabs, *through_the_wall_above(described, received.from_walls()), *received.from_seats()]
        if is_whole_of_panels:
            # All that acts across the wall is verified in its panels.
            own, faces = [load for load in own if load.magnitude in VERTICAL], ()
        else:
            carried += received.from_rafters(described.height)
        wind = self.takedown.site.wind
        on_roof = RoofWindLoads(carried, panel.length, len(wind.internal) if wind else 0)
        self.horizontal[id] = [*received.from_wind_and_bracing(faces, on_roof), *received.from_buttressed_walls()]
        # The wind on the roof is among the horizontal loads now, bound to the wind that it comes with.
        return (*own, *(each for each in carried if not is_roof_wind(each)), *self.horizontal[id])

    def _wall_above(self, uppers: list[Axis]) -> NextWall | None:
        """The wall that shares the moment at the head. One that stands free, or a gable, only turns with the slab."""
        levels = self.geometry.levels
        for upper in uppers:
            is_held = upper.bears and not stands_free(upper, levels[self.level.index + 1].drawing)
            if is_held and upper not in levels[-1].drawing.gables_on:
                return _as_next(upper, lowest=False)
        return None

    def _place_in_building(self, height: float, faces: tuple[int, ...]) -> dict[str, Any]:
        """What the user says of it holds. The rest is read from the plan."""
        level, given, geometry = self.level, self.given, self.geometry
        is_outer = bool(faces) or self.axis.kind == "column"
        keys: dict[str, Any] = {
            "position": given.position or ("outer" if is_outer else "inner"),
            "below_ground": given.below_ground or level.storey.below_ground,
            "upper_storey": level.index > 0,
            "ground_storey": given.ground_storey or level is geometry.ground,
        }
        if geometry.project.earthquake and given.level is None:
            ground = geometry.ground or level
            keys["level"] = max(level.foot + height / 2 - ground.foot, 0.0)
        return keys

    def _keys_of_a_wall(self, described: Wall, panel: Panel) -> dict[str, Any]:
        level, axis, given = self.level, self.axis, self.given
        assert isinstance(given, Wall)
        # A shear wall is a cantilever from its base, which may lie several storeys down.
        base = self.bracing.bases.get((level.index, axis))
        cantilever = described.height if base is None else self.geometry.top_of(level, axis) - base
        keys: dict[str, Any] = {
            "shear_height": given.shear_height or cantilever,
            "left": _side(given.left if panel.start == 0 else _INNER_SIDE, panel.left),
            "right": _side(given.right if panel.end == axis.length else _INNER_SIDE, panel.right),
        }
        if panel.is_all_of(axis):
            keys["idle_piers"] = self.bracing.arrangement.idle_piers_of(level.name(axis))
        if described.outer_leaf:
            keys["outer_leaf"] = self._outer_leaf(described.outer_leaf, panel)
        return keys

    def _from_slabs(self, panel: Panel, *, top: bool) -> tuple[list[Floor], list[Load]]:
        head = self.takedown.head(self.level, self.axis, panel.start, panel.end)
        return head.described(self.level.id, self._bay_name(self.level, panel), top=top)

    def _bay_name(self, level: Level, panel: Panel) -> BayName:
        """For the slabs on top of a storey."""
        spanning = self.takedown.spanning(level)
        return cache(lambda slab, side: bays_beside(spanning, slab, self.axis, side, panel.start, panel.end))

    def _with_what_holds(self, head: End, panel: Panel, id: str) -> End:
        """Say where no slab holds the head, and which wall it runs on into there."""
        unheld = tuple(self._unheld_stretches(panel))
        uppers = [each for each, _ in self.geometry.above(self.level, self.axis) if each.kind == "wall"]
        if head.support == "free" and uppers:
            self.geometry.remarks.doubt(
                f"A wall stands on '{id}', whose head is declared free. Describe the two as one wall."
            )
        if not unheld:
            return head
        runs_on = next(filter(None, (self._running_into(each, panel, unheld) for each in uppers)), None)
        return head.model_copy(update={"unheld": unheld, "runs_on": runs_on})

    def _unheld_stretches(self, panel: Panel) -> Iterator[tuple[float, float]]:
        """Measured from the start of the panel. The wall bridges a short one."""
        length = round(panel.length, 5)
        for start, end in self.layout.unheld[self.axis]:
            start, end = max(start, panel.start), min(end, panel.end)
            if end - start > min(LEAST_GAP, length / 2):
                yield start - panel.start, min(end - panel.start, length)

    def _running_into(self, upper: Axis, panel: Panel, unheld: tuple[tuple[float, float], ...]) -> RunsOn | None:
        """The panel of a wall above that stands on the stretches that nothing holds."""
        above = self.geometry.levels[self.level.index + 1]
        panels = self.geometry.layout(above).panels[upper]
        if upper.upright.designed_elsewhere:
            return None
        for id, other in zip(panel_ids(above, upper, len(panels)), panels, strict=True):
            first, last = (
                round(self.axis.locate(upper.point(x))[0], 3) - panel.start for x in (other.start, other.end)
            )
            low, high = sorted((first, last))
            if any(low < end - LEAST_GAP / 2 and high > start + LEAST_GAP / 2 for start, end in unheld):
                # One that is drawn the other way starts at its far end, and so is found not to lie on the stretch.
                return RunsOn.model_construct(wall=id, at=first, gap=self.level.drawing.depth)
        return None

    def _outer_leaf(self, stated: OuterLeaf, panel: Panel) -> OuterLeaf:
        """With the leaf above on its head. It is not founded where it stands over nothing that can carry it."""
        on_leaf = (each for each in self.takedown.from_above(self.level, self.axis) if each.on_outer_leaf)
        update: dict[str, Any] = {"carries": (*stated.carries, *as_leaf_loads(on_leaf, panel.start, panel.end))}
        for support in self.geometry.supports_under(self.level, self.axis):
            if support.start < panel.end and support.end > panel.start and hangs(self.axis, support.on):
                update["founded"] = False
        return stated.model_copy(update=update)

    def _averaged(self, head: End, foot: End, loads: Sequence[Load]) -> tuple[End, End, Sequence[Load]]:
        """The whole wall has the mean of its panels' loads and floor moments. They have each its own."""
        panels = self.layout.panels[self.axis]
        at_head = [(each.length, floor) for each in panels for floor in self._from_slabs(each, top=False)[0]]
        at_foot = [(each.length, floor) for each in panels for floor in self._foot(each)[0]]
        head_floors = tuple(_mean_floor(each, at_head, self.axis.length, is_at_foot=False) for each in head.floor)
        foot_floors = tuple(_mean_floor(each, at_foot, self.axis.length, is_at_foot=True) for each in foot.floor)
        body = Body(self.given, self.geometry.project.masonry[self.given.masonry])
        return (
            head.model_copy(update={"floor": head_floors}),
            foot.model_copy(update={"floor": foot_floors}),
            resultants(loads, body),
        )

    def _end(self, key: str, stated: End, floors: list[Floor], wall: NextWall | None) -> End:
        """The head or foot, with the floors and the next wall that the plan adds to what the user has `stated`."""
        stated_sides = {each.side for each in stated.floor}
        if key == "head" and any(each.side in stated_sides for each in floors):
            text = "a slab lies on this side already; put these loads on the slab, or give them as line loads"
            self.geometry.remarks.error((*self.axis.path, key, "floor"), text, self.axis.id)
        both = (*stated.floor, *(each for each in floors if each.side not in stated_sides))
        return stated.model_copy(update={"floor": both, "no_floor": not both, "wall": stated.wall or wall})

    def _uppers(self, panel: Panel) -> list[Axis]:
        """The walls that stand on most of a panel, or the columns that do on a column."""
        found = []
        for upper, support in self.geometry.above(self.level, self.axis):
            low, high = sorted(self.axis.locate(upper.point(x))[0] for x in (support.start, support.end))
            overlap = min(high, panel.end) - max(low, panel.start)
            if upper.kind == self.axis.kind and overlap >= _MOST * panel.length:
                found.append(upper)
        return found

    def _foot(self, panel: Panel) -> tuple[list[Floor], NextWall | None]:
        """The floors at the foot of a panel, and the wall or column on which most of it stands."""
        axis = self.axis
        if self.level.index == 0 and self.geometry.project.building.ground_slab:
            return ground_floors(), None
        for support in self.geometry.supports_under(self.level, axis):
            start, end, on = max(support.start, panel.start), min(support.end, panel.end), support.on
            if isinstance(on, Axis) and on.kind == axis.kind and end - start > panel.length / 2:
                lower = self.geometry.levels[self.level.index - 1]
                low, high = sorted(on.clamp(round(on.locate(axis.point(x))[0], 3)) for x in (start, end))
                head = self.takedown.head(lower, on, low, high)
                # −1 where the wall below is drawn the other way, so that its left is this one's right.
                sense = round((axis.along / on.along).real)
                _, offset = axis.locate(on.point((low + high) / 2))
                bay = self._bay_name(lower, panel)
                floors = [
                    foot_floor(axis, side * sense, each, -offset, lower.id, head.local_areas(side), bay)
                    for side, each in head.floors_by_side.items()
                ]
                return floors, _as_next(on, lowest=lower.index == 0)
        return [], None


def _side(stated: Side, cross_wall: CrossWall | None) -> Side:
    """The cross wall of the plan holds a side, unless the user gives another or declares the side free."""
    if stated.cross_wall or stated.support == "free" or not cross_wall:
        return stated
    return stated.model_copy(update={"cross_wall": cross_wall})


def _with_short_groups(head: End, foot: End, loads: Sequence[Load]) -> dict[str, Any]:
    """The keys of a member, with the groups of loads that we made named #1, #2 and so on."""
    on_floors = [load for floor in (*head.floor, *foot.floor) for load in floor.load]
    names = numbered([*loads, *on_floors])

    def renamed(load: Acting) -> Acting:
        return load.model_copy(update={"together": names[load.together]}) if load.together in names else load

    def with_renamed_loads(end: End) -> End:
        floors = tuple(floor.model_copy(update={"load": tuple(map(renamed, floor.load))}) for floor in end.floor)
        return end.model_copy(update={"floor": floors})

    return {"load": tuple(map(renamed, loads)), "head": with_renamed_loads(head), "foot": with_renamed_loads(foot)}


def _mean_floor(floor: Floor, of_panels: list[tuple[float, Floor]], length: float, *, is_at_foot: bool) -> Floor:
    """A floor of a whole wall, loaded so that it bends the wall as its panels' floors do on average.

    `of_panels` has those floors, each with the length of its panel.
    """
    on_this_side = [part * _bending(each) for part, each in of_panels if each.side == floor.side]
    share = min(sum(on_this_side) / length / _bending(floor), 1.0) if on_this_side else 1.0
    loads = []
    for load in floor.load:
        # Where the reaction follows from the load per area, less of that would lose vertical load.
        only_bends = load.reaction is not None or is_at_foot
        loads.append(load.model_copy(update={"area": floor.area_load(load) * share}) if only_bends else load)
    return floor.model_copy(update={"load": tuple(loads)})


def _bending(floor: Floor) -> float:
    """The fixed-end moment of a unit load per area."""
    return floor.span**2 / {"free": 2, "pinned": 8, "fixed": 12}[floor.far_end]


def _as_next(axis: Axis, *, lowest: bool) -> NextWall:
    return NextWall.model_construct(thickness=axis.thickness, height=axis.height, masonry=axis.masonry, lowest=lowest)
