"""What the ledger puts on each member and storey of a plan, to be set against the members' own reactions."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from wythe.loadpath.balance import Account, StoreyAccount, family, summed
from wythe.loadpath.blocks import Origin
from wythe.loadpath.cases import Case
from wythe.loadpath.given import block_of
from wythe.loadpath.ledger import Line, Transfer, footing_of
from wythe.model.loads import VERTICAL, Load
from wythe.plan.geometry.axes import Axis
from wythe.plan.geometry.junctions import Panel
from wythe.plan.geometry.levels import Level
from wythe.plan.site.roof_loads import is_roof_wind
from wythe.plan.takedown.descent import Takedown


def account_of(takedown: Takedown, level: Level, axis: Axis, id: str, panel: Panel, bracing: Sequence[Load]) -> Account:
    """Of one panel. `bracing` holds the loads that it gets as part of a shear wall, and its copies of the wind on roofs."""
    middle = (panel.start + panel.end) / 2
    received = (each.load for each in takedown.ledger.put_on(level.name(axis)))
    loads = [part for load in received if not is_roof_wind(load.case) and (part := load.within(panel.start, panel.end))]
    origin = Origin(id, level.id, "bracing")
    vertical = (load for load in bracing if load.magnitude in VERTICAL)
    of_bracing = [block_of(load, Case(load.action), origin, panel.length).shifted(panel.start) for load in vertical]
    strips = [load for load in loads if load.case.is_strip]
    return Account(
        member=id,
        length=panel.length,
        put=summed([*loads, *of_bracing], middle),
        line=Line(axis.point(middle), axis.along),
        apart=summed([*strips, *of_bracing], middle),
        is_column=axis.kind == "column",
        is_verified=not axis.upright.designed_elsewhere,
    )


def shear_account(takedown: Takedown, level: Level, axis: Axis) -> Account:
    """Of a wall as a whole: the greatest shear of each action that the ledger holds for it."""
    sums: defaultdict[tuple[str, str], float] = defaultdict(float)
    for each in takedown.ledger.put_on(level.name(axis)):
        if each.shear:
            sums[family(each.load.case.action), each.load.origin.name] += each.shear
    greatest: dict[str, float] = {}
    for (action, _), shear in sums.items():
        greatest[action] = max(greatest.get(action, 0.0), abs(shear))
    return Account(level.name(axis), axis.length, None, shear=greatest, is_verified=not axis.upright.designed_elsewhere)


def _totals(transfers: Iterable[Transfer]) -> dict[str, tuple[float, complex, float]]:
    """By action: the force, its first moment, and the sum of the forces' sizes. Strips stand apart."""
    sums: dict[str, tuple[float, complex, float]] = {}
    for each in transfers:
        if not each.load.case.is_strip:
            action = family(each.load.case.action)
            force, moment, size = sums.get(action, (0.0, 0j, 0.0))
            sums[action] = force + each.load.force, moment + each.moment, size + abs(each.load.force)
    return sums


def storey_account(takedown: Takedown, level: Level, members: list[Account]) -> StoreyAccount:
    """What is put on a storey, with the accounts of its members."""
    ledger = takedown.ledger
    held: defaultdict[str, complex] = defaultdict(complex)
    for (storey, action), moment in ledger.held_across.items():
        if storey == level.id:
            held[family(action)] += moment
    # The tolerance on a moment grows with the size of the storey.
    ends = np.array([tip for axis in level.drawing.uprights for tip in (axis.start, axis.end)])
    size = 2 * float(abs(ends - ends.mean()).max())
    footings = (each for axis in level.drawing.uprights for each in ledger.put_on(footing_of(level.name(axis))))
    grounded = _totals(footings) if level.index else {}
    applied = _totals(takedown.applied(level))
    return StoreyAccount(level.id, members, applied, dict(held), size, takedown.goes_by_areas(level), grounded)
