from dataclasses import replace

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.readiness import review_footprint
from ghgdesk.accounts.sources.electricity import ELECTRICITY_SOURCE
from ghgdesk.accounts.year import Year
from ghgdesk.text.language import Text


def test_advice_is_listed_but_does_not_make_the_total_incomplete(project, monkeypatch):
    advice = Finding(Severity.ADVICE, Text("Note", "หมายเหตุ"), "electricity")
    source = replace(ELECTRICITY_SOURCE, calculate=lambda year: [advice])
    monkeypatch.setattr("ghgdesk.accounts.footprint.inventory.all_sources", lambda: {source.key: source})
    footprint = Footprint.of(Year.of(project, 2024))
    assert not footprint.gaps
    assert advice in review_footprint(footprint)
