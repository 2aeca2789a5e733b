"""Lists a release's public names: `PYTHONPATH=CHECKOUT python tests/frozen/public_names.py > names-VERSION.txt`.

A line holds a module, an indented one a name in it, and a doubly indented one a member of a class. Arguments follow in
brackets, with `=` after the optional ones. With `--imports` it lists what each module imports from the others, for
resources/released-imports.txt.
"""

import ast
import importlib
import inspect
import pkgutil
import sys
from pathlib import Path

import ghgdesk


def arguments_of(value, as_released=False):
    """None for what is no function or class of Python's. `*` stands before the arguments that must be named."""
    try:
        parameters = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):
        return None
    words, old_names = [], _old_arguments(value) if as_released else {}
    for each in parameters:
        if each.kind is each.KEYWORD_ONLY and not any(word.startswith("*") for word in words):
            words.append("*")
        stars = {each.VAR_POSITIONAL: "*", each.VAR_KEYWORD: "**"}.get(each.kind, "")
        words.append(stars + old_names.get(each.name, each.name) + ("" if each.default is each.empty else "="))
    return words


def _old_arguments(value):
    makers = (value.__new__, value.__init__) if isinstance(value, type) else (value,)
    return {new: old for maker in makers for new, old in getattr(maker, "old_arguments", {}).items()}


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


def _modules():
    for name in ["ghgdesk", *(found.name for found in pkgutil.walk_packages(ghgdesk.__path__, "ghgdesk."))]:
        module = importlib.import_module(name)
        yield module, ast.parse(Path(module.__file__).read_text(encoding="utf-8")).body


def import_listing():
    for module, statements in _modules():
        groups = [
            f"{each.module[8:]}:" + ",".join(ast.unparse(name).replace(" as ", ">") for name in each.names)
            for each in statements
            if isinstance(each, ast.ImportFrom) and each.module.startswith("ghgdesk")
        ]
        if groups:
            yield " ".join([module.__name__.removeprefix("ghgdesk."), *groups])


def listing():
    for module, statements in _modules():
        yield module.__name__
        for key, statement in declared(statements).items():
            yield " " + _line(module, key, statement)
            if isinstance(statement, ast.ClassDef):
                yield from ("  " + _line(getattr(module, key), *member) for member in members(statement).items())


if __name__ == "__main__":
    print(*(import_listing() if "--imports" in sys.argv else listing()), sep="\n")
