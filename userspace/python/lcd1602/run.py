# SPDX-License-Identifier: MIT
"""usage: python3 -m lcd1602.run [--pins LIST] SCRIPT|-m MODULE [ARGUMENT...]

Runs a Python program that drives a character LCD itself under "lcd1602ctl
run", which gives what it sends to the lcd1602 driver. It also serves RPi.GPIO,
and supplies smbus and smbus2 where they are not installed. The program's other
chips and pins work as before. $LCD1602_DEVICE picks a panel.

  --pins LIST  the program's GPIO pins, if they are not the overlay's. Number
               them as the program does: rs=25,en=24,d4=23,d5=17,d6=18,d7=22
               Also rw, bl, bl_active_low, en2, and d0 to d3.
  -m MODULE    run a module or a package, as python3 -m does
"""

from __future__ import annotations

import importlib.machinery
import os
import sys
from typing import NoReturn

_USAGE = ("usage: python3 -m lcd1602.run [--pins LIST] SCRIPT|-m MODULE "
          "[ARGUMENT...]")
_SITE = os.path.join(os.path.dirname(os.path.abspath(__file__)), "_divert",
                     "site")


def _fail(message: str, status: int) -> NoReturn:
    print(f"lcd1602.run: {message}", file=sys.stderr)
    sys.exit(status)


def _take_options(words: list[str]) -> list[str]:
    """Removes our options from words, and returns them for lcd1602ctl."""
    options: list[str] = []
    while words and words[0].startswith("-"):
        if words[0].startswith("-m") and (words[0][2:] or words[1:]):
            return options
        word = words.pop(0)
        option, _, value = word.partition("=")
        if word == "--":
            break
        if word in ("-h", "--help"):
            print(__doc__ or _USAGE, end="")
            sys.exit(0)
        if option != "--pins" or not (value or words):
            _fail(f"cannot use {word}\n{_USAGE}", 2)
        options += [option, value or words.pop(0)]
    if not words:
        _fail(_USAGE, 2)
    if words[0].startswith("-"):
        words[0] = "./" + words[0]
    return options


def _check_script(name: str) -> None:
    # A folder or a zip file will do if it has a __main__.py.
    if importlib.machinery.PathFinder.find_spec("__main__", [name]):
        return
    try:
        with open(name, "rb") as file:
            # What is read from a pipe would be lost to Python.
            start = file.read(4) if file.seekable() else b""
    except OSError as error:
        _fail(f"{name}: {error.strerror}", 2)
    if start == b"\x7fELF" or name.endswith((".js", ".sh", ".c")):
        _fail(f"{name} is not a Python program. Start it with: "
              "lcd1602ctl run -- COMMAND", 2)


def _options_of_python() -> list[str]:
    """Those that came before -m lcd1602.run, such as -u."""
    # sys.orig_argv is newer than Python 3.9.
    with open("/proc/self/cmdline", "rb") as file:
        words = os.fsdecode(file.read()).split("\0")[1:-len(sys.argv)]
    if words[-1:] == ["lcd1602.run"]:
        words[-2:] = ["".join(words[-2:])]
    if not words or not words[-1].endswith("mlcd1602.run"):
        return []
    words[-1] = words[-1].removesuffix("mlcd1602.run")
    return [word for word in words if word != "-"]


def main() -> None:
    """The program replaces this process, so signals and status are its own."""
    words = sys.argv[1:]
    options = _take_options(words)
    if not words[0].startswith("-m"):
        _check_script(words[0])

    os.environ["PYTHONPATH"] = os.pathsep.join(
        filter(None, (_SITE, os.environ.get("PYTHONPATH"))))
    command = ["lcd1602ctl", "run", *options, "--", sys.executable,
               *_options_of_python(), *words]
    # cron and a virtual environment may have a $PATH without the last two.
    for folder in *os.get_exec_path(), "/usr/local/bin", "/usr/bin":
        path = os.path.join(folder, command[0])
        if os.access(path, os.X_OK):
            os.execv(path, command)
    _fail("lcd1602ctl is missing. It comes with the driver: see the manual's "
          "install.md", 1)


if __name__ == "__main__":
    main()
