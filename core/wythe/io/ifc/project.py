"""The project of a model, with what a file of mappings supplies, as commented text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase

from wythe.base import units
from wythe.base.errors import InputError, Problem, did_you_mean
from wythe.base.files import file_error
from wythe.base.toml_text import inline, key_text, table_text
from wythe.io.ifc.findings import PREFIX, LeftOut, sound_geometry
from wythe.io.ifc.materials import solid_nature
from wythe.io.ifc.model import Model, parse_model
from wythe.io.ifc.record import ROOF_LOAD, loads_named, record_of, record_text
from wythe.io.ifc.roofs import Roof
from wythe.io.ifc.sizes import Table, metres
from wythe.io.ifc.storeys import Draft

_WHOLE = ("project", "building", "earthquake", "code")
_IN_STOREYS = ("slab", "wall", "column", "beam")
_BY_NAME = ("masonry", "storey", *_IN_STOREYS, "roof")
_MOST_SHOWN = 30
_GIVE_STRENGTH = {"fb", "mean_strength", "fm", "mortar_class"}


@dataclass(frozen=True)
class Imported:
    """The project's tables, the lines that tell the user what was done, and the pitched roofs, which await their loads."""

    data: Table
    account: list[str]
    roofs: Sequence[Roof] = ()


def imported(text: str, name: object) -> Imported:
    """The plan in the text of an IFC file."""
    model = parse_model(text, name)
    return project_of(drafted(model, name), model.name)


def drafted(model: Model, name: object) -> Draft:
    """The storeys of a model. One with no wall is refused."""
    try:
        with sound_geometry():
            draft = Draft(model)
    except LeftOut:
        raise file_error(name, "the shape of a slab or roof crosses itself or is not closed; export it again") from None
    if not draft.storeys:
        why = "".join(f"\n{each}" for each in list(draft.findings)[:_MOST_SHOWN])
        raise file_error(
            name, f"the model has no wall or column that can be taken; export its walls with their shapes{why}"
        )
    return draft


def project_of(draft: Draft, title: str) -> Imported:
    """With its masonry, its findings and the record for a revision."""
    data: Table = {"format": 1, "project": {"name": title[:200]} if title else {}, "code": {}}
    users = [*draft.storeys, *draft.tables, *(each.get("outer_leaf", {}) for each in draft.tables)]
    used = {each.get("masonry") for each in users}
    data |= {"masonry": {each: {} for each in draft.materials.values() if each in used}, "storey": draft.storeys}
    findings = sorted(draft.findings.items(), key=lambda each: each[1] == "note")
    if findings:
        data["finding"] = [{"status": status, "text": each} for each, status in findings]
    data["imported"] = record_of(data)
    walls, ids = draft.sorted.walls, {each.global_id for each in draft.taken}
    taken = sum(each.global_id in ids for each in walls)
    counts = f"Of {len(walls)} walls in the model, {taken} were taken and {len(walls) - taken} left out."
    return Imported(data, [*(each for each, _ in findings), counts], draft.roofs)


def _line_loads(loads: object, plan: float, slope: float) -> Iterator[Table]:
    """A roof's own weight is per area of its slope, and all else per area in plan."""
    for load in loads if isinstance(loads, list) and loads else [None]:
        try:
            if not isinstance(load, dict) or not load.keys() >= {"action", "area"}:
                raise ValueError('a roof takes area loads; write load = [{ action = "snow", area = "0.6 kN/m2" }]')
            area = units.read_quantity(load["area"], units.PRESSURE)
        except ValueError as error:
            raise InputError(str(error), "roof") from None
        width = slope if str(load["action"]).lower() == "permanent" else plan
        rest = {key: value for key, value in load.items() if key not in ("area", "comment")}
        yield rest | {"name": ROOF_LOAD, "line": f"{area * width:.4g} kN/m"}


def _take_out(data: Table, roof: Roof) -> None:
    """Mappings that load the walls under a roof, and not the roof, have given it already."""
    for storey in (each for each in data["storey"] if roof.table in each.get("roof", ())):
        storey["roof"].remove(roof.table)
    for finding in (each for each in data["finding"] if each["text"] == roof.finding):
        finding["text"] = (
            f"{PREFIX}the roof '{roof.names[0][:120]}' is left out, since its walls are given loads. Give them its wind too."
        )


