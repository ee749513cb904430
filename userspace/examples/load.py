#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""The load average, as a number and as a graph of the last minute or so."""

import os
import time

import lcd1602

BLOCKS = "▁▂▃▄▅▆▇█"

with lcd1602.Panel() as lcd:
    lcd.clear()
    graph = ""
    while True:
        load = os.getloadavg()[0]
        level = int(load / (os.cpu_count() or 1) * len(BLOCKS))
        graph = (graph + BLOCKS[min(level, len(BLOCKS) - 1)])[-lcd.columns:]
        lcd[0] = f"Load {load:.2f}"
        lcd[-1] = graph
        time.sleep(5)
