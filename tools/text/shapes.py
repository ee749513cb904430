# SPDX-License-Identifier: GPL-2.0
"""The driver's font, as its build makes it."""

import re
import subprocess
from pathlib import Path

RENDER = Path(__file__).resolve().parents[2] / "drivers/render"


def font() -> dict[str, bytes]:
    """Gives each character's eight rows of dots."""
    table = subprocess.check_output(
        ["awk", "-f", "mkfont.awk", "font.txt"], cwd=RENDER, text=True)
    shapes = []
    for line in re.findall(r"\{((?: 0x\w\w,){5}) \}", table):
        columns = [int(byte, 16) for byte in re.findall(r"0x\w+", line)]
        shapes.append(bytes(
            sum((column >> row & 1) << 4 - x
                for x, column in enumerate(columns)) for row in range(8)))
    return {chr(int(ch, 16)): shapes[int(shape)]
            for ch, shape in re.findall(r"\{ (0x\w+), (\d+) \}", table)}