def _actions_on_head(wall: Table) -> set[str]:
    """Those of its vertical loads. A pressure on its face is none of a roof's."""
    loads = wall["load"] if isinstance(wall.get("load"), list) else []
    return {str(e.get("action")).lower() for e in loads if isinstance(e, dict) and e.keys() & {"line", "point"}}


def _is_given_on_walls(roof: Roof, data: Table) -> bool:
    """Whether each wall that carries it has a weight, and what the site puts on a roof.

    Loads that the mappings give in place of a roof of the plan need no wind, and a note asks for it.
    """
    of_the_site = {"snow"} if roof.table is not None else {"snow", "wind"}
    needed = {"permanent"} | (of_the_site & data.get("building", {}).keys())
    walls = [wall for wall, _, _ in roof.shares] or roof.carriers
    return bool(walls) and all(needed <= _actions_on_head(each) for each in walls)


def _load_roofs(data: Table, roofs: Sequence[tuple[Roof, Table]]) -> None:
    """A roof no longer stops a pass once it, or each wall that carries it, has been given its loads."""
    loaded = [_is_given_on_walls(roof, data) for roof, _ in roofs]
    for (roof, given), is_loaded in zip(roofs, loaded, strict=True):
        if roof.table is not None:
            roof.table.update(given)
            if is_loaded and "load" not in roof.table:
                _take_out(data, roof)
            continue
        if given.keys() - {"load"}:
            raise InputError("a roof takes only load; remove the other keys", "roof")
        for wall, plan, slope in roof.shares if given else ():
            own = wall.get("load", [])
            wall["load"] = [*own, *_line_loads(given["load"], plan, slope)] if isinstance(own, list) else own
        for finding in (each for each in data["finding"] if each["text"] == roof.finding):
            finding["status"] = "note" if _is_given_on_walls(roof, data) else "not-verified"
    wind = data.get("building", {}).get("wind")
    top = data["storey"][-1].get("wall", ())
    rises = [roof.rise for roof, _ in roofs if any(wall in top for wall, _, _ in roof.shares)]
    if rises and isinstance(wind, dict):
        wind.setdefault("roof_height", metres(max(rises)))


def _narrowness(pattern: str) -> tuple[bool, int]:
    """A narrower pattern is applied later, and so wins, wherever it stands in the file."""
    return "*" not in pattern, len(pattern.replace("*", ""))


def _make_way(kind: str, table: Table, values: Table) -> None:
    """Removes what was given for something else, before a table gets its `values`."""
    if kind == "slab" and str(values.get("kind")).lower() == "joists" and table.get("kind") != "joists":
        # It was given the weight of concrete.
        table.pop("unit_weight", None)
    if kind == "masonry":
        # A wider pattern's strength would win over this one's product, or stand in place of what its units give.
        if "product" in values:
            for key in table.keys() - {"unit_weight"}:
                del table[key]
        elif values.keys() & _GIVE_STRENGTH:
            table.pop("fk", None)


def _tables_by_name(data: Table, on_roofs: Sequence[tuple[Roof, Table]]) -> dict[str, list[tuple[str, Table]]]:
    """By kind, each table with the name by which a pattern finds it. What has no id has that of its storey."""
    named: dict[str, list[tuple[str, Table]]] = {kind: [] for kind in _BY_NAME}
    named["masonry"] += data["masonry"].items()
    for roof, table in on_roofs:
        named["roof"] += [(name, table) for name in roof.names]
    for storey in data["storey"]:
        named["storey"].append((storey["id"], storey))
        for kind in _IN_STOREYS:
            named[kind] += [(each.get("id", storey["id"]), each) for each in storey.get(kind, ())]
    return named


def _apply_patterns(kind: str, patterns: Table, named: Sequence[tuple[str, Table]]) -> list[Problem]:
    """Gives each pattern's values to the tables that it matches. Returns a problem for each that matches none."""
    problems = []
    for pattern in sorted(patterns, key=_narrowness):
        matching = [table for name, table in named if name == pattern or fnmatchcase(name, pattern)]
        if not matching and pattern != "*":
            remedy = did_you_mean(pattern, [name for name, _ in named])
            problems.append(Problem(f"no {kind} of the model has this name; {remedy}", (kind, pattern)))
        for table in matching:
            _make_way(kind, table, patterns[pattern])
            table |= patterns[pattern]
    return problems


