"""The page speaks of its own fields, and German is German throughout."""

import re

import pytest
from playwright.sync_api import expect

import wythe
from report import speech
from support import EXAMPLES, ROOT
from web.driving import WALL, example
from web.errors_in_source import errors
from wythe.report.words.language import Translator
from wythe.web.forms import labels
from wythe.web.voice import Voice, is_identifier, translator

SCRIPTS = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "core/wythe/web/static").glob("*.js"))
OF_A_FILE = re.compile(r"\[\[?[a-z]|\{ |\bwythe [a-z]|--[a-z]|command line|\bkeys?\b|\b[a-z_]{3,} = (true|false|\")")


def english_left(say):
    return {text for text in say.missed if re.search("[a-z]{3}", text)}


@pytest.mark.parametrize("language", ["en", "de"])
def test_no_message_names_a_key_a_table_or_a_command(language):
    keys = {key for key in labels() if is_identifier(key)}
    texts = [*errors(), *speech.help_on_the_page(), *(text for _, text in speech.in_source())]
    said = map(Voice(language), texts)
    assert {text for text in said if OF_A_FILE.search(text) or keys & set(re.findall(r"\w+", text))} == set()


def test_every_error_and_every_word_of_the_page_has_its_german():
    voice = Voice("de")
    voice.say = voice._reword = Translator("de", {"de": translator("de").table})
    for text in errors():
        voice(text)
    titles = [wythe.load(path).project.name for path in EXAMPLES if path.stem != "deutsch"]
    own = [*re.findall(r'(?:say|phrase)\("([^"]+)"', SCRIPTS), *filter(None, titles)]
    assert english_left(voice.say) | (set(own) - voice.say.table.keys()) == set()


@pytest.mark.parametrize(
    ("language", "message", "said"),
    [
        ("en", "The plan has no wind. Give it under [building.wind].", "Give it under “Building › Wind”."),
        (
            "en",
            'mean_strength needs the size of the unit; add unit_width, like "100 mm"',
            "“Width of a unit”, like 100 mm",
        ),
        ("en", "a third pack wants no_floor = true", "wants “No floor”: yes"),
        ("en", "the id 'unit_width' is used twice; give each member its own", "the name 'unit_width' is"),
        ("de", "the id 'Wall' is used twice; give each member its own", "der Name 'Wall' kommt"),
        ("de", "unknown masonry 'clay'; did you mean 'Column'?", "Mauerwerk 'clay'; ist 'Column' gemeint?"),
        ("de", "this is missing, and fk depends on it; add it", "„Druckfestigkeit f_k“"),
        (
            "de",
            "'W' passes only with some stiffness of the beams. Give E and inertia of 'B', and of any other beam under a plate.",
            "„Elastizitätsmodul“ und „",
        ),
    ],
)
def test_keys_become_labels_and_the_users_names_stay(language, message, said):
    assert said in Voice(language)(message)


def test_an_error_names_its_place_as_the_page_labels_it(start):
    page = start(example("plan").replace('width = "2 m"', 'width = "2"').replace('fb = "15 N/mm2"\n', ""))
    page.get_by_role("button", name="Ground › South › Opening 1 › Width").click()
    expect(page.at("storey/0/wall/0/openings/0/width")).to_be_focused()
    page.keyboard.type("0")
    page.at("storey/0/wall/0/openings/0/width").fill("2")
    expect(page.locator("#results")).to_contain_text("needs “Normalised strength fb”")


def test_on_the_german_page_a_comma_marks_decimals_and_a_point_is_asked_about(start):
    page = start(WALL, "de")
    height, thickness = page.at("wall/0/height"), page.at("wall/0/thickness")
    expect(height).to_have_value("2,8")
    height.fill("2,625")
    thickness.fill("1.200")
    expect(page.locator("#overall")).to_have_text("Die Eingabe ist fehlerhaft")
    page.reload()
    expect(height).to_have_value("2,625")
    expect(thickness).to_have_value("1.200")
    expect(page.locator(".question button")).to_have_text(["1200", "1,2"])
    page.get_by_role("button", name="1200").click()
    page.at("wall/0/length").fill("4.500,5 mm")
    (wall,) = wythe.loads(page.saved()).wall
    assert (wall.height, wall.thickness, wall.length) == (2625, 1200, 4500.5)
    page.select_option("#language", "en")
    expect(height).to_have_value("2.625")
    height.fill("2,625")
    expect(page.locator(".question button")).to_have_text(["2625", "2.625"])


ENGLISH = re.compile(r"\b(the|and|of|is|with|for|load|wall|mortar|thickness|up to|none|pass(es)?|give|add)\b", re.I)


def test_the_german_page_has_no_english_in_its_forms_sizing_and_comparison(start):
    page = start(WALL.replace("A brick wall", "Haus"), "de")
    seen = [page.locator("body").text_content()]
    for opener in ("#size", "#compare", "#report"):
        page.click(opener)
        expect(page.locator("dialog")).not_to_contain_text("Berechnung läuft")
        seen.append(page.locator("dialog").text_content())
        page.keyboard.press("Escape")
    page.click("#item-code")
    page.enter("code", annex="de")
    expect(page.at("code/annex_edition").locator("option")).to_have_count(3)
    page.enter("code", annex_edition="2019")
    expect(page.locator("#results")).to_contain_text("deutschen Tabellen")
    for item in ("#item-code", "#item-masonry-brick", "#add-storey"):
        page.click(item)
        seen.append(page.settled().locator("body").text_content())
    assert {
        text[max(found.start() - 30, 0) : found.end() + 30] for text in seen for found in ENGLISH.finditer(text)
    } == set()
