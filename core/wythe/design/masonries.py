"""The masonry that goes with a trial: other units or mortar, or units that fit another thickness.

Each is a whole table, in which no key is left that describes the old units.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import count, product
from typing import Any

from wythe.base import units
from wythe.base.documents import parse_text
from wythe.base.errors import KeyPath
from wythe.base.titles import key_title
from wythe.design.trials import Candidate, Change
from wythe.model.base import as_written
from wythe.model.masonry import Masonry, Restrictions
from wythe.model.members import Member, Wall
from wythe.model.project import Project
from wythe.model.sections import OuterLeaf
from wythe.packs.data.products import shelf_of, sibling

Table = dict[str, Any]
# Gives what a member's check comes to with some changes, in any form that can be compared.
ResultsWith = Callable[[Sequence[Change]], object]

# The grades in which units and mortar are sold. They are only tried: each standard derives its own strength from them.
_UNIT_KEYS: dict[str, Sequence[Any]] = {
    "mean_strength": (2.9, 3.6, 5.2, 7.3, 8.7, 10.4, 17.5, 22.5, 30, 40, 50),
    "fb": (2, 2.5, 3, 4, 5, 6, 7.5, 10, 12.5, 15, 20, 25, 30, 35, 40, 50, 60, 75),
    "strength_class": (2, 4, 6, 8, 12, 20, 28, 36, 48, 60),
}
_MORTAR_KEYS: dict[str, Sequence[Any]] = {
    "fm": (2, 2.5, 4, 5, 6, 10, 12, 15, 20),
    "mortar_class": ("M2", "M4", "M6", "M12"),
    "mortar_group": ("I", "II", "IIa", "III", "IIIa"),
}
_COMPRESSIVE = ("fk", "sigma0")
# They were declared for the units and mortar that the masonry has now.
DECLARED = (*_COMPRESSIVE, "fkh", "fxk1", "fxk2", "fvk0", "E")
# A wall of several units has joints of about 10 mm between them, and its thickness may miss their sum by this much.
_JOINT, _FIT = 10.0, 5.0
# For ranking hints, the next grade of a mortar counts as this much stronger.
_GROWTH_OF_A_GRADE = 1.5


@lru_cache(maxsize=2)
def _masonry_in(text: str) -> dict[str, Table]:
    return dict(parse_text(text, "the project").get("masonry", {})) if text else {}


def _as_the_user_wrote(project: Project, name: str, table: Table) -> Table:
    """A density stays a density."""
    spelt = _masonry_in(project._origin.text).get(name, {}) if project._origin else {}
    weights = {key: spelt[key] for key in ("unit_weight", "unit_density", "mortar_density") if key in spelt}
    masonry = project.masonry[name]
    return table | {
        key: text
        for key, text in weights.items()
        if units.read_quantity(text, units.UNIT_WEIGHT) == getattr(masonry, key)
    }


def table_of(project: Project, name: str) -> Table:
    """A masonry as a file would hold it: without what its product gives."""
    masonry = project.masonry[name]
    table = _as_the_user_wrote(project, name, as_written(masonry.model_dump(mode="json", exclude_unset=True)))
    found = shelf_of(project).get(masonry.product.casefold()) if masonry.product else None
    if found is None or masonry.provenance is None:
        return table
    given = found[1].masonry
    inherited = (given.keys() - {*masonry.provenance.changed}) | {"provenance"}
    own = {key: value for key, value in table.items() if key not in inherited}
    # A block of another width has other limits, so only those that the project made stricter are its own.
    theirs = Restrictions(**given.get("restrictions", {})).model_dump(mode="json")
    added = {key: value for key, value in table.get("restrictions", {}).items() if value != theirs[key]}
    rows = table.get("fire", [])[len(given.get("fire", ())) :]
    if added:
        own["restrictions"] = added
    if rows:
        own["fire"] = rows
    return own


def _outer_leaf(member: Member) -> OuterLeaf | None:
    return member.outer_leaf if isinstance(member, Wall) else None


def _given_to(path: KeyPath, member: Member, name: str, table: Table) -> tuple[Change, ...]:
    """An outer leaf that named no masonry keeps the one it had."""
    changes: list[Change] = [(("masonry", name), table), ((*path, "masonry"), name)]
    outer = _outer_leaf(member)
    if outer and outer.masonry is None:
        changes.append(((*path, "outer_leaf", "masonry"), member.masonry))
    return tuple(changes)


def _own_name(project: Project, member: Member) -> str:
    """Others may share the masonry, so the member gets a table of its own, or keeps the one that it got before."""
    outer = _outer_leaf(member)
    taken = {each.masonry for each in project.members if each.id != member.id}
    taken |= {leaf.masonry for each in project.members if (leaf := _outer_leaf(each)) and leaf.masonry}
    name = member.masonry.removesuffix(f"-{member.id}") + f"-{member.id}"
    while name in project.masonry and (name in taken or name != member.masonry or (outer and not outer.masonry)):
        name += "-2"
    return name


def _options(key: str) -> list[tuple[str, Any]]:
    usual = (_UNIT_KEYS | _MORTAR_KEYS)[key]
    return [(key, units.STRESS.show(value) if key in ("fb", "fm", "mean_strength") else value) for value in usual]


def _without(table: Table, keys: Sequence[str]) -> Table:
    return {key: value for key, value in table.items() if key not in keys}


def _varied_and_dropped(table: Table, trying: Callable[[Table], object]) -> tuple[list[str], list[str]]:
    """Of the units' keys, and of the mortar's, the one that the code reads is varied. The others are dropped.

    So are the declared strengths. `trying` gives the member's results with a masonry.
    """
    derived = _without(table, DECLARED)
    present = trying(derived)
    varied, dropped = [], [key for key in DECLARED if key in table]
    families = [_UNIT_KEYS] if table.get("mortar") == "thin-layer" else [_UNIT_KEYS, _MORTAR_KEYS]
    for family in families:
        stated = [key for key in family if key in table]
        for key in stated:
            if trying(_without(derived, [key])) != present:
                varied.append(key)
                dropped += [other for other in stated if other != key]
                break
    return varied, dropped


def other_strengths(project: Project, path: KeyPath, member: Member, results_with: ResultsWith) -> Iterator[Candidate]:
    """Each usual unit and mortar, weakest first, in the keys that the selected code reads.

    Those are the keys without which the member has other results. There is no candidate where it reads a declared
    compressive strength, or a product. The other declared strengths are dropped, but must suffice too, since they may
    be lower than the tables'.
    """
    table, name = table_of(project, member.masonry), _own_name(project, member)
    if "product" in table:
        return

    def trying(keys: Table) -> object:
        return results_with(_given_to(path, member, name, keys))

    if table.keys() & set(_COMPRESSIVE) and trying(table) != trying(_without(table, _COMPRESSIVE)):
        return
    varied, dropped = _varied_and_dropped(table, trying)
    if not varied:
        return
    for choice in product(*map(_options, varied)):
        text = ", ".join(f"{key} {value}" for key, value in choice)
        is_the_present_one = all(_growth(table, key, value) == 1 for key, value in choice)
        if is_the_present_one:
            yield Candidate(text, _given_to(path, member, name, table))
            continue
        new = _without(table, dropped) | dict(choice)
        kept = {key: table[key] for key in dropped if key in DECLARED and key not in _COMPRESSIVE}
        yield Candidate(
            text,
            _given_to(path, member, name, new),
            also=_given_to(path, member, name, new | kept) if kept else (),
            note=f"It drops {', '.join(dropped)}, which described the old masonry." if dropped else "",
        )


def stronger_by_one_key(project: Project, path: KeyPath, member: Member) -> Iterator[Candidate]:
    """For a hint: another unit, or another mortar, and nothing else changed."""
    table, name = table_of(project, member.masonry), _own_name(project, member)
    if "product" in table:
        return
    keys = [*_UNIT_KEYS, *(() if table.get("mortar") == "thin-layer" else _MORTAR_KEYS)]
    options = [option for each in keys if each in table for option in _options(each)]
    for key, value in options:
        changes = _given_to(path, member, name, table | {key: value})
        yield Candidate(
            f"{key} {value}", changes, growth=_growth(table, key, value), words=f"{key_title(key)}: {value}"
        )


def _growth(masonry: Mapping[str, Any], key: str, value: Any) -> float:
    """How many times as strong a value is as the one that the masonry has."""
    if key in ("mortar_class", "mortar_group"):
        grades, present = [each.lower() for each in _MORTAR_KEYS[key]], masonry[key].lower()
        # A designation that only an annex knows counts as weaker than all.
        present_grade = grades.index(present) if present in grades else -1
        return float(_GROWTH_OF_A_GRADE ** (grades.index(value.lower()) - present_grade))
    return float(str(value).split()[0]) / float(str(masonry[key]).split()[0])


def _units_across(width: float, thickness: float) -> int:
    """How many units make up a thickness; 0 if no whole number does. Two bricks of 102.5 mm make 215 mm."""
    number = round((thickness + _JOINT) / (width + _JOINT))
    return number if abs(number * (width + _JOINT) - _JOINT - thickness) <= _FIT else 0


def _fitted(masonry: Masonry, present: float, thickness: float) -> Table:
    """The keys that change with the thickness. Bricks are laid side by side, and a block is as wide as its wall."""
    key = "unit_height" if masonry.laid_flat else "unit_width"
    width = getattr(masonry, key)
    if width is None or thickness == present:
        return {}
    is_brick = not masonry.laid_flat and masonry.unit_height is not None and masonry.unit_height <= width
    across = _units_across(width, thickness)
    if across and (is_brick or _units_across(width, present) > 1):
        # That one leaf has no joint along it says nothing of two.
        gains_a_joint = across > 1 and present < 2 * width and masonry.longitudinal_joint is False
        return {"longitudinal_joint": None} if gains_a_joint else {}
    return {} if thickness == width else {key: units.LENGTH.show(thickness)}


def for_thickness(project: Project, path: KeyPath, member: Member, thickness: float) -> tuple[Change, ...] | None:
    """What gives the member units that fit a thickness. None for a product that is not made in that size."""
    masonry = project.masonry[member.masonry]
    keys = _fitted(masonry, member.thickness or thickness, thickness)
    if not keys:
        return ()
    table = table_of(project, member.masonry)
    if masonry.product and not keys.keys() <= {*table, "longitudinal_joint"}:
        other = sibling(shelf_of(project), masonry.product, keys)
        if other is None:
            return None
        keys = {"product": other}
    table = {key: value for key, value in (table | keys).items() if value is not None}
    stem = f"{re.sub(r'-[0-9.]+mm(-[0-9]+)?$', '', member.masonry)}-{thickness:g}mm"
    names = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    name = next(each for each in names if each not in project.masonry or table_of(project, each) == table)
    return _given_to(path, member, name, table)
