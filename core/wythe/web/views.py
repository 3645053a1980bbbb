"""Results as the page shows them: the whole project at a glance, and one member's drawings and working."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from typing import Any

from wythe.design.sizing import Sizing
from wythe.engine.guards.balance import balanced
from wythe.model.members import Member
from wythe.model.project import Project
from wythe.model.storeys import Finding
from wythe.report.document import Cell, Figures, Remark, Table
from wythe.report.figures.diagrams import diagrams_of
from wythe.report.figures.drawings import drawings_of
from wythe.report.formats.html import fragment
from wythe.report.members.chapter import handover_rows
from wythe.report.members.working import conclusion, step_rows
from wythe.report.words import wording
from wythe.result import CheckResult, MemberResult, Result, in_words, severity
from wythe.result.plan import StoreyRecord
from wythe.web.findings import located
from wythe.web.forms import labels
from wythe.web.voice import Voice

_WORST_FIRST = ("fail", "not-verified", "note", "pass")
_SEAT = re.compile(r" on (a padstone of \d|\d+ mm(;|$))")
_WHY_NOT = re.compile(r"(?P<answer>[^(]+) \((?P<check>[^:]+): (?P<reason>.+)\)")
_REVISION = re.compile(
    r"(?!masonry ')(?P<name>.*?): (?:(?P<keys>\w+(?:, \w+)*) changed(?:; (?P<advice>.*))?"
    r"|(?P<words>(?:added|removed|it is|the model has|the loads|an opening).*))"
)


def _verdict(item: Result | MemberResult) -> dict[str, Any]:
    return {"status": item.status, "utilisation": item.utilisation}


def verdicts(members: Sequence[MemberResult], storeys: Sequence[StoreyRecord]) -> dict[str, Any]:
    """Of some members, with all panels in plan."""
    return {
        "members": [{"id": member.id, **_verdict(member)} for member in members],
        "storeys": [{"id": storey.id, "drawn": [asdict(each) for each in storey.drawn]} for storey in storeys],
    }


def overview(result: Result, project: Project, voice: Voice) -> dict[str, Any]:
    """Every member's verdict, the panels in plan, and each finding with its place. All text is plain."""
    storeys = result.plan.storeys if result.plan else ()
    names = [storey.id for storey in storeys]
    statuses = {each.text: each.status for each in project.finding}
    statuses |= dict.fromkeys(balanced(project, result.members)[1], "not-verified")
    said = [
        {"status": statuses.get(text, "note"), "text": voice(text), **located(text, names)} for text in result.messages
    ]
    said.sort(key=lambda each: _WORST_FIRST.index(each["status"]))
    return _verdict(result) | verdicts(result.members, storeys) | {"findings": said}


def _check_name(check: CheckResult, own_names: set[str], voice: Voice) -> str:
    """A bearing is called after its loads, whose names are the user's."""

    def say(words: str) -> str:
        if words != check.part or own_names.isdisjoint(words.split(" + ")):
            return voice.say(words)
        return " + ".join(each if each in own_names else voice.say(each) for each in words.split(" + "))

    return in_words(check, say)


def _check_view(check: CheckResult, name: str, voice: Voice) -> dict[str, Any]:
    say = voice.say
    rows: list[list[Cell]] = step_rows(check.steps, set(), say)
    if rows:
        rows.append([Remark(say("Utilisation")), conclusion(check, say)])
    forces = [wording.quantity(each, say) for each in (check.demand, check.resistance)]
    about = [say(check.clause), wording.combination(check.combination, say), voice(check.message or "")]
    return {
        "key": check.label,
        "kind": check.id,
        "severity": min(severity(check), 1e9),
        "name": name,
        "status": check.status,
        "verdict": wording.verdict(check, say).text,
        "utilisation": wording.utilisation(check, say),
        "forces": " / ".join(filter(None, forces)),
        "about": "; ".join(filter(None, about)),
        "working": fragment([Table([3, 9], None, rows)]) if rows else "",
    }


