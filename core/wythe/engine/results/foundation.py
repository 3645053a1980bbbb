"""What a member puts on its footing, by load case and as envelopes."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from wythe.base import units
from wythe.base.errors import NotVerifiable
from wythe.calc.terms import Array
from wythe.calc.trace import shown
from wythe.combinations.matrix import Combinations
from wythe.engine.parts.variants import is_cut_into_panels
from wythe.engine.results.handovers import edge_reaction
from wythe.loadpath.blocks import BlockLoad, Origin, trapezoid
from wythe.loadpath.cases import WEIGHT
from wythe.loadpath.descent import hand_down, self_weight
from wythe.loadpath.given import on_outer_leaf
from wythe.packs.job import Job
from wythe.result import FootingRow, Foundation
from wythe.statics.elevation.leaves import outer_leaf_of
from wythe.statics.elevation.loading import Patch
from wythe.statics.forces import Forces

KINDS = {
    "N": units.FORCE,
    "M_across": units.MOMENT,
    "V_across": units.FORCE,
    "M_along": units.MOMENT,
    "V_along": units.FORCE,
    "n_peak": units.LINE_FORCE,
}


# By the keys of `KINDS`: a value for each load case or combination.
Resultants = dict[str, Array]


def foundation_of(job: Job) -> Foundation:
    """The resultants at the foot for each load case alone, and their extremes in each situation."""
    if is_cut_into_panels(job.member):
        return _in_its_plane(job)
    cases, vertical = job.loading.cases, _vertical(job)
    alone = Combinations("characteristic", np.eye(job.loading.count), cases.symbols(), cases.titles())
    values = _at_foot(Forces(job.loading, job.effects, alone, None, redistribute=False), vertical, linear=True)
    by_case = [_row(alone.titles[n], pattern.action, None, values, n) for n, pattern in enumerate(cases.patterns)]
    envelopes: list[FootingRow] = []
    for situation in (*job.situations, "characteristic"):
        # Design loads have no characteristic combination.
        with suppress(NotVerifiable):
            envelopes += _extremes(job.forces(situation), situation, vertical)
    return Foundation(tuple(by_case), tuple(envelopes))


def _extremes(forces: Forces, situation: str, vertical: tuple[Array, Array]) -> Iterator[FootingRow]:
    """The combinations in which each resultant is greatest and least. The least of the peaks is of no use."""
    values = _at_foot(forces, vertical, linear=False)
    for key, value in values.items():
        if key != "N" and not value.any():
            continue
        rows = {"max": int(value.argmax())}
        if key != "n_peak":
            rows["min"] = int(value.argmin())
        for extreme, row in rows.items():
            yield _row(f"{extreme} {key}", situation, forces.rows.label(row), values, row)


def _row(name: str, action: str, combination: str | None, values: Resultants, row: int) -> FootingRow:
    return FootingRow(name, action, combination, {key: shown(values[key][row], kind) for key, kind in KINDS.items()})


def _vertical(job: Job) -> tuple[Array, Array]:
    """By case: the force that both leaves hand down to the footing, and its moment about the middle."""
    body, loading = job.body, job.loading

    def origin(case: int) -> Origin:
        # A load keeps its origin on the way down, so that carries the number of its case.
        return Origin("", "", str(case))

    def block(patch: Patch) -> BlockLoad:
        load = trapezoid(WEIGHT, origin(patch.case), patch.start, patch.end, patch.first, patch.last)
        return load._replace(level=patch.level)

    permanent = origin(loading.permanent)
    loads = list(self_weight(body, permanent))
    if not body.is_column:
        loads += map(block, loading.patches)
    loads += map(block, loading.junctions)
    for case, (line, tilt) in enumerate(zip(loading.line, loading.moment_along, strict=True)):
        loads.append(BlockLoad(WEIGHT, origin(case), 0.0, body.length, line * body.length, tilt * body.length))
    at_foot = hand_down(body, loads)
    if leaf := outer_leaf_of(body):
        at_foot += hand_down(leaf, (each._replace(origin=permanent) for each in on_outer_leaf(body, "", "")))

    force, moment = np.zeros((2, loading.count))
    for each in at_foot:
        force[int(each.origin.name)] += each.force
        moment[int(each.origin.name)] += each.moment_about(body.length / 2)
    return force, np.round(moment, 3) + loading.racking_moment(np.zeros(1))[0]


def _at_foot(forces: Forces, vertical: tuple[Array, Array], *, linear: bool) -> Resultants:
    """Resultants by combination. One load case alone has no cracked length, so its peak is taken as `linear`."""
    body, plane = forces.body, forces.plane("foot")
    N, M_along = map(forces.rows.apply, vertical)
    # The forces of a wall are per length, and those of a column are totals already.
    size = 1.0 if body.is_column else body.length
    M_across = forces.mean("foot").M.value * size * (body.thickness / body.t.value)
    # Piers on one face weigh off the axis.
    M_across = M_across + forces.permanent_factor().value * body.weight_of_piers()[1] * size
    is_held = body.member.foot.support != "free"
    V_across = edge_reaction(forces, "foot") * body.length * is_held
    # A shear is the size of its one argument, which has the sign.
    V_along = plane.V.args[0].value
    if body.is_column:
        M_along = forces.mean("foot", "along").M.value
        V_along = -forces.shear("foot", "along").args[0].value
    at_the_toe = np.maximum(N, plane.N.value) / body.length + 6 * np.abs(M_along) / body.length**2
    n_peak = np.max([at_the_toe, *_peaks_of_strips(forces, linear=linear)], axis=0)
    return {
        "N": N,
        "M_across": M_across,
        "V_across": V_across,
        "M_along": M_along,
        "V_along": V_along,
        "n_peak": n_peak,
    }


def _peaks_of_strips(forces: Forces, *, linear: bool) -> Iterator[Array]:
    """The greatest line load of each cut at a wall's foot, with the mean of its outer leaf."""
    body, of_outer_leaf = forces.body, 0.0
    if body.is_column:
        return
    if leaf := outer_leaf_of(body):
        of_outer_leaf = sum(each.force for each in on_outer_leaf(body, "", "")) / sum(p.length for p in leaf.piers)
    for cut in forces.cuts("foot"):
        # A demand other than N holds the peak of a cracked length.
        if not linear or cut.demand is cut.N:
            yield np.atleast_2d(cut.demand.value).max(0) + of_outer_leaf * forces.permanent_factor().value


def _in_its_plane(job: Job) -> Foundation:
    """What a wall that is cut puts on the footing as a shear wall. Its panels bring the rest."""
    loading, titles = job.loading, job.loading.cases.titles()
    values = dict.fromkeys(KINDS, np.zeros(loading.count))
    values |= {"V_along": loading.shear, "M_along": loading.racking_moment(np.zeros(1))[0]}
    for junction in loading.junctions:
        # What its flanges lend it counts here. Its panels bring what it lends as a flange, which spreads.
        if not junction.spreads:
            is_case = np.arange(loading.count) == junction.case
            values["N"] = values["N"] + is_case * junction.force
            values["M_along"] = values["M_along"] + is_case * junction.moment_about(job.body.length / 2)
    rows = (
        _row(titles[n], case.action, None, values, n)
        for n, case in enumerate(loading.cases.patterns)
        if values["M_along"][n] or loading.shear[n]
    )
    return Foundation(tuple(rows), ())
