import pytest

from ghgdesk.__main__ import main
from ghgdesk.exchange.reading.tables import read_table


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    def command(words):
        return main(words.split()), "".join(capsys.readouterr())

    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.csv").write_text("date,meter,kwh\n2024-03-31,007,1200.5\n")
    assert command("new a.ghgdesk")[0] == command("import a.ghgdesk electricity in.csv")[0] == 0
    return command


@pytest.mark.parametrize(
    ("flags", "kind"), [("o.xlsx", "all"), ("o", "all"), ("o.csv --kind electricity", "electricity")]
)
def test_an_export_gives_a_new_project_the_same_footprint(run, flags, kind):
    assert run(f"export a.ghgdesk {flags} --lang th")[0] == run("new b.ghgdesk")[0] == 0
    assert run(f"import b.ghgdesk {kind} {flags.split()[0]}")[0] == 0
    assert run("results b.ghgdesk footprint --json") == run("results a.ghgdesk footprint --json")


def test_a_template_is_blank_and_in_the_language_asked_for(run, tmp_path):
    assert run("export a.ghgdesk form.xlsx --kind fuel --template --lang th")[0] == 0
    assert [row.cells[0] for row in read_table(tmp_path / "form.xlsx").rows] == ["วันที่"]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("export a.ghgdesk o.csv", "--kind"),
        ("export a.ghgdesk o.xlsx --template", "--kind"),
        ("export a.ghgdesk o.csv --kind fuel --template", ".xlsx"),
        ("export a.ghgdesk o.pdf --kind fuel", ".xlsx or .csv"),
        ("export a.ghgdesk o.csv --kind petrol", "fuel"),
        ("export a.ghgdesk a.ghgdesk", "project itself"),
        ("export a.ghgdesk nowhere/o", "not found"),
        ("import a.ghgdesk all in.csv", "not an exported project"),
        ("import a.ghgdesk all in.csv --skip-bad-rows", "--skip-bad-rows"),
    ],
)
def test_a_mistake_is_explained_and_writes_nothing(run, tmp_path, words, said):
    code, printed = run(words)
    assert code != 0
    assert said in printed
    assert not list(tmp_path.glob("[o~]*"))
