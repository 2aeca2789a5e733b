"""Every report and field sheet, each one click from its preview."""

from collections.abc import Iterator
from functools import partial

from ghgdesk.reports.catalogue import REPORTS
from ghgdesk.text.language import tr
from ghgdesk.ui.page import Page
from ghgdesk.ui.results.preview import preview_report, save_workbook
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, Tile, button, column, lattice, row, scrolled

_GROUPS = (
    (False, tr("Reports"), "file-text"),
    (True, tr("Sheets to fill in by hand"), "pencil"),
)
_OWN_CONTENT = (
    (tr("Edit the report's text…"), "passages", "pencil"),
    (tr("Pictures in reports"), "pictures", "image"),
)
_ACROSS = 3


class ReportsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._slot = Slot()
        self.setLayout(column(scrolled(self._slot)))
        session.keep_fresh(self, self._list)

    def _list(self) -> None:
        content = column()
        for field_sheet, heading, icon_name in _GROUPS:
            grid = lattice(10, 10)
            for place, tile in enumerate(self._tiles(field_sheet, icon_name)):
                grid.addWidget(tile, *divmod(place, _ACROSS))
            for place in range(_ACROSS):
                grid.setColumnStretch(place, 1)
            title = row(PlainLabel(heading, "heading", wrap=False), STRETCH)
            for text, part, icon in () if field_sheet else _OWN_CONTENT:
                title.addWidget(button(text, partial(self.session.go, f"organisation/{part}"), icon))
            content.addLayout(column(title, grid, spacing=4))
        self._slot.fill(column(content, STRETCH))

    def _tiles(self, field_sheet: bool, icon_name: str) -> Iterator[Tile]:
        for report in REPORTS.values():
            if report.field_sheet == field_sheet and report.offered(self.session.project):
                preview = partial(preview_report, self, self.session, report.name)
                yield Tile(report.title, report.description, icon_name, preview)
                if workbook := report.workbook:
                    save = partial(save_workbook, self, self.session, report.name)
                    yield Tile(workbook.title, workbook.description, "file-spreadsheet", save)
