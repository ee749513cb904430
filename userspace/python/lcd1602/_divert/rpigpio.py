# SPDX-License-Identifier: MIT
"""Diverts what a program does to a panel's pins through RPi.GPIO.

That library maps the GPIO registers, so there is no system call to catch. It
never hears of the panel's pins, which stay the driver's, and has all others.
"""

from __future__ import annotations

import atexit
import contextlib
import errno
import functools
import importlib.machinery
import sys
import types
import warnings
from typing import Any, Callable, NoReturn

from . import server
from .header import BCM, BOARD, GPIO_ON_HEADER_PIN

_OUT, _IN = 0, 1
_NEED_PINS = ("setup", "output", "input", "gpio_function", "PWM",
              "add_event_detect", "wait_for_edge")


def _as_list(value: Any) -> list[Any]:
    return list(value) if isinstance(value, (list, tuple)) else [value]


class _Pin:
    """One of a panel's pins. It also works in a __del__() as Python exits."""

    def __init__(self, channel: int, gpio: int) -> None:
        def action(number: int) -> Callable[[int], int]:
            return functools.partial(server.call, number, channel, gpio)

        # Each of these takes a value, which the first three ignore.
        self.find = action(server.FIND)
        self.get = action(server.GET)
        self.is_output = action(server.IS_OUTPUT)
        self.set = action(server.SET)
        self.direct = action(server.DIRECT)
        self.dim = action(server.DIM)


class _LightPwm:
    """RPi.GPIO.PWM on the pin of the backlight."""

    def __init__(self, dim: Callable[[int], int]) -> None:
        self._dim = dim
        self._running = False

    def start(self, dutycycle: float) -> None:
        self._running = True
        self.ChangeDutyCycle(dutycycle)

    def ChangeDutyCycle(self, dutycycle: float) -> None:
        if not 0 <= dutycycle <= 100:
            raise ValueError("the duty cycle must be 0 to 100")
        if self._running:
            self._dim(round(dutycycle * 255 / 100))

    def ChangeFrequency(self, frequency: float) -> None:
        """The frequency is the driver's."""

    def stop(self) -> None:
        self._running = False
        self._dim(0)


