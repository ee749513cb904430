// SPDX-License-Identifier: GPL-2.0
/* The kinds of controller, with figures from their datasheets. A new kind is a row here. */

#include <linux/kernel.h>
#include <linux/time64.h>

#include "../uapi/lcd1602.h"
#include "models.h"

/* The slowest in any datasheet: a KS0066's data byte takes 11.6 cycles at 190 kHz. */
#define USUAL_DELAY_US	62

/* A WS0010 has no ROM A02, so a request for that gets its European table. */
static const struct hd44780_font ws0010_fonts[] = {
	{ LCD1602_ROM_A00, LCD1602_ROM_A00, 0 },
	{ LCD1602_ROM_A02, LCD1602_ROM_EUROPEAN, 3 },
	{ LCD1602_ROM_EUROPEAN, LCD1602_ROM_EUROPEAN, 3 },
	{ LCD1602_ROM_CYRILLIC, LCD1602_ROM_CYRILLIC, 2 },
};

const struct hd44780_model hd44780_models[] = {
	[LCD1602_CONTROLLER_HD44780] = {
		.name = "hd44780",
		.power_ns = 40 * NSEC_PER_MSEC,
		.delay_us = USUAL_DELAY_US,
	},
	[LCD1602_CONTROLLER_WS0010] = {
		.name = "ws0010",
		.power_ns = 500 * NSEC_PER_MSEC,
		.delay_us = USUAL_DELAY_US,
		.clear_ns = 7 * NSEC_PER_MSEC,
		.sync_zeros = 5,
		.power_on = 0x17,	/* character mode, power on */
		.power_on_ns = 500 * NSEC_PER_USEC,
		.fonts = ws0010_fonts,
		.font_count = ARRAY_SIZE(ws0010_fonts),
	},
	[LCD1602_CONTROLLER_ST7066U] = {
		.name = "st7066u",
		.power_ns = 40 * NSEC_PER_MSEC,
		.delay_us = USUAL_DELAY_US,
		.flag_ns = 80 * NSEC_PER_USEC,
	},
	[LCD1602_CONTROLLER_AIP31068] = {
		.name = "aip31068",
		.power_ns = 50 * NSEC_PER_MSEC,
		.delay_us = 62,
		.native = true,
	},
	[LCD1602_CONTROLLER_ST7032] = {
		.name = "st7032",
		.power_ns = 40 * NSEC_PER_MSEC,
		.delay_us = 29,
		.rom = LCD1602_ROM_SITRONIX,
		.native = true,
		.has_drive = true,
	},
	{ }
};
