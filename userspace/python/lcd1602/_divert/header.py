# SPDX-License-Identifier: MIT
"""The two numberings of a Raspberry Pi's pins."""

# The GPIO on each pin of a Raspberry Pi's header.
GPIO_ON_HEADER_PIN = {
    3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23,
    18: 24, 19: 10, 21: 9, 22: 25, 23: 11, 24: 8, 26: 7, 27: 0, 28: 1, 29: 5,
    31: 6, 32: 12, 33: 13, 35: 19, 36: 16, 37: 26, 38: 20, 40: 21,
}
# RPi.GPIO's two ways to number pins: by header pin, and by GPIO.
BOARD, BCM = 10, 11
