import pytest

from ghgdesk.reports.document import BarChart, Bullets, Column, Document, Paragraph, Picture, Table
from ghgdesk.reports.numbering import BrokenReference, for_screen, reference, with_numbers
from ghgdesk.text.language import Text, using_language

BLOCKS = [
    Paragraph(Text("See {a} and {b}.", "ดู{a} และ{b}").format(a=reference("main"), b=reference("map"))),
    Table([Column("A")], [], caption="Fuel"),
    Table([Column("A")], []),
    BarChart("Scopes", [], [], "t"),
    Table([Column("A")], [], caption="All", key="main"),
    Picture(b"", 50, "Town", key="map"),
]


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("en", ["See Table 2 and Figure 2.", "Table 1 Fuel", "Figure 1 Scopes", "Table 2 All", "Figure 2 Town"]),
        ("th", ["ดูตารางที่ 2 และรูปที่ 2", "ตารางที่ 1 Fuel", "รูปที่ 1 Scopes", "ตารางที่ 2 All", "รูปที่ 2 Town"]),
    ],
)
def test_tables_and_figures_are_numbered_apart_and_referred_to(language, expected):
    with using_language(language):
        text, fuel, bare, chart, main, picture = with_numbers(Document(title="", blocks=BLOCKS, numbered=True)).blocks
    shown = (text.text, fuel.caption, chart.title, main.caption, picture.caption)
    assert [" ".join(each.split()) for each in shown] == expected
    assert bare.caption is None


def test_on_screen_a_reference_quotes_the_caption():
    with using_language("en"):
        assert for_screen(BLOCKS)[0].text == "See “All” and “Town”."
        assert for_screen(BLOCKS[:-1])[0].text == "See “All” and the report."


def test_a_reference_to_nothing_fails_a_test_and_prints_no_placeholder():
    document = Document(title="", blocks=[Bullets([f"See {reference('gone')}"])], numbered=True)
    with pytest.raises(BrokenReference, match="gone"):
        with_numbers(document)
    with pytest.warns(BrokenReference), using_language("en"):
        assert with_numbers(document).blocks[0].items == ["See the report"]
