"""EN 1996-1-1, 5.5.3 and 6.2: the vertical shear between a shear wall and its flange."""

from collections.abc import Iterator

from wythe.plugin import Check, Force, Job, Length, Ratio, Stress, formula

TITLE = "Vertical shear at a flange"


@formula("V_Rd", clause="6.2 (6.13)")
def junction_resistance(k_v: Ratio, f_vk0: Stress, t: Length, h: Length, gamma_M: Ratio) -> Force:
    """Design shear resistance of a bonded junction, on which nothing presses."""
    return k_v * f_vk0 * t * h / gamma_M


def junction_checks(job: Job) -> Iterator[Check]:
    """One for each flange of a shear wall, in each situation."""
    if not job.loading.junctions:
        return
    for forces in map(job.forces, job.situations):
        for number, V_Ed in enumerate(forces.junction_shears(), 1):
            share = job.parameters("cohesion_share", job.masonry.perpends, symbol="k_v")
            gamma_M = job.material("gamma_Mv", forces.situation)
            V_Rd = junction_resistance(share, job.material("f_vk0"), job.body.t, job.body.h, gamma_M)
            yield Check(
                "shear-in-plane",
                TITLE,
                V_Ed,
                V_Rd,
                "EN 1996-1-1, 6.2",
                rows=forces.rows,
                location="middle",
                part=f"flange {number}",
                covers=("junction",),
            )
