"""Before and after in plain words and figures, for the terminal and the report alike."""

from collections.abc import Iterator

from wythe.result import Result
from wythe.result.alteration import UNMET_RULE, Alteration, BorneAcceleration, Change, State

NOT_MADE_WORSE = "not made worse"


def unmet_rules(result: Result) -> list[tuple[str, list[str]]]:
    """Each rule for new work that is missed, with its figures, and the members that miss it so."""
    members: dict[str, list[str]] = {}
    for member in result.members:
        for text in dict.fromkeys(each for each in member.messages if each.startswith(UNMET_RULE)):
            members.setdefault(text, []).append(member.id)
    return list(members.items())


def utilisation(state: State | None) -> str:
    """Rounded, but never so that a failure looks like a pass."""
    if state is None or state.status is None:
        return ""
    if state.utilisation is None:
        return "∞" if state.status == "fail" else "–"
    return f"{max(state.utilisation, 1.001) if state.utilisation > 1 else state.utilisation:.3f}"


def load(state: State | None, action: str | None = None) -> str:
    """In kN: that of one action, or else the sum of those that last."""
    if state is None:
        return ""
    return f"{state.load if action is None else state.loads.get(action, 0.0):.1f}"


def line_load(state: State | None) -> str:
    """In kN/m, as a mean under the masonry that stands at the foot."""
    return "" if state is None else f"{1000 * state.load / state.length:.1f}"


def growth(change: Change) -> str:
    """The rise of the load in per cent, or "new" or "removed"."""
    if change.before is None or change.after is None:
        return "new" if change.before is None else "removed"
    return "" if change.growth is None else f"{round(100 * change.growth, 1) + 0.0:+.1f}%"


def actions_of(change: Change) -> list[str]:
    """Those that load it before or after."""
    return list(dict.fromkeys(action for state in (change.before, change.after) if state for action in state.loads))


def _borne(when: str, found: BorneAcceleration) -> str:
    if found.greatest is None:
        if found.member is None:
            return f"{when}, no ground acceleration is shown to be borne, since the building as a whole does not pass."
        return f"{when}, no ground acceleration is shown to be borne, since '{found.member}' does not pass without one."
    text = f"{when}, the building bears a ground acceleration of {found.greatest:g} m/s², against {found.stated:g} m/s² on the site."
    return text if found.member is None else f"{text[:-1]}; '{found.member}' sets the limit."


def remarks(alteration: Alteration) -> Iterator[str]:
    """What is said of the whole."""
    for when, found in (("Before", alteration.acceleration_before), ("After", alteration.acceleration_after)):
        if found:
            yield _borne(when, found)
    yield from alteration.messages
    if any(each.not_made_worse for each in alteration.members):
        yield "A wall that is not made worse failed before and gains no load. It still fails."
