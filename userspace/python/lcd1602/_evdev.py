# SPDX-License-Identifier: MIT
"""Input devices: /dev/input/eventN, as <linux/input.h> describes them."""

from __future__ import annotations

import errno
import fcntl
import glob
import io
import os
import struct
import time
from typing import Iterator, NamedTuple

from . import _abi, _errors
from ._device import sysfs_folder

EV_KEY, EV_REL, EV_ABS = 1, 2, 3
RELEASED, PRESSED = 0, 1

_CODES = {
    "up": (103, 0x220),             # KEY_UP, BTN_DPAD_UP
    "down": (108, 0x221),           # KEY_DOWN, BTN_DPAD_DOWN
    "left": (105, 0x222),           # KEY_LEFT, BTN_DPAD_LEFT
    "right": (106, 0x223),          # KEY_RIGHT, BTN_DPAD_RIGHT
    # KEY_ENTER, KEY_KPENTER, KEY_OK, KEY_SELECT, BTN_SOUTH, BTN_SELECT
    "select": (28, 96, 0x160, 0x161, 0x130, 0x13a),
    # KEY_ESC, KEY_BACKSPACE, KEY_BACK, KEY_EXIT, BTN_BACK, BTN_EAST
    "back": (1, 14, 158, 174, 0x116, 0x131),
}
KEY_NAMES = {code: name for name, codes in _CODES.items() for code in codes}

# A struct input_event: two longs of time, a type, a code and a value.
_EVENT = struct.Struct("llHHi")
# A bitmap of every key's code, which is an array of longs.
_BITMAP_SIZE = 96
_LONG_BITS = 8 * struct.calcsize("L")
_EVIOCGKEY = _abi.request(_abi.READ, "E", 0x18, _BITMAP_SIZE)
_EVIOCGBIT_TYPES = _abi.request(_abi.READ, "E", 0x20, _BITMAP_SIZE)
_EVIOCGRAB = _abi.request(_abi.WRITE, "E", 0x90, 4)
_EVIOCSCLOCKID = _abi.request(_abi.WRITE, "E", 0xa0, 4)


class Event(NamedTuple):
    type: int
    code: int
    value: int
    time: float


def keys_of_panel(panel_fd: int) -> list[str]:
    """The paths of a panel's own input devices."""
    folder = sysfs_folder(panel_fd)
    found = glob.glob(f"{folder}/device/input/input*/event*") if folder else []
    return ["/dev/input/" + os.path.basename(event) for event in found]


def open_file(path: str) -> io.FileIO:
    """Opens a source of keys, such that neither that nor reading blocks."""
    try:
        return io.FileIO(path, opener=lambda name, flags: os.open(
            name, flags | os.O_NONBLOCK | os.O_NOCTTY))
    except PermissionError as error:
        raise PermissionError(error.errno, _errors.how_to_get_access(
            path, _errors.INSTALL_THE_RULE), path) from None


def _bitmap(file: io.FileIO, request: int) -> set[int]:
    """The numbers of the bits that are set in an ioctl's answer."""
    data = fcntl.ioctl(file, request, bytes(_BITMAP_SIZE))
    return {index * _LONG_BITS + bit
            for index, (word,) in enumerate(struct.iter_unpack("L", data))
            if word for bit in range(_LONG_BITS) if word >> bit & 1}


def event_types(file: io.FileIO) -> set[int]:
    """The types of event that a device has. Any other file has none."""
    try:
        return _bitmap(file, _EVIOCGBIT_TYPES) \
            if os.fstat(file.fileno()).st_rdev else set()
    except OSError:
        return set()


def held_codes(file: io.FileIO) -> set[int]:
    """The keys that are down. This drops the key events not yet read."""
    return _bitmap(file, _EVIOCGKEY)


def position(file: io.FileIO, axis: int) -> int:
    """The value of an absolute axis, from its struct input_absinfo."""
    request = _abi.request(_abi.READ, "E", 0x40 + axis, 24)
    return int(struct.unpack("6i", fcntl.ioctl(file, request, bytes(24)))[0])


def use_monotonic_time(file: io.FileIO) -> None:
    """Makes the events' times those of time.monotonic()."""
    fcntl.ioctl(file, _EVIOCSCLOCKID, struct.pack("i", time.CLOCK_MONOTONIC))


def grab(file: io.FileIO) -> bool:
    """Keeps the keys from everybody else until the file is closed.

    The emulator's file of names takes this call too. Other files refuse it,
    and give False.
    """
    try:
        fcntl.ioctl(file, _EVIOCGRAB, struct.pack("i", 1))
    except OSError as error:
        if error.errno == errno.EBUSY:
            raise OSError(error.errno, "Another program has taken the keys",
                          file.name) from None
        return False
    return True


def read_events(file: io.FileIO) -> Iterator[Event]:
    """The events that are waiting."""
    while data := file.read(64 * _EVENT.size):
        for seconds, micro, kind, code, value in _EVENT.iter_unpack(data):
            yield Event(kind, code, value, seconds + micro / 1e6)
