"""The conditions of the simplified method of DIN 1053. The German annex to EN 1996-3 has the same."""

from wythe.plugin import Check, Job, Term, given, scaled, units
from wythe_din1053.common import mortar_group
from wythe_simplified.published import Conditions, floors, imposed_on, is_outer, span_of, wind_loads


def building_limits(job: Job, conditions: Conditions, thin_wall_height: Term | None = None) -> None:
    """Adds the limits on height, span, load and thickness to the conditions."""
    body, parameters = job.body, job.parameters
    if height := conditions.building("height", "H"):
        conditions.at_most("Height of the building", height, parameters("h_m"))
    conditions.at_least("Thickness of the wall", body.t, parameters("wall_thickness_min", symbol="t_min"))
    is_thin_outer = is_outer(job) and body.thickness < parameters.number("thin_outer_wall")
    for _, floor in floors(job):
        if not floor.centring_strip:
            conditions.at_most("Span of the floors", span_of(floor), parameters("span_max", symbol="l_max"))
        most = parameters("imposed_thin_wall" if is_thin_outer else "imposed_max", symbol="q_max")
        conditions.at_most("Imposed load", imposed_on(floor), most)
    if body.thickness < parameters.number("thick_wall"):
        conditions.at_most(
            "Clear height of the storey", body.h, thin_wall_height or parameters("thin_wall_height", symbol="h_max")
        )
    elif is_outer(job):
        most = scaled(parameters("outer_wall_height", symbol="k_h"), body.t, symbol="h_max")
        conditions.at_most("Clear height of the storey", body.h, most)
    if is_thin_outer and (storeys := conditions.building("storeys", "n", units.RATIO)):
        conditions.at_most("Number of storeys", storeys, parameters("thin_wall_storeys", symbol="n_max"))
        if body.wall and not body.wall.outer_leaf:
            _single_thin_leaf(job, conditions, storeys.value > 1)
        if body.wall and not body.wall.panels and (body.wall.outer_leaf or storeys.value > 1):
            _cross_walls(job, conditions)


def _cross_walls(job: Job, conditions: Conditions) -> None:
    """Each end has a cross wall, or is an opening's edge near the cross wall at the other end."""
    body, parameters = job.body, job.parameters
    held = [side.is_supported for side in body.sides]
    if not any(held):
        conditions.refuse("a thin outer wall without a length and cross walls at its sides")
        return
    if all(held):
        conditions.at_most(
            "Distance between the cross walls", body.l, parameters("thin_wall_spacing", "walls", symbol="l_max")
        )
        if not body.openings:
            return
    for pier in body.piers:
        reaches = [reach for reach, is_held in zip((pier.end, body.length - pier.start), held, strict=True) if is_held]
        distance = given("l_o", min(reaches), units.LENGTH, "from a cross wall to the free edge")
        conditions.at_most(
            "Distance of a free edge from a cross wall",
            distance,
            parameters("thin_wall_spacing", "opening", symbol="l_max"),
        )


def mortar_limits(job: Job, clause: str) -> list[Check]:
    """Where each group of mortar may be used."""
    found, body = Conditions(job, clause, "a mortar of group II or better"), job.body
    outer = body.wall.outer_leaf if body.wall else None
    facing = mortar_group(job.project.masonry[outer.masonry or job.member.masonry]) if outer else None
    if facing in ("iii", "iiia"):
        job.say("Mortar of groups III and IIIa is not allowed in an outer leaf, but for pointing and reinforced parts.")
    if facing == "lightweight":
        job.say("Lightweight mortar is not allowed in facing masonry that is exposed to the weather.")
    if facing == "i":
        found.refuse("an outer leaf in mortar of group I")
    if mortar_group(job.masonry) == "i":
        found.at_least(
            "Thickness in mortar of group I", body.least_side, job.parameters("lime_mortar_thickness", symbol="t_min")
        )
        if storeys := found.building("storeys", "n", units.RATIO):
            found.at_most(
                "Storeys in mortar of group I", storeys, job.parameters("lime_mortar_storeys", symbol="n_max")
            )
        if job.member.below_ground or any(load.action == "earth" or load.soil for load in job.member.load):
            found.refuse("a cellar wall in mortar of group I")
        if body.wall and body.wall.reinforcement:
            found.refuse("reinforcement in mortar of group I")
    return found.checks


def _single_thin_leaf(job: Job, conditions: Conditions, has_upper_storey: bool) -> None:
    """A floor on one side alone does not tell a wall in the open air from the leaf of a party wall."""
    if has_upper_storey and (job.member.position == "outer" or wind_loads(job)):
        conditions.refuse("a thin outer wall without an outer_leaf, in a building of more than one storey,")
    else:
        job.say("An outer wall this thin must be a leaf of a cavity or party wall, or belong to a one-storey garage.")
