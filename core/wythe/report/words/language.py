"""Translates from English. A key may hold {} for the numbers and names in a message."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import tomli

from wythe.base.numerals import NumberFormat
from wythe.base.titles import key_title

_HERE = Path(__file__).parent
_LIST_ITEM = 26
_MEASURE = re.compile(r"-?[0-9]+(\.[0-9]+)?(e-?[0-9]+)?( [\w/*²³]+)?")
_PLACE = re.compile(r"\([-0-9.]+ m; [-0-9.]+ m\)")
# What follows such a word is the number of a clause, and no measure.
_CITES = re.compile(r"\b(Tables?|Annex|Figure|[Cc]lause|[Ee]quation|[Ee]xpression|Section|edition|EN|DIN) \(?$")
_GAP = re.compile(r"\{([1-9]?)\}")


def languages() -> list[str]:
    """Those that Wythe has itself. A pack may bring more for the report."""
    return ["en", *sorted(path.stem for path in _HERE.glob("??.toml"))]


@cache
def own_table(language: str) -> dict[str, str]:
    """The core's words in a language: those of `de.toml`, say, and of each subject's `SUBJECT.de.toml`."""
    return merged_tables(_HERE, language)


def merged_tables(folder: Path, language: str) -> dict[str, str]:
    """All translations into a language that a folder holds."""
    words: dict[str, str] = {}
    for path in [*folder.glob(f"{language}.toml"), *sorted(folder.glob(f"*.{language}.toml"))]:
        words |= tomli.loads(path.read_text(encoding="utf-8"))
    return words


def _filled(template: str, fillings: list[str]) -> str:
    """Each {} takes the next filling. A language with another order of words numbers them: {2} before {1}."""
    following = iter(fillings)
    return _GAP.sub(lambda gap: fillings[int(gap[1]) - 1] if gap[1] else next(following, ""), template)


class Translator:
    """What has no translation stays in English, and is kept in `missed`. `used` are the keys that served."""

    def __init__(
        self, language: str, packs: Mapping[str, Mapping[str, str]], titles: Mapping[str, str] | None = None
    ) -> None:
        self.language = language
        self.table = own_table(language) | dict(packs.get(language, {}))
        templates = sorted((key for key in self.table if "{}" in key), key=len, reverse=True)
        self.patterns = [
            (key, re.compile("(.*?)".join(map(re.escape, key.split("{}"))), re.DOTALL)) for key in templates
        ]
        self.titles, self.numbers = titles or {}, NumberFormat.of(self.table)
        self.has_commas = self.numbers.decimal == ","
        self.missed: set[str] = set()
        self.used: set[str] = set()
        self._done: dict[str, str] = {}

    def number(self, text: str) -> str:
        """Numbers, as the language writes them."""
        return self.numbers.write(text)

    def key(self, key: str) -> str:
        """The title of a key of the project file, translated."""
        return self(self.titles.get(key) or key_title(key))

    def __call__(self, text: str) -> str:
        if text not in self._done:
            self.used.update(self.table.keys() & {text})
            self._done[text] = self.table.get(text) or self._by_template(text) if self.table else text
        return self._done[text]

    def _filling(self, text: str) -> str:
        """What stands in quotes is the user's."""
        if _MEASURE.fullmatch(text) or _PLACE.fullmatch(text):
            return self.number(text)
        return text if text[:1] == text[-1:] == "'" else self(text)

    def _by_template(self, text: str) -> str:
        """A whole message, or else a list whose items are the longest runs that the table knows."""
        parts = text.split(", ")
        for key, pattern in self.patterns:
            if (len(parts) == 1 or len(key) > _LIST_ITEM or ", " in key) and (match := pattern.fullmatch(text)):
                fillings = [
                    each if _CITES.search(lead) and _MEASURE.fullmatch(each) else self._filling(each)
                    for lead, each in zip(key.split("{}"), match.groups(), strict=False)
                ]
                self.used.add(key)
                return _filled(self.table[key], fillings)
        if len(parts) == 1:
            self.missed.add(text)
            return text
        known = next((n for n in range(len(parts) - 1, 1, -1) if ", ".join(parts[:n]) in self.table), 1)
        return f"{self(', '.join(parts[:known]))}, {self(', '.join(parts[known:]))}"
