# SPDX-License-Identifier: MIT
"""What the driver answers with."""

from __future__ import annotations

from typing import Any, NamedTuple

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
