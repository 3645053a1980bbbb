"""Wall types: keys that several walls share, written once under [type.NAME]."""

from collections.abc import Iterator, Mapping
from copy import copy
from typing import TYPE_CHECKING, Any

from pydantic import BaseModel, ValidationError, create_model

from wythe.base.errors import KeyPath, did_you_mean
from wythe.model.base import Extensible, Fault, as_written
from wythe.model.storeys import PlanWall

# What says which wall it is, and where it stands.
_OF_ONE_WALL = ("id", "type", "start", "end", "global_id", "declared", "stands_on", "stands_at", "panels")


class _Shared(Extensible):
    table = "member"


if TYPE_CHECKING:

    class WallType(_Shared): ...

else:
    WallType = create_model(
        "WallType",
        __base__=_Shared,
        __module__=__name__,
        __doc__="Keys that walls share. A wall's own keys win over its type's, and the type's over its storey's.",
        **{
            key: (field.annotation, copy(field))
            for key, field in PlanWall.model_fields.items()
            if key not in _OF_ONE_WALL
        },
    )


def _as_table(value: Any) -> Any:
    if isinstance(value, BaseModel):
        return as_written(value.model_dump(mode="json", by_alias=True, exclude_unset=True))
    return value


def _merged(shared: Any, own: Any) -> Any:
    """Tables merge key by key. Anything else of the wall's own, a list too, replaces the type's."""
    shared, own = _as_table(shared), _as_table(own)
    if not (isinstance(shared, Mapping) and isinstance(own, Mapping)):
        return own
    return {**shared, **{key: _merged(shared[key], value) if key in shared else value for key, value in own.items()}}


def _name_of(wall: Any) -> str | None:
    name = wall.get("type") if isinstance(wall, Mapping) else getattr(wall, "type", None)
    return None if name is None else str(name)


def with_type(wall: Any, types: Mapping[str, Any]) -> Any:
    """The table of a wall, with the keys of its type filled in. An unknown type is left for `unknown_type` to name."""
    name = _name_of(wall)
    return _merged(types[name], wall) if name in types and name is not None else wall


def unknown_type(wall: Any, types: Mapping[str, Any]) -> Iterator[Fault]:
    """The fault of a wall that names a type which the project lacks."""
    name = _name_of(wall)
    if name is not None and name not in types:
        remedy = did_you_mean(name, types) if types else f"add a [type.{name}] table"
        yield ("type",), f"unknown type '{name}'; {remedy}"


def with_types(data: dict[str, Any]) -> tuple[dict[str, Any], list[Fault]]:
    """A project's tables with every wall's type filled in, and the walls whose type is unknown."""
    types, faults = data.get("type", {}), list[Fault]()
    if not isinstance(types, Mapping):
        return data, faults
    for table in types.values():
        try:
            WallType.model_validate(table)
        except ValidationError:
            # Its fault is to be named once, at the type, and not at each wall that has it.
            return {key: value for key, value in data.items() if key not in ("wall", "storey")}, faults

    def filled(owner: Any, path: KeyPath) -> Any:
        walls = owner.get("wall") if isinstance(owner, Mapping) else getattr(owner, "wall", None)
        if not isinstance(walls, list | tuple) or not any(map(_name_of, walls)):
            return owner
        for index, wall in enumerate(walls):
            faults.extend(((*path, "wall", index, *key), text) for key, text in unknown_type(wall, types))
        return {**_as_table(owner), "wall": [with_type(wall, types) for wall in walls]}

    data = filled(data, ())
    if isinstance(data.get("storey"), list | tuple):
        data = data | {"storey": [filled(storey, ("storey", n)) for n, storey in enumerate(data["storey"])]}
    return data, faults
