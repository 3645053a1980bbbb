"""Builds plates for tests, apart from the rest of a plan."""

import numpy as np

from plans import plan
from wythe.loadpath.blocks import Origin
from wythe.loadpath.cases import WEIGHT
from wythe.plan.geometry.building import Geometry
from wythe.plan.geometry.levels import Remarks
from wythe.plan.takedown.plates.plate import Plate
from wythe.plan.takedown.plates.supported import SupportedSlab
from wythe.plan.takedown.shares import SlabLoad
from wythe.plan.takedown.spanning import Spanning

OWN = Origin("slab", "0", "load")


def plate_of(storey, modulus=6000.0, **keys):
    """The first slab of a storey, on walls of one modulus."""
    remarks = Remarks()
    geometry = Geometry(plan(storey), remarks)
    (level,) = geometry.levels
    deck = level.drawing.slabs[0]
    supports = Spanning(level.drawing, remarks).spans[deck].supports
    return Plate(deck, level.drawing, supports, geometry.layout(level), lambda *_: modulus, **keys)


def supported(plate, above=0.0):
    """Under 1 kN/m², and held down by a load per length on each wall."""
    return SupportedSlab(plate, [SlabLoad(WEIGHT, OWN, 1e-3)], np.full(plate.blocks.count, float(above)), OWN)


def blocks_of(plate, above=0.0):
    """By support: the force on each of its blocks in kN, which is the area in m² that it carries."""
    forces = sum(each.forces for each in supported(plate, above).reactions if not (each.is_apart or each.case.is_strip))
    return {support.id: forces[own] / 1e3 for support, own in plate.blocks.of.items()}


def totals_of(plate, above=0.0):
    return {id: float(forces.sum()) for id, forces in blocks_of(plate, above).items()}


def worst_metres(plate, above=0.0):
    """By support: the greatest load per length, in kN/m."""
    lengths = {
        support.id: (plate.blocks.end - plate.blocks.start)[own] / 1e3 for support, own in plate.blocks.of.items()
    }
    return {id: float((forces / lengths[id]).max()) for id, forces in blocks_of(plate, above).items()}


def morley_box(length, width, step, walls, *, modulus=6000.0, pressure=lambda x, y: 1, can_pull=False):
    """An independent plate of Morley triangles, from scikit-fem, on springs that cannot pull. Places are in metres.

    The slab is that of `plans.deck` under a `pressure` in kN/m², and `walls` gives the ends of each wall, along x or y.
    It returns each wall's total in kN.
    """
    import skfem
    from scipy import sparse
    from skfem.helpers import dd, ddot, trace

    marks = (np.linspace(0, each, round(each / step) + 1) for each in (length, width))
    mesh = skfem.MeshTri.init_tensor(*marks)
    basis, rigidity = skfem.Basis(mesh, skfem.ElementTriMorley()), 30e6 * 0.2**3 / (12 * (1 - 0.2**2))

    @skfem.BilinearForm
    def bending(u, v, _):
        return rigidity * (0.8 * ddot(dd(u), dd(v)) + 0.2 * trace(dd(u)) * trace(dd(v)))

    stiffness, load = bending.assemble(basis), skfem.LinearForm(lambda v, w: v * pressure(*w.x)).assemble(basis)
    nodes, springs = mesh.p[0] + 1j * mesh.p[1], {}
    for id, (start, end) in walls.items():
        local = (nodes - start) / (end - start)
        is_on = (abs(local.imag) < 1e-9) & (abs(local.real - 0.5) < 0.5 + 1e-9)
        lengths = is_on * np.where(abs(local.real - 0.5) > 0.5 - 1e-9, step / 2, step)
        springs[id] = np.zeros(basis.N)
        springs[id][basis.nodal_dofs[0]] = modulus * 1e3 * 0.24 / 2.6 * lengths
    every, bears = sum(springs.values()), np.ones(basis.N, dtype=bool)
    for _ in range(30):
        sag = skfem.solve(stiffness + sparse.diags(every * bears), load)
        if can_pull or (bears == (sag >= 0))[every > 0].all():
            return {id: float(each @ (sag * bears)) for id, each in springs.items()}
        bears = sag >= 0
    raise AssertionError("the contact does not settle")