def member_view(result: Result, given: Member, findings: Sequence[Finding], voice: Voice) -> dict[str, Any]:
    """Only `drawings` and `working` are HTML, in which all text is escaped. The rest is plain text."""
    member, say = result.member(given.id), voice.say
    # A plan names the loads that it derives itself.
    own_names = {load.name for load in given.load if load.name and not result.plan}
    checks = [(check, _check_name(check, own_names, voice)) for check in member.checks]
    causes = {f"{check.label}: {check.message}": f"{name}: {voice(check.message or '')}" for check, name in checks}
    elsewhere = {each.text for each in findings if f"'{member.id}'" not in each.text}
    messages = [*member.messages, *(text for text in result.messages if text not in elsewhere)]
    figures = Figures([*drawings_of(member, say), *diagrams_of(member, say)])
    checks.sort(key=lambda each: _WORST_FIRST.index(each[0].status))
    return {
        "status": member.status,
        "verdict": wording.verdict(member, say).text,
        "utilisation": wording.utilisation(member, say),
        "remarks": [causes.get(text) or voice(text) for text in messages],
        "unconfirmed": [f"{say(each.title)}: {wording.quantity(each.value, say)}" for each in result.unconfirmed],
        "drawings": fragment([figures, Table([2, 3, 7], None, handover_rows(member, say))]),
        "checks": [_check_view(check, name, voice) for check, name in checks],
    }


def sizing_view(sizing: Sizing, voice: Voice) -> dict[str, Any]:
    """The answer in words, what else to know of it, the verdict that confirms it, and the changes that apply it."""
    is_found = sizing.result is not None
    if sizing.find == "masonry" and sizing.changes:
        answer = ", ".join(_masonry_choice(each, voice) for each in sizing.answer.split(", "))
    elif is_found:
        answer = "; ".join(voice(_with_name_quoted(each)) for each in sizing.answer.split("; "))
    elif why := _WHY_NOT.fullmatch(sizing.answer):
        answer = f"{voice(why['answer'])} ({voice(why['check'])}: {voice(why['reason'])})"
    else:
        answer = voice(sizing.answer)
    note = voice(sizing.note)
    if not is_found and sizing.limited_by:
        note = voice.say("Limited by: {}").format(voice(sizing.limited_by))
    elif is_found and not sizing.changes and _SEAT.search(sizing.answer):
        note = voice.say("Enter this on the beam, opening or load.")
    verdict = sizing.result and _verdict(sizing.result)
    return {"answer": answer, "note": note, "verdict": verdict, "changes": sizing.changes}


def _with_name_quoted(text: str) -> str:
    """As in "Beam on a padstone", where Beam is the user's name of a load or beam."""
    seat = _SEAT.search(text)
    if not seat or re.fullmatch(r"(lintel|load) \d+", text[: seat.start()]):
        return text
    return f"'{text[: seat.start()]}'{text[seat.start() :]}"


def _masonry_choice(text: str, voice: Voice) -> str:
    """Sizing writes a key and its value, like "fb 10 N/mm2" or "masonry brick"."""
    key, _, value = text.partition(" ")
    if key not in labels():
        return voice(text)
    return f"{voice.say(labels()[key])}: {value if key == 'masonry' else voice(value)}"


def comparison_row(member: MemberResult, voice: Voice) -> dict[str, Any]:
    """The verdict under one code, and why it is no pass."""
    reasons = [check.message for check in member.checks if check.status != "pass" and check.message]
    return {"verdict": _verdict(member), "reason": voice(reasons[0]) if reasons else ""}


def _labelled(keys: Iterable[str], voice: Voice) -> str:
    return ", ".join(voice(f"`{key}`") for key in keys)


def revision_line(text: str, voice: Voice) -> str:
    """A revision says "NAME: what changed". The name is the user's, and the change may list keys or whole tables."""
    name, _, change = text.partition(": ")
    if name == "New finding":
        return f"{voice.say(name)}: {voice(change)}"
    if not (line := _REVISION.fullmatch(text)):
        return voice(text)
    if line["keys"]:
        said = voice.say("{} changed").format(_labelled(line["keys"].split(", "), voice))
        return f"{line['name']}: " + "; ".join(filter(None, (said, voice(line["advice"] or ""))))
    words, has_table, table = line["words"].partition(" with it ")
    if has_table:
        lost = [key for key in re.findall(r"'(\w+)': ", table) if key in labels()]
        return f"{line['name']}: " + voice.say(words + " with it {}").format(_labelled(dict.fromkeys(lost), voice))
    return f"{line['name']}: {voice(words)}"
