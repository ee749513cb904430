# SPDX-License-Identifier: GPL-2.0
"""A program for a module at 0x3e and its light's chip, for lcd1602.run."""

import fcntl
import os

from smbus2 import SMBus

I2C_SLAVE = 0x0703

bus = SMBus(1)
for register, value in (0, 0), (8, 0xff), (4, 255), (3, 128), (2, 0):
    bus.write_byte_data(0x60, register, value)
for instruction in 0x28, 0x0c, 0x01, 0x06:
    bus.write_byte_data(0x3e, 0x80, instruction)

file = os.open("/dev/i2c-1", os.O_RDWR)
fcntl.ioctl(file, I2C_SLAVE, 0x3e)
os.write(file, b"\x40native")
