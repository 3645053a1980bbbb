"""Slips in a pack's data that would leave a table or a row unread."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from difflib import get_close_matches
from functools import cache
from typing import Any, Literal, get_args, get_origin

from wythe.base.errors import InputError, did_you_mean
from wythe.model.loads import Acting
from wythe.model.masonry import Masonry
from wythe.packs.data.manifest import Table
from wythe.packs.discovery import Pack, find, installed, usable
from wythe.packs.slips import mentions

_NUMBER = re.compile(r"[0-9]+(_[0-9]+)?")


def beneath(pack: Pack) -> list[Pack]:
    """The packs that may read the values of an annex or a supplement: its standards, and all that is used with them."""
    packs, about = usable(), pack.manifest.pack
    names = [*about.standards, *about.requires]
    for name, other in usable("supplement").items():
        if set(other.manifest.pack.standards) & set(about.standards):
            names.append(name)
    names += [name for each in names if each in packs for name in packs[each].manifest.pack.requires]
    required = {name for each in packs.values() for name in each.manifest.pack.requires}
    names += [name for name in usable("basis") if name not in required]
    return [packs[name] for name in dict.fromkeys(names) if name in packs and name != pack.name]


def data_slips(pack: Pack, selected: Sequence[Pack] = ()) -> list[str]:
    """The packs that are `selected` with it are tried first, since they have been read already."""
    found = list(_given_twice(pack))
    if pack.manifest.pack.kind not in ("annex", "supplement"):
        return found + [slip for table in pack.manifest.parameter for slip in _own_rows(pack, table, [])]
    doubtful = [table for table in pack.manifest.parameter if not _is_plainly_read(pack, table, selected)]
    if doubtful:
        named = [*selected, *_standards(pack)]
        doubtful = [table for table in doubtful if not _is_plainly_read(pack, table, named)]
    if doubtful or pack.manifest.pack.withdraws or pack.manifest.pack.withdraws_checks:
        served = beneath(pack)
        found += [slip for table in doubtful for slip in _table_slips(pack, table, served)]
        found += _withdrawn(pack, served)
    return list(dict.fromkeys(found))


def _standards(pack: Pack) -> Iterator[Pack]:
    """Those that it serves and that can be read."""
    for name in pack.manifest.pack.standards:
        with suppress(InputError):
            yield find(name, "standard")


def _is_plainly_read(pack: Pack, table: Table, selected: Sequence[Pack]) -> bool:
    is_theirs = any(each.name == table.name for other in selected for each in other.manifest.parameter)
    is_read = is_theirs or (table.lent and pack.is_shipped) or _names_it(pack, [], table.name)
    return is_read and not any(_table_slips(pack, table, selected))


def _names_it(pack: Pack, served: Sequence[Pack], name: str) -> bool:
    """Whether the pack's own code has the name, or that of a pack from outside Wythe."""
    shipped = [each for each in installed().values() if each.is_shipped and each.folder != pack.folder]
    return mentions.mentions((pack, *served), name, apart_from=shipped)


def _is_read(pack: Pack, served: Sequence[Pack], name: str) -> bool:
    """Of a table that no standard has. Wythe's own code is full of names that are those of steps, checks and symbols."""
    if _names_it(pack, served, name) or mentions.looks_up((pack, *served), name):
        return True
    if name in mentions.provided_steps(served) or not mentions.mentions((pack, *served), name):
        return False
    shipped = (each for each in usable().values() if each.is_shipped)
    return any(table.name == name for each in shipped for table in each.manifest.parameter)


def _given_twice(pack: Pack) -> Iterator[str]:
    editions, seen = pack.manifest.pack.editions, set()
    for table in pack.manifest.parameter:
        for edition in table.editions or editions:
            if edition not in editions:
                yield f"{table.name} names the unknown edition {edition}; {did_you_mean(edition, editions)}"
            for key in table.entries():
                if (key, edition) in seen:
                    yield f"{key} is given twice; keep one"
                seen.add((key, edition))


