"""The details of a wall: padstones, ties, reinforcement, posts, gables, chases and straps."""

from collections.abc import Iterator
from typing import Annotated, Literal

from wythe.base import units
from wythe.model.base import SLACK, AnyCase, Extent, Fault, Flag, Measured, Model, Name, Position, Thickness, about

Size = Annotated[float, Measured(units.LENGTH, 1, 5000)]
Resistance = Annotated[float, Measured(units.FORCE, 0.001, 10_000)]

# Of a lintel that gives none, in mm. It is Wythe's own choice.
USUAL_BEARING = 150.0
# The narrowest beam that is reckoned with over an opening in a wall that stands already.
NARROWEST_LINTEL = 100.0


class Padstone(Model):
    """A block that spreads a load at 45°. It is centred under a point load, and starts at the jamb under a lintel."""

    length: Extent = about("Along the wall.", ...)
    height: Annotated[float, Measured(units.LENGTH, 5, 5000)] = about("Of the padstone, or the plate's thickness.", ...)
    width: Thickness | None = about("Across the wall. Omitted: as wide as the wall.")
    yield_strength: Annotated[float, Measured(units.STRESS, 100, 1000)] | None = about(
        "Makes it a steel plate, which spreads the load by bending."
    )

    def faults(self) -> Iterator[Fault]:
        if self.yield_strength is None and self.height < 20:
            yield ("height",), "a padstone is at least 20 mm high; for a steel plate, give its yield_strength"


class Jambs(Model):
    """New masonry on both sides of an opening, from the foot up to the lintel."""

    masonry: Name = about("The name of a [masonry.NAME] table.", ...)
    length: Annotated[float, Measured(units.LENGTH, 100, 5000)] = about("Of each, along the wall.", ...)
    bonded: Flag = about("It is toothed into the wall. If not, it is a pier alone, and nothing spreads out.", False)


class OutOfTrue(Model):
    """Measured offsets of a wall that stands, positive toward its right face."""

    bulge: Annotated[float, Measured(units.LENGTH, -2000, 2000)] = about(
        "Of its middle, from the straight line between foot and head.", 0.0
    )
    lean: Annotated[float, Measured(units.LENGTH, -2000, 2000)] = about("Of its head, from its foot.", 0.0)

    def between(self, low: float, high: float) -> "OutOfTrue":
        """The piece of the same parabola between two shares of the height."""
        lean = (high - low) * (self.lean + 4 * self.bulge * (1 - low - high))
        return self.model_copy(update={"lean": lean, "bulge": self.bulge * (high - low) ** 2})


class ThinnerPart(Model):
    """A step, from which a free-standing wall is thinner."""

    level: Position = about("Above the foot.", ...)
    thickness: Thickness = about("From here up.", ...)
    flush: Annotated[Literal["left", "right", "centre"], AnyCase] | None = about(
        "The face that runs on straight. Omitted: the wall's flush, or else the axis does."
    )
    carries_soil: Flag = about("The soil that stands on the ledge counts as weight.", False)


class Ties(Model):
    """The ties between the leaves of a cavity wall."""

    spacing: tuple[Thickness, Thickness] = about("Along the wall, and up it.", ...)
    resistance: Resistance = about("Design value of one tie, the lesser of tension and compression.", ...)


class Reinforcement(Model):
    """Wires in the bed joints of the loaded leaf."""

    area: Annotated[float, Measured(units.AREA, 1, 1000)] = about("Of the steel near each face, in one joint.", ...)
    spacing: Thickness = about("Vertical spacing of the reinforced joints.", ...)
    depth: Thickness = about("From the compressed face to the steel.", ...)
    yield_strength: Annotated[float, Measured(units.STRESS, 100, 2000)] = about("Characteristic, of the steel.", ...)


class Post(Model):
    """A wind post: a vertical line of support."""

    at: Position = about("From the left end.", ...)
    joint: Flag = about("The masonry has a movement joint here, and does not run on.", False)


class Restraint(Model):
    """A line of lateral support part way up a wall, such as the ceiling ties on a gable."""

    level: Position = about("Above the foot.", ...)


class Gable(Model):
    """A head that slopes. The wall's height is that of its highest point."""

    left_height: Position = about("Height at the left end.", ...)
    right_height: Position = about("Height at the right end.", ...)
    apex: Position | None = about("From the left end. Omitted: the middle, or the end that has the full height.")

    def corners(self, length: float, height: float) -> tuple[tuple[float, float], ...]:
        """The line of the head, from left to right."""
        if self.apex is None and max(self.left_height, self.right_height) >= height - SLACK:
            return (0.0, self.left_height), (length, self.right_height)
        return (
            (0.0, self.left_height),
            (length / 2 if self.apex is None else self.apex, height),
            (length, self.right_height),
        )


class Chase(Model):
    """A chase that is cut into the loaded leaf, or a recess that is built into it."""

    direction: Annotated[Literal["vertical", "horizontal"], AnyCase] = about("How it runs.", ...)
    depth: Size = about("Into the wall.", ...)
    width: Size = about("Across its run.", ...)
    at: Position = about("Its centre: from the left end if it is vertical, else above the foot.", ...)
    length: Extent | None = about("Of a horizontal one. Omitted: the whole wall.")
    recess: Flag = about("A vertical one that is formed as the wall is built.", False)
    side: Annotated[Literal["left", "right"], AnyCase] | None = about("The face that has it. Omitted: the worse.")

    def faults(self) -> Iterator[Fault]:
        for key, direction in (("length", "horizontal"), ("recess", "vertical")):
            if getattr(self, key) and self.direction != direction:
                yield (key,), f"this key is for a {direction} chase; remove it"


class Straps(Model):
    """Straps that hold the roof down."""

    spacing: Extent = about("Along the wall.", ...)
    resistance: Resistance = about("Design value of one strap with its fixings.", ...)
    depth: Extent = about("From the head down to its anchorage.", ...)
