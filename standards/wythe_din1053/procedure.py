"""Which checks DIN 1053 makes, and where. Each standard supplies its own demands and resistances as a `Safety`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from wythe.plugin import (
    Bearing,
    Check,
    Cut,
    Forces,
    FrameRules,
    Job,
    Load,
    Omitted,
    Pier,
    Place,
    Plane,
    Term,
    area,
    floor_seats,
    given,
    hookimpl,
    lintel_bearings,
    point_bearings,
    scaled,
    units,
)
from wythe_din1053 import service
from wythe_din1053.bearing import bearing_gain, is_compact
from wythe_din1053.buckling import held_sides, holds
from wythe_din1053.limits import building_limits, mortar_limits
from wythe_din1053.shear import omitted_shear_height
from wythe_en1990.published import overturning, overturning_in_plane
from wythe_simplified.published import (
    Conditions,
    basement_checks,
    basement_conditions,
    checks_at_points,
    is_end_support,
    omitted_floors,
    omitted_position,
    soil_of,
    warn_of_a_light_end_support,
    wind_without_calculation,
)

Pair = tuple[Term, Term]
INSTEAD = 'method = "exact"'


@dataclass(frozen=True)
class Safety:
    """The parts in which the two standards differ. A pair is a demand and its resistance."""

    name: str
    strength: str
    clauses: dict[str, str]
    middle_factor: Callable[[Job, Term], Term]
    floor_factor: Callable[[Job, Term | None, bool], Term]
    simplified: Callable[[Job, Forces, Cut, Term], Pair]
    exact: Callable[[Job, Forces, Cut, bool], list[Pair]]
    bearing: Callable[[Job, Forces, Term, Term, Term], Pair]
    simplified_gain: Callable[[Job, Bearing | None], Term]
    shear_in_plane: Callable[[Job, Forces, Plane, bool], Pair]
    shear_out_of_plane: Callable[[Job, Forces, Cut, Term], Pair]
    basement_load: Callable[[Job, Forces], Term]
    has_partial_factors: bool
    any_pier_is_slender: bool

    def clause(self, job: Job, topic: str) -> str:
        """The clause on a topic, in the chapter of the selected method."""
        return f"{self.name}, {self.clauses[job.method or '']}.{self.clauses[topic]}"


def hooks(safety: Safety) -> tuple[Callable[..., Any], ...]:
    """The hooks for frame rules, omitted keys, conditions and checks, which the two standards have alike."""

    @hookimpl
    def wythe_frame_rules(job: Job) -> FrameRules | None:
        return frame_rules(job)

    @hookimpl
    def wythe_omitted(job: Job) -> Iterator[Omitted]:
        yield from omitted_shear_height(job)
        if job.method == "simplified":
            yield from omitted_floors(job, lambda: scaled(job.parameters("least_bearing", symbol="k_a"), job.body.t))
            yield from omitted_position(job)

    @hookimpl
    def wythe_conditions(job: Job) -> list[Check]:
        job.show(job.material(safety.strength))
        return [*conditions(job, safety), *mortar_limits(job, "DIN 1053-1, 5.2.3")]

    @hookimpl
    def wythe_checks(job: Job) -> Iterator[Check]:
        return checks(job, safety)

    return wythe_frame_rules, wythe_omitted, wythe_conditions, wythe_checks


def frame_rules(job: Job) -> FrameRules | None:
    """The frame that gives the node moments. Only the exact method has one."""
    if job.method != "exact":
        return None
    parameters = job.parameters
    return FrameRules(
        wall_factor=6,
        lowest_wall_factor=4,
        modulus=lambda masonry: job.material("E", masonry=masonry),
        reduction=lambda floors, walls: parameters("node_reduction"),
        carry_over=0.5,
        permanent_share=parameters.number("permanent_share"),
        limit=lambda situation, N, depth: scaled(parameters("gaping", symbol="k_g"), depth, symbol="e_lim"),
    )


def conditions(job: Job, safety: Safety) -> list[Check]:
    """The limits within which the selected method may be used."""
    if job.method == "exact":
        found = Conditions(job, safety.name, "EN 1996-1-1")
        if job.body.outline or job.member.foot.support == "free":
            found.refuse("a section that is not rectangular, or a free foot,")
        if job.body.is_cantilever and job.member.foot.support == "pinned":
            found.refuse("a panel with a free head")
        return found.checks
    clause = safety.clause(job, "scope")
    found = Conditions(job, clause, INSTEAD)
    found.plain_wall(("wind", "seismic"), job.parameters.number("bearing_eccentricity"))
    building_limits(job, found)
    wind_without_calculation(found)
    return found.checks + basement_conditions(job, clause, INSTEAD)


def checks(job: Job, safety: Safety) -> Iterator[Check]:
    """All checks of a member, by the selected method."""
    job.show(job.derive("t_ef"))
    if job.method == "exact":
        job.cover("steps", "out_of_true", "lintel_eccentricity")
    if job.member.lateral_method not in ("auto", "eccentricity"):
        job.say("This standard carries lateral load by eccentricity alone, whatever route is asked for.")
    if job.method == "simplified":
        warn_of_a_light_end_support(job)
    yield from job.attempt("slenderness", "Slenderness", partial(_limits, job, safety))
    for forces in map(job.forces, job.situations):
        yield from job.attempt("compression", "Compression", partial(_compression, job, safety, forces))
        yield from job.attempt("bearing", "Bearing", partial(_bearings, job, safety, forces))
        yield from job.attempt(
            "shear-out-of-plane", "Shear out of plane", partial(_shear_out_of_plane, job, safety, forces)
        )
    yield from job.attempt("compression", "Compression", partial(_slender_pier, job, safety))
    for wall in job.shear_walls:
        yield from _shear_wall(wall, safety)
    if safety.has_partial_factors:
        yield from job.attempt("overturning", "Overturning", lambda: [*overturning(job), *overturning_in_plane(job)])
    yield from job.attempt(
        "gaping-out-of-plane" if job.method == "exact" else "gaping-in-plane", "Gaping", partial(_gaping, job, safety)
    )


def _slenderness(job: Job, forces: Forces, pier: Pier) -> Term:
    ratios = (job.derive("slenderness", forces=forces, pier=pier, axis=axis) for axis in forces.axes)
    return max(ratios, key=lambda term: term.value.max())


def _limits(job: Job, safety: Safety) -> Iterator[Check]:
    body, clause = job.body, safety.clause(job, "compression")
    t = body.least_side
    if t.value < job.parameters.number("wall_thickness_min") * (1 - 1e-9):
        t_min = job.parameters("wall_thickness_min", symbol="t_min")
        yield Check("minimum-thickness", "Thickness of the wall", t_min, t, "DIN 1053-1, 8.1.2.1", limit=True)
    for pier in body.piers:
        for forces in map(job.forces, job.situations):
            ratio, most = _slenderness(job, forces, pier), job.parameters("slenderness_limit", symbol="slenderness_max")
            job.buckles_over(ratio.args[0])
            yield Check(
                "slenderness",
                "Slenderness",
                ratio,
                most,
                clause,
                rows=forces.rows if ratio.value.ndim else None,
                part=pier.name,
                limit=True,
            )
        if not body.is_strip:
            A = area(given("l", pier.length, units.LENGTH, "length"), body.t)
            yield Check(
                "scope",
                "Least section",
                job.parameters("least_area", symbol="A_min"),
                A,
                clause,
                part="least section",
                limit=True,
            )


def _compression(job: Job, safety: Safety, forces: Forces) -> Iterator[Check]:
    if job.method == "exact":
        yield from _exact(job, safety, forces, ("head", "middle", "foot", "peak"))
        return

    def factor_at(location: str, pier: Pier) -> Term:
        if location == "middle":
            return safety.middle_factor(job, _slenderness(job, forces, pier))
        end = job.body.ends[location]
        if not is_end_support(end) or end.spanning[0].centring_strip:
            return safety.floor_factor(job, None, False)
        return safety.floor_factor(
            job, given("l_f", end.spanning[0].span, units.LENGTH, "span of the floor"), end.spanning[0].top
        )

    clause = safety.clause(job, "compression")
    yield from checks_at_points(job, forces, clause, factor_at, partial(safety.simplified, job, forces))
    if forces.situation == "seismic" and any(
        e.aspect == "lateral" and e.action == "seismic" for e in job.loading.entries
    ):
        yield from _exact(job, safety, forces, ("middle", "peak"), "out of plane")
    if soil_of(job) and forces.situation == "persistent":
        held = all(holds(job, side) for side in job.body.sides)
        yield from basement_checks(job, forces, safety.clause(job, "scope"), safety.basement_load(job, forces), held)


def _exact(
    job: Job, safety: Safety, forces: Forces, locations: tuple[str, ...], part: str | None = None
) -> Iterator[Check]:
    clause = f"{safety.name}, {safety.clauses['exact']}.{safety.clauses['compression']}"
    for location in locations:
        for axis in forces.axes:
            for cut in forces.cuts(location, axis):
                # A free-standing wall buckles at its foot, which is the middle of its buckling length.
                buckles = location == "middle" or (location == "foot" and job.body.is_cantilever)
                for demand, resistance in safety.exact(job, forces, cut, buckles):
                    yield Check(
                        "compression",
                        "Compression",
                        demand,
                        resistance,
                        clause,
                        at=Place.of(forces, cut, part),
                        covers=("vertical", "lateral"),
                    )


def _slender_pier(job: Job, safety: Safety) -> Iterator[Check]:
    body, parameters = job.body, job.parameters
    thin = body.thickness < parameters.number("slender_pier_thickness") or (
        safety.any_pier_is_slender and job.method == "exact"
    )
    shortest = min(body.piers, key=lambda pier: pier.length)
    if body.is_strip or not thin or held_sides(job)[0] or shortest.length >= parameters.number("slender_pier_length"):
        return
    if _slenderness(job, job.forces(), shortest).value.max() > parameters.number("slender_pier_ratio"):
        size = parameters.number("slender_pier_load") / shortest.carried
        push = Load.model_construct(
            action="accidental", name="500 N", lateral=size, level=body.height / 2, reversible=True
        )
        pushed = job.with_loads([push])
        yield from _exact(pushed, safety, pushed.forces("accidental"), ("middle",), "slender pier")


def _bearings(job: Job, safety: Safety, forces: Forces) -> Iterator[Check]:
    clause, plain = safety.clause(job, "bearing"), given("alpha", 1, note="no enhancement")
    job.cover("lintels", "gable")
    for bearing in (*point_bearings(forces), *lintel_bearings(forces)):
        gain = bearing_gain(bearing.a_1, bearing.length) if is_compact(job, bearing) else plain
        pair = safety.bearing(
            job,
            forces,
            bearing.N,
            bearing.centred_area(job.body.thickness),
            gain if job.method == "exact" else safety.simplified_gain(job, bearing),
        )
        yield Check(
            "bearing",
            "Bearing",
            *pair,
            clause,
            rows=forces.rows,
            location=bearing.location,
            part=bearing.name,
            covers=("point",),
            causes=bearing.causes,
        )
    for seat in floor_seats(forces):
        pair = safety.bearing(
            job, forces, seat.N, seat.A_b, plain if job.method == "exact" else safety.simplified_gain(job, None)
        )
        yield Check(
            "bearing",
            "Bearing",
            *pair,
            clause,
            rows=forces.rows,
            location=seat.location,
            part=seat.name,
            causes=seat.causes,
        )


def _shear_out_of_plane(job: Job, safety: Safety, forces: Forces) -> Iterator[Check]:
    if job.method != "exact":
        return
    for axis in forces.axes:
        # A force in the plane of a column shears it along its other axis.
        pushed = axis == "along" and "in-plane" in job.loading.aspects
        if not (forces.is_sheared(axis) or pushed):
            continue
        for end in ("head", "foot"):
            for pier in job.body.piers:
                cut = forces.mean(end, axis, pier=pier)
                # A pressure acts all along the wall, so friction has only the least load.
                cut = forces.lightest(cut) if job.loading.faces[axis] else cut
                pair = safety.shear_out_of_plane(job, forces, cut, forces.shear(end, axis, pier=pier))
                covers = ("in-plane",) if pushed else ()
                yield Check(
                    "shear-out-of-plane",
                    "Shear out of plane",
                    *pair,
                    safety.clause(job, "shear"),
                    rows=forces.rows,
                    location=end,
                    part=cut.part,
                    covers=covers,
                    causes=cut.causes,
                )


def _shear_in_plane(job: Job, safety: Safety, with_cohesion: bool) -> Iterator[Check]:
    for forces in map(job.forces, job.situations):
        for plane in map(forces.plane, ("foot", "head")):
            pair = safety.shear_in_plane(job, forces, plane, with_cohesion)
            yield Check(
                "shear-in-plane",
                "Shear in plane",
                *pair,
                safety.clause(job, "shear"),
                at=Place.of(forces, plane, job.part),
                covers=("in-plane",),
            )


def _shear_wall(job: Job, safety: Safety) -> list[Check]:
    def shear(with_cohesion: bool) -> list[Check]:
        return job.attempt("shear-in-plane", "Shear in plane", partial(_shear_in_plane, job, safety, with_cohesion))

    def strain(situation: str) -> list[Check]:
        clause = safety.clause(job, "compression")
        return job.attempt(
            "edge-strain",
            "Edge strain",
            lambda: service.strain_checks(job, job.forces(situation), ("head", "foot"), clause),
        )

    found = shear(True) + strain("characteristic")
    if safety.has_partial_factors and any(c.id == "edge-strain" and c.verdict.status == "fail" for c in found):
        fallback = shear(False) + strain("frequent")
        if all(check.verdict.status == "pass" for check in fallback):
            job.say("Edge strain is verified in the frequent combination, so shear is verified without cohesion.")
            found = fallback
    # The published examples state shear at the foot. The head, with its lighter load, still may not fail unseen.
    at_head = [c for c in found if (c.id, c.location, c.verdict.status) == ("shear-in-plane", "head", "pass")]
    if at_head and job.part is None:
        job.say(
            f"Shear in plane holds at the head too, at a utilisation of {max(c.verdict.rank[1] for c in at_head):.3f}."
        )
    return [check for check in found if all(check is not each for each in at_head)]


def _gaping(job: Job, safety: Safety) -> Iterator[Check]:
    clause = safety.clause(job, "compression")
    walls, locations = job.shear_walls, ["head", "middle", "foot"]
    # A load off the centre turns the wall too. One with openings is taken as solid, unless a plate loads each pier.
    is_placed = job.body.meets_a_plate and bool(job.body.openings)
    if not walls and job.effects.in_plane_moment is not None and not is_placed:
        walls = [job]
        if not job.loading.moment_along.any():
            # Loads that only stand on the head open no joint there, wherever they stand.
            locations.remove("head")
    out_of_plane = job.method == "exact" and (
        job.forces().is_bent() or job.effects.rotation or job.effects.offset is not None
    )
    for situation in ("characteristic", *(each for each in job.situations if each == "accidental")):
        for wall in walls:
            yield from service.gaping_in_plane(wall, wall.forces(situation), tuple(locations), clause)
        if out_of_plane:
            yield from service.gaping_out_of_plane(job, job.forces(situation), clause)
