"""Horizontal load, through the slabs to the shear walls and down them."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from wythe.calc.terms import Array
from wythe.loadpath.blocks import BlockLoad, Origin
from wythe.loadpath.cases import own_case
from wythe.loadpath.ledger import APPLIED, Transfer
from wythe.model.storeys import StoreyLoad
from wythe.plan.bracing import storey_forces
from wythe.plan.bracing.arrangement import Arrangement
from wythe.plan.bracing.buttresses import SideReaction, side_reactions
from wythe.plan.bracing.diaphragm import Diaphragm, stiffness, working_piers
from wythe.plan.bracing.flanges import Junction, flange_forces, is_bonded
from wythe.plan.bracing.outlines import DiaphragmOutline, diaphragm_outlines, nearest
from wythe.plan.bracing.overturning import OverturningLoad
from wythe.plan.bracing.storey_forces import LoadPattern, StoreyForce
from wythe.plan.geometry.axes import RIM, Axis, centroid, holds, where, xy
from wythe.plan.geometry.heads import is_declared_held
from wythe.plan.geometry.junctions import Panel
from wythe.plan.geometry.levels import Level, PlanSlab
from wythe.plan.takedown.descent import Takedown, line_of
from wythe.result.plan import Sharing, SwayRecord
from wythe.statics.section.beams import influence
from wythe.statics.sway import SwayRules

Modulus = Callable[[str, float], float]
# A wall of one storey: the storey's index, and the wall.
Key = tuple[int, Axis]
# The pair of forces with which a wall tips on a slab each act over this length, in mm.
_TOE = 250.0
# The rows of a wall's effects. Each load pattern is a column.
_SHEAR, _MOMENT, _AXIAL = range(3)


class _OnWall(NamedTuple):
    """A shear and a moment that the user puts on the head of one wall."""

    level: Level
    wall: Axis
    pattern: LoadPattern
    shear: float
    moment: float


class Bracing:
    """`heads` holds each wall's shear, moment and axial force at its head, by load pattern.

    `bases` has each wall that braces, with the level from which it rises as a cantilever. `junctions` hold what
    flanges and shear walls put on each other, and `buttressing` what free-standing cross walls must carry.
    """

    def __init__(
        self,
        takedown: Takedown,
        lean: float,
        modulus: Modulus,
        seismic: Mapping[int, Sequence[StoreyLoad]],
        arrangement: Arrangement,
    ) -> None:
        self.takedown, self.modulus, self.arrangement = takedown, modulus, arrangement
        self.geometry = geometry = takedown.geometry
        outlines = {
            drawing: diaphragm_outlines(drawing) for drawing in dict.fromkeys(e.drawing for e in geometry.levels)
        }
        self._outlines = [outlines[level.drawing] for level in geometry.levels]
        self.buttressing: defaultdict[Key, list[SideReaction]] = defaultdict(list)
        forces, on_walls = self._forces(lean, seismic), list(self._on_walls())
        patterns = [force.pattern for force in forces]
        patterns += [each.pattern for reactions in self.buttressing.values() for each in reactions]
        patterns += [load.pattern for load in on_walls]
        self.patterns = list(dict.fromkeys(patterns))
        self._number = {pattern: n for n, pattern in enumerate(self.patterns)}
        if geometry.project.building.bracing_waived:
            forces = [each for each in forces if each.pattern.kind != "lean" and each.pattern.case.action != "wind"]
        self.heads: defaultdict[Key, Array] = defaultdict(partial(np.zeros, (3, len(self.patterns))))
        self._overturning_loads: defaultdict[Key, list[OverturningLoad]] = defaultdict(list)
        self._slabs: dict[int, dict[DiaphragmOutline, Diaphragm]] = {}
        self.junctions: defaultdict[Key, list[Junction]] = defaultdict(list)
        self.sharings: defaultdict[int, list[Sharing]] = defaultdict(list)
        self.stiffness: dict[int, dict[str, float]] = {}
        self.bases: dict[Key, float] = {}
        for level in geometry.levels:
            self._choose_walls(level)
        for load in on_walls:
            self._put_on_wall(load)
        self._bring_down(forces)

    def _bring_down(self, forces: list[StoreyForce]) -> None:
        """From the top: each storey's slabs share their forces among its walls, and these hand theirs down."""
        from_above: list[StoreyForce] = []
        for level in reversed(self.geometry.levels):
            own = [force for force in forces if force.level == level.index]
            from_above = self._share(level, [*from_above, *own])
            self._join_flanges(level)
            if level.index > 0:
                for axis in level.drawing.uprights:
                    from_above += self._pass_down(level, axis)

    # The forces.

    def _forces(self, lean: float, seismic: Mapping[int, Sequence[StoreyLoad]]) -> list[StoreyForce]:
        """All forces on the slabs. Those on buttresses, which no slab takes, go into `buttressing`."""
        geometry = self.geometry
        forces = [*storey_forces.given(self.takedown.site, seismic), *storey_forces.from_faces(geometry)]
        for level, outlines in zip(geometry.levels, self._outlines, strict=True):
            forces += storey_forces.of_wind(self.takedown.site, level, outlines)
            forces += storey_forces.of_lean(self.takedown, level, outlines, lean)
            for each in side_reactions(self.takedown, level):
                if each.is_buttress:
                    self.buttressing[level.index, each.cross_wall].append(each)
                elif each.pattern.case.action != "wind" or not geometry.project.building.wind:
                    at_head = each.force * each.level / each.cross_wall.height
                    forces.append(
                        StoreyForce(each.pattern, level.name(each.wall), level.index, at_head, each.cross_wall.centre)
                    )
        return forces

    def _on_walls(self) -> Iterator[_OnWall]:
        for level in self.geometry.levels:
            for wall in level.drawing.uprights:
                for number, load in enumerate(wall.upright.load, 1):
                    if load.magnitude not in ("shear", "moment"):
                        continue
                    path = (*wall.path, "load", number - 1)
                    if level.index and not self.geometry.braces(level, wall):
                        text = "this force has no wall to take it to the ground; give it as a load of the storey"
                        self.geometry.remarks.error(path, text, wall.id)
                    if load.level is not None:
                        self.geometry.remarks.error(
                            (*path, "level"), "in a plan a shear acts at the head; remove level", wall.id
                        )
                    case = own_case(load, level.id, wall.id, number)
                    pattern = storey_forces.pattern_of(case, level.index, wall.id, number)
                    if wall.kind == "wall":
                        yield _OnWall(level, wall, pattern, load.shear or 0.0, load.moment or 0.0)

    def _put_on_wall(self, load: _OnWall) -> None:
        level, wall, column = load.level, load.wall, self._number[load.pattern]
        self.heads[level.index, wall][_SHEAR, column] += load.shear
        forces, moments = np.zeros((2, len(self.patterns)))
        moments[column] = load.moment
        self._load_head(level, wall, OverturningLoad(0.0, wall.length, forces, moments))
        self._enter(APPLIED, level, wall, load.pattern, load.shear)

    # Which walls brace.

    def _choose_walls(self, level: Level) -> None:
        """Those that stand on bracing walls or on the ground, and the outer walls of a storey that is set back.

        Other walls on a slab or a beam are called on only where nothing else holds the slab above them.
        """
        others = []
        for wall in level.drawing.walls:
            if not (wall.bears and wall.wall.braces):
                continue
            base = self._base_below(level, wall)
            if base is not None:
                self.bases[level.index, wall] = base
            elif self._is_set_back(level, wall):
                self.bases[level.index, wall] = level.foot
            else:
                others.append(wall)
        for outline in self._outlines[level.index]:
            if others and self._diaphragm(level, outline, with_idle=True).weakness:
                self.bases |= {(level.index, wall): level.foot for wall in others if outline.reaches(wall)}

    def _base_below(self, level: Level, wall: Axis) -> float | None:
        """The level from which a wall rises as a cantilever. None unless it stands only on bracing walls and footings."""
        bases = []
        for support in self.geometry.supports_under(level, wall):
            if support.on is None:
                continue
            if not isinstance(support.on, Axis) or (level.index - 1, support.on) not in self.bases:
                return None
            bases.append(self.bases[level.index - 1, support.on])
        return min(bases, default=level.foot)

    def _is_set_back(self, level: Level, wall: Axis) -> bool:
        """Whether an outer wall stands on a slab, or on a beam beyond which the floor runs on."""
        faces = self.geometry.faces(level, wall, Panel(0.0, wall.length))
        if not faces:
            return False
        for support in self.geometry.supports_under(level, wall):
            if isinstance(support.on, PlanSlab):
                return True
            outside = wall.point((support.start + support.end) / 2, faces[0] * (wall.thickness / 2 + 2 * RIM))
            slabs = self.geometry.levels[level.index - 1].drawing.slabs
            if support.on and support.on.kind == "beam" and any(holds(slab.shape, outside) for slab in slabs):
                return True
        return False

    def _shares_in(self, level: Level, wall: Axis, *, with_idle: bool = False) -> bool:
        """Whether a wall takes forces from the slab on it, or `with_idle`, would if none were left out."""
        is_idle = not with_idle and level.name(wall) in self.arrangement.idle_walls
        return (level.index, wall) in self.bases and wall.upright.head.support != "free" and not is_idle

    def _diaphragm(self, level: Level, outline: DiaphragmOutline, *, with_idle: bool = False) -> Diaphragm:
        walls, stiffnesses = [], []
        for wall in level.drawing.walls:
            if self._shares_in(level, wall, with_idle=with_idle) and outline.reaches(wall):
                height = level.head - self.bases[level.index, wall]
                idle = self.arrangement.idle_piers_of(level.name(wall))
                walls.append(wall)
                stiffnesses.append(stiffness(wall, self.modulus(wall.masonry, wall.thickness), height, idle))
        return Diaphragm(walls, stiffnesses, rigid=outline.is_rigid, direction=self.geometry.direction)

    # From the slabs to the walls.

    def _share(self, level: Level, forces: list[StoreyForce]) -> list[StoreyForce]:
        """Returns the forces that a roof, or walls that stand free, must bring to the slab below."""
        diaphragms = {outline: self._diaphragm(level, outline) for outline in self._outlines[level.index]}
        sound = {outline: each for outline, each in diaphragms.items() if not each.weakness}
        for outline in (each for each in diaphragms if each not in sound):
            self._report_weakness(level, outline, diaphragms[outline], sound)
        if not sound:
            has_given_forces = any(each.pattern.kind == "given" and each.force for each in forces)
            if has_given_forces and not diaphragms and level.index == 0:
                self.geometry.remarks.doubt(
                    f"'{level.id}' has no slab or held head to take its horizontal loads. Give them on its walls."
                )
            return [each._replace(outline=None) for each in forces] if not level.drawing.slabs else []
        self._slabs[level.index] = sound
        whole = {wall.id: float(k) for each in sound.values() for wall, k in zip(each.walls, each.k, strict=True)}
        self.stiffness[level.index] = {id: k / sum(whole.values()) for id, k in whole.items()}
        sums: defaultdict[tuple[DiaphragmOutline, LoadPattern, str], list[StoreyForce]] = defaultdict(list)
        for each in forces:
            outline = each.outline if each.outline in sound else nearest(list(sound), each.at)
            sums[outline, each.pattern, each.name].append(each)
        under_earthquake = {outline for outline, pattern, _ in sums if pattern.case.action == "seismic"}
        if under_earthquake and len(under_earthquake) < len(sound):
            self.geometry.remarks.doubt(
                f"'{level.id}' has several diaphragms, and not each has a seismic force. Give each its own."
            )
        for (outline, pattern, name), parts in sums.items():
            self._share_one(level, sound[outline], pattern, name, parts)
        return []

    def _report_weakness(
        self, level: Level, outline: DiaphragmOutline, slab: Diaphragm, sound: Mapping[DiaphragmOutline, Diaphragm]
    ) -> None:
        if level.is_attic:
            return
        remarks, weakness = self.geometry.remarks, slab.weakness
        place = where(centroid(outline.shape))
        leans_on_another = any(set(slab.walls) & set(each.walls) for each in sound.values())
        is_apart = not any(outline.shape.intersects(each.shape) for each in sound)
        held = (wall for wall in level.drawing.walls if is_declared_held(wall) or level.drawing.under_roofs.get(wall))
        is_counted_on = any(outline.reaches(wall) for wall in held)
        if not self._diaphragm(level, outline, with_idle=True).weakness:
            # Walls are left out only if the others hold what is on them, be it a slab or a roof.
            remarks.fail(f"The building fails: nothing holds the slab of '{level.id}' in its plane, since {weakness}.")
        elif not outline.is_slab and sound and is_apart and is_counted_on:
            remarks.doubt(
                f"Nothing in the plan holds the roof of '{level.id}' at {place} in its plane, since {weakness}. Draw the walls that brace it."
            )
        elif not outline.is_slab and sound:
            remarks.note(
                f"The roof of '{level.id}' at {place} must bring its horizontal load to the slab beside it, since {weakness}."
            )
        elif not outline.is_slab and level.index and not level.drawing.slabs:
            remarks.note(
                f"The roof over '{level.id}' must bring its horizontal load to the slab below, since {weakness}."
            )
        elif leans_on_another:
            remarks.doubt(
                f"The slab of '{level.id}' at {place} is not held in its plane, since {weakness}. If it is tied to the next, draw them edge to edge."
            )
        else:
            remarks.fail(f"The building fails: nothing holds the slab of '{level.id}' in its plane, since {weakness}.")

    def _share_one(
        self, level: Level, slab: Diaphragm, pattern: LoadPattern, name: str, parts: list[StoreyForce]
    ) -> None:
        """Shares one force among the walls under a slab, and records that for the report, in kN and m."""
        force = sum(each.force for each in parts)
        # The imaginary part of conj(arm) × force is their cross product.
        moment = sum(each.moment + ((each.at - slab.centre).conjugate() * each.force).imag for each in parts)
        shears = slab.shears(complex(force), moment)
        for wall, shear in zip(slab.walls, shears, strict=True):
            self.heads[level.index, wall][_SHEAR, self._number[pattern]] += shear
            self._enter(f"{level.id}/slabs", level, wall, pattern, shear)
        x, y, turning = (slab.arms @ shears / (1e3, 1e3, 1e6)).tolist()
        action = "lean" if pattern.kind == "lean" else pattern.case.action
        by_wall = dict.fromkeys(self.stiffness[level.index], 0.0)
        by_wall |= {wall.id: shear / 1e3 for wall, shear in zip(slab.walls, shears.tolist(), strict=True)}
        self.sharings[level.index].append(
            Sharing(name, action, xy(force / 1e3), float(moment / 1e6), xy(slab.centre), by_wall, (x, y, turning))
        )

    def _enter(self, giver: str, level: Level, wall: Axis, pattern: LoadPattern, shear: float) -> None:
        origin = Origin(giver, level.id, f"{pattern.kind} {self._number[pattern] + 1}")
        load = BlockLoad(pattern.case, origin, 0.0, wall.length, 0.0)
        self.takedown.ledger.enter([Transfer(giver, level.name(wall), "body", line_of(wall), load, shear=shear)])

    # Flanges.

    def _join_flanges(self, level: Level) -> None:
        is_wind = np.array([pattern.kind == "wind" for pattern in self.patterns], dtype=bool)
        for web in (each for each in level.drawing.walls if level.name(each) in self.arrangement.flanged):
            moments = self._at_foot(level, web, with_junctions=False)[_MOMENT]
            # The wind blows from one side at a time, and all else may act with it.
            greatest = np.abs(moments[is_wind]).max(initial=0.0) + np.abs(moments[~is_wind]).sum()
            if greatest < 1:
                continue
            uppers = (each for each, _ in self.geometry.above(level, web))
            lent_above = any(not e.is_flange for upper in uppers for e in self.junctions[level.index + 1, upper])
            name = level.name(web)
            idle = self.arrangement.idle_piers_of(name)
            for meeting, on_web, on_flange in flange_forces(
                self.takedown, level, web, moments, moments / greatest, idle, lent_above=lent_above
            ):
                self.junctions[level.index, web].append(on_web)
                self.junctions[level.index, meeting.other].append(on_flange)
                if is_bonded(self.takedown, web, meeting.other):
                    self.geometry.remarks.note(f"'{name}' acts with '{level.name(meeting.other)}' as its flange.")
                else:
                    self.geometry.remarks.doubt(
                        f"'{name}' passes only with flanges. Say with bonded whether its junctions are bonded."
                    )

    # Down the building.

    def _at_foot(self, level: Level, wall: Axis, *, with_junctions: bool = True) -> Array:
        """Shear, moment and axial force, by load pattern."""
        V, M, N = self.heads[level.index, wall].copy()
        M += V * level.drawing.height
        for each in self.buttressing[level.index, wall]:
            shear = (each.force / wall.along).real
            V[self._number[each.pattern]] += shear
            M[self._number[each.pattern]] += shear * each.level
        if with_junctions:
            for junction in self.junctions[level.index, wall]:
                N += junction.forces
                M += junction.forces * (junction.start + junction.end - wall.length) / 2
        return np.array([V, M, N])

    def _pass_down(self, level: Level, wall: Axis) -> list[StoreyForce]:
        """Where a wall stands on several, they share its shear by length, and its moment as one plane section.

            ▼▼▼▼▼▼▼▼▼▼▼▼▼▼▼▼▼▼▼▼▼▼     A support under the fraction s of the length l, centred y from the middle,
            ██████████████████████     gets the force N s + 12 M s y / l², and the moment M s³ about its own centre.
            ████████      ════════

        Returns the shear that goes into the slab below, where no bracing wall lies under it.
        """
        lower, on_slab = self.geometry.levels[level.index - 1], []
        V, M, N = self._at_foot(level, wall)
        if not (V.any() or M.any() or N.any()):
            return []
        M = M + V * lower.drawing.depth
        for support in self.geometry.supports_under(level, wall):
            share, middle = (support.end - support.start) / wall.length, (support.start + support.end) / 2
            axial = N * share + 12 * M * share * (middle - wall.length / 2) / wall.length**2
            on = support.on
            if on is None:
                continue
            if isinstance(on, Axis) and on.kind == "wall":
                sense = math.copysign(1, (wall.along / on.along).real)
                low, high = sorted(on.locate(wall.point(x))[0] for x in (support.start, support.end))
                self._load_head(lower, on, OverturningLoad(low, high, axial, sense * M * share**3))
                if (lower.index, on) in self.bases and lower.name(on) not in self.arrangement.idle_walls:
                    self.heads[lower.index, on][_SHEAR] += sense * V * share
                    for pattern, shear in zip(self.patterns, sense * V * share, strict=True):
                        self._enter(level.name(wall), lower, on, pattern, shear)
                    continue
            else:
                # A slab or a beam takes the moment as a pair of forces at the ends of the stretch.
                pair = M * share**3 / (support.end - support.start)
                toes = [(wall.point(support.start), axial / 2 - pair), (wall.point(support.end), axial / 2 + pair)]
                self._tip_onto(lower, on, toes)
                if wall.kind == "wall":
                    self.geometry.remarks.note(
                        f"'{level.name(wall)}' has forces in its plane, and no wall under it at {where(wall.point(middle))}. The floor must be designed for its shear and its overturning."
                    )
            on_slab += [
                StoreyForce(pattern, level.name(wall), lower.index, wall.along * shear, wall.point(middle))
                for pattern, shear in zip(self.patterns, V * share, strict=True)
                if shear
            ]
        return on_slab

    def _tip_onto(self, level: Level, on: Axis | PlanSlab, toes: list[tuple[complex, Array]]) -> None:
        """The forces, by load pattern, under the ends of a wall that stands on a slab or a beam."""
        plates = self.takedown.plates
        supported = plates.supported.get((level.index, on)) if plates and isinstance(on, PlanSlab) else None
        if supported is None:
            for point, forces in toes:
                self._press(level, on, point, forces)
            return
        blocks = supported.plate.blocks
        for support, start, end, forces, couples in zip(
            blocks.owners, blocks.start, blocks.end, *supported.under_either_way(toes), strict=True
        ):
            if support.kind == "wall":
                self._load_head(level, support, OverturningLoad(start, end, forces, couples))
            else:
                self._press(level, support, support.point((start + end) / 2), forces)

    def _press(self, level: Level, on: Axis | PlanSlab, point: complex, forces: Array) -> None:
        """A vertical force, by load pattern, through slabs and beams to the walls and columns that carry it."""
        if isinstance(on, PlanSlab):
            for share in self.takedown.spanning(level).spans[on].of_points(np.array([point]), np.ones(1), _TOE).shares:
                for start, end, amount in zip(share.start, share.end, share.amount, strict=True):
                    if share.support.kind == "wall":
                        self._load_head(level, share.support, OverturningLoad(start, end, forces * amount, 0 * forces))
                    else:
                        self._press(level, share.support, share.support.point((start + end) / 2), forces * amount)
        elif on.kind == "beam":
            supports = self.geometry.layout(level).beams[on]
            places = np.array([place for place, _ in supports])
            parts = influence(places, np.array([on.clamp(on.locate(point)[0])]), continuous=False)[:, 0]
            for (place, support), part in zip(supports, parts, strict=True):
                self._press(level, support, on.point(place), forces * part)
        else:
            place = on.locate(point)[0] if on.kind == "wall" else on.length / 2
            self._load_head(level, on, OverturningLoad(place - _TOE / 2, place + _TOE / 2, forces, 0 * forces))

    def _load_head(self, level: Level, on: Axis, overturning_load: OverturningLoad) -> None:
        self._overturning_loads[level.index, on].append(overturning_load)
        arm = (overturning_load.start + overturning_load.end - on.length) / 2
        head = self.heads[level.index, on]
        head[_MOMENT] += overturning_load.moments + overturning_load.forces * arm
        head[_AXIAL] += overturning_load.forces

    def at_head(self, level: Level, wall: Axis, panel: Panel) -> Array:
        """Shear, moment, axial force and the force at each junction, by load pattern.

        A panel of a longer wall has only the vertical force that lands on it. The whole wall is checked for the rest.
        """
        key = level.index, wall
        head = np.vstack([self.heads[key], *(each.forces for each in self.junctions[key])])
        if panel.end - panel.start < wall.length - 1e-3:
            piers = working_piers(wall, self.arrangement.idle_piers_of(level.name(wall)))
            head[[_SHEAR, _MOMENT, _AXIAL]] = 0.0
            # What lands on the wall's very end belongs to the panel there.
            start = panel.start if panel.start > 0 else -math.inf
            end = panel.end if panel.end < wall.length else math.inf
            for overturning_load in self._overturning_loads[key]:
                head[_AXIAL] += overturning_load.between(start, end, piers)
        return head

    def sway(self, rules: SwayRules) -> Iterator[SwayRecord]:
        """The number h √(N/EI) of each storey, with all that stands on it. Of separate slabs, the worst counts."""
        levels = self.geometry.levels
        for index, slabs in sorted(self._slabs.items()):
            loads = dict.fromkeys(slabs, 0.0)
            for each in (mass for upper in levels[index:] for mass in storey_forces.masses(self.takedown, upper)):
                outline = nearest(list(slabs), each.moment / each.load.force) if len(slabs) > 1 else next(iter(slabs))
                loads[outline] += each.load.force * (rules.variable if each.load.case.is_variable else rules.permanent)
            level = levels[index]
            pairs = ((max(loads[outline], 0.0), self._least_rigidity(level, slab)) for outline, slab in slabs.items())
            N, EI = max(pairs, key=lambda pair: pair[0] / pair[1])
            height, limit = levels[-1].top - level.foot, rules.limit(len(self.geometry.storeys) - index)
            yield SwayRecord(level.id, height, N / 1e3, EI / 1e9, height * math.sqrt(N / EI), limit, rules.clause)

    def _least_rigidity(self, level: Level, slab: Diaphragm) -> float:
        """EI of the walls and piers that hold a slab, in the direction in which they are weakest."""
        EI = []
        for wall in slab.walls:
            piers = working_piers(wall, self.arrangement.idle_piers_of(level.name(wall)))
            inertia = wall.thickness * sum((end - start) ** 3 for start, end in piers) / 12
            EI.append(self.modulus(wall.masonry, wall.thickness) * inertia)
        along = np.array([xy(each.along) for each in slab.walls])
        return float(np.linalg.eigvalsh((along.T * np.array(EI)) @ along)[0])
