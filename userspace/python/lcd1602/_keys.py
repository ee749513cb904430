# SPDX-License-Identifier: MIT
"""Keys, from input devices and from files that name them, one a line."""

from __future__ import annotations

import collections
import errno
import fnmatch
import glob
import io
import os
import select
import time
import warnings
from typing import Iterator, NamedTuple

from . import _checks, _evdev
from ._device import poll_until

_ARROWS = "up", "down", "left", "right"
_NAMES = (*_ARROWS, "select", "back")
# Seconds until a held arrow first repeats, and between repeats.
_REPEAT_DELAY, _REPEAT_PERIOD = 0.4, 0.125
# REL_X, REL_Y and REL_DIAL; ABS_X and ABS_Y.
_RELATIVE_AXES, _ABSOLUTE_AXES = (0, 1, 7), (0, 1)
_MOST_STEPS_AN_EVENT = 32
_LONGEST_LINE = 64


class Press(NamedTuple):
    name: str
    is_repeat: bool = False
    is_turn: bool = False


class _NameFile:
    """A pipe, a terminal or a file, with a key's name on each line."""

    def __init__(self, file: io.FileIO) -> None:
        self.file = file
        self._line = bytearray()

    def read(self) -> list[Press]:
        # One byte at a time, so that the next menu gets the rest.
        byte = self.file.read(1)
        if byte is None or byte not in (b"\n", b"\r", b""):
            self._line += (byte or b"")[:_LONGEST_LINE - len(self._line)]
            return []
        if not byte:
            self.file.close()

        # Drop UTF-16's NULs, and a byte order mark.
        line = self._line.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff")
        self._line.clear()
        key = line.decode(errors="replace").strip().lower()
        if key and key not in _NAMES:
            warnings.warn(f"there is no key {key!r}: the keys are "
                          + ", ".join(_NAMES), RuntimeWarning, stacklevel=2)
        return [Press(key)] if key in _NAMES else []


class _InputDevice:
    """Buttons, a keyboard, a remote control or a rotary encoder."""

    def __init__(self, file: io.FileIO, types: set[int]) -> None:
        self.file = file
        # The code of the arrow that is held, and when it next repeats.
        self._held = 0
        self.repeat_at: float | None = None
        # On a device with keys, an absolute axis is a joystick, not a knob.
        is_knob = _evdev.EV_ABS in types and _evdev.EV_KEY not in types
        self._positions = {axis: _evdev.position(file, axis)
                           for axis in _ABSOLUTE_AXES if is_knob}

    def _steps(self, event: _evdev.Event) -> int:
        """How far a knob has turned. Clockwise is positive."""
        if event.type == _evdev.EV_REL and event.code in _RELATIVE_AXES:
            return event.value
        if event.type != _evdev.EV_ABS or event.code not in self._positions:
            return 0
        change = event.value - self._positions[event.code]
        self._positions[event.code] = event.value
        # A jump is the position rolling over, by one step the other way.
        return change if abs(change) <= 1 else -1 if change > 0 else 1

    def _decode(self, event: _evdev.Event) -> list[Press]:
        if event.type != _evdev.EV_KEY:
            steps = self._steps(event)
            return [Press("down" if steps > 0 else "up", is_turn=True)] \
                * min(abs(steps), _MOST_STEPS_AN_EVENT)

        name = _evdev.KEY_NAMES.get(event.code)
        if event.value == _evdev.RELEASED and event.code == self._held:
            self.repeat_at = None
        if event.value != _evdev.PRESSED or not name:
            return []
        self._held = event.code
        self.repeat_at = time.monotonic() + _REPEAT_DELAY \
            if name in _ARROWS else None
        return [Press(name)]

    def read(self) -> list[Press]:
        presses = []
        try:
            for event in _evdev.read_events(self.file):
                presses += self._decode(event)
            if not presses and self._should_repeat():
                presses.append(Press(_evdev.KEY_NAMES[self._held], True))
        except OSError as error:
            if error.errno != errno.ENODEV:
                raise
            self.file.close()
        return presses

    def _should_repeat(self) -> bool:
        now = time.monotonic()
        if self.repeat_at is None or now < self.repeat_at:
            return False
        # The release may have gone to a menu, which takes the keys.
        is_held = self._held in _evdev.held_codes(self.file)
        self.repeat_at = now + _REPEAT_PERIOD if is_held else None
        return is_held


