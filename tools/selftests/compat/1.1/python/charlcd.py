# SPDX-License-Identifier: GPL-2.0
"""A program for RPLCD, with its import changed as release 1.1 advised."""

from lcd1602.rplcd import CharLCD

lcd = CharLCD("PCF8574", 0x27, cols=16, rows=2, backlight_enabled=False)
lcd.create_char(1, (0, 10, 31, 31, 14, 4, 0, 0))
lcd.write_string("gone")
lcd.clear()
lcd.write_string("Größe 21" + chr(223) + "C\r\n")
lcd.write(1)
lcd.cursor_pos = 1, 4
lcd.write_string("RPLCD")
lcd.cursor_mode = "blink"
lcd.shift_display(1)
print(lcd.cursor_pos, lcd.cursor_mode, lcd.display_enabled,
      lcd.backlight_enabled, lcd.text_align_mode, lcd.write_shift_mode,
      lcd.panel.columns)
lcd.close()
