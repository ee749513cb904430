# SPDX-License-Identifier: MIT
"""The definitions of <linux/lcd1602.h>, named without their LCD1602_ prefix.

tools/tests/python/abi.py checks them against the header.
"""

from __future__ import annotations

import enum
import os
import struct
from typing import Any, NamedTuple

GLASS_CELLS = 160
MAX_GLYPHS = 8
MAX_GLYPH_ROWS = 16
MAX_TEXT = 1024
MAX_MARQUEE = 256
MIN_MARQUEE_MS = 20
MAX_MARQUEE_MS = 60000
MAX_BRIGHTNESS = 255
MAX_CONTRAST = 63
MAX_COVERS = 8
NAME_SIZE = 64
MAX_PRIORITY = 255
MAX_TIME_MS = 3600000
RAW_BASE = 0xf000
WHITE = 0xffffff

TEXT_RAW = 0x1
TEXT_CENTER = 0x2
TEXT_RIGHT = 0x4
TEXT_SCROLL = 0x10
SHIFT_ABSOLUTE = 0x1
COVER_UNTIL_CLOSE = 0x1
COVER_UNTIL_DISMISSED = 0x4
COVER_KEEP_LIGHT = 0x8
COVER_CLOSED = 0x10
WAKE_FOR_KEY = 0x1
VIEW_OWN = 0x1
VIEW_ALERT = 0x2
VIEW_DARK = 0x4

# A name's index is its number in the header.
BUSES = ("gpio", "pcf8574", "mcp23008", "virtual", "mcp23017", "i2c")
ROMS = ("a00", "a02", "european", "cyrillic", "sitronix")
CONTROLLERS = ("hd44780", "ws0010", "st7066u", "aip31068", "st7032")


class Capability(enum.IntFlag):
    """What a panel's wiring allows."""

    READ = 0x1
    SELF_TEST = 0x2
    BACKLIGHT = 0x4
    DIMMING = 0x8
    COLOR = 0x10
    CONTRAST = 0x20


class Mode(enum.IntFlag):
    """A screen's switches."""

    DISPLAY = 0x01
    UNDERLINE = 0x02
    BLINK = 0x04
    WRAP = 0x08
    RIGHT_TO_LEFT = 0x10
    SHIFT_ON_WRITE = 0x20
    TWO_LINES = 0x40
    TALL_FONT = 0x80


class Fault(enum.IntFlag):
    """What the self-test can find."""

    NO_ANSWER = 0x1
    DATA_LINE = 0x2
    RAM = 0x4


class Layout:
    """A C struct: its type, and the format of each field. Arrays are bytes."""

    def __init__(self, c_type: str, **fields: str) -> None:
        self.c_type = c_type
        self.fields = fields
        self._struct = struct.Struct("=" + "".join(fields.values()))
        self.size = self._struct.size

    def pack(self, values: dict[str, Any]) -> bytearray:
        return bytearray(self._struct.pack(*(
            values.get(name, b"" if code.endswith("s") else 0)
            for name, code in self.fields.items())))

    def unpack(self, data: bytes | bytearray) -> dict[str, Any]:
        return dict(zip(self.fields, self._struct.unpack(data)))


NOTHING = Layout("void")
MASK = Layout("__u32", mask="I")
SERIAL = Layout("__u32", serial="I")
DESCRIPTOR = Layout("__s32", fd="i")
INFO = Layout(
    "struct lcd1602_info", abi_version="I", capabilities="I", columns="B",
    rows="B", bus="B", bus_width="B", rom="B", controller="B",
    controller_count="B", glyph_count="B", glyph_height="B", row_length="4s",
    padding="43s")
CURSOR = Layout("struct lcd1602_cursor", row="I", column="I", padding="8s")
MODES = Layout("struct lcd1602_modes", mask="I", modes="I")
GLYPHS = Layout("struct lcd1602_glyphs", mask="I", padding="I", rows="128s")
TEXT = Layout(
    "struct lcd1602_text", row="I", column="I", width="I", flags="I",
    length="I", step_ms="I", padding="8s", text="1024s")
MARQUEE = Layout(
    "struct lcd1602_marquee", row="I", step_ms="I", flags="I", length="I",
    padding="16s", text="1024s")
SHIFT = Layout("struct lcd1602_shift", columns="i", flags="I")
BACKLIGHT = Layout("struct lcd1602_backlight", brightness="I", padding="I")
TIMED_LIGHT = Layout(
    "struct lcd1602_timed_light", brightness="I", time_ms="I", flags="I",
    padding="4s")
COLOR = Layout("struct lcd1602_color", rgb="I", padding="I")
CONTRAST = Layout("struct lcd1602_contrast", contrast="I", padding="I")
COVER = Layout(
    "struct lcd1602_cover", time_ms="I", priority="I", flags="I",
    padding="20s")
NAMED_COVER = Layout(
    "struct lcd1602_named_cover", time_ms="I", priority="I", flags="I",
    padding="20s", name="64s")
