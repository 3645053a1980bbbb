"""Brings a revised model into a project. What the model changed is taken over, and all else stays as the user has it."""

from collections.abc import Iterator
from typing import Any

import shapely

from wythe.base import units
from wythe.base.toml_text import inline
from wythe.io.ifc.findings import PREFIX
from wythe.io.ifc.record import (
    BEAM_WEIGHT,
    ELEMENTS,
    KEYS,
    ROOF_LOAD,
    checksums,
    finding_checksum,
    labelled,
    loads_named,
    model_loads,
    storey_label,
    value_of,
)
from wythe.io.ifc.roofs import NO_ROOF_OF_THE_PLAN
from wythe.io.ifc.sizes import Table

_OPENING = ("x", "y", "width", "height")
# An element with a new id is an old one if it lies this near to it, in mm, or this far if it has the same name.
_SAME_PLACE, _SAME_NAME = 400.0, 1500.0
# A project without a record does not tell whether these are the user's. They stay, unless the model states them.
_MAY_BE_OWN = ("thickness", "outer_leaf", "chases", "head", "founded", "below_ground", "angle")
_MODEL_LOADS = {ROOF_LOAD: "the loads of the roof changed", BEAM_WEIGHT: "its own weight changed"}
_MARKS = ("loadbearing", "designed_elsewhere", "kind")


def _size(text: Any) -> float | None:
    try:
        return units.read_quantity(text, units.LENGTH)
    except ValueError:
        return None


def _same(old: Any, new: Any) -> bool:
    """Whatever the units. Keys that only the old table has are the user's."""
    if isinstance(new, dict) and isinstance(old, dict):
        return all(_same(old.get(key), value) for key, value in new.items())
    if isinstance(new, list) and isinstance(old, list):
        return len(old) == len(new) and all(map(_same, old, new))
    sizes = _size(old), _size(new)
    return old == new if sizes[0] is None or sizes[1] is None else abs(sizes[0] - sizes[1]) < 0.6


def _shape(table: Table) -> Any:
    spots = table.get("outline") or [table[key] for key in ("from", "to", "at") if key in table]
    return shapely.MultiPoint([[_size(each) or 0.0 for each in spot] for spot in spots]).convex_hull


def _pairs_by_id(old: list[Table], new: list[Table]) -> list[tuple[Table, Table]]:
    """The whole elements that have kept their id."""
    by_id = {each["global_id"]: each for each in new}
    # The pieces of an element that was cut are numbered along it, so their numbers tell nothing.
    cut = {each["global_id"].rpartition("-")[0] for each in (*old, *new)}
    pairs = []
    for table in old:
        global_id = table["global_id"]
        # An id of IFC has 22 characters, and a piece's number follows them.
        is_whole = global_id not in cut and "-" not in global_id[22:]
        if is_whole and global_id in by_id:
            pairs.append((table, by_id.pop(global_id)))
    return pairs


def _lies_along(first: Any, second: Any) -> bool:
    """One that grew or shrank still lies along the other."""
    smaller, larger = sorted((first, second), key=lambda each: each.length)
    return bool(smaller.length > larger.length / 2 and larger.buffer(_SAME_PLACE / 2).contains(smaller))


def _near_pairs(old: list[Table], new: list[Table]) -> list[tuple[Table, Table]]:
    """All pairs that could be one element by their place, the nearest first."""
    shapes = [_shape(each) for each in new]
    tree = shapely.STRtree(shapes)
    near = []
    for number, table in enumerate(old):
        shape = _shape(table)
        for other in tree.query(shape, "dwithin", _SAME_NAME).tolist():
            apart = shapely.hausdorff_distance(shape, shapes[other])
            shares_a_name = any(key in table and table[key] == new[other].get(key) for key in ("id", "global_id"))
            farthest = _SAME_NAME if shares_a_name else _SAME_PLACE
            if apart <= farthest or _lies_along(shape, shapes[other]):
                near.append((apart, number, other))
    return [(old[number], new[other]) for _, number, other in sorted(near)]


