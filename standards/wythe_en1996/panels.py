"""Panels that span two ways: yield lines (5.5.5), the share that spans vertically (Annex I), shear, and size."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from wythe.plugin import (
    Area,
    Bay,
    Check,
    Cut,
    Forces,
    Job,
    Length,
    LineForce,
    LineModulus,
    LineMoment,
    NotVerifiable,
    Panel,
    Pressure,
    Ratio,
    Stress,
    Term,
    area,
    bays_between_posts,
    clip,
    collapse,
    formula,
    given,
    greatest,
    least,
    lifts,
    maximum,
    minimum,
    pick,
    ratio,
    scaled,
    total,
    units,
    where,
    worst_rank,
)
from wythe_en1996.flexure import Leaf, end_fixity, has_held_side, leaves, section_modulus
from wythe_en1996.reinforcement import with_reinforcement
from wythe_en1996.slenderness import holds

CLAUSE = "EN 1996-1-1, 5.5.5 and 6.3.1"
SIZE_CLAUSE = "BS 5628-1, in place of EN 1996-1-1, Annex F"
NO_MOMENT = "the bed joints have no moment left for lateral load"
# x and y of both its ends, and its sign.
_YieldLine = tuple[float, float, float, float, float]


@formula("m_2", clause="6.3.1 (6.15)")
def line_moment(f_xd2: Stress, Z: LineModulus) -> LineMoment:
    """Moment of resistance of a yield line."""
    return f_xd2 * Z


@formula("m_1", clause="6.3.1")
def moment_left(M_Rd: LineMoment, M_v: LineMoment) -> LineMoment:
    """Moment of a horizontal yield line, less that of the vertical loads."""
    return M_Rd - abs(M_v)


@formula("q_u", clause="5.5.5 (5.18)")
def panel_capacity(m_2: LineMoment, alpha_2: Ratio, l: Length) -> Pressure:
    """Design capacity of the panel."""
    return m_2 / (alpha_2 * l**2)


@formula("k", clause="Annex I")
def vertical_share(m_1: LineMoment, q_u: Pressure, h: Length) -> Ratio:
    """Share of the lateral load that spans vertically."""
    return where(q_u > 0, clip(m_1 / (q_u * h**2 / 8), 0, 1), 1)


@formula("N_Ed")
def under_slope(N: LineForce, gamma_G: Ratio, N_g: LineForce) -> LineForce:
    """Vertical force at half the mean height of a gable."""
    return N - gamma_G * N_g


@formula("w_eq")
def as_uniform(u: Ratio, q_u: Pressure) -> Pressure:
    """Uniform pressure that uses as much of the panel."""
    return u * q_u


@formula("k_1", clause="6.3.1(6)")
def share_by_strength(q_1: Pressure, q_2: Pressure) -> Ratio:
    """Share of the lateral load that the outer leaf takes."""
    # The strengths may be moments of resistance too, since only their ratio counts.
    return where(q_1 > 0, q_1 / (q_1 + maximum(q_2, 0)), 0)


@formula("size")
def panel_size(A: Area, t_ef: Length) -> Ratio:
    """Area of the panel against its thickness."""
    return A / t_ef**2


@dataclass(frozen=True)
class Capacity:
    """The flexure check of a panel, and the moment of its horizontal yield lines.

    `outer_share` is the part of the pressure that the outer leaf of a cavity wall takes.
    """

    check: Check
    m_1: Term
    q_u: Term
    bay: Bay
    outer_share: Term | None = None


def whole_bay(job: Job) -> Bay:
    """The whole length as one panel, with the fixity of each side that is held."""
    left, right = (side.moment_share if holds(job, side) else None for side in job.body.sides)
    return Bay(0.0, job.body.l, left, right)


def spans_two_ways(job: Job, route: str) -> bool:
    """Annex I shares out a pressure, so under it a line load is left to the vertical span."""
    is_pressure = all(each.end > each.start for each in job.loading.faces["across"])
    wall = job.body.wall
    has_shape = bool(wall and (wall.openings or (route == "flexure" and (wall.posts or wall.gable))))
    return (has_shape or has_held_side(job)) and (is_pressure or route == "flexure")


def _leaf_moment(job: Job, forces: Forces, leaf: Leaf) -> Term:
    """Across the bed joints a section that is not rectangular has only its leaves."""
    section = job.body.wall.section if job.body.wall else None
    if section is None:
        thickness, Z = leaf.t.value, section_modulus(leaf.t, symbol="Z_1" if leaf.masonry else "Z")
    else:
        thickness = section.leaf or min((each.thickness for each in section.leaves or ()), default=0.0)
        if not thickness:
            raise NotVerifiable("a polygon section spans sideways only through its leaves; list them under leaves")
        count = given("n_leaves", 2 if section.shape == "diaphragm" else 1, note="leaves that run along the wall")
        one = section_modulus(given("t_leaf", thickness, units.LENGTH, "thickness of a leaf"), symbol="Z_leaf")
        Z = scaled(count, one, symbol="Z_h")
    plain = line_moment(job.material("f_xd2", forces.situation, leaf.masonry, thickness), Z)
    return plain if leaf.masonry else with_reinforcement(job, forces.situation, plain)


def _panel(job: Job, leaf: Leaf, bay: Bay) -> Panel:
    body, end = job.body, bay.start + bay.l.value
    inside = [each for each in body.openings if each.x < end and each.right > bay.start]
    holes = tuple((max(e.x, bay.start) - bay.start, e.y, min(e.right, end) - bay.start, e.top) for e in inside)
    foot, head = (
        None if body.ends[at].support == "free" else end_fixity(job, leaf, at).value for at in ("foot", "head")
    )
    marks = [bay.start, *(x for x, _ in body.head_line or () if bay.start < x < end), float(end)]
    line = tuple((x - bay.start, body.height_at(x)) for x in marks) if body.head_line else None
    height = max(y for _, y in line) if line else body.height
    return Panel(float(bay.l.value), height, bay.left, bay.right, foot, head, holes, head_line=line)


def _equivalent_pressure(job: Job, forces: Forces, plates: list[tuple[Panel, Term, Term]], q_u: Term) -> Term:
    """Each shape of load uses up its own share of the panel. The shares are added, which is on the safe side."""
    bands, addends = forces.bands(), []
    for number, (band, size) in enumerate(bands, 1):
        if band is None:
            addends.append(size)
            continue
        is_line, ends = band[0] == band[1], job.body.ends
        if is_line and any(
            abs(band[0] - at) < 1 and ends[end].support != "free"
            for end, at in (("foot", 0), ("head", job.body.height))
        ):
            continue
        loads = [
            collapse(replace(panel, band=band), m_1.value, m_2.value, size.value).load for panel, m_1, m_2 in plates
        ]
        symbol = f"{'p' if is_line else 'w'}{number}_u"
        alone = Term(
            symbol,
            minimum(sum(loads), 1e9),
            size.kind,
            "capacity under this load alone, by yield-line layout optimisation",
        )
        addends.append(
            as_uniform(
                ratio(
                    size,
                    greatest(alone, given("q_0", 1e-12, size.kind), symbol=symbol)
                    if (alone.value <= 0).any()
                    else alone,
                    symbol=f"u_{number}",
                ),
                q_u,
                symbol=f"w_eq{number}",
            )
        )
    if not addends:
        return given("w_Ed", 0, units.PRESSURE, "the loads stand on the supports")
    return total(*addends, symbol="w_Ed") if len(addends) > 1 else addends[0].named("w_Ed")


class _SolvedLeaf(NamedTuple):
    """A leaf as a panel: its moments across the bed joints and across vertical cracks, and how it fails."""

    panel: Panel
    m_1: Term
    m_2: Term
    q_u: Term
    mechanism: Callable[[int], Iterable[_YieldLine]]


def _middle_cut(job: Job, forces: Forces) -> Cut:
    """At half the height, which under a gable is half the mean height."""
    body, cut = job.body, forces.mean("middle", lateral=False)
    if not body.head_line:
        return cut
    weight = body.weight * (body.height - body.h_mean.value) / 2
    lost = given("N_g", weight, units.LINE_FORCE, "weight that the slope takes away")
    return replace(cut, N=under_slope(cut.N.named("N_max"), forces.permanent_factor(), lost))


def _solved(job: Job, forces: Forces, leaf: Leaf, bay: Bay, M_v: Term | None, acting: Any) -> _SolvedLeaf:
    """`M_v` is the moment of the vertical loads if it counts, and `acting` the pressure in each combination."""
    # The symbols of the outer leaf end in _1. It carries no floor, so it keeps its whole moment.
    suffix = "_1" if leaf.masonry else ""
    if M_v is None or leaf.masonry:
        m_1 = leaf.moment.named(f"m_1{suffix}")
    else:
        m_1 = moment_left(leaf.moment, M_v.named("M_vm"))
    m_2, panel = _leaf_moment(job, forces, leaf).named(f"m_2{suffix}"), _panel(job, leaf, bay)
    is_stacked = bool(job.member.head.wall or job.member.foot.wall)
    found = collapse(panel, m_1.value, m_2.value, acting, on_ladder=is_stacked)
    note = "by the classic yield-line patterns"
    if panel.holes or panel.head_line:
        note = "by yield-line layout optimisation"
    if m_2.value > 0:
        # The load is shown by way of the coefficient that Annex E tabulates.
        alpha = m_2.value / (maximum(found.load, 1e-30) * panel.length**2)
        alpha_2 = Term(f"alpha_2{suffix}", alpha, note=note, args=(ratio(m_1, m_2, symbol=f"mu{suffix}"),))
        q_u = panel_capacity(m_2, alpha_2, bay.l)
    else:
        q_u = Term("q_u", found.load, units.PRESSURE, note, args=(m_1, m_2))
    return _SolvedLeaf(panel, m_1, m_2, q_u, found.mechanism)


def capacity(
    job: Job, forces: Forces, *, with_vertical: bool, bay: Bay | None = None, by_shape: bool = True
) -> Capacity:
    """The pressure at which a panel fails, against that on it. The leaves of a cavity wall add their strengths.

    Without `by_shape`, a pressure that varies is taken at its peak.
    """
    bay, cut = bay or whole_bay(job), _middle_cut(job, forces)
    faces = job.loading.faces["across"]
    is_uniform = all((each.start, each.end, each.lower) == (0, job.body.height, each.upper) for each in faces)
    w_Ed = forces.pressure()
    acting: Any = w_Ed.value if is_uniform or not by_shape else sum(size.value for _, size in forces.bands())
    M_v = cut.M if with_vertical else None
    solved = [_solved(job, forces, leaf, bay, M_v, acting) for leaf in leaves(job, forces, cut)]

    loaded = solved[0]
    q_u, m_1, outer_share = loaded.q_u, loaded.m_1, None
    causes = [lifts(cut.N), (m_1.value < 0, NO_MOMENT)]
    if len(solved) > 1:
        outer = solved[1]
        q_u = total(loaded.q_u.named("q_u_2"), outer.q_u.named("q_u_1"), symbol="q_u")
        m_1 = total(loaded.m_1, outer.m_1, symbol="m_1_sum")
        outer_share = share_by_strength(outer.q_u.named("q_u_1"), loaded.q_u.named("q_u_2"))
    if not is_uniform and by_shape:
        shaped = _equivalent_pressure(job, forces, [(each.panel, each.m_1, each.m_2) for each in solved], q_u)
        # Pressures are never worse than their peak over the whole face. A line load has no such bound.
        has_lines = any(each.start == each.end for each in faces)
        w_Ed = shaped if has_lines else least(shaped.named("w_eq"), w_Ed.named("w_max"), symbol="w_Ed")
        causes.append(((acting > 0) & (q_u.value <= 1e-20), NO_MOMENT))
    elif not is_uniform:
        job.say("The pressure varies over the height, so the panel is checked for its peak over the whole face.")

    def mechanism(row: int) -> tuple[_YieldLine, ...]:
        return tuple((x1 + bay.start, y1, x2 + bay.start, y2, sign) for x1, y1, x2, y2, sign in loaded.mechanism(row))

    check = Check(
        "flexure",
        "Flexure of the panel",
        w_Ed,
        q_u,
        CLAUSE,
        rows=forces.rows,
        location="middle",
        part=bay.name,
        covers=("lateral",),
        causes=causes,
        mechanism=mechanism,
    )
    # The reactions at the edges follow the yield lines of the combination that governs.
    orthogonal_ratio = pick(loaded.m_1.value, check.verdict.index) / max(loaded.m_2.value, 1e-9)
    return Capacity(check, m_1, q_u, replace(bay, ratio=float(orthogonal_ratio)), outer_share)


def annex_i_share(job: Job, found: Capacity) -> Term:
    """The share of the pressure that the panel carries by spanning vertically."""
    return vertical_share(found.m_1, found.q_u, job.body.h)


def held_edges(job: Job, bay: Bay) -> dict[str, float]:
    """The share of moment of each edge that is held."""
    ends = {name: end.moment_share for name, end in job.body.ends.items() if end.support != "free"}
    return ends | {name: share for name, share in (("left", bay.left), ("right", bay.right)) if share is not None}


def _mean_height(job: Job, bay: Bay) -> Term:
    if not job.body.head_line:
        return job.body.h
    mean = job.body.area_under_head(bay.start, bay.start + float(bay.l.value)) / bay.l.value
    return given("h", mean, units.LENGTH, "mean height of the gable")


def sizes_of_bays(job: Job) -> list[Check]:
    """Each bay between posts on its own, or the whole wall if that does better."""
    bays = bays_between_posts(job.body, whole_bay(job))
    options = [[check for bay in bays for check in size_limits(job, bay)]]
    if len(bays) > 1 and stands_without_posts(job):
        options.append(size_limits(job))
    return min(options, key=worst_rank)


def stands_without_posts(job: Job) -> bool:
    """Whether the wall would be a valid one with no posts."""
    return not any(job.member.model_copy(update={"posts": ()}).faults())


def _limits_with(job: Job, bay: Bay, held: dict[str, float]) -> list[Check]:
    h, l, t_ef = _mean_height(job, bay), bay.l, job.derive("t_ef")

    def limit(part: str, size: Term, *index: object) -> Check:
        most = job.parameters("panel_area" if part == "panel area" else "panel_side", *index, symbol="size_max")
        name = ", ".join(filter(None, (bay.name, part)))
        return Check("slenderness", "Size of the panel", size, most, SIZE_CLAUSE, part=name, limit=True)

    ends, sides = len(held.keys() & {"head", "foot"}), len(held.keys() & {"left", "right"})
    if ends + sides > 2:
        fixed = sum(share == 1 for share in held.values()) >= ends + sides - 1
        return [
            limit("panel area", panel_size(area(h, l), t_ef), ends + sides, "fixed" if fixed else "plain"),
            limit("longer side", ratio(greatest(h, l, symbol="l_max"), t_ef, symbol="size"), "any"),
        ]
    span = min((size for size, count in ((h, ends), (l, sides)) if count), key=lambda term: term.value)
    return [limit("span", ratio(span, t_ef, symbol="size"), "span" if 2 in (ends, sides) else "cantilever")]


def size_limits(job: Job, bay: Bay | None = None) -> list[Check]:
    """For a panel that carries only its own weight. They are met if it meets them with fewer edges held."""
    bay, least_thickness = bay or whole_bay(job), job.parameters.number("panel_thickness")
    if job.derive("t_ef").value < least_thickness:
        raise NotVerifiable(f"the size limits of panels hold from {least_thickness:g} mm of thickness")
    held = held_edges(job, bay)
    opposite = [pair for pair in (("head", "foot"), ("left", "right")) if held.keys() > set(pair)]
    standing = [("foot",)] if job.body.is_cantilever and job.member.foot.support in (None, "fixed") else []
    options = (_limits_with(job, bay, {edge: held[edge] for edge in edges}) for edges in (held, *opposite, *standing))
    return next((each for each in options if worst_rank(each)[0] == 0), None) or _limits_with(job, bay, held)
