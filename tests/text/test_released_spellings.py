"""People keep the templates of a release. If this fails, put the old Thai in resources/translations/th-earlier.json."""

import json

from ghgdesk.records.kinds import all_kinds
from tests.wording import ROOT

# Each column of release 0.1.0: its kind, its name, its Thai heading, and the key of each Thai spelling of a choice.
RELEASED = json.loads((ROOT / "tests" / "frozen" / "thai-spellings.json").read_bytes())


def test_a_released_heading_names_its_field_and_no_new_one():
    for kind, name, heading, _ in RELEASED:
        then = {other for of, other, words, _ in RELEASED if (of, words) == (kind, heading)}
        named = {other for other, field in all_kinds()[kind].columns.items() if heading in field.heading_spellings}
        assert named == then, f"{kind}.{name}: {heading}"


def test_a_released_choice_is_still_read():
    for kind, name, _, choices in RELEASED:
        field = all_kinds()[kind].columns[name]
        if "diesel-b7" in choices.values():  # plain diesel, written in Thai, is what the pump sells
            choices |= {words: "diesel-b7" for words in ("ดีเซล", "น้ำมันดีเซล", "โซล่า") if words in choices}
        assert {words: field.parse(words) for words in choices} == choices, f"{kind}.{name}"
