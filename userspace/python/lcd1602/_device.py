# SPDX-License-Identifier: MIT
"""Finding a panel's file, sharing it between threads, and its errors."""

from __future__ import annotations

import contextlib
import errno
import fcntl
import grp
import os
import select
import stat
import threading
from typing import Any, Iterator

from . import _abi

_DOCTOR = "run: sudo lcd1602ctl doctor"
_ADVICE = {
    errno.EIO: "The panel is offline, and will show the text when it is "
               "back. To find out why, " + _DOCTOR,
    errno.ENODEV: "The driver has let go of the panel. Open it again, or "
                  + _DOCTOR,
    errno.EBUSY: f"The panel has {_abi.MAX_COVERS} covers already",
    errno.ENOSPC: "There is no room for more scrolling text",
    errno.EBADF: "The panel was opened with read_only=True",
    errno.EOPNOTSUPP: "The panel is not wired for that; see its capabilities",
    errno.ENOTTY: "The driver that is loaded is too old for that; reboot",
}
# Every cell as four bytes of UTF-8, and to spare.
_SCREEN_SIZE = 2048


def find(device: str | os.PathLike[str] | None) -> str:
    """The path for a path, a name or a label, as lcd1602ctl finds it."""
    name = os.fspath(device or os.environ.get("LCD1602_DEVICE")
                     or "/dev/lcd1602")
    if "/" in name:
        return name

    # Only our own names are looked up in /dev: opening a stranger may start
    # it.
    labelled = "/dev/lcd-by-label/" + name
    if name.startswith("lcd1602") and not os.path.exists(labelled):
        return "/dev/" + name
    return labelled


def _explain_permission(path: str) -> str:
    with contextlib.suppress(OSError, KeyError):
        status = os.stat(path)
        if status.st_gid and status.st_mode & stat.S_IWGRP:
            group = grp.getgrgid(status.st_gid).gr_name
            return (f"No permission. Join the group {group}, then log in "
                    f'again: sudo usermod -aG {group} "$USER"')
    return ("No permission. Use sudo, or install the udev rule "
            "60-lcd1602.rules and join the group gpio")


def _explain_open(path: str, error: OSError) -> str:
    if path.startswith("/dev/lcd") and os.path.isfile(path):
        return ("A plain file, left by a write while the driver was not "
                "loaded. Delete it, then " + _DOCTOR)
    if isinstance(error, PermissionError):
        return _explain_permission(path)
    if error.errno in (errno.ENOTTY, errno.EINVAL, errno.EISDIR):
        return "Not a panel of the lcd1602 driver"
    if not isinstance(error, FileNotFoundError):
        return error.strerror or str(error)
    if "-by-label/" in path:
        return "No panel has this label; the overlay's label= gives one"
    return "No panel. To find it and load its overlay, run: sudo " \
           "lcd1602ctl setup"


class Device:
    """An open panel.

    The descriptor is closed only once no thread is using it, so that its
    number cannot pass to another file under a call.
    """

    def __init__(self, path: str, read_only: bool) -> None:
        self.path = path
        self.closed = True
        try:
            self._fd = os.open(path, os.O_NOCTTY | (
                os.O_RDONLY if read_only else os.O_RDWR))
            try:
                fcntl.ioctl(self._fd, _abi.IOC_GET_INFO.number,
                            _abi.INFO.pack({}))
            except OSError:
                os.close(self._fd)
                raise
        except OSError as error:
            raise OSError(error.errno, _explain_open(path, error),
                          path) from None

        # Reentrant, as a signal handler may use the panel too.
        self._lock = threading.RLock()
        self._users = 1
        self._alarms: list[int] = []
        self.closed = False

    def __del__(self) -> None:
        try:
            self.close()
        except OSError:
            pass

    @contextlib.contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if error.errno == errno.EILSEQ:
                raise ValueError("the text is UTF-16; decode it") from None
            if error.errno not in _ADVICE:
                raise
            raise OSError(error.errno, _ADVICE[error.errno],
                          self.path) from None

    def _release(self) -> None:
        with self._lock:
            self._users -= 1
            last = not self._users
        if last:
            os.close(self._fd)

    @contextlib.contextmanager
    def borrow(self) -> Iterator[int]:
        with self._lock:
            if self.closed:
                raise ValueError(f"{self.path} has been closed")
            self._users += 1
        with self._explained():
            try:
                yield self._fd
            finally:
                self._release()

    def close(self) -> None:
        if self.closed:
            return
        with self._lock:
            if self.closed:
                return
            self.closed = True
            for alarm in self._alarms:
                os.write(alarm, b"!")
        with self._explained():
            self._release()

    def call(self, call: _abi.Call, /, **fields: Any) -> dict[str, Any]:
        argument = call.layout.pack(fields)
        with self.borrow() as fd:
            fcntl.ioctl(fd, call.number, argument)
        return call.layout.unpack(argument)

    def read(self) -> str:
        with self.borrow() as fd:
            return os.pread(fd, _SCREEN_SIZE, 0).decode()

    def wait(self, seconds: float | None) -> bool:
        """Whether there is news to read. A close ends the wait."""
        woken, alarm = os.pipe()
        with self._lock:
            self._alarms.append(alarm)
        try:
            with self.borrow() as fd:
                poller = select.poll()
                poller.register(fd, select.POLLPRI)
                poller.register(woken, select.POLLIN)
                ready = poller.poll(None if seconds is None else seconds * 1e3)
                return bool(ready) and not self.closed
        finally:
            with self._lock:
                self._alarms.remove(alarm)
            os.close(alarm)
            os.close(woken)

    def attribute(self, name: str) -> str:
        """The contents of one of the panel's files in sysfs."""
        with self.borrow() as fd:
            number = os.fstat(fd).st_rdev
        with open(f"/sys/dev/char/{os.major(number)}:{os.minor(number)}/"
                  + name, encoding="utf-8") as file:
            return file.read().rstrip("\n")
