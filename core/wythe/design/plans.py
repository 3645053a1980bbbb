"""Sizes the walls of a plan. A wall is sized as it is drawn, for all its panels and all storeys that are like its own."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from wythe.base.errors import InputError, KeyPath, did_you_mean
from wythe.design import candidates, masonries
from wythe.design.answers import Sizing, limiting_check, none_passes
from wythe.design.sizing import size_members
from wythe.design.stacks import Stack, by_strength
from wythe.design.trials import Candidate, Change, changed, only
from wythe.engine.plans.planning import written_out
from wythe.engine.run import check_project, flat
from wythe.model.members import Member
from wythe.model.project import Project
from wythe.packs.selection import basis_of
from wythe.result import MemberResult, severity

BUILDING = "the building"
_DRAWN_WITH_A_STANDING_WALL = "it is drawn as one with a wall that stands already; give its storey walls of its own"
Results = dict[KeyPath, MemberResult]


def _rank(result: MemberResult) -> tuple[bool, float]:
    return result.status != "pass", severity(result)


def _checked(project: Project, path: KeyPath | None = None) -> tuple[Results, Counter[str]]:
    """The worst member of each wall, or of one wall only, and the findings that stop the building, by status."""
    members, paths = written_out(project, basis_of(project))
    wanted = [each for each in members.members if each.id in paths and path in (None, paths[each.id])]
    results = sorted(check_project(only(members, wanted)).members, key=_rank)
    return {paths[each.id]: each for each in results}, _stopping(members)


def _stopping(flat: Project) -> Counter[str]:
    """How many findings of each status keep the building from passing."""
    return Counter(each.status for each in flat.finding if each.status != "note")


def _without_bearings(candidate: Candidate) -> Candidate:
    """Less its changes to the bearings of floors and loads."""
    kept = [(key, value) for key, value in candidate.changes if key[-1] not in ("bearing", "bearing_width")]
    return replace(candidate, changes=tuple(kept))


class _Sizer:
    """No size is taken that gives the building a finding beyond those that are `allowed`, which it had anyway."""

    def __init__(self, project: Project, find: str, sizes: Sequence[Any] | None) -> None:
        self.project, self.find, self.sizes = project, find, sizes
        self.flat, paths = written_out(project, basis_of(project))
        self.members: defaultdict[KeyPath, list[Member]] = defaultdict(list)
        for member in (each for each in self.flat.members if each.id in paths):
            self.members[paths[member.id]].append(member)
        self.allowed = _stopping(self.flat)
        self.chosen: dict[KeyPath, Candidate] = {}
        self.obstacles: Results = {}
        # The walls whose next smaller size the building as a whole does not bear.
        self.held_back: set[KeyPath] = set()

    def name(self, path: KeyPath) -> str:
        """The id of the wall or column at a place in the file, after that of its storey."""
        _, index, table, number = path
        storey = self.project.storey[int(index)]
        members = storey.wall if table == "wall" else storey.column
        return f"{storey.id}/{members[int(number)].id}"

    def candidates(self, path: KeyPath) -> list[Candidate]:
        """What to try for one wall, from the least. Its first panel stands for it."""
        panel = self.members[path][0]
        member = panel.model_copy(update={"id": self.name(path).replace("/", "-")})
        if self.find == "thickness":
            # The floors and beams of a plan find their own bearings.
            return [_without_bearings(each) for each in candidates.thicknesses(self.flat, path, member, self.sizes)]
        stack = Stack(self.flat, panel)

        def in_stack(key: KeyPath) -> KeyPath:
            """A key of the wall in the file, as that of its panel in the stack. Other keys stay."""
            return stack.path + key[len(path) :] if key[: len(path)] == path else key

        def results_with(changes: Sequence[Change]) -> object:
            return stack.results_with([(in_stack(key), value) for key, value in changes])

        usual = [] if self.sizes else list(masonries.other_strengths(self.flat, path, member, results_with))
        return [*usual, *by_strength(self.project, stack, path, self.sizes)]

    def built(self, *, also: KeyPath | None = None) -> Project | None:
        """With the sizes chosen so far. The wall at `also` gets its candidate's second set of changes."""
        chosen = [each.also if path == also else each.changes for path, each in self.chosen.items()]
        return changed(self.project, [change for changes in chosen for change in changes])

    def _holds(self, project: Project | None, path: KeyPath, keeping: set[KeyPath]) -> bool:
        """Whether a wall, those in `keeping` and the building all pass. What stands against that is noted."""
        if project is None:
            return False
        try:
            results, findings = _checked(project, None if keeping else path)
        except InputError:
            return False
        spoilt = [results[each] for each in (path, *keeping) if results[each].status != "pass"]
        if spoilt:
            self.obstacles[path] = spoilt[0]
            self.held_back.discard(path)
        elif findings - self.allowed:
            self.held_back.add(path)
        return not (spoilt or findings - self.allowed)

    def advance(self, path: KeyPath, remaining: Iterator[Candidate], *, keeping: set[KeyPath]) -> None:
        """To the next candidate with which the wall passes, and the building and the walls in `keeping` too."""
        for candidate in remaining:
            self.chosen[path] = candidate
            if not self._holds(self.built(), path, keeping):
                continue
            if not candidate.also or self._holds(self.built(also=path), path, keeping):
                return
        self.chosen.pop(path, None)

    def _start_from_the_largest(self, tried: dict[KeyPath, list[Candidate]]) -> None:
        """Where that rids the building of a finding, as of its sway, which no one wall could."""
        self.chosen = {path: each[-1] for path, each in tried.items() if each}
        with suppress(InputError):
            project = self.built()
            findings = _stopping(written_out(project, basis_of(project))[0]) if project else self.allowed
            if self.allowed - findings and not findings - self.allowed:
                self.allowed = findings
                return
        self.chosen = {}

    def _settle(self, tried: dict[KeyPath, list[Candidate]], keeping: set[KeyPath]) -> Results:
        """From the top down. Walls share the wind and hold each other, so those that then fail go on to larger sizes."""
        self.chosen = {}
        if self.allowed:
            self._start_from_the_largest(tried)
        remaining = {path: iter(each) for path, each in tried.items()}
        failing = sorted(tried, reverse=True)
        while True:
            for path in failing:
                self.advance(path, remaining[path], keeping=keeping)
            results = _checked(self.built() or self.project)[0]
            if not (failing := [path for path in self.chosen if results[path].status != "pass"]):
                return results
            self.obstacles |= {path: results[path] for path in failing}

    def answers(self, paths: list[KeyPath]) -> Iterator[Sizing]:
        """A wall that passed and finds no size stays as it is, so the others are then sized again to keep it passing."""
        passed = {path for path, each in _checked(self.project)[0].items() if each.status == "pass"}
        tried = {path: self.candidates(path) for path in paths}
        while True:
            results = self._settle(tried, passed - tried.keys())
            spoilt = [path for path in tried if path in passed and results[path].status != "pass"]
            if not spoilt:
                break
            tried = {path: each for path, each in tried.items() if path not in spoilt}
        for path in paths:
            obstacle = self.obstacles.get(path)
            if found := self.chosen.get(path):
                limit = BUILDING if path in self.held_back else limiting_check(obstacle)
                answer = Sizing(self.name(path), self.find, found.text, found.value, results[path], limit)
                yield replace(answer, changes=found.changes, note=found.note)
            else:
                yield none_passes(self.name(path), self.find, obstacle)
        yield from _of_the_building(flat(self.built() or self.project), self.find)


