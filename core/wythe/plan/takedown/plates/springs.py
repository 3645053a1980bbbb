"""The supports of a plate as springs, and the blocks in which their forces are handed on."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from scipy import sparse

from wythe.calc.terms import Array
from wythe.plan.geometry.axes import SIDES, Axis, holds
from wythe.plan.geometry.building import Layout
from wythe.plan.geometry.levels import PlanSlab
from wythe.plan.takedown.plates.contact import System
from wythe.plan.takedown.plates.mesh import Mesh
from wythe.plan.takedown.shares import METRE, by_the_metre, marks_of

Modulus = Callable[[str, float], float]
Stretches = list[tuple[float, float]]

_GAUSS = 0.5 + np.array([-0.5, 0.5]) / math.sqrt(3)
# What is meant to be rigid is this many times as stiff as the slab, and a beam with no stiffness as many times less.
_RIGID = 1e4


class Blocks:
    """The stretches of all supports on which load lands, numbered through.

    A wall has blocks of about a metre, and a column one. A beam has one at each of its own supports, since the walls
    feel only what it puts there.
    """

    def __init__(self, supports: list[Axis], layout: Layout) -> None:
        self.of: dict[Axis, slice] = {}
        stretches: Stretches = []
        for support in supports:
            if support.kind == "beam":
                starts = (min(max(place - 0.5, 0.0), support.length - 1) for place, _ in layout.beams[support])
                own = [(start, start + 1) for start in starts]
            elif support.kind == "column":
                own = [(0.0, support.length)]
            else:
                own = list(pairwise(by_the_metre(marks_of(support, layout.panels[support])).tolist()))
            self.of[support] = slice(len(stretches), len(stretches) + len(own))
            stretches += own
        self.start, self.end = np.array(stretches).T
        self.middle, self.count = (self.start + self.end) / 2, len(stretches)
        self.owners = [support for support, own in self.of.items() for _ in range(own.start, own.stop)]
        origins, self.along = np.array([(each.start, each.along) for each in self.owners]).T
        self.points = origins + self.along * self.middle
        self._is_wall = np.array([each.kind == "wall" for each in self.owners])

    def evened(self, on_blocks: Array, weights: Array) -> Array:
        """Forces and couples by block and load, with each force spread evenly over its block.

        That moves the resultant a little: 90 kN that lay 0.2 m off the middle of a block lose 18 kNm. A plane of load
        over all blocks, as dense as their `weights`, sums to nothing and gives that moment back.
        """
        forces, couples = on_blocks
        arms = self.points - np.average(self.points, weights=weights + 1e-9)
        arms, along = (np.c_[each.real, each.imag] for each in (arms, self.along))
        own = (weights * self._is_wall * (self.end - self.start) ** 2 / 12)[:, None] * along
        inertia = arms.T @ (weights[:, None] * arms) + along.T @ own
        tilt = np.linalg.lstsq(inertia, along.T @ couples, rcond=1e-10)[0]
        return np.array([forces + weights[:, None] * (arms @ tilt), own @ tilt])


@dataclass
class _Line:
    """The unknowns of a beam: its deflection at each of the `places` along it."""

    first: int
    places: Array

    def at(self, places: Array, count: int) -> Any:
        """By place and unknown: the beam's deflection."""
        weights = _lever_rule(self.places, places).tocoo()
        return sparse.csr_array((weights.data, (weights.row, weights.col + self.first)), (len(places), count))


def _lever_rule(supports: Array, places: Array) -> Any:
    """By place and support: what simple spans put on each support of a unit load."""
    span = np.clip(np.searchsorted(supports, places) - 1, 0, len(supports) - 2)
    right = (places - supports[span]) / np.diff(supports)[span]
    rows = np.tile(np.arange(len(places)), 2)
    return sparse.csr_array(
        (np.append(1 - right, right), (rows, np.append(span, span + 1))), (len(places), len(supports))
    )


