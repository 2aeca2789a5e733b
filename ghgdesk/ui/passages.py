"""Rewording the passages of a year's report, each beside its draft."""

from concurrent.futures import Future
from typing import NamedTuple

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.passages import figures_behind, has_moved
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.records.footprint.passages import PASSAGES, TITLES, UNDRAFTED, Passage, edited_passage
from ghgdesk.reports.footprint.drafts import draft
from ghgdesk.reports.footprint.outline import paragraphs_of
from ghgdesk.store.closing import is_closed
from ghgdesk.store.project import Project
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.language import (
    LANGUAGE_NAMES,
    LANGUAGES,
    Label,
    Language,
    Text,
    as_text,
    current_language,
    joined,
    tr,
    tr_in,
)
from ghgdesk.ui import dialogs
from ghgdesk.ui.session import Session
from ghgdesk.ui.tasks import Background
from ghgdesk.ui.widgets import DropDown, PlainLabel, button, column, holder, restyle, row

_DRAFT = tr("Draft from today's figures")
_BACK = tr("Back to the draft")
_SAVING = tr("Edit the text of “{passage}”")
_EDITED, _TO_READ = tr_in("passage", "edited"), tr("figures changed")
_FOLLOWS = tr("The draft is printed, and follows the figures as they change.")
_OWN = tr("Your text is printed for this year.")
_NO_DRAFT = tr("This passage has no draft. It is printed only if you write it.")
_SHARED = tr("This text serves every year that has none of its own. Edit it to give this year its own.")
_OTHER_LANGUAGE = tr("While this is empty, the text written for the other language is printed.")
_MOVED = tr(
    "The figures have changed since this text was edited. Compare it with the draft, correct it, and press Save."
)
_LOCKED = tr("This year is closed, so its text cannot be changed.")


class _Drafted(NamedTuple):
    paragraphs: list[Label]
    figures: str | None

    def text(self, language: Language) -> str:
        return "\n\n".join(as_text(each).into(language) for each in self.paragraphs)


class _Place(NamedTuple):
    year: int
    key: str
    language: Language


def _drafts(project: Project, number: int) -> tuple[int, dict[str, _Drafted]]:
    footprint = Footprint.of(Year.of(project, number))
    return number, {key: _Drafted(draft(footprint, key), figures_behind(footprint, key)) for key in TITLES}


