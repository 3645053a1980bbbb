"""An annex with a language, execution classes and combinations of its own."""

import json
import re

import pytest
import tomli
from pytest import approx

from support import document, line, wall
from wythe.base.numerals import NumberFormat
from wythe.report.words.language import Translator

CLASSES = """
execution_classes = { Normal = "Normal supervision", extended = "Extended supervision" }

[[parameter]]
name = "gamma_M"
clause = "1"
status = "unconfirmed"
values = { "*.*.*.normal" = 3.0, "*.*.*.extended" = 2.4 }
"""
RULES = """
@hookimpl
def wythe_combination_rules(situation):
    if situation == "persistent":
        return [
            Rule((1.4,), lambda case: 0.0, name="LK 1.1"),
            Rule((1.1, 0.9), lambda case: 0.7, lambda case: 1.6, name="LK 1.2"),
        ]
"""
FRENCH = """
"12345.6" = "12 345,6"
"Masonry calculation" = "Note de calcul"
"Normal supervision" = "Contrôle normal"
"Checks" = ""
"""


def write(site, *loads, **options):
    data = document(wall(*loads or [line("permanent", 50)]), code="en1996-1-1:xx", options=options)
    (site.folder / "p.json").write_text(json.dumps(data))


def report(site, *options, name="r.html"):
    done = site.run("check", "p.json", "--report", name, *options)
    assert done.returncode == 0, done.stderr
    return re.sub("<[^>]+>", "", (site.folder / name).read_text(encoding="utf-8", errors="replace"))


def speak(site, text, language="fr"):
    (site.folder / f"pack_xx/translations.{language}.toml").write_text(text, encoding="utf-8")


def test_execution_classes_may_be_words(site):
    site.install("xx", CLASSES)
    write(site, execution_class="Extended")
    member = json.loads(site.run("check", "p.json", "--json").stdout)["members"][0]
    assert member["values"]["f_d"]["value"] == approx(6 / 2.4)
    assert "Extended supervision" in report(site)
    assert site.run("packs", "test", "xx").returncode == 0


@pytest.mark.parametrize(
    ("stated", "options", "words"),
    [
        ("extnded", (), "did you mean 'extended'?"),
        (2, (), "use one of: extended, normal"),
        (None, (), "give one of normal, extended"),
        ("normal", ("--annex", "uk"), "use one of: 1, 2, 3, 4, 5"),
    ],
)
def test_a_class_that_the_selected_packs_lack_is_refused(site, stated, options, words):
    site.install("xx", CLASSES)
    write(site, execution_class=stated)
    done = site.run("check", "p.json", *options)
    assert (done.returncode, "code.execution_class" in done.stderr, words in done.stderr) == (2, True, True)


@pytest.mark.parametrize(("imposed", "label"), [(1, "1.4 G [LK 1.1]"), (40, "1.1 G + 1.6 Q [LK 1.2]")])
def test_a_combination_has_the_name_of_its_rule(site, imposed, label):
    site.install("xx", code=RULES)
    write(site, line("permanent", 50), line("imposed-a", imposed))
    checks = json.loads(site.run("check", "p.json", "--json").stdout)["members"][0]["checks"]
    assert {each["combination"] for each in checks if each["id"] == "compression"} == {label}
    text = report(site, "--language", "de")
    assert label.replace(".", ",", label.count(".") - 1) in text
    assert ("LK 1.1, LK 1.2" in text, "6.10" in text) == (True, False)


def test_the_report_names_the_chosen_combination_as_the_annex_does(site):
    site.install("xx", 'combinations = ["Set-B"]\ncombination_titles = { Set-B = "Table NA.4, set B" }', RULES)
    write(site)
    assert "Table NA.4, set B" in report(site)


def test_a_pack_brings_a_language_with_its_number_format(site):
    site.install("xx", CLASSES)
    speak(site, FRENCH)
    write(site, execution_class="normal")
    text = report(site, "--language", "fr")
    assert all(words in text for words in ("Note de calcul", "Contrôle normal", "1,35 G", "Checks"))
    for name in ("r.pdf", "r.docx"):
        report(site, "--language", "fr", name=name)
    assert "unknown language 'it'" in site.run("check", "p.json", "--report", "r.html", "--language", "it").stderr


def test_words_lists_what_a_language_lacks_as_a_file_to_fill_in(site):
    site.install("xx", CLASSES)
    speak(site, '"Masonry calculation" = "Note de calcul"')
    listed = site.run("packs", "words", "xx", "fr").stdout
    phrases = tomli.loads(listed)
    assert {"12345.6", "Checks", "Normal supervision"} <= phrases.keys()
    assert "Masonry calculation" not in phrases
    assert "phrases stay in English in a report in fr" in site.run("packs", "test", "xx").stdout
    speak(site, '"Masonry calculation" = "Note de calcul"\n' + listed)
    write(site, execution_class="normal")
    assert "Note de calcul" in report(site, "--language", "fr")


@pytest.mark.parametrize(
    ("text", "language", "words"),
    [
        ('"pier {}" = "trumeau"', "fr", "would lose or invent a value"),
        ('"12345.6" = "1,5"', "fr", "how numbers are written"),
        ("", "french", "no code of a language"),
    ],
)
def test_a_faulty_translation_is_refused(site, text, language, words):
    site.install("xx")
    speak(site, text, language)
    assert words in site.run("packs", "test", "xx").stdout


@pytest.mark.parametrize(
    ("sample", "written"),
    [
        ("12 345,6", "123\u00a0456,78912 2700 0,00001"),
        ("12'345.6", "123'456.78912 2700 0.00001"),
        ("12.345,6", "123.456,78912 2700 0,00001"),
    ],
)
def test_numbers_are_written_like_the_sample(sample, written):
    assert NumberFormat.like(sample).write("123456.78912 2700 0.00001") == written


def test_a_translation_may_change_the_order_of_its_values():
    assert Translator("tr", {"tr": {"{} of {}": "{2} içinde {1}"}})("3 of 4") == "4 içinde 3"


@pytest.mark.parametrize("listed", ["", 'checks = [{ id = "frost" }]'])
def test_a_report_can_be_without_a_packs_check(site, listed):
    site.install(
        "xx",
        listed,
        '@hookimpl\ndef wythe_checks(job):\n    yield Check("frost", "Frost", job.body.t, job.body.h, "NA.77")',
    )
    write(site)
    assert "NA.77" in report(site)
    assert "NA.77" not in report(site, "--without", "frost")
    assert site.run("check", "p.json", "--report", "r.html", "--without", "frots").returncode == 2
