"""The TOML that Wythe writes: its meaning, its order and its layout."""

import subprocess
import sys
import tomllib

import pytest

from support import ROOT
from wythe.base.toml_text import document_text, inline, key_text


@pytest.mark.parametrize("text", ['a "b" \\ c', "two\nlines\r\t", "\x00\x1b\x7f", "Maß 😀", "", "a.b", "'''"])
def test_any_text_reads_back_as_a_key_and_as_a_value(text):
    assert tomllib.loads(f"{key_text(text)} = {inline(text)}") == {text: text}


def test_tables_and_keys_keep_their_order_and_each_load_has_a_line():
    wall = {"head": {"no_floor": True}, "id": "W", "load": [{"line": [1, 2.5]}, {"line": 3}], "piers": {}}
    data = {"format": 1, "wall": [wall, {"id": "X"}], "masonry": {"old brick": {"fk": 4}}, "code": {"annex": "uk"}}
    text = document_text(data, by_name=["masonry"])
    assert tomllib.loads(text) == data
    assert text.splitlines() == [
        "format = 1",
        "",
        "[[wall]]",
        "head = { no_floor = true }",
        'id = "W"',
        "load = [",
        "  { line = [1, 2.5] },",
        "  { line = 3 },",
        "]",
        "piers = {}",
        "",
        "[[wall]]",
        'id = "X"',
        "",
        '[masonry."old brick"]',
        "fk = 4",
        "",
        "[code]",
        'annex = "uk"',
    ]


def test_a_check_does_not_load_the_writer():
    command = [sys.executable, "-X", "importtime", "-m", "wythe", "check", ROOT / "docs/examples/column.toml"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "tomli\n" in imports and "tomlkit" not in imports
