"""A plan hands a wall dozens of small loads. The report shows their sums by load case in their place."""

from collections import defaultdict
from itertools import pairwise
from typing import Any

from wythe.report.words.names import is_from_a_slab, is_handed_on, is_of_bracing
from wythe.result import CaseRecord, Point, Working

_MOST_LISTED = 4
# The groups of which one case acts at a time: the winds on the building, and those on a heavy roof slab.
WINDS, WIND_ON_ROOFS = "#W", "#R"
_LETTERS = {"permanent": "G", "imposed": "Q", "snow": "S", "wind": "W", "accidental": "A", "seismic": "AE"}
_ALONG_THE_HEAD = ("line", "axial", "couple")


def letter_of(action: str) -> str:
    """The letter of an action's load cases, such as G or W."""
    return _LETTERS.get(action.partition("-")[0], "D" if action == "design" else "G")


def is_summed(working: Working) -> bool:
    """A result of an earlier release has no sums."""
    floors = (floor for end in ("head", "foot") for floor in working.input.get(end, {}).get("floor", ()))
    names = [load.get("name", "") for owner in (working.input, *floors) for load in owner.get("load", ())]
    is_derived = any(is_from_a_slab(each) or is_of_bracing(each) for each in names)
    has_sums = any(case.applied for case in working.cases)
    return has_sums and (is_derived or sum(map(is_handed_on, names)) > _MOST_LISTED or "panels" in working.input)


def is_in_the_sums(load: dict[str, Any], working: Working) -> bool:
    """Whether the load cases say all about a load. One that the user gave, or that has a bearing, is listed too."""
    name = load.get("name", "")
    is_resultant = "panels" in working.input and any(key in load for key in _ALONG_THE_HEAD)
    return is_resultant or is_of_bracing(name) or (is_handed_on(name) and "point" not in load)


def taken_down(working: Working) -> list[CaseRecord]:
    """The cases of the take-down. The bracing and the wind on roofs have several that exclude each other, and no sum."""
    vertical = (
        case for case in working.cases if "F" in case.applied and case.alternative not in (WINDS, WIND_ON_ROOFS)
    )
    return [case for case in vertical if not all(map(is_of_bracing, case.loads))]


def head_sums(working: Working) -> dict[str, float]:
    """By the letter of each action, in kN."""
    sums: defaultdict[str, float] = defaultdict(float)
    for case in taken_down(working):
        sums[letter_of(case.action)] += case.applied["F"].value or 0.0
    return {letter: force for letter, force in sums.items() if abs(force) >= 0.05}


def stretches_of(cases: list[CaseRecord]) -> list[tuple[float, float]]:
    """Those over which every case runs straight."""
    marks = sorted({x for case in cases for start, end, _, _ in case.lines for x in (start, end)})
    return [(start, end) for start, end in pairwise(marks) if end - start > 1]


def line_on(case: CaseRecord, start: float, end: float) -> tuple[float, float]:
    """A case's line load at both ends of a stretch."""
    for low, high, first, last in case.lines:
        if low <= (start + end) / 2 <= high:
            slope = (last - first) / (high - low)
            return first + slope * (start - low), first + slope * (end - low)
    return 0.0, 0.0


def head_profile(working: Working, *, permanent: bool) -> list[Point]:
    """The permanent line load along the head, or that with the imposed load and the snow."""
    letters = "G" if permanent else "GQSD"
    cases = [case for case in taken_down(working) if letter_of(case.action) in letters]
    found: list[Point] = []
    for start, end in stretches_of(cases):
        first, last = (sum(sizes) for sizes in zip(*(line_on(case, start, end) for case in cases), strict=True))
        found += [(start, first), (end, last)]
    return found


def _greatest(working: Working, symbol: str, sign: float) -> tuple[str, float]:
    """A pressure that the user gave is drawn by itself, so only the building's wind counts for `w`."""
    cases = (case for case in working.cases if symbol in case.applied and (symbol != "w" or case.alternative == WINDS))
    own = [(case.symbol, case.applied[symbol].value or 0.0) for case in cases]
    return max(own, key=lambda each: sign * each[1] if sign else abs(each[1]), default=("", 0.0))


def drawn_loads(working: Working) -> list[dict[str, Any]]:
    """What the drawings show beside the profile: listed loads, and the greatest wind on each face and shear."""
    found: list[dict[str, Any]] = []
    points: dict[tuple[str, str, str], dict[str, Any]] = {}
    for number, load in enumerate(working.input.get("load", ()), 1):
        if "point" in load:
            key = load["at"], load.get("level", ""), letter_of(load["action"])
            known = float(points[key]["point"].split()[0]) if key in points else 0.0
            points[key] = load | {"mark": key[2], "point": f"{known + float(load['point'].split()[0])} kN"}
        elif load.keys() & {"pressure", "lateral", "soil"} and not is_in_the_sums(load, working):
            found.append(load | {"mark": f"L{number}"})
        elif "axial" in load and "length" not in working.input:
            found.append(load | {"mark": letter_of(load["action"])})
    for sign in (1, -1):
        case, pressure = _greatest(working, "w", sign)
        if sign * pressure > 0:
            found.append({"mark": case, "pressure": f"{pressure} kN/m2"})
    case, shear = _greatest(working, "V_ip", 0)
    if shear:
        found.append({"mark": case, "shear": f"{shear} kN"})
    return [*found, *points.values()]
