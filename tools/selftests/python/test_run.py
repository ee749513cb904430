# SPDX-License-Identifier: GPL-2.0
"""python3 -m lcd1602.run, with scripts in a folder of their own."""

import shutil
import signal
import subprocess
import sys
import tempfile
import textwrap

import client
import glass

START = """
import os, sys, time
import smbus
from client import *
BUS = int(os.environ["BUS"])
bus = smbus.SMBus(BUS)
"""
HEART = bytes((0, 10, 31, 31, 14, 4, 0, 0))

# What each kind of transfer gives on the chip with registers at 0x48.
SENSOR = """
import os, smbus2
with smbus2.SMBus(int(os.environ["BUS"])) as bus:
    bus.write_quick(0x48)
    bus.write_i2c_block_data(0x48, 0, [2, 8, 9, 10, 11, 12, 13])
    bus.write_byte_data(i2c_addr=0x48, register=3, value=0x5a)
    bus.write_word_data(0x48, 4, 0x1234)
    bus.write_block_data(0x48, 7, [5, 6])
    bus.write_byte(0x48, 1)
    print(bus.read_byte(0x48), bus.read_byte_data(0x48, 3),
          bus.read_word_data(0x48, 4), bus.read_i2c_block_data(0x48, 0, 10))
    answer = smbus2.i2c_msg.read(0x48, 3)
    bus.i2c_rdwr(smbus2.i2c_msg.write(0x48, [3]), answer)
    print(list(answer), int(bus.funcs))
    try:
        bus.read_byte(0x49)
    except OSError as error:
        print(error.errno)
"""

GOODBYE = """
from RPi import GPIO
class Lcd:
    def write(self, text):
        for byte in text:
            for nibble in byte >> 4, byte:
                GPIO.output([4, 5, 6, 7], [nibble >> n & 1 for n in range(4)])
                GPIO.output([1, 2, 2], [1, 1, 0])
    def __del__(self):
        self.write(b"bye")
        GPIO.cleanup()
        print("cleaned")
GPIO.setmode(GPIO.BCM)
GPIO.setup([1, 2, 4, 5, 6, 7], GPIO.OUT)
lcd = Lcd()
lcd.write(b"Good")
"""


