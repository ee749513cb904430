# SPDX-License-Identifier: MIT
"""Which of an expander's or a header's pins lead to which of the panel's."""

from __future__ import annotations

import os
import re
from typing import Iterable, NamedTuple

from .._node import Gpio, Node


class Wiring(NamedTuple):
    """Each pin is a mask, with bit n for pin n, or 0 if it is not wired."""

    rs: int
    rw: int
    enables: tuple[int, ...]
    # DB4 to DB7, or DB0 to DB7.
    data: tuple[int, ...]
    light: int
    active_low: int = 0

    @property
    def pins(self) -> int:
        return self.rs | self.rw | sum(self.enables) | sum(self.data) \
            | self.light


# The usual boards. The plate's port A is pins 0-7, and port B pins 8-15.
PCF8574 = Wiring(0x01, 0x02, (0x04,), (0x10, 0x20, 0x40, 0x80), 0x08)
MCP23008 = Wiring(0x02, 0, (0x04,), (0x08, 0x10, 0x20, 0x40), 0x80)
PLATE = Wiring(0x8000, 0x4000, (0x2000,), (0x1000, 0x800, 0x400, 0x200), 0)


def _masks(pins: Iterable[int]) -> tuple[int, ...]:
    return tuple(1 << pin for pin in pins)


def of_backpack(node: Node, usual: Wiring) -> Wiring:
    """The usual wiring, changed by the node as the driver changes it."""
    def masks(name: str) -> tuple[int, ...]:
        return _masks(node.numbers(name))

    data = masks("data-pins") or usual.data
    enables = masks("enable-pins") or usual.enables
    rs = sum(masks("rs-pin")) or usual.rs
    rw, light = sum(masks("rw-pin")), sum(masks("backlight-pin"))

    # A panel can do without these two, so their usual pins give way.
    taken = Wiring(rs, rw, enables, data, light).pins
    rw, light = rw or usual.rw & ~taken, light or usual.light & ~taken
    return Wiring(rs, rw, enables, data, light,
                  light if node.flag("backlight-active-low") else 0)


def of_gpios(node: Node) -> tuple[str, Wiring] | None:
    """The sysfs folder of the GPIO chip that has E, and the pins on it."""
    enables = node.gpios("enable")
    if not enables:
        return None
    chip = enables[0].chip
    roles = [node.gpios("rs"), node.gpios("rw"), enables, node.gpios("data"),
             node.gpios("backlight") or node.pwm_gpios()]

    def mask(gpio: Gpio) -> int:
        return 1 << gpio.line if gpio.chip == chip else 0

    rs, rw, e, data, light = (tuple(map(mask, role)) for role in roles)
    return chip, Wiring(sum(rs), sum(rw), e, data, sum(light), sum(
        mask(gpio) for role in roles for gpio in role if gpio.active_low))


def of_header(node: Node) -> Wiring | None:
    """The panel's pins, if they are the processor's and not an expander's."""
    chip, wiring = of_gpios(node) or ("", None)
    bus = os.path.basename(os.path.realpath(chip + "/subsystem"))
    return wiring if not chip or bus == "platform" else None


def parse(text: str) -> Wiring:
    """Reads the argument of --pins, which has the overlay's names."""
    low_data, high_data = ([f"d{bit}" for bit in bits]
                           for bits in (range(4), range(4, 8)))
    pins: dict[str, int] = {}
    items = [item.strip() for item in text.split(",")]
    for item in items:
        if item == "bl_active_low":
            continue
        match = re.fullmatch(
            r"(?:pin_)?(rs|rw|en|en2|bl|d[0-7]) *= *([0-9]{1,3})", item)
        if not match:
            raise ValueError(
                f"{item!r} is not NAME=NUMBER, with one of the names rs, en, "
                "d4 to d7, rw, bl, en2 and d0 to d3")
        name, mask = match[1], 1 << int(match[2])
        if name in pins or mask in pins.values():
            raise ValueError(f"{item!r} repeats a name or a pin")
        pins[name] = mask

    data = low_data + high_data if set(low_data) & set(pins) else high_data
    missing = [name for name in ("rs", "en", *data) if name not in pins]
    if missing:
        raise ValueError(f"no pin is given for {', '.join(missing)}")
    light = pins.get("bl", 0)
    return Wiring(pins["rs"], pins.get("rw", 0),
                  tuple(pins[name] for name in ("en", "en2") if name in pins),
                  tuple(pins[name] for name in data), light,
                  light if "bl_active_low" in items else 0)
