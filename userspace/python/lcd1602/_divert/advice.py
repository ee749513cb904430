# SPDX-License-Identifier: MIT
"""Tells the user why a program cannot be served, and what to do."""

from __future__ import annotations

import errno
import os
import sys

from .._errors import how_to_get_access

STAND_ASIDE = 'See "Standing the driver aside" in the manual\'s python.md'
GIVE_PINS = ("If the program's pins are not the overlay's, give the "
             "program's: --pins rs=N,en=N,d4=N,d5=N,d6=N,d7=N")

# These reach the hardware from C or through a daemon, where nothing that is
# done in Python can divert them.
_UNSERVED_MODULES = ("pigpio", "wiringpi", "wiringpi2", "lgpio", "gpiod",
                     "mraa")

_had_traffic = False


def say(message: object) -> None:
    print(f"lcd1602.run: {message}", file=sys.stderr)


def note_traffic() -> None:
    """Something that the program sent has reached a panel."""
    global _had_traffic
    _had_traffic = True


def explain_silence() -> None:
    """At exit: the likely reason, if the program has shown nothing."""
    if _had_traffic:
        return
    # RPi.GPIO itself may be built on lgpio, so it comes first.
    unserved = [name for name in _UNSERVED_MODULES if name in sys.modules]
    if "RPi.GPIO" in sys.modules:
        # A program that has crashed has given its own reason.
        if isinstance(getattr(sys, "last_value", KeyboardInterrupt()),
                      KeyboardInterrupt):
            say("nothing reached the panel. " + GIVE_PINS)
    elif unserved:
        say(f"nothing reached the panel. The program uses {unserved[0]}, "
            f"which cannot be diverted. {STAND_ASIDE}")


def on_missing_bus(error: OSError, path: str) -> OSError:
    """What to raise when another chip is needed on a bus that did not open."""
    if error.errno == errno.EACCES:
        text = how_to_get_access(path, "Use sudo, or join the group i2c")
    elif error.errno == errno.ENOENT:
        text = ("The program needs this bus for a chip that is not the "
                "panel's. Switch the bus on, and run: sudo modprobe i2c-dev")
    else:
        return error
    return OSError(error.errno, text, path)


def on_busy_address(bus: int, address: int) -> OSError:
    """What to raise for EBUSY, which means that a driver has the address."""
    link = f"/sys/bus/i2c/devices/{bus}-{address:04x}/driver"
    driver = os.path.basename(os.path.realpath(link))
    text = f"Address {address:#04x} on bus {bus} belongs to "
    if driver == "lcd1602":
        text += ("the panel, and lcd1602.run diverts only a bus that was "
                 f"opened with open() or os.open(). {STAND_ASIDE}")
    elif os.path.exists(link):
        text += (f"the kernel's driver {driver}. Use that driver, or remove "
                 "its overlay from config.txt")
    else:
        text += "a driver in the kernel"
    return OSError(errno.EBUSY, text)