class Case(glass.Case):
    def start(self, text, *arguments, files=None, bare=False):
        folder = tempfile.mkdtemp()
        shutil.copy(client.__file__, folder)
        for name, body in {"script.py": text, **(files or {})}.items():
            with open(f"{folder}/{name}", "w") as file:
                file.write(body)
        return subprocess.Popen(
            [sys.executable, *([] if bare else ["-m", "lcd1602.run"]),
             folder + "/script.py", *arguments], cwd="/", text=True,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def output(self, text, *arguments, status=0, **options):
        program = self.start(text, *arguments, **options)
        said = program.communicate()[0]
        self.assertEqual(program.returncode, status)
        return said

    def script(self, text, *arguments, **options):
        return self.output(START + textwrap.dedent(text), *arguments,
                           **options)


class Anywhere(Case):
    def test_text(self):
        self.script("""
            lcd = Display(bus)
            lcd.write("6\\xfd3=2 \\xfe 21" + chr(223), 0)
            lcd.write("second", 0x42)
        """)
        self.shows("6{fd}3=2 {fe} 21{df}", "  second")
        self.has(light=255, cursor=0, blink=0)


class OnABackpack(Anywhere):
    def test_without_it_the_address_is_busy(self):
        self.assertEqual("16\n", self.output(textwrap.dedent("""
            import os, smbus2
            try:
                smbus2.SMBus(int(os.environ["BUS"])).write_byte(0x27, 0)
            except OSError as error:
                print(error.errno)
        """), bare=True))

    def test_styles(self):
        said = self.script("""
            import lcd1602
            for style in "byte", "data", "block":
                for whole in False, True:
                    Display(bus, 0x27, style, COMMON, whole).write(style, 1)
                    print(lcd1602.Panel()[0])
        """)
        self.assertEqual(said.split(), 2 * ["byte"] + 2 * ["data"]
                         + 2 * ["block"])
        self.shows(" block")

    def test_messages(self):
        self.script("""
            from smbus2 import SMBus, i2c_msg
            Display.put = lambda self, *states: self.bus.i2c_rdwr(
                i2c_msg.write(0x27, states))
            Display(SMBus(BUS)).write("i2c_rdwr")
        """)
        self.shows("i2c_rdwr")

    def test_glyphs(self):
        self.script(f"""
            lcd = Display(bus)
            lcd.write("I \\1")
            lcd.send(0x48)
            lcd.write(chr(row | 0xe0) for row in {HEART})
            open("/dev/lcd1602", "a").write("\\033[2;1Hother")
            lcd.write("\\x1f")
        """)
        self.shows("I {01}", "other")
        self.assertEqual(self.lcd.glyphs,
                         {1: HEART, 2: b"\x1f" + bytes(7)})

    def test_instructions(self):
        said = self.script("""
            lcd = Display(bus)
            lcd.write("abc", 0)
            with open("/dev/lcd1602", "a") as other:
                other.write("\\033[2;9Hother")
            lcd.write("d")
            for instruction in 0x04, 0xc2:
                lcd.send(instruction)
            lcd.write("xy")
            for instruction in 0x1c, 0x14, 0x0e:
                lcd.send(instruction)
            print(lcd.status())
            lcd.switch(False)
        """)
        self.assertEqual(int(said), 0x41)
        self.shows(" abcd", "  yx     other")
        self.has(cursor=1, cursor_row=1, cursor_column=2, light=0)

    def test_probing(self):
        said = self.script("""
            for address in 0x26, 0x27, 0x3f:
                try:
                    bus.read_byte(address)
                    print(address)
                except OSError:
                    pass
            Display(bus, 0x3f).write("at 3f")
        """)
        self.assertEqual(said.split(), ["39", "63"])
        self.shows("at 3f")

    def test_covers_and_repair(self):
        with self.lcd.cover() as alert:
            alert[0] = "alert"
            self.script("Display(bus).write('beneath')")
            alert.sync()
            self.shows("alert")
        self.shows("beneath")
        glass.control("flip_ddram 0 1")
        self.soon(lambda: glass.rows() == ["beneath"])

    def test_sensors_as_on_smbus2(self):
        real = self.output(SENSOR, bare=True)
        self.assertIn("8 90 4660 [2, 8, 9, 90, 52, 18, 13, 2, 5, 6]", real)
        self.assertEqual(self.output(SENSOR), real)
        missing = {"smbus2.py": "raise ImportError"}
        self.assertEqual(self.output(SENSOR, files=missing), real)

    def test_arguments_and_status(self):
        said = self.script("""
            import __main__, lcd1602
            print(__name__, sys.argv[1:], __file__ == sys.argv[0],
                  __main__.bus is bus, lcd1602.OWN)
            Display(bus).write("own copy")
            sys.exit(7)
        """, "-h", "a b", status=7, files={"lcd1602.py": "OWN = 1"})
        self.assertEqual(said, "__main__ ['-h', 'a b'] True True 1\n")
        self.shows("own copy")

    def test_a_python_that_it_starts(self):
        """The second Python gets smbus too. The first keeps its -u."""
        folder = tempfile.mkdtemp()
        with open(folder + "/script.py", "w") as file:
            file.write(START + textwrap.dedent("""
                if not sys.argv[1:]:
                    print(sys.stdout.write_through)
                    os.execv(sys.executable, [sys.executable, __file__, "x"])
                Display(bus).write("child")
            """))
        shutil.copy(client.__file__, folder)
        self.assertEqual(b"True\n", subprocess.check_output(
            [sys.executable, "-um", "lcd1602.run", folder + "/script.py"]))
        self.shows("child")

    def test_signals(self):
        for number, status in (signal.SIGTERM, -15), (signal.SIGINT, 0):
            program = self.start(START + textwrap.dedent("""
                lcd = Display(bus)
                try:
                    print(flush=True)
                    time.sleep(60)
                except KeyboardInterrupt:
                    lcd.write("Goodbye")
            """))
            program.stdout.readline()
            program.send_signal(number)
            program.communicate()
            self.assertEqual(program.returncode, status)
        self.shows("Goodbye")


class OnMjkdz(Case):
    def test_its_own_wiring(self):
        self.script("""
            lcd = Display(bus, 0x20, pins=MJKDZ)
            lcd.write("row 3", 0x14)
            lcd.write("row 4", 0x54)
            lcd.switch(False)
        """)
        self.shows("", "", "row 3", "row 4")
        self.has(light=0)

    def test_the_usual_wiring_at_a_free_address(self):
        self.script("Display(bus, 0x27).write('usual')")
        self.shows("usual")
        self.has(light=255)

    def test_a_goodbye_as_python_exits(self):
        """RPi.GPIO is not installed here, so this also runs without it."""
        script = tempfile.mkdtemp() + "/script.py"
        with open(script, "w") as file:
            file.write(GOODBYE)
        result = subprocess.run(
            [sys.executable, "-m", "lcd1602.run", "--pins",
             "rs=1,en=2,d4=4,d5=5,d6=6,d7=7", script], capture_output=True)
        self.assertEqual((result.stdout, result.stderr), (b"cleaned\n", b""))
        self.shows("Goodbye")

    def test_a_chip_that_answers_keeps_its_address(self):
        said = self.script("""
            bus.write_byte_data(0x3f, 1, 0x34)
            print(bus.read_byte_data(0x3f, 1), bus.read_byte_data(0x3f, 2))
        """)
        self.assertEqual(said, "52 128\n")
        self.shows()
