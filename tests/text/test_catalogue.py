"""The catalogue and the source agree. `python packaging/translations.py` brings the catalogue up to date."""

import ast
import json
import re
import runpy

import pytest

from ghgdesk.text.translations import EARLIER, key_of, shipped_thai
from tests.source_code import nodes_by_module
from tests.wording import ROOT, THAI

TOOL = runpy.run_path(str(ROOT / "packaging" / "translations.py"))
# Thai as data: what people write in their files, the letters of the script, and the sample town's records.
_DATA_MODULES = re.compile(r"\.(text|exchange)\.")
_DATA_KEYWORDS = {"synonyms"}
_DATA_AFTER_LABEL = {"Choice": 2, "_fuel": 3, "_gasohol": 1, "_diesel": 1}
_DATA_NAMES = {
    "_FLAGS",
    "_SCORE_OF_KEY",
    "_PUBLISHED_AS",
    "_METER_HEADERS",
    "_WEIGHT_NAMES",
    "_ALSO_COUNTED",
    "FormulaField",
    "_fuel",
    "_diesel",
    "_gasohol",
}


@pytest.fixture(scope="module")
def entries():
    return [message for message in TOOL["read_catalogue"]() if message.id]


def test_no_entry_is_missing_or_stale(entries):
    assert {(message.id, message.context or "") for message in entries} == set(TOOL["files_by_key"]())
    assert set(json.loads(EARLIER.read_bytes())) <= set(shipped_thai())


def test_no_entry_is_empty_or_needs_work(entries):
    assert [message.id for message in entries if message.fuzzy or not message.string.strip()] == []


def test_the_program_reads_what_babel_reads(entries):
    assert shipped_thai() == {key_of(message.context, message.id): message.string for message in entries}


def outside_the_catalogue(node, is_data=False):
    """Thai that is not known as data, any written into a Text, and English that cannot be extracted."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str) and THAI.search(node.value) and not is_data:
        yield node.value
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return  # a docstring
    called = ast.unparse(node.func) if isinstance(node, ast.Call) else ""
    if called in ("tr", "tr_in") and not all(isinstance(each, ast.Constant) for each in node.args):
        yield ast.unparse(node)
    name = getattr(node, "arg", None) or getattr(node, "name", None) or _assigned(node)
    is_data = called != "Text" and (is_data or called.startswith("re.") or name in _DATA_KEYWORDS | _DATA_NAMES)
    synonyms = node.args[_DATA_AFTER_LABEL[called] :] if called in _DATA_AFTER_LABEL else ()
    for child in ast.iter_child_nodes(node):
        yield from outside_the_catalogue(child, is_data or child in synonyms)


def _assigned(node):
    target = node.targets[0] if isinstance(node, ast.Assign) else getattr(node, "target", None)
    return getattr(target, "id", None)


def test_no_thai_wording_is_left_in_the_source():
    left = [
        (module, found)
        for module, (tree, *_) in nodes_by_module("ghgdesk").items()
        for found in outside_the_catalogue(tree, bool(_DATA_MODULES.search(module)))
    ]
    assert left == []


@pytest.mark.parametrize(
    "planted",
    [
        'Text("Total", "รวม")',
        'Text(f"Row {n}", f"แถว {n}")',
        'helper("total", "Total", "รวม")',
        'Choice("total", "รวม", ("ยอดรวม",))',
        'Field(synonyms=Text("Total", "รวม"))',
        'tr(f"Row {n}")',
    ],
)
def test_planted_wording_is_found(planted):
    assert len(list(outside_the_catalogue(ast.parse(planted)))) == 1


def test_a_reviewers_file_is_taken_in_and_the_old_label_kept(tmp_path, monkeypatch):
    earlier, reviewed = tmp_path / "earlier.json", tmp_path / "reviewed.po"
    earlier.write_text("{}")
    reviewed.write_text('msgid "Fuel"\nmsgstr "ชนิดของเชื้อเพลิง"\n', encoding="utf-8")
    monkeypatch.setitem(TOOL["take_corrections"].__globals__, "EARLIER", earlier)
    catalogue = TOOL["read_catalogue"]()
    TOOL["take_corrections"](catalogue, reviewed)
    written = TOOL["updated"](catalogue, {("Fuel", ""): {"a.py"}, ("5% of {n}", ""): {"b.py"}}).decode()
    assert written.endswith(
        '#: b.py\n#, python-brace-format\nmsgid "5% of {n}"\nmsgstr ""\n\n'
        '#: a.py\nmsgid "Fuel"\nmsgstr "ชนิดของเชื้อเพลิง"\n'
    )
    assert json.loads(earlier.read_bytes()) == {"Fuel": [shipped_thai()["Fuel"]]}
