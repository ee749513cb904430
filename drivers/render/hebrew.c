// SPDX-License-Identifier: GPL-2.0
/*
 * Hebrew is stored as it is written, and turned round here. Unicode's own rules
 * are for paragraphs. A row is often several fields, so each run stays in its place.
 */

#include <linux/ctype.h>
#include <linux/string.h>

#include "hebrew.h"

#define SIGNS_FIRST	0x2000
#define SIGNS_LAST	0x206f

struct row {
	struct lcd1602_frame *frame;
	const struct lcd1602_screen *screen;
	unsigned int index;
};

static unsigned int cell_at(const struct row *row, unsigned int column)
{
	return lcd1602_layout_cell(&row->screen->layout, row->index, column);
}

static u32 char_at(const struct row *row, unsigned int column)
{
	if (column >= row->screen->layout.columns)
		return ' ';

	return lcd1602_cells_shifted(row->screen, cell_at(row, column));
}

static bool is_digit(u32 ch)
{
	return ch >= '0' && ch <= '9';
}

/* Punctuation, which goes the way of the text round it. */
static bool is_neutral(u32 ch)
{
	if (ch < 0x80)
		return !isalnum(ch);

	return ch < 0xc0 || ch >> 8 == 0x05 || (ch >= SIGNS_FIRST && ch <= SIGNS_LAST);
}

/* A number takes its sign and its unit with it. Returns the column after that, or 0. */
static unsigned int number_end(const struct row *row, unsigned int column)
{
	bool sign = char_at(row, column) == '-' && column &&
		    !lcd1602_is_hebrew(char_at(row, column - 1));
	u32 ch;

	column += sign;
	if (!is_digit(char_at(row, column)))
		return 0;

	do {
		ch = char_at(row, ++column);
	} while (ch == '%' || ch == 0xb0 || (ch < 0x80 && isalnum(ch)) ||
		 (ch < 0x80 && strchr(".,:/-", ch) && is_digit(char_at(row, column + 1))));

	return column;
}

/* A run goes on to another script or a gap of two, and takes the punctuation that ends it. */
static unsigned int run_end(const struct row *row, unsigned int column)
{
	unsigned int end = column, open = 0;

	while (char_at(row, column) != ' ' || char_at(row, column + 1) != ' ') {
		u32 ch = char_at(row, column);
		unsigned int number = number_end(row, column);

		if (!number && !lcd1602_is_hebrew(ch) && !is_neutral(ch))
			return end;
		if ((ch == ')' || ch == ']') && !open--)
			return end;

		open += ch == '(' || ch == '[';
		column = number ?: column + 1;
		if (number || lcd1602_is_hebrew(ch))
			end = column;
	}

	return column;
}

static u8 mirror_bracket(u8 code)
{
	static const char pairs[] = "()[]{}<>";
	const char *found = code ? strchr(pairs, code) : NULL;

	return found ? pairs[(found - pairs) ^ 1] : code;
}

static void reverse_columns(const struct row *row, unsigned int from, unsigned int to)
{
	struct lcd1602_frame *frame = row->frame;

	for (; from < to; from++) {
		unsigned int left = cell_at(row, from), right = cell_at(row, --to);
		u8 code = frame->ddram[left];

		frame->ddram[left] = mirror_bracket(frame->ddram[right]);
		frame->ddram[right] = mirror_bracket(code);
		if (frame->cursor == left || frame->cursor == right)
			frame->cursor ^= left ^ right;
	}
}

/* Puts the codes of a row's visible cells, and the cursor, into the order in which they show. */
void lcd1602_hebrew_reorder(struct lcd1602_frame *frame, const struct lcd1602_screen *screen,
			    unsigned int index)
{
	const struct row row = { frame, screen, index };
	unsigned int start, end, column, number;

	for (start = 0; start < screen->layout.columns; start = end) {
		end = start + 1;
		if (!lcd1602_is_hebrew(char_at(&row, start)))
			continue;

		end = run_end(&row, start);
		for (column = start; column < end; column = number ?: column + 1) {
			number = number_end(&row, column);
			reverse_columns(&row, column, number);
		}
		reverse_columns(&row, start, end);
	}
}
