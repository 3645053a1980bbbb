"""The part of a report that is about a plan as a whole."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from wythe.base.titles import choice_words
from wythe.report.buildings.earthquake import earthquake_blocks
from wythe.report.buildings.plates import plate_blocks
from wythe.report.buildings.schedule import FOOTINGS
from wythe.report.buildings.takedown import action_columns, action_key
from wythe.report.document import Block, Cell, Figures, Heading, Paragraph, Remark, Table, Together
from wythe.report.figures import plans
from wythe.report.members.chapter import in_rows
from wythe.report.words.language import Translator
from wythe.report.words.names import load_name
from wythe.report.words.wording import fixed
from wythe.result import Result
from wythe.result.plan import PlanRecord, StoreyRecord

_COLUMNS = 6


def storey_plans(result: Result, say: Translator) -> Iterator[Block]:
    """Each storey in plan, with its walls coloured by utilisation."""
    walls = {wall.id: wall.worst for wall in result.walls()}
    yield from in_rows(
        [plans.utilisation_plan(each, walls, say) for each in (result.plan.storeys if result.plan else ())]
    )


def _sharing(storey: StoreyRecord, say: Translator) -> Iterator[Block]:
    for first in range(0, len(storey.sharings), _COLUMNS):
        some = storey.sharings[first : first + _COLUMNS]
        header: list[Cell] = [
            storey.id,
            say("Stiffness"),
            *((say(choice_words(e.action)), Remark(f" {load_name(e.name, say)}")) for e in some),
        ]
        rows: list[list[Cell]] = [
            [wall, f"{fixed(100 * share, say)} %", *(fixed(each.shears[wall], say) for each in some)]
            for wall, share in storey.stiffness.items()
        ]
        for n, title in enumerate(("Force along x", "Force along y", "Moment")):
            both = (f"{fixed(e.resisted[n], say)} | {fixed((*e.force, e.moment)[n], say)}" for e in some)
            rows.append([Remark(say(title)), "", *map(Remark, both)])
        yield Table([2.2, -1.5, *[-2] * len(some)], header, rows, True)


def _horizontal(plan: PlanRecord, say: Translator) -> Iterator[Block]:
    if any(storey.sharings for storey in plan.storeys):
        yield Heading(2, say("Sharing of the horizontal forces"), anchor="sharing")
        yield Paragraph(
            Remark(
                say(
                    "What each wall takes of the forces on one slab, in kN along its axis. The last rows set the walls' sum against the load, with moments in kN·m about the centre of the walls. For wind and lean, x and y are the main directions of the walls."
                )
            )
        )
    for storey in plan.storeys:
        yield from _sharing(storey, say)
    if plan.sway:
        header: list[Cell] = [
            say("Storey"),
            "h [m]",
            "N [kN]",
            "EI [MN·m²]",
            "h √(N / EI)",
            say("Limit"),
        ]
        rows: list[list[Cell]] = [
            [
                e.storey,
                *(
                    fixed(value, say, digits)
                    for value, digits in (
                        (e.height / 1e3, 2),
                        (e.load, 0),
                        (e.stiffness / 1e3, 0),
                        (e.number, 3),
                        (e.limit, 2),
                    )
                ),
            ]
            for e in plan.sway
        ]
        about = say("h and N are those of the storey with all above it. N is factored for this check.")
        lean = f"{say('Lean of the building')}: 1/{1 / plan.lean:.0f}. " if plan.lean else ""
        yield Together(
            [
                Heading(2, say("Sway"), anchor="sway"),
                Paragraph(Remark(f"{lean}{about} {say(plan.sway[0].clause)}")),
                Table([3, -2, -2, -2, -2, -2], header, rows, True),
            ]
        )


def _floor_loads(plan: PlanRecord, say: Translator, *, drawings: bool) -> Iterator[Block]:
    """The areas of each storey that is unlike those below, and the reactions of its plates."""
    alike: defaultdict[object, list[StoreyRecord]] = defaultdict(list)
    for storey in plan.storeys if drawings else ():
        if any(each.rings for each in storey.areas):
            alike[storey.areas].append(storey)
    named = [replace(own[0], id=", ".join(each.id for each in own)) for own in alike.values()]
    figures = [plans.area_plan(each, say, alone=len(named) == 1) for each in named]
    if rows := list(in_rows(figures)):
        yield Together([Heading(2, say("Floor loads"), anchor="floor loads"), rows[0]])
        yield from rows[1:]
    yield from plate_blocks(plan, say, drawings=drawings)


def building_blocks(plan: PlanRecord, say: Translator, *, drawings: bool) -> Iterator[Block]:
    """The loads on the floors, the earthquake, the horizontal forces and the balance of a plan."""
    yield from _floor_loads(plan, say, drawings=drawings)
    yield from earthquake_blocks(plan.earthquake, say) if plan.earthquake else ()
    yield from _horizontal(plan, say)
    header: list[Cell] = [
        say("Action"),
        *(f"{say(each)} [kN]" for each in ("Loads", "Reactions", "Stands apart")),
        f"{say('Moment lost')} [kN·m]",
    ]
    rows: list[list[Cell]] = [
        [say(choice_words(e.action)), *(fixed(v or 0.0, say) for v in (e.load, e.reaction, e.strips, e.moment))]
        for e in plan.balance
    ]
    remark = say(
        "The reactions are the members' own. Strips along a span, and the forces of bracing, stand apart. A slab that goes by areas keeps no moment."
    )
    table = Table([4, -2, -2, -2, -3], header, rows, True)
    yield Together(
        [Heading(2, say("Balance of the vertical loads"), anchor="balance"), table, Paragraph(Remark(remark))]
    )


def footing_blocks(plan: PlanRecord, say: Translator, *, drawings: bool) -> Iterator[Block]:
    """The last column has the figures on the plan."""
    figure = [Figures([plans.footing_plan(plan.storeys[0], plan.footings, say)])] if drawings else []
    yield Together([Heading(1, say("Footing loads"), anchor=FOOTINGS), *figure])
    # The wind on roofs stands apart in the balance, so it may be on the footings alone.
    acting = (action for each in plan.footings for action, force in each.loads.items() if abs(force) >= 0.05)
    actions = list(dict.fromkeys((*(each.action for each in plan.balance), *acting)))
    columns = {each.owner for each in plan.storeys[0].drawn if each.kind == "column"}
    header: list[Cell] = [f"{say('Footing')} [kN]", f"{say('Length')} [m]", *action_columns(actions)]
    rows: list[list[Cell]] = []
    for each in plan.footings:
        forces = (fixed(each.loads.get(action, 0.0), say) for action in actions)
        mean = say.number(plans.footing_load(each, is_column=each.owner in columns))
        rows.append([each.owner, fixed(each.length / 1e3, say, 2), *forces, mean])
    table = Table([3, -2, *[-2] * len(actions), -3], [*header, "G + (Q + S)"], rows, True)
    about = say("The sums of the take-down, without the forces of bracing, a ground slab and the footing's own weight.")
    if "wind" in actions:
        about += " " + say("Any wind on a roof adds its greatest uplift to W.")
    yield Together([table, Paragraph(Remark(f"{about} {action_key(actions, say)}"))])
