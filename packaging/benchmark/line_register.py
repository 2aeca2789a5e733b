"""The tree report's register in Thai through the PDF writer, beside a plain shaped reportlab table of its cells."""

from argparse import Namespace
from collections.abc import Iterator
from dataclasses import replace
from io import BytesIO
from pathlib import Path

from measuring import Ratio, beside_floor, timed
from registers import YEAR, project_file, scratch_folder, tree_rows

TARGET = 2.0
USUAL_TREES = 5_000
_ROWS_A_PAGE = 37


def measure(options: Namespace) -> Iterator[Ratio]:
    from ghgdesk.text.language import set_language

    set_language("th")
    for count, repeats in ((USUAL_TREES, options.repeats), (10 * USUAL_TREES, 1)):
        with scratch_folder() as folder:
            yield _register(project_file(folder / "town.ghgdesk", "trees", tree_rows(count)), count, repeats)


def _register(path: Path, count: int, repeats: int) -> Ratio:
    from ghgdesk.accounts.year import Year
    from ghgdesk.reports.catalogue import REPORTS
    from ghgdesk.reports.document import Document, Table, cell_text
    from ghgdesk.reports.pdf.pages import page_count
    from ghgdesk.reports.pdf.writer import pdf_bytes
    from ghgdesk.store.project import Project

    reports: list[Document] = []
    written: list[bytes] = []
    with Project.open(path) as project:
        calculating = timed(lambda: reports.append(REPORTS["trees"].document(Year.of(project, YEAR))))
        table = reports[0].blocks[-1]
        if not isinstance(table, Table) or len(table.rows) != count:
            raise SystemExit("the report does not end with its register")
        register = replace(reports[0], blocks=reports[0].blocks[-3:])
        cells = [[cell_text(cell) for cell in row] for row in ([each.heading for each in table.columns], *table.rows)]
        ratio = beside_floor("", lambda: written.append(pdf_bytes(register)), lambda: _plain(cells), TARGET, repeats)
    note = f"reading, weighing and the Monte Carlo take {calculating.wall_s:.1f} s beforehand"
    return replace(ratio, name=f"{count:,} trees, {page_count(written[0]):,} pages", note=note)


def _plain(cells: list[list[str]]) -> bytes:
    """Ready-made strings, fixed sizes, no wrapping. A table a page, since splitting a long one is slow."""
    from reportlab.lib.pagesizes import A4
    from reportlab.pdfbase.pdfmetrics import registerFont
    from reportlab.pdfbase.ttfonts import TTFont
    from reportlab.pdfgen.canvas import Canvas
    from reportlab.platypus import Table

    from ghgdesk.reports.font_files import text_font_path

    font = TTFont("Plain", str(text_font_path(bold=False)), shapable=True)
    if not font.shapable:
        raise SystemExit("reportlab cannot shape text here")
    registerFont(font)
    whole = (0, 0), (-1, -1)
    style = [("FONT", *whole, "Plain", 9), ("SHAPING", *whole, 1), ("LINEBELOW", *whole, 0.4, "grey")]
    output = BytesIO()
    canvas = Canvas(output, pagesize=A4, pageCompression=1)
    for start in range(1, len(cells), _ROWS_A_PAGE):
        table = Table([cells[0], *cells[start : start + _ROWS_A_PAGE]], colWidths=54, rowHeights=19, style=style)
        table.wrapOn(canvas, *A4)
        table.drawOn(canvas, 56, 60)
        canvas.showPage()
    canvas.save()
    return output.getvalue()
