"""Keeps the load cases few that one wall of a stack hands to the next, since each case multiplies the combinations."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from wythe.loadpath.blocks import BlockLoad, Origin
from wythe.loadpath.cases import Case
from wythe.loadpath.ledger import Transfer
from wythe.model.loads import Load
from wythe.statics.elevation.loading import Loading


def as_few_cases(transfers: Iterable[Transfer]) -> list[tuple[Case, list[tuple[BlockLoad, float]]]]:
    """Each case with its blocks and their offsets.

    Variable loads that are bound to no other become one where they have one action, sign and shape: any choice among
    them lies between none and all, where the worst case cannot be.
    """
    by_origin: defaultdict[tuple[Case, Origin | None], list[Transfer]] = defaultdict(list)
    for each in transfers:
        case = each.load.case
        by_origin[case, each.load.origin if case.is_free else None].append(each)

    # In each group the blocks are kept by their start, end and offset.
    groups: dict[tuple[Case, Hashable], dict[tuple[float, float, float], BlockLoad]] = {}
    for (case, origin), own in by_origin.items():
        may_merge = case.is_free and not case.alternative and case.action != "accidental"
        blocks = groups.setdefault((case, _shape(own) if may_merge else origin), {})
        for each in own:
            load, place = each.load, (each.load.start, each.load.end, each.offset)
            if known := blocks.get(place):
                load = load._replace(force=known.force + load.force, couple=known.couple + load.couple)
            blocks[place] = load
    return [(case, [(load, offset) for (_, _, offset), load in blocks.items()]) for (case, _), blocks in groups.items()]


def _shape(transfers: list[Transfer]) -> Hashable:
    """The same for two loads of which one is a multiple of the other."""
    loads = [each.load for each in transfers]
    size = sum(abs(load.force) for load in loads) or 1.0
    return frozenset(
        (load.start, load.end, round(load.force / size, 9), round(load.couple / size, 6)) for load in loads
    )


def in_plane_loads(loading: Loading, depth: float, name: str) -> list[Load]:
    """The shears of a wall and their moments, at a depth below its head. Those of one action and sense become one."""
    moments = loading.racking_moment(np.array([loading.body.height - depth]))[0]
    apart: list[Load] = []
    # By action, whether it reverses, and sense: the keys of the load, its shear and its moment.
    merged: dict[tuple[str, bool, float], tuple[dict[str, Any], float, float]] = {}
    for case, pattern in enumerate(loading.cases.patterns):
        shear, moment = float(loading.shear[case]), float(moments[case])
        if not (shear or moment):
            continue
        keys: dict[str, Any] = {"action": pattern.action, "name": name[:120]}
        keys |= _how_it_combines(loading, case)
        is_bound = keys.get("together") or keys.get("alternative")
        # A shear and a moment that oppose each other would hide part of another load's effect.
        if is_bound or pattern.action in ("permanent", "design", "accidental") or shear * moment < 0:
            apart.append(Load.model_construct(**keys, shear=shear, moment=moment))
            continue
        sense = float(np.sign(shear or moment))
        if pattern.reversible:
            # It acts both ways, so its size adds to that of the others whichever way it was given.
            shear, moment, sense = shear * sense, moment * sense, 1.0
        group = pattern.action, pattern.reversible, sense
        keys, shear_so_far, moment_so_far = merged.get(group, (keys, 0.0, 0.0))
        merged[group] = keys, shear_so_far + shear, moment_so_far + moment
    return apart + [Load.model_construct(**keys, shear=V, moment=M) for keys, V, M in merged.values()]


def _how_it_combines(loading: Loading, case: int) -> dict[str, Any]:
    """The keys that make a load combine as one case of a loading does."""
    cases, pattern = loading.cases, loading.cases.patterns[case]
    if pattern.action == "design":
        return {}
    if pattern.action == "permanent":
        return {"source": cases.names[case], "optional": pattern.optional, "reversible": pattern.reversible}
    return {
        "reversible": pattern.reversible,
        "together": cases.group_name(pattern.together),
        "alternative": cases.group_name(pattern.alternative),
    }
