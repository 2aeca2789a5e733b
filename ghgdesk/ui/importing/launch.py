"""For the menu and the home page, which must not load the table reader at start-up."""

from PySide6.QtWidgets import QWidget

from ghgdesk.text.language import tr
from ghgdesk.ui.session import Session

IMPORT_FILE = tr("Import from Excel or CSV…")


def open_import_wizard(parent: QWidget, session: Session) -> None:
    from ghgdesk.ui.importing.dialog import import_file

    import_file(parent, session)
