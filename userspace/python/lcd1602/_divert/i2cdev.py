# SPDX-License-Identifier: MIT
"""Diverts the calls that Python code makes on /dev/i2c-N.

It replaces open(), os.open(), os.read(), os.write() and fcntl.ioctl(). On any
other file, and for any other chip, each does what the original does.
"""

from __future__ import annotations

import builtins
import ctypes
import errno
import fcntl
import io
import os
from fcntl import ioctl as real_ioctl
from io import open as real_open
from os import open as real_os_open, read as real_read, write as real_write
from typing import Any, TypeVar

from . import advice, i2c
from .router import Chip, Router

_IOCTLS = range(0x701, i2c.SMBUS + 1)
# I2C_FUNC_I2C and I2C_FUNC_SMBUS_EMUL, which a Raspberry Pi's buses have.
_USUAL_FUNCTIONS = 0x0eff0009
# The I2C specification reserves this address, so no chip answers there.
_NOBODY = 0x03
_Struct = TypeVar("_Struct", bound=ctypes.Structure)


def _bus_path(name: object) -> str | None:
    """The path as a string, if it is that of an I2C bus."""
    if not isinstance(name, (str, bytes, os.PathLike)):
        return None
    path = os.fsdecode(name)
    return path if path.startswith("/dev/") and "\0" not in path \
        and i2c.bus_number(path) is not None else None


def _identity(fd: int) -> tuple[int, int] | None:
    try:
        status = os.fstat(fd)
    except OSError:
        return None
    return status.st_dev, status.st_ino


def _struct(kind: type[_Struct], argument: Any) -> _Struct:
    """An ioctl's argument, which is a buffer or its address."""
    if isinstance(argument, int):
        return kind.from_address(argument)
    return kind.from_buffer_copy(argument)


class _OpenBus:
    """One descriptor of /dev/i2c-N.

    A bus that cannot be opened gets a placeholder for a descriptor, because
    the program may need it only for the panel.
    """

    def __init__(self, router: Router, path: str, flags: int) -> None:
        self._router = router
        # The router probes through a descriptor of its own.
        self._adapter = i2c.Adapter(path)
        self._failure: OSError | None = None
        self.chip: Chip | None = None
        try:
            self.fd = real_os_open(path, flags & ~os.O_CREAT)
        except (FileNotFoundError, PermissionError) as error:
            # Its traceback would keep the program's objects alive at exit.
            self._failure = error.with_traceback(None)
            self.fd = os.memfd_create("i2c")
        self.identity = _identity(self.fd)

    def _need_real_bus(self) -> None:
        if self._failure:
            raise advice.on_missing_bus(self._failure, self._adapter.path)

    def _select(self, request: int, address: int) -> None:
        try:
            chip = self._router.chip_at(self._adapter, address)
        finally:
            self._adapter.close()
        # While a panel is selected, a write that gets past us must not reach
        # the chip that was selected before.
        if not self._failure and not (chip and self.chip):
            _real_ioctl(self.fd, request, _NOBODY if chip else address)
        self.chip = chip

    def _smbus(self, chip: Chip, transfer: i2c.Transfer) -> None:
        # A caller's union may be only as large as its kind of transfer needs.
        size = {i2c.QUICK: 0, i2c.BYTE: 0, i2c.BYTE_DATA: 1, i2c.WORD_DATA: 2,
                i2c.PROC_CALL: 2}.get(transfer.size, i2c.UNION_SIZE)
        if transfer.size > i2c.I2C_BLOCK_DATA or not transfer.data and (
                size or transfer.size == i2c.BYTE and transfer.read_write):
            raise OSError(errno.EINVAL, os.strerror(errno.EINVAL))
        answer = self._router.play_smbus(
            chip, bool(transfer.read_write), transfer.size, transfer.command,
            ctypes.string_at(transfer.data, size) if size else b"")
        if answer:
            ctypes.memmove(transfer.data, answer, len(answer))

    def _combined(self, combined: i2c.Combined) -> int:
        try:
            others = self._router.play_messages(
                self._adapter, combined.msgs[:combined.nmsgs])
        finally:
            self._adapter.close()
        if others:
            self._need_real_bus()
            real_ioctl(self.fd, i2c.RDWR, i2c.Combined.of(others))
        return int(combined.nmsgs)

    def ioctl(self, request: int, argument: Any, mutate: bool) -> Any:
        if request in (i2c.SLAVE, i2c.SLAVE_FORCE) \
                and isinstance(argument, int):
            self._select(request, argument)
            return 0

        result, answer = 0, None
        if request == i2c.RDWR:
            result = self._combined(_struct(i2c.Combined, argument))
        elif request == i2c.SMBUS and self.chip:
            self._smbus(self.chip, _struct(i2c.Transfer, argument))
        elif not self._failure:
            return real_ioctl(self.fd, request, argument, mutate)
        elif request == i2c.SMBUS:
            self._need_real_bus()
        elif request == i2c.FUNCS and not isinstance(argument, int):
            size = memoryview(argument).nbytes
            kind = ctypes.c_uint32 if size < 8 else ctypes.c_ulong
            answer = bytes(kind(_USUAL_FUNCTIONS)).ljust(size, b"\0")[:size]

        # As fcntl.ioctl(): the result, or else the buffer's new contents.
        if isinstance(argument, int):
            return result
        if not mutate or memoryview(argument).readonly:
            return answer or bytes(argument)
        if answer:
            (ctypes.c_char * len(answer)).from_buffer(argument).raw = answer
        return result

    def read(self, length: int) -> bytes:
        if self.chip:
            return self._router.play(self.chip, b"", length)
        self._need_real_bus()
        return real_read(self.fd, length)

    def write(self, data: Any) -> int:
        if self.chip:
            self._router.play(self.chip, bytes(memoryview(data)))
            return memoryview(data).nbytes
        self._need_real_bus()
        return real_write(self.fd, data)


