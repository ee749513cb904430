# SPDX-License-Identifier: MIT
"""Arguments as the driver takes them, or an error that names them."""

from __future__ import annotations

import operator
import re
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
        # A file's name gets its bytes back, and the driver reads those.
        return text.encode(errors="surrogateescape")
    except UnicodeEncodeError:
        return text.encode(errors="replace")
