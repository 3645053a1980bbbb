"""The least bearings and padstones, and the fewest posts, with which a wall passes."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice, pairwise

from wythe.base.errors import KeyPath
from wythe.design.trials import Candidate
from wythe.model.details import USUAL_BEARING
from wythe.model.members import Member, Wall
from wythe.result import Value

# What is tried, in mm. These are sizes that a builder can buy, and no standard's.
BEARINGS = (100, 150, 200, 225, 250, 300, 350, 400, 450)
# Length and height, by their product.
PADSTONES = (
    (215, 102),
    (215, 140),
    (330, 140),
    (440, 140),
    (440, 215),
    (550, 215),
    (660, 215),
    (660, 330),
    (880, 330),
    (1100, 440),
)
MOST_POSTS = 12
# Pairs of wires of 3.6, 4 and 5 mm, in every second or every joint of blockwork.
_WIRES = ((10, 450), (12.5, 450), (19.6, 450), (12.5, 225), (19.6, 225))
# From the face to the wires, in mm.
_COVER = 25
# A hint or a remedy offers no more posts than this.
_A_FEW_POSTS = 3


def _padstones(keys: Sequence[KeyPath], what: str) -> Iterator[Candidate]:
    for length, height in PADSTONES:
        pad = {"length": f"{length} mm", "height": f"{height} mm"}
        yield Candidate(
            f"{what} on a padstone of {length} × {height} mm", tuple(((*key, "padstone"), pad) for key in keys)
        )


def _on_a_padstone(key: KeyPath, what: str, bearing: float, size: tuple[int, int]) -> Candidate:
    """A padstone spreads only a seat that stands in its middle, so the lintel grows longer."""
    length, height = size
    pad, setback = {"length": f"{length} mm", "height": f"{height} mm"}, f"{(length - bearing) // 2:g} mm"
    changes = ((*key, "padstone"), pad), ((*key, "lintel_setback"), setback)
    return Candidate(f"{what} on a padstone of {length} × {height} mm, set back {setback}", changes)


def _under_a_lintel(
    key: KeyPath, what: str, present: float, *, padstones_only: bool
) -> Iterator[tuple[float, Candidate]]:
    """Each bearing alone, and then each padstone with each bearing that uses it, with the length of wall that it takes."""
    if padstones_only:
        yield 0.0, Candidate("", ())
    else:
        for size in BEARINGS:
            yield size, Candidate(f"{what} on {size} mm", (((*key, "lintel_bearing"), f"{size} mm"),))
    for length, height in PADSTONES:
        if length > present:
            yield length, _on_a_padstone(key, what, present, (length, height))
        # The shortest bearing from which the load spreads over the whole padstone.
        bearing = next((each for each in BEARINGS if length - 2 * height <= each < length), None)
        if not padstones_only and bearing and (present < bearing or present >= length):
            own = _on_a_padstone(key, what, bearing, (length, height))
            text, change = f"{own.text}, bearing {bearing} mm", ((*key, "lintel_bearing"), f"{bearing} mm")
            yield length, Candidate(text, (*own.changes, change))


def bearings(path: KeyPath, member: Member, *, padstones_only: bool) -> Iterator[tuple[str, Iterator[Candidate]]]:
    """For each lintel and each bearing of point loads, a pattern for the part of its checks, and what to try."""
    openings = member.openings if isinstance(member, Wall) else ()
    for index, opening in enumerate(openings):
        key, name = (*path, "openings", index), f"lintel {index + 1}"
        tried = list(_under_a_lintel(key, name, opening.lintel_bearing or USUAL_BEARING, padstones_only=padstones_only))
        if member.existing:
            # In a wall that stands, the least work is the shortest cut.
            tried.sort(key=lambda each: each[0])
        yield rf"lintels? (\d+ and )?{index + 1}\b", (candidate for _, candidate in tried)
    # Point loads at one place share a bearing, which is named for the first.
    places: dict[object, list[int]] = {}
    for index, load in enumerate(member.load):
        if load.point is not None:
            places.setdefault((load.at, load.level, load.bearing_length), []).append(index)
    for indices in places.values():
        name = member.load[indices[0]].name or f"load {indices[0] + 1}"
        yield (
            rf"{re.escape(name)}( \+|$)",
            chain([Candidate("", ())], _padstones([(*path, "load", n) for n in indices], name)),
        )


def posts(path: KeyPath, member: Member) -> Iterator[Candidate]:
    """Evenly spaced, but for one that would stand in an opening, which moves to the nearer jamb.

    A post at a movement joint stays, since the joint does. Each further post goes to the stretch with the longest bays.
    """
    if not isinstance(member, Wall) or member.length is None:
        return
    joints = sorted(post.at for post in member.posts if post.joint)
    stretches = list(pairwise([0.0, *joints, member.length]))
    bays = dict.fromkeys(stretches, 1)
    for _ in range(MOST_POSTS + 1):
        places = []
        for (start, end), count in bays.items():
            places += [_off_the_openings(member, round(start + (end - start) * n / count)) for n in range(1, count)]
        table = [{"at": f"{x:g} mm"} | ({"joint": True} if x in joints else {}) for x in sorted({*places, *joints})]
        text = "1 wind post" if len(table) == 1 else f"{len(table)} wind posts"
        yield Candidate(text, (((*path, "posts"), table or None),), Value(float(len(table)), ""))
        bay_lengths = {(start, end): (end - start) / count for (start, end), count in bays.items()}
        bays[max(stretches, key=bay_lengths.__getitem__)] += 1


def a_few_posts(path: KeyPath, member: Member) -> Iterator[Candidate]:
    """One post, and then two and three. The first candidate of `posts` has none."""
    return islice(posts(path, member), 1, 1 + _A_FEW_POSTS)


def _off_the_openings(wall: Wall, x: float) -> float:
    """A place along a wall, moved to the nearer jamb if it lies in an opening."""
    for opening in wall.openings:
        if opening.x < x < opening.right:
            x = opening.x if x - opening.x <= opening.right - x else opening.right
    return x


def wires(path: KeyPath, member: Member) -> Iterator[Candidate]:
    """Bed-joint reinforcement for a wall that has none, from the least."""
    if not isinstance(member, Wall) or not member.thickness or member.reinforcement:
        return
    depth = member.thickness - _COVER
    for area, spacing in _WIRES:
        table = {
            "area": f"{area} mm2",
            "spacing": f"{spacing} mm",
            "depth": f"{depth:g} mm",
            "yield_strength": "500 N/mm2",
        }
        yield Candidate(
            f"bed-joint reinforcement of {area} mm² every {spacing} mm", (((*path, "reinforcement"), table),)
        )
