"""Pitched roofs of a model become roofs of the plan. Forces are in kN, lengths in m."""

import cmath
import math

import pytest
from pytest import approx

import wythe
from models import gabled, room
from support import MASONRY, says
from wythe.io.ifc.project import imported, project_text, supply
from wythe.io.ifc.record import ROOF_LOAD
from wythe.io.ifc.revising import revise

MAPPINGS = {
    "code": {"standard": "en1996-1-1", "execution_class": 2},
    "building": {"altitude": "100 m", "bracing_waived": "a test"},
    "masonry": {"*": MASONRY | {"unit_weight": "18 kN/m3"}},
}
LOADED = {"*": {"load": [{"action": "permanent", "area": "1 kN/m2"}, {"action": "snow", "area": "2 kN/m2"}]}}
ON_WALLS = {"load": [{"action": "permanent", "line": "1 kN/m"}, {"action": "snow", "line": "1 kN/m"}]}


def tables(model, **mappings):
    found = imported(model.text(), "m.ifc")
    supply(found.data, MAPPINGS | mappings, found.roofs)
    return found.data


def project(data):
    return wythe.loads(project_text(data))


def reactions(data):
    return {each.action: each.reaction for each in wythe.check(project(data)).plan.balance}


@pytest.mark.parametrize("degrees", [0, 90, 30])
def test_a_duopitch_roof_comes_in_as_one_and_brings_its_loads(degrees):
    data = tables(gabled(turn=cmath.rect(1, math.radians(degrees))), roof=LOADED)
    (roof,) = project(data).storey[0].roof
    assert (roof.shape, roof.pitch) == ("duopitch", approx(math.degrees(math.atan(0.75)), abs=0.1))
    assert all(each["status"] == "note" for each in data["finding"])
    assert reactions(data)["snow"] == approx(2 * 5 * 6.4, rel=0.01)


def test_a_roof_without_loads_stops_a_pass_and_the_file_says_what_to_give():
    data = tables(gabled())
    result = wythe.check(project(data))
    assert (result.status, says(result, "has no loads. Give its weight")) == ("not-verified", True)
    assert "per area of the slope" in project_text(data)


def test_a_roof_of_another_form_is_loads_on_its_walls():
    data = tables(gabled(ridge=1.4))
    assert "roof" not in data["storey"][0]
    assert "no roof of the plan, since its slopes" in data["finding"][0]["text"]


def test_loads_on_the_walls_stand_for_the_roof():
    data = tables(gabled(), wall={"*th": ON_WALLS})
    assert project(data).storey[0].roof == ()
    assert reactions(data)["snow"] == approx(12, rel=0.01)


def test_a_revision_changes_the_roof_and_keeps_its_loads():
    data = tables(gabled(), roof=LOADED)
    assert "Ground/roof: outline changed" in revise(data, tables(gabled(eaves=1.0)))
    assert reactions(data)["snow"] == approx(2 * 6 * 6.4, rel=0.01)


def test_a_roof_that_was_loads_on_walls_does_not_act_twice():
    data = tables(gabled(ridge=1.4), roof=LOADED)
    assert ROOF_LOAD in project_text(data)
    revise(data, tables(gabled(), roof=LOADED))
    assert reactions(data)["snow"] == approx(2 * 5 * 6.4, rel=0.01)


def test_a_revision_to_a_roof_of_another_form_does_not_lose_its_loads():
    data = tables(gabled(), roof=LOADED)
    revise(data, tables(gabled(ridge=1.4), roof=LOADED))
    assert "Put its loads on what now carries them" in doubts(data)[-1]


def doubts(data):
    return [each["text"] for each in data["finding"] if each["status"] != "note"]


def roofed(model, profile, turn=1, start=6.1, length=6.2):
    """With a roof whose underside has this section, as y + z * 1j."""
    section = [*profile, *(each + 0.2j for each in reversed(profile))]
    model.prism(model.add("IfcRoof", f"Roof{profile[0]}", start, along=1j * turn), section, length, upright=True)
    return model


def snow_on(data):
    """Per length, by wall."""
    walls = (wall for storey in data["storey"] for wall in storey["wall"])
    lines = {wall["id"]: [e["line"] for e in wall.get("load", ()) if e["action"] == "snow"] for wall in walls}
    return {name: sum(float(each.split()[0]) for each in own) for name, own in lines.items() if own}


