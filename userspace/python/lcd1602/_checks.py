# SPDX-License-Identifier: MIT
"""Checks arguments, and converts them to what the driver takes.

Each error names the argument, which the driver's EINVAL would not.
"""

from __future__ import annotations

import math
import operator
import re
import sys
import time
from typing import Sequence

from . import _abi


class RowError(IndexError, ValueError):
    """No such row. As an IndexError it also ends a loop over a panel."""


def within(name: str, value: int, least: int, most: int) -> int:
    if not least <= operator.index(value) <= most:
        raise ValueError(f"{name} must be {least} to {most}, not {value}")
    return int(value)


def milliseconds(name: str, seconds: float, least: int = 1,
                 most: int = _abi.MAX_TIME_MS) -> int:
    if not least / 1000 <= seconds <= most / 1000:
        raise ValueError(f"{name} must be {least / 1000:g} to "
                         f"{most / 1000:g} seconds, not {seconds}")
    return round(seconds * 1000)


def step(seconds: float) -> int:
    """The time between two steps of scrolling text."""
    return milliseconds("the step", seconds, _abi.MIN_MARQUEE_MS,
                        _abi.MAX_MARQUEE_MS)


def deadline(timeout: float | None) -> float:
    """When a wait ends, by time.monotonic(). None is for ever."""
    if timeout is None or timeout > sys.float_info.max:
        return math.inf
    if timeout != timeout:
        raise ValueError("the timeout must be a number")
    return time.monotonic() + max(timeout, 0)


def brightness(level: int) -> int:
    if level is True:
        return _abi.MAX_BRIGHTNESS
    return within("the brightness", level, 0, _abi.MAX_BRIGHTNESS)


def rgb(color: str | Sequence[int]) -> int:
    if isinstance(color, str):
        if re.fullmatch("#[0-9a-fA-F]{6}", color):
            return int(color[1:], 16)
    elif len(color) == 3:
        return int.from_bytes(bytes(
            within("a colour's part", part, 0, 255) for part in color), "big")
    raise ValueError("a colour must be like '#ff8000' or (255, 128, 0), "
                     f"not {color!r}")


def utf8(text: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"text must be a str, not {type(text).__name__}")
    try:
        # A file name that was not UTF-8 gets its bytes back, for the driver
        # to read as Latin-1.
        return text.encode(errors="surrogateescape")
    except UnicodeEncodeError:
        return text.encode(errors="replace")


def cover_name(name: str) -> bytes:
    encoded = utf8(name)
    if not 0 < len(encoded) < _abi.NAME_SIZE \
            or re.search(rb"[\0-\x1f\x7f]", encoded):
        raise ValueError(f"a cover's name must be 1 to {_abi.NAME_SIZE - 1} "
                         f"bytes, with no control character, not {name!r}")
    return encoded
