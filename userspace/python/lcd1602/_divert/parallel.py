# SPDX-License-Identifier: MIT
"""Makes instructions of what a program sets a PCF8574's pins to."""

from __future__ import annotations

from typing import NamedTuple, Sequence

from .._controller import Controller


class Wiring(NamedTuple):
    """A backpack's pins, as masks."""

    rs: int = 0x01
    rw: int = 0x02
    enable: int = 0x04
    light: int = 0x08
    data: tuple[int, ...] = (0x10, 0x20, 0x40, 0x80)
    light_active_low: bool = False


class Backpack:
    """A PCF8574 with a controller behind it.

    The program may be for any of the wirings. Its first pulse of E tells.
    The controller starts as the driver leaves one, in 4-bit mode.
    """

    def __init__(self, controller: Controller,
                 wirings: Sequence[Wiring]) -> None:
        self._controller = controller
        self._wirings = list(dict.fromkeys(wirings))
        self._port = 0
        self._lit: bool | None = None
        self._wide = False
        self._high_half: int | None = None
        self._answer = 0

    def write(self, port: int) -> None:
        before, self._port = self._port, port
        if len(self._wirings) > 1:
            pulsed = [wiring for wiring in self._wirings
                      if before ^ port == wiring.enable == before & ~port]
            if not pulsed:
                return
            self._wirings = pulsed[:1]
        wiring = self._wirings[0]

        lit = bool(port & wiring.light) != wiring.light_active_low
        if wiring.light and lit != self._lit:
            self._lit = lit
            self._controller.set_light(lit)

        if port & ~before & wiring.enable:
            self._rise(wiring, port)
        elif before & ~port & wiring.enable:
            self._fall(wiring, before)

    def read(self) -> int:
        wiring, port = self._wirings[0], self._port
        if port & wiring.enable and port & wiring.rw:
            half = self._answer >> 4 if self._high_half is None \
                else self._answer
            for bit, pin in enumerate(wiring.data):
                if not half >> bit & 1:
                    port &= ~pin
        return port

    def _rise(self, wiring: Wiring, port: int) -> None:
        if port & wiring.rw and self._high_half is None:
            # It is never busy.
            self._answer = self._controller.read() if port & wiring.rs \
                else self._controller.address

    def _fall(self, wiring: Wiring, port: int) -> None:
        half = sum(1 << bit for bit, pin in enumerate(wiring.data)
                   if port & pin)
        if self._wide:
            byte = half << 4
        elif self._high_half is None:
            self._high_half = half
            return
        else:
            byte, self._high_half = self._high_half << 4 | half, None

        if port & wiring.rw:
            return
        if port & wiring.rs:
            self._controller.write(byte)
        elif byte & 0xe0 == 0x20:
            self._wide = bool(byte & 0x10)
        else:
            self._controller.instruction(byte)
