"""Walls and columns."""

from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import Annotated, Literal

from wythe.base import units
from wythe.model.base import (
    SLACK,
    AnyCase,
    AreaWeight,
    Extensible,
    Extent,
    Fault,
    Flag,
    Height,
    Measured,
    Model,
    Name,
    Position,
    Text,
    Thickness,
    UnlessInPlan,
    Word,
    about,
)
from wythe.model.details import Chase, Gable, OutOfTrue, Post, Reinforcement, Restraint, Straps, ThinnerPart
from wythe.model.edges import End, Side
from wythe.model.fitting import misplaced_details, overhang
from wythe.model.loads import Load
from wythe.model.masonry import Rating
from wythe.model.sections import Opening, OuterLeaf, Piers, Section

MOST_OPENINGS = 12


class Fire(Model):
    """The fire resistance that a member must have."""

    rating: Rating = about('Criterion and minutes, like "REI 90".', ...)
    finish: Flag = about("The wall has a finish that the table accepts.", False)


class BaseMember(Extensible):
    """What walls and columns share."""

    table = "member"

    id: Name = about("A name, unique in the project.", ...)
    masonry: Name = about("The name of a [masonry.NAME] table.", ...)
    height: Height = about("Clear height.", ...)
    comment: Text | None = about("Printed in the report.")
    finishes: AreaWeight = about("Weight of plaster and cladding, both faces together.", 0.0)
    load: tuple[Load, ...] = about("Characteristic loads. Self-weight is added.", (), max_length=2000)
    head: End = End.model_construct()
    foot: End = End.model_construct()
    effective_height_factor: Annotated[float, Measured(units.RATIO, 0.05, 5)] | None = about(
        "Omitted: the standard derives it from the edges."
    )
    strut: Annotated[Literal["pinned-foot", "double-curvature", "uniform"], AnyCase] = about(
        "How a moment from eccentric loads at the head runs down.", "pinned-foot"
    )
    lateral_method: Annotated[
        Literal["auto", "eccentricity", "flexure", "combined", "arching", "thrust-line", "navier"], AnyCase
    ] = about("How lateral load is carried. Auto takes the best of the first three.", "auto")
    redistribute: Flag = about("Let lateral moments move to the head and foot.", False)
    in_plane: Annotated[Literal["linear", "stress-block", "ignored"], AnyCase] = about(
        "Linear checks the most compressed end. The stress block needs a pack that allows it.", "linear"
    )
    biaxial: Annotated[Literal["combined", "separate"], AnyCase] = about("For a column's two axes.", "combined")
    floor_imposed: Annotated[Literal["patterned", "together"], AnyCase] = about(
        "Whether imposed load on the left and right floors is patterned.", "patterned"
    )
    position: Annotated[Literal["outer", "inner", "party"], AnyCase] | None = about(
        "Omitted: it must pass as an outer wall."
    )
    standard: Word | None = about("For this member alone, in place of the project's.")
    method: Word | None = about("For this member alone, in place of the project's.")
    ground_storey: Flag = about("The member is in the ground storey.", False)
    below_ground: Flag = about("The member is in a cellar. One under earth pressure always is.", False)
    upper_storey: Flag = about("The member stands on a storey that carries its load, and has no footing.", False)
    existing: Flag = about("It stands already. That changes no resistance, but rules for new work and hints.", False)
    out_of_true: OutOfTrue | None = about("Its measured bulge and lean.")
    whole_units: Flag = about("A short wall built of uncut units.", False)
    shear_height: Annotated[float, Measured(units.LENGTH, 100, 200_000)] | None = about(
        "Height of the whole shear wall. Omitted: its stack's, or its own if it passes with any."
    )
    level: Position | None = about("Height of its centre above the ground, for its inertia in an earthquake.")
    adjacent_opening: Height | None = about("Height of the taller opening beside a shear wall. Omitted: the wall's.")
    period: Annotated[float, Measured(units.TIME, 0, 20)] | None = about("Its own period out of plane.")
    fire: Fire | None = about("The fire resistance to verify.")
    stands_on: Name | None = about("The id of the wall that carries this one.")
    stands_at: Position = about("Its left end, from the left end of the wall below.", 0.0)
    flush: Annotated[Literal["left", "right", "centre"], AnyCase] | None = about(
        "How it lines up with a wall of another thickness below. Omitted: the worse of left and right."
    )

    def _misplaced(self, thickness: float | None, length: float | None) -> Iterator[Fault]:
        for index, load in enumerate(self.load):
            for key, text in _off_the_wall(load, thickness, length, self.height):
                yield ("load", index, key), text
        for name, end in (("head", self.head), ("foot", self.foot)):
            for index, floor in enumerate(end.floor):
                if floor.width and not length:
                    yield (name, "floor", index, "width"), "a floor's width needs the wall's length; add length"
                if thickness and floor.bearing and floor.bearing > thickness + SLACK:
                    yield (name, "floor", index, "bearing"), "the bearing is deeper than the wall is thick; reduce it"
            if thickness and end.eccentricity and max(map(abs, end.eccentricity)) > thickness / 2 + SLACK:
                yield (name, "eccentricity"), "the interval leaves the wall; keep it within half the thickness"
            for index, (start, stop) in enumerate(end.unheld):
                if name == "foot" or not start < stop <= (length or 0.0) + 0.01:
                    yield (name, "unheld", index), "give a stretch of the head, from left to right, within the length"
            if end.runs_on and not end.unheld:
                yield (name, "runs_on"), "this is for a head that nothing holds; add unheld"
            if self.lateral_method == "thrust-line" and not end.eccentricity:
                yield (name, "eccentricity"), 'the thrust line needs an interval here, like ["-30 mm", "30 mm"]'
        if self.head.support == "free" and self.head.slabs:
            yield ("head", "support"), "a concrete floor holds the head; remove the floor or the free support"

    def _unsupported(self, sides: tuple[Side, ...]) -> Iterator[Fault]:
        held = [end.moment_share for end in (self.head, self.foot) if end.support != "free"]
        held += [side.moment_share for side in sides if side.is_supported]
        free_standing = self.head.support == "free" and self.foot.support is None
        if len(held) < 2 and not any(held) and not free_standing:
            key = "head" if self.head.support == "free" else "foot"
            text = "too few supports to stand; hold a second edge, or make the one support fixed"
            yield (key, "support"), UnlessInPlan(text)


