"""A wall with piers in flexure: it spans between them, and each pier carries its bay from foot to head."""

from collections.abc import Iterator
from functools import partial

from wythe.plugin import (
    Bay,
    Check,
    Forces,
    Job,
    Length,
    LineForce,
    NotVerifiable,
    Ratio,
    Stress,
    Term,
    force_in_total,
    formula,
    given,
    lifts,
    maximum,
    moment_in_total,
    scaled,
    size_of,
    units,
    worst_rank,
)
from wythe_en1996 import edges, gravity_piers, panels
from wythe_en1996.compression import reduction
from wythe_en1996.flexure import (
    CLAUSE,
    bond_strength,
    counted_stress,
    counted_stress_2012,
    moment_resistance,
    section_modulus,
    with_vertical_moment,
)
from wythe_en1996.shear import CLAUSE as SHEAR_CLAUSE
from wythe_en1996.shear import OUT_OF_PLANE, held_ends


@formula("sigma")
def pier_stress(N: LineForce, t: Length, gamma_G: Ratio, w_p: Stress, k_A: Ratio) -> Stress:
    """Mean stress on the wall and its piers."""
    return (N / t + gamma_G * w_p * (k_A - 1)) / k_A


@formula("k_A")
def area_gain(s_p: Length, t: Length, b_p: Length, t_p: Length) -> Ratio:
    """Section of a bay with its pier, over that of the wall alone."""
    return 1 + b_p * (t_p - t) / (s_p * t)


def carry_the_wall(job: Job) -> bool:
    """The places of openings among the piers are not known, so with openings the piers only stiffen."""
    wall = job.body.wall
    return bool(wall and wall.piers and not wall.openings and wall.foot.support != "free")


def _bay(job: Job, spacing: Term) -> Bay:
    """A strip is a bay within a long wall. A wall of known length has an end bay, which runs on at one side only."""
    body = job.body
    if body.is_strip:
        return Bay(0.0, spacing, 1.0, 1.0, "between the piers")
    job.say("A pier is taken to stand at each end of the wall that is not held.")
    is_single = body.length <= spacing.value
    return Bay(0.0, body.l if is_single else spacing, 0.0, 0.0 if is_single else 1.0, "between the piers")


def _pier_checks(job: Job, forces: Forces, s_p: Term, with_vertical: bool) -> Iterator[Check]:
    """A pier spans from foot to head, and carries the load on a width `s_p` of wall."""
    body = job.body
    assert body.wall is not None
    assert body.wall.piers is not None
    if body.is_cantilever and body.wall.foot.support == "pinned":
        raise NotVerifiable("a pier with a free head needs a fixed foot")
    b_p = given("b_p", body.wall.piers.width, units.LENGTH, "width of a pier")
    t_p = given("t_p", body.wall.piers.thickness, units.LENGTH, "thickness of a pier")
    location = "foot" if body.is_cantilever else "middle"
    M_w, N, M_v = forces.at_greatest_lateral_moment("across", body.whole)
    N = forces.on_stretch(N, 0.0 if body.is_cantilever else body.height / 2)
    # Only on a cantilever, or under a uniform load, is the level of the greatest moment known beforehand.
    is_known = body.is_cantilever or all(band is None for band, _ in forces.bands())
    depth = body.height * (1 if body.is_cantilever else 0.5) * is_known
    w_p = given("w_p", job.masonry.unit_weight * depth, units.STRESS, "stress from the weight of a pier")
    sigma = pier_stress(N, body.t, forces.permanent_factor(), w_p, area_gain(s_p, body.t, b_p, t_p))
    sigma_d = _counted_stress(job, forces, sigma)
    f_xd1 = bond_strength(job, forces, None, float(t_p.value), location)
    m_Ed = with_vertical_moment(M_w, M_v, symbol="m_Ed") if with_vertical else size_of(M_w, symbol="m_Ed")
    m_Rd = moment_resistance(f_xd1, sigma_d, section_modulus(t_p), symbol="m_Rd")
    if body.is_cantilever and body.wall.foot.fixity is not None:
        m_Rd = scaled(given("i_foot", body.wall.foot.fixity, note="fixity"), m_Rd.named("m_Rd0"), symbol="m_Rd")
    M_Ed, M_Rd = moment_in_total(m_Ed, s_p, symbol="M_Ed"), moment_in_total(m_Rd, b_p, symbol="M_Rd")
    yield Check(
        "flexure",
        "Flexure of a pier",
        M_Ed,
        M_Rd,
        CLAUSE,
        rows=forces.rows,
        location=location,
        part="pier",
        causes=[lifts(N)],
    )
    yield from _pier_shear(job, forces, sigma, s_p, b_p, t_p)


def _counted_stress(job: Job, forces: Forces, sigma: Term) -> Term:
    """As much of a vertical stress as may add to the flexural strength."""
    share = job.parameters("precompression_limit", symbol="k_s")
    f_d = job.material("f_d", forces.situation)
    if job.edition == "2005":
        return counted_stress(sigma, share, f_d)
    Phi = reduction(job, forces, forces.mean("middle", lateral=False), buckles=True).named("Phi_m")
    return counted_stress_2012(sigma, share, Phi, f_d)


def _pier_shear(job: Job, forces: Forces, sigma: Term, s_p: Term, b_p: Term, t_p: Term) -> Iterator[Check]:
    """The reaction of the whole bay passes through the pier, at each end that is held."""
    for end in held_ends(job):
        if end == "foot":
            sigma_v = pressing_stress(sigma)
        else:
            sigma_v = given("sigma_d", 0, units.STRESS, "none at the head of a pier")
        v_Rd = job.derive("V_Rd_out_of_plane", situation=forces.situation, location=end, sigma_d=sigma_v, t_c=t_p)
        V_Ed = force_in_total(forces.shear(end, restrained=False).named("v_Ed"), s_p, symbol="V_Ed")
        V_Rd = force_in_total(v_Rd.named("v_Rd"), b_p, symbol="V_Rd")
        yield Check(
            "shear-out-of-plane", OUT_OF_PLANE, V_Ed, V_Rd, SHEAR_CLAUSE, rows=forces.rows, location=end, part="pier"
        )


@formula("sigma_v")
def pressing_stress(sigma: Stress) -> Stress:
    """Compression that counts in shear."""
    return maximum(sigma, 0 * sigma)


def flexure_checks(job: Job, forces: Forces, *, with_vertical: bool) -> Iterator[Check]:
    """A wall that spans sideways between its piers, and the piers that carry it from foot to head."""
    assert job.body.wall is not None
    assert job.body.wall.piers is not None
    s_p = given("s_p", job.body.wall.piers.spacing, units.LENGTH, "spacing of the piers")
    bay = _bay(job, s_p)
    ways = [partial(_pier_checks, job, forces, s_p, with_vertical)]
    # The wall's own inertia leaves the piers out, so their weight may not hold it against an earthquake.
    if gravity_piers.can_stand_by_weight(job) and forces.situation != "seismic":
        ways.append(partial(gravity_piers.gravity_checks, job, forces, s_p))
    yield from min((job.attempt("flexure", "Flexure", way) for way in ways), key=worst_rank)
    found = panels.capacity(job, forces, with_vertical=with_vertical, bay=bay)
    yield found.check
    yield from edges.of_panel(job, forces, found.bay, found.outer_share)
