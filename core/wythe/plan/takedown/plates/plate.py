"""One slab as a plate on its supports. Storeys that are alike share it."""

import math
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely

from wythe.calc.terms import Array
from wythe.plan.geometry.axes import SIDES, Axis, corners, main_direction
from wythe.plan.geometry.building import Layout
from wythe.plan.geometry.levels import Drawing, PlanSlab
from wythe.plan.takedown.plates.contact import Solver
from wythe.plan.takedown.plates.mesh import Mesh
from wythe.plan.takedown.plates.outline import bays_of, hinges_of, jointed, notches_of
from wythe.plan.takedown.plates.springs import Modulus, Springs
from wythe.plan.takedown.shares import SlabLoad
from wythe.statics.section.bays import POISSON

# A cell measures this share of the side of a square as large as the slab, within these bounds in mm.
_CELL, _FINEST, _USUAL, _COARSEST = 1 / 20, 50.0, 300.0, 500.0
# Cells grow beyond the usual size to stay this few.
_MANY_CELLS = 10_000
# In mm², of the rectangle round a slab. A larger one would take gigabytes.
LARGEST = 1.5e10
_AT_ONCE = 32
# In mm: a load this near to the line between two bays lies on it.
_ON_THE_LINE = 0.5


def cell_size(area: float) -> float:
    """For a slab of this area."""
    usual = min(max(_CELL * math.sqrt(area), _FINEST), _USUAL)
    return min(max(usual, math.sqrt(area / _MANY_CELLS)), _COARSEST)


class BlockReactions(NamedTuple):
    """What a load puts on each block, from each of the `bays` that it stands in.

    `on_blocks` holds the forces, and then the couples about the blocks' middles, by block and bay.
    `clamped` is the first moment that fixed edges hold.
    """

    on_blocks: Array
    bays: Any
    clamped: complex

    def times(self, factor: float) -> "BlockReactions":
        """Those of a load that is so many times as great."""
        return BlockReactions(self.on_blocks * factor, self.bays, self.clamped * factor)


