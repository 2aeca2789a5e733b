"""For the menu, which must not load the merging code at start-up."""

from PySide6.QtWidgets import QWidget

from ghgdesk.ui.session import Session


def open_merge(parent: QWidget, session: Session) -> None:
    from ghgdesk.ui.merging.preview import merge_file

    merge_file(parent, session)