def _real_ioctl(fd: Any, request: int, *arguments: Any) -> Any:
    """An ioctl of i2c-dev, with an explanation of EBUSY."""
    try:
        return real_ioctl(fd, request, *arguments)
    except OSError as error:
        if error.errno != errno.EBUSY or request != i2c.SLAVE:
            raise
        bus = os.minor(os.fstat(_number(fd)).st_rdev)
        raise advice.on_busy_address(bus, arguments[0]) from None


def _number(file: Any) -> int:
    return file if isinstance(file, int) else int(file.fileno())


class _BusFile(io.FileIO):
    """A bus as a file object. FileIO itself would not call os.read()."""

    def read(self, size: int | None = -1, /) -> bytes:
        if size is None or size < 0:
            return self.readall()
        return os.read(self.fileno(), size)

    def readinto(self, buffer: Any, /) -> int:
        with memoryview(buffer) as view, view.cast("B") as space:
            data = self.read(len(space))
            space[:len(data)] = data
        return len(data)

    def write(self, data: Any, /) -> int:
        return os.write(self.fileno(), data)


class _Calls:
    """The replacements.

    They are bound methods because those, like the built-in functions that
    they replace, do not take a self when a class has them as attributes.
    """

    def __init__(self, router: Router) -> None:
        self._router = router
        self._buses: dict[int, _OpenBus] = {}

    def _bus(self, fd: int) -> _OpenBus | None:
        """Closing is not seen, so check that the number is still a bus's."""
        bus = self._buses.get(fd)
        if bus and bus.identity != _identity(fd):
            self._buses.pop(fd, None)
            return None
        return bus

    def os_open(self, path: Any, flags: int, *args: Any, **kwargs: Any) -> int:
        name = _bus_path(path)
        if not name:
            return real_os_open(path, flags, *args, **kwargs)
        bus = _OpenBus(self._router, name, flags)
        self._buses[bus.fd] = bus
        return bus.fd

    def open(self, file: Any, mode: str = "r", buffering: int = -1,
             encoding: str | None = None, errors: str | None = None,
             newline: str | None = None, closefd: bool = True,
             opener: Any = None) -> Any:
        if not (self._bus(file) if isinstance(file, int) else _bus_path(file)):
            return real_open(file, mode, buffering, encoding, errors, newline,
                             closefd, opener)

        raw = _BusFile(file, mode.replace("t", ""), closefd,
                       opener or self.os_open)
        if not buffering:
            return raw
        size = buffering if buffering > 1 else io.DEFAULT_BUFFER_SIZE
        buffered: Any = io.BufferedRandom(raw, size) if "+" in mode \
            else io.BufferedReader(raw, size) if "r" in mode \
            else io.BufferedWriter(raw, size)
        return buffered if "b" in mode else io.TextIOWrapper(
            buffered, encoding, errors, newline, buffering == 1)

    def read(self, fd: int, length: int, /) -> bytes:
        bus = self._bus(fd)
        return bus.read(length) if bus else real_read(fd, length)

    def write(self, fd: int, data: Any, /) -> int:
        bus = self._bus(fd)
        return bus.write(data) if bus else real_write(fd, data)

    def ioctl(self, fd: Any, request: int, argument: Any = 0,
              mutate: bool = True, /) -> Any:
        if request not in _IOCTLS:
            return real_ioctl(fd, request, argument, mutate)
        bus = self._bus(_number(fd))
        return bus.ioctl(request, argument, mutate) if bus \
            else _real_ioctl(fd, request, argument, mutate)


def install(router: Router) -> None:
    calls = _Calls(router)
    vars(builtins).update(open=calls.open)
    vars(io).update(open=calls.open)
    vars(os).update(open=calls.os_open, read=calls.read, write=calls.write)
    vars(fcntl).update(ioctl=calls.ioctl)
    # shutil looks there before it uses os.open() to remove a tree safely.
    os.supports_dir_fd.add(os.open)
