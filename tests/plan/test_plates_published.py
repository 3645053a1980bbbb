"""The plate against the classical solutions, against an independent plate, and against itself on a finer mesh.

The coefficients are those of Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells, for ν = 0.3. Each set of
reactions is calculated here too, from Lévy's series.
"""

import cmath
import math

import numpy as np
import pytest
from pytest import approx

from plans import at, block_of_flats, corners, deck, ring, run, storey
from plates import blocks_of, morley_box, plate_of, supported, totals_of, worst_metres
from wythe.statics.section.bays import clamping_factor, restraint_factor

# Walls of this modulus are rigid, and this load per length holds any corner down.
RIGID, HELD = 3e7, 1e9
ODD = np.arange(1, 4000, 2)[:, None]


def classical(points, walls=None, modulus=RIGID, **keys):
    return plate_of(storey(wall=walls or ring(points), slab=[deck(points, **keys)]), modulus, poisson=0.3)


def sag(plate, point, span):
    """The coefficient of q a⁴/D, with the edges held down."""
    unknowns = plate.solvers[0].deflection(supported(plate, HELD).bears[0], plate.pressure)
    return (plate.mesh.deflections(np.array([point * 1e3])) @ unknowns)[0] * plate.rigidity / (span * 1e3) ** 4


def edge_reaction(length, depth, start, end):
    """Lévy's series: the force from `start` to `end` on an edge of a simply supported rectangle, under a unit load."""
    waves = ODD * math.pi / length
    half = np.minimum(waves * depth / 2, 300)
    sizes = 4 / (math.pi * ODD * waves) * ((3 - 0.3) * np.tanh(half) - (1 - 0.3) * half / np.cosh(half) ** 2) / 2
    return (sizes * (np.cos(waves * start) - np.cos(waves * end)) / waves).sum(0)


@pytest.mark.parametrize(
    ("ratio", "deflection", "long_edge", "short_edge", "corner"),
    [(1, 0.00406, 0.420, 0.420, 0.065), (1.5, 0.00772, 0.486, 0.480, 0.085), (2, 0.01013, 0.503, 0.496, 0.092)],
)
def test_a_simply_supported_rectangle_has_the_published_deflection_and_reactions(
    ratio, deflection, long_edge, short_edge, corner
):
    a, b = 11, 11 * ratio
    plate = classical(corners(b, a))
    assert sag(plate, (b + a * 1j) / 2, a) == approx(deflection, rel=2e-3)
    worst, forces = worst_metres(plate, HELD), blocks_of(plate, HELD)
    assert (worst["S"] / a, worst["E"] / a) == approx((long_edge, short_edge), rel=6e-3)
    # The two blocks on each side of a corner have their part of the edges' reactions, less the corner's pull.
    edges = edge_reaction(b, a, 0, plate.blocks.end[1] / 1e3) + edge_reaction(a, b, 0, 2)
    assert (edges[0] - forces["S"][:2].sum() - forces["W"][-2:].sum()) / a**2 == approx(corner, rel=0.03)
    # Rigid walls make the mesh ripple beside that pull, which elastic ones spread.
    marks = np.append(plate.blocks.start[: len(forces["S"])], b * 1e3) / 1e3
    assert forces["S"][3:-3] == approx(edge_reaction(b, a, marks[:-1], marks[1:])[3:-3], rel=0.015)


def test_a_clamped_square_has_the_published_deflection_moment_and_reaction():
    plate = classical(corners(11, 11), fixed_at=list("SENW"))
    assert sag(plate, 5.5 + 5.5j, 11) == approx(0.00126, rel=6e-3)
    assert worst_metres(plate, HELD)["S"] / 11 == approx(0.44, rel=0.01)
    assert clamping_at(plate, 5.5) / 11**2 == approx(0.0513, rel=0.015)


def clamping_at(plate, point):
    """The moment per length in the metre of fixed edge round a point, under a unit load."""
    springs, moments = plate.springs, plate.solvers[0].forces(supported(plate, HELD).bears[0], plate.pressure[:, None])
    is_near = (springs.clamps != 0) & (abs(springs.points - point * 1e3) < 500)
    return abs(moments[is_near].sum()) / 1e6


def test_a_square_on_three_walls_has_the_published_deflection_at_its_free_edge():
    points = corners(8, 8)
    plate = classical(points, [each for each in ring(points) if each["id"] != "N"])
    assert sag(plate, 4 + 8j, 8) == approx(0.01286, rel=2e-3)


def test_a_triangle_whose_edges_cut_the_cells_has_the_exact_deflection():
    points = [0j, 8 + 0j, cmath.rect(8, math.pi / 3)]
    plate = classical(points, modulus=3e6)
    assert sag(plate, sum(points) / 3, points[2].imag) == approx(1 / 972, rel=0.01)
    assert list(totals_of(plate, HELD).values()) == approx([4 * points[2].imag / 3] * 3, rel=0.02)


