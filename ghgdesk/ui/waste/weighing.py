"""The weighing step: one sample after another, with the campaign's samples beside it."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from ghgdesk.accounts.waste.campaign import Campaign
from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.kind import Kind, Record, Values
from ghgdesk.records.showing import editable, record_name
from ghgdesk.records.waste.sampling import CLASS_FIELDS, SAMPLES, SamplingCampaign, sorted_kg, total_mismatch
from ghgdesk.records.waste.weighings import typed_containers
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.language import tr
from ghgdesk.text.numbers import format_number
from ghgdesk.ui.drafts import Draft
from ghgdesk.ui.forms.giving_back import GivingBack
from ghgdesk.ui.forms.grid import FieldGrid
from ghgdesk.ui.forms.record_form import ADD, EDIT
from ghgdesk.ui.key_hold import hold_keys
from ghgdesk.ui.session import NotKept, Session
from ghgdesk.ui.tables.record_table import DELETE, delete_records
from ghgdesk.ui.waste.containers import ContainerGrid
from ghgdesk.ui.widgets import PlainLabel, button, column, holder, row, scrolled

_HEAD = ("date", "day_type", "sample", "total_kg", "volume_l")
_HINT = tr("Weigh each container full and empty · Glass and metal are Other · Enter moves on and saves")
_UNDER_WAY = tr("Sorted so far: {kg} of {total} kg.")
_SORTED = tr("Sorted so far: {kg} kg.")
_AGREES = tr("Sorted: {kg} kg, which agrees with the weight before sorting.")


class WeighingStep(QWidget):
    def __init__(self, session: Session, campaign: SamplingCampaign) -> None:
        super().__init__()
        self.session, self._campaign = session, campaign
        self._sample: Record | None = None
        self._given_back: dict[str, Any] | None = None
        self._asked = False
        self.head = FieldGrid([SAMPLES.by_name[name] for name in _HEAD], columns=len(_HEAD), inline_help=False)
        self.weights = ContainerGrid()
        self.status = PlainLabel()
        self.samples = QListWidget()
        self.samples.setAccessibleName(str(SAMPLES.title))
        self.samples.setMinimumHeight(40)
        self._delete = button(DELETE, self._delete_sample, "trash-2")
        self._lay_out()
        self._list_samples()
        self._load(None)
        self._draft = Draft(session, self, f"waste-sample/{campaign.id}", self._unentered)
        if kept := self._draft.kept():
            self._load(session.project.get(kept["sample"]))
            self.head.set_cells(kept["head"])
            self.weights.set_typed(kept["weights"])
            self._show_status()
        self.head.edited.connect(self._on_edit)
        self.head.entered.connect(self.focusNextChild)
        self.weights.edited.connect(self._on_edit)
        self.weights.finished.connect(self._on_last_enter)
        self.samples.itemClicked.connect(self._open)
        self.samples.itemActivated.connect(self._open)
        session.changed.connect(self._on_change)
        self._giving_back = GivingBack(
            session, self, self._put_back, lambda: self._typed() in (self._loaded, self._given_back)
        )

    @property
    def begun(self) -> bool:
        """Whether something waits to be entered. The date and number of a new sample alone do not."""
        return self._typed() != self._loaded if self._sample else bool(self.weights.typed())

    def complete(self) -> bool:
        return not self.begun or self.submit()

    def submit(self) -> bool:
        head, (weights, problems) = self.head.checked_values(), self.weights.read()
        if head is None:
            return False
        if problems:
            self.weights.mark(problems)
            self.status.set(problems[0].message, "error")
            self.weights.focus(str(problems[0].field))
            return False
        name = (EDIT if self._sample else ADD).format(what=SAMPLES.singular)
        typed, new = self._typed(), self._sample is None
        try:
            stored = self.session.apply(
                self, name, lambda transaction: self._write(transaction, head | weights), dated=True
            )
        except InvalidRecord as error:
            self.status.set(error.message, "error")
            return False
        except NotKept:
            self._asked = True
            return False
        self.session.show_year(SAMPLES.year_of(stored, self.session.project.fiscal) or self.session.year_number)
        self._start_anew()
        if new:
            self._giving_back.note(stored.id, typed, self._typed())
        return True

    def _on_last_enter(self) -> None:
        self._asked = False
        if not self.submit() and not self._asked:
            hold_keys(self)

    def _put_back(self, typed: dict[str, Any]) -> None:
        self._load(None)
        self.head.set_cells(typed["head"])
        self.weights.set_typed(typed["weights"])
        self._given_back = typed
        self._on_edit()

    def _lay_out(self) -> None:
        area = scrolled(self.weights)
        self.weights.moved.connect(area.ensureWidgetVisible)
        side = holder(
            column(
                PlainLabel(tr("Click a sample to correct it"), "small"),
                self.samples,
                row(button(tr("Clear"), self._start_anew), self._delete, spacing=4),
                button(tr("More containers"), self.weights.add_container, "plus"),
                button(tr("Save sample"), self.submit, "check", "primary"),
                spacing=4,
                grow=self.samples,
            )
        )
        side.setFixedWidth(190)
        form = column(self.head, area, self.status, spacing=4, grow=area)
        self.setLayout(row(form, side, spacing=12, grow=form))
        self.weights.follow(self.head.editors[_HEAD[-1]].widget)

    def _write(self, transaction: Transaction, values: Values) -> Record:
        if self._sample is None or transaction.get(self._sample.id) is None:
            return transaction.add(SAMPLES, values | {"campaign": self._campaign.id})
        return transaction.update(self._sample, {name: v for name, v in values.items() if v != self._sample[name]})

    def _load(self, sample: Record | None) -> None:
        """Without a sample, offer the next number on the day of the last one."""
        project = self.session.project
        self._sample = sample
        self.head.clear()
        earlier = project.where(SAMPLES, campaign=self._campaign.id)
        if source := sample or (earlier[-1] if earlier else None):
            names = _HEAD if sample else ("date",)
            self.head.set_cells({name: editable(source, SAMPLES.by_name[name], project) for name in names})
        if sample is None:
            self.head.set_cells({"sample": Campaign.of(self._campaign, project).next_sample_number})
        weighed = {key: sample[field.name] for key, field in CLASS_FIELDS.items()} if sample else {}
        self.weights.set_typed({key: typed_containers(value) for key, value in weighed.items() if value})
        self._loaded = self._typed()
        self._delete.setEnabled(sample is not None)
        self._select_current()
        self._show_status()

    def _start_anew(self) -> None:
        self._load(None)
        self._draft.write()
        self.weights.moved.emit(self.weights.boxes["wood"][0])
        self.head.focus()

    def _typed(self) -> dict[str, Any]:
        return {"head": self.head.cells(), "weights": self.weights.typed()}

    def _unentered(self) -> dict[str, Any] | None:
        return None if self._typed() == self._loaded else self._typed() | {"sample": self._sample and self._sample.id}

    def _on_edit(self) -> None:
        self._draft.touch()
        self._show_status()

    def _show_status(self) -> None:
        weights, problems = self.weights.read()
        values = self.head.values() | weights
        self.weights.mark(problems)
        kg = format_number(sorted_kg(values))
        if problems:
            self.status.set(problems[0].message, "error")
        elif not self.weights.typed():
            self.status.set(_HINT, "muted")
        elif mismatch := total_mismatch(values):
            if values["other_kg"] is None and sorted_kg(values) < values["total_kg"]:
                self.status.set(_UNDER_WAY.format(kg=kg, total=format_number(values["total_kg"])), "body")
            else:
                self.status.set(mismatch, "warning")
        elif values.get("total_kg"):
            self.status.set(_AGREES.format(kg=kg), "good")
        else:
            self.status.set(_SORTED.format(kg=kg), "body")

    def _open(self, item: QListWidgetItem) -> None:
        wanted = item.data(Qt.ItemDataRole.UserRole)
        if self.complete():
            self._load(self.session.project.get(wanted))
        self._select_current()

    def _delete_sample(self) -> None:
        if self._sample:
            delete_records(self, self.session, [self._sample])
            self._start_anew()

    def _on_change(self, kinds: set[Kind]) -> None:
        if SAMPLES in kinds:
            self._list_samples()
            if self._typed() == self._loaded:
                self._load(self._sample and self.session.project.get(self._sample.id))
            self._select_current()

    def _list_samples(self) -> None:
        self.samples.clear()
        for sample in Campaign.of(self._campaign, self.session.project).samples:
            item = QListWidgetItem(str(record_name(sample, self.session.project)), self.samples)
            item.setData(Qt.ItemDataRole.UserRole, sample.id)

    def _select_current(self) -> None:
        ids = [self.samples.item(line).data(Qt.ItemDataRole.UserRole) for line in range(self.samples.count())]
        self.samples.setCurrentRow(ids.index(self._sample.id) if self._sample and self._sample.id in ids else -1)
