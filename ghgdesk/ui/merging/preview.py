"""Choosing a file, seeing what it will bring, and merging it."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from ghgdesk.errors import Cancelled
from ghgdesk.store.merging.plan import MERGE, MergePlan
from ghgdesk.store.merging.preview import HEADINGS, NOTHING_NEW, Preview
from ghgdesk.store.project import SUFFIX
from ghgdesk.text.language import Text, tr
from ghgdesk.text.numbers import NO_VALUE
from ghgdesk.ui import dialogs
from ghgdesk.ui.labels import MERGE_FILE
from ghgdesk.ui.session import Session
from ghgdesk.ui.tasks import run_with_progress
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, card, column, lattice, row, scrolled

_INTRO = tr("This is what will arrive. The other file stays as it is, and Undo takes the merge back.")
_ONLY_HISTORY = tr("No record changes. Only history or attached files arrive.")
_CONFLICTS = tr("Each conflict keeps both values until you choose, and counts only once.")


def merge_file(parent: QWidget, session: Session, path: Path | None = None) -> None:
    if path := path or dialogs.choose_file_to_open(parent, MERGE_FILE, "ghgdesk", SUFFIX):
        try:
            _merge(parent, session, path)
        except Cancelled:
            session.announce(tr("Cancelled. Nothing was merged."))


def _merge(parent: QWidget, session: Session, path: Path) -> None:
    title = MERGE.format(name=path.name)
    plan = run_with_progress(parent, title, lambda progress: MergePlan(session.project, path, progress))
    if not plan.brings_anything:
        dialogs.inform(parent, title, NOTHING_NEW)
    elif PreviewDialog(parent, title, plan.preview).run():
        run_with_progress(parent, title, plan.carry_out)
        session.announce(tr("Merged: {name}").format(name=path.name))
        session.go("merge")


class PreviewDialog(dialogs.Dialog):
    help_topic = "merging"

    def __init__(self, parent: QWidget, title: Text, preview: Preview) -> None:
        super().__init__(parent, title)
        notes = [PlainLabel(warning, "warning") for warning in preview.warnings]
        if any(tally.conflicts for tally in preview.tallies.values()):
            notes.append(PlainLabel(_CONFLICTS))
        body = scrolled(
            column(*notes, card(_table(preview) if preview.tallies else PlainLabel(_ONLY_HISTORY)), STRETCH)
        )
        merge = button(tr("Merge"), self.accept, "git-merge", "primary")
        buttons = row(STRETCH, button(dialogs.CANCEL, self.reject), merge)
        self.lay_out(
            column(PlainLabel(title, "heading"), PlainLabel(_INTRO, "muted"), body, buttons, grow=body), 780, 480
        )
        merge.setDefault(True)
        merge.setFocus()


def _table(preview: Preview) -> QGridLayout:
    table, right = lattice(22, 6), Qt.AlignmentFlag.AlignRight
    table.setColumnStretch(0, 1)
    for place, heading in enumerate(HEADINGS, 1):
        table.addWidget(PlainLabel(heading, "strong", wrap=False), 0, place, right)
    for line, (kind, tally) in enumerate(preview.tallies.items(), 1):
        table.addWidget(PlainLabel(kind.title), line, 0)
        for place, n in enumerate(tally.counts, 1):
            cell = PlainLabel(f"{n:,}", "strong", wrap=False) if n else PlainLabel(NO_VALUE, "muted", wrap=False)
            table.addWidget(cell, line, place, right)
    return table
