import random
import subprocess
import sys
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.factors.species import all_species
from ghgdesk.text.dates import month_number
from ghgdesk.text.matching import folded, natural_keys, natural_order, simply_folded
from ghgdesk.text.thai import normal_spelling

AM, AA, RING, TONE = "\u0e33", "\u0e32", "\u0e4d", "\u0e49"
WATERS = ["น" + "".join(order) for parts in ((TONE, AM), (TONE, RING, AA)) for order in permutations(parts)]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *((water, f"น{TONE}{AM}") for water in WATERS),
        (f"น{TONE}{TONE}{RING}{AM}{AA}", "น้ำ"),
        ("ท\u0e48\u0e35", "ที่"),
        ("ป\u0e48\u0e39\u0e39", "ปู่"),
        ("สิทธ\u0e4c\u0e34", "สิทธิ์"),
        ("บา\u0e49น", "บ้าน"),
        ("เเดง", "แดง"),
        ("ฤาษี", "ฤๅษี"),
        ("ตลๅด", "ตลาด"),
        ("ต\u0e34\u0e4dก", "ตึก"),
        ("ไฟฟ\uf706า", "ไฟฟ้า"),
        ("ป\uf710\uf714ม", "ปั้ม"),
    ],
)
def test_what_prints_alike_is_one_name_and_is_stored_in_one_spelling(typed, meant):
    assert folded(typed) == folded(meant)
    assert normal_spelling(typed) == normal_spelling(meant) == meant


def test_unprinted_characters_and_repeated_vowels_make_no_new_name():
    assert folded("น\u200d\u0e33\u00ad\u0e49 \u200e ปลาา") == folded("น้ำ ปลา")
    assert month_number("ม\u0e35\u0e35นาคม") == 3


def test_different_words_stay_different():
    words = "นา น่า น้า นำ น้ำ ปา ป่า ป้า ปีน ปิ่น ปืน เดง แดง ไต ใต ใต้ ฤ ฤๅ กก ก เกาะ เกา กะ ตึก ติก สุข สูข ผี ฝี"
    assert len(set(map(folded, words.split()))) == len(words.split())


syllables = st.tuples(
    st.sampled_from(["", "เ", "แ", "โ", "ไ"]),
    st.sampled_from("กนปสญ"),
    st.sampled_from(["", *"\u0e31\u0e34\u0e35\u0e36\u0e37\u0e38\u0e39", AA, AM, "ะ"]),
    st.sampled_from(["", *"\u0e48\u0e49\u0e4a\u0e4b\u0e4c"]),
)
words = st.lists(syllables, min_size=1, max_size=4)


def written(word):
    return "".join(
        lead + letter + (tone + vowel if vowel in (AA, AM, "ะ") else vowel + tone) for lead, letter, vowel, tone in word
    )


@given(words, words, st.randoms(use_true_random=False))
def test_any_way_of_typing_a_word_is_that_word_and_no_other(word, other, chance):
    typed = ""
    for lead, letter, vowel, tone in word:
        keys = [*(chance.choice([AM, RING + AA]) if vowel == AM else vowel), *tone]
        keys += [key for key in keys if key not in (AA, "ะ") and chance.random() < 0.4]
        chance.shuffle(keys)
        typed += (chance.choice(["แ", "เเ"]) if lead == "แ" else lead) + letter + "".join(keys)
    assert normal_spelling(typed) == written(word)
    assert folded(typed) == simply_folded(written(word))
    assert (folded(typed) == folded(written(other))) == (word == other)


@given(st.text("นฤเแาำๅะ\u0e34\u0e38\u0e48\u0e49\u0e4d\uf70b\u200d a", max_size=8))
def test_respelling_is_final_and_keeps_the_name(text):
    assert normal_spelling(normal_spelling(text)) == normal_spelling(text)
    assert folded(normal_spelling(text)) == folded(text) == folded(folded(text))


def test_the_shipped_species_are_in_the_normal_spelling():
    names = [name for species in all_species() for name in species.names]
    assert list(map(normal_spelling, names)) == names


def test_the_order_is_that_of_a_thai_dictionary_with_numbers_by_value():
    """A leading vowel counts after its consonant, and a tone only between words that are otherwise the same."""
    thai = "กา ก่า ก้า กาก ไก่ ขนุน แดง ต้น2 ต้น๙ ต้น10 นา นำ น้ำ นิล ประดู่ มะม่วง ไม้ สัก เสลา"
    names = ["2", "10", "apple", "Éclair", "tree 2", "Tree 10", "z" * 400, "z" * 401, *thai.split()]
    assert sorted(random.Random(1).sample(names, len(names)), key=natural_order) == names
    assert natural_keys(names) == sorted(set(natural_keys(names)))


def test_icu_is_not_loaded_before_words_are_sorted():
    code = (
        "import sys, ghgdesk.text.matching as m; m.folded('น้ำ'); m.natural_order('12'); print('icu4py' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-X", "utf8", "-c", code], text=True).strip() == "False"
