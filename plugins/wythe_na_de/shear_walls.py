"""DIN EN 1996-1-1/NA: shear walls under service loads, and the failures of large units."""

from collections.abc import Iterator

import numpy as np

from wythe.plugin import (
    Check,
    Force,
    Job,
    Length,
    NotVerifiable,
    Place,
    Ratio,
    Stress,
    formula,
    given,
    maximum,
    scaled,
    units,
)
from wythe_din1053.published import distribution, gaping_in_plane, strain_checks
from wythe_na_de.borrowed import cited
from wythe_na_de.general import SHEAR, has_short_lap, shear_in_plane

SERVICE, ULTIMATE = "DIN EN 1996-1-1/NA, 7.2", "DIN EN 1996-1-1/NA, 6.2"


@formula("V_Rd", clause="NA, 6.2")
def diagonal_compression(
    f_k: Stress, t: Length, l: Length, e: Length, gamma_M: Ratio, N: Force, l_ol: Length, h_u: Length, c: Ratio
) -> Force:
    """Shear at which the units crush along the diagonal."""
    return maximum(f_k * t * maximum(l - 2 * e, 0) - gamma_M * N, 0) * l_ol / (h_u * gamma_M * c)


@formula("V_Rd", clause="NA, 6.2")
def tipping_units(l_u: Length, h_u: Length, h: Length, N: Force, gamma_M: Ratio) -> Force:
    """Shear at which single units tip over."""
    return 2 * (l_u / h_u + l_u / h) * maximum(N, 0) / (3 * gamma_M)


def _needs_cohesion(wall: Job) -> bool:
    forces = wall.forces()
    planes = map(forces.plane, ("head", "foot"))
    return any(np.any(each.V.value > shear_in_plane(wall, forces, each, with_cohesion=False).value) for each in planes)


def in_service(job: Job) -> Iterator[Check]:
    """The stress block brings the check of the joints. The edge strain matters wherever cohesion is needed."""
    is_block = job.member.in_plane == "stress-block"
    is_bent = is_block and job.effects.in_plane_moment is not None and not job.body.openings
    for wall in job.shear_walls or [job] * is_bent:
        if is_block:
            yield from gaping_in_plane(wall, wall.forces("characteristic"), ("head", "middle", "foot"), SERVICE)
        elif wall.body.length < job.parameters.number("slender_shear_wall") * wall.body.height:
            yield from gaping_in_plane(wall, wall.forces("frequent"), ("head", "foot"), SERVICE)
        if job.shear_walls and _needs_cohesion(wall):
            E = scaled(job.parameters("strain_modulus", symbol="K_E"), job.material("f_k"), symbol="E")
            strains = strain_checks(wall, wall.forces("characteristic"), ("head", "foot"), SERVICE, E)
            for check in strains:
                check.demand = check.demand and cited(check.demand, "NA, 7.2")
            yield from (check for check in strains if is_block or check.verdict.status != "pass")
        elif is_block and job.shear_walls:
            job.say("Friction alone carries the shear, so the edge strain need not be checked.")


def large_units(job: Job) -> Iterator[Check]:
    """Diagonal compression where the lap is short, and the tipping of tall units with open perpends."""
    length, height, is_short = job.input("unit_length"), job.masonry.unit_height or 0, has_short_lap(job)
    h_u = given("h_u", height, units.LENGTH, "height of a unit")
    if is_short:
        least = max(job.parameters.number("lap_share", "least") * height, job.parameters.number("lap_least"))
        if job.input("lap").value < least * (1 - 1e-9):
            raise NotVerifiable("the lap of the units is less than the annex allows; lengthen it")
    tips = length is not None and height > length.value and job.masonry.perpends == "unfilled"
    if not (is_short or tips):
        return
    for wall in job.shear_walls:
        for forces in map(wall.forces, job.situations):
            gamma_M, body, found = job.material("gamma_M", forces.situation), wall.body, {}
            if is_short:
                foot = forces.plane("foot")
                V_Rd = diagonal_compression(
                    job.material("f_k"),
                    body.t,
                    body.l,
                    foot.e,
                    gamma_M,
                    foot.N,
                    job.input("lap"),
                    h_u,
                    cited(distribution(wall), SHEAR),
                )
                found["diagonal compression"] = foot, V_Rd
            if tips:
                middle = forces.plane("middle")
                found["tipping of the units"] = middle, tipping_units(length, h_u, body.h, middle.N, gamma_M)
            for mode, (plane, V_Rd) in found.items():
                at = Place.of(forces, plane, ", ".join(filter(None, (wall.part, mode))))
                yield Check("shear-in-plane", "Shear in plane", plane.V, V_Rd, ULTIMATE, at=at)
