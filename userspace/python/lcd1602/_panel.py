# SPDX-License-Identifier: MIT
"""A panel, and a cover over it."""

from __future__ import annotations

import contextlib
import errno
import os
import threading
from typing import Iterable, Iterator, Literal, Mapping, Sequence, TypeVar

from . import _abi, _checks, _drawing, _errors, _menus, _records
from ._abi import Fault, Mode
from ._checks import within
from ._device import Device, find
from ._keys import Keys
from ._records import CoverInfo, Glass, Info, Ram, SelfTest, View
from ._sight import dialog

_ALIGNMENTS = {
    "left": 0, "center": _abi.TEXT_CENTER, "right": _abi.TEXT_RIGHT,
}
_Self = TypeVar("_Self", bound="Panel")
_Item = TypeVar("_Item")


class _Switch:
    """Makes one of the modes an attribute that is True or False."""

    def __init__(self, mode: Mode) -> None:
        self._mode = mode

    def __get__(self, panel: Panel, owner: object = None) -> bool:
        return panel is not None and self._mode in panel.modes

    def __set__(self, panel: Panel, on: bool) -> None:
        panel.set_modes(self._mode, self._mode if on else Mode(0))


class Panel:
    """A panel, given by its path, its name or its label.

    By default that is $LCD1602_DEVICE, or else /dev/lcd1602. Opening it leaves
    the screen as it is. Rows and columns count from 0, and no sequence in a
    text is obeyed. Drawing does not wait for the bus; sync() and close() do.
    Threads may share it.
    """

    display = _Switch(Mode.DISPLAY)
    underline = _Switch(Mode.UNDERLINE)
    blink = _Switch(Mode.BLINK)

    def __init__(self, device: str | os.PathLike[str] | None = None, *,
                 read_only: bool = False) -> None:
        self.path = find(device)
        self._device = Device(self.path, read_only)
        self._call = self._device.call
        self._drawing_big = threading.RLock()
        info = self.info
        self.rows = info.rows
        self.columns = info.columns
        self._row_length = info.row_length
        self._abi_version = info.abi_version

    def __repr__(self) -> str:
        return (f"<lcd1602.{type(self).__name__} {self.path} "
                f"{self.columns}x{self.rows}>")

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, kind: object, *details: object) -> None:
        # An offline panel must not hide why the block was left.
        with contextlib.suppress(*((OSError,) if kind else ())):
            self.close()

    def close(self) -> None:
        """Wait until the panel shows everything, and let go of it."""
        self._device.close()

    def sync(self) -> None:
        """Wait until the panel shows everything so far, unless covered."""
        self._device.use(os.fsync)

    def fileno(self) -> int:
        """The descriptor, which has POLLPRI when the visible text changes."""
        return self._device.use(lambda fd: fd)

    def _need_abi(self, version: int) -> None:
        """An older driver would refuse a new flag with a bare EINVAL."""
        if self._abi_version < version:
            raise _errors.too_old(self.path)

    @property
    def info(self) -> Info:
        """What the panel is, and what its wiring allows."""
        return _records.info_from(self._call(_abi.IOC_GET_INFO))

    @property
    def online(self) -> bool:
        """False while the driver knows that it cannot reach the panel."""
        return self._device.is_online()

    # Text

    def _row(self, row: int) -> int:
        if row not in range(-self.rows, self.rows):
            raise _checks.RowError(f"there is no row {row!r}: the panel's "
                                   f"last is {self.rows - 1}")
        return row % self.rows

    def __len__(self) -> int:
        return self.rows

    def __iter__(self) -> Iterator[str]:
        return iter(self.read())

    def __getitem__(self, row: int) -> str:
        return self.read()[self._row(row)]

    def __setitem__(self, row: int, text: str) -> None:
        self.text(row, 0, text, width=self.columns)

    def read(self) -> list[str]:
        """The visible rows, of whichever screen, without trailing blanks."""
        return self._device.read().split("\n")[:-1]

    @property
    def glass(self) -> Glass:
        """The rows as they really look, once all changes have been shown."""
        try:
            self.sync()
        except OSError as error:
            if error.errno != errno.EIO:
                raise
        return _records.glass_from(self._call(_abi.IOC_GET_GLASS), self.rows,
                                   self.columns)

    def wait(self, timeout: float | None = None) -> bool:
        """Wait for a change since the last wait or read; False at timeout."""
        if not self._device.wait(_checks.deadline(timeout)):
            return False
        self._device.read()
        return True

    def _put(self, call: _abi.Call, text: bytes, scrolls: bool,
             **fields: int) -> None:
        # Text that does not scroll is cut at its row's end anyway.
        length = min(len(text), _abi.MAX_TEXT)
        try:
            if not scrolls or length == len(text):
                self._call(call, text=text, length=length, **fields)
                return
        except OSError as error:
            if error.errno != errno.EINVAL:
                raise
        raise ValueError(f"at most {_abi.MAX_MARQUEE} characters can scroll")

    def _field(self, row: int, column: int, text: bytes, width: int | None,
               flags: int, step_ms: int = 0) -> None:
        row = self._row(row)
        length = self._row_length[row]
        if width is None and flags & ~_abi.TEXT_RAW:
            within("the column", column, 0, self.columns - 1)
            width = self.columns - column
        within("the column", column, 0, length - 1)
        if width is not None:
            within("the width", width, 1, length - column)
        self._put(_abi.IOC_PUT_TEXT, text, bool(flags & _abi.TEXT_SCROLL),
                  row=row, column=column, width=width or 0, flags=flags,
                  step_ms=step_ms)

    def text(self, row: int, column: int, text: str, width: int | None = None,
             *, align: Literal["left", "center", "right"] = "left",
             scroll: bool = False, step: float | None = None) -> None:
        """Show text, padded or cut to the width if there is one.

        With scroll, text that does not fit scrolls, a column every step
        seconds (0.3). For scrolling or aligned text, the width is by default
        the rest of the row.
        """
        if align not in _ALIGNMENTS:
            raise ValueError("align must be 'left', 'center' or 'right', "
                             f"not {align!r}")
        step_ms = 0 if step is None else _checks.step(step)
        if step_ms and scroll:
            self._need_abi(3)
        self._field(row, column, _checks.utf8(text), width,
                    _ALIGNMENTS[align] | (_abi.TEXT_SCROLL if scroll else 0),
                    step_ms if scroll else 0)

    def codes(self, row: int, column: int, codes: Iterable[int],
              width: int | None = None) -> None:
        """Show the controller's own character codes."""
        self._field(row, column, bytes(iter(codes)), width, _abi.TEXT_RAW)

    def marquee(self, row: int, text: str, step: float = 0.3) -> None:
        """Scroll text through a row, a column each step seconds."""
        self._put(_abi.IOC_SET_MARQUEE, _checks.utf8(text), True,
                  row=self._row(row), step_ms=_checks.step(step))

    def clear(self) -> None:
        """Blank the screen, and put the cursor at the top left."""
        self._call(_abi.IOC_CLEAR)

    def home(self) -> None:
        """Put the cursor at the top left, and undo the shift."""
        self._call(_abi.IOC_HOME)

    # A drawing takes several calls. All of its arguments are checked before
    # the first, so that a mistake leaves nothing half drawn.

    def hbar(self, row: int, column: int, width: int, fraction: float) -> None:
        """Draw a bar from the left. The fraction is clamped to 0-1."""
        within("the column", column, 0, self.columns - 1)
        within("the width", width, 1, self.columns - column)
        self.text(row, column,
                  _drawing.bar(fraction, width, _drawing.FROM_LEFT), width)

    def vbar(self, row: int, column: int, height: int,
             fraction: float) -> None:
        """Draw a bar from below, whose top is at the row."""
        row = self._row(row)
        within("the column", column, 0, self.columns - 1)
        within("the height", height, 1, self.rows - row)
        cells = _drawing.bar(fraction, height, _drawing.FROM_BELOW)
        for below, cell in enumerate(reversed(cells)):
            self.text(row + below, column, cell, 1)

    def _draw_big(self, row: int, column: int, halves: list[str]) -> None:
        info, defined = self.info, self.glyphs
        strokes = {name: rows.ljust(info.glyph_height, b"\0")
                   for name, rows in _drawing.STROKES.items()}
        slots = _drawing.stroke_slots(
            strokes, defined,
            self.view.glyphs if self._abi_version >= 3 else {},
            info.glyph_count)
        if len(slots) < len(strokes):
            raise OSError(errno.ENOSPC, "Big digits need three free glyphs; "
                          "see release_glyphs()", self.path)

        borrowed = {slot: strokes[name] for name, slot in slots.items()
                    if slot not in defined}
        table = {ord(name): slot for name, slot in slots.items()}
        try:
            if borrowed:
                self.define_glyphs(borrowed)
            for below, half in enumerate(halves):
                self.text(row + below, column, half.translate(table),
                          len(half))
        finally:
            # A released glyph keeps its slot only while some cell shows it.
            if borrowed:
                self.release_glyphs(*borrowed)

    def big(self, row: int, column: int, text: str) -> None:
        """Draw digits, blanks and ":.,-°%CF" two rows high.

        They use three glyphs, whose slots are free again once no digit shows.
        """
        row, halves = self._row(row), _drawing.big_rows(text)
        within("the column", column, 0, self.columns - 1)
        width = len(halves[0])
        if row + 2 > self.rows or column + width > self.columns:
            raise ValueError(f"{text!r} needs 2 rows of {width} columns, "
                             f"which do not fit from {row}, {column}")
        if width:
            with self._drawing_big:
                self._draw_big(row, column, halves)

    # Glyphs

    @property
    def glyphs(self) -> dict[int, bytes]:
        """The rows of each glyph that is defined, by slot."""
        return _records.glyphs_from(self._call(_abi.IOC_GET_GLYPHS),
                                    self.info.glyph_height)

    def define_glyphs(self, glyphs: Mapping[int, Iterable[int]]) -> None:
        """Define glyphs by slot: rows from the top, with bit 4 leftmost."""
        info, mask = self.info, 0
        table = bytearray(_abi.MAX_GLYPHS * _abi.MAX_GLYPH_ROWS)
        for slot, rows in glyphs.items():
            mask |= 1 << within("the slot", slot, 0, info.glyph_count - 1)
            dots = [within("a glyph's row", row, 0, 31) for row in rows]
            within("the number of rows", len(dots), 0, info.glyph_height)
            start = slot * _abi.MAX_GLYPH_ROWS
            table[start:start + len(dots)] = dots
        self._call(_abi.IOC_SET_GLYPHS, mask=mask, rows=bytes(table))

    def define_glyph(self, slot: int, rows: Iterable[int]) -> str:
        """Define one glyph, and return the character that shows it."""
        self.define_glyphs({slot: rows})
        return chr(slot)

    def release_glyphs(self, *slots: int) -> None:
        """Give these slots, or all, back to the driver's font."""
        count = self.info.glyph_count
        self._call(_abi.IOC_RELEASE_GLYPHS, mask=sum(
            {1 << within("the slot", slot, 0, count - 1)
             for slot in slots or range(count)}))

    # Cursor and modes

    @property
    def cursor(self) -> tuple[int, int]:
        """The cursor's row and column. It shows with underline or blink."""
        fields = self._call(_abi.IOC_GET_CURSOR)
        return fields["row"], fields["column"]

    @cursor.setter
    def cursor(self, position: tuple[int, int]) -> None:
        row, column = position
        self._call(_abi.IOC_SET_CURSOR, row=self._row(row),
                   column=within("the column", column, 0, self.columns - 1))

    @property
    def modes(self) -> Mode:
        """The switches that are on. set_modes() changes them."""
        return Mode(self._call(_abi.IOC_GET_MODES)["modes"])

    def set_modes(self, mask: Mode, modes: Mode) -> None:
        """Change the modes that are in the mask."""
        if mask | modes != within("the mask", mask, 0, sum(Mode)):
            raise ValueError("a mode is outside the mask")
        self._call(_abi.IOC_SET_MODES, mask=mask, modes=modes)

    def _move_text(self, columns: int, flags: int) -> None:
        line = 40 if Mode.TWO_LINES in self.modes else 80
        self._call(_abi.IOC_SET_SHIFT, columns=columns % line, flags=flags)

    @property
    def shift(self) -> int:
        """By how many columns all text has moved left."""
        return int(self._call(_abi.IOC_GET_SHIFT)["columns"])

    @shift.setter
    def shift(self, columns: int) -> None:
        self._move_text(columns, _abi.SHIFT_ABSOLUTE)

    def shift_by(self, columns: int) -> None:
        """Move all text further left, or right if negative."""
        self._move_text(columns, 0)

    # Light and contrast

    @property
    def backlight(self) -> int:
        """From 0 to 255. It can also be set to True or False."""
        return int(self._call(_abi.IOC_GET_BACKLIGHT)["brightness"])

    @backlight.setter
    def backlight(self, level: int) -> None:
        self._call(_abi.IOC_SET_BACKLIGHT,
                   brightness=_checks.brightness(level))

    def light_for(self, seconds: float, level: int = True) -> None:
        """Set the light for a while, and then give it its previous level.

        If it was at this level already, it goes off afterwards.
        """
        self._call(_abi.IOC_TIME_BACKLIGHT,
                   brightness=_checks.brightness(level),
                   time_ms=_checks.milliseconds("the time", seconds))

    def wake(self, seconds: float, level: int | None = None) -> None:
        """Light the panel for a while, and then leave it as it was.

        The level is by default the one at which the light was last on.
        """
        self._call(_abi.IOC_WAKE_BACKLIGHT,
                   brightness=_checks.brightness(level or 0),
                   time_ms=_checks.milliseconds("the time", seconds))

    @property
    def light_limit(self) -> int:
        """The most light that any screen shows with. 255 is no limit."""
        return int(self._call(_abi.IOC_GET_LIGHT_LIMIT)["brightness"])

    @light_limit.setter
    def light_limit(self, level: int) -> None:
        self._call(_abi.IOC_SET_LIGHT_LIMIT,
                   brightness=_checks.brightness(level))

    @property
    def color(self) -> str | Sequence[int]:
        """Red, green and blue from 0 to 255. It can be set as '#ff8000'."""
        return tuple(self._call(_abi.IOC_GET_COLOR)["rgb"].to_bytes(3, "big"))

    @color.setter
    def color(self, color: str | Sequence[int]) -> None:
        self._call(_abi.IOC_SET_COLOR, rgb=_checks.rgb(color))

    @property
    def contrast(self) -> int:
        """From 0 to 63, on an ST7032. Covers share it."""
        return int(self._call(_abi.IOC_GET_CONTRAST)["contrast"])

    @contrast.setter
    def contrast(self, contrast: int) -> None:
        self._call(_abi.IOC_SET_CONTRAST, contrast=within(
            "the contrast", contrast, 0, _abi.MAX_CONTRAST))

    # Covers

    def cover(self, seconds: float | None = None, *, priority: int = 0,
              until_close: bool = False, name: str | None = None,
              until_dismissed: bool = False,
              keep_light: bool = False) -> Cover:
        """Show a blank screen over the shared one, and return it.

        With no time, the cover lasts until it is closed. With a time it lasts
        that long, even once it is closed, unless until_close is set. With
        until_dismissed and a name, it stays until dismiss(name). A new cover
        ends the one that has its name.

        Its light is on, or the shared screen's with keep_light. This object
        goes on drawing on the shared screen underneath.
        """
        self._device.check_writable()
        cover = Cover(self.path)
        try:
            cover._name = b"" if name is None else _checks.cover_name(name)
            cover._keeps_light = keep_light
            cover.renew(seconds, priority=priority, until_close=until_close,
                        until_dismissed=until_dismissed)
        except BaseException:
            cover.close()
            raise
        return cover

    def dismiss(self, name: str | None = None) -> None:
        """End the cover with this name, if any, or all that are closed."""
        if name is None:
            self._call(_abi.IOC_DISMISS)
        else:
            self._call(_abi.IOC_DISMISS_NAMED, name=_checks.cover_name(name))

    @property
    def covers(self) -> list[CoverInfo]:
        """The panel's covers, from the visible one downwards."""
        return _records.covers_from(self._call(_abi.IOC_GET_COVERS))

    @property
    def view(self) -> View:
        """The modes and glyphs that go with the text that read() gives."""
        return _records.view_from(self._call(_abi.IOC_GET_VIEW))

    # Keys and menus

    def keys(self, source: str | os.PathLike[str] | None = None) -> Keys:
        """The keys as they are pressed: up, down, left, right, select, back.

        The source is by default $LCD1602_KEYS, or else the panel's own keys.
        It is a list with commas. Each entry is an input device's path or name
        (which may be a pattern), a file of keys' names, or "-" for those
        names on standard input.
        """
        return Keys(self.fileno(), source)

    def menu(self, items: Iterable[_Item], title: str = "", *,
             value: _Item | None = None, timeout: float | None = None,
             priority: int = 0,
             keys: str | os.PathLike[str] | None = None) -> _Item | None:
        """Show the items on a cover, and return the one that is chosen.

        The menu starts at value. The result is None after back or left, at
        the end of the keys, or when no key comes for timeout seconds.
        """
        if isinstance(items, str):
            raise TypeError("items must be a list, not one string")
        choices = list(items)
        if not choices:
            raise ValueError("a menu needs at least one item")
        start = next((index for index, item in enumerate(choices)
                      if item == value), 0)
        labels = [str(item) for item in choices]
        with dialog(self, keys, priority) as sight:
            index = _menus.choose(sight, labels, title, start, timeout)
        return None if index is None else choices[index]

    def number(self, title: str = "", *, min: float = 0, max: float = 100,
               step: float = 1, value: float | None = None,
               timeout: float | None = None, priority: int = 0,
               keys: str | os.PathLike[str] | None = None) -> float | None:
        """Ask for a number on a cover. Up raises it, and select returns it.

        It is an int if min, max, step and value are all whole numbers. The
        result is None in the same cases as for menu().
        """
        numbers = _menus.Range(min, max, step, value)
        with dialog(self, keys, priority) as sight:
            return _menus.adjust(sight, numbers, title, timeout)

    # The controller

    def read_ram(self, controller: int = 0) -> Ram:
        """Read a controller's memory over the bus."""
        fields = self._call(_abi.IOC_READ_RAM, controller=within(
            "the controller", controller, 0, self.info.controller_count - 1))
        return Ram._make(fields[name] for name in Ram._fields)

    def self_test(self) -> SelfTest:
        """Test the data lines and the memory, and put the screen back."""
        fields = self._call(_abi.IOC_SELF_TEST)
        fields["faults"] = Fault(fields["faults"])
        return SelfTest._make(fields[name] for name in SelfTest._fields)

    def reinit(self) -> None:
        """Initialise the controller, and put the screen back."""
        self._call(_abi.IOC_REINIT)


