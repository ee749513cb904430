# SPDX-License-Identifier: GPL-2.0
"""usage: diverted.py BUS

Times a full frame on a backpack, with the calls and the sleeps of RPLCD 1.4,
and the program's other reads and writes.
"""

import os
import sys
import time
from typing import Callable

import smbus

RS, E, LIGHT = 0x01, 0x04, 0x08
bus = smbus.SMBus(int(sys.argv[1]))


def send(byte: int, rs: int) -> None:
    for nibble in byte & 0xf0, byte << 4 & 0xf0:
        port = nibble | rs | LIGHT
        bus.write_byte(0x27, port)
        for enable, seconds in (0, 1e-6), (E, 1e-6), (0, 100e-6):
            bus.write_byte(0x27, port | enable)
            time.sleep(seconds)


def frame(turn: int) -> None:
    for address in 0x80, 0xc0:
        send(address, 0)
        for _ in range(16):
            send(ord("A") + turn, RS)
    if os.path.exists("/dev/lcd1602"):
        with open("/dev/lcd1602", "rb") as panel:
            os.fsync(panel)


def measure(what: str, action: Callable[[int], object], turns: int) -> None:
    action(turns)
    start = time.monotonic()
    for turn in range(turns):
        action(turn)
    each = (time.monotonic() - start) / turns
    print(f"  {what:36}{each * 1e6:12.2f} us")


for code in 0x33, 0x32, 0x28, 0x0c, 0x01:
    send(code, 0)
    time.sleep(0.005)
measure("a full frame, until it shows", frame, 5)
reader, writer = os.pipe()
measure("a byte through a pipe",
        lambda _: os.read(reader, os.write(writer, b"x")), 2000)
measure("a sensor's register", lambda _: bus.read_byte_data(0x48, 0), 100)
