"""The loads on lintels, posts, ties and held edges, so that those can be chosen."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import reduce
from itertools import accumulate, pairwise

import numpy as np

from wythe.base.errors import NotVerifiable
from wythe.base.units import FORCE, LINE_FORCE, MOMENT, PRESSURE, Kind
from wythe.calc.terms import Array
from wythe.calc.trace import shown
from wythe.combinations.cases import Pattern
from wythe.engine.parts.chases import with_vertical_chases
from wythe.packs.basis import PackFault
from wythe.packs.job import Job
from wythe.result import Handover
from wythe.statics.elevation.leaves import outer_leaf_of
from wythe.statics.elevation.lintels import every_lintel, lintels_of
from wythe.statics.elevation.loading import Loading
from wythe.statics.forces import Forces
from wythe.statics.panel.reactions import (
    Bay,
    declared_bays,
    fixing_reactions,
    of_vertical_span,
    restraints_of,
    shared_out,
)
from wythe.statics.section.crooked import holding_forces
from wythe.statics.section.span import pressures

# By symbol: an effect whose last axis runs over the cases, and its kind.
Sizes = dict[str, tuple[Array, Kind]]
# The yield lines' share of a post is listed too if it is greater by this factor, which is more than rounding.
_GREATER = 1.001


def _design(job: Job, kind: str, name: str, sizes: Sizes) -> Handover:
    """Each size at its greatest, over all combinations of all situations."""

    def greatest(effect: Array) -> float:
        return max(float(np.abs(job.forces(each).rows.apply(effect)).max()) for each in job.situations)

    return Handover(kind, name, "design", {key: shown(greatest(effect), unit) for key, (effect, unit) in sizes.items()})


def _at_once(sizes: Array, patterns: Sequence[Pattern], action: str) -> Array:
    """The most that the cases of one action give together. Of those that exclude each other, one acts.

    `sizes` is by case first, and has nothing negative.
    """
    # By set of alternatives, and then by group of cases that act together.
    alternatives: dict[int, dict[int, Array]] = {}
    for number, case in enumerate(patterns):
        if case.action != action:
            continue
        # A case that is in no set or group makes one of its own, under a number that no other has.
        alone = -1 - number
        groups = alternatives.setdefault(case.alternative if case.alternative >= 0 else alone, {})
        group = case.together if case.together >= 0 else alone
        groups[group] = groups.get(group, 0.0) + sizes[number]
    return np.asarray(sum(reduce(np.maximum, groups.values()) for groups in alternatives.values()))


def _characteristic(effects: Array, patterns: Sequence[Pattern], action: str) -> Array:
    """By sense and effect: all permanent loads, or of another action all those of one sense. `effects` is by case first."""
    if action == "permanent":
        return np.asarray(effects[[case.action == action for case in patterns]].sum(0)[None])
    pressing, lifting = (_at_once(np.maximum(sense * effects, 0), patterns, action) for sense in (1, -1))
    return np.array([pressing, -lifting])


def _by_action(job: Job, kind: str, name: str, sizes: Sizes) -> Iterator[Handover]:
    """The characteristic values of each action that has any, and then the design values."""
    patterns = job.loading.cases.patterns
    # All sizes are summed at once. One that varies along its part has a column for each place.
    columns = [effect.reshape(-1, len(patterns)).T for effect, _ in sizes.values()]
    bounds = list(pairwise([0, *accumulate(each.shape[1] for each in columns)]))
    effects = np.hstack(columns)
    for action in dict.fromkeys(case.action for case in patterns):
        if action == "design":
            continue
        senses = _characteristic(effects, patterns, action)
        values = {
            key: shown(max(senses[:, first:last].ravel().tolist(), key=abs), unit)
            for (key, (_, unit)), (first, last) in zip(sizes.items(), bounds, strict=True)
        }
        if any(each.value for each in values.values()):
            yield Handover(kind, name, action, values)
    yield _design(job, kind, name, sizes)


def _lintels(job: Job, loading: Loading, leaf: str) -> Iterator[Handover]:
    """`loading` is the job's own, or that of its outer leaf, which has one case. `leaf` then ends the names."""
    # A beam must be chosen for these even where the wall carries only itself.
    gives_all = job.member.existing or bool(job.body.wall and job.body.wall.outer_leaf)
    lintels, _ = every_lintel(loading) if gives_all else lintels_of(loading)
    # From the cases of the loading to those of the job.
    cases = np.eye(job.loading.count)
    if leaf:
        cases = cases[[job.loading.permanent]]
    for lintel in lintels:
        sizes = {
            "F": (lintel.load @ cases, FORCE),
            "M": (lintel.moments @ cases, MOMENT),
            "R_left": (lintel.left @ cases, FORCE),
            "R_right": (lintel.right @ cases, FORCE),
        }
        yield from _by_action(job, "lintel", f"lintel {lintel.number}{leaf}", sizes)
    for kind, name, own in _loads_of_the_works(job, loading):
        sizes = {key: (size @ cases, unit) for key, (size, unit) in own.items()}
        yield from _by_action(job, kind, f"{name}{leaf}", sizes)


def _loads_of_the_works(job: Job, loading: Loading) -> Iterator[tuple[str, str, Sizes]]:
    """The kind, the name and the sizes of what arches, props and the head of a leaning wall must take."""
    lintels, _ = every_lintel(loading)
    for lintel in lintels:
        if lintel.thrust is not None:
            yield "arch", f"piers of arch {lintel.number}", {"H": (lintel.thrust, FORCE)}
        if job.member.existing:
            sizes = {"F": (lintel.propped, FORCE), "q": (lintel.propped / lintel.length, LINE_FORCE)}
            yield "props", f"props of opening {lintel.number}", sizes
    if loading is job.loading:
        yield from _what_holds_it(job)


