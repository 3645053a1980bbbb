"""EN 1996-1-1, 6.5 and 8.5.2.2: the ties of a cavity wall."""

from collections.abc import Iterator

from wythe.plugin import (
    Check,
    Derivations,
    Force,
    Forces,
    Job,
    Length,
    Pressure,
    Ratio,
    Term,
    force_in_total,
    formula,
    given,
    total,
    units,
)

CLAUSE = "EN 1996-1-1, 6.5"
TITLE = "Wall ties"
steps = Derivations()


@formula("F_Ed", clause="6.5")
def tie_force(w_Ed: Pressure, s_h: Length, s_v: Length) -> Force:
    """Force on one tie, which takes the whole pressure on its area."""
    return w_Ed * s_h * s_v


@formula("n_t", clause="8.5.2.2", empirical=True)
def ties_per_area(s_h: Length, s_v: Length) -> Ratio:
    """Ties per square metre."""
    return 1000000 / s_h / s_v


@steps.provides("n_t_min")
def least_count(job: Job) -> Term:
    """The least number of ties per square metre."""
    return job.parameters("tie_count", symbol="n_t_min")


def tie_checks(job: Job) -> Iterator[Check]:
    """The limits on their number and spacing are listed only if they are missed."""
    outer = job.body.wall.outer_leaf if job.body.wall else None
    if outer is None or outer.ties is None:
        return
    job.cover("ties")
    s_h, s_v = (
        given(f"s_{axis}", size, units.LENGTH, "spacing of the ties")
        for axis, size in zip("hv", outer.ties.spacing, strict=True)
    )
    F_Rd = given("F_Rd", outer.ties.resistance, units.FORCE, "design resistance of one tie")
    if job.loading.has_face_load():
        for forces in map(job.forces, job.situations):
            yield Check("ties", TITLE, _force_in_a_tie(forces, s_h, s_v), F_Rd, CLAUSE, rows=forces.rows)
    yield from _missed_limits(job, s_h, s_v)


def _force_in_a_tie(forces: Forces, s_h: Term, s_v: Term) -> Term:
    """The pressure on its share of the wall. One row of ties may have to take all line loads as well."""
    of_lines = [force_in_total(size, s_h, symbol="F_p") for band, size in forces.bands() if band and band[0] == band[1]]
    of_pressure = tie_force(forces.pressure(), s_h, s_v, symbol="F_w")
    return total(of_pressure, *of_lines, symbol="F_Ed") if of_lines else of_pressure.named("F_Ed")


def _missed_limits(job: Job, s_h: Term, s_v: Term) -> Iterator[Check]:
    parameters, limits = job.parameters, []
    if not (parameters.find("tie_area_accepted") and s_h.value * s_v.value <= parameters.number("tie_area_accepted")):
        limits.append(("Number of ties", job.derive("n_t_min"), ties_per_area(s_h, s_v)))
    if parameters.find("tie_spacing", "along"):
        limits += [
            ("Spacing of ties", size, parameters("tie_spacing", way, symbol="s_max"))
            for size, way in ((s_h, "along"), (s_v, "up"))
        ]
    checks = [
        Check("ties", title, low, high, "EN 1996-1-1, 8.5.2.2", part=title.lower(), limit=True)
        for title, low, high in limits
    ]
    missed = [check for check in checks if check.verdict.status != "pass"]
    if not missed:
        job.say("The ties meet the least number per square metre.")
    yield from missed
