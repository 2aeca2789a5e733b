"""Questions down, projects across. One key gives a score and moves to the next question."""

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem, QWidget

from ghgdesk.records.kind import Record
from ghgdesk.records.plan.scoring import QUESTION_LABELS, QUESTIONS, SCORES, ProjectScores
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.language import tr
from ghgdesk.ui.forms.record_dialog import RecordDialog
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, column, row, tooltip

_NAMES = list(QUESTION_LABELS)
_HINT = tr("Type your own questions. Under a project, press 1 (poor) to 5 (best); Delete clears a score.")
# The keys 1 to 5 give other letters while the keyboard is set to Thai.
_SCORE_OF_KEY = {key: score for keys in ("12345", "๑๒๓๔๕", "ๅ/-ภถ") for score, key in enumerate(keys, 1)}


class ScoreGrid(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._projects: list[ProjectScores] = []
        self.grid = QTableWidget(len(_NAMES), 1)
        self.grid.setAccessibleName(str(SCORES.title))
        self.grid.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.grid.setVerticalHeaderLabels([str(label) for label in QUESTION_LABELS.values()])
        self.grid.horizontalHeader().setMinimumSectionSize(70)
        self.grid.horizontalHeader().setTextElideMode(Qt.TextElideMode.ElideRight)
        self.grid.itemChanged.connect(self._word)
        self.grid.installEventFilter(self)
        self._for_project = [
            button(tr("Rename project"), lambda: self._edit(self._chosen()), "pencil"),
            button(tr("Delete project"), self._delete, "trash-2"),
        ]
        self.grid.currentCellChanged.connect(self._offer)
        add = button(tr("Add project"), lambda: self._edit(None), "plus", "primary")
        self.setLayout(
            column(row(add, *self._for_project, STRETCH), PlainLabel(_HINT, "muted"), self.grid, grow=self.grid)
        )
        session.keep_fresh(self, self._refresh, (SCORES, QUESTIONS))

    def _refresh(self) -> None:
        grid, wording = self.grid, self._session.project.single(QUESTIONS)
        self._projects = self._session.project.all(SCORES)
        grid.setColumnCount(1 + len(self._projects))
        grid.setHorizontalHeaderLabels([str(tr("Question")), *(each.name for each in self._projects)])
        grid.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        mode = QHeaderView.ResizeMode.Stretch if len(self._projects) < 4 else QHeaderView.ResizeMode.ResizeToContents
        grid.horizontalHeader().setSectionResizeMode(0, mode)
        with QSignalBlocker(grid):
            for line, name in enumerate(_NAMES):
                question = self._cell(line, 0, wording[name] or "")
                question.setToolTip(tooltip(wording[name] or ""))
                for place, each in enumerate(self._projects, 1):
                    cell = self._cell(line, place, "" if each[name] is None else f"{each[name]:g}")
                    cell.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
                    cell.setFlags(cell.flags() & ~Qt.ItemFlag.ItemIsEditable)
        self._offer()

    def _cell(self, line: int, place: int, text: str) -> QTableWidgetItem:
        cell = self.grid.item(line, place)
        if cell is None:
            self.grid.setItem(line, place, cell := QTableWidgetItem())
        cell.setText(text)
        return cell

    def _chosen(self) -> ProjectScores | None:
        place = self.grid.currentColumn()
        return self._projects[place - 1] if 0 < place <= len(self._projects) else None

    def _offer(self) -> None:
        for each in self._for_project:
            each.setEnabled(self._chosen() is not None)

    def _edit(self, project: ProjectScores | None) -> None:
        RecordDialog(self, self._session, SCORES, project).run()

    def _delete(self) -> None:
        if project := self._chosen():
            self._session.apply(self, tr("Delete project"), lambda transaction: transaction.delete(project))

    def _word(self, cell: QTableWidgetItem) -> None:
        name = _NAMES[cell.row()]
        values = {name: QUESTIONS.by_name[name].parse(cell.text()) or None}

        def store(transaction: Transaction) -> Record:
            stored = transaction.get(QUESTIONS.key)
            return transaction.update(stored, values) if stored else transaction.add(QUESTIONS, values)

        self._session.apply(self, QUESTIONS.title, store)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and (project := self._chosen())):
            return False
        line, score = self.grid.currentRow(), _SCORE_OF_KEY.get(event.text())
        if score is None and event.key() not in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            if typed := bool(event.text().strip()) and event.text().isprintable():
                self._session.announce(tr("A score is 1 to 5."))
            return typed
        self._session.apply(
            self, tr("Give a score"), lambda transaction: transaction.update(project, {_NAMES[line]: score})
        )
        if score and line + 1 < len(_NAMES):
            self.grid.setCurrentCell(line + 1, self.grid.currentColumn())
        elif score:
            self.grid.clearSelection()
            self.grid.setCurrentCell(-1, -1)  # one key too many must not overwrite a score
        return True