class Plate:
    """`size` and `poisson` are for tests against published plates, and for showing that the mesh does not matter."""

    def __init__(
        self,
        slab: PlanSlab,
        drawing: Drawing,
        supports: list[Axis],
        layout: Layout,
        modulus: Modulus,
        *,
        size: float | None = None,
        poisson: float = POISSON,
    ) -> None:
        given = slab.model
        assert given.E is not None and given.thickness is not None
        self.slab, self.rigidity = slab, given.E * given.thickness**3 / (12 * (1 - poisson**2))
        hinges = {support: hinges_of(slab, support) for support in supports}
        turn = main_direction([each for each in supports if each.kind != "column"] or supports)
        self.mesh = Mesh(
            jointed(slab, drawing, hinges), turn, size or cell_size(slab.shape.area), notches_of(slab, drawing)
        )
        self.springs = Springs(slab, self.mesh, self.rigidity, hinges, layout, modulus)
        self.blocks = self.springs.blocks
        self.bays = bays_of(slab, drawing, supports)
        self._bay_finder = shapely.STRtree(self.bays)
        self.centres, self.areas = corners(shapely.centroid(self.bays)), shapely.area(self.bays)
        bending = self.mesh.bending(self.rigidity, poisson)
        # The first has rigid beams. If a beam gives no stiffness, there is a second, in which it has none.
        kinds = (False, True) if self.springs.unknown_beams else (False,)
        self.solvers = [Solver(self.springs.system(bending, soft_beams=each)) for each in kinds]
        self._of_area: dict[tuple[Solver, bytes], BlockReactions] = {}

    @cached_property
    def spare_solvers(self) -> list[Solver]:
        """For a contact that variable loads have changed. They keep their own factors."""
        return [Solver(each.system) for each in self.solvers]

    @cached_property
    def pressure(self) -> Array:
        """The load vector of a unit pressure on the whole slab."""
        return np.pad(self.mesh.pressure_on(), (0, self.springs.count - self.mesh.count))

    @cached_property
    def _pressures(self) -> Array:
        """By unknown and bay. The hairlines between the bays are shared among them, so that they add up."""
        found = np.zeros((self.springs.count, len(self.bays)), order="F")
        for number, bay in enumerate(self.bays):
            found[: self.mesh.count, number] = self.mesh.pressure_on(bay)
        found += np.outer(self.pressure - found.sum(1), self.areas / self.areas.sum())
        return found

    def _bays_at(self, points: Any) -> tuple[Any, Any]:
        """Pairs of a point's number and a bay that is nearest to it. A point on the line between bays is in each."""
        places = shapely.points(points.real, points.imag)
        _, distances = self._bay_finder.query_nearest(places, return_distance=True, all_matches=False)
        which, bays = self._bay_finder.query(places, "dwithin", distances + _ON_THE_LINE)
        return which, bays

    @cached_property
    def sides(self) -> tuple[Any, Array]:
        """By block and bay: whether the bay lies beside the block, and the share of it that counts as on the right."""
        blocks, shape = self.blocks, (self.blocks.count, len(self.bays))
        faces = np.array([each.thickness / 2 + 10 for each in blocks.owners])
        along = np.outer(blocks.end - blocks.start, (-0.25, 0.25))[:, :, None]
        across = np.stack([np.full(blocks.count, 10.0), faces], axis=1)[:, None, :]
        left, right = np.zeros((2, *shape))
        for side, beside in zip(SIDES, (left, right), strict=True):
            probes = (blocks.points[:, None, None] + blocks.along[:, None, None] * (along - 1j * side * across)).ravel()
            probe, bay = self._bay_finder.query(shapely.points(probes.real, probes.imag), "intersects")
            beside[probe // 4, bay] = 1
        offsets = -((self.centres - blocks.points[:, None]) / blocks.along[:, None]).imag
        is_near = left + right > 0
        return is_near, np.where(is_near, right / np.maximum(left + right, 1), (1 + np.sign(offsets.round(1))) / 2)

    def point_loads(self, points: Any, amounts: Array) -> tuple[Array, Any]:
        """Their load vectors, a column for each bay that they stand in, and the numbers of those bays."""
        which, in_bays = self._bays_at(points)
        bays, columns = np.unique(in_bays, return_inverse=True)
        by_bay = np.zeros((len(points), len(bays)))
        by_bay[which, columns] = (amounts / np.bincount(which))[which]
        return self.springs.widened(self.mesh.deflections(points)).T @ by_bay, bays

    def load_vectors(self, load: SlabLoad) -> tuple[Array, Any]:
        """Of any load: a column for each bay that it stands in, and the numbers of those bays."""
        if load.points is None:
            return self._pressures * load.amounts, np.arange(len(self.bays))
        return self.point_loads(load.points, load.amounts)

    def _block_reactions(self, forces: Array) -> tuple[Array, complex]:
        on_blocks = np.array([self.springs.to_blocks @ forces, self.springs.tilting @ forces])
        return on_blocks, complex(self.springs.clamps @ forces.sum(1))

    def under(self, solver: Solver, bears: Any, loads: Array, bays: Any) -> BlockReactions:
        """Of load vectors, with the springs that bear."""
        parts = [
            self._block_reactions(solver.forces(bears, loads[:, n : n + _AT_ONCE]))
            for n in range(0, len(bays), _AT_ONCE)
        ]
        return BlockReactions(np.concatenate([each for each, _ in parts], axis=2), bays, sum(each for _, each in parts))

    def under_pressure(self, solver: Solver, bears: Any) -> BlockReactions:
        """Of a unit pressure on each bay."""
        key = solver, bears.tobytes()
        if key not in self._of_area:
            self._of_area[key] = self.under(solver, bears, self._pressures, np.arange(len(self.bays)))
        return self._of_area[key]

    def held_down(self, solver: Solver, bears: Any, limits: Array) -> tuple[Array, complex]:
        """Where the slab would lift, the load from above holds it down, and passes through it to other supports."""
        pulled = np.where(bears, 0.0, limits)[:, None]
        on_blocks, clamped = self._block_reactions(solver.forces(bears, solver.pull(bears, limits)[:, None]) - pulled)
        return on_blocks[..., 0], clamped

    def left(self, bears: Any) -> list[Axis]:
        """The walls and columns on which the slab does not bear at all."""
        touching = abs(self.springs.to_blocks) @ bears.astype(float)
        return [each for each, own in self.blocks.of.items() if each.kind != "beam" and not touching[own].any()]
