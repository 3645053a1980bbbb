"""The factors of each action, read off the packs' combination rules."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from wythe.base.errors import NotVerifiable
from wythe.calc.parameters import PROJECT, Parameter, Parameters
from wythe.combinations.cases import Pattern
from wythe.combinations.matrix import SPECIAL
from wythe.engine.given.forces import ACTIONS
from wythe.packs.basis import Basis
from wythe.result import ActionRecord, Factor

# Gives all values that one kind of factor takes for a load case.
Reader = Callable[[Basis, Pattern], Iterable[float]]


def action_records(basis: Basis, actions: Iterable[str]) -> Iterator[ActionRecord]:
    """The factors of these actions, in the order in which the model lists all actions."""
    acting = set(actions)
    for action in ACTIONS:
        if action not in acting:
            continue
        case = Pattern(action)
        gamma = _read(_partial_factors, basis, case)
        if case.family in ("permanent", "design", *SPECIAL):
            yield ActionRecord(action, gamma)
        else:
            yield ActionRecord(action, gamma, *(_read(psi, basis, case) for psi in (_psi_0, _psi_1, _psi_2)))


def _partial_factors(basis: Basis, case: Pattern) -> list[float]:
    """Design, accidental and seismic loads are given at their design values."""
    if case.family in ("design", *SPECIAL):
        return [1.0]
    rules = [rule for rule in basis.rules("persistent") if rule.only_with in (None, "wind", case.action)]
    if case.family == "permanent":
        return [factor for rule in rules for factor in rule.permanent]
    # Where no action leads, as under global safety, all have the one factor.
    leading = [rule.leading for rule in rules if rule.leading] or [rule.accompanying for rule in rules]
    return [factor for each in leading if (factor := each(case))]


def _psi_0(basis: Basis, case: Pattern) -> list[float]:
    """The factor of an action that accompanies another, over its factor where it leads."""
    rules = (rule for rule in basis.rules("persistent") if rule.only_with is None)
    return [rule.accompanying(case) / rule.leading(case) for rule in rules if rule.leading and rule.leading(case)]


def _psi_1(basis: Basis, case: Pattern) -> list[float]:
    """Its factor where it leads a frequent combination."""
    return [rule.leading(case) for rule in basis.rules("frequent") if rule.leading]


def _psi_2(basis: Basis, case: Pattern) -> list[float]:
    """Its factor where it accompanies in a frequent combination."""
    return [rule.accompanying(case) for rule in basis.rules("frequent") if rule.leading]


def _read(reader: Reader, basis: Basis, case: Pattern) -> tuple[Factor, ...]:
    """With tables of its own, so that a factor that is only listed does not count as used."""
    tables = Parameters(basis.parameters.layers, basis.parameters.checked)
    apart = replace(basis, parameters=tables)
    try:
        values = sorted({round(each, 4) for each in reader(apart, case)}, reverse=True)
    except NotVerifiable:
        return ()
    status = _status([each for key, each in tables.used.items() if _bears_on(key, reader, case)])
    return tuple(Factor(value, status) for value in values)


def _bears_on(key: str, reader: Reader, case: Pattern) -> bool:
    """Whether a value that the rules looked up is part of the factor. They read the permanent ones for any action."""
    if reader is not _partial_factors:
        return key.startswith("psi")
    return case.family == "permanent" or not key.startswith(("gamma_G", "xi"))


def _status(parameters: list[Parameter]) -> str:
    if any(each.pack == PROJECT for each in parameters):
        return "overridden"
    return "confirmed" if all(each.confirmed for each in parameters) else "unconfirmed"
