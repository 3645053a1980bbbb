"""What must hold of any plan. `python tests/plan/test_random_plans.py [FIRST] LAST` tries more of them."""

import cmath
import json
import math
import random
import sys
from pathlib import Path

import pytest
import shapely
from pytest import approx

sys.path.insert(0, str(Path(__file__).parents[1]))
import wythe
from plans import WIND, at, deck, footing, opening, plan_data, run, storey
from support import CODES, line
from wythe.io.project_file import build_project
from wythe.io.writing import members_text
from wythe.result import severity


def random_plan(seed, turn=0.0, shift=0j, mirror=False):
    """The plan, and its permanent and imposed load in kN, summed from what is given. Past 100, seeds vary the pack."""
    r = random.Random(seed)

    def place(point):
        return (point.conjugate() if mirror else point) * cmath.rect(1, math.radians(turn)) + shift

    length, width, skew = r.uniform(7, 11), r.uniform(5, 7), r.choice((0, 0, r.uniform(0.5, 2)))
    points = [0j, length + 0j, length - skew + width * 1j, width * 1j]
    storeys, permanent, imposed = [], 0.0, 0.0
    x = r.uniform(2.5, length - 4)
    for n in range(r.randint(1, 3)):
        lines = {"SENW"[k]: (points[k], points[(k + 1) % 4]) for k in range(4)}
        x = r.choice((x, x, x + 0.04, r.uniform(2.5, length - 4)))
        lines |= {"M": (x, x + r.choice((1, 1, 0.6)) * width * 1j)} if r.random() < 0.8 else {}
        walls = []
        for id, (start, end) in lines.items():
            holes = [opening(round(r.uniform(0.5, 1), 2), 0.9, r.choice((0, 0.9)))] if r.random() < 0.4 else []
            loads = [line("permanent", 4)] if r.random() < 0.2 else []
            walls.append(run(id, place(start), place(end), openings=holes, load=loads, lateral_method="eccentricity"))
            permanent += 0.24 * 15 * (2.6 * abs(end - start) - 0.9 * 1.2 * len(holes)) + 4 * abs(end - start) * len(
                loads
            )
        outline = [-1.2j, length - 1.2j, *points[1:]] if r.random() < 0.25 else points
        holes = [[1 + 2j, 2 + 2j, 2 + 3.5j, 1 + 3.5j]] if r.random() < 0.4 else []
        area = shapely.Polygon([(p.real, p.imag) for p in outline]).area - 1.5 * len(holes)
        more = (
            [{"action": "imposed-a", "point": "7 kN", "at": at(place(length - 3 + 1.3j))}] if r.random() < 0.4 else []
        )
        spans = r.choice(("both", "both", "x", "y"))
        keys = {"angle": f"{turn} deg", "holes": [[at(place(p)) for p in hole] for hole in holes], "strip": "0 m"}
        keys |= {"kind": "joists"} if spans != "both" and r.random() < 0.3 else {}
        beams = (
            [run("B", place(length - 2.5), place(length - 2.5 + width * 1j), width="200 mm")]
            if r.random() < 0.3
            else []
        )
        force = place(complex(r.uniform(-9, 9), r.uniform(-9, 9))) - place(0j)
        loads = [{"action": "wind", "force": [f"{force.real} kN", f"{force.imag} kN"], "at": at(place(3 + 2j))}] * (
            seed % 2
        )
        slab = deck(list(map(place, outline)), spans, more=more, **keys)
        storeys.append(storey(id=str(n), wall=walls, slab=[slab], beam=beams, load=loads))
        permanent, imposed = permanent + 6 * area, imposed + 2 * area + 7 * len(more)
    code = CODES[seed % len(CODES)] if seed >= 100 else CODES[0]
    data = plan_data(*storeys, code=code, masonry={"unit_weight": "15 kN/m3"})
    return data | {"building": {} if seed % 2 else {"wind": WIND | {"pressure": "0.2 kN/m2"}}}, permanent, imposed


@pytest.mark.parametrize("seed", [*range(4), 11, 103, 109])
def test_loads_balance_and_nothing_depends_on_where_the_plan_lies(seed):
    data, permanent, imposed = random_plan(seed)
    project = wythe.loads(json.dumps(data))
    result = wythe.check(project, foundations=True)
    # A plate that leaves a wall, or lies on a beam of unknown stiffness, adds loads that stand apart.
    balance = [each for each in result.plan.balance if each.action != "wind"]
    assert [footing(result, None, each.action) - each.strips for each in balance] == approx(
        [permanent, imposed], rel=1e-5
    )
    assert [(e.load, e.reaction) for e in balance] == [approx((each, each), rel=1e-5) for each in (permanent, imposed)]
    assert all(each.reaction == approx(each.load, rel=1e-5) for each in result.plan.balance)
    for level, record in zip(project.storey, result.plan.storeys, strict=True):
        for each in record.sharings:
            ends = {wall.id: (complex(*wall.start), complex(*wall.end)) for wall in level.wall}
            forces = [(a, (b - a) / abs(b - a) * each.shears.get(id, 0)) for id, (a, b) in ends.items()]
            assert sum(force for _, force in forces) == approx(complex(*each.force), abs=1e-6)
            moment = sum(((point - complex(*each.centre)).conjugate() * force).imag for point, force in forces)
            assert moment / 1000 == approx(each.moment, abs=1e-5)
    expected = {member.id: min(severity(member), 3) for member in result.members}
    moved = wythe.check(build_project(random_plan(seed, (37.0 * seed + 11) % 360, 500 - 80j, mirror=seed % 3 > 0)[0]))
    assert {member.id: min(severity(member), 3) for member in moved.members} == approx(expected, rel=1e-3)
    written = wythe.check(wythe.loads(members_text(wythe.expand(project), Path())))
    assert {member.id: min(severity(member), 3) for member in written.members} == approx(expected, rel=1e-6)


@pytest.mark.parametrize("seed", [101, 110])
def test_a_chase_lets_no_wall_of_a_plan_pass_that_failed(seed):
    data = random_plan(seed)[0]
    before = wythe.check(build_project(data))
    chance = random.Random(seed)
    chased = chance.choice(chance.choice(data["storey"])["wall"])
    level = f"{chance.randrange(100, 2500, 100)} mm"
    chased["chases"] = [{"direction": "horizontal", "depth": "60 mm", "width": "50 mm", "at": level}]
    after = wythe.check(build_project(data))
    failed = {member.id for member in before.members if member.status == "fail"}
    assert [member.id for member in after.members if member.status == "pass" and member.id in failed] == []


if __name__ == "__main__":
    for number in range(*map(int, sys.argv[1:])):
        try:
            test_loads_balance_and_nothing_depends_on_where_the_plan_lies(number)
            test_a_chase_lets_no_wall_of_a_plan_pass_that_failed(number)
        except (AssertionError, wythe.InputError) as error:
            print(number, type(error).__name__, error, error.__traceback__.tb_next.tb_lineno, flush=True)
        else:
            print(number, "holds", flush=True)
