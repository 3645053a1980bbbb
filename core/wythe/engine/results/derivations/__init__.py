"""The force and the moment on a pier or a bearing, worked from the loads of its member, case by case.

The statics add these parts without keeping them. They are added again here, and a derivation is given only if its sum
is the force in the check. So a report never shows one that belongs to another place.
"""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from wythe.base.units import LINE_MOMENT
from wythe.calc.terms import Choice
from wythe.calc.trace import symbols_of
from wythe.engine.results.derivations import bearings, in_plane, moments, pier_shares, strips
from wythe.engine.results.derivations.rows import Found, Row
from wythe.engine.results.places import VERTICAL_FORCE, Sought, summed_forces
from wythe.packs.checks import Check
from wythe.packs.job import Job
from wythe.result import Contribution, Derivation

# By the note of the force that each derives.
_WAYS: dict[str, Callable[[Job, Check, Sought], Found]] = {
    VERTICAL_FORCE: strips.vertical_force,
    "vertical force on the whole length": in_plane.force_in_plane,
    "from the mean to the lightest stretch": strips.to_a_stretch,
    "from the mean to the heaviest stretch": strips.to_a_stretch,
    "design load on the bearing": bearings.on_a_bearing,
    "design vertical force under the bearing": bearings.under_a_lintel,
    "moment of the vertical loads": moments.of_vertical_loads,
    "moment of the lateral loads": pier_shares.lateral_moment,
    "shear from the loads": pier_shares.shear_out_of_plane,
    "shear in the plane of the wall": pier_shares.shear_in_plane,
    "moment in the plane of the wall": pier_shares.moment_in_plane,
}


def derivations_of(job: Job, check: Check) -> tuple[Derivation, ...]:
    """For each force or moment of a check that is no mean of the whole member, which the load cases give."""
    terms = [term for term in summed_forces(job, check) if term.note in _WAYS]
    if not terms or job.body.is_column or job.body.is_strip:
        return ()
    assert check.demand is not None
    assert check.resistance is not None
    symbols = symbols_of((*check.also, check.demand, check.resistance), check.verdict.index)
    found: dict[str, Derivation] = {}
    for term in terms:
        symbol = symbols[term]
        if symbol in found:
            continue
        sought = Sought(check, term)
        title, rows = _WAYS[term.note](job, check, sought)
        if rows:
            # A case gets a column if it acts, and some row has an effect of it.
            columns = sought.acting & (np.abs([row.effects for row in rows]).max(0) > 1e-6)
            cases = tuple(np.array(job.loading.cases.symbols())[columns].tolist())
            found[symbol] = Derivation(symbol, title, cases, tuple(_shown(rows, columns)))
    return tuple(each for each in found.values() if each.cases)


def _shown(rows: Sequence[Row], columns: Choice) -> Iterator[Contribution]:
    """A row that would print as nothing is left out, and so is the sum of a single part."""
    kept = []
    for row in rows:
        sizes = np.round(row.effects[columns] / row.kind.size, 6) + 0.0
        # Half of the last digit that a report prints.
        least = 0.0005 if row.kind is LINE_MOMENT else 0.005
        if row.role == "sum" or abs(sizes).max(initial=0.0) >= least:
            kept.append(Contribution(row.title, row.kind.unit, tuple(sizes.tolist()), row.role))
    has_one_part = [each.role for each in kept if each.role != "sum"] == ["part"]
    return (each for each in kept if not (has_one_part and each.title == "Sum"))
