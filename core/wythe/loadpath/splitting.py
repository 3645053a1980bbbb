"""What is given for a whole wall, as it falls on a stretch of its length."""

from collections.abc import Iterator
from typing import Any

from wythe.loadpath.blocks import Origin, stretch_keys
from wythe.loadpath.cases import WEIGHT
from wythe.loadpath.given import as_line, block_of
from wythe.loadpath.writing import as_loads
from wythe.model.details import Chase, Gable
from wythe.model.edges import End
from wythe.model.loads import VERTICAL, Load
from wythe.model.members import Wall
from wythe.model.sections import LeafLoad
from wythe.statics.elevation.loading import junction_stretch

# Of a wall, and of a tier above a restraint, in mm.
_LEAST_HEIGHT = 100.0


def wall_between(wall: Wall, start: float, end: float) -> Wall:
    """A stretch of a wall, with its details and loads, but for the shears and moments in its plane.

    A detail or a point load belongs to the stretch that holds its centre. The sides stay as they were described.
    """
    loads = [load for load in wall.load if load.magnitude not in ("shear", "moment")]
    length = wall.length or 0.0
    if end - start >= length - 1e-3:
        return wall.model_copy(update={"load": tuple(loads)})
    keys = _geometry_between(wall, start, end)
    height = keys.get("height", wall.height)
    keys["load"] = tuple(part for load in loads for part in _load_between(load, length, start, end, height))
    keys |= {name: _end_between(each, start, end, length) for name, each in (("head", wall.head), ("foot", wall.foot))}
    if wall.outer_leaf:
        carried = tuple(part for each in wall.outer_leaf.carries for part in _carried_between(each, length, start, end))
        keys["outer_leaf"] = wall.outer_leaf.model_copy(update={"carries": carried})
    return wall.model_copy(update=keys)


def _geometry_between(wall: Wall, start: float, end: float) -> dict[str, Any]:
    keys: dict[str, Any] = {"length": round(end - start, 5)}
    openings = []
    for each in wall.openings:
        left, right = max(each.x, start), min(each.right, end)
        if right > left + 1e-3:
            openings.append(each.model_copy(update={"x": left - start, "width": right - left}))
    keys["openings"] = tuple(openings)
    # A post at an end of the stretch is a support of its side, and no longer a post.
    posts = (post for post in wall.posts if start + 20 <= post.at <= end - 20)
    keys["posts"] = tuple(post.model_copy(update={"at": post.at - start}) for post in posts)
    keys["chases"] = tuple(_chases_between(wall, start, end))
    keys["idle_piers"] = ()
    if wall.gable:
        keys |= _gable_between(wall, wall.gable, start, end)
    return keys


def _chases_between(wall: Wall, start: float, end: float) -> Iterator[Chase]:
    for chase in wall.chases:
        if chase.direction != "vertical":
            yield chase
        elif start <= chase.at < end:
            yield chase.model_copy(update={"at": chase.at - start})


def _gable_between(wall: Wall, gable: Gable, start: float, end: float) -> dict[str, Any]:
    """A stretch that does not hold the apex is lower than the wall, and keeps only what fits under its head."""
    left, right = wall.height_at(start), wall.height_at(end)
    inner_corners = gable.corners(wall.length or 0.0, wall.height)[1:-1]
    apex = next((x - start for x, _ in inner_corners if start + 1 < x < end - 1), None)
    height = max(left, right, _LEAST_HEIGHT) if apex is None else wall.height
    keys: dict[str, Any] = {
        "height": height,
        "gable": Gable.model_construct(left_height=left, right_height=right, apex=apex),
        "restraints": tuple(each for each in wall.restraints if each.level <= height - _LEAST_HEIGHT),
    }
    if wall.straps and wall.straps.depth > height:
        keys["straps"] = wall.straps.model_copy(update={"depth": height})
    return keys


def _end_between(stated: End, start: float, end: float, length: float) -> End:
    """The head or foot of a stretch, with its share of the floors and its part of what is not held."""
    update: dict[str, Any] = {}
    if any(floor.width for floor in stated.floor):
        share = (end - start) / length
        update["floor"] = tuple(e.model_copy(update={"width": e.width and e.width * share}) for e in stated.floor)
    if stated.unheld:
        parts = ((max(low, start) - start, min(high, end) - start) for low, high in stated.unheld)
        update["unheld"] = tuple((low, high) for low, high in parts if high > low + 1)
    return stated.model_copy(update=update)


def _line_between(load: Load, length: float, start: float, end: float) -> tuple[float, float, float, float] | None:
    """The part of a straight line of load that lies on a stretch, measured from the start of that stretch."""
    a, b, first, last = as_line(load, length)
    low, high = max(a, start), min(b, end)
    if high <= low + 1e-3:
        return None
    at_low, at_high = (first + (last - first) * (x - a) / (b - a) for x in (low, high))
    return low - start, high - start, at_low, at_high


def _carried_between(carried: LeafLoad, length: float, start: float, end: float) -> Iterator[LeafLoad]:
    as_load = Load.model_construct(action="permanent", line=carried.line, start=carried.start, end=carried.end)
    if part := _line_between(as_load, length, start, end):
        yield carried.model_copy(update={"start": part[0], "end": part[1], "line": part[2:]})


def _load_between(load: Load, length: float, start: float, end: float, height: float) -> Iterator[Load]:
    """The part of a load that falls on a stretch of a wall of this `length`. The stretch has this `height`."""
    if load.point is not None:
        assert load.at is not None
        half = min(load.bearing_length or 0.0, end - start) / 2
        if start <= load.at < end:
            # A bearing that reaches over the cut is moved to lie within the stretch.
            at = min(max(load.at, start + half), end - half)
            yield load.model_copy(update={"at": at - start, "bearing_length": 2 * half})
    elif load.junction is not None:
        low, high = junction_stretch(load, length)
        if not start <= (low + high) / 2 < end:
            return
        if load.at is None:
            yield load.model_copy(update={"start": max(low - start, 0.0), "end": min(high, end) - start})
        else:
            yield load.model_copy(update={"at": load.at - start})
    elif load.couple is not None:
        if block := block_of(load, WEIGHT, Origin("", "", ""), length).within(start, end):
            # A part of a couple has a force too, so it may become two loads.
            acting = {key: getattr(load, key) for key in load.model_fields_set - {"couple", "start", "end"}}
            yield from as_loads(block.shifted(-start), acting, round(end - start, 5))
    elif load.magnitude in VERTICAL:
        if part := _line_between(load, length, start, end):
            low, high, first, last = part
            # However it was given, it is now a line load.
            keys: dict[str, Any] = dict.fromkeys(("axial", "couple", "eccentricity_along", "start", "end"))
            keys |= {"line": (first, last) if first != last else first} | stretch_keys(low, high, end - start)
            yield load.model_copy(update=keys)
    elif (load.start or 0.0) < height and (load.level or 0.0) <= height:
        # A stretch of a gable may be lower than the wall.
        yield load.model_copy(update={"end": height}) if (load.end or 0.0) > height else load
