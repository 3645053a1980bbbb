"""The core treats a check by what it declares, and never by its id."""

import ast
import json
import re

import pytest
import tomlkit

from support import ROOT, document, line, pressure, slab, wall
from wythe.packs.checks import Check, Place, with_traits
from wythe.result import CheckResult
from wythe.result.traits import Trait, usual_checks

# An annex that gives every check of the standard an id of its own, and changes nothing else.
RENAMING = """
DETAILS = ("openings", "gable", "piers", "posts", "reinforcement", "straps", "outer_leaf", "steps", "out_of_true")

def renamed(answer):
    for check in answer:
        check.id, check.allows_for = f"my-{check.id}", DETAILS
        yield check

@hookimpl(wrapper=True)
def wythe_checks(job):
    return [renamed(answer) for answer in (yield)]

@hookimpl(wrapper=True)
def wythe_conditions(job):
    return [renamed(answer) for answer in (yield)]
"""
POINT = {"action": "permanent", "point": "90 kN", "at": "1 m", "bearing_length": "100 mm"}
DOOR = {"x": "1500 mm", "y": "0 mm", "width": "1 m", "height": "1500 mm"}
PINNED = {"support": "pinned"}
RACKING = {"action": "wind", "shear": "30 kN"}


def chase(at):
    return [{"direction": "horizontal", "at": at, "depth": "60 mm", "width": "50 mm"}]


# Each has something that the engine does for some kinds of check only.
WALLS = {
    "chased": wall(line("permanent", 60), pressure("wind", 0.5), RACKING, length="3 m", chases=chase("1400 mm")),
    "chased-low": wall(line("permanent", 60), POINT, length="3 m", chases=chase("200 mm")),
    "arched": wall(line("permanent", 40), length="4 m", openings=[DOOR | {"arching": True}]),
    "stubby": wall(line("permanent", 700), length="250 mm"),
    "racked": wall(line("permanent", 20), RACKING, length="3 m", head={"floor": [slab(g=5, q=2)]}),
    "in-fire": wall(line("permanent", 60), fire={"rating": "REI 90"}),
}


def declarations():
    offers = (f'{{ id = "my-{id}", traits = {json.dumps(each.traits)} }}' for id, each in usual_checks().items())
    return f"checks = [{', '.join(offers)}]\n"


def members_under(site, annex):
    members = [each | {"id": id} for id, each in WALLS.items()]
    data = document(*members, options={"annex": annex, "supplements": ["en1996-1-2"]})
    (site.folder / "walls.toml").write_text(tomlkit.dumps(data), encoding="utf-8")
    done = site.run("check", "walls.toml", "--json", "--no-hints", "--report", "report.html")
    assert done.returncode == 1, done.stderr
    return {each["id"]: each for each in json.loads(done.stdout.replace("my-", ""))["members"]}


def test_checks_with_new_ids_and_the_same_traits_give_the_same_members(site):
    site.install("plain")
    site.install("declared", code=RENAMING, about=site.about + declarations())
    site.install("silent", code=RENAMING)
    usual, declared, silent = (members_under(site, annex) for annex in ("plain", "declared", "silent"))
    for id in WALLS:
        assert declared[id] == usual[id], id
    # Without its traits a check is none of those kinds, so each of these walls does test them.
    assert [id for id in WALLS if outcome(silent[id]) == outcome(usual[id])] == []


def outcome(member):
    checks = [(each["id"], each["location"], each["part"]) for each in member["checks"]]
    return checks, member["working"]["profiles"]


@pytest.mark.parametrize(
    ("described", "remedy"),
    [
        (wall(POINT, length="3 m"), "padstone"),
        (wall(pressure("wind", 0.62), length="6 m", thickness="140 mm", left=PINNED, right=PINNED), "post"),
    ],
)
def test_a_hint_follows_the_traits_of_the_check_that_fails(site, described, remedy):
    site.install("declared", code=RENAMING, about=site.about + declarations())
    site.install("silent", code=RENAMING)
    (site.folder / "wall.toml").write_text(tomlkit.dumps(document(described)), encoding="utf-8")
    declared, silent = (site.run("check", "wall.toml", "--annex", each).stdout for each in ("declared", "silent"))
    assert remedy in declared.partition("It passes with")[2]
    assert remedy not in silent.partition("It passes with")[2]


def stubby_wall_under(site, id, declaration=""):
    code = f"""
    @hookimpl
    def wythe_checks(job):
        yield Check("{id}", "Own limit", job.body.h_strut, given("h_max", 1000, job.body.t.kind), "1", limit=True)
    """
    site.install("own", code=code, about=site.about + declaration)
    data = document(WALLS["stubby"], options={"annex": "own"})
    (site.folder / "wall.toml").write_text(tomlkit.dumps(data), encoding="utf-8")
    return site.run("check", "wall.toml", "--json")


