"""EN 1996-1-1: which checks a member gets, and by which route its lateral load is carried."""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from wythe.plugin import (
    Bay,
    Check,
    Forces,
    FrameRules,
    Job,
    NotVerifiable,
    bays_between_posts,
    given,
    hookimpl,
    worst_rank,
)
from wythe_en1990.published import overturning, overturning_in_plane
from wythe_en1996 import bearing, compression, edges, flexure, gaping, panels, piers, sections, shear, thrust
from wythe_en1996.detailing import carries_load

wythe_derive = compression.steps.hook(shear.steps, bearing.steps, flexure.steps)

Step = tuple[str, str, Callable[[], Iterable[Check]]]
# The rank that every pass beats, and nothing else does.
_ANY_PASS = (0, math.inf)


@hookimpl
def wythe_frame_rules(job: Job) -> FrameRules:
    """The frame that gives the node moments."""
    return compression.frame_rules(job)


@hookimpl
def wythe_checks(job: Job) -> Iterator[Check]:
    """All checks of a member, by the general method."""
    job.show(job.material("f_k"), job.material("f_d"), job.derive("t_ef"))
    if job.body.outline:
        job.say(sections.METHOD)
    if job.body.wall and job.body.wall.section and job.body.wall.section.shape != "diaphragm":
        job.say(sections.OPEN_SECTION)
    if job.body.openings:
        job.say("Load over an opening goes to the piers beside it.")
    job.cover("reinforcement", "posts", "gable", "stress-block")
    yield from _best_route(job)
    job.cover("steps", "lintel_eccentricity")
    if job.lateral_method not in ("thrust-line", "navier", "arching"):
        job.cover("out_of_true")
    if job.body.wall and job.body.wall.reinforcement and not job.bays:
        job.say("The reinforcement does not help, since the wall does not span sideways as a panel here.")
    yield from job.attempt("shear-in-plane", shear.IN_PLANE, partial(overturning_in_plane, job))
    for forces in map(job.forces, job.situations):
        yield from job.attempt("bearing", "Bearing", partial(bearing.concentrated_loads, job, forces))
        yield from job.attempt("shear-in-plane", shear.IN_PLANE, partial(shear.in_plane_checks, job, forces))
        if job.body.outline:
            yield from job.attempt("rib-shear", "Shear in the ribs", partial(sections.rib_shear, job, forces))
            yield from job.attempt("leaf-buckling", "Buckling of a leaf", partial(sections.leaf_buckling, job, forces))
            yield from job.attempt("flexure", "Flexure of a leaf", partial(sections.leaf_flexure, job, forces))


def _routes(job: Job) -> list[str | None]:
    asked = job.member.lateral_method
    if asked in ("thrust-line", "navier"):
        return [asked]
    if "lateral" not in job.loading.aspects:
        return [None]
    if asked != "auto":
        return [asked]
    routes: list[str | None] = ["eccentricity", "flexure"] if carries_load(job) else ["flexure", "eccentricity"]
    return routes + ["combined"] * (panels.spans_two_ways(job, "combined") and not job.body.is_cantilever)


class _Rank(NamedTuple):
    """How a route fares. Lower is better."""

    misses: bool
    has_gap: bool
    worst: tuple[int, float]


class _Tried(NamedTuple):
    """A route's job and checks, and why it could not be verified, if so. One that was given up has only some checks."""

    job: Job
    checks: list[Check]
    gap: str | None
    rank: _Rank


def _tried_routes(job: Job, routes: list[str | None]) -> dict[str | None, _Tried]:
    """Those that could be the best, with the best first.

    More combinations make no route better. So in a later round of a search, the best route so far comes first, and
    another is tried again only if the best has come to be worse than that one was.
    """
    earlier: dict[str | None, _Tried] = job.earlier.get("routes", {})
    tried: dict[str | None, _Tried] = {}
    best = None
    for route in dict.fromkeys([*earlier, *routes]):
        if best and not best.rank.misses:
            if route in earlier and earlier[route].rank >= best.rank:
                tried[route] = earlier[route]
                continue
            if _ends_govern(job, best.checks):
                continue
        trial = job.trial()
        to_beat = best.rank.worst if best and not best.gap else None
        if job.must_pass:
            to_beat = min(to_beat or _ANY_PASS, _ANY_PASS)
        checks = _try_route(trial, route, to_beat)
        gap, worst = next((check.reason for check in checks if check.reason), None), worst_rank(checks)
        tried[route] = _Tried(trial, checks, gap, _Rank(worst[0] > 0, gap is not None, worst))
        if best is None or tried[route].rank < best.rank:
            best = tried[route]
    tried = dict(sorted(tried.items(), key=lambda each: each[1].rank))
    job.earlier["routes"] = tried
    return tried


