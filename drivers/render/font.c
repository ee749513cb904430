// SPDX-License-Identifier: GPL-2.0
/* Glyphs for characters that a ROM lacks. They are drawn in font.txt. */

#include <linux/bsearch.h>
#include <linux/errno.h>
#include <linux/kernel.h>

#include "../base/roms.h"
#include "font.h"

#define COLUMNS		5

/* Box lines and blocks, whose place in the cell is what they mean. */
#define FIXED_FIRST	0x2500
#define FIXED_LAST	0x259f

struct glyph {
	u32 ch : 21;
	u32 shape : 11;
};

#include "font-table.h"

static int compare_glyph(const void *key, const void *element)
{
	const struct glyph *glyph = element;
	u32 ch = *(const u32 *)key;

	return ch < glyph->ch ? -1 : ch > glyph->ch;
}

/**
 * lcd1602_font_shape() - look a character up in the driver's font
 * @rom: the ROM beside whose letters it is to stand
 * @ch: the character
 *
 * Return: a number that is the same for all that look the same, or -ENOENT.
 */
int lcd1602_font_shape(unsigned int rom, u32 ch)
{
	const struct glyph *glyph;
	bool lowered = lcd1602_roms[rom].low && (ch < FIXED_FIRST || ch > FIXED_LAST);
	unsigned int x;

	glyph = bsearch(&ch, font, ARRAY_SIZE(font), sizeof(*glyph), compare_glyph);
	if (!glyph)
		return -ENOENT;

	/* One with a tail stays where it is, as a low ROM's own do. */
	for (x = 0; x < COLUMNS; x++)
		lowered &= !(shapes[glyph->shape][x] >> (LCD1602_FONT_ROWS - 1));

	return glyph->shape << 1 | lowered;
}

/* Gives a shape's dots from the top, with bit 4 as the leftmost. */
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
