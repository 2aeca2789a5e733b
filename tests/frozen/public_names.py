"""Lists a release's public names: `PYTHONPATH=CHECKOUT python tests/frozen/public_names.py > names-VERSION.txt`.

A line holds a module, an indented one a name in it, and a doubly indented one a member of a class. Arguments follow in
brackets, with `=` after the optional ones.
"""

import ast
import importlib
import inspect
import pkgutil
from pathlib import Path

import ghgdesk


def arguments_of(value):
    """None for what is no function or class of Python's. `*` stands before the arguments that must be named."""
    try:
        parameters = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):
        return None
    words = []
    for each in parameters:
        if each.kind is each.KEYWORD_ONLY and not any(word.startswith("*") for word in words):
            words.append("*")
        stars = {each.VAR_POSITIONAL: "*", each.VAR_KEYWORD: "**"}.get(each.kind, "")
        words.append(stars + each.name + ("" if each.default is each.empty else "="))
    return words


def declared(statements):
    """The public names that these statements define, each with its statement."""
    found = {}
    for statement in statements:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            found[statement.name] = statement
        elif isinstance(statement, ast.Assign | ast.AnnAssign):
            found |= {name.id: statement for name in _stored(statement, ast.Name, targets_only=True)}
    return {name: statement for name, statement in found.items() if not name.startswith("_")}


def members(statement):
    """Of a class: what its body defines, and what its methods set on `self`."""
    on_self = [each.attr for each in _stored(statement, ast.Attribute) if getattr(each.value, "id", "") == "self"]
    return {name: None for name in on_self if not name.startswith("_")} | declared(statement.body)


def _stored(statement, sort, targets_only=False):
    roots = (getattr(statement, "targets", None) or [statement.target]) if targets_only else [statement]
    return [node for root in roots for node in ast.walk(root) if isinstance(node, sort) and type(node.ctx) is ast.Store]


def _line(owner, name, statement):
    is_called = isinstance(statement, ast.FunctionDef | ast.ClassDef)
    words = arguments_of(getattr(owner, name)) if is_called else None
    return name if words is None else f"{name}({','.join(words)})"


def listing():
    for name in ["ghgdesk", *(found.name for found in pkgutil.walk_packages(ghgdesk.__path__, "ghgdesk."))]:
        module = importlib.import_module(name)
        yield name
        names = declared(ast.parse(Path(module.__file__).read_text(encoding="utf-8")).body)
        for key, statement in names.items():
            yield " " + _line(module, key, statement)
            if isinstance(statement, ast.ClassDef):
                yield from ("  " + _line(getattr(module, key), *member) for member in members(statement).items())


if __name__ == "__main__":
    print(*listing(), sep="\n")
