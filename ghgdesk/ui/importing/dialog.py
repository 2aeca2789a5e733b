"""The import wizard's window, and the import itself."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from ghgdesk.exchange.importer import Progress
from ghgdesk.exchange.outcome import ImportOutcome
from ghgdesk.exchange.remembered import remember
from ghgdesk.exchange.trial import Trial
from ghgdesk.records.kind import Kind
from ghgdesk.text.language import Text, joined, tr, tr_in
from ghgdesk.ui import dialogs
from ghgdesk.ui.importing.attempt import Attempt
from ghgdesk.ui.importing.check_step import CheckStep
from ghgdesk.ui.importing.columns_step import ColumnsStep
from ghgdesk.ui.importing.file_step import FileStep
from ghgdesk.ui.importing.lacking_step import LackingStep
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import PlainLabel, button, column
from ghgdesk.ui.wizard import Step, Wizard

_TITLE = tr("Import from Excel or CSV")
_IMPORT, _IMPORTED = tr("Import"), tr("Imported")
_NOTHING_NEW = tr("There is no new row to add.")
_STILL_PROBLEMS = tr("Some rows still have problems")
_WITHOUT = tr("Rows to add: {new:,}. Rows with a problem, which will be missing from your results: {bad:,}.")
_SKIP_THEM, _MEND_THEM = tr("Import without them"), tr("Mend them")
_UNDO = tr("Undo (Ctrl+Z) takes the whole import back.")


def import_file(parent: QWidget, session: Session, kind: Kind | None = None) -> None:
    """Without a kind, the one that fits the file best is proposed."""
    dialog = ImportDialog(parent, session, kind)
    if dialog.run():
        dialogs.inform(parent, _IMPORTED, *dialog.report)


class ImportDialog(dialogs.Dialog):
    help_topic = "importing"

    def __init__(self, parent: QWidget, session: Session, kind: Kind | None) -> None:
        super().__init__(parent, _TITLE)
        self._session = session
        self.report: list[Text] = []
        attempt = self.attempt = Attempt(session.project, kind)
        self.file, self.columns = FileStep(attempt), ColumnsStep(attempt)
        self.lacking, self.check = LackingStep(attempt), CheckStep(attempt)
        self.wizard = Wizard(
            [
                Step(tr_in("choose a file", "File"), self.file, self.file.complete, self.file.enter),
                Step(tr("Columns"), self.columns, self.columns.complete, self.columns.enter),
                Step(tr("What is missing"), self.lacking, self.lacking.complete, self.lacking.enter),
                Step(tr("Check and import"), self.check, self._import, self.check.enter),
            ],
            _IMPORT,
        )
        self._subject = PlainLabel("", "muted")
        self.wizard.footer.insertWidget(0, button(dialogs.CANCEL, self.reject))
        self.wizard.footer.insertWidget(1, self._subject, 100)
        self.wizard.moved.connect(self._on_move)
        self.wizard.finished.connect(self.accept)
        room = parent.window().size()
        self.lay_out(
            column(self.wizard), min(max(room.width() - 30, 1000), 1240), min(max(room.height() - 40, 520), 700)
        )
        self.file.setFocus()

    def done(self, result: int) -> None:
        self.attempt.keep()
        super().done(result)

    def _on_move(self, index: int) -> None:
        self.attempt.keep()
        self._subject.set(joined([self._source()[:70], self.attempt.kind.title], " · ") if index else "")

    def _source(self) -> str:
        sheet = self.attempt.sheet
        return f"{sheet.path.name} ({sheet.name})" if len(sheet.names) > 1 else sheet.path.name

    def _import(self) -> bool:
        attempt, check = self.attempt, self.check
        if attempt.trial is None:
            check.try_again()  # the last check was stopped, so the person has not yet seen what would go in
            return False
        trial = attempt.trial
        new, bad = len(trial.rows["new"]), len(trial.rows["problem"])
        if not new:
            check.complain(_NOTHING_NEW)
            return False
        if bad and not dialogs.confirm(
            self, _STILL_PROBLEMS, [_WITHOUT.format(new=new, bad=bad)], _SKIP_THEM, _MEND_THEM
        ):
            check.show_rows("problem")
            return False

        def carry_out(progress: Progress) -> ImportOutcome:
            return trial.plan.carry_out(attempt.project, self._source(), skip_bad_rows=bool(bad), progress=progress)

        outcome = check.work(tr("Importing…"), carry_out)
        if outcome is not None:
            self._conclude(trial, outcome)
        return outcome is not None

    def _conclude(self, trial: Trial, outcome: ImportOutcome) -> None:
        attempt, session = self.attempt, self._session
        self.report = [joined([attempt.kind.title, outcome.summary], ": "), _UNDO]
        remember(attempt.sheet.table, trial.plan.matching, replace(attempt.choices, constants=attempt.constants))
        if trial.years and session.year_number not in trial.years and not attempt.kind.history:
            session.show_year(max(trial.years, key=trial.years.__getitem__))
        session.announce(self.report[0])
        attempt.forget()
