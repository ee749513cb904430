# SPDX-License-Identifier: GPL-2.0
"""A program that drives a panel on GPIOs itself, for lcd1602.run."""

import RPi.GPIO as GPIO

RS, E, DATA = 25, 24, [23, 17, 18, 22]
GPIO.setwarnings(False)
GPIO.setmode(GPIO.BCM)
GPIO.setup([RS, E] + DATA, GPIO.OUT)


def put(byte, is_data=False):
    GPIO.output(RS, is_data)
    for shift in 4, 0:
        GPIO.output(DATA, [byte >> shift + bit & 1 for bit in range(4)])
        GPIO.output(E, True)
        GPIO.output(E, False)


for byte in b"\x33\x32\x28\x0c\x06\x01":
    put(byte)
for byte in b"RPi.GPIO":
    put(byte, True)
GPIO.cleanup()
