# SPDX-License-Identifier: MIT
"""Has an i2cdetect that the program starts list the panel's addresses.

The real one prints UU for an address that a driver has. The script
bin/i2cdetect runs it, and puts the address back. That script comes first in
$PATH. A command that would not look there, because it has a path or sudo,
gets the script put in front of it.
"""

from __future__ import annotations

import functools
import os
import re
import types
from typing import Any

from .._node import all_panels
from .._panel import Panel
from . import imports, router

_FOLDER = os.path.join(os.path.dirname(os.path.abspath(__file__)), "bin")
_PREFIX = ["/bin/sh", _FOLDER + "/i2cdetect", "--through"]
_QUOTED_PREFIX = "".join("'" + word.replace("'", "'\\''") + "' "
                         for word in _PREFIX)

_COMMAND = r"((\S*/)?sudo\s+(-\w+\s+)*)?([\w./-]*/)?i2cdetect(?=\s)"
# The place in a shell's line where such a command starts.
_IN_LINE = rf"(^|[;&|(`\n])\s*(?={_COMMAND})"


def _in_line(line: Any) -> Any:
    if not isinstance(line, str) or "i2cdetect" not in line:
        return line
    return re.sub(_IN_LINE, lambda match: match[0] + _QUOTED_PREFIX, line)


def _in_arguments(arguments: Any) -> Any:
    if not isinstance(arguments, (list, tuple)):
        return arguments
    line = " ".join(map(str, arguments))
    if "i2cdetect" in line and re.match(_COMMAND, line):
        return [*_PREFIX, *arguments]
    return arguments


def _patch_subprocess(subprocess: types.ModuleType) -> None:
    start = subprocess.Popen.__init__

    @functools.wraps(start)
    def init(self: Any, args: Any, *rest: Any, **options: Any) -> None:
        if not options.get("shell"):
            args = args if options.get("executable") else _in_arguments(args)
        elif isinstance(args, (list, tuple)):
            args = [*map(_in_line, args[:1]), *args[1:]]
        else:
            args = _in_line(args)
        start(self, args, *rest, **options)

    subprocess.Popen.__init__ = init


def install(default: Panel) -> None:
    places = [f"{place.bus}:{place.address:02x}"
              for path, node in all_panels().items()
              for place in router.chips_of(path, node)]
    # A virtual or emulated panel stands in for a backpack, on any bus.
    if default.info.bus == "virtual":
        places.append("any:27")
    if not places:
        return

    os.environ["LCD1602_RUN_ADDRESSES"] = " ".join(places)
    os.environ["PATH"] = _FOLDER + ":" + os.environ.get("PATH", os.defpath)
    system = os.system
    vars(os).update(system=lambda command: system(_in_line(command)))
    imports.when_imported("subprocess", _patch_subprocess)
