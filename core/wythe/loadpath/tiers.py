"""A tier: the part of a wall between two levels, as a wall of its own.

        ╱╲
       ╱  ╲
high  ╱────╲       A tier that is not the highest is taken as a rectangle, as long as the wall is at its foot.
     ╱      ╲      What stands on the slopes beside the tier above stands on its head.
low  ┼──────┼
     start  end
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from wythe.loadpath.splitting import wall_between
from wythe.model.base import SLACK
from wythe.model.details import Chase, Gable
from wythe.model.edges import End, Side
from wythe.model.loads import VERTICAL, Load
from wythe.model.members import Wall
from wythe.model.sections import Opening

_FREE_SIDE = Side.model_construct()
# The end of a gable that is lower than this, in mm, is a point, which nothing can hold.
_LEAST_SIDE = 100.0


def stretch_above(wall: Wall, level: float) -> tuple[float, float]:
    """The stretch along which a wall is higher than a level."""
    if wall.gable is None or wall.length is None:
        return 0.0, wall.length or 0.0
    corners = wall.gable.corners(wall.length, wall.height)
    places = [x for x, y in corners if y >= level - SLACK]
    for (x1, y1), (x2, y2) in pairwise(corners):
        if min(y1, y2) < level < max(y1, y2):
            places.append(x1 + (x2 - x1) * (level - y1) / (y2 - y1))
    return min(places), max(places)


def tier_between(wall: Wall, low: float, high: float) -> Wall:
    """The tier between two levels, with its loads and details. It is fixed on the tier below, and pinned under the next."""
    start, end = stretch_above(wall, low)
    is_top = high == wall.height
    is_whole_length = wall.length is None or end - start >= wall.length - 1e-3
    part = wall if is_whole_length else wall_between(wall, start, end)

    loads = list(part.load)
    if not is_whole_length:
        # `wall_between` leaves these out, but each tier must pass all of them on.
        loads += [load for load in wall.load if load.magnitude in ("shear", "moment")]
    own = [each for load in loads for each in _load_in_tier(load, low, high, wall.height)]
    if not is_top and wall.length:
        own += _loads_on_the_slopes(wall, high, start, end)

    keys: dict[str, Any] = {"height": high - low, "load": tuple(own), "restraints": (), "gable": None}
    keys["openings"] = tuple(_openings_in_tier(part, low, high, is_top=is_top))
    keys["chases"] = tuple(_chases_in_tier(part, low, high))
    keys |= _keys_that_follow_the_height(wall, low, high)
    if low:
        keys["foot"] = End.model_construct(support="fixed", no_floor=True)
    if not is_top:
        keys["head"] = End.model_construct(support="pinned", no_floor=True)
        if part.outer_leaf:
            keys["outer_leaf"] = part.outer_leaf.model_copy(update={"carries": ()})
    elif part.gable:
        left, right = (max(wall.height_at(x) - low, 0.0) for x in (start, end))
        keys["gable"] = Gable.model_construct(left_height=left, right_height=right, apex=part.gable.apex)
        keys |= {side: _FREE_SIDE for side, height in (("left", left), ("right", right)) if height < _LEAST_SIDE}
    # A tier that ends on a slope does not reach the support at that side.
    if not is_whole_length and start > 0:
        keys["left"] = _FREE_SIDE
    if not is_whole_length and end < (wall.length or 0):
        keys["right"] = _FREE_SIDE
    return part.model_copy(update=keys)


def _keys_that_follow_the_height(wall: Wall, low: float, high: float) -> dict[str, Any]:
    keys: dict[str, Any] = {"straps": None}
    if wall.effective_height_factor is not None:
        # The effective height stays that of the whole wall.
        keys["effective_height_factor"] = wall.effective_height_factor * wall.height / (high - low)
    if wall.out_of_true:
        keys["out_of_true"] = wall.out_of_true.between(low / wall.height, high / wall.height)
    if wall.level is not None:
        keys["level"] = max(wall.level + (low + high - wall.height) / 2, 0.0)
    # Straps that run on into the tier below keep their depth, so that their reach is checked where they end.
    if wall.straps and (depth := wall.straps.depth - (wall.height - high)) > 0:
        keys["straps"] = wall.straps.model_copy(update={"depth": depth})
    return keys


def _openings_in_tier(wall: Wall, low: float, high: float, *, is_top: bool) -> Iterator[Opening]:
    """An opening belongs to the tier that holds its sill. No arch runs on into the tier above."""
    for opening in wall.openings:
        if low - SLACK <= opening.y < high - SLACK:
            masonry_above = opening.masonry_above if is_top else None
            yield opening.model_copy(update={"y": max(opening.y - low, 0.0), "masonry_above": masonry_above})


def _chases_in_tier(wall: Wall, low: float, high: float) -> Iterator[Chase]:
    for chase in wall.chases:
        if chase.direction == "vertical":
            yield chase
        elif low <= chase.at < high:
            yield chase.model_copy(update={"at": chase.at - low})


def _loads_on_the_slopes(wall: Wall, high: float, start: float, end: float) -> Iterator[Load]:
    """The loads on the head of a gable to the left and the right of the tier above, measured from `start`."""
    upper_start, upper_end = stretch_above(wall, high)
    for left, right in ((start, upper_start), (upper_end, end)):
        if right <= left + 1:
            continue
        for load in wall_between(wall, left, right).load:
            if load.magnitude in VERTICAL and load.level is None:
                yield _moved(load, left - start, right - left)


def _moved(load: Load, distance: float, length: float) -> Load:
    """A load on a stretch of this length, as it lies on a wall that starts a distance before the stretch."""
    if load.at is not None:
        return load.model_copy(update={"at": load.at + distance})
    end = length if load.end is None else load.end
    return load.model_copy(update={"start": (load.start or 0.0) + distance, "end": end + distance})


def _load_in_tier(load: Load, low: float, high: float, height: float) -> Iterator[Load]:
    """The part of a load that acts between two levels of a wall of this height, if any does."""
    if load.soil:
        fill, water = (max(level - low, 0.0) for level in (load.soil.fill_height, load.soil.water_level or 0.0))
        if max(fill, water) > 1:
            levels = {"fill_height": max(fill, SLACK), "water_level": water or None}
            yield load.model_copy(update={"soil": load.soil.model_copy(update=levels)})
    elif load.pressure is not None:
        yield from _pressure_in_tier(load, low, high, height)
    elif load.junction is not None:
        # A junction feeds its force in evenly over the height.
        yield load.model_copy(update={"junction": load.junction * (high - low) / height})
    elif load.level is not None:
        if low < load.level <= high or load.level == low == 0:
            yield load.model_copy(update={"level": load.level - low})
    elif high == height:
        # All else acts on the head, and reaches the lower tiers as in any stack.
        yield load


def _pressure_in_tier(load: Load, low: float, high: float, height: float) -> Iterator[Load]:
    first, last = load.start or 0.0, height if load.end is None else load.end
    start, end = max(first, low), min(last, high)
    if end <= start + 1:
        return
    assert load.pressure is not None
    lower, upper = load.pressure if isinstance(load.pressure, tuple) else (load.pressure,) * 2
    keys: dict[str, Any] = {"start": start - low or None, "end": None if end == high else end - low, "pressure": lower}
    if lower != upper:
        keys["pressure"] = tuple(lower + (upper - lower) * (y - first) / (last - first) for y in (start, end))
    yield load.model_copy(update=keys)