@pytest.mark.parametrize(("fixed", "shares"), [((), (3 / 8, 10 / 8, 3 / 8)), (("A",), (13 / 28, 32 / 28, 11 / 28))])
def test_a_plate_with_free_sides_and_no_lateral_contraction_is_a_continuous_beam(fixed, shares):
    walls = [run(id, x, x + 3j) for id, x in zip("ABC", (0, 5, 10), strict=True)]
    plate = plate_of(storey(wall=walls, slab=[deck(corners(10, 3), fixed_at=list(fixed))]), RIGID, poisson=0.0)
    assert [each / 15 for each in totals_of(plate).values()] == approx(shares, rel=1e-3)


@pytest.mark.parametrize(
    ("depth", "length", "far_edge", "published"),
    [
        (1, 1, "pinned", 0.084),
        (1, 2, "pinned", 0.122),
        (1, 1, "fixed", 0.0697),
        (1, 2, "fixed", 0.0842),
        (1, 1, "free", 0.119),
        (1, 2, "free", 0.319),
        (1, 1000, "pinned", 1 / 8),
        (1, 1000, "fixed", 1 / 12),
        (1, 1000, "free", 1 / 2),
    ],
)
def test_a_bay_that_is_clamped_at_one_wall_has_the_published_moment(depth, length, far_edge, published):
    assert clamping_factor(depth, length, far_edge, 0.3) == approx(published, rel=8e-3)


def test_an_endless_bay_has_the_stiffness_of_a_strip():
    assert [restraint_factor(1, 1000, each) for each in ("fixed", "pinned", "free")] == approx([4, 3, 0], abs=0.01)


def test_the_series_and_the_mesh_agree_on_a_bay_on_three_walls():
    points = corners(11, 6)
    plate = classical(points, [each for each in ring(points) if each["id"] != "N"], fixed_at=["S"])
    assert clamping_at(plate, 5.5) / 36 == approx(clamping_factor(6, 11, "free", 0.3), rel=0.015)


@pytest.mark.parametrize("inner", [(5, 5 + 3j), (4.75j, 10 + 4.75j), (5 + 2.5j, 5 + 3.5j)])
def test_walls_that_cannot_pull_take_what_an_independent_plate_gives_them(inner):
    # The plates agree more closely. Evening the blocks at a free end moves over 2% between the walls along it.
    points = corners()
    walls = {id: (points[n], points[(n + 1) % 4]) for n, id in enumerate("SENW")} | {"M": inner}
    assert totals_of(plate_of(storey(run("M", *inner)))) == approx(morley_box(10, 6, 0.125, walls), rel=0.03, abs=1e-9)


ELL, SKEW = [0j, 10, 10 + 4j, 6 + 4j, 6 + 8j, 8j], [0j, 10, 7 + 6j, 1 + 5j]
HOLE = [list(map(at, [6 + 1j, 7.5 + 1j, 7.5 + 2j, 6 + 2j]))]
PLANS = {
    "corridor": storey(run("M", 4.75j, 10 + 4.75j)),
    "free end": storey(run("M", 5, 5 + 3j)),
    "pier": storey(run("M", 5 + 2.5j, 5 + 3.5j)),
    "re-entrant corner": storey(wall=ring(ELL), slab=[deck(ELL)]),
    "slants and a hole": storey(wall=[*ring(SKEW), run("M", 3 + 1j, 5.5 + 3j)], slab=[deck(SKEW, holes=HOLE)]),
    "column": storey(column=[{"id": "C", "at": at(4 + 3j), "width": "365 mm", "thickness": "365 mm"}]),
    "beam": storey(beam=[{"id": "B", "from": at(5 + 0j), "to": at(5 + 6j), "width": "200 mm"}]),
    "flats": block_of_flats(3)["storey"][0],
}


@pytest.mark.parametrize("modulus", [3000.0, 15000.0])
@pytest.mark.parametrize("name", PLANS)
def test_halving_the_mesh_moves_no_total_by_2_and_no_worst_metre_by_5_percent(name, modulus):
    usual = plate_of(PLANS[name], modulus)
    finer = plate_of(PLANS[name], modulus, size=usual.mesh.size / 2)
    assert finer.mesh.count > 3 * usual.mesh.count
    assert totals_of(usual) == approx(totals_of(finer), rel=0.02)
    assert worst_metres(usual) == approx(worst_metres(finer), rel=0.05)


def test_a_slab_that_is_not_continuous_spans_simply_though_its_joint_lies_inside_a_cell():
    walls = [run(id, x, x + 3j) for id, x in zip("ABC", (0, 4.1, 10), strict=True)]
    plate = plate_of(storey(wall=walls, slab=[deck(corners(10, 3), continuous=False)]))
    assert totals_of(plate) == approx({"A": 3 * 4.1 / 2, "B": 15, "C": 3 * 5.9 / 2}, rel=1e-3)
