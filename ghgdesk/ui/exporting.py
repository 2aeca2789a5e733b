"""Exporting from the window: a table, a blank template or the whole project, and importing that again."""

from collections.abc import Callable
from datetime import date
from itertools import count
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from ghgdesk.exchange.exporting.table_files import CSV, XLSX, Sheet, write_sheet
from ghgdesk.records.kind import Kind
from ghgdesk.text.language import Label, joined, tr, tr_in
from ghgdesk.ui import dialogs, settings
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.menu_button import Tool
from ghgdesk.ui.tasks import run_with_progress

EXPORT_TABLE = tr("Export this table")
TEMPLATE = tr("Blank form for Excel…")
PROJECT_TO_EXCEL = tr("Export everything to Excel…")
PROJECT_TO_CSV = tr("Export everything as CSV files…")
IMPORT_PROJECT = tr("Import an exported project…")
_TO_EXCEL, _TO_CSV = tr("Export to Excel…"), tr("Export as CSV…")
_EXPORTING, _EXPORTED = tr("Exporting…"), tr("Exported")
_SAVED_AS = tr("Saved as {path}")
_IMPORT = tr("Import")
_NOT_NEW = tr(
    "This project already has records. The file replaces its settings, its years' factors and the details of "
    "vehicles, sites and the like that have the same name. A receipt or other row that was edited in Excel is added "
    "beside the old one, so it would count twice. To avoid that, import into a new project."
)


def export_tools(parent: QWidget, name: Label, sheet: Callable[[], Sheet]) -> list[Tool]:
    """`sheet` gives the table as it stands when the tool is used."""

    def export(suffix: str) -> None:
        if path := dialogs.choose_file_to_save(parent, EXPORT_TABLE, str(name), suffix):
            made = sheet()
            run_with_progress(parent, _EXPORTING, lambda progress: write_sheet(made, path, progress))
            dialogs.inform(parent, _EXPORTED, _SAVED_AS.format(path=path))

    return [
        Tool(_TO_EXCEL, "file-spreadsheet", lambda: export(XLSX)),
        Tool(_TO_CSV, "file-text", lambda: export(CSV)),
    ]


def save_template(parent: QWidget, session: Session, kind: Kind) -> None:
    from ghgdesk.exchange.exporting.templates import write_template

    name = joined([tr_in("paper form", "Form"), kind.title], " - ")
    if path := dialogs.choose_file_to_save(parent, TEMPLATE, str(name), XLSX):
        write_template(kind, session.project, path)
        advice = tr("Fill it in with Excel, then choose “Import from a file” in the same menu.")
        dialogs.inform(parent, name, _SAVED_AS.format(path=path), advice)


def project_to_excel(parent: QWidget, session: Session) -> None:
    if path := dialogs.choose_file_to_save(parent, PROJECT_TO_EXCEL, dated_name(session), XLSX):
        _export_project(parent, session, path)


def project_to_csv(parent: QWidget, session: Session) -> None:
    """Into a new folder inside the chosen one."""
    if chosen := QFileDialog.getExistingDirectory(parent, str(PROJECT_TO_CSV), str(settings.last_folder())):
        name = dialogs.safe_file_name(dated_name(session))
        folders = (Path(chosen, name if number == 1 else f"{name} ({number})") for number in count(1))
        _export_project(parent, session, next(folder for folder in folders if not folder.exists()))


def import_whole_project(parent: QWidget, session: Session) -> None:
    """Any CSV file of an exported folder stands for the folder."""
    from ghgdesk.exchange.importing.whole_project import import_project

    path = dialogs.choose_file_to_open(parent, IMPORT_PROJECT, "Excel, CSV", XLSX, CSV)
    if not path or (session.project.years_of() and not dialogs.confirm(parent, _IMPORT, [_NOT_NEW], _IMPORT)):
        return
    source = path.parent if path.suffix.lower() == CSV else path
    outcome = run_with_progress(
        parent, tr("Importing…"), lambda progress: import_project(session.project, source, progress)
    )
    session.show_year(max(session.project.years_of(), default=session.year_number))
    dialogs.inform(parent, tr("Imported"), *outcome.lines)


def _export_project(parent: QWidget, session: Session, path: Path) -> None:
    from ghgdesk.exchange.exporting.whole_project import NOT_CARRIED, export_project

    run_with_progress(parent, _EXPORTING, lambda progress: export_project(session.project, path, progress))
    dialogs.inform(parent, _EXPORTED, _SAVED_AS.format(path=path), NOT_CARRIED)


def dated_name(session: Session) -> str:
    return f"{session.project.path.stem[:60]} {date.today()}"
