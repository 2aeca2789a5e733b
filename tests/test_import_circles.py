import ast
from graphlib import CycleError, TopologicalSorter

import pytest

from tests.source_code import imports_among, nodes_by_module


def require_no_circle(modules):
    graph = {
        module: {f"{home}.{name}" if f"{home}.{name}" in modules else home for home, name in imports_among(nodes)}
        for module, nodes in modules.items()
    }
    TopologicalSorter(graph).prepare()


def test_no_module_imports_itself_by_way_of_others():
    require_no_circle(nodes_by_module("ghgdesk"))


def test_an_import_inside_a_function_closes_a_circle_too():
    sources = {"p.a": "from p.b import f", "p.b": "def f():\n    from p import a"}
    with pytest.raises(CycleError):
        require_no_circle({name: list(ast.walk(ast.parse(source))) for name, source in sources.items()})
