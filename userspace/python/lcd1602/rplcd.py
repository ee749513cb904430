# SPDX-License-Identifier: MIT
"""RPLCD's CharLCD on the lcd1602 driver, for its i2c and its gpio class.

    from lcd1602.rplcd import CharLCD

Unlike the real RPLCD under lcd1602.run, it takes any Unicode text.
"""

from __future__ import annotations

import contextlib
import importlib
import os
import re
import threading
from typing import Any, Iterable, Iterator, NamedTuple, Sequence, TypeVar

from . import _cells
from ._abi import Mode
from ._checks import within
from ._controller import CURSOR, Backlight, Controller, HalfController
from ._divert.header import BCM, BOARD, GPIO_ON_HEADER_PIN
from ._node import Node, all_panels
from ._panel import Panel

__all__ = ["CharLCD", "cleared", "cursor"]

# The parameters of RPLCD's two constructors, in order.
_SHARED = "cols rows dotsize charmap auto_linebreaks"
_I2C = f"i2c_expander address expander_params port {_SHARED} " \
       "backlight_enabled".split()
_GPIO = "numbering_mode pin_rs pin_rw pin_e pins_data pin_backlight " \
        f"backlight_mode backlight_enabled {_SHARED} compat_mode".split()
_OTHERS = ["compat_mode_wait_time", "pin_e2"]

_LINE_ENDS = re.compile("(\r\n|\n\r|\r|\n)")
_STEPS = {"left": 1, "right": -1}
_SHIFTS = {"cursor": False, "display": True}
_CURSORS = {"hide": Mode(0), "line": Mode.UNDERLINE, "blink": Mode.BLINK}
_T = TypeVar("_T")

# For each 40x4, the half that each of the program's values of pin_e means.
_halves: dict[str, dict[int, int]] = {}


class LCDConfig(NamedTuple):
    rows: int
    cols: int
    dotsize: int


def _choose(name: str, value: str, choices: dict[str, _T]) -> _T:
    if value not in list(choices):
        raise ValueError(f"{name} must be one of {', '.join(choices)}, "
                         f"not {value!r}")
    return choices[value]


def _arguments(args: Sequence[Any], kwargs: dict[str, Any]) -> dict[str, Any]:
    names = _I2C if args and isinstance(args[0], str) else _GPIO
    given = dict(zip(names, args))
    if len(args) > len(names):
        raise TypeError(f"CharLCD() takes at most {len(names)} arguments")
    for name in kwargs:
        if name in given or name not in _I2C + _GPIO + _OTHERS:
            raise TypeError(f"CharLCD() got an unexpected argument {name!r}")
    given.update(kwargs)

    if given.get("charmap", "A02") not in ("A00", "A02", "ST0B"):
        raise ValueError("charmap must be A00, A02 or ST0B")
    if given.get("dotsize", 8) not in (8, 10):
        raise ValueError("dotsize must be 8 or 10")
    for name in "cols", "rows":
        within(name, given.get(name, 1), 1, 255)
    return given


def _set_numbering(mode: object) -> None:
    """RPLCD does this, and programs count on it for their other pins."""
    if mode in (BOARD, BCM):
        with contextlib.suppress(ImportError, RuntimeError):
            gpio = importlib.import_module("RPi.GPIO")
            if gpio.getmode() is None:
                gpio.setmode(mode)


def _enable_index(given: dict[str, Any], node: Node) -> int | None:
    """Which of the node's E lines the program's pin_e is, if any."""
    pin = given.get("pin_e")
    if given.get("numbering_mode") == BOARD:
        pin = GPIO_ON_HEADER_PIN.get(pin or 0)
    lines = node.enable_lines()
    return lines.index(pin) if pin in lines else None


def _find_panel(given: dict[str, Any]) -> str | None:
    """The panel with the program's address or pin_e, or else None."""
    panels = all_panels()
    if len(panels) < 2 or os.environ.get("LCD1602_DEVICE"):
        return None
    if "address" not in given:
        return next((path for path, node in panels.items()
                     if _enable_index(given, node) is not None), None)
    # The same address on another bus will do, but comes second.
    found = sorted((node.address.bus != given.get("port", 1), path)
                   for path, node in panels.items()
                   if node.address and node.address[1] == given["address"])
    return found[0][1] if found else None


def _find_half(given: dict[str, Any], panel: Panel) -> int | None:
    """0 or 1 if the program means one controller of a 40x4."""
    if panel.info.controller_count < 2 or given.get("pin_e") is None \
            or given.get("pin_e2") is not None:
        return None
    halves = _halves.setdefault(panel.path, {})
    half = _enable_index(given, Node.of(panel))
    if half is None:
        # The program was written for other pins. The upper half comes first.
        half = halves.get(given["pin_e"], int(0 in halves.values()))
    halves[given["pin_e"]] = half
    return half if half or given.get("rows", 4) <= 2 else None


