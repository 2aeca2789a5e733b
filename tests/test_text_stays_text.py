"""Text that a spreadsheet, a PDF or a chart might take for markup stays text in every output."""

import csv
import html
import re
import zipfile
from dataclasses import replace
from io import BytesIO

import pypdfium2

from ghgdesk.accounts.year import Year
from ghgdesk.exchange.exporting.templates import template_bytes
from ghgdesk.exchange.exporting.whole_project import export_project
from ghgdesk.records.checks import errors
from ghgdesk.records.fields import TextField
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds import all_kinds
from ghgdesk.reports.catalogue import REPORTS, report_bytes
from ghgdesk.reports.charts import draw_chart, drawing, figure_png
from ghgdesk.reports.document import Chart, Signatures, Table
from ghgdesk.reports.docx.writer import docx_bytes
from ghgdesk.reports.pdf.writer import pdf_bytes
from ghgdesk.text.language import Text

START = "=1+1"
AWKWARD = START + " +66 @x <b>&amp; $x$ $^$ {0}"


def test_awkward_text_in_every_field_stays_text_in_every_output(sample, tmp_path):
    keep_a_few(sample)
    assert all("formula" in name for name in make_awkward(sample))  # a fertiliser's formula takes only figures
    year, seen = Year.of(sample, 2026), set()
    for report in REPORTS.values():
        document = report.document(year)
        blocks = [block for block in document.blocks if START in repr(block)]
        charts = [block for block in blocks if isinstance(block, Chart) and START in repr(as_drawn(block))]
        one_of_each = {type(block): shortened(block) for block in blocks if not isinstance(block, Chart)}
        document = replace(document, blocks=list(one_of_each.values()))
        pages = pypdfium2.PdfDocument(pdf_bytes(document))
        assert_whole("".join(page.get_textpage().get_text_range() for page in pages), report.name)
        if ".docx" in report.formats:
            assert_whole(office_text(docx_bytes(document)), report.name)
        if ".xlsx" in report.formats:
            assert_whole(office_text(report_bytes(report, year, "en", ".xlsx")), report.name)
        for chart in charts:
            if (form := (type(chart), getattr(chart, "horizontal", None))) not in seen:
                seen.add(form)
                assert_drawn_as_text(chart)
    assert seen
    export_project(sample, tmp_path / "town.xlsx")
    assert_whole(office_text((tmp_path / "town.xlsx").read_bytes()), "export")
    assert_whole(office_text(template_bytes(all_kinds()["fuel"], sample)), "template")
    export_project(sample, tmp_path / "town")
    files = (file.read_text("utf-8-sig").splitlines() for file in (tmp_path / "town").iterdir())
    cells = [cell for lines in files for row in csv.reader(lines) for cell in row if START in cell]
    assert cells
    assert all(cell.startswith(f"'{AWKWARD}") for cell in cells)


def assert_whole(text, name):
    """Lines may break anywhere in it, and a running header may end in an ellipsis."""
    text = re.sub(r"[\s\u200b]", "", text)
    assert START in text, name
    whole = AWKWARD.replace(" ", "")
    found = (text[match.start() :][: len(whole)] for match in re.finditer(re.escape(START), text))
    assert [each for each in found if not whole.startswith(each.partition("…")[0])] == [], name


def office_text(content):
    archive = zipfile.ZipFile(BytesIO(content))
    xml = "".join(archive.read(name).decode() for name in archive.namelist() if name.endswith(".xml"))
    assert not any("1+1" in formula for formula in re.findall(r"<f\b[^>]*>([^<]*)", xml))
    # In a sheet's page header a literal & is written twice.
    xml = re.sub("<oddHeader>.*?</oddHeader>", lambda header: header[0].replace("&amp;&amp;", "&amp;"), xml)
    return html.unescape(re.sub("<[^>]*>", "", xml))


def as_drawn(chart):
    """A lone series has no legend, so its name is not drawn."""
    return replace(chart, series=[]) if len(getattr(chart, "series", ())) == 1 else chart


def assert_drawn_as_text(chart):
    with drawing(7, 4, 30) as figure:
        draw_chart(figure, chart)
        figure_png(figure)  # $^$ would raise if it were read as mathematics
        labels = figure.findobj(lambda part: hasattr(part, "get_parse_math") and START in part.get_text())
        assert labels
        assert not any(label.get_parse_math() for label in labels)


def shortened(block):
    """Every row of a table, and every signer, is written in the same way."""
    if isinstance(block, Signatures):  # side by side, their lines would be read across
        return Signatures([signer for signer in block.signers if START in repr(signer)][:1])
    if not isinstance(block, Table):
        return block
    return replace(block, rows=[row for row in block.rows if START in repr(row)][:1])


def keep_a_few(project, most=6):
    """Long lists only make a report slow. Each year keeps some rows."""
    with project.transaction(Text("Thin", "Thin")) as transaction:
        for key in ("fuel", "electricity", "tap-water", "trees"):
            kind = all_kinds()[key]
            dated = [record for record in transaction.all(kind) if not record.values.get("plot")]
            kept = dated[:most] + dated[-most:]
            transaction.delete(*(record for record in dated if record not in kept))


def make_awkward(project):
    """Returns the fields whose rules would not have it."""
    refused = set()
    with project.transaction(Text("Awkward", "Awkward")) as transaction:
        for kind in sorted(all_kinds().values(), key=lambda kind: kind.key != "tree-plots"):
            for field in kind.fields:
                is_text = isinstance(field, TextField) and not field.hidden
                if is_text and not any(_took(transaction, kind, field, also_empty) for also_empty in (True, False)):
                    refused.add(f"{kind.key}.{field.name}")
    return refused


def _took(transaction, kind, field, also_empty):
    steps = len(transaction.changes)
    for record in transaction.all(kind):
        if field.applies(record.values) and (also_empty or record[field.name]):
            text = f"{AWKWARD} {record[field.name] or ''}".strip()
            transaction.put(kind, record.id, Record(record.id, kind, {**record.values, field.name: text}))
    if any(errors(record, transaction) for record in transaction.all(kind)):
        transaction.take_back(steps)
        return False
    return True
