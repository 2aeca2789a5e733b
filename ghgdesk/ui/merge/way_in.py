"""For the menu, which must not load the merging code at start-up."""

from PySide6.QtWidgets import QWidget

from ghgdesk.text.language import tr
from ghgdesk.ui.session import Session

MERGE_FILE = tr("Merge another laptop's file…")


def open_merge(parent: QWidget, session: Session) -> None:
    from ghgdesk.ui.merge.preview import merge_file

    merge_file(parent, session)
