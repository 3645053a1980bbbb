"""A storey as the rest of the plan sees it: what is drawn in it, and how high it lies."""

import cmath
import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from wythe.base.errors import InputError, KeyPath, Problem
from wythe.model.members import Column, Member, Wall
from wythe.model.storeys import Finding, Slab, SlabLoad, Storey
from wythe.plan.geometry.axes import Axis, Finder, Points, Stretch, corners
from wythe.plan.geometry.slopes import RoofShape

# A wall that is lower than its storey by more than this does not reach the slab.
SHORT = 100.0


@dataclass
class Remarks:
    """Errors, which stop the work, and findings, which go into the result. `findings` has each text's status."""

    problems: list[Problem] = field(default_factory=list)
    findings: dict[str, str] = field(default_factory=dict)

    def error(self, path: KeyPath, text: str, member: str | None = None) -> None:
        """Records bad input. The work goes on until `stop_at_errors`, so that the user sees several errors at once."""
        self.problems.append(Problem(text, path, member=member))

    def note(self, text: str) -> None:
        """Records a finding that leaves the verdict as it is."""
        self.findings.setdefault(text, "note")

    def doubt(self, text: str) -> None:
        """Records a finding that makes the building not verified."""
        self.findings[text] = "not-verified"

    def fail(self, text: str) -> None:
        """Records a finding that makes the building fail."""
        self.findings[text] = "fail"

    def stop_at_errors(self) -> None:
        """Raises an InputError with all errors so far, if there are any."""
        if self.problems:
            raise InputError(self.problems)

    def listed(self) -> tuple[Finding, ...]:
        """The findings, the worst first."""
        # The alphabet has them in that order: fail, not-verified, note.
        worst_first = sorted(self.findings, key=lambda text: self.findings[text])
        return tuple(
            Finding.model_validate({"status": self.findings[text], "text": text[:2000]}) for text in worst_first
        )


@dataclass(frozen=True, eq=False)
class PlanSlab:
    """A slab, with its shape."""

    path: KeyPath
    model: Slab
    shape: shapely.Polygon
    # By storey: the snow and wind that the site adds where the slab is a roof.
    from_site: dict[str, list[SlabLoad]] = field(default_factory=dict)

    def name(self, storey: str) -> str:
        """As results name it."""
        return f"{storey}/slab {int(self.path[-1]) + 1}"

    def loads(self, storey: str) -> tuple[SlabLoad, ...]:
        """All that lies on it in one of the storeys that share it."""
        return (*self.model.load, *self.from_site.get(storey, ()))

    @property
    def direction(self) -> complex:
        """The direction in which it spans, if it spans one way."""
        own_x = cmath.rect(1, math.radians(self.model.angle))
        return own_x * (1j if self.model.spans == "y" else 1)

    @cached_property
    def edges(self) -> tuple[Points, Points]:
        """The starts and the ends of all its edges, those of its holes too."""
        rings = [corners(each) for each in shapely.get_rings(self.shape)]
        return np.concatenate([ring[:-1] for ring in rings]), np.concatenate([ring[1:] for ring in rings])


@dataclass(eq=False)
class Drawing:
    """What storeys that are like each other share. `name` is the first of them.

    `under_roofs` has the stretches of each head that a roof holds. A drawing with `gables_on` holds only the gables that
    stand on the top slab, each with the wall under it.
    """

    name: str
    height: float
    axes: list[Axis]
    slabs: list[PlanSlab]
    roof_path: KeyPath = ()
    roofs: list[RoofShape] = field(default_factory=list)
    under_roofs: dict[Axis, list[Stretch]] = field(default_factory=dict)
    gables_on: dict[Axis, Axis] = field(default_factory=dict)
    # What `heads.beside_slabs` has found for each wall. A copy made with `replace` starts afresh.
    slabs_beside: dict[Axis, list[Stretch]] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def walls(self) -> list[Axis]:
        """The axes of its walls."""
        return [each for each in self.axes if each.kind == "wall"]

    @cached_property
    def uprights(self) -> list[Axis]:
        """The axes of its walls and columns."""
        return [each for each in self.axes if each.kind != "beam"]

    @cached_property
    def all(self) -> Finder:
        """Searches all its walls, columns and beams."""
        return Finder(self.axes)

    @cached_property
    def supports(self) -> Finder:
        """Searches those that can carry a slab."""
        return Finder([each for each in self.axes if each.bears])

    @property
    def covers(self) -> list[PlanSlab | RoofShape]:
        """Its roofs and its slabs."""
        return [*self.roofs, *self.slabs]

    @property
    def depth(self) -> float:
        """The thickness of its thickest slab."""
        return max((slab.model.thickness or 0.0 for slab in self.slabs), default=0.0)


@dataclass(frozen=True, eq=False)
class Level:
    """A storey at its place in the building. Levels are measured from the foot of the lowest storey.

    ════════════  top
    ════════════  head      the slab is `drawing.depth` thick
     ││      ││             the walls are `drawing.height` high
    ─┴┴──────┴┴─  foot
    """

    storey: Storey
    index: int
    foot: float
    drawing: Drawing

    @property
    def id(self) -> str:
        """The name of its storey."""
        return self.storey.id

    @property
    def head(self) -> float:
        """The level of the underside of its slab."""
        return self.foot + self.drawing.height

    @property
    def top(self) -> float:
        """The level of the top of its slab, on which the next storey stands."""
        return self.head + self.drawing.depth

    @property
    def is_attic(self) -> bool:
        """Whether it holds only the gables on the top slab, and is no storey of the user's."""
        return bool(self.drawing.gables_on)

    def eaves_of(self, roof: RoofShape) -> float:
        """The level at which a roof starts."""
        return self.top if roof.lies_on_slab else self.foot + roof.foot

    def name(self, axis: Axis) -> str:
        """The name of a wall, column or beam in results: Storey/Wall."""
        return f"{self.id}/{axis.id}"


def as_member(axis: Axis, **keys: Any) -> Member:
    """The ordinary wall or column that has the keys that the user gave, and then `keys`. It is not validated."""
    kind = Column if axis.kind == "column" else Wall
    shared_keys = axis.model.model_fields_set & kind.__pydantic_fields__.keys()
    given = {key: getattr(axis.model, key) for key in shared_keys}
    if kind is Wall:
        given["length"] = axis.length
    return kind.model_construct(**given | keys)
