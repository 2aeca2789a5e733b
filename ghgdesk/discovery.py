"""Finds the declarations of a package, so that adding a module needs no list to be kept."""

import importlib
import pkgutil
from typing import TypeVar

T = TypeVar("T")


def declared_in(package: str, sort: type[T]) -> set[T]:
    """Every instance of `sort` at the top level of the package's modules."""
    found = pkgutil.iter_modules(importlib.import_module(package).__path__)
    modules = [importlib.import_module(f"{package}.{module.name}") for module in found]
    return {value for module in modules for value in vars(module).values() if isinstance(value, sort)}
