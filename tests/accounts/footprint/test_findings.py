"""What the review of a footprint says, and when it keeps silent."""

from dataclasses import replace
from datetime import date

import pytest

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.footprint.materiality import materiality_figures, review_materiality
from ghgdesk.accounts.footprint.progress import progress_of
from ghgdesk.accounts.footprint.readiness import missing_records, review_footprint
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Status
from ghgdesk.records.evidence import fingerprint
from ghgdesk.records.kinds import all_kinds
from ghgdesk.store.closing import close_year
from tests.entering import STEP, add, edit

GAP, DOUBT, ADVICE = Severity


def said(footprint, words):
    return [found for found in review_footprint(footprint) if words in found.message.en]


def check(town, record):
    mark = {"record": record.id, "name": "Tester", "date": date(2018, 4, 1), "fingerprint": fingerprint(record)}
    add(town.project, all_kinds()["check-marks"], **mark)


def deny_sources(town, *, but):
    town.enter("source-answers", *({"source": key} for key in all_sources() if key not in but), applies="no")


@pytest.mark.parametrize(("limit", "severity", "word"), [(24, DOUBT, "above"), (25, ADVICE, "within")])
def test_estimates_are_held_against_the_materiality_threshold(town, limit, severity, word):
    town.emit(75), town.emit(25, name="Bus", estimate="From the timetable")
    town.enter("boundary", materiality_pct=limit)
    (found,) = review_materiality(town.footprint())
    assert (found.severity, found.page) == (severity, "results")
    assert f"{word} the materiality threshold" in found.message.en


def test_exclusions_are_a_share_of_the_total_or_are_named_as_unsized(town):
    assert [figure.value for figure in materiality_figures(town.footprint())] == [None] * 3
    town.emit(200)
    town.enter("exclusions", {"name": "Mower", "tco2e": 6}, {"name": "Pump"}, reason="No records")
    footprint = town.footprint()
    assert [figure.value for figure in materiality_figures(footprint)] == [0, 3, None]
    assert footprint.excluded.estimated
    findings = list(review_materiality(footprint))
    assert [(found.severity, found.page) for found in findings] == [(ADVICE, "guide/8"), *[(ADVICE, "guide/1")] * 2]
    assert findings[-1].message.en.startswith("“Pump” is left out")


@pytest.mark.parametrize(
    ("amounts", "doubted"),
    [
        ([10, 10, 10, 10, 51], [51]),
        ([10, 10, 10, 10, 50], []),
        ([10, 10, 10, 51], []),
        ([10, 10, 10, 10, 0.5], [0.5]),
        ([10, 10, 10, 10, 10, 0], []),
    ],
)
def test_among_five_records_one_that_is_over_fivefold_out_is_doubted_until_checked(town, amounts, doubted):
    records = town.emit(*amounts)
    assert [found.records[0]["quantity"] for found in said(town.footprint(), "far from the usual 10.00.")] == doubted
    check(town, records[-1])
    assert not said(town.footprint(), "far from the usual")
    (unchecked,) = said(town.footprint(), "not checked")
    assert unchecked.records == records[:-1]


@pytest.mark.parametrize(("named", "doubts"), [(1, 0), (2, 1)])
def test_a_record_that_its_source_doubts_by_itself_is_not_doubted_twice(town, monkeypatch, named, doubts):
    records = town.emit(10, 10, 10, 10, 99)
    own = Finding(DOUBT, STEP, "sources", records[-named:])
    source = replace(all_sources()["own-sources"], review=lambda year: [own])
    monkeypatch.setattr("ghgdesk.accounts.footprint.review.all_sources", lambda: {source.key: source})
    assert len(said(town.footprint(), "99.00 t is far")) == doubts


@pytest.mark.parametrize(
    ("months", "today", "missing"),
    [
        (8, date(2019, 1, 1), ["Oct 2017, Nov 2017, Dec 2017, Sep 2018."]),
        (8, date(2018, 9, 30), ["Oct 2017, Nov 2017, Dec 2017."]),
        (7, date(2019, 1, 1), []),
    ],
)
def test_eight_months_make_a_series_whose_past_gaps_are_named(town, monkeypatch, months, today, missing):
    monkeypatch.setattr(Year, "today", today)
    for month in range(1, months + 1):
        town.emit(1, date=f"2018-0{month}-15")
    assert [found.message.en.split("none for ")[1] for found in said(town.footprint(), "most months")] == missing


@pytest.mark.parametrize(("count", "ending"), [(4, ""), (5, " and 1 more")])
def test_four_unanswered_sources_are_named_and_the_rest_counted(town, count, ending):
    keys = list(all_sources())[:count]
    deny_sources(town, but=keys)
    (found,) = said(town.footprint(), "Say whether")
    assert found.message.en.endswith(f": {'; '.join(all_sources()[key].title.en for key in keys[:4])}{ending}.")


def test_only_estimates_and_weak_factors_are_pointed_out(town):
    town.emit(1), town.emit(2, name="Bus", estimate="From the timetable")
    footprint = town.footprint()
    assert [found.message.en for found in said(footprint, "an estimate")] == ["Bus is an estimate: From the timetable"]
    assert not said(footprint, "unconfirmed") + said(footprint, "Stand-in")
    line = footprint.lines[0]
    weak = replace(line.rate.factors[0], status=Status.UNCONFIRMED, stand_in=STEP)
    footprint = replace(footprint, lines=[replace(line, rate=replace(line.rate, factors=[weak]))])
    assert [found.severity for found in said(footprint, "unconfirmed") + said(footprint, "Stand-in")] == [DOUBT, ADVICE]


def test_missing_records_are_the_sources_with_nothing_entered(town):
    town.emit(2, estimate="From the timetable")
    deny_sources(town, but=["paper"])
    town.enter("source-answers", source="paper", applies="yes")
    assert [found.page for found in missing_records(town.footprint())] == ["sources/paper"]


def test_the_eight_steps_are_done_one_by_one(town):
    def done():
        progress = progress_of(Year.of(town.project, 2018))
        return [number for number, is_done in enumerate(progress.done, 1) if is_done], progress.next_step

    assert done() == ([], 1)
    (boundary,) = town.enter("boundary", approach="operational")
    assert done() == ([1], 2)
    deny_sources(town, but=["paper"])
    (paper,) = town.enter("source-answers", source="paper", applies="no")
    assert done() == ([1, 2], 3)
    edit(town.project, boundary, method="calculated")
    edit(town.project, paper, applies=True)
    town.emit(5)
    assert done() == ([1, 2, 3, 5], 4)
    edit(town.project, paper, applies=False)
    assert (done(), len(said(town.footprint(), "who signs"))) == (([1, 2, 3, 4, 5, 6], 7), 1)
    add(town.project, all_kinds()["organisation"], head="The mayor")
    assert (done(), said(town.footprint(), "who signs")) == (([1, 2, 3, 4, 5, 6, 7], 8), [])
    close_year(town.project, 2018)
    assert done() == ([1, 2, 3, 4, 5, 6, 7, 8], None)


def test_collecting_is_not_done_while_a_source_is_unanswered(town):
    town.emit(5)
    assert not progress_of(Year.of(town.project, 2018)).done[3]
