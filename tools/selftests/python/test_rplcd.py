# SPDX-License-Identifier: GPL-2.0
"""lcd1602.rplcd, used as programs for RPLCD use it."""

import glass
from lcd1602.rplcd import CharLCD

SMILE = bytes((0, 10, 10, 0, 17, 14, 0, 0))


class Case(glass.Case):
    def make(self, *args, **kwargs):
        lcd = CharLCD(*args, **kwargs)
        self.addCleanup(lcd.close)
        return lcd


class On16x2(Case):
    def test_constructors(self):
        self.lcd[0], self.lcd.blink = "old", True
        self.make("PCF8574", 0x27, None, 1, 16, 2, 8, "A00", True, False)
        self.shows()
        self.has(blink=0, light=0)
        lcd = self.make(numbering_mode=10, pin_rs=15, pin_rw=18, pin_e=16,
                        pins_data=[21, 22, 23, 24], compat_mode=True)
        self.has(light=255)
        self.assertEqual((lcd.lcd.cols, lcd.lcd.rows), (16, 2))
        self.assertRaises(TypeError, CharLCD, colums=16)
        self.assertRaises(ValueError, CharLCD, charmap="A01")

    def test_line_ends(self):
        lcd = self.make(cols=16, rows=2)
        lcd.write_string("a\nb\nc\rd")
        lcd.crlf()
        lcd.write_string("e")
        self.shows("d c", "eb")

    def test_wrapping(self):
        lcd = self.make(cols=16, rows=2)
        lcd.write_string("0123456789abcdef")
        self.assertEqual(lcd.cursor_pos, (1, 0))
        lcd.crlf()
        lcd.write_string("ghijklmnopqrstuv\n\rWX")
        self.shows("WX23456789abcdef", "ghijklmnopqrstuv")

    def test_a_size_that_is_too_large(self):
        lcd = self.make("PCF8574", 0x27, cols=20, rows=4)
        lcd.write_string("0123456789abcdefgh")
        lcd.cursor_pos = 2, 0
        lcd.write_string("a third row, and its fourth")
        lcd.cursor_pos = 1, 17
        lcd.write_string("x")
        self.shows("0123456789abcdef", "gh")

    def test_without_linebreaks(self):
        lcd = self.make(auto_linebreaks=False)
        lcd.write_string("0123456789abcdefghij" * 3)
        lcd.shift_display(-4)
        self.shows("456789abcdefghij")
        lcd.shift_display(46)
        self.shows("ij0123456789abcd")

    def test_directions(self):
        lcd = self.make()
        lcd.cursor_pos, lcd.text_align_mode = (0, 2), "right"
        lcd.write_string("abcde")
        self.shows("cba", " " * 14 + "ed")
        lcd.clear()
        lcd.text_align_mode, lcd.write_shift_mode = "left", "display"
        lcd.cursor_pos = 0, 8
        lcd.write_string("xyz")
        self.shows("     xyz")
        lcd.home()
        self.shows("        xyz")

    def test_unicode(self):
        lcd = self.make(charmap="A02")
        lcd.write_string("Gro\u0308ße 5€ ガ👍🏽👨\u200d👩\t|")
        self.assertEqual(lcd.cursor_pos, (0, 15))
        self.assertEqual(self.lcd[0], "Größe 5€ カﾞ👍👨 |")
        lcd.cursor_pos = 1, 0
        lcd.write_string("21" + chr(223) + "C 6÷3 \033[2J")
        lcd.write(0xfe)
        self.lcd.sync()
        self.assertEqual(glass.rows()[1], "21{df}C 6{fd}3  [2J{fe}")

    def test_glyphs(self):
        lcd = self.make()
        lcd.write_string("a")
        lcd.create_char(0, [row | 0xe0 for row in SMILE])
        lcd.write_string("\0b")
        lcd.command(0x48)
        for row in SMILE[::-1]:
            lcd.write(row)
        lcd.command(0xc2)
        lcd.write(1)
        self.shows("a{00}b", "  {01}")
        self.assertEqual((glass.dots(0, 1), glass.dots(1, 2)),
                         (SMILE, SMILE[::-1]))

    def test_properties(self):
        lcd = self.make()
        lcd.write_string("ab")
        lcd.cursor_mode = "line"
        self.has(cursor=1, blink=0, cursor_column=2)
        lcd.cursor_mode = "blink"
        lcd.write_string("\r\nc")
        self.has(cursor=0, blink=1, cursor_row=1, cursor_column=1)
        lcd.display_enabled = False
        lcd._set_backlight_enabled(False)
        self.has(display=0, light=0)
        self.assertEqual(
            (lcd.cursor_mode, lcd.display_enabled, lcd.backlight_enabled),
            ("blink", False, False))
        for name in "cursor_mode", "text_align_mode", "write_shift_mode":
            self.assertRaises(ValueError, setattr, lcd, name, "up")
        for position in 1, (0,), (4, 0), (0, 20), (-1, 0):
            self.assertRaises(ValueError, setattr, lcd, "cursor_pos", position)

    def test_another_writer(self):
        lcd = self.make()
        lcd.write_string("same")
        with open("/dev/lcd1602", "w") as other:
            other.write("over\nother")
        lcd.write_string("!\rsame")
        self.shows("same!", "other")
        lcd.close(clear=True)
        self.shows()


class On20x4(Case):
    def test_rows_follow_each_other(self):
        self.make().write_string("".join(c * 20 for c in "abcd") + "e")
        self.shows("e" + "a" * 19, "b" * 20, "c" * 20, "d" * 20)

    def test_a_size_that_is_too_small(self):
        lcd = self.make(cols=16, rows=2)
        lcd.write_string("a" * 16 + "b" * 16 + "c")
        lcd.cursor_pos = 3, 17
        lcd.write_string("d")
        self.shows("c" + "a" * 15, "b" * 16, "", " " * 17 + "d")

    def test_addresses(self):
        lcd = self.make()
        lcd.command(0x80 | 0x55)
        self.assertEqual(lcd.cursor_pos, (3, 1))
