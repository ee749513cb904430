# SPDX-License-Identifier: GPL-2.0
"""Jumper wires from the emulated Pi's GPIO header to the simulated panel.

The real RPi.GPIO writes to the Pi's GPIO registers, but QEMU has nothing on
those pins. So after each of its calls, the pins' directions and levels are
read from the registers, and copied to the lines of the simulated GPIO chip.
"""

import ctypes
import fcntl
import glob
import mmap
import os
import struct

# From the BCM2835's datasheet, with a Pi 3's base address.
GPIO_BLOCK = 0x3f200000
GPFSEL0, GPLEV0 = 0x00, 0x34
OUTPUT = 1

# From <linux/gpio.h>.
GPIO_V2_GET_LINE_IOCTL = 0xc250b407
GPIO_V2_LINE_SET_VALUES_IOCTL = 0xc010b40f
GPIO_V2_LINE_FLAG_OUTPUT = 0x8
LINES = 13


class Header:
    def __init__(self):
        fd = os.open("/dev/mem", os.O_RDWR | os.O_SYNC)
        block = mmap.mmap(fd, mmap.PAGESIZE, offset=GPIO_BLOCK)
        os.close(fd)
        self.registers = (ctypes.c_uint32 * 64).from_buffer(block)

    def is_output(self, gpio):
        functions = self.registers[GPFSEL0 // 4 + gpio // 10]
        return functions >> gpio % 10 * 3 & 7 == OUTPUT

    def is_high(self, gpio):
        return self.registers[GPLEV0 // 4] >> gpio & 1 and self.is_output(gpio)


def _request_lines():
    folder, = glob.glob(
        f"/sys/bus/platform/devices/sim-{os.environ['BOARD']}/gpiochip*")
    request = bytearray(struct.pack(
        "=64I32sQ264xI24xi", *range(LINES), *[0] * (64 - LINES), b"jumpers",
        GPIO_V2_LINE_FLAG_OUTPUT, LINES, 0))
    with open("/dev/" + os.path.basename(folder), "rb") as chip:
        fcntl.ioctl(chip, GPIO_V2_GET_LINE_IOCTL, request)
    return struct.unpack("=i", request[-4:])[0]


def connect(wires):
    """wires has the panel's line for each GPIO."""
    from RPi import GPIO
    header, lines = Header(), _request_lines()

    def followed(function):
        def call(*args, **kwargs):
            function(*args, **kwargs)
            levels = sum(1 << line for gpio, line in wires.items()
                         if header.is_high(gpio))
            fcntl.ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL,
                        struct.pack("=QQ", levels, (1 << LINES) - 1))
        return call

    for name in "setup", "output", "cleanup":
        setattr(GPIO, name, followed(getattr(GPIO, name)))
