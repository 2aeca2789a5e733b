import hashlib
import json
import random
from datetime import date

import pytest

from ghgdesk.__main__ import main
from ghgdesk.errors import UserError
from ghgdesk.exchange.importing.choices import Choices
from ghgdesk.exchange.importing.meter_grid import GridCell, store_cells
from ghgdesk.exchange.importing.remembered import recalled
from ghgdesk.exchange.reading.grid import Row, Table
from ghgdesk.files import home_folder
from ghgdesk.records.checks import InvalidRecord, errors
from ghgdesk.records.electricity.bills import ELECTRICITY, METERS
from ghgdesk.records.evidence import check_mark, evidence_of
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.records.trees.census import TREES
from ghgdesk.store.evidence import attach, mark_checked, set_document
from ghgdesk.store.locks import YearClosed
from ghgdesk.store.merging.questions import open_questions
from ghgdesk.store.twins.finding import find_twins
from ghgdesk.store.twins.joining import KEEP_ALL, join_twins
from ghgdesk.store.twins.plan import JoinPlan
from ghgdesk.text.matching import folded
from tests.entering import STEP, add, edit, enter
from tests.laptops import contents, copy_of, merge
from tests.twins import ODD_WATER, THIRD_WATER, WATER, bill, pair, stored

KINDS = all_kinds()


def join(project, twins, *answers):
    questions = JoinPlan(project, twins).questions
    with project.transaction(STEP) as transaction:
        join_twins(
            transaction, twins, {question.key: answer for question, answer in zip(questions, answers, strict=True)}
        )


def kwh(project):
    return sorted(each["kwh"] for each in project.all(ELECTRICITY))


def stem(project, site, tag, girth_cm, year=2025, **more):
    return stored(project, TREES, site=site.id, tag=tag, girth_cm=float(girth_cm), date=date(year, 1, 5), **more)


def test_no_new_twin_is_made_by_typing_or_merging(project):
    other = copy_of(project, "other")
    enter(project, ELECTRICITY, {"meter": ODD_WATER}, {"meter": THIRD_WATER}, date="5/1/2568", kwh=5)
    assert [meter["name"] for meter in project.all(METERS)] == [WATER]
    with pytest.raises(InvalidRecord):
        add(project, METERS, name=ODD_WATER)
    stored(other, METERS, name=THIRD_WATER)
    merge(project, other)
    assert len(project.all(METERS)) == 1


def test_a_merge_that_unites_stored_twins_lists_their_equal_bills(project):
    for meter in pair(project, METERS):
        stored(project, ELECTRICITY, meter=meter.id, date=date(2025, 1, 5), kwh=70.0)
    with copy_of(project, "other") as other:
        add(other, METERS, name="Market")
        merge(project, other)
    assert len(project.all(METERS)) == 2 and len(open_questions(project).copies[ELECTRICITY]) == 1


def test_twins_are_listed_edited_and_imported_into(project, tmp_path, capsys):
    first, second = pair(project, METERS)
    bill(project, second, 1, 100)
    edit(project, second, account="7")
    with pytest.raises(InvalidRecord):
        edit(project, add(project, METERS, name="Hall"), name=WATER)
    table = tmp_path / "bills.csv"
    table.write_text(f"date,meter,kwh\n2025-01-05,{ODD_WATER},100\n2025-02-05,{THIRD_WATER},90\n", encoding="utf-8")
    assert not main(["import", str(project.path), "electricity", str(table)])
    project.catch_up()
    assert [(each["meter"], each["kwh"]) for each in project.all(ELECTRICITY)] == [(second.id, 100), (first.id, 90)]
    capsys.readouterr()
    main(["check", str(project.path), "--json"])
    listed = [found for found in json.loads(capsys.readouterr().out)["findings"] if found["page"] == "merge"]
    assert [found["records"] for found in listed] == [[first.id, second.id]]


def test_the_month_grid_never_writes_over_the_other_twins_bill(project):
    first, second = pair(project, METERS)
    bill(project, first, 1, 100)
    with project.transaction(STEP) as transaction:
        store_cells(transaction, [GridCell(ODD_WATER, date(2025, 1, 1), "70")])
    assert kwh(project) == [70, 100]
    edit(project, second, name=WATER)
    with pytest.raises(UserError, match="Join them first"), project.transaction(STEP) as transaction:
        store_cells(transaction, [GridCell(WATER, date(2025, 1, 1), "")])


def test_an_import_remembered_under_misspelt_headers_is_recalled():
    headers = ["date", "meter", "kwh", "น\u0e4d\u0e49\u0e32"]
    signature = hashlib.sha256("\t".join(headers).encode()).hexdigest()
    home_folder().mkdir(exist_ok=True)
    kept = [{"headers": signature, "kind": "electricity", "choices": Choices().to_json()}]
    (home_folder() / "matchings.json").write_text(json.dumps(kept))
    assert list(recalled(Table([Row(1, headers), Row(2, ["2025-01-05", "A", "1", ""])]))) == [ELECTRICITY]


