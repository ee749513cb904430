# SPDX-License-Identifier: MIT
"""The inside of lcd1602.run: diverts a program's traffic to the driver.

The program's own LCD library runs untouched. What it sends is caught where it
would leave Python, decoded as the module's chips would decode it, and played
on a model of the controller (../_controller.py), which draws on a Panel:

    smbus.py ---+                             +-> expanders.py --+
                +-> i2cdev.py --> router.py --+-> native.py      |
    smbus2 and  |                             +-> lights.py      |
    the like ---+                                                v
    rpigpio.py -------------------------------------------> parallel.py

wiring.py says which pin is which, scan.py corrects the output of i2cdetect,
and advice.py explains what cannot be served.

Nothing here may import from the package late. If the program has a module
named lcd1602, this package gives up that name before the program starts.
"""
