"""Conditions of use, each reported with its value and its limit."""

from collections.abc import Iterator

from wythe.plugin import Check, End, Floor, Forces, Job, Load, Term, given, pick, units


class Conditions:
    """Collects the conditions of one clause. `instead` names the method that applies outside them."""

    def __init__(self, job: Job, clause: str, instead: str) -> None:
        self.job, self.clause, self.instead = job, clause, instead
        self.checks: list[Check] = []

    def at_most(
        self, title: str, value: Term, limit: Term, forces: Forces | None = None, applies: object = None
    ) -> None:
        """Adds the condition that a value is not over a limit."""
        self._add(title, value, limit, forces, applies, "{} is more than {}", value, limit)

    def at_least(self, title: str, value: Term, limit: Term) -> None:
        """Adds the condition that a value is not under a limit."""
        self._add(title, limit, value, None, None, "{} is less than {}", value, limit)

    def _add(
        self, title: str, low: Term, high: Term, forces: Forces | None, applies: object, text: str, *shown: Term
    ) -> None:
        def check(remedy: str) -> Check:
            rows = forces.rows if forces else None
            return Check(
                "scope",
                title,
                low,
                high,
                self.clause,
                rows=rows,
                part=title.lower(),
                limit=True,
                remedy=remedy,
                applies=applies,
            )

        verdict = (trial := check(self.instead)).verdict
        if verdict.status != "pass":
            numbers = (
                f"{pick(term.value, verdict.index) / term.kind.size:.5g} {term.kind.unit}".rstrip() for term in shown
            )
            trial = check(f"{text.format(*numbers)}; use {self.instead}")
        self.checks.append(trial)

    def refuse(self, what: str) -> None:
        """Adds a finding that the method does not cover something at all."""
        self.checks.append(
            Check("scope", "Scope", clause=self.clause, reason=f"{what} is outside this method; use {self.instead}")
        )

    def building(self, key: str, symbol: str, kind: units.Kind = units.LENGTH) -> Term | None:
        """A size of the building. Where it is not given, it is asked for."""
        value = getattr(self.job.project.building, key)
        if value is None:
            reason = f"a condition of this method cannot be judged; give {key} under [building]"
            self.checks.append(Check("scope", "Scope", clause=self.clause, reason=reason))
        return None if value is None else given(symbol, value, kind, "of the building")

    def plain_wall(self, lateral_actions: tuple[str, ...], point_eccentricity: float) -> None:
        """Only centric load, on a rectangular wall that is held at head and foot."""
        job, body = self.job, self.job.body
        if body.outline:
            self.refuse("a section that is not rectangular")
        out = job.member.out_of_true
        if (out and (out.bulge or out.lean)) or (body.wall and body.wall.steps):
            self.refuse("a wall that is out of true or has steps")
        if any(each.lintel_eccentricity for each in body.openings):
            self.refuse("an eccentric load")
        if body.shift:
            self.refuse("a horizontal chase beyond the limits")
        if any(end.support == "free" for end in body.ends.values()):
            self.refuse("a free head or foot")
        if job.has_given_forces and (
            job.effects.is_given_shear or any(e.needed.any() for e in job.effects.bending.values())
        ):
            self.refuse("a given moment or shear out of plane")
        step = _step(job) if any(load.point is None for load in job.member.load) else 0.0
        for load in job.member.load:
            kind, e = load.magnitude, abs(load.eccentricity or 0)
            if kind in ("pressure", "lateral") and (
                load.action not in lateral_actions or (kind, load.action) == ("lateral", "wind")
            ):
                self.refuse("a lateral load other than wind pressure or soil")
            if e > (point_eccentricity * body.thickness * (1 + 1e-9) if kind == "point" else step):
                self.refuse("an eccentric load")
            if body.is_column and (
                load.eccentricity_along
                or kind in ("shear", "moment")
                or (load.at or body.length / 2) != body.length / 2
            ):
                self.refuse("a column bent about its other axis")
        for end, floor in floors(job):
            has_back_span = any(slab.far_end != "free" for slab in end.slabs)
            if (floor.eccentricity and end is job.member.head) or (floor.far_end == "free" and not has_back_span):
                self.refuse("an eccentric load")
        if "lateral" in job.loading.aspects and not job.loading.aspects & {"vertical", "point"}:
            self.refuse("a wall with lateral load and no vertical load")
        if any(load.action.startswith("imposed") and load.magnitude in ("line", "axial") for load in job.member.load):
            job.say(
                "Imposed load that is given on the wall is taken to come from floors within the method's limit per area."
            )


def _step(job: Job) -> float:
    """How far off the axis a thinner wall may stand, where a method covers one that stays within the wall below."""
    above = job.member.head.wall
    if above is None or not job.parameters.find("stepped_walls"):
        return 0.0
    return job.parameters.number("stepped_walls") * max(job.body.thickness - above.thickness, 0.0) * (1 + 1e-9)


def floors(job: Job) -> Iterator[tuple[End, Floor]]:
    """Each floor at the head and foot, with its end."""
    return ((end, floor) for end in job.body.ends.values() for floor in end.floor)


def span_of(floor: Floor) -> Term:
    """The span of a floor, as a term."""
    return given("l_f", floor.span, units.LENGTH, "span of the floor")


def bearing_of(job: Job, end: End, floor: Floor) -> Term:
    """Slabs that meet over the wall bear together."""
    depth = job.body.bearing_depth(end) if floor.kind == "concrete" else floor.bearing or job.body.thickness
    return given("a", depth, units.LENGTH, "depth of bearing")


def imposed_on(floor: Floor) -> Term:
    """The imposed load on a floor, per area."""
    load = sum(max(floor.area_load(each), 0) for each in floor.load if each.action.startswith("imposed"))
    return given("q_k", load, units.PRESSURE, "imposed load on the floor")


def is_end_support(end: End) -> bool:
    """Whether a floor spans from one side only."""
    return len(end.spanning) == 1


def wind_loads(job: Job) -> list[Load]:
    """The wind pressures on the wall."""
    return [load for load in job.member.load if load.action == "wind" and load.pressure is not None]


def is_outer(job: Job) -> bool:
    """Whether the wall counts as an outer wall."""
    if job.member.position:
        # The leaf of a party wall has the limits of an outer wall.
        return job.member.position != "inner"
    return len(job.member.head.spanning) < 2 or bool(wind_loads(job))
