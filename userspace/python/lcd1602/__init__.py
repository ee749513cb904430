# SPDX-License-Identifier: MIT
"""HD44780 character panels, through the lcd1602 driver.

    with lcd1602.Panel() as lcd:
        lcd[0] = "Größe 21°C"

Programs for RPLCD use lcd1602.rplcd, and those on smbus lcd1602.run.
"""

from ._abi import Capability, Fault, Mode
from ._drawing import big_width
from ._records import Info, Ram, SelfTest, View
from ._panel import Cover, Panel

__version__ = "1.1.0"

__all__ = [
    "Capability", "Cover", "Fault", "Info", "Mode", "Panel", "Ram",
    "SelfTest", "View", "big_width",
]
