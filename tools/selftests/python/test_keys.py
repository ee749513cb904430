# SPDX-License-Identifier: GPL-2.0
"""Panel.keys(), menu() and number(), on the plate, on uinput and on files."""

import asyncio
import contextlib
import errno
import fcntl
import os
import select
import struct
import subprocess
import threading
import time

import glass

SELECT, RIGHT, DOWN, UP, LEFT = 1, 2, 4, 8, 16
LONG = "A long item that has to scroll"

# From <linux/uinput.h> and <linux/input-event-codes.h>.
UI_DEV_CREATE, UI_SET_EVBIT = 0x5501, 0x40045564
EV_KEY, EV_REL, EV_ABS, KEY_ENTER, KEY_A = 1, 2, 3, 28, 30


class Uinput:
    def __init__(self, name, kind, *codes):
        self.kind = kind
        self.file = open("/dev/uinput", "wb", buffering=0)
        fcntl.ioctl(self.file, UI_SET_EVBIT, kind)
        # UI_SET_KEYBIT, _RELBIT and _ABSBIT follow, in the order of the types.
        for code in codes:
            fcntl.ioctl(self.file, UI_SET_EVBIT + kind, code)
        # A struct uinput_user_dev, whose first axis goes up to 23.
        self.file.write(struct.pack("80s12xi1020x", name.encode(), 23))
        fcntl.ioctl(self.file, UI_DEV_CREATE)

    def send(self, code, *values):
        for value in values:
            self.file.write(struct.pack("16xHHi24x", self.kind, code, value))


def press(*keys, seconds=0.1):
    for key in keys:
        glass.control(f"keys {key}")
        time.sleep(seconds)
        glass.control("keys 0")
        time.sleep(0.1)


class Case(glass.Case):
    def start(self, function, *args, **kwargs):
        """Runs it in a thread. Returns a function that gives its result."""
        results = []
        thread = threading.Thread(
            target=lambda: results.append(function(*args, **kwargs)),
            daemon=True)
        thread.start()
        time.sleep(0.3)
        return lambda: (thread.join(30), results.pop())[1]

    def pipe(self):
        """A path to read keys from, and a function that sends some."""
        read, write = os.pipe()
        self.addCleanup(os.close, read)
        self.addCleanup(os.close, write)

        def send(names):
            os.write(write, names.replace(" ", "\n").encode() + b"\n")
            time.sleep(0.15)
        return f"/proc/self/fd/{read}", send

    def file(self, data):
        with open("/tmp/keys", "wb") as file:
            file.write(data)
        return file.name


class OnThePlate(Case):
    def test_names_and_repeat(self):
        with self.lcd.keys() as keys:
            result = self.start(list, iter(lambda: keys.get(2), None))
            press(UP, LEFT, RIGHT)
            press(SELECT, seconds=1)
            press(DOWN, seconds=0.84)
            self.assertEqual(result(), ["up", "left", "right", "select"]
                             + 5 * ["down"])

    def test_a_menu(self):
        self.lcd[0] = "page"
        with self.lcd.keys() as others:
            result = self.start(self.lcd.menu, ["One", LONG, 3])
            self.shows(">One", " A long item tha")
            self.assertRaisesRegex(OSError, "taken", self.lcd.menu, ["x"])
            press(DOWN)
            self.soon(lambda: glass.rows() == [" One", ">ong item that h"])
            press(DOWN, seconds=1)
            self.shows(" A long item tha", ">3")
            with self.lcd.cover(priority=1) as alert:
                alert[0] = "alert"
                alert.sync()
                self.shows("alert")
                time.sleep(0.6)
                press(SELECT)
            press(SELECT, UP)
            self.shows(" A long item tha", ">3")
            time.sleep(0.2)
            press(SELECT)
            self.assertEqual(result(), 3)
            self.assertIsNone(others.get(0.2))
        self.shows("page")

    def test_a_menu_that_hides_an_alert(self):
        self.lcd.cover(name="alert", until_dismissed=True).close()
        self.addCleanup(self.lcd.dismiss)
        result = self.start(self.lcd.menu, ["a", "b"])
        press(SELECT)
        self.shows(">a", " b")
        time.sleep(0.2)
        press(DOWN, SELECT)
        self.assertEqual(result(), "b")
        self.assertEqual(self.lcd.menu(["a"], keys=self.file(b"select")), "a")

    def test_beside_pages(self):
        self.enterContext(pages := subprocess.Popen(
            ["lcd1602ctl", "pages", "--device", self.lcd.path, "--menu",
             "/tmp", "/proc/version"]))
        self.addCleanup(pages.terminate)
        result = self.start(self.lcd.menu, ["a", "b"])
        self.lcd.cover(name="alert", until_dismissed=True).close()
        self.lcd.light_limit = 0
        time.sleep(0.6)
        press(SELECT)
        self.assertEqual(len(self.lcd.covers), 2)
        press(SELECT, DOWN)
        self.shows(" a", ">b")
        self.lcd.light_limit = 255
        press(SELECT)
        self.assertEqual(result(), "b")

    def test_fileno(self):
        def names():
            while select.select([keys], [], [], 2)[0]:
                yield keys.get(0)

        with self.lcd.keys() as keys:
            result = self.start(list, filter(None, names()))
            press(SELECT)
            press(DOWN, seconds=0.84)
            self.assertEqual(result(), ["select"] + 5 * ["down"])
        self.assertRaises(ValueError, keys.fileno)

    def test_cancelling(self):
        result = self.start(self.lcd.menu, ["a"])
        press(LEFT)
        self.assertIsNone(result())
        self.assertIsNone(self.lcd.number(timeout=0.5))
        self.shows()

    def test_a_number(self):
        result = self.start(self.lcd.number, "Target", min=5, max=21, step=0.5,
                            value=20)
        self.shows("Target", "20.0".rjust(16))
        press(UP, UP, UP, DOWN)
        self.shows("Target", "20.5".rjust(16))
        press(SELECT)
        self.assertEqual(result(), 20.5)