def _misshapen(key: str, table: object) -> Problem | None:
    """What is wrong with an entry at the top of the mappings, if anything."""
    if key in _WHOLE:
        header, is_table = key, isinstance(table, dict)
    elif key in _BY_NAME:
        header = f'{key}."*"'
        is_table = isinstance(table, dict) and all(isinstance(each, dict) for each in table.values())
    else:
        return Problem(f"unknown key; {did_you_mean(key, (*_WHOLE, *_BY_NAME))}", (key,))
    return None if is_table else Problem(f"a table is needed here; write [{header}]", (key,))


def supply(data: Table, mappings: Table, roofs: Sequence[Roof] = ()) -> None:
    """Each table of mappings goes to all whose name it matches. A slab has its storey's name, and * matches any text."""
    on_roofs: list[tuple[Roof, Table]] = [(roof, {}) for roof in roofs]
    named = _tables_by_name(data, on_roofs)
    # An analysis model has loaded its roofs already, and a wall's mappings must not replace that.
    from_roofs = [(wall, loads_named(ROOF_LOAD, wall)) for _, wall in named["wall"]]

    problems = []
    for key, table in mappings.items():
        if problem := _misshapen(key, table):
            problems.append(problem)
        elif key in _WHOLE:
            data[key] = data.get(key, {}) | table
        else:
            problems += _apply_patterns(key, table, named[key])
    if problems:
        raise InputError(problems)

    for wall, loads in from_roofs:
        if loads and isinstance(wall["load"], list):
            replaced = [each for each in loads if each not in wall["load"]]
            wall["load"] = [*wall["load"], *replaced]
    _load_roofs(data, on_roofs)


def _hint(table: Table, lines: dict[str, str]) -> str:
    return "".join(f"# {line}\n" for key, line in lines.items() if key not in table)


def _table(header: str, table: Table, hints: dict[str, str]) -> str:
    return table_text(header, table)[:-1] + _hint(table, hints) + "\n"


def project_text(data: Table) -> str:
    """The file, with a comment wherever the user has something to fill in."""
    parts = [
        "# A plan from an architect's model. Fill in the lines that start with #; `wythe check` names what is missing.\nformat = 1\n\n"
    ]
    parts += [table_text(f"[{key}]", data[key]) for key in ("project", "earthquake") if data.get(key)]
    parts.append(
        _table("[code]", data["code"], {"standard": 'standard = "en1996-1-1", with its annex and execution_class'})
    )
    site = {"wind": "wind = { pressure = }", "snow": "snow = { ground = }"}
    parts.append(_table("[building]", data.get("building", {}), site))
    for name, table in data["masonry"].items():
        is_other = solid_nature(name) in ("concrete", "frame")
        keys = (
            "unit_weight and E. It is not masonry, and is designed elsewhere"
            if is_other
            else "a product, or unit, group, category, fb, mortar, fm and unit_weight"
        )
        parts.append(_table(f"[masonry.{key_text(name)}]", table, {} if table else {"": f"Give {keys}."}))
    for storey in data["storey"]:
        roof = "No slab lies on this storey. Give the roof as loads on the walls that carry it."
        own = {key: value for key, value in storey.items() if key not in ("slab", "roof")}
        hint = "" if storey.get("roof") else _hint(storey, {"slab": roof})
        parts.append(table_text("[[storey]]", own)[:-1] + hint + "\n")
        weight = f"load = {inline([{'action': 'permanent', 'area': '... kN/m2'}])}, per area of the slope"
        parts += [_table("[[storey.roof]]", each, {"load": weight}) for each in storey.get("roof", ())]
        hints = {
            "spans": 'spans = "x" or "y"',
            "E": "E = , of the slab",
            "load": f"load = {inline([{'action': each, 'area': '... kN/m2'} for each in ('permanent', 'imposed-a')])}, with its own weight unless it has a unit_weight",
        }
        for slab in storey.get("slab", ()):
            assumed = "# The model does not say how it spans. Check spans.\n" if "spans" in slab else ""
            parts.append(assumed + _table("[[storey.slab]]", slab, hints))
    if data.get("finding"):
        parts.append(
            "# What was left out or simplified. Results repeat it. Delete an entry once you have dealt with it.\n\n"
        )
        parts += [table_text("[[finding]]", each) for each in data["finding"]]
    if data.get("imported"):
        parts.append("# What the model said, so that a revision can tell its changes from yours. Leave it as it is.\n")
        parts.append(record_text(data["imported"]))
    return "".join(parts)[:-1]
