"""A plate under the loads of one storey: where it bears, and what each support gets of each load."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from wythe.calc.terms import Array
from wythe.calc.threads import one_thread
from wythe.loadpath.blocks import Origin
from wythe.loadpath.cases import OURS, WEIGHT, Case
from wythe.plan.geometry.axes import SIDES, corners
from wythe.plan.takedown.plates.contact import Solver, Unsolved
from wythe.plan.takedown.plates.plate import BlockReactions, Plate
from wythe.plan.takedown.shares import METRE, Role, Share, SlabLoad, SlabReactions

_ROLES: tuple[Role, ...] = ("near", "far", "lift")
_NEAR, _FAR, _LIFT = range(3)
# These factors are Wythe's own, of the size of usual partial factors, since no pack may change what a wall receives.
# They settle where a slab bears, and how much a load may take from a block. No check uses them.
# Loads that come and go overcome a weight when they reach this share of it: 0.9 G against 1.5 Q.
_OVERCOMES = 0.6
# They may take nearly that share from a block.
MOST_TAKEN = 0.55
# The factor on them where they act against a weight that counts once.
_AGAINST_WEIGHT = 1.5
# A support that they relieve of less than this share of the slab's weight keeps the contact that it has.
_MUCH_RELIEVED = 0.1
# A pull under this share of the greatest, or of a support's weight, changes no contact that matters.
_SLIGHT = 0.02
# This share of a weight always stays, so that rounding leaves no tension.
_LEAST_SURE = 1e-3
# A share of a load that is less than this part of it is rounding.
_NOTHING = 1e-7


class Reaction(NamedTuple):
    """By role, side, force or couple, and block: what the supports get of one load."""

    case: Case
    origin: Origin
    at: complex | None
    parts: Array
    clamped: complex = 0j
    is_apart: bool = False
    # Where a line or point load stands.
    points: Any = None

    @property
    def forces(self) -> Array:
        """By block."""
        return np.asarray(self.parts[:, :, 0].sum((0, 1)))


def is_steady(case: Case) -> bool:
    """Whether a load is always there."""
    return case.action == "permanent" and not (case.optional or case.is_strip)


class SupportedSlab:
    """`above` is the permanent load per length that stands on each block, and holds the slab down there.

    The contact is found once, under the permanent loads, and serves for every other load, so that loads still add.
    """

    def __init__(self, plate: Plate, loads: Sequence[SlabLoad], above: Array, own: Origin) -> None:
        self.plate, self.own = plate, own
        self._upward = {load.case for load in loads if load.lifts}
        steady = np.zeros(plate.springs.count)
        for load in (each for each in loads if is_steady(each.case)):
            if load.points is None:
                steady += plate.pressure * load.amounts
            else:
                steady += plate.point_loads(load.points, load.amounts)[0].sum(1)
        if steady.sum() <= 0:
            # A slab with no weight still lifts at its corners.
            steady, above = plate.pressure, 0 * above
        springs = plate.springs
        self._pulls = (springs.to_blocks.T @ above) * springs.lengths
        self._limits = np.where(springs.may_lift, self._pulls, np.inf)
        self.bears = [solver.contact(steady, self._limits) for solver in plate.solvers]
        self._weights = [self._pressing(n, steady) for n in range(len(plate.solvers))]
        self.left = list(dict.fromkeys(each for bears in self.bears for each in plate.left(bears)))
        self.tips_at = self._tipping(loads)
        self.reactions = self._with_any_beam([self._of_all(loads, n) for n in range(len(plate.solvers))])
        if self.tips_at is None:
            self.reactions += self._opening(loads, steady)
            self.reactions += self._lifting_off()
        self.reactions += self._closing(loads, steady)

    def _as_block_reactions(self, load: SlabLoad, variant: int) -> BlockReactions:
        plate, solver, bears = self.plate, self.plate.solvers[variant], self.bears[variant]
        if load.points is None:
            return plate.under_pressure(solver, bears).times(float(load.amounts))
        return plate.under(solver, bears, *plate.point_loads(load.points, load.amounts))

    def _of_load(self, load: SlabLoad, variant: int) -> Reaction:
        """Of one load, with the contact that was found."""
        plate, on_blocks = self.plate, self._as_block_reactions(load, variant)
        on_blocks = on_blocks._replace(on_blocks=plate.blocks.evened(on_blocks.on_blocks, self._weights[variant]))
        parts = self._sorted(on_blocks, load.case)
        return Reaction(load.case, load.origin, load.at, parts, on_blocks.clamped, points=load.points)

    def _on_springs(self, solver: Solver, bears: Any, load: Array) -> Array:
        """The force of the slab on each spring. One that has lifted holds it down with what stands there."""
        forces = solver.forces(bears, (load + solver.pull(bears, self._pulls))[:, None])[:, 0]
        return np.asarray(forces - self._pulls * ~bears)

    def _pressing(self, variant: int, steady: Array) -> Array:
        """By block: the permanent force with which the slab presses on it."""
        forces = self._on_springs(self.plate.solvers[variant], self.bears[variant], steady)
        return np.asarray(np.maximum(self.plate.springs.to_blocks @ forces, 0))

    def _of_all(self, loads: Sequence[SlabLoad], variant: int) -> list[Reaction]:
        found = [self._of_load(load, variant) for load in loads]
        on_blocks, clamped = self.plate.held_down(self.plate.solvers[variant], self.bears[variant], self._pulls)
        parts = np.zeros((len(_ROLES), len(SIDES), *on_blocks.shape))
        parts[_NEAR] = self.plate.blocks.evened(on_blocks[..., None], self._weights[variant])[..., 0] / len(SIDES)
        return [*found, Reaction(WEIGHT, self.own._replace(name="held down"), None, parts, clamped)]

    def _sorted(self, on_blocks: BlockReactions, case: Case) -> Array:
        """Imposed load may lie on any of the bays, so each block keeps apart the bays that press and that lift it."""
        is_near, on_right = (each[:, on_blocks.bays] for each in self.plate.sides)
        lifts = on_blocks.on_blocks[0] < 0
        roles = (
            np.where(lifts, _LIFT, np.where(is_near, _NEAR, _FAR)) if case.is_patterned else np.full(lifts.shape, _NEAR)
        )
        return np.array(
            [
                [(on_blocks.on_blocks * (side * (roles == role))).sum(2) for side in (1 - on_right, on_right)]
                for role in range(len(_ROLES))
            ]
        )

    # Loads that come and go, where the slab has lifted.

    def _added(self, case: Case, origin: Origin, forces: Array) -> Reaction:
        """Forces by block that only press. They come and go on their own, so that they never help."""
        case = case._replace(together=None, alternative=None, reversible=False).as_strip()
        parts = np.zeros((len(_ROLES), len(SIDES), 2, len(forces)))
        # The bay beside a wall bends it too, and a load that may not be there must not steady it against that.
        parts[_FAR if case.is_patterned else _NEAR, :, 0] = np.maximum(forces, 0) / len(SIDES)
        return Reaction(case, origin, None, parts)

    def _closing(self, loads: Sequence[SlabLoad], steady: Array) -> list[Reaction]:
        """A variable load may press the slab back onto a lifted block. That takes at least what it would in contact."""
        plate, solver, bears = self.plate, self.plate.solvers[0], self.bears[0]
        pressing = [
            (load, taken, *plate.load_vectors(load))
            for load, taken in zip(loads, self.reactions, strict=False)
            if not (is_steady(load.case) or load.lifts or bears.all())
        ]
        if not pressing:
            return []
        rows = solver.system.springs
        at_rest = rows @ solver.deflection(bears, steady + solver.pull(bears, self._pulls))
        sinking = sum(
            np.maximum(rows @ solver.deflection(bears, _patterns(load, vectors)), 0).sum(1)
            for load, _, vectors, _ in pressing
        )
        closes = ~bears & (at_rest + _AGAINST_WEIGHT * sinking > 0)
        is_closed = abs(plate.springs.to_blocks) @ closes.astype(float) > 0
        for support in self.left:
            # It has its share by areas.
            is_closed[plate.blocks.of[support]] = False
        if not is_closed.any():
            return []
        found = []
        for load, taken, vectors, bays in pressing:
            vectors = _patterns(load, vectors)
            on_blocks = plate.under(plate.spare_solvers[0], bears | closes, vectors, bays[: vectors.shape[1]])
            has = taken.parts[[_NEAR, _FAR], :, 0].sum((0, 1))
            more = np.maximum(on_blocks.on_blocks[0], 0).sum(1) - np.maximum(has, 0)
            added = self._added(load.case, load.origin, more * is_closed)
            if added.case.is_variable and not added.case.is_patterned:
                added = added._replace(case=added.case._replace(together=f"{OURS}{load.case.action} closing a gap"))
            found.append(added)
        return found

    def hand_on(self, above: Mapping[Case, Array]) -> None:
        """Loads per length, by block, that come and go on the walls above. A slab that has lifted carries them to others."""
        plate, origin = self.plate, self.own._replace(name="held down")
        for case, sizes in above.items():
            pulls = (plate.springs.to_blocks.T @ sizes) * plate.springs.lengths
            variants = [
                plate.held_down(solver, bears, pulls)[0][0]
                for solver, bears in zip(plate.solvers, self.bears, strict=True)
                if pulls[~bears].any()
            ]
            if variants:
                self.reactions.append(self._added(case, origin, np.max(variants, axis=0)))

    # Beams whose stiffness is not given.

    def _with_any_beam(self, variants: list[list[Reaction]]) -> list[Reaction]:
        """The balance has rigid beams. What a block gets less or more if they have no stiffness stands apart in it."""
        if len(variants) == 1:
            return variants[0]
        found, pairs = list(variants[0]), list(zip(*variants, strict=True))
        origin = self.own._replace(name="beams with no stiffness")
        for case in dict.fromkeys(each.case for each in found):
            change = np.sum([soft.parts - rigid.parts for rigid, soft in pairs if rigid.case == case], axis=0)
            if case.is_patterned:
                sense = np.array([1, 1, -1])[:, None, None]
                is_worse = (change[:, :, 0] * sense > 0)[:, :, None]
                found.append(Reaction(case, origin, None, change * is_worse, is_apart=True))
                continue
            is_less = change[:, :, 0].sum((0, 1)) < 0
            if is_steady(case):
                # The least is always there, and the rest only where it is unfavourable.
                found.append(Reaction(case, origin, None, change * is_less, is_apart=True))
                found.append(Reaction(case.as_strip(), origin, None, np.where(is_less, -change, change)))
            else:
                forces = sum(rigid.forces for rigid, _ in pairs if rigid.case == case)
                found.append(Reaction(case, origin, None, change * (is_less == (forces < 0)), is_apart=True))
        return found

    # Loads that come and go, and lift the slab off a support.

    def _tipping(self, loads: Sequence[SlabLoad]) -> complex | None:
        """The middle of a line of supports about which loads that come and go may tip the whole slab."""
        plate, springs = self.plate, self.plate.springs
        stands = springs.points[springs.may_lift]
        hull = shapely.orient_polygons(shapely.multipoints(np.c_[stands.real, stands.imag]).convex_hull)
        if springs.clamps.any() or not hull.area:
            return None
        ring = corners(hull)
        inward = 1j * np.diff(ring) / abs(np.diff(ring))

        def moments(points: Any, amounts: Any) -> Array:
            """By edge and point. What stands inside the supports is positive."""
            return np.asarray(((points - ring[:-1, None]) / inward[:, None]).real * amounts)

        holding, tipping = moments(springs.points, self._pulls).sum(1), np.zeros(len(inward))
        for load in loads:
            each = (
                moments(plate.centres, plate.areas * load.amounts)
                if load.points is None
                else moments(load.points, load.amounts)
            )
            if is_steady(load.case):
                holding += each.sum(1)
            elif not load.lifts:
                tipping -= np.minimum(each, 0).sum(1) if load.case.is_patterned else np.minimum(each.sum(1), 0)
        excess = tipping - _OVERCOMES * holding
        worst = int(excess.argmax())
        return complex(ring[worst : worst + 2].mean()) if excess[worst] > 0 and tipping[worst] > 0 else None

    def _opening(self, loads: Sequence[SlabLoad], steady: Array) -> list[Reaction]:
        """Loads that lever the slab off a support open the contact beside it too, and the support then loses more.

            ↓↓↓↓ balcony                The side walls would hold the floor down, and cannot.
            ════╤══════════╤ back wall

        So for a support that they relieve much, the contact is found anew under 1.0 G and 1.5 Q on the bays that
        lift it. What it loses by that is added to their pull, and stands apart in the balance.
        """
        levering = [each for each in loads if each.case.is_variable and each.case not in self._upward]
        if not levering:
            return []
        lost = np.max([self._lost(levering, steady, n) for n in range(len(self.plate.solvers))], axis=0)
        cases, origin = {each.case for each in levering}, self.own._replace(name="lifting off")
        lifting = [(e.case, _lifting_part(e.case, e.parts)) for e in self.reactions if e.case in cases]
        taken = -sum((parts[:, :, 0].sum((0, 1)) for _, parts in lifting), np.zeros(self.plate.blocks.count))
        growth = np.zeros(len(taken))
        for more, own in zip(lost, self.plate.blocks.of.values(), strict=True):
            growth[own] = more / _AGAINST_WEIGHT / max(taken[own].sum(), 1.0)
        return [Reaction(case, origin, None, parts * growth, is_apart=True) for case, parts in lifting if lost.any()]

    def _lost(self, levering: Sequence[SlabLoad], steady: Array, variant: int) -> Array:
        """By support: by how much its least force is less than with the contact of the permanent loads."""
        plate, bears = self.plate, self.bears[variant]
        solver, firsts = plate.solvers[variant], [own.start for own in plate.blocks.of.values()]
        effects = np.hstack(
            [_patterns(each, self._as_block_reactions(each, variant).on_blocks[0]) for each in levering]
        )
        effects = np.add.reduceat(effects, firsts)
        # Far bays hardly lift a support, and would only open the contact where that does not matter to it.
        lifts = effects < _SLIGHT * np.minimum(effects.min(1, keepdims=True), -1.0)
        weights = np.add.reduceat(self._weights[variant], firsts)
        is_relieved = -_AGAINST_WEIGHT * (effects * lifts).sum(1) > _MUCH_RELIEVED * weights
        is_relieved &= [each.kind != "beam" for each in plate.blocks.of]
        lost = np.zeros(len(firsts))
        if not is_relieved.any():
            return lost
        vectors = np.hstack([_patterns(each, plate.load_vectors(each)[0]) for each in levering])
        for number in np.flatnonzero(is_relieved):
            load = steady + _AGAINST_WEIGHT * vectors @ lifts[number]
            on_springs = self._on_springs(solver, bears, load)
            if np.maximum(-self._limits - on_springs, 0).sum() <= _SLIGHT * weights[number]:
                continue
            spare = plate.spare_solvers[variant]
            try:
                truly = self._on_springs(spare, spare.settled(load, self._limits, bears), load)
            except Unsolved:
                truly = -self._pulls
            lost[number] = np.add.reduceat(plate.springs.to_blocks @ (on_springs - truly), firsts)[number]
        return np.maximum(lost, 0)

    def _lifting_off(self) -> list[Reaction]:
        """A load that presses on one bay may lift the slab off a block that bears lightly. It cannot pull on that block.

        So such loads take from a block no more than overcomes its weight. What they would take beyond that is given
        back, and stands apart in the balance. A load that itself acts upward keeps its whole pull.
        """
        weight = np.zeros((2, self.plate.blocks.count))
        weight[0] = self.plate.springs.to_blocks @ self._pulls
        lifting: dict[Case, Array] = {}
        for each in self.reactions:
            if is_steady(each.case):
                weight += each.parts.sum((0, 1))
            elif each.case not in self._upward:
                lifting[each.case] = lifting.get(each.case, 0.0) + each.parts
        lifting = {case: _lifting_part(case, parts) for case, parts in lifting.items()}
        force, couple = np.maximum(weight[0], 0), weight[1]
        taken = -sum((parts[:, :, 0].sum((0, 1)) for parts in lifting.values()), np.zeros(len(force)))
        sure = self._sure(force, taken)
        kept = np.minimum(MOST_TAKEN * sure * force / np.maximum(taken, _NOTHING), 1)
        # Where much is taken, it is taken from where the weight lies on the block, so that no part of that pulls.
        is_light, arm = taken > MOST_TAKEN * force / 2, couple / np.maximum(force, 1.0)
        found, origin = [], self.own._replace(name="lifting off")
        for case, parts in lifting.items():
            limited = parts * kept
            limited[:, :, 1] = np.where(is_light, limited[:, :, 0] * arm, limited[:, :, 1])
            found.append(Reaction(case, origin, None, limited - parts, is_apart=True))
        return found + list(self._unsure(1 - sure, origin))

    def _sure(self, weight: Array, taken: Array) -> Array:
        """By block: the share of its weight that may be counted on, so that the design leaves no more than truly stays.

        What a block cannot give, because the slab has left it, the other blocks of its wall give.
        """
        spare = weight - _AGAINST_WEIGHT * taken
        stays = np.maximum(spare, 0)
        for own in self.plate.blocks.of.values():
            stays[own] *= max(spare[own].sum(), 0) / max(stays[own].sum(), _NOTHING)
        counted = np.minimum(stays + _AGAINST_WEIGHT * taken, stays / (1 - _AGAINST_WEIGHT * MOST_TAKEN))
        shares = np.clip(counted / np.maximum(weight, _NOTHING), _LEAST_SURE, 1)
        return np.where((weight > 0) & (shares < 1 - _LEAST_SURE), shares, 1.0)

    def _unsure(self, shares: Array, origin: Origin) -> Iterator[Reaction]:
        """These shares of each block's weight, with what stands on it, act only where they are unfavourable."""
        if not shares.any():
            return
        weights = {WEIGHT: self._added(WEIGHT, origin, self.plate.springs.to_blocks @ self._pulls).parts}
        for each in (each for each in self.reactions if is_steady(each.case)):
            weights[each.case] = weights.get(each.case, 0.0) + each.parts
        for case, parts in weights.items():
            yield Reaction(case, origin, None, -parts * shares, is_apart=True)
            yield Reaction(case.as_strip(), origin, None, parts * shares)

    # For the ledger.

    def under_either_way(self, points: Sequence[tuple[complex, Array]]) -> Array:
        """Forces and couples by block and load pattern, of forces by load pattern at points, as from a wall that tips.

        Where a beam gives no stiffness, each block takes the greater of what it gets with a rigid one and with none.
        """
        plate = self.plate
        vectors = np.column_stack([plate.point_loads(np.array([at]), np.ones(1))[0].sum(1) for at, _ in points])
        forces, variants = np.array([each for _, each in points]), []
        with one_thread():
            for solver, bears, weights in zip(plate.solvers, self.bears, self._weights, strict=True):
                on_blocks = plate.under(solver, bears, vectors, np.arange(len(points))).on_blocks
                variants.append(plate.blocks.evened(on_blocks, weights) @ forces)
        rigid, soft = variants[0], variants[-1]
        return np.where(abs(soft[0]) > abs(rigid[0]), soft, rigid)

    def shares(self, reaction: Reaction) -> SlabReactions:
        """Each support's part of a reaction."""
        return SlabReactions(list(self._shares(reaction)), reaction.clamped)

    def _shares(self, reaction: Reaction) -> Iterator[Share]:
        blocks, sizes = self.plate.blocks, abs(reaction.parts[:, :, 0]) + abs(reaction.parts[:, :, 1]) / METRE
        firsts = [own.start for own in blocks.of.values()]
        totals, supports = np.add.reduceat(sizes, firsts, axis=2), list(blocks.of.items())
        for role, side, number in np.argwhere(totals > _NOTHING * max(sizes.sum(), 1.0)).tolist():
            support, own = supports[number]
            forces, couples = reaction.parts[role, side, :, own]
            stretch = blocks.start[own], blocks.end[own]
            reach = np.inf if reaction.points is None else float(abs(support.locate(reaction.points)[1]).max())
            kind = False, True, reaction.is_apart
            yield Share(support, SIDES[side], _ROLES[role], *stretch, forces, couples, *kind, reach)


def _patterns(load: SlabLoad, by_bay: Array) -> Array:
    """Columns by bay, as the parts of a load that come and go alone."""
    return by_bay if load.case.is_patterned else by_bay.sum(1, keepdims=True)


def _lifting_part(case: Case, parts: Array) -> Array:
    """The part of a reaction that pulls on its blocks."""
    if case.is_patterned:
        return np.asarray(parts * (np.arange(len(_ROLES)) == _LIFT)[:, None, None, None])
    return np.asarray(parts * (parts[:, :, 0].sum((0, 1)) < 0))
