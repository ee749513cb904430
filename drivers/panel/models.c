// SPDX-License-Identifier: GPL-2.0
/* The controllers. A new one is a row here. */

#include <linux/kernel.h>
#include <linux/time64.h>

#include "../uapi/lcd1602.h"
#include "models.h"

/* It has no A02. Whoever asks for that wants European letters. */
static const struct hd44780_font ws0010_fonts[] = {
	{ LCD1602_ROM_A00, LCD1602_ROM_A00, 0 },
	{ LCD1602_ROM_A02, LCD1602_ROM_EUROPEAN, 3 },
	{ LCD1602_ROM_EUROPEAN, LCD1602_ROM_EUROPEAN, 3 },
};

const struct hd44780_model hd44780_models[] = {
	[LCD1602_CONTROLLER_HD44780] = {
		.name = "hd44780",
		.power_ns = 40 * NSEC_PER_MSEC,
	},
	[LCD1602_CONTROLLER_WS0010] = {
		.name = "ws0010",
		.power_ns = 500 * NSEC_PER_MSEC,
		.clear_ns = 7 * NSEC_PER_MSEC,
		.sync_zeros = 5,
		.wake = 0x17,	/* character mode, power on */
		.wake_ns = 500 * NSEC_PER_USEC,
		.fonts = ws0010_fonts,
		.font_count = ARRAY_SIZE(ws0010_fonts),
	},
	[LCD1602_CONTROLLER_ST7066U] = {
		.name = "st7066u",
		.power_ns = 40 * NSEC_PER_MSEC,
		.flag_ns = 80 * NSEC_PER_USEC,
	},
	{ }
};
