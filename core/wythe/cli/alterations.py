"""Before and after, and the rules for new work that standing walls miss, as plain text."""

from collections.abc import Sequence

from wythe.base.titles import choice_words
from wythe.cli.terminal import print_table
from wythe.report.words import alteration_words as words
from wythe.result import Result
from wythe.result.alteration import Alteration, Change, State

_VERDICTS = {"pass": "pass", "fail": "FAIL", "not-verified": "NOT VERIFIED"}


def _verdict(state: State | None) -> str:
    return f"{words.utilisation(state)} {_VERDICTS[state.status]}" if state and state.status else ""


def _print_changes(title: str, changes: Sequence[Change], *, by_action: bool) -> None:
    has_verdicts = title == "Member"
    rows = [
        [
            title,
            "Before kN",
            "After kN",
            "Change",
            *(("Before", "After") if has_verdicts else ("Before kN/m", "After kN/m")),
            "",
        ]
    ]
    for each in changes:
        states = each.before, each.after
        mark = words.NOT_MADE_WORSE if each.not_made_worse else ""
        rows.append(
            [
                each.name,
                *map(words.load, states),
                words.growth(each),
                *map(_verdict if has_verdicts else words.line_load, states),
                mark,
            ]
        )
        for action in words.actions_of(each) if by_action else ():
            rows.append([f"  {choice_words(action)}", *(words.load(state, action) for state in states), *[""] * 4])
    print_table(rows, right=[1, 2, 3] if has_verdicts else [1, 2, 3, 4, 5])
    print()


def print_alteration(result: Result, alteration: Alteration | None, *, verbose: bool) -> None:
    """The walls of a plan give their loads by action only if it is `verbose`."""
    if alteration is not None:
        print("Before and after, with the characteristic load at the foot\n")
        _print_changes("Member", alteration.members, by_action=verbose or result.plan is None)
        if alteration.footings:
            _print_changes("Footing", alteration.footings, by_action=True)
        for each in alteration.pieces:
            start, end = (f"({x / 1000:.2f} m; {y / 1000:.2f} m)" for x, y in (each.start, each.end))
            print(f"{each.change.capitalize()}: {each.storey}/{each.owner} from {start} to {end}")
        for text in words.remarks(alteration):
            print(text)
    if len(result.members) > 1 and not verbose:
        # The remarks of a member that passes are not printed otherwise.
        passing = {member.id for member in result.members if member.status == "pass"}
        for text, ids in words.unmet_rules(result):
            if names := [id for id in ids if id in passing]:
                print(f"{', '.join(names)}: {text}")
