"""The whole project out, and into a new one."""

import pytest

from ghgdesk.accounts.year import Year
from ghgdesk.cli.topics import TOPICS
from ghgdesk.errors import UserError
from ghgdesk.exchange.exporting.whole_project import carried_kinds, export_project
from ghgdesk.exchange.importing.whole_project import import_project
from ghgdesk.factors.imported import ImportedEdition
from ghgdesk.records.fields import ReferenceField
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.reading import read_row
from ghgdesk.store.backups import all_backups
from ghgdesk.store.project import Project
from ghgdesk.text.language import Text, set_language

KINDS = all_kinds()
EDIT = Text("Edit", "Edit")


def content(project):
    """Every value, with a reference as the values of the record it points to."""

    def values(record):
        fields = record.kind.by_name
        return {
            name: values(project[value]) if isinstance(fields[name], ReferenceField) else value
            for name, value in record.values.items()
        }

    return {kind.key: [values(record) for record in project.all(kind)] for kind in carried_kinds()}


def results(project):
    summaries = {name: topic.summarise for name, topic in TOPICS.items()}
    found = {name: made(Year.of(project, 2026) if TOPICS[name].yearly else project) for name, made in summaries.items()}
    for summary in found.values():  # checked marks are not exported
        summary["caveats"] = [caveat for caveat in summary["caveats"] if caveat["code"] != "not-checked"]
    return found


def enter(project, key, **cells):
    with project.transaction(EDIT) as transaction:
        return [transaction.add(KINDS[key], values) for values in read_row(KINDS[key], cells, transaction)]


@pytest.fixture
def other(tmp_path):
    with Project.create(tmp_path / "other.ghgdesk") as made:
        yield made


@pytest.mark.parametrize(("language", "name"), [("th", "town.xlsx"), ("en", "town")])
def test_the_sample_town_comes_back_with_the_same_values_and_results(sample, other, tmp_path, language, name):
    set_language(language)
    export_project(sample, tmp_path / name)
    import_project(other, tmp_path / name)
    assert content(other) == content(sample)
    if language == "th":
        assert results(other) == results(sample)
    other.undo()
    assert not any(content(other).values())


@pytest.mark.parametrize("language", ["th", "en"])
@pytest.mark.parametrize("name", ["town.xlsx", "town"])
def test_what_is_easily_lost_comes_back(project, other, tmp_path, language, name):
    for site in ("รวม", "NA"):
        enter(project, "tree-strata", site=site, name="A", area="1")
        with project.transaction(EDIT) as transaction:
            stratum = transaction.all(KINDS["tree-strata"])[-1]
            transaction.add(
                KINDS["tree-plots"], {"site": stratum["site"], "stratum": stratum.id, "name": "01", "area": 400}
            )
    enter(project, "trees", date="29/2/2567", site="NA", tag="007", dbh_cm=repr(100 / 3), census="2567", note="-")
    enter(project, "trees", date="1/3/2567", site="NA", tag="7", dbh_cm="9", census="2024", broken_top="no")
    for _ in range(2):
        enter(project, "fuel", date="2/3/2567", asset="+66", fuel="diesel", use="road", quantity="0.30000000000000004")
    enter(project, "waste-samples", date="2/3/2567", site="@x", sample="1-2", food_kg="12.5 (1.2) + 8", wood_kg="0")
    with project.transaction(EDIT) as transaction:
        edition = transaction.keep_blob(ImportedEdition("Ours", "tgo-2017", {}).packed)
        transaction.add(KINDS["factor-editions"], {"name": "Ours", "base": "tgo-2017", "content": edition})
        transaction.update(transaction.all(KINDS["years"])[0], {"edition": "tgo-2017", "imported": edition})
        prose = next(field.name for field in KINDS["report-text"].fields if getattr(field, "multiline", False))
        logo = transaction.keep_blob(bytes(range(256)) * 200)
        transaction.add(KINDS["report-text"], {prose: '=หนึ่ง, "สอง" ,\n\n  - สาม', "logo": logo})
    set_language(language)
    export_project(project, tmp_path / name)
    import_project(other, tmp_path / name)
    assert [backup.reason for backup in all_backups()] == ["import"]
    assert content(other) == content(project)
    assert other.blob(logo) == project.blob(logo)
    assert Year.of(other, 2024).book.edition.label == "Ours"
    assert set(import_project(other, tmp_path / name).rows) == {"present"}


@pytest.fixture
def folder(project, tmp_path):
    enter(project, "fuel", date="2/3/2567", asset="Truck", fuel="diesel", use="road", quantity="41.5")
    export_project(project, tmp_path / "out")
    return tmp_path / "out"


def edit(path, old, new):
    assert old.encode() in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))


@pytest.mark.parametrize(
    ("sheet", "old", "new", "said"),
    [
        ("fuel", "41.5", "lots", "(?s)“fuel”.*Line 2.*lots"),
        ("fuel", "Truck", "Lorry", "Lorry"),
        ("fuel", "Quantity", "Amount of it", "“fuel”.*Amount of it"),
        ("stored-files", ",1,eJ", ",1,eK", "damaged"),
    ],
)
def test_a_fault_is_named_and_nothing_is_stored(folder, other, sheet, old, new, said):
    edit(folder / f"{sheet}.csv", old, new)
    with pytest.raises(UserError, match=said):
        import_project(other, folder)
    assert not any(content(other).values())


def test_what_may_count_twice_or_was_not_read_is_said(folder, project):
    edit(folder / "fuel.csv", "41.5", "42")
    (folder / "assets.csv").rename(folder / "mine.csv")
    said = "\n".join(map(str, import_project(project, folder).lines))
    assert all(words in said for words in ("added: 1.", "not read: mine", "hidden: assets", "lacks: Fuel receipts"))


def test_a_folder_in_use_is_left_alone(folder, project):
    with pytest.raises(UserError, match="not an empty folder"):
        export_project(project, folder)
