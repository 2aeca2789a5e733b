"""The organisation's details, departments and facilities, and its own text and logo for the report."""

from PySide6.QtWidgets import QWidget

from ghgdesk.errors import UserError
from ghgdesk.records.footprint.boundary import FACILITIES
from ghgdesk.records.footprint.report_text import REPORT_TEXT
from ghgdesk.records.kinds.parts import PARTS
from ghgdesk.records.organisation.profile import DEPARTMENTS, ORGANISATION
from ghgdesk.reports.footprint.logo import logo_png
from ghgdesk.text.language import tr
from ghgdesk.ui import dialogs
from ghgdesk.ui.calculator_view import kind_view
from ghgdesk.ui.forms.settings_form import SettingsForm
from ghgdesk.ui.page import Page, Tabs
from ghgdesk.ui.results.blocks_view import ImageView
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.tasks import run_with_progress
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, button, card, column, row, scrolled

_CHOOSE, _REMOVE = tr("Choose a logo"), tr("Remove the logo")
_ON_THE_COVER = tr("The logo is printed on the report's cover.")
_PREVIEW_PX = 72


class OrganisationPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        parts = {
            "details": (tr("Details"), lambda: kind_view(session, ORGANISATION)),
            DEPARTMENTS.key: (DEPARTMENTS.title, lambda: RecordTable(session, DEPARTMENTS)),
            FACILITIES.key: (FACILITIES.title, lambda: RecordTable(session, FACILITIES)),
            "text": (REPORT_TEXT.title, self._text),
            PARTS.key: (PARTS.title, lambda: kind_view(session, PARTS)),
        }
        self._keys = list(parts)
        self._tabs = Tabs(list(parts.values()))
        self.setLayout(column(self._tabs))

    def open_part(self, key: str) -> None:
        """A tab, or a field of the details."""
        if key in self._keys:
            self._tabs.setCurrentIndex(self._keys.index(key))
        elif key in ORGANISATION.by_name:
            self._tabs.setCurrentIndex(0)
            for form in self.findChildren(SettingsForm):
                if form.kind is ORGANISATION:
                    form.focus(key)

    def _text(self) -> QWidget:
        words = card(PlainLabel(REPORT_TEXT.help, "muted"), SettingsForm(self.session, REPORT_TEXT))
        return scrolled(column(card(LogoChooser(self.session)), words, STRETCH))


class LogoChooser(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._preview = Slot()
        self._preview.setFixedSize(_PREVIEW_PX, _PREVIEW_PX)
        self._remove = button(_REMOVE, self._take_off, "trash-2")
        note = PlainLabel(_ON_THE_COVER, "muted")
        self.setLayout(row(self._preview, note, button(_CHOOSE, self._choose, "image"), self._remove, grow=note))
        session.keep_fresh(self, self._show, [REPORT_TEXT])

    def _show(self) -> None:
        project = self._session.project
        key = project.single(REPORT_TEXT).logo
        self._preview.fill(ImageView(project.blob(key)) if key else None)
        for widget in (self._preview, self._remove):
            widget.setVisible(bool(key))

    def _choose(self) -> None:
        pictures = tr("Pictures")
        if path := dialogs.choose_file_to_open(
            self, _CHOOSE, pictures, ".png", ".jpg", ".jpeg", ".gif", ".bmp", ".webp"
        ):
            try:
                logo = run_with_progress(self, _CHOOSE, lambda progress: logo_png(path, lambda: progress(None)))
            except UserError as error:
                dialogs.show_error(self, error.message)
                return
            self._session.apply(
                self, _CHOOSE, lambda transaction: transaction.add(REPORT_TEXT, {"logo": transaction.keep_blob(logo)})
            )

    def _take_off(self) -> None:
        self._session.apply(self, _REMOVE, lambda transaction: transaction.add(REPORT_TEXT, {"logo": None}))
