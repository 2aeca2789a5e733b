import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.bundled import bundled_path
from ghgdesk.errors import UserError
from ghgdesk.exchange.reading.decoding import decoded
from ghgdesk.exchange.reading.tables import read_table

RUSSIAN = ["Центральный парк", "Берёза повислая", "Сосна обыкновенная", "Дуб черешчатый", "Липа мелколистная"]
CHINESE = ["中山公园", "人民广场", "香樟", "银杏", "垃圾填埋场", "环卫车队"]
TAIWANESE = ["大安森林公園", "樟樹", "榕樹", "垃圾掩埋場", "清潔隊"]
JAPANESE = ["上野公園", "ソメイヨシノ", "けやき", "ごみ収集車"]
KOREAN = ["서울숲 공원", "소나무", "은행나무", "쓰레기 매립장", "청소 차량", "느티나무"]
AWKWARD_THAI = [
    *("นครสวรรค์", "ตะวันออกตอนบน", "ณัฏฐ์ ฐิติวัฒน์", "กฎกระทรวงฯ", "อบจ.กทม.", "สนง.ทสจ."),
    *("แดง", "นา", "โค", "ก", "ซอย๑ก", "ดีเซลB7", "๒๕๖๗", "ฒฐ 1234", "1ฒฬ 55"),
]


def table(names):
    return "site,girth\r\n" + "".join(f"{name},45\r\n" for name in names)


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        *((RUSSIAN, encoding) for encoding in ("cp1251", "koi8-r", "cp866")),
        (["Москва"], "cp1251"),
        (CHINESE, "gbk"),
        (TAIWANESE, "cp950"),
        (JAPANESE, "cp932"),
        (JAPANESE, "euc-jp"),
        (KOREAN, "cp949"),
    ],
)
def test_another_scripts_code_page_is_refused_and_its_utf8_is_read(tmp_path, names, encoding):
    path = tmp_path / "trees.csv"
    path.write_bytes(table(["Park"] * 5000 + names).encode(encoding))
    with pytest.raises(UserError, match=r"neither Thai nor Western.*CSV UTF-8.*\.xlsx"):
        read_table(path)
    assert decoded(table(names).encode()) == table(names)


@pytest.mark.parametrize("names", [*([name] for name in AWKWARD_THAI), ["ฒฐ 12", "ฆฎ 3", "ฌฬ 4", "ฒฮ 5", "ฎฒ 6"]])
def test_thai_with_few_vowels_or_rare_letters_is_read(names):
    assert decoded(table(names).encode("cp874")) == table(names)


@pytest.mark.parametrize("slip", ["เเดง", "นำ้มัน", "น้ํามัน", "ท่ีดิน", "่่่่่รถขยะ", "ประดูู่่", "ตะแบกนาาาาา", "รถ ้ตู"])
def test_a_slip_copied_down_a_column_is_read(slip):
    assert decoded(table([slip] * 200).encode("cp874")) == table([slip] * 200)


@given(st.sampled_from(AWKWARD_THAI[:4]), st.integers(0, 15), st.sampled_from("ะัาำิีุูเแโ็่้์ฺ"))
def test_a_stray_key_never_gets_thai_refused(name, place, key):
    text = table([name[:place] + key + name[place:]])
    assert decoded(text.encode("cp874")) == text


def test_every_table_of_the_sample_town_is_read_in_the_thai_code_page():
    files = [
        path.read_text("utf-8-sig").encode("cp874", "ignore")
        for path in bundled_path("resources", "sample").glob("*.csv")
    ]
    assert sum(not content.isascii() for content in files) > 20
    assert [decoded(content) for content in files] == [content.decode("cp874") for content in files]


def test_a_thai_fuel_log_is_read(reference_file):
    content = reference_file("cases/fuel_thai_cp874.csv").read_bytes()
    assert decoded(content) == content.decode("cp874")


@pytest.mark.parametrize("name", ["São João", "Größe 5 m² à 20 °C", "“Œuvre” – £5, €6 ± ½", "Jyväskylä", "Peña ¡sí!"])
def test_western_text_is_read(name):
    assert decoded(table([name]).encode("cp1252")) == table([name])
