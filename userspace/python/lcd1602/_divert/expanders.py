# SPDX-License-Identifier: MIT
"""Models of the I2C expanders on backpacks, and on Adafruit's plate."""

from __future__ import annotations

import time
from typing import Sequence

from .._evdev import HeldKeys
from .._panel import Panel
from . import advice, wiring
from .parallel import ParallelBus
from .wiring import Wiring

# The registers that each port of an MCP230xx has, by the datasheet's names.
_IODIR, _IPOL, _IOCON, _INTF, _INTCAP, _GPIO, _OLAT = 0, 1, 5, 7, 8, 9, 10
_REGISTERS = 11
_IOCON_BANK, _IOCON_SEQOP = 0x80, 0x20
# With IOCON.BANK set, the registers of port B start here.
_SECOND_BANK = 0x10

# The plate's keys and its red, green and blue lights. All are active low.
_KEY_PINS = {"select": 0x01, "right": 0x02, "down": 0x04, "up": 0x08,
             "left": 0x10}
_LIGHT_PINS = 0x40, 0x80, 0x100
# Programs poll the keys in a loop that only the bus slows down. Without a wait
# in its place, they would take a whole CPU.
_KEY_POLL_SECONDS = 0.002


class Pcf8574:
    """It has no registers: every byte that is written lands on its pins."""

    def __init__(self, panel: Panel, wirings: Sequence[Wiring]) -> None:
        self._bus = ParallelBus(panel, wirings)
        self._port = 0

    def write(self, data: bytes) -> None:
        for byte in data:
            self._port = byte
            self._bus.drive(byte)

    def read(self, length: int) -> bytes:
        return bytes([self._port & ~self._bus.pulled_low()]) * length


class Mcp23008:
    """A write's first byte sets the register pointer."""

    _PORTS = 1

    def __init__(self, panel: Panel, wirings: Sequence[Wiring]) -> None:
        self._bus = ParallelBus(panel, wirings)
        self._pointer = 0
        # As at power-on: every pin is an input.
        self._ports = [bytearray([0xff] + [0] * (_REGISTERS - 1))
                       for _ in range(self._PORTS)]

    def _all_ports(self, register: int) -> int:
        return sum(port[register] << 8 * index
                   for index, port in enumerate(self._ports))

    def _next_register(self) -> tuple[int, int]:
        """The port and register at the pointer, which then moves on."""
        register = self._pointer
        if not self._ports[0][_IOCON] & _IOCON_SEQOP:
            self._pointer = register + 1 if register < _OLAT else 0
        return 0, register

    def _update_pins(self) -> None:
        self._bus.drive(self._all_ports(_OLAT), ~self._all_ports(_IODIR))

    def _pulled_low(self, port: int) -> int:
        """The pins of a port that the rest of the board holds low."""
        return self._bus.pulled_low() >> 8 * port & 0xff

    def write(self, data: bytes) -> None:
        if data:
            self._pointer = data[0]
        for byte in data[1:]:
            port, register = self._next_register()
            if register == _IOCON:
                # The ports share this register.
                for each in self._ports:
                    each[_IOCON] = byte
            elif register < _REGISTERS and register not in (_INTF, _INTCAP):
                self._ports[port][_OLAT if register == _GPIO
                                  else register] = byte
                self._update_pins()

    def _read_register(self) -> int:
        port, register = self._next_register()
        values = self._ports[port]
        if register != _GPIO:
            return values[register] if register < _REGISTERS else 0
        inputs = ~self._pulled_low(port) ^ values[_IPOL]
        return inputs & values[_IODIR] | values[_OLAT] & ~values[_IODIR]

    def read(self, length: int) -> bytes:
        return bytes(self._read_register() for _ in range(length))


class Plate(Mcp23008):
    """Adafruit's plate: an MCP23017, which has two such ports."""

    _PORTS = 2

    def __init__(self, panel: Panel, monochrome: bool) -> None:
        super().__init__(panel, [wiring.PLATE])
        self._panel = panel
        self._keys: HeldKeys | None = None
        self._keys_failed = False
        # Whether the keys have been read since the last write to a pin.
        self._is_polling = False
        self._light_pins = _LIGHT_PINS[:1] * 3 if monochrome else _LIGHT_PINS
        self._rgb: list[int] | None = None

    def _next_register(self) -> tuple[int, int]:
        pointer, iocon = self._pointer, self._ports[0][_IOCON]
        if not iocon & _IOCON_BANK:
            # The ports' registers come in pairs: port A's, then port B's.
            self._pointer = pointer ^ 1 if iocon & _IOCON_SEQOP \
                else (pointer + 1) % (2 * _REGISTERS)
            return pointer % 2, pointer // 2

        port, register = divmod(pointer % (2 * _SECOND_BANK), _SECOND_BANK)
        if not iocon & _IOCON_SEQOP:
            self._pointer = pointer + 1 if register < _OLAT \
                else (1 - port) * _SECOND_BANK
        return port, register

    def _update_pins(self) -> None:
        super()._update_pins()
        self._is_polling = False
        inputs = self._all_ports(_IODIR)
        dark = inputs | self._all_ports(_OLAT)
        rgb = [0 if dark & pin else 255 for pin in self._light_pins]
        # The light stays as it is until the program first drives a pin of it.
        driven = any(pin & ~inputs for pin in self._light_pins)
        if rgb != self._rgb and (driven or self._rgb):
            self._rgb = rgb
            self._bus.backlight.tint(rgb)

    def _held_keys(self) -> set[str]:
        # Some libraries read this port for every write, so keys that cannot
        # be read must not stop the text.
        if self._keys_failed:
            return set()
        try:
            self._keys = self._keys or HeldKeys(self._panel.fileno())
            return self._keys.read()
        except OSError as error:
            self._keys_failed = True
            advice.say(f"the plate's keys will not work: {error}")
            return set()

    def _pulled_low(self, port: int) -> int:
        if port:
            return super()._pulled_low(port)
        if self._is_polling:
            time.sleep(_KEY_POLL_SECONDS)
        self._is_polling = True
        return sum(_KEY_PINS.get(key, 0) for key in self._held_keys())
