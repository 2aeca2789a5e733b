"""Scripts and stored reasons know a finding by its code."""

import ast
import re

from tests.source_code import nodes_by_module


def makers_of_findings(nodes):
    """The class, and the module's own functions that pass a code on to it."""
    functions = [node for node in nodes if isinstance(node, ast.FunctionDef)]
    return {"Finding"} | {each.name for each in functions if "code" in [arg.arg for arg in each.args.kwonlyargs]}


def test_every_finding_is_given_a_code():
    calls = [
        (f"{module}:{node.lineno}", next((word.value for word in node.keywords if word.arg == "code"), None))
        for module, nodes in nodes_by_module("ghgdesk").items()
        for makers in [makers_of_findings(nodes)]
        for node in nodes
        if isinstance(node, ast.Call) and getattr(node.func, "id", None) in makers
    ]
    assert len(calls) > 100
    assert [place for place, code in calls if code is None] == []
    written = {code.value for _, code in calls if isinstance(code, ast.Constant)}
    assert [code for code in written if code == "other" or not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", code)] == []
