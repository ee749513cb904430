/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver knows of each kind of controller. */
#ifndef LCD1602_MODELS_H
#define LCD1602_MODELS_H

#include <linux/types.h>

/**
 * struct hd44780_font - one of the character ROMs of a controller that has several
 * @asked: the LCD1602_ROM_* that the property "character-rom" names
 * @rom: the LCD1602_ROM_* that the panel then has
 * @table: the bits of the function set that select it
 */
struct hd44780_font {
	u8 asked;
	u8 rom;
	u8 table;
};

/**
 * struct hd44780_model - how a controller differs from its relatives
 * @name: its value of the property "controller"
 * @power_ns: the wait after power-on, before the first instruction
 * @delay_us: the default of the property "instruction-delay-us"
 * @rom: the default of the property "character-rom", as an LCD1602_ROM_*
 * @native: it has an I2C interface of its own, and no parallel bus
 * @has_drive: it generates the LCD voltage itself, and so has a contrast to set
 * @clear_ns: the time of a clear, or 0 if that follows from the instruction delay
 * @flag_ns: least time from an instruction until its busy flag may be read
 * @sync_zeros: how many nibbles of 0 get its 4-bit bus in step, or 0 if the usual
 *	way, through 8-bit mode, works
 * @power_on: an instruction that switches its display's supply on, or 0
 * @power_on_ns: the time that @power_on takes
 * @fonts: its character ROMs if it has several, or %NULL
 * @font_count: how many @fonts there are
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
	u8 power_on;
	u32 power_on_ns;
	const struct hd44780_font *fonts;
	u8 font_count;
};

/* Indexed by LCD1602_CONTROLLER_*. An entry with no name ends it. */
extern const struct hd44780_model hd44780_models[];

#endif
