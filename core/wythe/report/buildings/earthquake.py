"""The working of the seismic forces that a plan derives from its masses."""

from collections.abc import Iterator

from wythe.report.document import Block, Cell, Heading, Paragraph, Remark, Table, Together
from wythe.report.members.working import WIDTHS, step_rows
from wythe.report.words.language import Translator
from wythe.result.plan import SeismicRecord


def earthquake_blocks(record: SeismicRecord, say: Translator) -> Iterator[Block]:
    """The base shear, and each storey's share of it."""
    method = say(
        "The permanent and quasi-permanent load of each storey is a mass at its slab. The base shear is shared by weight "
        "times height, and acts at each centre of mass along one direction, with {}% along the other."
    ).format(f"{100 * record.other_direction:g}")
    yield Together(
        [
            Heading(2, say("Earthquake, by the lateral force method")),
            Paragraph(Remark(f"{method} {say(record.clause)}")),
            Table(WIDTHS, None, step_rows(record.steps, set(), say, in_full=False)),
        ]
    )
    header: list[Cell] = [say("Storey"), "W [kN]", "z [m]", "W z [kN·m]", f"{say('Centre of mass')} [m]", "F [kN]"]
    rows: list[list[Cell]] = []
    for each in record.storeys:
        z, (x, y) = each.height / 1e3, (place / 1e3 for place in each.centre)
        figures = f"{each.weight:.1f}", f"{z:.2f}", f"{each.weight * z:.0f}", f"{x:.2f}; {y:.2f}", f"{each.force:.1f}"
        rows.append([each.storey, *map(say.number, figures)])
    yield Table([3, -2, -2, -2, -3, -2], header, rows, True)
