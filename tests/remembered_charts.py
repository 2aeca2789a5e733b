"""Drawing its charts is half the work of a report, and many tests print the same ones."""

from functools import wraps

from ghgdesk.reports.numerals import in_thai_numerals
from ghgdesk.text.language import current_language


def drawing_each_once(chart_png):
    """A chart that differs in any value, word, size or language is drawn afresh."""
    drawn = {}

    @wraps(chart_png)
    def remembered(chart, width_in, height_in, dpi):
        key = (repr(chart), width_in, height_in, dpi, current_language(), in_thai_numerals())
        if key not in drawn:
            drawn[key] = chart_png(chart, width_in, height_in, dpi)
        return drawn[key]

    return remembered