class PassageEditor(QWidget):
    """What is typed is saved on leaving the passage, the year or the page."""

    def __init__(self, session: Session, language: Language | None = None) -> None:
        super().__init__()
        self._session, self._background = session, Background(self)
        self._year, self._drafts = session.year_number, dict[str, _Drafted]()
        self._place: _Place | None = None
        self._loaded = ""
        self.passages, self.language = DropDown(Passage.passage.label), DropDown(Passage.language.label)
        for key, title in TITLES.items():
            self.passages.addItem(str(title), key)
        for code, name in LANGUAGE_NAMES.items():
            self.language.addItem(name, code)
        self.language.setMinimumContentsLength(8)
        self.language.setCurrentIndex(self.language.findData(language or current_language()))
        self.draft, self.text = _box(_DRAFT), _box(Passage.text.label)
        self.draft.setReadOnly(True)
        self._drafted = holder(column(PlainLabel(_DRAFT, "strong"), self.draft, spacing=4, grow=self.draft))
        typed = column(PlainLabel(Passage.text.label, "strong"), self.text, spacing=4, grow=self.text)
        sides = row(spacing=12)
        sides.addLayout(typed, 1)
        sides.addWidget(self._drafted, 1)
        self._status = PlainLabel(tr("Calculating…"), "muted")
        self._back = button(_BACK, self._revert, "undo-2")
        self._save = button(tr("Save"), lambda: self.save(again=True), "check", "primary")
        choices = row(self.passages, self.language, grow=self.passages)
        self.actions_row = row(self._status, self._back, self._save, grow=self._status)
        self.setLayout(column(PlainLabel(PASSAGES.help, "muted"), choices, sides, self.actions_row, grow=sides))
        self._allow(False)
        for choice in (self.passages, self.language):
            choice.currentIndexChanged.connect(self._turn)
        session.closing.connect(self.save)
        session.keep_fresh(self, self._refresh)

    def choose(self, key: str, language: str) -> None:
        self.passages.setCurrentIndex(self.passages.findData(key))
        self.language.setCurrentIndex(self.language.findData(language))

    def hideEvent(self, event: QHideEvent) -> None:
        self.save()

    def save(self, *, again: bool = False) -> bool:
        """`again` also vouches for unchanged words against today's figures. False if the text was refused."""
        place, typed = self._place, self.text.toPlainText()
        if place is None or (typed == self._loaded and not again):
            return True
        drafted, text = self._drafts[place.key], Passage.text.parse(typed)
        if paragraphs_of(text) == paragraphs_of(Passage.text.parse(drafted.text(place.language))):
            text = ""
        try:
            self._store(place, text, drafted.figures)
        except UserError as error:
            dialogs.show_error(self, error.message)
            return False
        self._loaded = typed
        return True

    def _store(self, place: _Place, text: str, figures: str | None) -> None:
        def write(transaction: Transaction) -> None:
            values = {"text": text, "figures": figures}
            if stored and text:
                transaction.update(stored, values)
            elif stored:
                transaction.delete(stored)
            else:
                transaction.add(
                    PASSAGES, {"year": place.year, "passage": place.key, "language": place.language} | values
                )

        stored = edited_passage(self._session.project, *place)
        if stored or text:
            self._session.apply(self, _SAVING.format(passage=TITLES[place.key]), write)

    def _revert(self) -> None:
        if self._place:
            self._store(self._place, "", None)
            self._show()

    def _refresh(self) -> None:
        project, number = self._session.project, self._session.year_number
        self._background.start(lambda: _drafts(project, number), self._arrived)

    def _arrived(self, done: Future[tuple[int, dict[str, _Drafted]]]) -> None:
        year, drafts = done.result()
        if year != self._year and not self.save():
            return
        is_typing = year == self._year and self.text.toPlainText() != self._loaded
        self._year, self._drafts = year, drafts
        self._show(keep_typed=is_typing)

    def _turn(self) -> None:
        place = self._place
        if place and (place.key, place.language) == (self.passages.currentData(), self.language.currentData()):
            return
        if not self.save() and place:
            for choice, value in ((self.passages, place.key), (self.language, place.language)):
                choice.setCurrentIndex(choice.findData(value))
        elif self._drafts:
            self._show()

    def _show(self, *, keep_typed: bool = False) -> None:
        project = self._session.project
        self._place = place = _Place(self._year, self.passages.currentData(), self.language.currentData())
        stored, drafted = edited_passage(project, *place), self._drafts[place.key].text(place.language)
        self.draft.setPlainText(drafted)
        self._drafted.setVisible(bool(drafted) and place.key not in UNDRAFTED)
        if not keep_typed:
            self.text.setPlainText(stored.text if stored else drafted)
            self._loaded = self.text.toPlainText()
        for index, (key, title) in enumerate(TITLES.items()):
            each = edited_passage(project, place.year, key, place.language)
            mark = each and (_TO_READ if has_moved(each, self._drafts[key].figures) else _EDITED)
            self.passages.setItemText(index, str(joined([title, mark], " · ") if mark else title))
        closed = is_closed(project, place.year)
        self._allow(not closed)
        self._back.setVisible(bool(drafted))
        status = _LOCKED if closed else self._state(place, stored)
        self._status.set(status)
        restyle(self._status, "role", "warning" if status == _MOVED else "muted")

    def _state(self, place: _Place, stored: Passage | None) -> Text:
        drafted = self._drafts[place.key]
        if stored:
            return _MOVED if has_moved(stored, drafted.figures) else _OWN
        if place.key not in UNDRAFTED:
            return _FOLLOWS if drafted.paragraphs else _NO_DRAFT
        if any(edited_passage(self._session.project, place.year, place.key, each) for each in LANGUAGES):
            return _OTHER_LANGUAGE
        return _SHARED if drafted.paragraphs else _NO_DRAFT

    def _allow(self, editing: bool) -> None:
        self.text.setReadOnly(not editing)
        for each in (self._back, self._save):
            each.setEnabled(editing)


def _box(name: Label) -> QPlainTextEdit:
    box = QPlainTextEdit()
    box.setTabChangesFocus(True)
    box.setAccessibleName(str(name))
    return box


class PassageDialog(dialogs.Dialog):
    def __init__(self, parent: QWidget, session: Session, language: Language) -> None:
        super().__init__(parent, joined([PASSAGES.title, session.year().period.name], " · "))
        self.editor = PassageEditor(session, language)
        self.editor.actions_row.addWidget(button(dialogs.CLOSE, self.reject))
        self.lay_out(column(self.editor), 940, 560)

    def reject(self) -> None:
        if self.editor.save():
            super().reject()
