"""The names that Wythe gives to elements and loads, in the language of the report. The user's own stay as they are."""

import re

from wythe.report.words.language import Translator

_NUMBERED = re.compile(r"(?<=/)(slab|roof) [0-9]+\b(, purlin [0-9]+)?")
_QUALIFIER = re.compile(
    r", (bay [0-9]+|bays [0-9+]+|(?:bay )?on the (?:left|right)|farther bays|lifting|where unfavourable)$"
)
_OURS = re.compile(
    r"load [0-9]+|self-weight|outer leaf|own inertia|lean|bracing|lifting off|resultant|Roof, \w+"
    r"|(exceptional )?snow(, drifted)?|wind (suction|pressure|inside|[+−][xy])|thrust of the rafters"
    r"|(head|foot) floor .*|(left|right) floor, .*|surcharge of .*"
)
_OF_BRACING = re.compile(r"[+−][xy]|lean|bracing")


def with_elements(text: str, say: Translator) -> str:
    """Any text, with each slab in it called as the language calls it: "Ground/Decke 1"."""
    return _NUMBERED.sub(lambda match: say(match[0]), text)


def message(text: str, say: Translator) -> str:
    """A finding. While it is translated, each name in quotes is a single letter, so that its commas do not count."""
    names = re.findall(r"(?<!\w)'(.*?)'(?!\w)", text)
    numbers = iter(range(len(names)))
    masked = re.sub(r"(?<!\w)'.*?'(?!\w)", lambda _: f"'{chr(0xF0000 + next(numbers))}'", text)
    # The page's translations put keys in backticks.
    said = say(text) if text in say.table else re.sub(r"`(\w[\w.]*)`", r"\1", say(masked))
    return with_elements(said.translate({0xF0000 + n: name for n, name in enumerate(names)}), say)


def load_name(name: str, say: Translator) -> str:
    """Of a load, or of several that have been added."""
    if " & " in name:
        return " & ".join(load_name(each, say) for each in name.split(" & "))
    if (qualified := _QUALIFIER.search(name)) and is_handed_on(name):
        return f"{load_name(name[: qualified.start()], say)}, {say(qualified[1])}"
    if name.startswith("from "):
        return say("from {}").format(with_elements(name[5:], say))
    if named := re.fullmatch(r"(load [0-9]+), (.+)", name):
        return f"{say(named[1])}, {named[2]}"
    return say(name) if _OURS.fullmatch(name) else with_elements(name, say)


def is_from_a_slab(name: str) -> bool:
    """Whether a load's name is one that a plan gives to the loads of a slab or a roof."""
    return bool(_NUMBERED.search(name))


def is_handed_on(name: str) -> bool:
    """Whether a load comes from another element."""
    return name.startswith("from ") or is_from_a_slab(name)


def is_of_bracing(name: str) -> bool:
    """Whether a load is one that the wind on the building, its lean or a force on a slab gives a wall."""
    return bool(_OF_BRACING.fullmatch(name))
