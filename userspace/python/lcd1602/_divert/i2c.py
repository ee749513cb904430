# SPDX-License-Identifier: MIT
"""The interface of /dev/i2c-N, from <linux/i2c-dev.h>, and a real bus."""

from __future__ import annotations

import ctypes
import errno
import io
import os
import re
from fcntl import ioctl
from typing import Any, Iterable, Iterator, Sequence

from . import advice

# Kinds of SMBus transfer.
QUICK, BYTE, BYTE_DATA, WORD_DATA, PROC_CALL, BLOCK_DATA = range(6)
I2C_BLOCK_BROKEN, BLOCK_PROC_CALL, I2C_BLOCK_DATA = 6, 7, 8

BLOCK_MAX = 32
# The size of a union i2c_smbus_data.
UNION_SIZE = BLOCK_MAX + 2
# A message's flag I2C_M_RD.
READ = 0x1

# The ioctls.
SLAVE, FUNCS, SLAVE_FORCE, RDWR, PEC, SMBUS = (
    0x703, 0x705, 0x706, 0x707, 0x708, 0x720)
_FUNC_QUICK = 0x10000
# Reading can hang the controller or the light of a module with no backpack.
_NEVER_READ = 0x3e, 0x6b


class Message(ctypes.Structure):
    """A struct i2c_msg, as smbus2 offers it."""

    _fields_ = [
        ("addr", ctypes.c_uint16), ("flags", ctypes.c_uint16),
        ("len", ctypes.c_uint16), ("buf", ctypes.POINTER(ctypes.c_char)),
    ]

    @classmethod
    def read(cls, address: int, length: int) -> Message:
        return cls(address, READ, length, ctypes.create_string_buffer(length))

    @classmethod
    def write(cls, address: int, buf: str | Iterable[int]) -> Message:
        data = buf.encode("latin-1") if isinstance(buf, str) else bytes(buf)
        return cls(address, 0, len(data),
                   ctypes.create_string_buffer(data, len(data)))

    def __bytes__(self) -> bytes:
        return ctypes.string_at(self.buf, self.len)

    def __iter__(self) -> Iterator[int]:
        return iter(bytes(self))

    def __len__(self) -> int:
        return int(self.len)


class Combined(ctypes.Structure):
    """A struct i2c_rdwr_ioctl_data."""

    _fields_ = [("msgs", ctypes.POINTER(Message)), ("nmsgs", ctypes.c_uint32)]

    @classmethod
    def of(cls, messages: Sequence[Any]) -> Combined:
        """The messages may be smbus2's own, which have the same fields."""
        return cls((Message * len(messages))(*(
            Message(each.addr, each.flags, each.len, each.buf)
            for each in messages)), len(messages))


class Transfer(ctypes.Structure):
    """A struct i2c_smbus_ioctl_data."""

    _fields_ = [
        ("read_write", ctypes.c_uint8), ("command", ctypes.c_uint8),
        ("size", ctypes.c_uint32), ("data", ctypes.POINTER(ctypes.c_char)),
    ]


def bus_number(path: str) -> int | None:
    """N, if the path is /dev/i2c-N or a link to it."""
    match = re.fullmatch("/dev/i2c[-/]([0-9]+)", os.path.realpath(path))
    return int(match[1]) if match else None


class Adapter:
    """A real bus, which is opened only once it is needed."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.number = bus_number(path)
        self._file: io.FileIO | None = None

    def fileno(self) -> int:
        if not self._file:
            try:
                self._file = io.FileIO(self.path, "r+")
            except OSError as error:
                raise advice.on_missing_bus(error, self.path) from None
        return self._file.fileno()

    def close(self) -> None:
        if self._file:
            self._file.close()
        self._file = None

    def functions(self) -> int:
        answer = ctypes.c_ulong()
        ioctl(self, FUNCS, answer)
        return answer.value

    def set_pec(self, on: bool) -> None:
        ioctl(self, PEC, int(on))

    def transfer(self, address: int, force: bool, read: bool, kind: int,
                 command: int, data: bytes) -> bytes:
        """Takes and returns the bytes of a union i2c_smbus_data."""
        union = ctypes.create_string_buffer(data, UNION_SIZE)
        try:
            ioctl(self, SLAVE_FORCE if force else SLAVE, address)
        except OSError as error:
            if error.errno != errno.EBUSY or self.number is None:
                raise
            raise advice.on_busy_address(self.number, address) from None
        ioctl(self, SMBUS, Transfer(read, command, kind, union))
        return union.raw

    def combine(self, messages: Sequence[Any]) -> None:
        ioctl(self, RDWR, Combined.of(messages))

    def answers(self, address: int) -> bool:
        """Whether a chip or a kernel driver has the address. Sends no data."""
        try:
            quick = self.functions() & _FUNC_QUICK
            if quick or address not in _NEVER_READ:
                self.transfer(address, False, not quick,
                              QUICK if quick else BYTE, 0, b"")
        except OSError as error:
            return error.errno == errno.EBUSY
        return True
