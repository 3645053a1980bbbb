"""Finds how a plan is braced: which cross walls hold, which walls have flanges, and which are left out.

Each arrangement is a load path in equilibrium, and its members are then verified like any others. So a choice that is
made here can cost a pass, and can never give a wrong one.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np

from wythe.base.errors import InputError, KeyPath, NotVerifiable
from wythe.calc import effort
from wythe.engine.plans.trust import Trust
from wythe.engine.verification import failures
from wythe.model.members import Wall
from wythe.model.project import Project
from wythe.packs.basis import Basis, PackFault
from wythe.packs.checks import Check, worst_rank
from wythe.packs.job import Job
from wythe.plan.bracing.arrangement import Arrangement
from wythe.result.traits import Trait
from wythe.statics.linear import within_all_lengths

Expansion = tuple[Project, dict[str, KeyPath]]
_MOST_ROUNDS = 6
# A wall whose resultant stays this near its middle, over its length, gains nothing from another arrangement.
_SAFELY_INSIDE = 1 / 6
_SITUATIONS = ("persistent", "equilibrium")


class FailingWall(NamedTuple):
    """A shear wall that does not pass without the loads on its face, and the checks that do not."""

    wall: Wall
    checks: list[Check]

    @property
    def fails(self) -> bool:
        """As against one that is only not verified."""
        return any(check.verdict.status == "fail" for check in self.checks)


class BracingTrial(NamedTuple):
    """An arrangement, its members, and those of its hard-pressed shear walls that do not pass.

    Those that fail with no force in their plane either are not among them, since no arrangement can help them.
    `ratios` has each hard-pressed wall, and for it and its piers the farthest that the resultant lies from the middle,
    over the length. The `others` are verified only if all of those pass.
    """

    arrangement: Arrangement
    expansion: Expansion
    failing: dict[str, FailingWall]
    ratios: dict[str, list[tuple[str | None, float]]]
    others: list[Wall]


def _is_racked(wall: Wall) -> bool:
    return any(load.magnitude in ("shear", "moment", "junction") for load in wall.load)


def _is_buttress(wall: Wall) -> bool:
    return any(load.shear is not None and load.level is not None for load in wall.load)


def _in_its_plane_only(wall: Wall) -> Wall:
    loads = tuple(load for load in wall.load if load.magnitude not in ("pressure", "lateral", "soil"))
    head = wall.head.model_copy(update={"unheld": (), "runs_on": None})
    return wall.model_copy(update={"load": loads, "head": head, "fire": None})


def _unracked(wall: Wall) -> Wall:
    loads = tuple(load for load in wall.load if load.magnitude not in ("shear", "moment", "junction"))
    return wall.model_copy(update={"load": loads})


def _is_safely_inside(job: Job) -> bool:
    """Whether one bound shows it of the wall and all its piers, as it does for most."""
    if job.body.is_column or job.body.outline or (job.body.wall and job.body.wall.straps):
        return False
    try:
        margins = within_all_lengths(job.loading, job.effects, _SAFELY_INSIDE)
        return all(job.analysis.is_never_negative(job, situation, margins) for situation in _SITUATIONS)
    except (NotVerifiable, PackFault):
        return False


class _Search:
    """Tries arrangements of one plan. With `trust`, it leaves the walls that are not hard-pressed to the run."""

    def __init__(self, basis: Basis, expand: Callable[[Arrangement], Expansion], trust: Trust | None) -> None:
        self.basis, self.expand, self.trust = basis, expand, trust
        self._fails_anyway: dict[tuple[str, frozenset[KeyPath]], bool] = {}

    def _job(self, flat: Project, wall: Wall) -> Job:
        # The limits of a method go by the height and storeys that the plan has found.
        return Job(self.basis.varied(((("building",), flat.building),)), wall)

    def _eccentricities(self, flat: Project, wall: Wall) -> Iterator[tuple[str | None, float]]:
        """For the wall and each of its piers, the farthest that the resultant lies from the middle, over the length.

        Those that a bound shows to be safely inside are left out.
        """
        job = self._job(flat, _in_its_plane_only(wall))
        if _is_safely_inside(job):
            return
        for part, situation, end in product(job.shear_walls, _SITUATIONS, ("head", "foot")):
            with suppress(NotVerifiable, PackFault):
                if not part.stays_within(situation, end, _SAFELY_INSIDE):
                    plane = part.forces(situation).plane(end)
                    ratios = np.where(plane.N.value < 0, np.inf, plane.e.value / part.body.length)
                    yield part.part, float(np.nanmax(ratios))

    def _ratios(self, flat: Project, wall: Wall) -> list[tuple[str | None, float]]:
        effort.stop_if_cancelled()
        try:
            return list(self._eccentricities(flat, wall))
        except InputError:
            raise
        except Exception:
            # What a pack cannot do is named when the member is verified.
            return []

    def _failing(self, trial: BracingTrial, wall: Wall) -> FailingWall | None:
        """None if it passes in its plane, or if it fails with no force in its plane either."""
        flat = trial.expansion[0]
        lends = any(load.junction is not None and load.at is None for load in wall.load)
        as_tried = wall if lends else _in_its_plane_only(wall)
        by_id = {each.id: each for each in flat.wall if each.id in wall.panels}
        panels = [by_id[id] for id in wall.panels]
        found = FailingWall(wall, failures(self._job(flat, as_tried), panels))
        if not found.fails:
            return found if found.checks else None
        key = wall.id, trial.arrangement.released
        if key not in self._fails_anyway:
            self._fails_anyway[key] = FailingWall(wall, failures(self._job(flat, _unracked(as_tried)), panels)).fails
        return None if self._fails_anyway[key] else found

    def tried(self, arrangement: Arrangement) -> BracingTrial:
        """Only the walls that are near to overturning are looked at."""
        expansion = flat, paths = self.expand(arrangement)
        trial = BracingTrial(arrangement, expansion, {}, {}, [])
        for wall in (each for each in flat.wall if each.id in paths and _is_racked(each)):
            ratios = self._ratios(flat, wall)
            if not (_is_buttress(wall) or any(ratio > _SAFELY_INSIDE for _, ratio in ratios)):
                trial.others.append(wall)
                continue
            trial.ratios[wall.id] = ratios
            if failing := self._failing(trial, wall):
                trial.failing[wall.id] = failing
        return trial

    def stands(self, trial: BracingTrial, first: BracingTrial) -> bool:
        """Whether no shear wall fails, and the slabs are held as well as before. It completes `failing` if so."""
        unheld = [sum(each.status == "fail" for each in t.expansion[0].finding) for t in (trial, first)]
        if _has_failures(trial) or unheld[0] > unheld[1]:
            return False
        if self.trust is not None and not trial.failing:
            self.trust.add((wall.id, partial(self._failing, trial, wall)) for wall in trial.others)
            return True
        while trial.others:
            if failing := self._failing(trial, trial.others.pop()):
                trial.failing[failing.wall.id] = failing
                if failing.fails:
                    return False
        return True

    def _overturning(self, trial: BracingTrial) -> Arrangement:
        """The arrangement without the walls and piers that overturn."""
        flat, before = trial.expansion[0], trial.arrangement
        walls, piers = set(before.idle_walls), set(before.idle_piers)
        for id, failing in trial.failing.items():
            wall = failing.wall
            if _is_buttress(wall) or not failing.fails:
                continue
            parts = {part for part, ratio in trial.ratios.get(id, ()) if ratio >= 0.5}
            parts |= {
                c.part for c in failing.checks if c.has(Trait.GAPING, Trait.IN_PLANE) and c.verdict.status == "fail"
            }
            places = {pier.name: (pier.start + pier.end) / 2 for pier in self._job(flat, wall).body.piers if pier.name}
            own = {(id, round(places[part], 3)) for part in parts if part in places}
            if parts - places.keys() or (own and len(own | {e for e in piers if e[0] == id}) == len(places)):
                walls.add(id)
            else:
                piers |= own
        kept = frozenset(each for each in piers if each[0] not in walls)
        return replace(before, idle_walls=frozenset(walls), idle_piers=kept, flanged=before.flanged - walls)

    def without_what_overturns(self, trial: BracingTrial) -> BracingTrial:
        """Leaving one wall out adds to the others, so this is repeated."""
        for _ in range(_MOST_ROUNDS):
            arrangement = self._overturning(trial)
            if arrangement == trial.arrangement:
                break
            before, trial = trial, self.tried(arrangement)
            if _cannot_be_mended(before, trial, self._overturning(trial)):
                break
        return trial

    def with_flanges(self, trial: BracingTrial) -> BracingTrial:
        """The walls that fail act with their bonded cross walls."""
        failing = {id for id, each in trial.failing.items() if each.fails}
        return self.tried(replace(trial.arrangement, flanged=trial.arrangement.flanged | failing))


def _cannot_be_mended(before: BracingTrial, trial: BracingTrial, coming: Arrangement) -> bool:
    """Whether leaving others out has not helped a wall that fails, and no more of it will be left out in any storey."""
    now = trial.arrangement
    left_out = {*coming.idle_walls - now.idle_walls, *(wall for wall, _ in coming.idle_piers - now.idle_piers)}
    paths = trial.expansion[1]
    relieved = {paths[id] for id in left_out if id in paths}
    return any(
        failing.fails and paths[id] not in relieved and worst_rank(failing.checks) >= worst_rank(earlier.checks)
        for id, failing in trial.failing.items()
        if (earlier := before.failing.get(id)) and earlier.fails
    )


def _has_failures(trial: BracingTrial) -> bool:
    return any(each.fails for each in trial.failing.values())


def _best(search: _Search, trials: Iterator[BracingTrial], first: BracingTrial) -> BracingTrial | None:
    """The first in which all shear walls pass. Failing that, one in which some wait for a key and none fails."""
    in_doubt = None
    for trial in (each for each in trials if search.stands(each, first)):
        if not trial.failing:
            return trial
        in_doubt = in_doubt or trial
    return in_doubt


def _alternatives(search: _Search, project: Project, first: BracingTrial) -> Iterator[BracingTrial]:
    """Flanges that are stated come first, and those that may not be there last. No wall is left out in an earthquake."""
    walls = [wall for storey in project.storey for wall in storey.wall]
    is_bonded = project.building.bonded or any(wall.bonded for wall in walls)
    actions = {load.action for storey in project.storey for load in storey.load}
    has_earthquake = project.earthquake or "seismic" in actions | {load.action for wall in walls for load in wall.load}
    if not is_bonded and not has_earthquake:
        yield search.without_what_overturns(first)
    if is_bonded or project.building.bonded is None:
        yield (flanged := search.with_flanges(first))
        if not has_earthquake:
            yield search.without_what_overturns(flanged)
    if is_bonded and not has_earthquake:
        yield search.without_what_overturns(first)


def best_braced(
    project: Project, basis: Basis, expand: Callable[[Arrangement], Expansion], trust: Trust | None = None
) -> Expansion:
    """The plan as it is drawn, unless a shear wall fails so and all pass in another arrangement."""
    search = _Search(basis, expand, trust)
    with np.errstate(all="ignore"):
        first = search.tried(Arrangement())
        for _ in range(_MOST_ROUNDS):
            if not _has_failures(first):
                break
            if better := _best(search, _alternatives(search, project, first), first):
                return better.expansion
            paths = first.expansion[1]
            weak = {paths[id] for id, each in first.failing.items() if _is_buttress(each.wall) and each.fails}
            if not weak:
                break
            first = search.tried(Arrangement(released=first.arrangement.released | weak))
    return first.expansion
