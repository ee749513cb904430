# SPDX-License-Identifier: MIT
"""Bars and big digits as text, cell for cell those of liblcd1602."""

from __future__ import annotations

import math

# By the number of dots lit.
FROM_LEFT = " ▏▍▋▊█"
FROM_BELOW = " ▁▂▃▄▅▆▇█"

# The strokes need a glyph each: along the top of a cell, its bottom, or both.
STROKES = {
    "^": bytes((31, 31, 0, 0, 0, 0, 0, 0)),
    "_": bytes((0, 0, 0, 0, 0, 0, 31, 31)),
    "=": bytes((31, 31, 0, 0, 0, 0, 31, 31)),
}
_CHARACTERS = "0123456789- :."
_SHAPES = (
    "█^█|^█ |==█|^=█|█_█|█==|█==|^^█|█=█|█=█|___|   |·| ".split("|"),
    "█_█|_█_|█__|__█|  █|__█|█_█|  █|█_█|__█|   |   |·|.".split("|"),
)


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
        if character not in _CHARACTERS:
            raise ValueError(f"there is no big {character!r}: only digits, "
                             "blanks and ':.-'")
        # A colon or a point takes the gap's place, so that 12:34 fits in 16.
        if index and not {character, text[index - 1]} & set(":."):
            rows = [row + " " for row in rows]
        rows = [row + shapes[_CHARACTERS.index(character)]
                for row, shapes in zip(rows, _SHAPES)]
    return rows


def big_width(text: str) -> int:
    """The columns that Panel.big() fills with this text."""
    return len(big_rows(text)[0])
