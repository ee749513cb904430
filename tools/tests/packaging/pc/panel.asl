// SPDX-License-Identifier: GPL-2.0
/*
 * A simulated I2C adapter with Adafruit's plate on it, which has keys for the menu. A PC has
 * no device tree, but Linux matches the ID PRP0001 by "compatible", and loads lcdsim for it.
 */
#include "../../../sim/lines.h"

DefinitionBlock ("", "SSDT", 2, "LCD", "PANEL", 1)
{
	Device (\_SB.LCD0)
	{
		Name (_HID, "PRP0001")
		Name (_DSD, Package () {
			ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
			Package () {
				Package () { "compatible", "lcdsim-i2c" },
				Package () { "expander", "mcp23017" },
				Package () { "address", 0x20 },
				Package () { "glass", Package () { 16, 2 } },
				Package () { "pins", Package () {
					LINE_NONE, 7, 6, 5, 4, LINE_E, LINE_RW, LINE_RS
				} },
			}
		})
	}
}
