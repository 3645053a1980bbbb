"""The base of every model, and the field types that carry units."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import islice
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    PlainValidator,
    StrictBool,
    ValidationError,
    WithJsonSchema,
    field_validator,
    model_validator,
)
from pydantic.json_schema import SkipJsonSchema
from pydantic_core import InitErrorDetails, PydanticCustomError, core_schema

from wythe.base import extension, units
from wythe.base.documents import problems_of
from wythe.base.errors import MOST_PROBLEMS, KeyPath, Problem

Fault = tuple[KeyPath, str]
SLACK = 1e-6  # mm; sums of decimal lengths are not exact


_UNFIT = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class UnlessInPlan(str):
    """The text of a fault that a plan may yet mend: the walls that meet a wall hold it, and cut it into panels."""


if TYPE_CHECKING:
    from pydantic._internal._model_construction import ModelMetaclass

    class _AnyKeys(ModelMetaclass):
        """Keeps a type checker from demanding the floats that a model holds, where it is given strings or quantities."""

else:
    _AnyKeys = type(BaseModel)


class Model(BaseModel, metaclass=_AnyKeys):
    """Frozen, and strict about unknown keys."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, populate_by_name=True, defer_build=True, use_attribute_docstrings=False
    )

    if not TYPE_CHECKING:

        @classmethod
        def model_construct(cls, _fields_set=None, **values):
            """As pydantic's, which looks up every default each time. A plan writes out thousands of loads."""
            blank = _blank(cls, tuple(values)) if _fields_set is None else None
            if blank is None:
                return super().model_construct(_fields_set, **values)
            made = blank.__copy__()
            made.__dict__.update(values)
            return made

        def __copy__(self):
            """As pydantic's, which goes through `copy` for each of its parts."""
            if self.__pydantic_private__ is not None or self.__pydantic_extra__ is not None:
                return super().__copy__()
            made = object.__new__(type(self))
            object.__setattr__(made, "__dict__", self.__dict__.copy())
            object.__setattr__(made, "__pydantic_fields_set__", self.__pydantic_fields_set__.copy())
            object.__setattr__(made, "__pydantic_extra__", None)
            object.__setattr__(made, "__pydantic_private__", None)
            return made

    def faults(self) -> Iterator[Fault]:
        """What is wrong between fields, each with the key at fault."""
        return iter(())

    def replace(self, **changes: Any) -> Self:
        """A copy with other values for some keys, given as to the model itself and checked alike. None omits a key."""
        return type(self)(**{key: value for key, value in self._stated(changes).items() if value is not None})

    def __replace__(self, **changes: Any) -> Self:
        return self.replace(**changes)

    def _stated(self, changes: dict[str, Any]) -> dict[str, Any]:
        """The keys that were given, with the changes. Inner models stay as they are, and quantities get their units."""
        fields = type(self).model_fields
        names = {field.alias: name for name, field in fields.items() if field.alias}
        inner = {key: getattr(self, key) for key in self.model_fields_set if _holds_models(getattr(self, key))}
        plain: dict[str, Any] = as_written(self.model_dump(mode="json", include=self.model_fields_set - inner.keys()))
        return plain | inner | {names.get(key, key): value for key, value in changes.items()}

    @model_validator(mode="after")
    def _refuse_faults(self) -> Self:
        refuse(self.faults())
        return self


@lru_cache(maxsize=1024)
def _blank(kind: type[Model], keys: tuple[str, ...]) -> Model | None:
    """A model in which these keys are set, to be copied and filled. None where its copies could not share its defaults."""
    if kind.__private_attributes__ or not kind.__pydantic_fields__.keys() >= set(keys):
        return None
    blank = super(Model, kind).model_construct(None, **dict.fromkeys(keys))
    return None if any(isinstance(value, dict | list | set) for value in vars(blank).values()) else blank


