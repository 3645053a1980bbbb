"""The result: plain data that pickles, and that reads back from its JSON."""

import json
import math
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from html import escape
from typing import Any, Literal

from wythe.base.errors import InputError
from wythe.result.alteration import Alteration
from wythe.result.plan import PlanRecord
from wythe.result.traits import usual_traits
from wythe.result.values import Contribution as Contribution
from wythe.result.values import Derivation as Derivation
from wythe.result.values import Step as Step
from wythe.result.values import Value as Value
from wythe.result.values import plain_number as plain_number

Status = Literal["pass", "fail", "not-verified"]
Point = tuple[float, float]


@dataclass(slots=True, repr=False)
class CheckResult:
    """One check at one place, under its governing combination. Its `traits` say what kind of check it is."""

    id: str
    location: str | None
    status: Status
    utilisation: float | None
    demand: Value | None = None
    resistance: Value | None = None
    clause: str = ""
    combination: str | None = None
    values: dict[str, Value] = field(default_factory=dict)
    title: str = ""
    part: str | None = None
    situation: str | None = None
    factors: dict[str, float] = field(default_factory=dict)
    limit: bool = False
    message: str | None = None
    demand_symbol: str = ""
    resistance_symbol: str = ""
    mechanism: tuple[tuple[float, float, float, float, float], ...] = ()
    steps: tuple[Step, ...] = ()
    derivations: tuple[Derivation, ...] = ()
    traits: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        # A result that was saved before checks had traits gets those of its id.
        self.traits = self.traits or usual_traits(self.id)

    def __repr__(self) -> str:
        return f"<CheckResult {self.label}: {self.status}, {show_utilisation(self)}>"

    def has(self, *traits: str) -> bool:
        """Whether it has all of these traits."""
        return all(each in self.traits for each in traits)

    @property
    def counts(self) -> bool:
        """Whether it counts toward the member's utilisation: a limit does only when it is exceeded."""
        return self.status == "fail" or (self.utilisation is not None and (not self.limit or self.utilisation > 1))

    @property
    def label(self) -> str:
        """Its id, location and part, which tell it from the member's other checks."""
        return ", ".join(part for part in (self.id, self.location, self.part) if part)


@dataclass(frozen=True, slots=True)
class CaseRecord:
    """A load case, with its characteristic effects by location and symbol.

    `applied` holds the sums of its loads, by symbol. `lines` is its line load along the head: for each stretch, the
    start and the end in mm, and the size at both in kN/m. `together` and `alternative` name its groups.
    """

    symbol: str
    action: str
    loads: tuple[str, ...]
    effects: dict[str, dict[str, Value]]
    applied: dict[str, Value] = field(default_factory=dict)
    lines: tuple[tuple[float, float, float, float], ...] = ()
    together: str | None = None
    alternative: str | None = None


@dataclass(frozen=True, slots=True)
class FootingRow:
    """Forces at the lowest foot, for one load case or one extreme of an envelope."""

    name: str
    action: str
    combination: str | None
    forces: dict[str, Value]


@dataclass(frozen=True, slots=True)
class Foundation:
    """What a member puts on its footing. A strip gives its resultants for one metre."""

    cases: tuple[FootingRow, ...]
    envelopes: tuple[FootingRow, ...]


@dataclass(frozen=True, slots=True)
class Handover:
    """What a member puts on something that Wythe does not design.

    `kind` is lintel, post, edge, ties, straps, arch, props or lean.
    The values are characteristic for an `action`, or else it is "design".
    """

    kind: str
    name: str
    action: str
    values: dict[str, Value]


@dataclass(frozen=True, slots=True)
class Reaction:
    """What a member hands on at its foot under one action, with every load of it present, in kN and kN·m.

    `M` is the moment of the vertical loads about the middle of its length. `V` sums the sizes of the shears in its plane.
    """

    action: str
    N: float
    M: float
    V: float


