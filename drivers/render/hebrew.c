// SPDX-License-Identifier: GPL-2.0
/*
 * Right-to-left text. A screen keeps Hebrew in the order in which it was written,
 * and each run of it is reversed here, in the frame only.
 *
 * Unicode's bidirectional algorithm is made for paragraphs, and would move text
 * across the row. A panel's row is often several fields, so here each run stays
 * in the columns that it was written to.
 */

#include <linux/ctype.h>
#include <linux/string.h>

#include "render.h"

#define DEGREE_SIGN		0x00b0
#define LATIN1_LETTERS_FIRST	0x00c0
#define HEBREW_BLOCK_FIRST	0x0500
#define HEBREW_BLOCK_LAST	0x05ff
#define PUNCTUATION_FIRST	0x2000
#define PUNCTUATION_LAST	0x206f

/* The row being reordered: its characters are read from @screen, its codes moved in @frame. */
struct row {
	struct lcd1602_frame *frame;
	const struct lcd1602_screen *screen;
	unsigned int index;
};

static unsigned int cell_at(const struct row *row, unsigned int column)
{
	return lcd1602_layout_cell(&row->screen->layout, row->index, column);
}

/* Past the last visible column there are only blanks. */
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

/* Blanks and punctuation, which take the direction of the text around them. */
static bool is_neutral(u32 ch)
{
	if (ch < 0x80)
		return !isalnum(ch);

	return ch < LATIN1_LETTERS_FIRST || (ch >= HEBREW_BLOCK_FIRST && ch <= HEBREW_BLOCK_LAST) ||
	       (ch >= PUNCTUATION_FIRST && ch <= PUNCTUATION_LAST);
}

/*
 * Returns the column after the number that starts at @column, or 0 if none starts there.
 * A number includes its sign and its unit, as in "-2.5°C", and times such as "12:34".
 */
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
	} while (ch == '%' || ch == DEGREE_SIGN || (ch < 0x80 && isalnum(ch)) ||
		 (ch < 0x80 && strchr(".,:/-", ch) && is_digit(char_at(row, column + 1))));

	return column;
}

/*
 * Returns the column after the run of Hebrew that starts at @column. A run ends at two
 * blanks, and includes the punctuation before them. It also ends at another script, or
 * at a closing bracket that it did not open, and then after its last letter or number.
 */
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

/**
 * lcd1602_hebrew_reorder() - reverse each run of Hebrew in a row
 * @frame: the frame whose codes and cursor are moved
 * @screen: the screen that it was made from
 * @index: the row
 */
void lcd1602_hebrew_reorder(struct lcd1602_frame *frame, const struct lcd1602_screen *screen,
			    unsigned int index)
{
	const struct row row = { frame, screen, index };
	unsigned int start, end, column, number;

	for (start = 0; start < screen->layout.columns; start = end) {
		end = start + 1;
		if (!lcd1602_is_hebrew(char_at(&row, start)))
			continue;

		/* Numbers read from left to right, so they are reversed twice. */
		end = run_end(&row, start);
		for (column = start; column < end; column = number ?: column + 1) {
			number = number_end(&row, column);
			reverse_columns(&row, column, number);
		}
		reverse_columns(&row, start, end);
	}
}