def _matches(old: list[Table], new: list[Table]) -> list[tuple[Table, Table]]:
    """By id, and then by place: many programs give every element a new id at each export."""
    pairs = _pairs_by_id(old, new)
    taken = {id(table) for pair in pairs for table in pair}
    old_left = [each for each in old if id(each) not in taken]
    new_left = [each for each in new if id(each) not in taken]
    for before, after in _near_pairs(old_left, new_left):
        if id(before) not in taken and id(after) not in taken:
            pairs.append((before, after))
            taken |= {id(before), id(after)}
    return pairs


def _openings(old: list[Table], new: list[Table], name: str) -> Iterator[str]:
    """A new opening takes over the keys of the old one that lay nearest."""
    free = list(new)
    for each in (e for e in old if e.keys() - _OPENING):
        own = {key: value for key, value in each.items() if key not in _OPENING}

        def apart(other: Table, each: Table = each) -> float:
            return sum(abs((_size(each.get(key)) or 0) - (_size(other[key]) or 0)) for key in "xy")

        if free and apart(nearest := min(free, key=apart)) < 1500:
            free.remove(nearest)
            nearest |= own
        else:
            yield f"{name}: an opening is gone, and with it {own}"


def _has_roof_on_walls(data: Table) -> bool:
    return any(loads_named(ROOF_LOAD, wall) for storey in data.get("storey", ()) for wall in storey.get("wall", ()))


