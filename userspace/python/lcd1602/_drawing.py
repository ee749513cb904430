# SPDX-License-Identifier: MIT
"""Bars and big digits as text, cell for cell those of liblcd1602."""

from __future__ import annotations

import math
from typing import Mapping

# A bar's cells, by the number of columns or rows of dots that are lit.
FROM_LEFT = " ▏▍▋▊█"
FROM_BELOW = " ▁▂▃▄▅▆▇█"

# Big digits are made of full blocks and of these three glyphs: a stroke along
# the top of a cell, along its bottom, and along both.
STROKES = {
    "^": bytes((31, 31, 0, 0, 0, 0, 0, 0)),
    "_": bytes((0, 0, 0, 0, 0, 0, 31, 31)),
    "=": bytes((31, 31, 0, 0, 0, 0, 31, 31)),
}
# Each character's upper and lower row.
_SHAPES = {
    "0": ("█^█", "█_█"), "1": ("^█ ", "_█_"), "2": ("==█", "█__"),
    "3": ("^=█", "__█"), "4": ("█_█", "  █"), "5": ("█==", "__█"),
    "6": ("█==", "█_█"), "7": ("^^█", "  █"), "8": ("█=█", "█_█"),
    "9": ("█=█", "__█"), "-": ("___", "   "), " ": ("   ", "   "),
    "C": ("█^^", "█__"), "F": ("█==", "█  "),
    ":": ("·", "·"), ".": (" ", "."), ",": (" ", ","), "°": ("°", " "),
    "%": (" ", "%"),
}


def bar(fraction: float, length: int, blocks: str) -> str:
    """A bar's cells, from its base."""
    if math.isnan(fraction):
        raise ValueError("a bar's fraction must be a number")
    full = len(blocks) - 1
    dots = int(min(max(fraction, 0), 1) * (length * full) + 0.5)
    return "".join(blocks[min(max(dots - cell * full, 0), full)]
                   for cell in range(length))


def big_rows(text: str) -> list[str]:
    """The two rows of big digits, with the names of STROKES in them."""
    rows = ["", ""]
    for index, character in enumerate(text):
        if character not in _SHAPES:
            raise ValueError(f"there is no big {character!r}: only digits, "
                             "blanks and ':.,-°%CF'")
        shape = _SHAPES[character]
        # Only wide shapes have a gap between them, so that 12:34 fits in 16.
        gap = index and len(shape[0]) == len(_SHAPES[text[index - 1]][0]) == 3
        rows = [row + " " * gap + part for row, part in zip(rows, shape)]
    return rows


def stroke_slots(strokes: Mapping[str, bytes], defined: Mapping[int, bytes],
                 showing: Mapping[int, bytes], count: int) -> dict[str, int]:
    """A slot for each stroke, as far as there is room.

    A slot that has the stroke already is best: one that is defined, or else
    one that earlier digits still show. After that come the highest free ones.
    """
    free = [slot for slot in range(count) if slot not in defined]
    slots = {}
    for name, rows in strokes.items():
        same = [slot for slot in defined if defined[slot] == rows] \
            or [slot for slot in free if showing.get(slot) == rows]
        if same:
            slots[name] = min(same)
    free = [slot for slot in free if slot not in slots.values()]
    homeless = [name for name in strokes if name not in slots]
    return {**slots, **dict(zip(homeless, reversed(free)))}


def big_width(text: str) -> int:
    """The columns that Panel.big() fills with this text."""
    return len(big_rows(text)[0])
