# SPDX-License-Identifier: MIT
"""A stand-in for smbus or smbus2, where one of them is not installed."""

from __future__ import annotations

import ctypes
import errno
import importlib.machinery
import io
import sys
import threading
import types
from fcntl import ioctl
from typing import Any, Iterable, Iterator, Optional, Sequence

# From <linux/i2c-dev.h>: the ioctls, the kinds of transfer, and I2C_M_RD.
_SLAVE, _FUNCS, _SLAVE_FORCE, _RDWR, _PEC, _SMBUS = (
    0x703, 0x705, 0x706, 0x707, 0x708, 0x720)
_QUICK, _BYTE, _BYTE_DATA, _WORD_DATA, _PROC_CALL, _BLOCK_DATA = range(6)
_BLOCK_PROC_CALL, _I2C_BLOCK_DATA = 7, 8
_READ = 0x1
_BLOCK_MAX = 32

_Force = Optional[bool]


class Message(ctypes.Structure):
    """A struct i2c_msg, as smbus2 offers it."""

    _fields_ = [
        ("addr", ctypes.c_uint16), ("flags", ctypes.c_uint16),
        ("len", ctypes.c_uint16), ("buf", ctypes.POINTER(ctypes.c_char)),
    ]

    @classmethod
    def read(cls, address: int, length: int) -> Message:
        return cls(address, _READ, length, ctypes.create_string_buffer(length))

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
    """A struct i2c_rdwr_ioctl_data."""

    _fields_ = [("msgs", ctypes.POINTER(Message)), ("nmsgs", ctypes.c_uint32)]

    @classmethod
    def of(cls, messages: Sequence[Any]) -> _Combined:
        """The messages may be smbus2's own, which have the same fields."""
        return cls((Message * len(messages))(*(
            Message(each.addr, each.flags, each.len, each.buf)
            for each in messages)), len(messages))


class _Transfer(ctypes.Structure):
    """A struct i2c_smbus_ioctl_data."""

    _fields_ = [
        ("read_write", ctypes.c_uint8), ("command", ctypes.c_uint8),
        ("size", ctypes.c_uint32), ("data", ctypes.POINTER(ctypes.c_char)),
    ]


def _word(value: int) -> bytes:
    return (value & 0xffff).to_bytes(2, sys.byteorder)


def _block(data: Iterable[int]) -> bytes:
    block = bytes(byte & 0xff for byte in data)
    if len(block) > _BLOCK_MAX:
        raise ValueError(f"a block has at most {_BLOCK_MAX} bytes")
    return bytes([len(block)]) + block


def _values(block: bytes) -> list[int]:
    return list(block[1:1 + block[0]])


