# SPDX-License-Identifier: GPL-2.0
"""lcd1602.Panel."""

import ctypes
import errno
import os
import random
import threading
import time

import glass
import lcd1602
from lcd1602 import Mode, Panel

HEART = bytes((0, 10, 31, 31, 14, 4, 0, 0))


class Text(glass.Case):
    def test_rows(self):
        self.lcd[0] = "A long first row, cut"
        self.lcd[-1] = "21°C"
        self.shows("A long first row", "21{df}C")
        self.lcd[0] = "short"
        self.shows("short", "21{df}C")
        self.assertEqual(list(self.lcd), ["short", "21°C"])
        self.assertEqual((self.lcd[1], len(self.lcd)), ("21°C", 2))

    def test_fields(self):
        self.lcd[0] = "x" * 16
        self.lcd.text(0, 2, "ab", width=6, align="center")
        self.lcd.text(0, 10, "c")
        self.lcd.text(1, 4, "end", align="right")
        self.lcd.codes(1, 0, [0x41, 0xfd, 0xfe])
        self.shows("xx  ab  xxcxxxxx", "A{fd}{fe}          end")

    def test_text_stays_text(self):
        self.lcd[1] = "kept"
        self.lcd[0] = "a\033[2J\fb\n%s\ud800"
        self.shows("a[2Jb %s?", "kept")
        self.lcd[0] = os.fsdecode(b"\xfcber") + "é" * 5000
        self.assertEqual(self.lcd[0], "über" + "é" * 12)

    def test_scrolling(self):
        self.lcd[1] = "Now"
        self.lcd.text(1, 4, "0123456789abcdefghij", width=12, scroll=True)
        self.shows("", "Now 0123456789ab")
        self.soon(lambda: glass.rows()[1] == "Now 3456789abcde")
        self.lcd.marquee(0, "left", step=0.2)
        self.soon(lambda: glass.rows()[0].startswith("ft"))

    def test_glyphs(self):
        self.lcd[0] = "I" + self.lcd.define_glyph(3, HEART[:6])
        self.shows("I{03}")
        self.assertEqual(glass.dots(0, 1), HEART)
        self.assertEqual(self.lcd.glyphs, {3: HEART})
        self.lcd.release_glyphs(3)
        self.assertEqual(self.lcd.glyphs, {})

    def test_cursor_modes_and_shift(self):
        self.lcd[0] = "abc"
        self.lcd.cursor, self.lcd.blink = (1, 5), True
        self.has(cursor_row=1, cursor_column=5, blink=1, cursor=0)
        self.assertEqual((self.lcd.cursor, self.lcd.underline),
                         ((1, 5), False))
        self.lcd.shift = -3
        self.lcd.shift_by(1)
        self.shows("  abc")
        self.assertEqual(self.lcd.shift, 38)
        self.lcd.home()
        self.shows("abc")
        self.lcd.display = False
        self.has(display=0)

    def test_light(self):
        self.lcd.backlight = False
        self.has(light=0)
        self.lcd.light_for(1)
        self.has(light=255)
        self.soon(lambda: not glass.state("light"))

    def test_the_controller(self):
        self.lcd[1] = "ram"
        self.assertEqual(self.lcd.read_ram().ddram[0x40:0x44], b"ram ")
        self.assertFalse(self.lcd.self_test().faults)
        glass.control("brownout")
        self.lcd.reinit()
        glass.control("forgive")
        self.shows("", "ram")
        info = self.lcd.info
        self.assertEqual((info.bus, info.rom, info.row_length),
                         ("gpio", "a00", (40, 40)))