def _what_holds_it(job: Job) -> Iterator[tuple[str, str, Sizes]]:
    """The forces of a wall that is out of true on its restraints and its head."""
    body, out, supports = job.body, job.member.out_of_true, restraints_of(job.body)
    if not (out and (out.lean or supports) and (crooked := job.effects.crooked)):
        return
    if job.member.head.support != "free":
        supports["restraint of the head"] = body.height
    size, kind = (body.length, FORCE) if body.is_column else (1.0, LINE_FORCE)
    for name, force in zip(supports, holding_forces(crooked, job.effects.levels, list(supports.values())), strict=True):
        yield "lean", name, {"H": (force * size, kind)}


def _post(job: Job, name: str, at: float, levels: Array, layers: Array) -> Iterator[Handover]:
    """A post as a simple beam from foot to head, or a cantilever. `layers` has the force at each level, by case."""
    h = job.body.height_at(at)
    total, about_the_foot = layers.sum(0), levels @ layers
    if job.body.is_cantilever:
        at_head, moments = 0 * total, about_the_foot
    else:
        at_head = about_the_foot / h
        # At each level: the foot's reaction times its lever, less the moments of the layers below.
        levers = np.maximum(levels[:, None] - levels, 0)
        moments = np.outer(levels, total - at_head) - levers @ layers
    sizes = {
        "q": (total / h, LINE_FORCE),
        "M": (moments, MOMENT),
        "R_head": (at_head, FORCE),
        "R_foot": (total - at_head, FORCE),
    }
    return _by_action(job, "post", name, sizes)


def _posts(job: Job, solved: list[Bay]) -> Iterator[Handover]:
    """A post draws its share even where the wall could do without it.

    Masonry that is stronger sideways brings it more than lines at 45° do. So it gets the share of the bays as a pack
    has `solved` them too, where that is the greater.
    """
    body = job.body
    if not (body.wall and body.wall.posts):
        return
    # For each bay: its levels, and by edge the force on each layer.
    plain = [shared_out(job.loading, bay, plain=True) for bay in declared_bays(body)]
    real = [shared_out(job.loading, bay) for bay in solved] if len(solved) == len(plain) else plain
    for n, post in enumerate(sorted(body.wall.posts, key=lambda post: post.at)):
        levels = plain[n][0]
        # It is the right edge of one bay, and the left edge of the next.
        at_45_degrees, by_yield_lines = (bays[n][1]["right"] + bays[n + 1][1]["left"] for bays in (plain, real))
        yield from _post(job, f"post {n + 1}", post.at, levels, at_45_degrees)
        if abs(by_yield_lines).sum() > _GREATER * abs(at_45_degrees).sum():
            yield from _post(job, f"post {n + 1}, by the yield lines", post.at, levels, by_yield_lines)


def _edges(job: Job) -> Iterator[Handover]:
    """The design load on the fixings of each edge that is held."""
    size, kind = (job.body.length, FORCE) if job.body.is_column else (1.0, LINE_FORCE)
    for edge in fixing_reactions(job.loading):
        greatest = max(float(abs(edge_reaction(job.forces(each), edge)).max()) for each in job.situations)
        yield Handover("edge", edge, "design", {"R": shown(greatest * size, kind)})


def edge_reaction(forces: Forces, edge: str) -> Array:
    """Per length and by combination. At head and foot, it holds the shear of eccentric loads and of the floors too."""
    loading, body = forces.loading, forces.body
    lateral = fixing_reactions(loading) if loading.faces["across"] else {}
    found = forces.rows.apply(lateral.get(edge, np.zeros(loading.count)))
    if edge not in ("head", "foot"):
        return found
    # The shear of the strip holds the reaction of the vertical span, for which that of the panel now stands.
    shear = forces.shear(edge, restrained=False).args[0].value / (body.length if body.is_column else 1.0)
    of_span = forces.rows.apply(of_vertical_span(loading)[edge])
    return np.asarray(found + (shear if edge == "foot" else -shear) - of_span)


def _of_statics(job: Job, solved: list[Bay]) -> Iterator[Handover]:
    # A flue or a loose jamb may break an arch, and then the lintel has the whole load.
    cut = with_vertical_chases(job)
    yield from _lintels(cut, cut.loading, "")
    if leaf := outer_leaf_of(job.body):
        yield from _lintels(job, Loading(leaf), ", outer leaf")
    if faces := job.loading.faces["across"]:
        yield from _posts(job, solved)
        yield from _edges(job)
        if job.body.wall and job.body.wall.outer_leaf and not job.body.wall.outer_leaf.ties:
            yield _design(job, "ties", "ties", {"w": (pressures(faces, job.loading.count), PRESSURE)})


def handovers(described: Job, verified: Job) -> tuple[Handover, ...]:
    """Those of the statics of the member as it was described, and what the packs stated when they verified it."""
    found: list[Handover] = []
    # A member whose loads cannot be combined says so among its checks.
    with suppress(NotVerifiable, PackFault):
        if described.situations and not described.has_given_forces:
            found += _of_statics(described, verified.bays)
    for kind, terms in verified.outcome.handed_over.items():
        values = {symbol: shown(term.value.max(), term.kind) for symbol, term in terms.items()}
        found.append(Handover(kind, kind, "design", values))
    return tuple(found)
