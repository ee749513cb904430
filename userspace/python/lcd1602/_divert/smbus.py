# SPDX-License-Identifier: MIT
"""A replacement for the class SMBus, for smbus and for a missing smbus2.

The module smbus is written in C, so i2cdev.py does not see its system calls.
"""

from __future__ import annotations

import errno
import importlib
import os
import sys
import threading
from typing import Any, ClassVar, Iterable, Optional

from . import i2c, imports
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
        chip = self.router.chip_at(self._bus, address)
        if chip:
            return self.router.play_smbus(chip, read, kind, command & 0xff,
                                          data)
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
        others = self.router.play_messages(self._bus, i2c_msgs)
        if others:
            self._bus.combine(others)


def install(router: Router) -> None:
    """An smbus2 that is installed stays as it is, and goes through i2cdev."""
    SMBus.router = router
    names = ["smbus"]
    try:
        importlib.import_module("smbus2")
    except ImportError:
        names += "smbus2", "smbus2.smbus2"
    for name in names:
        imports.supply(name, SMBus=SMBus, i2c_msg=i2c.Message)