def _paths_of(entry: str) -> list[str]:
    """An entry is a path, or a pattern for the names of input devices."""
    if entry == "-" or "/" in entry:
        return [entry]
    paths = []
    for folder in sorted(glob.glob("/sys/class/input/event*")):
        with open(folder + "/device/name", errors="replace") as file:
            if fnmatch.fnmatchcase(file.read().rstrip("\n"), entry):
                paths.append("/dev/input/" + os.path.basename(folder))
    if not paths:
        raise FileNotFoundError(
            errno.ENOENT, "No input device has this name; "
            "/proc/bus/input/devices lists them", entry)
    return paths


class Keys:
    """What Panel.keys() returns: an iterator over the names of keys.

    It ends when every source has: a pipe is closed, or a device unplugged.
    """

    def __init__(self, panel_fd: int, source: str | os.PathLike[str] | None,
                 grab: bool = False) -> None:
        self._sources: list[_NameFile | _InputDevice] = []
        self._presses: collections.deque[Press] = collections.deque()
        entries = os.fspath(source) if source \
            else os.environ.get("LCD1602_KEYS", "")
        paths = [path for entry in entries.split(",") if entry
                 for path in _paths_of(entry)] \
            or _evdev.keys_of_panel(panel_fd)
        if not paths:
            raise OSError(errno.ENODEV, "This panel has no keys. Name an "
                          "input device, here or in $LCD1602_KEYS")
        try:
            for path in dict.fromkeys(paths):
                self._open(path, grab)
        except BaseException:
            self.close()
            raise

    def _open(self, path: str, grab: bool) -> None:
        if path == "-":
            self._sources.append(_NameFile(io.FileIO(0, closefd=False)))
            return
        file = _evdev.open_file(path)
        types = _evdev.event_types(file)
        self._sources.append(_InputDevice(file, types) if types
                             else _NameFile(file))
        if types and grab:
            _evdev.grab(file)

    def close(self) -> None:
        self._presses.clear()
        for source in self._sources:
            source.file.close()

    __del__ = close

    def __enter__(self) -> Keys:
        return self

    def __exit__(self, *details: object) -> None:
        self.close()

    def __iter__(self) -> Iterator[str]:
        return self

    def __next__(self) -> str:
        name = self.get()
        if name is None:
            raise StopIteration
        return name

    def get(self, timeout: float | None = None) -> str | None:
        """The next key, or None at the timeout or the end of the keys."""
        press = self._next_press(timeout)
        return press.name if press else None

    def _next_press(self, timeout: float | None) -> Press | None:
        deadline = _checks.deadline(timeout)
        # Once the time is up, read no more than the rest of a line.
        reads_left = _LONGEST_LINE
        while not self._presses and reads_left:
            sources = {source.file.fileno(): source
                       for source in self._sources if not source.file.closed}
            if not sources:
                break
            repeats = {fd: source.repeat_at for fd, source in sources.items()
                       if isinstance(source, _InputDevice)
                       and source.repeat_at is not None}

            poller = select.poll()
            for fd in sources:
                poller.register(fd, select.POLLIN)
            ready = {fd for fd, _ in poll_until(
                poller, min([deadline, *repeats.values()]))}
            for fd in sorted(ready | set(repeats)):
                self._presses += sources[fd].read()
            if time.monotonic() >= deadline:
                reads_left = reads_left - 1 if ready else 0
        return self._presses.popleft() if self._presses else None
