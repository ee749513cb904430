// SPDX-License-Identifier: GPL-2.0
/*
 * The controller's two character ROMs: A00 (Japanese) and A02 (European).
 */

#include <linux/bsearch.h>
#include <linux/errno.h>
#include <linux/kernel.h>

#include "../uapi/lcd1602.h"
#include "rom.h"
#include "unicode.h"

/* @count characters from @ch on have the codes from @code on. Sorted by @ch. */
struct run {
	u32 ch;
	u8 code;
	u8 count;
};

static const struct run a00[] = {
	{ 0x0020, 0x20, 60 },	/* space to [ */
	{ 0x005d, 0x5d, 33 },	/* ] to } */
	{ 0x00a2, 0xec, 2 },	/* ¢ £ */
	{ 0x00a5, 0x5c, 1 },	/* ¥ */
	{ 0x00b0, 0xdf, 1 },	/* ° */
	{ 0x00b7, 0xa5, 1 },	/* · */
	{ 0x00e4, 0xe1, 1 },	/* ä */
	{ 0x00f1, 0xee, 1 },	/* ñ */
	{ 0x00f6, 0xef, 1 },	/* ö */
	{ 0x00f7, 0xfd, 1 },	/* ÷ */
	{ 0x00fc, 0xf5, 1 },	/* ü */
	{ 0x02e3, 0xeb, 1 },	/* ˣ */
	{ 0x03a3, 0xf6, 1 },	/* Σ */
	{ 0x03a9, 0xf4, 1 },	/* Ω */
	{ 0x03b1, 0xe0, 1 },	/* α */
	{ 0x03b2, 0xe2, 1 },	/* β */
	{ 0x03b5, 0xe3, 1 },	/* ε */
	{ 0x03b8, 0xf2, 1 },	/* θ */
	{ 0x03bc, 0xe4, 1 },	/* μ */
	{ 0x03c0, 0xf7, 1 },	/* π */
	{ 0x03c1, 0xe6, 1 },	/* ρ */
	{ 0x03c3, 0xe5, 1 },	/* σ */
	{ 0x2190, 0x7f, 1 },	/* ← */
	{ 0x2192, 0x7e, 1 },	/* → */
	{ 0x221a, 0xe8, 1 },	/* √ */
	{ 0x221e, 0xf3, 1 },	/* ∞ */
	{ 0x2588, 0xff, 1 },	/* █ */
	{ 0x4e07, 0xfb, 1 },	/* 万 */
	{ 0x5186, 0xfc, 1 },	/* 円 */
	{ 0x5343, 0xfa, 1 },	/* 千 */
	{ 0xff61, 0xa1, 63 },	/* ｡ to ﾟ */
};

