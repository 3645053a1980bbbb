"""Two properties of the load path, over seeded members. `python -m properties.load_path FIRST COUNT` runs many."""

import random
import sys
from collections import Counter

from generated import member
from support import CODES, MASONRY, checked, wall
from wythe import InputError
from wythe.result import severity

STRENGTHS = ("fk", "fxk1", "fxk2", "fvk0", "sigma0")
WEIGHT = {"unit_weight": "16 kN/m3"}
# How many walls a weakening has helped for a good reason.
EXCUSED = Counter()


def mm(text):
    return float(text.removesuffix(" mm"))


def case(seed):
    """A pack, and a wall with a length for it."""
    code = CODES[seed % len(CODES)]
    walls = (member(100 * seed + n, plain="1-1" not in code and "exact" not in code) for n in range(100))
    found = next(each for each in walls if "length" in each and "width" not in each)
    return code, evenly_pressed(found) if "left" in found or "right" in found else found


def evenly_pressed(described):
    """Yield lines are quick to find only under a uniform pressure, and without openings."""
    wind = {"action": "wind", "pressure": "1.2 kN/m2"}
    is_uneven = [bool({"soil", "lateral"} & e.keys()) or isinstance(e.get("pressure"), list) for e in described["load"]]
    return described | {"load": [wind if uneven else e for e, uneven in zip(described["load"], is_uneven, strict=True)]}


def weakenings(chance, described):
    """Pairs of a wall and the same wall, weakened."""
    length, height = mm(described["length"]), mm(described["height"])
    depth, x = f"{chance.choice([20, 50, 80])} mm", chance.randrange(400, int(length) - 400, 50) + 25
    level = chance.randrange(100, int(height) - 50, 50)
    yield {}, {"chases": [{"direction": "horizontal", "depth": depth, "width": "50 mm", "at": f"{level} mm"}]}
    strut = {"lateral_method": "eccentricity"}
    # A joint would bring a held side nearer, and Annex I does not count on posts.
    even = evenly_pressed(described) | {
        "left": {},
        "right": {},
        "lateral_method": chance.choice(["eccentricity", "flexure"]),
    }
    yield strut, strut | {"chases": [{"direction": "vertical", "depth": depth, "width": "50 mm", "at": f"{x} mm"}]}
    yield even | {"posts": [{"at": f"{x} mm"}]}, even | {"posts": [{"at": f"{x} mm", "joint": True}]}
    yield strut, strut | {"openings": [{"x": f"{x - 200} mm", "y": "900 mm", "width": "400 mm", "height": "600 mm"}]}
    yield from (({}, {side: {}}) for side in ("left", "right") if side in described)


def is_unevenly_loaded(described):
    return any("from" in each or "point" in each or isinstance(each.get("line"), list) for each in described["load"])


def load_between(load, length, start, end, share):
    """What falls on a stretch of the wall. `share` is that of the shear and moment in its plane."""
    if "shear" in load:
        shear, moment = (float(load[key].split()[0]) * share for key in ("shear", "moment"))
        return [load | {"shear": f"{shear} kN", "moment": f"{moment} kNm"}]
    if "point" in load:
        at = min(max(mm(load["at"]), start + 100), end - 100)
        return [load | {"at": f"{at - start} mm"}] if start <= mm(load["at"]) < end else []
    if "from" in load:
        low, high = max(mm(load["from"]), start), min(mm(load["to"]), end)
        return [load | {"from": f"{low - start} mm", "to": f"{high - start} mm"}] if high > low else []
    if isinstance(load.get("line"), list):
        first, last = (float(each.split()[0]) for each in load["line"])
        return [load | {"line": [f"{first + (last - first) * x / length} kN/m" for x in (start, end)]}]
    return [load]


def as_two_walls(described):
    """The two sides of a joint, each pinned to its post. They share a shear as cantilevers in bending and shear."""
    length, height, joint = mm(described["length"]), mm(described["height"]), mm(described["posts"][0]["at"])
    stretches = {"right": (0, joint), "left": (joint, length)}
    aspects = {side: height / (end - start) for side, (start, end) in stretches.items()}
    stiffness = {side: 1 / (4 * aspect**3 + 3 * aspect) for side, aspect in aspects.items()}
    for side, (start, end) in stretches.items():
        share = stiffness[side] / sum(stiffness.values())
        loads = [part for each in described["load"] for part in load_between(each, length, start, end, share)]
        post = {"support": "pinned", "post": True}
        yield described | {"length": f"{end - start} mm", "posts": [], "load": loads, side: post}


