"""One project's environmental checklist, phase by phase."""

from functools import partial

from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from ghgdesk.records.plan.ecop import ECOP_CHECKS, ECOP_PROJECTS, EcopCheck, EcopProject, checklist
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.language import Text, tr
from ghgdesk.text.matching import tidy
from ghgdesk.ui.forms.record_dialog import RecordDialog
from ghgdesk.ui.forms.record_form import ADD
from ghgdesk.ui.results.preview import report_button
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, DropDown, PlainLabel, Slot, button, caption, card, column, row, scrolled

_ADD_MAP, _REMOVE_MAP = tr("Add a map of the site"), tr("Remove the map")


class Checklist(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._body = session, Slot()
        self._shown: EcopProject | None = None
        self.rows: dict[str, tuple[QCheckBox, QLineEdit]] = {}
        self.projects = DropDown(ECOP_PROJECTS.title)
        self.projects.activated.connect(self._show)
        self.add_map = button(_ADD_MAP, self._add_map, "plus")
        self.remove_map = button(_REMOVE_MAP, partial(self._set_map, _REMOVE_MAP, None), "trash-2")
        tools = row(
            self.projects,
            self.add_map,
            self.remove_map,
            report_button(self, session, "ecop", self._chosen),
            grow=self.projects,
        )
        self.setLayout(column(tools, self._body, grow=self._body))
        session.keep_fresh(self, self._refresh, (ECOP_PROJECTS, ECOP_CHECKS))
        session.closing.connect(self._store_notes)

    def _chosen(self) -> EcopProject | None:
        chosen = self._session.project.get(self.projects.currentData())
        return chosen if isinstance(chosen, EcopProject) else None

    def _add_project(self) -> None:
        RecordDialog(self, self._session, ECOP_PROJECTS).run()

    def _add_map(self) -> None:
        from ghgdesk.reports.pictures.placed import report_image
        from ghgdesk.ui.pictures import chosen_picture

        if image := chosen_picture(self, _ADD_MAP, report_image):
            self._set_map(_ADD_MAP, image)

    def _set_map(self, step: Text, image: bytes | None) -> None:
        if project := self._chosen():
            self._session.apply(
                self, step, lambda work: work.update(project, {"map": work.keep_blob(image) if image else None})
            )

    def _refresh(self) -> None:
        chosen = self.projects.currentData()
        self.projects.clear()
        for each in self._session.project.all(ECOP_PROJECTS):
            self.projects.addItem(each.name, each.id)
        self.projects.setCurrentIndex(max(0, self.projects.findData(chosen)))
        self._show()

    def _show(self) -> None:
        project = self._chosen()
        self.add_map.setVisible(project is not None and not project.map)
        self.remove_map.setVisible(project is not None and bool(project.map))
        if project is None:
            self._shown, self.rows = None, {}
            add = button(ADD.format(what=ECOP_PROJECTS.singular), self._add_project, "plus", "primary")
            self._body.fill(scrolled(column(PlainLabel(ECOP_PROJECTS.help, "muted"), row(add, STRETCH), STRETCH)))
            return
        if project is not self._shown:
            self._build(project)
        stored = {check.item: check.values for check in self._session.project.where(ECOP_CHECKS, project=project.id)}
        for key, (box, note) in self.rows.items():
            box.setChecked(bool(stored.get(key, {}).get("done")))
            if not note.isModified():
                note.setText(stored.get(key, {}).get("note", ""))

    def _build(self, project: EcopProject) -> None:
        self._shown, self.rows, cards = project, {}, []
        for phase, items in checklist(project).items():
            lines = []
            for key, text in items.items():
                box, note = QCheckBox(caption(text)), QLineEdit(maxLength=500)
                note.setPlaceholderText(str(EcopCheck.note.label))
                note.setAccessibleName(str(text))
                box.clicked.connect(partial(self._tick, project, key, box))
                note.editingFinished.connect(self._store_notes)
                self.rows[key] = box, note
                lines.append(column(box, note, spacing=2))
            cards.append(card(PlainLabel(phase, "heading"), *lines))
        self._body.fill(scrolled(column(*cards, STRETCH)))

    def _tick(self, project: EcopProject, key: str, box: QCheckBox, *_: object) -> None:
        self._store(project, key, {"done": box.isChecked()})

    def _store_notes(self) -> None:
        for key, (_, note) in list(self.rows.items()):
            if self._shown and note.isModified():
                note.setModified(False)
                self._store(self._shown, key, {"note": tidy(note.text()) or None})

    def _store(self, project: EcopProject, key: str, values: dict[str, object]) -> None:
        def store(transaction: Transaction) -> EcopCheck:
            for stored in transaction.where(ECOP_CHECKS, project=project.id, item=key):
                return transaction.update(stored, values)
            return transaction.add(ECOP_CHECKS, {"project": project.id, "item": key, **values})

        self._session.apply(self, ECOP_CHECKS.title, store)
