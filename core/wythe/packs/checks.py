"""A check, as a pack states it: demand against resistance, in every combination."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, InitVar, dataclass, field
from typing import Any

import numpy as np

from wythe.base.units import Kind
from wythe.calc.terms import Index, Term, pick
from wythe.combinations.matrix import Combinations
from wythe.result import Status
from wythe.result.traits import Trait, usual_traits
from wythe.statics.forces import Forces
from wythe.statics.panel.yield_lines import Line
from wythe.statics.section.cuts import Cause, Cut, Plane, Shortfall

NO_RESISTANCE = "nothing resists: the resistance is zero"
SCOPE = "Scope"
UNDER_A_BEARING = "Compression under a bearing"
# A utilisation that exceeds 1 by no more than this is 1.
_ROUNDING = 1e-12
_RANKS = {"pass": 0, "not-verified": 1, "fail": 2}


def _least(values: Any) -> Any:
    """Quicker than `min` on the short arrays of an ordinary wall. NaN wins, as it does there."""
    return values.item(values.argmin()) if getattr(values, "ndim", 0) else values


def _most(values: Any) -> Any:
    return values.item(values.argmax()) if getattr(values, "ndim", 0) else values


@dataclass(slots=True)
class Verdict:
    """The outcome in the governing combination. An infinite utilisation is a failure that nothing resists."""

    status: Status
    utilisation: float | None
    index: Index = ()
    message: str | None = None
    is_nonsense: bool = False

    @property
    def rank(self) -> tuple[int, float]:
        """Higher is worse."""
        return _RANKS[self.status], self.utilisation or 0.0


@dataclass(frozen=True, slots=True, kw_only=True)
class Place:
    """Where a check is made: the fields of `Check` that follow from a cut or a plane."""

    rows: Combinations | None = None
    location: str | None = None
    part: str | None = None
    causes: Sequence[Cause] = ()
    applies: Any = None
    also: Sequence[Term] = ()
    is_under_a_bearing: bool = False

    @classmethod
    def of(cls, forces: Forces, at: Cut | Plane, part: str | None = None) -> "Place":
        """`part` is added to the cut's own axis or pier."""
        if isinstance(at, Plane):
            return cls(rows=forces.rows, location=at.location, part=part, causes=at.causes)
        name = f"{at.part}, {part}" if at.part and part else at.part or part
        return cls(
            rows=forces.rows,
            location=at.location,
            part=name,
            causes=at.causes,
            applies=at.applies,
            also=at.where,
            is_under_a_bearing=at.under is not None,
        )


