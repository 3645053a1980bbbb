"""What only the page asks for. These routes are no part of the API, and change with the page."""

import json
from functools import lru_cache
from typing import Annotated, Any

from fastapi import APIRouter, Body, Request
from starlette.concurrency import run_in_threadpool

from wythe import api
from wythe.base.documents import parse_text
from wythe.base.errors import InputError, did_you_mean
from wythe.design.trials import locate, only, stack_of
from wythe.engine.run import Run, tasks_of
from wythe.model.project import Project
from wythe.report.words.language import languages
from wythe.result import MemberResult
from wythe.web import views
from wythe.web.alteration_view import alteration_view
from wythe.web.forms import product_list
from wythe.web.importing import RoofOnWalls, read_apart, revised, with_roof_loads
from wythe.web.routes import CheckRequest, CompareRequest, Data, SizeRequest, WithProject
from wythe.web.running import share_done, while_awaited
from wythe.web.voice import Voice, words_of_the_page

page_router = APIRouter(prefix="/page", include_in_schema=False)


class ViewRequest(WithProject):
    member: str


class WallRequest(WithProject):
    storey: str
    wall: str


class CompareMemberRequest(CompareRequest):
    member: str


class RoofRequest(WithProject):
    roofs: list[RoofOnWalls]


class ReviseRequest(RoofRequest):
    """`model` and `roofs` are what /page/import gave for the revised model."""

    model: Data


def _known(language: str) -> str:
    if language not in languages():
        raise InputError(f"unknown language '{language}'; {did_you_mean(language, languages())}")
    return language


@lru_cache(maxsize=2)
def _expanded_plan(project_json: str) -> Project:
    """Kept, since the page asks for one wall after another of the same plan."""
    return api.expand(WithProject(project=json.loads(project_json)).built())


def _expanded(request: WithProject) -> Project:
    return _expanded_plan(json.dumps(request.project)) if request.project.get("storey") else request.built()


@page_router.get("/words")
def words(language: str = "en") -> dict[str, str]:
    return words_of_the_page(_known(language))


@page_router.post("/say")
def say(text: Annotated[str, Body(embed=True, max_length=2000)], language: str = "en") -> str:
    return Voice(_known(language))(text)


@page_router.get("/products")
def products() -> dict[str, dict[str, Any]]:
    return product_list()


@page_router.post("/find")
def find_products(words: Annotated[str, Body(embed=True, max_length=200)]) -> list[str]:
    return [each.name for each in api.products(words)]


@page_router.get("/progress")
async def progress(ticket: str) -> float | None:
    return share_done(ticket)


@page_router.post("/check")
async def overview(request: WithProject, client: Request, language: str = "en") -> Any:
    def answer() -> dict[str, Any]:
        project = _expanded(request)
        return views.overview(api.check(project), project, Voice(_known(language)))

    return await while_awaited(client, answer)


@page_router.post("/wall")
async def one_wall(request: WallRequest, client: Request) -> Any:
    """The verdicts of one wall or column of a plan, which the page shows before those of the others."""

    def answer() -> dict[str, Any]:
        project = _expanded(request)
        storeys = project._plan.storeys if project._plan else ()
        drawn = [each for storey in storeys if storey.id == request.storey for each in storey.drawn]
        ids = {f"{request.storey}/{request.wall}", *(each.member for each in drawn if each.owner == request.wall)}
        outcomes = Run(project).outcomes(task for task in tasks_of(project) if task.variants[0].id in ids)
        return views.verdicts([each for each in outcomes if isinstance(each, MemberResult)], storeys)

    return await while_awaited(client, answer)


@page_router.post("/member")
async def member_view(request: ViewRequest, client: Request, language: str = "en") -> Any:
    def answer() -> dict[str, Any]:
        project = _expanded(request)
        member = locate(project, request.member)[1]
        result = api.check(only(project, stack_of(project, member)), working=True)
        return views.member_view(result, member, project.finding, Voice(_known(language)))

    return await while_awaited(client, answer)


@page_router.post("/against")
async def against(request: CheckRequest, client: Request, language: str = "en") -> Any:
    def answer() -> dict[str, Any]:
        result = request.checked(working=False, foundations=False)
        return alteration_view(result, result.alteration, Voice(_known(language)))

    return await while_awaited(client, answer)


@page_router.post("/size")
def size(request: SizeRequest, language: str = "en") -> list[dict[str, Any]]:
    project = request.built()
    found = api.size(project, request.find, members=request.members, sizes=request.sizes)
    return [views.sizing_view(each, Voice(_known(language))) for each in found]


@page_router.post("/compare")
def compare(request: CompareMemberRequest, language: str = "en") -> dict[str, dict[str, Any]]:
    project, voice, rows = request.built(), Voice(_known(language)), {}
    locate(project, request.member)
    for code in request.codes:
        try:
            rows[code] = views.comparison_row(api.compare(project, [code])[code].member(request.member), voice)
        except InputError as error:
            first = error.problems[0]
            rows[code] = {"path": first.path, "reason": voice(first.message)}
    return rows


@page_router.post("/import")
async def import_model(request: Request) -> dict[str, Any]:
    text, roofs = await run_in_threadpool(read_apart, await request.body())
    return {"project": parse_text(text, "the model"), "text": text, "roofs": roofs}


@page_router.post("/roofs")
def load_roofs(request: RoofRequest) -> dict[str, Any]:
    return with_roof_loads(request.project, request.roofs)


@page_router.post("/revise")
def revise(request: ReviseRequest, language: str = "en") -> dict[str, Any]:
    project, changes = revised(request.project, with_roof_loads(request.model, request.roofs))
    voice = Voice(_known(language))
    return {"project": project, "changes": [views.revision_line(each, voice) for each in changes]}
