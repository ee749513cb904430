# SPDX-License-Identifier: MIT
"""Asks the server of "lcd1602ctl run" about pins, through its library."""

from __future__ import annotations

import ctypes

# The enum pin_action of userspace/run/protocol.h.
FIND, SET, GET, DIRECT, IS_OUTPUT, DIM, EXPLAIN, HAS_GIVEN, PIGPIO = range(9)
# What FIND gives for the pin of a panel's light. Its other pins give 1.
LIGHT = 2

# It takes an action, a channel, a GPIO and a value, and returns a negative
# errno on failure. A program may have started this Python without the library.
call = getattr(ctypes.CDLL(None), "lcd1602_run_pin", lambda *arguments: 0)


def ask(action: int) -> int:
    return int(call(action, -1, -1, 0))


def has_given_pins() -> bool:
    """Whether there was a --pins. This also says that RPi.GPIO is served."""
    return ask(HAS_GIVEN) > 0
