# SPDX-License-Identifier: GPL-2.0
"""What lcd1602.rplcd makes of the arguments that describe the wiring."""

import compare
import glass
import programs
from lcd1602 import rplcd
from lcd1602.rplcd import CharLCD, cleared, cursor

PINS = {"pin_rs": 8, "pins_data": [4, 5, 6, 7], "cols": 40, "rows": 2}


class On40x4(glass.Case):
    def tearDown(self):
        """Each test stands for a program of its own."""
        rplcd._halves.clear()

    def test_halves_by_the_nodes_pins(self):
        lower = CharLCD(pin_e=11, **PINS)
        lower.write_string("Größe\r\nfourth")
        upper = CharLCD(pin_e=10, **PINS)
        upper.write_string("first")
        lower.shift_display(2)
        lower.cursor_mode = "line"
        self.assertEqual(self.lcd.read(), ["first", "", "  Größe", "  fourth"])
        self.has(cursor_row=3, cursor_column=8)
        upper.display_enabled = False
        self.assertEqual((self.lcd[0], self.lcd[3]), ("", "  fourth"))
        upper.display_enabled = True
        lower.close(clear=True)
        self.shows("first")

    def test_halves_by_their_order(self):
        for pin in 24, 23, 24:
            CharLCD(pin_e=pin, **PINS).write_string(f"pin {pin}")
        self.shows("pin 24", "", "pin 23")

    def test_one_object_for_all_four_rows(self):
        lcd = CharLCD(pin_e=10, **{**PINS, "rows": 4})
        lcd.write_string("a\r\nb\r\nc\r\nd")
        self.shows("a", "b", "c", "d")


class Numbering(compare.Case):
    def test_the_mode_is_set_for_the_programs_own_pins(self):
        self.assertEqual((0, "11 True\n"), compare.run(
            compare.BARE, self.script("""
                import jumpers
                from RPi import GPIO
                from lcd1602.rplcd import CharLCD
                CharLCD(numbering_mode=GPIO.BCM, pin_rs=8, pin_e=10)
                GPIO.setup(17, GPIO.OUT, initial=1)
                print(GPIO.getmode(), jumpers.Header().is_high(17))
                GPIO.cleanup()
            """)))

    def test_context_managers(self):
        lcd = CharLCD()
        lcd.write_string("old")
        with cleared(lcd), cursor(lcd, 1, 2):
            lcd.write_string("new")
        lcd.close()
        self.assertEqual(glass.rows(), ["", "  new"])


class TwoPanels(compare.Case):
    def shown(self):
        with open(glass.FOLDER + "../second/rows") as second:
            return glass.rows()[0], second.readline().rstrip("\n")

    def test_by_address(self):
        for address in 0x27, 0x26:
            lcd = CharLCD("PCF8574", address)
            lcd.write_string(f"at {address:x}")
            lcd.close()
        self.assertEqual(self.shown(), ("at 27", "at 26"))

    def test_under_run(self):
        self.diverted(f"""
            import lcd1602
            Pcf8574(RawBus({programs.BUS})).start().write("run 27")
            Pcf8574(RawBus(0), 0x26).start().write("run 26")
            lcd1602.Panel("lcd1602-1").sync()
        """)
        self.assertEqual(self.shown(), ("run 27", "run 26"))
