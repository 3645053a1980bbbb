"""The winds that can govern one wall. In each, its face, its forces in plane and the roof's reactions act together."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from wythe.calc.terms import Array
from wythe.loadpath.blocks import Origin
from wythe.loadpath.cases import OURS, WEIGHT
from wythe.loadpath.given import block_of
from wythe.model.loads import VERTICAL, Load
from wythe.plan.bracing.racking import Racking, without_noise
from wythe.plan.bracing.storey_forces import WIND, LoadPattern
from wythe.plan.site.roof_loads import SENSES, inside_case, is_roof_wind, outside_case
from wythe.plan.site.wind import DIRECTIONS, FacePressure

# The roof's reactions are compared on this many stretches of the wall.
_STRETCHES = 6
# Wind on the roof that is less than this share of a wall's permanent load is taken at its worst, with any wind.
_SLIGHT = 0.1
# Forces that differ by less than this share are alike.
_ALIKE = 1e-9


class WindState(NamedTuple):
    """One wind: its name, the pressure on the face, the `effects` in plane, and the groups of the roof's loads."""

    name: str
    pressure: float
    effects: Array
    groups: tuple[str, ...]


class RoofWindLoads:
    """The loads that the wind on roofs puts on a wall, by group, and what each group does to it."""

    def __init__(self, carried: Sequence[Load], length: float, internals: int) -> None:
        """`carried` holds all that other elements put on the wall."""
        self.internals = internals
        self.of: defaultdict[str, list[Load]] = defaultdict(list)
        self._sizes: defaultdict[str, Array] = defaultdict(lambda: np.zeros(_STRETCHES + 1))
        marks = [length * number / _STRETCHES for number in range(_STRETCHES + 1)]
        for load in filter(is_roof_wind, carried):
            group = load.together or ""
            self.of[group].append(load)
            if load.magnitude not in VERTICAL:
                self._sizes[group][-1] += load.lateral or 0.0
                continue
            block = block_of(load, WEIGHT, Origin("", "", ""), length)
            parts = (block.within(start, end) for start, end in pairwise(marks))
            self._sizes[group][:-1] += [part.force if part else 0.0 for part in parts]
        steady = (
            each for each in carried if each.action == "permanent" and each.line is not None and not each.optional
        )
        weight = sum(block_of(each, WEIGHT, Origin("", "", ""), length).force for each in steady) if self.of else 0.0
        every = {groups: self.sizes(groups) for name in DIRECTIONS for groups in self._with(name, None)}
        self.is_slight = all(abs(each[:-1]).sum() <= _SLIGHT * weight and not each[-1] for each in every.values())
        self._worst = list(dict.fromkeys(pick(every, key=lambda groups: every[groups].sum()) for pick in (min, max)))

    def sizes(self, groups: Sequence[str]) -> Array:
        """The vertical force on each stretch, and last the thrust."""
        return sum((self._sizes[each] for each in groups), np.zeros(_STRETCHES + 1))

    def choices(self, name: str, internal: int | None) -> list[tuple[str, ...]]:
        """The groups that may act with a wind. A face that has no pressure inside leaves that open."""
        return self._worst if self.is_slight else self._with(name, internal)

    def _with(self, name: str, internal: int | None) -> list[tuple[str, ...]]:
        insides = [internal] if internal is not None else range(self.internals)
        outer = [outside_case(name, sense).together for sense in SENSES]
        inner = [inside_case(number).together for number in insides] or [None]
        # Of each pair, only the groups that load this wall are kept.
        pairs = [tuple(group for group in pair if group and group in self.of) for pair in product(outer, inner)]
        return list(dict.fromkeys(pairs))


