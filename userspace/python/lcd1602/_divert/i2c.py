# SPDX-License-Identifier: MIT
"""A real I2C bus, through /dev/i2c-N. See <linux/i2c-dev.h>."""

from __future__ import annotations

import ctypes
import errno
import fcntl
import os
from typing import Any, Iterable, Iterator, Sequence

# Kinds of SMBus transfer.
QUICK, BYTE, BYTE_DATA, WORD_DATA, PROC_CALL, BLOCK_DATA = range(6)
BLOCK_PROC_CALL, I2C_BLOCK_DATA = 7, 8

BLOCK_MAX = 32
READ = 0x1

_SLAVE, _FUNCS, _SLAVE_FORCE, _RDWR, _PEC, _SMBUS = (
    0x703, 0x705, 0x706, 0x707, 0x708, 0x720)
_FUNC_QUICK = 0x10000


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


class _Combined(ctypes.Structure):
    _fields_ = [("msgs", ctypes.POINTER(Message)), ("nmsgs", ctypes.c_uint32)]


class _Transfer(ctypes.Structure):
    _fields_ = [
        ("read_write", ctypes.c_uint8), ("command", ctypes.c_uint8),
        ("size", ctypes.c_uint32), ("data", ctypes.POINTER(ctypes.c_char)),
    ]


class Adapter:
    """A bus that is opened only once it is needed."""

    def __init__(self, path: str) -> None:
        self.path = path
        self._file: Any = None

    def fileno(self) -> int:
        if not self._file:
            self._file = os.fdopen(os.open(self.path, os.O_RDWR), "r+b", 0)
        return int(self._file.fileno())

    def close(self) -> None:
        if self._file:
            self._file.close()
        self._file = None

    def functions(self) -> int:
        answer = ctypes.c_ulong()
        fcntl.ioctl(self, _FUNCS, answer)
        return answer.value

    def set_pec(self, on: bool) -> None:
        fcntl.ioctl(self, _PEC, int(on))

    def transfer(self, address: int, force: bool, read: bool, kind: int,
                 command: int, data: bytes) -> bytes:
        """Takes and returns the bytes of a union i2c_smbus_data."""
        union = ctypes.create_string_buffer(data, BLOCK_MAX + 2)
        fcntl.ioctl(self, _SLAVE_FORCE if force else _SLAVE, address)
        fcntl.ioctl(self, _SMBUS, _Transfer(read, command, kind, union))
        return union.raw

    def combine(self, messages: Sequence[Any]) -> None:
        """The messages may be smbus2's own, which have the same fields."""
        array = (Message * len(messages))(*(
            Message(each.addr, each.flags, each.len, each.buf)
            for each in messages))
        fcntl.ioctl(self, _RDWR, _Combined(array, len(messages)))

    def answers(self, address: int) -> bool:
        """Whether a chip or a kernel driver has the address. Sends no data."""
        try:
            quick = self.functions() & _FUNC_QUICK
            self.transfer(address, False, not quick, QUICK if quick else BYTE,
                          0, b"")
        except OSError as error:
            return error.errno == errno.EBUSY
        return True
