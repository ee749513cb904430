# SPDX-License-Identifier: MIT
"""One descriptor that is readable whenever Keys has something to do."""

from __future__ import annotations

import contextlib
import ctypes
import io
import os
import select
import struct
import time

# A struct itimerspec. Python has timerfd only from 3.13 on.
_TIMER = struct.Struct("llll")
_libc = ctypes.CDLL(None, use_errno=True)


class Readiness:
    """An epoll set of the sources, and a timer for what no source shows."""

    def __init__(self) -> None:
        timer = _libc.timerfd_create(time.CLOCK_MONOTONIC, os.O_CLOEXEC)
        if timer < 0:
            raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
        self._timer = io.FileIO(timer)
        self._epoll = select.epoll()
        self._epoll.register(timer, select.EPOLLIN)
        self._watched: set[int] = set()

    def fileno(self) -> int:
        return self._epoll.fileno()

    def watch(self, sources: set[int], delay: float | None) -> None:
        """Be readable when one of the sources is, or after delay seconds."""
        for fd in self._watched - sources:
            # A file that has been closed has left the set by itself.
            with contextlib.suppress(OSError):
                self._epoll.unregister(fd)
        self._watched &= sources
        for fd in sources - self._watched:
            try:
                self._epoll.register(fd, select.EPOLLIN)
                self._watched.add(fd)
            except PermissionError:
                # A plain file, which is always readable.
                delay = 0

        # A time of 0 stops the timer.
        due = 0 if delay is None else max(round(delay * 1e9), 1)
        _libc.timerfd_settime(self._timer.fileno(), 0,
                              _TIMER.pack(0, 0, *divmod(due, 10 ** 9)), None)

    def close(self) -> None:
        self._epoll.close()
        self._timer.close()
