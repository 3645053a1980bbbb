"""What holds for the whole project: its title block, the building, and the code."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from wythe.base import units
from wythe.model.base import (
    SLACK,
    AnyCase,
    AreaWeight,
    ExecutionClass,
    Extensible,
    Extent,
    Fault,
    Flag,
    Measured,
    Model,
    Position,
    Text,
    UpperCase,
    Whole,
    Word,
    about,
)


class Heading(Model):
    """The title block of the report."""

    name: Text | None = about("Name of the project.")
    number: Text | None = about("Job number.")
    client: Text | None = about("Who it is for.")
    company: Text | None = about("The design office.")
    engineer: Text | None = about("Who made the calculation.")
    checker: Text | None = about("Who checks it.")
    revision: Text | None = about("Revision mark.")
    date: Text | None = about("Date of this revision.")
    comment: Text | None = about("Printed in the report.")
    logo: Text | None = about("A PNG or JPEG file, relative to the project file.")


Coefficient = Annotated[float, Measured(units.RATIO, -5, 5)]


class WindLevel(Model):
    """The peak pressure up to a height."""

    height: Extent = about("Above the ground.", ...)
    pressure: AreaWeight = about("Peak velocity pressure.", ...)


class Wind(Model):
    """Wind on a plan, from four sides. What is left out comes from the site and the packs."""

    pressure: AreaWeight | None = about("Peak velocity pressure. Omitted: from the site.")
    profile: tuple[WindLevel, ...] = about("In place of one pressure: each holds up to its height.", (), max_length=50)
    basic_velocity: Annotated[float, Measured(units.VELOCITY, 5, 100)] | None = about(
        "The mean over ten minutes, 10 m above open country, with the site's altitude allowed for."
    )
    terrain: Annotated[Literal["0", "I", "II", "III", "IV"], UpperCase, BeforeValidator(str)] | None = about(
        "The category of the terrain, from the open sea (0) to a city (IV)."
    )
    hill: Flag = about("The site is on a hill or an escarpment, which speeds the wind up.", False)
    orography: Annotated[float, Measured(units.RATIO, 1, 2)] | None = about("The factor c_o on a hill.")
    windward: Coefficient | None = about("Coefficient of pressure on the face toward the wind. Omitted: the pack's.")
    leeward: Coefficient | None = about("Coefficient of suction on the face away from it. Omitted: the pack's.")
    side: Coefficient | None = about("Coefficient of suction on the faces along it. Omitted: the pack's zones.")
    internal: tuple[Coefficient, ...] = about(
        "Coefficients inside, with suction negative. Omitted: the pack's, or none if the other three are given.",
        (),
        max_length=4,
    )
    roof_height: Position = about("Of a roof that is not drawn, over the top storey. The wind meets it too.", 0.0)

    @property
    def has_pressure(self) -> bool:
        """Whether the user gives the peak pressure."""
        return self.pressure is not None or bool(self.profile)

    def at(self, height: float) -> float:
        """The peak pressure that is given for a height."""
        steps = sorted(self.profile, key=lambda each: each.height)
        if self.pressure is not None:
            return self.pressure
        return next((each for each in steps if each.height >= height - SLACK), steps[-1]).pressure

    def faults(self) -> Iterator[Fault]:
        if self.pressure is not None and self.profile:
            yield ("pressure",), 'give either pressure, like "0.8 kN/m2", or a profile'
        for key in ("basic_velocity", "terrain", "hill", "orography"):
            if self.has_pressure and getattr(self, key):
                yield (key,), "the peak pressure is given, and must allow for this already; remove one of the two"


class Snow(Model):
    """Snow on the roofs of a plan."""

    ground: AreaWeight | None = about("The characteristic load on the ground.")
    zone: Word | None = about("In place of ground, where the annex has zones. It needs the building's altitude.")
    exposure: Annotated[float, Measured(units.RATIO, 0.5, 2)] = about(
        "The factor C_e: less on a windswept site, and more on a sheltered one.", 1.0
    )
    exceptional: Flag = about("The site has exceptional falls, as the northern lowlands of Germany have.", False)

    def faults(self) -> Iterator[Fault]:
        if self.ground is not None and self.zone is not None:
            yield ("zone",), 'give either ground, like "0.65 kN/m2", or zone'


class Building(Extensible):
    """For the limits of the simplified methods, for combination factors, and for a plan."""

    table = "building"

    height: Annotated[float, Measured(units.LENGTH, 1000, 300_000)] | None = about("Above the ground.")
    storeys: Whole | None = about("Above the ground.", ge=1, le=100)
    least_width: Extent | None = about("The smaller dimension in plan.")
    altitude: Annotated[float, Measured(units.LENGTH, -500_000, 6_000_000)] | None = about(
        "Of the site, for snow. Omitted: it must pass on a high site too."
    )
    reduce_imposed: Flag = about("Reduce imposed loads in stacks for the number of storeys. In a plan it is on.", False)
    lean: Annotated[float, Measured(units.RATIO, 0, 0.1)] | None = about(
        "Of a plan, in radians. Omitted: the standard's."
    )
    wind: Wind | None = about("On a plan.")
    snow: Snow | None = about("On a plan.")
    ground_slab: Flag = about("The lowest walls of a plan stand on concrete, which is the floor at their foot.", False)
    bonded: Flag | None = about(
        "The junctions of a plan are bonded, so cross walls act as flanges. Omitted: they may be butted."
    )
    bracing_waived: Text | None = about(
        "Why the building is plainly stiff enough. No wind or lean is then shared to the walls in their planes.",
        min_length=1,
    )


class Earthquake(Model):
    """The ground motion for which the seismic loads are given."""

    acceleration: Annotated[float, Measured(units.ACCELERATION, 0.001, 20)] | None = about(
        "Design ground acceleration a_g."
    )
    zone: Whole | None = about("In place of acceleration, where the code has zones.", ge=0, le=9)
    soil_factor: Annotated[float, Measured(units.RATIO, 0.1, 5)] | None = about("The soil factor S.")
    period: Annotated[float, Measured(units.TIME, 0.001, 20)] | None = about("Fundamental period of the building.")
    importance: Annotated[float, Measured(units.RATIO, 0.5, 3)] = about("Importance factor of the walls.", 1.0)
    behaviour_factor: Annotated[float, Measured(units.RATIO, 1, 5)] | None = about(
        "The factor q, for the forces that a plan derives from its masses. Omitted: the pack's."
    )

    def faults(self) -> Iterator[Fault]:
        if (self.acceleration is None) == (self.zone is None):
            yield ("acceleration",), 'give either acceleration, like "0.8 m/s2", or zone'


def _flatten(table: Any, prefix: str = "", depth: int = 0) -> Any:
    """TOML reads K.clay.1 as nested tables; a parameter's name is the dotted whole."""
    if not isinstance(table, dict):
        return table
    flat = {}
    for key, value in table.items():
        if isinstance(value, dict) and depth < 8:
            flat.update(_flatten(value, f"{prefix}{key}.", depth + 1))
        elif hasattr(value, "magnitude"):
            number, unit = units.in_our_units(value)
            flat[f"{prefix}{key}"] = f"{number:.12g} {unit}" if unit else float(number)
        elif isinstance(value, bool) or not isinstance(value, int | float | str):
            raise ValueError(f"{prefix}{key} is neither a number nor a quantity; write one")
        else:
            flat[f"{prefix}{key}"] = value
    return flat


