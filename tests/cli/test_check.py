import json

from ghgdesk.__main__ import main
from ghgdesk.records.footprint.boundary import BOUNDARY, EXCLUSIONS
from ghgdesk.records.fuel.receipts import FUEL
from tests.entering import add, enter


def test_check_lists_gaps_outliers_and_exclusions(project, capsys):
    rows = [{"date": f"2024-01-0{day}", "quantity": litres} for day, litres in enumerate((50, 48, 52, 51, 500), 1)]
    receipts = enter(project, FUEL, *rows, asset="Truck", fuel="diesel", use="road")
    add(project, BOUNDARY, materiality_pct=5.0)
    add(project, EXCLUSIONS, name="Ferry", reason="No logs", tco2e=1.0)
    assert main(["check", str(project.path), "--json"]) == 0
    findings = json.loads(capsys.readouterr().out)["findings"]
    assert [found["records"] for found in findings if "far from" in found["message"]] == [[receipts[-1].id]]
    assert [found["severity"] for found in findings if "above the materiality" in found["message"]] == ["doubt"]
    assert main(["check", str(project.path), "--strict"]) != 0
    assert "5 of 5 records are not checked" in capsys.readouterr().out


def test_a_damaged_file_fails(project, tmp_path, capsys):
    damaged = tmp_path / "damaged.ghgdesk"
    content = bytearray(project.path.read_bytes())
    content[4 * 4096 : 6 * 4096] = b"\xff" * 8192
    damaged.write_bytes(content)
    assert main(["check", str(damaged)]) != 0
    assert "is damaged" in capsys.readouterr().err
