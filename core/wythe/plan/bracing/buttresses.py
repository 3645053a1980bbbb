"""What a panel's face loads put on the cross walls that hold its sides."""

from collections.abc import Iterator
from typing import NamedTuple

from wythe.loadpath.cases import Case, own_case
from wythe.model.edges import End, Side
from wythe.model.loads import Load
from wythe.model.members import Wall
from wythe.plan.bracing.storey_forces import LoadPattern, pattern_of
from wythe.plan.geometry.axes import Axis
from wythe.plan.geometry.heads import stands_free
from wythe.plan.geometry.junctions import Panel, holding
from wythe.plan.geometry.levels import Level
from wythe.plan.site.roof_loads import is_roof_wind
from wythe.plan.takedown.descent import Takedown, own_member
from wythe.statics.elevation.body import Body
from wythe.statics.elevation.loading import Loading
from wythe.statics.panel.reactions import declared_bays, shared_out

_PINNED = Side.model_construct(support="pinned")


class SideReaction(NamedTuple):
    """A `force` in plan, at a `level` above the foot, from a wall on the cross wall that holds it.

    A buttress is a cross wall with nothing at its head, which must carry it as a cantilever.
    """

    wall: Axis
    cross_wall: Axis
    pattern: LoadPattern
    force: complex
    level: float
    is_buttress: bool


def _face_loads(takedown: Takedown, level: Level, wall: Axis, panel: Panel) -> Iterator[tuple[Load, LoadPattern, bool]]:
    """Each load with its load pattern, and whether the user gave it. The building's wind is taken at its worst, both ways."""
    for number, load in enumerate(wall.upright.load, 1):
        if load.magnitude in ("pressure", "lateral", "soil"):
            yield load, pattern_of(own_case(load, level.id, wall.id, number), level.index, wall.id, number), True
    wind, faces = takedown.site.wind, takedown.geometry.faces(level, wall, panel)
    thrusts = takedown.thrusts.get((level.index, wall), [])
    for number, (case, thrust) in enumerate(each for each in thrusts if not is_roof_wind(each[0])):
        load = Load.model_construct(**case.keys("thrust"), lateral=thrust, level=wall.height)
        yield load, pattern_of(case, level.index, wall.id, "thrust", number), True
    if wind and (pressure := wind.greatest_on(level, wall, panel, faces)):
        pattern = pattern_of(Case("wind", reversible=True), level.index, wall.id, "wind")
        yield Load.model_construct(action="wind", pressure=pressure), pattern, False
        if gusts := [abs(thrust) for case, thrust in thrusts if is_roof_wind(case)]:
            # One wind outside and one pressure inside act together, and no two are greater than these.
            two_greatest = sum(sorted(gusts)[-2:])
            yield Load.model_construct(action="wind", lateral=two_greatest, level=wall.height), pattern, False


def side_reactions(takedown: Takedown, level: Level) -> Iterator[SideReaction]:
    """Those that no other path brings to a slab: on a buttress, and of a user's load on a wall that stands free."""
    layout = takedown.geometry.layout(level)
    free = {wall for wall in level.drawing.walls if stands_free(wall, level.drawing)}
    if not free:
        return
    for wall in level.drawing.walls:
        for panel in layout.panels[wall]:
            holders = {}
            for side, edge, cut in (("left", wall.wall.left, panel.start), ("right", wall.wall.right, panel.end)):
                is_said_free = cut in (0, wall.length) and edge.support == "free"
                if (met := holding(wall, layout.meetings[wall], cut)) and not is_said_free:
                    holders[side] = met.other
            if holders and (wall in free or free.intersection(holders.values())):
                yield from _of_panel(takedown, level, wall, panel, holders, free)


def _of_panel(
    takedown: Takedown, level: Level, wall: Axis, panel: Panel, holders: dict[str, Axis], free: set[Axis]
) -> Iterator[SideReaction]:
    """Puts each face load on the panel by itself, and finds the resultant on each side that a cross wall holds."""
    member = own_member(level, wall, panel)
    assert isinstance(member, Wall)
    supports = {side: _PINNED if side in holders else Side.model_construct() for side in ("left", "right")}
    head = End.model_construct(support="free" if wall in free else "pinned")
    for load, pattern, is_given in _face_loads(takedown, level, wall, panel):
        alone = member.model_copy(update={"load": (load,), "head": head, "outer_leaf": None, **supports})
        loading = Loading(Body(alone, takedown.geometry.project.masonry[wall.masonry]))
        bays = declared_bays(loading.body)
        for side, cross_wall in holders.items():
            if not (cross_wall in free or (is_given and wall in free)):
                continue
            levels, shares = shared_out(loading, bays[0 if side == "left" else -1], plain=True)
            for case in {each.case for each in loading.faces["across"]}:
                layers, action = shares[side][:, case], loading.cases.patterns[case].action
                own = pattern
                if load.soil and action != "permanent":
                    # The surcharge on a fill is a case of its own.
                    own = pattern_of(Case(action), level.index, wall.id, "surcharge")
                if size := float(layers.sum()):
                    height = min(float(levels @ layers) / size, cross_wall.height)
                    yield SideReaction(wall, cross_wall, own, -wall.right * size, height, cross_wall in free)