@dataclass(slots=True)
class Check:
    """`covers` names the loads that it accounts for: vertical, point, lateral, in-plane; or fire.

    A `limit` counts toward a member's utilisation only when it is exceeded. Where it has a `remedy`, exceeding it
    leaves the member not verified, and is no failure. `causes` mark combinations that fail whatever the numbers, and
    `applies` those that count at all. `also` holds further terms to show. With a `reason`, the check was not made.

    Give what follows the clause by keyword; `at` gives the fields of a `Place` at once. A `rule` tells apart checks
    that share an id, so that an annex can withdraw some. A check that `replaces` withdrawn ones stays.
    One that places the `thrust` itself gives, for the drawing, its offset at the foot, its rise, and its offset at the head.
    A check with an id of its own names the details that it `allows_for`, such as "openings"; with any other it is not verified.
    Its traits are declared under `checks` in the pack's data file.
    """

    id: str
    title: str
    demand: Term | None = None
    resistance: Term | None = None
    clause: str = ""
    rows: Combinations | None = None
    location: str | None = None
    part: str | None = None
    covers: Sequence[str] = ()
    limit: bool = False
    remedy: str | None = None
    causes: Sequence[Cause] = ()
    applies: Any = None
    also: Sequence[Term] = ()
    reason: str | None = None
    mechanism: Callable[[int], tuple[Line, ...]] | None = None
    _: KW_ONLY
    at: InitVar[Place | None] = None
    rule: str | None = None
    replaces: bool = False
    thrust: Sequence[Term] = ()
    allows_for: Sequence[str] = ()
    _judged: Any = field(default=None, init=False, repr=False, compare=False)
    _verdict: Verdict | None = field(default=None, init=False, repr=False)
    _declared: tuple[str, ...] = field(default=(), init=False, repr=False)
    _is_under_a_bearing: bool = field(default=False, init=False, repr=False)

    def __post_init__(self, at: Place | None) -> None:
        if at is not None:
            self.rows, self.location, self.part = at.rows, at.location, at.part
            self.causes, self.applies, self.also = at.causes, at.applies, (*at.also, *self.also)
            if at.is_under_a_bearing:
                self._is_under_a_bearing = True
                self._list_with_the_bearings()

    def _list_with_the_bearings(self) -> None:
        """Compression in the strip under a point load is mended by a longer bearing, so it is a check of that."""
        if self._is_under_a_bearing and self.has(Trait.COMPRESSION):
            self.id, self.title = "bearing", UNDER_A_BEARING

    @property
    def traits(self) -> tuple[str, ...]:
        """What kind of check it is. Those that a pack declares for an id of its own are known once the engine has it."""
        return usual_traits(self.id) or self._declared

    def has(self, *traits: str) -> bool:
        """Whether it has all of these traits."""
        own = self.traits
        return all(each in own for each in traits)

    @property
    def verdict(self) -> Verdict:
        """Its `status` and `utilisation` in the governing combination."""
        if self._verdict is None:
            self._verdict = self._judge()
        return self._verdict

    def doubt(self, why: str) -> None:
        """Turn a failure into a check that is not verified."""
        self.remedy, self._verdict = why, None

    def utilisations(self) -> Any:
        """By combination: infinite where nothing resists, -1 where the check does not apply, NaN for nonsense."""
        assert self.demand is not None
        assert self.resistance is not None
        demand, resistance = self.demand.value, self.resistance.value
        ratios = np.divide(demand, resistance)
        if not (
            _least(ratios) >= 0 and _most(ratios) < math.inf and _least(resistance) > 0 and _most(resistance) < math.inf
        ):
            unresisted = np.where(demand > 0, math.inf, 0.0)
            ratios = np.where(resistance > 0, np.maximum(ratios, 0), unresisted)
            ratios = np.where(np.isnan(demand) | ~np.isfinite(resistance), math.nan, ratios)
        for mask, _ in self.causes:
            if _most(mask):
                ratios = np.where(mask, math.inf, ratios)
        return ratios if self.applies is None else np.where(self.applies, ratios, -1.0)

    def _judge(self) -> Verdict:
        if self.reason is not None:
            return Verdict("not-verified", None, message=self.reason)
        demand, resistance = self.demand, self.resistance
        if not (isinstance(demand, Term) and isinstance(resistance, Term) and demand.kind.base == resistance.kind.base):
            return Verdict("not-verified", None, (), "demand and resistance are not terms of one dimension", True)
        if self._plainly_passes(demand.value, resistance.value):
            self._judged = np.float64(demand.value / resistance.value)
            return Verdict("pass", float(self._judged) + 0.0)
        ratios = self._judged = self.utilisations()
        index: Index = ()
        if ratios.ndim == 1:
            index = (int(ratios.argmax()),)
        elif ratios.ndim == 2:
            index = divmod(int(ratios.argmax()), ratios.shape[1])
        elif ratios.ndim:
            index = tuple(map(int, np.unravel_index(ratios.argmax(), ratios.shape)))
        worst = max(float(ratios[index]), 0.0)
        if math.isnan(worst):
            return Verdict("not-verified", None, (), "its demand or resistance is not a number", True)
        if worst <= 1 + _ROUNDING:
            return Verdict("pass", min(worst, 1.0), index)
        if self.remedy:
            return Verdict("not-verified", worst, index, self.remedy)
        if worst < math.inf:
            return Verdict("fail", worst, index)
        index = self._where_most_is_lacking(ratios) or index
        cause = next((text for mask, text in self.causes if pick(mask, index)), NO_RESISTANCE)
        return Verdict("fail", worst, index, _by_how_much(cause, demand, index))

    def _plainly_passes(self, demand: Any, resistance: Any) -> bool:
        """Most limits compare two single numbers, which need no arrays."""
        are_numbers = isinstance(demand, float) and isinstance(resistance, float)
        return are_numbers and not self.causes and self.applies is None and 0 <= demand < resistance < math.inf

    def _where_most_is_lacking(self, ratios: Any) -> Index | None:
        """Of the combinations that fail without a utilisation, the one that lacks the most vertical load."""
        lacking, is_open = np.full(ratios.shape, -math.inf), ratios == math.inf
        kinds = [cause.kind for mask, cause in self.causes if isinstance(cause, Shortfall) and np.any(mask & is_open)]
        for mask, cause in self.causes:
            # A combination is described by the first cause that holds in it. Only like amounts can be compared.
            if isinstance(cause, Shortfall) and kinds and cause.kind == kinds[0]:
                lacking = np.where(mask & is_open, cause.lacking, lacking)
            is_open = is_open & np.logical_not(mask)
        if not lacking.max() > -math.inf:
            return None
        return tuple(map(int, np.unravel_index(lacking.argmax(), lacking.shape)))


def not_verified(reason: str, *, part: str | None = None, rule: str | None = None) -> Check:
    """The check by which the engine says why a member cannot be verified."""
    return Check("scope", SCOPE, part=part, reason=reason, rule=rule)


def with_traits(checks: Iterable[Check], declared: Mapping[str, tuple[str, ...]]) -> Iterator[Check]:
    """A pack's checks, each with the traits that are `declared` for its id. What is no check is passed on as it is."""
    for check in checks:
        if isinstance(check, Check) and check.id in declared:
            check._declared = declared[check.id]
            check._list_with_the_bearings()
        yield check


def add_to_part(check: Check, *, before: str | None = None, after: str | None = None) -> None:
    """Say more closely where a check was made: "pier 2" becomes "tier 1, pier 2", or "pier 2, chase 1"."""
    check.part = ", ".join(filter(None, (before, check.part, after)))


def _by_how_much(cause: str, demand: Term, index: Index) -> str:
    """A failure without a utilisation still says how far off the member is."""
    if isinstance(cause, Shortfall):
        return f"{cause}; it lacks over {_amount(pick(cause.lacking, index), cause.kind)} of vertical load"
    size = pick(demand.value, index)
    return f"{cause}; none of {_amount(size, demand.kind)} can be carried" if 0 < size < math.inf else cause


def _amount(value: float, kind: Kind) -> str:
    return f"{float(f'{value / kind.size:.3g}'):g} {kind.unit}".rstrip()


def as_judged(check: Check) -> Any:
    """The utilisations that gave a check its verdict. None if it has no utilisation."""
    return None if check.verdict.utilisation is None else check._judged


def worst_rank(checks: Iterable[Check]) -> tuple[int, float]:
    """How a set of checks fares, as a member would. Lower is better."""
    worst = (0, 0.0)
    for check in checks:
        verdict = check.verdict
        if not (check.limit and verdict.status == "pass"):
            worst = max(worst, verdict.rank)
    return worst
