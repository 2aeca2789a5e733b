import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from itertools import pairwise

import pytest
from PIL import Image

from ghgdesk.reports.charts import chart_height_in, chart_png, draw_chart, drawing
from ghgdesk.reports.document import BarChart, Curve, Series, XYChart
from tests.reports.every_block import MONTHLY, THAI


def drawn(chart, width_in=6.0):
    """The figure, and the boxes of its category names."""
    with drawing(width_in, chart_height_in(chart, width_in), 72) as figure:
        draw_chart(figure, chart)
        figure.draw_without_rendering()
        return figure, [label.get_window_extent() for label in figure.axes[0].get_xticklabels()]


def texts(labels):
    return [label.get_text() for label in labels]


def test_thai_is_drawn_in_the_bundled_font():
    from matplotlib.font_manager import FontProperties, findfont

    with drawing(1, 1, 72):
        assert findfont(FontProperties(weight="bold")).endswith("SarabunDesk-Bold.ttf")


def test_stacks_show_their_net_total_and_names_stay_text():
    figure, _ = drawn(MONTHLY)
    axes = figure.axes[0]
    assert texts(axes.texts)[:4] == ["900", "1,100", "–", "950"]
    assert (0, -300) in [(bar.get_y(), bar.get_height()) for bar in axes.patches]
    assert axes.get_ylim()[0] < -300
    assert texts(figure.legends[0].get_texts()) == ["_diesel", "$x$"]
    assert not figure.legends[0].get_texts()[1].get_parse_math()


@pytest.mark.parametrize("width_in", [3.5, 5.0, 7.0])
def test_twelve_months_do_not_overlap(width_in):
    figure, boxes = drawn(MONTHLY, width_in)
    assert len(boxes) == 12
    if figure.axes[0].get_xticklabels()[0].get_rotation():
        assert all(right.x1 - left.x1 >= 12 for left, right in pairwise(boxes))
    else:
        assert all(left.x1 < right.x0 for left, right in pairwise(boxes))


def test_long_names_wrap_and_many_bars_get_more_room():
    few, many = (BarChart("", [THAI] * n, [Series("", [1.0] * n)], "t", horizontal=True) for n in (2, 20))
    name = drawn(few)[0].axes[0].get_yticklabels()[0].get_text()
    assert "\n" in name and name.replace("\n", "") == THAI
    assert chart_height_in(many, 6) > 3 * chart_height_in(few, 6)


def test_years_have_no_thousands_separator():
    axes = drawn(XYChart("", [Curve("", [2568, 2569], [1000, 3000])], "", ""))[0].axes[0]
    assert "2568" in texts(axes.get_xticklabels())
    assert "2,000" in texts(axes.get_yticklabels())


@pytest.mark.parametrize(
    "chart", [BarChart("", [], [], ""), BarChart("", ["a"], [Series("", [None])], ""), XYChart("", [], "", "")]
)
def test_no_data_is_said_in_words(chart):
    assert texts(drawn(chart)[0].axes[0].texts) == ["No data yet"]


def test_threads_draw_the_same_picture():
    chart = BarChart("$x^$", ["$\\bad$", "_b"], [Series("", [0.0, 0.0])], "t")
    with ThreadPoolExecutor(3) as pool:
        (png,) = set(pool.map(lambda _: chart_png(chart, 4, 2, 50), range(3)))
    assert Image.open(BytesIO(png)).size == (200, 100)


def test_importing_does_not_load_matplotlib():
    check = "import sys, ghgdesk.reports.charts; sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0


@pytest.mark.parametrize("horizontal", [True, False])
@pytest.mark.parametrize("values", [[-1079.4, 1200.0], [-123456.7, 30.0]])
def test_a_negative_label_keeps_its_minus_sign_inside_the_plot(values, horizontal):
    names = ["การเกษตร ป่าไม้ และการใช้ประโยชน์ที่ดิน", "พลังงาน"]
    figure, _ = drawn(BarChart("", names, [Series("", values)], "t", horizontal=horizontal), 3.6)
    plot = figure.axes[0].get_window_extent()
    with drawing(1, 1, 72):
        boxes = [label.get_window_extent() for label in figure.axes[0].texts]
    assert len(boxes) == 2
    assert all(plot.contains(box.x0, box.y0) and plot.contains(box.x1, box.y1) for box in boxes)


def test_bars_start_at_the_axis_whatever_rounding_leaves():
    for horizontal in (True, False):
        for values in ([559.0, 304.2, 244.1, 139.1, 31.06, 27.86], [0, 7, 0, 5, 4, 2], [50.3, 13.4, 0.9]):
            names = list(map(str, values))
            axes = drawn(BarChart("", names, [Series("a", values)], "", horizontal=horizontal))[0].axes[0]
            assert (axes.get_xlim() if horizontal else axes.get_ylim())[0] == 0


def test_a_legend_reads_row_by_row_in_rows_of_equal_length():
    names = [f"Garden waste {n}" for n in range(6)]
    figure, _ = drawn(BarChart("", ["2026"], [Series(name, [1]) for name in names], "", stacked=True))
    placed = sorted(
        figure.legends[0].get_texts(),
        key=lambda text: (-round(text.get_window_extent().y0), text.get_window_extent().x0),
    )
    assert texts(placed) == names
    assert placed[0].get_window_extent().x0 == placed[3].get_window_extent().x0


def test_a_dash_marks_only_a_category_with_no_bar_at_all():
    chart = BarChart("", ["a", "b"], [Series("up", [5, None]), Series("down", [None, None])], "", horizontal=True)
    assert {round(label.xy[1]) for label in drawn(chart)[0].axes[0].texts if label.get_text() == "–"} == {1}