class Errors(glass.Case):
    def test_bad_arguments_change_nothing(self):
        lcd = self.lcd
        lcd[0] = "kept"
        for word, call in (
            ("row", lambda: lcd.text(2, 0, "x")),
            ("row", lambda: lcd[-3]),
            ("column", lambda: lcd.text(0, -1, "x")),
            ("column", lambda: lcd.text(0, 1 << 32, "x")),
            ("width", lambda: lcd.text(0, 0, "x", width=41)),
            ("align", lambda: lcd.text(0, 0, "x", align="middle")),
            ("256", lambda: lcd.text(0, 0, "x" * 257, scroll=True)),
            ("256", lambda: lcd.marquee(0, "x" * 2000)),
            ("UTF-16", lambda: lcd.text(0, 0, "\udcff\udcfea")),
            ("step", lambda: lcd.marquee(0, "x", step=0)),
            ("fraction", lambda: lcd.hbar(0, 0, 4, float("nan"))),
            ("height", lambda: lcd.vbar(1, 0, 2, 1)),
            ("column", lambda: lcd.text(0, 20, "x", align="right")),
            ("big", lambda: lcd.big(0, 0, "1a")),
            ("fit", lambda: lcd.big(0, 0, "12345")),
            ("slot", lambda: lcd.define_glyph(8, HEART)),
            ("row", lambda: lcd.define_glyph(0, [32])),
            ("brightness", lambda: setattr(lcd, "backlight", 256)),
            ("mask", lambda: lcd.set_modes(Mode.BLINK, Mode.DISPLAY)),
            ("time", lambda: lcd.cover(3601)),
            ("priority", lambda: lcd.cover(priority=256)),
        ):
            self.assertRaisesRegex(ValueError, word, call)
        self.shows("kept")
        self.assertEqual(lcd.glyphs, {})

    def test_opening(self):
        self.assertEqual(Panel("lcd1602").path, "/dev/lcd1602")
        self.assertRaisesRegex(FileNotFoundError, "setup", Panel, "lcd1602-7")
        self.assertRaisesRegex(FileNotFoundError, "label", Panel, "null")
        self.assertRaisesRegex(OSError, "Not a panel", Panel, "/dev/null")
        os.mkdir("/dev/lcd-by-label")
        os.symlink("../lcd1602", "/dev/lcd-by-label/front")
        os.environ["LCD1602_DEVICE"] = "front"
        self.addCleanup(os.environ.pop, "LCD1602_DEVICE")
        self.assertEqual(Panel().path, "/dev/lcd-by-label/front")

    def test_no_permission(self):
        os.seteuid(1000)
        self.addCleanup(os.seteuid, 0)
        self.assertRaisesRegex(PermissionError, "group", Panel)

    def test_read_only_and_closed(self):
        with Panel(read_only=True) as lcd:
            self.assertRaisesRegex(OSError, "read_only", lcd.clear)
        self.assertRaisesRegex(ValueError, "closed", lcd.read)
        lcd.close()

    def test_offline(self):
        glass.control("unplug")
        self.lcd[0] = "kept"
        self.assertRaisesRegex(OSError, "offline", self.lcd.sync)
        self.assertFalse(self.lcd.online)
        with self.assertRaises(KeyError), Panel() as other:
            other[1] = "too"
            raise KeyError
        glass.control("plug")
        self.soon(lambda: self.lcd.online)
        glass.control("forgive")
        self.shows("kept", "too")


class Sharing(glass.Case):
    def test_cover(self):
        self.lcd[0] = "page"
        with self.lcd.cover(priority=10) as alert:
            alert[0] = "Door " + alert.define_glyph(0, HEART)
            self.lcd[1] = "beneath"
            with self.lcd.cover(priority=9) as lower:
                lower[0] = "lower"
                alert.sync()
                self.shows("Door {00}")
            self.assertEqual(self.lcd.view.glyphs, {0: HEART})
            self.assertEqual(self.lcd.glyphs, {})
        self.shows("page", "beneath")

    def test_timed_cover(self):
        with self.lcd.cover(2) as alert:
            alert[0] = "a while"
        self.shows("a while")
        self.soon(lambda: glass.rows() == [""])
        with self.lcd.cover(60, until_close=True) as alert:
            alert[0] = "until closed"
        self.shows()
        with self.lcd.cover(60) as alert:
            alert[0] = "ended"
            alert.end()
        self.shows()

    def test_the_ninth_cover(self):
        for _ in range(8):
            self.lcd.cover(60, priority=1).close()
        files = os.listdir("/proc/self/fd")
        self.assertRaisesRegex(OSError, "no room", self.lcd.cover)
        self.assertEqual(os.listdir("/proc/self/fd"), files)

    def test_waiting(self):
        self.lcd.read()
        self.assertFalse(self.lcd.wait(0.2))
        threading.Timer(0.3, self.lcd.text, (0, 0, "news")).start()
        self.assertTrue(self.lcd.wait())
        self.assertFalse(self.lcd.wait(0))

    def test_closing_ends_a_wait(self):
        lcd, results = Panel(), []
        waiter = threading.Thread(target=lambda: results.append(lcd.wait()))
        waiter.start()
        time.sleep(0.5)
        lcd.close()
        waiter.join(5)
        self.assertEqual(results, [False])

    def test_threads(self):
        def count(index):
            for number in range(40):
                self.lcd.text(index // 2, index % 2 * 8, f"{index}:{number}",
                              width=8)
                self.lcd.sync()

        threads = [threading.Thread(target=count, args=[i]) for i in range(4)]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        self.shows("0:39    1:39", "2:39    3:39")