/* Where Latin-1 has the slashed O, at 0xd8 and 0xf8, this ROM draws a phi. */
static const struct run a02[] = {
	{ 0x0020, 0x20, 95 },	/* space to ~ */
	{ 0x00a1, 0xa1, 7 },	/* ¡ to § */
	{ 0x00a9, 0xa9, 3 },	/* © to « */
	{ 0x00ae, 0xae, 1 },	/* ® */
	{ 0x00b0, 0xb0, 4 },	/* ° to ³ */
	{ 0x00b5, 0xb5, 3 },	/* µ to · */
	{ 0x00b9, 0xb9, 31 },	/* ¹ to × */
	{ 0x00d9, 0xd9, 31 },	/* Ù to ÷ */
	{ 0x00f9, 0xf9, 7 },	/* ù to ÿ */
	{ 0x0192, 0xa8, 1 },	/* ƒ */
	{ 0x0393, 0x92, 1 },	/* Γ */
	{ 0x0398, 0x99, 1 },	/* Θ */
	{ 0x03a3, 0x94, 1 },	/* Σ */
	{ 0x03a6, 0xd8, 1 },	/* Φ */
	{ 0x03a9, 0x9a, 1 },	/* Ω */
	{ 0x03b1, 0x90, 1 },	/* α */
	{ 0x03b4, 0x9b, 1 },	/* δ */
	{ 0x03b5, 0x9e, 1 },	/* ε */
	{ 0x03c0, 0x93, 1 },	/* π */
	{ 0x03c3, 0x95, 1 },	/* σ */
	{ 0x03c4, 0x97, 1 },	/* τ */
	{ 0x03c6, 0xf8, 1 },	/* φ */
	{ 0x03c9, 0xb8, 1 },	/* ω */
	{ 0x0411, 0x80, 1 },	/* Б */
	{ 0x0414, 0x81, 1 },	/* Д */
	{ 0x0416, 0x82, 4 },	/* Ж to Й */
	{ 0x041b, 0x86, 1 },	/* Л */
	{ 0x041f, 0x87, 1 },	/* П */
	{ 0x0423, 0x88, 1 },	/* У */
	{ 0x0426, 0x89, 6 },	/* Ц to Ы */
	{ 0x042d, 0x8f, 1 },	/* Э */
	{ 0x042e, 0xac, 2 },	/* Ю Я */
	{ 0x2018, 0xaf, 1 },	/* ‘ */
	{ 0x201c, 0x12, 2 },	/* “ ” */
	{ 0x20a7, 0xb4, 1 },	/* ₧ */
	{ 0x2190, 0x1b, 1 },	/* ← */
	{ 0x2191, 0x18, 1 },	/* ↑ */
	{ 0x2192, 0x1a, 1 },	/* → */
	{ 0x2193, 0x19, 1 },	/* ↓ */
	{ 0x21b5, 0x17, 1 },	/* ↵ */
	{ 0x221e, 0x9c, 1 },	/* ∞ */
	{ 0x2229, 0x9f, 1 },	/* ∩ */
	{ 0x2264, 0x1c, 2 },	/* ≤ ≥ */
	{ 0x2302, 0x7f, 1 },	/* ⌂ */
	{ 0x23eb, 0x14, 2 },	/* ⏫ ⏬ */
	{ 0x23f8, 0xa0, 1 },	/* ⏸ */
	{ 0x25b2, 0x1e, 1 },	/* ▲ */
	{ 0x25b6, 0x10, 1 },	/* ▶ */
	{ 0x25bc, 0x1f, 1 },	/* ▼ */
	{ 0x25c0, 0x11, 1 },	/* ◀ */
	{ 0x25cf, 0x16, 1 },	/* ● */
	{ 0x2665, 0x9d, 1 },	/* ♥ */
	{ 0x266a, 0x91, 1 },	/* ♪ */
	{ 0x266c, 0x96, 1 },	/* ♬ */
	{ 0x1f514, 0x98, 1 },	/* 🔔 */
};

static const struct {
	const struct run *runs;
	size_t count;
} roms[] = {
	[LCD1602_ROM_A00] = { a00, ARRAY_SIZE(a00) },
	[LCD1602_ROM_A02] = { a02, ARRAY_SIZE(a02) },
};

static int compare_run(const void *key, const void *element)
{
	const struct run *run = element;
	u32 ch = *(const u32 *)key;

	return ch < run->ch ? -1 : ch - run->ch >= run->count;
}

static int own_code(unsigned int rom, u32 ch)
{
	const struct run *run;

	run = bsearch(&ch, roms[rom].runs, roms[rom].count, sizeof(*run), compare_run);

	return run ? run->code + (int)(ch - run->ch) : -ENOENT;
}

/**
 * lcd1602_rom_code() - find a character, or its twin, in a ROM
 * @rom: one of LCD1602_ROM_*
 * @ch: the character
 *
 * Return: the code that shows it, or -ENOENT.
 */
int lcd1602_rom_code(unsigned int rom, u32 ch)
{
	int code;

	if (ch >= ' ' && ch <= '}' && ch != '\\')
		return ch;

	code = own_code(rom, ch);

	return code >= 0 ? code : own_code(rom, lcd1602_twin(ch));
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
	const struct run *run = roms[rom].runs;

	for (; run < roms[rom].runs + roms[rom].count; run++)
		if (code >= run->code && code - run->code < run->count)
			return run->ch + code - run->code;

	return LCD1602_RAW_BASE + code;
}
