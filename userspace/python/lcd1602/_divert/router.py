# SPDX-License-Identifier: MIT
"""Decides which I2C addresses are a panel's, and plays transfers on them."""

from __future__ import annotations

import ctypes
import os
import sys
import threading
from typing import Any, Callable, Iterable, Protocol

from .._node import I2cAddress, Node, all_panels, i2c_address_of, read_text
from .._panel import Panel
from . import expanders, i2c, lights, native, wiring

# Where programs expect a PCF8574 or a PCF8574A.
_USUAL_ADDRESSES = 0x27, 0x3f


class Chip(Protocol):
    """The model of a chip on the bus. Each call is one I2C message."""

    def write(self, data: bytes) -> None: ...

    def read(self, length: int) -> bytes: ...


# Makes a chip's model, given the panel that it is to draw on.
_Maker = Callable[[Panel], Chip]


def _main_chip(path: str, node: Node, target: Panel) -> Chip:
    """The chip at the address of the panel with this path and node."""
    with Panel(path, read_only=True) as panel:
        info = panel.info
    if info.bus == "i2c":
        return native.Native(target, info.controller == "st7032")
    if info.bus == "mcp23017":
        return expanders.Plate(target, node.flag("backlight-monochrome"))
    if info.bus == "mcp23008":
        return expanders.Mcp23008(target, [
            wiring.of_backpack(node, wiring.MCP23008), wiring.MCP23008])
    return expanders.Pcf8574(target, [
        wiring.of_backpack(node, wiring.PCF8574), wiring.PCF8574])


def chips_of(path: str, node: Node) -> dict[I2cAddress, _Maker]:
    """The chips of one module, by their addresses."""
    chips: dict[I2cAddress, _Maker] = {}
    if node.address:
        chips[node.address] = lambda target: _main_chip(path, node, target)
        light = lights.CHIPS.get(node.text("backlight-chip"))
        if light:
            address, = node.numbers("backlight-address") or [light.ADDRESS]
            chips[I2cAddress(node.address.bus, address)] = light
        return chips

    # A backpack may also be driven through the GPIOs of gpio-pcf857x.
    expander, pins = wiring.of_gpios(node) or ("", wiring.PCF8574)
    place = i2c_address_of(expander)
    if place and read_text(expander + "/name").startswith("pcf8574"):
        chips[place] = lambda target: expanders.Pcf8574(
            target, [pins, wiring.PCF8574])
    return chips


class Router:
    """Each panel gets its own addresses.

    Where nothing answers, the default panel also gets its addresses on other
    buses, and 0x27 and 0x3f. With $LCD1602_DEVICE set, it gets every panel's.
    """

    def __init__(self, default: Panel) -> None:
        # Reentrant, as the program's signal handlers may use the bus too.
        self._lock = threading.RLock()
        self._default = default
        self._routes: dict[tuple[str, int], Chip | None] = {}

    def _find(self, adapter: i2c.Adapter, address: int) -> Chip | None:
        for path, node in all_panels().items():
            for place, make in chips_of(path, node).items():
                if place == (adapter.number, address):
                    chosen = os.environ.get("LCD1602_DEVICE")
                    return make(self._default if chosen else Panel(path))

        node = Node.of(self._default)
        own = {place.address: make for place, make
               in chips_of(self._default.path, node).items()}
        if address not in (*own, *_USUAL_ADDRESSES) \
                or adapter.answers(address):
            return None
        if address in own:
            return own[address](self._default)
        if self._default.info.bus == "pcf8574":
            return _main_chip(self._default.path, node, self._default)
        return expanders.Pcf8574(self._default, [wiring.PCF8574])

    def chip_at(self, adapter: i2c.Adapter, address: int) -> Chip | None:
        """None means that the address is left to the real bus."""
        key = adapter.path, address
        if key not in self._routes:
            with self._lock:
                if key not in self._routes:
                    self._routes[key] = self._find(adapter, address)
        return self._routes[key]

    def play(self, chip: Chip, data: bytes, length: int = 0) -> bytes:
        """Write to a chip, and then read that many bytes from it."""
        with self._lock:
            if data:
                chip.write(data)
            return chip.read(length) if length else b""

    def play_smbus(self, chip: Chip, read: bool, kind: int, command: int,
                   union: bytes) -> bytes:
        """Takes and returns the bytes of a union i2c_smbus_data."""
        def swap(word: bytes) -> bytes:
            # The bus has the low byte first, and the union the host's order.
            return word if sys.byteorder == "little" else word[::-1]

        sent = bytes([command])
        if kind == i2c.QUICK:
            return b""
        if kind == i2c.BYTE:
            return self.play(chip, b"" if read else sent, read)
        if kind == i2c.BYTE_DATA:
            return self.play(chip, sent if read else sent + union[:1], read)
        if kind in (i2c.WORD_DATA, i2c.PROC_CALL):
            if kind == i2c.PROC_CALL or not read:
                sent += swap(union[:2])
            return swap(self.play(chip, sent,
                                  2 if read or kind == i2c.PROC_CALL else 0))

        # The rest are blocks. In the union, a block's length comes first.
        if kind in (i2c.I2C_BLOCK_DATA, i2c.I2C_BLOCK_BROKEN):
            if not read:
                return self.play(chip, sent + union[1:1 + union[0]])
            length = union[0] if kind == i2c.I2C_BLOCK_DATA else i2c.BLOCK_MAX
            length = min(length, i2c.BLOCK_MAX)
            return bytes([length]) + self.play(chip, sent, length)
        if kind == i2c.BLOCK_PROC_CALL or not read:
            sent += union[:1 + union[0]]
        if kind == i2c.BLOCK_DATA and not read:
            return self.play(chip, sent)
        with self._lock:
            length = min(self.play(chip, sent, 1)[0], i2c.BLOCK_MAX)
            return bytes([length]) + self.play(chip, b"", length)

    def play_messages(self, adapter: i2c.Adapter,
                      messages: Iterable[Any]) -> list[Any]:
        """Plays each struct i2c_msg for a panel, and returns the others."""
        others = []
        with self._lock:
            for message in messages:
                chip = self.chip_at(adapter, message.addr)
                if not chip:
                    others.append(message)
                elif not message.len:
                    pass
                elif message.flags & i2c.READ:
                    ctypes.memmove(message.buf, chip.read(message.len),
                                   message.len)
                else:
                    chip.write(ctypes.string_at(message.buf, message.len))
        return others
