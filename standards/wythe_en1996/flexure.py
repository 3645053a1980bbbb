"""EN 1996-1-1, 6.3.1: flexural strength, raised by vertical load, and members that span one way."""

from collections.abc import Iterator
from dataclasses import dataclass

from wythe.plugin import (
    Check,
    Cut,
    Derivations,
    Forces,
    Job,
    Length,
    LineForce,
    LineModulus,
    LineMoment,
    NotVerifiable,
    Pier,
    Ratio,
    Stress,
    Term,
    formula,
    given,
    lifts,
    load_on_outer_leaf,
    mean_stress,
    minimum,
    scaled,
    size_of,
    sqrt,
    total,
    units,
    where,
)
from wythe_en1996.compression import reduction
from wythe_en1996.slenderness import holds, outer_leaf_counts

CLAUSE = "EN 1996-1-1, 6.3.1"
steps = Derivations()


@formula("Z", clause="6.3.1(3)")
def section_modulus(t: Length) -> LineModulus:
    """Section modulus per length."""
    return t**2 / 6


@formula("sigma_d", clause="6.3.1(4)")
def counted_stress(sigma: Stress, k_s: Ratio, f_d: Stress) -> Stress:
    """Vertical stress that counts in flexure."""
    return minimum(sigma, k_s * f_d)


@formula("sigma_d", clause="6.3.1(4)")
def counted_stress_2012(sigma: Stress, k_s: Ratio, Phi: Ratio, f_d: Stress) -> Stress:
    """Vertical stress that counts in flexure."""
    return minimum(sigma, k_s * Phi * f_d)


@formula("M_Rd", clause="6.3.1 (6.15), (6.16)")
def moment_resistance(f_xd1: Stress, sigma_d: Stress, Z: LineModulus) -> LineMoment:
    """Moment of resistance of a bed joint."""
    return (f_xd1 + sigma_d) * Z


@formula("M_Ed", like=0)
def with_vertical_moment(M_w: LineMoment, M_v: LineMoment) -> LineMoment:
    """Lateral moment, with that of the vertical loads."""
    return abs(M_w + M_v)


@formula("M_Ed", like=0)
def with_fixed_ends(M_0: LineMoment, i_1: Ratio, i_2: Ratio) -> LineMoment:
    """Span moment, with hogging at fixed ends."""
    return 4 * M_0 / (sqrt(1 + i_1) + sqrt(1 + i_2)) ** 2


@formula("M_Ed", like=0)
def with_other_axis(M_1: LineMoment, M_2: LineMoment, d_1: Length, d_2: Length) -> LineMoment:
    """Moment that gives the corner stress of bending about both axes."""
    return M_1 + abs(M_2) * d_1 / d_2


@formula("sigma")
def own_stress(gamma_G: Ratio, w: Stress, z: Length, t: Length) -> Stress:
    """Stress from the leaf's own weight."""
    return gamma_G * w * z / t


@formula("sigma")
def stacked_stress(gamma_G: Ratio, w: Stress, z: Length, n: LineForce, t: Length) -> Stress:
    """Stress from the leaf's own weight and the leaf above."""
    return gamma_G * (w * z + n) / t


@formula("i")
def course_fixity(i: Ratio, sigma_d: Stress, f_xd1: Stress) -> Ratio:
    """Share of the moment that a damp-proof course resists."""
    return where(sigma_d > 0, i * sigma_d / (f_xd1 + sigma_d), 0)


@dataclass(frozen=True)
class Leaf:
    """A leaf in flexure: `moment` is the resistance of its bed joints per length."""

    masonry: str | None
    t: Term
    f_xd1: Term
    sigma_d: Term
    moment: Term


def bond_strength(job: Job, forces: Forces, masonry: str | None, thickness: float, location: str = "middle") -> Term:
    """Tension across the bed joints may not resist permanent lateral load or an earthquake, or cross a course."""
    end = job.body.ends.get(location)
    if job.loading.has_permanent_lateral or forces.situation == "seismic" or (end and end.damp_proof_course):
        return given("f_xd1", 0, units.STRESS, "tension across the bed joints does not count here")
    return job.derive("f_xd1_section", situation=forces.situation, masonry_name=masonry, thickness=thickness)


@steps.provides("f_xd1_section")
def bond_that_counts(job: Job, situation: str, masonry_name: str | None, thickness: float) -> Term:
    """The flexural strength across the bed joints that a section may count on. An annex may allow less."""
    return job.material("f_xd1", situation, masonry_name, thickness)


def precompression(job: Job, forces: Forces, cut: Cut, N: Term | None = None) -> Term:
    """The vertical stress that adds to the flexural strength: that of the lightest stretch, up to its limit."""
    least_load = forces.on_stretch(N, job.body.height / 2, cut.pier) if N else forces.lightest(cut).N
    sigma = mean_stress(cut.per_length(least_load), cut.depth)
    f_d, k_s = job.material("f_d", forces.situation), job.parameters("precompression_limit", symbol="k_s")
    if job.edition == "2005":
        return counted_stress(sigma, k_s, f_d)
    piers = [cut.pier] if cut.pier in job.body.piers else job.body.piers
    middles = [forces.mean("middle", cut.axis, lateral=False, pier=pier) for pier in piers]
    Phi = min((reduction(job, forces, each, buckles=True) for each in middles), key=lambda term: term.value.min())
    return counted_stress_2012(sigma, k_s, Phi.named("Phi_m"), f_d)