def _edge(position: int, sizes: tuple[int, int]) -> int:
    """The nearer of the panel's edge and the one that the program expects."""
    return min((size for size in sizes if size > position),
               default=position + 1)


class CharLCD:
    """Takes the arguments of either class, and device= as Panel does.

    The driver knows the wiring and the ROM. So address, port and pin_e only
    pick among several panels, or a half of a 40x4, and the other arguments
    about those are ignored. Text wraps at the panel's size, or at a smaller
    one that is given. The attribute panel is the Panel underneath.
    """

    def __init__(self, *args: Any,
                 device: str | os.PathLike[str] | None = None,
                 **kwargs: Any) -> None:
        given = _arguments(args, kwargs)
        self.panel = panel = Panel(device or _find_panel(given))
        _set_numbering(given.get("numbering_mode"))
        half = _find_half(given, panel)
        self._controller = Controller(panel) if half is None \
            else HalfController(panel, half)
        self._backlight = Backlight(panel)
        self._lock = threading.RLock()
        info = panel.info

        # Each is the real size, and the size that the program expects.
        rows = panel.rows if half is None else 2
        self._rows = rows, given.get("rows", 4)
        self._columns = panel.columns, given.get("cols",
                                                 max(panel.columns, 20))
        self._row_length = info.row_length
        self._kana = info.rom in ("a00", "sitronix")
        self._degrees = self._kana and given.get("charmap", "A02") == "A02"
        self._last_character = " "
        self._row = self._column = 0

        self.lcd = LCDConfig(min(self._rows), min(self._columns),
                             given.get("dotsize", 8))
        self.auto_linebreaks: bool = given.get("auto_linebreaks", True)
        self.recent_auto_linebreak = False
        self.clear()
        self._controller.set_modes(Mode.DISPLAY | CURSOR, Mode.DISPLAY)
        self.backlight_enabled = given.get("backlight_enabled", True)

    def close(self, clear: bool = False) -> None:
        if clear:
            self.clear()
        self.panel.close()

    # Properties

    def _move(self, row: int, column: int) -> None:
        self._row, self._column = row, column
        self._controller.seek((row, column))
        self.recent_auto_linebreak = False

    @property
    def cursor_pos(self) -> tuple[int, int]:
        """The row and column of the next character."""
        with self._lock:
            return self._row, self._column

    @cursor_pos.setter
    def cursor_pos(self, value: Sequence[int]) -> None:
        if not hasattr(value, "__getitem__") or len(value) != 2:
            raise ValueError("cursor_pos must be a row and a column")
        columns = max(self._columns) if self.auto_linebreaks else 128
        if value[0] not in range(max(self._rows)) \
                or value[1] not in range(columns):
            raise ValueError(f"cursor_pos {value!r} is off a panel of "
                             f"{self.lcd.rows} rows of {self.lcd.cols}")
        with self._lock:
            self._move(int(value[0]), int(value[1]))
            self._last_character = " "

    @property
    def text_align_mode(self) -> str:
        """The direction of writing: from the left, or from the right."""
        return "left" if self._controller.step > 0 else "right"

    @text_align_mode.setter
    def text_align_mode(self, value: str) -> None:
        self._controller.step = _choose("text_align_mode", value, _STEPS)

    @property
    def write_shift_mode(self) -> str:
        """What moves with each character: the cursor, or the display."""
        return "display" if self._controller.shifts else "cursor"

    @write_shift_mode.setter
    def write_shift_mode(self, value: str) -> None:
        self._controller.shifts = _choose("write_shift_mode", value, _SHIFTS)

    @property
    def cursor_mode(self) -> str:
        """One of hide, line and blink."""
        modes = self._controller.modes
        if Mode.BLINK in modes:
            return "blink"
        return "line" if Mode.UNDERLINE in modes else "hide"

    @cursor_mode.setter
    def cursor_mode(self, value: str) -> None:
        with self._lock:
            self._controller.set_modes(
                CURSOR, _choose("cursor_mode", value, _CURSORS))
            self._controller.seek(self.cursor_pos)

    @property
    def display_enabled(self) -> bool:
        return Mode.DISPLAY in self._controller.modes

    @display_enabled.setter
    def display_enabled(self, value: bool) -> None:
        self._controller.set_modes(Mode.DISPLAY,
                                   Mode.DISPLAY if value else Mode(0))

    def _get_backlight_enabled(self) -> bool:
        return bool(self.panel.backlight)

    def _set_backlight_enabled(self, value: bool) -> None:
        self._backlight.switch(bool(value))

    # Some programs call RPLCD's getter and setter by their private names.
    backlight_enabled = property(_get_backlight_enabled,
                                 _set_backlight_enabled)

    # Writing

    def _next_row(self) -> int:
        return (self._row + 1) % _edge(self._row, self._rows)

    def _row_start(self) -> int:
        return 0 if self._controller.step > 0 else self.lcd.cols - 1

    def _room(self) -> int | None:
        """The cells up to the wrap, if there is one."""
        if not self.auto_linebreaks:
            return None
        if self._controller.step < 0:
            return max(self._column + 1, 1)
        return _edge(self._column, self._columns) - self._column

    def _draw(self, cells: Sequence[str] | bytes) -> None:
        """Show cells at the cursor, as far as the panel has room."""
        step, row = self._controller.step, self._row
        first = self._column if step > 0 else self._column - len(cells) + 1
        shown = cells[::step][max(-first, 0):]
        first = max(first, 0)
        if shown and row < self._rows[0] and first < self._row_length[row]:
            self._controller.draw(row, first, shown)
        if self._controller.shifts:
            self._controller.shift_by(step * len(cells))

    def _type(self, cells: Sequence[str] | bytes) -> None:
        while cells:
            room = self._room()
            count = len(cells[:room])
            self._draw(cells[:count])
            cells = cells[count:]
            if count == room:
                self._move(self._next_row(), self._row_start())
                self.recent_auto_linebreak = True
            else:
                self._move(self._row,
                           self._column + self._controller.step * count)

    def _end_line(self, ends: str) -> None:
        self._last_character = " "
        if len(ends) == 2 and self.recent_auto_linebreak:
            self.recent_auto_linebreak = False
        else:
            self._move(self._next_row() if "\n" in ends else self._row,
                       self._row_start() if "\r" in ends else self._column)

    def _split(self, text: str) -> list[str]:
        cells = _cells.split(text, self._kana)
        for index, cell in enumerate(cells):
            # Programs leave charmap at A02 on this ROM, and write chr(223)
            # for its degree sign. That is ß, with which no word begins.
            if cell == "ß" and self._degrees \
                    and not self._last_character.isalpha():
                cells[index] = "°"
            self._last_character = cell[0]
        return cells

    def write_string(self, value: str) -> None:
        """Write any text. LF goes down a row, and CR to its start."""
        with self._lock:
            for index, piece in enumerate(_LINE_ENDS.split(value)):
                if index % 2:
                    self._end_line(piece)
                else:
                    self._type(self._split(piece))

    def write(self, value: int) -> None:
        """Write one of the controller's own codes."""
        within("a character code", value, 0, 255)
        with self._lock:
            if self._controller.cgram_address is None:
                self._type(bytes([value]))
            else:
                self._controller.write(value)

    def command(self, value: int) -> None:
        """Carry out one of the controller's instructions."""
        within("an instruction", value, 0, 255)
        with self._lock:
            self._controller.instruction(value)
            # Clear, home, a move of the cursor, or an address.
            if 0 < value < 4 or value & 0xf8 == 0x10 or value & 0x80:
                if self._controller.cgram_address is None:
                    self._move(*self._controller.place)
                self._last_character = " "

    def cr(self) -> None:
        self.write_string("\r")

    def lf(self) -> None:
        self.write_string("\n")

    def crlf(self) -> None:
        self.write_string("\r\n")

    def clear(self) -> None:
        # Not the instruction, which would also reset text_align_mode.
        with self._lock:
            self._controller.erase()
            self.cursor_pos = 0, 0

    def home(self) -> None:
        self.command(0x02)

    def shift_display(self, amount: int) -> None:
        """Move all text right, or left if negative."""
        with self._lock:
            self._controller.shift_by(-amount)

    def create_char(self, location: int, bitmap: Iterable[int]) -> None:
        """Define the glyph that chr(location) shows, from its eight rows."""
        rows = [row & 0x1f for row in bitmap]
        if len(rows) != 8:
            raise ValueError(f"a bitmap must have 8 rows, not {len(rows)}")
        self.panel.define_glyph(location, rows)


@contextlib.contextmanager
def cursor(lcd: CharLCD, row: int, col: int) -> Iterator[None]:
    """As in RPLCD: moves the cursor as the block starts."""
    lcd.cursor_pos = row, col
    yield


@contextlib.contextmanager
def cleared(lcd: CharLCD) -> Iterator[None]:
    """As in RPLCD: clears the panel as the block starts."""
    lcd.clear()
    yield
