// SPDX-License-Identifier: GPL-2.0
/* The controllers. A new one is a row here. */

#include <linux/time64.h>

#include "../uapi/lcd1602.h"
#include "models.h"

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
	},
	{ }
};
