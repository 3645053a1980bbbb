"""The TOML file that describes a pack and holds its values."""

from collections.abc import Iterator
from itertools import product
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from wythe.base import units
from wythe.base.errors import did_you_mean
from wythe.calc.parameters import Caption, Layer, Parameter
from wythe.calc.ranges import Range
from wythe.model.base import Fault, Flag, Model, Name, Strength, Text, Thickness, Whole, Word, about, is_unfit
from wythe.model.masonry import FireRow, Masonry, Mortar, Unit
from wythe.model.members import Wall
from wythe.model.settings import Building, Code
from wythe.result.traits import Trait, usual_checks, usual_traits

Number = Annotated[float, Field(allow_inf_nan=False, strict=True)]


def _known_unit(unit: Any) -> Any:
    if unit not in units.KINDS:
        raise ValueError(f"unknown unit; use one of: {', '.join(filter(None, units.KINDS))}, or none for a ratio")
    return unit


class Covers(Model):
    """The masonry and walls for which a table holds. A look-up for any other is refused."""

    keys: Text = about("The entries that it is about, as a dotted key that may stop short or hold *. Omitted: all.", "")
    unit: tuple[Unit, ...] = about("Kinds of unit.", ())
    group: tuple[int, ...] = about("Groups of units.", ())
    mortar: tuple[Mortar, ...] = about("Kinds of mortar.", ())
    perpends: tuple[Literal["filled", "unfilled"], ...] = about("Kinds of perpend.", ())
    least_fm: Strength | None = about("Of a mortar whose strength is given.")
    least_thickness: Thickness | None = about("Of the wall.")
    greatest_thickness: Thickness | None = about("Of the wall.")
    declare: Name | None = about("The key of the masonry that the user is asked for outside the range.")

    def applies_to(self, key: str) -> bool:
        """Whether it is about an entry. That entry's key starts with the name of its table."""
        return not self.keys or all(
            a in ("*", b) for a, b in zip(self.keys.split("."), key.split(".")[1:], strict=False)
        )

    def range(self) -> Range:
        """As a look-up tests it."""
        choices = {key: values for key in ("unit", "group", "mortar", "perpends") if (values := getattr(self, key))}
        return Range(choices, self.least_thickness, self.greatest_thickness, self.least_fm, self.declare)


class Opposites(Model):
    """Two rows of a table for opposite cases, such as a load that harms and one that helps. No one value serves both."""

    rows: tuple[Name, Name] = about("The keys of the two.", ...)
    one_value_up_to: Number = about("One value from zero up to this is harmless, and is allowed.", 0.0)


class Table(Model):
    """One value, or a table of them, from one source."""

    name: Annotated[str, Field(pattern=r"^[A-Za-z][A-Za-z0-9_]*$")] = about("As formulas and overrides name it.", ...)
    title: Text = about("What it is, as a report says it. Omitted: as the standard's table.", "")
    parts: tuple[Name, ...] = about('How each part of its keys is said, like "class {}".', ())
    words: dict[str, Name] = about("Parts of its keys that need other words.", {})
    unit: Annotated[str, BeforeValidator(_known_unit)] = about("Omitted for a ratio.", "")
    clause: Name = about("Where the document gives it.", ...)
    editions: tuple[Word, ...] = about("The pack's editions in which it holds. Omitted: all.", ())
    status: Literal["confirmed", "unconfirmed"] = about("Confirmed: someone opened a source that shows it.", ...)
    source: Text = about("That source.", "")
    national: Flag = about("In a standard: each country sets it.", False)
    replaces: Flag = about("In an annex: the standard's table never fills this one's gaps.", False)
    covers: tuple[Covers, ...] = about("The range for which it holds.", ())
    lent: Flag = about(
        "In a built-in pack: a plan reads it under every standard, also where the pack is not selected.", False
    )
    opposites: Opposites | None = about("In a standard: rows that an annex must not give one value.")
    execution_class_at: Whole | None = about("In a standard: the part of its keys that is that class, from 1.", ge=1)
    value: Number | None = about("The one value.")
    values: dict[str, Number] = about("Values by dotted key. A key may stop short, or hold *, to serve many.", {})

    def faults(self) -> Iterator[Fault]:
        """It needs values, and a source if it is confirmed."""
        if self.value is None and not self.values and not self.replaces:
            yield ("value",), "give value or values"
        if self.status == "confirmed" and not self.source:
            yield ("source",), "a confirmed value names the source that shows it; add source"

    def ranges(self, key: str) -> tuple[Range, ...]:
        """Those for which one entry holds."""
        return tuple(each.range() for each in self.covers if each.applies_to(key))

    def entries(self) -> dict[str, float]:
        """Each value under its whole key, which starts with the table's name."""
        whole = {} if self.value is None else {self.name: self.value}
        return whole | {f"{self.name}.{key}": value for key, value in self.values.items()}


