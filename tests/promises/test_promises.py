"""What a release promised. Lines may be added to surface.txt and saved files to the folders, and none may change or go."""

import json
from pathlib import Path

import pytest

import wythe
from promises.surface import surface

HERE = Path(__file__).parent
RELEASED = set((HERE / "surface.txt").read_text(encoding="utf-8").splitlines())


def owner(line):
    return line.split("(")[0] if "(" in line else line.rpartition(".")[0]


def test_the_public_surface_only_grows():
    present = set(surface())
    assert {line for line in RELEASED - present if line.replace("required", "optional") not in present} == set()
    owners = set(map(owner, RELEASED))
    newly_required = {line for line in present - RELEASED if line.endswith(" required")}
    assert {line for line in newly_required if owner(line) in owners} == set()


def test_every_addition_to_the_surface_is_recorded():
    """Record one with `python -m promises.surface`, from the folder tests, once it is meant to stay."""
    assert set(surface()) - RELEASED == set()


def holds(whole, part):
    if isinstance(part, dict):
        return all(key in whole and holds(whole[key], value) for key, value in part.items())
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(holds, whole, part))
    return whole == part


@pytest.mark.parametrize("path", sorted((HERE / "format-1").glob("*.toml")), ids=lambda path: path.stem)
def test_a_format_1_project_opens_and_is_verified(path):
    result = wythe.check(wythe.load(path))
    assert len(result.members) == path.read_text(encoding="utf-8").count("\nid = ")
    assert result.status != "not-verified"


@pytest.mark.parametrize(("name", "members"), [("details", 4), ("deutsch", 2), ("shed", 4)])
def test_a_project_of_release_1_1_opens_and_is_verified(name, members):
    result = wythe.check(wythe.load(HERE / "release-1.1" / f"{name}.toml"))
    assert len(result.members) == members
    assert result.status != "not-verified"


@pytest.mark.parametrize("name", ["garden-wall", "roof", "terrace"])
def test_a_project_of_release_1_2_opens_with_the_members_of_its_saved_result(name):
    result = wythe.check(wythe.load(HERE / "release-1.2" / f"{name}.toml"))
    saved = wythe.Result.from_json((HERE / "release-1.2" / f"{name}.json").read_bytes())
    assert [member.id for member in result.members] == [member.id for member in saved.members]
    assert result.status != "not-verified"


@pytest.mark.parametrize("path", sorted(HERE.glob("*-*/*.json")), ids=lambda path: path.stem)
def test_a_format_1_result_opens_whole_and_makes_a_report(path, tmp_path):
    result = wythe.Result.from_json(path.read_bytes())
    assert holds(json.loads(result.to_json()), json.loads(path.read_bytes()))
    wythe.write_report(result, tmp_path / "r.html", depth="full" if result.members[0].working else "summary")
    assert result.members[0].id in (tmp_path / "r.html").read_text(encoding="utf-8")
