"""The whole project as one workbook or a folder of CSV files. docs/exporting.md describes the layout."""

import base64
from contextlib import ExitStack
from dataclasses import replace
from graphlib import TopologicalSorter
from pathlib import Path

from ghgdesk.errors import UserError
from ghgdesk.exchange.exporting.record_table import records_sheet
from ghgdesk.exchange.exporting.table_files import CSV, XLSX, Sheet, Value, csv_bytes, xlsx_bytes
from ghgdesk.files import explained_file_errors, move_into_place, refuse_read_only, scratch_folder, write_file
from ghgdesk.progress import Progress
from ghgdesk.records.fields import ReferenceField
from ghgdesk.records.kind import Kind
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.kinds.years import EDITIONS, YEARS
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.store.project import Project
from ghgdesk.text.language import tr

CONTENTS, STORED_FILES = "contents", "stored-files"
FILE_FIELDS = {YEARS.key: ("imported", "library"), EDITIONS.key: ("content",), "report-text": ("logo",)}
"""The fields that hold the key of a file kept in the project."""
NOT_CARRIED = tr(
    "A spreadsheet does not carry the history, attached files, pictures in reports, source documents, checked marks, "
    "reasons given, T-VER confirmations or the closing of years. For a full backup use “Save a copy”."
)
_HIDDEN_CHOICES = {YEARS.key: ("edition", "gwp_set"), EDITIONS.key: ("base",), "report-passages": ("figures",)}
_LETTERS_IN_A_CELL = 30_000  # Excel holds 32,767
_CONTENTS_HEADINGS = (tr("Sheet"), tr("What it holds"), tr("Rows"))
_STORED_FILES = tr("Pinned factors and the logo. Do not edit.")
_WHICH_OUTPUT = tr(
    "{path}: a whole project needs a name ending in .xlsx, or a folder for CSV files. For one CSV file add --kind."
)
_NOT_EMPTY = tr("{path} is not an empty folder. Choose a new one, so that old files do not mix with these.")


def carried_kinds() -> list[Kind]:
    """Each after the kinds that it refers to."""
    kinds = {key: kind for key, kind in all_kinds().items() if not kind.internal or kind is EDITIONS}
    order: TopologicalSorter[str] = TopologicalSorter({ORGANISATION.key: ()})
    for key, kind in kinds.items():
        order.add(key, *(field.target for field in kind.fields if isinstance(field, ReferenceField)))
    return [kinds[key] for key in order.static_order()]


def carried_hidden_fields(kind: Kind) -> tuple[str, ...]:
    return _HIDDEN_CHOICES.get(kind.key, ()) + FILE_FIELDS.get(kind.key, ())


def export_project(project: Project, path: Path, progress: Progress | None = None) -> None:
    """To a workbook if `path` ends in .xlsx, and else to a new folder."""
    refuse_read_only(path)
    if path.suffix.lower() == XLSX:
        write_file(path, xlsx_bytes(_sheets(project), progress))
    elif path.suffix[1:].isalpha() and not path.is_dir():
        raise UserError(_WHICH_OUTPUT.format(path=path))
    else:
        _write_folder(project, path, progress)


def _sheets(project: Project) -> list[Sheet]:
    sheets: list[Sheet] = []
    contents: list[list[Value]] = []
    for kind in carried_kinds():
        if records := project.all(kind):
            sheets.append(replace(records_sheet(kind, records, project, carried_hidden_fields(kind)), name=kind.key))
            contents.append([kind.key, str(kind.title), len(records)])
    if parts := _stored_files(project):
        sheets.append(Sheet(STORED_FILES, ("file", "part", "base64"), parts))
        contents.append([STORED_FILES, str(_STORED_FILES), len(parts)])
    return [Sheet(CONTENTS, [str(heading) for heading in _CONTENTS_HEADINGS], contents), *sheets]


def _stored_files(project: Project) -> list[list[Value]]:
    keys = {
        record[name] for key, names in FILE_FIELDS.items() for record in project.all(all_kinds()[key]) for name in names
    }
    rows: list[list[Value]] = []
    for key in sorted(keys - {None}):
        text = base64.b64encode(project.blob(key)).decode()
        starts = range(0, len(text), _LETTERS_IN_A_CELL)
        rows += [[key, part, text[start : start + _LETTERS_IN_A_CELL]] for part, start in enumerate(starts, start=1)]
    return rows


def _write_folder(project: Project, folder: Path, progress: Progress | None) -> None:
    """The folder appears only once it is complete."""
    with explained_file_errors(folder):
        exists = folder.exists()
        if exists and (not folder.is_dir() or any(folder.iterdir())):
            raise UserError(_NOT_EMPTY.format(path=folder))
        with scratch_folder(folder if exists else folder.parent) as made:
            sheets = _sheets(project)
            for done, sheet in enumerate(sheets):
                if progress:
                    progress(done / len(sheets))
                write_file(made / (sheet.name + CSV), csv_bytes(sheet))
            if exists:
                _move_all_or_none([sheet.name + CSV for sheet in sheets], made, folder)
            else:
                move_into_place(made, folder)


def _move_all_or_none(names: list[str], source: Path, folder: Path) -> None:
    with ExitStack() as taking_back:
        for name in names:
            move_into_place(source / name, folder / name)
            taking_back.callback((folder / name).unlink)
        taking_back.pop_all()
