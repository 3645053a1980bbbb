"""EN 1996-1-2: fire resistance by tabulated data. Rows are looked up, and never interpolated."""

from collections.abc import Generator, Iterable, Iterator
from functools import partial
from itertools import combinations
from typing import Any

from wythe.plugin import (
    Chase,
    Check,
    FireRow,
    Job,
    LineForce,
    NotVerifiable,
    Ratio,
    Term,
    formula,
    given,
    hookimpl,
    pick,
    ratio,
    units,
)

CLAUSE = "EN 1996-1-2, Annex B"
# A wall that meets a criterion on the right meets the one on the left.
MET_BY = {"EI": ("EI", "REI", "REI-M"), "REI": ("REI", "REI-M"), "REI-M": ("REI-M",), "R": ("R",)}


@formula("level", clause="EN 1996-1-2, 2.4.2")
def load_level(N_fi: LineForce, N_Rd: LineForce) -> Ratio:
    """Load in fire against the cold resistance."""
    return N_fi / N_Rd


def _load_level(job: Job, cold: list[Check]) -> Term | None:
    """The highest over the sections that were checked cold, each against its resistance in its governing combination."""
    levels = []
    for check in cold:
        is_basement_rule = (check.part or "").startswith("basement")
        if (
            check.id == "compression"
            and not is_basement_rule
            and check.rows
            and check.rows.situation == "persistent"
            and check.resistance
        ):
            for cut in job.forces("fire").cuts(
                "middle" if check.location == "peak" else check.location or "foot", lateral=False
            ):
                if (
                    cut.demand.kind is check.resistance.kind
                    and not check.limit
                    and (cut.pier.name or "") in (check.part or "")
                ):
                    N_fi = given("N_fi", cut.demand.value.max(), cut.demand.kind, "greatest vertical load in fire")
                    N_Rd = given(
                        "N_Rd",
                        max(pick(check.resistance.value, check.verdict.index), 0),
                        cut.demand.kind,
                        "cold design resistance",
                    )
                    levels += [load_level(N_fi, N_Rd)] if N_fi.value > 0 else []
    return max(levels, key=lambda term: term.value, default=None)


def _suits(job: Job, row: FireRow, exposure: str, length: float, level: Term | None) -> bool:
    masonry = job.masonry
    if row.exposure != exposure or (row.least_length or 0) > length:
        return False
    if any(
        wanted not in (None, getattr(masonry, key))
        for key in ("unit", "unit_form", "group", "mortar")
        for wanted in [getattr(row, key)]
    ):
        return False
    if row.density and not (
        masonry.unit_density is not None and row.density[0] <= masonry.unit_density <= row.density[1]
    ):
        return False
    if level is None:
        return True
    most = (row.load_level or 0) * (row.level_basis or 1)
    return bool(_level_of(job, row, level).value <= most * (1 + 1e-12))


def _level_of(job: Job, row: FireRow, usual: Term) -> Term:
    return job.derive(row.level_step) if row.level_step else usual


def _least_thickness(row: FireRow, finish: bool) -> float | None:
    ranges = [row.thickness, *([row.thickness_with_finish] if finish else [])]
    return min((max(each) if isinstance(each, tuple) else each for each in ranges if each is not None), default=None)


def _left_at(thickness: float, chases: list[Chase]) -> float:
    """Chases that cross, or that face each other, take their depths from both faces."""

    def meet(a: Chase, b: Chase) -> bool:
        is_one_face = a.side is not None and a.side == b.side
        return not is_one_face and (a.direction != b.direction or abs(a.at - b.at) < (a.width + b.width) / 2)

    pairs = [a.depth + b.depth for a, b in combinations(chases, 2) if meet(a, b)]
    return max(thickness - max([0.0, *pairs, *(each.depth for each in chases)]), 0.0)


def _thickness_in_fire(job: Job, thickness: float, *, is_loaded: bool) -> Term:
    """Chases beyond the cold limits count in full. The tables allow for the others, but only in a loadbearing wall."""
    left, parameters = _left_at(thickness, job.deep_chases()), job.parameters
    if job.body.wall and not is_loaded:
        for chase in job.body.wall.chases:
            least = parameters.number("fire_chase_least")
            if thickness - chase.depth < least:
                raise NotVerifiable(f"the tables need {least:g} mm of wall behind a chase; make it shallower")
            left = min(left, (thickness - chase.depth) / parameters.number("fire_chase_share", chase.direction))
    return given("t", left, units.LENGTH, "thickness" if left == thickness else "thickness that counts at a chase")


