"""Puts the page, the API and the guards together, and runs them."""

import socket
import webbrowser
from functools import partial
from os import PathLike
from pathlib import Path
from threading import Timer
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.staticfiles import StaticFiles

from wythe.base.errors import InputError, Problem
from wythe.base.version import __version__
from wythe.web.guards import Guard
from wythe.web.openapi import document
from wythe.web.page_routes import page_router
from wythe.web.refusals import refusal
from wythe.web.routes import router
from wythe.web.workfile import ChangedOnDisk, WorkFile

_MEDIA = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}


class _PageFiles(StaticFiles):
    """Names each file's type itself. Python asks the Windows registry, where .js may be text that no browser runs."""

    def file_response(self, full_path: str | PathLike[str], *args: Any, **keys: Any) -> Response:
        response = super().file_response(full_path, *args, **keys)
        if media := _MEDIA.get(Path(full_path).suffix):
            response.headers["content-type"] = f"{media}; charset=utf-8"
        return response


def _refusal(request: Request, error: Exception) -> Response:
    if isinstance(error, RequestValidationError):
        return refusal(request, [Problem(each["msg"], tuple(each["loc"])) for each in error.errors()[:50]])
    if isinstance(error, InputError):
        return refusal(request, error.problems)
    changed = Problem("the file changed on disk since it was opened; load it again, or write over it")
    return refusal(request, [changed], 409)


def create_app(file: Path | None = None, host: str = "127.0.0.1") -> FastAPI:
    """The page and the HTTP API, with a project `file` to work on or without."""
    # The interactive documentation would load its scripts from a network.
    app = FastAPI(title="Wythe", version=__version__, openapi_url="/api/v1/openapi.json", docs_url=None, redoc_url=None)
    app.openapi = partial(document, app)  # type: ignore[method-assign]
    app.state.file = WorkFile(file) if file else None
    app.include_router(router)
    app.include_router(page_router)
    app.mount("/", _PageFiles(directory=Path(__file__).with_name("static"), html=True))
    for kind in (InputError, RequestValidationError, ChangedOnDisk):
        app.add_exception_handler(kind, _refusal)
    app.add_middleware(Guard, bound=host)
    return app


def serve(file: Path | None, host: str, port: int, browser: bool) -> None:
    """Runs the server until it is interrupted."""
    import uvicorn

    if file:
        WorkFile(file).read()
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise InputError(f"cannot listen on {host}, port {port} ({error.strerror}); try another --port") from None
    # Small answers would otherwise wait for the acknowledgement of their own headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    address = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/"
    print(f"Wythe is at {address} (Ctrl+C stops it)", flush=True)
    if browser:
        Timer(0.5, webbrowser.open, [address]).start()
    uvicorn.Server(uvicorn.Config(create_app(file, host), log_level="warning")).run([listener])
