"""The city inventory: its table and results, then every calculator under its sector."""

from collections.abc import Callable, Iterator
from functools import partial

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.city.calculators import CityCalculator, all_calculators
from ghgdesk.accounts.city.caveats import city_caveats
from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.year import Year
from ghgdesk.records.city.table import CITY_DESCRIPTION, CITY_LINES, CITY_OFFSETS, CITY_RATINGS, CityFigure
from ghgdesk.records.fields import ChoiceField
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from ghgdesk.reports.catalogue import REPORTS
from ghgdesk.reports.city.comparison import uncertainty_page
from ghgdesk.reports.city.table import city_blocks, sector_label
from ghgdesk.reports.document import Block
from ghgdesk.reports.lines import category_blocks
from ghgdesk.reports.uncertainty import UNCERTAINTY
from ghgdesk.text.language import Text, as_text, tr
from ghgdesk.ui.calculator_view import entry_tabs, kind_view
from ghgdesk.ui.caveats import caveat_cards
from ghgdesk.ui.city.table import GpcTable
from ghgdesk.ui.page import Page, one_sheet
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.results.preview import report_button
from ghgdesk.ui.results.results_view import ResultsView
from ghgdesk.ui.results.uncertainty import uncertainty_view
from ghgdesk.ui.session import Session
from ghgdesk.ui.side_list import SideList, Subject
from ghgdesk.ui.widgets import STRETCH, PlainLabel, card, column, holder, row

_WHOLE_CITY = tr("The whole city")
_ASK = tr("Usually held by: {office}")
_SHEETS = tr("Print a sheet, send it to the office that holds the figures, and type in what comes back.")


class CityPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        own: list[tuple[str, Text, Callable[[], QWidget]]] = [
            ("table", tr("GPC table"), partial(GpcTable, session)),
            ("results", tr("Results and report"), self._totals),
            ("uncertainty", UNCERTAINTY, partial(uncertainty_view, session, partial(_with_caveats, uncertainty_page))),
            ("to-check", tr("To check"), lambda: LiveView(session, _caveats, self._findings)),
            ("sheets", tr("Data-request sheets"), self._sheets),
            (CITY_LINES.key, tr("Figures and keys"), self._entered),
            (CITY_DESCRIPTION.key, CITY_DESCRIPTION.title, partial(kind_view, session, CITY_DESCRIPTION)),
            (YEAR_FACTS.key, YEAR_FACTS.title, partial(kind_view, session, YEAR_FACTS)),
        ]
        subjects = [Subject(key, title, build, _WHOLE_CITY) for key, title, build in own]
        subjects += [
            Subject(
                key, each.kind.title, partial(_calculator, session, each), sector_label(each.sector), _words(each.kind)
            )
            for key, each in all_calculators().items()
        ]
        self.subjects = SideList(_WHOLE_CITY, subjects, searchable=True)
        self.setLayout(column(self.subjects))
        session.keep_fresh(self, self._count)

    def open_part(self, key: str) -> None:
        """A link may name a calculator's companion, or a kind of the table."""
        owners = {kind.key: owner for owner, each in all_calculators().items() for kind in each.companions}
        owners |= dict.fromkeys((CITY_OFFSETS.key, CITY_RATINGS.key), CITY_LINES.key)
        self.subjects.choose(key if key in all_calculators() else owners.get(key, key))

    def reveal(self, record: Record) -> None:
        if isinstance(record, CityFigure) and isinstance(table := self.subjects.choose("table"), GpcTable):
            table.choose(record.ref)
        else:
            super().reveal(record)

    def _count(self) -> None:
        year = self.session.year()
        counts = {key: calculator.count_in(year) for key, calculator in all_calculators().items()}
        for key, count in (counts | {CITY_LINES.key: len(year.records(CITY_LINES))}).items():
            self.subjects.show_count(key, count)

    def _entered(self) -> QWidget:
        kinds = (CITY_LINES, CITY_RATINGS, CITY_OFFSETS)
        return one_sheet([(kind.title, kind_view(self.session, kind)) for kind in kinds])

    def _totals(self) -> QWidget:
        results = ResultsView(self.session, partial(_with_caveats, city_blocks))
        return holder(
            column(row(report_button(self, self.session, "city", role="primary"), STRETCH), results, grow=results)
        )

    def _findings(self, caveats: Caveats) -> QWidget:
        return holder(column(*caveat_cards(self.session, caveats), STRETCH))

    def _sheets(self) -> QWidget:
        names = [name for name in REPORTS if name.startswith("city-")]
        buttons = [report_button(self, self.session, name, role="link") for name in names]
        return holder(column(PlainLabel(_SHEETS, "muted"), card(*buttons), STRETCH))


def _caveats(year: Year) -> Caveats:
    return city_caveats(CityInventory.of(year))


def _with_caveats(build: Callable[[Year], list[Block]], year: Year) -> list[Block | Caveats]:
    return [_caveats(year), *build(year)]


def _calculator(session: Session, calculator: CityCalculator) -> QWidget:
    calculate = partial(_lines_and_findings, calculator)

    def results(year: Year) -> list[Block | Caveats]:
        lines = [item for item in calculate(year) if isinstance(item, Line)]
        return [_caveats(year), *category_blocks(lines)] if calculator.count_in(year) else []

    entries = [(title, build()) for title, build in entry_tabs(session, calculator.kinds, calculate)]
    view = one_sheet([*entries, ("", ResultsView(session, results, scroll=False))])
    return holder(column(PlainLabel(_ASK.format(office=calculator.office), "muted"), view, spacing=6, grow=view))


def _lines_and_findings(calculator: CityCalculator, year: Year) -> Iterator[Line | Finding]:
    year = year.as_reported()
    yield from calculator.lines(year)
    yield from calculator.review(year) if calculator.review else ()


def _words(kind: Kind) -> str:
    """In both languages, and with what can be chosen, so that "buffalo" finds the livestock."""
    lists = [field for field in kind.fields if isinstance(field, ChoiceField) and field.required]
    labels = [kind.title, kind.help, *(choice.label for field in lists for choice in field.choices.values())]
    return " ".join(f"{text.en} {text.th}" for text in map(as_text, labels))
