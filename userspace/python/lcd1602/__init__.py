# SPDX-License-Identifier: MIT
"""HD44780 character panels, through the lcd1602 driver.

    with lcd1602.Panel() as lcd:
        lcd[0] = "Größe 21°C"

A program that drives a panel itself runs unchanged with python3 -m
lcd1602.run. lcd1602.rplcd has a CharLCD class like RPLCD's.
"""

from ._abi import Capability, Fault, Mode
from ._drawing import big_width
from ._keys import Keys
from ._panel import Cover, Panel
from ._records import CoverInfo, Glass, Info, Ram, SelfTest, View

__version__ = "1.3.0"

__all__ = [
    "Capability", "Cover", "CoverInfo", "Fault", "Glass", "Info", "Keys",
    "Mode", "Panel", "Ram", "SelfTest", "View", "big_width",
]
