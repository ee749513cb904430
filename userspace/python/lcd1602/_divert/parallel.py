# SPDX-License-Identifier: MIT
"""Decodes the HD44780's parallel bus: RS, R/W, E and four or eight data lines.

The levels come from an expander's pins, or from RPi.GPIO.
"""

from __future__ import annotations

from typing import Sequence

from .._controller import Backlight, Controller, controllers_of
from .._panel import Panel
from . import advice
from .wiring import Wiring

# RS, as a bit above the eight data lines in one pulse's value.
_DATA = 0x100


def _starts_in_4_bit_mode(pulses: Sequence[int]) -> bool | None:
    """The mode that a program counts on, or None if it is too soon to tell.

    A controller wakes in 8-bit mode, and stays in 4-bit mode once any program
    has put it there. The datasheet's start-up works from both, but some
    programs work only after power-on, and others only after another program.
    """
    nibbles = [pulse >> 4 for pulse in pulses]
    # Pairs of 0 do nothing in either mode.
    while nibbles[:2] == [0, 0]:
        del nibbles[:2]
    if nibbles in ([], [0], [2], [2, 0]):
        return None
    if nibbles[0] != 2:
        return nibbles[0] != 3

    # A 2 is either the lone nibble that switches to 4-bit mode, or the first
    # half of a function set such as 0x28. After the lone nibble comes a whole
    # function set, or an instruction such as 0x0c or 0x01.
    if nibbles[1] == 0:
        return nibbles[2] in (0, 2)
    return nibbles[1] != 2


class _Interface:
    """Makes one controller's bytes out of the pulses on its E line."""

    def __init__(self, controller: Controller, data_lines: int) -> None:
        self._controller = controller
        self._is_4_bit = False
        # The program's first pulses, until they show which mode it counts on.
        self._undecided: list[int] | None = [] if data_lines == 4 else None
        self._high_nibble: int | None = None
        self._answer = 0
        # What the controller puts on DB0-DB7 during a read.
        self.output = 0

    def start_read(self, is_data: bool) -> None:
        if self._high_nibble is None:
            # The busy flag, which is the top bit of the status, is never set.
            self._answer = self._controller.read() if is_data \
                else self._controller.address
            self.output = self._answer
        else:
            self.output = self._answer << 4 & 0xf0

    def end_read(self) -> None:
        if self._is_4_bit:
            self._high_nibble = 0 if self._high_nibble is None else None

    def write(self, pulse: int) -> None:
        """Takes DB0-DB7, plus _DATA if RS is high."""
        if self._undecided is None:
            self._latch(pulse)
            return
        self._undecided.append(pulse)
        is_4_bit = _starts_in_4_bit_mode(self._undecided)
        if is_4_bit is not None:
            pulses, self._undecided = self._undecided, None
            self._is_4_bit = is_4_bit
            for each in pulses:
                self._latch(each)
        elif self._undecided == [0, 0]:
            self._undecided.clear()

    def _latch(self, pulse: int) -> None:
        byte = pulse & 0xff
        if self._is_4_bit and self._high_nibble is None:
            self._high_nibble = byte & 0xf0
            return
        if self._high_nibble is not None:
            byte, self._high_nibble = self._high_nibble | byte >> 4, None

        advice.note_traffic()
        if pulse & _DATA:
            self._controller.write(byte)
        elif byte & 0xe0 == 0x20:
            # A function set, whose bit DL gives the width of the bus.
            self._is_4_bit = not byte & 0x10
        else:
            self._controller.instruction(byte)


class ParallelBus:
    """A panel's pins, as a program drives them.

    If several wirings are possible, the first pulse on an E line picks one.
    """

    def __init__(self, panel: Panel, wirings: Sequence[Wiring]) -> None:
        self.backlight = Backlight(panel)
        self._wirings = list(dict.fromkeys(wirings))
        self._interfaces = [_Interface(controller, len(wirings[0].data))
                            for controller in controllers_of(panel)]
        # The pins that are high, and those whose signal is active.
        self._levels = self._active = 0
        self._lit: bool | None = None

    def _pick_wiring(self, before: int, levels: int) -> Wiring | None:
        if len(self._wirings) > 1:
            fallen = before & ~levels
            pulsed = [wiring for wiring in self._wirings
                      if before ^ levels == fallen != 0
                      and not fallen & ~sum(wiring.enables)]
            if not pulsed:
                return None
            self._wirings = pulsed[:1]
            self._active = before ^ pulsed[0].active_low
        return self._wirings[0]

    def drive(self, levels: int, outputs: int = -1) -> None:
        """Set the pins. Those that are not outputs count as inactive."""
        wiring = self._pick_wiring(self._levels, levels & outputs)
        self._levels = levels & outputs
        if not wiring:
            return
        before = self._active
        now = self._active = (levels ^ wiring.active_low) & outputs

        # The light stays as it is until the program first drives its pin.
        lit = bool(now & wiring.light)
        if lit != self._lit and (outputs & wiring.light or self._lit):
            self._lit = lit
            self.backlight.switch(lit)

        for enable, interface in zip(wiring.enables, self._interfaces):
            if now & ~before & enable and now & wiring.rw:
                interface.start_read(bool(now & wiring.rs))
            elif before & ~now & enable and before & wiring.rw:
                interface.end_read()
            elif before & ~now & enable:
                byte = sum(1 << bit for bit, pin in self._data_pins(wiring)
                           if before & pin)
                interface.write(byte | (_DATA if before & wiring.rs else 0))

    @staticmethod
    def _data_pins(wiring: Wiring) -> list[tuple[int, int]]:
        """Each data line's number, and its pin."""
        return list(enumerate(wiring.data, 8 - len(wiring.data)))

    def pulled_low(self) -> int:
        """The pins that a controller drives low, as it is being read."""
        wiring, low = self._wirings[0], 0
        for enable, interface in zip(wiring.enables, self._interfaces):
            if self._active & enable and self._active & wiring.rw:
                low |= sum(pin for bit, pin in self._data_pins(wiring)
                           if not interface.output >> bit & 1)
        return low
