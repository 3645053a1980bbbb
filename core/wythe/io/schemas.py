"""The JSON Schemas of project, result and pack data."""

import json
from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema

from wythe.base.titles import key_title
from wythe.model.project import Project
from wythe.packs.data.manifest import Manifest, OfficeFile
from wythe.packs.discovery import declared_keys, execution_classes
from wythe.result import Result


class _Generator(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def default_schema(self, schema: Any) -> dict[str, Any]:
        """Defaults of quantities and tables are floats and models inside, which is not how a file writes them."""
        generated = super().default_schema(schema)
        if "x-unit" in generated and generated.get("default") is not None:
            generated["default"] = f"{schema['default']:g} {generated['x-unit']}"
        elif generated.get("default") is None or isinstance(generated["default"], dict | list):
            generated.pop("default", None)
        return generated


def schema_of(kind: Any) -> dict[str, Any]:
    """The JSON Schema of a model."""
    schema = TypeAdapter(kind).json_schema(schema_generator=_Generator)
    if kind is Project:
        value = {"type": ["number", "string", "object"]}
        schema["$defs"]["Code"]["properties"]["parameters"]["additionalProperties"] = value
        if classes := execution_classes():
            ways = schema["$defs"]["Code"]["properties"]["execution_class"]["anyOf"]
            ways.insert(1, {"type": "string", "enum": list(classes)})
        for name, table in (
            ("Masonry", "masonry"),
            ("Wall", "member"),
            ("Column", "member"),
            ("Building", "building"),
            ("Code", "code"),
        ):
            schema["$defs"][name]["properties"] |= {
                key: each.json_schema() for key, each in declared_keys(table).items()
            }
        for model in (schema, *schema["$defs"].values()):
            for key, each in model.get("properties", {}).items():
                each.setdefault("title", key_title(key))
        masonry = schema["$defs"]["Masonry"]
        masonry |= {"if": {"not": {"required": ["product"]}}, "then": {"required": masonry.pop("required")}}
    return {"$schema": _Generator.schema_dialect, **schema}


def schema_files() -> dict[str, str]:
    """The schemas that are shipped, one for each kind of file."""
    kinds = {"project": Project, "result": Result, "pack": Manifest, "office": OfficeFile}
    schemas = {name: schema_of(kind) for name, kind in kinds.items()}
    # In a file, a wall may have all but its id from its type.
    wall = schemas["project"]["$defs"]["Wall"]
    wall |= {"if": {"not": {"required": ["type"]}}, "then": {"required": wall["required"]}, "required": ["id"]}
    return {
        f"{name}.schema.json": json.dumps(schema, indent=1, ensure_ascii=False) + "\n"
        for name, schema in schemas.items()
    }
