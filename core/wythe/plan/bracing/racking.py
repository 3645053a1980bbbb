"""The horizontal loads of one wall, as few as can govern: in its plane, and the wind on its faces."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from wythe.calc.terms import Array
from wythe.loadpath.blocks import stretch_keys
from wythe.loadpath.cases import OURS, Case
from wythe.model.loads import Load
from wythe.plan.bracing.storey_forces import LEAN, LoadPattern

# Below these, in N and N mm, a force and a moment are rounding.
_NO_FORCE, _NO_MOMENT = 1e-2, 1e2


class Racking(NamedTuple):
    """Shear, moment and axial force at the head, then the force at each junction, and the pressure that acts with them."""

    case: Case
    effects: Array
    name: str | None = None
    pressure: float = 0.0


def without_noise(effects: Array) -> Array:
    """With zero for what is only rounding."""
    noise = np.where(np.arange(len(effects)) == 1, _NO_MOMENT, _NO_FORCE)
    return np.where(abs(effects) > noise, effects, 0.0)


def from_forces(patterns: Sequence[LoadPattern], head: Array, height: float) -> Iterator[Racking]:
    """The loads in a wall's plane from the given forces and from the lean: all but the derived wind.

    `head` has a column of effects for each load pattern.
    """
    by_pattern = dict(zip(patterns, head.T, strict=True))
    yield from _from_given(by_pattern, len(head), height)
    yield from _from_lean([effects for pattern, effects in by_pattern.items() if pattern.kind == "lean"])


def _with_twist(effects: Array, twist: Array, height: float) -> Array:
    """The accidental torsion acts whichever way adds to the shear and moment, or with none, to the vertical forces."""
    scale = np.array([1, 1 / height, *[1e-6] * (len(effects) - 2)])
    is_opposed = (effects * scale) @ (twist * scale) < 0
    return effects - twist if is_opposed else effects + twist


def _from_given(by_pattern: dict[LoadPattern, Array], count: int, height: float) -> Iterator[Racking]:
    """The forces of one case are added. Of those that act independently, only the ones that push the same way are."""
    sums: defaultdict[tuple[Case, object], Array] = defaultdict(lambda: np.zeros(count))
    for pattern, effects in by_pattern.items():
        if pattern.kind != "given":
            continue
        if (twist := by_pattern.get(pattern._replace(kind="twist"))) is not None:
            effects = _with_twist(effects, twist, height)
        effects = without_noise(effects)
        sense = 1.0
        if pattern.case.is_free:
            sense = math.copysign(1, next((effect for effect in effects if effect), 1.0))
        if pattern.case.reversible:
            # It acts both ways, so it may as well be written as positive.
            effects, sense = effects * sense, 1.0
        # A shear and a moment that oppose each other push neither way, so that force stays by itself.
        V, M = effects[:2]
        sums[pattern.case, pattern.key if V * M < 0 else sense] += effects
    for number, ((case, _), effects) in enumerate(sums.items(), 1):
        if effects.any():
            yield Racking(case._replace(together=f"{OURS}in plane {number}") if case.is_free else case, effects)


def _from_lean(along_x_and_y: list[Array]) -> Iterator[Racking]:
    """The building leans in the direction that is worst for this wall, judged by the first effect that it has."""
    leans = np.array(along_x_and_y)
    direction = next((pair for pair in leans.T if abs(pair).max() > _NO_FORCE), np.zeros(2))
    size = float(np.hypot(*direction))
    if size > _NO_FORCE:
        yield Racking(LEAN, without_noise(direction @ leans / size))


def as_loads(
    racking: Racking,
    length: float,
    stretches: Sequence[tuple[float, float]],
    junctions: Sequence[list[tuple[dict[str, Any], float]]],
) -> Iterator[Load]:
    """A racking as the loads of a member.

    The axial force arrives over the `stretches`. Each junction lists the keys of its place, with its share.
    """
    keys: dict[str, Any] = racking.case.keys("in plane", racking.name or racking.case.source)
    if racking.case.is_variable or racking.case.reversible:
        keys["reversible"] = racking.case.reversible
    V, M, N, *fed = racking.effects.tolist()
    if V or M:
        yield Load.model_construct(**keys, shear=V, moment=M or None)
    if abs(N) > _NO_FORCE:
        line = N / sum(end - start for start, end in stretches)
        for start, end in stretches:
            yield Load.model_construct(**keys, **stretch_keys(start, end, round(length, 5)), line=line)
    for places, force in zip(junctions, fed, strict=True):
        yield from (Load.model_construct(**keys | place, junction=force * share) for place, share in places if force)
    if racking.pressure:
        yield Load.model_construct(**keys, pressure=racking.pressure)