@pytest.mark.parametrize(("answer", "left"), [(0, [200]), (1, [210]), (KEEP_ALL, [200, 210])])
def test_equal_bills_become_one_and_differing_ones_are_asked_about(project, answer, left):
    twins = first, second = pair(project, METERS, {"account": "1", "note": "east"}, {"account": "2"})
    bills = [bill(project, first, 1, 100), bill(project, second, 1, 100), bill(project, second, 3, 300)]
    bill(project, first, 2, 200), bill(project, second, 2, 210), bill(project, first, 4, 400)
    with project.transaction(STEP) as transaction:
        for number, each in enumerate(bills[:2]):
            attach(transaction, [each], f"{number}.pdf", bytes([number]))
            set_document(transaction, [each], f"Binder {number}")
        mark_checked(transaction, [bills[1], bills[2], transaction.all(ELECTRICITY)[-1]], "Clerk", date(2025, 6, 1))
    before = contents(project)
    with pytest.raises(UserError, match="Nothing was joined"), project.transaction(STEP) as transaction:
        join_twins(transaction, twins, {})
    join(project, twins, 1, answer)
    (meter,) = project.all(METERS)
    assert (meter["name"], meter["account"], meter["note"]) == (WATER, "2", "east")
    assert kwh(project) == [100, *left, 300, 400]
    assert {each["meter"] for each in project.all(ELECTRICITY)} == {meter.id}
    assert sorted(each["kwh"] for each in project.all(ELECTRICITY) if check_mark(each, project)) == [100, 300, 400]
    evidence = evidence_of(project.where(ELECTRICITY, kwh=100.0)[0], project)
    assert (len(evidence.files), sorted(evidence.document.split("; "))) == (2, ["Binder 0", "Binder 1"])
    project.undo()
    assert contents(project) == before


def test_sites_bring_their_strata_plots_and_trees(project):
    twins = pair(project, KINDS["tree-sites"])
    for site, girth_cm in zip(twins, (50, 80), strict=True):
        stratum = stored(project, KINDS["tree-strata"], site=site.id, name="Low", area=1.0)
        stored(project, KINDS["tree-plots"], site=site.id, name="P1", stratum=stratum.id)
        stem(project, site, "1", 40), stem(project, site, "2", girth_cm), stem(project, site, "2", 30, stem="2")
    stem(project, twins[1], "2", 85, year=2026)
    join(project, twins, KEEP_ALL)
    (stratum,), (plot,) = project.all(KINDS["tree-strata"]), project.all(KINDS["tree-plots"])
    assert plot["stratum"] == stratum.id
    trees = sorted((each["tag"], each["girth_cm"]) for each in project.all(TREES))
    assert trees == [("1", 40), ("2", 30), ("2", 50), ("2-2", 30), ("2-2", 80), ("2-2", 85)]


def test_twin_meters_that_are_joined_with_their_departments_count_no_bill_twice(project):
    departments = pair(project, KINDS["departments"])
    meters = pair(project, METERS, department=departments[0].id)
    for meter in (*meters, stored(project, METERS, name=THIRD_WATER, department=departments[1].id)):
        bill(project, meter, 1, 100)
    join(project, departments)
    assert (len(project.all(METERS)), kwh(project)) == (1, [100])


def test_trees_whose_tags_print_alike_are_twins(project):
    site = add(project, KINDS["tree-sites"], name="Park")
    stem(project, site, WATER, 50)
    edit(project, stem(project, site, ODD_WATER, 60), girth_cm=61.0)
    (twins,) = find_twins(project)
    join(project, twins, 1)
    assert [each["girth_cm"] for each in project.all(TREES)] == [61]


@pytest.mark.parametrize("closed", [0, 1])
def test_the_twin_with_records_in_a_closed_year_stays(project, closed):
    twins = pair(project, METERS)
    bill(project, twins[closed], 1, 100, year=2024), bill(project, twins[1 - closed], 1, 200)
    edit(project, project.where(YEARS, year=2024)[0], closed="snapshot")
    join(project, twins)
    assert [meter.id for meter in project.all(METERS)] == [twins[closed].id]
    project.undo()
    edit(project, project.where(YEARS, year=2025)[0], closed="snapshot")
    with pytest.raises(YearClosed):
        join(project, twins)


def test_details_that_are_impossible_together_join_nothing(project):
    twins = pair(project, METERS, {"in_use_from": date(2025, 1, 1)}, {"in_use_until": date(2024, 1, 1)})
    with pytest.raises(UserError, match="before the first day"):
        join(project, twins)
    assert len(project.all(METERS)) == 2


def test_a_join_travels_to_a_laptop_that_went_on_entering(project):
    twins = pair(project, METERS)
    bill(project, twins[0], 1, 100), bill(project, twins[1], 1, 100)
    other = copy_of(project, "other")
    bill(other, twins[0], 2, 200), bill(other, twins[1], 3, 300)
    join(project, twins)
    merge(other, project)
    assert (len(other.all(METERS)), kwh(other)) == (1, [100, 200, 300])


def test_a_second_copy_of_every_named_record_of_the_sample_town_joins_back(sample):
    """Each copy has a share of the original's records, and equal copies of others."""
    chance = random.Random(12)
    counts = {kind: len(sample.all(kind)) for kind in KINDS.values()}
    originals = [sample.all(kind)[0] for kind in KINDS.values() if kind.unique == ("name",) and sample.all(kind)]
    assert len(originals) > 5
    for original in originals:
        twin = stored(sample, original.kind, **{**original.values, "name": original["name"] + "\u200d"})
        referring = [pair for pair in sample.referring_to(original) if not pair[0].kind.single]
        for other, field in chance.sample(referring, min(len(referring), 4)):
            stored(sample, other.kind, **{**other.values, field.name: twin.id})
    while found := find_twins(sample):
        join(sample, found[0])
    assert {kind: len(sample.all(kind)) for kind in KINDS.values()} == counts
    assert not any(errors(record, sample) for kind in KINDS.values() for record in sample.all(kind))
    assert {folded(each["name"]) for each in originals} <= {
        folded(r["name"]) for o in originals for r in sample.all(o.kind)
    }
