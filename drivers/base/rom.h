/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_ROM_H
#define LCD1602_ROM_H

#include <linux/types.h>

/* Most of ASCII has its own code in every ROM, and needs no look-up. */
static inline bool lcd1602_in_every_rom(u32 ch)
{
	return ch >= ' ' && ch <= 'z' && ch != '\\';
}

int lcd1602_rom_code(unsigned int rom, u32 ch);
int lcd1602_rom_substitute(unsigned int rom, u32 ch);
u32 lcd1602_rom_char(unsigned int rom, u8 code);
u32 lcd1602_rom_split(unsigned int rom, u32 *ch);

#endif
