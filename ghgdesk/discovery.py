"""Finds the declarations of a package, so that adding a module needs no list to be kept."""

import importlib
import pkgutil
from collections.abc import Callable, Iterator
from typing import Any, TypeVar, cast

T = TypeVar("T")


def declared_in(package: str, sort: type[T]) -> set[T]:
    """Every instance of `sort` at the top level of the package's modules, and of those in its folders."""
    found: set[T] = set()
    for child in sorted(_children(package), key=lambda child: child.ispkg):
        if child.ispkg:
            found |= declared_in(child.name, sort)
        else:
            found |= {value for value in vars(importlib.import_module(child.name)).values() if isinstance(value, sort)}
    return found


def declared_in_folders(package: str, sort: type[T], *, but: str = "") -> set[T]:
    """The same, without loading the modules that lie in the package itself or in the folder `but`."""
    folders = [child.name for child in _children(package) if child.ispkg and child.name != f"{package}.{but}"]
    return {value for folder in folders for value in declared_in(folder, sort)}


def resolved(package: str, target: T | str) -> T:
    """The target itself, or what a script names as "module:function" within the package."""
    return cast(T, pkgutil.resolve_name(f"{package}.{target}")) if not callable(target) else target


def _children(package: str) -> Iterator[pkgutil.ModuleInfo]:
    return pkgutil.iter_modules(importlib.import_module(package).__path__, f"{package}.")


class _Named(str):
    """A function that imports what it calls, which also reads as "module:function"."""

    function: Callable[..., Any]

    def __call__(self, *arguments: object) -> Any:
        return self.function(*arguments)


def keep_readable(entry: object, package: str, *attributes: str) -> None:
    """Scripts read these attributes of a catalogue's entry as a "module:function" within `package`."""
    for attribute in attributes:
        function = getattr(entry, attribute)
        imported: tuple[str, ...] = getattr(getattr(function, "__code__", None), "co_names", ())
        module, name, *_ = *imported, "", ""
        if module.startswith(f"{package}."):
            named = _Named(f"{module.removeprefix(f'{package}.')}:{name}")
            named.function = function
            object.__setattr__(entry, attribute, named)
