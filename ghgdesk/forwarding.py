"""Keeps the old names in `renamed.py` working for scripts. Type checking sees none of them, so we cannot use them."""

import sys
from collections.abc import Callable
from functools import cache, wraps
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import FunctionType, ModuleType
from typing import Any

from ghgdesk.renamed import RENAMED

_ROOT = "ghgdesk."
_RELEASED_AS = {new: old for old, new in RENAMED.items() if new and ":" not in old}
_before_patching: dict[tuple[ModuleType, str], object] = {}


def install() -> None:
    # First, or a module of a renamed package would be loaded a second time under the old name.
    sys.meta_path.insert(0, _OldPaths())
    sys.modules["ghgdesk"].__class__ = _Module


class _OldPaths:
    """The finder and loader of modules that have moved or gone."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if not name.startswith(_ROOT) or (new := RENAMED.get(name.removeprefix(_ROOT))) is None:
            return None
        return ModuleSpec(name, self, is_package=not new)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        if new := RENAMED[module.__name__.removeprefix(_ROOT)]:
            sys.modules[module.__name__] = import_module(_ROOT + new)


class _Module(ModuleType):
    """The class of each of our modules."""

    def __setattr__(self, name: str, value: object) -> None:
        # Python sets a module on its package as soon as it has loaded, before anything is imported from it.
        _adopt(self, name, value)
        if (today := _renamed_in_place(self, name)) != name:
            _before_patching.setdefault((self, name), getattr(self, today))
        super().__setattr__(today, value)

    def __delattr__(self, name: str) -> None:
        if (self, name) in _before_patching:  # mocking libraries take a patch back by deleting it
            super().__setattr__(_renamed_in_place(self, name), _before_patching.pop((self, name)))
        else:
            super().__delattr__(name)

    def __getattr__(self, name: str) -> Any:
        released = _released_path(self)
        if name == "__all__":
            renamed = (key.partition(":")[2] for key in RENAMED if key.startswith(f"{released}:"))
            names = {*vars(self), *filter(str.isidentifier, renamed), *_released_imports(released)}
            return sorted(each for each in names if not each.startswith("_"))
        if not name.startswith("_"):
            if f"{released}:{name}" in RENAMED:
                return _find(*_today(released, name))
            if f"{released}.{name}" in RENAMED:
                return import_module(f"{_ROOT}{released}.{name}")
            if origin := _released_imports(released).get(name):
                return _find(*origin)
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}", name=name, obj=self)


def _adopt(package: ModuleType, name: str, value: object) -> None:
    """Give a new module of the package its old names, and likewise those that its `__init__` has loaded."""
    if type(value) is ModuleType and value.__name__ == f"{package.__name__}.{name}":
        value.__class__ = _Module
        for key, new in _rows_within_names().get(value.__name__, ()):
            _forward_within(key, new, value)
        for child in list(vars(value).items()) if "__path__" in vars(value) else ():
            _adopt(value, *child)


def _released_path(module: ModuleType) -> str:
    path = module.__name__.removeprefix(_ROOT)
    return _RELEASED_AS.get(path, path)


def _renamed_in_place(module: ModuleType, name: str) -> str:
    new = RENAMED.get(f"{_released_path(module)}:{name}", name)
    return name if ":" in new else new


def _today(module: str, name: str) -> tuple[str, str]:
    home, _, name = RENAMED.get(f"{module}:{name}", name).rpartition(":")
    return _ROOT + (home or RENAMED.get(module) or module), name


def _find(module: str, name: str) -> Any:
    """As `from module import name` does."""
    return getattr(__import__(module, fromlist=[name]), name)


def _released_imports(module: str) -> dict[str, tuple[str, str]]:
    """The names that a released module imported from others of ours, each with its origin."""
    found = {}
    for group in _import_listing().get(module, "").split():
        origin, _, names = group.partition(":")
        for each in names.split(","):
            name, _, alias = each.partition(">")
            found[alias or name] = (_ROOT + origin).rstrip("."), name
    return found


@cache
def _import_listing() -> dict[str, str]:
    from ghgdesk.bundled import bundled_path

    lines = bundled_path("resources", "released-imports.txt").read_text(encoding="utf-8").splitlines()
    return dict(line.split(" ", 1) for line in lines)


@cache
def _rows_within_names() -> dict[str, list[tuple[str, str]]]:
    """The rows of members and arguments, by today's module. Arguments go first, so that an old method takes them."""
    rows: dict[str, list[tuple[str, str]]] = {}
    for key in sorted(RENAMED, key=lambda key: "(" not in key):
        module, _, path = key.partition(":")
        if path and not path.isidentifier():
            rows.setdefault(_today(module, path.split("(")[0].split(".")[0])[0], []).append((key, RENAMED[key]))
    return rows


def _forward_within(key: str, new: str, home: ModuleType) -> None:
    target, _, argument = key.rstrip(")").partition("(")
    module, _, path = target.partition(":")
    name, _, member = path.partition(".")
    name = _today(module, name)[1]
    value = getattr(home, name)
    if not argument:
        _forward_member(value, member, new)
    elif member:
        _forward_argument(value, RENAMED.get(target, member), argument, new)
    elif not isinstance(value, type):
        _forward_argument(home, name, argument, new)
    else:
        for maker in ("__new__", "_replace") if issubclass(value, tuple) else ("__init__",):
            _forward_argument(value, maker, argument, new)


def _forward_argument(owner: Any, name: str, old: str, new: str) -> None:
    declared = vars(owner).get(name) or getattr(owner, name)
    function = getattr(declared, "__func__", declared)

    @wraps(function)
    def taking_old_name(*placed: Any, **named: Any) -> Any:
        if old in named:
            named[new] = named.pop(old)
        return function(*placed, **named)

    vars(taking_old_name)["old_arguments"] = getattr(function, "old_arguments", {}) | {new: old}
    setattr(owner, name, taking_old_name if declared is function else type(declared)(taking_old_name))


def _forward_member(owner: type, old: str, new: str) -> None:
    if ":" in new:
        module, _, name = new.partition(":")
        setattr(owner, old, lambda *placed, **named: _find(_ROOT + module, name)(*placed, **named))
    elif isinstance(vars(owner).get(new), FunctionType | property | classmethod | staticmethod):
        _share_between_names(owner, old, new)
    else:
        setattr(owner, old, property(lambda self: getattr(self, new), lambda self, value: setattr(self, new, value)))


def _share_between_names(owner: type, old: str, new: str) -> None:
    """In the class and each subclass, a method defined under one name gets the other too.

    So our call of the new name reaches an override of the old one, and its `super()` does not lead back to itself.
    """
    earlier: Callable[..., Any] | None = getattr(vars(owner).get("__init_subclass__"), "__func__", None)

    def share(each: type[object]) -> None:
        nearest = next(vars(base) for base in each.__mro__ if old in vars(base) or new in vars(base))
        if (old in nearest) != (new in nearest):
            method = nearest[old if old in nearest else new]
            setattr(each, old, method)
            setattr(each, new, method)
        for subclass in type.__subclasses__(each):
            share(subclass)

    def on_subclassing(subclass: type, /, **options: Any) -> None:
        if earlier:
            earlier(subclass, **options)
        else:
            super(owner, subclass).__init_subclass__(**options)  # type: ignore[arg-type]
        share(subclass)

    share(owner)
    owner.__init_subclass__ = classmethod(on_subclassing)  # type: ignore[assignment,method-assign]
