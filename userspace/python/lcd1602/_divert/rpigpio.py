# SPDX-License-Identifier: MIT
"""Diverts what a program does to a panel's pins through RPi.GPIO.

The real library never hears of those pins, so they stay the driver's. Every
other pin is left to it.
"""

from __future__ import annotations

import contextlib
import importlib
import os
import threading
import types
import warnings
from typing import Any, Callable, NoReturn

from .._node import BCM, BOARD, GPIO_ON_HEADER_PIN, Node, all_panels
from .._panel import Panel
from . import advice, imports, wiring
from .parallel import ParallelBus
from .wiring import Wiring

_OUT, _IN = 0, 1
_REPLACED = ("setup", "output", "input", "cleanup", "gpio_function", "PWM",
             "add_event_detect", "wait_for_edge")


def _as_list(value: Any) -> list[Any]:
    return list(value) if isinstance(value, (list, tuple)) else [value]


class _Pins:
    """One panel's pins, and what the program has set them to."""

    def __init__(self, pins: Wiring, open_panel: Callable[[], Panel]) -> None:
        self.wiring = pins
        self.levels = self.outputs = 0
        self._open_panel = open_panel
        self._bus: ParallelBus | None = None
        self._warned = False

    @property
    def bus(self) -> ParallelBus:
        if not self._bus:
            self._bus = ParallelBus(self._open_panel(), [self.wiring])
        return self._bus

    def set_level(self, pin: int, high: object) -> None:
        pins = self.wiring
        if pin in pins.enables and self.levels & pin and not high \
                and not self.levels & pins.rw and not self._warned \
                and (pins.rs | sum(pins.data[-4:])) & ~self.outputs:
            self._warned = True
            advice.say("the program pulses the panel's E, but has not set up "
                       "its RS and data pins. " + advice.GIVE_PINS)
        self.levels = self.levels | pin if high else self.levels & ~pin
        self.bus.drive(self.levels, self.outputs)

    def set_direction(self, pin: int, is_output: bool) -> None:
        self.outputs = self.outputs | pin if is_output else self.outputs & ~pin
        self.bus.drive(self.levels, self.outputs)

    def level(self, pin: int) -> int:
        """The controller pulls up a line that nobody drives."""
        high = self.levels if self.outputs & pin else ~self.bus.pulled_low()
        return int(bool(high & pin))


class _LightPwm:
    """RPi.GPIO.PWM on the pin of the backlight."""

    def __init__(self, pins: _Pins) -> None:
        self._pins = pins
        self._running = False

    def _dim(self, percent_high: float) -> None:
        inverted = self._pins.wiring.active_low & self._pins.wiring.light
        percent = 100 - percent_high if inverted else percent_high
        self._pins.bus.backlight.dim(round(percent * 255 / 100))

    def start(self, dutycycle: float) -> None:
        self._running = True
        self.ChangeDutyCycle(dutycycle)

    def ChangeDutyCycle(self, dutycycle: float) -> None:
        if not 0 <= dutycycle <= 100:
            raise ValueError("the duty cycle must be 0 to 100")
        if self._running:
            self._dim(dutycycle)

    def ChangeFrequency(self, frequency: float) -> None:
        """The frequency is the driver's."""

    def stop(self) -> None:
        self._running = False
        self._dim(0)


