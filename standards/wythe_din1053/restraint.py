"""DIN 1053-1, exact method: how far concrete floors shorten the buckling length."""

from wythe.plugin import (
    Derivations,
    End,
    Forces,
    Job,
    Length,
    Pier,
    Ratio,
    Stress,
    Term,
    formula,
    given,
    greatest,
    least,
    maximum,
    total,
    units,
)
from wythe_din1053.buckling import restraint_factor, simplified_factor

steps = Derivations()


@formula("r", clause="7.7.2")
def stiffness_ratio(E_f: Stress, t_f: Length, l_f: Length, E: Stress, t: Length, h: Length) -> Ratio:
    """Stiffness of a floor against the wall."""
    return E_f * t_f**3 * h / (E * t**3 * l_f)


@formula("beta_0", clause="7.7.2")
def factor_from_stiffness(k_r: Ratio, r: Ratio, beta_min: Ratio) -> Ratio:
    """Buckling length factor from the stiffness of the floors."""
    return maximum(1 - k_r * r, beta_min)


def _floors_against_wall(job: Job, location: str, end: End) -> Term | None:
    ratios = []
    for floor in end.clamping:
        if floor.E is None or floor.thickness is None:
            return None
        tag = f"{location}_{floor.side}"
        E_f = given(f"E_{tag}", floor.E, units.STRESS, "modulus of the floor")
        t_f = given(f"t_{tag}", floor.thickness, units.LENGTH, f"thickness of the {location} floor, {floor.side}")
        l_f = given("l_f", floor.span, units.LENGTH, f"span of the {location} floor, {floor.side}")
        ratios.append(stiffness_ratio(E_f, t_f, l_f, job.material("E"), job.body.t, job.body.h, symbol=f"r_{tag}"))
    return total(*ratios, symbol=f"r_{location}") if len(ratios) > 1 else ratios[0]


def _centric_factor(job: Job) -> Term:
    """A thin wall has the least factor without proof. Floors of unknown stiffness restrain as in the simplified method."""
    beta_min, simplified = job.parameters("buckling_factor_exact", symbol="beta_min"), simplified_factor(job)
    ends = [_floors_against_wall(job, *each) for each in job.body.ends.items()]
    ratios = [each for each in ends if each is not None]
    if simplified.value <= beta_min.value or len(ratios) < len(ends):
        return simplified.named("beta_0")
    return factor_from_stiffness(job.parameters("floor_restraint", symbol="k_r"), least(*ratios, symbol="r"), beta_min)


@steps.provides("beta_floors")
def factor_between_floors(job: Job, forces: Forces, pier: Pier) -> Term:
    """The factor on the height, by the greater of the eccentricities at the head and in the middle."""
    middle = forces.mean("middle", pier=pier).e.named("e_middle")
    e = greatest(forces.head_eccentricity(pier), middle, symbol="e_beta")
    return restraint_factor(e, job.body.t, _centric_factor(job))