NAME = Layout("struct lcd1602_name", name="64s")
COVERS = Layout("struct lcd1602_covers", count="I", padding="I", covers="768s")
GLASS = Layout(
    "struct lcd1602_glass", modes="I", cursor_row="I", cursor_column="I",
    brightness="I", rgb="I", padding="12s", codes="160s", chars="640s",
    glyphs="136s")
VIEW = Layout(
    "struct lcd1602_view", modes="I", flags="H", covers="H", serial="I",
    age_ms="I", idle_ms="I", padding="4s", glyphs="136s")
RAM = Layout(
    "struct lcd1602_ram", controller="I", address="I", padding="8s",
    ddram="128s", cgram="64s")
SELF_TEST = Layout(
    "struct lcd1602_self_test", faults="I", stuck_low="B", stuck_high="B",
    open="B", bridged="B", padding="24s")


class Call(NamedTuple):
    """An ioctl: its request number, and the struct that it takes."""

    number: int
    layout: Layout


def _direction_bits(machine: str) -> tuple[int, int, int]:
    """_IOC_NONE, _IOC_WRITE and _IOC_READ of <asm/ioctl.h>, in position."""
    if machine.startswith(("alpha", "mips", "ppc", "sparc")):
        return 1 << 29, 4 << 29, 2 << 29
    if machine.startswith("parisc"):
        return 0, 2 << 30, 1 << 30
    return 0, 1 << 30, 2 << 30


NO_DATA, WRITE, READ = _direction_bits(os.uname().machine)


def request(direction: int, magic: str, number: int, size: int) -> int:
    """An ioctl's request number, as the kernel's _IOC() makes it."""
    return direction | size << 16 | ord(magic) << 8 | number


def _call(direction: int, number: int, layout: Layout = NOTHING) -> Call:
    return Call(request(direction, "L", number, layout.size), layout)


IOC_GET_INFO = _call(READ, 0x60, INFO)
IOC_GET_CURSOR = _call(READ, 0x61, CURSOR)
IOC_SET_CURSOR = _call(WRITE, 0x62, CURSOR)
IOC_GET_MODES = _call(READ, 0x63, MODES)
IOC_SET_MODES = _call(WRITE, 0x64, MODES)
IOC_GET_GLYPHS = _call(READ, 0x65, GLYPHS)
IOC_SET_GLYPHS = _call(WRITE, 0x66, GLYPHS)
IOC_RELEASE_GLYPHS = _call(WRITE, 0x67, MASK)
IOC_PUT_TEXT = _call(WRITE, 0x68, TEXT)
IOC_SET_MARQUEE = _call(WRITE, 0x69, MARQUEE)
IOC_CLEAR = _call(NO_DATA, 0x6a)
IOC_HOME = _call(NO_DATA, 0x6b)
IOC_GET_SHIFT = _call(READ, 0x6c, SHIFT)
IOC_SET_SHIFT = _call(WRITE, 0x6d, SHIFT)
IOC_GET_BACKLIGHT = _call(READ, 0x6e, BACKLIGHT)
IOC_SET_BACKLIGHT = _call(WRITE, 0x6f, BACKLIGHT)
IOC_READ_RAM = _call(WRITE | READ, 0x70, RAM)
IOC_SELF_TEST = _call(READ, 0x71, SELF_TEST)
IOC_REINIT = _call(NO_DATA, 0x72)
IOC_COVER = _call(WRITE, 0x73, COVER)
IOC_UNCOVER = _call(NO_DATA, 0x74)
IOC_DISMISS = _call(NO_DATA, 0x75)
IOC_GET_VIEW = _call(READ, 0x76, VIEW)
IOC_TIME_BACKLIGHT = _call(WRITE, 0x77, TIMED_LIGHT)
IOC_GET_COLOR = _call(READ, 0x78, COLOR)
IOC_SET_COLOR = _call(WRITE, 0x79, COLOR)
IOC_GET_CONTRAST = _call(READ, 0x7a, CONTRAST)
IOC_SET_CONTRAST = _call(WRITE, 0x7b, CONTRAST)
IOC_COVER_NAMED = _call(WRITE, 0x7c, NAMED_COVER)
IOC_DISMISS_NAMED = _call(WRITE, 0x7d, NAME)
IOC_GET_COVERS = _call(READ, 0x7e, COVERS)
IOC_GET_LIGHT_LIMIT = _call(READ, 0x7f, BACKLIGHT)
IOC_SET_LIGHT_LIMIT = _call(WRITE, 0x80, BACKLIGHT)
IOC_WAKE_BACKLIGHT = _call(WRITE, 0x81, TIMED_LIGHT)
IOC_GET_GLASS = _call(READ, 0x82, GLASS)
IOC_DISMISS_VISIBLE = _call(WRITE, 0x83, SERIAL)
IOC_TAKE_OVER = _call(WRITE, 0x84, DESCRIPTOR)
