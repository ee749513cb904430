# SPDX-License-Identifier: GPL-2.0
"""A program of release 1.1. It uses all of lcd1602.Panel."""

import errno

import lcd1602
from lcd1602 import Capability, Fault, Mode


def refusal(call, *arguments):
    try:
        call(*arguments)
    except ValueError:
        return "ValueError"
    except OSError as error:
        return errno.errorcode[error.errno]


def draw(lcd):
    lcd[0] = "Now 21°C"
    lcd.text(0, 10, "\033x", 6, align="right")
    lcd.text(1, 4, "A title that is too long", width=12, scroll=True)
    lcd.codes(1, 0, [0x41, 0xdf])
    print(lcd.read(), list(lcd) == lcd.read(), len(lcd), lcd[-1])
    lcd.marquee(0, "A marquee that is long", step=60)
    print(lcd[0])
    lcd.clear()
    lcd.hbar(0, 0, 4, 0.6)
    lcd.vbar(0, 5, 2, 0.75)
    lcd[1] = lcd.define_glyph(1, [4, 14, 31])
    lcd.define_glyphs({2: [1]})
    lcd.release_glyphs(2)
    print(ascii(lcd.read()), lcd.glyphs)
    lcd.big(0, 12, "7")
    print(lcd1602.big_width("12:3"), refusal(lcd.text, 2, 0, "no row"))


def set_modes(lcd):
    lcd.cursor = 1, 6
    lcd.underline = lcd.blink = True
    lcd.set_modes(Mode.BLINK | Mode.WRAP, Mode.WRAP)
    lcd.shift = 2
    lcd.shift_by(-1)
    print(lcd.cursor, lcd.display, lcd.blink, int(lcd.modes), lcd.shift)
    lcd.home()
    lcd.backlight = False
    lcd.light_for(60, 70)
    print(lcd.cursor, lcd.shift, lcd.backlight)


def cover(lcd):
    with lcd1602.Panel(lcd.path, read_only=True) as watcher:
        print(watcher.wait(0), refusal(watcher.clear))
        with lcd.cover(60, priority=10, until_close=True) as alert:
            alert[0] = "Door open"
            alert.renew(30, until_close=True)
            print(watcher.wait(1), watcher.read(), watcher.view.glyphs,
                  isinstance(alert, lcd1602.Cover))
        with lcd.cover(60) as alert:
            alert[1] = "Outlives"
        print(watcher.read())
        lcd.dismiss()
        lcd.cover().end()
        print(sorted(watcher.view.glyphs)[0], int(watcher.view.modes))


def describe(lcd):
    info = lcd.info
    print(lcd.path, lcd.rows, lcd.columns, lcd.online, lcd.fileno() > 2,
          info.bus, info.bus_width, info.rom, info.controller,
          info.controller_count, info.glyph_count, info.glyph_height,
          info.row_length, Capability.READ in info.capabilities)
    lcd.reinit()
    if Capability.READ in info.capabilities:
        print(lcd.read_ram().cgram[8:11], lcd.self_test().faults == Fault(0))
        print(refusal(setattr, lcd, "contrast", 1))
    else:
        lcd.color = "#ff8000"
        lcd.contrast = 21
        print(lcd.color, lcd.contrast, refusal(lcd.read_ram))


with lcd1602.Panel() as panel:
    draw(panel)
    set_modes(panel)
    cover(panel)
    describe(panel)
    panel.sync()