def _withdrawn(pack: Pack, served: Sequence[Pack]) -> Iterator[str]:
    about, abouts = pack.manifest.pack, [each.manifest.pack for each in served]
    methods = {name for each in abouts for name in each.methods}
    for name in about.withdraws:
        if methods and name not in methods:
            yield f"it withdraws the method {name}, which no standard has; {did_you_mean(name, methods)}"
    checks = {offer.id for each in abouts for offer in each.checks}
    for name in about.withdraws_checks:
        if served and name not in checks and not mentions.mentions((*served, pack), name):
            yield f"it withdraws the check {name}, which no pack makes; {did_you_mean(name, checks)}"


def _table_slips(pack: Pack, table: Table, served: Sequence[Pack]) -> Iterator[str]:
    theirs = [each for other in served for each in other.manifest.parameter if each.name == table.name]
    if theirs:
        if all(each.unit != table.unit for each in theirs):
            yield f"{table.name} has the unit '{table.unit}', and the standard's has '{theirs[0].unit}'; use that"
        yield from _one_for_both(table, theirs)
        yield from _replaced_rows(pack, table, theirs, served)
    elif (table.lent and pack.is_shipped) or _is_read(pack, served, table.name):
        yield from _own_rows(pack, table, served)
    elif table.name in mentions.provided_steps(served):
        yield (
            f"nothing reads the parameter {table.name}, which is the name of a step; "
            "provide that step in code, or give a table that `wythe packs show` lists"
        )
    else:
        names = {each.name for other in served for each in other.manifest.parameter}
        near = [each for each in names if each.casefold() == table.name.casefold()]
        near = near or get_close_matches(table.name, names, n=1)
        # Code can spell a name in ways that its text does not show, so with code only a near miss is refused.
        is_near_miss = near and get_close_matches(table.name.casefold(), [near[0].casefold()], cutoff=0.75)
        if is_near_miss or not any(name.startswith("wythe_") for name in vars(pack.load())):
            remedy = f"did you mean '{near[0]}'?" if near else "check its name against `wythe packs show`"
            yield f"nothing reads the parameter {table.name}; {remedy}"


def _one_for_both(table: Table, theirs: Sequence[Table]) -> Iterator[str]:
    """A factor above 1 on the weight that holds a wall down would pass a wall that tips over."""
    opposites = next((each.opposites for each in theirs if each.opposites), None)
    value = table.values.get("*", table.value)
    if opposites is None or value is None:
        return
    first, second = opposites.rows
    is_harmless = 0 <= value <= opposites.one_value_up_to
    if not is_harmless and second not in table.values:
        yield f"one value of {table.name} would serve {first} and {second} alike; give each under values"


def _literals(annotation: Any) -> Iterator[str]:
    for each in get_args(annotation):
        yield from [each] if get_origin(annotation) is Literal else _literals(each)


@cache
def _choices() -> list[frozenset[str]]:
    """For each key by which tables go, such as the kind of unit or the action, all that a user can write."""
    fields = (*Masonry.model_fields.values(), *Acting.model_fields.values())
    return [choices for field in fields if (choices := frozenset(_literals(field.annotation)))]


def _completed(words: Iterable[str]) -> set[str]:
    """With all other choices of the keys that they are choices of."""
    words = set(words)
    return words.union(*(choices for choices in _choices() if choices & words))


def _columns(tables: Iterable[Table]) -> list[set[str]]:
    """The words at each place of the keys."""
    columns: list[set[str]] = []
    for key in (key for table in tables for key in table.values):
        for place, word in enumerate(key.split(".")):
            columns += [set()] * (place == len(columns))
            columns[place] |= {word} - {"*"}
    return columns


def _shape(word: str) -> str:
    """M4 is like M2_5, and 140 like 115."""
    return re.sub(r"[0-9]+(_[0-9]+)?", "0", word)


