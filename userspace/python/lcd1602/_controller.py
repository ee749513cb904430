# SPDX-License-Identifier: MIT
"""The HD44780 that a program for lcd1602.rplcd believes it is talking to.

It carries out the program's instructions and data on a Panel. The model has
an address counter of its own, because the driver's cursor is shared and
another writer could move it between two calls.

A "place" is a row and a column of the panel. A "cell" is an index into the
80 bytes of DDRAM: the first line, and then the second.
"""

from __future__ import annotations

import itertools
import os
from typing import Sequence

from ._abi import Capability, Mode
from ._panel import Panel

CURSOR = Mode.UNDERLINE | Mode.BLINK

_LINE_CELLS = 40
_SECOND_LINE_ADDRESS = 0x40
_CGRAM_SIZE = 64
_BLANK = ord(" ")
_STREAM_INSTRUCTION = 0xfe

# An instruction's highest bit that is set says which one it is.
_SET_DDRAM_ADDRESS, _SET_CGRAM_ADDRESS, _FUNCTION_SET = 0x80, 0x40, 0x20
_SHIFT, _DISPLAY_CONTROL, _ENTRY_MODE, _HOME = 0x10, 0x08, 0x04, 0x02


def _places(panel: Panel) -> list[tuple[int, int]]:
    """The place of each cell of the panel's first controller."""
    info = panel.info
    if panel.rows > 1:
        rows = (0, 1) if info.controller_count > 1 else (0, 2, 1, 3)
        return [(row, column) for row in rows if row < panel.rows
                for column in range(info.row_length[row])]
    if panel.columns == 16 and Mode.TWO_LINES in panel.modes:
        # Most 16x1 panels are two lines of eight, side by side.
        return [(0, column)
                for column in (*range(8), *range(48, 80), *range(8, 48))]
    return [(0, column) for column in range(2 * _LINE_CELLS)]


class Backlight:
    """A panel's light, set as far as the panel's wiring allows."""

    def __init__(self, panel: Panel) -> None:
        self._panel = panel
        self._capabilities = panel.info.capabilities
        self._last_level = panel.backlight or 255

    def switch(self, on: bool) -> None:
        """A light that the user has dimmed comes back on at that level."""
        level = self._panel.backlight
        self._last_level = level or self._last_level
        if on != bool(level) and Capability.BACKLIGHT in self._capabilities:
            self._panel.backlight = self._last_level if on else 0


class Controller:
    """Takes instructions and data for a whole panel.

    A function set changes nothing here: the driver knows the number of lines,
    the font and the width of the bus.
    """

    def __init__(self, panel: Panel) -> None:
        self.panel = panel
        # The entry mode: I/D as +1 or -1, and S.
        self.step = 1
        self.shifts = False
        # None while the address counter points into DDRAM.
        self.cgram_address: int | None = None
        self._places = _places(panel)
        self._two_lines = Mode.TWO_LINES in panel.modes
        self._cell = 0
        self._shows_cursor = False

    # What is done to the panel. Rows count from the controller's first.

    def draw(self, row: int, column: int,
             cells: Sequence[str] | bytes) -> None:
        """Show Unicode text, a string a cell, or the ROM's codes."""
        if isinstance(cells, bytes):
            self.panel.codes(row, column, cells)
        else:
            self.panel.text(row, column, "".join(cells))

    def erase(self) -> None:
        self.panel.clear()

    def shift_by(self, columns: int) -> None:
        self.panel.shift_by(columns)

    def _undo_shift(self) -> None:
        self.panel.home()

    def _put_cursor(self, row: int, column: int) -> None:
        if 0 <= row < self.panel.rows and 0 <= column < self.panel.columns:
            self.panel.cursor = row, column
        elif (row, column) == self.place and self.cgram_address is None:
            # Only the instruction stream can take the cursor off the glass.
            os.write(self.panel.fileno(), bytes(
                [_STREAM_INSTRUCTION, _SET_DDRAM_ADDRESS | self.address]))

    @property
    def modes(self) -> Mode:
        return self.panel.modes

    def _put_modes(self, mask: Mode, modes: Mode) -> None:
        self.panel.set_modes(mask, modes)

    # The address counter

    @property
    def place(self) -> tuple[int, int]:
        return self._places[self._cell]

    @property
    def address(self) -> int:
        if self.cgram_address is not None:
            return self.cgram_address
        if self._two_lines and self._cell >= _LINE_CELLS:
            return self._cell - _LINE_CELLS + _SECOND_LINE_ADDRESS
        return self._cell

    def seek(self, place: tuple[int, int]) -> None:
        """Go to a row and column, if the controller has a cell there."""
        self.cgram_address = None
        if place in self._places:
            self._cell = self._places.index(place)
        if self._shows_cursor:
            self._put_cursor(*place)

    def _go_to_cell(self, cell: int) -> None:
        self.cgram_address = None
        self._cell = cell % len(self._places)
        if self._shows_cursor:
            self._put_cursor(*self.place)

    def _advance(self, by: int) -> None:
        if self.cgram_address is None:
            self._go_to_cell(self._cell + by)
        else:
            self.cgram_address = (self.cgram_address + by) % _CGRAM_SIZE

    def _set_ddram_address(self, address: int) -> None:
        # An address past a line's end is the start of the next line.
        if self._two_lines:
            line, offset = divmod(address, _SECOND_LINE_ADDRESS)
            self._go_to_cell(line * _LINE_CELLS + min(offset, _LINE_CELLS))
        else:
            self._go_to_cell(min(address, 2 * _LINE_CELLS))

    # Instructions and data

    def set_modes(self, mask: Mode, modes: Mode) -> None:
        if mask & CURSOR:
            self._shows_cursor = bool(modes & CURSOR)
            if self._shows_cursor:
                self._put_cursor(*self.place)
        self._put_modes(mask, modes)

    def instruction(self, code: int) -> None:
        if code & _SET_DDRAM_ADDRESS:
            self._set_ddram_address(code - _SET_DDRAM_ADDRESS)
        elif code & _SET_CGRAM_ADDRESS:
            self.cgram_address = code - _SET_CGRAM_ADDRESS
        elif code & _FUNCTION_SET:
            pass
        elif code & _SHIFT:
            whole_display, right = code & 0x08, 1 if code & 0x04 else -1
            if whole_display:
                self.shift_by(-right)
            else:
                self._advance(right)
        elif code & _DISPLAY_CONTROL:
            self.set_modes(Mode.DISPLAY | CURSOR, Mode(
                (Mode.DISPLAY if code & 0x04 else 0)
                | (Mode.UNDERLINE if code & 0x02 else 0)
                | (Mode.BLINK if code & 0x01 else 0)))
        elif code & _ENTRY_MODE:
            self.step = 1 if code & 0x02 else -1
            self.shifts = bool(code & 0x01)
        elif code & _HOME:
            self._undo_shift()
            self._go_to_cell(0)
        elif code:
            self.erase()
            self.step = 1
            self._go_to_cell(0)

    def _glyph_at(self, address: int) -> tuple[int, bytearray, int]:
        """For an address of CGRAM: its slot, that slot's rows, and its row."""
        height = self.panel.info.glyph_height
        slot, row = divmod(address, 8 if height == 8 else 16)
        return slot, bytearray(self.panel.glyphs.get(slot, height)), row

    def write(self, byte: int) -> None:
        if self.cgram_address is None:
            self.draw(*self.place, bytes([byte]))
            if self.shifts:
                self.shift_by(self.step)
        else:
            slot, rows, row = self._glyph_at(self.cgram_address)
            if row < len(rows) and slot < self.panel.info.glyph_count:
                rows[row] = byte & 0x1f
                self.panel.define_glyph(slot, rows)
        self._advance(self.step)


