"""The evidence of one record or of many at once. Each action is stored as it is made."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import partial

from PySide6.QtWidgets import QCheckBox, QWidget

from ghgdesk.records.evidence import evidence_of
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds.evidence import ATTACHMENTS, CHECK_MARKS, CHECKER, DOCUMENT, Attachment
from ghgdesk.records.showing import record_name
from ghgdesk.store.evidence import clear_checked, detach, mark_checked, set_document
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.language import Text, joined, tr, tr_in
from ghgdesk.ui import dialogs
from ghgdesk.ui.evidence.attaching import ATTACH, attach_files
from ghgdesk.ui.evidence.files import LIMIT
from ghgdesk.ui.evidence.viewer import FileViewer
from ghgdesk.ui.forms.grid import FieldGrid
from ghgdesk.ui.session import Session
from ghgdesk.ui.tasks import run_with_progress
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, button, card, column, row, scrolled

EVIDENCE = tr("Evidence")
_MARK = tr("Mark as checked")
_UNMARK = tr("Clear the mark")
_REMOVE = tr("Remove the file")
_SET_DOCUMENT = tr("Set the source document")
_MANY = tr("{n:,} selected records")
_SOME_CHECKED = tr("{n:,} of {total:,} are checked")
_MIXED = tr("These differ. What you type replaces them all.")
_ORIGINALS = tr("Keep photos at full size")
_ATTACHING = tr("Attaching…")
_ATTACHED = tr("Files attached: {n:,} of {total:,}.")
_SCALED = tr("Scaled down: {n:,}. Press View to see that the print is legible.")
_MOST_FILES = 30


class EvidenceDialog(dialogs.Dialog):
    help_topic = "readiness"

    def __init__(self, parent: QWidget, session: Session, records: list[Record]) -> None:
        super().__init__(parent, EVIDENCE)
        self._session, self._records = session, records
        project = session.project
        documents = {evidence_of(record, project).document or "" for record in records}
        self._stored_document = next(iter(documents)) if len(documents) == 1 else ""
        self.document = FieldGrid([replace(DOCUMENT, required=False)], columns=1)
        self.document.set_cells({DOCUMENT.name: self._stored_document})
        self.document.editors[DOCUMENT.name].widget.setProperty("placeholderText", str(_MIXED) * (len(documents) > 1))
        self.document.entered.connect(self.accept)
        self.checker = FieldGrid([CHECKER], columns=1)
        last = next((mark.name for mark in reversed(project.all(CHECK_MARKS))), project.author)
        self.checker.set_cells({CHECKER.name: last})
        self.checker.entered.connect(self._mark)
        self._files, self._state = Slot(), PlainLabel()
        self._unmark = button(
            _UNMARK, lambda: self._apply(_UNMARK, lambda transaction: clear_checked(transaction, records))
        )
        limit = PlainLabel(LIMIT, "small")
        self.originals, self._outcome = QCheckBox(str(_ORIGINALS)), PlainLabel("", "muted")
        self._outcome.hide()
        attaching = row(button(ATTACH, self._attach, "paperclip"), self.originals, STRETCH, spacing=16)
        files = card(attaching, limit, self._outcome, self._files, spacing=2)
        marking = row(button(_MARK, self._mark, "circle-check"), self._unmark, self._state, grow=self._state)
        body = scrolled(column(card(self.document), files, card(self.checker, marking), STRETCH, spacing=6))
        title = record_name(records[0], project) if len(records) == 1 else _MANY.format(n=len(records))
        done = row(STRETCH, button(tr_in("button", "Done"), self.accept, "check", "primary"))
        self.lay_out(column(PlainLabel(title, "heading"), body, done, grow=body), 720, 560)
        self._refresh()
        self.document.focus()

    def done(self, result: int) -> None:
        """However the dialog is left, a typed source is kept."""
        if self._keep_document():
            super().done(result)

    def _keep_document(self) -> bool:
        values = self.document.checked_values()
        if values is not None and (typed := values.get(DOCUMENT.name) or "") != self._stored_document:
            self._stored_document = typed
            self._session.apply(
                self, _SET_DOCUMENT, lambda transaction: set_document(transaction, self._records, typed)
            )
        return values is not None

    def _apply(self, name: Text, edit: Callable[[Transaction], object]) -> None:
        if self._keep_document():
            self._session.apply(self, name, edit)
            self._refresh()

    def _mark(self) -> None:
        if values := self.checker.checked_values():
            self._apply(
                _MARK, lambda transaction: mark_checked(transaction, self._records, values[CHECKER.name], date.today())
            )

    def _attach(self) -> None:
        paths = dialogs.choose_files_to_open(self, ATTACH, ATTACHMENTS.title, ".jpg", ".jpeg", ".png", ".pdf")
        if not paths or not self._keep_document():
            return
        job = partial(attach_files, self._session.project, self._records, paths, original=self.originals.isChecked())
        self._outcome.hide()
        try:
            attached = run_with_progress(self, _ATTACHING, job)
        finally:
            self._refresh()
        count = _ATTACHED.format(n=attached.count, total=len(paths))
        self._outcome.set(joined([count, _SCALED.format(n=attached.scaled)], " ") if attached.scaled else count)
        self._outcome.show()
        if attached.errors:
            dialogs.show_error(self, joined([count, *attached.errors] if len(paths) > 1 else attached.errors, "\n"))

    def _view(self, file: Attachment) -> None:
        FileViewer(self, file.name, self._session.project.blob(file.blob)).run()

    def _remove(self, alike: list[Attachment]) -> None:
        self._apply(_REMOVE, lambda transaction: detach(transaction, alike))

    def _refresh(self) -> None:
        found = [evidence_of(record, self._session.project) for record in self._records]
        checked = sum(bool(each.mark) for each in found)
        state = found[0].check_text if len(found) == 1 else _SOME_CHECKED.format(n=checked, total=len(found))
        self._state.set(state, "strong" if checked else "muted")
        self._unmark.setEnabled(bool(checked))
        listing = column(spacing=2)
        files: dict[str, list[Attachment]] = {}
        for file in (file for each in found for file in each.files):
            files.setdefault(file.blob, []).append(file)
        for alike in list(files.values())[: _MOST_FILES if len(found) > 1 else None]:
            name = PlainLabel(f"{alike[0].name} ({alike[0].size_bytes / 1024:,.0f} KB)")
            view = button(tr("View"), partial(self._view, alike[0]), role="link")
            listing.addLayout(row(name, view, button(_REMOVE, partial(self._remove, alike), role="link"), grow=name))
        self._files.fill(listing)
