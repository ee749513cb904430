// SPDX-License-Identifier: GPL-2.0
/*
 * The driver's own 5x8 font, for characters that a ROM lacks. The shapes are drawn
 * in font.txt, from which mkfont.awk makes two tables when the driver is built:
 * shapes[] has a byte for each column of dots, with the top row as bit 0, and
 * font[] leads from a character to its shape.
 */

#include <linux/bsearch.h>
#include <linux/errno.h>
#include <linux/kernel.h>

#include "../base/roms.h"
#include "render.h"

#define COLUMNS		5

/* A character, and its index in shapes[]. font[] is sorted by character. */
struct glyph {
	u32 ch : 21;
	u32 shape : 11;
};

#include "font-table.h"

/* Box lines and blocks, in either of Unicode's ranges, must meet their neighbours. */
static bool stays_in_place(u32 ch)
{
	return (ch >= 0x2500 && ch <= 0x259f) || (ch >= 0x1fb00 && ch <= 0x1fbff);
}

static int compare_glyph(const void *key, const void *element)
{
	const struct glyph *glyph = element;
	u32 ch = *(const u32 *)key;

	return ch < glyph->ch ? -1 : ch > glyph->ch;
}

/**
 * lcd1602_font_shape() - look a character up in the driver's font
 * @rom: the panel's ROM, whose baseline the shape should share
 * @ch: the character
 *
 * Return: a shape number for lcd1602_font_draw(), or -ENOENT. Characters that look
 * the same have the same number. Its bit 0 says that the shape moves down by a row.
 */
int lcd1602_font_shape(unsigned int rom, u32 ch)
{
	const struct glyph *glyph;
	bool lowered = lcd1602_roms[rom].low_baseline && !stays_in_place(ch);
	unsigned int x;

	glyph = bsearch(&ch, font, ARRAY_SIZE(font), sizeof(*glyph), compare_glyph);
	if (!glyph)
		return -ENOENT;

	/* A shape that reaches the last row already, as with a descender, cannot move down. */
	for (x = 0; x < COLUMNS; x++)
		lowered &= !(shapes[glyph->shape][x] >> (LCD1602_FONT_ROWS - 1));

	return glyph->shape << 1 | lowered;
}

/* Fills @rows with a shape as CGRAM takes it: from the top, with bit 4 as the leftmost dot. */
void lcd1602_font_draw(unsigned int shape, u8 rows[LCD1602_FONT_ROWS])
{
	unsigned int row, x;

	for (row = 0; row < LCD1602_FONT_ROWS; row++) {
		rows[row] = 0;
		for (x = 0; x < COLUMNS; x++)
			rows[row] = rows[row] << 1 |
				    (shapes[shape >> 1][x] << (shape & 1) >> row & 1);
	}
}
