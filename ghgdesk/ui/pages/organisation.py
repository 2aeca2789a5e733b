"""The organisation's details, departments and facilities, and its own text, logo and pictures for the report."""

from PySide6.QtWidgets import QWidget

from ghgdesk.records.footprint.boundary import FACILITIES
from ghgdesk.records.footprint.passages import PASSAGES, UNDRAFTED, Passage
from ghgdesk.records.footprint.pictures import REPORT_PICTURES
from ghgdesk.records.footprint.report_text import REPORT_TEXT
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds.parts import PARTS
from ghgdesk.records.organisation.profile import DEPARTMENTS, ORGANISATION
from ghgdesk.reports.footprint.logo import logo_png
from ghgdesk.text.language import tr
from ghgdesk.ui.calculator_view import kind_view
from ghgdesk.ui.forms.settings_form import SettingsForm
from ghgdesk.ui.page import Page, Tabs
from ghgdesk.ui.passages import PassageEditor
from ghgdesk.ui.pictures import PictureList, chosen_picture
from ghgdesk.ui.results.blocks_view import ImageView
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.record_table import RecordTable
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
            "passages": (PASSAGES.title, lambda: PassageEditor(session)),
            "pictures": (REPORT_PICTURES.title, lambda: PictureList(session)),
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

    def reveal(self, record: Record) -> None:
        if not isinstance(record, Passage):
            super().reveal(record)
            return
        self.open_part("passages")
        self.session.show_year(record.year)
        for editor in self.findChildren(PassageEditor):
            editor.choose(record.passage, record.language)
            editor.text.setFocus()

    def _text(self) -> QWidget:
        # What belongs to one year is asked for here only while the project holds a text of it for all years.
        shared = self.session.project.single(REPORT_TEXT)
        names = [name for name in REPORT_TEXT.columns if name not in UNDRAFTED or shared[name]]
        words = card(PlainLabel(REPORT_TEXT.help, "muted"), SettingsForm(self.session, REPORT_TEXT, names))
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
        if logo := chosen_picture(self, _CHOOSE, logo_png):
            self._session.apply(
                self, _CHOOSE, lambda transaction: transaction.add(REPORT_TEXT, {"logo": transaction.keep_blob(logo)})
            )

    def _take_off(self) -> None:
        self._session.apply(self, _REMOVE, lambda transaction: transaction.add(REPORT_TEXT, {"logo": None}))
