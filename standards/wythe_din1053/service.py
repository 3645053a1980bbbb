"""The checks of DIN 1053 under characteristic loads: gaping joints and edge strain."""

from collections.abc import Iterator

from wythe.plugin import (
    Check,
    Forces,
    Job,
    Length,
    LineForce,
    Place,
    Ratio,
    Stress,
    Term,
    edge_force,
    formula,
    scaled,
)


@formula("epsilon", clause="6.9.1")
def edge_strain(N_edge: LineForce, t: Length, E: Stress, l: Length, l_c: Length) -> Ratio:
    """Strain at the open end of the joint."""
    return N_edge / (t * E) * (l / l_c - 1)


def gaping_in_plane(job: Job, forces: Forces, locations: tuple[str, ...], clause: str) -> Iterator[Check]:
    """Checks that no joint opens past the centre of the wall."""
    most = scaled(job.parameters("gaping", symbol="k_g"), job.body.l, symbol="e_max")
    for plane in map(forces.plane, locations):
        yield Check("gaping-in-plane", "Gaping in plane", plane.e, most, clause, at=Place.of(forces, plane, job.part))


def gaping_out_of_plane(job: Job, forces: Forces, clause: str) -> Iterator[Check]:
    """How far the bed joints open across the wall, as a limit on the eccentricity at each section."""
    for location in ("head", "middle", "foot", "peak"):
        for axis in forces.axes:
            for cut in (each for each in forces.cuts(location, axis) if not each.under):
                most = scaled(job.parameters("gaping", symbol="k_g"), cut.depth, symbol="e_max")
                id, title = (
                    ("gaping-in-plane", "Gaping in plane")
                    if axis == "along"
                    else ("gaping-out-of-plane", "Gaping out of plane")
                )
                # Where only the floor's rotation has opened the joint to the limit, that says nothing of how hard it works.
                check = Check(
                    id,
                    title,
                    cut.e,
                    most,
                    clause,
                    rows=forces.rows,
                    location=location,
                    part=cut.pier.name,
                    causes=cut.causes,
                    applies=cut.applies,
                )
                check.limit = (cut.needed is not None or job.member.redistribute) and abs(
                    (check.verdict.utilisation or 0) - 1
                ) < 1e-9
                yield check


def strain_checks(
    job: Job, forces: Forces, locations: tuple[str, ...], clause: str, E: Term | None = None
) -> list[Check]:
    """Checks the strain at the open end of a cracked shear wall."""
    body, checks = job.body, []
    for plane in map(forces.plane, locations):
        strain = edge_strain(
            edge_force(plane.N, plane.e, body.l, plane.l_c), body.t, E or job.material("E"), body.l, plane.l_c
        )
        most = job.parameters("edge_strain", symbol="epsilon_max")
        checks.append(
            Check(
                "edge-strain",
                "Edge strain",
                strain,
                most,
                clause,
                at=Place.of(forces, plane, job.part),
            )
        )
    return checks
