"""Puts together the walls of a storey that a model draws apart: lifts, the wall over a door, and the leaves of a cavity wall."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import shapely
from shapely import affinity

from wythe.io.ifc.bodies import together
from wythe.io.ifc.findings import Remark
from wythe.io.ifc.layers import TOLERANCE, Leaf
from wythe.io.ifc.solids import without_cracks
from wythe.io.ifc.walls import Run, outer_leaf_remarks
from wythe.plan.geometry.axes import joined

_JOINT = 12.0
_WIDEST_CAVITY = 300.0
# With no slab to tell by, a leaf is taken for a facing up to this thickness.
_THICKEST_FACING = 140.0


def neighbours(runs: Sequence[Run], distance: float) -> Iterator[tuple[int, int]]:
    """Each two walls that lie this near in plan, once."""
    if runs:
        plans = [each.plan for each in runs]
        pairs = shapely.STRtree(plans).query(plans, "dwithin", distance).T.tolist()
        yield from ((first, second) for first, second in sorted(pairs) if first < second)


def in_frame_of(run: Run, other: Run) -> Run:
    """A parallel wall, with its places and depths as `run` counts them."""
    shift, sign = run.local(other.origin), 1 if (other.along / run.along).real > 0 else -1
    low, high = sorted(sign * each + shift.imag for each in other.faces)
    body = other.body.moved(shift, is_turned=sign < 0)
    uncut = affinity.affine_transform(other.uncut, (sign, 0, 0, 1, shift.real, 0))
    return replace(other, origin=run.origin, along=run.along, body=body, uncut=uncut, faces=(low, high))


def _overlap(first: Sequence[float], second: Sequence[float]) -> float:
    return min(first[1], second[1]) - max(first[0], second[0])


def _are_one(run: Run, other: Run) -> bool:
    """Whether one lies on or in the other, or hangs beside it as the wall over a door does."""
    other = in_frame_of(run, other)
    thinner = min(each.depths[1] - each.depths[0] for each in (run, other))
    if _overlap(run.depths, other.depths) < thinner / 2 or run.uncut.distance(other.uncut) > _JOINT:
        return False
    if _overlap(run.bounds[::2], other.bounds[::2]) > min(thinner + _JOINT, min(run.length, other.length) / 2):
        return True
    return abs(run.bounds[1] - other.bounds[1]) > 1000


def _face_area(runs: Iterable[Run]) -> float:
    """Of their elevations, before the openings are cut."""
    return float(sum(each.uncut.area for each in runs))


def _as_one(runs: list[Run]) -> Run:
    """One wall from its pieces. It has the name and the material of the first of the larger ones."""
    if len(runs) == 1:
        return runs[0]
    largest = max(each.uncut.area for each in runs)
    main = next(each for each in runs if each.uncut.area >= 0.45 * largest)
    pieces = [main, *(in_frame_of(main, each) for each in runs if each is not main)]
    remarks = [remark for each in pieces for remark in each.remarks]
    whole = _face_area(pieces)

    of_other_material = [each for each in pieces if each.material != main.material]
    if _face_area(of_other_material) > TOLERANCE * whole:
        names = ", ".join(dict.fromkeys(each.material for each in of_other_material))
        text = f"it is taken as {main.material} throughout, and is partly of {names}; give it the weakest"
        remarks.append(Remark(text, True))

    # A wall has an outer leaf on all of its face, or on none.
    share_with_leaf = _face_area(each for each in pieces if each.outer) / whole
    outer = None
    if share_with_leaf >= 1 - TOLERANCE:
        outer = main.outer
    elif share_with_leaf > TOLERANCE:
        remarks.append(Remark("only a part of it has an outer leaf, which is left out; add its weight", True))

    return replace(
        main,
        elements=tuple(dict.fromkeys(element for each in pieces for element in each.elements)),
        body=together([each.body for each in pieces]),
        uncut=without_cracks(shapely.union_all([each.uncut for each in pieces]), _JOINT),
        faces=(min(each.faces[0] for each in pieces), max(each.faces[1] for each in pieces)),
        outer=outer,
        remarks=tuple(dict.fromkeys(remarks)),
        others=tuple(name for each in pieces for name in each.others),
    )


def merged(runs: Sequence[Run]) -> list[Run]:
    """Walls of full height that merely meet end to end stay apart, with their names."""
    groups = [{number} for number in range(len(runs))]
    for first, second in neighbours(runs, _JOINT):
        if runs[first].is_parallel(runs[second]) and _are_one(runs[first], runs[second]):
            both = groups[first] | groups[second]
            for number in both:
                groups[number] = both
    found = [_as_one([runs[n] for n in sorted(group)]) for number, group in enumerate(groups) if number == min(group)]
    # The wall under a window lies in the whole only once the walls beside and over it are one.
    return found if len(found) == len(runs) else merged(found)


def _inner_and_outer(first: Run, second: Run, slabs: Any, middle: complex) -> tuple[Run, Run] | None:
    """None if each carries its own floor, as the leaves of a party wall do."""
    shares = [slabs.intersection(each.plan).area / each.plan.area for each in (first, second)]
    if min(shares) < 0.2 < max(shares):
        return (first, second) if shares[0] > shares[1] else (second, first)
    inner, outer = sorted((first, second), key=lambda each: abs(each.local(middle).imag - sum(each.depths) / 2))
    beyond = outer.plan.buffer(400, join_style="mitre").difference(inner.plan.buffer(400, join_style="mitre"))
    is_outside = slabs.intersection(beyond).area < 0.2 * beyond.area
    return (inner, outer) if is_outside and outer.depths[1] - outer.depths[0] <= _THICKEST_FACING else None


def _beside(run: Run, others: list[Run]) -> bool:
    """Whether walls lie beside all of it, but for its corners."""
    start, _, end, _ = run.bounds
    stretches = joined(in_frame_of(run, each).bounds[::2] for each in others)
    covered = sum(max(_overlap(each, (start, end)), 0.0) for each in stretches)
    return covered >= max(0.95 * run.length - 2 * (_WIDEST_CAVITY + 250), 0.5 * run.length)


def paired(runs: Sequence[Run], slabs: Any, middle: complex) -> list[Run]:
    """Two leaves side by side become a cavity wall, of which the one under the slab carries."""
    outers: dict[Run, list[Run]] = {}
    inners: dict[Run, list[Run]] = {}
    for first, second in ((runs[a], runs[b]) for a, b in neighbours(runs, _WIDEST_CAVITY)):
        if first.outer or second.outer or not first.is_parallel(second):
            continue
        beside = in_frame_of(first, second)
        is_alongside = _overlap(first.bounds[::2], beside.bounds[::2]) > min(first.length, second.length) / 2
        is_as_high = abs(first.bounds[3] - second.bounds[3]) <= 300
        has_cavity = -_WIDEST_CAVITY <= _overlap(first.depths, beside.depths) <= 2
        if is_alongside and is_as_high and has_cavity and (pair := _inner_and_outer(first, second, slabs, middle)):
            outers.setdefault(pair[0], []).append(pair[1])
            inners.setdefault(pair[1], []).append(pair[0])
    whole = {each: leaves for each, leaves in outers.items() if each not in inners and _beside(each, leaves)}
    taken = {each for each, leaves in inners.items() if whole.keys() >= set(leaves) and _beside(each, leaves)}
    found = []
    for run in (each for each in runs if each not in taken):
        if run in whole and taken.issuperset(whole[run]):
            run = _with_outer_leaf(run, whole[run])
        found.append(run)
    return found


def _with_outer_leaf(run: Run, leaves: list[Run]) -> Run:
    sizes = {each: each.body.depths_holding(0.9) or each.depths for each in leaves}
    thinnest = min(leaves, key=lambda each: sizes[each][1] - sizes[each][0])
    outer = Leaf(thinnest.material, sizes[thinnest][1] - sizes[thinnest][0], 0.0)
    names = ", ".join(f"'{each.elements[0].name[:70]}'" for each in leaves)
    remarks = [*run.remarks, *(remark for each in leaves for remark in each.remarks)]
    remarks.append(Remark(f"{names} is taken as its outer leaf, tied to it and with the same openings"))
    remarks += outer_leaf_remarks(run.body, together([in_frame_of(run, each).body for each in leaves]), _WIDEST_CAVITY)
    elements = (*run.elements, *(element for each in leaves for element in each.elements))
    return replace(run, outer=outer, remarks=tuple(remarks), elements=elements)