def why_it_may_pass(weak, code, masonry):
    """A joint or an opening moves an uneven load, and so may help. Each reason is put to a test of its own."""

    def passes(described):
        return checked(described, code=code, masonry=masonry).status == "pass"

    if not is_unevenly_loaded(weak):
        return None
    if any(post.get("joint") for post in weak.get("posts", ())) and all(map(passes, as_two_walls(weak))):
        return "both sides of the joint pass as walls of their own"
    if "openings" in weak and not passes(weak | {"left": {}, "right": {}}):
        return "a side holds the light end of a pier, which does not pass without it"
    return None


def weakening_helps(seed):
    """The strengths are scaled so that the sound wall just fails. Returns the weakened one if that passes."""
    code, described = case(seed)
    chance = random.Random(seed)
    sound, weak = (described | each for each in chance.choice(list(weakenings(chance, described))))
    try:
        first = checked(sound, code=code, masonry=WEIGHT)
        scale = min(max((first.utilisation or 1) / 1.05, 0.1), 2)
        masonry = WEIGHT | {key: f"{float(MASONRY[key].split()[0]) * scale:.4f} N/mm2" for key in STRENGTHS}
        if checked(sound, code=code, masonry=masonry).status != "fail":
            return None
        if checked(weak, code=code, masonry=masonry).status != "pass":
            return None
        if excuse := why_it_may_pass(weak, code, masonry):
            EXCUSED[excuse] += 1
            return None
        return code, weak, masonry
    except InputError:
        # The detail happens to lie on a load.
        return None


def mirrored(described):
    length, found = mm(described["length"]), dict(described)

    def turned(load):
        load = dict(load)
        if "at" in load:
            load["at"] = f"{length - mm(load['at'])} mm"
        if "line" in load and "from" in load:
            load["from"], load["to"] = (f"{length - mm(load[key])} mm" for key in ("to", "from"))
        return load | ({"line": load["line"][::-1]} if isinstance(load.get("line"), list) else {})

    found |= {"left": described.get("right", {}), "right": described.get("left", {})}
    return found | {"load": [turned(each) for each in described["load"]]}


def twins(seed):
    """Two descriptions of one wall."""
    code, described = case(seed)
    chance, length = random.Random(seed), mm(described["length"])
    sizes = {key: described[key] for key in ("thickness", "height", "length")}
    size, wind = chance.randint(10, 200), {"action": "wind", "pressure": "0.5 kN/m2"}
    whole = {"action": "permanent", "line": f"{size} kN/m"}
    kind = seed // len(CODES) % 4
    if kind == 0:
        return code, described, mirrored(described)
    if kind == 1:
        x = f"{chance.randrange(200, int(length) - 200, 50)} mm"
        pieces = [whole | {"line": [whole["line"]] * 2} | stretch for stretch in ({"to": x}, {"from": x})]
        return code, wall(whole, wind, **sizes), wall(*pieces, wind, **sizes)
    if kind == 2:
        points = [
            {"action": "permanent", "point": f"{size / 4} kN", "at": f"{x} mm", "bearing_length": "250 mm"}
            for x in range(125, int(length), 250)
        ]
        return code, wall(whole, **sizes), wall(*points, **sizes)
    shear, post = chance.randint(2, 30), {"support": "pinned", "post": True}
    jointed = {"length": f"{2 * length} mm", "posts": [{"at": f"{length} mm", "joint": True}]}
    racked = [[whole, wind, {"action": "wind", "shear": f"{n * shear} kN"}] for n in (1, 2)]
    return code, wall(*racked[0], right=post, **sizes), wall(*racked[1], **sizes | jointed)


def twins_differ(seed):
    """Points spread past each other and have bearings of their own, so they need only be no kinder than their line."""
    code, one, other = twins(seed)
    first, second = (checked(each, code=code, masonry=WEIGHT) for each in (one, other))
    if "not-verified" in (first.status, second.status):
        return (code, one, other) if first.status == "fail" and second.status == "pass" else None
    sizes = severity(first), severity(second)
    is_by_points = len(other["load"]) > 5 and all("point" in each for each in other["load"])
    is_kinder, is_harsher = sizes[1] < 0.99 * sizes[0], sizes[0] < 0.99 * sizes[1] and not is_by_points
    return (code, sizes, one, other) if is_kinder or is_harsher else None


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    for seed in range(first, first + count):
        for broken in (weakening_helps, twins_differ):
            if found := broken(seed):
                print(broken.__name__, seed, found, flush=True)
        if (seed + 1) % 100 == 0:
            print("done up to", seed + 1, dict(EXCUSED), flush=True)
