# SPDX-License-Identifier: GPL-2.0
"""Named covers, the light at night, and the picture of the glass."""

import time

import glass
from lcd1602 import CoverInfo, Panel

HEART = bytes((0, 10, 31, 31, 14, 4, 0, 0))


class Alerts(glass.Case):
    def alert(self, text, *args, **kwargs):
        with self.lcd.cover(*args, **kwargs) as cover:
            cover[0] = text

    def test_until_dismissed(self):
        self.lcd[0] = "page"
        self.alert("md0 degraded", name="räid", until_dismissed=True)
        self.alert("mail", 60, priority=3)
        top, below = self.lcd.covers
        self.assertEqual(below, CoverInfo("räid", 0, None, True))
        self.assertEqual(top._replace(seconds_left=round(top.seconds_left)),
                         (None, 3, 60, True))
        self.alert("md1 too", name="räid", until_dismissed=True, priority=9)
        self.shows("md1 too")
        for _ in range(2):
            self.lcd.dismiss("räid")
            self.shows("mail")
        self.lcd.dismiss()
        self.shows("page")

    def test_a_burst(self):
        for volume in range(12):
            self.alert(f"Volume {volume}", 60)
        self.shows("Volume 11")

    def test_renewing_keeps_the_name(self):
        with self.lcd.cover(1, name="job") as cover:
            cover.renew(priority=4)
            self.assertEqual(self.lcd.covers, [("job", 4, None, False)])
        self.assertEqual(self.lcd.covers, [])

    def test_bad_arguments(self):
        for name in "", "x" * 64, "a\nb":
            self.assertRaisesRegex(ValueError, "name", self.lcd.dismiss, name)
            self.assertRaisesRegex(ValueError, "name", self.lcd.cover,
                                   name=name)
        for given in {}, {"name": "a", "seconds": 1}:
            self.assertRaisesRegex(ValueError, "until_dismissed",
                                   self.lcd.cover, until_dismissed=True,
                                   **given)
        self.assertRaisesRegex(ValueError, "step", self.lcd.text, 0, 0, "x",
                               scroll=True, step=0.001)
        self.assertEqual(self.lcd.covers, [])

    def test_a_read_only_panel_opens_no_cover(self):
        with Panel(self.lcd.path, read_only=True) as reader:
            self.assertRaisesRegex(OSError, "read_only", reader.cover, 60)
        self.assertEqual(self.lcd.covers, [])

    def test_night(self):
        self.addCleanup(setattr, self.lcd, "light_limit", 255)
        self.lcd.backlight, self.lcd.light_limit = 200, 40
        self.alert("dim", 60)
        self.has(light=40)
        self.assertEqual((self.lcd.light_limit, self.lcd.backlight), (40, 200))
        self.lcd.light_limit = 255
        self.has(light=255)
        self.alert("as the page", 60, keep_light=True)
        self.has(light=200)

    def test_wake(self):
        self.lcd.backlight = 90
        self.lcd.backlight = 0
        self.lcd.wake(1)
        self.has(light=90)
        self.soon(lambda: not glass.state("light"))
        self.lcd.backlight = 90
        self.lcd.wake(1, 90)
        time.sleep(2)
        self.has(light=90)

    def test_a_slow_step(self):
        self.lcd.text(0, 0, "0123456789", 4, scroll=True, step=4)
        self.soon(lambda: glass.rows() == ["1234"])
        time.sleep(2)
        self.shows("1234")
        self.soon(lambda: glass.rows() == ["2345"])

    def test_big_digits_give_their_slots_back(self):
        self.lcd.big(0, 0, "12")
        self.lcd.big(0, 8, "34")
        self.lcd.sync()
        self.assertEqual(glass.dots(0, 0), bytes((31, 31, 0, 0, 0, 0, 0, 0)))
        self.assertEqual(glass.dots(0, 0), glass.dots(0, 8))
        self.lcd[0], self.lcd[1] = "БГДЖЗИЛФ", ""
        self.assertEqual(self.lcd.glass, ["БГДЖЗИЛФ", ""])
        self.assertEqual(len({glass.dots(0, column) for column in range(8)}
                             - {None}), 8)


class Glass(glass.Case):
    def test_a_cover_through_the_shared_screen(self):
        self.lcd[0] = "page"
        self.lcd.sync()
        with self.lcd.cover() as cover:
            cover[0] = "cover"
            self.assertEqual(self.lcd.glass, ["cover", ""])

    def test_what_cannot_be_shown(self):
        self.lcd[0] = "Grève 漢 “a”"
        self.lcd[1] = "I" + self.lcd.define_glyph(2, HEART)
        self.lcd.cursor, self.lcd.blink, self.lcd.backlight = (1, 3), True, 70
        seen = self.lcd.glass
        self.assertEqual(seen, ['Grève ? "a"', "I\2"])
        self.assertEqual(glass.rows()[0][-6:], ' ? "a"')
        self.assertEqual((seen.glyphs, seen.cursor, seen.backlight),
                         ({2: HEART}, (1, 3), 70))
        self.lcd.display = False
        seen = self.lcd.glass
        self.assertEqual((str(seen), seen.cursor), ("\n", None))
