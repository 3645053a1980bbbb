"""The calculation report. One document is built from the result alone, and written as HTML, PDF or Word."""

from collections.abc import Iterable
from importlib import import_module

from wythe.base import extension
from wythe.base.errors import InputError, did_you_mean
from wythe.report.words.language import languages
from wythe.result import Result
from wythe.result.traits import usual_checks

FORMATS = {".html": "html", ".pdf": "pdf", ".docx": "word"}
DEPTHS = ("summary", "brief", "standard", "full")
PARTS: tuple[str, ...] = (
    "assumptions",
    "input",
    "loads",
    "combinations",
    "forces",
    "drawings",
    "working",
    "foundations",
    "capacity",
)
PARTS += ("actions", "legend")
CHECKS = tuple(usual_checks())


def refuse_bad_options(
    suffix: str,
    depth: str,
    language: str,
    without: Iterable[str],
    checks: Iterable[str] = (),
    spoken: Iterable[str] = (),
) -> None:
    """What a report is `without` is a part or a kind of check. Packs add further `checks`, and the languages `spoken`."""
    parts = [*PARTS, *CHECKS, *checks, *extension.offered_checks()]
    choices = [
        ("report format", suffix.lower(), FORMATS),
        ("depth", depth, DEPTHS),
        ("language", language, [*languages(), *spoken]),
    ]
    for what, choice, known in (*choices, *(("part", part, dict.fromkeys(parts)) for part in without)):
        if choice not in known:
            raise InputError(f"unknown {what} '{choice}'; {did_you_mean(choice, known)}")


def render(
    result: Result,
    suffix: str,
    *,
    depth: str = "standard",
    language: str = "en",
    without: Iterable[str] = (),
    logo: bytes | None = None,
) -> bytes:
    """The bytes of a report, in the format that a file's suffix names. `without` lists parts and checks to leave out."""
    from wythe.report.compose import compose, translator

    omitted = frozenset(without)
    checks = {check.id for member in result.members for check in member.checks}
    refuse_bad_options(suffix, depth, language, omitted, checks, result.translations)
    if (
        depth != "summary"
        and not any(member.working for member in result.members)
        and any(m.checks for m in result.members)
    ):
        raise InputError('this result holds no working; check with working=True, or ask for depth="summary"')
    writer = import_module(f"wythe.report.formats.{FORMATS[suffix.lower()]}")
    content: bytes = writer.write(compose(result, depth, translator(result, language), omitted, logo))
    return content
