# SPDX-License-Identifier: MIT
"""The driver's answers, as Python objects."""

from __future__ import annotations

import struct
from typing import Any, List, NamedTuple

from . import _abi
from ._abi import Capability, Fault, Mode


class Info(NamedTuple):
    """What a panel is. A row's length includes its off-screen columns."""

    abi_version: int
    capabilities: Capability
    columns: int
    rows: int
    bus: str
    bus_width: int
    rom: str
    controller: str
    controller_count: int
    glyph_count: int
    glyph_height: int
    row_length: tuple[int, ...]


class View(NamedTuple):
    """The modes and glyphs of whichever screen is visible."""

    modes: Mode
    glyphs: dict[int, bytes]


class CoverInfo(NamedTuple):
    """A cover in Panel.covers. With no name or no time, that is None."""

    name: str | None
    priority: int
    seconds_left: float | None
    closed: bool


class Glass(List[str]):
    """The rows that the glass shows, without trailing blanks.

    A character that the panel cannot show is its stand-in here, or "?". The
    user's glyphs are chr(0) to chr(7), and glyphs has their rows of dots.
    """

    glyphs: dict[int, bytes]
    # The row and column, or None if no cursor shows.
    cursor: tuple[int, int] | None
    # The level, with the limit applied.
    backlight: int
    color: tuple[int, ...]

    def __str__(self) -> str:
        return "\n".join(self)


class Ram(NamedTuple):
    """A controller's address counter, and its memory by address."""

    address: int
    ddram: bytes
    cgram: bytes


class SelfTest(NamedTuple):
    """What the self-test found. In the masks, bit n stands for DBn."""

    faults: Fault
    stuck_low: int
    stuck_high: int
    open: int
    bridged: int


def _name(names: tuple[str, ...], number: int) -> str:
    # A later driver may know more of them.
    return names[number] if number < len(names) else str(number)


def info_from(fields: dict[str, Any]) -> Info:
    fields.update(
        capabilities=Capability(fields["capabilities"]),
        bus=_name(_abi.BUSES, fields["bus"]),
        rom=_name(_abi.ROMS, fields["rom"]),
        controller=_name(_abi.CONTROLLERS, fields["controller"]),
        row_length=tuple(fields["row_length"][:fields["rows"]]))
    return Info._make(fields[name] for name in Info._fields)


def glyphs_from(fields: dict[str, Any], height: int) -> dict[int, bytes]:
    return {slot: fields["rows"][slot * _abi.MAX_GLYPH_ROWS:][:height]
            for slot in range(_abi.MAX_GLYPHS) if fields["mask"] >> slot & 1}


def _glyphs_in(fields: dict[str, Any]) -> dict[int, bytes]:
    """The glyphs of a struct that has modes too, which give their height."""
    modes = fields["modes"]
    tall = modes & (Mode.TALL_FONT | Mode.TWO_LINES) == Mode.TALL_FONT
    return glyphs_from(_abi.GLYPHS.unpack(fields["glyphs"]), 11 if tall else 8)


def view_from(fields: dict[str, Any]) -> View:
    return View(Mode(fields["modes"]), _glyphs_in(fields))


def covers_from(fields: dict[str, Any]) -> list[CoverInfo]:
    size = _abi.NAMED_COVER.size
    covers = (_abi.NAMED_COVER.unpack(fields["covers"][index * size:][:size])
              for index in range(fields["count"]))
    return [CoverInfo(
        cover["name"].rstrip(b"\0").decode(errors="surrogateescape") or None,
        cover["priority"], cover["time_ms"] / 1000 or None,
        bool(cover["flags"] & _abi.COVER_CLOSED)) for cover in covers]


def glass_from(fields: dict[str, Any], rows: int, columns: int) -> Glass:
    is_on = fields["modes"] & Mode.DISPLAY
    points = [point for point, in struct.iter_unpack("=I", fields["chars"])]
    users = {point - _abi.RAW_BASE for point in points if is_on} \
        & set(range(_abi.MAX_GLYPHS))
    text = "".join(map(chr, points if is_on else [])).translate(
        {_abi.RAW_BASE + slot: slot for slot in users})

    glass = Glass(text[row * columns:][:columns].rstrip(" ")
                  for row in range(rows))
    glass.glyphs = {slot: dots for slot, dots in _glyphs_in(fields).items()
                    if slot in users}
    has_cursor = is_on and fields["modes"] & (Mode.UNDERLINE | Mode.BLINK) \
        and fields["cursor_row"] < rows and fields["cursor_column"] < columns
    glass.cursor = (fields["cursor_row"], fields["cursor_column"]) \
        if has_cursor else None
    glass.backlight = fields["brightness"]
    glass.color = tuple(fields["rgb"].to_bytes(3, "big"))
    return glass