def _off_the_wall(
    load: Load, thickness: float | None, length: float | None, height: float
) -> Iterator[tuple[str, str]]:
    kind = load.magnitude
    along = isinstance(load.line, tuple) or (kind == "line" and (load.start, load.end) != (None, None))
    if length is None and (along or kind in ("axial", "point", "couple", "junction", "shear", "moment")):
        yield kind, "this load needs the wall's length; add length"
        return
    reach = height if kind == "pressure" else length
    if reach and (load.end or 0) > reach + SLACK:
        yield "to", f"the load runs off the wall, which ends at {reach:g} mm; shorten it"
    elif reach and (load.start or 0) >= (reach if load.end is None else load.end):
        yield "from", "the load starts at or after its end; give from less than to"
    if load.level is not None and (load.level > height + SLACK or (kind == "point" and load.level < 1)):
        yield "level", f"the load lies off the wall, which is {height:g} mm high; correct the level"
    if load.soil and load.soil.fill_height > 3 * height:
        yield "soil", "the fill is more than three times as high as the wall; check fill_height and its unit"
    if load.soil and (load.soil.water_level or 0.0) > 3 * height:
        yield "soil", "the water is more than three times as high as the wall; check water_level and its unit"
    if kind == "junction" and length and (load.at or 0) > length + SLACK:
        yield "at", f"the load runs off the wall, which ends at {length:g} mm; shorten it"
    if length and load.at is not None and load.bearing_length:
        if abs(load.at - length / 2) + load.bearing_length / 2 > length / 2 + SLACK:
            yield "at", f"the bearing runs off the wall, which is {length:g} mm long; at is the bearing's centre"
        if thickness and (load.bearing_width or 0) > thickness + SLACK:
            yield "bearing_width", "the bearing is wider than the wall; give the width that rests on it"
        if thickness and abs(load.eccentricity or 0) >= thickness / 2:
            yield "eccentricity", "the load lies off the wall; keep it within half the thickness"


