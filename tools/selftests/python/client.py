# SPDX-License-Identifier: GPL-2.0
"""A backpack's driver as programs bring one, for a script to find beside it.

It has the three ways of reaching the pins that such drivers use.
"""

import time

COMMON = {"rs": 0x01, "rw": 0x02, "e": 0x04, "on": 0x08, "off": 0, "shift": 4}
MJKDZ = {"rs": 0x40, "rw": 0x20, "e": 0x10, "on": 0, "off": 0x80, "shift": 0}


class Display:
    def __init__(self, bus, address=0x27, style="byte", pins=COMMON,
                 whole_bytes=False):
        self.bus, self.address = bus, address
        self.style, self.pins = style, pins
        self.light = pins["on"]
        for half in 3, 3, 3, 2:
            if whole_bytes:
                self.half(0, 0)
            self.half(half, 0)
            time.sleep(0.005)
        for instruction in 0x28, 0x0c, 0x01, 0x06:
            self.send(instruction)

    def put(self, *states):
        if self.style == "block":
            self.bus.write_i2c_block_data(self.address, states[0],
                                          list(states[1:]))
        elif self.style == "data":
            for state in states:
                self.bus.write_byte_data(self.address, state, state)
        else:
            for state in states:
                self.bus.write_byte(self.address, state)

    def half(self, half, controls):
        port = half << self.pins["shift"] | controls | self.light
        self.put(port, port | self.pins["e"], port)

    def send(self, byte, controls=0):
        self.half(byte >> 4, controls)
        self.half(byte & 15, controls)

    def write(self, text, address=None):
        if address is not None:
            self.send(0x80 | address)
        for character in text:
            self.send(ord(character), self.pins["rs"])

    def status(self):
        port, status = 0xf0 | self.pins["rw"] | self.light, 0
        for _ in range(2):
            self.put(port, port | self.pins["e"])
            status = status << 4 | self.bus.read_byte(self.address) >> 4
            self.put(port)
        return status

    def switch(self, on):
        self.light = self.pins["on" if on else "off"]
        self.put(self.light)
