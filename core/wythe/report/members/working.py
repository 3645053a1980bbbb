"""Steps of working, as rows: what each is, its equation, and its clause."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from wythe.base.units import LINE_MOMENT
from wythe.report.document import Block, Cell, Heading, Inline, Remark, Strong, Table, Together, inlines
from wythe.report.equations import Node, parse, pieces, pretty_unit, step_pieces, symbol
from wythe.report.words import wording
from wythe.report.words.language import Translator
from wythe.result import (
    CheckResult,
    Derivation,
    MemberResult,
    Step,
    Value,
    Working,
    in_words,
    severity,
    show_utilisation,
)
from wythe.result.traits import Trait

WIDTHS = [3.1, 8.9]
MARKS = {"unconfirmed": "†", "overridden": "‡"}


def _key(step: Step) -> object:
    return step.symbol, step.formula, step.substitution, str(step.result)


def _about(step: Step, say: Translator) -> tuple[Inline, ...]:
    title = say("as for {}").format(step.title[7:]) if step.title.startswith("as for ") else say(step.title)
    return wording.prose(", ".join(filter(None, (title, say(step.clause)))), say, small=True)


def _worked(step: Step, say: Translator, *, in_full: bool) -> list[Cell]:
    # A sum over load cases reads well enough from its factors and the table of cases.
    is_sum = not step.clause and (step.title[:1].islower() or step.title.startswith("Interpolated"))
    equation: list[Inline] = [wording.equation(step_pieces(step, with_formula=in_full or not is_sum), say)]
    equation += [Remark(f"   {say('no bound')}")] if step.result.value is None else []
    for condition in step.conditions:
        equation += [Remark(f"   {say('since')} "), wording.equation(pieces(parse(condition)), say)]
    equation += [Remark(f"   ({say('in N and mm')})")] if step.empirical else []
    return [_about(step, say), tuple(equation)]


def _value(step: Step, say: Translator) -> tuple[Inline, ...]:
    return wording.letter(
        step.symbol, say
    ), f"\u00a0=\u00a0{wording.quantity(step.result, say)}{MARKS.get(step.status, '')}"


def step_rows(
    steps: Sequence[Step], printed: set[object], say: Translator, *, in_full: bool = True
) -> list[list[Cell]]:
    """The steps that have not been printed yet. Unless `in_full`, the given values stand together in a first row."""
    fresh = list({_key(step): step for step in steps if _key(step) not in printed}.values())
    printed.update(map(_key, fresh))
    if in_full:
        return [_worked(s, say, in_full=True) if s.substitution else [_about(s, say), _value(s, say)] for s in fresh]
    values: list[Inline] = []
    for step in (each for each in fresh if not each.substitution and each.title != "table heading"):
        about = (Remark(" "), *_about(step, say)) if step.title not in ("", "Product", "Sum") else ()
        values += [";  "] * bool(values) + [*_value(step, say), *about]
    rows: list[list[Cell]] = [[Remark(say("With")), tuple(values)]] if values else []
    for step in (each for each in fresh if each.substitution):
        title, equation = _worked(step, say, in_full=False)
        # A sum or a magnitude of what stands just before it needs no row of its own.
        if step.title in ("Sum", "Magnitude") and len(rows) > bool(values):
            rows[-1][1] = (*inlines(rows[-1][1]), ";    ", *inlines(equation))
        else:
            rows.append([title, equation])
    return rows


def derivation_table(derivation: Derivation, factors: Mapping[str, float], say: Translator) -> Table:
    """The characteristic parts of a force by load case. The factors under their sum give the design value."""
    rows: list[list[Cell]] = []
    for row in derivation.rows:
        digits = 3 if row.unit == LINE_MOMENT.unit else 2
        cells = say(row.title), pretty_unit(row.unit), *(wording.fixed(value, say, digits) for value in row.values)
        rows.append([Remark(e) if row.role == "aside" else Strong(e) if row.role == "sum" else e for e in cells])
    factored = (wording.number(Value(factors[case], ""), say) for case in derivation.cases)
    rows.append([Remark(say("Factor")), "", *map(Remark, factored)])
    header: list[Cell] = [(wording.letter(derivation.symbol, say), f": {say(derivation.title)}"), "", *derivation.cases]
    return Table([max(12 - 0.9 * len(derivation.cases), 5), 1.1, *[-0.9] * len(derivation.cases)], header, rows, True)


def masonry_blocks(steps: Sequence[Step], say: Translator) -> Iterator[Block]:
    """What is looked up, each with its row and column, and then what follows from it."""
    looked_up = {(_key(step), step.title): step for step in steps if step.status}
    rows: list[list[Cell]] = [[_value(step, say), _about(step, say)] for step in looked_up.values()]
    yield from [Table([2.6, 9.4], None, rows, True)] if rows else ()
    if rows := step_rows([step for step in steps if step.substitution], set(), say, in_full=False):
        yield Table(WIDTHS, None, rows)


def _quoted(step: Step, title: str = "") -> Step:
    return replace(step, formula="", substitution="", title=title, clause="", conditions=())


def _with_conditions_worked(check: CheckResult) -> Sequence[Step]:
    """Where nothing resists, a condition has decided that, such as an eccentricity beyond the wall's end."""
    if check.status != "fail" or check.utilisation is not None:
        return check.steps
    needed, found = set[str](), []
    for step in reversed(check.steps):
        is_needed = not step.role or step.symbol in needed
        found.append(replace(step, role="") if is_needed else step)
        needed.update(re.findall(r"\w+", " ".join((step.formula, *step.conditions))) if is_needed else ())
    return found[::-1]