class ColorAndContrast(glass.Case):
    def test_color(self):
        self.lcd.color = "#ff8000"
        self.has(color=0xff8000)
        with self.lcd.cover() as cover:
            cover.color = (0, 0, 255)
            cover.sync()
            self.has(color=0x0000ff)
        for bad in "red", "#ff80", (1, 2), (0, 0, 256):
            with self.assertRaises(ValueError):
                self.lcd.color = bad
        self.has(color=0xff8000)
        self.assertEqual(self.lcd.color, (255, 128, 0))

    def test_contrast(self):
        self.lcd.contrast = 50
        with self.assertRaises(ValueError):
            self.lcd.contrast = 64
        self.has(contrast=50)
        self.assertEqual(self.lcd.contrast, 50)

    def test_digits_without_a_block_in_the_rom(self):
        self.lcd.big(0, 0, "0")
        self.lcd.sync()
        self.assertEqual(glass.dots(0, 0), bytes([31] * 8))


class LikeTheLibrary(glass.Case):
    """Each drawing is made by liblcd1602, and then by the package."""

    def setUp(self):
        super().setUp()
        self.c = ctypes.CDLL("liblcd1602.so.1")
        self.handle = ctypes.c_void_p()
        self.assertEqual(
            self.c.lcd1602_open(ctypes.byref(self.handle), None, 0), 0)
        self.addCleanup(self.c.lcd1602_close, self.handle)
        self.random = random.Random(1602)

    def draws_the_same(self, name, *arguments, glyphs=None):
        def in_c():
            last = arguments[-1]
            return -getattr(self.c, "lcd1602_" + name)(
                self.handle, *arguments[:-1],
                last.encode() if name == "big" else ctypes.c_double(last))

        def in_python():
            try:
                return getattr(self.lcd, name)(*arguments) or 0
            except (OSError, ValueError) as error:
                return getattr(error, "errno", errno.EINVAL)

        results = []
        for draw in in_c, in_python:
            self.lcd.clear()
            self.lcd.release_glyphs()
            self.lcd.define_glyphs(glyphs or {})
            results.append((draw(), self.lcd.read(), self.lcd.glyphs,
                            self.lcd.view.glyphs))
        self.assertEqual(*results, (name, arguments))

    def test_bars(self):
        for step in range(-1, 42):
            self.draws_the_same("hbar", 1, 3, 4, step / 40)
            self.draws_the_same("vbar", 0, 19, 4, step / 40)
        for _ in range(40):
            self.draws_the_same(
                self.random.choice(["hbar", "vbar"]), self.random.randrange(5),
                self.random.randrange(21), self.random.randrange(6),
                self.random.choice([self.random.random(), 1e999, -1e999]))

    def test_digits(self):
        for text in "01234", "56789", "-1 :.", "12:34", "21°C", "9,5%F", "":
            self.draws_the_same("big", 1, 0, text)
        stroke = bytes((0, 0, 0, 0, 0, 0, 31, 31))
        for _ in range(30):
            text = "".join(self.random.choices("0123456789:.- x°%,CF",
                                               k=self.random.randrange(6)))
            slots = self.random.sample(range(8), self.random.randrange(8))
            self.draws_the_same(
                "big", self.random.randrange(4), self.random.randrange(6),
                text, glyphs={slot: self.random.choice([HEART, HEART, stroke])
                              for slot in slots})
            if "x" not in text:
                self.assertEqual(lcd1602.big_width(text),
                                 self.c.lcd1602_big_width(text.encode()))
