"""What an annex changes: against its standards, or against another annex."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wythe.calc.parameters import Layer, Parameters
from wythe.packs.derivations import steps_of
from wythe.packs.discovery import Pack
from wythe.packs.slips import mentions
from wythe.packs.slips.hooks import marked_hooks
from wythe.packs.slips.rows import beneath


class Change(NamedTuple):
    """A value, without and with the annex. It is "none" where the user would be asked for it."""

    key: str
    before: str
    after: str
    clause: str


def _layer(pack: Pack, edition: str) -> Layer:
    editions = pack.manifest.pack.editions
    return pack.layer(edition if edition in editions else next(iter(editions)))


def layers_beneath(pack: Pack, edition: str) -> list[Layer]:
    """The values that hold without an annex."""
    return [_layer(each, edition) for each in beneath(pack)] if pack.manifest.pack.standards else []


def changed_values(pack: Pack, rival: Pack | None, edition: str) -> Iterator[Change]:
    """Row by row, of every table that either annex gives. Rows that come out the same are left out."""
    layers, below = [_layer(each, edition) for each in (pack, rival) if each], layers_beneath(pack, edition)
    after, before = Parameters([layers[0], *below]), Parameters([*layers[1:], *below])
    for name in dict.fromkeys(name for layer in layers for name in layer.tables):
        keys = [each.key for layer in layers for each in layer.tables.get(name, ())]
        if any(name in layer.closed for layer in layers):
            # A table that replaces the standard's takes away the rows that it does not give.
            rows = (each.key for layer in below for each in layer.tables.get(name, ()))
            keys += [key for key in rows if "none" in (_shown(after, key), _shown(before, key))]
        for key in sorted(set(keys)):
            found = after.find(*key.split("."))
            change = Change(key, _shown(before, key), _shown(after, key), found.clause if found else "")
            if change.before != change.after:
                yield change


def _shown(parameters: Parameters, key: str) -> str:
    """The value of a key, or the range of the rows that it stands for."""
    name, *index = key.split(".")
    if found := parameters.find(name, *index):
        return found.kind.show(found.value)
    for layer in parameters.layers:
        if rows := [each for each in layer.tables.get(name, ()) if _overlap(each.key.split(".")[1:], index)]:
            bounds = (min(each.value for each in rows), max(each.value for each in rows))
            return " to ".join(dict.fromkeys(map(rows[0].kind.show, bounds)))
        if name in layer.closed:
            break
    return "none"


def _overlap(first: Sequence[str], second: Sequence[str]) -> bool:
    return all(a == b or "*" in (a, b) for a, b in zip(first, second, strict=False))


def changed_rules(pack: Pack) -> dict[str, Sequence[str]]:
    """All that an annex changes beside values, by what it does."""
    about, served, steps = pack.manifest.pack, beneath(pack), steps_of(pack.load())
    theirs = mentions.provided_steps(served) | {step for each in served for step in steps_of(each.load())}
    hooks = [name for name in marked_hooks(pack.load()) if name != "wythe_derive" or not steps]
    return {
        "replaces the steps": [each for each in steps if each in theirs],
        "adds the steps": [each for each in steps if each not in theirs],
        "implements the hooks": hooks,
        "makes the checks": list(dict.fromkeys(each.id for each in about.checks)),
        "withdraws the checks": about.withdraws_checks,
        "withdraws the methods": about.withdraws,
        "has the combinations": about.combinations,
        "has the execution classes": list(about.execution_classes),
        "adds the keys": [each.name for each in pack.manifest.input],
        "has translations into": list(pack.translations),
    }
