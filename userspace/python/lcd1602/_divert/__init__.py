# SPDX-License-Identifier: MIT
"""What lcd1602.run adds to "lcd1602ctl run", inside the program's Python.

Nothing here may import from the package above: see site/sitecustomize.py. All
else waits until the program asks for it, as this delays each start of Python.
"""

from __future__ import annotations

import importlib
import importlib.machinery
import sys
import types

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

_ONLY_IN_PYTHON_2 = ("ConfigParser", "Queue", "SocketServer", "StringIO",
                     "commands", "httplib", "thread", "urllib2", "urlparse")


def _load(name: str) -> types.ModuleType:
    """The real module, changed where need be, or else a stand-in."""
    if name.startswith("RPi"):
        from . import rpigpio
        return rpigpio.load(name)
    try:
        return importlib.import_module(name)
    except ImportError:
        from . import smbus
        return smbus.supply(name)


class _Importer:
    """A finder for sys.meta_path, and its loader."""

    def __init__(self) -> None:
        self._loading: set[str] = set()

    def find_spec(self, name: str, path: Sequence[str] | None,
                  target: types.ModuleType | None = None,
                  ) -> importlib.machinery.ModuleSpec | None:
        if name in self._loading:
            return None
        if name in ("pigpio", "RPi", "RPi.GPIO"):
            from . import server
            exists = importlib.machinery.PathFinder.find_spec(name, path)
            if name == "pigpio":
                if exists:
                    server.ask(server.PIGPIO)
                return None
            if not server.has_given_pins() and (name == "RPi" or not exists):
                return None
        elif name not in ("smbus", "smbus2"):
            return None
        return importlib.machinery.ModuleSpec(
            name, self)  # type: ignore[arg-type]

    def create_module(self, spec: object) -> None:
        return None

    def exec_module(self, placeholder: types.ModuleType) -> None:
        """An import gives whatever is in sys.modules afterwards."""
        name = placeholder.__name__
        del sys.modules[name]
        self._loading.add(name)
        try:
            sys.modules[name] = _load(name)
        finally:
            self._loading.remove(name)


def _advice_on(error: BaseException) -> str | None:
    missing = error.name or "" if isinstance(error, ImportError) else ""
    if isinstance(error, SyntaxError) or missing in _ONLY_IN_PYTHON_2:
        return ("if the program is for Python 2, start it with: "
                "lcd1602ctl run -- python2 SCRIPT")
    if missing.partition(".")[0] == "RPi" or hasattr(error, "is_of_rpi"):
        return ("RPi.GPIO did not load. The panel can do without it if you "
                "give the program's pins: "
                "--pins rs=N,en=N,d4=N,d5=N,d6=N,d7=N")
    return None


def install() -> None:
    print_traceback = sys.excepthook

    def explain(kind: type[BaseException], error: BaseException,
                traceback: types.TracebackType | None) -> None:
        print_traceback(kind, error, traceback)
        if advice := _advice_on(error):
            print(f"lcd1602.run: {advice}", file=sys.stderr)

    sys.excepthook = explain
    sys.meta_path.insert(0, _Importer())
