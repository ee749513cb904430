# SPDX-License-Identifier: GPL-2.0
"""Programs show the same under lcd1602.run as with the driver unbound."""

import os
import sys
import zipfile

import compare
import glass
import jumpers
import lcd1602
import programs

SHOWN = "|  21{df}C {01}]"
# The test boards' nodes number the panel's lines as GPIOs 0 to 12.
STRAIGHT = {gpio: gpio for gpio in range(13)}
BCM = "import RPi.GPIO as GPIO; GPIO.setmode(GPIO.BCM)\n"


class Case(compare.Case):
    def on_each_bus(self, text, *expected):
        """The script gets an SMBus from each of the three ways to one."""
        for way in "from smbus import SMBus", "from smbus2 import SMBus", \
                "SMBus = RawBus":
            said = self.same(way + "\n" + text)
            for part in expected:
                self.assertIn(part, said)

    def rambles(self, text, **options):
        said = self.same(text, **options).splitlines()
        self.assertGreater(len(set(said)), len(said) // 2)


class Pcf8574(Case):
    def test_each_way_to_the_bus(self):
        self.on_each_bus("""
            bus = SMBus(BUS)
            lcd = Pcf8574(bus).start()
            bus.write_byte_data(0x48, 3, 90)
            lcd.show_off(f"sensor {bus.read_byte_data(0x48, 3)}")
            lcd.command(0x08)
            bus.write_byte(0x27, 0)
            look()
        """, "[sensor 90" + SHOWN, "'light': 0")

    def test_descriptors_and_buffered_files(self):
        said = self.same("""
            import fcntl, io
            path = f"/dev/i2c-{BUS}"
            fd = os.open(path, os.O_RDWR)
            file = io.open(path, "wb")
            class Bus:
                def write_byte(self, address, byte):
                    if byte & 1:
                        fcntl.ioctl(fd, 0x703, address)
                        os.write(fd, bytes([byte]))
                    else:
                        fcntl.ioctl(file, 0x703, address)
                        file.write(bytes([byte]))
                        file.flush()
            Pcf8574(Bus()).start().show_off("files")
            fcntl.ioctl(fd, 0x703, 0x48)
            os.write(fd, bytes([4, 77]))
            os.write(fd, bytes([4]))
            print(os.read(fd, 1)[0])
            fcntl.ioctl(fd, 0x703, 0x27)
            os.dup2(1, fd)
            os.write(fd, b"another file now")
        """)
        for part in "[files" + SHOWN, "77", "another file now":
            self.assertIn(part, said)

    def test_a_program_that_counts_on_power_on(self):
        for nibbles, codes in (([2], "28 0c 06 01"), ([3, 2], "28 0c 01"),
                               ([0, 0, 2], "28 0c"), ([2], "0c 01 28")):
            self.assertIn("[cold" + SHOWN, self.same(f"""
                lcd = Pcf8574(RawBus(BUS))
                lcd.start({nibbles}, bytes.fromhex("{codes}")).show_off("cold")
            """))

    def test_a_program_that_counts_on_an_earlier_one(self):
        for codes in "28 0c 01", "0c 01", "20 28 0c 01":
            self.assertIn("[warm" + SHOWN, self.same(f"""
                lcd = Pcf8574(RawBus(BUS))
                lcd.start([], bytes.fromhex("{codes}")).show_off("warm")
            """, warm=True))

    def test_i2cdetect(self):
        said = self.same("""
            import subprocess, tempfile
            with tempfile.NamedTemporaryFile("w") as helper:
                print(f"i2cdetect -y {BUS} 0x20 0x4f", file=helper, flush=True)
                subprocess.run(["sh", helper.name])
            subprocess.run(["/usr/sbin/i2cdetect", "-y", str(BUS)])
            subprocess.run(f"sudo i2cdetect -y {BUS} | grep 20:", shell=True)
            os.system("true && /usr/sbin/i2cdetect -y sim-shared 0x27 0x27")
            print(subprocess.run(["i2cdetect", "-y", "99"]).returncode)
            print(os.popen("i2cdetect -l").read(), "echo /usr/sbin/i2cdetect ")
        """)
        self.assertEqual(said.count(" 27 "), 4)
        self.assertEqual(said.count(" 48 "), 2)

    def test_random_instructions(self):
        self.rambles("Pcf8574(RawBus(BUS)).start().ramble(1, 60)")


class Explanations(Case):
    """On a backpack."""

    def test_modules_and_archives(self):
        main = self.script("""
            import sys
            Pcf8574(RawBus(BUS)).start().write(__package__ or "zip")
            print(__name__, sys.argv[0] == __file__, sys.argv[1:])
        """, "clock/__main__.py")
        folder = os.path.dirname(main)

        path = {**os.environ, "PYTHONPATH": os.path.dirname(folder) + ":."}
        self.assertEqual(compare.run_for_real("-m", "clock", "-h", env=path),
                         (0, "__main__ True ['-h']\n"))
        compare.sync()
        self.assertEqual(glass.rows(), ["clock"])
        with zipfile.ZipFile("/tmp/clock.pyz", "w",
                             strict_timestamps=False) as archive:
            archive.write(main, "__main__.py")
        self.assertEqual(compare.run_for_real("/tmp/clock.pyz", env=path)[0],
                         0)
        compare.sync()
        self.assertEqual(glass.rows(), ["zip"])
        status, said = compare.run_for_real("-m", "nowhere")
        self.assertEqual(status, 1)
        self.assertIn("No module named nowhere", said)

    def test_bad_command_lines(self):
        for words, part in (
            (["-m"], "usage"), (["--fast", "a.py"], "cannot use --fast"),
            (["--pins", "rs=1,en=2", "/dev/null"], "d4, d5, d6, d7"),
            (["--pins=rs=1,en=1", "/dev/null"], "repeats"),
            (["--pins", "e=1", "/dev/null"], "NAME=NUMBER"),
            (["/tmp"], "directory"),
            (["/usr/sbin/i2cset"], "lcd1602ctl run --"),
        ):
            status, said = compare.run(
                compare.BARE, self.script(f"""
                    import lcd1602.run, sys
                    sys.argv[1:] = {words}
                    lcd1602.run.main()
                """))
            self.assertEqual(status, 2)
            self.assertIn(part, said)

    def test_what_cannot_be_diverted(self):
        said = self.diverted("""
            open(os.path.dirname(__file__) + "/pigpio.py", "w").close()
            import importlib
            importlib.invalidate_caches()
            import pigpio
            os.kill(os.getpid(), 15)
        """, status=-15)
        self.assertEqual(said.count("uses pigpio"), 1)

    def test_a_client_of_pigpios_daemon(self):
        self.assertIn("uses pigpio", self.diverted("""
            import socket
            daemon = socket.create_server(("127.0.0.1", 0))
            os.environ["PIGPIO_PORT"] = str(daemon.getsockname()[1])
            socket.socket().connect(daemon.getsockname())
            os.kill(os.getpid(), 15)
        """, status=-15))

    def test_python_2(self):
        for text in 'print "Hello"', "import ConfigParser":
            self.assertIn("lcd1602ctl run -- python2",
                          self.diverted(text, status=1))

    def test_a_daemon_that_closes_all_files(self):
        self.diverted("""
            Pcf8574(RawBus(BUS)).start().write("parent")
            if not os.fork():
                os.closerange(0, 4096)
                Pcf8574(RawBus(BUS)).write(", child")
                os._exit(0)
            os.wait()
        """)
        self.assertEqual(glass.rows(), ["parent, child"])

    def test_advice_stays_out_of_a_daemons_files(self):
        self.diverted("""
            os.close(2)
            assert os.open("/tmp/database", os.O_WRONLY | os.O_CREAT) == 2
            RawBus(77).write_byte(0x27, 8)
            try:
                RawBus(77).write_byte(0x48, 0)
            except OSError:
                os._exit(5)
        """, status=5)
        self.assertEqual(os.path.getsize("/tmp/database"), 0)

    def test_commands_stay_text(self):
        text = "No panel (i2cdetect -y 1 is empty)"
        self.assertEqual(self.diverted(f"os.system(\"echo '{text}'\")"),
                         text + "\n")

    def test_a_bus_that_is_missing(self):
        said = self.diverted("""
            import smbus2
            bus = smbus2.SMBus(77)
            Pcf8574(bus).start().write("no bus")
            bus.read_byte(0x48)
        """, status=1)
        self.assertIn("modprobe i2c-dev", said)
        self.assertEqual(glass.rows(), ["no bus"])
        self.assertFalse(os.path.exists("/dev/i2c-77"))

    def test_an_address_of_another_driver(self):
        adapter = f"/sys/bus/i2c/devices/i2c-{programs.BUS}/"
        with open(adapter + "new_device", "w") as file:
            file.write("pcf8574 0x48")
        compare.probe(f"{adapter}{programs.BUS}-0048")
        said = self.diverted("""
            import smbus, smbus2, subprocess
            subprocess.run(["i2cdetect", "-y", str(BUS)])
            for module in smbus, smbus2:
                try:
                    module.SMBus(BUS).read_byte(0x48)
                except OSError as error:
                    print(error)
        """)
        with open(adapter + "delete_device", "w") as file:
            file.write("0x48")
        self.assertEqual(said.count("[Errno 16]"), 2)
        self.assertRegex(said, "address 0x48 .* driver pcf857x")
        self.assertRegex(said, "(?s) 27 .* UU ")

    def test_gpios_without_rpi_gpio(self):
        said = self.diverted(BCM + """
            Gpio(GPIO, 25, 24, (23, 17, 18, 22), 0).start().write("no Pi")
            GPIO.setup(5, GPIO.OUT)
        """, "--pins", "rs=25,en=24,d4=23,d5=17,d6=18,d7=22", status=1,
                             prepare=lambda: sys.modules.update(
                                 {"RPi._GPIO": None}))
        self.assertIn("Channel 5 is not among those of --pins", said)
        self.assertEqual(glass.rows(), ["no Pi"])
        for missing in "RPi", "RPi._GPIO":
            self.assertIn("--pins rs=N", self.diverted(
                BCM, status=1,
                prepare=lambda: sys.modules.update({missing: None})))

    def with_own_rpi_gpio(self, source, text):
        folder = os.path.dirname(self.script(source, "RPi/GPIO.py"))
        open(folder + "/__init__.py", "w").close()
        return self.diverted(
            BCM + text, "--pins", "rs=8,en=10,d4=4,d5=5,d6=6,d7=7,bl=12",
            prepare=lambda: sys.path.insert(0, os.path.dirname(folder)))

    def test_an_rpi_gpio_of_its_own(self):
        self.with_own_rpi_gpio("""
            BCM, OUT, LOW, HIGH = "bcm", "out", 0, 1
            setmode = setup = output = lambda *arguments, **options: None
        """, "Gpio(GPIO).start().write('own GPIO')")
        self.assertEqual(glass.rows(), ["own GPIO"])

    def test_cleanup_with_no_other_pins(self):
        """rpi-lgpio's warning is a plain Warning."""
        self.assertEqual("", self.with_own_rpi_gpio("""
            import warnings
            BCM, OUT, LOW, HIGH = 11, 0, 0, 1
            setmode = setup = output = lambda *arguments, **options: None
            getmode = lambda: BCM
            cleanup = lambda: warnings.warn(Warning("No channels"))
        """, "Gpio(GPIO).start(); GPIO.cleanup()"))


class UnderGpioPcf857x(Case):
    def test_text(self):
        self.assertIn("[gpiolib" + SHOWN, self.diverted(
            "Pcf8574(RawBus(BUS)).start().show_off('gpiolib')"))

    def test_its_pins_are_not_the_headers(self):
        self.diverted(BCM + "GPIO.setup(4, GPIO.OUT, initial=1)")
        self.assertTrue(jumpers.Header().is_high(4))
        self.diverted(BCM + "GPIO.setup(4, GPIO.IN)")


class Mcp23008(Case):
    def test_text_and_light(self):
        self.on_each_bus("""
            lcd = Mcp23008(SMBus(BUS)).start()
            lcd.show_off("MCP23008")
            lcd.set_pins(0x80, 0)
            look()
        """, "[MCP23008" + SHOWN, "'light': 0")


class Plate(Case):
    def test_text_colors_and_keys(self):
        for banked in False, True:
            said = self.same(f"""
                import smbus2
                lcd = Plate(smbus2.SMBus(BUS), {banked}).start()
                lcd.color(1, 1, 0)
                lcd.show_off("plate")
                for color in (0, 0, 0), (0, 1, 1):
                    lcd.color(*color)
                    look()
                for keys in 0x01, 0x06, 0x18, 0:
                    control(f"keys {{keys}}")
                    time.sleep(0.1)
                    print(lcd.keys(), end=" ")
            """)
            for part in "[plate" + SHOWN, f"'color': {0xffff00}", "1 6 24 0":
                self.assertIn(part, said)

    def test_keys_come_back_with_the_panel(self):
        self.assertEqual("0 0 4\n", self.diverted("""
            import compare
            lcd = Plate(RawBus(BUS)).start()
            print(lcd.keys(), end=" ")
            compare.unbind()
            print(lcd.keys() | lcd.keys(), end=" ")
            compare.bind()
            lcd.keys()
            control("keys 4")
            time.sleep(0.1)
            print(lcd.keys())
            control("keys 0")
            time.sleep(0.1)
        """))

    def test_keys_that_may_not_be_read(self):
        os.chmod("/dev/lcd1602", 0o666)
        said = self.diverted("""
            lcd = Plate(RawBus(BUS)).start()
            print(lcd.keys(), lcd.keys())
            lcd.write("still shown")
        """, prepare=lambda: os.setuid(1000))
        self.assertEqual(said.count("keys will not work"), 1)
        self.assertEqual(glass.rows(), ["still shown"])


class Lights(Case):
    """Modules at 0x3e. The board says which chip drives the light."""

    # The chip's address, its start, and each setting with the colour.
    PCA9633 = [(0, 0), (1, 0), (8, 0xff)], [
        ([(4, 255), (3, 128), (2, 1)], 0xff8001), ([(6, 127)], 0x7f3f00),
        ([(8, 0x10)], 0xff0000), ([(8, 0)], 0)]
    CHIPS = {
        "waveshare_rgb": (0x60, *PCA9633),
        "grove_rgb": (0x62, *PCA9633),
        "grove_v5": (0x30, [(0, 7), (4, 0x15)], [
            ([(6, 255), (7, 95), (8, 10)], 0xff7f0e), ([(4, 0x04)], 0x7f00)]),
        "dfrobot_v2": (0x2d, [], [([(1, 9), (2, 0), (3, 200)], 0x0900c8)]),
        "waveshare": (0x6b, [(0, 0x20), (2, 0), (0x1d, 1)], [
            ([(4, 80), (7, 0)], 0x505050), ([(4, 200)], 0x505050),
            ([(7, 0)], 0xc8c8c8), ([(0, 1)], 0)]),
    }

    def test_text_and_light(self):
        address, start, settings = self.CHIPS[os.environ["BOARD"]]
        said = self.same(f"""
            import smbus, subprocess
            subprocess.run(["i2cdetect", "-y", str(BUS), "0x20", "0x6f"])
            lcd = Native(smbus.SMBus(BUS)).start([])
            lcd.set({address}, *{start})
            for pairs, _ in {settings}:
                lcd.set({address}, *pairs)
                lcd.show_off("light")
        """)
        self.assertIn(f" {address:02x} ", said)
        looks = [line for line in said.splitlines() if SHOWN in line]
        self.assertEqual(len(looks), len(settings))
        for line, (_, color) in zip(looks, settings):
            self.assertIn(f"'color': {color},", line)


class St7032(Case):
    def test_contrast_and_control_bytes(self):
        self.on_each_bus("""
            bus = SMBus(BUS)
            bus.write_i2c_block_data(0x3e, 0, [0x39, 0x1c, 0x79, 0x56, 0x6c])
            time.sleep(0.25)
            lcd = Native(bus).start([], [0x0c, 0x01, 0x40])
            lcd.write("icon")
            look()
            lcd.command(0x38)
            lcd.show_off("ST7032")
            bus.write_i2c_block_data(0x3e, 0x80, [0x88, 0xc0, *b"A@BC"])
            look()
        """, "[ST7032  ABC" + SHOWN, "'contrast': 41")

    def test_random_instructions(self):
        self.rambles("""
            lcd = Native(RawBus(BUS)).start([], [0x39, 0x70, 0x56, 0x6c])
            time.sleep(0.25)
            lcd.start([], [0x38, 0x0c, 0x01]).ramble(2, 80, b"\\0\\1")
        """)


class Gpio4(Case):
    def test_the_nodes_pins_and_an_led(self):
        said = self.same(BCM + """
            import jumpers
            lcd = Gpio(GPIO).start()
            GPIO.setup(17, GPIO.OUT)
            GPIO.output([17, 12], [1, 0])
            lcd.show_off("GPIO")
            print("LED", jumpers.Header().is_high(17), GPIO.input(17))
            GPIO.output(12, 1)
            look()
            GPIO.cleanup()
            print("LED", jumpers.Header().is_high(17), GPIO.getmode())
            look()
        """, wires=STRAIGHT)
        for part in "[GPIO" + SHOWN, "LED True 1", "LED False None":
            self.assertIn(part, said)

    def test_the_panels_pins_stay_the_drivers(self):
        self.assertEqual("0 None\n", self.diverted(BCM + """
            import jumpers
            Gpio(GPIO).start()
            print(sum(map(jumpers.Header().is_output, range(4, 13))), end=" ")
            GPIO.cleanup()
            print(GPIO.getmode())
        """))

    def test_gpiozero(self):
        self.assertIn("[gpiozero" + SHOWN, self.same("""
            from gpiozero import OutputDevice
            from gpiozero.pins.rpigpio import RPiGPIOFactory
            class Pins:
                OUT, LOW, HIGH = "out", False, True
                devices, factory = {}, RPiGPIOFactory()
                def setup(self, pins, direction, initial):
                    for pin in [pins] if pins == 12 else pins:
                        self.devices[pin] = OutputDevice(
                            pin, True, initial, self.factory)
                def output(self, pins, values):
                    if isinstance(pins, int):
                        pins, values = [pins], [values]
                    for pin, value in zip(pins, values):
                        self.devices[pin].value = value
            Gpio(Pins()).start().show_off("gpiozero")
            for device in Pins.devices.values():
                device.close()
            Pins.factory.close()
        """, wires=STRAIGHT))

    def test_the_headers_numbers(self):
        self.assertIn("[BOARD" + SHOWN, self.same("""
            from RPi import GPIO
            GPIO.setmode(GPIO.BOARD)
            Gpio(GPIO, 24, 19, (7, 29, 31, 26), 32).start().show_off("BOARD")
            GPIO.cleanup()
        """, wires=STRAIGHT))

    def test_other_pins(self):
        text = BCM + """
            Gpio(GPIO, 25, 4, (23, 17, 18, 22), 27).start().show_off("other")
            GPIO.cleanup()
        """
        pins = "--pins", "rs=25,en=4,d4=23,d5=17,d6=18,pin_d7=22,bl=27"
        self.assertIn("[other" + SHOWN, self.same(text, *pins, wires={
            25: 8, 4: 10, 23: 4, 17: 5, 18: 6, 22: 7, 27: 12}))
        self.assertIn("--pins rs=N", self.diverted(text))
        self.assertIn("GPIO 5 is wired to the panel", self.diverted(
            BCM + "GPIO.setup(5, GPIO.OUT)", *pins, status=1))

    def test_mistakes(self):
        self.assertIn("has not set up its RS", self.diverted(
            BCM + "Gpio(GPIO, 25, 10, (23, 17, 18, 22), 0).start()\n"
            "GPIO.cleanup()"))
        self.assertIn("one of the panel's pins", self.diverted(
            BCM + "GPIO.setup(4, GPIO.IN)\n"
            "GPIO.add_event_detect(4, GPIO.RISING)", status=1))

    def test_reading_the_address(self):
        self.assertEqual("69\n", self.diverted(BCM + """
            lcd = Gpio(GPIO).start()
            lcd.write("abc", 0x42)
            GPIO.setup(lcd.data, GPIO.IN)
            GPIO.setup(9, GPIO.OUT, initial=1)
            GPIO.output(lcd.rs, 0)
            bits = ""
            for _ in range(2):
                GPIO.output(lcd.e, 1)
                bits += "".join(str(GPIO.input(pin)) for pin in (7, 6, 5, 4))
                GPIO.output(lcd.e, 0)
            print(int(bits, 2))
        """))


class OnTheHeader(Case):
    """The driver has the Pi's own pins, on which QEMU has no panel."""

    def test_cleanup_leaves_the_drivers_pins(self):
        self.diverted(BCM + """
            lcd = Gpio(GPIO, 20, 21, (6, 13, 19, 26), 18)
            lcd.start().write("header")
            GPIO.PWM(18, 100).start(20)
            GPIO.cleanup([20, 21, 6, 13, 19, 26])
        """)
        with lcd1602.Panel() as lcd:
            self.assertEqual((lcd[0], glass.state("light")), ("header", 51))
        header = jumpers.Header()
        self.assertTrue(all(map(header.is_output, (6, 13, 19, 20, 21, 26))))
        self.assertFalse(header.is_output(18))


class Attached(Case):
    """The panel is made through configfs, and has no device tree node."""

    def attach(self, properties):
        compare.unbind()
        folder = "/sys/kernel/config/lcd1602/test/"
        os.mkdir(folder)
        self.addCleanup(os.rmdir, folder)
        for name, value in {**properties, "live": 1}.items():
            with open(folder + name, "w") as file:
                print(value, file=file)

    def test_its_wiring(self):
        if os.environ["BOARD"] == "gpio4":
            self.attach({
                "compatible": "hit,hd44780-lcd1602", "gpio-chip": "sim-gpio4",
                "data-gpios": "4 5 6 7", "rs-gpios": "010", "rw-gpios": 9,
                "enable-gpios": "0xa", "backlight-gpios": 12,
                "display-width-chars": 16, "display-height-chars": 2})
            self.diverted(BCM + """
                Gpio(GPIO).start().write("attached")
                GPIO.output(12, 0)
            """)
            self.assertEqual(glass.state("light"), 0)
        else:
            self.attach({
                "compatible": "icore,aip31068", "i2c-bus": programs.BUS,
                "reg": "0x3e", "backlight-chip": "pca9633",
                "backlight-address": "0x62"})
            self.diverted("""
                lcd = Native(RawBus(BUS)).start([])
                lcd.write("attached")
                lcd.set(0x62, (3, 0x80))
            """)
            self.assertEqual(glass.state("color"), 0x008000)
        self.assertEqual(glass.rows(), ["attached"])


class Dimmed(Case):
    def test_pwm(self):
        said = self.diverted(BCM + """
            Gpio(GPIO, light=18).start()
            light = GPIO.PWM(18, 100)
            light.start(100)
            light.ChangeDutyCycle(40)
            look()
        """, "--pins", "rs=8,en=10,d4=4,d5=5,d6=6,d7=7,bl=18,bl_active_low")
        self.assertIn("'light': 153", said)


class Gpio8(Case):
    def test_eight_data_lines(self):
        self.assertIn("[eight" + SHOWN, self.same(BCM + """
            GPIO.setwarnings(False)
            lcd = Gpio(GPIO, data=tuple(range(8)))
            lcd.start([], [0x38, 0x0c, 0x01]).show_off("eight")
            GPIO.cleanup()
        """, wires=STRAIGHT))


class TwoControllers(Case):
    def test_each_half_by_itself(self):
        said = self.same(BCM + """
            upper, lower = (Gpio(GPIO, e=e, light=0) for e in (10, 11))
            upper.start().write("upper", 0x41)
            lower.start().write("lower", 0x41)
            for lcd, code in ((lower, 0x1c), (upper, 0x0e), (lower, 0x0c),
                              (upper, 0x08), (lower, 0x0d), (upper, 0x0c),
                              (upper, 0x01), (lower, 0x02)):
                lcd.command(code)
                look(["light", "display"])
            GPIO.cleanup()
        """, wires=STRAIGHT)
        self.assertIn("[| upper||  lower]", said)
        self.assertIn("[||| lower]", said)