class Code(Extensible):
    """The standard, its annex and their options."""

    table = "code"

    standard: Word = about("See `wythe packs`.", ...)
    annex: Word | None = about("Omitted: the recommended values.")
    edition: Word | None = about("Of the standard; it picks the annex's edition too, unless that is given.")
    annex_edition: Word | None = about("Where the annex has editions of its own. Omitted: the one that edition picks.")
    method: Word | None = about("Where the standard has more than one.")
    fallback: Word | None = about(
        'The standard for members outside a simplified method, like "en1996-1-1" or "din1053-1:exact".'
    )
    in_plane: Annotated[Literal["linear", "stress-block", "ignored"], AnyCase] | None = about(
        "For every member that does not give its own."
    )
    supplements: tuple[Word, ...] = about("Packs that add earthquake or fire.", (), max_length=20)
    execution_class: ExecutionClass | None = about("Class of execution control.")
    consequence_class: Whole | None = about("Where the annex factors loads by it.", ge=1, le=3)
    combination: Word | None = about("The expression for persistent combinations.")
    verification_points: Annotated[Literal["lumped", "separate"], AnyCase] = about(
        "For the simplified methods.", "lumped"
    )
    parameter_file: Text | None = about("An office's own parameter file, relative to the project file.")
    libraries: tuple[Text, ...] = about("Files of products, relative to the project file.", (), max_length=20)
    parameters: Annotated[dict[str, float | str], BeforeValidator(_flatten)] = about(
        "Overrides of any pack's parameters, by name.", {}
    )
