/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_ROMS_H
#define LCD1602_ROMS_H

#include <linux/types.h>

/**
 * struct lcd1602_rom_run - characters that follow each other in a ROM as in Unicode
 * @ch: the first character
 * @code: its code in the ROM
 * @count: the number of characters
 */
struct lcd1602_rom_run {
	u32 ch : 17;
	u32 code : 8;
	u32 count : 7;
};

/**
 * struct lcd1602_rom - a character ROM
 * @name: its value of the property character-rom
 * @runs: its characters, sorted by code point
 * @count: entries in @runs
 * @low_baseline: its letters stand on the eighth row of dots, and not the seventh
 */
struct lcd1602_rom {
	const char *name;
	const struct lcd1602_rom_run *runs;
	size_t count;
	bool low_baseline;
};

/* Indexed by LCD1602_ROM_*. The entry after the last has no name. */
extern const struct lcd1602_rom lcd1602_roms[];

#endif
