"""A project: the code, the masonry, and the members to verify."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, PrivateAttr, model_validator

from wythe.base.errors import InputError, KeyPath, did_you_mean
from wythe.model.base import SLACK, Fault, Model, Name, Text, about, refuse
from wythe.model.masonry import Masonry
from wythe.model.members import Column, Member, Wall
from wythe.model.settings import Building, Code, Earthquake, Heading
from wythe.model.storeys import Finding, Storey, storey_faults
from wythe.model.types import WallType, with_types

MOST_MEMBERS = 200_000
MOST_STOREYS = 50


def _as_number(value: object) -> object:
    return int(value) if isinstance(value, str) and re.fullmatch(r"\s*[0-9]{1,4}\s*", value) else value


@dataclass(frozen=True)
class Origin:
    """The text that a project was read from, and the folder whose files it may name."""

    name: str
    text: str
    folder: Path | None = None


class ImportRecord(Model):
    """What an architect's model said when it was imported. A revision tells the model's changes from the user's by it."""

    findings: tuple[Name, ...] = about("A checksum of each finding.", ())
    elements: dict[Text, Text] = about("By element, a checksum of each of its keys.", {})


class Project(Model):
    """Everything that a project file holds."""

    format: Annotated[Literal[1], BeforeValidator(_as_number)] = about("The version of the file format.", 1)
    project: Heading = Heading.model_construct()
    building: Building = Building.model_construct()
    earthquake: Earthquake | None = None
    code: Code
    masonry: dict[Name, Masonry] = about("Kinds of masonry, by name.", {})
    type: dict[Name, WallType] = about("Kinds of wall, by name.", {}, max_length=500)
    wall: tuple[Wall, ...] = about("The walls.", (), max_length=MOST_MEMBERS)
    column: tuple[Column, ...] = about("The columns.", (), max_length=MOST_MEMBERS)
    storey: tuple[Storey, ...] = about("A plan: its storeys, from the lowest up.", (), max_length=MOST_STOREYS)
    finding: tuple[Finding, ...] = about("What holds for a plan that was written out as members.", ())
    imported: ImportRecord | None = about("Written by wythe import. No check reads it.", exclude=True)

    _origin: Origin | None = PrivateAttr(None)
    # The record of the plan that these members were written out from.
    _plan: Any = PrivateAttr(None)
    # What the ledger of that plan puts on each storey and member.
    _accounts: Any = PrivateAttr(None)

    @model_validator(mode="before")
    @classmethod
    def _fill_in_types(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        data, unknown = with_types(data)
        refuse(unknown)
        return data

    def __eq__(self, other: object) -> bool:
        """Projects are equal by what they say, whichever text or file they came from."""
        return self.__dict__ == other.__dict__ if isinstance(other, Project) else NotImplemented

    def replace(self, **changes: Any) -> Self:
        """A copy with other tables. It finds the files that it names where this project does."""
        changed = super().replace(**changes)
        # The lines of the text are no longer those of its keys.
        changed._origin = self._origin and Origin("project", "", self._origin.folder)
        return changed

    def with_member(self, id: str, /, **changes: Any) -> Self:
        """A copy in which one wall or column has other keys. One of a plan is named Storey/Wall."""
        ids = []
        for owner, prefix in ((self, ""), *((storey, f"{storey.id}/") for storey in self.storey)):
            for table in ("wall", "column"):
                members = getattr(owner, table)
                ids += [prefix + each.id for each in members]
                if any(prefix + each.id == id for each in members):
                    new = {table: [each.replace(**changes) if prefix + each.id == id else each for each in members]}
                    if owner is self:
                        return self.replace(**new)
                    return self.replace(storey=[e.replace(**new) if e is owner else e for e in self.storey])
        raise InputError(f"there is no member '{id}'; {did_you_mean(id, ids)}")

    @property
    def members(self) -> tuple[Member, ...]:
        """The walls, and then the columns."""
        return (*self.wall, *self.column)

    def resolve(self, name: str) -> Path:
        """A file that the project names, which lies relative to the project file."""
        folder = self._origin.folder if self._origin else Path()
        if folder is None:
            raise InputError(f"this project has no folder, so it cannot name the file '{name}'; remove the key")
        return folder / name

    def located_members(self) -> Iterator[tuple[KeyPath, Member]]:
        """Each member, with its place in the file."""
        for table in ("wall", "column"):
            for index, member in enumerate(getattr(self, table)):
                yield (table, index), member

    def faults(self) -> Iterator[Fault]:
        by_id: dict[str, Member] = {}
        for path, member in self.located_members():
            if by_id.setdefault(member.id, member) is not member:
                yield (*path, "id"), f"the id '{member.id}' is used twice; give each member its own"
            yield from (((*path, *key), text) for key, text in unknown_masonry(member, self.masonry))
        for path, member in self.located_members():
            if member.stands_on and (text := _misplaced_in_stack(member, by_id)):
                yield (*path, "stands_on"), text
        yield from storey_faults(self.storey, self.masonry)
        for index, storey in enumerate(self.storey):
            for table in ("wall", "column"):
                for number, member in enumerate(getattr(storey, table)):
                    path = ("storey", index, table, number)
                    yield from (((*path, *key), text) for key, text in unknown_masonry(member, self.masonry))
        if self.building.ground_slab and not self.storey:
            yield (
                ("building", "ground_slab"),
                "this is for a plan, and there is no storey; give walls a floor at the foot",
            )
        for path, member in self.located_members():
            above = member.head.runs_on
            if above and (above.wall == member.id or not isinstance(by_id.get(above.wall), Wall)):
                yield (
                    (*path, "head", "runs_on", "wall"),
                    f"there is no wall '{above.wall}'; {did_you_mean(above.wall, by_id)}",
                )
        if self.building.wind and not self.storey:
            yield ("building", "wind"), "this wind acts on a plan, and there is no storey; give walls a pressure load"
        if self.building.snow and not self.storey:
            yield ("building", "snow"), "this snow lies on a plan, and there is no storey; give walls a snow load"


def unknown_masonry(member: Member, known: Mapping[str, object]) -> Iterator[Fault]:
    """A fault for each masonry that a member names and the project lacks."""
    users: dict[KeyPath, object] = {
        (): member,
        ("outer_leaf",): getattr(member, "outer_leaf", None),
        ("head", "wall"): member.head.wall,
        ("foot", "wall"): member.foot.wall,
    }
    users |= {("openings", n, "jambs"): each.jambs for n, each in enumerate(getattr(member, "openings", ()))}
    for path, user in users.items():
        name = getattr(user, "masonry", None)
        if name is not None and name not in known:
            remedy = did_you_mean(name, known) if known else f"add a [masonry.{name}] table"
            yield (*path, "masonry"), f"unknown masonry '{name}'; {remedy}"


def _misplaced_in_stack(member: Member, by_id: Mapping[str, Member]) -> str | None:
    below = by_id.get(member.stands_on or "")
    if below is None:
        return f"it stands on '{member.stands_on}', which is unknown; {did_you_mean(str(member.stands_on), by_id)}"
    chain = [member.id]
    lower: Member | None = below
    while lower is not None:
        if lower.id in chain:
            return f"the walls stand on each other in a cycle ({' on '.join([*chain, lower.id])}); end it at the lowest"
        if len(chain) >= MOST_STOREYS:
            return f"the stack has more than {MOST_STOREYS} storeys; check stands_on"
        chain.append(lower.id)
        lower = by_id.get(lower.stands_on or "")
    if "free" in (member.head.support, member.foot.support, below.head.support):
        return f"a stack passes no moment down, so its walls are held at head and foot; give its load on '{below.id}' as eccentric loads"
    if getattr(below, "gable", None):
        return f"'{below.id}' has a gable, and can carry no wall; give the loads on it instead"
    if isinstance(below, Column) and (member.length, member.stands_at) != (below.width, 0):
        return f"a column carries only a member of its own width; give the loads on '{below.id}' as axial loads"
    if getattr(below, "section", None) or getattr(member, "section", None):
        return "a wall with a section cannot be stacked; give the loads from above as line loads"
    if below.head.floor and member.foot.floor != below.head.floor and any(each.load for each in member.foot.floor):
        return f"its foot floor differs from the head floor of '{below.id}'; describe that floor once, on '{below.id}'"
    if (member.length is None) != (below.length is None):
        return f"only one of it and '{below.id}' has a length; give both a length, or neither"
    if member.length and below.length and member.stands_at + member.length > below.length + SLACK:
        return f"it runs past the end of '{below.id}'; correct its length or stands_at"
    return None
