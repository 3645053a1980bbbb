"""Every text that Wythe and its packs can say, found in their source and data."""

import ast

from support import ROOT
from wythe.base.titles import choice_words, key_groups
from wythe.packs.discovery import usable
from wythe.report.legend import meanings
from wythe.web.forms import form_schema

# Which arguments of a call are said: by position, and by keyword.
SAID = {
    "say": (0,), "note": (0,), "doubt": (0,), "fail": (0,), "given": (3, "note"), "Term": (3, "note"), "NotVerifiable": (0,), "Check": (1, "reason", "remedy"),
    "not_verified": (0,), "attempt": (1,), "refuse": (), "at_most": (0,), "at_least": (0,), "Omitted": ("words",), "term": (3,), "summed": (4,), "Row": (0,),
}  # fmt: skip


def _texts(node):
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif isinstance(node, ast.JoinedStr):
        yield "".join(each.value if isinstance(each, ast.Constant) else "7" for each in node.values)
    elif isinstance(node, ast.IfExp):
        yield from (*_texts(node.body), *_texts(node.orelse))


def in_source():
    for path in (
        each
        for folder in ("core/wythe", "standards/wythe_*", "plugins/wythe_*")
        for each in ROOT.glob(f"{folder}/**/*.py")
    ):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.FunctionDef) and any("formula(" in ast.unparse(e) for e in node.decorator_list):
                yield path, ast.get_docstring(node).partition("\n")[0].rstrip(".")
            if isinstance(node, ast.Call):
                arguments = dict(enumerate(node.args)) | {each.arg: each.value for each in node.keywords}
                for place in SAID.get(getattr(node.func, "attr", None) or getattr(node.func, "id", ""), ()):
                    yield from ((path, text) for text in _texts(arguments.get(place)))


def in_data():
    yield from ((ROOT / "core/wythe/report/words/symbols.toml", text) for text in meanings().values())
    for pack in usable().values():
        data, about = pack.manifest, pack.manifest.pack
        texts = [about.title, *about.editions.values(), *about.notes, *about.assumptions, *about.not_checked]
        texts += [each.text for each in (*about.assumptions_when, *about.not_checked_when)] + [
            each.title for each in data.products()
        ]
        texts += [text for each in data.input for text in (each.title, each.help, *each.choices.values())]
        for edition in about.editions:
            layer = pack.layer(edition)
            texts += [each.clause for table in layer.tables.values() for each in table]
            texts += [
                layer.captions[name].of(each.key.split(".")[1:])
                for name in layer.captions
                for each in layer.tables[name]
            ]
        yield from ((pack.folder / "data", text) for text in texts)


def on_the_page():
    schema = form_schema()
    fields = [each for model in schema["$defs"].values() for each in model["properties"].values()]
    yield from (each["title"] for each in fields)
    yield from (*map(choice_words, schema["x-words"]), *key_groups())


def help_on_the_page():
    models = form_schema()["$defs"].values()
    return [each.get("description", "") for model in models for each in model["properties"].values()]
