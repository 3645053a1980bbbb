"""Variable loads where a slab has lifted.

The expected forces are those of an independent plate of 12-term rectangles or Morley triangles, 250 mm wide, whose
contact was found anew for each design combination.
"""

from itertools import pairwise

import pytest

import wythe
from plans import block_of_flats, corners, deck, plan, run, storey
from plates import morley_box
from wythe.engine.run import Run
from wythe.packs.job import Job
from wythe.plan.takedown.plates.supported import SupportedSlab

MASONRY = {
    "unit": "calcium-silicate",
    "group": 1,
    "category": "I",
    "fk": "5 N/mm2",
    "E": "5000 N/mm2",
    "unit_weight": "18 kN/m3",
}


def at(x, y):
    return [f"{x} m", f"{y} m"]


def area(action, size):
    return {"action": action, "area": f"{size} kN/m2"}


def line(action, size):
    return {"action": action, "line": f"{size} kN/m"}


def head_forces(member, length, slab_loads, heads=None):
    """The least and greatest design force in kN, in a box 8 m deep with an inner wall 7 m from its west wall."""
    corners = [at(0, 0), at(length, 0), at(length, 8), at(0, 8)]
    axes = {id: (corners[n], corners[(n + 1) % 4]) for n, id in enumerate("SENW")} | {"I": (at(7, 0), at(7, 8))}
    walls = [{"id": id, "from": a, "to": b, "load": (heads or {}).get(id, [])} for id, (a, b) in axes.items()]
    slab = {"outline": corners, "spans": "both", "thickness": "200 mm", "E": "31 GPa", "load": slab_loads}
    storey = {"id": "G", "height": "2.6 m", "masonry": "m", "thickness": "240 mm", "wall": walls, "slab": [slab]}
    data = {"format": 1, "code": {"standard": "en1996-1-1", "execution_class": 2}, "masonry": {"m": MASONRY}}
    return least_and_greatest(wythe.Project.model_validate(data | {"storey": [storey]}), f"G/{member}")


def least_and_greatest(project, id):
    run = Run(project)
    job = Job(run.selection.basis, next(each for each in run.project.members if each.id == id))
    forces = job.combinations("persistent").apply(job.effects.total[-1]) / 1e3
    return forces.min(), forces.max()


def test_a_variable_load_presses_the_slab_back_onto_a_lifted_stretch():
    stored = line("imposed-e", 60) | {"from": at(7.5, 0.25), "to": at(9, 0.25)}
    _, greatest = head_forces("S.2", 9, [area("permanent", 6), stored])
    assert greatest == pytest.approx(79.8, rel=0.1)


def box(walls, length, width, g, q):
    one = storey(wall=[run(id, *ends) for id, ends in walls.items()], slab=[deck(corners(length, width), g=g, q=q)])
    return plan(one, masonry={"E": "6000 N/mm2"})


def test_imposed_load_on_a_narrow_bay_presses_the_slab_back_onto_its_walls():
    points = [0j, 7 + 0j, 9.5 + 0j, 9.5 + 8j, 7 + 8j, 8j, 0j]
    walls = dict(zip(("S1", "S2", "E", "N2", "N1", "W"), pairwise(points), strict=True)) | {"I": (7 + 0j, 7 + 8j)}
    expected = morley_box(9.5, 8, 0.25, walls, pressure=lambda x, y: 5 + 1.5 * 7.5 * (x > 7))["S2"]
    assert expected <= least_and_greatest(box(walls, 9.5, 8, 5, 7.5), "0/S2")[1] <= 1.3 * expected


def test_load_that_may_close_a_gap_does_not_come_with_the_moment_of_its_bay(monkeypatch):
    def with_the_moment():
        data = block_of_flats(2)
        (spine,) = (each for each in wythe.expand(plan(data["storey"][0])).wall if each.id == "0/C1")
        groups = {load.together for floor in spine.head.floor for load in floor.load if load.together and load.area}
        return sorted(load.line for load in spine.load if load.together in groups and load.line)

    found = with_the_moment()
    monkeypatch.setattr(SupportedSlab, "_closing", lambda *_: [])
    assert found and found == pytest.approx(with_the_moment())


@pytest.mark.parametrize(("balcony", "g", "q"), [(2, 7, 2.5), (1.75, 6, 5)])
def test_the_wall_behind_a_loaded_balcony_counts_on_no_more_than_stays_on_it(balcony, g, q):
    walls = dict(zip("SENW", pairwise([*corners(8, 3), 0j]), strict=True))
    expected = morley_box(8, 3 + balcony, 0.25, walls, pressure=lambda x, y: g + 1.5 * q * (y > 3))["S"]
    assert 0.8 * expected <= least_and_greatest(box(walls, 8, 3 + balcony, g, q), "0/S")[0] <= expected


