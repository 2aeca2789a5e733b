"""For the menu and the home page, which must not load the table reader at start-up."""

from PySide6.QtWidgets import QWidget

from ghgdesk.text.language import Text
from ghgdesk.ui.session import Session

IMPORT_FILE = Text("Import from Excel or CSV…", "นำเข้าจาก Excel หรือ CSV…")


def open_import_wizard(parent: QWidget, session: Session) -> None:
    from ghgdesk.ui.importing.dialog import import_file

    import_file(parent, session)
