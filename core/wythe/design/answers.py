"""What a sizing answers."""

from dataclasses import dataclass

from wythe.design.trials import (
    Change,
)
from wythe.result import MemberResult, Value


@dataclass(frozen=True)
class Sizing:
    """One answer. `result` is the full check that confirms it, and is None where nothing was found to pass.

    `limited_by` is the check that stops the next step, and `changes` are the keys and values that put the answer
    into the project file. `note` says what else they change.
    """

    member: str
    find: str
    answer: str
    value: Value | None = None
    result: MemberResult | None = None
    limited_by: str | None = None
    zone: int | None = None
    changes: tuple[Change, ...] = ()
    note: str = ""


def limiting_check(result: MemberResult | None) -> str | None:
    """The label of the check that governs a result, if there is a result."""
    return result.governing.label if result and result.governing else None


def none_passes(id: str, find: str, obstacle: MemberResult | None) -> Sizing:
    """The answer where nothing was found. `obstacle` is the result that stopped the last candidate."""
    answer = "none of those tried passes"
    if obstacle and obstacle.status == "not-verified" and obstacle.messages:
        answer += f" ({obstacle.messages[0]})"
    return Sizing(id, find, answer, limited_by=limiting_check(obstacle))
