"""An outsider's annex brings its country's wind and snow as tables, with no code."""

import json

from pytest import approx

import wythe
from plans import plan
from roofs import roofed
from support import line, project, wall
from wythe.packs.discovery import find
from wythe_en1991 import USES

TABLES = {
    "profile_factor": "values = { ii = 2.0 }",
    "profile_exponent": "values = { ii = 0.5 }",
    "profile_height": 'unit = "mm"\nvalue = 20000',
    "least_height": 'unit = "mm"\nvalues = { ii = 5000 }',
    "snow_zone": 'unit = "kN/m2"\nvalues = { "7.a" = 1.0, "7.b" = 0.5, "7.least" = 0.2 }',
    "snow_zone_factor": 'values = { "7" = 1.0 }',
    "snow_altitudes": 'unit = "mm"\nvalues = { shift = 0, scale = 300000, highest = 900000 }',
    "mu_duopitch": 'values = { "30" = 1.1 }',
}


def test_an_annex_of_data_alone_brings_wind_and_snow(site):
    entry = '[[parameter]]\nname = "{}"\nclause = "XX 1"\nstatus = "unconfirmed"\n{}\n'
    site.install("xx", "".join(entry.format(*each) for each in TABLES.items()))
    building = {"wind": {"basic_velocity": "20 m/s", "terrain": "II"}, "snow": {"zone": "7"}, "altitude": "600 m"}
    (site.folder / "house.toml").write_text(wythe.dumps(plan(roofed(), building=building)), encoding="utf-8")
    found = json.loads(site.run("check", "house.toml", "--annex", "xx", "--json", "--no-hints").stdout)["plan"]
    # The house is lower than 5 m: 2 √(5 / 20) times 0.25 kN/m². The snow is 1 + 0.5 (600 / 300)².
    assert {key: each["value"] for key, each in found["values"].items()} == approx({"q_p": 0.25, "s_k": 3.0})
    assert next(each["load"] for each in found["balance"] if each["action"] == "snow") == approx(1.1 * 3 * 60)


def test_an_annex_may_give_a_load_for_every_category_of_use(site):
    rows = ", ".join(f"{use} = 2.5" for use in USES)
    table = 'name = "imposed_load"\nunit = "kN/m2"\nclause = "XX 1"\nstatus = "unconfirmed"'
    site.install("xx", f"[[parameter]]\n{table}\nvalues = {{ {rows} }}\n")
    (site.folder / "wall.toml").write_text(wythe.dumps(project(wall(line("permanent", 10)))), encoding="utf-8")
    done = site.run("check", "wall.toml", "--annex", "xx")
    assert done.returncode == 0, done.stderr


def test_every_category_of_use_has_its_words():
    table = next(each for each in find("en1991", None).manifest.parameter if each.name == "imposed_load")
    assert table.words == {use: use.upper() for use in USES}