class _Gpio:
    """The replacements for RPi.GPIO's functions, by the same names."""

    def __init__(self, module: types.ModuleType, panels: list[_Pins],
                 given: _Pins | None, off_limits: int) -> None:
        """The panels' pins count as GPIOs, and those given as the program
        counts. off_limits has the GPIOs that --pins has replaced."""
        self._real: Any = types.SimpleNamespace(**vars(module))
        self._panels = panels
        self._given = given
        self._off_limits = off_limits
        self._lock = threading.RLock()
        # The channels of panels that have been set up, each with its mask.
        self._channels: dict[int, tuple[_Pins, int]] = {}
        vars(module).update({name: getattr(self, name) for name in _REPLACED})

    def _find(self, channel: object) -> tuple[_Pins, int] | None:
        """What is not a valid channel is left for the library to refuse."""
        mode = self._real.getmode()
        if not isinstance(channel, int) or not 0 <= channel < 1000 \
                or mode not in (BOARD, BCM):
            return None
        if self._given and self._given.wiring.pins >> channel & 1:
            return self._given, 1 << channel

        gpio = channel if mode == BCM else GPIO_ON_HEADER_PIN.get(channel)
        if gpio is None:
            return None
        if self._off_limits >> gpio & 1:
            raise RuntimeError(
                f"GPIO {gpio} is wired to the panel, so the program cannot "
                "use it for anything else. Move one of the two")
        for pins in self._panels:
            if pins.wiring.pins >> gpio & 1:
                return pins, 1 << gpio
        return None

    def _refuse_panel_pin(self, channel: Any) -> None:
        if self._find(channel):
            raise RuntimeError(
                f"Channel {channel} is one of the panel's pins, so the "
                f"program cannot use it for this. {advice.GIVE_PINS}")

    def setup(self, channel: Any, direction: int, *args: Any,
              **kwargs: Any) -> None:
        options = {**dict(zip(("pull_up_down", "initial"), args)), **kwargs}
        for each in _as_list(channel):
            found = self._find(each) if direction in (_OUT, _IN) else None
            if not found:
                self._real.setup(each, direction, *args, **kwargs)
                continue
            pins, pin = self._channels[each] = found
            with self._lock:
                if options.get("initial") in (0, 1):
                    pins.set_level(pin, options["initial"])
                pins.set_direction(pin, direction == _OUT)

    def output(self, channel: Any, value: Any) -> None:
        if isinstance(channel, (list, tuple)):
            values = value if isinstance(value, (list, tuple)) \
                else [value] * len(channel)
            if len(values) != len(channel):
                raise RuntimeError("There must be a value for each channel")
            for each in zip(channel, values):
                self.output(*each)
        elif channel not in self._channels:
            self._real.output(channel, value)
        else:
            pins, pin = self._channels[channel]
            if not pins.outputs & pin:
                raise RuntimeError(f"Channel {channel} is not an output")
            with self._lock:
                pins.set_level(pin, value)

    def input(self, channel: int) -> Any:
        # Programs time sensors' pulses with this, so that path stays short.
        if channel not in self._channels:
            return self._real.input(channel)
        pins, pin = self._channels[channel]
        return pins.level(pin)

    def gpio_function(self, channel: int) -> Any:
        found = self._find(channel)
        if not found:
            return self._real.gpio_function(channel)
        return _OUT if found[0].outputs & found[1] else _IN

    def cleanup(self, channel: Any = None) -> None:
        asked = list(self._channels) if channel is None else _as_list(channel)
        ours = [each for each in asked if each in self._channels]
        others = [each for each in asked if each not in ours]
        with self._lock:
            for each in dict.fromkeys(ours):
                pins, pin = self._channels.pop(each)
                pins.set_direction(pin, False)

        # Naming the module lets this work in a __del__() as Python exits.
        with warnings.catch_warnings(module=warnings):
            if ours:
                # The library would warn that there is nothing to clean up.
                warnings.simplefilter("ignore", RuntimeWarning)
            if channel is None:
                # It forgets the numbering only if it has used the hardware.
                # Asking for a pin's function counts, and changes nothing.
                with contextlib.suppress(Exception):
                    self._real.gpio_function(ours[0])
                self._real.cleanup()
            elif others:
                self._real.cleanup(others)

    def PWM(self, channel: int, frequency: float) -> Any:
        found = self._channels.get(channel)
        if found and found[1] == found[0].wiring.light:
            return _LightPwm(found[0])
        self._refuse_panel_pin(channel)
        return self._real.PWM(channel, frequency)

    def add_event_detect(self, *args: Any, **kwargs: Any) -> Any:
        self._refuse_panel_pin(args[0] if args else kwargs.get("gpio"))
        return self._real.add_event_detect(*args, **kwargs)

    def wait_for_edge(self, *args: Any, **kwargs: Any) -> Any:
        self._refuse_panel_pin(args[0] if args else kwargs.get("channel"))
        return self._real.wait_for_edge(*args, **kwargs)


def _supply_stand_in(reason: str) -> None:
    """An RPi.GPIO with no pins, for a computer that is not a Raspberry Pi."""
    mode: list[int] = []

    def refuse(channel: object, *args: object, **kwargs: object) -> NoReturn:
        raise RuntimeError(
            f"Channel {channel} is not among those of --pins, or is not set "
            f"up. Other pins need RPi.GPIO, which did not load: {reason}")

    imports.supply(
        "RPi.GPIO", BOARD=BOARD, BCM=BCM, OUT=_OUT, IN=_IN, LOW=0, HIGH=1,
        PUD_OFF=20, PUD_DOWN=21, PUD_UP=22, RISING=31, FALLING=32, BOTH=33,
        setmode=mode.append, getmode=lambda: mode[-1] if mode else None,
        setwarnings=lambda on: None, cleanup=lambda channel=None: None,
        **{name: refuse for name in _REPLACED if name != "cleanup"})


def install(default: Panel, given: Wiring | None) -> None:
    """given is the argument of --pins, which are the default panel's."""
    def opener(path: str) -> Callable[[], Panel]:
        chosen = os.environ.get("LCD1602_DEVICE")
        return lambda: default if chosen else Panel(path)

    replaced = wiring.of_header(Node.of(default)) if given else None
    wirings = {path: wiring.of_header(node)
               for path, node in all_panels().items()}
    panels = [_Pins(pins, opener(path)) for path, pins in wirings.items()
              if pins and pins != replaced]

    def patch(module: types.ModuleType) -> None:
        _Gpio(module, panels, given and _Pins(given, lambda: default),
              replaced.pins if replaced else 0)

    if given:
        try:
            importlib.import_module("RPi.GPIO")
        except (ImportError, RuntimeError) as error:
            _supply_stand_in(str(error))
    if given or panels:
        imports.when_imported("RPi.GPIO", patch)
