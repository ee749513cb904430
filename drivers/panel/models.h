/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_MODELS_H
#define LCD1602_MODELS_H

#include <linux/types.h>

/**
 * struct hd44780_font - one of several ROMs in a controller
 * @asked: the LCD1602_ROM_* that a node names to get it
 * @rom: the one that it is
 * @table: the bits of a function set that select it
 */
struct hd44780_font {
	u8 asked;
	u8 rom;
	u8 table;
};

/**
 * struct hd44780_model - how a controller differs from its relatives
 * @name: its value of the property "controller"
 * @power_ns: how long it needs after power comes
 * @delay_us: the longest that an instruction takes
 * @rom: the LCD1602_ROM_* that it has unless the node says otherwise
 * @native: it speaks I2C itself
 * @has_drive: it makes the voltage for its glass, and so has a contrast to set
 * @clear_ns: how long a clear takes, if that does not go by its oscillator
 * @flag_ns: how long after an instruction its busy flag must not be read
 * @sync_zeros: halves of 0 that bring its 4-bit bus into step, if it cannot be
 *	taken back to 8-bit mode
 * @wake: an instruction that it needs after the function set, or 0
 * @wake_ns: how long that takes
 * @fonts: its ROMs, if it has several. It changes them only while the display is off.
 * @font_count: how many
 */
struct hd44780_model {
	const char *name;
	u32 power_ns;
	u32 delay_us;
	u8 rom;
	bool native;
	bool has_drive;
	u32 clear_ns;
	u32 flag_ns;
	u8 sync_zeros;
	u8 wake;
	u32 wake_ns;
	const struct hd44780_font *fonts;
	u8 font_count;
};

/* By LCD1602_CONTROLLER_*, and then one with no name. */
extern const struct hd44780_model hd44780_models[];

#endif