def _best_route(job: Job) -> list[Check]:
    """A route that could be verified comes before one that could not, even if it fails."""
    routes = _routes(job)
    tried = _tried_routes(job, routes)
    best = next(iter(tried))
    is_unloaded_panel = "flexure" in tried and not carries_load(job)
    if tried[best].rank.misses and is_unloaded_panel and tried["flexure"].rank.worst[1] <= tried[best].rank.worst[1]:
        # Weight alone is a second chance for an unloaded wall, and no reason to fail one that lacks a strength.
        best = "flexure"
    job.adopt(tried[best].job, among=(tried[route].job for route in routes if route in tried))
    job.lateral_method = best
    if len(routes) > 1 and (carries_load(job) or best != "flexure"):
        job.say(f"The lateral load is carried by the {best} route, the best of those permitted.")
        for route in routes:
            if route != best and route in tried and tried[route].gap:
                job.say(f"The {route} route could not be tried: {tried[route].gap}.")
    return tried[best].checks


def _ends_govern(job: Job, checks: list[Check]) -> bool:
    """Whether compression at the head or foot governs. The lateral load has no moment there, so no route does better."""
    if not carries_load(job) or job.body.is_cantilever or job.member.redistribute or job.has_given_forces:
        return False
    at_ends = [check for check in checks if check.id == "compression" and check.location in ("head", "foot")]
    return bool(at_ends) and worst_rank(at_ends) == worst_rank(checks)


def _until_worse(job: Job, make: Callable[[], Iterable[Check]], to_beat: tuple[int, float]) -> Iterator[Check]:
    """A check that an annex withdraws does not count against the route, so the checks after it must still be made."""
    for check in make():
        yield check
        is_worse = worst_rank([check]) > to_beat and not check.reason
        if is_worse and job.attempt(check.id, check.title, partial(iter, [check])):
            return


def _try_route(job: Job, route: str | None, to_beat: tuple[int, float] | None) -> list[Check]:
    """A route is given up as soon as one of its checks is worse than a whole route already tried."""
    checks: list[Check] = []
    for situation in job.situations:
        steps = list(_steps(job, job.forces(situation), route))
        made = {}
        # Flexure mostly decides, and comes first. With openings it is slow, and comes last.
        is_slow = bool(job.body.openings)
        for step in sorted(steps, key=lambda each: (each[0] == "flexure") == is_slow) if to_beat else steps:
            id, title, make = step
            made[step] = job.attempt(id, title, partial(_until_worse, job, make, to_beat) if to_beat else make)
            rank = worst_rank(made[step])
            if to_beat and (rank > to_beat or (is_slow and rank == to_beat and not rank[0])):
                return made[step]
        checks += [check for step in steps for check in made[step]]
    return checks


def _is_out_of_true(job: Job) -> bool:
    out = job.member.out_of_true
    return bool(out and (out.bulge or out.lean))


def _steps(job: Job, forces: Forces, route: str | None) -> Iterator[Step]:
    """The checks of one route, each to be made on its own so that a missing value stops no other."""
    is_strut = (
        carries_load(job) or _is_out_of_true(job) or route in ("eccentricity", "combined", "thrust-line", "navier")
    )
    if is_strut:
        yield "slenderness", "Slenderness", partial(compression.slenderness_checks, job, forces)
    if not is_strut or job.body.h_strut.value < job.body.h_mean.value:
        yield "slenderness", "Size of the panel", partial(panels.sizes_of_bays, job)
    two_way = route in ("flexure", "combined") and panels.spans_two_ways(job, route)
    # Where flexure is asked for, the moments of vertical loads are left out, but never those of the wall's shape.
    is_shaped = job.effects.crooked is not None or any(each.lintel_eccentricity for each in job.body.openings)
    in_auto = job.member.lateral_method == "auto" or is_shaped
    if route == "thrust-line":
        yield "compression", "Compression", partial(thrust.thrust_line_checks, job, forces)
    elif route == "combined" and two_way:
        yield "flexure", "Flexure", partial(_combined, job, forces)
    elif is_strut:
        lateral = route in ("eccentricity", "combined")
        locations = ("head", "foot") if route == "navier" else compression.LOCATIONS
        yield "compression", "Compression", partial(_strut, job, forces, lateral, locations)
    if route in (None, "eccentricity") and forces.situation == "persistent":
        yield "overturning", "Overturning", partial(overturning, job)
    if (
        is_strut
        and forces.situation == "persistent"
        and route != "thrust-line"
        and not (route == "combined" and two_way)
    ):
        yield (
            "gaping-out-of-plane",
            gaping.TITLE,
            partial(gaping.in_service, job, route in ("eccentricity", "combined")),
        )
    if is_strut and (two_way or route in ("flexure", "arching", "navier", "thrust-line")):
        yield "shear-out-of-plane", shear.OUT_OF_PLANE, partial(shear.of_floors_alone, job, forces)
    if route == "flexure":
        yield "flexure", "Flexure", partial(_flexure, job, forces, in_auto)
        return
    if route == "combined" and not two_way:
        yield "flexure", "Flexure", partial(_one_way, job, forces, in_auto)
    elif route == "arching":
        yield "arching", "Arching", partial(thrust.arching_checks, job, forces)
    elif route == "navier":
        yield "flexure", "Flexure", partial(thrust.navier_checks, job, forces)
    if two_way:
        yield "shear-out-of-plane", shear.OUT_OF_PLANE, partial(edges.of_panel, job, forces)
    else:
        cracked = route in (None, "eccentricity", "combined")
        yield "shear-out-of-plane", shear.OUT_OF_PLANE, partial(shear.out_of_plane_checks, job, forces, cracked=cracked)


