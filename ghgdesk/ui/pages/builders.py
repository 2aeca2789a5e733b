"""A function for each page. Each imports its page when called, so that start-up loads only the first."""

from ghgdesk.ui.page import Page
from ghgdesk.ui.session import Session


def home_page(session: Session) -> Page:
    from ghgdesk.ui.pages.home import HomePage

    return HomePage(session)


def guide_page(session: Session) -> Page:
    from ghgdesk.ui.guide.page import GuidePage

    return GuidePage(session)


def organisation_page(session: Session) -> Page:
    from ghgdesk.ui.pages.organisation import OrganisationPage

    return OrganisationPage(session)


def year_page(session: Session) -> Page:
    from ghgdesk.ui.year.page import YearPage

    return YearPage(session)


def fuel_page(session: Session) -> Page:
    from ghgdesk.ui.fuel.page import FuelPage

    return FuelPage(session)


def electricity_page(session: Session) -> Page:
    from ghgdesk.ui.electricity.page import ElectricityPage

    return ElectricityPage(session)


def sources_page(session: Session) -> Page:
    from ghgdesk.ui.pages.sources import SourcesPage

    return SourcesPage(session)


def trees_page(session: Session) -> Page:
    from ghgdesk.ui.trees.page import TreesPage

    return TreesPage(session)


def waste_page(session: Session) -> Page:
    from ghgdesk.ui.waste.page import WastePage

    return WastePage(session)


def treatment_page(session: Session) -> Page:
    from ghgdesk.ui.treatment.page import TreatmentPage

    return TreatmentPage(session)


def records_page(session: Session) -> Page:
    from ghgdesk.ui.pages.records import RecordsPage

    return RecordsPage(session)


def history_page(session: Session) -> Page:
    from ghgdesk.ui.pages.history import HistoryPage

    return HistoryPage(session)


def merge_page(session: Session) -> Page:
    from ghgdesk.ui.merging.page import MergePage

    return MergePage(session)


def results_page(session: Session) -> Page:
    from ghgdesk.ui.pages.results import ResultsPage

    return ResultsPage(session)


def readiness_page(session: Session) -> Page:
    from ghgdesk.ui.pages.readiness import ReadinessPage

    return ReadinessPage(session)


def years_page(session: Session) -> Page:
    from ghgdesk.ui.years.page import YearsPage

    return YearsPage(session)


def factors_page(session: Session) -> Page:
    from ghgdesk.ui.factors.page import FactorsPage

    return FactorsPage(session)


def reports_page(session: Session) -> Page:
    from ghgdesk.ui.pages.reports import ReportsPage

    return ReportsPage(session)


def city_page(session: Session) -> Page:
    from ghgdesk.ui.city.page import CityPage

    return CityPage(session)


def plan_page(session: Session) -> Page:
    from ghgdesk.ui.plan.page import PlanPage

    return PlanPage(session)


def tver_page(session: Session) -> Page:
    from ghgdesk.ui.tver.page import TverPage

    return TverPage(session)
