# SPDX-License-Identifier: MIT
"""Lets a key reach a menu only if the menu was visible when it was pressed.

These are the rules of lcd1602ctl's dialogs, in pages/meaning.c and sight.c.
"""

from __future__ import annotations

import contextlib
import fcntl
import math
import os
import struct
import time
from typing import TYPE_CHECKING, Iterator

from . import _abi
from ._keys import Keys, Press

if TYPE_CHECKING:
    from ._panel import Panel

_VIEW_ABI = 4
# A press this soon after a change was meant for the picture before.
_SURPRISE = 0.5
_LIGHT_MS = 15_000
# "lcd1602ctl pages" locks the first of these bytes, and with a menu both.
_PAGES_BYTE, _MENU_BYTE = 0x1602, 0x1603
_FLOCK = struct.Struct("hhqqi0q")


def _is_locked(screen: Panel, byte: int) -> bool:
    wanted = _FLOCK.pack(fcntl.F_WRLCK, os.SEEK_SET, byte, 1, 0)
    held = fcntl.fcntl(screen.fileno(), fcntl.F_GETLK, wanted)
    return bool(_FLOCK.unpack(held)[0] == fcntl.F_RDLCK)


def _settle(screen: Panel) -> bool:
    """Waits until the glass is up to date. False if the panel is offline."""
    try:
        os.fsync(screen.fileno())
    except OSError:
        return False
    return True


def _look(screen: Panel) -> dict[str, int]:
    """Raises OSError if the panel has gone."""
    if screen.info.abi_version >= _VIEW_ABI:
        return screen._call(_abi.IOC_GET_VIEW)
    # An older driver stays loaded until the reboot after an upgrade.
    screen._call(_abi.IOC_GET_MODES)
    return {"flags": _abi.VIEW_OWN, "serial": 0, "age_ms": 0}


@contextlib.contextmanager
def dialog(panel: Panel, source: str | os.PathLike[str] | None,
           priority: int) -> Iterator[Sight]:
    """Opens a cover, and takes the keys from all other programs."""
    with Keys(panel.fileno(), source, grab=True) as keys:
        # If the cover hides an alert, the next press may be meant for that
        # alert. Keys from a pipe or a file are always meant for the dialog.
        is_surprise = keys._can_be_pressed \
            and bool(_look(panel)["flags"] & _abi.VIEW_ALERT)
        with panel.cover(priority=priority) as screen:
            yield Sight(screen, keys, is_surprise)


class Sight:
    """A dialog's cover, and its keys."""

    def __init__(self, screen: Panel, keys: Keys, is_surprise: bool) -> None:
        self.screen = screen
        self._keys = keys
        view = _look(screen)
        # The serial of a screen that has come by the user's own doing.
        self._expected = view["serial"] \
            if view["flags"] & _abi.VIEW_OWN and not is_surprise else None
        self._revealed_at = -math.inf
        self._may_repeat = False

    def _dismiss(self, serial: int) -> None:
        try:
            self.screen._call(_abi.IOC_DISMISS_VISIBLE, serial=serial)
        except OSError:
            # Another screen has come since we looked.
            return
        self._expected = (serial + 1) % 2 ** 32

    def _is_ours(self, press: Press) -> bool:
        """A dialog has the keys to itself, so it also does with them what
        "lcd1602ctl pages" would, if that runs."""
        screen = self.screen
        is_online = press.name != "select" or _settle(screen)
        view = _look(screen)
        since = time.monotonic() - view["age_ms"] / 1000
        wakes = _is_locked(screen, _MENU_BYTE)
        is_dark = wakes and bool(view["flags"] & _abi.VIEW_DARK)
        was_seen = (
            is_online and not is_dark and press.time >= self._revealed_at
            and (self._may_repeat or not press.is_repeat)
            and (view["serial"] == self._expected
                 or press.time >= since + _SURPRISE))
        self._may_repeat = was_seen and bool(view["flags"] & _abi.VIEW_OWN)

        dismisses = (was_seen and not self._may_repeat
                     and view["flags"] & _abi.VIEW_ALERT
                     and press.name in ("select", "back")
                     and _is_locked(screen, _PAGES_BYTE))
        if dismisses:
            self._dismiss(view["serial"])
        if wakes:
            screen._call(_abi.IOC_WAKE_BACKLIGHT, time_ms=_LIGHT_MS,
                         flags=_abi.WAKE_FOR_KEY)
        if dismisses or is_dark:
            _settle(screen)
            self._revealed_at = time.monotonic()
        return self._may_repeat

    def presses(self, timeout: float | None) -> Iterator[Press]:
        """The keys until one cancels, they end, or none comes in time."""
        while press := self._keys._next_press(timeout, self.screen.fileno()):
            if not self._is_ours(press):
                continue
            if press.name in ("back", "left"):
                return
            yield press
        _look(self.screen)