class OtherSources(Case):
    def device(self, *args):
        device = Uinput(*args)
        self.addCleanup(device.file.close)
        return device

    def test_knobs_and_a_button(self):
        button = self.device("button@1", EV_KEY, KEY_ENTER, KEY_A)
        relative = self.device("rotary@2", EV_REL, 0)
        absolute = self.device("rotary@3", EV_ABS, 0)
        result = self.start(self.lcd.number, value=50, keys="button@1,rotary*")
        relative.send(0, 3, -1)
        absolute.send(0, 23, 0, 1, 2)
        time.sleep(0.2)
        button.send(KEY_A, 1, 0)
        button.send(KEY_ENTER, 1, 0)
        self.assertEqual(repr(result()), "54")

        result = self.start(list, self.lcd.keys("rotary@2"))
        relative.send(0, 1)
        time.sleep(0.2)
        relative.file.close()
        self.assertEqual(result(), ["down"])

    def test_files_of_names(self):
        for encoding in "ascii", "utf-8-sig", "utf-16":
            data = "Up \r\n\r\nback\rselect".encode(encoding)
            self.assertEqual(list(self.lcd.keys(self.file(data))),
                             ["up", "back", "select"])
        with self.assertWarnsRegex(RuntimeWarning, "no key 'fire'"):
            self.assertEqual(list(self.lcd.keys(self.file(b"fire\nup"))),
                             ["up"])
        self.assertIsNone(self.lcd.keys("/dev/zero").get(0.01))
        self.assertIsNone(self.lcd.menu(["a"], keys=self.file(b"down")))

    def test_async_for(self):
        async def collect(keys):
            return [name async for name in keys]

        async def main():
            self.assertEqual(
                await collect(self.lcd.keys(self.file(b"up\nback"))),
                ["up", "back"])
            path, send = self.pipe()
            knob = self.device("rotary@4", EV_REL, 0)
            keys = self.lcd.keys(path + ",rotary@4")
            with self.assertRaises(asyncio.TimeoutError):
                await asyncio.wait_for(collect(keys), 0.1)

            task = asyncio.create_task(collect(keys))
            send("left right")
            await asyncio.sleep(0.1)
            knob.send(0, 2)
            await asyncio.sleep(0.1)
            keys.close()
            self.assertEqual(await asyncio.wait_for(task, 5),
                             ["left", "right", "down", "down"])

        asyncio.run(main())

    def test_the_next_menu_gets_the_rest(self):
        path, send = self.pipe()
        send("up select up up up select")
        os.environ["LCD1602_KEYS"] = path
        self.addCleanup(os.environ.pop, "LCD1602_KEYS")
        self.assertEqual(self.lcd.menu(["a", "b" * 999, "c"], value="c"),
                         "b" * 999)
        self.assertEqual(self.lcd.number(max=1, step=0.1), 0.3)

    def test_bad_arguments(self):
        self.assertRaisesRegex(OSError, "No input device", self.lcd.keys, "x")
        self.assertRaisesRegex(ValueError, "item", self.lcd.menu, [])
        self.assertRaises(TypeError, self.lcd.menu, "Reboot")
        for given in {"min": 101}, {"step": 0}, {"value": float("nan")}:
            self.assertRaises(ValueError, self.lcd.number, **given)
        self.assertEqual(self.lcd.covers, [])


class OnFourRows(Case):
    def test_no_keys(self):
        self.assertRaisesRegex(OSError, "LCD1602_KEYS", self.lcd.keys)

    def test_a_menu_ends_with_its_panel(self):
        def menu():
            try:
                self.lcd.menu(["a"], keys=self.pipe()[0])
            except OSError as error:
                return error.errno

        result = self.start(menu)
        node = os.path.realpath("/sys/class/misc/lcd1602/device")
        for name in "driver/unbind", "subsystem/drivers_probe":
            with open(f"{node}/{name}", "w") as file:
                file.write(os.path.basename(node))
        self.assertEqual(result(), errno.ENODEV)
        with contextlib.suppress(OSError):
            self.lcd.close()

    def test_the_window_moves_only_as_needed(self):
        path, send = self.pipe()
        result = self.start(self.lcd.menu, list("abcde"), "Title", keys=path)
        send("up up")
        self.shows("Title", " c", ">d", " e")
        send("up up")
        self.shows("Title", ">b", " c", " d")
        send("back")
        self.assertIsNone(result())


class OnOneRow(Case):
    def test_menu_and_number(self):
        path, send = self.pipe()
        result = self.start(self.lcd.menu, ["a", "b"], "Title", keys=path)
        send("down")
        self.shows(">b")
        send("select")
        self.assertEqual(result(), "b")
        result = self.start(self.lcd.number, "Volume", min=-10, keys=path)
        send("down up")
        self.shows("Volume        -9")
        send("select")
        self.assertEqual(result(), -9)