def _of_the_building(members: Project, find: str) -> Iterator[Sizing]:
    """Its walls may all pass while it does not."""
    if stopping := [each.text for each in members.finding if each.status != "note"]:
        yield Sizing(BUILDING, find, " ".join(stopping))


def _is_asked_for(id: str, ids: Sequence[str] | None) -> bool:
    """By its own id, or by that of the wall whose panel it is."""
    return not ids or id in ids or id.rpartition(".")[0] in ids


def _walls_asked_for(sizer: _Sizer, ids: Sequence[str] | None, outside_plan: set[str]) -> list[KeyPath]:
    """The places in the file of the walls that the ids name, or of all. An id names a panel or its whole wall."""
    paths = {member.id: path for path, members in sizer.members.items() for member in members}
    for id, path in list(paths.items()):
        if id.endswith(".1"):
            paths.setdefault(id.removesuffix(".1"), path)
    for id in ids or ():
        if id not in paths and id not in outside_plan:
            raise InputError(f"there is no member '{id}'; {did_you_mean(id, [*paths, *outside_plan])}")
    return list(dict.fromkeys(paths[id] for id in ids or paths if id in paths))


def _size_as_members(
    project: Project, find: str, ids: Sequence[str] | None, sizes: Sequence[Any] | None
) -> list[Sizing]:
    """What changes no other wall's load is found on the plan written out as members."""
    members = flat(project)
    answers = [*size_members(members, find, ids, sizes), *_of_the_building(members, find)]
    if find not in ("bearing", "padstone", "posts"):
        return answers
    # Places on a panel are not those in the file, so such an answer cannot be written back.
    outside_plan = {member.id for member in project.members}
    return [each if each.member in outside_plan else replace(each, changes=()) for each in answers]


def size_plan(project: Project, find: str, ids: Sequence[str] | None, sizes: Sequence[Any] | None) -> list[Sizing]:
    """The answers for a project with storeys: its single members, then the walls that stand already, then the new."""
    if find not in ("thickness", "masonry"):
        return _size_as_members(project, find, ids, sizes)
    sizer = _Sizer(project, find, sizes)
    outside_plan = {member.id for member in project.members}
    walls = _walls_asked_for(sizer, ids, outside_plan)
    old_walls = [path for path in walls if any(panel.existing for panel in sizer.members[path])]
    new_walls = [path for path in walls if path not in old_walls]

    answers: list[Sizing] = []
    if single := [id for id in ids or (member.id for member in project.members) if id in outside_plan]:
        without_plan = project.model_copy(update={"storey": (), "building": sizer.flat.building})
        answers += size_members(without_plan, find, single, sizes)

    panels = [panel for path in old_walls for panel in sizer.members[path] if _is_asked_for(panel.id, ids)]
    if standing := [panel.id for panel in panels if panel.existing]:
        # The places of a panel's openings are not those in the file, so their answers cannot be written.
        answers += [replace(each, changes=()) for each in size_members(sizer.flat, find, standing, sizes)]
    answers += [Sizing(panel.id, find, _DRAWN_WITH_A_STANDING_WALL) for panel in panels if not panel.existing]

    if new_walls:
        answers += sizer.answers(new_walls)
    elif standing:
        answers += _of_the_building(sizer.flat, find)
    return answers
