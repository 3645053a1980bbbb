"""What the result keeps of a plan."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

import shapely

from wythe.loadpath.blocks import BlockLoad
from wythe.loadpath.ledger import APPLIED, Transfer, footing_of
from wythe.plan.bracing.shear_walls import Bracing
from wythe.plan.geometry.axes import Axis, corners, polygons, xy
from wythe.plan.geometry.levels import Drawing, Level
from wythe.plan.members import panel_ids
from wythe.plan.site.roof_loads import INSIDE, is_from_the_site
from wythe.plan.takedown.bays import bays_of
from wythe.plan.takedown.descent import Takedown
from wythe.plan.takedown.floors import slab_name
from wythe.plan.takedown.spanning import Spanning
from wythe.plan.takedown.workings import Workings
from wythe.result.plan import Carried, Drawn, Footing, LoadedArea, Ring, SlabRecord, StoreyRecord, TransferRecord


def _ring(ring: shapely.LinearRing) -> Ring:
    return tuple((round(x, 1), round(y, 1)) for x, y in map(xy, corners(ring)[:-1]))


def _drawn(takedown: Takedown, level: Level) -> Iterator[Drawn]:
    layout = takedown.geometry.layout(level)
    for axis, panels in layout.panels.items():
        for id, panel in zip(panel_ids(level, axis, len(panels)), panels, strict=True):
            openings = [each for each in axis.openings if panel.start <= each.x < panel.end]
            holes = tuple((each.x - panel.start, each.right - panel.start) for each in openings)
            member = None if axis.upright.designed_elsewhere else id
            ends = xy(axis.point(panel.start)), xy(axis.point(panel.end))
            yield Drawn(axis.kind, axis.id, member, *ends, axis.thickness, holes)
    yield from (Drawn("beam", each.id, None, xy(each.start), xy(each.end), each.thickness) for each in layout.beams)


def loaded_areas(spanning: Spanning, *, drawn: bool) -> tuple[LoadedArea, ...]:
    """The area of slab that each support carries, in m². They have their outlines only if they are to be `drawn`."""
    rings: defaultdict[Axis, list[Ring]] = defaultdict(list)
    if drawn:
        for spans in spanning.spans.values():
            for support, shape in spans.regions().items():
                rings[support] += [_ring(part.exterior) for part in polygons(shape)]
    found = []
    for support in spanning.drawing.axes:
        if shares := [share for _, share in spanning.of_support.get(support, ())]:
            area = float(sum(each.amount.sum() for each in shares if each.role != "strip")) / 1e6
            strip = float(sum(each.amount.sum() for each in shares if each.role == "strip")) / 1e6
            found.append(LoadedArea(support.id, area, strip, tuple(rings[support])))
    return tuple(found)


def _floors(takedown: Takedown, level: Level, plates: set[str]) -> Iterator[SlabRecord]:
    for slab in level.drawing.slabs:
        name = slab_name(level.id, slab)
        spots = (corners(each.representative_point())[0] for each in bays_of(takedown.spanning(level), slab))
        method = "plate" if name in plates else "areas"
        yield SlabRecord(
            name, slab.model.kind, method, slab.shape.area / 1e6, slab.model.thickness, tuple(map(xy, spots))
        )


def storey_records(takedown: Takedown, bracing: Bracing, *, drawn: bool) -> Iterator[StoreyRecord]:
    """Each storey from the lowest up, with what a report draws and tabulates of it."""
    # Storeys that are alike have the same areas.
    areas: dict[Drawing, tuple[LoadedArea, ...]] = {}
    for level in takedown.geometry.levels:
        if level.drawing not in areas:
            areas[level.drawing] = loaded_areas(takedown.spanning(level), drawn=drawn)
        slabs = tuple(tuple(map(_ring, shapely.get_rings(slab.shape))) for slab in level.drawing.slabs)
        shared = bracing.stiffness.get(level.index, {}), tuple(bracing.sharings[level.index])
        plates = tuple(takedown.plates.records(level, takedown.spanning(level))) if takedown.plates else ()
        members = tuple(_drawn(takedown, level))
        floors = tuple(_floors(takedown, level, {each.slab for each in plates}))
        lifted = _uplifts(takedown, level) if drawn else {}
        yield StoreyRecord(level.id, level.foot, members, slabs, areas[level.drawing], *shared, plates, floors, lifted)


def _greatest_uplift(transfers: Iterable[Transfer]) -> float:
    """Of the winds on the roofs: one outside, one inside, and the suction on heavy slabs."""
    sums: defaultdict[tuple[str, str | None], float] = defaultdict(float)
    for load in (each.load for each in transfers if is_from_the_site(each.load.case)):
        sums[_kind_of_wind(load), load.case.together] += float(load.force)
    least: dict[str, float] = {}
    for (kind, _), force in sums.items():
        least[kind] = min(least.get(kind, 0.0), force)
    return sum(least.values())


def _kind_of_wind(load: BlockLoad) -> str:
    """Winds of one kind exclude each other."""
    if load.case.alternative:
        return "slab"
    return "inside" if load.origin.name == INSIDE else "outside"


def _uplifts(takedown: Takedown, level: Level) -> dict[str, float]:
    """Of each element of a storey that the wind lifts. The take-down leaves these loads out, since they have no sum."""
    ledger = takedown.ledger
    names = dict.fromkeys(each.receiver for each in ledger.transfers if each.receiver.startswith(f"{level.id}/"))
    return {name: force / 1e3 for name in names if (force := _greatest_uplift(ledger.put_on(name))) < -1.0}


def footings(takedown: Takedown) -> Iterator[Footing]:
    """Of the lowest storey, and of what stands on the ground in a higher one, which has its storey's name if it needs it."""
    ids = Counter(axis.id for level in takedown.geometry.levels for axis in level.drawing.uprights)
    for level in takedown.geometry.levels:
        for axis in level.drawing.uprights:
            forces = _by_action(takedown.ledger.put_on(footing_of(level.name(axis))))
            supports = takedown.geometry.supports_under(level, axis)
            on_the_ground = [each.end - each.start for each in supports if each.on is None]
            if level.index == 0:
                yield Footing(axis.id, axis.length, forces)
            elif on_the_ground:
                name = axis.id if ids[axis.id] == 1 else level.name(axis)
                yield Footing(name, sum(on_the_ground), forces)


