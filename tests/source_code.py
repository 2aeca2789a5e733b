"""Our own Python files, parsed once, for the tests that hold them to a rule."""

import ast
from functools import cache
from pathlib import Path

from ghgdesk.store.bulk import bulk_work

ROOT = Path(__file__).resolve().parents[1]


@cache
@bulk_work()
def nodes_by_module(folder):
    """Every node of every file in a top-level folder, by the file's dotted name. The first is the module."""
    return {
        ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): list(
            ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        )
        for file in sorted((ROOT / folder).rglob("*.py"))
    }


def imports_among(nodes):
    """Each module with the name taken from it, if any, also inside functions and under TYPE_CHECKING."""
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from ((each.name, None) for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from ((node.module, each.name) for each in node.names)