class SMBus:
    """It has the methods of both modules."""

    def __init__(self, bus: int | str | None = None,
                 force: bool = False) -> None:
        self.force = force
        self._lock = threading.RLock()
        self._file: io.FileIO | None = None
        self._selected: tuple[int, bool] | None = None
        self._pec = False
        if bus is not None and bus != -1:
            self.open(bus)

    def __enter__(self) -> SMBus:
        return self

    def __exit__(self, *details: object) -> None:
        self.close()

    def open(self, bus: int | str) -> None:
        self.close()
        self._file = io.FileIO(
            f"/dev/i2c-{bus}" if isinstance(bus, int) else bus, "r+")

    def close(self) -> None:
        if self._file:
            self._file.close()
        self._file = self._selected = None
        self._pec = False

    def _ioctl(self, number: int, argument: Any) -> None:
        if not self._file:
            raise OSError(errno.EBADF, "The bus is not open")
        ioctl(self._file, number, argument)

    @property
    def fd(self) -> int | None:
        return self._file.fileno() if self._file else None

    @property
    def funcs(self) -> int:
        answer = ctypes.c_ulong()
        self._ioctl(_FUNCS, answer)
        return answer.value

    def enable_pec(self, enable: bool = True) -> None:
        self._ioctl(_PEC, int(enable))
        self._pec = bool(enable)

    pec = property(lambda self: self._pec, enable_pec)

    def _transfer(self, address: int, force: _Force, read: bool, kind: int,
                  command: int = 0, data: bytes = b"") -> bytes:
        """Takes and returns the bytes of a union i2c_smbus_data."""
        union = ctypes.create_string_buffer(data, _BLOCK_MAX + 2)
        force = self.force if force is None else force
        with self._lock:
            if self._selected != (address, force):
                self._ioctl(_SLAVE_FORCE if force else _SLAVE, address)
                self._selected = address, force
            self._ioctl(_SMBUS, _Transfer(read, command & 0xff, kind, union))
        return union.raw

    def write_quick(self, i2c_addr: int, force: _Force = None) -> None:
        self._transfer(i2c_addr, force, False, _QUICK)

    def read_byte(self, i2c_addr: int, force: _Force = None) -> int:
        return self._transfer(i2c_addr, force, True, _BYTE)[0]

    def write_byte(self, i2c_addr: int, value: int,
                   force: _Force = None) -> None:
        self._transfer(i2c_addr, force, False, _BYTE, value)

    def read_byte_data(self, i2c_addr: int, register: int,
                       force: _Force = None) -> int:
        return self._transfer(i2c_addr, force, True, _BYTE_DATA,
                              register)[0]

    def write_byte_data(self, i2c_addr: int, register: int, value: int,
                        force: _Force = None) -> None:
        self._transfer(i2c_addr, force, False, _BYTE_DATA, register,
                       bytes([value & 0xff]))

    def read_word_data(self, i2c_addr: int, register: int,
                       force: _Force = None) -> int:
        return int.from_bytes(self._transfer(
            i2c_addr, force, True, _WORD_DATA, register)[:2],
            sys.byteorder)

    def write_word_data(self, i2c_addr: int, register: int, value: int,
                        force: _Force = None) -> None:
        self._transfer(i2c_addr, force, False, _WORD_DATA, register,
                       _word(value))

    def process_call(self, i2c_addr: int, register: int, value: int,
                     force: _Force = None) -> int:
        return int.from_bytes(self._transfer(
            i2c_addr, force, False, _PROC_CALL, register,
            _word(value))[:2], sys.byteorder)

    def read_block_data(self, i2c_addr: int, register: int,
                        force: _Force = None) -> list[int]:
        return _values(self._transfer(i2c_addr, force, True, _BLOCK_DATA,
                                      register))

    def write_block_data(self, i2c_addr: int, register: int,
                         data: Iterable[int], force: _Force = None) -> None:
        self._transfer(i2c_addr, force, False, _BLOCK_DATA, register,
                       _block(data))

    def block_process_call(self, i2c_addr: int, register: int,
                           data: Iterable[int],
                           force: _Force = None) -> list[int]:
        return _values(self._transfer(
            i2c_addr, force, False, _BLOCK_PROC_CALL, register,
            _block(data)))

    def read_i2c_block_data(self, i2c_addr: int, register: int,
                            length: int = _BLOCK_MAX,
                            force: _Force = None) -> list[int]:
        return _values(self._transfer(
            i2c_addr, force, True, _I2C_BLOCK_DATA, register,
            _block(bytes(length))))

    def write_i2c_block_data(self, i2c_addr: int, register: int,
                             data: Iterable[int],
                             force: _Force = None) -> None:
        self._transfer(i2c_addr, force, False, _I2C_BLOCK_DATA, register,
                       _block(data))

    def i2c_rdwr(self, *i2c_msgs: Any) -> None:
        self._ioctl(_RDWR, _Combined.of(i2c_msgs))


def supply(name: str) -> types.ModuleType:
    module = types.ModuleType(name)
    vars(module).update(SMBus=SMBus, i2c_msg=Message, smbus2=module,
                        __spec__=importlib.machinery.ModuleSpec(name, None))
    # Some programs import from the real smbus2's inner module.
    sys.modules[f"{name}.smbus2"] = module
    return module