class Wall(BaseMember):
    """One storey of wall."""

    type: Name | None = about("The name of a [type.NAME] table, whose keys it has unless it gives its own.")
    thickness: Thickness | None = about("Of the loaded leaf.")
    length: Extent | None = about("Omitted: a metre strip of a long wall.")
    section: Section | None = about("A section that is not rectangular, in place of thickness.")
    outer_leaf: OuterLeaf | None = about("Makes it a cavity wall.")
    piers: Piers | None = about("Piers that stiffen it.")
    left: Side = Side.model_construct()
    right: Side = Side.model_construct()
    openings: tuple[Opening, ...] = about("Windows and doors.", (), max_length=100)
    steps: tuple[ThinnerPart, ...] = about("Of a free-standing wall, from the lowest up.", (), max_length=10)
    gable: Gable | None = about("A head that slopes.")
    posts: tuple[Post, ...] = about("Wind posts.", (), max_length=50)
    restraints: tuple[Restraint, ...] = about("Lines of lateral support between foot and head.", (), max_length=10)
    reinforcement: Reinforcement | None = about("In the bed joints.")
    chases: tuple[Chase, ...] = about("Chases and recesses.", (), max_length=12)
    straps: Straps | None = about("Against uplift.")
    panels: tuple[Name, ...] = about(
        "The members into which this shear wall is cut. They carry its face loads and bring its weight to the footing.",
        (),
    )
    idle_piers: tuple[Position, ...] = about(
        "Places, from the left end, of the piers that take no share of the loads in its plane.", (), max_length=100
    )
    spread_angle: Annotated[float, Measured(units.ANGLE, 45, 90)] = about("Of load spread, to the horizontal.", 60.0)
    spread: Annotated[Literal["asymmetric", "symmetric"], AnyCase] = about(
        "Symmetric cuts the spread on both sides where an end cuts one.", "asymmetric"
    )
    arch_span: Annotated[Literal["vertical", "horizontal"], AnyCase] | None = about(
        "For arching. Omitted: horizontal between two supported sides, else vertical."
    )

    def faults(self) -> Iterator[Fault]:
        if (self.thickness is None) == (self.section is None):
            yield ("thickness",), 'give either thickness, like "215 mm", or a section'
        for key in ("outer_leaf", "piers"):
            if self.section and getattr(self, key):
                yield (key,), f"{key} goes with a rectangular wall; remove it or the section"
        if self.piers and self.thickness and self.piers.thickness < self.thickness:
            yield ("piers", "thickness"), "the piers are thinner than the wall; give their overall thickness"
        for key, side in (("left", self.left), ("right", self.right)):
            if self.length is None and side.is_supported:
                yield (key,), "a held side needs the wall's length; add length"
        for index, load in enumerate(self.load):
            if load.face == "end":
                yield ("load", index, "face"), "only a column is loaded on its end; give a wall's load as shear"
        for index, carried in enumerate(self.outer_leaf.carries if self.outer_leaf else ()):
            as_load = Load.model_construct(action="permanent", line=carried.line, start=carried.start, end=carried.end)
            for key, text in _off_the_wall(as_load, None, self.length, self.height):
                yield ("outer_leaf", "carries", index, key), text
        yield from self._misplaced(self.thickness, self.length)
        yield from self._unsupported(
            (self.left, self.right, *(Side(support="pinned" if e.joint else "fixed") for e in self.posts))
            + (Side(support="pinned"),) * len(self.restraints)
        )
        yield from self._misplaced_openings()
        yield from misplaced_details(self)

    def _misplaced_openings(self) -> Iterator[Fault]:
        if not self.openings:
            return
        if self.length is None:
            yield ("openings",), "openings need the wall's length; add length"
            return
        if len(self.openings) > MOST_OPENINGS and not self.panels:
            text = f"there are more than {MOST_OPENINGS} items here; use fewer, or divide the wall"
            yield ("openings",), UnlessInPlan(text)
        for index, opening in enumerate(self.openings):
            if opening.right > self.length + SLACK or opening.top > self.height + SLACK:
                yield ("openings", index), "the opening leaves the panel; x and y are its lower left corner"
        for (first, a), (second, b) in combinations(enumerate(self.openings), 2):
            if min(a.right, b.right) > max(a.x, b.x) + SLACK and min(a.top, b.top) > max(a.y, b.y) + SLACK:
                yield ("openings", second), f"the opening overlaps opening {first + 1}; move one, or join them"
        if not self.solid_stretches():
            yield ("openings",), "the openings leave no masonry from foot to head; keep a pier beside them"

    def thicknesses(self) -> list[tuple[float, float, float]]:
        """From the foot up: the level at which each part starts, its thickness, and its axis from that of the foot."""
        parts = [(0.0, self.thickness or 0.0, 0.0)]
        # On another wall, `flush` says how it stands on that.
        usual = None if self.stands_on else self.flush
        for step in self.steps:
            _, below, axis = parts[-1]
            side = {"left": -1, "right": 1}.get(step.flush or usual or "", 0)
            parts.append((step.level, step.thickness, axis + side * (below - step.thickness) / 2))
        return parts

    def height_at(self, x: float) -> float:
        """The level of the head at a place along the length, which varies under a gable."""
        corners = self.gable.corners(self.length or 0.0, self.height) if self.gable else ()
        lines = (y1 + (y2 - y1) * (x - x1) / (x2 - x1) for (x1, y1), (x2, y2) in pairwise(corners) if x2 > x1)
        return min(lines, default=self.height)

    def solid_stretches(self) -> list[tuple[float, float]]:
        """The stretches of the length that are masonry from foot to head."""
        stretches, start = [], 0.0
        for left, right in [*sorted((each.x, each.right) for each in self.openings), (self.length or 0.0, 0.0)]:
            if left > start + SLACK:
                stretches.append((start, left))
            start = max(start, right)
        return stretches


class Column(BaseMember):
    """A rectangular column, checked about both axes."""

    thickness: Thickness = about("Across the column.", ...)
    width: Thickness = about("Along the column.", ...)

    @property
    def length(self) -> float:
        """Its width, under the name that a wall has for it."""
        return self.width

    def faults(self) -> Iterator[Fault]:
        yield from self._misplaced(self.thickness, self.width)
        yield from self._unsupported(())
        for index, load in enumerate(self.load):
            if load.magnitude == "line" and (isinstance(load.line, tuple) or (load.start, load.end) != (None, None)):
                yield ("load", index, "line"), "a column takes no partial load; use axial with eccentricity_along"
            if load.padstone and (text := overhang(load, self.width, self.thickness, self.height)):
                yield ("load", index, "padstone"), text
            if load.junction is not None or (load.shear is not None and load.level is not None):
                yield ("load", index, load.magnitude), "only a wall takes this load; remove it"
            if load.point is not None and load.level not in (None, self.height):
                yield ("load", index, "level"), "a column takes point loads at its head only; remove level"


Member = Wall | Column
