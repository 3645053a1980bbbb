"""Reads a pack's translations.LANGUAGE.toml."""

import re
from pathlib import Path

import tomli

from wythe.base.errors import InputError, Problem
from wythe.base.files import file_error, read_text
from wythe.base.numerals import SAMPLE, NumberFormat

_GAP = re.compile(r"\{([1-9]?)\}")


def language_of(path: Path) -> str:
    """The code in a file's name. Documents state it, so it must be one that their readers know."""
    language = path.suffixes[-2][1:]
    if not re.fullmatch(r"[a-z]{2,3}", language):
        raise file_error(path.name, f"'{language}' is no code of a language; use two or three small letters, like fr")
    return language


def read_translations(path: Path) -> dict[str, str]:
    """From English. An empty text is not translated yet."""
    try:
        table = tomli.loads(read_text(path))
    except tomli.TOMLDecodeError as error:
        raise file_error(path.name, f"not valid TOML ({error.msg}); put both texts in quotes", error.lineno) from None
    faults = [(key, fault) for key, text in table.items() if text and (fault := _fault(key, text))]
    if faults:
        raise InputError(Problem(f'"{key}": {fault}', file=path.name) for key, fault in faults)
    return {key: text for key, text in table.items() if text}


def _fault(key: str, text: object) -> str | None:
    if not isinstance(text, str):
        return "its translation is no text; put both the English and the translation in quotes"
    if key == SAMPLE:
        return None if NumberFormat.like(text) else 'this shows how numbers are written; write it like "12 345,6"'
    count, gaps = key.count("{}"), _GAP.findall(text)
    if gaps == [""] * count or sorted(set(gaps)) == [str(number + 1) for number in range(count)]:
        return None
    return f"its translation would lose or invent a value; give it {count} of {{}}, or number them from {{1}}"
