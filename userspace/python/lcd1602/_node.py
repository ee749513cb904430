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


class I2cAddress(NamedTuple):
    bus: int
    address: int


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

    def enable_lines(self) -> list[int]:
        """The GPIO of each of the panel's E lines."""
        if not self._tree:
            text = self._config and read_text(self._config + "enable-gpios")
            return [_parse_number(word) for word in text.split()]

        lines = []
        cells = _read_cells(self._tree + "enable-gpios")
        chips = {phandle: chip
                 for chip in glob.glob("/sys/bus/gpio/devices/*/of_node/")
                 for phandle in _read_cells(chip + "phandle")}
        # Each entry is a chip's phandle, and then its cells: line and flags.
        while cells and cells[0] in chips:
            count, = _read_cells(chips[cells[0]] + "#gpio-cells") or [2]
            lines.append(cells[1])
            del cells[:1 + count]
        return lines


def all_panels() -> dict[str, Node]:
    """Every panel that the driver has, by its path in /dev."""
    return {"/dev/" + os.path.basename(folder):
            Node(os.path.realpath(folder + "/device"))
            for folder in sorted(glob.glob("/sys/class/misc/lcd1602*"))}