@pytest.mark.parametrize("ridge", [2.0, 1.4])
@pytest.mark.parametrize("walls", [{"*": {"load": [{"action": "wind", "pressure": "1 kN/m2"}]}}, {"South": ON_WALLS}])
def test_wind_on_the_walls_or_loads_on_one_of_them_do_not_stand_for_the_roof(ridge, walls):
    data = tables(gabled(ridge=ridge), wall=walls)
    assert data["storey"][0].get("roof") or "no roof of the plan" in doubts(data)[0]


def test_a_roof_on_walls_stops_a_pass_while_it_lacks_the_snow_of_the_site():
    site = MAPPINGS["building"] | {"snow": {"ground": "1 kN/m2"}}
    weight = {"*": {"load": LOADED["*"]["load"][:1]}}
    assert "no roof of the plan" in doubts(tables(gabled(ridge=1.4), building=site, roof=weight))[0]
    assert doubts(tables(gabled(ridge=1.4), building=site, roof=LOADED)) == []


def test_a_roof_on_walls_stops_a_pass_while_it_lacks_the_wind_of_the_site():
    site = MAPPINGS["building"] | {"wind": {"pressure": "0.8 kN/m2"}}
    assert "no roof of the plan" in doubts(tables(gabled(ridge=1.4), building=site, roof=LOADED))[0]
    lifted = {"*": {"load": [*LOADED["*"]["load"], {"action": "wind", "area": "-0.5 kN/m2"}]}}
    assert doubts(tables(gabled(ridge=1.4), building=site, roof=lifted)) == []


def test_a_beam_under_the_eaves_is_not_left_unloaded_in_silence():
    model = room(slab=None)
    model.solid("IfcBeam", "Porch", [(0, 6, -2.1, -1.9, 2.3, 2.6)])
    roofed(model, [-2.3 + 2.6j, 2 + 4j, 4.3 + 2.7j])
    assert any("get no share of it: 'Porch'" in each for each in doubts(tables(model, roof=LOADED)))


def test_a_wall_under_a_valley_is_not_left_unloaded_in_silence():
    model = room(slab=None)
    model.solid("IfcWall", "Middle", [(0.1, 5.9, 1.9, 2.1, 0, 2.6)])
    roofed(model, [-0.1 + 2.6j, 1 + 3.4j, 2 + 2.6j, 3 + 3.4j, 4.1 + 2.6j])
    assert any("only support at 'Ground/Middle'" in each for each in doubts(tables(model, roof=LOADED)))


def test_a_lean_to_does_not_take_the_main_roof_off_its_wall_in_silence():
    model = room(room(), 2.8, slab=None, name="Upper")
    model.solid("IfcWall", "Annexe", [(-0.1, 6.1, -3.1, -2.9, 0, 2.6)])
    roofed(model, [-0.4 + 5.2j, 2 + 7j, 4.4 + 5.2j])
    roofed(model, [-3.2 + 2.55j, -0.1 + 3.6j])
    assert any("only support at" in each and "UpperSouth" in each for each in doubts(tables(model, roof=LOADED)))


def test_a_revision_moves_a_roofs_loads_to_the_walls_that_now_carry_it():
    data = tables(roofed(room(slab=None), [-0.1 + 2.6j, 1.4 + 3.6j, 4.1 + 2.6j]), roof=LOADED)
    assert snow_on(data) == approx({"South": 2 * 2.1 * 6.2 / 6, "North": 2 * 2.1 * 6.2 / 6}, rel=0.02)
    turned = roofed(room(slab=None), [-0.1 + 2.6j, 2 + 3.6j, 6.1 + 2.6j], -1j, -0.1j, 4.2)
    revise(data, tables(turned, roof=LOADED))
    assert snow_on(data) == approx({"East": 2 * 3.1 * 4.2 / 4, "West": 2 * 3.1 * 4.2 / 4}, rel=0.02)


def test_a_revision_that_does_not_take_a_roofs_loads_still_stops_a_pass():
    data = tables(gabled(ridge=1.4))
    revise(data, tables(gabled(ridge=1.4, eaves=1.0), roof=LOADED))
    assert (snow_on(data), "no roof of the plan" in doubts(data)[0]) == ({}, True)
