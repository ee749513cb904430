# SPDX-License-Identifier: MIT
"""How a panel is wired, read from the same properties as the driver reads.

They are in the panel's device tree node, or in its folder in configfs if it
was made by "lcd1602ctl attach". The binding describes them.
"""

from __future__ import annotations

import glob
import os
import re
import struct
from typing import NamedTuple

from ._device import sysfs_folder
from ._panel import Panel

# The GPIO on each pin of a Raspberry Pi's header.
GPIO_ON_HEADER_PIN = {
    3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23,
    18: 24, 19: 10, 21: 9, 22: 25, 23: 11, 24: 8, 26: 7, 27: 0, 28: 1, 29: 5,
    31: 6, 32: 12, 33: 13, 35: 19, 36: 16, 37: 26, 38: 20, 40: 21,
}
# RPi.GPIO's two ways to number pins: by header pin, and by GPIO.
BOARD, BCM = 10, 11

_GPIO_ACTIVE_LOW = 0x1


class I2cAddress(NamedTuple):
    bus: int
    address: int


class Gpio(NamedTuple):
    """A line of a GPIO chip. The chip is given by its folder in sysfs."""

    chip: str
    line: int
    active_low: bool


def read_text(path: str) -> str:
    """A file of sysfs or configfs. One that is missing reads as empty."""
    return _read_bytes(path).decode(errors="replace").strip("\0\n")


def _read_bytes(path: str) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read()
    except OSError:
        return b""


def _read_cells(path: str) -> list[int]:
    return [cell for cell, in struct.iter_unpack(">I", _read_bytes(path))]


def _parse_number(word: str) -> int:
    """As C does, where a leading 0 means octal."""
    return int(word, 8 if re.fullmatch("[+]?0[0-7]+", word) else 0)


def i2c_address_of(device: str) -> I2cAddress | None:
    """The address of the device with this folder in sysfs, if it has one."""
    match = re.fullmatch(r"(\d+)-([0-9a-f]{4})", os.path.basename(device))
    return I2cAddress(int(match[1]), int(match[2], 16)) if match else None


def _gpio_chips() -> list[str]:
    return sorted(glob.glob("/sys/bus/gpio/devices/gpiochip*"))


def _parent_of(folder: str) -> str:
    return os.path.dirname(os.path.realpath(folder))


class Node:
    """A panel's properties. A virtual or emulated panel has none."""

    def __init__(self, device: str | None) -> None:
        """Takes the sysfs folder of the device that the driver is bound to."""
        self.address = i2c_address_of(device) if device else None
        self._tree = self._config = ""
        if device and os.path.isdir(device + "/of_node"):
            self._tree = device + "/of_node/"
        elif device:
            for folder in glob.glob("/sys/kernel/config/lcd1602/*/"):
                if read_text(folder + "dev_name") == os.path.basename(device):
                    self._config = folder

    @classmethod
    def of(cls, panel: Panel) -> Node:
        folder = sysfs_folder(panel.fileno())
        return cls(folder and os.path.realpath(folder + "/device"))

    def text(self, name: str) -> str:
        folder = self._tree or self._config
        return folder and read_text(folder + name)

    def flag(self, name: str) -> bool:
        if self._tree:
            return os.path.exists(self._tree + name)
        return self.text(name) == "1"

    def numbers(self, name: str) -> list[int]:
        if self._tree:
            return _read_cells(self._tree + name)
        return [_parse_number(word) for word in self.text(name).split()]

    def gpios(self, name: str) -> list[Gpio]:
        """The lines of the property NAME-gpios."""
        cells = self.numbers(name + "-gpios")
        if not self._tree:
            chip = self._labelled_chip() if cells else ""
            inverted = name == "backlight" \
                and self.flag("backlight-active-low")
            return [Gpio(chip, line, inverted) for line in cells]

        found = []
        chips = {phandle: chip for chip in _gpio_chips()
                 for phandle in _read_cells(chip + "/of_node/phandle")}
        # Each entry is a chip's phandle, and then its cells: line and flags.
        while cells and cells[0] in chips:
            chip = chips[cells[0]]
            count, = _read_cells(chip + "/of_node/#gpio-cells") or [2]
            found.append(Gpio(
                _parent_of(chip), cells[1],
                count > 1 and bool(cells[count] & _GPIO_ACTIVE_LOW)))
            del cells[:1 + count]
        return found

    def _labelled_chip(self) -> str:
        label = self.text("gpio-chip")
        for folder in glob.glob("/sys/class/gpio/gpiochip*"):
            if read_text(folder + "/label") == label:
                device = os.path.realpath(folder + "/device")
                return _parent_of(device) if "/gpiochip" in device else device
        return ""

    def pwm_gpios(self) -> list[Gpio]:
        """The pin of a Raspberry Pi that the overlay's pin_pwm has claimed."""
        claimed, pwm = self.numbers("pinctrl-0"), self.numbers("pwms")
        # A PWM is a phandle, a channel, a period and perhaps a polarity.
        return [Gpio(_parent_of(chip), line, bool(sum(pwm[3:4]) & 1))
                for chip in (_gpio_chips() if pwm else [])
                for group in glob.glob(chip + "/of_node/*/")
                if set(_read_cells(group + "phandle")) & set(claimed)
                for line in _read_cells(group + "brcm,pins")]


def all_panels() -> dict[str, Node]:
    """Every panel that the driver has, by its path in /dev."""
    return {"/dev/" + os.path.basename(folder):
            Node(os.path.realpath(folder + "/device"))
            for folder in sorted(glob.glob("/sys/class/misc/lcd1602*"))}