class Cover(Panel):
    """What Panel.cover() returns. It has its own text, glyphs and light."""

    _name = b""
    _keeps_light = False
    _priority = 0
    _outlives_close = True

    def renew(self, seconds: float | None = None, *,
              priority: int | None = None, until_close: bool = False,
              until_dismissed: bool = False) -> None:
        """Start the cover's time again, even if it has ended.

        It goes on top of other covers of the same priority.
        """
        if until_dismissed and (seconds or until_close or not self._name):
            raise ValueError("until_dismissed needs a name, and goes with "
                             "neither a time nor until_close")
        if self._keeps_light:
            self._need_abi(3)
        priority = self._priority if priority is None else priority
        self._call(
            _abi.IOC_COVER_NAMED if self._name else _abi.IOC_COVER,
            name=self._name,
            time_ms=_checks.milliseconds("the time", seconds) if seconds
            else 0,
            priority=within("the priority", priority, 0, _abi.MAX_PRIORITY),
            flags=(_abi.COVER_UNTIL_CLOSE if until_close else 0)
            | (_abi.COVER_UNTIL_DISMISSED if until_dismissed else 0)
            | (_abi.COVER_KEEP_LIGHT if self._keeps_light else 0))
        self._priority = priority
        self._outlives_close = until_dismissed \
            or bool(seconds) and not until_close

    def end(self) -> None:
        """Take the cover away now, whatever its time, and close it."""
        try:
            if not self._device.closed:
                self._call(_abi.IOC_UNCOVER)
        finally:
            super().close()

    def close(self) -> None:
        # A cover that ends with its file is ended here, because a forked
        # child may have the file open too, and would keep the cover up.
        if self._outlives_close:
            super().close()
        else:
            self.end()
