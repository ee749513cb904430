// SPDX-License-Identifier: MIT
/* The dots of each cell. Those of glyphs come from the driver; those of the ROM from a table. */
#include <stdlib.h>
#include <string.h>

#include "parts.h"

#define ALL_DOTS	0x1f

/* The generated table wants these two. A shape has a byte for each column, top row first. */
#define COLUMNS		CELL_WIDTH
#define u8		unsigned char

struct glyph {
	unsigned int character;
	unsigned short shape;
};

#include "glass-font.h"

static int compare_glyph(const void *key, const void *element)
{
	return *(const int *)key - (int)((const struct glyph *)element)->character;
}

static void rom_dots(unsigned int rom, unsigned int character, unsigned char *rows)
{
	const struct glyph *glyph = bsearch(&character, font, sizeof(font) / sizeof(*font),
					    sizeof(*font), compare_glyph);

	if (character == ' ')
		return;

	for (int y = 0; y < CELL_HEIGHT; y++) {
		/* A chequerboard stands for a shape that Unicode has no name for. */
		if (!glyph)
			rows[y] = y % 2 ? 0x0a : 0x15;
		for (int x = 0; glyph && x < CELL_WIDTH; x++)
			rows[y] = rows[y] << 1 | (shapes[glyph->shape][x] >> y & 1);
	}

	/* This ROM's letters stand on the last row. */
	if (rom == LCD1602_ROM_A02 && !rows[CELL_HEIGHT - 1]) {
		memmove(rows + 1, rows, CELL_HEIGHT - 1);
		rows[0] = 0;
	}
}

static bool is_tall(const struct lcd1602_glass *glass)
{
	return (glass->modes & LCD1602_MODE_TALL_FONT) && !(glass->modes & LCD1602_MODE_TWO_LINES);
}

int cell_height(const struct picture *picture)
{
	return is_tall(picture->glass) ? TALL_HEIGHT : CELL_HEIGHT;
}

/* Returns the number of the glyph that a cell shows, or -1 if it shows the ROM or nothing. */
int cell_glyph(const struct picture *picture, int cell)
{
	const struct lcd1602_glass *glass = picture->glass;
	unsigned int glyph = glass->chars[cell] - LCD1602_RAW_BASE;

	/* A glyph of the driver's font is named by its letter. */
	if (glyph >= LCD1602_MAX_GLYPHS)
		glyph = is_tall(glass) ? glass->codes[cell] / 2 : glass->codes[cell];
	if (glyph >= LCD1602_MAX_GLYPHS || !(glass->glyphs.mask & 1U << glyph) ||
	    !(glass->modes & LCD1602_MODE_DISPLAY))
		return -1;

	return (int)glyph;
}

/* Returns the forms of the cursor that show in a cell, as LCD1602_MODE_* flags. */
unsigned int cell_cursor(const struct picture *picture, int cell)
{
	const struct lcd1602_glass *glass = picture->glass;
	unsigned int columns = picture->info->columns;

	if (!(glass->modes & LCD1602_MODE_DISPLAY) || glass->cursor_row != cell / columns ||
	    glass->cursor_column != cell % columns)
		return 0;

	return glass->modes & (LCD1602_MODE_UNDERLINE | LCD1602_MODE_BLINK);
}

/* Fills @rows from the top, with bit 4 as the leftmost dot. */
void cell_dots(const struct picture *picture, int cell, unsigned char rows[TALL_HEIGHT])
{
	const struct lcd1602_glass *glass = picture->glass;
	unsigned int cursor = cell_cursor(picture, cell);
	int glyph = cell_glyph(picture, cell);

	memset(rows, 0, TALL_HEIGHT);
	if (glyph >= 0)
		memcpy(rows, glass->glyphs.rows[glyph], TALL_HEIGHT);
	else if (glass->modes & LCD1602_MODE_DISPLAY)
		rom_dots(picture->info->rom, glass->chars[cell], rows);

	/* The real cursor blacks its cell out, which in a still picture would hide the letter. */
	for (int y = 0; y < TALL_HEIGHT && (cursor & LCD1602_MODE_BLINK); y++)
		rows[y] ^= ALL_DOTS;
	if (cursor & LCD1602_MODE_UNDERLINE)
		rows[cell_height(picture) - 1] = ALL_DOTS;
}
