"""Reads the user's storeys: resolves `like` and the defaults, and finds what is badly drawn."""

import cmath
import math
from collections.abc import Iterator, Sequence

import shapely

from wythe.base.errors import KeyPath, did_you_mean
from wythe.model.base import UnlessInPlan
from wythe.model.storeys import PlanColumn, PlanWall, Slab, Storey, source_of
from wythe.plan.geometry.axes import Axis, centroid, corners, overlap, where
from wythe.plan.geometry.levels import SHORT, Drawing, Level, PlanSlab, Remarks, as_member

# A wall or column must have these keys, from itself or from its storey.
_REQUIRED = ("masonry", "thickness", "height")
# It takes these from its storey too, if the storey has them.
_WALL_DEFAULTS = ("finishes", "fire", "redistribute", "existing")
# Storeys that have all these keys from the same storeys share one drawing.
_DRAWING = ("height", "masonry", "thickness", "wall", "column", "beam", "slab", "roof", *_WALL_DEFAULTS)


def levels_of(storeys: Sequence[Storey], remarks: Remarks) -> list[Level]:
    """A level for each storey, from the lowest up. Raises an InputError if any is badly drawn."""
    levels: list[Level] = []
    drawings: dict[tuple[int, ...], Drawing] = {}
    for index, given in enumerate(storeys):
        # For each key, the number of the storey that gives it: this one, or one that it is like.
        sources = {key: source_of(storeys, index, key) for key in (*_DRAWING, "load")}
        storey = given.model_copy(update={key: getattr(storeys[source], key) for key, source in sources.items()})
        paths: dict[str, KeyPath] = {key: ("storey", source, key) for key, source in sources.items()}
        if storey.height is None:
            remarks.error(("storey", index, "height"), 'this is missing; add the clear height, like "2.6 m"')
            continue
        if not (storey.wall or storey.column):
            remarks.error(("storey", index, "wall"), "the storey has no wall; add its walls, or like")
        if storey.below_ground and levels and not levels[-1].storey.below_ground:
            remarks.error(
                ("storey", index, "below_ground"), "a storey under it is above the ground; list them from the lowest up"
            )
        if storey.existing and sources["existing"] != index:
            remarks.note(
                f"'{storey.id}' is like '{given.like}', so it counts as standing already. If it is new, give existing = false."
            )
        origin = tuple(sources[key] for key in _DRAWING)
        if origin not in drawings:
            axes = list(_axes(storey, paths, remarks))
            slabs = _plan_slabs(storey, paths["slab"], remarks)
            drawings[origin] = Drawing(storey.id, storey.height, axes, slabs, paths["roof"])
        foot = levels[-1].top if levels else 0.0
        levels.append(Level(storey, index, foot, drawings[origin]))
    remarks.stop_at_errors()
    return levels


def refuse_faults(axis: Axis, remarks: Remarks) -> None:
    """Records an error for all that would be wrong with a wall or column as a single member."""
    for key, text in as_member(axis).faults():
        if not isinstance(text, UnlessInPlan):
            remarks.error((*axis.path, *key), text, axis.id)


def _axes(storey: Storey, paths: dict[str, KeyPath], remarks: Remarks) -> Iterator[Axis]:
    """The walls, then the columns, then the beams."""
    for index, wall in enumerate(storey.wall):
        if axis := _upright(wall, (*paths["wall"], index), storey, remarks):
            # A roof may yet raise a wall, so its faults are looked for when that is known.
            if not storey.roof:
                refuse_faults(axis, remarks)
            yield axis
    for index, column in enumerate(storey.column):
        if axis := _upright(column, (*paths["column"], index), storey, remarks):
            refuse_faults(axis, remarks)
            yield axis
    for index, beam in enumerate(storey.beam):
        yield Axis("beam", (*paths["beam"], index), beam, complex(*beam.start), complex(*beam.end), beam.width)


def _upright(given: PlanWall | PlanColumn, path: KeyPath, storey: Storey, remarks: Remarks) -> Axis | None:
    """The axis of a wall or column, with its storey's defaults. None if a key is missing from both."""
    keys = {key: getattr(given, key) or getattr(storey, key) for key in _REQUIRED}
    missing = [key for key in _REQUIRED if keys[key] is None]
    for key in missing:
        remarks.error((*path, key), "this is missing; add it here, or to the storey", given.id)
    if missing:
        return None
    for key in _WALL_DEFAULTS:
        if key not in given.model_fields_set and getattr(storey, key):
            keys[key] = getattr(storey, key)
    model = given.model_copy(update=keys)

    assert storey.height is not None
    reaches_slab = keys["height"] >= storey.height - SHORT or not storey.slab
    if not reaches_slab:
        remarks.note(f"'{storey.id}/{model.id}' is lower than its storey, so it carries no slab and does not brace.")
    if isinstance(model, PlanWall):
        start, end = complex(*model.start), complex(*model.end)
        return Axis("wall", path, model, start, end, keys["thickness"], bears=reaches_slab and model.loadbearing)
    centre, half_width = complex(*model.at), cmath.rect(model.width / 2, math.radians(model.angle))
    return Axis("column", path, model, centre - half_width, centre + half_width, keys["thickness"], bears=reaches_slab)


def _plan_slabs(storey: Storey, base: KeyPath, remarks: Remarks) -> list[PlanSlab]:
    slabs: list[PlanSlab] = []
    wall_ids = [wall.id for wall in storey.wall]
    for index, slab in enumerate(storey.slab):
        path = (*base, index)
        shape = _slab_shape(slab, path, remarks)
        if shape is None:
            continue
        for other in slabs:
            if common := overlap(shape, other.shape):
                text = f"the slab overlaps another at {where(centroid(common))}; draw them edge to edge"
                remarks.error((*path, "outline"), text)
        for name in slab.fixed_at:
            if name not in wall_ids:
                remarks.error((*path, "fixed_at"), f"there is no wall '{name}'; {did_you_mean(name, wall_ids)}")
        shapely.prepare(shape)
        slabs.append(PlanSlab(path, slab, shape))
    return slabs


def _slab_shape(slab: Slab, path: KeyPath, remarks: Remarks) -> shapely.Polygon | None:
    """The outline less the holes. None if that is not one sound piece."""
    outline = shapely.Polygon(slab.outline)
    holes = [shapely.Polygon(hole) for hole in slab.holes]
    for ring in (outline, *holes):
        if not ring.is_valid or ring.area < 100:
            key = "outline" if ring is outline else "holes"
            remarks.error((*path, key), "the outline crosses itself or encloses nothing; list its corners in order")
            return None
    for hole in holes:
        if not hole.intersects(outline):
            remarks.error((*path, "holes"), f"the hole at {where(corners(hole)[0])} is outside the slab; move it")
    shape = outline.difference(shapely.union_all(holes))
    if not isinstance(shape, shapely.Polygon) or shape.is_empty or outline.length > 4e6:
        text = "the slab is cut apart by its holes, or is kilometres long; draw each part as a slab"
        remarks.error((*path, "outline"), text)
        return None
    return shape
