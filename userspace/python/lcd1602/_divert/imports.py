# SPDX-License-Identifier: MIT
"""Changes a module if the program imports it, and supplies missing ones."""

from __future__ import annotations

import importlib.machinery
import sys
import types
from typing import Any, Callable, Sequence

_Patch = Callable[[types.ModuleType], None]


class _Patcher:
    """A finder for sys.meta_path that patches one module once it has run."""

    def __init__(self, name: str, patch: _Patch) -> None:
        self._name = name
        self._patch = patch

    def find_spec(self, name: str, path: Sequence[str] | None,
                  target: types.ModuleType | None = None,
                  ) -> importlib.machinery.ModuleSpec | None:
        if name != self._name:
            return None
        spec = importlib.machinery.PathFinder.find_spec(name, path)
        loader: Any = spec and spec.loader
        if loader:
            execute = loader.exec_module

            def execute_and_patch(module: types.ModuleType) -> None:
                execute(module)
                # A zip file has one loader for all its modules.
                if module.__name__ == name:
                    self._patch(module)

            loader.exec_module = execute_and_patch
        return spec


def when_imported(name: str, patch: _Patch) -> None:
    """Importing the module now would cost time, and may have side effects."""
    if name in sys.modules:
        patch(sys.modules[name])
    else:
        sys.meta_path.insert(0, _Patcher(name, patch))


def supply(name: str, **members: object) -> types.ModuleType:
    """Make a module that the program will get by that name."""
    module = sys.modules[name] = types.ModuleType(name)
    vars(module).update(members)
    module.__spec__ = importlib.machinery.ModuleSpec(name, None)
    parent, _, child = name.rpartition(".")
    if parent:
        setattr(sys.modules.get(parent) or supply(parent), child, module)
    return module
