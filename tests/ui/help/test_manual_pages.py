import re
from functools import cache

import pytest

from ghgdesk.bundled import bundled_path
from ghgdesk.records.kinds import all_kinds
from ghgdesk.text.language import LANGUAGES
from ghgdesk.text.translations import english_of, shipped_thai
from ghgdesk.ui.forms.record_form import ADD
from ghgdesk.ui.help.topics import TOPIC_OF_PAGE, TOPICS, topics_in, topics_with
from ghgdesk.ui.pages.catalogue import PAGES

MANUAL = bundled_path("resources", "manual")
LINK = re.compile(r"\]\((.*?)\)")
NAME = re.compile(r"\*\*(.+?)\*\*|“(.+?)”")
each_language = pytest.mark.parametrize("language", LANGUAGES)


@cache
def program_strings():
    """Pairs of English and Thai, without the dots that end a button's name."""
    pairs = [(english_of(key), thai) for key, thai in shipped_thai().items()]
    adding = [ADD.format(what=kind.singular) for kind in all_kinds().values()]
    pairs += [(text.into("en"), text.into("th")) for text in adding]
    return {(english.rstrip("…"), thai.rstrip("…")) for english, thai in pairs}


def names_in(topic):
    return {name for bold, quoted in NAME.findall(topic.markdown) for name in (bold or quoted).split(" → ")}


def test_every_page_has_a_topic():
    assert set(TOPIC_OF_PAGE) == set(PAGES)


@each_language
def test_every_topic_is_written_and_in_the_index(language):
    assert {file.stem for file in (MANUAL / language).glob("*.md")} == set(TOPICS)
    index = (MANUAL / "README.md").read_text(encoding="utf-8")
    for topic in topics_in(language).values():
        assert f"[{topic.title}]({language}/{topic.key}.md)" in index
        assert bool(re.search("[ก-ฮ]", topic.title)) == (language == "th")


@each_language
def test_every_link_and_picture_resolves_and_no_picture_is_spare(language):
    folder = MANUAL / language
    targets = {folder / link for topic in topics_in(language).values() for link in LINK.findall(topic.markdown)}
    assert [target for target in targets if not target.is_file()] == []
    assert {target for target in targets if target.suffix != ".md"} == set((folder / "pictures").iterdir())


def test_the_pictures_are_small():
    assert 0 < sum(file.stat().st_size for file in MANUAL.rglob("*.png")) < 2_400_000


@each_language
def test_names_in_bold_or_quotes_are_the_programs_own(language):
    known = {thai if language == "th" else english for english, thai in program_strings()}
    assert [(key, name) for key, topic in topics_in(language).items() for name in names_in(topic) - known] == []


def test_both_languages_name_the_same_buttons():
    """So a name that changed on one screen is noticed, even while another screen still has the old word."""
    unmatched = [
        (key, name)
        for key in TOPICS
        for thai_names in [names_in(topics_in("th")[key])]
        for name in names_in(topics_in("en")[key])
        if not any((name, thai) in program_strings() for thai in thai_names)
    ]
    assert unmatched == []


def test_both_languages_have_the_same_steps_links_and_keys():
    def outline(topic):
        starts = re.findall(r"^(?:\d+\.|-|#+|\|) ", topic.markdown, re.MULTILINE)
        return starts, LINK.findall(topic.markdown), sorted(re.findall("`.+?`", topic.markdown))

    for key in TOPICS:
        assert outline(topics_in("th")[key]) == outline(topics_in("en")[key]), key


def test_search_needs_every_word_and_puts_titles_first():
    assert topics_with(["FUEL"], "en")[0].key == "fuel"
    assert [topic.key for topic in topics_with(["girth", "tape"], "en")] == ["trees"]
    assert topics_with(["pictures/"], "en") == []