class Input(Model):
    """A key that the pack adds to the project file."""

    name: Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]*$")] = about("As the file writes it.", ...)
    on: Literal["masonry", "member", "building", "code"] = about("The table that takes it.", ...)
    type: Literal["quantity", "number", "whole", "flag", "choice", "text"] = about("What it holds.", ...)
    title: Name = about("In words, for the page and the report.", ...)
    help: Text = about("What the page says of it.", "")
    symbol: Name | None = about("In formulas. Omitted: its name.")
    unit: Annotated[str, BeforeValidator(_known_unit)] = about("Of a quantity.", "")
    choices: dict[Word, Name] = about("Of a choice: each as the file writes it, and in words.", {})
    least: Number | None = about("In its unit.")
    most: Number | None = about("In its unit.")
    default: Flag | Number | str | None = about("As the file would write it.")

    def faults(self) -> Iterator[Fault]:
        """What does not fit its type, and a name that is taken."""
        if (self.type == "quantity") != bool(self.unit):
            yield ("unit",), "a quantity has a unit, and nothing else has; add or remove it"
        elif (self.type == "choice") != bool(self.choices):
            yield ("choices",), "a choice has choices, and nothing else has; add or remove them"
        elif self.default is not None:
            try:
                self.read(self.default)
            except ValueError as error:
                yield ("default",), str(error)
        models: dict[str, type[Model]] = {"masonry": Masonry, "member": Wall, "building": Building, "code": Code}
        if self.name in models[self.on].model_fields:
            yield ("name",), "Wythe has this key itself; list it under inputs, or choose another name"

    def read(self, value: Any) -> Any:
        """A user's value, checked, and written in the one way."""
        if self.type == "flag":
            if not isinstance(value, bool):
                raise ValueError("write true or false, without quotes")
            return value
        if self.type in ("choice", "text"):
            text = str(value).strip()
            if isinstance(value, dict | list | bool) or is_unfit(text) or len(text) > 2000:
                raise ValueError("plain text is needed here; put it in quotes")
            if self.choices and text.lower() not in self.choices:
                raise ValueError(f"unknown choice '{text[:80]}'; {did_you_mean(text, self.choices)}")
            return text.lower() if self.choices else text
        kind = units.KINDS[self.unit]
        number = units.read_quantity(value, kind) / kind.size
        for bound, sign, words in ((self.least, 1, "least"), (self.most, -1, "most")):
            if bound is not None and sign * (number - bound) < -1e-9:
                raise ValueError(f"this is out of range; give at {words} {kind.show(bound * kind.size)}")
        if self.type == "whole" and number != int(number):
            raise ValueError("a whole number is needed here")
        return kind.show(number * kind.size) if self.unit else int(number) if self.type == "whole" else number

    def json_schema(self) -> dict[str, Any]:
        """For the project file's schema, from which the page builds its form."""
        types = {"number": "number", "whole": "integer", "flag": "boolean"}
        more = {"x-unit": self.unit, "enum": list(self.choices), "x-choices": self.choices, "description": self.help}
        more |= {} if self.default is None else {"default": self.default}  # type: ignore[dict-item]
        return {"type": types.get(self.type, "string"), "title": self.title} | {k: v for k, v in more.items() if v}


class Product(Model):
    """Masonry that a project can take by name."""

    name: Name = about("As a project names it.", ...)
    title: Name = about("For people.", ...)
    source: Text = about("Where its values are published.", ..., min_length=1)
    masonry: dict[str, Any] = about("Keys of a masonry, its restrictions and fire rows among them.", ...)


