"""Masonry by name, from an office's files or from installed packs."""

import re
from collections.abc import Iterable, Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from wythe.base import units
from wythe.base.documents import parse_text, validated
from wythe.base.errors import Problem
from wythe.base.files import read_text
from wythe.model.base import as_written
from wythe.model.masonry import Masonry, Restrictions
from wythe.model.project import Project
from wythe.packs.data.manifest import OfficeFile, Product, Tables
from wythe.packs.discovery import usable
from wythe.result import ProductRecord

Shelf = dict[str, tuple[str, Product]]
_STRICTER_IF_GREATER = ("least_thickness", "spread_angle")
_WORD = re.compile(r"[0-9]+(?:[.,][0-9]+)?|[^\W\d_]+")


@dataclass(frozen=True)
class ProductEntry:
    """A product that a search found. `masonry` holds its keys as a file writes them, its approval among them."""

    name: str
    title: str
    library: str
    source: str
    masonry: dict[str, Any]


def shelf(files: Iterable[tuple[str, Path]] = ()) -> Shelf:
    """Each product with its library, by name in lower case. An office's own come before those of packs."""
    libraries: list[tuple[str, Tables]] = [
        (f"{name} {pack.manifest.pack.version}", pack.manifest) for name, pack in usable().items()
    ]
    for name, path in files:
        text = read_text(path)
        libraries.append((name, validated(OfficeFile, parse_text(text, name), name, text)))
    return {each.name.casefold(): (name, each) for name, library in libraries for each in library.products()}


def shelf_of(project: Project) -> Shelf:
    """The products that a project can name."""
    return shelf((name, project.resolve(name)) for name in project.code.libraries)


def _words(text: str) -> list[str]:
    return [word.replace(",", ".") for word in _WORD.findall(text.casefold())]


def _has(word: str, known: set[str]) -> bool:
    """A number or a short word must stand whole, so that 12 does not find 125, nor II find III."""
    return word in known or (len(word) > 3 and word.isalpha() and any(word in each for each in known))


def search(products: Shelf, words: str) -> list[ProductEntry]:
    """Those with all the words in their name, title, kind of unit or approval. A whole name finds that one alone."""
    phrases = [
        (english.replace("{}", "").casefold(), other)
        for pack in usable("library").values()
        for table in pack.translations.values()
        for english, other in table.items()
    ]

    def known_words(product: Product) -> set[str]:
        approval = product.masonry.get("approval")
        texts = [product.name, product.title, str(product.masonry.get("unit", ""))]
        texts += [str(approval.get("number", ""))] if isinstance(approval, dict) else []
        texts += [other for english, other in phrases if english in product.title.casefold()]
        return set(_words(" ".join(texts)))

    wanted, named = _words(words), products.get(words.strip().casefold())
    found = [named] if named else []
    if not named:
        for library, product in products.values():
            known = known_words(product)
            if all(_has(word, known) for word in wanted):
                found.append((library, product))
    return [
        ProductEntry(each.name, each.title, library, each.source, deepcopy(each.masonry)) for library, each in found
    ]


def sibling(products: Shelf, name: str, sizes: Mapping[str, Any]) -> str | None:
    """The product of the same library that differs from this one in these sizes of its units alone."""
    if name.casefold() not in products:
        return None

    def rest(product: Product) -> dict[str, Any]:
        return {key: value for key, value in product.masonry.items() if key not in (*sizes, "restrictions")}

    def has_sizes(product: Product) -> bool:
        stated = {key: product.masonry.get(key) for key in sizes}
        return all(stated.values()) and all(
            units.read_quantity(stated[key], units.LENGTH) == units.read_quantity(size, units.LENGTH)
            for key, size in sizes.items()
        )

    library, own = products[name.casefold()]
    alike = (each for where, each in products.values() if where == library and rest(each) == rest(own))
    return next((each.name for each in alike if has_sizes(each)), None)


def _stricter(project: Mapping[str, Any], product: Mapping[str, Any]) -> dict[str, Any]:
    """Of each restriction that both give, that which allows less. Bad values are left for the model to refuse."""
    try:
        ours, theirs = Restrictions(**project), Restrictions(**product)
    except ValidationError:
        return {**product, **project}
    merged = {**project, **product}
    for key in project.keys() & product.keys():
        own, other = getattr(ours, key), getattr(theirs, key)
        if key == "notes":
            merged[key] = list(dict.fromkeys((*other, *own)))
        elif key == "codes":
            merged[key] = [each for each in other if each in own] if own and other else list(own or other)
            if own and other and not merged[key]:
                raise ValueError(f"the product holds only under {', '.join(other)}; remove codes from the restrictions")
        elif other is None or (own is not None and (own > other if key in _STRICTER_IF_GREATER else own < other)):
            merged[key] = project[key]
    return merged


def _say_the_same(key: str, first: Any, second: Any) -> bool:
    """Whether two values of a masonry's key are one, as 9 MPa and 9 N/mm2 are."""
    if type(first) is type(second) and isinstance(first, str | int | float) and first == second:
        return True
    if key not in Masonry.model_fields:
        return bool(first == second)
    try:
        return bool(_reader(key).validate_python(first) == _reader(key).validate_python(second))
    except ValidationError:
        return False


@cache
def _reader(key: str) -> TypeAdapter[Any]:
    return TypeAdapter(Masonry.model_fields[key].rebuild_annotation())


def with_product(table: Mapping[str, Any], products: Shelf) -> dict[str, Any]:
    """A masonry's keys, with those of its product. The project adds to its restrictions and fire rows, and lifts none."""
    name = str(table["product"])
    if name.casefold() not in products:
        near = get_close_matches(name[:80].casefold(), products, n=1)
        remedy = f"did you mean '{products[near[0]][1].name}'?" if near else "search for it with wythe products"
        raise ValueError(f"unknown product '{name}'; {remedy}")
    library, product = products[name.casefold()]
    own, merged = product.masonry, {**product.masonry, **table}
    if isinstance(table.get("restrictions"), dict):
        merged["restrictions"] = _stricter(table["restrictions"], own.get("restrictions", {}))
    if "approval" in own:
        merged["approval"] = own["approval"]
    if isinstance(table.get("fire"), list):
        rows = own.get("fire", ())
        further = [each for each in table["fire"] if not any(_say_the_same("fire", [each], [row]) for row in rows)]
        merged["fire"] = [*rows, *further]
    changed = [
        key for key in own if key not in ("restrictions", "fire") and not _say_the_same(key, merged[key], own[key])
    ]
    return merged | {
        "product": product.name,
        "provenance": {"library": library, "source": product.source, "changed": changed},
    }


def unresolved_products(project: Project) -> Iterator[Problem]:
    """A model that only names its product would go without the product's restrictions."""
    for name, masonry in project.masonry.items():
        if masonry.product and not masonry.provenance:
            yield Problem("build this masonry with wythe.product()", ("masonry", name, "product"))


def product_records(project: Project) -> Iterator[ProductRecord]:
    """For the result: each masonry that was taken from a library, with all its values."""
    for name, masonry in project.masonry.items():
        if masonry.product and (origin := masonry.provenance):
            values = as_written(
                masonry.model_dump(mode="json", exclude_defaults=True, exclude={"product", "provenance"})
            )
            yield ProductRecord(name, masonry.product, origin.library, origin.source, values, origin.changed)
