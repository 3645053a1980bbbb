"""The utilisations of the examples and the saved files, pinned so that no change of a result goes unseen.

They guard against change, and are no expected values. `pins/released.json` is what release 1.1 gave, and
`pins/released-1.2.json` what release 1.2 gave for its own files. Neither is written again. `pins/moved.json` holds what
differs today. Each file in it names the rows of docs/corrections.md that explain why, or says that it is an example
which was added or edited since.

From the folder tests, `python -m promises.pins "words of a row"` records what has moved.
"""

import json
import math
import sys
from pathlib import Path

import wythe

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
MOVED = HERE / "pins" / "moved.json"
FILES = sorted(
    each.relative_to(ROOT).as_posix() for each in (*(ROOT / "docs" / "examples").glob("*.toml"), *HERE.glob("*/*.toml"))
)
EDITED = "the example was added or edited"


def figures(file):
    """Of the whole result and of each member: the status, the utilisation, and the worst of each kind of check."""
    result = wythe.check(wythe.load(ROOT / file))
    found = {"": {"status": result.status, "utilisation": rounded(result.utilisation)}}
    for member in result.members:
        found[member.id] = {"status": member.status, "utilisation": rounded(member.utilisation)}
        for check in sorted(member.checks, key=lambda each: (each.id, each.utilisation or 0)):
            if check.utilisation is not None:
                found[member.id][check.id] = rounded(check.utilisation)
    return found


def rounded(number):
    return None if number is None else round(number, 5)


def agree(ours, theirs):
    """Solvers differ in their last digits from one machine to the next."""
    if isinstance(ours, dict) and isinstance(theirs, dict):
        return ours.keys() == theirs.keys() and all(agree(ours[key], theirs[key]) for key in ours)
    if isinstance(ours, float) and isinstance(theirs, float):
        return math.isclose(ours, theirs, rel_tol=2e-3, abs_tol=1e-4)
    return ours == theirs


def differences(found, pinned):
    """The members that differ, with None for one that is gone."""
    return {id: found.get(id) for id in found | pinned if not agree(found.get(id), pinned.get(id))}


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


def as_released():
    return read(HERE / "pins" / "released.json") | read(HERE / "pins" / "released-1.2.json")


def pinned(file):
    members = as_released().get(file, {}) | read(MOVED).get(file, {}).get("members", {})
    return {id: values for id, values in members.items() if values is not None}


def record(reasons):
    released, moved = as_released(), read(MOVED)
    for file in FILES:
        found, before = figures(file), pinned(file)
        changed = differences(found, before)
        for id, values in changed.items():
            print(f"{file}, {id or 'the whole'}: {before.get(id)}\n  -> {values}")
        if changed and reasons:
            known = moved.get(file, {}).get("corrections", [])
            members = differences(found, released.get(file, {}))
            moved[file] = {"corrections": list(dict.fromkeys([*known, *reasons])), "members": members}
    kept = {file: each for file, each in sorted(moved.items()) if each["members"] and file in FILES}
    MOVED.write_text(json.dumps(kept, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")


if __name__ == "__main__":
    record(sys.argv[1:])
