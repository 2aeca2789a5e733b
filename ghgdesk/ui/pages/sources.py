"""Every source of the footprint that has no page of its own. For scripts: the window has `ui/year`."""

from functools import partial

from ghgdesk.accounts.footprint.inventory import SCOPES
from ghgdesk.accounts.sources import all_sources
from ghgdesk.text.language import tr
from ghgdesk.ui.page import Page
from ghgdesk.ui.session import Session
from ghgdesk.ui.side_list import SideList, Subject
from ghgdesk.ui.source_views import source_view
from ghgdesk.ui.widgets import column


class SourcesPage(Page):
    """A source that the organisation says it does not have stays out of the list."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._sources = [source for source in all_sources().values() if source.page == "sources"]
        subjects = [Subject(s.key, s.title, partial(source_view, session, s), SCOPES[s.scope]) for s in self._sources]
        self.subjects = SideList(tr("Sources"), subjects)
        self.setLayout(column(self.subjects))
        session.keep_fresh(self, self._list)

    def _list(self) -> None:
        project, year = self.session.project, self.session.year()
        for source in self._sources:
            count = source.count_in(year)
            self.subjects.show_count(source.key, count)
        self.subjects.offer([source.key for source in self._sources if source.answer(project) is not False])
