// SPDX-License-Identifier: MIT
/* The words for buses, controllers, ROMs and cursors. Scripts read them, so they never change. */
#include "panel.h"
#include "roms.h"

static const char *name_of(unsigned int value, const char *const *names, size_t count)
{
	return value < count ? names[value] : "unknown";
}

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

	return name_of(info->bus, names, COUNT(names));
}

const char *rom_name(const struct lcd1602_info *info)
{
	return info->rom < rom_count ? roms[info->rom].name : "unknown";
}

const char *controller_name(const struct lcd1602_info *info)
{
	static const char *const names[] = {
		[LCD1602_CONTROLLER_HD44780] = "hd44780",
		[LCD1602_CONTROLLER_WS0010] = "ws0010",
		[LCD1602_CONTROLLER_ST7066U] = "st7066u",
		[LCD1602_CONTROLLER_AIP31068] = "aip31068",
		[LCD1602_CONTROLLER_ST7032] = "st7032",
	};

	return name_of(info->controller, names, COUNT(names));
}

/* Indexed by the underline and blink flags, which are adjacent bits. */
const char *const cursor_styles[] = { "off", "underline", "blink", "both", NULL };

const char *cursor_style(unsigned int modes)
{
	return cursor_styles[(modes & CURSOR_MODES) / LCD1602_MODE_UNDERLINE];
}
