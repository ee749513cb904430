# SPDX-License-Identifier: MIT
"""Panel.menu() and Panel.number(), which look and work as lcd1602ctl's do."""

from __future__ import annotations

from typing import TYPE_CHECKING, Sequence

from . import _abi
from ._sight import Sight

if TYPE_CHECKING:
    from ._panel import Panel

_MOST_DECIMALS = 6
_UNIT = 1_000_000
_LARGEST = 1_000_000_000


def _show(screen: Panel, row: int, column: int, text: str, width: int,
          scroll: bool) -> None:
    """Text that is too long even to scroll is shortened."""
    if width > 0:
        # A character may take two cells, as a kana with its mark does.
        limit = _abi.MAX_MARQUEE
        try:
            screen.text(row, column, text[:limit], width, scroll=scroll)
        except ValueError:
            screen.text(row, column, text[:limit // 4], width, scroll=scroll)


def choose(sight: Sight, labels: Sequence[str], title: str, chosen: int,
           timeout: float | None) -> int | None:
    """Runs a menu, and returns the index of the item that was chosen."""
    screen = sight.screen
    top = 1 if title and screen.rows > 1 else 0
    height = screen.rows - top
    first = 0

    def draw() -> None:
        # Move the window of items only as far as is needed.
        nonlocal first
        first = min(max(first, chosen - height + 1), chosen)
        for row, index in enumerate(range(first, len(labels))[:height], top):
            screen.text(row, 0, ">" if index == chosen else " ", 1)
            _show(screen, row, 1, labels[index], screen.columns - 1,
                  index == chosen)

    if top:
        _show(screen, 0, 0, title, screen.columns, True)
    draw()
    for press in sight.presses(timeout):
        if press.name == "select":
            return chosen
        wanted = chosen + {"up": -1, "down": 1}.get(press.name, 0)
        # A press goes round at the ends, but a held key stops there.
        if wanted != chosen and (wanted in range(len(labels))
                                 or not press.is_repeat):
            chosen = wanted % len(labels)
            draw()
    return None


class Range:
    """The numbers to choose from. They are kept in millionths, so that ten
    steps of 0.1 come to exactly 1."""

    def __init__(self, least: float, most: float, step: float,
                 value: float | None) -> None:
        given = least, most, step, least if value is None else value
        if not all(abs(number) <= _LARGEST for number in given):
            raise ValueError(f"a number must be within ±{_LARGEST}")
        self.least, self.most, self.step, start = exact = [
            round(number * _UNIT) for number in given]
        if self.least > self.most:
            raise ValueError(f"min is above max: {least} and {most}")
        if self.step <= 0:
            raise ValueError(f"step must be at least 0.000001, not {step}")
        self.start = self.clamp(start)
        self._decimals = min(
            decimals for decimals in range(_MOST_DECIMALS + 1)
            if not any(number * 10 ** decimals % _UNIT for number in exact))

    def clamp(self, millionths: int) -> int:
        return min(max(millionths, self.least), self.most)

    def text(self, millionths: int) -> str:
        return f"{millionths / _UNIT:.{self._decimals}f}"

    def value(self, millionths: int) -> float:
        return millionths / _UNIT if self._decimals else millionths // _UNIT


def adjust(sight: Sight, numbers: Range, title: str,
           timeout: float | None) -> float | None:
    """Lets the user raise and lower a number, and returns it."""
    screen = sight.screen
    row, width, title_width = 1, screen.columns, screen.columns
    if screen.rows == 1:
        row = 0
        width = min(max(len(numbers.text(numbers.least)),
                        len(numbers.text(numbers.most))), screen.columns)
        title_width = screen.columns - width - 1
    number = numbers.start

    def draw() -> None:
        screen.text(row, screen.columns - width, numbers.text(number), width,
                    align="right")

    _show(screen, 0, 0, title, title_width, True)
    draw()
    for press in sight.presses(timeout):
        if press.name == "select":
            return numbers.value(number)
        steps = {"up": 1, "down": -1}.get(press.name, 0)
        # Clockwise, a knob gives "down", and should raise the number.
        number = numbers.clamp(
            number + numbers.step * (-steps if press.is_turn else steps))
        draw()
    return None
