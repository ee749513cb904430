# SPDX-License-Identifier: MIT
"""Decides which I2C addresses stand for a panel."""

from __future__ import annotations

import glob
import os
import struct
import threading

from .parallel import Backpack, Wiring
from .._controller import Controller
from .i2c import Adapter
from .._panel import Panel

_USUAL = 0x27, 0x3f


def _pins(client: str, name: str, usual: tuple[int, ...]) -> tuple[int, ...]:
    try:
        with open(f"{client}/of_node/{name}", "rb") as file:
            return tuple(1 << pin
                         for pin, in struct.iter_unpack(">I", file.read()))
    except FileNotFoundError:
        return usual


def _wiring(client: str) -> Wiring:
    """A backpack's own wiring, as the driver reads it from its node."""
    usual = Wiring()
    data = _pins(client, "data-pins", usual.data)
    enables = _pins(client, "enable-pins", (usual.enable,))
    rs, = _pins(client, "rs-pin", (usual.rs,))
    taken = sum(data) | sum(enables) | rs
    light, = _pins(client, "backlight-pin", (usual.light & ~taken,))
    rw, = _pins(client, "rw-pin", (usual.rw & ~taken & ~light,))
    return Wiring(rs, rw, enables[0], light & ~rw, data,
                  os.path.exists(f"{client}/of_node/backlight-active-low"))


def _client_of(panel: Panel) -> str | None:
    """The folder in sysfs of the panel's PCF8574, if it has one."""
    if panel.info.bus != "pcf8574":
        return None
    number = os.fstat(panel.fileno()).st_rdev
    return os.path.realpath(
        f"/sys/dev/char/{os.major(number)}:{os.minor(number)}/device")


class Router:
    """A panel's own address goes to that panel.

    Its number on other buses, 0x27 and 0x3f go to the default panel, unless
    something else answers there.
    """

    def __init__(self, panel: Panel) -> None:
        self.lock = threading.RLock()
        self._panel = panel
        self._routes: dict[tuple[str, int], Backpack | None] = {}
        client = _client_of(panel)
        self._claims = (*_USUAL, int(client[-4:], 16)) if client else _USUAL

    def _panel_at(self, adapter: Adapter, address: int) -> Panel | None:
        bus = os.path.realpath(adapter.path).rpartition("-")[2]
        for node in glob.glob(f"/sys/bus/i2c/devices/{bus}-{address:04x}"
                              "/misc/lcd1602*"):
            panel = Panel("/dev/" + os.path.basename(node))
            if address in _USUAL or _client_of(panel):
                chosen = os.environ.get("LCD1602_DEVICE")
                return self._panel if chosen else panel
        if address in self._claims and not adapter.answers(address):
            return self._panel
        return None

    def route(self, adapter: Adapter, address: int) -> Backpack | None:
        """With the lock held. None stands for the real bus."""
        key = adapter.path, address
        if key not in self._routes:
            panel = self._panel_at(adapter, address)
            client = panel and _client_of(panel)
            self._routes[key] = None if panel is None else Backpack(
                Controller(panel),
                [_wiring(client), Wiring()] if client else [Wiring()])
        return self._routes[key]