class _Gpio:
    """The replacements for RPi.GPIO's functions, by the same names.

    A program may bring an RPi.GPIO of its own, with only what it needs.
    """

    def __init__(self, module: types.ModuleType) -> None:
        members = vars(module)
        self._real: Any = types.SimpleNamespace(**members)
        self._out, self._in = members.get("OUT", _OUT), members.get("IN", _IN)
        self._board = members.get("BOARD", BOARD)
        self._mode: object = BCM
        self._getmode = members.get("getmode", lambda: self._mode)
        # The channels of panels that have been set up.
        self._channels: dict[int, _Pin] = {}
        members.update({name: getattr(self, name) for name
                        in (*_NEED_PINS, "cleanup", "setmode")
                        if name in members})

    def _find(self, channel: object) -> _Pin | None:
        """What is not a valid channel is left for the library to refuse."""
        mode = self._getmode()
        if not isinstance(channel, int) or not 0 <= channel < 1000 \
                or mode in (None, -1):
            return None
        gpio = GPIO_ON_HEADER_PIN.get(channel, -1) if mode == self._board \
            else channel
        pin = _Pin(int(channel), int(gpio))
        found = pin.find(0)
        if found == -errno.EBUSY:
            raise RuntimeError(
                f"GPIO {gpio} is wired to the panel, so the program cannot "
                "use it for anything else. Move one of the two")
        return pin if found > 0 else None

    def _refuse_panel_pin(self, channel: Any) -> None:
        if self._find(channel):
            raise RuntimeError(
                f"Channel {channel} is one of the panel's pins, so the "
                "program cannot use it for this. If the program's pins are "
                "not the overlay's, give the program's with --pins")

    def setmode(self, *args: Any, **kwargs: Any) -> Any:
        result = self._real.setmode(*args, **kwargs)
        self._mode = (*args, *kwargs.values(), BCM)[0]
        return result

    def setup(self, channel: Any, direction: int, *args: Any,
              **kwargs: Any) -> None:
        options = {**dict(zip(("pull_up_down", "initial"), args)), **kwargs}
        for each in _as_list(channel):
            pin = direction in (self._out, self._in) and self._find(each)
            if not pin:
                self._real.setup(each, direction, *args, **kwargs)
                continue
            self._channels[each] = pin
            if options.get("initial") in (0, 1):
                pin.set(int(options["initial"]))
            pin.direct(bool(direction == self._out))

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
        elif self._channels[channel].set(bool(value)) == -errno.EPERM:
            raise RuntimeError(f"Channel {channel} is not an output")

    def input(self, channel: int) -> Any:
        # Programs time sensors' pulses with this, so that path stays short.
        if channel not in self._channels:
            return self._real.input(channel)
        return self._channels[channel].get(0)

    def gpio_function(self, channel: int) -> Any:
        pin = self._find(channel)
        if not pin:
            return self._real.gpio_function(channel)
        return self._out if pin.is_output(0) else self._in

    def cleanup(self, channel: Any = None) -> None:
        asked = list(self._channels) if channel is None else _as_list(channel)
        ours = [each for each in asked if each in self._channels]
        others = [each for each in asked if each not in ours]
        for each in dict.fromkeys(ours):
            self._channels.pop(each).direct(False)

        # Naming the module lets this work in a __del__() as Python exits.
        with warnings.catch_warnings(module=warnings):
            if ours:
                # The library would warn that there is nothing to clean up.
                warnings.simplefilter("ignore")
            if channel is None:
                # It forgets the numbering only if it has used the hardware.
                # Asking for a pin's function counts, and changes nothing.
                with contextlib.suppress(Exception):
                    self._real.gpio_function(ours[0])
                self._real.cleanup()
            elif others:
                self._real.cleanup(others)

    def PWM(self, channel: int, frequency: float) -> Any:
        pin = self._channels.get(channel)
        if pin and pin.find(0) == server.LIGHT:
            return _LightPwm(pin.dim)
        self._refuse_panel_pin(channel)
        return self._real.PWM(channel, frequency)

    def add_event_detect(self, *args: Any, **kwargs: Any) -> Any:
        self._refuse_panel_pin(args[0] if args else kwargs.get("gpio"))
        return self._real.add_event_detect(*args, **kwargs)

    def wait_for_edge(self, *args: Any, **kwargs: Any) -> Any:
        self._refuse_panel_pin(args[0] if args else kwargs.get("channel"))
        return self._real.wait_for_edge(*args, **kwargs)


def _stand_in(name: str, reason: str) -> types.ModuleType:
    """An RPi.GPIO with no pins, for a computer that is not a Raspberry Pi."""
    module = types.ModuleType(name)
    mode: list[int] = []

    def refuse(channel: object, *args: object, **kwargs: object) -> NoReturn:
        raise RuntimeError(
            f"Channel {channel} is not among those of --pins, or is not set "
            f"up. Other pins need RPi.GPIO, which did not load: {reason}")

    vars(module).update(
        dict.fromkeys(_NEED_PINS, refuse), __path__=[],
        __spec__=importlib.machinery.ModuleSpec(name, None),
        BOARD=BOARD, BCM=BCM, OUT=_OUT, IN=_IN, LOW=0, HIGH=1,
        PUD_OFF=20, PUD_DOWN=21, PUD_UP=22, RISING=31, FALLING=32, BOTH=33,
        setmode=mode.append, getmode=lambda: mode[-1] if mode else None,
        setwarnings=lambda on: None, cleanup=lambda channel=None: None)
    return module


def _explain_silence() -> None:
    # A program that has crashed has given its own reason.
    if isinstance(getattr(sys, "last_value", KeyboardInterrupt()),
                  KeyboardInterrupt):
        server.ask(server.EXPLAIN)


def load(name: str) -> types.ModuleType:
    """RPi, or RPi.GPIO."""
    try:
        module = importlib.import_module(name)
    except (ImportError, RuntimeError) as error:
        if not server.has_given_pins():
            vars(error).update(is_of_rpi=True)
            raise
        module = _stand_in(name, str(error))
    if name == "RPi.GPIO":
        _Gpio(module)
        atexit.register(_explain_silence)
    return module