class HalfController(Controller):
    """One of the two controllers of a 40x4: rows 0 and 1, or 2 and 3.

    The driver clears, shifts and switches off the whole panel at once. So a
    half keeps its own text, and does those three by drawing its rows again.
    """

    def __init__(self, panel: Panel, half: int) -> None:
        super().__init__(panel)
        self._top = 2 * half
        self._shift = 0
        self._modes = Mode.DISPLAY
        self._lines: list[list[int | str]] = [
            [_BLANK] * _LINE_CELLS for _ in range(2)]

    def _paint(self, row: int, column: int,
               cells: Sequence[int | str]) -> None:
        for _, run in itertools.groupby(cells, type):
            same = list(run)
            codes = bytes(cell for cell in same if isinstance(cell, int))
            super().draw(self._top + row, column,
                         codes or [str(cell) for cell in same])
            column += len(same)

    def _repaint(self) -> None:
        for row, line in enumerate(self._lines):
            self._paint(row, 0, line[self._shift:] + line[:self._shift]
                        if Mode.DISPLAY in self._modes
                        else [_BLANK] * _LINE_CELLS)
        if self._shows_cursor:
            self._put_cursor(*self.place)

    def draw(self, row: int, column: int,
             cells: Sequence[str] | bytes) -> None:
        cells = cells[:_LINE_CELLS - column]
        self._lines[row][column:column + len(cells)] = cells
        if self._shift or Mode.DISPLAY not in self._modes:
            self._repaint()
        else:
            self._paint(row, column, cells)

    def erase(self) -> None:
        self._lines = [[_BLANK] * _LINE_CELLS for _ in range(2)]
        self._shift = 0
        self._repaint()

    def shift_by(self, columns: int) -> None:
        self._shift = (self._shift + columns) % _LINE_CELLS
        self._repaint()

    def _undo_shift(self) -> None:
        if self._shift:
            self.shift_by(-self._shift)

    def _put_cursor(self, row: int, column: int) -> None:
        if 0 <= row < 2:
            super()._put_cursor(self._top + row,
                                (column - self._shift) % _LINE_CELLS)

    @property
    def modes(self) -> Mode:
        return self._modes

    def _put_modes(self, mask: Mode, modes: Mode) -> None:
        before, self._modes = self._modes, Mode(self._modes & ~mask | modes)
        if (before ^ self._modes) & Mode.DISPLAY:
            self._repaint()

        # The panel has one cursor. Leave it alone if the other half has it.
        is_on = Mode.DISPLAY in self._modes
        if is_on and self._shows_cursor:
            self.panel.set_modes(CURSOR, self._modes & CURSOR)
        elif self.panel.cursor[0] - self._top in (0, 1):
            self.panel.set_modes(CURSOR, Mode(0))
        if is_on:
            self.panel.display = True
