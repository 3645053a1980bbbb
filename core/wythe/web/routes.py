"""The HTTP API. A project comes in the request, as the JSON of a project file, and can name no file."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Body, Request, Response
from pydantic import Base64Bytes, BaseModel, ConfigDict, Field, WithJsonSchema
from starlette.concurrency import run_in_threadpool

from wythe import api
from wythe.base.documents import parse_text
from wythe.base.errors import InputError
from wythe.base.files import decode, read_text
from wythe.base.rewriting import rewritten
from wythe.design.sizing import Sizing
from wythe.engine.given.parts import Stretch
from wythe.io.project_file import build_project
from wythe.io.samples import examples
from wythe.model.project import Origin, Project
from wythe.model.storeys import source_of
from wythe.packs.data.manifest import About
from wythe.report import render
from wythe.result import Result
from wythe.web import forms
from wythe.web.forces import GivenForces
from wythe.web.importing import read_apart
from wythe.web.refusals import broken_texts
from wythe.web.workfile import WorkFile

MOST_MEMBERS = 500
_MEDIA = {
    "html": "text/html",
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
}


@dataclass
class Fault:
    message: str
    path: list[str | int]
    line: int | None = None


@dataclass
class Refusal:
    """Every fault of the input. A path leads to the key in the project."""

    problems: list[Fault]


class PackSummary(About):
    """What a pack is, with all keys that it reads, and its products' titles by name."""

    products: dict[str, str]


router = APIRouter(
    prefix="/api/v1",
    responses={422: {"model": Refusal, "description": "Bad input"}},
    generate_unique_id_function=lambda route: route.name,
    tags=["wythe"],
)
# A project is read as a file is, so that its faults are told alike. `openapi` puts its schema in the marks' place.
Data = Annotated[dict[str, Any], WithJsonSchema({"x-model": "Project"})]
Draft = Annotated[dict[str, Any], WithJsonSchema({"x-model": "Draft"})]
_BYTES = {"schema": {"type": "string", "format": "binary"}}
_UPLOAD = {"requestBody": {"required": True, "content": {"application/octet-stream": _BYTES}}}


def _refuse_many(count: int) -> None:
    if count > MOST_MEMBERS:
        raise InputError(f"the server takes at most {MOST_MEMBERS} members at a time; use the command line")


class WithProject(BaseModel):
    model_config = ConfigDict(extra="forbid")
    project: Data

    def built(self) -> Project:
        count = sum(len(each) for key in ("wall", "column") if isinstance(each := self.project.get(key), list))
        _refuse_many(count)
        project = build_project(self.project, Origin("project", ""))
        storeys = project.storey
        drawn = (
            getattr(storeys[source_of(storeys, n, key)], key) for n in range(len(storeys)) for key in ("wall", "column")
        )
        _refuse_many(count + sum(map(len, drawn)))
        return project


class ToVerify(WithProject):
    against: Data | None = Field(None, description="The project before it was altered.")
    forces: dict[str, GivenForces] = Field({}, description="In place of loads, by the ids that /stretches lists.")

    def checked(self, *, working: bool, foundations: bool) -> Result:
        project = self.built()
        if not self.forces:
            earlier = None if self.against is None else WithProject(project=self.against).built()
            return api.check(project, working=working, foundations=foundations, against=earlier)
        if self.against is not None:
            raise InputError("forces and against do not go together; leave out one of them")
        forces = {id: each.built() for id, each in self.forces.items()}
        return api.check_forces(project, forces, working=working, foundations=foundations)


class StretchesRequest(WithProject):
    by_panels: bool = False


class CheckRequest(ToVerify):
    working: bool = False
    foundations: bool = False


class SizeRequest(WithProject):
    find: str = "thickness"
    members: list[str] | None = None
    sizes: list[str] | None = Field(None, max_length=100)


class CompareRequest(WithProject):
    codes: list[str] = Field(max_length=40, description="Each STANDARD, STANDARD:ANNEX or STANDARD:ANNEX:METHOD.")


class ReportRequest(ToVerify):
    format: Literal["html", "pdf", "docx"] = "pdf"
    depth: str = "standard"
    without: list[str] = []
    logo: Base64Bytes | None = None


class Document(WithProject):
    """A project, and the text whose comments and layout it keeps."""

    project: Draft
    text: str = ""


class SaveRequest(Document):
    version: str | None = Field(description="As last read or saved; null writes over whatever is on disk.")