class ProductRange(Product):
    """Products that differ in a few keys. In its name and title, {key} stands for the value, without its unit."""

    vary: dict[str, tuple[str | int, ...]] = about("Keys of the masonry. Each choice of values is a product.", ...)
    one_unit_thick: Flag = about("Each may be used only in a wall as thick as its unit_width.", False)

    def faults(self) -> Iterator[Fault]:
        """Each product needs a name of its own, and a width if that limits it."""
        for key in (each for each in self.vary if f"{{{each}}}" not in self.name):
            yield ("name",), f"the products would share a name; put {{{key}}} into it"
        if self.one_unit_thick and "unit_width" not in self.masonry.keys() | self.vary.keys():
            yield ("one_unit_thick",), "this needs unit_width; add it"

    def products(self) -> Iterator[Product]:
        """One for each choice of the values that vary."""
        for values in product(*self.vary.values()):
            masonry: dict[str, Any] = self.masonry | dict(zip(self.vary, values, strict=True))
            name, title = self.name, self.title
            for key, value in zip(self.vary, values, strict=True):
                short = str(value).partition(" ")[0]
                name, title = name.replace(f"{{{key}}}", short.lower()), title.replace(f"{{{key}}}", short)
            if self.one_unit_thick:
                limits = dict.fromkeys(("least_thickness", "greatest_thickness"), masonry["unit_width"])
                masonry["restrictions"] = masonry.get("restrictions", {}) | limits
            yield Product.model_construct(name=name, title=title, source=self.source, masonry=masonry)


class Offer(Model):
    """A check that the pack makes."""

    id: Word = about("Of the check.", ...)
    methods: tuple[Word, ...] = about("Under which it is made. Omitted: all.", ())
    standards: tuple[Word, ...] = about("Under which it is made. Omitted: all.", ())
    traits: tuple[Word, ...] = about("What kind of check it is, if its id is not a usual one.", ())

    def faults(self) -> Iterator[Fault]:
        """Traits that are unknown, that contradict each other, or that are not the pack's to give."""
        known = [each.value for each in Trait]
        for number, trait in enumerate(self.traits):
            if trait not in known:
                yield ("traits", number), f"unknown trait '{trait}'; {did_you_mean(trait, known)}"
        if self.traits and self.id in usual_checks():
            yield ("traits",), f"'{self.id}' is a usual check, whose traits are settled; remove them, or use another id"
        elif Trait.BY_LEVEL in self.traits and Trait.UNCHASED in self.traits:
            yield ("traits",), "a check that is made by level is made at a chase too; remove by-level or unchased"

    def has(self, trait: str) -> bool:
        """Whether the check has a trait, by its own declaration or by its id."""
        return trait in (self.traits or usual_traits(self.id))


class Assumption(Model):
    """It is stated if any of `when` is so, such as "check:fire", "kind:column", "route:flexure", "value:e_2",
    "case:W", "situation:seismic", "mortar:thin-layer" or "parameter:creep". Several that are joined by + must
    all be so.
    """

    text: Text = about("What the result says.", ...)
    when: tuple[Name, ...] = about("The facts of a member for which it does.", ...)


