"""Asking whose name goes into the history."""

from PySide6.QtWidgets import QWidget

from ghgdesk.records.fields import TextField
from ghgdesk.text.language import tr
from ghgdesk.ui import dialogs, settings
from ghgdesk.ui.forms.grid import FieldGrid
from ghgdesk.ui.forms.record_dialog import SAVE
from ghgdesk.ui.session import Session
from ghgdesk.ui.start_page import WHO_ENTERS
from ghgdesk.ui.widgets import STRETCH, button, column, row

AUTHOR = TextField(
    "author",
    WHO_ENTERS,
    required=True,
    help=tr("This name goes into the history of each entry."),
)


def ask_author(parent: QWidget | None, session: Session) -> None:
    dialog = dialogs.Dialog(parent, AUTHOR.label)
    grid = FieldGrid([AUTHOR], columns=1)
    grid.set_cells({"author": session.project.author})

    def save() -> None:
        if values := grid.checked_values():
            session.project.author = values["author"]
            settings.put("author", values["author"])
            dialog.accept()

    grid.entered.connect(save)
    buttons = row(STRETCH, button(dialogs.CANCEL, dialog.reject), button(SAVE, save, role="primary"))
    dialog.lay_out(column(grid, buttons), 440)
    dialog.run()
