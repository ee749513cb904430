# SPDX-License-Identifier: GPL-2.0
"""usage: python2 backpack.py BUS

Drives a PCF8574 backpack. A child, which is a new Python, writes the text.
"""

import fcntl
import os
import subprocess
import sys
import time

I2C_SLAVE = 0x0703


def send(codes, rs):
    for code in bytearray(codes):
        for nibble in code & 0xf0, code << 4 & 0xf0:
            port = nibble | 0x08 | rs
            os.write(bus, bytearray([port, port | 0x04, port]))
            time.sleep(0.005)


bus = os.open("/dev/i2c-" + sys.argv[1], os.O_RDWR)
fcntl.ioctl(bus, I2C_SLAVE, 0x27)
if sys.argv[2:]:
    send(sys.argv[2].encode(), 1)
else:
    send([0x33, 0x32, 0x28, 0x0c, 0x01], 0)
    text = "Python %d.%d" % sys.version_info[:2]
    subprocess.check_call([sys.executable] + sys.argv + [text], close_fds=True)
