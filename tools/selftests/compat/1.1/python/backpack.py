# SPDX-License-Identifier: GPL-2.0
"""A program that drives a PCF8574 backpack itself, for lcd1602.run."""

import sys

import smbus

RS, E, LIGHT = 0x01, 0x04, 0x08
bus = smbus.SMBus(1)


def send(byte, register=0):
    for nibble in byte & 0xf0, byte << 4 & 0xf0:
        for enable in 0, E, 0:
            bus.write_byte(0x27, nibble | register | enable | LIGHT)


for instruction in 0x33, 0x32, 0x28, 0x0c, 0x06, 0x01, 0xc2:
    send(instruction)
for code in sys.argv[1].encode() + b"\xdf":
    send(code, RS)
sys.exit(3)