class About(Model):
    """What a pack is, and how it fits with others."""

    kind: Literal["standard", "annex", "supplement", "basis", "library"] = about(
        "A basis is loaded by packs that need it.", ...
    )
    title: Name = about("For people.", ...)
    version: Name = about("Of the pack.", ...)
    hooks: int = about("The hook version that it needs.", ...)
    editions: dict[Word, Name] = about("The document of each edition. The first is the default.", ..., min_length=1)
    in_force: Word | None = about("An annex's edition for new work. Results under another say so.")
    standards: tuple[Word, ...] = about("The standards that an annex or a supplement serves.", ())
    requires: tuple[Word, ...] = about("The basis packs that it needs.", ())
    conflicts: tuple[Word, ...] = about("Packs that cannot be selected with it.", ())
    methods: tuple[Word, ...] = about("A standard's methods. The first is the default.", ())
    withdraws: tuple[Word, ...] = about("Methods that an annex does not allow.", ())
    withdraws_checks: tuple[Word, ...] = about("The ids or rules of checks that it withdraws.", ())
    combinations: tuple[Word, ...] = about("The values that it accepts for [code] combination.", ())
    combination_titles: dict[Word, Name] = about("How reports name those.", {})
    execution_classes: dict[Word, Name] = about("In place of 1 to 5: each as the file writes it, and in words.", {})
    situations: tuple[Literal["persistent", "accidental", "seismic"], ...] = about("Those that it verifies.", ())
    searchable: Flag = about("Its checks rise smoothly with section forces, so a search can find what governs.", False)
    inputs: tuple[Name, ...] = about("Keys that it reads and other packs may not; the page shows them only then.", ())
    checks: tuple[Offer, ...] = about("The checks that it makes.", ())
    notes: tuple[Text, ...] = about("Said in every result.", ())
    assumptions: tuple[Text, ...] = about("Its choices where the document leaves room.", ())
    assumptions_when: tuple[Assumption, ...] = about("Those that only some members rest on.", ())
    not_checked: tuple[Text, ...] = about("What a user must verify elsewhere.", ())
    not_checked_when: tuple[Assumption, ...] = about("The same, for only some members.", ())

    def faults(self) -> Iterator[Fault]:
        """What one key lacks of another."""
        if self.kind in ("annex", "supplement") and not self.standards:
            yield ("standards",), f"a pack of kind {self.kind} names the standards that it serves; add standards"
        for key in self.combination_titles.keys() - set(self.combinations):
            yield ("combination_titles", key), f"this is not under combinations; {did_you_mean(key, self.combinations)}"
        for key in (each for each in self.execution_classes if "." in each):
            yield ("execution_classes", key), "a class is a part of dotted keys; write it without a point"


class Tables(Model):
    """Values with their provenance."""

    parameter: tuple[Table, ...] = ()
    product: tuple[Product, ...] = about("Masonry that projects can take by name.", ())
    fire: tuple[FireRow, ...] = about("Confirmed rows of fire tables.", ())
    range: tuple[ProductRange, ...] = about("Products that differ in a few keys.", ())

    def products(self) -> list[Product]:
        """Those that are listed, and those of the ranges."""
        return [*self.product, *(each for group in self.range for each in group.products())]

    def layer(self, pack: str, edition: str, document: str, *, is_annex: bool = False) -> Layer:
        """The values of one edition, in N and mm, each with where it comes from."""
        layer = Layer(pack, is_annex=is_annex)
        for table in self.parameter:
            if table.editions and edition not in table.editions:
                continue
            kind, confirmed = units.KINDS[table.unit], table.status == "confirmed"
            layer.tables.setdefault(table.name, []).extend(
                Parameter(
                    key,
                    value * kind.size,
                    kind,
                    pack,
                    table.clause,
                    document,
                    confirmed,
                    table.source,
                    table.ranges(key),
                )
                for key, value in table.entries().items()
            )
            if table.title:
                layer.captions.setdefault(table.name, Caption(table.title, table.parts, table.words))
            layer.closed |= {table.name} if table.replaces else set()
            layer.national |= {table.name} if table.national else set()
        return layer


class Expected(Model):
    """A figure of an example's result, for its first member."""

    check: Word | None = about("The id of a check. Omitted: one of the member's own values.")
    location: Word | None = about("Of that check.")
    value: Name = about("demand, resistance, or the symbol of an intermediate value.", ...)
    equals: Number | str = about("The figure, with its unit.", ...)
    within: Number = about("Relative tolerance.", 0.002)


class Example(Model):
    """A worked example that the conformance kit runs."""

    source: Text = about("A published example, or the working of an independent calculation.", ...)
    project: str = about("A project file, as text.", ...)
    expect: tuple[Expected, ...] = about("What must come out.", ..., min_length=1)


class Manifest(Tables):
    """A pack's data file."""

    pack: About
    input: tuple[Input, ...] = ()
    example: tuple[Example, ...] = ()


class CheckedValue(Model):
    """A pack's value that the office has checked. The record lapses if the pack's value changes."""

    name: Name = about("As the result lists it.", ...)
    value: Number | str = about("The value that was seen, with its unit.", ...)
    source: Name = about("The copy of the standard, and who looked.", ...)


class OfficeFile(Tables):
    """An office's own parameter file."""

    checked: tuple[CheckedValue, ...] = ()