class _Revision:
    """`said` tells what changed, and `lost` the loads of the user's that went with an element."""

    def __init__(self, old: Table, new: Table) -> None:
        self.old, self.new = old, new
        self.before, self.now = (each.get("imported", {}).get("elements", {}) for each in (old, new))
        self.said: list[str] = []
        self.lost: list[str] = []
        # Where both have a roof's loads on walls, these may also move from one wall to another.
        self.moves_roof_loads = _has_roof_on_walls(old) and _has_roof_on_walls(new)
        self.lacks_roof_loads = False
        present = {label for each in old.get("storey", ()) for kind in ELEMENTS for label, _ in labelled(each, kind)}
        self.deleted = {(label.partition("/")[0], e) for label, e in self.before.items() if label not in present}

    def changed_keys(self, kind: str, ours: Table, theirs: Table, labels: tuple[str, str]) -> list[str]:
        """`ours` and `theirs` have the values of the project and of the model."""
        differing = [key for key in KEYS[kind] if not _same(ours[key], theirs[key])]
        if labels[0] in self.before and labels[1] in self.now:
            before, now = checksums(self.before[labels[0]]), checksums(self.now[labels[1]])
            return [key for key in differing if before.get(key) != now.get(key)]
        own = {key for key in (*_MAY_BE_OWN, *_MARKS) if theirs.get(key) is None}
        own |= {"spans", "unit_weight"} if "kind" in own or "kind" not in differing else set()
        own |= {"masonry"} if theirs.get("masonry") in self.old.get("masonry", ()) else set()
        return [key for key in differing if key not in own]

    def update(
        self, kind: str, tables: tuple[Table, Table], storeys: tuple[Table, Table], labels: tuple[str, str]
    ) -> None:
        old, new = tables
        name = str(old["id"]) if kind == "storey" else f"{storeys[0]['id']}/{old.get('id', kind)}"
        ours, theirs = ({k: value_of(t, k, s) for k in KEYS[kind]} for t, s in zip(tables, storeys, strict=True))
        changed = self.changed_keys(kind, ours, theirs, labels)
        for key in changed:
            if key == "openings":
                self.said += _openings(old.get(key, []), new.get(key, []), name)
            if theirs[key] is None:
                old.pop(key, None)
            else:
                is_shared = key in ("outer_leaf", "head") and key in old
                old[key] = old[key] | theirs[key] if is_shared else theirs[key]
        if changed:
            is_placed = "from" in changed and old.keys() & {"load", "posts", "chases"}
            self.said.append(
                f"{name}: {', '.join(changed)} changed"
                + "; check the places of its loads and details" * bool(is_placed)
            )
        if "masonry" in changed:
            self.said.append(f"{name}: it is now of '{theirs['masonry']}', in place of '{ours['masonry']}'")
        elif ours.get("masonry") != theirs.get("masonry"):
            self.said.append(f"{name}: the model has '{theirs['masonry']}', and the project keeps '{ours['masonry']}'")
        was, now_is = (
            checksums(record.get(label, "")) for record, label in zip((self.before, self.now), labels, strict=True)
        )
        if was.get("load") != now_is.get("load"):
            brought = model_loads(old)
            old["load"] = [*model_loads(new), *(each for each in old.get("load", ()) if each not in brought)]
            self.said.append(f"{name}: the loads of the model changed")
        if kind == "roof" and new.get("load") and not old.get("load"):
            old["load"] = new["load"]
        for label, what in _MODEL_LOADS.items():
            before, now = loads_named(label, old), loads_named(label, new)
            is_taken = (before and now) or (label == ROOF_LOAD and self.moves_roof_loads)
            if label == ROOF_LOAD and 0 < len(now) < len(before):
                # Such as those that mappings or the page had put on top of an analysis model's.
                text = f"'{name}' now has fewer loads of the roof. Give again those that still act: {inline(before)}"
                self.lost.append(text[:2000])
            if is_taken and now != before:
                old["load"] = [each for each in old.get("load", ()) if each.get("name") != label] + now
                self.said.append(f"{name}: {what}")
            elif label == ROOF_LOAD and now != before:
                self.lacks_roof_loads = True

    def remove(self, kind: str, table: Table, storey: Table) -> None:
        name = f"{storey['id']}/{table.get('id', kind)}"
        own = {key: value for key, value in table.items() if key not in (*KEYS[kind], "id", "global_id")}
        storey[kind] = [each for each in storey[kind] if each is not table]
        self.said.append(f"{name}: removed" + f", and with it {own}" * bool(own))
        brought = [*loads_named(BEAM_WEIGHT, table), *model_loads(table)]
        if kind != "slab" and any(each not in brought for each in table.get("load", ())):
            self.lost.append(
                f"'{name}' is no longer in the model. Put its loads on what now carries them: {inline(table['load'])}"[
                    :2000
                ]
            )

    def add(self, kind: str, table: Table, old: Table, new: Table) -> None:
        taken = {each.get("id") for other in ELEMENTS for each in old.get(other, ())}
        while "id" in table and table["id"] in taken:
            table["id"] += "+"
        if kind == "wall" and new.get("masonry") != old.get("masonry"):
            table.setdefault("masonry", new["masonry"])
        old.setdefault(kind, []).append(table)
        if kind == "roof":
            self.unload_walls(old, table)
        self.said.append(f"{old['id']}/{table.get('id', kind)}: added")

    def unload_walls(self, storey: Table, roof: Table) -> None:
        """A roof that was loads on its walls is now one of the plan, and must not act twice."""
        outline = _shape(roof)
        for wall in storey.get("wall", ()):
            if loads_named(ROOF_LOAD, wall) and outline.intersects(_shape(wall).centroid):
                wall["load"] = [each for each in wall["load"] if each.get("name") != ROOF_LOAD]
                self.said.append(f"{storey['id']}/{wall.get('id')}: the loads of the roof changed")

    def storey(self, old: Table, new: Table) -> None:
        self.update("storey", (old, new), (old, new), (storey_label(old), storey_label(new)))
        for kind in ELEMENTS:
            ours, theirs = labelled(old, kind), labelled(new, kind)
            labels = {id(table): label for label, table in (*ours, *theirs)}
            pairs = _matches([table for _, table in ours], [table for _, table in theirs])
            for table, match in pairs:
                self.update(kind, (table, match), (old, new), (labels[id(table)], labels[id(match)]))
                table["global_id"] = match["global_id"]
            matched = {id(table) for pair in pairs for table in pair}
            for table in (each for _, each in ours if id(each) not in matched):
                self.remove(kind, table, old)
            for label, table in (each for each in theirs if id(each[1]) not in matched):
                # What the user deleted stays away, as long as the model does not change it.
                if (storey_label(old), self.now.get(label)) not in self.deleted:
                    self.add(kind, table, old, new)
        if "global_id" in new:
            old["global_id"] = new["global_id"]
        elif storey_label(old) != storey_label(new):
            old["global_id"] = storey_label(new)

    def storeys(self) -> None:
        ours, theirs = self.old.get("storey", []), self.new["storey"]
        partners: dict[int, int] = {}
        for mark in (storey_label, lambda each: each.get("id")):
            for number, storey in enumerate(theirs):
                same = [n for n, each in enumerate(ours) if mark(each) == mark(storey) and n not in partners.values()]
                if same and number not in partners:
                    partners[number] = same[0]
        # Storeys with new names and new ids are the old ones, if there are as many.
        left = [n for n, each in enumerate(ours) if n not in partners.values() and storey_label(each) in self.before]
        fresh = [number for number in range(len(theirs)) if number not in partners]
        if len(left) == len(fresh):
            partners |= dict(zip(fresh, left, strict=True))
        found = []
        for number, storey in enumerate(theirs):
            if number in partners:
                self.storey(ours[partners[number]], storey)
            else:
                self.said.append(f"{storey['id']}: added")
            found.append(ours[partners[number]] if number in partners else storey)
        for number in (n for n in range(len(ours)) if n not in partners.values()):
            self.said.append(
                f"{ours[number].get('id')}: it is not in the model, and is kept as it was; delete it if it is gone"
            )
            found.insert(number, ours[number])
        self.old["storey"] = found

    def masonry(self) -> None:
        members = [e for s in self.old["storey"] for e in (s, *s.get("wall", ()), *s.get("column", ()))]
        used = {table.get("masonry") for each in members for table in (each, each.get("outer_leaf", {}))}
        for name, table in self.new["masonry"].items():
            if name in used and name not in self.old.setdefault("masonry", {}):
                self.old["masonry"][name] = table
                self.said.append(f"masonry '{name}': added")

    def findings(self) -> None:
        """One that the user has dealt with and deleted comes back only if it reads otherwise now."""
        stated = self.old.get("finding", [])
        raised = set(self.old.get("imported", {}).get("findings", ()))
        fresh = {finding_checksum(each["text"]): each for each in self.new.get("finding", ())}
        found = []
        for finding in stated:
            if not str(finding.get("text")).startswith(PREFIX):
                found.append(finding)
            elif match := fresh.pop(finding_checksum(finding["text"]), None):
                found.append(finding | {"text": match["text"]})
        arisen = [each for mark, each in fresh.items() if mark not in raised]
        if self.lacks_roof_loads:
            # The new finding counts on loads that the project has not taken.
            arisen = [e | {"status": "not-verified"} if NO_ROOF_OF_THE_PLAN in e["text"] else e for e in arisen]
        self.said += [f"New finding: {each['text']}" for each in arisen]
        found += arisen + [{"status": "not-verified", "text": text} for text in self.lost]
        if found:
            self.old["finding"] = found
        else:
            self.old.pop("finding", None)


def revise(old: Table, new: Table) -> list[str]:
    """Changes `old`, and says what changed."""
    revision = _Revision(old, new)
    revision.storeys()
    revision.masonry()
    revision.findings()
    if "imported" in new:
        old["imported"] = new["imported"]
    return revision.said