def floor_loads(aside):
    """In kN/m², by side, under a line load that runs on beyond the free end of an inner wall."""
    load = line("permanent", 30) | {"from": at(3 + aside, 3.6), "to": at(3 + aside, 5.8)}
    flat = wythe.expand(plan(storey(run("M", 3 + 0j, 3 + 3.6j), slab=[deck(corners(), more=[load])])))
    (wall,) = (each for each in flat.wall if each.id == "0/M")
    return {floor.side: floor.load[0].area * 1e3 for floor in wall.head.floor}


def test_a_load_on_the_axis_of_a_wall_bends_it_neither_way():
    for aside in (-0.001, 0, 0.001):
        assert floor_loads(aside) == pytest.approx({"left": 6, "right": 6}, rel=0.01)
    assert floor_loads(1)["right"] > 7


def test_a_set_back_wall_tips_onto_the_walls_as_the_plate_shares_its_toes():
    """The toes stand at (5, 1) and (5, 5). By areas, S and N would take all, and E and W nothing."""
    push = {"action": "wind", "force": ["0 kN", "20 kN"], "at": at(5, 3)}
    walls = [run("A", 5 + 1j, 5 + 5j), run("B", 3 + 1j, 7 + 1j), run("C", 3 + 5j, 7 + 5j)]
    upper = storey(id="1", wall=walls, slab=[deck([3 + 1j, 7 + 1j, 7 + 5j, 3 + 5j], "y")], load=[push])
    heavy = [each | {"load": [line("permanent", 200)]} for each in storey()["wall"]]
    flat = wythe.expand(plan(storey(wall=heavy), upper, masonry={"E": "6000 N/mm2"}))
    (north,) = (each for each in flat.wall if each.id == "0/N")
    pressed = sum(each.line * north.length for each in north.load if each.action == "wind" and each.line) / 1e3
    # 20 kN at 2.8 m are 14 kN at each toe. The loads on the lower walls hold the slab down.
    ends = dict(zip("SENW", pairwise([*corners(), 0j]), strict=True))

    def toes(x, y):
        return 14 / 0.25 * (abs(x - 5) < 0.25) * ((abs(y - 5) < 0.25) * 1.0 - (abs(y - 1) < 0.25))

    assert abs(pressed) == pytest.approx(morley_box(10, 6, 0.25, ends, pressure=toes, can_pull=True)["N"], rel=0.03)


def test_a_wall_that_imposed_load_lifts_keeps_no_weight_to_count_on():
    heads = {id: [line("permanent", 20)] for id in "SENWI"}
    least, greatest = head_forces("E", 8, [area("permanent", 7), area("imposed-c", 5)], heads)
    assert 0 <= least <= 1.5 + 2
    assert greatest == pytest.approx(113.4, rel=0.05)


def test_variable_load_on_a_lifted_wall_reaches_the_inner_wall():
    heads = {"E": [line("permanent", 5), line("imposed-e", 20)]}
    _, greatest = head_forces("I", 8, [area("permanent", 7), area("imposed-a", 2)], heads)
    assert 542 <= greatest <= 1.3 * 542


def test_loads_that_only_press_lift_no_wall_of_a_tall_building():
    """The spine starts at a cross wall, and each slab lifts its first pier."""
    data = block_of_flats(2)
    members = wythe.expand(plan(*data["storey"][:3], masonry={"unit_weight": "18 kN/m3", "fk": "30 N/mm2"}))
    spine = tuple(each for each in members.wall if each.id.endswith("/C1"))
    for member in wythe.check(members.model_copy(update={"wall": spine})).members:
        assert [check.label for check in member.checks if check.id == "uplift"] == [], member.id


def test_an_opened_joint_passes_no_moment_to_a_pier_beyond_its_face():
    data = block_of_flats(3)
    members = wythe.expand(plan(*data["storey"][:2], masonry={"unit_weight": "18 kN/m3", "fk": "30 N/mm2"}))
    (spine,) = (each for each in members.wall if each.id == "1/C2")
    (member,) = wythe.check(members.model_copy(update={"wall": (spine,)})).members
    middle = next(check for check in member.checks if check.label == "compression, middle, pier 1").values
    assert 0 < abs(middle["M_f_head"].value) <= middle["N_head"].value * 0.24 / 2
