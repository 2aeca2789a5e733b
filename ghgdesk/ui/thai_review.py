"""The Language menu's way for a reviewer to correct the Thai without Python."""

from PySide6.QtWidgets import QWidget

from ghgdesk.exchange.corrected_thai import drop_corrections, keep_corrections
from ghgdesk.files import write_file
from ghgdesk.text.language import tr
from ghgdesk.text.translations import SHIPPED
from ghgdesk.ui import dialogs

SAVE = tr("Save the Thai wording to correct it…")
TRY = tr("Try corrected Thai wording…")
GO_BACK = tr("Go back to the program's own Thai")
_TITLE = tr("Thai wording")
_HOW = tr("Correct {name} in Poedit and save it. Then choose “Try corrected Thai wording” in the Language menu.")
_COUNT = tr("Entries corrected in {name}: {count:,}.")
_RESTART = tr("Close ghgdesk and open it again to see the change.")


def save_catalogue(parent: QWidget) -> None:
    if path := dialogs.choose_file_to_save(parent, SAVE, "ghgdesk-th", ".po"):
        write_file(path, SHIPPED.read_bytes())
        dialogs.inform(parent, _TITLE, _HOW.format(name=path.name))


def try_catalogue(parent: QWidget) -> None:
    if path := dialogs.choose_file_to_open(parent, TRY, _TITLE, ".po", ".mo"):
        dialogs.inform(parent, _TITLE, _COUNT.format(name=path.name, count=keep_corrections(path)), _RESTART)


def go_back(parent: QWidget) -> None:
    drop_corrections()
    dialogs.inform(parent, _TITLE, _RESTART)
