# SPDX-License-Identifier: MIT
"""usage: python3 -m lcd1602.run [--pins LIST] SCRIPT|-m MODULE [ARGUMENT...]

Runs a Python program that drives a character LCD itself, through smbus,
smbus2, /dev/i2c-N or RPi.GPIO, and gives what it sends to the lcd1602 driver.
Its other chips and pins work as before. $LCD1602_DEVICE picks a panel.

  --pins LIST  the program's GPIO pins, if they are not the overlay's. Number
               them as the program does: rs=25,en=24,d4=23,d5=17,d6=18,d7=22
               Also rw, bl, bl_active_low, en2, and d0 to d3.
  -m MODULE    run a module or a package, as python3 -m does
"""

from __future__ import annotations

import atexit
import builtins
import importlib.machinery
import os
import runpy
import sys
import types
from typing import NoReturn

from ._divert import advice, i2cdev, rpigpio, scan, smbus, wiring
from ._divert.router import Router
from ._panel import Panel

_USAGE = ("usage: python3 -m lcd1602.run [--pins LIST] SCRIPT|-m MODULE "
          "[ARGUMENT...]")


def _fail(message: object, status: int) -> NoReturn:
    advice.say(message)
    sys.exit(status)


def _take_options(words: list[str]) -> tuple[wiring.Wiring | None, str | None]:
    """Removes our options from words. Returns the pins, and the module."""
    pins = None
    while words and words[0].startswith("-"):
        word = words.pop(0)
        option, _, value = word.partition("=")
        if word == "--":
            break
        if word in ("-h", "--help"):
            print(__doc__ or _USAGE, end="")
            sys.exit(0)
        if word.startswith("-m") and (word[2:] or words):
            return pins, word[2:] or words.pop(0)
        if option != "--pins" or not (value or words):
            _fail(f"cannot use {word}\n{_USAGE}", 2)
        try:
            pins = wiring.parse(value or words.pop(0))
        except ValueError as error:
            _fail(f"--pins: {error}", 2)
    if not words:
        _fail(_USAGE, 2)
    return pins, None


def _read_script(name: str) -> bytes | None:
    """The source, or None for a folder or a zip file with a __main__.py."""
    if importlib.machinery.PathFinder.find_spec("__main__", [name]):
        return None
    try:
        with open(name, "rb") as file:
            source = file.read()
    except OSError as error:
        _fail(f"{name}: {error.strerror}", 2)

    if source.startswith(b"\x7fELF") or name.endswith((".js", ".sh", ".c")):
        _fail(f"{name} is not a Python program, and only those can be "
              f"diverted. {advice.STAND_ASIDE}", 2)
    return source


def _divert(pins: wiring.Wiring | None) -> None:
    try:
        panel = Panel()
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}", 1)
    router = Router(panel)
    i2cdev.install(router)
    smbus.install(router)
    rpigpio.install(panel, pins)
    scan.install(panel)
    atexit.register(advice.explain_silence)


def _give_up_name(folder: str) -> None:
    """Lets the program import a module of its own that is named lcd1602."""
    spec = importlib.machinery.PathFinder.find_spec("lcd1602", [folder])
    if spec and spec.origin \
            and os.path.dirname(spec.origin) != os.path.dirname(__file__):
        for name in list(sys.modules):
            if name.partition(".")[0] == "lcd1602":
                del sys.modules[name]


def main() -> None:
    """The program runs in this process, so signals and status are its own."""
    words = sys.argv[1:]
    pins, module = _take_options(words)
    sys.argv[:] = ["-m", *words] if module else words

    source = None
    if not module:
        source = _read_script(words[0])
        # Python has put the current folder first, as it does for any -m. For
        # a script it would have put the script's folder there.
        folder = os.path.abspath(words[0]) if source is None \
            else os.path.dirname(os.path.realpath(words[0]))
        sys.path[:int(sys.path[0] == os.getcwd())] = [folder]
    _divert(pins)
    _give_up_name(sys.path[0])

    program = sys.modules["__main__"] = types.ModuleType("__main__")
    vars(program).update(__builtins__=builtins)
    if source is None:
        # This is the function that the interpreter itself calls.
        getattr(runpy, "_run_module_as_main")(module or "__main__",
                                              bool(module))
    else:
        path = program.__file__ = os.path.abspath(words[0])
        exec(compile(source, path, "exec", dont_inherit=True), vars(program))


if __name__ == "__main__":
    main()
