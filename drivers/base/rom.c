// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Facts about panels and characters
 *
 * This folder holds what is true whatever a panel is showing. It has no state of
 * its own, and calls no other folder.
 *
 * - instructions.h: the HD44780's instructions, and the sizes of its memories
 * - layout.c: which cell of which controller a row and a column show
 * - utf8.c: bytes to characters, and back
 * - unicode.c: what Unicode says of a character: its width, its accents, its case
 * - likeness.c: what may show in place of a character
 * - roms.c: the characters in each ROM
 * - rom.c: characters to the codes of a ROM, and back, with the help of those three
 * - compat.h: the differences between the kernels that the driver builds on
 *
 * A character is a Unicode code point, in a u32. A code is the byte that a
 * controller stores for a cell.
 */

#include <linux/bsearch.h>
#include <linux/errno.h>

#include "../uapi/lcd1602.h"
#include "likeness.h"
#include "rom.h"
#include "roms.h"
#include "unicode.h"

#define KANA_FIRST	0x3040
#define KANA_LAST	0x30ff

static int compare_run(const void *key, const void *element)
{
	const struct lcd1602_rom_run *run = element;
	u32 ch = *(const u32 *)key;

	return ch < run->ch ? -1 : ch - run->ch >= run->count;
}

static int look_up_code(unsigned int rom, u32 ch)
{
	const struct lcd1602_rom *table = &lcd1602_roms[rom];
	const struct lcd1602_rom_run *run;

	run = bsearch(&ch, table->runs, table->count, sizeof(*run), compare_run);

	return run ? run->code + (int)(ch - run->ch) : -ENOENT;
}

/**
 * lcd1602_rom_code() - find a character in a ROM, or else one that looks the same
 * @rom: one of LCD1602_ROM_*
 * @ch: the character
 *
 * Return: the code that shows it, or -ENOENT.
 */
int lcd1602_rom_code(unsigned int rom, u32 ch)
{
	int code;

	if (lcd1602_in_every_rom(ch))
		return ch;

	code = look_up_code(rom, ch);

	return code >= 0 ? code : look_up_code(rom, lcd1602_twin(ch));
}

/**
 * lcd1602_rom_char() - name the character that a code shows
 * @rom: one of LCD1602_ROM_*
 * @code: the code
 *
 * Return: the lowest character that lcd1602_rom_code() turns into @code without
 * the help of a twin, or %LCD1602_RAW_BASE + @code if there is none.
 */
u32 lcd1602_rom_char(unsigned int rom, u8 code)
{
	const struct lcd1602_rom *table = &lcd1602_roms[rom];
	const struct lcd1602_rom_run *run;

	for (run = table->runs; run < table->runs + table->count; run++)
		if (code >= run->code && code - run->code < run->count)
			return run->ch + code - run->code;

	return LCD1602_RAW_BASE + code;
}

/**
 * lcd1602_rom_split() - find out whether a character needs two cells
 * @rom: the panel's ROM
 * @ch: the character; becomes that of the first cell
 *
 * The Japanese ROM has the voicing marks of kana as characters of their own.
 *
 * Return: the character of the second cell, or 0 if there is none.
 */
u32 lcd1602_rom_split(unsigned int rom, u32 *ch)
{
	u32 base, mark;

	if (*ch < KANA_FIRST || *ch > KANA_LAST)
		return 0;

	base = lcd1602_decompose(*ch, &mark);
	if (!base || lcd1602_rom_code(rom, mark) < 0)
		return 0;

	*ch = base;

	return mark;
}

/* Returns the ROM's code for a character or for its best replacement, or -ENOENT. */
int lcd1602_rom_substitute(unsigned int rom, u32 ch)
{
	int code = -ENOENT;

	for (; ch && code < 0; ch = lcd1602_substitute(ch))
		code = lcd1602_rom_code(rom, ch);

	return code;
}
