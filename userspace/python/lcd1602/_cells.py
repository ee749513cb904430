# SPDX-License-Identifier: MIT
"""Splits text into what the driver shows in one cell each."""

from __future__ import annotations

import unicodedata

_JOINER = "\u200d"
_SKIN_TONES = range(0x1f3fb, 0x1f400)
_KANA_MARKS = {"\u3099": "ﾞ", "\u309a": "ﾟ"}


def _has_no_width(character: str) -> bool:
    return (unicodedata.category(character) in ("Mn", "Me", "Cf")
            or ord(character) in _SKIN_TONES)


def _is_pictograph(character: str) -> bool:
    # An emoji that is newer than this Python is unassigned to it.
    return unicodedata.category(character) in ("So", "Sm", "Cn")


def split(text: str, kana: bool) -> list[str]:
    """Controls, but for the glyphs 0 to 7, become blanks.

    A ROM with kana has their voicing marks as characters of their own.
    """
    cells: list[str] = []
    for character in text:
        if kana and "\u3040" <= character <= "\u30ff":
            cells += (_KANA_MARKS.get(part, part)
                      for part in unicodedata.normalize("NFD", character))
        elif _has_no_width(character):
            if cells:
                cells[-1] += character
        elif cells and cells[-1].endswith(_JOINER) \
                and _is_pictograph(cells[-1][0]) and _is_pictograph(character):
            # The driver shows the first part.
            cells[-1] = cells[-1][:-1]
        elif character > "\7" and unicodedata.category(character) == "Cc":
            cells.append(" ")
        else:
            cells.append(character)
    return [cell.replace(_JOINER, "") for cell in cells]