@pytest.mark.parametrize(
    ("id", "declaration", "parts"),
    [
        ("slenderness", "", [None, "along"]),
        ("lankiness", 'checks = [{ id = "lankiness", traits = ["slenderness"] }]', [None, "along"]),
        ("lankiness", "", [None]),
    ],
)
def test_a_limit_on_slenderness_is_held_against_a_stubby_wall_in_its_plane_too(site, id, declaration, parts):
    """An older pack that uses the usual id, and declares nothing, is served as before."""
    checks = json.loads(stubby_wall_under(site, id, declaration).stdout)["members"][0]["checks"]
    assert [each["part"] for each in checks if each["title"] == "Own limit"] == parts


@pytest.mark.parametrize(
    ("offer", "words"),
    [
        ('id = "own", traits = ["slendernes"]', "unknown trait 'slendernes'; did you mean 'slenderness'?"),
        ('id = "compression", traits = ["shear"]', "'compression' is a usual check"),
        ('id = "own", traits = ["by-level", "unchased"]', "remove by-level or unchased"),
    ],
)
def test_traits_that_make_no_sense_are_refused(site, offer, words):
    done = stubby_wall_under(site, "own", f"checks = [{{ {offer} }}]")
    assert done.returncode == 2
    assert words in done.stdout + done.stderr


@pytest.mark.parametrize(("traits", "listed_as"), [(("compression",), "bearing"), (("shear",), "own")])
def test_compression_with_a_new_id_is_a_bearing_in_the_strip_under_one(traits, listed_as):
    made = Check("own", "Own", at=Place(is_under_a_bearing=True))
    assert [check.id for check in with_traits([made], {"own": traits})] == [listed_as]


def test_a_check_that_was_saved_without_traits_has_those_of_its_id():
    assert CheckResult("shear-in-plane", "foot", "pass", 0.5).has(Trait.SHEAR, Trait.IN_PLANE)
    assert not CheckResult("shear-out-of-plane", "foot", "pass", 0.5).has(Trait.SHEAR, Trait.IN_PLANE)


def test_the_usual_checks_have_known_traits_and_the_manual_explains_each():
    assert {trait for each in usual_checks().values() for trait in each.traits} == set(Trait)
    manual = (ROOT / "docs" / "plugins.md").read_text(encoding="utf-8")
    assert [trait for trait in Trait if f"| `{trait}` |" not in manual] == []


# These ids are also keys of a project file, or routes, so they may stand in the source for that.
ALSO_KEYS = {"bearing", "ties", "fire", "arching", "flexure"}


def ids_known_in(source):
    """The lines that compare with the id of a usual check, or that hold one for any purpose but to make a check."""
    tree, lines = ast.parse(source), set()

    def ids_under(node):
        return {each.value for each in ast.walk(node) if isinstance(each, ast.Constant)} & usual_checks().keys()

    calls = (node for node in ast.walk(tree) if isinstance(node, ast.Call) and node.args)
    made = {call.args[0] for call in calls if re.search(r"^Check$|\.attempt$", ast.unparse(call.func))}
    for node in ast.walk(tree):
        if isinstance(node, ast.Compare | ast.Match) and ids_under(node) and re.search(r"\bid\b", ast.unparse(node)):
            lines.add(node.lineno)
        if isinstance(node, ast.Constant) and node not in made and ids_under(node) - ALSO_KEYS:
            lines.add(node.lineno)
    return sorted(lines)


def test_the_core_knows_no_check_by_its_id():
    # The traits are defined in the first, and the second has the symbol of a formula's argument of that name.
    apart = {"result/traits.py", "report/equations.py"}
    core = ROOT / "core" / "wythe"
    sources = {path.relative_to(core).as_posix(): path for path in core.rglob("*.py")}
    found = {name: ids_known_in(path.read_text(encoding="utf-8")) for name, path in sources.items()}
    assert {name: lines for name, lines in found.items() if lines and name not in apart} == {}


@pytest.mark.parametrize(
    "source", ['c.id == "bearing"', 'c.id in ("fire", "x")', 'SOME = {"shear-in-plane"}', '"uplift" in missed']
)
def test_each_way_to_know_a_check_by_its_id_is_found(source):
    assert ids_known_in(source) == [1]
    assert ids_known_in('Check("scope", "Scope"); table["bearing"]') == []
