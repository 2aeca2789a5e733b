"""The verifier's workbook from the project file, beside XlsxWriter alone writing the same cells; and its memory."""

import subprocess
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from io import BytesIO
from pathlib import Path

from measuring import Memory, Ratio, Timing, timed
from registers import YEAR, project_file, receipt_rows, scratch_folder

TARGET, TARGET_MB, TARGET_RECEIPTS = 2.0, 300, 100_000
_MOST_REPEATS = 2
_Sheets = Sequence[Sequence[Sequence[object]]]
_ALONE = """
import sys
sys.path[:0] = sys.argv[2:]
from first_key import peak_mb
from line_workbook import written
written(sys.argv[1])
print(peak_mb())
"""


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--workbook-receipts", type=int, default=TARGET_RECEIPTS, help="the size of the workbook line")


def measure(options: Namespace) -> Iterator[Ratio | Memory]:
    count = options.workbook_receipts
    with scratch_folder() as folder:
        path = project_file(folder / "town.ghgdesk", "fuel", receipt_rows(count))
        turns = [_turn(path, count) for _ in range(min(options.repeats, _MOST_REPEATS))]
        here = Path(__file__).resolve().parent
        peak_mb = float(subprocess.check_output([sys.executable, "-c", _ALONE, path, here, here.parents[1]]))
    subjects, floors, cells = zip(*turns, strict=True)
    target = TARGET if count == TARGET_RECEIPTS else None
    yield Ratio(f"{count:,} receipts, in Thai", min(subjects), min(floors), target, f"{cells[0]:,} cells")
    if peak_mb:
        yield Memory(peak_mb, TARGET_MB, "peak memory of a process that opens the file and writes the workbook")


def written(path: Path | str) -> bytes:
    from ghgdesk.accounts.year import Year
    from ghgdesk.reports.catalogue import REPORTS, report_bytes
    from ghgdesk.store.project import Project

    with Project.open(Path(path)) as project:
        return report_bytes(REPORTS["footprint"], Year.of(project, YEAR), "th", ".xlsx")


def _turn(path: Path, count: int) -> tuple[Timing, Timing, int]:
    from python_calamine import CalamineWorkbook

    made: list[bytes] = []
    subject = timed(lambda: made.append(written(path)))
    book = CalamineWorkbook.from_filelike(BytesIO(made[0]))
    sheets = [book.get_sheet_by_name(name).to_python() for name in book.sheet_names]
    if max(map(len, sheets)) < count:
        raise SystemExit("the workbook leaves receipts out")
    cells = sum(cell != "" for rows in sheets for row in rows for cell in row)
    return subject, timed(lambda: _plain(sheets, path.parent)), cells


def _plain(sheets: _Sheets, folder: Path) -> None:
    """Ready-made values with no formats, formulas or empty cells, a row at a time as the program writes them."""
    import xlsxwriter

    with xlsxwriter.Workbook(BytesIO(), {"constant_memory": True, "tmpdir": str(folder)}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    if not isinstance(cell, str):
                        sheet.write_number(row, column, cell)
                    elif cell:
                        sheet.write_string(row, column, cell)
