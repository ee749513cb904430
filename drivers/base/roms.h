/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_ROMS_H
#define LCD1602_ROMS_H

#include <linux/types.h>

/**
 * struct lcd1602_rom_run - characters that follow each other in a ROM as in Unicode
 * @ch: the first
 * @code: its code
 * @count: how many
 */
struct lcd1602_rom_run {
	u32 ch;
	u8 code;
	u8 count;
};

/**
 * struct lcd1602_rom - a character ROM
 * @name: its value of character-rom
 * @runs: its characters, sorted
 * @count: how many runs
 * @low: its letters stand on the eighth row, and not the seventh
 */
struct lcd1602_rom {
	const char *name;
	const struct lcd1602_rom_run *runs;
	size_t count;
	bool low;
};

/* By LCD1602_ROM_*, and then one with no name. */
extern const struct lcd1602_rom lcd1602_roms[];

#endif
