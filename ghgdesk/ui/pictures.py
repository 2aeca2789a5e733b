"""Placing maps, an organisation chart and photos in the reports."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from ghgdesk.errors import UserError
from ghgdesk.records.footprint.pictures import CHART, CITY_MAP, MAP, PHOTO, REPORT_PICTURES, ReportPicture
from ghgdesk.reports.pictures.placed import report_image
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Text, joined, tr, tr_in
from ghgdesk.ui import dialogs
from ghgdesk.ui.forms.record_form import RecordForm
from ghgdesk.ui.results.blocks_view import ImageView
from ghgdesk.ui.session import Session
from ghgdesk.ui.tasks import run_with_progress
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, button, card, column, row, scrolled

_ADD, _REMOVE = tr("Add a picture"), tr("Remove the picture")
_CAPTION = tr("Caption and place…")
_EVERY_YEAR = tr_in("picture", "Every year")
_ROLES = (MAP, CHART, PHOTO, CITY_MAP)
_PREVIEW_PX = (140, 90)


def chosen_picture(parent: QWidget, title: Text, read: Callable[[Path, Callable[[], object]], bytes]) -> bytes | None:
    """Asks for a file and reads it. None if none is chosen, or if it is refused, which is said."""
    if path := dialogs.choose_file_to_open(
        parent, title, tr("Pictures"), ".png", ".jpg", ".jpeg", ".gif", ".bmp", ".webp"
    ):
        try:
            return run_with_progress(parent, title, lambda progress: read(path, lambda: progress(None)))
        except UserError as error:
            dialogs.show_error(parent, error.message)
    return None


class PictureList(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._slot = session, Slot()
        adding = [button(ReportPicture.role.show(role), partial(self._add, role), "plus") for role in _ROLES]
        self.setLayout(column(PlainLabel(REPORT_PICTURES.help, "muted"), row(*adding, STRETCH), scrolled(self._slot)))
        session.keep_fresh(self, self._list, [REPORT_PICTURES])

    def _list(self) -> None:
        self._slot.fill(column(*map(self._card, self._session.project.all(REPORT_PICTURES)), STRETCH))

    def _card(self, picture: ReportPicture) -> QWidget:
        preview = ImageView(self._session.project.blob(picture.image))
        preview.setFixedSize(*_PREVIEW_PX)
        role = ReportPicture.role.show(picture.role)
        place = joined([role, year_text(picture.year) if picture.year else _EVERY_YEAR], " · ")
        words = column(
            STRETCH, PlainLabel(picture.caption or role, "strong"), PlainLabel(place, "muted"), STRETCH, spacing=2
        )
        edit = button(_CAPTION, partial(self._describe, picture), "pencil")
        return card(row(preview, words, edit, button(_REMOVE, partial(self._remove, picture), "trash-2"), grow=words))

    def _add(self, role: str) -> None:
        """A photo shows one year's work, while a map or chart serves until it is replaced."""
        if image := chosen_picture(self, _ADD, report_image):
            values = {"role": role, "year": self._session.year_number if role == PHOTO else None}
            added = self._session.apply(
                self,
                _ADD,
                lambda transaction: transaction.add(REPORT_PICTURES, values | {"image": transaction.keep_blob(image)}),
            )
            self._describe(added)

    def _describe(self, picture: ReportPicture) -> None:
        dialog = dialogs.Dialog(self.window(), REPORT_PICTURES.title)
        form = RecordForm(self._session, REPORT_PICTURES, ("caption", "role", "year"), record=picture)
        form.saved.connect(dialog.accept)
        buttons = row(
            STRETCH, button(dialogs.CLOSE, dialog.reject), button(tr("Save"), form.submit, "check", "primary")
        )
        dialog.lay_out(column(form, STRETCH, buttons), 720, 300)
        form.focus()
        dialog.run()

    def _remove(self, picture: ReportPicture) -> None:
        self._session.apply(self, _REMOVE, lambda transaction: transaction.delete(picture))