class Extensible(Model):
    """A table to which packs may add keys. Their values are kept in `declared`, as a file would write them."""

    table: ClassVar[str]
    declared: SkipJsonSchema[dict[str, Any]] = Field({}, repr=False)

    @model_validator(mode="before")
    @classmethod
    def _gather_declared(cls, data: Any) -> Any:
        if not isinstance(data, dict) or data.keys() <= cls.__pydantic_fields__.keys():
            return data
        known = extension.declared_keys(cls.table).keys() - cls.__pydantic_fields__.keys()
        found = {key: data[key] for key in data if key in known and data[key] is not None}
        return {key: data[key] for key in data if key not in known} | {
            "declared": dict(data.get("declared", {})) | found
        }

    @field_validator("declared")
    @classmethod
    def _read_declared(cls, values: dict[str, Any]) -> dict[str, Any]:
        read, faults = {}, list[Fault]()
        known = extension.declared_keys(cls.table) if values else {}
        for key, value in values.items():
            try:
                if key not in known:
                    raise ValueError("no installed pack declares this key; install its pack, or remove it")
                read[key] = known[key].read(value)
            except ValueError as error:
                faults.append(((key,), str(error)))
        refuse(faults)
        return read

    def _stated(self, changes: dict[str, Any]) -> dict[str, Any]:
        stated = super()._stated(changes)
        # The report must not pass off a changed value as the product's own.
        if origin := getattr(self, "provenance", None):
            changed = dict.fromkeys((*origin.changed, *(key for key in changes if key in self.model_fields_set)))
            stated["provenance"] = origin.model_copy(update={"changed": tuple(changed)})
        return stated

    def __hash__(self) -> int:
        return hash(self.model_dump_json())


def _holds_models(value: Any) -> bool:
    items = value.values() if isinstance(value, dict) else value if isinstance(value, tuple) else (value,)
    return any(isinstance(each, Model) for each in items)


def model_problems(error: ValidationError) -> list[Problem]:
    """The faults of a model that could not be built, in the words that a file's would have."""
    kinds: list[type[Model]] = [Model]
    for kind in kinds:
        kinds += kind.__subclasses__()
    # Packs' data and the plan's geometry have models too, some with the names of the user's.
    named = sorted(
        (each for each in kinds if each.__name__ == error.title), key=lambda e: ".model." not in e.__module__
    )
    return problems_of(named[0] if named else Model, error, None)


def as_written(table: Any) -> Any:
    """A dumped table, with the keys that packs declare in their place."""
    return {key: value for key, value in table.items() if key != "declared"} | table.get("declared", {})


def with_values(table: Any, changes: Iterable[tuple[KeyPath, Any]]) -> Any:
    """A copy of a model with other values at some paths. They are in N and mm, and are not validated."""
    for (key, *rest), value in changes:
        inner = table.get(key) if isinstance(table, dict) else getattr(table, str(key))
        update = {key: with_values(inner, [(tuple(rest), value)]) if rest else value}
        table = table | update if isinstance(table, dict) else table.model_copy(update=update)
    return table


def refuse(faults: Iterable[Fault]) -> None:
    """Raise all faults at once, each at its own key."""
    details = [
        InitErrorDetails(type=PydanticCustomError("fault", "{text}", {"text": text}), loc=path, input=None)
        for path, text in islice(faults, MOST_PROBLEMS)
    ]
    if details:
        raise ValidationError.from_exception_data("input", details)


