"""What the lateral loads put on each held edge and on each post, by load case."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from wythe.base import units
from wythe.calc.terms import Array, Term, given
from wythe.statics.elevation.body import Body
from wythe.statics.elevation.loading import FaceLoad, Loading
from wythe.statics.elevation.patches import kept
from wythe.statics.section.beams import influence
from wythe.statics.section.span import span_effects

_CELLS = 96


@dataclass(frozen=True)
class Bay:
    """A stretch of wall between lines of support. A side is None where it is free, else its share of fixity.

    `ratio` is its strength across horizontal yield lines over that across vertical ones.
    """

    start: float
    l: Term
    left: float | None
    right: float | None
    name: str | None = None
    ratio: float = 1.0


def bays_between_posts(body: Body, whole: Bay) -> list[Bay]:
    """A panel runs on over a post, unless a movement joint lies there."""
    posts = sorted(body.wall.posts if body.wall else (), key=lambda post: post.at)
    if not posts:
        return [whole]
    lines = [(0.0, whole.left), *((post.at, 0.0 if post.joint else 1.0) for post in posts), (body.length, whole.right)]
    return [
        Bay(start, given("l", end - start, units.LENGTH, "length of the bay"), left, right, f"bay {number}")
        for number, ((start, left), (end, right)) in enumerate(pairwise(lines), 1)
    ]


def _with_implied(loading: Loading) -> list[FaceLoad]:
    """The loads on the face, and those that given section forces imply."""
    faces, h = list(loading.faces["across"]), loading.body.height
    if loading.implied_pressure is not None:
        ends = zip(loading.implied_pressure[0], loading.implied_pressure[-1], strict=True)
        faces += [FaceLoad(case, 0.0, h, lower, upper) for case, (lower, upper) in enumerate(ends)]
    if loading.implied_line is not None:
        faces += [FaceLoad(case, h / 2, h / 2, line, 0.0) for case, line in enumerate(loading.implied_line)]
    return faces


def _by_level(loading: Loading, marks: Array, *, implied: bool = False) -> Array:
    """The load per length of wall that each layer between the marks takes, by case."""
    faces = _with_implied(loading) if implied else loading.faces["across"]
    layers = np.zeros((len(marks) - 1, loading.count))
    for load in faces:
        if load.start == load.end:
            layers[min(int(marks.searchsorted(load.start, "right")), len(layers)) - 1, load.case] += load.lower
        else:
            ends = np.clip(marks, load.start, load.end)
            sizes = np.interp(ends, (load.start, load.end), (load.lower, load.upper))
            layers[:, load.case] += np.diff(ends) * (sizes[1:] + sizes[:-1]) / 2
    return layers


def shared_out(
    loading: Loading, bay: Bay, *, plain: bool = False, implied: bool = False
) -> tuple[Array, dict[str, Array]]:
    """The levels of the layers, and the force on each held edge by layer and case.

    Each point goes to the nearest edge of the isotropic image, a fixed one reaching farther, as yield lines do. With
    `plain`, strength and fixity do not count, which draws lines at 45°.
    """
    body = loading.body
    ends = tuple(None if body.ends[at].support == "free" else body.ends[at].moment_share for at in ("foot", "head"))
    length, stretch = float(bay.l.value), 1.0 if plain else 1 / math.sqrt(max(bay.ratio, 1e-6))
    fixities = tuple(0.0 if plain and each is not None else each for each in (*ends, bay.left, bay.right))
    columns = bay.start + (np.arange(_CELLS) + 0.5) * length / _CELLS
    tops = tuple(map(body.height_at, columns.tolist())) if body.head_line else (body.height,)
    restraints = tuple((name, level, 0.0 if plain else 1.0) for name, level in restraints_of(body).items())
    widths = _widths(length, body.height, tops, stretch, fixities, restraints)
    marks = np.linspace(0, body.height, _CELLS + 1)
    if ("layers", implied) not in kept(loading):
        kept(loading)["layers", implied] = _by_level(loading, marks, implied=implied)
    layers = kept(loading)["layers", implied]
    return (marks[1:] + marks[:-1]) / 2, {name: width[:, None] * layers for name, width in widths.items()}


@lru_cache(maxsize=512)
def _widths(
    length: float,
    height: float,
    tops: tuple[float, ...],
    stretch: float,
    fixities: tuple[float | None, ...],
    restraints: tuple[tuple[str, float, float], ...],
) -> dict[str, Array]:
    """By held edge and layer: the width of wall that is nearest to it. `tops` has each column's height, or one for all."""
    marks, top = np.linspace(0, height, _CELLS + 1), np.array(tops)[:, None]
    x, y = (np.arange(_CELLS) + 0.5)[:, None] * length / _CELLS, (marks[1:] + marks[:-1])[None, :] / 2
    reaches = {"foot": y * stretch, "head": (top - y) * stretch, "left": x, "right": length - x}
    held = {
        name: far / math.sqrt(1 + fixity)
        for (name, far), fixity in zip(reaches.items(), fixities, strict=True)
        if fixity is not None
    }
    for name, level, fixity in restraints:
        held[name] = np.where(top > level, abs(y - level) * stretch, np.inf) / math.sqrt(1 + fixity)
    distances = np.array([np.broadcast_to(each, (_CELLS, _CELLS)) for each in held.values()])
    least = distances.min(0)
    nearest = distances <= least + 1e-8 + 1e-5 * abs(least)
    in_masonry = np.clip((top - marks[:-1]) / marks[1], 0, 1)
    widths = (nearest * (in_masonry / nearest.sum(0))).sum(1) * length / _CELLS
    return dict(zip(held, widths, strict=True))


