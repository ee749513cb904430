#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""Shows its arguments in the first row, which scrolls if need be, and exits.

No sequence in a text is obeyed, so a title may hold anything.
"""

import sys

import lcd1602

with lcd1602.Panel() as lcd:
    lcd.text(0, 0, ("♪ " + " ".join(sys.argv[1:]))[:256], scroll=True)
