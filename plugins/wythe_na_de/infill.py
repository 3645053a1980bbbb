"""DIN EN 1996-3/NA, Annex NA.C: infill panels by their area."""

from collections.abc import Iterator
from typing import Annotated, Any

from wythe.plugin import Check, Job, Length, NotVerifiable, Term, clip, formula, scaled, units, where
from wythe_din1053.published import mortar_group
from wythe_na_de.general import has_short_lap
from wythe_simplified.published import Conditions, wind_without_calculation

Surface = Annotated[Any, units.SURFACE]
CLAUSE = "DIN EN 1996-3/NA, Annex NA.C"
TITLE = "Area of the infill panel"
INSTEAD = "use the general method of EN 1996-1-1 with declared flexural strengths"


@formula("A", clause="NA, Annex NA.C")
def panel_area(h: Length, l: Length) -> Surface:
    """Area of the panel."""
    return h * l


@formula("A_max", clause="NA, Table NA.C.1")
def permitted_area(A_square: Surface, A_long: Surface, h: Length, l: Length) -> Surface:
    """Permitted area, by the shape of the panel."""
    return A_square - (A_square - A_long) * clip(where(h <= l, 2 * (1 - h / l), h / l - 1), 0, 1)


def is_infill(job: Job) -> bool:
    """An outer wall with nothing on it but wind, held on four sides."""
    member, body = job.member, job.body
    if job.standard != "en1996-3" or job.has_given_forces or body.is_column or body.is_strip or body.outline:
        return False
    is_held = all(side.is_supported for side in body.sides) and all(end.support != "free" for end in body.ends.values())
    only_wind = all(load.action == "wind" and load.pressure is not None for load in member.load)
    is_unloaded = only_wind and not member.head.floor and not member.head.wall and job.loading.aspects <= {"lateral"}
    return is_held and is_unloaded and (member.position == "outer" or (member.position is None and bool(member.load)))


def _refuse_other_masonry(job: Job) -> None:
    masonry, name = job.masonry, job.member.masonry
    if masonry.strength_class is None or mortar_group(masonry) is None:
        raise NotVerifiable(f"masonry '{name}' needs strength_class and its mortar for the table of infill panels")
    is_weak = masonry.strength_class < job.parameters.number("infill_class", "least")
    if is_weak or mortar_group(masonry) not in ("iia", "iii", "iiia", "thin-layer") or has_short_lap(job):
        raise NotVerifiable(
            f"the table of infill panels does not cover these units, this mortar or this lap; {INSTEAD}"
        )
    if job.body.openings or job.body.head_line:
        raise NotVerifiable(f"the table of infill panels is for rectangles without openings; {INSTEAD}")


def _permitted(job: Job) -> Term:
    parameters, body = job.parameters, job.body
    stated = job.input("top_above_ground")
    top = stated.value if stated else job.project.building.height
    if top is None:
        raise NotVerifiable(
            "the table of infill panels goes by height; give top_above_ground, or height under [building]"
        )
    rows, bands = parameters.headings("infill_area"), parameters.headings("infill_area", 1)
    row = max((each for each in rows if each <= body.thickness), default=None)
    band = next((each for each in bands if top <= 1000 * each), None)
    zone = job.input("wind_zone")
    is_stormy = zone is not None and zone.value == 4 and job.input("site") != "inland"
    if (
        row is None
        or band is None
        or not parameters.find("infill_area", row, band, "square")
        or (is_stormy and (row == rows[0] or band > bands[0]))
    ):
        raise NotVerifiable(
            f"the table of infill panels does not allow this thickness at this height on this site; {INSTEAD}"
        )
    square, long = (parameters("infill_area", row, band, shape, symbol=f"A_{shape}") for shape in ("square", "long"))
    most = permitted_area(square, long, body.h, body.l)
    if parameters.find("infill_gain", row) and (job.masonry.strength_class or 0) >= parameters.number(
        "infill_class", "strong"
    ):
        return scaled(parameters("infill_gain", row, symbol="k_u"), most.named("A_table"), symbol="A_max")
    return most


def conditions(job: Job) -> list[Check]:
    """The table of areas stands in for a calculation under wind."""
    found = Conditions(job, CLAUSE, "the general method of EN 1996-1-1")
    wind_without_calculation(found)
    return found.checks


def area_check(job: Job) -> Iterator[Check]:
    """The area of the panel, against the greatest that the table allows."""
    _refuse_other_masonry(job)
    job.say("The panel must be held along all four edges, and take no load from the frame around it.")
    yield Check(
        "infill-area",
        TITLE,
        panel_area(job.body.h, job.body.l),
        _permitted(job),
        CLAUSE,
        covers=("vertical", "lateral"),
    )
