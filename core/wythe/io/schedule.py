"""Members from a table. A bad row is reported by its number, and the others are still checked."""

import hashlib
import re
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Executor
from dataclasses import replace
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from wythe.base.documents import fields_at, problems_of
from wythe.base.errors import InputError, KeyPath, Problem, did_you_mean
from wythe.engine.given.forces import ACTIONS
from wythe.engine.run import Run, Task, placed, tasks_of
from wythe.io.project_file import spell_masonry, spellings
from wythe.io.tables import Row, TableFile, read_table
from wythe.model.members import Column, Member, Wall
from wythe.model.project import Project, unknown_masonry
from wythe.model.types import unknown_type, with_type
from wythe.result import MemberResult, Result

_LISTS = ("floor", "openings", "posts", "chases")
_WORDS = {"true": True, "yes": True, "wahr": True, "ja": True, "1": True}
_WORDS |= {"false": False, "no": False, "falsch": False, "nein": False, "0": False}


def _kind_of_value(field: object) -> str:
    """A key of a pack says what it holds. For one of the core, its annotation tells."""
    if holds := getattr(field, "type", None):
        return str(holds)
    if "Measured" in str(field):
        return "quantity"
    return "flag" if "Strict(" in str(field) else "text"


def _key_of(heading: str) -> tuple[KeyPath, str]:
    """The path that a heading names, and whether it holds a flag, a quantity or text. Loads are keyed by action, floors by number."""
    # `plain` is the same path with 0 for each number, by which the keys at that place are looked up.
    path: list[str | int] = []
    plain: list[str | int] = []
    words = deque(re.split(r"[. ]+", heading))
    while words:
        fields = fields_at(Column, tuple(plain)) | fields_at(Wall, tuple(plain))
        known = {key.lower(): key for key in fields if key not in ("load", "stands_on")}
        word = words.popleft()
        # A heading may have spaces where a key has underscores.
        while words and word not in known and any(key.startswith(f"{word}_{words[0]}") for key in known):
            word += f"_{words.popleft()}"
        if words and f"{word}_{words[0]}" in known:
            word += f"_{words.popleft()}"
        number = words.popleft() if words and words[0].isdigit() else "1"
        if word in ACTIONS and "load" in fields:
            path, plain = [*path, "load", f"{word} {number}"], [*plain, "load", 0]
        elif word in _LISTS and word in known:
            path, plain = [*path, word, f" {number}"], [*plain, word, 0]
        elif word == "spacing" and path[-1:] == ["ties"] and not words:
            return (*path, word, f" {number}"), "quantity"
        elif word in known:
            path, plain = [*path, known[word]], [*plain, known[word]]
            if not words and fields_at(Wall, tuple(plain)) == fields_at(Wall, tuple(plain[:-1])):
                return tuple(path), _kind_of_value(fields[known[word]])
        else:
            raise ValueError(
                f"unknown heading '{heading}'; {did_you_mean(word, [*known, *(ACTIONS if 'load' in fields else ())])}"
            )
    raise ValueError(f"the heading '{heading}' names a group of keys; add the key, like 'permanent line'")


def _as_lists(table: dict[Any, Any]) -> dict[Any, Any]:
    tidy = {key: _as_lists(value) if isinstance(value, dict) else value for key, value in table.items()}
    if isinstance(tidy.get("load"), dict):
        tidy["load"] = [{"action": name.split()[0], **load} for name, load in tidy["load"].items()]
    return tidy | {
        key: [tidy[key][n] for n in sorted(tidy[key], key=int)]
        for key in (*_LISTS, "spacing")
        if isinstance(tidy.get(key), dict)
    }


class Schedule:
    """The members of a project, then one for each row of a table. A row with a width is a column."""

    def __init__(
        self, project: Project, path: Path | TableFile, *, working: bool = False, foundations: bool = False
    ) -> None:
        with placed(project):
            self.run = Run(project, working=working)
        self.project = project = self.run.project
        self.foundations, self.table = foundations, read_table(path)
        self.keys = self.table.keys(_key_of)
        self.problems: list[Problem] = []
        self.size_guess = len(project.members) + self.table.size_guess
        self._ids = {member.id for member in project.members}
        self._spellings = spellings(project.masonry)
        self._digest = hashlib.sha256()

    def _member(self, row: Row) -> Member:
        if row.fault:
            raise InputError(row.fault)
        data: dict[Any, Any] = {}
        for column, text in row.cells.items():
            if column in self.keys:
                (*parents, key), holds = self.keys[column]
                table = data
                for part in parents:
                    table = table.setdefault(part, {})
                text = self.table.headings[column].quantity(text) if holds == "quantity" else text
                table[key] = _WORDS.get(text.lower(), text) if holds == "flag" else text
        model, data = Column if "width" in data else Wall, _as_lists(data)
        if model is Wall:
            if unknown := [Problem(text, key) for key, text in unknown_type(data, self.project.type)]:
                raise InputError(unknown)
            data = with_type(data, self.project.type)
        spell_masonry(data, self._spellings)
        try:
            member = model.model_validate(data, by_name=False)
        except ValidationError as error:
            raise InputError(problems_of(model, error, None)) from None
        problems = [Problem(text, key) for key, text in unknown_masonry(member, self.project.masonry)]
        if member.id in self._ids:
            problems.append(Problem(f"the id '{member.id}' is used twice; give each member its own", ("id",)))
        self._ids.add(member.id)
        if problems:
            raise InputError(problems)
        self._digest.update(member.model_dump_json(exclude_defaults=True).encode())
        return member

    def _refused(self, id: str, line: int | None, error: InputError) -> MemberResult:
        name = self.table.name if line else None
        problems = [replace(each, file=name, line=line, member=id) for each in error.problems]
        self.problems += problems
        return MemberResult(
            id,
            "not-verified",
            None,
            tuple(f"bad input: {replace(each, file=None, line=None, member=None)}" for each in problems),
        )

    def members(self, executor: Executor | None = None) -> Iterator[MemberResult]:
        """Results in the order of the table, one at a time. A bad row gives a member that is not verified."""
        order: deque[tuple[str, int | None, InputError | None]] = deque()
        id_column = next(column for column, (path, _) in self.keys.items() if path == ("id",))

        def tasks() -> Iterator[Task]:
            for task in tasks_of(self.project, foundations=self.foundations):
                order.append((task.variants[0].id, None, None))
                yield task
            for row in self.table.rows:
                id = "".join(filter(str.isprintable, row.cells.get(id_column, "")))[:120] or f"row {row.number}"
                try:
                    member = self._member(row)
                except InputError as error:
                    order.append((id, row.number, error))
                    continue
                order.append((id, row.number, None))
                yield Task((member,), self.foundations)

        def bad_rows() -> Iterator[MemberResult]:
            while order and (error := order[0][2]):
                yield self._refused(*order.popleft()[:2], error)

        for outcome in self.run.outcomes(tasks(), executor):
            yield from bad_rows()
            id, line, _ = order.popleft()
            yield self._refused(id, line, outcome) if isinstance(outcome, InputError) else outcome
        yield from bad_rows()
        if not self._ids and not self.problems:
            raise InputError([Problem("the table has no rows; add a wall under the header", file=self.table.name)])

    def result(self, members: list[MemberResult]) -> Result:
        """The result of the whole schedule, with the notes on how its table was read."""
        result = self.run.result(members, self.run.input_hash(self._digest.digest()))
        return replace(result, messages=(*result.messages, *self.table.notes))
