"""The names that a pack's code mentions. They are read from its text, so a pack that is not selected is not imported."""

import math
import re
from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from wythe.packs.discovery import Pack

_QUOTED = re.compile(r"""["']([\w.*-]+)["']""")
_BUILT = re.compile(r"""\bf["']([\w.{}\[\]():-]+)["']""")
_PROVIDED = re.compile(r"""\bprovides\(\s*["'](\w+)["']""")
_IMPORTED = re.compile(r"^\s*(?:from|import) (wythe_\w+)", re.MULTILINE)
_PUNCTUATION = re.compile(r"[][(){}]|,\s*(?:\*|\w+=(?!=))?")
_TOP_LEVEL = re.compile(r"^(?=def |class )", re.MULTILINE)
# Prose, and the symbols of terms, spell names too, and read nothing.
_PROSE = re.compile(r'''(?s:""".*?""")|^\s*#.*|  # .*''', re.MULTILINE)
_SYMBOL = re.compile(r"""(?:\b(?:formula|given|named)\(\s*|\bsymbol=)f?["'][\w{}]+["']""")
_ASKED = re.compile(r"""\b(?:derive|material)\(\s*["'](\w+)["']""")


@cache
def _text(folder: Path) -> str:
    """A pack that is one module among others in a folder of packages has only the files beside it."""
    files = folder.rglob("*.py") if (folder / "__init__.py").exists() else folder.glob("*.py")
    return "\n".join(path.read_text(encoding="utf-8", errors="replace") for path in sorted(files))


@cache
def _with_imports(folder: Path) -> frozenset[Path]:
    """A pack's folder, and those of the packages that it imports from. A published formula reads its caller's tables."""
    folders = [folder]
    for each in folders:
        specs = (find_spec(name) for name in set(_IMPORTED.findall(_text(each))))
        folders += {Path(spec.origin).parent for spec in specs if spec and spec.origin} - set(folders)
    return frozenset(folders)


def _folders(packs: Iterable[Pack]) -> set[Path]:
    return {folder for pack in packs for folder in _with_imports(pack.folder)}


@cache
def _code(folder: Path) -> str:
    """Without the places where a name in quotes is not read."""
    return _SYMBOL.sub("", _PROVIDED.sub("", _PROSE.sub("", _text(folder))))


@cache
def _quoted(folder: Path) -> frozenset[str]:
    return frozenset(_QUOTED.findall(_code(folder)))


@cache
def _patterns(folder: Path) -> list[str]:
    """Of the f-strings that have some letters of their own."""
    split = (re.split(r"\{.*?\}", template) for template in _BUILT.findall(_code(folder)))
    return [".+".join(map(re.escape, fixed)) for fixed in split if len("".join(fixed)) > 2]


def quoted_words(packs: Iterable[Pack]) -> frozenset[str]:
    """Each word that stands in quotes, other than as a symbol or the name that a step is provided under."""
    return frozenset().union(*(_quoted(pack.folder) for pack in packs))


def words_beside(packs: Iterable[Pack], table: str) -> frozenset[str]:
    """The words in quotes of the functions that name a table, or of all the code if none does."""
    # A step may have the table's name.
    texts = [_ASKED.sub("", _PROVIDED.sub("", _text(folder))) for folder in _folders(packs)]
    functions = [each for text in texts for each in _TOP_LEVEL.split(text) if table in _QUOTED.findall(each)]
    return frozenset(word for each in functions or texts for word in _QUOTED.findall(each))


def looks_up(packs: Iterable[Pack], table: str) -> bool:
    """Whether some code plainly reads a table from the parameters."""
    call = re.compile(rf"""\bparameters(?:\.\w+)?\(\s*["']{re.escape(table)}["']""")
    return any(call.search(_text(folder)) for folder in _folders(packs))


def mentions(packs: Iterable[Pack], word: str, *, apart_from: Iterable[Pack] = ()) -> bool:
    """Whether some code has the word in quotes, or an f-string that could spell it, as f"{name}_brick" does."""
    folders = _folders(packs) - {each.folder for each in apart_from}
    if any(word in _quoted(folder) for folder in folders):
        return True
    return any(re.fullmatch(pattern, word) for folder in folders for pattern in _patterns(folder))


def asked_steps(packs: Iterable[Pack]) -> set[str]:
    """The steps that the code asks for by name."""
    return {name for folder in _folders(packs) for name in _ASKED.findall(_text(folder))}


def provided_steps(packs: Iterable[Pack]) -> set[str]:
    """The steps that the code provides by name."""
    return {name for pack in packs for name in _PROVIDED.findall(_text(pack.folder))}


def longest_look_up(packs: Iterable[Pack], table: str) -> float:
    """The most parts of a key with which the code reads a table."""
    call = re.compile(rf"""\(\s*["']{re.escape(table)}["']""")
    texts = map(_text, _folders(packs))
    return max((_further_arguments(text, match.end()) for text in texts for match in call.finditer(text)), default=0)


def _further_arguments(text: str, start: int) -> float:
    """Of a call, from the end of its first. With a starred one there may be any number."""
    count = depth = 0
    for match in _PUNCTUATION.finditer(text, start):
        depth += (match[0] in "([{") - (match[0] in ")]}")
        if depth < 0:
            break
        if depth == 0 and match[0][0] == ",":
            if match[0].endswith("*"):
                return math.inf
            count += not match[0].endswith("=")
    return count
