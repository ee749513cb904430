# SPDX-License-Identifier: MIT
"""usage: python3 -m lcd1602.run SCRIPT [ARGUMENT...]

Runs a program that drives a PCF8574 backpack through smbus or smbus2, and
gives what it sends there to the lcd1602 driver. Its other chips are reached
as ever. $LCD1602_DEVICE picks a panel.
"""

from __future__ import annotations

import builtins
import importlib
import importlib.machinery
import os
import sys
import types
from typing import NoReturn

from ._divert.i2c import Message
from ._panel import Panel
from ._divert.router import Router
from ._divert.smbus import SMBus


def _fail(message: object, status: int) -> NoReturn:
    print(f"lcd1602.run: {message}", file=sys.stderr)
    sys.exit(status)


def _divert_smbus() -> None:
    """Where smbus2 is installed, all of it but the bus stays its own."""
    try:
        importlib.import_module("smbus2")
    except ImportError:
        pass
    for name in "smbus", "smbus2", "smbus2.smbus2":
        module = sys.modules.setdefault(name, types.ModuleType(name))
        vars(module).update(SMBus=SMBus)
        vars(module).setdefault("i2c_msg", Message)


def _yield_name(folder: str) -> None:
    """A driver beside the script may well be called lcd1602 too."""
    spec = importlib.machinery.PathFinder.find_spec("lcd1602", [folder])
    if spec and spec.origin \
            and os.path.dirname(spec.origin) != os.path.dirname(__file__):
        for name in list(sys.modules):
            if name.partition(".")[0] == "lcd1602":
                del sys.modules[name]


def main() -> None:
    """The script runs in this process, so signals and status are its own."""
    if sys.argv[1:2] in (["-h"], ["--help"]):
        print(__doc__, end="")
        return
    if len(sys.argv) < 2:
        _fail((__doc__ or "").partition("\n")[0], 2)

    del sys.argv[0]
    path = os.path.abspath(sys.argv[0])
    try:
        with open(path, "rb") as file:
            source = file.read()
    except OSError as error:
        _fail(f"{sys.argv[0]}: {error.strerror}", 2)
    try:
        SMBus.router = Router(Panel())
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}", 1)

    # As if Python had been given the script, and not -m.
    folder = os.path.dirname(os.path.realpath(path))
    sys.path[:int(sys.path[0] == os.getcwd())] = [folder]
    _divert_smbus()
    _yield_name(folder)

    script = sys.modules["__main__"] = types.ModuleType("__main__")
    vars(script).update(__file__=path, __builtins__=builtins)
    exec(compile(source, path, "exec", dont_inherit=True), vars(script))


if __name__ == "__main__":
    main()
