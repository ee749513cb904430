# SPDX-License-Identifier: GPL-2.0
"""A program of release 1.2. It uses what lcd1602.Panel lacked in 1.1."""

import lcd1602


def cover(lcd):
    with lcd.cover(name="raid", priority=10, until_dismissed=True) as alert:
        alert[0] = "md0 degraded"
    with lcd.cover(60, name="mail", keep_light=True) as alert:
        alert[0] = "New mail"
    for entry in lcd.covers:
        print(isinstance(entry, lcd1602.CoverInfo), entry.name,
              entry.priority, entry.closed,
              entry.seconds_left and round(entry.seconds_left, -1))
    lcd.dismiss("raid")
    print(lcd[0])
    lcd.dismiss("mail")


def light(lcd):
    lcd.backlight = 200
    lcd.backlight = False
    lcd.light_limit = 150
    lcd.wake(60)
    lcd.color = 255, 128, 0
    print(lcd.light_limit, lcd.backlight)


def look(lcd):
    lcd[0] = "21° 東" + lcd.define_glyph(1, [4, 14, 31])
    lcd.text(1, 0, "A title that is too long", scroll=True, step=60)
    lcd.cursor = 0, 8
    lcd.underline = True
    glass = lcd.glass
    print(isinstance(glass, lcd1602.Glass), ascii(list(glass)), glass.glyphs,
          glass.cursor, glass.backlight, glass.color)


with lcd1602.Panel() as panel:
    cover(panel)
    light(panel)
    look(panel)
