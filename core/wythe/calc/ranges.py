"""The masonry and walls for which a table holds."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from wythe.base.titles import choice_words


class Subject(NamedTuple):
    """What a value is looked up for."""

    name: str
    masonry: Any
    thickness: float


@dataclass(frozen=True)
class Range:
    """`choices` are by key of the masonry. `declare` is the key that takes the table's place outside the range."""

    choices: Mapping[str, tuple[object, ...]] = field(default_factory=dict, hash=False)
    least_thickness: float | None = None
    greatest_thickness: float | None = None
    least_fm: float | None = None
    declare: str | None = None

    def _terms(self) -> Iterator[tuple[str, str]]:
        for key, allowed in self.choices.items():
            words = " or ".join(choice_words(str(each)) for each in allowed)
            yield key, {"group": f"group {words}", "perpends": f"{words} perpends"}.get(key, words)
        yield from [("least_thickness", f"walls from {self.least_thickness:g} mm")] if self.least_thickness else ()
        yield from (
            [("greatest_thickness", f"walls up to {self.greatest_thickness:g} mm")] if self.greatest_thickness else ()
        )
        yield from [("least_fm", f"mortar from M{self.least_fm:g}")] if self.least_fm else ()

    def words(self) -> list[str]:
        """Each of its limits, as a report states it."""
        return [f"only for {words}" for _, words in self._terms()]

    def breach(self, subject: Subject) -> str | None:
        """Why it does not hold, and what to do. A mortar that gives no strength is taken to be strong enough."""
        masonry = subject.masonry
        outside = {key: getattr(masonry, key) not in allowed for key, allowed in self.choices.items()}
        outside["least_thickness"] = subject.thickness < (self.least_thickness or 0) - 1e-6
        outside["greatest_thickness"] = subject.thickness > (self.greatest_thickness or 1e9) + 1e-6
        outside["least_fm"] = masonry.fm is not None and masonry.fm < (self.least_fm or 0)
        for key, words in (each for each in self._terms() if outside[each[0]]):
            if key in self.choices and getattr(masonry, key) is None:
                return f"the table holds only for {words}; give {key} of masonry '{subject.name}'"
            remedy = (
                f"declare {self.declare} for masonry '{subject.name}'"
                if self.declare
                else "give its value under [code.parameters]"
            )
            return f"the table holds only for {words}; {remedy}"
        return None
