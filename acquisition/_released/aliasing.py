"""Keeps released names importable after they move, so that no stub file has to stay behind.

Each root package lists its moves in `_released/aliases.py`, old place first:

    "game.old": "game.new"                  the whole module moved
    "game.loop:Old": "game.clock:New"       one name moved, was renamed, or both
    "game.loop:Loop.old": "game.x:old"      a method left its class, and is now a function

An old name is looked up only when a program asks for it, so it costs no import. muball's own code
uses the new names, and mypy knows no others.
"""

import pkgutil
import sys
from collections.abc import Mapping, Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any


def serve_aliases(aliases: Mapping[str, str]) -> None:
    """Make every old place in `aliases` import what is now at its new place."""
    sys.meta_path.insert(0, _AliasFinder(aliases))
    for name in aliases.keys() & sys.modules.keys():  # the package that holds the table
        _AliasLoader(None, aliases).exec_module(sys.modules[name])


class _AliasFinder:
    """Steps in for the modules that lost a name, and for those that are gone altogether."""

    def __init__(self, aliases: Mapping[str, str]) -> None:
        self._aliases = aliases
        self._old_modules = {place.partition(":")[0] for place in aliases}

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        is_package = any(old.startswith(f"{name}.") for old in self._old_modules)
        if name not in self._old_modules and not is_package:
            return None
        spec = PathFinder.find_spec(name, path)
        if spec is None or spec.loader is None:  # a leftover folder of caches has no loader
            spec = ModuleSpec(name, None, is_package=is_package)
        elif name not in self._old_modules:
            return None
        loader: Any = _AliasLoader(spec.loader, self._aliases)
        spec.loader = loader
        return spec


class _AliasLoader:
    """Loads a module's source, if it still has any, and then adds its old names."""

    def __init__(self, source_loader: Any, aliases: Mapping[str, str]) -> None:
        self._source_loader = source_loader
        self._aliases = aliases

    def __getattr__(self, name: str) -> Any:
        """Tracebacks and `importlib.resources` ask a loader for more than loading."""
        return getattr(self._source_loader, name)

    def create_module(self, spec: ModuleSpec) -> None:
        """Leave it to Python to make the module."""

    def exec_module(self, module: ModuleType) -> None:
        if self._source_loader:
            self._source_loader.exec_module(module)
        vars(module)["__getattr__"] = lambda name: self._look_up(module, name)
        for old, new in self._aliases.items():
            owner, _, method = old.removeprefix(f"{module.__name__}:").partition(".")
            if old.startswith(f"{module.__name__}:") and method:
                setattr(getattr(module, owner), method, _MovedMethod(new))

    def _look_up(self, module: ModuleType, name: str) -> Any:
        if new_place := self._aliases.get(f"{module.__name__}:{name}"):
            return pkgutil.resolve_name(new_place)
        if name == "__all__":
            return self._public_names(module)
        new_module = self._aliases.get(module.__name__)
        if new_module and not name.startswith("__"):
            return getattr(import_module(new_module), name)
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

    def _public_names(self, module: ModuleType) -> list[str]:
        """What `from module import *` gives."""
        prefix = f"{module.__name__}:"
        names = {old.removeprefix(prefix) for old in self._aliases if old.startswith(prefix)}
        names.update(vars(module))
        if new_module := self._aliases.get(module.__name__):
            names.update(vars(import_module(new_module)))
        return sorted(name for name in names if name.isidentifier() and name[0] != "_")


class _MovedMethod:
    """Stands in its class for a method, and imports that when it is asked for."""

    def __init__(self, place: str) -> None:
        self._place = place

    def __get__(self, instance: object, owner: type) -> Any:
        return pkgutil.resolve_name(self._place).__get__(instance, owner)