@dataclass
class Saved:
    """`key` tells files of the same name apart, without giving the path."""

    name: str | None
    version: str | None = None
    text: str = ""
    project: Draft | None = None
    key: str | None = None


def _parsed(text: str, name: str) -> dict[str, Any]:
    project = parse_text(text, name)
    if broken := list(broken_texts(project)):
        raise InputError(broken)
    return project


def _document(text: str, name: str) -> Document:
    return Document(project=_parsed(text, name), text=text)


@router.get("/schema")
def schema() -> dict[str, Any]:
    """The JSON Schema of a project."""
    return forms.form_schema()


@router.get("/packs", response_model=None, responses={200: {"model": dict[str, PackSummary]}})
def packs() -> dict[str, dict[str, Any]]:
    """The installed standards, annexes and supplements."""
    return forms.pack_list()


@router.get("/examples")
def example_documents() -> dict[str, Document]:
    """The example projects."""
    return {name: _document(read_text(path), name) for name, path in examples().items()}


@router.post("/parse")
def parse(content: Annotated[bytes, Body(media_type="application/octet-stream")]) -> Document:
    """Read the bytes of a TOML or JSON file. The project is not validated, so that a faulty one can be mended."""
    return _document(decode(content, "the file"), "the file")


@router.post("/import", openapi_extra=_UPLOAD)
async def import_model(request: Request) -> Document:
    """Read the bytes of an IFC file, plain or zipped, or of a SAF workbook, as a project that still lacks its code."""
    text, _ = await run_in_threadpool(read_apart, await request.body())
    return _document(text, "the model")


@router.post("/text")
def text(request: Document) -> Document:
    """Write a project as text, keeping the comments of the text given."""
    return Document(project=request.project, text=rewritten(request.text, request.project))


@router.post("/check", response_model=Result)
def check(request: CheckRequest) -> Response:
    """Verify every member."""
    result = request.checked(working=request.working, foundations=request.foundations)
    return Response(result.to_json(), media_type="application/json")


@router.post("/stretches")
def stretches(request: StretchesRequest) -> list[Stretch]:
    """The members and piers that section forces can be given for."""
    return api.stretches(request.built(), by_panels=request.by_panels)


@router.post("/size")
def size(request: SizeRequest) -> list[Sizing]:
    """Find a thickness, a masonry, or a limit of load."""
    return api.size(request.built(), request.find, members=request.members, sizes=request.sizes)


@router.post("/compare")
def compare(request: CompareRequest) -> dict[str, Result | Refusal]:
    """Verify under several codes. One under which the project is bad input gives its faults."""
    project, found = request.built(), dict[str, Result | Refusal]()
    for code in request.codes:
        try:
            found[code] = api.compare(project, [code])[code]
        except InputError as error:
            found[code] = Refusal([Fault(each.message, list(each.path)) for each in error.problems])
    return found


@router.post(
    "/report",
    response_class=Response,
    responses={200: {"content": dict.fromkeys(("application/octet-stream", *_MEDIA.values()), _BYTES)}},
)
def report(request: ReportRequest, language: str = "en") -> Response:
    """The calculation, as a file. The logo comes in the request, since no path is followed."""
    result = request.checked(working=True, foundations=True)
    content = render(
        result, f".{request.format}", depth=request.depth, language=language, without=request.without, logo=request.logo
    )
    disposition = f'attachment; filename="calculation.{request.format}"'
    return Response(content, media_type=_MEDIA[request.format], headers={"content-disposition": disposition})


@router.get("/file")
def open_file(request: Request) -> Saved:
    """The file that the server was started with. Its name is null if there is none."""
    file: WorkFile | None = request.app.state.file
    if file is None:
        return Saved(None)
    text, version = file.read()
    return Saved(file.path.name, version, text, _parsed(text, file.path.name) if text.strip() else None, file.key)


@router.put("/file", responses={409: {"model": Refusal, "description": "The file changed on disk"}})
def save_file(body: SaveRequest, request: Request) -> Saved:
    """Save to that file, whole or not at all."""
    file: WorkFile | None = request.app.state.file
    if file is None:
        raise InputError("the server was started without a file; download the project instead")
    # The file's name decides its format. An opening brace stands for JSON, and no text for a new TOML file.
    source = "" if body.text.lstrip().startswith("{") else body.text
    if file.path.suffix.lower() == ".json":
        source = "{"
    text = rewritten(source, body.project)
    return Saved(file.path.name, file.write(text, body.version), text, body.project, file.key)
