"""Shear across a wall in flexure, at the edges that hold it. The leaves of a cavity wall share it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from wythe.plugin import (
    Bay,
    Check,
    Cut,
    Forces,
    Job,
    LineForce,
    NotVerifiable,
    Ratio,
    Term,
    formula,
    given,
    maximum,
    minimum,
    outer_leaf_of,
    scaled,
    units,
    worst_rank,
)
from wythe_en1996 import flexure, panels
from wythe_en1996.shear import CLAUSE, OUT_OF_PLANE, across_bed, held_ends, out_of_plane_checks, with_fixity
from wythe_en1996.slenderness import outer_leaf_counts

_TOUCHES = 1.0


@formula("V_Ed")
def left_to_loaded_leaf(k_1: Ratio, V: LineForce) -> LineForce:
    """Shear in the loaded leaf."""
    return (1 - k_1) * V


@formula("N_Ed")
def under_the_slope(N_max: LineForce, gamma_G: Ratio, N_g: LineForce) -> LineForce:
    """Mean vertical force at the foot of a gable."""
    return maximum(N_max - gamma_G * N_g, minimum(N_max, 0))


def _solid_share(job: Job, bay: Bay, edge: str) -> float:
    """How much of an edge is masonry. An opening that reaches it leaves a gap."""
    body, start, end = job.body, bay.start, bay.start + float(bay.l.value)
    if edge in ("head", "foot"):
        at_edge = [e for e in body.openings if (e.y if edge == "foot" else body.height - e.top) < _TOUCHES]
        return 1 - sum(max(min(e.right, end) - max(e.x, start), 0) for e in at_edge) / (end - start)
    x = start if edge == "left" else end
    return 1 - sum(e.height for e in body.openings if e.x - _TOUCHES < x < e.right + _TOUCHES) / body.height_at(x)


def _check(forces: Forces, edge: str, V_Ed: Term, V_Rd: Term, *parts: str | None) -> Check:
    is_side = edge not in ("head", "foot")
    part = ", ".join(filter(None, ("sides" if is_side else None, *parts))) or None
    location = "middle" if is_side else edge
    return Check("shear-out-of-plane", OUT_OF_PLANE, V_Ed, V_Rd, CLAUSE, rows=forces.rows, location=location, part=part)


def _resistance(leaf: Job, situation: str, edge: str, sigma: Term | None, solid: float) -> Term:
    """Per length of the whole edge. The weight over a gap presses on the masonry beside it."""
    t_c = leaf.body.t
    if solid < 1:
        k_s = given("k_e", max(solid, 1e-9), note="share of the edge that is masonry")
        t_c = scaled(k_s, t_c, symbol="t_c")
    sigma_d = sigma or given("sigma_d", 0, units.STRESS, "none on a vertical joint")
    location = edge if edge in ("head", "foot") else "side"
    return leaf.derive("V_Rd_out_of_plane", situation=situation, location=location, sigma_d=sigma_d, t_c=t_c)


def _mean_over(job: Job, forces: Forces, edge: str, bay: Bay) -> Cut:
    """The reaction is a mean along the edge, so the weight must be too. A gable's cut is that of its tallest strip."""
    body, cut, length = job.body, forces.mean(edge, lateral=False), float(bay.l.value)
    if edge != "foot" or not body.head_line:
        return cut
    missing = body.height - body.area_under_head(bay.start, bay.start + length) / length
    N_g = given("N_g", body.weight * missing, units.LINE_FORCE, "weight that the slope takes away")
    return replace(cut, N=under_the_slope(cut.N.named("N_max"), forces.permanent_factor(), N_g))


def _in_loaded_leaf(job: Job, forces: Forces, bay: Bay, edge: str, solid: float, V_Ed: Term) -> Check:
    if edge in ("head", "foot"):
        return across_bed(job, forces, _mean_over(job, forces, edge, bay), V_Ed, cracked=False, solid=solid)
    return _check(forces, edge, V_Ed, _resistance(job, forces.situation, edge, None, solid))


def _in_outer_leaf(job: Job, forces: Forces, edge: str, solid: float, V_Ed: Term, pier: str | None = None) -> Check:
    body = outer_leaf_of(job.body)
    assert body is not None
    depths = {"head": 0.0, "foot": body.face()[0] / body.length}
    sigma = flexure.outer_stress(job, forces, depths[edge]) if edge in depths else None
    if sigma and 0 < solid < 1:
        sigma = scaled(given("k_n", 1 / solid, note="length over that of the masonry"), sigma, symbol="sigma_d_1")
    V_Rd = _resistance(job.with_member(body.member), forces.situation, edge, sigma, solid)
    return _check(forces, edge, V_Ed, V_Rd, pier, "outer leaf")


def _share_at(job: Job, edge: str, share: Term | None) -> Term | None:
    """An outer leaf that hangs on the wall has no foot of its own, and its weight already presses on the wall's."""
    return None if edge == "foot" and job.loading.carries_outer_leaf else share


def _shared(
    V: Term, share: Term | None, loaded: Callable[[Term], Check], outer: Callable[[Term], Check]
) -> list[Check]:
    """The leaves share it as they share the pressure. The loaded leaf may also take it all, through the ties."""
    alone = [loaded(V)]
    if share is None:
        return alone
    V = V.named("V_sum")
    try:
        both = [loaded(left_to_loaded_leaf(share, V)), outer(scaled(share, V, symbol="V_Ed"))]
    except NotVerifiable:
        return alone
    return min(alone, both, key=worst_rank)


def of_panel(job: Job, forces: Forces, bay: Bay | None = None, outer_share: Term | None = None) -> Iterator[Check]:
    """Each held edge takes the panel's own reaction on it."""
    if job.body.outline:
        return
    bay = bay or panels.whole_bay(job)
    for edge, V in forces.edge_shears(bay).items():
        if edge in panels.held_edges(job, bay):
            at = (edge, _solid_share(job, bay, edge))
            loaded, outer = partial(_in_loaded_leaf, job, forces, bay, *at), partial(_in_outer_leaf, job, forces, *at)
            yield from _shared(V, _share_at(job, edge, outer_share), loaded, outer)


def of_vertical_span(job: Job, forces: Forces) -> Iterator[Check]:
    """At head and foot of a wall that spans one way."""
    body = job.body
    if not (body.wall and body.wall.outer_leaf and outer_leaf_counts(job)) or body.outline:
        yield from out_of_plane_checks(job, forces, cracked=False)
        return
    for pier in body.piers:
        try:
            bent = forces.mean("foot" if body.is_cantilever else "middle", lateral=False, pier=pier)
            inner, outer = flexure.leaves(job, forces, bent)
            share = panels.share_by_strength(outer.moment, inner.moment.named("M_Rd_2"))
        except NotVerifiable:
            share = None
        for end in held_ends(job):
            loaded = partial(across_bed, job, forces, forces.mean(end, lateral=False, pier=pier), cracked=False)
            other = partial(_in_outer_leaf, job, forces, end, 1.0, pier=pier.name)
            V = with_fixity(job, end, forces.shear(end, pier=pier, restrained=False))
            yield from _shared(V, _share_at(job, end, share), loaded, other)