class Springs:
    """All springs of one slab.

    By spring: `may_lift` marks those that cannot pull, `points` is where each stands, and `clamps` is the arm with
    which one holds the slope, or zero. `to_blocks` gives the blocks' forces from the springs', and `tilting` the
    couples about their middles.
    """

    def __init__(
        self,
        slab: PlanSlab,
        mesh: Mesh,
        rigidity: float,
        hinges: dict[Axis, Stretches],
        layout: Layout,
        modulus: Modulus,
    ) -> None:
        self.slab, self.mesh, self.rigidity, self.layout, self.modulus = slab, mesh, rigidity, layout, modulus
        self.blocks = Blocks(list(hinges), layout)
        self._lines = self._beam_unknowns(list(hinges))
        self.count = mesh.count + sum(len(each.places) for each in self._lines.values())
        self._rows: list[Any] = []
        self._values: list[Any] = []
        self._to_blocks: list[Any] = []
        self._of_walls({each: joints for each, joints in hinges.items() if each.kind == "wall"})
        for column in (each for each in hinges if each.kind == "column"):
            self._of_column(column)
        for beam in self._lines:
            self._under_beam(beam)
            if beam in hinges:
                self._over_beam(beam, hinges[beam])
        self.rows = sparse.vstack(self._rows, format="csr")
        stiffness, may_lift, self.points, self.clamps, arms, lengths = np.concatenate(self._values, axis=1)
        self.stiffness, self.may_lift, self.lengths = stiffness.real, may_lift != 0, lengths.real
        self.to_blocks = sparse.vstack(self._to_blocks).T.tocsr()
        self.tilting = self.to_blocks @ sparse.diags_array(arms.real)

    def _add(
        self,
        rows: Any,
        stiffness: Any,
        points: Any,
        to_blocks: Any = None,
        *,
        may_lift: bool,
        clamps: Any = 0.0,
        arms: Any = 0.0,
        lengths: Any = 0.0,
    ) -> None:
        count = rows.shape[0]
        self._rows.append(self.widened(rows))
        self._values.append(
            np.array(np.broadcast_arrays(stiffness, may_lift, points, clamps, arms, lengths, np.zeros(count))[:-1])
        )
        self._to_blocks.append(sparse.csr_array((count, self.blocks.count)) if to_blocks is None else to_blocks)

    def widened(self, rows: Any) -> Any:
        """Rows over the slab's unknowns, as rows over the beams' too."""
        rows = rows.tocsr()
        return sparse.csr_array((rows.data, rows.indices, rows.indptr), (rows.shape[0], self.count))

    def _on_blocks(self, numbers: Any) -> Any:
        count = len(numbers)
        return sparse.csr_array((np.ones(count), (np.arange(count), numbers)), (count, self.blocks.count))

    def _per_length(self, upright: Axis) -> float:
        """E t/h. A lintel is as stiff as its wall."""
        return self.modulus(upright.masonry, upright.thickness) * upright.thickness / upright.height

    def _places(self, wall: Axis) -> tuple[Array, Array, Any]:
        """Two springs in each cell that a wall crosses under the slab: their places, their lengths and their blocks."""
        own = self.blocks.of[wall]
        breaks = np.union1d(self.mesh.crossings(wall), self.blocks.start[own])
        starts, steps = np.zeros((2, 0))
        for start, end in wall.stretches(self.slab.shape.intersection(wall.body)):
            marks = np.concatenate([[start], breaks[(start < breaks) & (breaks < end)], [end]])
            starts, steps = np.append(starts, marks[:-1]), np.append(steps, np.diff(marks))
        starts, steps = starts[steps > 0.01], steps[steps > 0.01]
        places = (starts[:, None] + steps[:, None] * _GAUSS).ravel()
        return places, np.repeat(steps / 2, 2), own.start + np.searchsorted(self.blocks.start[own], places) - 1

    def _of_walls(self, walls: dict[Axis, Stretches]) -> None:
        found = []
        for wall, hinges in walls.items():
            places, lengths, blocks = self._places(wall)
            which, offsets, shares = _either_side(places, hinges)
            places, lengths, blocks = places[which], lengths[which] * shares, blocks[which]
            points = wall.point(places, offsets)
            found.append([points, self._per_length(wall) * lengths, blocks, places, lengths])
            if wall.id in self.slab.model.fixed_at:
                arm, stiffness = wall.right * METRE, _RIGID * self.rigidity / METRE**3 * lengths
                self._add(self.mesh.slopes(points, arm), stiffness, points, may_lift=False, clamps=arm)
        if found:
            points, *others = np.concatenate(found, axis=1)
            stiffness, blocks, places, lengths = np.real(others)
            numbers = blocks.astype(int)
            rows, arms = self.mesh.deflections(points), places - self.blocks.middle[numbers]
            self._add(rows, stiffness, points, self._on_blocks(numbers), may_lift=True, arms=arms, lengths=lengths)

    def _of_column(self, column: Axis) -> None:
        """One spring under the mean deflection of its section, so that it does not restrain rotation."""
        points = column.point(_GAUSS[:, None] * column.length, (_GAUSS - 0.5) * column.thickness).ravel()
        mean = sparse.csr_array(np.full((1, len(points)), 1 / len(points))) @ self.mesh.deflections(points)
        to_blocks = self._on_blocks([self.blocks.of[column].start])
        self._add(
            mean,
            self._per_length(column) * column.length,
            column.centre,
            to_blocks,
            may_lift=True,
            lengths=column.length,
        )

    # Beams.

    def _seats(self, beam: Axis) -> Array:
        return np.array([place for place, _ in self.layout.beams[beam]])

    def _beam_unknowns(self, supports: list[Axis]) -> dict[Axis, _Line]:
        """Of the beams under the slab, and of those that carry them."""
        wanted, first = set(supports), self.mesh.count
        lines = {}
        for beam, seats in self.layout.beams.items():
            if beam in wanted:
                wanted |= {support for _, support in seats}
                spans = pairwise(self._seats(beam))
                steps = [np.linspace(a, b, 2 * math.ceil((b - a) / self.mesh.size - 1e-4) + 1)[:-1] for a, b in spans]
                lines[beam] = _Line(first, np.concatenate([*steps, [beam.length]]))
                first += len(lines[beam].places)
        return lines

    def _under_beam(self, beam: Axis) -> None:
        """It rests on a column, on a metre of a wall, or on another beam."""
        for place, support in self.layout.beams[beam]:
            row, point = self._lines[beam].at(np.array([place]), self.count), beam.point(place)
            if support.kind == "beam":
                lower = self._lines[support].at(np.array([support.clamp(support.locate(point)[0])]), self.count)
                self._add(row - lower, _RIGID * self.rigidity / METRE**2, point, may_lift=False)
            else:
                length = support.length if support.kind == "column" else min(support.length, METRE)
                self._add(row, self._per_length(support) * length, point, may_lift=True)

    def _over_beam(self, beam: Axis, hinges: Stretches) -> None:
        """The slab is tied to the beam, and the two deflect alike."""
        line = self._lines[beam]
        under = self.slab.shape.buffer(beam.thickness / 2)
        is_under = holds(under, beam.point(line.places))
        lengths = np.diff(np.concatenate([[0.0], (line.places[:-1] + line.places[1:]) / 2, [beam.length]]))
        which, offsets, shares = _either_side(line.places[is_under], hinges)
        places, lengths = line.places[is_under][which], lengths[is_under][which] * shares
        points, own = beam.point(places, offsets), self.blocks.of[beam]
        rows = self.widened(self.mesh.deflections(points)) - line.at(places, self.count)
        to_blocks = _lever_rule(self.blocks.middle[own], places) @ self._on_blocks(np.arange(own.start, own.stop))
        self._add(rows, _RIGID * self.rigidity / METRE**3 * lengths, points, to_blocks, may_lift=False)

    def _bending_of_beam(self, beam: Axis, *, is_soft: bool) -> Any:
        """From its curvatures, by finite differences. It spans simply, so over a support it has a hinge."""
        line, given = self._lines[beam], beam.beam.rigidity
        omitted = self.rigidity * (METRE / _RIGID if is_soft else beam.length * _RIGID)
        inner = np.flatnonzero(~np.isin(line.places, self._seats(beam)))
        before, at, after = (line.at(line.places[inner + n], self.count) for n in (-1, 0, 1))
        steps = line.places[inner + 1] - line.places[inner]
        kinks = before - 2 * at + after
        rigidity = min(given, self.rigidity * beam.length * _RIGID) if given else omitted
        return kinks.T @ sparse.diags_array(rigidity / steps**3) @ kinks

    @property
    def unknown_beams(self) -> list[Axis]:
        """Those whose stiffness is not given."""
        return [beam for beam in self._lines if not beam.beam.rigidity]

    def system(self, slab: Any, *, soft_beams: bool) -> System:
        """With the `slab`'s stiffness matrix. A beam that gives no stiffness has none, or is rigid."""
        mesh, bending = self.mesh, slab.copy()
        bending.resize((self.count, self.count))
        for beam in self._lines:
            bending += sparse.tril(self._bending_of_beam(beam, is_soft=soft_beams))
        places = np.concatenate([mesh.places, *(beam.point(line.places) for beam, line in self._lines.items())])
        return System(bending, self.rows, self.stiffness, self._free(), places, mesh.order(places))

    def _free(self) -> Array:
        """By unknown and way: each part of the slab may sink and tilt by 1 in 1000, and each seat of a beam may sink."""
        mesh, ways = self.mesh, []
        for part in range(mesh.parts.max() + 1):
            is_own = mesh.parts == part
            arms = (mesh.places - mesh.places[is_own].mean()) / METRE
            ways += [
                np.pad(each * is_own, (0, self.count - mesh.count))
                for each in (np.ones(mesh.count), arms.real, arms.imag)
            ]
        for beam, line in self._lines.items():
            sinking = _lever_rule(self._seats(beam), line.places).toarray().T
            ways += [np.pad(each, (line.first, self.count - line.first - len(each))) for each in sinking]
        return np.array(ways).T


def _either_side(places: Array, hinges: Stretches) -> tuple[Any, Array, Array]:
    """On a hinge each side of the slab has half a spring. By spring: the number of its place, its offset and its share."""
    is_hinged = np.zeros(len(places), dtype=bool)
    for start, end in hinges:
        is_hinged |= (start <= places) & (places <= end)
    plain, hinged = np.flatnonzero(~is_hinged), np.flatnonzero(is_hinged)
    counts = len(plain), len(hinged), len(hinged)
    return (
        np.concatenate([plain, hinged, hinged]),
        np.repeat([0.0, *np.divide(SIDES, 10)], counts),
        np.repeat([1.0, 0.5, 0.5], counts),
    )
