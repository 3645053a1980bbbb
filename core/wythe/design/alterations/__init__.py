"""A project against its earlier state: each wall's and footing's load and utilisation, before and after."""

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import replace

from wythe.design.alterations.acceleration import borne_acceleration
from wythe.design.alterations.places import Match, matches, pieces
from wythe.design.alterations.versions import Version
from wythe.design.alterations.worsening import is_no_worse
from wythe.engine.run import Run, check_run, placed
from wythe.model.project import Project
from wythe.result import Result
from wythe.result.alteration import Alteration, Change

_OTHER_BASIS = {
    "code": "The two are verified under different codes or settings, so not every change comes from the works.",
    "earthquake": "The two have different earthquakes, so not every change comes from the works.",
}


def compared(result: Result, project: Project, earlier: Project, executor: Executor | None = None) -> Alteration:
    """What has changed in a project, whose plan is written out and whose result this is, since its `earlier` state."""
    with placed(earlier):
        run = Run(earlier)
        old = Version(run.project, check_run(run, executor=executor))
        acceleration_before = borne_acceleration(old.project, old.result)
    new = Version(project, result)
    found = list(matches(old.result.plan, result.plan))
    changes = [*_of_plans(old, new, found), *_of_members(old, new, found)]
    return Alteration(
        old.result.status,
        old.result.input_hash,
        tuple(member for member, _ in changes if member.name),
        tuple(footing for _, footing in changes if footing.name),
        tuple(pieces(found)),
        acceleration_before,
        borne_acceleration(project, result),
        tuple(_remarks(old, new, found)),
    )


def _change(old: Version, old_ids: list[str], new: Version, new_ids: list[str], names: Sequence[str]) -> Change:
    """Of one wall, which has these `names` before and after."""
    change = Change(old.state(names[0], old_ids), new.state(names[1], new_ids))
    return replace(change, not_made_worse=is_no_worse(old, old_ids, new, new_ids, change))


def _of_plans(old: Version, new: Version, found: Sequence[Match]) -> Iterator[tuple[Change, Change]]:
    """For the walls that stand in one place: their change, and that of their footing."""
    for olds, news in found:
        names = [" + ".join(wall.name for wall in side) for side in (olds, news)]
        of_walls = _change(old, old.ids_of(olds), new, new.ids_of(news), names)
        yield of_walls, Change(old.footing(olds), new.footing(news))


def _of_members(old: Version, new: Version, found: Sequence[Match]) -> Iterator[tuple[Change, Change]]:
    """The same for the members that are in no plan. They are matched by id."""
    in_old_plan = set(old.ids_of(wall for olds, _ in found for wall in olds))
    in_new_plan = set(new.ids_of(wall for _, news in found for wall in news))
    before = {id: [id] for id in old.results if id not in in_old_plan}
    after = {id: [id] for id in new.results if id not in in_new_plan}
    for id in after | before:
        of_member = _change(old, before.get(id, []), new, after.get(id, []), (id, id))
        old_footing = old.footing_of_member(id) if id in before else None
        new_footing = new.footing_of_member(id) if id in after else None
        yield of_member, Change(old_footing, new_footing)


def _remarks(old: Version, new: Version, found: Sequence[Match]) -> Iterator[str]:
    """What makes the comparison less than it seems."""
    for key, text in _OTHER_BASIS.items():
        if old.result.settings.get(key) != new.result.settings.get(key):
            yield text
    added = (wall for olds, news in found if not olds for wall in news)
    if names := [wall.name for wall in added if any(new.described[id].existing for id in new.ids_of([wall]))]:
        yield f"These are new, and yet count as existing, which spares them the rules for new work: {', '.join(names)}."
