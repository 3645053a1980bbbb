"""Messages as the page says them: in the user's language, with each key as the label of its field.

The core writes for someone who edits a file ("add unit_width"). On the page that is "add “Width of a unit”". Keys that
are no plain words are found here, so a third party's pack is served too. Where a key is a plain word ("at", "to"), or a
message speaks of tables and commands, `plain.toml` and `errors.LANGUAGE.toml` say it anew, with keys in backticks.
"""

import re
from contextlib import suppress
from functools import cache
from pathlib import Path

import tomli

from wythe.base.titles import choice_words
from wythe.packs.discovery import BrokenPack, usable
from wythe.report.words.language import Translator, merged_tables
from wythe.web.forms import form_schema, labels, pack_list, product_list

_HERE = Path(__file__).parent
QUOTED = re.compile(r"(?<!\w)'(.*?)'(?!\w)")
# While a message is translated, each of the user's names is one character of Unicode's private area.
_FIRST_MASK = 0xF0000
_MASK = re.compile("[\U000f0000-\U000fffff]")
_SETTING = re.compile(r'`?\b([a-z][a-z0-9_.]*)`? = (true|false|"[^"]*"|[\w.-]*\w)')
_QUOTED_KEY = re.compile(r"for the key '([\w.]+)'")
_TABLE = re.compile(r"\[\[?([a-z_.]+)\]\]?")
_WORD = re.compile(r"`([^`]+)`|(?<![\w/.-])([a-z][a-z0-9_]*(?:[.-][a-z][a-z0-9_]*)*)(?![\w/])")
_EXAMPLE = re.compile(r'"([-0-9][^"]*)"')
_MEASURE = re.compile(r"[0-9]+\.[0-9]+(?= ?(?:mm|m|kN|N|kg|deg)\b)")
_POWER = re.compile(r"(?<=[/ ]m)[23]\b|(?<=[/ ]mm)[23]\b|(?<=/s)2\b")
# What a file's author needs to be told, and a form shows by itself: the list of choices, or the keys that there are.
_SHOWN_BY_THE_FORM = {
    r"^unknown key; .*": "Wythe does not know this entry; remove it",
    r"^(unknown choice '.'); .*": r"\1; choose one from the list",
    r"^(?!unknown parameter|'.' is no part)(.*); (use one of: .*|add a \[(?:masonry|type).*)": r"\1; choose one from the list",
    r"^(this is missing; add it) \(.*": r"\1",
    r"^the load has no size; give one of .*": "the load has no size; give its value",
    r"^'.' is ambiguous, .*": "the number can be read in two ways; say at its field which is meant",
    r"^'.' does not start with a number; write": "a number is needed here; write",
}
_QUOTES = {"de": "„{}“"}


@cache
def _table(name: str) -> dict[str, str]:
    path = _HERE / f"{name}.toml"
    return tomli.loads(path.read_text(encoding="utf-8")) if path.exists() else {}


@cache
def page_words(language: str) -> dict[str, str]:
    """The page's own words, the input errors and what an import says, from English."""
    return merged_tables(_HERE, language)


def _pack_words(language: str) -> dict[str, str]:
    words: dict[str, str] = {}
    for pack in usable().values():
        with suppress(BrokenPack):
            words |= pack.translations.get(language, {})
    return words


@cache
def translator(language: str) -> Translator:
    """With the words of the report, the page and every installed pack. It is kept, since its patterns take time."""
    return Translator(language, {language: _pack_words(language) | page_words(language)})


@cache
def _rewording() -> Translator:
    return Translator("en", {"en": _table("plain")})


@cache
def words_of_the_page(language: str) -> dict[str, str]:
    """What the page looks its own texts up in. The help of each field is said as a message is."""
    voice, models = Voice(language), form_schema()["$defs"].values()
    helps = {field.get("description", "") for model in models for field in model.get("properties", {}).values()}
    # The page knows no templates, so what may need one is translated here.
    titles = {*labels().values(), *form_schema()["x-words"].values()}
    titles |= {text for pack in pack_list().values() for text in (pack["title"], *pack["editions"].values())}
    titles |= {product[key] for product in product_list().values() for key in ("title", "source")}
    return voice.say.table | {text: voice.say(text) for text in titles} | {text: voice(text) for text in helps}


def keeping_names(say: Translator, text: str) -> str:
    """Translate all but what stands in quotes, which is the user's: a wall called 'Wall' is no 'Wand'."""
    masked, names = _masked(text)
    return _unmasked(say(masked), names)


def _masked(text: str) -> tuple[str, list[str]]:
    names: list[str] = []

    def mask(match: re.Match[str]) -> str:
        names.append(match[1])
        return f"'{chr(_FIRST_MASK + len(names) - 1)}'"

    return QUOTED.sub(mask, text), names


def _unmasked(text: str, names: list[str]) -> str:
    by_mask = {chr(_FIRST_MASK + number): name for number, name in enumerate(names)}
    return _MASK.sub(lambda match: by_mask.get(match[0], match[0]), text)


def is_identifier(word: str) -> bool:
    """Whether a key is no plain word, like unit_width, fxk1 or fb."""
    return bool(re.search(r"[_.0-9]", word) or re.fullmatch(r"f[bmk]h?", word))


class Voice:
    """Says a message of the core or of a pack to a user of the page."""

    def __init__(self, language: str) -> None:
        self.language = language
        self.say = translator(language)
        self._reword = _rewording() if language == "en" else self.say

    def __call__(self, text: str) -> str:
        if "\n" in text:
            return "\n".join(map(self, text.split("\n")))
        masked, names = _masked(_QUOTED_KEY.sub(r"for `\1`", text))
        for pattern, shorter in _SHOWN_BY_THE_FORM.items():
            masked = re.sub(pattern, shorter, masked)
        said = self._reword(masked)
        if masked.startswith("not valid "):
            # It quotes a line of the user's file, keys and all.
            return _unmasked(said, names)
        said = _SETTING.sub(self._setting, said)
        said = _TABLE.sub(lambda match: self._label(match[1]) or match[0], said)
        said = _WORD.sub(self._word, said)
        said = _EXAMPLE.sub(r"\1", said)
        said = _MEASURE.sub(lambda match: self.say.number(match[0]), said)
        said = _POWER.sub(lambda match: {"2": "²", "3": "³"}[match[0]], said)
        return _unmasked(said, names)

    def _label(self, key: str) -> str | None:
        """Of a key, or of a dotted one like building.wind."""
        titles = [labels().get(part) for part in key.split(".")]
        if not all(titles):
            return None
        return self._quoted(" › ".join(self.say(str(title)) for title in titles))

    def _quoted(self, words: str) -> str:
        return _QUOTES.get(self.language, "“{}”").format(words)

    def _setting(self, match: re.Match[str]) -> str:
        label, value = self._label(match[1]), match[2].strip('"')
        choice = {"true": "yes", "false": "no"}.get(value) or choice_words(value)
        return f"{label}: {self.say(choice)}" if label else match[0]

    def _word(self, match: re.Match[str]) -> str:
        marked, word = match[1], match[2]
        if marked:
            return self._label(marked) or self._quoted(marked)
        if is_identifier(word):
            return self._label(word) or word
        if "-" in word and word in form_schema()["x-words"] and word not in ("in-plane", "out-of-plane"):
            return self.say(choice_words(word))
        return match[0]