def _slenderness_limit(job: Job) -> Check:
    """A loadbearing wall has the limit of its cold design, which is the stricter."""
    most, remedy = job.parameters("fire_slenderness", symbol="ratio_max"), "the tables hold for no wall this slender"
    title = "Height over thickness in fire"
    return Check(
        "fire", title, ratio(job.body.h, job.body.t), most, CLAUSE, part=title.lower(), limit=True, remedy=remedy
    )


def fire_check(job: Job, cold: list[Check]) -> Iterator[Check]:
    """The thickness against the least that a table allows. `cold` are the checks of normal design."""
    wanted = job.member.fire
    assert wanted is not None
    criterion, minutes = wanted.rating.split()
    thickness, length = _least_section(job)
    exposure = _exposure(job, criterion, length)
    is_loaded = bool(job.loading.line.any() if job.has_given_forces else job.loading.aspects & {"vertical", "point"})
    level = None
    if criterion != "EI":
        level = _load_level(job, cold)
        if level is None:
            raise NotVerifiable(
                "the load level needs a cold resistance in compression; for a wall without load ask for EI"
            )
    elif is_loaded:
        raise NotVerifiable("EI is for a wall that carries no load; ask for REI")
    elif (limit := _slenderness_limit(job)).verdict.status != "pass":
        yield limit
        return

    t = _thickness_in_fire(job, thickness, is_loaded=is_loaded)
    rated = [row for row in job.fire_rows() if row.rating.split()[0] in MET_BY[criterion]]
    rows = [row for row in rated if _suits(job, row, exposure, length, level)]
    # Of each row that allows this finish: its minutes, and its least thickness.
    sizes = [(int(row.rating.split()[1]), size, row) for row in rows if (size := _least_thickness(row, wanted.finish))]
    if reached := max((time for time, size, _ in sizes if size <= t.value), default=None):
        job.say(f"By the tables, the wall reaches {criterion} {reached}.")
        job.show(given("fire_minutes", reached, note="minutes that the wall reaches"))
    enough = [(size, row) for time, size, row in sizes if time >= int(minutes)]
    if not enough:
        at_level = "" if level is None else f" at a load level of {level.value:.3f}"
        raise NotVerifiable(
            f"no table row gives {wanted.rating} for a {exposure} wall of this masonry{at_level}; "
            f"add one under [[masonry.{job.member.masonry}.fire]], with unit_density if it depends on density"
        )
    size, row = min(enough, key=lambda pair: pair[0])
    t_F = given("t_F", size, units.LENGTH, f"{row.rating}, {row.source}")
    also = () if level is None else (_level_of(job, row, level),)
    yield Check("fire", "Fire resistance", t_F, t, CLAUSE, part=wanted.rating, limit=True, also=also)


def _least_section(job: Job) -> tuple[float, float]:
    """The thickness, and the length of the shortest pier. A column's thickness is its lesser side."""
    thickness, length = job.body.thickness, min(pier.length for pier in job.body.piers)
    if job.body.is_column and length < thickness:
        return length, thickness
    return thickness, length


def _exposure(job: Job, criterion: str, length: float) -> str:
    """The kind of table. A wall that separates has the fire on one face, and any other on both."""
    body = job.body
    is_short = not body.is_strip and length < job.parameters.number("short_wall_length")
    separates = criterion != "R"
    is_heated_all_round = body.is_column or (body.openings and is_short)
    if body.outline or (separates and is_heated_all_round):
        raise NotVerifiable(
            "the tables cover rectangular walls; a column or a short pier is heated all round, so ask for R"
        )
    if separates:
        return "separating"
    return "short" if is_short else "non-separating"


@hookimpl(wrapper=True)
def wythe_checks(job: Job) -> Generator[None, list[Iterable[Any]], list[Iterable[Any]]]:
    """The load level needs the cold checks, so this pack wraps the others."""
    answers = yield
    if job.member.fire is None:
        return answers
    cold = [check for answer in reversed(answers) for check in job.attempt("scope", "Scope", partial(iter, answer))]
    return [[*cold, *job.attempt("fire", "Fire resistance", partial(fire_check, job, cold))]]