def wind_states(
    patterns: Sequence[LoadPattern],
    head: Array,
    height: float,
    faces: Mapping[str, Sequence[FacePressure]],
    roof: RoofWindLoads,
) -> list[WindState]:
    """For each pressure on the face and each reaction of the roof, the forces in plane that are greatest either way."""
    alike: defaultdict[tuple[float, tuple[str, ...]], list[WindState]] = defaultdict(list)
    for name, pressures in faces.items():
        # A wind is named like "+x". Its forces on the building are known for +x, shifted to either side.
        sign, axis = 1 if name.startswith("+") else -1, name[1:]
        in_plane = [
            effects
            for pattern, effects in zip(patterns, head.T, strict=True)
            if pattern.kind == "wind" and pattern.key[0] == axis
        ]
        on_face = _worst(pressures) if roof.is_slight else pressures
        for face in on_face or [FacePressure(0.0)]:
            for groups, effects in product(roof.choices(name, face.internal), in_plane or [0 * head.sum(1)]):
                pressure = round(face.pressure, 12)
                alike[pressure, groups].append(WindState(name, pressure, without_noise(sign * effects), groups))
    states = [each for _, own in sorted(alike.items()) for each in _extremes(own, height)]
    return _undominated([each for each in states if each.pressure or each.effects.any() or each.groups], roof, height)


def _worst(pressures: Sequence[FacePressure]) -> list[FacePressure]:
    """Where the pressure inside changes nothing else, only the greatest on the face counts, either way."""
    sizes = [each.pressure for each in pressures]
    extremes = {min(sizes, default=0.0), max(sizes, default=0.0)}
    return [FacePressure(size) for size in extremes if size]


def _extremes(states: Sequence[WindState], height: float) -> list[WindState]:
    """The states with the greatest and the least shear, moment at the foot, axial force and force at each junction."""
    V, M, *vertical = np.array([state.effects for state in states]).T
    M_foot = M + V * height
    measures = np.array([V, M_foot, *vertical])
    acting = measures[measures.any(1)] if measures.any() else M_foot[None]
    rounded = acting.round(2)
    picked = {*rounded.argmax(1).tolist(), *rounded.argmin(1).tolist()}
    return [states[n] for n in sorted(picked)]


def _undominated(states: Sequence[WindState], roof: RoofWindLoads, height: float) -> list[WindState]:
    """A wind is left out if one other is as bad with less vertical load all along, and one with more.

    As bad means that it pushes the same way and at least as hard: on the face, in plane, and at each junction.
    """
    pushes, weights = [], []
    for each in states:
        V, M, N, *at_junctions = each.effects.tolist()
        *from_roof, thrust = roof.sizes(each.groups)
        pushes.append(np.array([each.pressure, thrust, V, M, M + V * height, *at_junctions]))
        weights.append(np.array([N, *from_roof]))
    if not states:
        return []
    # By wind and other wind. a b ≥ b² says that a has the sign of b, and at least its size.
    push, weight = np.array(pushes)[:, None], np.array(weights)[:, None]
    is_as_bad = (np.array(pushes) * push >= push**2 * (1 - _ALIKE)).all(2)
    slack = _ALIKE * abs(weight).max(2, keepdims=True)
    is_lighter = (is_as_bad & (np.array(weights) <= weight + slack).all(2)).tolist()
    is_heavier = (is_as_bad & (np.array(weights) >= weight - slack).all(2)).tolist()
    kept = list(range(len(states)))
    for n in range(len(states)):
        others = [k for k in kept if k != n]
        if any(is_lighter[n][k] for k in others) and any(is_heavier[n][k] for k in others):
            kept.remove(n)
    return [states[n] for n in kept]


def as_rackings(states: Sequence[WindState], roof: RoofWindLoads) -> Iterator[tuple[Racking, list[Load]]]:
    """Each wind as a case of its own, with its copy of the roof's loads."""
    for number, state in enumerate(states, 1):
        case = WIND._replace(together=f"{OURS}wind {number}")
        keys = {"together": case.together, "alternative": case.alternative, "reversible": False}
        from_roof = [load.model_copy(update=keys) for group in state.groups for load in roof.of[group]]
        yield Racking(case, state.effects, state.name, state.pressure), from_roof