def outer_stress(job: Job, forces: Forces, depth: float) -> Term:
    """In the outer leaf, at a depth below the head."""
    assert job.body.wall is not None
    outer = job.body.wall.outer_leaf
    assert outer is not None
    t = given("t_1", outer.thickness, units.LENGTH, "outer leaf")
    w = given("w_1", job.body.outer_masonry.unit_weight * outer.thickness, units.PRESSURE, "weight of the outer leaf")
    z = given("z", depth, units.LENGTH, "below the head")
    if carried := load_on_outer_leaf(job.body):
        n = given("n_1", carried, units.LINE_FORCE, "weight of the leaf above")
        return stacked_stress(forces.permanent_factor(), w, z, n, t, symbol="sigma_1")
    return own_stress(forces.permanent_factor(), w, z, t, symbol="sigma_1")


def leaves(job: Job, forces: Forces, cut: Cut, N: Term | None = None) -> list[Leaf]:
    """The loaded leaf, and the outer leaf of a cavity wall, which carries no floor."""
    body, location = job.body, cut.location
    f_xd1, sigma_d = bond_strength(job, forces, None, body.thickness, location), precompression(job, forces, cut, N)
    found = [Leaf(None, cut.depth, f_xd1, sigma_d, moment_resistance(f_xd1, sigma_d, section_modulus(cut.depth)))]
    outer = body.wall.outer_leaf if body.wall else None
    if outer and outer_leaf_counts(job):
        name, t = outer.masonry or job.member.masonry, given("t_1", outer.thickness, units.LENGTH, "outer leaf")
        if outer.masonry is None:
            job.say("The outer leaf names no masonry, so in flexure it is taken to be of the same as the loaded leaf.")
        # The height of the outer leaf that stands over the cut. With a force of the caller's, none is counted.
        height_above = float(body.h_mean.value) * (1 if location == "foot" else 0.5)
        sigma = outer_stress(job, forces, 0 if N else height_above)
        f_d = job.material("f_d", forces.situation, name).named("f_d_1")
        k_s = job.parameters("precompression_limit", symbol="k_s")
        sigma_d = counted_stress(sigma, k_s, f_d, symbol="sigma_d_1")
        f_xd1 = bond_strength(job, forces, name, outer.thickness, location).named("f_xd1_1")
        moment = moment_resistance(f_xd1, sigma_d, section_modulus(t, symbol="Z_1"), symbol="M_Rd_1")
        found.append(Leaf(name, t, f_xd1, sigma_d, moment))
    return found


def end_fixity(job: Job, leaf: Leaf, location: str) -> Term:
    """The hogging moment that the head or foot resists, as a share of the sagging moment."""
    end = job.body.ends[location]
    free_standing = location == "foot" and job.body.is_cantilever and end.support is None
    share = given(f"i_{location}", 1.0 if free_standing and not has_held_side(job) else end.moment_share, note="fixity")
    if not (end.damp_proof_course and share.value):
        return share
    return course_fixity(share.named("i_0"), leaf.sigma_d, leaf.f_xd1, symbol=f"i_{location}")


def has_held_side(job: Job) -> bool:
    """Whether the wall can span sideways at all."""
    return any(holds(job, side) for side in job.body.sides)


def one_way_checks(job: Job, forces: Forces, *, with_vertical: bool) -> Iterator[Check]:
    """A strip on a pinned span, a cantilever, or a column about each axis."""
    body = job.body
    if job.member.foot.support == "free":
        raise NotVerifiable("the foot is free, so the wall cannot span vertically; hold the foot or the sides")
    for axis in forces.axes:
        faces = job.loading.faces[axis]
        if not faces:
            continue
        is_uniform = all((each.start, each.end, each.lower) == (0, body.height, each.upper) for each in faces)
        for pier in body.piers:
            cut = forces.mean("foot" if body.is_cantilever else "middle", axis, lateral=False, pier=pier)
            yield _one_way(job, forces, cut, pier, with_vertical, is_uniform)
            if not is_uniform:
                yield _one_way(job, forces, cut, pier, with_vertical, False, peak=True)


def _one_way(
    job: Job, forces: Forces, cut: Cut, pier: Pier, with_vertical: bool, is_uniform: bool, peak: bool = False
) -> Check:
    body = job.body
    if peak:
        M_w, N, M_v = forces.at_greatest_lateral_moment(cut.axis, pier)
    else:
        M_w, N, M_v = forces.lateral_moment(cut.location, cut.axis, pier), None, cut.M.named("M_vm")
    found = leaves(job, forces, cut, N)
    if is_uniform and not body.is_cantilever and any(end.moment_share for end in body.ends.values()):
        M_w = with_fixed_ends(M_w, *(end_fixity(job, found[0], end) for end in ("head", "foot")), symbol="M_ws")
    M_Ed = with_vertical_moment(M_w, M_v) if with_vertical else size_of(M_w, symbol="M_Ed")
    if body.is_column and job.member.biaxial == "combined":
        other = forces.beside(cut)
        if with_vertical or job.loading.faces[other.axis]:
            M_2 = other.M if with_vertical else forces.lateral_moment(cut.location, other.axis).named("M_w2")
            M_Ed = with_other_axis(M_Ed.named("M_Ed1"), M_2, cut.depth, other.depth)
    M_Rd = found[0].moment
    if len(found) > 1:
        M_Rd = total(M_Rd.named("M_Rd_2"), found[1].moment, symbol="M_Rd")
    fixity = job.member.foot.fixity
    if body.is_cantilever and fixity is not None:
        M_Rd = scaled(given("i_foot", fixity, note="fixity"), M_Rd.named("M_Rd0"), symbol="M_Rd")
    location = "peak" if peak else cut.location
    return Check(
        "flexure",
        "Flexure",
        M_Ed,
        cut.in_total(M_Rd),
        CLAUSE,
        rows=forces.rows,
        location=location,
        part=cut.part,
        covers=("lateral",),
        causes=[lifts(cut.N)],
    )
