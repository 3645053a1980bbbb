"""What the page builds its forms from: the schema, the installed packs and their products."""

from functools import cache
from typing import Any

from wythe.base.floor_kinds import MONOLITHIC
from wythe.base.titles import choice_words, key_groups, keys_in_metres, titles_in_tables
from wythe.io.schemas import schema_of
from wythe.model.loads import COMPANIONS
from wythe.model.project import Project
from wythe.model.sections import SHAPE_KEYS
from wythe.packs.discovery import declared_keys, usable


@cache
def form_schema() -> dict[str, Any]:
    """The project's schema, with which keys go with each kind of load and each shape of section."""
    schema, aliases = schema_of(Project), {"start": "from", "end": "to"}
    schema["$defs"]["Load"]["x-kinds"] = {
        kind: [aliases.get(key, key) for key in keys] for kind, keys in COMPANIONS.items()
    }
    schema["$defs"]["Section"]["x-shapes"] = {
        shape: [*needed, *optional] for shape, (needed, optional) in SHAPE_KEYS.items()
    }
    # The keys that packs add to a wall hold in a plan and in a type too.
    for table in ("PlanWall", "WallType"):
        schema["$defs"][table]["properties"] |= {
            key: schema["$defs"]["Wall"]["properties"][key] for key in declared_keys("member")
        }
    for table, titles in titles_in_tables().items():
        for key, title in titles.items():
            schema["$defs"][table]["properties"][key]["title"] = title
    schema["x-groups"], schema["x-metres"], schema["x-words"] = key_groups(), keys_in_metres(), {}
    schema["x-monolithic"] = sorted(MONOLITHIC)
    for model in schema["$defs"].values():
        for each in (way for field in model.get("properties", {}).values() for way in field.get("anyOf", [field])):
            schema["x-words"] |= {choice: choice_words(choice) for choice in map(str, each.get("enum", ()))}
    offered = [each for pack in pack_list().values() for each in (*pack["methods"], *pack["combinations"])]
    schema["x-words"] |= {each: choice_words(each) for each in offered}
    for pack in pack_list().values():
        schema["x-words"] |= pack["combination_titles"]
    return schema


@cache
def labels() -> dict[str, str]:
    """The label of each key's field."""
    schema = form_schema()
    models = (schema, *schema["$defs"].values())
    return {key: field["title"] for model in models for key, field in model.get("properties", {}).items()}


def pack_list() -> dict[str, dict[str, Any]]:
    """Each pack's description, with the keys that it reads and the titles of its products."""
    found = {}
    for name, pack in usable().items():
        manifest = pack.manifest
        found[name] = manifest.pack.model_dump(mode="json") | {
            "inputs": [*manifest.pack.inputs, *(each.name for each in manifest.input)],
            "products": {each.name: each.title for each in manifest.products()},
        }
    return found


def product_list() -> dict[str, dict[str, Any]]:
    """Each installed product's title, source and values, by its name in lower case."""
    products = (each for pack in usable().values() for each in pack.manifest.products())
    return {each.name.casefold(): each.model_dump(mode="json") for each in products}