def edge_shares(loading: Loading, bay: Bay) -> dict[str, Array]:
    """By held edge, way of sharing and case: the mean reaction per length. The greatest way counts in shear.

    The ways are the yield lines, lines at 45°, and those with head and foot sharing their part as a beam does.
    """
    body, length = loading.body, float(bay.l.value)
    levels, plain = shared_out(loading, bay, plain=True, implied=True)
    ways = [shared_out(loading, bay, implied=True)[1], plain]
    if "head" in plain and "foot" in plain:
        vertical, upward = plain["head"] + plain["foot"], (levels / body.height)[:, None]
        ways.append(plain | {"head": vertical * upward, "foot": vertical * (1 - upward)})
    sizes = {"left": body.height_at(bay.start), "right": body.height_at(bay.start + length)}
    return {
        edge: np.array([way[edge].sum(0) for way in ways]) / sizes.get(edge, length)
        for edge in plain
        if sizes.get(edge, length) > 0
    }


def of_vertical_span(loading: Loading) -> dict[str, Array]:
    """Per length of wall. Under a gable, it is the tallest strip."""
    body = loading.body
    if "end shears" not in kept(loading):
        levels, faces = np.array([0.0, body.height]), loading.faces["across"]
        kept(loading)["end shears"] = span_effects(faces, levels, loading.count, cantilever=body.is_cantilever)[1]
    foot, head = kept(loading)["end shears"]
    return {"foot": foot.copy()} | ({} if body.is_cantilever else {"head": -head})


def declared_bays(body: Body) -> list[Bay]:
    """The bays between the supports that the description gives, whether a check counts on them or not."""
    left, right = (side.moment_share if side.is_supported else None for side in body.sides)
    return bays_between_posts(body, Bay(0.0, body.l, left, right))


def edge_reactions(loading: Loading) -> dict[str, Array]:
    """By held edge and case: the mean reaction per length to the loads on the face.

    ┌─────────────┐
    │╲   head    ╱│    Each edge takes its share of the panel, by lines at 45°.
    │ ╲_________╱ │
    │ ╱         ╲ │
    │╱   foot    ╲│
    └─────────────┘
    """
    body, bays = loading.body, declared_bays(loading.body)
    if len(bays) == 1 and bays[0].left is None and bays[0].right is None and not restraints_of(body):
        return of_vertical_span(loading)
    shares = [shared_out(loading, bay, plain=True)[1] for bay in bays]
    found: dict[str, Array] = {
        end: np.sum([each[end].sum(0) for each in shares], axis=0) / body.length
        for end in ("foot", "head", *restraints_of(body))
        if end in shares[0]
    }
    for side, share, x in (("left", shares[0], 0.0), ("right", shares[-1], body.length)):
        if side in share and body.height_at(x) > 0:
            found[side] = share[side].sum(0) / body.height_at(x)
    return found


def fixing_reactions(loading: Loading) -> dict[str, Array]:
    """The same, but head and foot, if both are held, have at least the reactions of the vertical span."""
    if "fixings" not in kept(loading):
        found = edge_reactions(loading)
        for end, line in _of_continuous_span(loading).items():
            found[end] = np.where(abs(line) > abs(found[end]), line, found[end])
        kept(loading)["fixings"] = found
    return dict(kept(loading)["fixings"])


def restraints_of(body: Body) -> dict[str, float]:
    """The level of each line of support between foot and head, by its name."""
    levels = sorted(each.level for each in body.wall.restraints) if body.wall else []
    return {f"restraint {number}": level for number, level in enumerate(levels, 1)}


def _of_continuous_span(loading: Loading) -> dict[str, Array]:
    """The reactions of the tallest strip, if it has two supports or more."""
    body = loading.body
    lines = {"foot": 0.0, **restraints_of(body), "head": body.height}
    lines = {name: level for name, level in lines.items() if name not in body.ends or body.ends[name].support != "free"}
    if len(lines) < 2:
        return {}
    if not restraints_of(body):
        return of_vertical_span(loading)
    marks = np.linspace(0, body.height, _CELLS + 1)
    shares = influence(np.array(list(lines.values())), (marks[1:] + marks[:-1]) / 2, continuous=True)
    return dict(zip(lines, shares @ _by_level(loading, marks), strict=True))
