// SPDX-License-Identifier: GPL-2.0
/*
 * Glyphs for characters that a ROM lacks. They are drawn in font.txt.
 */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "font.h"

struct glyph {
	u16 ch;
	u8 rows[LCD1602_FONT_ROWS];
};

static const struct glyph font[] = {
#include "font-table.h"
};

static int compare_glyph(const void *key, const void *element)
{
	const struct glyph *glyph = element;
	u32 ch = *(const u32 *)key;

	return ch < glyph->ch ? -1 : ch > glyph->ch;
}

/**
 * lcd1602_font_glyph() - look a character up in the driver's font
 * @ch: the character
 * @rows: set to its dots from the top, with bit 4 as the leftmost
 *
 * Return: true if the font has it; otherwise @rows is left alone.
 */
bool lcd1602_font_glyph(u32 ch, u8 rows[LCD1602_FONT_ROWS])
{
	const struct glyph *glyph;

	glyph = bsearch(&ch, font, ARRAY_SIZE(font), sizeof(*glyph), compare_glyph);
	if (!glyph)
		return false;

	memcpy(rows, glyph->rows, sizeof(glyph->rows));
	return true;
}