def _as_panels(job: Job, forces: Forces, with_vertical: bool, bays: list[Bay]) -> tuple[list[Check], list[Bay]]:
    solved: dict[float, panels.Capacity] = {}

    def flexure_of(bay: Bay) -> Iterator[Check]:
        found = panels.capacity(job, forces, with_vertical=with_vertical, bay=bay)
        solved[bay.start] = found
        yield found.check

    checks = [check for bay in bays for check in job.attempt("flexure", "Flexure", partial(flexure_of, bay))]
    for bay in bays:
        panel = solved.get(bay.start)
        shears = partial(edges.of_panel, job, forces, panel.bay if panel else bay, panel.outer_share if panel else None)
        checks += job.attempt("shear-out-of-plane", shear.OUT_OF_PLANE, shears)
    return checks, [each.bay for each in solved.values()] if len(solved) == len(bays) else bays


def _flexure(job: Job, forces: Forces, with_vertical: bool) -> list[Check]:
    """The wall on its own edges and posts, or between its piers if that is better."""
    if panels.spans_two_ways(job, "flexure"):
        checks, bays = _as_panels(job, forces, with_vertical, bays_between_posts(job.body, panels.whole_bay(job)))
        if len(bays) > 1 and worst_rank(checks)[0] and panels.stands_without_posts(job):
            alone = _as_panels(job, forces, with_vertical, [panels.whole_bay(job)])
            checks, bays = alone if worst_rank(alone[0])[0] == 0 else (checks, bays)
    else:
        checks, bays = job.attempt("flexure", "Flexure", partial(_one_way, job, forces, with_vertical)), []
        checks += job.attempt("shear-out-of-plane", shear.OUT_OF_PLANE, partial(edges.of_vertical_span, job, forces))
    if piers.carry_the_wall(job):
        by_piers = job.attempt(
            "flexure", "Flexure", partial(piers.flexure_checks, job, forces, with_vertical=with_vertical)
        )
        checks, bays = (by_piers, []) if worst_rank(by_piers) < worst_rank(checks) else (checks, bays)
    job.bays = bays
    return checks


def _refuse_hinged_cantilever(job: Job) -> None:
    if job.body.is_cantilever and job.member.foot.support == "pinned":
        raise NotVerifiable(
            "with a free head and a pinned foot the wall cannot span vertically; use flexure with a pressure"
        )


def _strut(job: Job, forces: Forces, lateral: bool, locations: tuple[str, ...]) -> Iterable[Check]:
    if lateral:
        _refuse_hinged_cantilever(job)
    return compression.compression_checks(job, forces, lateral, locations)


def _one_way(job: Job, forces: Forces, with_vertical: bool) -> Iterable[Check]:
    _refuse_hinged_cantilever(job)
    return flexure.one_way_checks(job, forces, with_vertical=with_vertical)


def _combined(job: Job, forces: Forces) -> Iterator[Check]:
    if job.body.is_cantilever:
        raise NotVerifiable("Annex I is for a wall that is held at head and foot; use flexure")
    found = panels.capacity(job, forces, with_vertical=False, by_shape=False)
    job.bays = [found.bay]
    yield found.check
    share = panels.annex_i_share(job, found)
    yield from compression.compression_checks(job, forces, share)
    if forces.situation == "persistent":
        yield from gaping.in_service(job, given("k", share.value.max(), note="greatest share that spans vertically"))
