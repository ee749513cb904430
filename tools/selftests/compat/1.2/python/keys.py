# SPDX-License-Identifier: GPL-2.0
"""A program of release 1.2 that takes keys from its standard input."""

import sys

import lcd1602

with lcd1602.Panel() as lcd:
    if sys.argv[1] == "menu":
        print(lcd.menu(["Reboot", "Halt", "Cancel"], "Power", value="Halt",
                       timeout=30, priority=1, keys="-"))
    elif sys.argv[1] == "number":
        print(lcd.number("Target", min=5, max=30, step=0.5, value=20,
                         timeout=30, priority=1, keys="-"))
    else:
        keys = lcd.keys("-")
        print(isinstance(keys, lcd1602.Keys), keys.get(5), list(keys))
