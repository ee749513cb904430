# SPDX-License-Identifier: GPL-2.0
"""LCD libraries of the kinds that programs bring, written from the datasheets.

The scripts in test_programs.py start by importing everything from here.
"""

import fcntl
import glob
import os
import random
import time

from compare import look
from glass import control

__all__ = ["BUS", "Gpio", "HEART", "Mcp23008", "Native", "Pcf8574", "Plate",
           "RawBus", "control", "look", "os", "time"]

BUS = next((int(path.rpartition("-")[2]) for path in glob.glob(
    f"/sys/bus/platform/devices/sim-{os.environ['BOARD']}/i2c-*")), 1)
HEART = 0, 10, 31, 31, 14, 4, 0, 0
I2C_SLAVE = 0x703


class RawBus:
    """Opens /dev/i2c-N as a file, as Adafruit's libraries do."""

    def __init__(self, bus):
        self.file = open(f"/dev/i2c-{bus}", "r+b", buffering=0)

    def write_i2c_block_data(self, address, first, rest):
        fcntl.ioctl(self.file.fileno(), I2C_SLAVE, address)
        self.file.write(bytes([first, *rest]))

    def write_byte(self, address, byte):
        self.write_i2c_block_data(address, byte, [])

    def write_byte_data(self, address, register, byte):
        self.write_i2c_block_data(address, register, [byte])

    def read_byte_data(self, address, register):
        self.write_byte(address, register)
        return self.file.read(1)[0]


class Lcd:
    """The instruction set. A subclass has pulse() or send()."""

    def send(self, byte, rs):
        self.pulse(byte >> 4, rs)
        self.pulse(byte & 15, rs)

    def command(self, *codes):
        for code in codes:
            self.send(code, 0)
            time.sleep(0.003 if code < 4 else 0.0001)

    def write(self, text, address=None):
        if address is not None:
            self.command(0x80 | address)
        for each in text:
            self.send(ord(each) if isinstance(each, str) else each, 1)
            time.sleep(0.0001)

    def start(self, nibbles=(3, 3, 3, 2), codes=(0x28, 0x0c, 0x06, 0x01)):
        for nibble in nibbles:
            self.pulse(nibble, 0)
            time.sleep(0.005)
        self.command(*codes)
        return self

    def show_off(self, name):
        """Text in two rows, a glyph and a cursor."""
        self.command(0x48)
        self.write(HEART)
        self.write(name, 0)
        self.write("21\xdfC \1", 0x42)
        self.command(0x0e)
        look()

    def ramble(self, seed, turns, glyphs=b"\0\1\x09"):
        """Random instructions and text, with a look after each few."""
        dice = random.Random(seed)
        self.command(0x40)
        self.write(dice.randrange(32) for _ in range(16))
        self.command(0x80)
        for turn in range(1, turns + 1):
            kind = dice.randrange(12)
            if kind < 4:
                self.write(dice.choices(b"abcXYZ019 \xdf\xff" + glyphs,
                                        k=dice.randrange(1, 7)))
            elif kind < 7:
                self.command(dice.choice([0x80, 0xc0]) + dice.randrange(40))
            elif kind == 7:
                self.command(0x42 + dice.randrange(12))
                self.write([dice.randrange(256)])
                self.command(0x80 + dice.randrange(16))
            else:
                self.command(dice.choice([
                    0x01, 0x02, 0x04, 0x05, 0x06, 0x06, 0x07, 0x0c, 0x0c, 0x0d,
                    0x0e, 0x0f, 0x10, 0x14, 0x18, 0x18, 0x1c, 0x1c]))
            if not turn % 4:
                look()


class Pcf8574(Lcd):
    def __init__(self, bus, address=0x27):
        self.bus, self.address, self.light = bus, address, 0x08

    def pulse(self, nibble, rs):
        port = nibble << 4 | self.light | rs
        for levels in port, port | 0x04, port:
            self.bus.write_byte(self.address, levels)


class Mcp23008(Lcd):
    def __init__(self, bus):
        self.bus = bus
        bus.write_byte_data(0x20, 0x09, 0x80)
        bus.write_byte_data(0x20, 0x00, 0x00)

    def set_pins(self, mask, levels):
        port = self.bus.read_byte_data(0x20, 0x09)
        self.bus.write_byte_data(0x20, 0x09, port & ~mask | levels)

    def pulse(self, nibble, rs):
        self.set_pins(0x7a, nibble << 3 | rs << 1)
        self.set_pins(0x04, 0x04)
        self.set_pins(0x04, 0)


class Plate(Lcd):
    """With banked, it uses the other register map, and runs of bytes."""

    def __init__(self, bus, banked=False):
        self.bus, self.banked, self.blue = bus, banked, 1
        bus.write_i2c_block_data(0x20, 0x00, [0x3f, 0x00])
        bus.write_byte_data(0x20, 0x0c, 0x1f)
        if banked:
            bus.write_byte_data(0x20, 0x0a, 0xa0)
        self.port_a, self.port_b = (0x09, 0x19) if banked else (0x12, 0x13)

    def pulse(self, nibble, rs):
        port = rs << 7 | int(f"{nibble:04b}"[::-1], 2) << 1 | self.blue
        states = [port, port | 0x20, port]
        for run in [states] if self.banked else [[each] for each in states]:
            self.bus.write_i2c_block_data(0x20, self.port_b, run)

    def color(self, red, green, blue):
        self.blue = 1 - blue
        self.bus.write_byte_data(0x20, self.port_a,
                                 (1 - red) << 6 | (1 - green) << 7)
        self.bus.write_byte_data(0x20, self.port_b, self.blue)

    def keys(self):
        return ~self.bus.read_byte_data(0x20, self.port_a) & 0x1f


class Native(Lcd):
    def __init__(self, bus):
        self.bus = bus

    def send(self, byte, rs):
        self.bus.write_byte_data(0x3e, 0x40 if rs else 0x80, byte)

    def set(self, address, *pairs):
        """Writes to the registers of the light's chip."""
        for register, value in pairs:
            self.bus.write_byte_data(address, register, value)
            time.sleep(0.001)


class Gpio(Lcd):
    def __init__(self, gpio, rs=8, e=10, data=(4, 5, 6, 7), light=12):
        self.gpio, self.rs, self.e, self.data = gpio, rs, e, data
        gpio.setup([rs, e, *data], gpio.OUT, initial=gpio.LOW)
        if light:
            gpio.setup(light, gpio.OUT, initial=gpio.HIGH)

    def pulse(self, value, rs):
        self.gpio.output(self.rs, rs)
        self.gpio.output(self.data, [value >> bit & 1
                                     for bit in range(len(self.data))])
        self.gpio.output(self.e, True)
        self.gpio.output(self.e, False)

    def send(self, byte, rs):
        if len(self.data) == 8:
            self.pulse(byte, rs)
        else:
            super().send(byte, rs)
