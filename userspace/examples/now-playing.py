#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""Scrolls its arguments through the first row, and exits.

No sequence in a text is obeyed, so a title may hold anything.
"""

import sys

import lcd1602

with lcd1602.Panel() as lcd:
    lcd.marquee(0, ("♪ " + " ".join(sys.argv[1:]))[:256])