class Measured:
    """Marks a float as a quantity, with the range outside which it must be a slip."""

    def __init__(self, kind: units.Kind, least: float, most: float, *, pair: bool = False) -> None:
        self.kind, self.least, self.most, self.pair = kind, least * kind.size, most * kind.size, pair

    def _read_one(self, value: object) -> float:
        number = units.read_quantity(value, self.kind)
        if not self.least * (1 - 1e-9) <= number <= self.most * (1 + 1e-9):
            show = self.kind.show
            raise ValueError(
                f"{show(number)} is out of range; give {show(self.least)} to {show(self.most)}, and check the unit"
            )
        return number

    def _read(self, value: object) -> float | tuple[float, ...]:
        if not (self.pair and isinstance(value, list | tuple)):
            return self._read_one(value)
        if len(value) != 2:
            raise ValueError("give one value, or a list of two for a trapezoid")
        return tuple(map(self._read_one, value))

    def _write(self, value: Any) -> Any:
        if isinstance(value, tuple):
            return [self.kind.show(each) for each in value]
        return self.kind.show(value) if self.kind.unit else value

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        writer = core_schema.plain_serializer_function_ser_schema(self._write)
        return core_schema.no_info_plain_validator_function(self._read, serialization=writer)

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        if not self.kind.unit:
            return {"type": "number", "minimum": self.least, "maximum": self.most}
        one = {"type": "string", "pattern": r"[0-9].*[^0-9\s]", "x-unit": self.kind.unit}
        if self.pair:
            return {**one, "type": ["string", "array"], "items": one, "minItems": 2, "maxItems": 2}
        return one


def _fold(value: object, upper: bool = False) -> object:
    if isinstance(value, str):
        return value.strip().upper() if upper else value.strip().lower()
    return value


def _as_text(value: object) -> object:
    """A number or a date where a name is due is that name."""
    if hasattr(value, "isoformat") or (isinstance(value, int | float) and not isinstance(value, bool)):
        return str(value)
    if isinstance(value, str) and is_unfit(value):
        raise ValueError("the text holds a control character; remove it")
    return value


def is_unfit(text: str) -> bool:
    """Whether a text holds a character that no document can."""
    return not text.isprintable() and bool(_UNFIT.search(text))


def _whole(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("a whole number is needed here")
    return value


def _execution_class(value: object) -> int | str:
    """A number from 1 to 5, or a word, which the selected packs must offer."""
    text = str(int(value) if isinstance(value, float) and value.is_integer() else _whole(value)).strip().lower()
    if text in ("1", "2", "3", "4", "5"):
        return int(text)
    if not isinstance(value, str) or text.isdigit() or not 0 < len(text) <= 120 or is_unfit(text):
        raise ValueError("this is no execution class; give 1 to 5, or a class that the annex names")
    return text


def about(description: str, default: Any = None, **constraints: Any) -> Any:
    """A field with its help text. A default of `...` makes it required."""
    return Field(default, description=description, **constraints)


AnyCase = BeforeValidator(_fold)
UpperCase = BeforeValidator(partial(_fold, upper=True))
Flag = StrictBool
Whole = Annotated[int, BeforeValidator(_whole)]
Text = Annotated[str, Field(max_length=2000), BeforeValidator(_as_text)]
Name = Annotated[str, Field(min_length=1, max_length=120), BeforeValidator(_as_text)]
Word = Annotated[Name, AnyCase]
ExecutionClass = Annotated[
    int | str, PlainValidator(_execution_class), WithJsonSchema({"type": "integer", "minimum": 1, "maximum": 5})
]

Thickness = Annotated[float, Measured(units.LENGTH, 20, 5000)]
Height = Annotated[float, Measured(units.LENGTH, 100, 50_000)]
Extent = Annotated[float, Measured(units.LENGTH, 20, 200_000)]
Position = Annotated[float, Measured(units.LENGTH, 0, 200_000)]
Offset = Annotated[float, Measured(units.LENGTH, -100_000, 100_000)]
Strength = Annotated[float, Measured(units.STRESS, 0.1, 300)]
BondStrength = Annotated[float, Measured(units.STRESS, 0, 10)]
Stiffness = Annotated[float, Measured(units.STRESS, 50, 300_000)]
UnitWeight = Annotated[float, Measured(units.UNIT_WEIGHT, 0, 40)]
AreaWeight = Annotated[float, Measured(units.PRESSURE, 0, 1000)]
LineLoad = Annotated[float, Measured(units.LINE_FORCE, -100_000, 100_000)]
Force = Annotated[float, Measured(units.FORCE, -1e6, 1e6)]
Fraction = Annotated[float, Measured(units.RATIO, 0, 1)]