@dataclass(frozen=True, slots=True)
class Profile:
    """Forces over the height in one combination: levels in mm, and N, M and V in the units named.

    The `direction` is across, along (a column's width) or in-plane, and `depth` is the section's that way, in mm.
    If it `is_placed`, M is that of the thrust line which a check has chosen. The forces are those of the `pier` that
    is checked, at `x` mm from the wall's left end. Without these they are means along the pier or the member.
    """

    combination: str
    levels: tuple[float, ...]
    N: tuple[float, ...]
    M: tuple[float, ...]
    force_unit: str
    moment_unit: str
    V: tuple[float, ...] = ()
    direction: str = "across"
    depth: float | None = None
    is_placed: bool = False
    pier: str | None = None
    x: float | None = None


@dataclass(frozen=True, slots=True)
class Working:
    """What a report needs of a member beyond its checks. Geometry is in mm.

    `profile` is the first of the `profiles`. `unread` are the keys that only other packs than the member's read.
    """

    input: dict[str, Any]
    masonry: dict[str, Any]
    thickness: float
    cases: tuple[CaseRecord, ...] = ()
    steps: tuple[Step, ...] = ()
    profile: Profile | None = None
    outline: tuple[Point, ...] = ()
    spreads: tuple[tuple[Point, ...], ...] = ()
    masonries: dict[str, dict[str, Any]] = field(default_factory=dict)
    properties: dict[str, tuple[Step, ...]] = field(default_factory=dict)
    profiles: tuple[Profile, ...] = ()
    actions: tuple[str, ...] = ()
    unread: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Curve:
    """Resistance in N and M at one place, and the (M, N) of every combination."""

    location: str
    envelope: tuple[Point, ...]
    points: tuple[Point, ...]
    force_unit: str
    moment_unit: str


@dataclass(frozen=True, slots=True)
class CapacityTable:
    """The largest design load on the head, by height (rows) and thickness (columns), both in mm."""

    heights: tuple[float, ...]
    thicknesses: tuple[float, ...]
    loads: tuple[tuple[float | None, ...], ...]
    unit: str


@dataclass(frozen=True, slots=True, repr=False)
class MemberResult:
    """One wall or column."""

    id: str
    status: Status
    utilisation: float | None
    messages: tuple[str, ...] = ()
    values: dict[str, Value] = field(default_factory=dict)
    checks: tuple[CheckResult, ...] = ()
    kind: str = "wall"
    lateral_method: str | None = None
    hint: str | None = None
    foundation: Foundation | None = None
    working: Working | None = None
    curves: tuple[Curve, ...] = ()
    capacity: CapacityTable | None = None
    handovers: tuple[Handover, ...] = ()
    reactions: tuple[Reaction, ...] = ()
    standard: str = ""
    method: str | None = None

    def __repr__(self) -> str:
        return f"<MemberResult {self.id!r}: {self.status}, {show_utilisation(self)}, {len(self.checks)} checks>"

    @property
    def governing(self) -> CheckResult | None:
        """The check that decides the status."""
        deciding = [check for check in self.checks if check.status == self.status]
        return max(deciding, key=lambda check: (check.counts, severity(check)), default=None)


@dataclass(frozen=True, slots=True)
class WallResult:
    """A wall or column as it was drawn, with the members that it is verified as.

    Those are its panels and, if it is cut and braces, the wall as a whole. Outside a plan it is one member.
    """

    id: str
    members: tuple[MemberResult, ...]

    @property
    def worst(self) -> MemberResult:
        """The member that gives the wall its verdict and its utilisation. Of two that differ by rounding, the first."""
        return max(self.members, key=lambda member: (rank(member)[0], round(severity(member), 7)))

    def panel_of(self, member: MemberResult) -> str:
        """What a member is called within this wall: "panel 2", "whole wall", or nothing if it is the only one."""
        if member.id != self.id:
            # Given forces may make each pier a member: "Ground/South.1/pier 2".
            return member.id.removeprefix(self.id).replace(".", "panel ").replace("/", ", ").removeprefix(", ")
        return "whole wall" if len(self.members) > 1 else ""


