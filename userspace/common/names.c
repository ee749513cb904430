// SPDX-License-Identifier: MIT
/* The words for buses, controllers, ROMs and cursors. Scripts read them, so they never change. */
#include "names.h"
#include "panel.h"

const struct rom roms[] = {
	[LCD1602_ROM_A00] = { "a00", "¥→°Ω", "A00, the Japanese one" },
	[LCD1602_ROM_A02] = { "a02", "\\~ßô", "A02, the European one" },
	[LCD1602_ROM_EUROPEAN] = { "european", "\\~αω", "that of many clones and OLEDs" },
	[LCD1602_ROM_CYRILLIC] = { "cyrillic", "¢↵·?", "the Russian one, with any last sign" },
	[LCD1602_ROM_SITRONIX] = { "sitronix", "¥→°´", "that of the ST7032" },
	{}
};

const char *bus_name(const struct lcd1602_info *info)
{
	static const char *const names[] = {
		[LCD1602_BUS_GPIO] = "gpio",
		[LCD1602_BUS_PCF8574] = "pcf8574",
		[LCD1602_BUS_MCP23008] = "mcp23008",
		[LCD1602_BUS_VIRTUAL] = "virtual",
		[LCD1602_BUS_MCP23017] = "mcp23017",
		[LCD1602_BUS_I2C] = "i2c",
	};

	return info->bus < COUNT(names) ? names[info->bus] : "unknown";
}

const char *rom_word(unsigned int rom)
{
	return rom < COUNT(roms) ? roms[rom].name : NULL;
}

const char *rom_name(const struct lcd1602_info *info)
{
	return rom_word(info->rom) ?: "unknown";
}

const char *controller_word(unsigned int controller)
{
	static const char *const names[] = {
		[LCD1602_CONTROLLER_HD44780] = "hd44780",
		[LCD1602_CONTROLLER_WS0010] = "ws0010",
		[LCD1602_CONTROLLER_ST7066U] = "st7066u",
		[LCD1602_CONTROLLER_AIP31068] = "aip31068",
		[LCD1602_CONTROLLER_ST7032] = "st7032",
	};

	return controller < COUNT(names) ? names[controller] : NULL;
}

const char *controller_name(const struct lcd1602_info *info)
{
	return controller_word(info->controller) ?: "unknown";
}

/* Indexed by the underline and blink flags, which are adjacent bits. */
const char *const cursor_styles[] = { "off", "underline", "blink", "both", NULL };

const char *cursor_style(unsigned int modes)
{
	return cursor_styles[(modes & CURSOR_MODES) / LCD1602_MODE_UNDERLINE];
}
