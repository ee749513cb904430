# SPDX-License-Identifier: MIT
"""The class SMBus of smbus and of smbus2, with panels taken off the bus."""

from __future__ import annotations

import ctypes
import errno
import os
import sys
import threading
from typing import Any, ClassVar, Iterable, Optional

from . import i2c
from .parallel import Backpack
from .router import Router

_Force = Optional[bool]


def _word(value: int) -> bytes:
    return (value & 0xffff).to_bytes(2, sys.byteorder)


def _block(data: Iterable[int]) -> bytes:
    block = bytes(byte & 0xff for byte in data)
    if len(block) > i2c.BLOCK_MAX:
        raise ValueError(f"a block has at most {i2c.BLOCK_MAX} bytes")
    return bytes([len(block)]) + block


def _values(block: bytes) -> list[int]:
    return list(block[1:1 + block[0]])


def _play(backpack: Backpack, read: bool, kind: int, command: int,
          data: bytes) -> bytes:
    """A PCF8574 has no registers: a command lands on its pins like data."""
    if kind == i2c.QUICK:
        return b""
    sent = b"" if read else data[kind == i2c.I2C_BLOCK_DATA:]
    if not (read and kind == i2c.BYTE):
        sent = bytes([command]) + sent
    for byte in sent:
        backpack.write(byte)

    pins = bytes([backpack.read()]) * (i2c.BLOCK_MAX + 1)
    return data[:1] + pins if kind == i2c.I2C_BLOCK_DATA else pins


class SMBus:
    """The bus is opened only for other chips, so it need not exist."""

    router: ClassVar[Router]

    def __init__(self, bus: int | str | None = None,
                 force: bool = False) -> None:
        self.force = force
        self._lock = threading.RLock()
        self._adapter: i2c.Adapter | None = None
        self._pec = False
        if bus is not None and bus != -1:
            self.open(bus)

    def __enter__(self) -> SMBus:
        return self

    def __exit__(self, *details: object) -> None:
        self.close()

    def open(self, bus: int | str) -> None:
        self.close()
        self._adapter = i2c.Adapter(
            f"/dev/i2c-{bus}" if isinstance(bus, int) else os.fspath(bus))

    def close(self) -> None:
        if self._adapter:
            self._adapter.close()
        self._adapter = None
        self._pec = False

    @property
    def _bus(self) -> i2c.Adapter:
        if not self._adapter:
            raise OSError(errno.EBADF, "The bus is not open")
        return self._adapter

    @property
    def fd(self) -> int | None:
        return self._adapter.fileno() if self._adapter else None

    @property
    def funcs(self) -> int:
        return self._bus.functions()

    def enable_pec(self, enable: bool = True) -> None:
        self._bus.set_pec(enable)
        self._pec = bool(enable)

    pec = property(lambda self: self._pec, enable_pec)

    def _transfer(self, address: int, force: _Force, read: bool, kind: int,
                  command: int = 0, data: bytes = b"") -> bytes:
        with self.router.lock:
            backpack = self.router.route(self._bus, address)
            if backpack:
                return _play(backpack, read, kind, command & 0xff, data)
        with self._lock:
            return self._bus.transfer(
                address, self.force if force is None else force, read, kind,
                command & 0xff, data)

    def write_quick(self, i2c_addr: int, force: _Force = None) -> None:
        self._transfer(i2c_addr, force, False, i2c.QUICK)

    def read_byte(self, i2c_addr: int, force: _Force = None) -> int:
        return self._transfer(i2c_addr, force, True, i2c.BYTE)[0]

    def write_byte(self, i2c_addr: int, value: int,
                   force: _Force = None) -> None:
        self._transfer(i2c_addr, force, False, i2c.BYTE, value)

    def read_byte_data(self, i2c_addr: int, register: int,
                       force: _Force = None) -> int:
        return self._transfer(i2c_addr, force, True, i2c.BYTE_DATA,
                              register)[0]

    def write_byte_data(self, i2c_addr: int, register: int, value: int,
                        force: _Force = None) -> None:
        self._transfer(i2c_addr, force, False, i2c.BYTE_DATA, register,
                       bytes([value & 0xff]))

    def read_word_data(self, i2c_addr: int, register: int,
                       force: _Force = None) -> int:
        return int.from_bytes(self._transfer(
            i2c_addr, force, True, i2c.WORD_DATA, register)[:2],
            sys.byteorder)

    def write_word_data(self, i2c_addr: int, register: int, value: int,
                        force: _Force = None) -> None:
        self._transfer(i2c_addr, force, False, i2c.WORD_DATA, register,
                       _word(value))

    def process_call(self, i2c_addr: int, register: int, value: int,
                     force: _Force = None) -> int:
        return int.from_bytes(self._transfer(
            i2c_addr, force, False, i2c.PROC_CALL, register,
            _word(value))[:2], sys.byteorder)

    def read_block_data(self, i2c_addr: int, register: int,
                        force: _Force = None) -> list[int]:
        return _values(self._transfer(i2c_addr, force, True, i2c.BLOCK_DATA,
                                      register))

    def write_block_data(self, i2c_addr: int, register: int,
                         data: Iterable[int], force: _Force = None) -> None:
        self._transfer(i2c_addr, force, False, i2c.BLOCK_DATA, register,
                       _block(data))

    def block_process_call(self, i2c_addr: int, register: int,
                           data: Iterable[int],
                           force: _Force = None) -> list[int]:
        return _values(self._transfer(
            i2c_addr, force, False, i2c.BLOCK_PROC_CALL, register,
            _block(data)))

    def read_i2c_block_data(self, i2c_addr: int, register: int,
                            length: int = i2c.BLOCK_MAX,
                            force: _Force = None) -> list[int]:
        return _values(self._transfer(
            i2c_addr, force, True, i2c.I2C_BLOCK_DATA, register,
            _block(bytes(length))))

    def write_i2c_block_data(self, i2c_addr: int, register: int,
                             data: Iterable[int],
                             force: _Force = None) -> None:
        self._transfer(i2c_addr, force, False, i2c.I2C_BLOCK_DATA, register,
                       _block(data))

    def i2c_rdwr(self, *i2c_msgs: Any) -> None:
        real = []
        with self.router.lock:
            for message in i2c_msgs:
                backpack = self.router.route(self._bus, message.addr)
                if not backpack:
                    real.append(message)
                elif message.flags & i2c.READ:
                    ctypes.memset(message.buf, backpack.read(), message.len)
                else:
                    for byte in ctypes.string_at(message.buf, message.len):
                        backpack.write(byte)
        if real:
            self._bus.combine(real)