def _replaced_rows(pack: Pack, table: Table, theirs: Sequence[Table], served: Sequence[Pack]) -> Iterator[str]:
    """Each part of a key must be a word that the look-up can have at that place."""
    columns = [_completed(words) for words in _columns(theirs)]
    depth = max(len(columns), *(len(each.parts) for each in theirs))
    # The words that the pack itself brings.
    choices = {choice for each in pack.manifest.input for choice in each.choices}
    own = {*pack.manifest.pack.execution_classes, *choices}

    def remedy_for(word: str, place: int) -> str | None:
        """None if the word may stand at this place of a key."""
        known = columns[place] if place < len(columns) else set()
        if advice := _wrong_number(word, known, _numbered(pack, theirs, place)):
            return advice
        if word == "*" or word in known or _shape(word) in map(_shape, known):
            return None
        if any(word in each for each in columns):
            return "it belongs at another place of the key"
        is_named = any(word in each.words for each in theirs)
        if is_named or word in own or _is_looked_up(word, known, table, pack, served):
            return None
        if known:
            return did_you_mean(word, known | own)
        # Where the standard's table has only *, its code has the words.
        in_code = mentions.words_beside(served, table.name)
        if get_close_matches(word, in_code, n=1):
            return did_you_mean(word, in_code)
        return "see `wythe packs show` for its keys"

    for key in (*table.values, *(each.keys for each in table.covers if each.keys)):
        parts = key.split(".")
        if len(parts) > depth and len(parts) > mentions.longest_look_up((pack, *served), table.name):
            yield f'nothing reads the row "{key}" of {table.name}, whose keys have {depth} parts; {_shortened(key, depth)}'
            continue
        for place, word in enumerate(parts):
            if remedy := remedy_for(word, place):
                yield f"nothing reads the row \"{key}\" of {table.name}, since '{word}' is no choice there; {remedy}"
                break


def _shortened(key: str, depth: int) -> str:
    """The remedy for a key that has more parts than `depth`."""
    if not depth:
        return "give one value"
    remedy = f"write {'.'.join(key.split('.')[:depth])}"
    if re.search(r"(^|\.)[0-9]+\.[0-9]", key):
        return f"write a decimal point as _, or else {remedy}"
    return remedy


def _numbered(pack: Pack, theirs: Sequence[Table], place: int) -> Collection[str]:
    """All that a project can give, at a place of the key that holds the group of the units or the execution class."""
    if theirs[0].name in mentions.quoted_words([pack]):
        # Its own code may read the table by other numbers.
        return ()
    wordings = {each.parts[place] for each in theirs if place < len(each.parts)}
    if "group {}" in wordings:
        return tuple("1234")
    if any(each.execution_class_at == place + 1 for each in theirs):
        return pack.manifest.pack.execution_classes or tuple("12345")
    return ()


def _wrong_number(word: str, known: set[str], allowed: Collection[str]) -> str | None:
    """The remedy for a number in a key that no look-up can have."""
    if not _NUMBER.fullmatch(word) or word in allowed:
        return None
    shortest = f"{float(word.replace('_', '.')):g}".replace(".", "_")
    if word != shortest and word not in known and any(map(_NUMBER.fullmatch, known)):
        return f"write {shortest}"
    if allowed:
        return f"use one of: {', '.join(allowed)}"
    # Terrain 0 stands beside i to iv, and makes no terrain 3.
    if word not in known and set(filter(_NUMBER.fullmatch, known)) == {"0"} != known:
        return f"use one of: {', '.join(sorted(known))}"
    return None


def _is_looked_up(word: str, known: set[str], table: Table, pack: Pack, served: Sequence[Pack]) -> bool:
    """Of a word that the standard's table lacks at a place where it has the `known` ones."""
    if word[:1].isdigit():
        return not known
    if word in mentions.quoted_words([pack]) or (not known and any(word in each for each in _choices())):
        return True
    return word in mentions.words_beside(served, table.name)


def _own_rows(pack: Pack, table: Table, served: Sequence[Pack]) -> Iterator[str]:
    """Of a table that only the pack has, only a near miss of one of the user's choices can be told."""
    everything = frozenset().union(*_choices())
    for words in _columns([table]):
        choices = _completed(words & everything)
        for word in sorted(words - choices):
            near = get_close_matches(word, choices, n=1, cutoff=0.75)
            is_slip = near and abs(len(near[0]) - len(word)) < 2 and not any(map(str.isdigit, word))
            if is_slip and not mentions.mentions((pack, *served), word):
                yield f"nothing reads the rows '{word}' of {table.name}; did you mean '{near[0]}'?"
