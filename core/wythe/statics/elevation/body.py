"""The geometry of a member, as the statics and the checks see it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from wythe.base import units
from wythe.base.floor_kinds import MONOLITHIC
from wythe.calc.common import maximum, minimum, sqrt
from wythe.calc.terms import Inertia, Length, Modulus, Term, formula, given
from wythe.model.base import SLACK
from wythe.model.edges import End, Side
from wythe.model.loads import VERTICAL
from wythe.model.masonry import Masonry
from wythe.model.members import Column, Member, Wall
from wythe.model.sections import Opening
from wythe.statics.elevation.outline import Outline, outline_of
from wythe.statics.elevation.slivers import Sliver, without_slivers
from wythe.statics.elevation.steps import weight_above

STRIP = 1000.0
_NO_SIDE = Side.model_construct()


@dataclass(frozen=True, eq=False)
class Pier:
    """A stretch of wall that runs from foot to head. A wall without openings is one pier.

    `carried` is the width whose load it takes, as far as the middle of the opening on each side.
    """

    start: float
    end: float
    carried: float
    name: str | None = None

    @property
    def length(self) -> float:
        """Of the masonry itself."""
        return self.end - self.start


@dataclass(frozen=True)
class Seat:
    """The part of the thickness that carries at a joint with concrete floors, and its offset from the axis."""

    depth: float
    offset: float


@formula("t_ef", clause="equivalent-thickness method")
def equivalent_thickness(Z_1: Modulus, Z_2: Modulus, I: Inertia, S: Length) -> Length:
    """Thickness of the rectangle that is no stronger and no stiffer than the section."""
    return minimum(sqrt(6 * minimum(Z_1, Z_2) / S), (12 * I / S) ** (1 / 3))


@formula("t_ef", clause="equivalent-thickness method")
def bending_thickness(Z_1: Modulus, Z_2: Modulus, S: Length) -> Length:
    """Thickness of the rectangle that is as strong in bending as the section."""
    return sqrt(6 * minimum(Z_1, Z_2) / S)


@formula("h_ef", clause="restriction of the masonry")
def unreduced_height(h_ef0: Length, h: Length) -> Length:
    """Effective height, where the masonry allows no reduction."""
    return maximum(h_ef0, h)


class Body:
    """A wall or column. `t` is the thickness of the rectangle that is checked, and `l` is a metre for a strip."""

    def __init__(
        self, member: Member, masonry: Masonry, shift: float = 0.0, masonries: Mapping[str, Masonry] | None = None
    ) -> None:
        """`masonries` are the project's, among which is that of an outer leaf."""
        self.member = member
        self.is_column = isinstance(member, Column)
        self.is_strip = member.length is None
        self.is_cantilever = member.head.support == "free"
        self.thickness: float = member.thickness or 0.0
        self.height: float = member.height
        self.length: float = member.length or STRIP
        self.ends = {"head": member.head, "foot": member.foot}
        # Where a chase has thinned the wall, all load acts this far off the axis of what is left.
        self.shift = shift

        # A column has none of these.
        self.wall: Wall | None = None
        self.slivers: tuple[Sliver, ...] = ()
        self.openings: tuple[Opening, ...] = ()
        self.sides = (_NO_SIDE, _NO_SIDE)
        self.outline: Outline | None = None
        self.head_line: tuple[tuple[float, float], ...] | None = None
        self.outer_masonry = masonry
        if isinstance(member, Wall):
            self._take_from_wall(member, masonry, masonries)

        self.unit_weight = masonry.unit_weight
        self.weight = self._weight_per_area()
        self.h = given("h", self.height, units.LENGTH, "clear height")
        if self.is_column:
            self.l = given("b", self.length, units.LENGTH, "width")
        else:
            self.l = given("l", self.length, units.LENGTH, "a metre strip" if self.is_strip else "length")
        self.t = self._checked_thickness()

    def _take_from_wall(self, wall: Wall, masonry: Masonry, masonries: Mapping[str, Masonry] | None) -> None:
        """`self.wall` is the wall as it is verified: with the spread that its masonry allows, and without slivers."""
        least_angle = masonry.restrictions.spread_angle if masonry.restrictions else None
        if least_angle and least_angle > wall.spread_angle:
            wall = wall.model_copy(update={"spread_angle": least_angle})
        if wall.openings:
            wall, self.slivers = without_slivers(wall)
        self.wall, self.openings, self.sides = wall, wall.openings, (wall.left, wall.right)
        if wall.section:
            self.outline = outline_of(wall.section)
            self.thickness = self.outline.depth
        if wall.gable:
            self.head_line = wall.gable.corners(self.length, self.height)
        if wall.outer_leaf and wall.outer_leaf.masonry and masonries:
            self.outer_masonry = masonries[wall.outer_leaf.masonry]

    def _weight_per_area(self) -> float:
        """The weight per area of the face, with the finishes. Of a wall with steps it is the mean."""
        if self.wall and self.wall.steps:
            at_foot = weight_above(self.wall, self.unit_weight, np.zeros(1))[0]
            return float(at_foot) / self.height
        solid = self.outline.area / self.outline.period if self.outline else self.thickness
        return self.unit_weight * solid + self.member.finishes

    def _checked_thickness(self) -> Term:
        """Its own, or that of the rectangle which stands for its section. Stiffness counts only under vertical load."""
        if not self.outline:
            return given("t", self.thickness, units.LENGTH, "thickness")
        member, terms = self.member, self.section_terms
        if member.head.floor or any(load.magnitude in ("line", "axial", "point") for load in member.load):
            return equivalent_thickness(terms["Z_1"], terms["Z_2"], terms["I"], terms["S"])
        return bending_thickness(terms["Z_1"], terms["Z_2"], terms["S"])

    @property
    def foot_fixity(self) -> float:
        """Of a foot that is declared fixed, under a held head. A concrete floor there has a joint of its own."""
        foot = self.member.foot
        return 0.0 if self.is_cantilever or foot.slabs else foot.moment_share

    @property
    def strut(self) -> str:
        """How a moment at the head runs down."""
        is_stated = "strut" in self.member.model_fields_set or self.member.strut != "pinned-foot"
        return "fixed-foot" if self.foot_fixity and not is_stated else self.member.strut

    @property
    def is_narrow(self) -> bool:
        """Whether it is a column that is less wide than thick."""
        return self.is_column and self.length < self.thickness

    @property
    def least_side(self) -> Term:
        """The thickness, or the width of a narrow column."""
        return self.l if self.is_narrow else self.t

    @cached_property
    def section_terms(self) -> dict[str, Term]:
        """The properties of one period of a section that is not rectangular."""
        outline = self.outline
        assert outline is not None
        terms = (
            given("S", outline.period, units.LENGTH, "length of one period"),
            given("t", outline.depth, units.LENGTH, "overall depth"),
            given("A", outline.area, units.AREA, "area of one period"),
            given("I", outline.inertia, units.INERTIA, "second moment of one period"),
            given("Z_1", outline.modulus_left, units.MODULUS, "section modulus, left face"),
            given("Z_2", outline.modulus_right, units.MODULUS, "section modulus, right face"),
        )
        return {term.symbol: term for term in terms}

    @cached_property
    def piers(self) -> list[Pier]:
        """The stretches between the openings, from the left."""
        if self.wall is None or not self.openings:
            return [Pier(0.0, self.length, self.length)]
        stretches = self.wall.solid_stretches()
        middles = [(a[1] + b[0]) / 2 for a, b in pairwise(stretches)]
        bounds = [0.0, *middles, self.length]
        return [Pier(*each, bounds[n + 1] - bounds[n], f"pier {n + 1}") for n, each in enumerate(stretches)]

    def height_at(self, x: float) -> float:
        """The level of the head at a place along the length, which varies under a gable."""
        return self.wall.height_at(x) if self.wall else self.height

    def area_under_head(self, start: float, end: float, above: float = 0.0) -> float:
        """Of the face between two places, above a level, openings included."""
        marks = sorted({start, end, *(x for x, _ in self.head_line or () if start < x < end)})
        area = 0.0
        for a, b in pairwise(marks):
            low, high = sorted(self.height_at(x) - above for x in (a, b))
            if low >= 0:
                area += (b - a) * ((low + high) / 2)
            elif high > 0:
                # The slope crosses the level, so only a triangle lies above it.
                area += (b - a) * (high**2 / (2 * (high - low)))
        return area

    def weight_of_piers(self) -> tuple[float, float]:
        """Per length: the weight of piers that name their face, and its moment about the wall's axis."""
        piers = self.wall.piers if self.wall else None
        if piers is None or piers.face is None:
            return 0.0, 0.0
        volume = (piers.thickness - self.thickness) * min(piers.width / piers.spacing, 1.0) * float(self.h_mean.value)
        weight = self.unit_weight * volume
        return weight, weight * piers.thickness / 2 * (1 if piers.face == "right" else -1)

    def face(self) -> tuple[float, float]:
        """The area of masonry in elevation, and its first moment about the middle of the length."""
        middle = self.length / 2
        area = moment = 0.0
        for (x1, y1), (x2, y2) in pairwise(self.head_line or ((0.0, self.height), (self.length, self.height))):
            part = (x2 - x1) * (y1 + y2) / 2
            area += part
            moment += part * ((x1 + x2) / 2 - middle) + (y2 - y1) * (x2 - x1) ** 2 / 12
        for each in self.openings:
            area -= each.width * each.height
            moment -= each.width * each.height * (each.x + each.width / 2 - middle)
        return area, moment

    @cached_property
    def h_mean(self) -> Term:
        """The height of the rectangle that has the area of a gable, or else the clear height."""
        if not self.head_line:
            return self.h
        return given("h", self.area_under_head(0, self.length) / self.length, units.LENGTH, "mean height of the gable")

    @cached_property
    def h_strut(self) -> Term:
        """The height that buckles. Under a gable it is the greatest on which a load stands."""
        loads = [load for load in self.member.load if load.magnitude in VERTICAL]
        if not self.head_line or self.member.head.floor or not loads:
            return self.h
        places = []
        for load in loads:
            if load.at is None:
                start, end = load.start or 0.0, load.end or self.length
                places += [start, end, *(x for x, _ in self.head_line if start < x < end)]
            else:
                places.append(load.at)
        return given("h", max(map(self.height_at, places)), units.LENGTH, "height of the gable under its loads")

    @cached_property
    def whole(self) -> Pier:
        """The whole length, openings and all."""
        return Pier(0.0, self.length, self.length) if self.openings else self.piers[0]

    def clear_height(self, pier: Pier, *, from_foot: bool = True) -> float:
        """Up to the top of the taller opening beside a pier, from the wall's foot or from that opening's sill."""
        beside = [each for each in self.openings if each.x < pier.end + SLACK and each.right > pier.start - SLACK]
        return max((each.top if from_foot else each.height for each in beside), default=self.height)

    @cached_property
    def meets_a_plate(self) -> bool:
        """Whether its loads are a plate's reactions, which leave some places bare."""
        return any(floor.plate for end in self.ends.values() for floor in end.floor)

    def seat(self, end: End) -> Seat | None:
        """Where concrete floors bear on only part of the thickness."""
        t, slabs = self.thickness, [floor for floor in end.slabs if floor.kind in MONOLITHIC]
        depths = [floor.bearing or t for floor in slabs]
        if not slabs or self.outline or sum(depths) >= t - SLACK:
            return None
        moment = sum(floor.sign * depth * (t - depth) / 2 for floor, depth in zip(slabs, depths, strict=True))
        return Seat(sum(depths), moment / sum(depths))

    def bearing_depth(self, end: End) -> float:
        """How much of the thickness the concrete floors at a joint bear on, together."""
        return min(sum(floor.bearing or self.thickness for floor in end.slabs), self.thickness)
