// SPDX-License-Identifier: MIT
/* The parts of the picture that are characters and words, for pipes and narrow terminals. */
#include "parts.h"
#include "utf8.h"

#define CIRCLED_ZERO	0x24ea
#define CIRCLED_ONE	0x2460
#define REPLACEMENT	0xfffd
#define HEBREW_FIRST	0x0590
#define HEBREW_LAST	0x05ff

void put_character(FILE *to, unsigned int character)
{
	static const unsigned char leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	putc(leads[more] | (int)(character >> 6 * more), to);
	while (more--)
		putc(0x80 | (int)(character >> 6 * more & 0x3f), to);
}

const char *half_blocks(bool upper, bool lower)
{
	static const char *const blocks[] = { " ", "▄", "▀", "█" };

	return blocks[2 * upper + lower];
}

/* Returns the character that stands for a cell. A glyph that has none gets its number. */
static unsigned int cell_symbol(const struct picture *picture, int cell)
{
	unsigned int character = picture->glass->chars[cell];
	bool named = character - LCD1602_RAW_BASE > 0xff && utf8_width(character) > 0;
	int glyph = cell_glyph(picture, cell);

	if (!(picture->glass->modes & LCD1602_MODE_DISPLAY))
		return ' ';
	if (glyph < 0)
		return named ? character : REPLACEMENT;

	/* Hebrew is in the order of the glass already, and some terminals would reverse it. */
	if (named && utf8_width(character) == 1 &&
	    (character < HEBREW_FIRST || character > HEBREW_LAST))
		return character;

	return glyph ? CIRCLED_ONE + glyph - 1 : CIRCLED_ZERO;
}

void draw_text_row(FILE *to, const struct picture *picture, int row)
{
	int columns = picture->info->columns, excess = 0;

	for (int cell = row * columns; cell < (row + 1) * columns; cell++) {
		unsigned int cursor = picture->colors ? cell_cursor(picture, cell) : 0;
		unsigned int symbol = cell_symbol(picture, cell);

		/* A few of the ROMs' characters are wide here. The next blank makes room. */
		if (symbol == ' ' && excess && !cursor) {
			excess--;
			continue;
		}
		excess += utf8_width(symbol) > 1;

		if (cursor & LCD1602_MODE_UNDERLINE)
			fputs("\033[4m", to);
		if (cursor & LCD1602_MODE_BLINK)
			fputs("\033[7m", to);
		put_character(to, symbol);
		if (cursor)
			fputs("\033[24;27m", to);
	}
}

/* Draws the dots of the glyphs that show, side by side. Returns the number of lines. */
int draw_glyph_key(FILE *to, const struct picture *picture)
{
	unsigned int symbols[LCD1602_MAX_GLYPHS] = {}, count = 0;
	int lines = 0;

	for (int cell = 0; cell < picture->info->rows * picture->info->columns; cell++) {
		int glyph = cell_glyph(picture, cell);

		if (glyph >= 0) {
			symbols[glyph] = cell_symbol(picture, cell);
			count++;
		}
	}

	for (int y = 0; count && y < cell_height(picture); y += 2, lines++) {
		for (int glyph = 0; glyph < LCD1602_MAX_GLYPHS; glyph++) {
			const unsigned char *rows = picture->glass->glyphs.rows[glyph];

			if (!symbols[glyph])
				continue;
			putc(' ', to);
			put_character(to, y ? ' ' : symbols[glyph]);
			putc(' ', to);
			for (int x = CELL_WIDTH - 1; x >= 0; x--)
				fputs(half_blocks(rows[y] >> x & 1, rows[y + 1] >> x & 1), to);
		}
		putc('\n', to);
	}

	return lines;
}

/* Says what a picture without colour cannot show. Returns the number of lines. */
int describe_in_words(FILE *to, const struct picture *picture)
{
	const struct lcd1602_glass *glass = picture->glass;
	unsigned int can = picture->info->capabilities, cursor = 0;
	int lines = 0;

	if (!(glass->modes & LCD1602_MODE_DISPLAY))
		lines += fputs("The display is switched off.\n", to) >= 0;

	for (int cell = 0; cell < picture->info->rows * picture->info->columns; cell++)
		cursor |= cell_cursor(picture, cell);
	if (cursor && picture->form == PICTURE_TEXT)
		lines += fprintf(to, "The cursor is at row %u, column %u.\n", glass->cursor_row,
				 glass->cursor_column) >= 0;

	if ((can & LCD1602_CAP_BACKLIGHT) && !glass->brightness)
		return lines + (fputs("The light is off.\n", to) >= 0);
	if ((can & LCD1602_CAP_DIMMING) && glass->brightness < LCD1602_MAX_BRIGHTNESS)
		lines += fprintf(to, "The light is at %u of %u.\n", glass->brightness,
				 LCD1602_MAX_BRIGHTNESS) >= 0;
	if ((can & LCD1602_CAP_COLOR) && glass->rgb != LCD1602_WHITE)
		lines += fprintf(to, "The light's colour is #%06x.\n", glass->rgb) >= 0;

	return lines;
}
