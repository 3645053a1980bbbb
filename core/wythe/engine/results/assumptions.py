"""The assumptions of the packs on which a result really rests."""

from collections.abc import Iterable, Iterator, Sequence

from wythe.model.masonry import Masonry
from wythe.packs.data.manifest import About, Assumption
from wythe.result import MemberResult


def _facts(member: MemberResult) -> Iterator[str]:
    yield from (f"kind:{member.kind}", f"route:{member.lateral_method}")
    for check in member.checks:
        yield from (f"check:{check.id}", f"situation:{check.situation}")
        yield from (f"value:{symbol}" for symbol in check.values)
        yield from (f"case:{symbol.rstrip('0123456789')}" for symbol in check.factors)
    yield from (f"value:{symbol}" for symbol in member.values)


def facts_of(members: Sequence[MemberResult], used: Iterable[str], masonries: Iterable[Masonry]) -> set[str]:
    """What is so of a result, in the words by which packs state their conditions."""
    facts = {f"parameter:{key.partition('.')[0]}" for key in used}
    facts |= {f"mortar:{masonry.mortar}" for masonry in masonries}
    # Thousands of members come in a few shapes, and one of each has the facts of all.
    one_of_each_shape = {_shape(member): member for member in members}
    return facts.union(*map(_facts, one_of_each_shape.values()))


def _shape(member: MemberResult) -> tuple[object, ...]:
    checks = ((check.id, len(check.values), *check.factors) for check in member.checks)
    return member.kind, member.lateral_method, *checks


def _holding(conditional: Iterable[Assumption], facts: set[str]) -> list[str]:
    """The texts of which one condition is met. A condition may join several facts by +."""
    return [each.text for each in conditional if any(facts.issuperset(when.split("+")) for when in each.when)]


def assumptions_used(abouts: Sequence[About], facts: set[str]) -> tuple[str, ...]:
    """Those of the packs that always hold, and those that the facts call for, each once."""
    texts = (text for about in abouts for text in (*about.assumptions, *_holding(about.assumptions_when, facts)))
    return tuple(dict.fromkeys(texts))


def left_unchecked(abouts: Sequence[About], facts: set[str]) -> list[str]:
    """What the packs leave to the user, always or with these facts."""
    return [text for about in abouts for text in (*about.not_checked, *_holding(about.not_checked_when, facts))]