def _by_action(transfers: list[Transfer]) -> dict[str, float]:
    """In kN. The winds of the site exclude each other, so only that which lifts most is added."""
    sums: defaultdict[str, float] = defaultdict(float)
    for each in transfers:
        if each.load.force and not is_from_the_site(each.load.case):
            sums[each.load.case.action] += float(each.load.force) / 1e3
    if uplift := _greatest_uplift(transfers):
        sums["wind"] += uplift / 1e3
    return dict(sums)


def transfers(takedown: Takedown) -> Iterator[TransferRecord]:
    """The vertical loads of the ledger, summed along each receiver."""
    alike: defaultdict[tuple[str, str, str, str, str, bool], list[Transfer]] = defaultdict(list)
    for each in (each for each in takedown.ledger.transfers if not is_from_the_site(each.load.case)):
        case, origin = each.load.case, each.load.origin
        alike[case.action, origin.element, origin.name, each.giver, each.receiver, case.is_strip].append(each)
    workings = Workings(takedown)
    for (action, element, name, giver, receiver, is_strip), parts in alike.items():
        force = float(sum(each.load.force for each in parts))
        moment = sum((each.moment for each in parts), 0j)
        if abs(force) <= 1e-3:
            continue
        working = workings.of(parts) if giver == APPLIED else ""
        # What a slab hands on of a load that lies all over it is also told as an area.
        per_area = workings.per_area.get(((element, name), action)) if giver == element else None
        area = force / per_area / 1e6 if per_area else None
        yield TransferRecord(
            action, element, name, giver, receiver, force / 1e3, xy(moment / 1e6), is_strip, working, area
        )


def _carried(takedown: Takedown, wall: str, start: float, end: float) -> tuple[Carried, ...]:
    sums: defaultdict[tuple[str, str, str, str, str], float] = defaultdict(float)
    for each in takedown.ledger.put_on(wall):
        if not is_from_the_site(each.load.case) and (load := each.load.within(start, end)):
            origin = load.origin
            if each.on_outer_leaf:
                part = "outer leaf"
            elif (origin.element, origin.name) == (wall, "self-weight"):
                part = "weight"
            else:
                part = "head"
            sums[origin.storey, origin.element, origin.name, load.case.action, part] += float(load.force)
    return tuple(Carried(*key, force / 1e3) for key, force in sums.items() if abs(force) > 1e-3)


def carried(takedown: Takedown) -> dict[str, tuple[Carried, ...]]:
    """What each panel and each whole wall carries, by the place where the load was first put on."""
    found: dict[str, tuple[Carried, ...]] = {}
    for level in takedown.geometry.levels:
        for axis, panels in takedown.geometry.layout(level).panels.items():
            wall = level.name(axis)
            stretches = {wall: (0.0, axis.length)}
            for id, panel in zip(panel_ids(level, axis, len(panels)), panels, strict=True):
                stretches[id] = panel.start, panel.end
            found |= {id: _carried(takedown, wall, start, end) for id, (start, end) in stretches.items()}
    return found