@dataclass(frozen=True, slots=True)
class PackRecord:
    """A pack that was selected, and the edition of its document that was used."""

    name: str
    kind: str
    title: str
    version: str
    edition: str


@dataclass(frozen=True, slots=True)
class ParameterRecord:
    """A tabulated value, and where it comes from."""

    name: str
    value: Value
    pack: str
    clause: str
    edition: str
    source: str
    title: str = ""


@dataclass(frozen=True, slots=True)
class Factor:
    """A factor on an action. Its status is confirmed, unconfirmed or overridden."""

    value: float
    status: str


@dataclass(frozen=True, slots=True)
class ActionRecord:
    """An action's factors. `gamma` holds all that it takes in persistent combinations, other than with a psi."""

    action: str
    gamma: tuple[Factor, ...]
    psi_0: tuple[Factor, ...] = ()
    psi_1: tuple[Factor, ...] = ()
    psi_2: tuple[Factor, ...] = ()


@dataclass(frozen=True, slots=True)
class ProductRecord:
    """A masonry that was taken from a library, with all its values. The project gave its own for those `changed`."""

    masonry: str
    product: str
    library: str
    source: str
    values: dict[str, Any]
    changed: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, repr=False)
class Result:
    """A whole project, verified."""

    format: Literal[1]
    status: Status
    utilisation: float | None
    members: tuple[MemberResult, ...]
    program: str = ""
    input_hash: str = ""
    project: dict[str, str] = field(default_factory=dict)
    settings: dict[str, dict[str, Any]] = field(default_factory=dict)
    packs: tuple[PackRecord, ...] = ()
    overridden: tuple[ParameterRecord, ...] = ()
    unconfirmed: tuple[ParameterRecord, ...] = ()
    messages: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    translations: dict[str, dict[str, str]] = field(default_factory=dict)
    products: tuple[ProductRecord, ...] = ()
    titles: dict[str, str] = field(default_factory=dict)
    plan: PlanRecord | None = None
    actions: tuple[ActionRecord, ...] = ()
    # Those in the storeys of a plan, each with the place where it stands.
    comments: tuple[tuple[str, str], ...] = ()
    alteration: Alteration | None = None

    def member(self, id: str) -> MemberResult:
        """The one with an id. Raises `KeyError` if there is none."""
        for member in self.members:
            if member.id == id:
                return member
        raise KeyError(id)

    def walls(self) -> list[WallResult]:
        """The members, with the panels of each wall of a plan gathered."""
        storeys = self.plan.storeys if self.plan else ()
        owners = {_whole(each.member or ""): f"{storey.id}/{each.owner}" for storey in storeys for each in storey.drawn}
        owners |= {wall: wall for wall in owners.values()}
        gathered: dict[str, list[MemberResult]] = {}
        for member in self.members:
            gathered.setdefault(owners.get(_whole(member.id), member.id), []).append(member)
        return [WallResult(id, tuple(members)) for id, members in gathered.items()]

    def records(self) -> list[dict[str, str | float | bool | None]]:
        """One flat dict for each check, all with the same keys, as `pandas.DataFrame` takes them.

        A failure that nothing resists has an infinite `utilisation`, so that it sorts as the worst.
        """
        return [record for member in self.members for record in _records(member)]

    def __repr__(self) -> str:
        return f"<Result: {self.status}, {show_utilisation(self)}, {len(self.members)} members>"

    def to_json(self) -> str:
        """Strict JSON. The same input gives the same bytes."""
        from pydantic_core import to_json

        return to_json(self, inf_nan_mode="null").decode()

    @staticmethod
    def from_json(text: str | bytes) -> "Result":
        """Read what `to_json` wrote, in this release or an earlier one."""
        try:
            result: Result = _adapter().validate_python(json.loads(text))
        except (ValueError, RecursionError) as error:
            raise InputError(f"this is not a result of format 1 ({str(error)[:300]})") from None
        return result

    def _repr_html_(self) -> str:
        rows = [("Member", "Governing check", "Utilisation", "Status")]
        for wall in self.walls()[:200]:
            worst = wall.worst
            words = filter(None, (wall.panel_of(worst), in_words(worst.governing) if worst.governing else ""))
            rows.append((wall.id, ": ".join(words), show_utilisation(worst), worst.status))
        cells = "".join("<tr>" + "".join(f"<td>{escape(cell)}</td>" for cell in row) + "</tr>" for row in rows)
        return f"<table><caption>{len(self.members)} members: {self.status}</caption>{cells}</table>"


