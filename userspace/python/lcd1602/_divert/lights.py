# SPDX-License-Identifier: MIT
"""Models of the chips that drive the light of a module with no backpack.

Each starts awake, as the driver leaves it, but with every level at 0. The
panel's light stays as it is until the program sets a level or changes what
the levels come to. Blinking and breathing show as a steady light.
"""

from __future__ import annotations

from .._controller import Backlight
from .._panel import Panel
from . import advice


class LightChip:
    """A write's first byte picks a register. The subclasses are the chips."""

    ADDRESS = 0
    # Writing one of these registers always sets the panel's light.
    _LEVELS: tuple[int, ...] = ()
    _AT_START: dict[int, int] = {}

    def __init__(self, panel: Panel) -> None:
        self._backlight = Backlight(panel)
        self._pointer = 0
        self._registers = bytearray(256)
        self._reset(self._AT_START)
        self._shown = self._rgb()

    def _reset(self, values: dict[int, int]) -> None:
        self._registers[:] = (values.get(index, 0) for index in range(256))

    def _rgb(self) -> list[int]:
        return [self._registers[register] for register in self._LEVELS]

    def _show(self, rgb: list[int]) -> None:
        self._backlight.tint(rgb)

    def _next_register(self) -> int:
        register, self._pointer = self._pointer, (self._pointer + 1) % 256
        return register

    def _store(self, register: int, value: int) -> None:
        self._registers[register] = value

    def write(self, data: bytes) -> None:
        if data:
            self._pointer = data[0]
        sets_level = False
        for byte in data[1:]:
            advice.note_traffic()
            register = self._next_register()
            sets_level |= register in self._LEVELS
            self._store(register, byte)
        if sets_level or self._rgb() != self._shown:
            self._shown = self._rgb()
            self._show(self._shown)

    def read(self, length: int) -> bytes:
        return bytes(self._registers[self._next_register()]
                     for _ in range(length))


class Dfrobot(LightChip):
    """The unnamed chip on DFRobot's RGB module from version 2.0 on."""

    ADDRESS = 0x2d
    _LEVELS = 0x01, 0x02, 0x03


class Pca9633(LightChip):
    """On Waveshare's RGB module, and Grove's and DFRobot's first ones."""

    ADDRESS = 0x60
    _MODE1, _MODE2, _GRPPWM, _LEDOUT = 0x00, 0x01, 0x06, 0x08
    _SLEEP, _DMBLNK = 0x10, 0x20
    _LEVELS = 0x04, 0x03, 0x02
    _AT_START = {_GRPPWM: 0xff, _LEDOUT: 0xaa}
    # The registers that the pointer goes round, by its top three bits.
    _INCREMENTS = {4: (0x0, 0xc), 5: (0x2, 0x5), 6: (0x6, 0x7), 7: (0x2, 0x7)}

    def _next_register(self) -> int:
        register = self._pointer & 0x0f
        first, last = self._INCREMENTS.get(self._pointer >> 5,
                                           (register, register))
        self._pointer = self._pointer & 0xe0 \
            | (first if register == last else (register + 1) % 16)
        return register

    def _rgb(self) -> list[int]:
        registers, rgb = self._registers, []
        group = 255 if registers[self._MODE2] & self._DMBLNK \
            else registers[self._GRPPWM]
        for output in 2, 1, 0:
            duty = 0 if registers[self._MODE1] & self._SLEEP \
                else registers[0x02 + output]
            # Two bits an output: off, on, its own PWM, or the group's too.
            state = registers[self._LEDOUT] >> 2 * output & 3
            rgb.append((0, 255, duty, duty * group // 255)[state])
        return rgb


class Sgm31323(LightChip):
    """On Grove's RGB module from version 5 on."""

    ADDRESS = 0x30
    _CONTROL, _RESET, _CHANNELS, _HIGHEST_CURRENT = 0x00, 0x07, 0x04, 0xbf
    _LEVELS = 0x06, 0x07, 0x08
    _AT_START = {_CHANNELS: 0x15}

    def _store(self, register: int, value: int) -> None:
        if register == self._CONTROL and value == self._RESET:
            self._reset({})
        else:
            super()._store(register, value)

    def _rgb(self) -> list[int]:
        # Rounded up, so that the driver works out the same current again. A
        # channel that is on glows even at its least current.
        return [min(max(-(-current * 255 // self._HIGHEST_CURRENT), 1), 255)
                if self._registers[self._CHANNELS] >> 2 * channel & 3 else 0
                for channel, current in enumerate(super()._rgb())]


class Sn3193(LightChip):
    """On the one-colour modules of Waveshare, and DFRobot's version 1.1."""

    ADDRESS = 0x6b
    _SHUTDOWN, _DUTY, _UPDATE, _OUTPUTS, _RESET = 0x00, 0x04, 0x07, 0x1d, 0x2f
    _LEVELS = (_UPDATE,)
    _AT_START = {_SHUTDOWN: 0x20, _OUTPUTS: 0x01}
    _latched_duty = 0

    def _store(self, register: int, value: int) -> None:
        super()._store(register, value)
        if register == self._RESET:
            self._reset({self._SHUTDOWN: 0x01, self._OUTPUTS: 0x01})
        if register in (self._RESET, self._UPDATE):
            self._latched_duty = self._registers[self._DUTY] \
                if self._registers[self._OUTPUTS] & 1 else 0

    def _rgb(self) -> list[int]:
        # Bit 5 enables the channels, and bit 0 shuts the chip down.
        running = self._registers[self._SHUTDOWN] & 0x21 == 0x20
        return [self._latched_duty if running else 0] * 3

    def _show(self, rgb: list[int]) -> None:
        self._backlight.dim(rgb[0])


# By the value of the property backlight-chip.
CHIPS: dict[str, type[LightChip]] = {
    "dfrobot": Dfrobot, "pca9633": Pca9633, "sgm31323": Sgm31323,
    "sn3193": Sn3193,
}
