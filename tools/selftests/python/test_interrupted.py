# SPDX-License-Identifier: GPL-2.0
"""Long waits, and exceptions from signal handlers."""

import math
import os
import signal
import sys
import threading

import glass
import lcd1602


class Stop(Exception):
    pass


class Interrupted(glass.Case):
    def test_a_wait_of_any_length(self):
        for timeout in 30 * 86400, math.inf, 10 ** 400:
            self.lcd.read()
            threading.Timer(0.2, self.lcd.text, (0, 0, str(timeout))).start()
            self.assertTrue(self.lcd.wait(timeout))
        self.assertFalse(self.lcd.wait(-math.inf))
        self.assertRaises(ValueError, self.lcd.wait, math.nan)

    def test_closing_after_an_exception_at_each_line(self):
        """A trace function raises it, as a signal could not be aimed."""
        def trace(frame, event, argument):
            nonlocal lines_left
            if event == "line":
                lines_left -= 1
                if not lines_left:
                    raise Stop
            return trace

        files, stops = os.listdir("/proc/self/fd"), 0
        for action in lcd1602.Panel.clear, lcd1602.Panel.close:
            for line in range(1, 200):
                lcd, lines_left = lcd1602.Panel(), line
                sys.settrace(trace)
                try:
                    action(lcd)
                except Stop:
                    stops += 1
                    lcd.close()
                    self.assertEqual(os.listdir("/proc/self/fd"), files, line)
                finally:
                    sys.settrace(None)
                    lcd.close()
                if lines_left > 0:
                    break
        self.assertGreater(stops, 20)

    def test_a_handler_that_closes_and_raises(self):
        def handler(*details):
            lcd.close()
            raise Stop

        files = os.listdir("/proc/self/fd")
        self.addCleanup(signal.signal, signal.SIGALRM,
                        signal.signal(signal.SIGALRM, handler))
        for turn in range(30):
            lcd = lcd1602.Panel()
            with self.assertRaises(Stop):
                signal.setitimer(signal.ITIMER_REAL, 0.0003 + turn * 3.7e-6)
                while True:
                    lcd[0] = "busy"
            self.assertEqual(os.listdir("/proc/self/fd"), files)