@cache
def _adapter() -> Any:
    from pydantic import TypeAdapter

    return TypeAdapter(Result)


def _whole(id: str) -> str:
    """The panel that a member is, or is a pier of."""
    return re.sub(r"/pier [0-9]+$", "", id)


def _records(member: MemberResult) -> Iterator[dict[str, str | float | bool | None]]:
    governing = member.governing
    for check in member.checks:
        demand, resistance = check.demand, check.resistance
        yield {
            "member": member.id,
            "member_status": member.status,
            "check": check.id,
            "title": check.title,
            "location": check.location,
            "part": check.part,
            "status": check.status,
            "utilisation": severity(check) if check.status == "fail" else check.utilisation,
            "counts": check.counts,
            "governs": check is governing,
            "demand": demand.value if demand else None,
            "resistance": resistance.value if resistance else None,
            "unit": demand.unit if demand else None,
            "situation": check.situation,
            "combination": check.combination,
            "clause": check.clause,
            "message": check.message,
        }


def rank(item: CheckResult | MemberResult) -> tuple[int, float]:
    """Higher is worse: first by the verdict, and then by the utilisation."""
    return ("pass", "not-verified", "fail").index(item.status), severity(item)


def severity(item: CheckResult | MemberResult | Result) -> float:
    """The utilisation, with a failure that nothing resists as infinity."""
    return item.utilisation if item.utilisation is not None else math.inf if item.status == "fail" else 0.0


def in_words(check: CheckResult, say: Callable[[str], str] = str) -> str:
    """The name of a check, for people."""
    part = None if (check.part or "").lower() == check.title.lower() else check.part
    return ", ".join(say(each) for each in (check.title, check.location, part) if each)


def remarks_of(member: MemberResult, say: Callable[[str], str] = str) -> list[str]:
    """Why checks fail or were not made, then all else that the member's result says."""
    causes = {f"{check.label}: {check.message}": check for check in member.checks if check.message}
    worded = [
        f"{in_words(c, say)}: {say(c.message or '')}" if (c := causes.get(text)) else say(text)
        for text in member.messages
    ]
    return [*worded, *([say(member.hint)] if member.hint else [])]


def said_once(walls: Iterable[WallResult], say: Callable[[str], str] = str) -> dict[str, list[str]]:
    """Each remark, with the walls that it concerns. Where it concerns only some panels of a wall, those are named."""
    found: dict[str, list[str]] = {}
    for wall in walls:
        own: dict[str, list[str]] = {}
        for member in wall.members:
            for text in dict.fromkeys(remarks_of(member, say)):
                own.setdefault(text, []).append(member.id)
        panels = {member.id for member in wall.members} - {wall.id}
        for text, ids in own.items():
            found.setdefault(text, []).extend([wall.id] if wall.id in ids or panels <= set(ids) else ids)
    return found


def overall(statuses: Iterable[Status]) -> Status:
    """One failure fails the whole. It passes only if there is something, and all of that passes."""
    found = set(statuses)
    return "fail" if "fail" in found else "pass" if found == {"pass"} else "not-verified"


def show_utilisation(item: CheckResult | MemberResult | Result, digits: int = 3) -> str:
    """Rounded, but never so that a failure looks like a pass."""
    if item.utilisation is None:
        return "∞" if item.status == "fail" else "–"
    if item.utilisation > 1:
        return f"{max(item.utilisation, 1 + 10**-digits):.{digits}f}" if item.utilisation < 1000 else "> 999"
    return f"{item.utilisation:.{digits}f}"
