"""The loads that a member can take, or needs: each is a factor on some of its loads."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from wythe.base import units
from wythe.design.searching import Trial
from wythe.design.trials import try_variants
from wythe.model.loads import PERMANENT, VERTICAL, FloorLoad, Load
from wythe.model.members import Column, Member
from wythe.model.project import Project
from wythe.model.settings import Earthquake
from wythe.packs.basis import Basis
from wythe.packs.selection import basis_of
from wythe.statics.elevation.body import Body
from wythe.statics.elevation.loading import Loading

ADDED = "added load"
# Where a member has no load to scale, the factor 1 stands for these: 20 kN/m and 1 kN/m², in N and mm.
_ADDED_LINE, _ADDED_PRESSURE = 20.0, 1e-3
# The keys that hold the size of a load on a member, or on a floor.
_SIZES = ("line", "axial", "point", "couple", "junction", "pressure", "lateral", "shear", "moment", "area", "reaction")

# Says which loads a factor applies to.
Picks = Callable[[Load | FloorLoad], bool]
AnyLoad = TypeVar("AnyLoad", Load, FloorLoad)


class LoadTrial(NamedTuple):
    """A trial, and the characteristic load that its factor 1 stands for."""

    trial: Trial
    size: float
    kind: units.Kind


def is_vertical(load: Load | FloorLoad) -> bool:
    """Any load on a floor is."""
    return isinstance(load, FloorLoad) or load.magnitude in VERTICAL


def is_permanent(load: Load | FloorLoad) -> bool:
    """Whether it is a permanent load that is vertical, and so holds the member down."""
    return is_vertical(load) and load.action in PERMANENT


def is_seismic(load: Load | FloorLoad) -> bool:
    """Whether it grows with the ground's acceleration."""
    return load.action == "seismic"


def _is_added(load: Load | FloorLoad) -> bool:
    return load.name == ADDED


def _is_wind(load: Load | FloorLoad) -> bool:
    return load.action == "wind"


def _times(load: AnyLoad, factor: float) -> AnyLoad:
    sizes: dict[str, float | tuple[float, ...]] = {}
    for key in _SIZES:
        size = getattr(load, key, None)
        if isinstance(size, tuple):
            # A load that varies has a size at each end.
            sizes[key] = tuple(each * factor for each in size)
        elif size is not None:
            sizes[key] = size * factor
    return load.model_copy(update=sizes)


def scaled(member: Member, picks: Picks, factor: float) -> Member:
    """The member with some of its loads, and of those on the floors at its head, times a factor."""

    def each_of(loads: Sequence[AnyLoad]) -> tuple[AnyLoad, ...]:
        return tuple(_times(load, factor) if picks(load) else load for load in loads)

    floors = tuple(floor.model_copy(update={"load": each_of(floor.load)}) for floor in member.head.floor)
    head = member.head.model_copy(update={"floor": floors})
    return member.model_copy(update={"load": each_of(member.load), "head": head})


def basis_at(project: Project, earthquake: Earthquake, acceleration: float) -> Basis:
    """That of a project whose earthquake has another ground acceleration."""
    other = earthquake.model_copy(update={"acceleration": acceleration, "zone": None})
    return basis_of(project.model_copy(update={"earthquake": other}))


def _with_load(variants: Sequence[Member], load: Load) -> list[Member]:
    return [each.model_copy(update={"load": (*each.load, load)}) for each in variants]


def _scaling(basis: Basis, variants: Sequence[Member], picks: Picks) -> Trial:
    return lambda factor: try_variants(basis, [scaled(each, picks, factor) for each in variants])


def _sum_on_head(basis: Basis, member: Member) -> float:
    """All characteristic vertical load: in total on a column, and per length on a wall."""
    body = Body(member, basis.project.masonry[member.masonry])
    loading = Loading(body)
    line = float(loading.line.sum())
    if body.is_column:
        return line * body.length
    return line + sum(patch.force for patch in loading.patches) / body.length


def _picked_on_head(basis: Basis, member: Member, picks: Picks) -> float:
    return _sum_on_head(basis, member) - _sum_on_head(basis, scaled(member, picks, 0))


def vertical_trial(basis: Basis, variants: Sequence[Member], picks: Picks) -> LoadTrial:
    """Scales the vertical loads that are picked. Without such load, a permanent one is added."""
    if _picked_on_head(basis, variants[0], picks) <= 0:
        variants = _with_load(variants, Load.model_construct(action="permanent", name=ADDED, line=_ADDED_LINE))
        picks = _is_added
    kind = units.FORCE if isinstance(variants[0], Column) else units.LINE_FORCE
    return LoadTrial(_scaling(basis, variants, picks), _picked_on_head(basis, variants[0], picks), kind)


def _peak_of_the_wind(member: Member) -> float:
    """The greatest size of a wind pressure on its face."""
    sizes = [0.0]
    for load in member.load:
        if _is_wind(load) and load.pressure is not None:
            sizes += load.pressure if isinstance(load.pressure, tuple) else [load.pressure]
    return max(map(abs, sizes))


def wind_trial(basis: Basis, variants: Sequence[Member]) -> LoadTrial:
    """All wind grows with the pressure on the face: its shear and uplift too. Without a pressure, one is added."""
    picks: Picks = _is_wind
    if not _peak_of_the_wind(variants[0]):
        variants = _with_load(variants, Load.model_construct(action="wind", name=ADDED, pressure=_ADDED_PRESSURE))
        picks = _is_added
    return LoadTrial(_scaling(basis, variants, picks), _peak_of_the_wind(variants[0]), units.PRESSURE)
