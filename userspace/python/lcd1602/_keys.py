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
from typing import TYPE_CHECKING, Callable, Iterator, NamedTuple

from . import _checks, _evdev
from ._device import poll_until

if TYPE_CHECKING:
    from ._ready import Readiness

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
    # In time.monotonic(). It may be read much later.
    time: float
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
        return [Press(key, time.monotonic())] if key in _NAMES else []


class _InputDevice:
    """Buttons, a keyboard, a remote control or a rotary encoder."""

    def __init__(self, file: io.FileIO, types: set[int]) -> None:
        self.file = file
        _evdev.use_monotonic_time(file)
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
            step = Press("down" if steps > 0 else "up", event.time,
                         is_turn=True)
            return [step] * min(abs(steps), _MOST_STEPS_AN_EVENT)

        name = _evdev.KEY_NAMES.get(event.code)
        if event.value == _evdev.RELEASED and event.code == self._held:
            self.repeat_at = None
        if event.value != _evdev.PRESSED or not name:
            return []
        self._held = event.code
        self.repeat_at = time.monotonic() + _REPEAT_DELAY \
            if name in _ARROWS else None
        return [Press(name, event.time)]

    def read(self) -> list[Press]:
        presses = []
        try:
            for event in _evdev.read_events(self.file):
                presses += self._decode(event)
            if not presses and self._should_repeat():
                presses.append(Press(_evdev.KEY_NAMES[self._held],
                                     time.monotonic(), is_repeat=True))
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

    It also serves "async for". It ends when every source has: a pipe is
    closed, or a device unplugged.
    """

    def __init__(self, panel_fd: int, source: str | os.PathLike[str] | None,
                 grab: bool = False) -> None:
        self._sources: list[_NameFile | _InputDevice] = []
        self._presses: collections.deque[Press] = collections.deque()
        self._readiness: Readiness | None = None
        # Set by a grab: some source is a device, and not a pipe or a file.
        self._can_be_pressed = False
        # Ends the wait of "async for".
        self._wake: Callable[[], None] | None = None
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
        if grab:
            self._can_be_pressed |= _evdev.grab(file)

    def close(self) -> None:
        self._presses.clear()
        for source in self._sources:
            source.file.close()
        if self._wake:
            self._wake()
        if self._readiness:
            self._readiness.close()
            self._readiness = None

    __del__ = close

    @property
    def closed(self) -> bool:
        """Whether the keys have ended, and the last one has been read."""
        return not self._presses and not self._open_sources()

    def fileno(self) -> int:
        """For select() and event loops. When it is readable, call get(0).

        That may give None, as when a key is released. The descriptor stays
        readable once the keys have ended, so then check closed.
        """
        if not self._readiness:
            if self.closed:
                raise ValueError("the keys have been closed")
            # Importing ctypes would slow every program's start.
            from ._ready import Readiness
            self._readiness = Readiness()
            self._update_readiness()
        return self._readiness.fileno()

    def _open_sources(self) -> dict[int, _NameFile | _InputDevice]:
        return {source.file.fileno(): source
                for source in self._sources if not source.file.closed}

    def _repeats(self) -> dict[int, float]:
        """When each held key next repeats, by its source."""
        return {fd: source.repeat_at
                for fd, source in self._open_sources().items()
                if isinstance(source, _InputDevice)
                and source.repeat_at is not None}

    def _update_readiness(self) -> None:
        if self._readiness:
            delays = [at - time.monotonic() for at in self._repeats().values()]
            if self._presses or self.closed:
                delays.append(0)
            self._readiness.watch(set(self._open_sources()),
                                  min(delays, default=None))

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

    def __aiter__(self) -> Keys:
        return self

    async def __anext__(self) -> str:
        while (name := self.get(0)) is None:
            if self.closed:
                raise StopAsyncIteration
            await self._until_readable()
        return name

    async def _until_readable(self) -> None:
        import asyncio

        if self._wake:
            raise RuntimeError("another task is waiting for these keys")
        loop, fd = asyncio.get_running_loop(), self.fileno()
        readable = asyncio.Event()

        def wake() -> None:
            if self._wake is wake:
                self._wake = None
                loop.remove_reader(fd)
                readable.set()

        loop.add_reader(fd, wake)
        self._wake = wake
        try:
            await readable.wait()
        finally:
            wake()

    def get(self, timeout: float | None = None) -> str | None:
        """The next key, or None at the timeout or the end of the keys."""
        press = self._next_press(timeout)
        return press.name if press else None

    def _next_press(self, timeout: float | None,
                    panel_fd: int | None = None) -> Press | None:
        """It also gives up when that panel has gone."""
        deadline = _checks.deadline(timeout)
        # Once the time is up, read no more than the rest of a line.
        reads_left = _LONGEST_LINE
        while not self._presses and reads_left \
                and (sources := self._open_sources()):
            repeats = self._repeats()
            poller = select.poll()
            for fd in sources:
                poller.register(fd, select.POLLIN)
            if panel_fd is not None:
                poller.register(panel_fd, 0)
            ready = {fd for fd, _ in poll_until(
                poller, min([deadline, *repeats.values()]))}
            if panel_fd in ready:
                break
            for fd in sorted(ready | set(repeats)):
                self._presses += sources[fd].read()
            if time.monotonic() >= deadline:
                reads_left = reads_left - 1 if ready else 0

        press = self._presses.popleft() if self._presses else None
        self._update_readiness()
        return press
