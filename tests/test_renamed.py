"""Scripts may use the old names, and we may not. tests/frozen/test_public_names.py checks that none is missing."""

import ast
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from ghgdesk.errors import UserError
from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.fields import TextField
from ghgdesk.records.kind import Kind
from ghgdesk.records.organisation.profile import DEPARTMENTS
from ghgdesk.renamed import RENAMED
from ghgdesk.store.backups import Backup
from ghgdesk.store.project import Project
from ghgdesk.text.language import as_text
from tests.source_code import ROOT, imports_among, nodes_by_module

MODULES = {old: new for old, new in RENAMED.items() if ":" not in old}
NAME = as_text("A name")


def test_a_module_that_moved_is_the_very_same_object():
    moved = {old: new for old, new in MODULES.items() if new}
    assert [
        old for old, new in moved.items() if import_module(f"ghgdesk.{old}") is not import_module(f"ghgdesk.{new}")
    ] == []


def test_a_released_module_still_has_what_it_imported():
    def taken(module, name):
        return getattr(__import__(f"ghgdesk.{module}".rstrip("."), fromlist=[name]), name)

    differing = []
    for line in (ROOT / "resources" / "released-imports.txt").read_text(encoding="utf-8").splitlines():
        module, *groups = line.split()
        for origin, names in (group.split(":") for group in groups):
            for name, _, alias in (each.partition(">") for each in names.split(",")):
                if not name.startswith("_") and taken(module, alias or name) is not taken(origin, name):
                    differing.append((module, name))
    assert differing == []


def test_a_script_in_the_released_words_runs_in_a_fresh_interpreter(tmp_path):
    script = """
import pathlib, sys
import ghgdesk.store.project
from ghgdesk.records.kinds import organisation
from ghgdesk.store.trouble import *
from ghgdesk.text.language import Text

path = pathlib.Path(sys.argv[1])
with ghgdesk.store.project.Project.create(path) as project:
    with project.change(name=Text("Add", "เพิ่ม")) as change:
        for name in "Parks", "Roads":
            with change.attempt():
                change.add(organisation.DEPARTMENTS, {"name": name})
        change.take_back(steps_kept=1)
        assert isinstance(change, ghgdesk.store.change.Change) and len(change.steps) == 1
    names = [each["name"] for each in project.all(organisation.DEPARTMENTS)]
    print(names, project.first_step == project.first_operation_id)
from ghgdesk.store.integrity import require_sound
require_sound(path)
print(issubclass(Busy, FileTrouble))
"""
    command = [sys.executable, "-c", script, str(tmp_path / "a.ghgdesk")]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert (done.stdout.splitlines(), done.stderr) == (["['Parks'] True", "True"], "")


class _NoShouting:
    def refusal(self, value):
        return as_text("Too loud") if value.isupper() else super().refusal(value)


class _OverridingField(TextField):
    def refusal(self, value):
        return as_text("Too loud") if value.isupper() else super().refusal(value)


class _MixedField(_NoShouting, TextField):
    pass


@pytest.mark.parametrize("field_class", [_OverridingField, _MixedField])
def test_an_override_of_a_renamed_method_is_still_called(project, field_class):
    kind = Kind(key="quiet", title=NAME, singular=NAME, help=NAME, fields=[field_class("name", NAME)])
    with pytest.raises(InvalidRecord, match="Too loud"), project.transaction(NAME) as transaction:
        transaction.add(kind, {"name": "PARKS"})
    assert kind.fields[0].error("parks") is None


def test_an_override_may_call_the_old_name_on_its_base(tmp_path):
    names = []

    class Logged(Project):
        def change(self, name):
            names.append(name)
            return Project.change(self, name)

    with Logged.create(tmp_path / "a.ghgdesk") as project:
        with project.transaction(NAME) as transaction:
            transaction.add(DEPARTMENTS, {"name": "Parks"})
        assert (names[-1], len(project.all(DEPARTMENTS))) == (NAME, 1)


def test_renamed_fields_are_read_and_given_by_their_old_names():
    values = dict(number=1, made_at=None, reason="open", size_bytes=0, file=Path(), original=Path())  # noqa: C408
    backup = Backup(**values, first_step="a", last_step="b")
    assert (backup.first_operation_id, backup.last_step) == ("a", "b")
    assert backup._replace(last_step="c").last_operation_id == "c"


def test_patching_an_old_name_patches_the_new_one(monkeypatch):
    checks = import_module("ghgdesk.records.checks")
    real = checks.errors
    with monkeypatch.context() as patch:
        patch.setattr("ghgdesk.records.checks.refusals", UserError)
        assert checks.errors is UserError
    assert checks.errors is real


def test_a_name_that_never_was_is_still_an_error():
    with pytest.raises(AttributeError, match="nothing"):
        _ = import_module("ghgdesk.store.change").nothing
    with pytest.raises(ModuleNotFoundError):
        import_module("ghgdesk.records.kinds.nothing")


def _our_files():
    return {
        name: nodes
        for folder in ("ghgdesk", "tests", "packaging")
        for name, nodes in nodes_by_module(folder).items()
        if name != "tests.test_renamed"
    }


def test_our_code_imports_nothing_by_forwarding():
    ours = nodes_by_module("ghgdesk")

    def is_real(module, name):
        return module in ours and (name is None or f"{module}.{name}" in ours or name in vars(import_module(module)))

    assert [
        (user, module, name)
        for user, nodes in _our_files().items()
        for module, name in imports_among(nodes)
        if module.split(".")[0] == "ghgdesk" and not is_real(module, name)
    ] == []


def test_our_code_uses_no_old_member():
    """mypy holds the source to this. In tests an old name shows only if no class has it today."""
    old = {re.split(r"[:.]", key)[-1] for key in RENAMED if ":" in key and "(" not in key}
    source = [node for nodes in nodes_by_module("ghgdesk").values() for node in nodes]
    current = {node.attr for node in source if isinstance(node, ast.Attribute)}
    current |= {node.name for node in source if isinstance(node, ast.FunctionDef | ast.ClassDef)}
    found = []
    for user, nodes in _our_files().items():
        called = {node.func for node in nodes if isinstance(node, ast.Call)}
        for node in nodes:
            # `change` is also a table and a figure, but neither is called.
            if isinstance(node, ast.Attribute) and node.attr in old:  # noqa: SIM102
                if node.attr not in current or (node.attr == "change" and node in called):
                    found.append((user, node.lineno, node.attr))
    assert found == []


def test_no_string_or_document_names_an_old_module():
    dotted = "|".join(map(re.escape, MODULES))
    within_layer = "|".join(re.escape(old.partition(".")[2]) for old in MODULES if old.startswith(("ui.", "accounts.")))
    paths = "|".join(old.replace(".", "/") for old in MODULES)
    old_name = re.compile(
        rf'ghgdesk\.(?:{dotted})\b|"(?:{within_layer}):|(?:ghgdesk/|[`( ])(?:{paths})(?:\.py|/)|project\.change\('
    )
    files = [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")]
    files += [file for folder in ("ghgdesk", "tests", "packaging") for file in (ROOT / folder).rglob("*.py")]
    assert [
        (file.name, name)
        for file in files
        if file.stem not in ("renamed", "test_renamed")
        for name in old_name.findall(file.read_text(encoding="utf-8"))
    ] == []
