/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_MODELS_H
#define LCD1602_MODELS_H

#include <linux/types.h>

/**
 * struct hd44780_model - how a controller differs from its relatives
 * @name: its value of the property "controller"
 * @power_ns: how long it needs after power comes
 * @clear_ns: how long a clear takes, if that does not go by its oscillator
 * @sync_zeros: halves of 0 that bring its 4-bit bus into step, if it cannot be
 *	taken back to 8-bit mode
 * @wake: an instruction that it needs after the function set, or 0
 */
struct hd44780_model {
	const char *name;
	u32 power_ns;
	u32 clear_ns;
	u8 sync_zeros;
	u8 wake;
};

/* By LCD1602_CONTROLLER_*, and then one with no name. */
extern const struct hd44780_model hd44780_models[];

#endif
