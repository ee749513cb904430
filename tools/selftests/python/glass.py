# SPDX-License-Identifier: GPL-2.0
"""The simulated panel that $BOARD names, and a test case that judges by it."""

import os
import time
import unittest

import lcd1602

FOLDER = f"/sys/kernel/debug/lcdsim/{os.environ['BOARD']}/"


def read(name):
    with open(FOLDER + name) as file:
        return file.read()


def control(command):
    with open(FOLDER + "control", "w") as file:
        file.write(command)


def state(*keys):
    values = dict(line.split() for line in read("state").splitlines())
    found = tuple(int(values[key], 0) for key in keys)
    return found if len(keys) > 1 else found[0]


def rows():
    return read("rows").rstrip("\n").split("\n")


def dots(row, column):
    for line in read("dots").splitlines():
        if line.startswith(f"{row} {column} "):
            return bytes.fromhex(line.split(None, 2)[2])
    return None


class Case(unittest.TestCase):
    """Starts from a blank panel, which self.lcd has open."""

    def setUp(self):
        with open("/dev/lcd1602", "w") as file:
            file.write("\033c\033[L+")
        self.lcd = lcd1602.Panel()
        self.addCleanup(self.lcd.close)
        self.lcd.release_glyphs()
        self.lcd.dismiss()

    def shows(self, *expected):
        self.lcd.sync()
        self.assertEqual(rows(), list(expected or [""]))

    def has(self, **expected):
        self.lcd.sync()
        self.assertEqual({key: state(key) for key in expected}, expected)

    def soon(self, condition):
        for _ in range(200):
            if condition():
                return
            time.sleep(0.05)
        self.fail(f"still {rows()}")
