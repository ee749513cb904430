# SPDX-License-Identifier: MIT
"""A model of the AiP31068 and the ST7032, which speak I2C themselves."""

from __future__ import annotations

from .._abi import Capability
from .._controller import Controller
from .._panel import Panel
from . import advice

# The bits Co and RS of a control byte. With Co set, only one byte follows
# before the next control byte. Otherwise the rest of the transfer does.
_ONE_BYTE, _DATA = 0x80, 0x40


class Native:
    """The controller at 0x3e."""

    def __init__(self, panel: Panel, is_st7032: bool) -> None:
        self._panel = panel
        self._controller = Controller(panel)
        self._is_st7032 = is_st7032
        self._has_contrast = Capability.CONTRAST in panel.info.capabilities
        self._in_second_table = False
        self._in_icon_ram = False

    def _set_contrast_bits(self, mask: int, bits: int) -> None:
        if self._has_contrast:
            contrast = self._panel.contrast
            if contrast & mask != bits:
                self._panel.contrast = contrast & ~mask | bits

    def _second_table_instruction(self, code: int) -> None:
        """Bias, booster and follower stay as the overlay has set them."""
        if code & 0xf0 == 0x40:
            self._in_icon_ram = True
        elif code & 0xf0 == 0x50:
            self._set_contrast_bits(0x30, code << 4 & 0x30)
        elif code & 0xf0 == 0x70:
            self._set_contrast_bits(0x0f, code & 0x0f)

    def _instruction(self, code: int) -> None:
        if code & 0xe0 == 0x20:
            # A function set, whose bit IS picks an ST7032's table.
            self._in_second_table = self._is_st7032 and bool(code & 0x01)
        elif self._in_second_table and 0x10 <= code < 0x80:
            self._second_table_instruction(code)
        else:
            # Clear, home, or an address of CGRAM or DDRAM.
            if 0 < code < 0x04 or code >= 0x40:
                self._in_icon_ram = False
            self._controller.instruction(code)

    def write(self, data: bytes) -> None:
        control = None
        for byte in data:
            if control is None:
                control = byte
                continue
            advice.note_traffic()
            if not control & _DATA:
                self._instruction(byte)
            elif not self._in_icon_ram:
                self._controller.write(byte)
            if control & _ONE_BYTE:
                control = None

    def read(self, length: int) -> bytes:
        """These chips never drive the bus, so it stays high."""
        return b"\xff" * length
