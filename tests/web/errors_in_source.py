"""Every input error and sizing answer that can reach the page, found in the source."""

import ast
import re

from support import ROOT

# The page reads no table and writes no pack, so their errors never reach it.
FOLDERS = ("model", "plan", "loadpath", "statics", "combinations", "calc", "engine", "design", "packs", "web")
FILES = (
    "base/documents.py",
    "base/units.py",
    "base/errors.py",
    "base/rewriting.py",
    "io/project_file.py",
    "io/ifc/container.py",
)
UNREACHED = ("hooks.py", "rows.py", "derivations.py", "translations.py")
UNREACHED += (
    "manifest.py",
    "discovery.py",
    "manager.py",
    "server.py",
    "voice.py",
)
# An error says what is wrong and, after a semicolon, what to do. These calls take one that does not.
CALLS = {"InputError": 0, "Problem": 0, "Candidate": 0, "Sizing": 2, "error": 1}
SAID_ELSEWHERE = {"NotVerifiable", "note", "doubt", "fail", "about", "Check", "TypeError", "RuntimeError", "print"}
SAID_ELSEWHERE |= {"not_verified"}


def _sources():
    core = ROOT / "core/wythe"
    found = [each for folder in FOLDERS for each in (core / folder).rglob("*.py")] + [core / each for each in FILES]
    found += [*ROOT.glob("standards/wythe_*/*.py"), *ROOT.glob("plugins/wythe_*/*.py")]
    return [each for each in sorted(found) if each.name not in UNREACHED and each.parent.name != "given"]


def _text(node):
    """With 7 in place of all that is filled in."""
    if isinstance(node, ast.JoinedStr):
        return "".join(each.value if isinstance(each, ast.Constant) else "7" for each in node.values)
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def _errors_in(node):
    name = isinstance(node, ast.Call) and (getattr(node.func, "attr", None) or getattr(node.func, "id", None))
    if name in SAID_ELSEWHERE or (isinstance(node, ast.Expr) and _text(node.value)):
        return
    if name in CALLS and len(node.args) > CALLS[name] and (text := _text(node.args[CALLS[name]])):
        yield text
    if isinstance(node, ast.Yield) and isinstance(node.value, ast.Tuple) and isinstance(node.value.elts[0], ast.Tuple):
        yield from filter(None, [_text(node.value.elts[-1])])
    if text := _text(node):
        yield from [text] if re.match(r"(?!attachment)[^A-Z].*\S; [a-z7]", text) else []
        return
    for child in ast.iter_child_nodes(node):
        yield from _errors_in(child)


def errors():
    return list(
        dict.fromkeys(e for path in _sources() for e in _errors_in(ast.parse(path.read_text(encoding="utf-8"))))
    )
