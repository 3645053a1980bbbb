"""A beam under a plate that gives no stiffness: a building that passes only with some stiffness must ask for it."""

from collections.abc import Callable, Collection, Iterator

from wythe.engine.plans.bracing import Expansion
from wythe.engine.verification import verify
from wythe.model.project import Project
from wythe.model.storeys import Finding, source_of
from wythe.packs.basis import Basis
from wythe.packs.job import Job

# With any E, these second moments make a beam rigid, and give it no stiffness.
_E, _EXTREMES = 30_000.0, (1e14, 1e3)
# A lesser share of its load decides no verdict that is worth verifying a member twice for.
_MATTERS = 0.03


def unknown_beams(project: Project) -> list[str]:
    """The beams without a stiffness, in the storeys that have a plate."""
    storeys, found = project.storey, []
    for index, storey in enumerate(storeys):
        if any(slab.is_plate for slab in storeys[source_of(storeys, index, "slab")].slab):
            beams = storeys[source_of(storeys, index, "beam")].beam
            found += [f"{storey.id}/{beam.id}" for beam in beams if not beam.rigidity]
    return found


def _with_inertia(project: Project, inertia: float) -> Project:
    storeys = []
    for storey in project.storey:
        beams = tuple(e if e.rigidity else e.model_copy(update={"E": _E, "inertia": inertia}) for e in storey.beam)
        storeys.append(storey.model_copy(update={"beam": beams}) if beams else storey)
    return project.model_copy(update={"storey": tuple(storeys)})


def _affected(flat: Project) -> set[str]:
    """The members in whose permanent load the beams' stiffness matters. What it may change stands apart."""
    found = set()
    for account in (each for storey in flat._accounts for each in storey.members):
        put, apart = (account.put or {}).get("permanent"), account.apart.get("permanent")
        if put is not None and apart is not None and apart[2] > _MATTERS * put[2]:
            found.add(account.member)
    return found | {wall.id for wall in flat.wall if found.intersection(wall.panels)}


def _failing(flat: Project, basis: Basis, among: Collection[str]) -> Iterator[str]:
    basis, members = basis.varied(((("building",), flat.building),)), {each.id: each for each in flat.members}
    for member in (each for each in flat.members if each.id in among):
        panels = [members[id] for id in getattr(member, "panels", ())]
        if verify([Job(basis, member)], panels=panels).status == "fail":
            yield member.id


def with_any_beams(project: Project, basis: Basis, expand: Callable[[Project], Expansion]) -> Expansion:
    """The plan with the worst that its beams can do, unless members fail so and none does with one extreme."""
    worst = expand(project)
    beams = unknown_beams(project)
    failing = list(_failing(worst[0], basis, _affected(worst[0]))) if beams else []
    if not failing:
        return worst
    for inertia in _EXTREMES:
        flat, paths = expand(_with_inertia(project, inertia))
        if not any(_failing(flat, basis, failing)):
            text = f"'{failing[0]}' passes only with some stiffness of the beams. Give E and inertia of '{beams[0]}', and of any other beam under a plate."
            finding = Finding.model_validate({"status": "not-verified", "text": text})
            return flat.model_copy(update={"finding": (finding, *flat.finding)}), paths
    return worst
