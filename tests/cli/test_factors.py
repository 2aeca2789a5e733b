import pytest

from ghgdesk.__main__ import main
from ghgdesk.accounts.editions import offered_editions
from ghgdesk.accounts.electricity.rate import grid_rate
from ghgdesk.accounts.year import edition_book
from ghgdesk.store.project import Project


@pytest.fixture
def town(tmp_path):
    path = tmp_path / "town.ghgdesk"
    assert main(["new", str(path)]) == 0
    return path


def test_an_edited_edition_comes_back_under_its_name(town, tmp_path):
    table = tmp_path / "list.csv"
    assert main(["factors", str(town), "export", str(table), "--edition", "tgo-2022"]) == 0
    table.write_bytes(table.read_bytes().replace(b"0.4999", b"0.4321"))
    assert main(["factors", str(town), "import", str(table), "--edition", "New list"]) == 0
    with Project.open(town) as project:
        label, pin = offered_editions(project)[-1]
        assert (label, grid_rate(edition_book(project, pin)).kg_co2e_per_unit) == ("New list", 0.4321)


@pytest.mark.parametrize(
    ("action", "name", "flags", "said"),
    [
        ("export", "list.csv", ["--edition", "tgo-1999"], "tgo-2022"),
        ("export", "list.xlsx", [], "must end in .csv"),
        ("import", "absent.csv", [], "absent.csv"),
    ],
)
def test_a_mistake_is_explained_and_writes_nothing(town, tmp_path, capsys, action, name, flags, said):
    assert main(["factors", str(town), action, str(tmp_path / name), *flags]) != 0
    assert said in capsys.readouterr().err
    assert not (tmp_path / name).exists()