def shortened(steps: Sequence[Step], kept: Iterable[str], elsewhere: Mapping[object, str]) -> list[Step]:
    """Only what moved the result. Masonry, and what is worked `elsewhere` in the report, is just quoted."""
    needed, found = set(kept), []
    mentioned = {name for step in steps for name in re.findall(r"\w+", step.formula)}
    for step in reversed([each for each in steps if each.role != "idle"]):
        if step.symbol in mentioned and step.symbol not in needed:
            continue
        if step.masonry:
            found += [_quoted(step)] * (step.symbol in needed)
        elif step.substitution and ((step.role and not _is_a_floors_moment(step)) or _working_key(step) in elsewhere):
            found.append(_quoted(step, elsewhere.get(_working_key(step)) or step.title))
        else:
            found.append(step)
            needed.update(re.findall(r"\w+", " ".join((step.formula, *step.conditions))))
    return found[::-1]


def _is_a_floors_moment(step: Step) -> bool:
    """Where the joint opens, it only decides that. It is worked all the same, since a checker looks for it."""
    return step.symbol.startswith("M_node")


def _working_key(step: Step) -> object:
    return step.title, step.substitution, step.result


def conclusion(check: CheckResult, say: Translator) -> Cell:
    """The last line of a check's working: demand over resistance, and the verdict."""
    assert check.demand is not None
    assert check.resistance is not None
    is_bounded = None not in (check.utilisation, check.demand.value, check.resistance.value)
    quotient = Node("fraction", rows=(symbol(check.demand_symbol), symbol(check.resistance_symbol)))
    numbers = Node("fraction", rows=(parse(str(check.demand)), parse(str(check.resistance))))
    sign = Node("sign", "≤" if check.status == "pass" else ">")
    against = Node("number", show_utilisation(check)), sign, Node("number", "1")
    shown = (wording.equation(pieces((quotient,), (numbers,), against), say),) if is_bounded else ()
    return *shown, "   ", wording.verdict(check, say), Remark(f"   {say(check.message)}" if check.message else "")


def worked_once(checks: Sequence[CheckResult]) -> list[CheckResult]:
    """Each kind of check, at the place that governs. A condition that is met needs no more than its row."""
    kinds: dict[object, CheckResult] = {}
    for check in checks:
        kind = check.id, check.title
        if check.steps and (not check.has(Trait.CONDITION) or check.status != "pass"):
            kinds[kind] = max(kinds.get(kind, check), check, key=lambda each: (each.counts, severity(each)))
    return list(kinds.values())


def working_blocks(
    member: MemberResult,
    working: Working,
    say: Translator,
    elsewhere: dict[object, str] | None,
    checks: Sequence[CheckResult] | None = None,
) -> Iterator[Block]:
    """`elsewhere` says under which member the report has worked a step of geometry. Without it, every step is printed.

    `checks` are those to work, where they have been chosen across a building.
    """
    printed: set[object] = set()
    in_full, general = elsewhere is None, list(working.steps)
    if elsewhere is not None:
        general = shortened(general, (), elsewhere)
        elsewhere |= {_working_key(step): f"as for {member.id}" for step in general if step.substitution}
    if rows := step_rows(general, printed, say, in_full=in_full):
        yield from (
            Heading(2, say("Materials and geometry" if in_full else "Geometry and floors")),
            Table(WIDTHS, None, rows),
        )
    if checks is None:
        checks = [each for each in member.checks if each.steps] if in_full else worked_once(member.checks)
    for check in checks:
        compared = check.demand_symbol, check.resistance_symbol
        steps = check.steps if in_full else shortened(_with_conditions_worked(check), compared, {})
        fresh = {step.symbol for step in steps if step.substitution and _key(step) not in printed}
        derived = [e for e in check.derivations if e.symbol in fresh and (e.title, e.rows) not in printed]
        printed.update((each.title, each.rows) for each in derived)
        heading, tables = Heading(2, in_words(check, say)), [derivation_table(e, check.factors, say) for e in derived]
        yield Together([heading, *tables]) if tables else heading
        about: list[Cell] = [Remark(say(check.clause)), wording.combination(check.combination, say)]
        last: list[Cell] = [Remark(say("Utilisation")), conclusion(check, say)]
        yield Table(WIDTHS, about, [*step_rows(steps, printed, say, in_full=in_full), last])
