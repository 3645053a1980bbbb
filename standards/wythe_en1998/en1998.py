"""EN 1998-1, section 9: partial factors, least strengths, and the geometry of shear walls."""

from collections.abc import Iterator
from functools import partial

from wythe.plugin import (
    Acceleration,
    Check,
    Derivations,
    Job,
    Load,
    Parameters,
    Project,
    Ratio,
    SeismicRules,
    Term,
    formula,
    given,
    hookimpl,
    maximum,
    ratio,
    units,
)
from wythe_en1996.published import without_confidence
from wythe_en1998.base_shear import ground_acceleration, seismic_rules
from wythe_en1998.inertia import (
    NEW_WORK,
    gravity,
    greatest_slenderness,
    is_shaken,
    is_shear_wall,
    own_inertia,
    site_factor,
)

steps = Derivations()
wythe_derive = steps.hook()


@formula("gamma_M", clause="EN 1998-1, 9.6(3)")
def seismic_factor(k_gamma: Ratio, gamma_persistent: Ratio, gamma_min: Ratio) -> Ratio:
    """Partial factor in an earthquake."""
    return maximum(k_gamma * gamma_persistent, gamma_min)


@formula("alpha_S", clause="EN 1998-1, 3.2.1")
def site_acceleration(a_g: Acceleration, S: Ratio, g: Acceleration) -> Ratio:
    """Acceleration of the site, as a share of gravity."""
    return a_g * S / g


def _partial_factor(name: str) -> None:
    @steps.provides(name)
    def factor(job: Job, masonry_name: str, situation: str) -> Term | None:
        if situation != "seismic":
            return None
        persistent = without_confidence(job.material(name, masonry=masonry_name)).named("gamma_p")
        share, least = (
            job.parameters("seismic_gamma_share", symbol="k_gamma"),
            job.parameters("seismic_gamma_min", symbol="gamma_min"),
        )
        return seismic_factor(share, persistent, least, symbol=name)


for _name in ("gamma_M", "gamma_Mx", "gamma_Mv"):
    _partial_factor(_name)


def _acceleration(job: Job) -> Term:
    site_factor(job.project)
    return ground_acceleration(job.project, job.parameters)


@hookimpl
def wythe_seismic_rules(project: Project, parameters: Parameters) -> SeismicRules:
    """The lateral force method. An acceleration that the user gives holds the importance already."""
    is_design_value = project.earthquake is not None and project.earthquake.acceleration is not None
    return seismic_rules(project, parameters, holds_importance=is_design_value)


@hookimpl
def wythe_loads(job: Job) -> list[Load]:
    """The wall's own inertia across its plane."""
    return own_inertia(job, _acceleration(job)) if job.project.earthquake else []


def _limit(id: str, title: str, low: Term, high: Term, clause: str) -> Check:
    return Check(id, title, low, high, f"EN 1998-1, {clause}", part=title.lower(), limit=True)


def _site(job: Job) -> Iterator[Check]:
    site = site_acceleration(_acceleration(job), site_factor(job.project), gravity())
    most = job.parameters("unreinforced_limit", symbol="alpha_max")
    yield _limit("scope", "Acceleration for unreinforced masonry", site, most, "9.3(3)")
    if is_shear_wall(job):
        yield from job.attempt("scope", "Seismic limits", partial(_proportions, job, site), rule=NEW_WORK)


def _proportions(job: Job, site: Term) -> Iterator[Check]:
    parameters, body = job.parameters, job.body
    is_low = site.value <= parameters.number("low_seismicity") * (1 + 1e-12)
    row = "low" if is_low else "other"
    if job.masonry.unit == "natural-stone":
        row = "natural-stone"
    yield _limit(
        "minimum-thickness",
        "Thickness of a shear wall",
        parameters("shear_wall_thickness", row, symbol="t_min"),
        job.derive("t_ef"),
        "Table 9.2",
    )
    forces = job.forces("seismic")
    slenderness = greatest_slenderness(job, forces)
    check = _limit(
        "slenderness",
        "Slenderness of a shear wall",
        slenderness,
        parameters("shear_wall_slenderness", row, symbol="slenderness_max"),
        "Table 9.2",
    )
    check.rows = forces.rows if slenderness.value.ndim else None
    yield check
    for pier in body.piers:
        height = job.member.adjacent_opening or body.height
        if pier.name:
            # An opening beyond the end of the wall lies beside its last pier only.
            at_end = pier.start == 0 or pier.end == body.length
            height = max(body.clear_height(pier, from_foot=False), (job.member.adjacent_opening or 0) * at_end)
        opening = given("h_o", height, units.LENGTH, "height of the opening beside it, or of the wall")
        l = given("l", pier.length, units.LENGTH, "length")
        most = parameters("shear_wall_length", row, symbol="ratio_min")
        yield _limit("scope", "Length of a shear wall", most, ratio(l, opening), "Table 9.2")


def _strength(job: Job, name: str, title: str) -> Iterator[Check]:
    if (
        name == "f_m"
        and job.masonry.mortar == "thin-layer"
        and job.masonry.fm is None
        and job.masonry.mortar_class is None
        and not (job.masonry.tests and job.masonry.tests.mortar)
    ):
        job.say("Thin-layer mortar is taken to reach the least strength for earthquakes; give fm to have it checked.")
        return
    yield _limit("scope", title, job.parameters(f"{name}_min"), job.material(name), "9.2")


@hookimpl
def wythe_checks(job: Job) -> Iterator[Check]:
    """The limits on the site, the materials and the proportions of shear walls."""
    if is_shaken(job):
        yield from job.attempt("scope", "Seismic limits", partial(_site, job))
        yield from job.attempt("scope", "Seismic limits", partial(_strength, job, "f_b", "Strength of the units"))
        mortar = partial(_strength, job, "f_m", "Strength of the mortar")
        yield from job.attempt("scope", "Seismic limits", mortar, rule=NEW_WORK)
