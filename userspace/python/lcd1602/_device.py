# SPDX-License-Identifier: MIT
"""A panel's open file, which threads and signal handlers may share."""

from __future__ import annotations

import contextlib
import errno
import fcntl
import io
import os
import select
import threading
import time
from typing import Any, Callable, TypeVar

from . import _abi, _errors

# Bytes for the largest screen, at four bytes of UTF-8 a cell, and to spare.
_SCREEN_SIZE = 2048
# poll() takes milliseconds in an int, so a longer wait takes several calls.
_LONGEST_POLL = 86400.0
_T = TypeVar("_T")


def find(device: str | os.PathLike[str] | None) -> str:
    """The path for a path, a name or a label, as lcd1602ctl finds it."""
    name = os.fspath(device or os.environ.get("LCD1602_DEVICE")
                     or "/dev/lcd1602")
    if "/" in name:
        return name

    # Only our own names are looked up in /dev, because merely opening some
    # other device, such as a watchdog, may start it.
    labelled = "/dev/lcd-by-label/" + name
    if name.startswith("lcd1602") and not os.path.exists(labelled):
        return "/dev/" + name
    return labelled


def poll_until(poller: select.poll, deadline: float) -> list[tuple[int, int]]:
    """Poll until time.monotonic() reaches the deadline, however far off."""
    while True:
        left = max(deadline - time.monotonic(), 0)
        ready = poller.poll(min(left, _LONGEST_POLL) * 1e3)
        if ready or left <= _LONGEST_POLL:
            return ready


class Device:
    """An open panel.

    After close(), the descriptor stays open until the last call on it has
    returned. Otherwise its number could pass to another file during a call.
    """

    def __init__(self, path: str, read_only: bool) -> None:
        self.path = path
        self.closed = True
        # A token for each call that is in progress.
        self._calls: set[object] = set()
        # The write end of a pipe for each wait() that close() has to wake.
        self._wakers: list[int] = []
        # Reentrant, as a signal handler may use the panel too.
        self._wakers_lock = threading.RLock()
        # Unlike a bare descriptor, a FileIO can safely be closed twice.
        self._file: io.FileIO | None = None
        try:
            self._file = io.FileIO(
                path, "r" if read_only else "r+",
                opener=lambda name, flags: os.open(name, flags | os.O_NOCTTY))
            self._fd = self._file.fileno()
            fcntl.ioctl(self._fd, _abi.IOC_GET_INFO.number, _abi.INFO.pack({}))
        except OSError as error:
            self._close_if_idle()
            raise _errors.of_open(error, path) from None
        self.closed = False

    def __del__(self) -> None:
        try:
            self.close()
        except OSError:
            pass

    def _close_if_idle(self) -> None:
        if self.closed and not self._calls and self._file:
            self._file.close()

    def use(self, action: Callable[[int], _T]) -> _T:
        """Call action with the descriptor, and explain what it raises."""
        token = object()
        try:
            try:
                try:
                    self._calls.add(token)
                    if self.closed:
                        raise ValueError(f"{self.path} has been closed")
                    return action(self._fd)
                finally:
                    self._calls.discard(token)
            finally:
                # Once more, because a signal handler's exception can strike
                # anywhere, even in the finally clause above.
                self._calls.discard(token)
                self._close_if_idle()
        except OSError as error:
            explained = _errors.of_call(error, self.path)
            if explained:
                raise explained from None
            raise

    def close(self) -> None:
        """If this is interrupted, calling it again finishes the job."""
        self.closed = True
        with self._wakers_lock:
            for waker in self._wakers:
                os.write(waker, b"!")
        try:
            self._close_if_idle()
        except OSError as error:
            raise _errors.of_call(error, self.path) or error from None

    def call(self, call: _abi.Call, /, **fields: Any) -> dict[str, Any]:
        """Make an ioctl. Takes and returns the fields of its struct."""
        argument = call.layout.pack(fields)
        self.use(lambda fd: fcntl.ioctl(fd, call.number, argument))
        return call.layout.unpack(argument)

    def check_writable(self) -> None:
        """Raise what a change would, if the file is closed or read-only."""
        def check(fd: int) -> None:
            if fcntl.fcntl(fd, fcntl.F_GETFL) & os.O_ACCMODE == os.O_RDONLY:
                raise OSError(errno.EBADF, os.strerror(errno.EBADF))

        self.use(check)

    def read(self) -> str:
        return self.use(lambda fd: os.pread(fd, _SCREEN_SIZE, 0)).decode()

    def wait(self, deadline: float) -> bool:
        """Whether the screen has changed. close() ends the wait."""
        def poll(fd: int) -> bool:
            poller = select.poll()
            poller.register(fd, select.POLLPRI)
            poller.register(woken, select.POLLIN)
            return bool(poll_until(poller, deadline)) and not self.closed

        woken, waker = os.pipe()
        try:
            with self._wakers_lock:
                self._wakers.append(waker)
            return self.use(poll)
        finally:
            with self._wakers_lock, contextlib.suppress(ValueError):
                self._wakers.remove(waker)
            os.close(waker)
            os.close(woken)

    def is_online(self) -> bool:
        folder = self.use(sysfs_folder)
        if not folder:
            return True
        with open(folder + "/state", encoding="utf-8") as file:
            return file.read() == "online\n"


def sysfs_folder(fd: int) -> str | None:
    """The folder of an open device. The emulator's file has none."""
    number = os.fstat(fd).st_rdev
    return f"/sys/dev/char/{os.major(number)}:{os.minor(number)}" \
        if number else None
