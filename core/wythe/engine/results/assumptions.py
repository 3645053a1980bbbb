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
    shapes = {(m.kind, m.lateral_method, *((c.id, len(c.values), *c.factors) for c in m.checks)): m for m in members}
    facts = {f"parameter:{key.partition('.')[0]}" for key in used}.union(*map(_facts, shapes.values()))
    return facts | {f"mortar:{masonry.mortar}" for masonry in masonries}


def _holding(conditional: Iterable[Assumption], facts: set[str]) -> list[str]:
    return [each.text for each in conditional if any(facts.issuperset(when.split("+")) for when in each.when)]


def assumptions_used(abouts: Sequence[About], facts: set[str]) -> tuple[str, ...]:
    texts = (text for about in abouts for text in (*about.assumptions, *_holding(about.assumptions_when, facts)))
    return tuple(dict.fromkeys(texts))


def left_unchecked(abouts: Sequence[About], facts: set[str]) -> list[str]:
    return [text for about in abouts for text in (*about.not_checked, *_holding(about.not_checked_when, facts))]
