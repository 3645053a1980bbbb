"""The answer to a request that is refused: every fault, in the language that was asked for."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

from fastapi import Request
from fastapi.responses import JSONResponse

from wythe.base.errors import KeyPath, Problem
from wythe.report.words.language import languages
from wythe.web.findings import places_in
from wythe.web.voice import Voice, keeping_names, translator


def _whole(text: Any) -> Any:
    """Half of a character cannot be sent."""
    return text.encode(errors="replace").decode() if isinstance(text, str) else text


def refusal(request: Request, problems: Iterable[Problem], status: int = 422) -> JSONResponse:
    """Programs are told of keys. The page, which says that it is asking, is told of its fields and of places."""
    asked = request.query_params.get("language", "en")
    language = asked if asked in languages() else "en"
    is_page = "x-wythe-page" in request.headers
    say = Voice(language) if is_page else partial(keeping_names, translator(language))
    faults = []
    for each in problems:
        fault = {
            "message": _whole(say(each.message)),
            "path": list(map(_whole, each.path)),
            "line": None if each.file == "project" else each.line,
        }
        faults.append(fault | {"places": places_in(each.message)} if is_page else fault)
    return JSONResponse({"problems": faults}, status)


def broken_texts(data: Any, path: KeyPath = ()) -> Iterator[Problem]:
    """Each text that holds half of a character, as an emoji that was cut does. JSON can carry it, and no file can."""
    if isinstance(data, str) and _whole(data) != data:
        yield Problem("a text holds half of a Unicode character; type it again", path)
    elif isinstance(data, dict):
        for key, value in data.items():
            yield from broken_texts(key, path)
            yield from broken_texts(value, (*path, key))
    elif isinstance(data, list):
        for index, value in enumerate(data):
            yield from broken_texts(value, (*path, index))
