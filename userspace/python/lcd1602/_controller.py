# SPDX-License-Identifier: MIT
"""An HD44780 as a program believes it to be, played on a panel.

The address counter is kept here. The driver's cursor is shared, so another
writer could move it between two calls.
"""

from __future__ import annotations

from ._abi import Capability, Mode
from ._panel import Panel

CURSOR = Mode.UNDERLINE | Mode.BLINK

_LINE = 40
_SECOND_LINE = 0x40
_CGRAM_SIZE = 64


def _places(panel: Panel) -> list[tuple[int, int]]:
    """The row and column of each cell of the first controller."""
    info = panel.info
    if panel.rows > 1:
        rows = (0, 1) if info.controller_count > 1 else (0, 2, 1, 3)
        return [(row, column) for row in rows if row < panel.rows
                for column in range(info.row_length[row])]
    if panel.columns == 16 and Mode.TWO_LINES in panel.modes:
        # Two lines of eight, side by side.
        return [(0, column)
                for column in (*range(8), *range(48, 80), *range(8, 48))]
    return [(0, column) for column in range(2 * _LINE)]


class Controller:
    """Takes instructions and data. The panel's own function set stands."""

    def __init__(self, panel: Panel) -> None:
        self.panel = panel
        self.step = 1
        self.shifts = False
        self.cgram_address: int | None = None
        self._places = _places(panel)
        self._two_lines = Mode.TWO_LINES in panel.modes
        self._cell = 0
        self._ddram = bytearray(b" " * len(self._places))
        self._shows_cursor = False
        self._has_light = Capability.BACKLIGHT in panel.info.capabilities
        self._level = panel.backlight or 255

    @property
    def place(self) -> tuple[int, int]:
        return self._places[self._cell]

    @property
    def address(self) -> int:
        if self.cgram_address is not None:
            return self.cgram_address
        if self._two_lines and self._cell >= _LINE:
            return self._cell - _LINE + _SECOND_LINE
        return self._cell

    def seek(self, place: tuple[int, int]) -> None:
        """Go to a row and column, as far as the controller has one."""
        self.cgram_address = None
        if place in self._places:
            self._cell = self._places.index(place)
        self._show_cursor(place)

    def _show_cursor(self, place: tuple[int, int]) -> None:
        row, column = place
        if self._shows_cursor and 0 <= row < self.panel.rows \
                and 0 <= column < self.panel.columns:
            self.panel.cursor = place

    def _go(self, cell: int) -> None:
        self.cgram_address = None
        self._cell = cell % len(self._places)
        self._show_cursor(self.place)

    def _advance(self, by: int) -> None:
        if self.cgram_address is None:
            self._go(self._cell + by)
        else:
            self.cgram_address = (self.cgram_address + by) % _CGRAM_SIZE

    def _set_address(self, address: int) -> None:
        # An address past a line's end is the start of the next line.
        if self._two_lines:
            line, offset = divmod(address, _SECOND_LINE)
            self._go(line * _LINE + min(offset, _LINE))
        else:
            self._go(min(address, 2 * _LINE))

    def set_modes(self, mask: Mode, modes: Mode) -> None:
        if mask & CURSOR:
            self._shows_cursor = bool(modes & CURSOR)
            self._show_cursor(self.place)
        self.panel.set_modes(mask, modes)

    def set_light(self, on: bool) -> None:
        """A light that has been dimmed comes back as it was."""
        level = self.panel.backlight
        self._level = level or self._level
        if self._has_light and on != bool(level):
            self.panel.backlight = self._level if on else 0

    def instruction(self, code: int) -> None:
        if code & 0x80:
            self._set_address(code - 0x80)
        elif code & 0x40:
            self.cgram_address = code - 0x40
        elif code & 0x20:
            pass
        elif code & 0x10:
            right = 1 if code & 0x04 else -1
            if code & 0x08:
                self.panel.shift_by(-right)
            else:
                self._advance(right)
        elif code & 0x08:
            self.set_modes(Mode.DISPLAY | CURSOR, Mode(
                (Mode.DISPLAY if code & 0x04 else 0)
                | (Mode.UNDERLINE if code & 0x02 else 0)
                | (Mode.BLINK if code & 0x01 else 0)))
        elif code & 0x04:
            self.step = 1 if code & 0x02 else -1
            self.shifts = bool(code & 0x01)
        elif code & 0x02:
            self.panel.home()
            self._go(0)
        elif code:
            self.panel.clear()
            self._ddram[:] = b" " * len(self._ddram)
            self.step = 1
            self._go(0)

    def _glyph_at(self, address: int) -> tuple[int, bytearray, int]:
        """The slot, its rows, and the row that an address of CGRAM is in."""
        height = self.panel.info.glyph_height
        slot, row = divmod(address, 8 if height == 8 else 16)
        return slot, bytearray(self.panel.glyphs.get(slot, height)), row

    def write(self, byte: int) -> None:
        if self.cgram_address is None:
            self._ddram[self._cell] = byte
            self.panel.codes(*self.place, [byte])
            if self.shifts:
                self.panel.shift_by(self.step)
        else:
            slot, rows, row = self._glyph_at(self.cgram_address)
            if row < len(rows) and slot < self.panel.info.glyph_count:
                rows[row] = byte & 0x1f
                self.panel.define_glyph(slot, rows)
        self._advance(self.step)

    def read(self) -> int:
        """What the program wrote at the address, which then moves on."""
        if self.cgram_address is None:
            byte = self._ddram[self._cell]
        else:
            _, rows, row = self._glyph_at(self.cgram_address)
            byte = rows[row] if row < len(rows) else 0
        self._advance(self.step)
        return byte
