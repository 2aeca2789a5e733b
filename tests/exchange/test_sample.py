from ghgdesk.exchange import sample as town
from ghgdesk.files import home_folder
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.store.project import Project
from ghgdesk.text.language import Text


def test_the_kept_town_is_untouched_and_is_built_again_when_damaged_or_out_of_date(tmp_path, monkeypatch):
    built, create = [], town.create_sample_town

    def note_and_create(path, author):
        built.append(path.name)
        return create(path, author) if len(built) == 1 else Project.create(path, author)

    monkeypatch.setattr(town, "create_sample_town", note_and_create)
    with town.copy_sample_town(tmp_path / "first", "A") as first:
        receipts = first.all(FUEL)
        with first.transaction(Text("Delete", "ลบ")) as transaction:
            transaction.delete(receipts[0])
    with town.copy_sample_town(tmp_path / "second", "A") as second:
        assert [each.values for each in second.all(FUEL)] == [each.values for each in receipts]
    [kept] = (home_folder() / "sample").iterdir()
    kept.write_bytes(kept.read_bytes()[:5000])
    town.copy_sample_town(tmp_path / "damaged", "A").close()
    monkeypatch.setattr(town, "__version__", "99")
    town.copy_sample_town(tmp_path / "newer", "A").close()
    assert built == ["first", "damaged", "newer"]
    assert len(list(kept.parent.iterdir())) == 1


def test_a_town_that_ships_ready_made_is_copied_and_stays_untouched(tmp_path, monkeypatch, sample):
    monkeypatch.setattr(town, "READY_MADE", sample.path)
    shipped = sample.path.read_bytes()
    with town.copy_sample_town(tmp_path / "copy", "A") as copy, copy.transaction(Text("Delete", "ลบ")) as transaction:
        assert copy.first_operation_id == sample.first_operation_id
        transaction.delete(copy.all(FUEL)[0])
    assert sample.path.read_bytes() == shipped
